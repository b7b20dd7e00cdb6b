//! Polynomials through samples, by least squares in the cell's orthonormal polynomials.
//!
//! The last points of a table take no part in a fit, so that they can confirm it.

use super::samples::{Table, largest};
use crate::algebra::Polynomial;
use crate::base::thresholds::{CLIFF_OF_A_POLYNOMIAL, ROUND_OFF_SPREAD, ROUTINE_MARGIN, SMALLEST_ROUTINE_DEFECT};
use crate::cell::orthogonal::OrthogonalBasis;
use crate::cell::{Cell, Point};

pub(super) const FRESH_POINTS: usize = 100;

/// A polynomial for each column of a table.
pub(super) struct Fit {
    pub cell: Cell,
    pub degree: u32,
    pub basis: OrthogonalBasis,
    /// Of the orthonormal polynomials: a row for each of them, and a column for each of the table's.
    pub coefficients: Table,
    /// The largest distance of a sample from its polynomial.
    pub round_off: f64,
    /// The orthonormal polynomials at the points.
    at_the_points: Table,
}

impl Fit {
    /// The fit of the least degree that leaves only round-off. `None` if there is none up to `highest_degree`.
    pub fn of_polynomials(
        cell: Cell,
        points: &[Point],
        table: &Table,
        highest_degree: u32,
        typical_round_off: f64,
    ) -> Option<Self> {
        let size = largest(table);
        let too_small_to_count = SMALLEST_ROUTINE_DEFECT * size / ROUND_OFF_SPREAD;
        let is_round_off = |fit: &Self| fit.round_off <= (ROUND_OFF_SPREAD * typical_round_off).max(too_small_to_count);
        let generous = Self::of_degree(cell, points, table, highest_degree).filter(is_round_off)?;

        let noise = generous.round_off.max(too_small_to_count);
        let degree = (1..=highest_degree).rfind(|&degree| generous.largest_term_of(degree) > noise).unwrap_or(0);
        // With few digits there is no room for a high cliff, and the terms need only be nearer to the values than to
        // the round-off, in orders of magnitude.
        let cliff = (CLIFF_OF_A_POLYNOMIAL * noise).min((noise * size).sqrt());
        if degree > 0 && generous.largest_term_of(degree) < cliff {
            return None;
        }
        Self::of_degree(cell, points, table, degree).filter(|fit| fit.round_off <= ROUTINE_MARGIN * noise)
    }

    /// The normal equations are well conditioned in this basis, and one correction restores the digits that they lose.
    fn of_degree(cell: Cell, points: &[Point], table: &Table, degree: u32) -> Option<Self> {
        let basis = OrthogonalBasis::new(cell, cell.monomials(degree));
        let at_the_points = orthonormal_values(&basis, points);
        let fitted = points.len() - FRESH_POINTS;
        let design = at_the_points.rows(0, fitted).into_owned();
        let wanted = table.rows(0, fitted).into_owned();
        let transposed = design.transpose();
        let solver = (&transposed * &design).cholesky()?.inverse() * transposed;

        let mut coefficients = &solver * &wanted;
        coefficients += &solver * (wanted - &design * &coefficients);
        let round_off = largest(&(&at_the_points * &coefficients - table)).max(f64::EPSILON * largest(table));
        Some(Self { cell, degree, basis, coefficients, round_off, at_the_points })
    }

    fn largest_term_of(&self, degree: u32) -> f64 {
        let is_of_the_degree = |&row: &usize| self.cell.degree_of(&self.basis.indices[row].into()) == degree;
        let rows = (0..self.basis.indices.len()).filter(is_of_the_degree);
        rows.map(|row| largest(self.coefficients.row(row))).fold(0.0, f64::max)
    }

    /// The fitted polynomials at other points.
    pub fn at(&self, points: &[Point]) -> Table {
        orthonormal_values(&self.basis, points) * &self.coefficients
    }

    /// Any polynomials of at most the fit's degree, at the points of its table.
    pub fn tabulate(&self, polynomials: &[Polynomial]) -> Table {
        let rows = self.basis.coefficients(polynomials);
        let norms: Vec<f64> = self.basis.indices.iter().map(|index| self.basis.norm(index)).collect();
        &self.at_the_points * Table::from_fn(norms.len(), rows.len(), |k, column| rows[column][k] * norms[k])
    }
}

fn orthonormal_values(basis: &OrthogonalBasis, points: &[Point]) -> Table {
    let norms: Vec<f64> = basis.indices.iter().map(|index| basis.norm(index)).collect();
    let mut values = vec![[0.0]; norms.len()];
    let mut by_rows = Vec::with_capacity(points.len() * norms.len());
    for &point in points {
        basis.evaluate(&[point], &mut values);
        by_rows.extend(values.iter().zip(&norms).map(|([value], norm)| value / norm));
    }
    Table::from_row_slice(points.len(), norms.len(), &by_rows)
}
