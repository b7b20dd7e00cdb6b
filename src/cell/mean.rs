//! Exact means and integrals of polynomials over a cell.

use super::chart::Chart;
use super::reference::{Cell, CellFamily};
use crate::algebra::{Number, Polynomial};

impl Cell {
    /// The mean of a polynomial in the coordinates: a polynomial in the parameters, if it has any.
    pub(crate) fn mean(self, polynomial: &Polynomial) -> Polynomial {
        match self.family() {
            // The coordinates of a simplex are those of its own chart.
            CellFamily::Simplex => Chart::of(self, self.interior()).mean(polynomial),
            CellFamily::Box => polynomial.map_coordinates(mean_of_a_monomial_over_the_box),
        }
    }

    /// The integral of a polynomial that has no parameters.
    pub(crate) fn integral(self, polynomial: &Polynomial) -> Number {
        &self.mean(polynomial).value() * &self.measure()
    }
}

/// The product over the axes of the mean of `x^e` on [-1, 1], which is `1 / (e + 1)` for even e, and 0 for odd e.
fn mean_of_a_monomial_over_the_box(exponents: &[u8]) -> Number {
    if exponents.iter().any(|exponent| exponent % 2 == 1) {
        return Number::zero();
    }
    Number::ratio(1, exponents.iter().map(|&exponent| i64::from(exponent) + 1).product())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::polynomial;

    fn integral(cell: Cell, text: &str) -> String {
        cell.integral(&polynomial(text)).to_string()
    }

    /// The integral of `L1^a L2^b ...` over the unit simplex is `a! b! ... / (a + b + ... + dimension)!`.
    #[test]
    fn integrals_over_simplices() {
        assert_eq!(integral(Cell::Triangle, "1"), "1/2");
        assert_eq!(integral(Cell::Triangle, "x * y * (1 - x - y)"), "1/120");
        assert_eq!(integral(Cell::Triangle, "x^3 * y^2"), "1/420");
        assert_eq!(integral(Cell::Tetrahedron, "x^2"), "1/60");
        assert_eq!(integral(Cell::Tetrahedron, "x * y * z * (1 - x - y - z)"), "1/5040");
    }

    #[test]
    fn integrals_over_boxes() {
        assert_eq!(integral(Cell::Interval, "x^4 + x^3"), "2/5");
        assert_eq!(integral(Cell::Quadrilateral, "(1 - x^2) * (1 - y^2)"), "16/9");
        assert_eq!(integral(Cell::Hexahedron, "x^2 * y^4 * z^6"), "8/105");
        assert_eq!(integral(Cell::Hexahedron, "x^2 * y^2 * z"), "0");
    }

    #[test]
    fn a_corner_of_the_quadratic_triangle_has_no_mean_but_on_its_edges() {
        let cell = Cell::Triangle;
        let corner = polynomial("x * (2*x - 1)");
        assert!(cell.mean(&corner).is_zero());
        let charts = cell.facets().map(|edge| Chart::of(cell, edge));
        let edge_means: Vec<_> = charts.map(|chart| chart.mean(&chart.trace(&corner)).value().to_string()).collect();
        assert_eq!(edge_means, ["1/6", "1/6", "0"]);
    }
}
