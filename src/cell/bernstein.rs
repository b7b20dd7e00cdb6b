//! Bernstein polynomials on an entity, and exact means that are weighted by them.
//!
//! In the local coordinates u, the one of degree n with the index a is a multiple of
//!
//! - `u^a (1 - u1 - u2 - ...)^(n - |a|)` on a simplex;
//! - `u^a (1 - u1)^(n - a1) (1 - u2)^(n - a2) ...` on a box.
//!
//! Here each is scaled to mean 1. It is then a Dirichlet density, or a product of beta densities, and the moments of
//! those are ratios of rising factorials `(x)_k = x (x + 1) ... (x + k - 1)`.

use super::chart::Chart;
use super::point::Point;
use super::reference::CellFamily;
use crate::algebra::{Monomial, Number, Polynomial};

impl Chart {
    /// The mean over the entity of a polynomial in the local coordinates.
    pub fn mean(&self, polynomial: &Polynomial) -> Polynomial {
        self.weighted_mean(polynomial, &Monomial::ONE, 0)
    }

    /// The mean against a Bernstein polynomial.
    pub fn weighted_mean(&self, polynomial: &Polynomial, index: &Monomial, degree: u32) -> Polynomial {
        polynomial.map_coordinates(|exponents| self.moment(exponents, index, degree))
    }

    /// The weighted mean of `u^e`. Its numerator is the product over the axes of `(a + 1)_e`. Its denominator is
    /// `(n + dimension + 1)_|e|` on a simplex, and the product of `(n + 2)_e` on a box.
    fn moment(&self, exponents: &[u8], index: &Monomial, degree: u32) -> Number {
        let mut numerator = Number::one();
        for (axis, &exponent) in exponents.iter().enumerate() {
            multiply_by_rising_factorial(&mut numerator, u32::from(index.exponent(axis)) + 1, exponent.into());
        }
        let mut denominator = Number::one();
        match self.family {
            CellFamily::Simplex => {
                let total_exponent = exponents.iter().copied().map(u32::from).sum();
                multiply_by_rising_factorial(&mut denominator, degree + self.dimension as u32 + 1, total_exponent);
            }
            CellFamily::Box => {
                for &exponent in exponents {
                    multiply_by_rising_factorial(&mut denominator, degree + 2, exponent.into());
                }
            }
        }
        &numerator / &denominator
    }

    /// A Bernstein polynomial, scaled to mean 1.
    pub fn bernstein(&self, index: &Monomial, degree: u32) -> Polynomial {
        let axes = 0..self.dimension;
        let complement = |u: Polynomial, used_degree: u32| (&Polynomial::one() - &u).pow(degree - used_degree);
        let complements = match self.family {
            CellFamily::Simplex => complement(axes.map(Polynomial::variable).sum(), index.degree()),
            CellFamily::Box => {
                axes.map(|axis| complement(Polynomial::variable(axis), index.exponent(axis).into())).product()
            }
        };
        let unscaled = &Polynomial::from(*index) * &complements;
        unscaled.scaled(&self.mean(&unscaled).value().inverse())
    }

    /// The same in floating point, as a product of powers, which loses no digits.
    pub fn float_bernstein(&self, index: &Monomial, degree: u32) -> impl Fn(Point) -> f64 {
        // The product of powers has the coefficient 1 at this monomial.
        let scale = self.bernstein(index, degree).coefficient(index).to_f64();
        move |local: Point| self.product_of_powers(scale, index, degree, &local[..self.dimension])
    }

    fn product_of_powers(&self, scale: f64, index: &Monomial, degree: u32, local: &[f64]) -> f64 {
        let mut product = scale;
        match self.family {
            CellFamily::Simplex => {
                for (u, &power) in local.iter().zip(&index.0) {
                    product *= u.powi(power.into());
                }
                let complement = 1.0 - local.iter().sum::<f64>();
                product *= complement.powi((degree - index.degree()) as i32);
            }
            CellFamily::Box => {
                for (u, &power) in local.iter().zip(&index.0) {
                    product *= u.powi(power.into());
                    product *= (1.0 - u).powi(degree as i32 - i32::from(power));
                }
            }
        }
        product
    }

    /// The local point `a / n` where a Bernstein polynomial is largest; the centre for a constant.
    pub fn bernstein_peak(&self, index: &Monomial, degree: u32) -> Vec<Number> {
        if degree > 0 {
            return (0..self.dimension).map(|axis| Number::ratio(index.exponent(axis).into(), degree.into())).collect();
        }
        let centre = match self.family {
            CellFamily::Simplex => Number::ratio(1, self.dimension as i64 + 1),
            CellFamily::Box => Number::ratio(1, 2),
        };
        vec![centre; self.dimension]
    }
}

/// `product *= (first)_count`.
fn multiply_by_rising_factorial(product: &mut Number, first: u32, count: u32) {
    for factor in first..first + count {
        *product = &*product * &Number::int(factor.into());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::polynomial;
    use crate::cell::Cell;

    #[test]
    fn bernstein_weights_have_mean_one() {
        let chart = |cell: Cell| Chart::of(cell, cell.interior());
        assert_eq!(chart(Cell::Interval).bernstein(&Monomial::of(&[1]), 2), polynomial("6*x*(1 - x)"));
        assert_eq!(chart(Cell::Triangle).bernstein(&Monomial::of(&[1, 1]), 3), polynomial("60*x*y*(1 - x - y)"));
        assert_eq!(chart(Cell::Quadrilateral).bernstein(&Monomial::of(&[1, 0]), 1), polynomial("4*x*(1 - y)"));
    }

    #[test]
    fn a_weighted_mean_is_the_mean_of_the_product() {
        let function = polynomial("x^3*y - 2*y^2*z + 5");
        for cell in [Cell::Tetrahedron, Cell::Hexahedron] {
            let chart = Chart::of(cell, cell.interior());
            for index in cell.monomials(2) {
                let product = &chart.bernstein(&index, 2) * &function;
                assert_eq!(chart.weighted_mean(&function, &index, 2), chart.mean(&product));
            }
        }
    }
}
