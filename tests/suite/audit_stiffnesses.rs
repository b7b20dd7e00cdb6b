//! The audit of stiffness routines, through closures.

use crate::support::{assert_contains, assert_refused, element, json, parsed, seeded, with_rule};
use approx::assert_relative_eq;
use patchlab::{
    AuditedCell, Element, Physics, PlacedCell, Settings, StiffnessAudit, StiffnessAuditOptions, StiffnessCheckId,
    audit_stiffness,
};
use proptest::prelude::*;

const CORNERS: [[f64; 2]; 4] = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];

/// A point and its weight.
type Rule = Vec<([f64; 2], f64)>;

fn two_by_two() -> Rule {
    CORNERS.iter().map(|corner| (corner.map(|sign| sign / 3f64.sqrt()), 1.0)).collect()
}

fn one_point() -> Rule {
    vec![([0.0, 0.0], 4.0)]
}

/// The gradients of the bilinear functions in space, and the Jacobian's determinant.
fn gradients(cell: &AuditedCell, [xi, eta]: [f64; 2]) -> ([[f64; 2]; 4], f64) {
    let local = CORNERS.map(|[a, b]| [a * (1.0 + b * eta) / 4.0, b * (1.0 + a * xi) / 4.0]);
    let j = |row: usize, column: usize| (0..4).map(|node| cell.nodes[node][row] * local[node][column]).sum::<f64>();
    let determinant = j(0, 0) * j(1, 1) - j(0, 1) * j(1, 0);
    let in_space = |[p, q]: [f64; 2]| [j(1, 1) * p - j(1, 0) * q, j(0, 0) * q - j(0, 1) * p].map(|g| g / determinant);
    (local.map(in_space), determinant)
}

/// The textbook's bilinear quadrilateral, with Lamé's constants given.
fn quadrilateral(cell: &AuditedCell, rule: &Rule, lambda: f64, mu: f64) -> Vec<f64> {
    let mut matrix = vec![0.0; 64];
    for &(point, weight) in rule {
        let (g, determinant) = gradients(cell, point);
        for (index, entry) in matrix.iter_mut().enumerate() {
            let [i, a, j, b] = [index / 16, index / 8 % 2, index % 8 / 2, index % 2];
            let dot = if a == b { g[i][0] * g[j][0] + g[i][1] * g[j][1] } else { 0.0 };
            *entry += weight * determinant * (lambda * g[i][a] * g[j][b] + mu * (g[i][b] * g[j][a] + dot));
        }
    }
    matrix
}

fn shear_modulus(cell: &AuditedCell) -> f64 {
    cell.young / (2.0 * (1.0 + cell.nu))
}

fn lambda(cell: &AuditedCell) -> f64 {
    2.0 * shear_modulus(cell) * cell.nu / (1.0 - 2.0 * cell.nu)
}

fn plane_strain(cell: &AuditedCell, rule: &Rule) -> Vec<f64> {
    quadrilateral(cell, rule, lambda(cell), shear_modulus(cell))
}

fn plane_stress(cell: &AuditedCell) -> Vec<f64> {
    quadrilateral(cell, &two_by_two(), cell.young * cell.nu / (1.0 - cell.nu * cell.nu), shear_modulus(cell))
}

fn sound(cell: &AuditedCell) -> Vec<f64> {
    plane_strain(cell, &two_by_two())
}

fn audited(routine: impl FnMut(&AuditedCell) -> Vec<f64>) -> StiffnessAudit {
    audit_stiffness(&element("Q4"), Physics::PlaneStrain, routine, &Default::default()).unwrap()
}

/// A mark for each check: `+` for a pass, `-` for a failure and `?` for neither.
fn marks(audit: &StiffnessAudit) -> String {
    assert_eq!(audit.pass, audit.to_string().contains(": PASS"));
    audit.checks.iter().map(|check| check.pass.map_or('?', |pass| if pass { '+' } else { '-' })).collect()
}

fn value(audit: &StiffnessAudit, benchmark: usize, element: &str, mesh: &str) -> f64 {
    let results = &audit.benchmarks[benchmark].results;
    results.iter().find(|result| result.element == element && result.mesh == mesh).unwrap().value
}

