//! Gmsh files as they come when an option or a group is amiss, and files that are no meshes at all.

use crate::mesh_files::{Form, TestMesh, solve_on};
use crate::support::*;
use approx::assert_abs_diff_eq;
use patchlab::{Problem, Solution};

fn case(name: &str) -> String {
    std::fs::read_to_string(format!("tests/cases/meshes/{name}")).unwrap()
}

fn solve_case(name: &str) -> patchlab::Result<Solution> {
    Problem::load(format!("tests/cases/meshes/{name}.toml"))?.solve()
}

/// With the left side of the unit square held, u = x - x^2/2, which is 1/2 at the probe.
fn held_at(on: &str) -> String {
    format!("element = 'T6'\nsource = 1\nprobes = [[1, 1]]\n[[boundary]]\non = '{on}'\ndirichlet = 0\n")
}

fn corner_value(mesh: &str, on: &str) -> f64 {
    solve_on(mesh.as_bytes(), &held_at(on)).unwrap().probes[0].value[0]
}

#[test]
fn a_name_in_two_dimensions_selects_both_groups() {
    assert_abs_diff_eq!(solve_case("one-name-twice").unwrap().probes[0].value[0], 0.0, epsilon = 1e-14);
    let mesh = case("one-name-twice.msh");
    assert_abs_diff_eq!(corner_value(&mesh, "curve held"), 0.5, epsilon = 1e-14);
    assert_abs_diff_eq!(corner_value(&mesh, "1"), 0.5, epsilon = 1e-14);
    assert_abs_diff_eq!(corner_value(&mesh, "Point 2"), 0.0, epsilon = 1e-14);
}

#[test]
fn points_on_a_loaded_curve_change_nothing() {
    let mesh = case("one-name-twice.msh").replace("15 1\n1 2 \n", "15 1\n1 1\n").replace("15 1\n2 3 \n", "15 1\n2 4\n");
    let conditions = "[[boundary]]\non = 'right'\ndirichlet = 0\n[[boundary]]\non = 'held'\nneumann = 1";
    let solution = solve_on(mesh.as_bytes(), &format!("element = 'T6'\nexact = '1 - x'\n{conditions}")).unwrap();
    assert!(solution.errors.unwrap().h1 < 1e-13);
}

#[test]
fn missing_cells_are_named() {
    assert_refused(solve_case("no-surface"), &["only lines", "no Physical Surface"]);
    let with_group = case("no-surface.msh").replace("1 0 0 0 1 1 0 0 4", "1 0 0 0 1 1 0 1 3 4");
    assert_refused(solve_on(with_group.as_bytes(), &held_at("left")), &["not meshed", "gmsh -2"]);

    let nodes = vec![[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 1.0]];
    let face = TestMesh { nodes, records: vec![(2, 2, 9, vec![0, 1, 2])] };
    assert_refused(solve_on(&face.bytes(Form::Text2), &held_at("all")), &["only faces", "Physical Volume"]);
}

#[test]
fn save_all_is_named() {
    assert_refused(solve_case("saveall-22"), &["`left` is empty", "SaveAll", "2.2"]);
    let mesh = case("saveall-22.msh");
    assert_abs_diff_eq!(corner_value(&mesh, "x = 0"), 0.5, epsilon = 1e-14);
    let unnamed = mesh.replace("PhysicalNames", "Comments");
    assert_refused(solve_on(unnamed.as_bytes(), &held_at("1")), &["unknown group", "SaveAll"]);
}

#[test]
fn parametric_nodes_and_format_1_are_read() {
    let parametric_41 = case("one-name-twice.msh").replace("2 1 0 1\n5\n0.5 0.5 0", "2 1 1 1\n5\n0.5 0.5 0 7 7");
    for mesh in [case("parametric-22.msh"), case("format-1.msh"), parametric_41] {
        let solution = solve_on(mesh.as_bytes(), &held_at("1")).unwrap();
        assert_abs_diff_eq!(solution.measure, 1.0, epsilon = 1e-14);
        assert_abs_diff_eq!(solution.probes[0].value[0], 0.5, epsilon = 1e-14);
    }
}

