//! Abaqus and CalculiX input files.

use crate::mesh_files::solve_on;
use crate::support::*;
use approx::assert_abs_diff_eq;
use patchlab::{Problem, Solution};
use proptest::prelude::*;
use proptest::sample::{Index, select};

const ASSEMBLY: &str = include_str!("../cases/meshes/assembly.inp");
const BRICK: &str = include_str!("../cases/meshes/patch.inp");

/// The unit square as four quadrilaterals. Nodes 1 to 9 run along x first.
const SQUARE: &str = "*NODE, NSET=Nall\n1, 0, 0\n2, .5, 0\n3, 1, 0\n4, 0, .5\n5, .5, .5\n6, 1, .5\n7, 0, 1\n8, .5, 1\n9, 1, 1\n\
    *ELEMENT, TYPE=CPS4, ELSET=Eall\n1, 1, 2, 5, 4\n2, 2, 3, 6, 5\n3, 4, 5, 8, 7\n4, 5, 6, 9, 8\n";

/// The file is named `.msh`, since its content decides how it is read.
fn solve(mesh: &str, problem: &str) -> patchlab::Result<Solution> {
    solve_on(mesh.as_bytes(), problem)
}

fn condition(on: &str, condition: &str) -> String {
    format!("[[boundary]]\non = '{on}'\n{condition}\n")
}

fn linear_field(element: &str) -> String {
    format!("element = '{element}'\nexact = 'x + 2*y'\n{}", condition("all", "dirichlet = 'x + 2*y'"))
}

/// u = x (3 - x), held on the left, with its flux of 1 on the right.
fn bar(held: &str, loaded: &str) -> String {
    let conditions = condition(held, "dirichlet = 0") + &condition(loaded, "neumann = 1");
    format!("element = 'Q12'\nsource = 2\nexact = 'x*(3 - x)'\n{conditions}")
}

#[track_caller]
fn assert_exact(result: patchlab::Result<Solution>, measure: f64) {
    let solution = result.unwrap();
    assert_abs_diff_eq!(solution.measure, measure, epsilon = 1e-13);
    assert_abs_diff_eq!(solution.errors.unwrap().h1, 0.0, epsilon = 1e-11);
}

#[test]
fn one_brick() {
    // Moving a corner of the unit cube by (a, b, 0) adds (a + b)/4 to its volume. `all` is also the set of cells.
    assert_exact(solve(BRICK, &linear_field("Hex8")), 1.075);
}

type Vertices = &'static [[f64; 3]];

/// One cell whose nodes are each the mean of some vertices, curved by a shear that keeps its measure.
fn curved_cell(kind: &str, vertices: Vertices, nodes: &str) -> String {
    let mut text = "*Node\n".to_owned();
    let mut record = "1".to_owned();
    for (label, corners) in (1..).zip(nodes.split(' ')) {
        let sum = |axis: usize| corners.bytes().map(|corner| vertices[usize::from(corner - b'1')][axis]).sum::<f64>();
        let [x, y, z] = [0, 1, 2].map(|axis| sum(axis) / corners.len() as f64);
        text += &format!("{label}, {}, {}, {z}\n", x + 0.3 * y * y, y + 0.2 * z * z);
        record += &format!(",{}{label}", if label == 16 { "\n" } else { " " });
    }
    format!("{text}*Element, type={kind}\n{record}\n")
}

const SIMPLEX: [[f64; 3]; 4] = [[0., 0., 0.], [1., 0., 0.], [0., 1., 0.], [0., 0., 1.]];
#[rustfmt::skip]
const CUBE: [[f64; 3]; 8] =
    [[0., 0., 0.], [1., 0., 0.], [1., 1., 0.], [0., 1., 0.], [0., 0., 1.], [1., 0., 1.], [1., 1., 1.], [0., 1., 1.]];
const BRICK_20: &str = "1 2 3 4 5 6 7 8 12 23 34 41 56 67 78 85 15 26 37 48";

