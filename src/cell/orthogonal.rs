//! Orthogonal polynomials on each cell: Legendre products on boxes, Dubiner's on simplices.
//!
//! They keep their digits where monomials lose them. The one with the index n is a product over the axes k of
//!
//! ```text
//! whole[k]^n[k] * P(2 part[k] / whole[k] - 1),
//! ```
//!
//! where P is the Jacobi polynomial of degree `n[k]` for the weight `(1 + x)^beta` on [-1, 1].
//!
//! - On a box, `part[k] = (1 + xi[k]) / 2`, `whole[k] = 1` and `beta = 0`.
//! - On a simplex, `part[k] = L1 + ... + L(k+1)`, and `whole[k]` is the next such sum. The ratios `part / whole` run
//!   over the unit box, so an integral falls apart into one for each axis. Along the axis k, the Jacobian and the
//!   factors of the earlier axes leave a power of the ratio as a weight: `beta = k + 2 (n[0] + ... + n[k-1])`.

use super::point::Point;
use super::reference::{Cell, CellFamily};
use crate::algebra::{Monomial, Number, Polynomial};
use std::collections::HashMap;

/// The polynomials with the given indices, which must rise in degree and include all lower ones.
#[derive(Clone)]
pub(crate) struct OrthogonalBasis {
    cell: Cell,
    pub indices: Vec<Monomial>,
    /// Where each index stands in `indices`.
    positions: HashMap<Monomial, usize>,
    /// One for each member but the first, which is the constant 1.
    steps: Vec<RecurrenceStep>,
}

/// How a member follows from the two below it along the last axis that it depends on.
#[derive(Clone)]
struct RecurrenceStep {
    axis: usize,
    /// The positions of those two.
    one_lower: usize,
    two_lower: usize,
    /// As `jacobi_recurrence` gives them.
    coefficients: [f64; 3],
}

/// For each axis and each of N points, the argument of P as a fraction: `2 part - whole` over `whole`.
struct Arguments<const N: usize> {
    numerators: [[f64; N]; 3],
    wholes: [[f64; N]; 3],
}

impl OrthogonalBasis {
    pub fn new(cell: Cell, indices: Vec<Monomial>) -> Self {
        let positions: HashMap<Monomial, usize> = indices.iter().copied().zip(0..).collect();
        let mut steps = Vec::with_capacity(indices.len());
        for index in &indices {
            let Some((axis, degree)) = index.factors().last() else { continue };
            steps.push(RecurrenceStep {
                axis,
                one_lower: positions[&index.with(axis, degree - 1)],
                // At degree 1 its coefficient is zero, so any member will do.
                two_lower: positions[&index.with(axis, degree.saturating_sub(2))],
                coefficients: jacobi_recurrence(degree.into(), beta(cell, index, axis)),
            });
        }
        Self { cell, indices, positions, steps }
    }

    /// The root mean square of a member over the cell.
    ///
    /// Each axis gives the integral a factor `1 / (2 n + beta + 1)`.
    /// A simplex fills `1 / (1 * 2 * ...)` of the unit box.
    pub fn norm(&self, index: &Monomial) -> f64 {
        let mut mean_square = 1.0;
        for axis in 0..self.cell.dimension() {
            let per_volume = match self.cell.family() {
                CellFamily::Simplex => axis + 1,
                CellFamily::Box => 1,
            };
            let n = usize::from(index.exponent(axis));
            mean_square *= per_volume as f64 / (2 * n + beta(self.cell, index, axis) + 1) as f64;
        }
        mean_square.sqrt()
    }

    /// The values at `N` points at once, which the compiler turns into vector instructions.
    ///
    /// The recurrence is multiplied through by `whole^n`, so that nothing is divided at a vertex where that is zero.
    #[inline(always)]
    pub fn evaluate<const N: usize>(&self, points: &[Point; N], values: &mut [[f64; N]]) {
        let arguments = self.arguments(points);
        values[0] = [1.0; N];
        for (position, step) in (1..).zip(&self.steps) {
            let [slope, offset, fade] = step.coefficients;
            let x = &arguments.numerators[step.axis];
            let whole = &arguments.wholes[step.axis];
            let one_lower = values[step.one_lower];
            let two_lower = values[step.two_lower];
            for (lane, value) in values[position].iter_mut().enumerate() {
                let growth = slope * x[lane] + offset * whole[lane];
                let decay = fade * whole[lane] * whole[lane];
                *value = growth * one_lower[lane] - decay * two_lower[lane];
            }
        }
    }

    #[inline(always)]
    fn arguments<const N: usize>(&self, points: &[Point; N]) -> Arguments<N> {
        let mut arguments = Arguments { numerators: [[0.0; N]; 3], wholes: [[1.0; N]; 3] };
        for (lane, point) in points.iter().enumerate() {
            let mut whole = 1.0;
            for axis in (0..self.cell.dimension()).rev() {
                match self.cell.family() {
                    CellFamily::Simplex => {
                        arguments.numerators[axis][lane] = whole - 2.0 * point[axis];
                        arguments.wholes[axis][lane] = whole;
                        whole -= point[axis];
                    }
                    CellFamily::Box => arguments.numerators[axis][lane] = point[axis],
                }
            }
        }
        arguments
    }

