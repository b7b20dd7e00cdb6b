//! The direct solver. It never trusts a factorisation that merely went through: it looks for a mechanism as well.

use super::assemble::Sparse;
use super::dof_handler::DofHandler;
use super::ordering::nested_dissection;
use crate::base::error::{Error, Result, refuse};
use crate::base::memory;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::perm::PermRef;
use faer::sparse::linalg::cholesky::{SymbolicCholesky, SymmetricOrdering, factorize_symbolic_cholesky};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par, Side};
use rayon::prelude::*;

/// An eigenvalue of the matrix scaled to a unit diagonal that is below this is round-off.
const SINGULAR: f64 = 4e-15;

/// Loads, and values that hold where unknowns are fixed.
pub(crate) struct LoadCase {
    pub loads: Vec<f64>,
    pub prescribed: Vec<f64>,
}

pub(crate) enum Outcome {
    /// A solution for each case, and about the least eigenvalue of the scaled matrix.
    Solved(Vec<Vec<f64>>, f64),
    /// A motion of largest entry 1 that the supports allow and that takes no energy.
    Singular(Vec<f64>),
}

pub(crate) fn solve(
    dof_handler: &DofHandler,
    mut matrix: Sparse,
    is_fixed: &[bool],
    cases: &[&LoadCase],
) -> Result<Outcome> {
    let size = matrix.size();
    if !matrix.values.iter().all(|value| value.is_finite()) {
        refuse!("the matrix is not finite: the coefficients or the cells' sizes are past the range of floating point");
    }
    let mut columns = Vec::with_capacity((cases.len() + 1) * size);
    for LoadCase { loads, prescribed } in cases {
        let held: Vec<f64> =
            prescribed.iter().zip(is_fixed).map(|(&value, &fixed)| if fixed { value } else { 0.0 }).collect();
        let forces = if held.iter().any(|&value| value != 0.0) { matrix.times(&held) } else { held };
        columns.extend((0..size).map(|row| if is_fixed[row] { 0.0 } else { loads[row] - forces[row] }));
    }
    // The floor keeps a diagonal entry that is only round-off from being scaled up to look sound.
    let floor = (1e-14 * matrix.diagonal().fold(0.0, f64::max)).max(1e-300);
    let scales: Vec<f64> =
        matrix.diagonal().zip(is_fixed).map(|(entry, &fixed)| if fixed { 0.0 } else { entry.max(floor) }).collect();
    let noise = |row: usize| {
        ((row as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(23).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 11)
            as f64
            / 2f64.powi(52)
            - 1.0
    };
    let push: Vec<f64> = scales.iter().enumerate().map(|(row, scale)| scale.sqrt() * noise(row)).collect();
    columns.extend(&push);
    detach(&mut matrix, is_fixed);
    let pattern = analyse(dof_handler, &matrix)?;
    if factor_and_solve(&pattern, &matrix, &mut columns, |_| ())? {
        // One step of inverse iteration: a mechanism answers the push far more than anything else does.
        let answer = columns.split_off(cases.len() * size);
        let largest = answer.iter().fold(f64::MIN_POSITIVE, |most, x| most.max(x.abs()));
        let work: f64 = answer.iter().zip(&push).map(|(x, force)| x / largest * force).sum();
        let norm: f64 = answer.iter().zip(&scales).map(|(x, scale)| (x / largest).powi(2) * scale).sum();
        let least = if norm == 0.0 { 1.0 } else { work / norm / largest };
        if least > SINGULAR {
            let complete = |(free, case): (&[f64], &&LoadCase)| {
                (0..size).map(|row| if is_fixed[row] { case.prescribed[row] } else { free[row] }).collect()
            };
            return Ok(Outcome::Solved(columns.chunks_exact(size).zip(cases).map(complete).collect(), least));
        }
    }
    let mut mechanism = push;
    (0..size).for_each(|row| matrix.values[matrix.starts[row] as usize] += 1e-11 * scales[row]);
    let normalise = |motion: &mut [f64]| {
        let largest = motion.iter().copied().max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(1.0);
        motion.iter_mut().for_each(|x| *x /= largest);
    };
    let iterate = |solve: &mut dyn FnMut(&mut [f64])| {
        for _ in 0..3 {
            mechanism.iter_mut().zip(&scales).for_each(|(x, scale)| *x *= scale);
            solve(&mut mechanism);
            normalise(&mut mechanism);
        }
    };
    if !factor_and_solve(&pattern, &matrix, &mut [], iterate)? {
        return Err(Error::new("the matrix is not positive definite")
            .hint("a negative Robin coefficient, or a rule with negative weights, can cause this"));
    }
    Ok(Outcome::Singular(mechanism))
}

/// Leaves each fixed unknown alone in its row and column, with 1 on the diagonal.
fn detach(matrix: &mut Sparse, is_fixed: &[bool]) {
    let mut kept = 0;
    for column in 0..matrix.size() {
        let entries = matrix.column(column);
        matrix.starts[column] = kept as u32;
        for entry in entries {
            let row = matrix.rows[entry] as usize;
            if row == column || !(is_fixed[row] || is_fixed[column]) {
                (matrix.rows[kept], matrix.values[kept]) =
                    (row as u32, if is_fixed[row] { 1.0 } else { matrix.values[entry] });
                kept += 1;
            }
        }
    }
    matrix.starts[is_fixed.len()] = kept as u32;
    matrix.rows.truncate(kept);
    matrix.values.truncate(kept);
}

fn structure(matrix: &Sparse) -> SymbolicSparseColMatRef<'_, u32> {
    SymbolicSparseColMatRef::new_checked(matrix.size(), matrix.size(), &matrix.starts, None, &matrix.rows)
}

