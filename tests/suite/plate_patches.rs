//! The patch tests of plates, and of other elements whose basis is built on each cell, against an independent code.

use crate::mesh_files::{Form, TestMesh};
use crate::support::*;
use approx::{assert_abs_diff_eq, assert_relative_eq};
use patchlab::PatchMesh::{Alternating, Crisscross, Distorted, Parallel, Parallelogram, Rectangles, Trapezoid};
use patchlab::{Element, PatchMesh, PatchOptions, PatchVerdict, Physics, Result, patch};
use proptest::prelude::*;
use serde_json::Value;

fn attempt(element: &Element, adjust: impl FnOnce(&mut PatchOptions)) -> Result<PatchVerdict> {
    let mut options = PatchOptions::default();
    adjust(&mut options);
    patch(element, &options)
}

fn on(element: &Element, mesh: PatchMesh) -> PatchVerdict {
    attempt(element, |options| options.mesh = mesh).unwrap()
}

fn attempt_on_file(element: &Element, mesh: &TestMesh, order: u32) -> Result<PatchVerdict> {
    let folder = Folder::new();
    attempt(element, |options| {
        options.mesh = PatchMesh::File(folder.write("patch.msh", mesh.bytes(Form::Text2)));
        options.order = order;
    })
}

fn on_file(element: &Element, mesh: &TestMesh) -> PatchVerdict {
    attempt_on_file(element, mesh, 1).unwrap()
}

/// A letter for a pass, and a dash for anything else.
fn letters(verdict: &PatchVerdict) -> String {
    verdict.results.iter().map(|result| if result.pass { result.test } else { '-' }).collect()
}

/// What test B reports for `x^2`, `x*y` or `y^2`.
fn field(verdict: &PatchVerdict, name: &str) -> Value {
    let fields = json(&verdict.results[1])["fields"].clone();
    fields.as_array().unwrap().iter().find(|field| field["field"] == name).unwrap().clone()
}

fn curvature_error(verdict: &PatchVerdict, name: &str) -> f64 {
    field(verdict, name)["curvature_error"].as_f64().unwrap()
}

fn largest_error(verdict: &PatchVerdict, name: &str) -> f64 {
    field(verdict, name)["largest_error"].as_f64().unwrap()
}

const QUADRATICS: [&str; 3] = ["x^2", "x*y", "y^2"];

fn mesh_of(nodes: &[[f64; 2]], cells: &[&[usize]]) -> TestMesh {
    let gmsh_type = |cell: &[usize]| if cell.len() == 6 { 9 } else { cell.len() as i32 - 1 };
    TestMesh {
        nodes: nodes.iter().map(|&[x, y]| [x, y, 0.0]).collect(),
        records: cells.iter().map(|cell| (gmsh_type(cell), 2, 9, cell.to_vec())).collect(),
    }
}

/// The unit square, cut in four at a point.
fn star(centre: [f64; 2]) -> TestMesh {
    let nodes = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], centre];
    mesh_of(&nodes, &[&[0, 1, 4], &[1, 2, 4], &[2, 3, 4], &[3, 0, 4]])
}

/// The unit square in two by two quadrilaterals.
fn quarters(centre: [f64; 2]) -> TestMesh {
    let mut nodes: Vec<[f64; 2]> = (0..9).map(|node| [node % 3, node / 3].map(|step| f64::from(step) / 2.0)).collect();
    nodes[4] = centre;
    mesh_of(&nodes, &[&[0, 1, 4, 3], &[1, 2, 5, 4], &[3, 4, 7, 6], &[4, 5, 8, 7]])
}

/// The distorted patch, numbered as in the independent code.
fn macneal() -> TestMesh {
    let cells = ["015", "054", "125", "265", "237", "276", "304", "347", "457", "567"];
    let record = |cell: &str| (2, 2, 9, cell.bytes().map(|digit| usize::from(digit - b'0')).collect());
    TestMesh { records: cells.map(record).into(), ..TestMesh::macneal_harder(true) }
}

fn moved(mut mesh: TestMesh, map: impl Fn(f64, f64) -> [f64; 2]) -> TestMesh {
    for node in &mut mesh.nodes {
        let [x, y] = map(node[0], node[1]);
        *node = [x, y, 0.0];
    }
    mesh
}

fn clockwise(mut mesh: TestMesh) -> TestMesh {
    mesh.records.iter_mut().for_each(|record| record.3.reverse());
    mesh
}

