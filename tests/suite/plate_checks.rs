//! The verdicts on elements whose basis is built on each cell, and their reports.

use crate::support::*;
use patchlab::{CellFault, CheckId, Element, Verdict, Witness, check};

const VERTICES_WITH_SLOPES: &str = "{ at = [1, 0, 0], unknowns = ['value', 'dx', 'dy'], orbit = true }";

fn plate(space: &str, rest: &str) -> Element {
    parsed(&format!("cell = 'triangle'\nphysics = 'plate'\nspace = [{space}]\n{rest}"))
}

#[track_caller]
fn fault(verdict: &Verdict, id: CheckId) -> CellFault {
    match verdict.get(id).witness() {
        Some(Witness::OnACell { fault, .. }) => fault,
        other => panic!("{id}: {other:?}\n{verdict}"),
    }
}

#[test]
fn the_catalogue_has_its_known_verdicts() {
    use CheckId::{C1Conformity, Conformity, IronsRazzaque, PatchPlate};
    #[rustfmt::skip]
    let table = [
        ("morley", [false, false, true, true]), ("hermite", [true, false, false, false]),
        ("bciz", [true, false, false, false]), ("specht", [true, false, true, true]),
        ("argyris", [true; 4]), ("bell", [true; 4]), ("hct", [true; 4]), ("reduced-hct", [true; 4]),
        ("adini", [true, false, false, true]), ("bogner-fox-schmit", [true; 4]), ("hermite-beam", [true; 4]),
    ];
    for (name, expected) in table {
        let verdict = check(&element(name));
        let found = [Conformity, C1Conformity, IronsRazzaque, PatchPlate].map(|id| verdict.get(id).pass);
        assert_eq!((found, verdict.pass), (expected.map(Some), expected[3]), "{verdict}");
        assert_eq!(verdict.get(CheckId::EveryMesh).pass, None);
    }
}

#[test]
fn a_verdict_says_where_it_was_checked_and_that_it_is_no_proof() {
    let verdict = check(&element("specht"));
    assert_contains(&verdict, &["not proved for every mesh", "exactly on 18 cells", "pairs of cells"]);
    assert!(!verdict.require(&[CheckId::EveryMesh]).pass);
    let story =
        ["fails the patch test on the distorted, crisscross and alternating", "A and B, but not C, on the parallel"];
    assert_contains(check(&element("bciz")), &story);
}

#[test]
fn the_affine_frame_mends_the_element_of_rannacher_and_turek() {
    check(&element("rannacher-turek-nonparametric")).assert_pass();
    assert!(!check(&element("rannacher-turek")).pass);
}

#[test]
fn the_checks_of_plates_do_not_apply_to_other_elements() {
    let verdict = check(&element("T6"));
    assert_eq!([CheckId::C1Conformity, CheckId::PatchPlate].map(|id| verdict.get(id).pass), [None, None]);
}

#[test]
fn the_physics_of_a_file_chooses_the_patch_test_that_counts() {
    check(&parsed(&catalogue_text("hermite").replace("physics = \"plate\"", ""))).assert_pass();
    let elastic = parsed(&catalogue_text("crouzeix-raviart").replace("cell =", "physics = 'elasticity'\ncell ="));
    assert!(check(&element("crouzeix-raviart")).pass && !check(&elastic).pass);
}

/// A slope along y and two values determine a linear function, unless the two lie one above the other.
#[test]
fn a_cell_without_a_basis_fails_with_a_function_that_no_unknown_sees() {
    let nodes = "node = [{ at = [1, 0, 0], unknowns = ['dy'] }, { at = [0, 1, 0] }, { at = [0, 0, 1] }]";
    let verdict = check(&parsed(&format!("cell = 'triangle'\nspace = ['P1']\n{nodes}")));
    let CellFault::Undetermined { function, .. } = fault(&verdict, CheckId::Kronecker) else { panic!("{verdict}") };
    assert_eq!((function[0].degree(), function[0].terms()[0].0.clone()), (Some(1), vec![1, 0]));
    assert!(!verdict.pass);
}

