//! The assembled patch tests, against what the literature expects.

use crate::mesh_files::{Form, TestMesh};
use crate::support::*;
use patchlab::{Cell, Element, Geometry, Material, PatchMesh, PatchOptions, Physics, Problem, patch};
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
    let modes = ["xi", "eta", "zeta"].map(|axis| format!("[[mode]]\nbasis = '1 - {axis}^2'\n"));
    let solid = catalogue_text("Hex8") + &modes.concat();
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
    let on_the_distorted_patch =
        [("T6", PASSES), ("Q9", PASSES), ("Q8", FAILS), ("Tet10", PASSES), ("Hex27", PASSES), ("Hex20", FAILS)];
    for (name, expected) in on_the_distorted_patch {
        assert_eq!(outcome(name, |options| options.order = 2), expected, "{name}");
        let on_parallelograms = outcome(name, |options| {
            options.order = 2;
            options.mesh = PatchMesh::Parallelogram;
        });
        assert_eq!(on_parallelograms, PASSES, "{name}");
    }
    assert_eq!(outcome("T6", |options| options.order = 3), FAILS);
    let mixed_cubics = outcome("T10", |options| {
        options.order = 3;
        options.with = Some(element("lagrange-quadrilateral-3"));
    });
    assert_eq!(mixed_cubics, PASSES);
    assert_eq!(outcome("lagrange-tetrahedron-4", |options| options.order = 2), PASSES);
}

