//! The audit of the stiffness routines of plates and beams, through closures.

use crate::support::*;
use StiffnessCheckId::*;
use approx::assert_relative_eq;
use nalgebra::{DMatrix, DVector};
use patchlab::{
    AuditedCell, Element, Material, Physics, PlacedCell, Settings, StiffnessAudit, StiffnessCheckId, audit_stiffness,
    stiffness,
};
use std::collections::HashMap;

type Matrix = DMatrix<f64>;

/// Our own matrices, from the nodes that are vertices. Cells that differ by a translation share one.
fn own_matrices(element: &Element, vertices: &[usize], rule: &str) -> impl FnMut(&AuditedCell) -> Matrix + use<> {
    let element = element.clone();
    let vertices = vertices.to_vec();
    let mut settings: Settings = with_rule(rule);
    let mut known = HashMap::new();
    move |cell| {
        let from_the_first = |&node: &usize| [0, 1].map(|axis| cell.nodes[node][axis] - cell.nodes[0][axis]);
        let points: Vec<[f64; 2]> = vertices.iter().map(from_the_first).collect();
        settings.material = Material::new(cell.young, cell.nu).unwrap();
        let compute = || {
            let placed = PlacedCell::new(element.cell(), &points).unwrap();
            let rows = stiffness(&element, Some(&placed), &settings).unwrap().matrix;
            Matrix::from_row_slice(rows.len(), rows.len(), &rows.concat())
        };
        known.entry(format!("{} {points:?}", cell.young)).or_insert_with(compute).clone()
    }
}

fn audited(like: &Element, mut routine: impl FnMut(&AuditedCell) -> Matrix) -> StiffnessAudit {
    let by_rows = |cell: &AuditedCell| routine(cell).transpose().as_slice().to_vec();
    audit_stiffness(like, Physics::Plate, by_rows, &Default::default()).unwrap()
}

/// The audit of one of our elements, whose matrix is changed first.
fn changed(name: &str, change: impl Fn(&AuditedCell, Matrix) -> Matrix) -> StiffnessAudit {
    let like = element(name);
    let vertex_count = match name {
        "hermite-beam" => 2,
        "adini" | "bogner-fox-schmit" => 4,
        _ => 3,
    };
    let mut own = own_matrices(&like, &Vec::from_iter(0..vertex_count), "full");
    audited(&like, |cell| change(cell, own(cell)))
}

fn failures(audit: &StiffnessAudit) -> Vec<StiffnessCheckId> {
    audit.checks.iter().filter(|check| check.pass == Some(false)).map(|check| check.id).collect()
}

fn hint(audit: &StiffnessAudit) -> String {
    json(audit)["hint"].as_str().unwrap_or_else(|| panic!("there is no hint:\n{audit}")).to_owned()
}

fn with_factors(matrix: Matrix, factors: &[f64]) -> Matrix {
    let factors = DVector::from_column_slice(factors);
    matrix.component_mul(&(&factors * factors.transpose()))
}

/// The deflections, times 1000 and with 8 cells to a side, are from an independent code.
#[test]
fn sound_elements_pass_and_have_their_deflections() {
    let cases = [
        ("specht", [4.0083131, 1.2027412]),
        ("morley", [4.3682305, 1.6837507]),
        ("argyris", [4.0623524, 1.2653153]),
        ("adini", [4.1292832, 1.3039458]),
        ("bogner-fox-schmit", [4.0625254, 1.2652191]),
        ("hermite-beam", [13.0208333, 2.6041667]),
    ];
    for (name, deflections) in cases {
        let audit = changed(name, |_, matrix| matrix);
        audit.assert_pass();
        assert_eq!(audit.digits, None, "{name}");
        assert_eq!(audit.benchmarks.len(), 2);
        for (benchmark, expected) in audit.benchmarks.iter().zip(deflections) {
            let found = benchmark.results.iter().find(|row| row.element == "routine" && row.mesh == "8");
            assert_relative_eq!(1e3 * found.expect(name).value, expected, max_relative = 1e-6);
        }
    }
}

