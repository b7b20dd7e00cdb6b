//! The assembled patch tests, against what the literature expects.

use crate::mesh_files::{Form, TestMesh};
use crate::support::*;
use patchlab::{Element, Geometry, PatchMesh, PatchOptions, Problem, patch};
use proptest::prelude::*;

/// Tests A, B and C for Poisson and then for elasticity: a letter for a pass, and a dash for a failure.
fn outcome_of(element: &Element, adjust: impl FnOnce(&mut PatchOptions)) -> String {
    let mut options = PatchOptions::default();
    adjust(&mut options);
    patch(element, &options).unwrap().results.iter().map(|result| if result.pass { result.test } else { '-' }).collect()
}

fn outcome(name: &str, adjust: impl FnOnce(&mut PatchOptions)) -> String {
    outcome_of(&element(name), adjust)
}

const PASSES: &str = "ABCABC";
const FAILS: &str = "------";

#[test]
fn incompatible_modes() {
    assert_eq!(outcome("Q6", |_| ()), FAILS);
    assert_eq!(outcome("Q6", |options| options.mesh = PatchMesh::Parallelogram), PASSES);
    assert_eq!(outcome("QM6", |_| ()), PASSES);
    let solid = format!(
        "{}{}",
        catalogue_text("Hex8"),
        ["xi", "eta", "zeta"].map(|axis| format!("[[mode]]\nbasis = '1 - {axis}^2'\n")).concat()
    );
    assert_eq!(outcome_of(&parsed(&solid), |_| ()), FAILS);
    assert_eq!(outcome_of(&parsed(&format!("mode_correction = 'taylor'\n{solid}")), |_| ()), PASSES);
}

#[test]
fn a_singular_system_fails_with_its_mechanism() {
    assert_eq!(outcome("Q4", |options| options.settings = with_rule("1x1")), "AB-AB-");
    assert_eq!(outcome("crouzeix-raviart", |_| ()), "ABCAB-");
    let result = patch(&element("crouzeix-raviart"), &PatchOptions::default()).unwrap().results.remove(5);
    assert_eq!(result.error, None);
    assert_contains(result.detail, &["singular", "mechanism", "largest at"]);
    // The bubble has no gradient at the centre, so this rule gives it a stiffness that is only round-off.
    assert!(outcome("T4", |options| options.settings = with_rule("degree:1")).ends_with("--"));
}

#[test]
fn higher_orders() {
    for (name, distorted) in
        [("T6", true), ("Q9", true), ("Q8", false), ("Tet10", true), ("Hex27", true), ("Hex20", false)]
    {
        assert_eq!(outcome(name, |options| options.order = 2), if distorted { PASSES } else { FAILS }, "{name}");
        assert_eq!(
            outcome(name, |options| (options.order, options.mesh) = (2, PatchMesh::Parallelogram)),
            PASSES,
            "{name}"
        );
    }
    assert_eq!(outcome("T6", |options| options.order = 3), FAILS);
    assert_eq!(
        outcome("T10", |options| (options.order, options.with) = (3, Some(element("lagrange-quadrilateral-3")))),
        PASSES
    );
    assert_eq!(outcome("lagrange-tetrahedron-4", |options| options.order = 2), PASSES);
}

#[test]
fn the_t7_study() {
    let run = |name: &str, with: Option<&str>, geometry| {
        outcome(name, |options| (options.with, options.settings.geometry) = (with.map(element), Some(geometry)))
    };
    for name in ["T7", "T6-from-T7", "T6-from-T7-positive"] {
        assert_eq!([run(name, None, Geometry::Vertices), run(name, None, Geometry::Isoparametric)], [FAILS, PASSES]);
    }
    for geometry in [Geometry::Vertices, Geometry::Isoparametric] {
        assert_eq!(
            [run("T7", Some("T6"), geometry), run("T7", Some("Q8"), geometry), run("T6", Some("T7"), geometry)],
            [FAILS; 3]
        );
        assert_eq!(
            [run("T6-bubble", None, geometry), run("T6-bubble", Some("T6"), geometry), run("T6", Some("Q8"), geometry)],
            [PASSES; 3]
        );
    }
}

#[test]
fn a_small_defect_is_no_round_off() {
    let nodes = [("[1, 0, 0]", "L1 + 1e-6*L1*(L2*(L1 - L2) + L3*(L1 - L3))")];
    // Its mean on each edge is zero, so the residual of test A is only of the order of its square.
    assert_eq!(outcome_of(&parsed(&orbits("triangle", &nodes)), |_| ()), "A--A--");
}

#[test]
fn a_close_approximation_is_no_pass() {
    let mut options = PatchOptions::default();
    options.order = 16;
    assert_refused(patch(&element("lagrange-interval-15"), &options), &["cannot be decided", "below the order"]);
}

#[test]
fn elements_that_cannot_be_joined() {
    for (first, second) in [("T3", "Tet4"), ("Tet4", "Hex8"), ("T3", "crouzeix-raviart")] {
        let mut options = PatchOptions::default();
        options.with = Some(element(second));
        assert_refused(patch(&element(first), &options), &["cannot be joined"]);
    }
}

#[test]
fn macneal_and_harders_stresses_give_their_displacements() {
    let folder = Folder::new();
    folder.write("patch.msh", TestMesh::macneal_harder(false).bytes(Form::Text4));
    let traction = |on: &str, force: &str| format!("[[boundary]]\non = '{on}'\ntraction = {force}\n");
    let text = "element = 'QM6'\nmesh = 'patch.msh'\nphysics = 'plane-stress'\nmaterial = { E = 1e6, nu = 0.25 }\n\
                exact = ['(x + y/2)/1000', '(y + x/2)/1000']\n[[boundary]]\non = ['left', 'bottom']\ndisplacement = ['(x + y/2)/1000', '(y + x/2)/1000']\n";
    let text = format!("{text}{}{}", traction("right", "['4000/3', 400]"), traction("top", "[400, '4000/3']"));
    assert!(Problem::load(folder.write("patch.toml", text)).unwrap().solve().unwrap().errors.unwrap().h1 < 1e-16);
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_verdict_ignores_size_position_rotation_and_numbering(size in -9..9, shift in -1e4..1e4f64, angle in 0.0..7.0f64, seed: u64, mirrored: bool) {
        let cases = [("T6", "full", PASSES), ("T7", "full", FAILS), ("crouzeix-raviart", "full", "ABCAB-"), ("QM6", "full", PASSES), ("Q6", "full", FAILS), ("Q4", "1x1", "AB-AB-")];
        for (name, rule, expected) in cases {
            let mut mesh = TestMesh::macneal_harder(element(name).cell() == patchlab::Cell::Triangle).shuffled(seed);
            for [x, y, _] in &mut mesh.nodes {
                let turned = [*x * angle.cos() - *y * angle.sin(), (*x * angle.sin() + *y * angle.cos()) * if mirrored { -1.0 } else { 1.0 }];
                [*x, *y] = turned.map(|coordinate| (coordinate + shift) * 10f64.powi(size));
            }
            let folder = Folder::new();
            let file = PatchMesh::File(folder.write("patch.msh", mesh.bytes(Form::Binary4)));
            prop_assert_eq!(outcome(name, |options| (options.mesh, options.settings) = (file, with_rule(rule))), expected, "{}", name);
        }
    }
}