fn plate_triangle(rest: &str) -> Element {
    parsed(&format!("cell = 'triangle'\nphysics = 'plate'\n{rest}"))
}

#[track_caller]
fn assert_passes_everywhere(name: &str) {
    let element = element(name);
    for mesh in [Distorted, Parallel, Crisscross, Alternating] {
        let verdict = on(&element, mesh);
        assert_eq!(letters(&verdict), "ABC", "{verdict}");
        for name in QUADRATICS {
            assert!(largest_error(&verdict, name).max(curvature_error(&verdict, name)) < 1e-10, "{verdict}");
        }
    }
}

#[test]
fn morley_and_specht_pass() {
    ["morley", "specht"].into_iter().for_each(assert_passes_everywhere);
}

#[test]
fn the_quintics_pass() {
    ["argyris", "bell"].into_iter().for_each(assert_passes_everywhere);
}

#[test]
fn the_split_triangles_pass() {
    ["hct", "reduced-hct"].into_iter().for_each(assert_passes_everywhere);
}

#[test]
fn the_rectangles_and_the_beam_pass() {
    for name in ["adini", "bogner-fox-schmit"] {
        assert_contains(on(&element(name), Distorted), &["on the patch along the axes, order 2", "PASS"]);
    }
    assert_eq!(letters(&on(&element("hermite-beam"), Rectangles)), "ABC");
}

#[test]
fn a_pass_says_if_it_needs_the_moments_at_the_ends_of_the_edges() {
    assert_contains(&on(&element("adini"), Rectangles).results[2].detail, &["slopes at its ends"]);
    assert_eq!(on(&element("bogner-fox-schmit"), Rectangles).results[2].detail, "exact but for round-off");
}

#[test]
fn the_failures_have_their_known_errors() {
    let known = [
        ("hermite", Distorted, [1.03672e-2, 1.34660e-2, 3.33101e-2], [5.49710e-1, 2.29326e-1, 8.09903e-1]),
        ("hermite", Parallel, [5.85385e-4, 2.69473e-4, 1.04306e-3], [4.05963e-1, 2.64286e-1, 7.23360e-1]),
        ("hermite", Crisscross, [1.35417e-2, 0.0, 1.35417e-2], [6.70613e-1, 0.0, 6.70613e-1]),
        ("hermite", Alternating, [1.52094e-2, 5.40123e-4, 1.52094e-2], [6.38091e-1, 2.33333e-1, 6.38091e-1]),
        ("bciz", Distorted, [8.18144e-3, 5.22109e-3, 8.19103e-3], [1.63548e-1, 1.20757e-1, 2.95699e-1]),
        ("bciz", Crisscross, [9.02778e-3, 0.0, 9.02778e-3], [1.76908e-1, 0.0, 1.76908e-1]),
        ("bciz", Alternating, [1.08910e-2, 0.0, 1.08910e-2], [1.51978e-1, 0.0, 1.51978e-1]),
    ];
    for (name, mesh, in_the_unknowns, in_the_curvature) in known {
        let verdict = attempt(&element(name), |options| {
            options.mesh = mesh;
            options.settings.physics = Some(Physics::Plate);
        })
        .unwrap();
        assert_eq!(letters(&verdict), "---", "{verdict}");
        for (index, field) in QUADRATICS.into_iter().enumerate() {
            let found = [largest_error(&verdict, field), curvature_error(&verdict, field)];
            let expected = [in_the_unknowns[index], in_the_curvature[index]];
            assert_relative_eq!(found[..], expected[..], max_relative = 1e-5, epsilon = 1e-10);
        }
    }
}

/// What was found for each unknown at the place of the largest error.
fn found_values(field: &Value) -> Vec<f64> {
    field["unknowns"].as_array().unwrap().iter().map(|unknown| unknown["found"].as_f64().unwrap()).collect()
}

#[test]
fn bciz_puts_77_360_at_the_centre_of_a_crossed_square() {
    let verdict = on_file(&element("bciz"), &star([0.5, 0.5]));
    assert_contains(&verdict.results[1].detail, &["u = x^2", "`value` at (0.5, 0.5) is 0.213889, not 0.25"]);
    assert_abs_diff_eq!(found_values(&field(&verdict, "x^2"))[..], [77.0 / 360.0, 1.0, 0.0], epsilon = 1e-13);
}