#[test]
fn every_type_has_abaqus_s_node_order() {
    let brick_27 = format!("{BRICK_20} 12345678 1234 5678 1256 2367 3478 1458");
    let cases: [(_, _, Vertices, _, _); 9] = [
        ("CPS3 CPE3H DC2D3 CPEG3", "T3", &SIMPLEX, "1 2 3", 0.5),
        ("CPS6 CPE6MH DC2D6", "T6", &SIMPLEX, "1 2 3 12 23 31", 0.5),
        ("CPS4I CPE4RH DC2D4 cps4t", "Q4", &CUBE, "1 2 3 4", 1.0),
        ("CPS8R CPE8H DC2D8", "Q9", &CUBE, "1 2 3 4 12 23 34 41", 1.0),
        ("M3D9", "Q9", &CUBE, "1 2 3 4 12 23 34 41 1234", 1.0),
        ("C3D4 C3D4H DC3D4", "Tet10", &SIMPLEX, "1 2 3 4", 1.0 / 6.0),
        ("C3D10 C3D10MH C3D10HS DC3D10", "Tet10", &SIMPLEX, "1 2 3 4 12 23 31 14 24 34", 1.0 / 6.0),
        ("C3D20 C3D20RH DC3D20", "Hex27", &CUBE, BRICK_20, 1.0),
        ("C3D27", "Hex27", &CUBE, &brick_27, 1.0),
    ];
    for (kinds, element, vertices, nodes, measure) in cases {
        for kind in kinds.split(' ') {
            assert_exact(solve(&curved_cell(kind, vertices, nodes), &linear_field(element)), measure);
        }
    }
    let truss = "*NODE\n1, 0\n2, 0.4\n3, 1\n*ELEMENT, TYPE=T2D3\n1, 1, 2, 3\n";
    assert_exact(solve(truss, &linear_field("lagrange-interval-2")), 1.0);
    let exchanged = curved_cell("C3D10", &SIMPLEX, "1 2 3 4 12 23 31 14 34 24");
    assert_refused(solve(&exchanged, &linear_field("Tet10")), &["tag 1", "tangled"]);
}

#[test]
fn faces_have_abaqus_s_numbers() {
    let cases: [(_, _, Vertices, _, &[&str]); 4] = [
        ("CPS3", "T6", &SIMPLEX, "1 2 3", &["1, 2", "2, 3", "3, 1"]),
        ("CPS4", "Q8", &CUBE, "1 2 3 4", &["1, 2", "2, 3", "3, 4", "4, 1"]),
        ("C3D4", "Tet10", &SIMPLEX, "1 2 3 4", &["1, 2, 3", "1, 4, 2", "2, 4, 3", "3, 4, 1"]),
        (
            "C3D8",
            "Hex20",
            &CUBE,
            "1 2 3 4 5 6 7 8",
            &["1,2,3,4", "5,8,7,6", "1,5,6,2", "2,6,7,3", "3,7,8,4", "4,8,5,1"],
        ),
    ];
    for (kind, element, vertices, nodes, faces) in cases {
        for (number, face) in (1..).zip(faces) {
            let mesh = curved_cell(kind, vertices, nodes)
                + &format!("*Surface, name=f\n1, S{number}\n*Nset, nset=n\n{face}\n");
            let norm = |on: &str| {
                let problem = format!("element = '{element}'\nsource = 'x + 3*y + 7*z'\nexact = 0\n");
                solve(&mesh, &(problem + &condition(on, "dirichlet = 0"))).unwrap().errors.unwrap().l2
            };
            assert_abs_diff_eq!(norm("f"), norm("n"), epsilon = 1e-13);
        }
    }
}

#[test]
fn every_way_to_name_a_side_holds_it_and_loads_it() {
    let sets = [
        "*NSET, NSET=a\n1, 4, 7\n*NSET, NSET=b\n3, 6, 9,\n",
        "*nset,nset=A,generate\n1,7,3\n*Nset,\n nset=B, gen\n3, 999999999999999999, 3\n",
        "*NSET, NSET=low\n1\n*NSET, NSET=a,\nLOW, 4\n*NSET, NSET=A\n7\n*SURFACE, NAME=b\n2, S2\n4, s2\n",
        "*ELEMENT, TYPE=T2D2, ELSET=a\n5, 1, 4\n6, 4, 7\n*ELEMENT, TYPE=B21, ELSET=c\n7, 3, 6\n8, 6, 9\n*NSET, NSET=b, ELSET=c\n",
        "*ELSET, ELSET=e, GENERATE\n1, 3, 2\n*SURFACE, NAME=a\ne, S4\n*SURFACE, NAME=b, TYPE=NODE\n3\n6, 1.\n9\n",
    ];
    for sets in sets {
        assert_exact(solve(&format!("{SQUARE}{sets}"), &bar("a", "b")), 1.0);
    }
    let free_faces = format!("{SQUARE}*SURFACE, NAME=skin\nEall,\n");
    assert_exact(solve(&free_faces, &linear_field("Q8").replace("'all'", "'skin'")), 1.0);
}