fn sum(first: Vec<f64>, second: Vec<f64>) -> Vec<f64> {
    first.iter().zip(second).map(|(a, b)| a + b).collect()
}

/// Our own matrices, as a routine would give them.
fn own_routine(element: &Element, settings: Settings) -> impl FnMut(&AuditedCell) -> Vec<f64> {
    let corners = if element.name().starts_with(['Q', 'H']) {
        1 << element.cell().dimension()
    } else {
        element.cell().dimension() + 1
    };
    move |cell| {
        let mut settings = settings.clone();
        settings.material = patchlab::Material::new(cell.young, cell.nu).unwrap();
        let placed = PlacedCell::new(element.cell(), &cell.nodes[..corners]).unwrap();
        patchlab::stiffness(element, Some(&placed), &settings).unwrap().matrix.concat()
    }
}

fn audit_of_our_own(name: &str, physics: Physics, rule: &str, digits: usize) -> StiffnessAudit {
    let like = element(name);
    let mut settings = with_rule(rule);
    settings.physics = Some(physics);
    let mut routine = own_routine(&like, settings);
    let printed = |entry: &f64| format!("{entry:.*e}", digits - 1).parse().unwrap();
    audit_stiffness(&like, physics, |cell| routine(cell).iter().map(printed).collect(), &Default::default()).unwrap()
}

#[test]
fn the_textbook_quadrilateral_passes_with_the_published_deflections() {
    let in_plane_stress = audit_stiffness(&element("Q4"), Physics::PlaneStress, plane_stress, &Default::default());
    for audit in [audited(sound), in_plane_stress.unwrap()] {
        audit.assert_pass();
        assert_eq!((marks(&audit).as_str(), audit.digits), ("++++++++", None));
        // Cook's membrane as the literature has it, and MacNeal and Harder's cantilever.
        assert_relative_eq!(value(&audit, 0, "routine", "2"), 11.845, epsilon = 1e-3);
        assert_relative_eq!(value(&audit, 0, "routine", "16"), 23.43, epsilon = 5e-3);
        assert_relative_eq!(value(&audit, 2, "routine", "regular"), 0.093, epsilon = 5e-4);
        assert_relative_eq!(value(&audit, 1, "routine", "8"), value(&audit, 1, "Q4", "8"), max_relative = 1e-7);
    }
}

#[test]
fn selective_integration_passes_and_does_not_lock() {
    let audit = audited(|cell| {
        sum(
            quadrilateral(cell, &two_by_two(), 0.0, shear_modulus(cell)),
            quadrilateral(cell, &one_point(), lambda(cell), 0.0),
        )
    });
    audit.assert_pass();
    assert!(value(&audit, 1, "routine", "16") > 18.0 && value(&audit, 1, "Q4", "16") < 6.0);
}

#[test]
fn one_point_leaves_the_two_hourglass_modes() {
    let audit = audited(|cell| plane_strain(cell, &one_point()));
    assert_eq!(marks(&audit), "++-++++-");
    assert_contains(&audit, &["2 modes without energy", "(1, 0, -1, 0, 1, 0, -1, 0)", "a mechanism takes no energy"]);
}

#[test]
fn a_negative_energy_is_a_spurious_mode() {
    // The linear fields keep their energy, and the hourglass gets the opposite of its own.
    let rule = two_by_two().into_iter().map(|(point, weight)| (point, -weight)).chain([([0.0, 0.0], 8.0)]).collect();
    let audit = audited(|cell| plane_strain(cell, &rule));
    assert_eq!(&marks(&audit)[..6], "++-+++");
    assert_contains(&audit, &["2 modes of negative energy", "not positive definite"]);
}

#[test]
fn an_unsymmetric_matrix_is_not_assembled() {
    let audit = audited(|cell| {
        let mut matrix = sound(cell);
        matrix[8 + 4] += 1e-6;
        matrix
    });
    assert_eq!(marks(&audit), "--+--???");
    assert_contains(&audit.get(StiffnessCheckId::Symmetric).detail, &["K(2, 5) is", "K(5, 2) is"]);
    assert!(audit.benchmarks.is_empty());
}

