//! Integrals over a whole mesh.

use crate::algebra::formula::Formula;
use crate::base::error::Result;
use crate::element::map::jacobian;
use crate::mesh::Mesh;
use crate::quadrature::Rule;
use crate::quadrature::integrate::{Accuracy, Integral, Integrand, over_cells};
use rayon::prelude::*;

impl Mesh {
    /// The measure of a mesh that fills its space, exact but for round-off.
    pub fn measure(&self) -> Result<f64> {
        let dimension = self.dimension();
        let rule = |shape: &crate::element::Element| {
            let rule = Rule::of_degree(shape.cell(), dimension as u32 * shape.exact_basis().highest_degree() - 1)?;
            Ok((shape.tabulator().at(&rule.points), rule.weights))
        };
        let rules = self.shapes.iter().map(rule).collect::<Result<Vec<_>>>()?;
        let of_cell = |coordinates: &mut super::mapped_element::CellCoordinates, cell: usize| {
            let ((table, weights), coordinates) =
                (&rules[usize::from(self.shape_of[cell])], coordinates.place(self.points(cell)));
            weights
                .iter()
                .enumerate()
                .map(|(point, weight)| weight * jacobian(table, point, &coordinates.nodes, dimension).determinant())
                .sum()
        };
        let measures: Vec<f64> = (0..self.cell_count()).into_par_iter().map_init(Default::default, of_cell).collect();
        Ok(measures.chunks(512).map(|chunk| chunk.iter().sum::<f64>()).sum())
    }

    pub fn integrate(&self, formula: &Formula, accuracy: Accuracy) -> Result<Integral> {
        let cell = |cell: usize| (usize::from(self.shape_of[cell]), self.points(cell).collect());
        over_cells(&Integrand(&|point| formula.at(point)), &self.shapes, self.cell_count(), &cell, accuracy)
    }
}