#[test]
fn no_node_of_a_set_is_dropped() {
    let held = |nodes: &str, probes: &str| {
        let problem = format!("element = 'Q8'\nsource = 1\nprobes = {probes}\n{}", condition("a", "dirichlet = 0"));
        let solution = solve(&format!("{SQUARE}*NSET, NSET=a\n{nodes}\n"), &problem).unwrap();
        solution.probes.iter().map(|probe| probe.value[0].abs() < 1e-13).collect::<Vec<_>>()
    };
    assert_eq!(held("1, 4, 7, 9", "[[0, 0.2], [1, 1], [1, 0.8]]"), [true, true, false]);
    assert_eq!(held("2, 5, 8", "[[0.5, 0.2], [0.2, 0]]"), [true, false]);
    assert_eq!(held("5", "[[0.5, 0.5], [0.5, 0.2]]"), [true, false]);

    let edge = format!("{BRICK}*NSET, NSET=a\n1, 2\n");
    let problem = format!("element = 'Hex20'\nsource = 1\nprobes = [[0.3, 0, 0]]\n{}", condition("a", "dirichlet = 0"));
    assert_abs_diff_eq!(solve(&edge, &problem).unwrap().probes[0].value[0], 0.0, epsilon = 1e-13);
    assert_refused(solve(&edge, &problem.replace("dirichlet", "neumann")), &["no measure"]);
    let mid_side = curved_cell("C3D20", &CUBE, BRICK_20) + "*NSET, NSET=a\n9\n";
    assert_refused(solve(&mid_side, &problem), &["mid-side node at (0.5, 0, 0)"]);
    assert_refused(solve(SQUARE, &bar("Nall", "right")), &["holds cells"]);
}

#[test]
fn listed_sides_win_over_a_node_set_of_the_same_name() {
    // Alone, the four nodes would select all four sides.
    let sets = "*ELEMENT, TYPE=T3D2, ELSET=a\n2, 1, 4\n3, 2, 3\n*NSET, NSET=a\n1, 2, 3, 4\n";
    let mesh = format!("*NODE\n1, 0, 0\n2, 1, 0\n3, 1, 1\n4, 0, 1\n*ELEMENT, TYPE=CPS4\n1, 1, 2, 3, 4\n{sets}");
    let problem = format!("element = 'Q8'\nsource = 2\nexact = 'x*(1 - x)'\n{}", condition("a", "dirichlet = 0"));
    assert_contains(notes(&mesh, &problem), &["taken as the element set", "nset a"]);
    assert_exact(solve(&mesh, &problem), 1.0);
}

fn notes(mesh: &str, problem: &str) -> String {
    let folder = Folder::new();
    folder.write("mesh.inp", mesh);
    Problem::load(folder.write("problem.toml", format!("mesh = 'mesh.inp'\n{problem}"))).unwrap().hints().join("\n")
}

#[test]
fn namesakes_that_differ_are_refused_until_one_is_chosen() {
    let right_surface = "*SURFACE, NAME=b\n2, S2\n4, S2\n";
    let right_lines = "*ELEMENT, TYPE=T2D2, ELSET=b\n5, 3, 6\n6, 6, 9\n";
    let left_nodes = "*NSET, NSET=B\n1, 4, 7\n";
    let left_lines = "*ELEMENT, TYPE=T2D2, ELSET=B\n5, 1, 4\n6, 4, 7\n";
    let cases = [
        (left_nodes, right_surface, "nset b", "surface b"),
        (left_nodes, right_lines, "nset b", "elset b"),
        (left_lines, right_surface, "elset b", "surface b"),
    ];
    for (left, right, held, loaded) in cases {
        let mesh = format!("{SQUARE}{left}{right}");
        assert_refused(solve(&mesh, &bar("left", "b")), &["select different parts", held, loaded]);
        assert_exact(solve(&mesh, &bar(held, loaded)), 1.0);
    }

    // The assembly's surface does not hide the part's node set.
    let across_scopes = ASSEMBLY.replace("*End Part", "*Nset, nset=LOAD\n1, 4\n*End Part");
    assert_refused(solve(&across_scopes, &upright_bar("bottom", "Load")), &["select different parts"]);
    assert_exact(solve(&across_scopes, &upright_bar("nset Load", "surface Load")), 2.0);
}

