//! The direct method, and its verdict on a mechanism.
//!
//! Round-off often lets the factorisation of a singular matrix go through, so that is never trusted. With `D` the
//! diagonal of `K`, the method also solves `K x = p` for an irregular load `p`. This is a step of inverse iteration:
//! `x` leans to the least eigenvector of `K x = lambda D x`, and a mechanism answers far more than anything else does.
//! So the Rayleigh quotient `x.p / x.Dx`, which is never below the least eigenvalue, is round-off if there is one.

use super::cholesky::{Factor, Pattern};
use super::system::System;
use crate::base::error::{Error, Result};
use crate::base::pseudo_random::signed_fraction;
use crate::base::thresholds::{LEAST_DIAGONAL_SHARE, MECHANISM_EIGENVALUE, MECHANISM_SHIFT};
use crate::fem::dof_handler::DofHandler;
use crate::fem::sparse::Sparse;

/// Each step of the search for a mechanism damps a sound motion by the shift over its eigenvalue.
const INVERSE_ITERATIONS: usize = 3;
/// Keeps the scales positive for a matrix of zeros.
const LEAST_SCALE: f64 = 1e-300;

pub(super) enum Answer {
    /// The solutions lie end to end in `columns`.
    Solutions {
        columns: Vec<f64>,
        least_eigenvalue: f64,
    },
    Mechanism(Vec<f64>),
}

pub(super) fn solve(dof_handler: &DofHandler, system: System<'_>) -> Result<Answer> {
    let scales = diagonal_scales(&system);
    let load = irregular_load(&scales);
    let System { matrix, right_hand_sides: mut columns, .. } = system;
    columns.extend(&load);

    let pattern = Pattern::of(&matrix, dof_handler)?;
    if let Some(mut factor) = Factor::new(&pattern, &matrix, columns.len() / matrix.size())? {
        factor.solve_in_place(&mut columns);
        // The search for a mechanism needs the memory for a factor of its own.
        drop(factor);
        let response = columns.split_off(columns.len() - load.len());
        let least_eigenvalue = rayleigh_quotient(&response, &load, &scales);
        if least_eigenvalue > MECHANISM_EIGENVALUE {
            return Ok(Answer::Solutions { columns, least_eigenvalue });
        }
    }
    // Either a pivot was not positive, or the response was that of a mechanism.
    Ok(Answer::Mechanism(find_mechanism(&pattern, matrix, &scales, load)?))
}

/// `D`, with 0 for the fixed unknowns. The floor lets a function without any stiffness be loaded, and so be found.
fn diagonal_scales(system: &System<'_>) -> Vec<f64> {
    let floor = (LEAST_DIAGONAL_SHARE * system.largest_diagonal_entry).max(LEAST_SCALE);
    let scale = |(entry, &is_fixed): (f64, &bool)| if is_fixed { 0.0 } else { entry.max(floor) };
    system.matrix.diagonal().zip(system.is_fixed).map(scale).collect()
}

/// A load without a pattern, so that no mechanism is orthogonal to it, and of even size once `K` is scaled by `D`.
fn irregular_load(scales: &[f64]) -> Vec<f64> {
    scales.iter().enumerate().map(|(row, scale)| scale.sqrt() * signed_fraction(row)).collect()
}

/// `x.Kx / x.Dx` for the response `x` to the load `p = K x`; 1 if every unknown is fixed.
fn rayleigh_quotient(response: &[f64], load: &[f64], scales: &[f64]) -> f64 {
    // The response of a mechanism is huge, and is scaled down before it is squared.
    let largest = response.iter().fold(f64::MIN_POSITIVE, |largest, entry| largest.max(entry.abs()));
    let mut work = 0.0;
    let mut norm_squared = 0.0;
    for row in 0..response.len() {
        let x = response[row] / largest;
        work += x * load[row];
        norm_squared += x * x * scales[row];
    }
    if norm_squared == 0.0 { 1.0 } else { work / norm_squared / largest }
}

/// Inverse iteration, `x <- (K + shift D)^-1 D x`. The shift makes a singular `K` definite, but not an indefinite one.
fn find_mechanism(pattern: &Pattern, mut matrix: Sparse, scales: &[f64], start: Vec<f64>) -> Result<Vec<f64>> {
    for (row, scale) in scales.iter().enumerate() {
        matrix.add_to_diagonal(row, MECHANISM_SHIFT * scale);
    }
    let Some(mut factor) = Factor::new(pattern, &matrix, 1)? else {
        let error = Error::new("the matrix is not positive definite");
        return Err(error.hint("a negative Robin coefficient, or a rule with negative weights, can cause this"));
    };
    let mut motion = start;
    for _ in 0..INVERSE_ITERATIONS {
        for (entry, scale) in motion.iter_mut().zip(scales) {
            *entry *= scale;
        }
        factor.solve_in_place(&mut motion);
        make_the_largest_entry_one(&mut motion);
    }
    Ok(motion)
}

pub(crate) fn make_the_largest_entry_one(motion: &mut [f64]) {
    let largest = motion.iter().copied().max_by(|first, second| first.abs().total_cmp(&second.abs())).unwrap_or(1.0);
    for entry in motion {
        *entry /= largest;
    }
}