#[test]
fn bciz_fails_the_patch_tests_alone() {
    let audit = changed("bciz", |_, matrix| matrix);
    assert_eq!(failures(&audit), [PatchA, PatchB, PatchC]);
    assert_contains(&audit.get(PatchB).detail, &["the distorted patch", "the criss-cross patch"]);
}

#[test]
fn a_sound_routine_passes_like_an_element_that_does_not() {
    audited(&element("bciz"), own_matrices(&element("reduced-hct"), &[0, 1, 2], "full")).assert_pass();
}

#[test]
fn means_of_the_normal_derivative_are_unknowns_too() {
    let like = parsed(
        r#"name = "means"
        cell = "triangle"
        physics = "plate"
        space = ["P2"]
        node = [{ at = [1, 0, 0], orbit = true }]
        moment = [{ on = "edges", degree = 0, of = "dn" }]"#,
    );
    let mut morley = own_matrices(&element("morley"), &[0, 1, 2], "full");
    let routine = |cell: &AuditedCell| {
        assert_eq!(cell.nodes.len(), 6);
        assert_relative_eq!(2.0 * cell.nodes[3][0], cell.nodes[0][0] + cell.nodes[1][0], epsilon = 1e-14);
        morley(cell)
    };
    audited(&like, routine).assert_pass();
}

#[test]
fn single_precision_gets_a_verdict() {
    let single = |_: &AuditedCell, matrix: Matrix| matrix.map(|entry| f64::from(entry as f32));
    let audit = changed("morley", single);
    audit.assert_pass();
    assert!(audit.digits.is_some());
    assert_eq!(failures(&changed("bciz", single)), [PatchA, PatchB, PatchC]);
}

/// Those of second derivatives are among the smallest entries.
#[test]
fn an_unsymmetric_entry_is_found() {
    let audit = changed("argyris", |_, mut matrix| {
        matrix[(3, 4)] *= 1.0 + 1e-6;
        matrix
    });
    assert_eq!(audit.get(Symmetric).pass, Some(false));
    assert_contains(&audit.get(Symmetric).detail, &["K(4, 5)"]);
}

#[test]
fn a_spring_on_a_slope_resists_a_rigid_motion() {
    let audit = changed("morley", |_, mut matrix| {
        matrix[(4, 4)] += 0.01;
        matrix
    });
    assert_contains(&audit.get(RigidMotions).detail, &["w = x", "node 5, on its dn"]);
}

#[test]
fn one_point_leaves_spurious_modes() {
    let bciz = element("bciz");
    let audit = audited(&bciz, own_matrices(&bciz, &[0, 1, 2], "degree:1"));
    assert_contains(&audit.get(SpuriousModes).detail, &["3 modes without energy"]);
}

/// `w_j - w_i - (x_j - x_i) . (grad w_i + grad w_j) / 2` is zero for every quadratic, so no patch test sees its square.
fn with_a_penalty(cell: &AuditedCell, matrix: Matrix, weight: impl Fn(usize, [f64; 2]) -> f64) -> Matrix {
    let count = cell.nodes.len();
    let mut sum = matrix;
    for i in 0..count {
        let j = (i + 1) % count;
        let edge = [0, 1].map(|axis| cell.nodes[j][axis] - cell.nodes[i][axis]);
        let mut excess = DVector::zeros(3 * count);
        for (node, sign) in [(i, -1.0), (j, 1.0)] {
            excess.rows_mut(3 * node, 3).copy_from_slice(&[sign, -edge[0] / 2.0, -edge[1] / 2.0]);
        }
        sum += weight(i, edge) * &excess * excess.transpose();
    }
    sum
}

