//! A fault of the test's own mesh or system is never the element's.

use crate::support::*;

const Q5: &str = "cell = 'quadrilateral'
space = ['Q1', '(1 - xi^2)*(1 - eta)']
node = [{ at = [-1, -1], orbit = true }, { at = [0, -1] }]";

const T4: &str = "cell = 'triangle'
space = ['P1', 'L1*L2']
node = [{ at = [1, 0, 0], orbit = true }, { at = ['1/2', '1/2', 0] }]";

const TET5: &str = "cell = 'tetrahedron'
space = ['P1', 'L1*L2']
node = [{ at = [1, 0, 0, 0], orbit = true }, { at = ['1/2', '1/2', 0, 0] }]";

/// Its lower face is that of Hex20.
const HEX12: &str = "cell = 'hexahedron'
space = ['Q1', 'xi^2*(1 - zeta)', 'xi^2*eta*(1 - zeta)', 'eta^2*(1 - zeta)', 'xi*eta^2*(1 - zeta)']
node = [{ at = [-1, -1, -1], orbit = true },
  { at = [0, -1, -1] }, { at = [1, 0, -1] }, { at = [0, 1, -1] }, { at = [-1, 0, -1] }]";

/// The mode is a quadratic, so the seven functions span only P2.
const FORTIN_SOULIE: &str = "cell = 'triangle'
space = ['P2']
node = [{ at = [1, 0, 0], orbit = true }, { at = ['1/2', '1/2', 0], orbit = true }]
mode = [{ basis = '2 - 3*(L1^2 + L2^2 + L3^2)' }]";

/// Four functions that span P1.
const PARK_SHEEN: &str = "cell = 'quadrilateral'
node = [{ at = [-1, -1], basis = '(1 - xi - eta)/4', orbit = true }]";

fn folder() -> Folder {
    let folder = Folder::new();
    for (name, text) in
        [("q5", Q5), ("t4", T4), ("tet5", TET5), ("hex12", HEX12), ("fs", FORTIN_SOULIE), ("ps", PARK_SHEEN)]
    {
        folder.write(&format!("{name}.toml"), text);
    }
    folder
}

#[track_caller]
fn assert_prints(folder: &Folder, line: &str, code: i32, parts: &[&str]) -> String {
    let run = folder.run(line);
    let all = run.out + &run.err;
    assert_eq!(run.code, code, "{line}\n{all}");
    assert_contains(&all, parts);
    all
}

/// Three by two boxes, of which only the outer two in the upper row are no parallelograms. Each cell is a group and the
/// tags of its vertices.
fn gmsh_file(cells: &[(u8, &str)]) -> String {
    let mut text = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n".to_owned();
    text += "$PhysicalNames\n2\n2 1 \"element 1\"\n2 2 \"element 2\"\n$EndPhysicalNames\n$Nodes\n12\n";
    for node in 0..12 {
        let shift = if node == 9 || node == 10 { 0.25 } else { 0.0 };
        text += &format!("{} {} {} 0\n", node + 1, f64::from(node % 4) + shift, node / 4);
    }
    text += &format!("$EndNodes\n$Elements\n{}\n", cells.len());
    for (tag, (group, vertices)) in (1..).zip(cells) {
        text += &format!("{tag} 3 2 {group} 1 {vertices}\n");
    }
    text + "$EndElements\n"
}

const BOXES: [&str; 6] = ["1 2 6 5", "2 3 7 6", "3 4 8 7", "5 6 10 9", "6 7 11 10", "7 8 12 11"];

fn in_groups(groups: [u8; 6]) -> Vec<(u8, &'static str)> {
    groups.into_iter().zip(BOXES).collect()
}

#[test]
fn the_brick_of_degree_5_passes() {
    assert_prints(&folder(), "patch lagrange-hexahedron-5 --physics poisson", 0, &["PASS"]);
}

#[test]
fn transition_elements_pass_where_like_sides_meet() {
    let folder = folder();
    for elements in ["q5.toml", "q5.toml --with Q4", "q5.toml --with Q8", "t4.toml", "t4.toml --with T6"] {
        assert_prints(&folder, &format!("patch {elements}"), 0, &["where like edges meet", "PASS"]);
    }
    for elements in ["tet5.toml", "hex12.toml", "hex12.toml --with Hex8", "hex12.toml --with Hex20"] {
        assert_prints(&folder, &format!("patch {elements} --physics poisson"), 0, &["where like faces meet", "PASS"]);
    }
}

#[test]
fn they_converge_at_first_order() {
    let folder = folder();
    for elements in ["q5.toml", "q5.toml --with Q8", "t4.toml --mesh distorted"] {
        let rate = folder.json(&format!("converge {elements}"))["rates"]["h1"].as_f64().unwrap();
        assert!((rate - 1.0).abs() < 0.1, "{elements}: {rate}");
    }
}

/// The fifth function is not zero on the two edges beside its own, and these are of the plain kind.
#[test]
fn a_faulty_transition_element_still_fails() {
    let folder = folder();
    folder.write("faulty.toml", Q5.replace("(1 - xi^2)*(1 - eta)", "(1 - xi^2)*(1 - eta) + xi^2*(1 - eta^2)"));
    assert_prints(&folder, "patch faulty.toml", 1, &["where like edges meet", "FAIL"]);
}