#[test]
fn namesakes_with_one_reading_are_taken() {
    let with = |set: &str| format!("{SQUARE}*SURFACE, NAME=b\n2, S2\n4, S2\n{set}");
    assert_eq!(notes(&with("*NSET, NSET=b\n3, 6, 9\n"), &bar("left", "b")), "");
    for set in ["*NSET, NSET=b\nNall\n", "*ELSET, ELSET=b\n2, 4\n", "*NODE, NSET=b\n99, 5, 5\n"] {
        assert_exact(solve(&with(set), &bar("left", "b")), 1.0);
        assert_contains(notes(&with(set), &bar("left", "b")), &["taken as the surface"]);
    }
}

#[test]
fn corners_without_their_mid_side_nodes_are_noted() {
    let mesh = |nodes: &str| curved_cell("CPS8", &CUBE, "1 2 3 4 12 23 34 41") + &format!("*NSET, NSET=a\n{nodes}\n");
    let problem = format!("element = 'Q8'\nsource = 1\nprobes = [[0.5, 0]]\n{}", condition("a", "dirichlet = 0"));
    let middle = |nodes: &str| solve(&mesh(nodes), &problem).unwrap().probes[0].value[0];
    assert_contains(notes(&mesh("1, 2"), &problem), &["mid-side node at (0.5, 0)", "only the corners"]);
    assert!(middle("1, 2") > 0.01);
    assert_eq!(notes(&mesh("1, 2, 5"), &problem), "");
    assert_abs_diff_eq!(middle("1, 2, 5"), 0.0, epsilon = 1e-13);

    let edge = curved_cell("C3D20", &CUBE, BRICK_20) + "*NSET, NSET=a\n1, 2\n";
    let problem = format!("element = 'Hex20'\n{}", condition("a", "dirichlet = 0"));
    assert_contains(notes(&edge, &problem), &["mid-side node at (0.5, 0, 0)"]);
}

#[test]
fn only_continuum_cells_make_the_body() {
    let beside = |kind: &str, nodes: &str| {
        let mesh = format!("{SQUARE}*NODE\n10, 2, 0\n11, 2, .5\n*ELEMENT, TYPE={kind}\n5, {nodes}\n");
        solve(&mesh, &linear_field("Q4"))
    };
    assert_exact(beside("CPS4", "3, 10, 11, 6"), 1.5);
    for (kind, what) in [("R3D4", "rigid"), ("M3D4", "membrane"), ("SFM3D4R", "surface element")] {
        assert_refused(beside(kind, "3, 10, 11, 6"), &[kind, what, ":19:"]);
    }
    for kind in ["R2D2", "RAX2", "RB2D2"] {
        assert_refused(beside(kind, "3, 6"), &[kind, "rigid"]);
    }
    assert_refused(beside("T2D2", "3, 10"), &["truss that lies on no cell"]);
    assert_exact(beside("T3D2, ELSET=Line7", "3, 10"), 1.0);

    let skin = |kind: &str, nodes: &str| {
        let mesh = curved_cell("C3D8", &CUBE, "1 2 3 4 5 6 7 8") + &format!("*ELEMENT, TYPE={kind}\n2, {nodes}\n");
        solve(&mesh, &linear_field("Hex8"))
    };
    assert_exact(skin("M3D4", "1, 2, 3, 4"), 1.0);
    assert_refused(skin("M3D4", "1, 2, 7, 8"), &["membrane that lies on no cell"]);
    assert_refused(skin("R3D4", "1, 2, 3, 4"), &["rigid"]);
}

