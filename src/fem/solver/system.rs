//! A linear system with its prescribed values taken out, as any method wants it.
//!
//! With `u` split into free and prescribed parts, `K_ff u_f = f_f - K_fp u_p`. The fixed unknowns keep their rows, as
//! the equations `1 u = 0`, so that nothing is numbered again.

use crate::fem::sparse::Sparse;

/// Loads, and values that hold where unknowns are fixed.
#[derive(Clone)]
pub(crate) struct LoadCase {
    pub loads: Vec<f64>,
    pub prescribed: Vec<f64>,
}

pub(super) struct System<'a> {
    pub matrix: Sparse,
    pub is_fixed: &'a [bool],
    /// A column for each load case, end to end.
    pub right_hand_sides: Vec<f64>,
    /// Taken before the fixed rows were replaced, so it is the scale of the whole stiffness.
    pub largest_diagonal_entry: f64,
}

impl<'a> System<'a> {
    pub fn new(mut matrix: Sparse, is_fixed: &'a [bool], cases: &[&LoadCase]) -> Self {
        // The direct method adds a column of its own.
        let mut right_hand_sides = Vec::with_capacity((cases.len() + 1) * matrix.size());
        for case in cases {
            let forces = forces_of_prescribed_values(&matrix, is_fixed, &case.prescribed);
            let entry = |row: usize| if is_fixed[row] { 0.0 } else { case.loads[row] - forces[row] };
            right_hand_sides.extend((0..matrix.size()).map(entry));
        }
        let largest_diagonal_entry = matrix.diagonal().fold(0.0, f64::max);
        matrix.decouple_fixed(is_fixed);
        Self { matrix, is_fixed, right_hand_sides, largest_diagonal_entry }
    }
}

/// `K u_p`.
fn forces_of_prescribed_values(matrix: &Sparse, is_fixed: &[bool], prescribed: &[f64]) -> Vec<f64> {
    let held: Vec<f64> = (0..matrix.size()).map(|row| if is_fixed[row] { prescribed[row] } else { 0.0 }).collect();
    let is_at_rest = held.iter().all(|&value| value == 0.0);
    if is_at_rest { held } else { matrix.times(&held) }
}

/// The whole solution of each case, from the system's solutions, which lie end to end in `columns`.
pub(super) fn with_prescribed_values(columns: &[f64], is_fixed: &[bool], cases: &[&LoadCase]) -> Vec<Vec<f64>> {
    let size = is_fixed.len();
    let mut solutions = Vec::with_capacity(cases.len());
    for (free, case) in columns.chunks_exact(size).zip(cases) {
        solutions.push((0..size).map(|row| if is_fixed[row] { case.prescribed[row] } else { free[row] }).collect());
    }
    solutions
}