#[test]
fn a_missing_field_is_named_with_its_error() {
    let vertices = "node = [{ at = [1, 0, 0], orbit = true }]\nmoment = [{ on = 'interior', weights = ['1'] }]";
    let without_eta = check(&parsed(&format!("cell = 'triangle'\nspace = ['1', 'xi', 'eta^2', 'xi*eta']\n{vertices}")));
    let CellFault::MissingField { field, error, .. } = fault(&without_eta, CheckId::LinearCompleteness) else {
        panic!()
    };
    assert!(field.to_string() == "y" && !error[0].is_zero());
    assert_eq!(without_eta.get(CheckId::PartitionOfUnity).pass, Some(true));

    let without_one = check(&parsed(&format!("cell = 'triangle'\nspace = ['L1^2', 'L2', 'L3', 'L2*L3']\n{vertices}")));
    assert!(matches!(fault(&without_one, CheckId::PartitionOfUnity), CellFault::MissingField { .. }));
}

#[test]
fn a_space_that_prefers_a_vertex_is_not_symmetric() {
    let lopsided = "'P2', 'L1^2*L2', 'L2^2*L3', 'L3^2*L1'";
    let verdict = check(&plate(lopsided, &format!("node = [{VERTICES_WITH_SLOPES}]")));
    assert!(matches!(fault(&verdict, CheckId::Symmetry), CellFault::Asymmetric { .. }));
    assert!(!verdict.pass);
}

#[test]
fn only_the_loads_of_values_must_be_positive() {
    assert_eq!(check(&element("hermite-beam")).get(CheckId::PositiveLoads).pass, Some(true));
    let like_t6 = "node = [{ at = [1, 0, 0], orbit = true }]\nmoment = [{ on = 'edges', weights = ['1'] }]";
    let verdict = check(&parsed(&format!("cell = 'triangle'\nspace = ['P2']\n{like_t6}")));
    assert!(matches!(fault(&verdict, CheckId::PositiveLoads), CellFault::LoadNotPositive { .. }));
    verdict.assert_pass();
}

/// Two quadratics that meet at a value in the middle, with the slopes at the ends: a beam with a hinge.
#[test]
fn a_kink_inside_a_cell_is_not_c1() {
    let hinged = parsed(
        "cell = 'interval'
         physics = 'plate'
         space = ['P2']
         split = 'midpoints'
         smoothness = 0
         node = [{ at = [-1], unknowns = ['value', 'dx'], orbit = true }, { at = [0] }]",
    );
    let verdict = check(&hinged);
    assert!(matches!(fault(&verdict, CheckId::C1Conformity), CellFault::Kink { .. }) && !verdict.pass);
    let found = patchlab::jumps(&hinged, &hinged).unwrap();
    assert_eq!(found.c1_conforming, Some(false));
    assert_contains(found, &["jumps between the pieces"]);
}

#[test]
fn a_plate_without_all_quadratics_fails() {
    let without_twist = "'P1', 'xi^2', 'eta^2', 'xi^2*eta', 'xi*eta^2', 'xi^3', 'eta^3'";
    let verdict = check(&plate(without_twist, &format!("node = [{VERTICES_WITH_SLOPES}]")));
    assert_eq!((verdict.degree, verdict.get(CheckId::PatchPlate).pass), (Some(1), Some(false)));
}

#[cfg(feature = "cli")]
#[test]
fn every_command_answers_or_refuses_and_none_panics() {
    let folder = Folder::new();
    let commands = [
        "show {}",
        "show {} --symbolic",
        "spectrum {} --symbolic",
        "spectrum {} --geometry isoparametric",
        "tabulate {} --points 0.2,0.3",
        "compare {} T6",
        "compare Q4 {}",
        "prove T3 --with {}",
        "check {} --symbolic",
        "condense {} --keep-degree",
        "design {}",
        "repair {}",
        "repair T7 --with {}",
        "rule --element {}",
        "rule --element {} --fit",
        "new mine --from {} --force",
        "export T3 --to latex --with {}",
        "plot {} --symbolic -o family.svg",
        "patch {} --geometry isoparametric",
        "jump T3 --with {}",
    ];
    for name in ["reduced-hct", "rannacher-turek-nonparametric"] {
        for command in commands.map(|command| command.replace("{}", name)) {
            let run = folder.run(&command);
            assert!(run.code <= 2 && !run.err.contains("panicked"), "{command}\n{}", run.err);
        }
    }
}