    /// The coefficients of each polynomial in this basis, found exactly and then rounded.
    ///
    /// A polynomial is written in powers of the ratios `part / whole`.
    /// Those give way to Jacobi polynomials, axis by axis.
    pub fn coefficients(&self, polynomials: &[Polynomial]) -> Vec<Vec<f64>> {
        let coordinates = coordinates_in_the_parts(self.cell);
        let mut expansions = PowerExpansions::default();
        let mut rows = Vec::with_capacity(polynomials.len());
        for polynomial in polynomials {
            let mut series = in_the_ratios(self.cell, polynomial.compose(&coordinates));
            for axis in 0..self.cell.dimension() {
                series = in_jacobi_polynomials(self.cell, &series, axis, &mut expansions);
            }
            rows.push(self.rounded(&series));
        }
        rows
    }

    /// A member, exactly, in the cell's coordinates.
    pub fn member(&self, index: &Monomial) -> Polynomial {
        let mut member = Polynomial::one();
        let mut whole = Polynomial::one();
        for axis in (0..self.cell.dimension()).rev() {
            let coordinate = Polynomial::variable(axis);
            let part = match self.cell.family() {
                CellFamily::Simplex => &whole - &coordinate,
                CellFamily::Box => (&whole + &coordinate).scaled(&Number::ratio(1, 2)),
            };
            let beta = beta(self.cell, index, axis) as u32;
            member = &member * &jacobi_of_a_ratio(index.exponent(axis).into(), beta, &part, &whole);
            if self.cell.family() == CellFamily::Simplex {
                whole = part;
            }
        }
        member
    }

    fn rounded(&self, series: &Polynomial) -> Vec<f64> {
        let mut row = vec![0.0; self.indices.len()];
        for (index, coefficient) in series.terms() {
            row[self.positions[index]] = coefficient.to_f64();
        }
        row
    }
}

/// `[slope, offset, fade]` of `P[n] = (slope * x + offset) * P[n-1] - fade * P[n-2]`, for the weight `(1 + x)^beta`.
pub(crate) fn jacobi_recurrence(n: usize, beta: usize) -> [f64; 3] {
    let beta = beta as f64;
    if n == 1 {
        return [(beta + 2.0) / 2.0, -beta / 2.0, 0.0];
    }
    let n = n as f64;
    let sum = 2.0 * n + beta;
    let denominator = 2.0 * n * (n + beta) * (sum - 2.0);
    let slope = (sum - 1.0) * sum * (sum - 2.0) / denominator;
    let offset = -(sum - 1.0) * beta * beta / denominator;
    let fade = 2.0 * (n - 1.0) * (n + beta - 1.0) * sum / denominator;
    [slope, offset, fade]
}

/// `whole^n P(2 part / whole - 1) = sum over j of (-1)^(n - j) C(n, j) C(n + j + beta, n) part^j whole^(n - j)`.
fn jacobi_of_a_ratio(n: u32, beta: u32, part: &Polynomial, whole: &Polynomial) -> Polynomial {
    let factorial = Number::factorial;
    let mut sum = Polynomial::zero();
    for j in 0..=n {
        let denominator = &(&factorial(j) * &factorial(n - j)) * &factorial(j + beta);
        let binomials = &factorial(n + j + beta) / &denominator;
        sum.add_scaled(&binomials, &(&part.pow(j) * &(-whole).pow(n - j)));
    }
    sum
}

/// The exponent of the weight along an axis.
fn beta(cell: Cell, index: &Monomial, axis: usize) -> usize {
    match cell.family() {
        CellFamily::Simplex => axis + 2 * power_from_earlier_axes(cell, index, axis),
        CellFamily::Box => 0,
    }
}

/// The power of the ratio of an axis that lies in the factors `whole^n` of the axes before it.
fn power_from_earlier_axes(cell: Cell, index: &Monomial, axis: usize) -> usize {
    match cell.family() {
        CellFamily::Simplex => index.degree_in(0..axis) as usize,
        CellFamily::Box => 0,
    }
}

/// Each coordinate of the cell, with the variable k standing for `part[k]`.
fn coordinates_in_the_parts(cell: Cell) -> Vec<Polynomial> {
    let part = |axis: usize| if axis < cell.dimension() { Polynomial::variable(axis) } else { Polynomial::one() };
    let coordinate = |axis: usize| match cell.family() {
        CellFamily::Simplex => &part(axis + 1) - &part(axis),
        CellFamily::Box => &part(axis).scaled(&Number::int(2)) - &Polynomial::one(),
    };
    (0..cell.dimension()).map(coordinate).collect()
}