#[test]
fn bciz_misses_the_first_inner_node_of_the_distorted_patch() {
    let squared = field(&on(&element("bciz"), Distorted), "x^2");
    assert_eq!(squared["at"], json(&[0.04, 0.02]));
    assert_relative_eq!(
        found_values(&squared)[..],
        [1.50943936e-3, 8.02849252e-2, -8.18143791e-3],
        max_relative = 1e-8
    );
}

#[test]
fn bciz_needs_three_directions_and_equal_spacing() {
    assert!(letters(&on(&element("bciz"), Parallel)).starts_with("AB"));
    let unequal = on(&element("bciz"), Rectangles);
    assert_eq!(letters(&unequal), "---");
    assert_abs_diff_eq!(curvature_error(&unequal, "x^2"), 0.0297, epsilon = 5e-5);
}

#[test]
fn one_quadratic_that_passes_is_not_enough() {
    for mesh in [Crisscross, Alternating] {
        let verdict = on(&element("bciz"), mesh);
        assert!(curvature_error(&verdict, "x*y") < 1e-10 && !verdict.pass);
    }
}

#[test]
fn a_space_that_is_not_affine_invariant_fails_if_it_is_mapped() {
    let specht = plate_triangle(
        "space = ['P2', 'L1^2*L2 + L1*L2*L3*(3*L1 + L2 - L3)', 'L2^2*L3 + L1*L2*L3*(3*L2 - L3 + L1)/2',
                  'L3^2*L1 - 2*L1*L2*L3*(L1 - L2)']
         node = [{ at = [1, 0, 0], unknowns = ['value', 'dx', 'dy'], orbit = true }]",
    );
    let bell = plate_triangle(
        "space = ['P4', 'xi^5 - 5*xi^3*eta^2', 'eta^5 - 5*xi^2*eta^3', 'xi^3*eta^2 - xi^2*eta^3']
         node = [{ at = [1, 0, 0], unknowns = ['value', 'dx', 'dy', 'dxx', 'dxy', 'dyy'], orbit = true }]",
    );
    for (mapped, error) in [(specht, 0.238), (bell, 0.365)] {
        let verdict = on_file(&mapped, &macneal());
        assert_eq!(letters(&verdict), "---");
        assert_abs_diff_eq!(curvature_error(&verdict, "x^2"), error, epsilon = 5e-4);
    }
}

/// With the values at the vertices and at the centroid, and further nodes and moments.
fn on_four_values(space: &str, nodes: &str, moments: &str) -> Element {
    let values = "{ at = [1, 0, 0], orbit = true }, { at = ['1/3', '1/3', '1/3'] }";
    plate_triangle(&format!("space = [{space}]\nnode = [{values}, {nodes}]\n{moments}"))
}

#[test]
fn morley_with_a_bubble_passes_with_the_mean_of_the_normal_slope_and_fails_with_its_midpoint() {
    let space = "'P2', 'L1*L2*L3'";
    let with_means = on_four_values(space, "", "moment = [{ on = 'edges', of = 'dn', degree = 0 }]");
    let with_midpoints = on_four_values(space, "{ at = ['1/2', '1/2', 0], unknowns = ['dn'], orbit = true }", "");
    assert_eq!(letters(&on(&with_means, Distorted)), "ABC");
    assert_eq!(letters(&on(&with_midpoints, Distorted)), "---");
}

#[test]
fn neighbours_agree_on_the_normal_and_on_the_direction_of_an_edge() {
    let at_gauss_points = "{ at = ['1/2 + sqrt(3)/6', '1/2 - sqrt(3)/6', 0], unknowns = ['dn'], orbit = true }";
    let with_an_odd_weight = on_four_values("'P3'", "", "moment = [{ on = 'edges', of = 'dn', weights = ['1', 't'] }]");
    for element in [element("morley"), on_four_values("'P3'", at_gauss_points, ""), with_an_odd_weight] {
        assert_eq!(letters(&on_file(&element, &clockwise(star([0.4, 0.3]).shuffled(3)))), "ABC");
    }
}

