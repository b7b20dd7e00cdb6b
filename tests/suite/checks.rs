//! For each check, an element that must fail it, and the witness.

use crate::support::*;
use patchlab::{CheckId, Element, check, compare};

#[track_caller]
fn assert_fails(element: &Element, id: CheckId, witness: &[&str]) {
    let verdict = check(element).require(&[id]);
    assert_eq!((verdict.pass, verdict.get(id).pass), (false, Some(false)), "{verdict}");
    assert_contains(&verdict.get(id).detail, witness);
}

#[test]
fn a_wrong_factor_breaks_kronecker_and_unity() {
    let wrong = parsed(&catalogue_text("T6").replace("4*L1*L2", "3*L1*L2"));
    assert_fails(&wrong, CheckId::Kronecker, &["node 4 is 3/4 at node 4 (1/2, 1/2, 0), not 1"]);
    assert_fails(&wrong, CheckId::PartitionOfUnity, &["-L1*L2 - L1*L3 - L2*L3"]);
}

#[test]
fn a_ninth_function_that_repeats_the_eighth() {
    let right = element("Q9");
    let wrong =
        parsed(&right.to_toml().replace(&format!("\"{}\"", right.basis()[8]), &format!("\"{}\"", right.basis()[7])));
    assert_fails(&wrong, CheckId::Independence, &["equals that of node 8"]);
    assert_fails(&wrong, CheckId::Kronecker, &["is 1 at node 8"]);
    assert_fails(&wrong, CheckId::PatchPoisson, &["fails"]);
}

#[test]
fn t7_has_no_linear_field_unless_isoparametric() {
    let witness = "L1 is not in the span; along edge 1-2 its interpolant is off by -3*t^3 + 9/2*t^2 - 3/2*t";
    assert_fails(&element("T7"), CheckId::LinearCompleteness, &[witness]);
    assert_fails(&element("T7"), CheckId::PatchPoisson, &["fails A, B, C"]);
    check(&parsed(&format!("geometry = 'isoparametric'\n{}", catalogue_text("T7")))).assert_pass();
}

#[test]
fn an_error_below_floating_point_is_still_found() {
    let wrong = parsed(&orbits("triangle", &[("[1, 0, 0]", "L1 + 1e-40*L1*L2*L3")]));
    assert_fails(&wrong, CheckId::PartitionOfUnity, &["L1*L2*L3"]);
    assert_eq!(wrong.degree(), None);
}

#[test]
fn lopsided_functions_nodes_and_modes_break_symmetry() {
    let nodes = "cell = 'triangle'\nnode = [{ at = [0, 0], basis = 'L1 + L1*L2*L3' }, { at = [1, 0], basis = 'L2 - L1*L2*L3' }, { at = [0, 1], basis = 'L3' }]";
    assert_fails(&parsed(nodes), CheckId::Symmetry, &["rotation of vertices 1 2 3 to 2 3 1", "2*L1*L2*L3"]);
    let one_side =
        "cell = 'triangle'\nspace = ['P1', 'L1*L2']\nnode = [{ at = [0, 0], orbit = true }, { at = [0.5, 0] }]";
    assert_fails(&parsed(one_side), CheckId::Symmetry, &["node 4 (1/2, 1/2, 0) has no image"]);
    assert_fails(&parsed(&one_side.replace("0.5", "0.25")), CheckId::Conformity, &["node"]);
    assert_fails(
        &parsed(&format!("{}[[mode]]\nbasis = '1 - xi^2'", catalogue_text("Q4"))),
        CheckId::Symmetry,
        &["mode m1"],
    );
}

#[test]
fn known_elements_fail_the_remaining_checks() {
    assert_fails(&element("Q8"), CheckId::PositiveLoads, &["node 1 has the load -1/12"]);
    assert_fails(&element("T6"), CheckId::PositiveLoads, &["the load 0"]);
    assert_fails(&element("Q6"), CheckId::IronsRazzaque, &["mode m1", "2/3"]);
    assert_fails(&element("crouzeix-raviart"), CheckId::Conformity, &["edge 1-2"]);
    assert_fails(&element("crouzeix-raviart"), CheckId::Patterson, &["one zero on the edge, at t = 1/2"]);
    assert_fails(&element("crouzeix-raviart"), CheckId::PatchElasticity, &["fails C", "mechanism"]);
    assert_fails(&element("lagrange-triangle-0"), CheckId::PatchPoisson, &["cannot be joined"]);
}

#[test]
fn patterson_does_not_apply_to_faces() {
    let verdict = check(&element("Tet4")).require(&[CheckId::Patterson]);
    assert_eq!((verdict.get(CheckId::Patterson).pass, verdict.pass), (None, true));
}

#[test]
fn an_ill_conditioned_element_is_never_failed_by_round_off() {
    for degree in [12, 20, 30, 40] {
        let verdict = check(&element(&format!("lagrange-interval-{degree}")));
        assert!(verdict.pass && verdict.get(CheckId::PatchElasticity).pass == Some(true), "{verdict}");
    }
}

#[test]
fn neither_the_size_of_a_mode_nor_close_nodes_fail_a_sound_element() {
    for size in ["1e-500", "1e-9", "1e9", "1e500"] {
        check(&parsed(&catalogue_text("QM6").replace("1 - xi^2", &format!("{size}*(1 - xi^2)")))).assert_pass();
    }
    for gap in ["1e-3", "1e-6", "1e-12", "1e-400"] {
        check(&parsed(&format!("cell = 'triangle'\nspace = ['P1', 'L1*L2*L3']\nnode = [{{ at = [0, 0], orbit = true }}, {{ at = [0.5, '{gap}'] }}]"))).assert_pass();
    }
}

#[test]
#[should_panic(expected = "L1 is not in the span")]
fn the_harness_prints_the_witness() {
    check(&element("T7")).assert_pass();
}

#[test]
fn comparisons_come_with_witnesses() {
    let agreement = |a: &Element, b: &str| {
        let found = compare(a, &element(b));
        ([found.same_space, found.same_basis, found.same_traces], found.to_string())
    };
    assert_eq!(agreement(&element("T10"), "lagrange-triangle-3").0, [true; 3]);
    assert_eq!(agreement(&element("T3"), "crouzeix-raviart").0, [true, false, false]);
    assert_eq!(agreement(&element("T6"), "Q8").0, [false, false, true]);
    let (flags, text) = agreement(&element("T6-bubble"), "T6");
    assert_eq!(flags, [false, false, true]);
    assert_contains(text, &["is not in the span of T6", "plus 3*L1*L2*L3"]);
    assert_contains(agreement(&element("T7"), "T6-bubble").1, &["on edge 1-2", "has the trace"]);
}
