//! The sparse Cholesky factorisation `K = L L^T`, by `faer`, in the order of nested dissection.

use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::fem::dof_handler::DofHandler;
use crate::fem::ordering::nested_dissection;
use crate::fem::sparse::Sparse;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::perm::PermRef;
use faer::sparse::linalg::cholesky::{LltRef, SymbolicCholesky, SymmetricOrdering, factorize_symbolic_cholesky};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par, Side};
use rayon::prelude::*;

/// Threads pay only where the factor is large and its columns are long, as in a solid. On small blocks they mostly
/// wait for each other.
const MOST_ENTRIES_FOR_ONE_THREAD: usize = 20_000_000;
const LONGEST_COLUMNS_FOR_ONE_THREAD: usize = 200;
/// The entries of the factor that a thread clears at a time.
const ENTRIES_IN_A_CHUNK: usize = 1 << 20;

/// The order of elimination, and where the factor has entries. It serves every matrix of the same structure.
pub(super) struct Pattern(SymbolicCholesky<u32>);

impl Pattern {
    pub fn of(matrix: &Sparse, dof_handler: &DofHandler) -> Result<Self> {
        let size = matrix.size();
        let components = (size / dof_handler.function_count) as u32;
        let mut order = Vec::with_capacity(size);
        // The components of a function are eliminated together.
        for number in nested_dissection(dof_handler) {
            order.extend(number * components..(number + 1) * components);
        }
        let mut position_of = vec![0; size];
        for (position, &row) in order.iter().enumerate() {
            position_of[row as usize] = position as u32;
        }
        let ordering = SymmetricOrdering::Custom(PermRef::new_checked(&order, &position_of, size));
        let symbolic = factorize_symbolic_cholesky(structure(matrix), Side::Lower, ordering, Default::default());
        symbolic.map(Self).map_err(|_| too_large())
    }

    fn threads(&self) -> Par {
        let most_for_one = MOST_ENTRIES_FOR_ONE_THREAD.max(LONGEST_COLUMNS_FOR_ONE_THREAD * self.0.nrows());
        if self.0.len_val() > most_for_one { Par::rayon(0) } else { Par::Seq }
    }
}

pub(super) struct Factor<'a> {
    pattern: &'a SymbolicCholesky<u32>,
    entries: Vec<f64>,
    scratch: MemBuffer,
}

impl<'a> Factor<'a> {
    /// Factorises, with room to solve for `column_count` columns at once. `None` if a pivot is not positive.
    pub fn new(pattern: &'a Pattern, matrix: &Sparse, column_count: usize) -> Result<Option<Self>> {
        let threads = pattern.threads();
        let Pattern(pattern) = pattern;
        let to_factorise = pattern.factorize_numeric_llt_scratch::<f64>(threads, Default::default());
        let to_solve = pattern.solve_in_place_scratch::<f64>(column_count, Par::Seq);
        let scratch_needed = to_factorise.or(to_solve);
        let bytes = size_of::<f64>() * pattern.len_val() + scratch_needed.size_bytes();
        memory::admit(bytes as u64, "the factorisation")?;
        let mut scratch = MemBuffer::try_new(scratch_needed).map_err(|_| too_large())?;
        let mut entries = memory::zeros(pattern.len_val());
        // The system hands out memory when it is first written. Here all threads share that cost.
        entries.par_chunks_mut(ENTRIES_IN_A_CHUNK).for_each(|chunk| chunk.fill(0.0));
        let factorised = pattern.factorize_numeric_llt(
            &mut entries,
            SparseColMatRef::new(structure(matrix), &matrix.values),
            Side::Lower,
            Default::default(),
            threads,
            MemStack::new(&mut scratch),
            Default::default(),
        );
        Ok(factorised.is_ok().then_some(Self { pattern, entries, scratch }))
    }

    /// Replaces right-hand sides, which lie end to end, by their solutions.
    pub fn solve_in_place(&mut self, columns: &mut [f64]) {
        let size = self.pattern.nrows();
        let column_count = columns.len() / size;
        let columns = MatMut::from_column_major_slice_mut(columns, size, column_count);
        let factor = LltRef::new(self.pattern, &self.entries);
        factor.solve_in_place_with_conj(Conj::No, columns, Par::Seq, MemStack::new(&mut self.scratch));
    }
}

fn structure(matrix: &Sparse) -> SymbolicSparseColMatRef<'_, u32> {
    SymbolicSparseColMatRef::new_checked(matrix.size(), matrix.size(), &matrix.starts, None, &matrix.rows)
}

fn too_large() -> Error {
    Error::new("the factorisation is too large for this machine").hint("use a coarser mesh")
}