/// On a simplex `part[k]` is the product of the ratios from k on, so each ratio collects the exponents up to its own.
fn in_the_ratios(cell: Cell, in_the_parts: Polynomial) -> Polynomial {
    match cell.family() {
        CellFamily::Box => in_the_parts,
        CellFamily::Simplex => {
            let mut series = Polynomial::zero();
            for (monomial, coefficient) in in_the_parts.terms() {
                let mut ratios = Monomial::ONE;
                for axis in 0..cell.dimension() {
                    ratios = ratios.with(axis, monomial.degree_in(0..axis + 1) as u8);
                }
                series.add_term(ratios, coefficient.clone());
            }
            series
        }
    }
}

/// Converts one axis. Before it, the exponents in `series` are degrees of Jacobi polynomials; from it on, of ratios.
fn in_jacobi_polynomials(cell: Cell, series: &Polynomial, axis: usize, expansions: &mut PowerExpansions) -> Polynomial {
    let mut converted = Polynomial::zero();
    for (index, coefficient) in series.terms() {
        let power = usize::from(index.exponent(axis)) - power_from_earlier_axes(cell, index, axis);
        for (degree, share) in (0..).zip(expansions.of(power, beta(cell, index, axis))) {
            converted.add_term(index.with(axis, degree), share * coefficient);
        }
    }
    converted
}

/// Remembers `power_in_jacobi` for each power and beta.
#[derive(Default)]
struct PowerExpansions(HashMap<(usize, usize), Vec<Number>>);

impl PowerExpansions {
    fn of(&mut self, power: usize, beta: usize) -> &[Number] {
        self.0.entry((power, beta)).or_insert_with(|| power_in_jacobi(power, beta))
    }
}

/// The coefficients of `u^n` in the Jacobi polynomials for the weight `u^beta` on [0, 1]. That of the degree j is
/// `(2 j + beta + 1) n! (n + beta)! / ((n - j)! (n + beta + j + 1)!)`.
fn power_in_jacobi(n: usize, beta: usize) -> Vec<Number> {
    let factorial = |k: usize| Number::factorial(k as u32);
    let common_factor = &factorial(n) * &factorial(n + beta);
    let mut coefficients = Vec::with_capacity(n + 1);
    for j in 0..=n {
        let numerator = &common_factor * &Number::int((2 * j + beta + 1) as i64);
        let denominator = &factorial(n - j) * &factorial(n + beta + j + 1);
        coefficients.push(&numerator / &denominator);
    }
    coefficients
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::polynomial;
    use approx::assert_abs_diff_eq;
    use nalgebra::DMatrix;

    fn values_at(basis: &OrthogonalBasis, point: Point) -> Vec<f64> {
        let mut values = vec![[0.0]; basis.indices.len()];
        basis.evaluate(&[point], &mut values);
        values.concat()
    }

    #[test]
    fn on_the_interval_they_are_the_legendre_polynomials() {
        let basis = OrthogonalBasis::new(Cell::Interval, Cell::Interval.monomials(3));
        assert_abs_diff_eq!(values_at(&basis, [0.5, 0.0, 0.0])[..], [1.0, 0.5, -0.125, -0.4375][..], epsilon = 1e-15);
        assert_eq!(basis.coefficients(&[polynomial("x^3")]), [[0.0, 0.6, 0.0, 0.4]]);
    }

    /// The members are recovered from their values, in monomials. The means of those are known exactly.
    #[test]
    fn the_members_are_orthogonal_and_have_the_stated_norms() {
        for &cell in Cell::ALL {
            let degree = if cell == Cell::Hexahedron { 2 } else { 3 };
            let monomials = cell.monomials(degree);
            let points = cell.lattice(degree);
            let basis = OrthogonalBasis::new(cell, monomials.clone());
            let size = monomials.len();

            let vandermonde = DMatrix::from_fn(size, size, |i, j| monomials[j].float_value(points[i]));
            let values = DMatrix::from_fn(size, size, |i, j| values_at(&basis, points[i])[j]);
            let members = vandermonde.lu().solve(&values).unwrap();
            let product = |i: usize, j: usize| &Polynomial::from(monomials[i]) * &Polynomial::from(monomials[j]);
            let means = DMatrix::from_fn(size, size, |i, j| cell.mean(&product(i, j)).value().to_f64());

            let gram = members.transpose() * means * members;
            let expected = DMatrix::from_fn(size, size, |i, j| f64::from(i == j) * basis.norm(&monomials[i]).powi(2));
            assert!((gram - expected).amax() < 1e-10, "{cell}");
        }
    }

    #[test]
    fn the_coefficients_give_the_polynomial_back() {
        let point = [0.2, 0.3, 0.4];
        for &cell in Cell::ALL {
            let basis = OrthogonalBasis::new(cell, cell.monomials(4));
            let values = values_at(&basis, point);
            for &monomial in &basis.indices {
                let coefficients = basis.coefficients(&[monomial.into()]).remove(0);
                let sum: f64 = coefficients.iter().zip(&values).map(|(coefficient, value)| coefficient * value).sum();
                assert_abs_diff_eq!(sum, monomial.float_value(point), epsilon = 1e-14);
            }
        }
    }
}