#[test]
fn the_vector_laplacian_resists_a_rotation() {
    let audit = audited(|cell| {
        let mut matrix = vec![0.0; 64];
        for (point, weight) in two_by_two() {
            let (g, determinant) = gradients(cell, point);
            for (index, entry) in matrix.iter_mut().enumerate().filter(|(index, _)| index / 8 % 2 == index % 2) {
                let [i, j] = [index / 16, index % 8 / 2];
                *entry += weight * determinant * (g[i][0] * g[j][0] + g[i][1] * g[j][1]);
            }
        }
        matrix
    });
    assert_eq!(marks(&audit), "+-+++++-");
    // The force is the integral of grad N over the square, which is 1 at each node.
    assert_contains(&audit, &["a unit rotation about z needs the force 1.000e0 at node 1 along x"]);
}

#[test]
fn shear_at_the_centre_in_global_axes_depends_on_the_frame() {
    let audit = audited(|cell| {
        let shear = |rule: Rule, sign: f64| {
            let mut matrix = vec![0.0; 64];
            for (point, weight) in rule {
                let (g, determinant) = gradients(cell, point);
                let strain = |row: usize| g[row / 2][1 - row % 2];
                for (index, entry) in matrix.iter_mut().enumerate() {
                    *entry += sign * weight * determinant * shear_modulus(cell) * strain(index / 8) * strain(index % 8);
                }
            }
            matrix
        };
        sum(sum(sound(cell), shear(two_by_two(), -1.0)), shear(one_point(), 1.0))
    });
    assert_eq!(marks(&audit), "+++-++++");
    assert_contains(&audit, &["turned by 37 degrees"]);
}

#[test]
fn a_matrix_that_depends_on_the_place_is_caught() {
    let thickening =
        |cell: &AuditedCell| 1.0 + 1e-3 * cell.nodes.iter().map(|node| node[0].powi(2) + node[1].powi(2)).sum::<f64>();
    let audit = audited(|cell| sound(cell).iter().map(|entry| entry * thickening(cell)).collect());
    assert_contains(&audit.get(StiffnessCheckId::FrameInvariance).detail, &["moved by (2.5, -1.5)"]);
}

#[test]
fn a_rule_that_favours_one_axis_depends_on_the_numbering() {
    let rule = two_by_two().into_iter().map(|([xi, eta], weight)| ([xi, eta * 3f64.sqrt()], weight)).collect();
    let audit = audited(|cell| plane_strain(cell, &rule));
    assert_eq!(marks(&audit), "++++-+++");
    assert_contains(&audit, &["with its nodes in the order 2 3 4 1"]);
}

#[test]
fn wilsons_element_passes_only_on_parallelograms_and_taylors_on_both() {
    let wilson = audit_of_our_own("Q6", Physics::PlaneStrain, "full", 17);
    assert_eq!(marks(&wilson), "+++++---");
    assert_contains(
        &wilson.get(StiffnessCheckId::PatchA).detail,
        &["on the distorted patch the field", "on parallelograms it holds"],
    );
    assert_eq!(marks(&audit_of_our_own("Q6", Physics::PlaneStrain, "full", 6)), "+++++---");

    let taylor = audit_of_our_own("QM6", Physics::PlaneStrain, "full", 17);
    taylor.assert_pass();
    assert_relative_eq!(value(&taylor, 1, "routine", "4"), value(&taylor, 1, "QM6", "4"), max_relative = 1e-7);
}

#[test]
fn sound_elements_pass_on_every_cell_with_all_digits_and_with_six() {
    let cases = [
        ("lagrange-interval-2", Physics::Elasticity),
        ("T3", Physics::PlaneStrain),
        ("T10", Physics::Poisson),
        ("Q8", Physics::PlaneStrain),
        ("Tet10", Physics::Poisson),
        ("Hex8", Physics::Solid),
        ("Hex20", Physics::Poisson),
    ];
    for (name, physics) in cases {
        let full = audit_of_our_own(name, physics, "full", 17);
        full.assert_pass();
        assert_eq!(full.digits, None, "{name}");
        assert_eq!(full.benchmarks.len(), if physics == Physics::Poisson || name.contains("interval") { 0 } else { 3 });

        let short = audit_of_our_own(name, physics, "full", 6);
        short.assert_pass();
        assert!(matches!(short.digits, Some(5..=7)), "{name}: {:?}", short.digits);
    }
}