#[cfg(feature = "plots")]
#[test]
fn the_page_of_bciz_tells_where_it_converges_and_where_it_stalls() {
    let found = patchlab::report(&element("bciz"), &patchlab::ReportOptions::default()).unwrap();
    let story = [
        "three directions, equally spaced",
        "on regular meshes it converges at the rate 1 in H2",
        "crisscross and alternating meshes it stalls",
    ];
    assert_contains(&found, &story);
    assert_contains(found.html(), &["A and B pass, C fails", "Simply supported square plate", "not proved"]);
}

#[cfg(feature = "plots")]
#[test]
fn a_page_says_why_a_partner_has_no_verdict() {
    let mut options = patchlab::ReportOptions::default();
    options.with.push(element("lagrange-interval-1"));
    let found = patchlab::report(&element("hermite-beam"), &options).unwrap();
    found.verdict().assert_pass();
    assert_contains(found.html(), &["has no verdict", "no derivative among its unknowns"]);
}

/// Its normal derivative is fixed by the vertices only if both cells take t from the same end.
#[test]
fn a_constraint_with_a_direction_follows_its_edge_in_a_mesh() {
    let lopsided = "weights = ['70t^4 - 120t^3 + 60t^2 - 8t']";
    let verdict = check(&parsed(&catalogue_text("bell").replace("degree = 3", lopsided)));
    let found = [CheckId::C1Conformity, CheckId::PatchPlate, CheckId::Symmetry].map(|id| verdict.get(id).pass);
    assert_eq!(found, [Some(true), Some(true), Some(false)], "{verdict}");

    let on_values = parsed(
        "cell = 'triangle'
         space = ['P3']
         node = [{ at = [1, 0, 0], orbit = true }, { at = ['1/2', '1/2', 0], orbit = true }, { at = ['1/3', '1/3', '1/3'] }]
         constraint = [{ on = 'edges', weights = ['20t^3 - 24t^2 + 6t'] }]",
    );
    check(&on_values).require(&[CheckId::Conformity, CheckId::PatchPoisson]).assert_pass();
}

#[test]
fn the_weight_one_is_shared_with_a_plain_mean() {
    let morley = |weight: &str| {
        plate(
            "'P2'",
            &format!("node = [{{ at = [1, 0, 0], orbit = true }}]\nmoment = [{{ on = 'edges', of = 'dn', {weight} }}]"),
        )
    };
    let mut options = patchlab::PatchOptions::default();
    options.with = Some(morley("weights = [1]"));
    assert!(patchlab::patch(&morley("degree = 0"), &options).unwrap().pass);
    assert!(patchlab::compare(&morley("degree = 0"), &morley("weights = [1]")).same_traces);
}

#[test]
fn a_failure_of_c_alone_names_an_interior_function_that_takes_traction() {
    let wilson = "cell = 'quadrilateral'
         space = ['P2']
         node = [{ at = [-1, -1], orbit = true }, { at = [0, 0], unknowns = ['dxx', 'dyy'] }]";
    assert_contains(check(&parsed(wilson)), &["passes tests A and B, but not C", "interior unknown 5 takes a load"]);
}

#[test]
fn adinis_element_passes_on_parallelograms_in_the_affine_frame() {
    let verdict = check(&parsed(&(catalogue_text("adini") + "frame = 'affine'")));
    assert_contains(&verdict, &["fails the patch test on the distorted", "passes the patch test on the parallel"]);
}

#[test]
fn a_failure_at_order_three_is_not_blamed_on_a_quadratic_that_passes() {
    let mut options = patchlab::PatchOptions::default();
    options.order = 3;
    let test_c = patchlab::patch(&element("adini"), &options).unwrap().results.remove(2);
    assert!(
        !test_c.pass && ["x^2", "x*y", "y^2"].iter().all(|field| !test_c.detail.contains(&format!("u = {field} ")))
    );
}

#[test]
fn a_weight_of_any_mean_leaves_the_shares_of_a_load_as_they_are() {
    let doubled = parsed("cell = 'triangle'\nspace = ['P1']\nmoment = [{ on = 'edges', weights = ['-2'] }]");
    assert_eq!(check(&doubled).get(CheckId::PositiveLoads).pass, Some(true));
    assert_contains(patchlab::spectrum(&doubled), &["-1/6", "Times the means of their weights, they sum to 1."]);
}
