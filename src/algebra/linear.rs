//! Exact linear algebra: spans of polynomials, and square systems.

use super::modular;
use super::{Monomial, Number, Polynomial};
use std::collections::{BTreeMap, BTreeSet};

/// The span of some polynomials, in echelon form by leading monomial.
#[derive(Clone, Default)]
pub(crate) struct Span(BTreeMap<Monomial, Polynomial>);

impl Span {
    pub fn of<'a>(polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Self {
        let mut span = Self::default();
        polynomials.into_iter().for_each(|polynomial| _ = span.insert(polynomial));
        span
    }

    /// The span of polynomials known to be independent: with as many monomials as members, it is theirs.
    pub fn of_independent(polynomials: &[&Polynomial]) -> Self {
        let monomials: BTreeSet<Monomial> = polynomials.iter().flat_map(|p| p.terms().map(|(m, _)| *m)).collect();
        if monomials.len() == polynomials.len() {
            Self(monomials.into_iter().map(|monomial| (monomial, monomial.into())).collect())
        } else {
            Self::of(polynomials.iter().copied())
        }
    }

    pub fn dimension(&self) -> usize {
        self.0.len()
    }

    fn reduce(&self, polynomial: &Polynomial) -> Polynomial {
        let mut rest = polynomial.clone();
        loop {
            let Some((member, factor)) = rest.terms().next_back().and_then(|(m, c)| Some((self.0.get(m)?, -c))) else {
                return rest;
            };
            rest.add_scaled(&factor, member);
        }
    }

    pub fn contains(&self, polynomial: &Polynomial) -> bool {
        self.reduce(polynomial).is_zero()
    }

    /// Adds a polynomial, and says whether the span grew.
    pub fn insert(&mut self, polynomial: &Polynomial) -> bool {
        let rest = self.reduce(polynomial);
        let Some((leading, coefficient)) = rest.terms().next_back() else { return false };
        self.0.insert(*leading, rest.scaled(&coefficient.inverse()));
        true
    }
}

pub(crate) type Matrix = Vec<Vec<Number>>;

/// Gauss-Jordan elimination in the first `columns` columns. Returns the pivot column of each leading row.
fn eliminate(rows: &mut Matrix, columns: usize) -> Vec<usize> {
    let mut pivots = Vec::new();
    for column in 0..columns {
        let rank = pivots.len();
        let usable = (rank..rows.len()).filter(|&row| !rows[row][column].is_zero());
        let Some(row) = usable.min_by_key(|&row| (rows[row][column].terms().count(), rows[row][column].bits())) else {
            continue;
        };
        rows.swap(rank, row);
        let reciprocal = rows[rank][column].inverse();
        let pivot_row: Vec<Number> = rows[rank].iter().map(|entry| entry * &reciprocal).collect();
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            let factor = -&row[column];
            for (entry, above) in row.iter_mut().zip(&pivot_row).filter(|(_, above)| !above.is_zero()) {
                *entry += &(&factor * above);
            }
        }
        rows[rank] = pivot_row;
        pivots.push(column);
    }
    pivots
}

/// A non-zero vector that the matrix sends to zero, if there is one.
pub(crate) fn null_vector(mut rows: Matrix, columns: usize) -> Option<Vec<Number>> {
    let pivots = eliminate(&mut rows, columns);
    free_vector(&rows, &pivots, columns)
}

fn free_vector(rows: &Matrix, pivots: &[usize], columns: usize) -> Option<Vec<Number>> {
    let free = (0..columns).find(|column| !pivots.contains(column))?;
    let mut vector = vec![Number::zero(); columns];
    vector[free] = Number::one();
    for (row, &pivot) in rows.iter().zip(pivots) {
        vector[pivot] = -&row[free];
    }
    Some(vector)
}

/// The inverse of a matrix with no more rows than columns, or else a non-zero vector that it sends to zero.
pub(crate) fn inverse_or_null_vector(mut rows: Matrix, columns: usize) -> Result<Matrix, Vec<Number>> {
    if rows.len() == columns {
        if let Some(inverse) = modular::inverse(&rows) {
            return Ok(inverse);
        }
        for (index, row) in rows.iter_mut().enumerate() {
            row.extend((0..columns).map(|column| Number::int((index == column).into())));
        }
    }
    let pivots = eliminate(&mut rows, columns);
    match free_vector(&rows, &pivots, columns) {
        Some(vector) => Err(vector),
        None => Ok(rows.into_iter().map(|mut row| row.split_off(columns)).collect()),
    }
}

/// The minor without one row and one column, with its sign.
pub(crate) fn cofactor(matrix: &[Vec<Polynomial>], row: usize, column: usize) -> Polynomial {
    let without = |entries: &Vec<Polynomial>| [&entries[..column], &entries[column + 1..]].concat();
    let minor = determinant(&matrix[..row].iter().chain(&matrix[row + 1..]).map(without).collect::<Vec<_>>());
    if (row + column).is_multiple_of(2) { minor } else { -&minor }
}

/// By cofactors, which suits the Jacobians that it is meant for.
pub(crate) fn determinant(matrix: &[Vec<Polynomial>]) -> Polynomial {
    let expand = |top: &Vec<Polynomial>| {
        top.iter().enumerate().map(|(column, entry)| entry * &cofactor(matrix, 0, column)).sum()
    };
    matrix.first().map_or_else(Polynomial::one, expand)
}

pub(crate) fn dot(a: &[Number], b: &[Number]) -> Number {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

/// The solution of least norm of `rows * x = right`, if there is any. It inherits each symmetry of the system.
pub(crate) fn least_norm_solution(rows: &Matrix, right: &[Number]) -> Option<Vec<Number>> {
    let columns = rows.first()?.len();
    let augmented = |row: Vec<Number>, last: &Number| row.into_iter().chain([last.clone()]).collect::<Vec<_>>();
    let mut reduced: Matrix = rows.iter().zip(right).map(|(row, last)| augmented(row.clone(), last)).collect();
    let rank = eliminate(&mut reduced, columns).len();
    if reduced.drain(rank..).any(|row| !row[columns].is_zero()) {
        return None;
    }
    let gram_row = |a: &Vec<Number>| augmented(reduced.iter().map(|b| dot(&a[..columns], b)).collect(), &a[columns]);
    let mut gram: Matrix = reduced.iter().map(gram_row).collect();
    eliminate(&mut gram, rank);
    Some((0..columns).map(|column| reduced.iter().zip(&gram).map(|(row, g)| &row[column] * &g[rank]).sum()).collect())
}