#[test]
fn a_mode_that_no_patch_shows_is_still_spurious() {
    assert_eq!(marks(&audit_of_our_own("Q8", Physics::PlaneStrain, "2x2", 17)), "++-+++++");
    assert_contains(audit_of_our_own("Hex8", Physics::Poisson, "1x1x1", 8), &["4 modes without energy"]);
}

#[test]
fn the_usual_slips_are_named() {
    let hint = |audit: StiffnessAudit| json(&audit)["hint"].as_str().unwrap_or("none").to_owned();
    assert_contains(hint(audited(plane_stress)), &["the energy of plane-stress"]);
    assert_contains(hint(audited(|cell| sound(cell).iter().map(|entry| entry / 10.0).collect())), &["0.1 times"]);
    let blocked = |cell: &AuditedCell| {
        let matrix = sound(cell);
        let row = |blocked: usize| blocked % 4 * 2 + blocked / 4;
        (0..64).map(|index| matrix[8 * row(index / 8) + row(index % 8)]).collect()
    };
    assert_contains(hint(audited(blocked)), &["over all nodes for x"]);

    let exchanged = audited(|cell| quadrilateral(cell, &two_by_two(), shear_modulus(cell), lambda(cell)));
    assert_eq!(marks(&exchanged), "+++++++-");
    assert_eq!(hint(exchanged), "none");
}

#[test]
fn short_constants_fail_until_they_are_allowed_for() {
    let rule = two_by_two().into_iter().map(|(point, _)| (point, 3.0 * 0.3333333)).collect();
    let strict = audited(|cell| plane_strain(cell, &rule));
    assert_eq!(marks(&strict), "+++++++-");
    assert_contains(strict, &["--digits"]);

    let mut options = StiffnessAuditOptions::default();
    options.digits = Some(6);
    let lenient = audit_stiffness(&element("Q4"), Physics::PlaneStrain, |cell| plane_strain(cell, &rule), &options);
    assert_contains(lenient.unwrap(), &["PASS, to 6 digits"]);
}

#[test]
fn single_precision_passes_and_gives_no_value_that_its_noise_could_spoil() {
    let audit = audited(|cell| sound(cell).iter().map(|&entry| f64::from(entry as f32)).collect());
    assert_eq!((audit.pass, audit.digits), (true, Some(7)));
    assert_relative_eq!(value(&audit, 0, "routine", "2"), 11.845, epsilon = 1e-3);
    assert!(audit.benchmarks[2].results.iter().all(|result| result.element == "Q4"));
}

/// At nu = 0.499 in plane stress it would seem not to lock.
#[test]
fn a_routine_that_caps_or_ignores_nu_gets_no_value_for_another_material() {
    let with_nu = |change: fn(f64) -> f64| {
        let routine = |cell: &AuditedCell| {
            let mut changed = cell.clone();
            changed.nu = change(cell.nu);
            plane_stress(&changed)
        };
        audit_stiffness(&element("Q4"), Physics::PlaneStress, routine, &Default::default()).unwrap()
    };
    let counts = |audit: &StiffnessAudit| -> Vec<usize> {
        audit
            .benchmarks
            .iter()
            .map(|one| one.results.iter().filter(|value| value.element == "routine").count())
            .collect()
    };
    let capped = with_nu(|nu| nu.min(0.499));
    assert_eq!((capped.pass, counts(&capped)), (true, vec![4, 0, 3]));
    assert_contains(capped, &["caps or ignores nu"]);

    let fixed = with_nu(|_| 0.3);
    assert_eq!((marks(&fixed).as_str(), counts(&fixed)), ("+++++++-", vec![0, 0, 3]));
}

#[test]
fn vertices_that_are_listed_clockwise_do_not_invert_the_routines_cells() {
    let like = parsed(
        "cell = 'quadrilateral'\nvertices = [[-1, -1], [-1, 1], [1, 1], [1, -1]]\nspace = 'Q1'\n\
         node = [{ at = [-1, -1] }, { at = [1, -1] }, { at = [1, 1] }, { at = [-1, 1] }]",
    );
    let audit = audit_stiffness(&like, Physics::PlaneStrain, sound, &Default::default()).unwrap();
    audit.assert_pass();
    assert_relative_eq!(value(&audit, 0, "routine", "2"), 11.845, epsilon = 1e-3);
}