#[test]
fn a_favoured_direction_or_edge_breaks_one_invariance() {
    for name in ["reduced-hct", "adini"] {
        let along_x = changed(name, |cell, matrix| with_a_penalty(cell, matrix, |_, edge| edge[0].powi(2)));
        assert_eq!(failures(&along_x), [FrameInvariance], "{name}");
    }
    let on_the_first = |cell: &AuditedCell, matrix| with_a_penalty(cell, matrix, |edge, _| f64::from(edge == 0));
    assert_eq!(failures(&changed("reduced-hct", on_the_first)), [NumberingInvariance]);
}

#[test]
fn a_routine_for_rectangles_may_insist_on_the_lower_left() {
    let starts_there = |cell: &AuditedCell| cell.nodes[2][0] > cell.nodes[0][0] && cell.nodes[2][1] > cell.nodes[0][1];
    let refusing = changed("adini", |cell, matrix| matrix * if starts_there(cell) { 1.0 } else { f64::NAN });
    refusing.assert_pass();
    assert_eq!(refusing.get(NumberingInvariance).pass, None);

    let wrong = changed("adini", |cell, matrix| matrix * if starts_there(cell) { 1.0 } else { -1.0 });
    assert_eq!(failures(&wrong), [NumberingInvariance]);
    assert_contains(hint(&wrong), &["lower left"]);
}

#[test]
fn a_wrong_rigidity_fails_test_c_and_is_named() {
    let audit = changed("morley", |cell, matrix| matrix * 12.0 * (1.0 - cell.nu * cell.nu));
    assert_eq!(failures(&audit), [PatchC]);
    assert_contains(hint(&audit), &["it seems to take D = E,"]);
    assert_contains(hint(&changed("hermite-beam", |_, matrix| matrix * 12.0)), &["it seems to take EI = E,"]);
}

#[test]
fn other_conventions_for_the_unknowns_are_named() {
    let rotations =
        Matrix::identity(4, 4).kronecker(&Matrix::from_row_slice(3, 3, &[1., 0., 0., 0., 0., 1., 0., -1., 0.]));
    assert_contains(hint(&changed("adini", |_, matrix| &rotations * matrix * rotations.transpose())), &["(w_y, -w_x)"]);

    let inward = changed("morley", |_, matrix| with_factors(matrix, &[1., 1., 1., -1., -1., -1.]));
    assert_contains(hint(&inward), &["inward normals"]);
    let by_numbers = changed("morley", |_, matrix| with_factors(matrix, &[1., 1., 1., 1., 1., -1.]));
    assert_contains(hint(&by_numbers), &["numbers of the vertices"]);

    let length = |cell: &AuditedCell, edge: usize| {
        let [start, end] = [cell.nodes[edge], cell.nodes[(edge + 1) % 3]];
        (end[0] - start[0]).hypot(end[1] - start[1])
    };
    let factors = |cell: &AuditedCell| [[1.0; 3], [0, 1, 2].map(|edge| 1.0 / length(cell, edge))].concat();
    assert_contains(
        hint(&changed("morley", |cell, matrix| with_factors(matrix, &factors(cell)))),
        &["length of their edge"],
    );

    let order = [0, 2, 1, 3];
    let values_first = changed("hermite-beam", |_, matrix| matrix.select_rows(&order).select_columns(&order));
    assert_contains(hint(&values_first), &["over all values"]);
    let downward = changed("hermite-beam", |_, matrix| with_factors(matrix, &[1., -1., 1., -1.]));
    assert_contains(hint(&downward), &["-w_x"]);
}

#[test]
fn an_element_that_does_not_suit_the_physics_is_refused() {
    let audit = |name: &str, physics| audit_stiffness(&element(name), physics, |_| vec![1.0], &Default::default());
    assert_refused(audit("T6", Physics::Plate), &["T6 cannot be a plate"]);
    assert_refused(audit("hermite", Physics::Poisson), &["only for a plate"]);
    assert_refused(audit("bciz", Physics::Plate), &["the 9 by 9 matrix of 3 nodes in plate"]);
}
