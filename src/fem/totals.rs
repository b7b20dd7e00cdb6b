//! Integrals over a whole mesh.

use super::cell_coordinates::CellCoordinates;
use crate::algebra::formula::Formula;
use crate::base::error::Result;
use crate::element::Element;
use crate::element::map::jacobian;
use crate::element::tabulator::Tabulation;
use crate::mesh::Mesh;
use crate::quadrature::Rule;
use crate::quadrature::integrate::{Accuracy, Integral, Integrand, over_cells};
use rayon::prelude::*;

/// Many small terms are summed in runs of this length, which rounds far less than one long sum does.
const TERMS_PER_PARTIAL_SUM: usize = 512;

impl Mesh {
    /// The measure of a mesh that fills its space, exact but for round-off: the sum of the integrals of `det J`.
    pub fn measure(&self) -> Result<f64> {
        let rules = self.shapes.iter().map(MeasureRule::new).collect::<Result<Vec<_>>>()?;
        let measure_of_cell = |coordinates: &mut CellCoordinates, cell: usize| {
            rules[self.shape_index_of(cell)].measure(coordinates.move_to(self.points(cell)))
        };
        let cells = (0..self.cell_count()).into_par_iter();
        let measures: Vec<f64> = cells.map_init(CellCoordinates::default, measure_of_cell).collect();
        let partial_sums = measures.chunks(TERMS_PER_PARTIAL_SUM).map(|terms| terms.iter().sum::<f64>());
        Ok(partial_sums.sum())
    }

    pub fn integrate(&self, formula: &Formula, accuracy: Accuracy) -> Result<Integral> {
        let shape_and_nodes = |cell: usize| (self.shape_index_of(cell), self.points(cell).collect());
        over_cells(&Integrand(&|point| formula.at(point)), &self.shapes, self.cell_count(), &shape_and_nodes, accuracy)
    }
}

/// A rule that is exact for the Jacobian's determinant on the cells of one shape.
struct MeasureRule {
    dimension: usize,
    shape_values: Tabulation,
    weights: Vec<f64>,
}

impl MeasureRule {
    /// For a map of degree m in d dimensions, `det J` has at most the degree `d m - 1`.
    fn new(shape: &Element) -> Result<Self> {
        let dimension = shape.cell().dimension();
        let degree = dimension as u32 * shape.exact_basis().highest_degree() - 1;
        let rule = Rule::of_degree(shape.cell(), degree)?;
        Ok(Self { dimension, shape_values: shape.tabulator().at(&rule.points), weights: rule.weights })
    }

    fn measure(&self, coordinates: &CellCoordinates) -> f64 {
        let determinant = |point| jacobian(&self.shape_values, point, &coordinates.nodes, self.dimension).determinant();
        self.weights.iter().enumerate().map(|(point, weight)| weight * determinant(point)).sum()
    }
}