#[test]
fn decimal_commas_are_refused() {
    let with_centre = |line: &str| solve(&SQUARE.replace("5, .5, .5", line), &linear_field("Q4"));
    let lines = ["5, 0,5, 0,25", "5, .5, 0,25", "5,0,5,0,25", "5,0,05,1", "5, 5,0e-1, 5,0e-1", "5,0,5,0,5,0,0"];
    for line in lines {
        assert_refused(with_centre(line), &["decimal comma", ":6:"]);
    }
    assert_refused(with_centre("5, 0, 5, 0, 25"), &["4 numbers", ":6:"]);
    for line in ["5,.5,.5,0", "5, .5, .5,  ,0.", "5, .5, .5, 0,0", "5,.5,.5,0,0,0,1", "5, .5, .5, 0., 0.707, 0.707"] {
        assert_exact(with_centre(line), 1.0);
    }

    let triangle = |nodes: &str| solve(&format!("*NODE\n{nodes}\n*ELEMENT, TYPE=CPS3\n1,1,2,3\n"), &linear_field("T3"));
    assert_refused(triangle("1,0,0\n2,1,5,0\n3,0,1"), &["`1,5`", "fewer coordinates", ":3:"]);
    assert_refused(triangle("1,0,0,0,0\n2,1,0,0,0\n3,0,0,1,0"), &["decimal comma"]);
    for nodes in ["1,0,0\n2,1,0\n3,0,1", "1, 0,0,0\n2, 1,0,0\n3, 0,1,0", "1,0,0,0,0,0,1\n2,1,0,0,0,0,1\n3,0,1,0,0,0,1"]
    {
        assert_exact(triangle(nodes), 0.5);
    }
    assert_refused(solve(&format!("*SYSTEM\n0,5, 2\n{SQUARE}"), &linear_field("Q4")), &["decimal comma", ":2:"]);
}

#[test]
fn instances_with_no_cells_are_passed_over() {
    let tool = "*Node\n1, 7., 7., 0.\n*Nset, nset=Tool-RefPt_, internal\n1,\n\
        *Surface, type=SEGMENTS, name=Load\nSTART, 0., 3.\nLINE, 1., 3.\n\
        *Rigid Body, ref node=Tool-RefPt_, analytical surface=Load\n*Element, type=MASS, elset=Inertia\n1, 1\n";
    let sets = "*Nset, nset=Grip, instance=Tool-1\n1,\n*Nset, nset=Set-1, instance=Tool-1, generate\n2, 3\n\
        *Nset, nset=Dotted\nTool-1.3, Tool-1.Tool-RefPt_\n*End Assembly";
    let assembly = |in_part: &str, in_instance: &str, before: &str| {
        let instance = format!("*Instance, name=Tool-1, part=Tool\n5., 5., 0.\n{in_instance}*End Instance\n{before}");
        let parts = format!("*Part, name=Tool\n{in_part}*End Part\n*Part,");
        ASSEMBLY.replace("*Part,", &parts).replace(before, &instance).replace("*End Assembly", sets)
    };
    for mesh in
        [assembly(tool, "", "*Instance,"), assembly("", tool, "*Instance,"), assembly("", tool, "*End Assembly")]
    {
        assert_exact(solve(&mesh, &upright_bar("Set-1", "Load")), 2.0);
        assert_exact(solve(&mesh, &upright_bar("Dotted", "Load")), 2.0);
        assert_refused(solve(&mesh, &upright_bar("Grip", "Load")), &["`Grip` is empty"]);
    }
    let meshed_tool = assembly("*Node\n1, 0, 3\n2, 1, 3\n*Element, type=R2D2\n1, 1, 2\n", "", "*Instance,");
    assert_refused(solve(&meshed_tool, &upright_bar("Set-1", "Load")), &["R2D2 is rigid"]);
}

/// The strip of the assembly, moved and then turned, covers 0 < x < 1 and 0 < y < 2.
fn upright_bar(held: &str, loaded: &str) -> String {
    let conditions = condition(held, "dirichlet = 0") + &condition(loaded, "neumann = 1");
    format!("element = 'Q8'\nsource = 2\nexact = 'y*(5 - y)'\nprobes = [[0.01, 1.99], [0.99, 0.01]]\n{conditions}")
}

#[test]
fn an_instance_is_placed_and_the_assembly_has_its_own_names() {
    for [held, loaded] in [["Set-1", "Load"], ["dotted", "Far end"], ["bottom", "Strip-1.Far end"]] {
        assert_exact(solve(ASSEMBLY, &upright_bar(held, loaded)), 2.0);
    }
    assert_refused(solve(ASSEMBLY, &upright_bar("RP", "Load")), &["`RP` is empty"]);

    // An independent instance holds the mesh itself, and a part with no instance is not in the model.
    let (before, rest) = ASSEMBLY.split_once("*Node\n").unwrap();
    let (mesh, after) = rest.split_once("*End Part").unwrap();
    let after = after.replace("*End Instance", &format!("*Node\n{mesh}*End Instance"));
    let independent = format!("{before}*End Part\n*Part, name=Spare\n*Element, type=C3D6\n*End Part{after}");
    assert_exact(solve(&independent, &upright_bar("Set-1", "Load")), 2.0);
}

