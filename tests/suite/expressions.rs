//! Formulas as people write them, and the limits on them.

use crate::support::*;
use patchlab::{Accuracy, Cell, Element, PlacedCell, Problem, Rule, compare, integrate_expression};

fn function(text: &str) -> patchlab::Result<Element> {
    Element::parse(&format!("cell = 'triangle'\n[[node]]\nat = [1, 0, 0]\nbasis = '{text}'"))
}

#[track_caller]
fn assert_same(text: &str, clean: &str) {
    assert!(compare(&function(text).unwrap(), &function(clean).unwrap()).same_basis, "{text}");
}

fn on_unit_interval(text: &str) -> patchlab::Result<f64> {
    Ok(integrate_expression(text, &PlacedCell::parse(Cell::Interval, "0 1")?, Accuracy::Automatic)?.value)
}

#[test]
fn every_form_of_the_corner_function() {
    #[rustfmt::skip]
    let forms = [
        "L1(2L1-1)", "2 L1^2 - L1", "2*L1**2 - L1", "2*L1.^2 - L1", "L₁(2L₁ − 1)", "2·L1² – L1", "λ1*(2*λ1-1)", "l1*(2*l1-1)",
        "L_1 (2 L_{1} - 1)", r"\lambda_1\left(2\lambda_1 - 1\right)", "2.0d0*L1^2 - L1", "(1-ξ-η)(1-2ξ-2η)",
        "(1-r-s)*(1-2*r-2*s)", "(1-x-y)*(1-2*x-2*y)", r"$2L_1^{2} - L_1$", "2.*L1.*L1 - L1",
    ];
    forms.iter().for_each(|form| assert_same(form, "L1*(2*L1 - 1)"));
}

#[test]
fn other_forms_and_precedence() {
    #[rustfmt::skip]
    let pairs = [
        ("L1L2L3", "L1*L2*L3"), (r"\frac{1}{2}", "0.5"), ("½", "0.5"), ("Sqrt[3]", "sqrt(3)"), ("√3", "sqrt(3)"), ("1e-3", "1/1000"),
        ("-xi^2", "0 - xi*xi"), ("2^3^2", "512"), ("1/2 L1", "0.5*L1"), ("2^-1", "0.5"), ("1 - 2 - 3", "0 - 4"), ("12/2/3", "2"),
    ];
    pairs.iter().for_each(|(text, clean)| assert_same(text, clean));
    assert_eq!(on_unit_interval("1/2 x").unwrap(), 0.25);
}

#[test]
fn two_plausible_readings_get_a_question() {
    assert_refused(on_unit_interval("1/2x"), &["ambiguous"]);
    assert_refused(function("0,5*L1"), &["comma", "0.5"]);
    assert_refused(function("L0*L1"), &["L0", "ambiguous"]);
    assert_refused(function("L1 2"), &["operator is missing"]);
    assert_refused(function("(L1"), &["not closed"]);
}

#[test]
fn each_limit_is_named() {
    assert_refused(function("9^9^9"), &["2,000 digits"]);
    assert_refused(function(&"7".repeat(2001)), &["2,000 digits"]);
    assert_refused(function("(L1+L2)^100000"), &["limit of 40"]);
    assert_refused(function(&"(".repeat(100_000)), &["limit of 200"]);
    assert_refused(function("sqrt(10^1500 + 7)"), &["limit of 18 digits"]);
    assert_refused(function(&" ".repeat(5 << 20)), &["4 MiB"]);
    assert_refused(Element::load("lagrange-hexahedron-30"), &["limit of 1,000"]);
    assert_refused(Element::load("lagrange-interval-41"), &["limit of 40"]);
    assert_refused(Rule::gauss(&[10_001]), &["10,000"]);
    assert_refused(Rule::gauss(&[1000, 1000, 1000]), &["10 million"]);
    assert_refused(Problem::parse("element = 'T3'\nmesh = 'square:1000000'"), &["20 million", "--max-unknowns"]);
    assert_refused(Problem::parse("element = 'T6'\nmesh = 'square:2236'"), &["20007729 unknowns"]);
}

#[test]
fn what_is_just_within_the_limits_works() {
    assert_same(&vec!["L1"; 100_000].join(" + "), "100000*L1");
    assert_same(&format!("{}L1{}", "(".repeat(200), ")".repeat(200)), "L1");
    assert_same(&format!("{}L1", "-".repeat(100_000)), "L1");
    assert_eq!(on_unit_interval(&vec!["x"; 100_000].join("+")).unwrap(), 50_000.0);
}
