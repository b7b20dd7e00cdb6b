//! Abaqus's element types, and the order of their nodes and faces.
//!
//! A name is a family, a count of nodes, and letters for the formulation, as in `C3D` `20` `RH`. Only the shape is kept.

use crate::base::error::{Error, Result};
use crate::base::printable::shortened;
use crate::cell::{Cell, Point};
use crate::mesh::numbering::centre_of;

#[derive(Clone, Copy, PartialEq)]
enum Family {
    /// A continuum or a truss of this dimension.
    Plain(usize),
    Shell,
    Membrane,
    /// A membrane with no stiffness, which carries rebars or loads.
    Surface,
    Rigid,
    Beam,
    Axisymmetric,
    /// Masses, springs and connectors, which have no extent.
    Attachment,
    Unsupported(&'static str),
}

/// The longest prefix that fits decides.
const FAMILIES: &[(&[&str], Family)] = &[
    (&["C3D", "DC3D", "DCC3D", "AC3D", "EC3D", "EMC3D", "Q3D", "F3D"], Family::Plain(3)),
    (&["CPS", "CPE", "CPEG", "DC2D", "DCC2D", "AC2D", "EMC2D"], Family::Plain(2)),
    (&["T2D", "T3D", "DC1D", "DCC1D", "AC1D"], Family::Plain(1)),
    (&["M3D"], Family::Membrane),
    (&["SFM3D"], Family::Surface),
    (&["R2D", "R3D", "RAX", "RB2D", "RB3D"], Family::Rigid),
    (&["S", "DS", "STRI"], Family::Shell),
    (&["B2", "B3", "PIPE2", "PIPE3"], Family::Beam),
    (&["CAX", "CGAX", "DCAX", "DCCAX", "ACAX", "SAX", "DSAX", "MAX", "MGAX", "SFMAX", "SFMGAX"], Family::Axisymmetric),
    (&["MASS", "ROTARYI", "HEATCAP", "SPRING", "DASHPOT", "CONN", "DCOUP", "GAP", "DGAP", "JOINT"], Family::Attachment),
    (&["SC", "CSS"], Family::Unsupported("a continuum shell")),
    (&["COH", "GK"], Family::Unsupported("a cohesive or a gasket element")),
    (&["CIN", "ACIN"], Family::Unsupported("an infinite element")),
    // CalculiX's F3D4 is a tetrahedron, but Abaqus's is a quadrilateral.
    (&["F2D", "F3D3", "F3D4", "FAX"], Family::Unsupported("a face of a fluid cavity in Abaqus")),
    (&["ASI", "ISL", "IRS", "ITT", "ITS", "PSI"], Family::Unsupported("an interface or a contact element")),
    (&["ELBOW", "FRAME"], Family::Unsupported("an elbow or a frame element")),
    (&["U", "VU"], Family::Unsupported("a user element, whose shape the file does not give")),
];

#[derive(Clone, Copy)]
pub(super) struct ElementType {
    pub cell: Cell,
    pub nodes: usize,
    /// Such as `shell` or `beam`, for a type that may only mark the sides of other cells.
    pub structure: Option<&'static str>,
    /// Whether a line of three nodes lists its middle last, not second.
    has_middle_last: bool,
}

type Entities = &'static [&'static [usize]];

const TETRAHEDRON_EDGES: Entities = &[&[0, 1], &[1, 2], &[2, 0], &[0, 3], &[1, 3], &[2, 3]];
const HEXAHEDRON_EDGES: Entities =
    &[&[0, 1], &[1, 2], &[2, 3], &[3, 0], &[4, 5], &[5, 6], &[6, 7], &[7, 4], &[0, 4], &[1, 5], &[2, 6], &[3, 7]];

/// The vertices of the faces S1, S2, ...
pub(super) fn faces(cell: Cell) -> Entities {
    match cell {
        Cell::Interval => &[&[0], &[1]],
        Cell::Triangle => &[&[0, 1], &[1, 2], &[2, 0]],
        Cell::Quadrilateral => &[&[0, 1], &[1, 2], &[2, 3], &[3, 0]],
        Cell::Tetrahedron => &[&[0, 1, 2], &[0, 3, 1], &[1, 3, 2], &[2, 3, 0]],
        Cell::Hexahedron => &[&[0, 1, 2, 3], &[4, 7, 6, 5], &[0, 4, 5, 1], &[1, 5, 6, 2], &[2, 6, 7, 3], &[3, 7, 4, 0]],
    }
}

