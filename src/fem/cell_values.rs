//! An element's functions at some points of the reference cell, and their gradients on a cell in space.

use crate::base::thresholds::UNIFORM_JACOBIAN_SPREAD;
use crate::cell::{Point, padded};
use crate::element::Element;
use crate::element::map::{cofactors, jacobian, position};
use crate::element::tabulator::Tabulation;
use nalgebra::{Matrix3, Vector3};

/// The nodes of one cell, measured from their mean so that no result depends on where the cell lies.
#[derive(Default)]
pub(crate) struct CellCoordinates {
    pub origin: Vector3<f64>,
    pub nodes: Vec<Point>,
}

impl CellCoordinates {
    /// Moves on to the cell with these nodes, without allocating.
    pub fn move_to(&mut self, nodes: impl Iterator<Item = Point> + Clone) -> &Self {
        self.nodes.clear();
        self.nodes.extend(nodes);
        self.origin = centroid(&self.nodes);
        for node in &mut self.nodes {
            *node = (Vector3::from(*node) - self.origin).into();
        }
        self
    }

    /// Where a point lies in space, given the map's functions there.
    pub fn position(&self, map: &Tabulation, point: usize) -> Point {
        (self.origin + Vector3::from(position(map, point, &self.nodes))).into()
    }
}

pub(crate) fn centroid(points: &[Point]) -> Vector3<f64> {
    let sum: Vector3<f64> = points.iter().map(|&point| Vector3::from(point)).sum();
    sum / points.len() as f64
}

/// The functions of an element and of its map at some reference points.
///
/// It holds nothing of any one cell, so all threads share it. A method that needs the cell takes its coordinates.
pub(crate) struct CellValues {
    pub dimension: usize,
    /// Zero, unless the points are those of a rule.
    pub weights: Vec<f64>,
    /// The shape functions `N_i`, and their gradients in the reference coordinates.
    pub basis: Tabulation,
    /// The same for the functions of the map.
    pub map: Tabulation,
    taylor_correction: Option<TaylorCorrection>,
    /// Whether the map is affine wherever its nodes lie.
    pub is_affine: bool,
}

/// Taylor's correction takes the gradient of a mode with the cofactors of the Jacobian at the cell's centre. Its
/// integral is then a constant matrix times that on the reference cell, and vanishes on every cell if it does there.
///
/// ```text
/// grad N = cof(J_0) grad_0 N / det J,  so  integral of grad N dx = cof(J_0) * integral of grad_0 N dxi
/// ```
///
/// Here `J_0` is the Jacobian at the centre, and `grad_0` the gradient in the reference coordinates `xi`.
struct TaylorCorrection {
    first_mode: usize,
    map_at_centre: Tabulation,
}

impl CellValues {
    pub(super) fn new(element: &Element, map: &Element, points: &[Point]) -> Self {
        let cell = element.cell();
        let is_corrected = element.definition().taylor_correction && element.exact_basis().mode_count() > 0;
        let taylor_correction = is_corrected.then(|| TaylorCorrection {
            first_mode: element.unknown_count(),
            map_at_centre: map.tabulator().at(&[cell.centre()]),
        });
        Self {
            dimension: cell.dimension(),
            weights: vec![0.0; points.len()],
            basis: element.exact_basis().tabulator().at(points),
            map: map.tabulator().at(points),
            taylor_correction,
            is_affine: map.exact_basis().functions().iter().all(|function| function.total_degree() <= 1),
        }
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.weights.len()
    }

    pub(super) fn function_count(&self) -> usize {
        self.basis.values_at(0).len()
    }

    pub fn jacobian(&self, coordinates: &CellCoordinates, point: usize) -> Matrix3<f64> {
        jacobian(&self.map, point, &coordinates.nodes, self.dimension)
    }

    fn jacobian_at_centre(&self, correction: &TaylorCorrection, coordinates: &CellCoordinates) -> Matrix3<f64> {
        jacobian(&correction.map_at_centre, 0, &coordinates.nodes, self.dimension)
    }

    /// The Jacobian, if it is the same at every point of this cell that the gradients use.
    pub fn uniform_jacobian(&self, coordinates: &CellCoordinates) -> Option<Matrix3<f64>> {
        let first = self.jacobian(coordinates, 0);
        if self.is_affine {
            return Some(first);
        }
        let size = first.view((0, 0), (self.dimension, self.dimension)).amax();
        let agrees = |other: Matrix3<f64>| (other - first).amax() <= UNIFORM_JACOBIAN_SPREAD * size;
        let at_points = (1..self.len()).map(|point| self.jacobian(coordinates, point));
        let at_centre = self.taylor_correction.iter().map(|taylor| self.jacobian_at_centre(taylor, coordinates));
        at_points.chain(at_centre).all(agrees).then_some(first)
    }

    /// Each function's gradient in the reference coordinates.
    pub(super) fn reference_gradients(&self, point: usize) -> impl Iterator<Item = Vector3<f64>> {
        self.basis.gradients_at(point).map(|slopes| padded(slopes).into())
    }

    /// Fills in each function's gradient in space, `J^-T` times its reference gradient, and returns `det J`.
    /// The modes take Taylor's correction, if the element has it.
    pub fn gradients(&self, coordinates: &CellCoordinates, point: usize, gradients: &mut Vec<Vector3<f64>>) -> f64 {
        let jacobian = self.jacobian(coordinates, point);
        let determinant = jacobian.determinant();
        let inverse_transpose = cofactors(&jacobian) / determinant;
        gradients.clear();
        gradients.extend(self.reference_gradients(point).map(|reference| inverse_transpose * reference));
        if let Some(correction) = &self.taylor_correction {
            let corrected = cofactors(&self.jacobian_at_centre(correction, coordinates)) / determinant;
            gradients.truncate(correction.first_mode);
            let of_modes = self.reference_gradients(point).skip(correction.first_mode);
            gradients.extend(of_modes.map(|reference| corrected * reference));
        }
        determinant
    }
}