#[test]
fn incomplete_triangles_are_read() {
    let solution = solve_on(case("triangle-9.msh").as_bytes(), &held_at("x = 0")).unwrap();
    assert_abs_diff_eq!(solution.measure, 1.0, epsilon = 1e-12);
    assert_abs_diff_eq!(solution.probes[0].value[0], 0.5, epsilon = 1e-9);

    // Under a quadratic map T10 holds every quadratic of the first coordinate, if the centre is put where it belongs.
    let thirds = [[0, 0], [3, 0], [0, 3], [1, 0], [2, 0], [2, 1], [1, 2], [0, 2], [0, 1]];
    let nodes = thirds.map(|node| node.map(|i| f64::from(i) / 3.0)).map(|[x, y]| [x, y + 0.3 * x * y, 0.0]).into();
    let mesh = TestMesh { nodes, records: vec![(20, 2, 9, (0..9).collect())] };
    let problem = "element = 'T6'\nexact = 'x + y'\n[[boundary]]\non = 'all'\ndirichlet = 'x + y'";
    let solution = solve_on(&mesh.bytes(Form::Text2), problem).unwrap();
    assert_abs_diff_eq!(solution.measure, 0.5 + 0.3 / 6.0, epsilon = 1e-14);
    assert!(solution.errors.unwrap().h1 < 1e-13);
}

#[test]
fn gmsh_refusals_give_the_true_reason() {
    let edits = [
        ("2.2 0", "4 0", "format 4.0 is not supported"),
        ("2.2 0", "3 0", "format 3.0 is not supported"),
        ("9 2 2 0", "9 23 2 0", "order 4 or more"),
        ("9 2 2 0", "9 106 2 0", "prism"),
        ("9 2 2 0", "9 125 2 0", "pyramid"),
        ("9 2 2 0", "9 34 2 0", "polygon"),
        ("0.5 0.5", "0,5 0,5", "decimals take a point"),
        ("$EndNodes\n", "", "expected $EndNodes, which closes"),
        ("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n", "", "no $MeshFormat before it"),
        ("Nodes", "Points", "no nodes"),
        ("Elements", "Cells", "no section of elements"),
    ];
    for (from, to, reason) in edits {
        assert_refused(solve_on(case("saveall-22.msh").replace(from, to).as_bytes(), &held_at("all")), &[reason]);
    }
}

#[test]
fn other_formats_are_named() {
    let files: [(&[u8], &str); 10] = [
        (b"// a square\nlc = 0.1;\nPoint (1) = {0, 0, 0, lc};\n", ".geo"),
        (b"# vtk DataFile Version 2.0\nmesh\nASCII\n", "VTK"),
        (b"<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\">\n", "VTK"),
        (b"(0 \"GAMBIT to Fluent File\")\n(2 2)\n", "Fluent"),
        (b"MESH dimension 2 ElemType Triangle Nnode 3\n", "GiD"),
        (b"*KEYWORD\n*NODE\n1 0 0 0\n*ELEMENT_SOLID\n", "LS-DYNA"),
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
        (b"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"),
        (b"\n", "is empty"),
        (b"4 2 1\n", "nor an Abaqus"),
    ];
    for (bytes, what) in files {
        assert_refused(solve_on(bytes, &held_at("all")), &["a mesh.msh", what]);
    }
}

#[cfg(feature = "cli")]
#[test]
fn integrate_says_what_cells_it_took() {
    let folder = Folder::new();
    for name in ["no-surface.msh", "parametric-22.msh", "patch.inp"] {
        folder.write(name, case(name));
    }
    assert_contains(folder.run("integrate 1 --mesh no-surface.msh").out, &["2 intervals", "no Physical Surface"]);
    assert_contains(folder.run("integrate 1 --mesh patch.inp").out, &["1 hexahedron"]);
    let mut result = folder.json("integrate 1 --mesh parametric-22.msh");
    assert_abs_diff_eq!(result["value"].as_f64().unwrap(), 1.0, epsilon = 1e-14);
    let taken = ["cells", "dimension", "cell_counts", "note"].map(|key| result[key].take());
    assert_eq!(json(&taken), serde_json::json!([4, 2, { "triangle": 4 }, null]));
    assert_eq!(folder.json("patch Hex27 --mesh patch.inp")["pass"], true);
}