#[test]
fn size_position_and_numbering_change_nothing() {
    let variants = |mesh: TestMesh| {
        [
            moved(mesh.clone(), |x, y| [1e-6 * x, 1e-6 * y]),
            moved(mesh.clone(), |x, y| [1e6 * x, 1e6 * y]),
            moved(mesh.clone(), |x, y| [x + 1e4, y - 3e4]),
            clockwise(mesh.shuffled(5)),
        ]
    };
    for mesh in variants(macneal()) {
        let verdict = on_file(&element("bciz"), &mesh);
        assert_eq!(letters(&verdict), "---");
        assert_relative_eq!(curvature_error(&verdict, "x^2"), 1.63548e-1, max_relative = 1e-5);
    }
    for mesh in variants(star([0.4, 0.3])) {
        assert_eq!(letters(&on_file(&element("argyris"), &mesh)), "ABC");
        assert_contains(&on_file(&nearly_specht(), &mesh).results[0].detail, &["do not balance"]);
    }
}

#[test]
fn an_element_passes_up_to_its_degree() {
    let mesh = star([0.4, 0.3]);
    for (name, degree) in [("argyris", 5), ("bell", 4), ("hct", 3), ("morley", 2)] {
        assert_eq!(letters(&attempt_on_file(&element(name), &mesh, degree).unwrap()), "ABC", "{name}");
        assert!(letters(&attempt_on_file(&element(name), &mesh, degree + 1).unwrap()).ends_with("--"), "{name}");
    }
    let beam = |order| letters(&attempt(&element("hermite-beam"), |options| options.order = order).unwrap());
    // A beam's nodal values are right under any load, so only the error between them shows.
    assert_eq!([beam(3), beam(4)], ["ABC", "A--"]);
}

#[test]
fn thin_cells_leave_a_sound_element_undecided_at_worst() {
    for height in [1e-2, 1e-4] {
        let askew = moved(star([0.4, height]), |x, y| [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]);
        for name in ["argyris", "bell"] {
            match attempt_on_file(&element(name), &askew, 2) {
                Ok(verdict) => assert!(verdict.pass, "{verdict}"),
                Err(error) => assert_contains(error, &["cannot be decided"]),
            }
        }
        assert!(!on_file(&element("bciz"), &askew).pass);
    }
}

#[test]
fn cells_that_are_admitted_as_rectangles_or_as_straight_are_tested_as_such() {
    for name in ["adini", "bogner-fox-schmit"] {
        assert_eq!(letters(&on_file(&element(name), &quarters([0.5 + 4e-9, 0.5 - 3e-9]))), "ABC");
        assert_refused(attempt_on_file(&element(name), &quarters([0.5001, 0.5]), 2), &["only for rectangles"]);
    }
    let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    let middles = [[0.5, 0.0], [1.0, 0.5], [0.5, 1.0], [0.0, 0.5], [0.5 + 5e-9, 0.5]];
    let nearly_straight = mesh_of(&[&corners[..], &middles].concat(), &[&[0, 1, 2, 4, 5, 8], &[0, 2, 3, 8, 6, 7]]);
    assert_eq!(letters(&on_file(&element("morley"), &nearly_straight)), "ABC");
}

fn specht_with(change: &str) -> Element {
    parsed(&catalogue_text("specht").replace("6*t^2 - 6*t + 1", &format!("6*t^2 - 6*t + 1 + {change}")))
}

/// The change is orthogonal to a linear slope, so the quadratics stay in the span.
fn nearly_specht() -> Element {
    specht_with("(20*t^3 - 30*t^2 + 12*t - 1)/10^12")
}

#[test]
fn exact_arithmetic_finds_a_defect_below_round_off() {
    let unbalanced = on(&nearly_specht(), Distorted);
    assert_eq!(letters(&unbalanced), "---");
    assert!(unbalanced.results.iter().all(|result| result.error.unwrap() < 1e-9));
    assert_contains(&unbalanced.results[0].detail, &["in exact arithmetic", "do not balance"]);

    let incomplete = on(&specht_with("1/10^12"), Distorted);
    assert!(!incomplete.pass);
    assert_contains(&incomplete.results[1].detail, &["in exact arithmetic", "not in the span"]);
}

#[test]
fn exact_arithmetic_does_not_blame_an_element_for_rounded_coordinates() {
    let turned = |mesh| moved(mesh, |x, y| [x * 1f64.cos() - y * 1f64.sin(), x * 1f64.sin() + y * 1f64.cos()]);
    let nodes = [[0.0, 0.0], [1.0, 0.0], [2.0, 1.0], [2.0, 2.0], [1.0, 2.0], [0.0, 1.0], [1.0 + 1e-13, 1.0]];
    let three_directions = mesh_of(&nodes, &[&[0, 1, 6], &[1, 2, 6], &[2, 3, 6], &[3, 4, 6], &[4, 5, 6], &[5, 0, 6]]);
    assert!(letters(&on_file(&element("bciz"), &turned(three_directions))).starts_with("AB"));
    assert_contains(on_file(&nearly_specht(), &turned(star([0.4, 0.3]))), &["vertices rounded", "do not balance"]);
}