impl ElementType {
    /// `None` for a type that has no extent.
    ///
    /// meshio knows only shapes, and gives each the last name in its table: CAX4P for any quadrilateral, S8R5 for one
    /// of eight nodes, R3D3 for a triangle, B33H for a line of three. In its files a name says no more than that.
    pub fn of(written: &str, is_from_meshio: bool) -> Result<Option<Self>> {
        let name = written.to_uppercase();
        let refusal = |what: &str| Error::new(format!("the element type {} is {what}", shortened(&name, 30)));
        let unknown =
            || refusal("not known").hint("plane, solid and heat-transfer types are read, such as CPS4 or C3D10");
        let (family, number) = family_and_number(&name).ok_or_else(unknown)?;
        let (dimension, nodes) = match (family, number) {
            (Family::Rigid, 3) if is_from_meshio => (2, 3),
            (Family::Rigid, _) => return Err(rigid(&name)),
            (Family::Attachment, _) => return Ok(None),
            (Family::Unsupported(what), _) => return Err(refusal(&format!("{what}; only continuum cells are read"))),
            (Family::Axisymmetric, 4) if is_from_meshio => (2, 4),
            (Family::Axisymmetric, _) => {
                return Err(refusal("axisymmetric, and there are no axisymmetric equations here")
                    .hint("to take the section as a plane mesh, change the type to one such as CPS4"));
            }
            (Family::Plain(dimension), nodes) => (dimension, nodes),
            // The second digit of STRI65 counts the unknowns of a node.
            (Family::Shell, 65) => (2, 6),
            (Family::Shell | Family::Membrane | Family::Surface, nodes) => (2, nodes),
            // A beam's digit is its degree, and a cubic beam has two nodes.
            (Family::Beam, 3) if is_from_meshio => (1, 3),
            (Family::Beam, 1 | 3) => (1, 2),
            (Family::Beam, 2) => (1, 3),
            (Family::Beam, _) => return Err(unknown()),
        };
        let cell = match (dimension, nodes) {
            (1, 2 | 3) => Cell::Interval,
            (2, 3 | 6) => Cell::Triangle,
            (2, 4 | 8 | 9) => Cell::Quadrilateral,
            (3, 4 | 10) => Cell::Tetrahedron,
            (3, 8 | 20 | 27) => Cell::Hexahedron,
            (3, 6 | 15 | 18) => return Err(refusal("a wedge (a prism), and no element fits one")),
            (3, 5 | 13) => return Err(refusal("a pyramid, and no element fits one")),
            _ => return Err(unknown()),
        };
        let structure = match family {
            _ if is_from_meshio => None,
            Family::Shell => Some("shell"),
            Family::Beam => Some("beam"),
            // Abaqus has no plane cell of nine nodes, so Gmsh and others write M3D9 for one.
            Family::Membrane if nodes != 9 => Some("membrane"),
            Family::Surface => Some("surface element"),
            _ => None,
        };
        Ok(Some(Self { cell, nodes, structure, has_middle_last: is_from_meshio && family == Family::Beam }))
    }

    /// A beam may list one more node, which only turns its cross-section.
    pub fn most_nodes(self) -> usize {
        self.nodes + usize::from(self.structure == Some("beam"))
    }

    /// Puts the nodes of a line as those of every other cell are: vertices first.
    pub fn put_vertices_first(self, nodes: &mut [u32]) {
        if self.cell == Cell::Interval && self.nodes == 3 && !self.has_middle_last {
            nodes.swap(1, 2);
        }
    }

    /// The nodes in our reference cell: the vertices, the middles of the edges, the centre, and the centres of the faces.
    pub fn places(self) -> Vec<Point> {
        let cell = self.cell;
        let edges = match cell {
            Cell::Interval => &[],
            Cell::Triangle | Cell::Quadrilateral => faces(cell),
            Cell::Tetrahedron => TETRAHEDRON_EDGES,
            Cell::Hexahedron => HEXAHEDRON_EDGES,
        };
        let entities = [cell.entity_vertices(0), edges, cell.entity_vertices(cell.dimension()), faces(cell)];
        entities.into_iter().flatten().take(self.nodes).map(|corners| centre_of(cell, corners)).collect()
    }
}

/// The nodes of the truss or continuum type that has so many, in the order of a file.
pub(in crate::mesh) fn node_places(cell: Cell, count: usize) -> Option<Vec<Point>> {
    let family = ["T2D", "CPS", "C3D"][cell.dimension() - 1];
    let element_type = ElementType::of(&format!("{family}{count}"), false).ok()?.filter(|found| found.cell == cell)?;
    let mut places = element_type.places();
    if cell == Cell::Interval && count == 3 {
        places.swap(1, 2);
    }
    Some(places)
}

/// Whether a type is anything but a mass, a spring or a connector.
pub(super) fn has_extent(written: &str) -> bool {
    !matches!(family_and_number(&written.to_uppercase()), Some((Family::Attachment, _)))
}

/// Refuses a rigid type.
pub(super) fn admit_deformable(written: &str) -> Result<()> {
    let name = written.to_uppercase();
    match family_and_number(&name) {
        Some((Family::Rigid, _)) => Err(rigid(&name)),
        _ => Ok(()),
    }
}

fn rigid(name: &str) -> Error {
    Error::new(format!("the element type {} is rigid, and no part of a deformable body", shortened(name, 30))).hint(
        "remove these elements or their instance; to take only their shape, change the type to one such as CPS4 or T3D2",
    )
}

/// The family, and the number that follows its prefix, or 0.
fn family_and_number(name: &str) -> Option<(Family, usize)> {
    let prefixes = FAMILIES.iter().flat_map(|(prefixes, family)| prefixes.iter().map(move |prefix| (*prefix, *family)));
    let (prefix, family) =
        prefixes.filter(|(prefix, _)| name.starts_with(prefix)).max_by_key(|(prefix, _)| prefix.len())?;
    let digits: String = name[prefix.len()..].chars().take_while(char::is_ascii_digit).collect();
    Some((family, digits.parse().unwrap_or(0)))
}