#[test]
fn local_coordinates_are_applied() {
    let covers = |mesh: &str, point: &str| solve(mesh, &format!("probes = [{point}]\n{}", linear_field("Q4"))).is_ok();
    assert!(covers(&format!("*SYSTEM\n5, 6, 0\n{SQUARE}"), "[5.9, 6.1]"));
    assert!(covers(&format!("*SYSTEM\n5, 6, 0, 5, 8, 0\n{SQUARE}"), "[4.1, 6.9]"));
    assert!(covers(&format!("*SYSTEM\n5, 6, 0, 7, 6, 0\n9, 0, 0\n{SQUARE}"), "[5.9, 5.1]"));
    assert!(covers(&format!("*SYSTEM\n5, 6, 0\n*SYSTEM\n{SQUARE}"), "[0.9, 0.1]"));
    assert!(!covers(&format!("*SYSTEM\n5, 6, 0\n{SQUARE}"), "[0.9, 0.1]"));
    let diamond = "*NODE, SYSTEM=C\n1, 1, 0\n2, 1, 90\n3, 1, 180\n4, 1, 270\n*ELEMENT, TYPE=CPS4\n1, 1, 2, 3, 4\n";
    assert_exact(solve(diamond, &linear_field("Q4")), 2.0);
}

#[test]
fn any_spelling_and_encoding_is_read() {
    let loose =
        SQUARE.replace("*NODE, NSET", "** nodes\n * node ,\n nset ").replace("5, .5, .5", "\n5,\t5.D-1 , +.5e0,,");
    let loose = loose.replace("1, 1, 2, 5, 4", "1, 1, 2,\n** more\n5, 4,");
    let utf_16: Vec<u8> = loose.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [loose.replace('\n', "\r\n"), loose.replace('\n', "\r"), format!("\u{feff}{}", loose.trim_end())];
    for bytes in texts.map(String::into_bytes).into_iter().chain([utf_16]) {
        assert_exact(solve_on(&bytes, &bar("left", "right")), 1.0);
    }
}

#[test]
fn meshio_s_type_names_are_only_shapes() {
    let heading = "*HEADING\nAbaqus DataFile Version 6.14\nwritten by meshio v5.3.5\n";
    assert_exact(solve(&(heading.to_owned() + &SQUARE.replace("CPS4", "CAX4P")), &linear_field("Q4")), 1.0);
    let triangle = curved_cell("R3D3", &SIMPLEX, "1 2 3");
    assert_exact(solve(&format!("{heading}{triangle}"), &linear_field("T3")), 0.5);
    let line = "*NODE\n1, 0\n2, 1\n3, 0.4\n*ELEMENT, TYPE=B33H\n1,1,2,3\n";
    assert_exact(solve(&format!("{heading}{line}"), &linear_field("lagrange-interval-2")), 1.0);
}

#[test]
fn included_files_are_read() {
    let folder = Folder::new();
    let (nodes, cells) = SQUARE.split_at(SQUARE.find("*ELEMENT").unwrap());
    folder.write("mesh/nodes.txt", nodes.split_once('\n').unwrap().1);
    folder.write("mesh/all.msh", format!("*NODE, INPUT=nodes.txt\n{cells}"));
    folder.write("Left.nam", "1, 4, 7\n");
    let problem = folder.write("problem.toml", format!("mesh = 'job.inp'\n{}", bar("a", "right")));
    let with = |text: &str| {
        folder.write("job.inp", text);
        Problem::load(&problem)?.solve()
    };
    assert_exact(with("*INCLUDE, INPUT=mesh\\all.msh\n*NSET, NSET=a\n*include,input=\"Left.nam\"\n"), 1.0);
    assert_refused(with("*INCLUDE, INPUT=gone.inp\n"), &["cannot read the included file", "gone.inp", "job.inp:1"]);
    assert_refused(with("*INCLUDE, INPUT=job.inp\n"), &["include itself"]);
    assert_refused(with("*INCLUDE, INPUT=mesh\n"), &["not a regular file"]);
}