#[test]
fn a_matrix_of_the_wrong_sign_is_in_equilibrium_but_fails() {
    let audit = audited(|cell| sound(cell).iter().map(|entry| -entry).collect());
    assert_eq!(marks(&audit), "++-+++??");
    assert_contains(audit, &["5 modes of negative energy", "the order of the nodes"]);
}

#[test]
fn a_matrix_of_zeros_fails() {
    assert_eq!(&marks(&audited(|_| vec![0.0; 64]))[..3], "++-");
}

#[test]
fn answers_on_which_no_verdict_can_rest_are_errors() {
    let audit = |routine: &mut dyn FnMut(&AuditedCell) -> Vec<f64>| {
        audit_stiffness(&element("Q4"), Physics::PlaneStrain, routine, &Default::default())
    };
    assert_refused(
        audit(&mut |_| vec![1.0; 16]),
        &["16 numbers", "64: the 8 by 8 matrix", "it was given: 7.0 0.27 -1.0 -1.0"],
    );
    assert_refused(audit(&mut |_| vec![f64::NAN; 64]), &["number 1 of the routine's answer is NaN"]);
    let three_digits = |entry: &f64| (entry * 100.0).round() / 100.0;
    assert_refused(audit(&mut |cell| sound(cell).iter().map(three_digits).collect()), &["too little for a verdict"]);

    let mut never_cleared = vec![0.0; 64];
    let mut accumulating = |cell: &AuditedCell| {
        never_cleared = sum(sound(cell), never_cleared.clone());
        never_cleared.clone()
    };
    assert_refused(audit(&mut accumulating), &["answers one line in two ways", "to zero for each cell"]);
}

#[test]
fn an_element_that_cannot_give_a_routine_its_cell_is_refused() {
    let audit = |like: Element, physics| audit_stiffness(&like, physics, sound, &Default::default());
    let with_means = "cell = 'triangle'\nspace = 'P1'\nmoment = [{ on = 'edges', degree = 0 }]";
    assert_refused(audit(parsed(with_means), Physics::Poisson), &["are moments"]);
    let midpoints = "cell = 'quadrilateral'\nspace = ['P1', 'xi^2 - eta^2']\nnode = [{ at = [1, 0], orbit = true }]";
    assert_refused(audit(parsed(midpoints), Physics::Poisson), &["do not determine the vertices"]);
    assert_refused(audit(element("Q4"), Physics::Solid), &["does not fit"]);
    assert_refused(audit(element("lagrange-hexahedron-5"), Physics::Solid), &["648 rows"]);
}

#[cfg(feature = "plots")]
#[test]
fn the_page_draws_the_modes_and_keeps_a_name_as_text() {
    let like = parsed(&crate::support::catalogue_text("Q4").replace("name = \"Q4\"", "name = \"<b>Q4\""));
    let audit =
        audit_stiffness(&like, Physics::PlaneStrain, |cell| plane_strain(cell, &one_point()), &Default::default());
    let html = audit.unwrap().html().unwrap();
    assert_contains(&html, &["spurious-modes.svg", "2 spurious modes", "patch-2.svg", "cook.svg", "&lt;b&gt;Q4"]);
    assert!(!html.contains("<b>"));
}

proptest! {
    #![proptest_config(seeded(12))]

    /// Any symmetric rule with the right total weight is exact for a uniform stress, and no other weight is.
    #[test]
    fn only_the_right_weight_passes(place in 0.1..1.0f64, exponent in -6.0..-1.0f64) {
        let rule = |weight: f64| CORNERS.iter().map(|corner| (corner.map(|sign| sign * place), weight)).collect();
        prop_assert_eq!(marks(&audited(|cell| plane_strain(cell, &rule(1.0)))), "++++++++");
        prop_assert_eq!(marks(&audited(|cell| plane_strain(cell, &rule(1.0 + 10f64.powf(exponent))))), "+++++++-");
    }
}
