//! Every rule that is offered, audited, and the mistyped ones that an audit must catch.

use crate::support::*;
use approx::{assert_abs_diff_eq, assert_relative_eq};
use patchlab::{Audit, Cell, Rule};

fn audit(rule: patchlab::Result<Rule>) -> Audit {
    rule.unwrap().audit(1e-12).unwrap()
}

fn facts(audit: &Audit) -> (Option<u32>, [bool; 3]) {
    (audit.degree, [audit.positive, audit.inside, audit.symmetric])
}

#[test]
fn rules_on_the_interval_have_their_degrees() {
    for n in (2..=41).chain([100, 1000]) {
        assert_eq!(facts(&audit(Rule::gauss(&[n]))), (Some(2 * n as u32 - 1), [true; 3]));
        assert_eq!(facts(&audit(Rule::lobatto(&[n]))), (Some(2 * n as u32 - 3), [true; 3]));
    }
    for n in 2..=21 {
        assert_eq!(
            facts(&audit(Rule::newton_cotes(&[n]))),
            (Some((n - 1 + n % 2) as u32), [n < 9 || n == 10, true, true])
        );
    }
    assert_eq!(facts(&audit(Rule::gauss(&[3, 2]))), (Some(3), [true, true, false]));
    assert_eq!(facts(&audit(Rule::lobatto(&[3, 3, 3]))), (Some(3), [true; 3]));
    assert_eq!(Rule::newton_cotes(&[5]).unwrap().weights(), [7.0, 32.0, 12.0, 32.0, 7.0].map(|weight| weight / 45.0));
    assert_refused(Rule::lobatto(&[1]), &["at least 2 points"]);
}

#[test]
fn gauss_agrees_with_closed_forms_and_with_high_precision() {
    let three = Rule::gauss(&[3]).unwrap();
    assert_abs_diff_eq!(three.points().last().unwrap()[0], 0.6f64.sqrt(), epsilon = 2e-16);
    assert_abs_diff_eq!(three.weights(), &[5.0 / 9.0, 8.0 / 9.0, 5.0 / 9.0][..], epsilon = 4e-16);
    // By Newton's method on the Legendre polynomial, in mpmath at 40 digits.
    let thousand = Rule::gauss(&[1000]).unwrap();
    for (index, point, weight) in [
        (500, 0.0015700104800831938, 0.003140018380182868),
        (800, 0.8096623852159945, 0.001842865812167164),
        (999, 0.9999971112980756, 7.413338416432072e-06),
    ] {
        assert_abs_diff_eq!(thousand.points().nth(index).unwrap()[0], point, epsilon = 1e-15);
        assert_abs_diff_eq!(thousand.weights()[index], weight, epsilon = 1e-15);
    }
}

#[test]
fn simplex_rules_of_every_degree() {
    for (cell, highest_symmetric, highest) in [(Cell::Triangle, 20, 30), (Cell::Tetrahedron, 10, 15)] {
        for degree in 0..=highest {
            let rule = Rule::of_degree(cell, degree).unwrap();
            // Rebuilt from its floats, so that the audit knows nothing of how it was made.
            let found = audit(Rule::new(cell, &rule.points().collect::<Vec<_>>(), rule.weights()));
            assert!(found.degree >= Some(degree), "{cell} {degree}");
            assert_eq!(
                facts(&found),
                (audit(Ok(rule)).degree, [true, true, degree <= highest_symmetric]),
                "{cell} {degree}"
            );
        }
    }
    assert_eq!(facts(&audit(Ok(Rule::four_point_triangle()))), (Some(3), [false, true, true]));
    assert_eq!(Rule::four_point_triangle().weights(), [-27.0, 25.0, 25.0, 25.0].map(|weight| weight / 96.0));
}

#[test]
fn the_error_bound_picks_three_points_for_cosh() {
    let bound = 1f64.cosh();
    assert_relative_eq!(Rule::gauss_error_bound(2, bound).unwrap(), 1.143e-2, max_relative = 1e-4);
    assert_relative_eq!(Rule::gauss_error_bound(3, bound).unwrap(), 9.797e-5, max_relative = 1e-4);
    assert_eq!(Rule::gauss_points_for(1e-4, bound).unwrap(), 3);
}

#[test]
fn elements_as_templates() {
    let t7 = element("T7");
    assert_eq!(Rule::fitted(&t7).unwrap().weights(), Rule::from_loads(&t7).unwrap().weights());
    assert_eq!(Rule::fitted(&element("T4")).unwrap().weights(), [1.0 / 24.0, 1.0 / 24.0, 1.0 / 24.0, 0.375]);
    assert_eq!(
        [audit(Rule::fitted(&element("T4"))).degree, audit(Rule::fitted(&element("T18-lumped"))).degree],
        [Some(2), Some(7)]
    );
    assert_refused(Rule::from_loads(&element("rannacher-turek")), &["moments"]);
}

#[test]
fn mistyped_rules_are_caught() {
    let triangle = audit(Rule::parse(Cell::Triangle, "1/3 1/3 -0.5635\n0.2 0.2 25/48\n0.6 0.2 25/48\n0.2 0.6 25/48"));
    assert_eq!((triangle.degree, &json(&triangle)["first_failure"]["polynomial"]), (None, &"1".into()));
    assert_abs_diff_eq!(json(&triangle)["first_failure"]["error"].as_f64().unwrap(), -0.0005, epsilon = 1e-15);
    let table = "-0.774596669241483 0.555555555555556\n0 0.888888888888889\n0.774596669241483 0.555555555555556";
    assert_eq!(audit(Rule::parse(Cell::Interval, table)).degree, Some(5));
    let knot = audit(Rule::parse(Cell::Interval, &table.replace("669241", "662941")));
    assert_eq!((knot.degree, &json(&knot)["first_failure"]["polynomial"]), (Some(1), &"xi^2".into()));
    assert!(![triangle, knot].iter().any(|audit| json(audit)["notes"].to_string().contains("printed digits")));
    assert_eq!(facts(&audit(Rule::parse(Cell::Triangle, "1 1 0.5"))), (Some(0), [true, false, false]));
}

#[test]
fn a_short_table_is_told_that_its_digits_are_the_cause() {
    let rule = Rule::parse(Cell::Interval, "-0.774597 0.555556\n0 0.888889\n0.774597 0.555556").unwrap();
    assert_contains(
        &json(&rule.audit(1e-12).unwrap())["notes"],
        &["printed digits", "--tolerance 1e-5", "degree is 5"],
    );
    assert_eq!(rule.audit(1e-5).unwrap().degree, Some(5));
}