/// On a chessboard, every edge of a Q5 would have to have a middle node.
#[test]
fn no_numbering_is_no_verdict() {
    let folder = folder();
    folder.refuses("patch q5.toml --with T6 --mesh parallelogram", &["no numbering", "like edges"]);
    folder.refuses("converge q5.toml --with T6", &["no numbering", "like edges"]);
}

#[test]
fn a_file_keeps_its_numbering_where_it_can() {
    let folder = folder();
    let mut cells = in_groups([1; 6]);
    folder.write("unlike.msh", gmsh_file(&cells));
    for (cell, turned) in cells.iter_mut().zip(["6 5 1 2", "7 6 2 3", "8 7 3 4"]) {
        cell.1 = turned;
    }
    folder.write("like.msh", gmsh_file(&cells));
    assert_prints(&folder, "patch q5.toml --mesh like.msh", 0, &["like.msh, where like edges meet"]);
    assert_prints(&folder, "patch q5.toml --mesh unlike.msh", 0, &["unlike.msh, renumbered, where like edges meet"]);

    for (mesh, has_a_note) in [("like", false), ("unlike", true)] {
        let problem =
            format!("element = 'q5.toml'\nmesh = '{mesh}.msh'\nboundary = [{{ on = 'all', dirichlet = 'x' }}]");
        folder.write("problem.toml", problem);
        assert_eq!(assert_prints(&folder, "solve problem.toml", 0, &[]).contains("unlike edges meet"), has_a_note);
    }
}

/// Wilson's element passes on parallelograms alone.
#[test]
fn groups_choose_the_element_of_each_cell() {
    let folder = folder();
    folder.write("patch.msh", gmsh_file(&in_groups([1, 1, 1, 2, 1, 2])));
    assert_prints(&folder, "patch Q6 --with Q4 --mesh patch.msh", 0, &["PASS"]);
    assert_prints(&folder, "patch Q4 --with Q6 --mesh patch.msh", 1, &["FAIL"]);
    folder.refuses("patch Q4 --with T3 --mesh patch.msh", &["`element 2`", "T3 is for a triangle"]);

    folder.write("patch.msh", gmsh_file(&in_groups([1, 1, 1, 2, 3, 2])));
    folder.refuses("patch Q6 --with Q4 --mesh patch.msh", &["tag 5 is in neither"]);
    assert_prints(&folder, "patch Q4 --mesh patch.msh", 0, &["PASS"]);

    folder.write("patch.msh", gmsh_file(&[in_groups([1, 1, 1, 2, 1, 2]), vec![(2, BOXES[0])]].concat()));
    folder.refuses("patch Q6 --with Q4 --mesh patch.msh", &["tag 1 is in both"]);
}

/// With a negative weight the matrix of test B or C is indefinite, which is an error. Test A has failed by then.
#[test]
fn a_failure_stands_before_a_later_error() {
    let folder = folder();
    folder.write("rule.txt", "0 0 -12\n-0.2 -0.3 4\n0.3 -0.2 4\n0.2 0.4 4\n-0.3 0.2 4\n");
    let line = "patch Q9 --rule rule.txt";
    assert_prints(&folder, line, 1, &["FAIL", "interior residual", "cut short", "not positive definite"]);
    assert_eq!(folder.json(line)["results"].as_array().unwrap().len(), 6);
}

#[test]
fn dependent_functions_are_no_mechanism() {
    let folder = folder();
    let pin = "boundary = [{ on = 'x = 0 and y = 0', dirichlet = 0 }]";
    folder.write("pinned.toml", format!("element = 'fs.toml'\nmesh = 'square:8'\n{pin}"));
    folder.write("twice.toml", format!("{}\n[[mode]]\nbasis = '1 - xi^2'", catalogue_text("QM6")));
    let cases = [
        ("patch fs.toml --plot patch.svg", 1),
        ("patch ps.toml --physics poisson", 1),
        ("patch twice.toml", 1),
        ("solve pinned.toml", 2),
        ("converge twice.toml", 2),
    ];
    for (line, code) in cases {
        let text = assert_prints(&folder, line, code, &["the functions are dependent"]);
        assert!(!text.contains("mechanism"), "{text}");
    }
    assert_contains(folder.read("patch.svg"), &["dependent"]);

    for name in ["fs", "ps", "twice"] {
        let found = folder.json(&format!("stiffness {name}.toml --plot modes.svg"));
        assert_eq!(
            [&found["spurious_modes"], &found["internal_mechanisms"], &found["dependent_combinations"]],
            [0, 0, 2]
        );
        assert_eq!(found["rigid_modes"], serde_json::json!([3, 3]));
    }
}

/// Of the twelve quadratic motions three are rigid, and one point sees three strains. Six are left.
#[test]
fn a_mechanism_is_named_beside_dependent_functions() {
    let folder = folder();
    assert_prints(&folder, "patch fs.toml --rule degree:1 --physics elasticity", 1, &["a mechanism"]);
    assert_prints(&folder, "patch ps.toml --mesh parallelogram --physics elasticity", 1, &["a mechanism"]);
    let found = folder.json("stiffness fs.toml --rule degree:1");
    assert_eq!(found["spurious_modes"].as_u64().unwrap() + found["internal_mechanisms"].as_u64().unwrap(), 6);

    folder.write("floating.toml", "element = 'fs.toml'\nmesh = 'square:2'");
    folder.refuses("solve floating.toml", &["too few constraints"]);
}
