//! The sum of the cells' matrices, on all cores.
//!
//! The columns are cut into bands. One thread fills each band, adding every cell that touches it in the cells' order.
//! So there are no locks, and the sums do not depend on the number of threads.

use super::band::{Band, Columns};
use super::cell_stiffness::CellStiffness;
use crate::base::error::{Result, refuse};
use crate::base::memory;
use crate::fem::dof_handler::DofHandler;
use crate::fem::equation::Equation;
use crate::fem::form::Form;
use crate::fem::mapped_element::MappedElement;
use crate::fem::settings::RuleChoice;
use crate::fem::sparse::Sparse;
use rayon::prelude::*;

/// A mesh with fewer cells is done before other threads would have started.
const FEWEST_CELLS_FOR_THREADS: usize = 500;
/// More bands than threads even out the work, but a cell that touches two bands is integrated twice.
const BANDS_FOR_EACH_THREAD: usize = 2;

impl DofHandler {
    /// The stiffness matrix of an equation's weak form.
    pub fn stiffness(&self, equation: Equation, rule: &RuleChoice) -> Result<Sparse> {
        self.assemble(equation.components(), |mapped| Form::new(mapped, equation, rule))
    }

    /// The matrix whose row `n * components + a` belongs to component `a` of function number `n`.
    ///
    /// `stiffness_of` is asked once for each mapped element, for what gives the matrices of its cells.
    pub fn assemble<Stiffness: CellStiffness>(
        &self,
        components: usize,
        stiffness_of: impl Fn(&MappedElement) -> Result<Stiffness>,
    ) -> Result<Sparse> {
        admit_cell_matrices(self, components)?;
        let stiffnesses = self.for_each_mapped_element(stiffness_of)?;
        let bands = cut_into_bands(self, components);
        let mut matrix = allocate(self.function_count * components, &bands)?;
        let outcomes: Vec<Result<()>> = share_out(&mut matrix, &bands)
            .into_par_iter()
            .zip(&bands)
            .map(|(columns, band)| band.fill(columns, self, &stiffnesses))
            .collect();
        // The error is that of the first band, whichever thread came to one first.
        outcomes.into_iter().collect::<Result<()>>()?;
        Ok(matrix)
    }
}

/// Refuses a matrix that is plainly too large, before any work is spent on its pattern.
fn admit_cell_matrices(dof_handler: &DofHandler, components: usize) -> Result<()> {
    let cell_sizes = dof_handler.numbers.iter().map(|numbers| numbers.len() * components);
    let entries: u64 = cell_sizes.map(|size| (size * size / 2) as u64).sum();
    memory::admit(entries * size_of::<f64>() as u64, "the matrix")
}

fn cut_into_bands(dof_handler: &DofHandler, components: usize) -> Vec<Band> {
    let is_small = dof_handler.mesh.cell_count() < FEWEST_CELLS_FOR_THREADS;
    let band_count = if is_small { 1 } else { BANDS_FOR_EACH_THREAD * rayon::current_num_threads() };
    let start = |band: usize| (dof_handler.function_count * band / band_count) as u32;
    let band = |band: usize| Band::new(dof_handler, start(band)..start(band + 1), components);
    (0..band_count).into_par_iter().map(band).collect()
}

/// A matrix with room for the bands' entries. Of its pattern only the end of the last column is right.
fn allocate(size: usize, bands: &[Band]) -> Result<Sparse> {
    let entries: usize = bands.iter().map(Band::entry_count).sum();
    if entries > i32::MAX as usize {
        refuse!("the matrix has {entries} entries, past the limit of 2 thousand million");
    }
    memory::admit((entries * (size_of::<u32>() + size_of::<f64>())) as u64, "the matrix")?;
    Ok(Sparse { starts: vec![entries as u32; size + 1], rows: memory::zeros(entries), values: memory::zeros(entries) })
}

/// Each band's own part of the matrix.
fn share_out<'a>(matrix: &'a mut Sparse, bands: &[Band]) -> Vec<Columns<'a>> {
    let mut rest = Columns::all_of(matrix);
    let mut shares = Vec::with_capacity(bands.len());
    for band in bands {
        let (share, after) = rest.split_after(band);
        shares.push(share);
        rest = after;
    }
    shares
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::element::Element;
    use nalgebra::DMatrix;

    #[test]
    fn a_chain_of_springs_in_several_bands_is_the_second_difference() {
        let springs = 2 * FEWEST_CELLS_FOR_THREADS;
        let chain = DofHandler::on_unit_grid(&Element::load("lagrange-interval-1").unwrap(), springs);
        let of_cells = vec![DMatrix::from_row_slice(2, 2, &[1.0, -1.0, -1.0, 1.0]); springs];
        let matrix = chain.assemble(1, |_| Ok(of_cells.as_slice())).unwrap();
        let squares: Vec<f64> = (0..=springs).map(|node| (node * node) as f64).collect();
        assert_eq!(matrix.times(&squares)[1..springs], vec![-2.0; springs - 1]);
    }
}