#[test]
fn the_nonparametric_rotated_element_passes_where_the_parametric_one_fails() {
    assert_eq!(letters(&on(&element("rannacher-turek-nonparametric"), Distorted)), "ABCABC");
    assert!(letters(&on(&element("rannacher-turek"), Distorted)).ends_with("--"));
}

#[test]
fn split_linear_elements_pass_at_order_one_only() {
    let triangle = "cell = 'triangle'\nspace = ['P1']
        node = [{ at = [1, 0, 0], orbit = true }, { at = ['1/2', '1/2', 0], orbit = true }]";
    let quadrilateral = "cell = 'quadrilateral'\nspace = ['Q1']
        node = [{ at = [1, 1], orbit = true }, { at = [1, 0], orbit = true }, { at = [0, 0] }]";
    for text in [triangle, quadrilateral] {
        let split = parsed(&format!("split = 'midpoints'\nsmoothness = 0\n{text}"));
        assert_eq!(letters(&on(&split, Distorted)), "ABCABC");
        assert!(letters(&attempt(&split, |options| options.order = 2).unwrap()).ends_with("--"));
    }
}

#[test]
fn the_hermite_triangle_is_sound_for_equations_of_second_order() {
    for physics in [Physics::Poisson, Physics::Elasticity] {
        let verdict = attempt(&element("hermite"), |options| {
            options.settings.physics = Some(physics);
            options.order = 3;
        });
        assert_eq!(letters(&verdict.unwrap()), "ABC");
    }
}

#[test]
fn a_mechanism_is_found_at_any_size() {
    let hinged = parsed(
        "cell = 'interval'\nphysics = 'plate'\nspace = ['P3']
         node = [{ at = [-1] }, { at = [1] }, { at = [0], unknowns = ['value', 'dx'] }]",
    );
    assert_contains(&on(&hinged, Distorted).results[2].detail, &["singular", "mechanism"]);

    let folder = Folder::new();
    let tiny = moved(quarters([0.5, 0.5]), |x, y| [1e-6 * x, 3e-6 * y]);
    let verdict = attempt(&element("bogner-fox-schmit"), |options| {
        options.settings = with_rule("1x1");
        options.mesh = PatchMesh::File(folder.write("tiny.msh", tiny.bytes(Form::Text2)));
    });
    assert_contains(&verdict.unwrap().results[2].detail, &["singular", "mechanism", "largest at"]);
}

#[test]
fn what_does_not_fit_is_refused() {
    for mesh in [Parallel, Parallelogram, Trapezoid] {
        let refusal = attempt(&element("adini"), |options| options.mesh = mesh);
        assert_refused(refusal, &["adini is only for rectangles", "--mesh rectangles"]);
    }
    let as_a_plate = |name| attempt(&element(name), |options| options.settings.physics = Some(Physics::Plate));
    assert_refused(as_a_plate("T6"), &["T6 cannot be a plate", "no derivative"]);
    assert_refused(as_a_plate("Hex8"), &["a plate is plane", "Hex8"]);
}

#[cfg(feature = "cli")]
#[test]
fn the_command_chooses_the_patch_unless_it_is_told() {
    let folder = Folder::new();
    assert_eq!(folder.run("patch adini").code, 0);
    folder.refuses("patch adini --mesh distorted", &["only for rectangles", "the distorted patch"]);
    assert_contains(folder.run("patch morley --mesh criss-cross").out, &["the crisscross patch, order 2"]);
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn a_verdict_holds_on_any_convex_patch(x in 0.3..0.45, y in 0.3..0.7, shear in -1.0..1.0, seed: u64) {
        let sheared = |mesh: TestMesh| moved(mesh, |x, y| [x + shear * y, y]).shuffled(seed);
        let triangles = sheared(star([x, y]));
        prop_assert!(on_file(&element("morley"), &triangles).pass);
        prop_assert!(on_file(&element("specht"), &triangles).pass);
        prop_assert!(!on_file(&element("bciz"), &triangles).pass);
        prop_assert!(on_file(&element("rannacher-turek-nonparametric"), &sheared(quarters([x, y]))).results[2].pass);
    }
}