fn too_large<E>(_: E) -> Error {
    Error::new("the factorisation is too large for this machine").hint("use a coarser mesh")
}

fn analyse(dof_handler: &DofHandler, matrix: &Sparse) -> Result<SymbolicCholesky<u32>> {
    let components = (matrix.size() / dof_handler.count) as u32;
    let order: Vec<u32> = nested_dissection(dof_handler)
        .into_iter()
        .flat_map(|number| number * components..(number + 1) * components)
        .collect();
    let mut inverse = vec![0; order.len()];
    (0..).zip(&order).for_each(|(position, &unknown)| inverse[unknown as usize] = position);
    let ordering = SymmetricOrdering::Custom(PermRef::new_checked(&order, &inverse, order.len()));
    factorize_symbolic_cholesky(structure(matrix), Side::Lower, ordering, Default::default()).map_err(too_large)
}

/// Solves for `columns` in place, and lends the solver to `then`. False if a pivot is not positive.
fn factor_and_solve(
    pattern: &SymbolicCholesky<u32>,
    matrix: &Sparse,
    columns: &mut [f64],
    then: impl FnOnce(&mut dyn FnMut(&mut [f64])),
) -> Result<bool> {
    let size = matrix.size();
    // Threads pay only where the columns are long, as in a solid: on small blocks they mostly wait for each other.
    let threads = if pattern.len_val() > 20_000_000.max(200 * size) { Par::rayon(0) } else { Par::Seq };
    let to_factorise = pattern.factorize_numeric_llt_scratch::<f64>(threads, Default::default());
    let to_solve = pattern.solve_in_place_scratch::<f64>((columns.len() / size).max(1), Par::Seq);
    let needs = to_factorise.or(to_solve);
    memory::admit((size_of::<f64>() * pattern.len_val() + needs.size_bytes()) as u64, "the factorisation")?;
    let mut scratch = MemBuffer::try_new(needs).map_err(too_large)?;
    let mut entries = memory::zeros(pattern.len_val());
    // The factorisation would fault all these pages in on one thread.
    entries.par_chunks_mut(1 << 20).for_each(|chunk| chunk.fill(0.0));
    let (values, stack) = (SparseColMatRef::new(structure(matrix), &matrix.values), MemStack::new(&mut scratch));
    let Ok(factor) = pattern.factorize_numeric_llt(
        &mut entries,
        values,
        Side::Lower,
        Default::default(),
        threads,
        stack,
        Default::default(),
    ) else {
        return Ok(false);
    };
    let mut solve = |columns: &mut [f64]| {
        let count = columns.len() / size;
        factor.solve_in_place_with_conj(
            Conj::No,
            MatMut::from_column_major_slice_mut(columns, size, count),
            Par::Seq,
            stack,
        );
    };
    solve(columns);
    then(&mut solve);
    Ok(true)
}