#[test]
fn the_t7_study() {
    let run = |name: &str, with: Option<&str>, geometry| {
        outcome(name, |options| {
            options.with = with.map(element);
            options.settings.geometry = Some(geometry);
        })
    };
    for name in ["T7", "T6-from-T7", "T6-from-T7-positive"] {
        assert_eq!(run(name, None, Geometry::Vertices), FAILS, "{name}");
        assert_eq!(run(name, None, Geometry::Isoparametric), PASSES, "{name}");
    }
    for geometry in [Geometry::Vertices, Geometry::Isoparametric] {
        assert_eq!(run("T7", Some("T6"), geometry), FAILS);
        assert_eq!(run("T7", Some("Q8"), geometry), FAILS);
        assert_eq!(run("T6", Some("T7"), geometry), FAILS);
        assert_eq!(run("T6-bubble", None, geometry), PASSES);
        assert_eq!(run("T6-bubble", Some("T6"), geometry), PASSES);
        assert_eq!(run("T6", Some("Q8"), geometry), PASSES);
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
fn an_undecided_test_hides_no_clear_failure() {
    // Degree 12 does not hold x^13. Test A sees that, and the solution of test C comes within round-off.
    let mut options = PatchOptions::default();
    options.order = 13;
    let verdict = patch(&element("lagrange-interval-12"), &options).unwrap();
    assert!(!verdict.pass);
    assert_contains(&verdict.results[0].detail, &["x^13", "interior residual"]);
    let undecided = &verdict.results[2];
    assert!(!undecided.pass);
    assert_contains(&undecided.detail, &["undecided", "below the order"]);
    assert_eq!(json(undecided)["undecided"], true);
}

#[test]
fn an_ill_conditioned_system_is_not_taken_for_a_mechanism() {
    let mut options = PatchOptions::default();
    options.settings.physics = Some(Physics::PlaneStrain);
    options.settings.material = Material::new(1.0, 0.5 - 1e-14).unwrap();
    assert_refused(patch(&element("T6"), &options), &["cannot be decided", "ill-conditioned"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_mesh_file_is_read_once_for_two_elements() {
    fn bytes_read_by_this_thread() -> Option<usize> {
        let counters = std::fs::read_to_string("/proc/thread-self/io").ok()?;
        counters.lines().find_map(|line| line.strip_prefix("rchar: "))?.parse().ok()
    }
    const PADDING: usize = 1_000_000;
    let mut bytes = TestMesh::macneal_harder(true).bytes(Form::Text4);
    bytes.extend(format!("$Comments\n{}\n$EndComments\n", "x".repeat(PADDING)).bytes());
    let folder = Folder::new();
    let file = PatchMesh::File(folder.write("patch.msh", bytes));

    // Not every kernel counts.
    let Some(before) = bytes_read_by_this_thread() else { return };
    let found = outcome("T6", |options| {
        options.mesh = file;
        options.with = Some(element("T6-bubble"));
    });
    assert_eq!(found, PASSES);
    assert_eq!((bytes_read_by_this_thread().unwrap() - before) / PADDING, 1);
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
    let text = "
        element = 'QM6'
        mesh = 'patch.msh'
        physics = 'plane-stress'
        material = { E = 1e6, nu = 0.25 }
        exact = ['(x + y/2)/1000', '(y + x/2)/1000']
        [[boundary]]
        on = ['left', 'bottom']
        displacement = ['(x + y/2)/1000', '(y + x/2)/1000']
        [[boundary]]
        on = 'right'
        traction = ['4000/3', 400]
        [[boundary]]
        on = 'top'
        traction = [400, '4000/3']
    ";
    let solution = Problem::load(folder.write("patch.toml", text)).unwrap().solve().unwrap();
    assert!(solution.errors.unwrap().h1 < 1e-16);
}

/// A rotation, perhaps a reflection, a shift along the diagonal, and then a scaling.
#[derive(Debug)]
struct Similarity {
    angle: f64,
    is_mirrored: bool,
    shift: f64,
    scale: f64,
}

impl Similarity {
    fn of(&self, [x, y, z]: [f64; 3]) -> [f64; 3] {
        let (sin, cos) = self.angle.sin_cos();
        let handedness = if self.is_mirrored { -1.0 } else { 1.0 };
        let turned = [x * cos - y * sin, (x * sin + y * cos) * handedness];
        let [x, y] = turned.map(|coordinate| (coordinate + self.shift) * self.scale);
        [x, y, z]
    }
}

prop_compose! {
    fn similarities()(size in -9..9, shift in -1e4..1e4f64, angle in 0.0..7.0f64, is_mirrored: bool) -> Similarity {
        Similarity { angle, is_mirrored, shift, scale: 10f64.powi(size) }
    }
}

fn assert_verdicts_on_a_moved_patch(similarity: &Similarity, seed: u64) {
    let cases = [
        ("T6", "full", PASSES),
        ("T7", "full", FAILS),
        ("crouzeix-raviart", "full", "ABCAB-"),
        ("QM6", "full", PASSES),
        ("Q6", "full", FAILS),
        ("Q4", "1x1", "AB-AB-"),
    ];
    for (name, rule, expected) in cases {
        let mut mesh = TestMesh::macneal_harder(element(name).cell() == Cell::Triangle).shuffled(seed);
        for node in &mut mesh.nodes {
            *node = similarity.of(*node);
        }
        let folder = Folder::new();
        let found = outcome(name, |options| {
            options.mesh = PatchMesh::File(folder.write("patch.msh", mesh.bytes(Form::Binary4)));
            options.settings = with_rule(rule);
        });
        assert_eq!(found, expected, "{name}");
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_verdict_ignores_size_position_rotation_and_numbering(similarity in similarities(), seed: u64) {
        assert_verdicts_on_a_moved_patch(&similarity, seed);
    }
}

/// Four quadrilaterals, or eight triangles, in a strip of length 2.
fn strip(folder: &Folder, element: &Element, width: f64) -> PatchMesh {
    let mut text = "*NODE\n".to_owned();
    for node in 0..9 {
        let shift = if node == 4 { 0.1 } else { 0.0 };
        text += &format!("{}, {}, {}\n", node + 1, f64::from(node % 3) + shift, (f64::from(node / 3) + shift) * width);
    }
    let is_a_triangle = element.cell() == patchlab::Cell::Triangle;
    text += if is_a_triangle { "*ELEMENT, TYPE=CPS3\n" } else { "*ELEMENT, TYPE=CPS4\n" };
    for first in [1, 2, 4, 5] {
        let [a, b, c, d] = [first, first + 1, first + 4, first + 3];
        text += &match is_a_triangle {
            true => format!("{first}, {a}, {b}, {c}\n{}, {a}, {c}, {d}\n", first + 10),
            false => format!("{first}, {a}, {b}, {c}, {d}\n"),
        };
    }
    PatchMesh::File(folder.write("strip.inp", &text))
}

#[track_caller]
fn assert_does_not_fail(element: &Element, options: &PatchOptions) {
    match patch(element, options) {
        Ok(verdict) => assert!(verdict.pass, "{verdict}"),
        Err(error) => assert_contains(error, &["cannot be decided"]),
    }
}

#[test]
fn round_off_on_a_sliver_is_no_fault_of_a_conforming_element() {
    let folder = Folder::new();
    let mut options = PatchOptions::default();
    for sound in ["T6", "T10", "Q9"].map(element) {
        for width in [1e-3, 1e-4, 1e-5, 1e-6] {
            options.mesh = strip(&folder, &sound, width);
            assert_does_not_fail(&sound, &options);
        }
    }
    options.mesh = strip(&folder, &element("Q4"), 1e-4);
    options.settings.rule = "1x1".parse().unwrap();
    assert_contains(patch(&element("Q4"), &options).unwrap(), &["FAIL", "a mechanism"]);
}

#[test]
fn nor_is_a_nearly_incompressible_material() {
    let mut options = PatchOptions::default();
    options.settings.physics = Some(patchlab::Physics::PlaneStrain);
    for nu in [0.4999, 0.499999999, 0.4999999999999, 0.499999999999999, -0.999999999999999] {
        options.settings.material = patchlab::Material::new(1.0, nu).unwrap();
        for sound in [element("T3"), element("Q4"), element("Q9"), case("fekete3")] {
            assert_does_not_fail(&sound, &options);
        }
    }
    options.settings.material = patchlab::Material::new(1.0, 0.4999).unwrap();
    options.settings.rule = "1x1".parse().unwrap();
    assert_contains(patch(&element("Q4"), &options).unwrap(), &["FAIL", "a mechanism"]);
}