#[test]
fn refusals_give_the_true_reason() {
    let refuses = |mesh: &str, parts: &[&str]| assert_refused(solve(mesh, &bar("a", "right")), parts);
    let types = [
        ("CAX4R", "axisymmetric"),
        ("CAX4P", "axisymmetric"),
        ("S4R", "is a shell"),
        ("SC8R", "continuum shell"),
        ("C3D6", "wedge"),
        ("C3D15", "wedge"),
        ("C3D5", "pyramid"),
        ("COH2D4", "cohesive"),
        ("U1", "user element"),
        ("R3D4", "is rigid"),
        ("M3D4R", "is a membrane"),
        ("SFM3D4", "is a surface element"),
        ("F3D4", "fluid cavity"),
        ("XYZ4", "not known"),
        ("CPS3", "lists 4 nodes"),
        ("CPS8", "lists 4 nodes"),
    ];
    for (kind, reason) in types {
        refuses(&SQUARE.replace("CPS4", kind), &[kind, reason]);
    }
    for keyword in ["NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY", "IMPERFECTION", "IMPORT"] {
        refuses(
            &format!("{SQUARE}*{}\n1, 2\n", keyword.to_lowercase()),
            &[&format!("*{keyword} "), "not supported", ":16:"],
        );
    }
    refuses(&SQUARE.replace("ELSET=Eall", "OFFSET=4"), &["OFFSET"]);
    refuses(&SQUARE.replace("NSET=Nall", "SYSTEM=S"), &["cylindrical"]);
    refuses(&SQUARE.replace("9, 1, 1", "8, 1, 1"), &["two nodes have the tag 8"]);
    refuses(&SQUARE.replace("9, 1, 1", "10, 1, 1"), &["element 4 uses node 9"]);
    refuses(&SQUARE.replace("9, 1, 1", "9, <w>, 1"), &["*PARAMETER"]);
    refuses(&SQUARE.replace("6, 9, 8", "6, 8, 8"), &["collapsed"]);
    refuses(SQUARE.split("*ELEMENT").next().unwrap(), &["no cells"]);
    let only_a_line = "*NODE\n1, 0, 0, 0\n2, 0, 1, 0\n*ELEMENT, type=T3D2, ELSET=Line4\n1, 1, 2\n";
    refuses(only_a_line, &["only lines", "Physical Surface"]);
    refuses(&format!("{SQUARE}*ELEMENT, TYPE=B21\n5, 1, 9\n"), &["beam that lies on no cell"]);
    refuses(
        &ASSEMBLY.replace("*End Assembly", "*Instance, name=Other, part=Strip"),
        &["2 instances", "Strip-1, Other"],
    );
    refuses(&format!("*Part, name=A\n{SQUARE}*End Part\n*Part, name=B\n{SQUARE}*End Part\n"), &["2 parts (A, B)"]);
    refuses(ASSEMBLY.split("*Nset").next().unwrap(), &["truncated"]);
}

#[test]
fn a_bad_set_is_refused_only_where_it_is_used() {
    let sets = [
        ("*NSET, NSET=a\n1, 44\n", "does not define node 44"),
        ("*NSET, NSET=a\nother\n", "no node set `other`"),
        ("*NSET, NSET=a, GENERATE\n1, 7, 0\n", "a step from 1"),
        ("*SURFACE, NAME=a\n1, S5\n", "no face `S5`"),
        ("*SURFACE, NAME=a, TYPE=SEGMENTS, FILLET RADIUS=1\nSTART, 0, 0\n", "analytical surface"),
    ];
    for (set, reason) in sets {
        assert_refused(solve(&format!("{SQUARE}{set}"), &bar("a", "right")), &["the group `a`", reason]);
        assert_exact(solve(&format!("{SQUARE}{set}"), &bar("left", "right")), 1.0);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_damaged_file_is_read_or_refused(
        place in any::<Index>(),
        removed in 0..4usize,
        piece in select(vec!["", ",", "\n", "*", "\"", "=", ".", "0", "7", "-", "é", "1e999", "99999999999999999999", "\n,\n"]),
    ) {
        let start = place.index(ASSEMBLY.len() - removed);
        let damaged = format!("{}{piece}{}", &ASSEMBLY[..start], &ASSEMBLY[start + removed..]);
        match solve(&damaged, &upright_bar("Set-1", "Load")) {
            Ok(solution) => prop_assert!(solution.measure > 0.0),
            Err(error) => prop_assert!(!error.message().is_empty()),
        }
    }
}
