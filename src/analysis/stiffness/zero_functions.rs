//! The combinations of a cell's functions that are the zero function. They take no energy, but they are no motions.
//!
//! They are the null space of the matrix `G_ij = sum over the points of N_i N_j`. With the internal modes condensed out
//! of `G`, what is left of that null space is their coefficients of the unknowns.

use super::condensation::CondensedStiffness;
use super::eigenpairs::Eigenpairs;
use crate::analysis::basis;
use crate::base::error::Result;
use crate::base::thresholds::CELL_MATRIX_ROUND_OFF;
use crate::fem::mapped_element::MappedElement;
use nalgebra::{DMatrix, DVector};

#[derive(Default)]
pub(super) struct ZeroFunctions {
    /// Those in which some unknown has a part, each ordered as a row of the condensed stiffness.
    pub with_unknowns: Vec<DVector<f64>>,
    /// How many are made of internal modes alone.
    pub of_modes_alone: usize,
}

impl ZeroFunctions {
    /// `rounding` is the error of the functions.
    pub fn of(mapped: &MappedElement, components: usize, rounding: f64) -> Result<Self> {
        let element = &mapped.element;
        // The exact answer comes first, since an independent basis can be too ill-conditioned for what follows.
        // A basis that is solved for on each cell is independent.
        if element.is_built_per_cell() || basis::independence(element).is_none() {
            return Ok(Self::default());
        }
        let samples = mapped.cell_values_for_degree(2 * element.exact_basis().highest_degree())?;
        let value = |function: usize, point: usize| samples.reference_basis().values_at(point)[function];
        let values = DMatrix::from_fn(mapped.function_count(), samples.len(), value);
        let gram = &values * values.transpose();
        let noise = (CELL_MATRIX_ROUND_OFF + rounding.powi(2)) * gram.norm();
        let condensed = CondensedStiffness::new(&gram, element.unknown_count(), noise)?;

        let mut with_unknowns = Vec::new();
        for scalar in Eigenpairs::new(&condensed.matrix, noise)?.null_space().column_iter() {
            for component in 0..components {
                let entry = |row: usize| if row % components == component { scalar[row / components] } else { 0.0 };
                with_unknowns.push(DVector::from_fn(scalar.len() * components, |row, _| entry(row)));
            }
        }
        Ok(Self { with_unknowns, of_modes_alone: condensed.internal.nullity() * components })
    }
}
