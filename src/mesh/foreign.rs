//! Recognises the files that are taken for meshes but are not read, to say what they are.

use crate::base::error::Error;

const CONVERT: &str = "convert it to a Gmsh .msh or an Abaqus .inp file, with gmsh or `meshio convert`";
const MESH_IT: &str = "mesh it first, as in `gmsh -2 FILE` or `gmsh -3 FILE`, and name the .msh file";
const UNPACK: &str = "unpack it first";
const WRITE_INPUT: &str = "have Abaqus write an input file, and name that .inp file";

/// How much of a file is searched for a sign of its format.
const HEAD_BYTES: usize = 1 << 14;

/// The first bytes of a file, what it then is, and what to do.
const MAGIC_BYTES: &[(&[u8], &str, &str)] = &[
    (b"\x1f\x8b", "a gzip archive", UNPACK),
    (b"PK\x03\x04", "a zip archive", UNPACK),
    (b"\x89HDF", "an HDF5 file, such as MED, CGNS or Exodus", CONVERT),
    (b"CDF\x01", "a NetCDF file, such as Exodus", CONVERT),
    (b"CDF\x02", "a NetCDF file, such as Exodus", CONVERT),
    (b"version https://git-lfs", "a Git LFS pointer", "fetch the mesh with `git lfs pull`"),
];

/// How some line of a file starts, in lower case and without spaces.
const LINE_STARTS: &[(&[&str], &str, &str)] = &[
    (&["#vtkdatafile", "<vtkfile"], "a VTK file", CONVERT),
    (&["<xdmf"], "an XDMF file", CONVERT),
    (&["<dolfin"], "a DOLFIN XML file", CONVERT),
    (&["<!doctypehtml", "<html"], "a web page", "download the raw file"),
    (&["*keyword", "*element_"], "an LS-DYNA keyword file", CONVERT),
    (&["(0\"", "(22)", "(23)", "(10(", "(1\""], "a Fluent mesh, which shares only its ending with Gmsh's", CONVERT),
    (&["meshversionformatted"], "a Medit mesh", CONVERT),
    (&["mfemmesh"], "an MFEM mesh", CONVERT),
    (&["meshdimension"], "a GiD mesh, which shares only its ending with Gmsh's", CONVERT),
    (&["beginbulk", "grid,", "grid*"], "a Nastran file", CONVERT),
    (&["/prep7", "nblock,"], "an Ansys file", CONVERT),
    (&["ndime="], "an SU2 mesh", CONVERT),
    (&["facetnormal"], "an STL surface", CONVERT),
    (&["iso-10303"], "a STEP geometry, which has no cells", MESH_IT),
    (&["dbrep_drawableshape", "cascadetopology"], "a BREP geometry, which has no cells", MESH_IT),
    (&["point(", "setfactory(", "merge\"", "rectangle(", "box(", "disk("], GEO_SCRIPT, MESH_IT),
    (&["[[boundary]]", "element=", "cell="], "a problem or an element file", "name the mesh file itself"),
];

const GEO_SCRIPT: &str = "a Gmsh geometry script (.geo), which has no cells";

/// The last resort, for formats with no sure sign in their first lines.
const ENDINGS: &[(&[&str], &str, &str)] = &[
    (&["geo", "geo_unrolled"], GEO_SCRIPT, MESH_IT),
    (&["cae", "odb"], "an Abaqus database", WRITE_INPUT),
    (&["bdf", "nas"], "a Nastran file", CONVERT),
    (&["unv"], "an I-DEAS universal file", CONVERT),
    (&["stl"], "an STL surface", CONVERT),
    (&["obj", "ply", "off"], "a surface for graphics", CONVERT),
    (&["node", "ele"], "a file of Triangle or TetGen", CONVERT),
    (&["vol"], "a Netgen mesh", CONVERT),
];

fn refusal(origin: &str, what: &str, remedy: &str) -> Error {
    Error::new(format!("{origin} is {what}; only Gmsh .msh and Abaqus .inp meshes are read")).hint(remedy)
}

/// The refusal of a file whose first bytes show another format.
pub(super) fn by_magic_bytes(origin: &str, bytes: &[u8]) -> Option<Error> {
    let (_, what, remedy) = MAGIC_BYTES.iter().find(|(magic, ..)| bytes.starts_with(magic))?;
    Some(refusal(origin, what, remedy))
}

/// The refusal of a file that is none of ours, which says what it is if that can be told.
pub(super) fn unreadable(origin: &str, text: &str) -> Error {
    if text.trim().is_empty() {
        return Error::new(format!("{origin} is empty"));
    }
    let head = text[..text.floor_char_boundary(HEAD_BYTES)].to_lowercase().replace([' ', '\t'], "");
    let starts_a_line = |start: &&str| head.lines().any(|line| line.starts_with(start));
    let ending = origin.rsplit_once('.').map_or(String::new(), |(_, ending)| ending.to_lowercase());
    let by_content = LINE_STARTS.iter().find(|(starts, ..)| starts.iter().any(starts_a_line));
    let by_ending = ENDINGS.iter().find(|(endings, ..)| endings.contains(&ending.as_str()));
    match by_content.or(by_ending) {
        Some((_, what, remedy)) => refusal(origin, what, remedy),
        None => Error::new(format!(
            "{origin} is not a Gmsh mesh, which has $MeshFormat, nor an Abaqus input file, which has *NODE"
        ))
        .hint(format!("if it is a mesh of another format, {CONVERT}")),
    }
}
