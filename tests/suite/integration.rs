//! Integrals over cells in space.

use crate::support::*;
use approx::assert_abs_diff_eq;
use patchlab::{Accuracy, Cell, Integral, PlacedCell, integrate, integrate_expression};
use proptest::prelude::*;

fn over(expression: &str, cell: Cell, points: &str, accuracy: Accuracy) -> patchlab::Result<Integral> {
    integrate_expression(expression, &PlacedCell::parse(cell, points)?, accuracy)
}

#[track_caller]
fn assert_honest(expression: &str, cell: Cell, points: &str, tolerance: f64, truth: f64) {
    let found = over(expression, cell, points, Accuracy::Tolerance(tolerance)).unwrap();
    assert!(
        (found.value - truth).abs() <= found.error_estimate + 1e-14 && found.error_estimate <= tolerance,
        "{expression} on {points}: {found:?}"
    );
}

#[test]
fn polynomials_on_straight_simplices_are_exact() {
    let exact = |expression, cell, points| {
        over(expression, cell, points, Accuracy::Automatic).unwrap().exact.map(|exact| exact.to_string())
    };
    assert_eq!(exact("x*y*z", Cell::Triangle, "1,0,0 0,1,0 0,0,1").unwrap(), "sqrt(3)/120");
    assert_eq!(exact("1", Cell::Triangle, "0,0 0,1 1,0").unwrap(), "1/2");
    assert_eq!(exact("x*y*z", Cell::Tetrahedron, "0,0,0 0,1,0 1,0,0 0,0,1").unwrap(), "1/720");
    assert_eq!(exact("x", Cell::Interval, "0,0 1,1").unwrap(), "sqrt(2)/2");
    assert_eq!(exact("exp(x)", Cell::Interval, "0 1"), None);
    let coarse = over("x*y*z", Cell::Triangle, "1,0,0 0,1,0 0,0,1", Accuracy::Degree(1)).unwrap();
    assert_abs_diff_eq!(coarse.value, 3f64.sqrt() / 54.0, epsilon = 1e-15);
    assert_abs_diff_eq!(coarse.error_estimate, 3f64.sqrt() / 54.0 - 0.0144337567297406, epsilon = 1e-15);
}

#[test]
fn smooth_singular_and_curved_cases() {
    assert_honest("exp(x + y)", Cell::Triangle, "0,0 1,0 0,1", 1e-13, 1.0);
    for vertices in ["0,0 1,0 0,1", "0,1 0,0 1,0", "0,1 1,0 0,0"] {
        assert_honest("1/sqrt(x^2 + y^2)", Cell::Triangle, vertices, 1e-12, 1.24645048028046);
    }
    assert_honest("1/sqrt((x - 1)^2 + (y - 1)^2)", Cell::Quadrilateral, "0,0 1,0 1,1 0,1", 1e-9, 2.0 * 1f64.asinh());
    assert_honest("1/(x + y + z)^2", Cell::Tetrahedron, "1,0,0 0,1,0 0,0,0 0,0,1", 1e-9, 0.5);
    assert_honest("1", Cell::Interval, "-1,1 1,1 0,0", 1e-13, 2.957885715089195);
    assert_honest("1/sqrt(x)", Cell::Interval, "0 1", 1e-10, 2.0);
    assert_honest("x^(-0.9)", Cell::Interval, "1 0", 1e-6, 10.0);
    assert_honest("1", Cell::Triangle, "0,0 1,0 0,1 0.5,-0.25 0.5,0.5 0,0.5", 1e-13, 0.5 + 1.0 / 6.0);
    assert_honest("x*y*z", Cell::Hexahedron, "0,0,1 1,0,1 1,1,1 0,1,1 0,0,0 1,0,0 1,1,0 0,1,0", 1e-13, 0.125);
}

#[test]
fn what_cannot_be_done_is_named() {
    assert_refused(over("1/x", Cell::Interval, "0 1", Accuracy::Automatic), &["was not reached", "near (0, 0, 0)"]);
    assert_refused(
        over("exp(x)", Cell::Interval, "0 1", Accuracy::Tolerance(1e-30)),
        &["was not reached", "round-off"],
    );
    assert_refused(over("sqrt(x - 2)", Cell::Interval, "0 1", Accuracy::Degree(1)), &["not finite at (0.5, 0, 0)"]);
    assert_refused(PlacedCell::parse(Cell::Triangle, "0,0 1,1 2,2"), &["degenerate"]);
    assert_refused(PlacedCell::parse(Cell::Quadrilateral, "0,0 1,0 0,1 1,1"), &["folded"]);
    assert_refused(PlacedCell::parse(Cell::Triangle, "0,0 1,0 0,1 0.9,0 0.5,0.5 0,0.5"), &["folded"]);
    assert_refused(PlacedCell::parse(Cell::Triangle, "0,0 1,0"), &["2 points"]);
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn the_estimate_covers_a_kink_or_a_step_anywhere(place in 0.001..0.999f64, digits in 3..11) {
        let (cell, tolerance) = (PlacedCell::new(Cell::Interval, &[[0.0], [1.0]]).unwrap(), Accuracy::Tolerance(0.1f64.powi(digits)));
        let kink = integrate(|[x, ..]| (x - place).abs(), &cell, tolerance).unwrap();
        prop_assert!((kink.value - (place * place - place + 0.5)).abs() <= kink.error_estimate + 1e-15);
        let step = integrate(|[x, ..]| f64::from(x < place), &cell, tolerance).unwrap();
        prop_assert!((step.value - place).abs() <= step.error_estimate + 1e-15);
    }
}
