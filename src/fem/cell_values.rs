//! An element's functions at some points of the reference cell, and their gradients on a cell in space.

use super::cell_basis::{BasisBuilder, Sites};
use super::cell_coordinates::CellCoordinates;
use crate::base::error::{Result, refuse};
use crate::base::thresholds::UNIFORM_JACOBIAN_SPREAD;
use crate::cell::{Point, padded};
use crate::element::Element;
use crate::element::map::{cofactors, jacobian};
use crate::element::tabulator::Tabulation;
use nalgebra::{DMatrix, Matrix3, Vector3};
use std::borrow::Cow;
use std::sync::Arc;

/// The functions of an element and of its map at some reference points.
///
/// It holds nothing of any one cell, so all threads share it. A method that needs the cell takes its coordinates.
pub(crate) struct CellValues {
    pub dimension: usize,
    /// Zero, unless the points are those of a rule.
    pub weights: Vec<f64>,
    /// The shape functions `N_i`, and their gradients in the reference coordinates. For a basis that is built on each
    /// cell, these hold on the reference cell alone.
    reference_basis: Tabulation,
    /// `None` for an element that merely maps.
    built_per_cell: Option<(Arc<BasisBuilder>, Sites)>,
    /// The functions of the map.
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
    pub(super) fn new(element: &Element, map: &Element, builder: Option<&Arc<BasisBuilder>>, points: &[Point]) -> Self {
        let cell = element.cell();
        let is_corrected = element.definition().taylor_correction && element.exact_basis().mode_count() > 0;
        let taylor_correction = is_corrected.then(|| TaylorCorrection {
            first_mode: element.unknown_count(),
            map_at_centre: map.tabulator().at(&[cell.centre()]),
        });
        Self {
            dimension: cell.dimension(),
            weights: vec![0.0; points.len()],
            reference_basis: element.exact_basis().tabulator().at(points),
            built_per_cell: builder.map(|builder| (builder.clone(), builder.sites(points))),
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
        self.reference_basis.values_at(0).len()
    }

    pub fn is_built_per_cell(&self) -> bool {
        self.built_per_cell.is_some()
    }

    /// The functions as they are on the reference cell.
    pub fn reference_basis(&self) -> &Tabulation {
        &self.reference_basis
    }

    /// The functions on one cell, with their gradients in the reference coordinates. They are no numbers if the cell has
    /// no basis, which its stiffness refuses.
    pub fn basis_on(&self, coordinates: &CellCoordinates) -> Cow<'_, Tabulation> {
        match &self.built_per_cell {
            None => Cow::Borrowed(&self.reference_basis),
            Some((builder, sites)) => Cow::Owned(builder.on_cell(coordinates).table_at(sites)),
        }
    }

    /// The same, or the error for a cell that has no basis.
    pub fn admitted_basis_on(&self, coordinates: &CellCoordinates) -> Result<Cow<'_, Tabulation>> {
        let Some((builder, sites)) = &self.built_per_cell else { return Ok(Cow::Borrowed(&self.reference_basis)) };
        let basis = builder.on_cell(coordinates);
        basis.admit()?;
        Ok(Cow::Owned(basis.table_at(sites)))
    }

    /// The second derivatives in space, as `BuiltBasis::curvatures_at` orders them.
    pub fn curvatures(&self, coordinates: &CellCoordinates) -> Result<DMatrix<f64>> {
        let Some((builder, sites)) = &self.built_per_cell else {
            refuse!("second derivatives are taken only of an element that has derivatives among its unknowns");
        };
        let basis = builder.on_cell(coordinates);
        basis.admit()?;
        Ok(basis.curvatures_at(sites))
    }

    /// The builder of each cell's basis, and these points as it takes them; `None` for an element that merely maps.
    pub(super) fn builder(&self) -> Option<(&BasisBuilder, &Sites)> {
        self.built_per_cell.as_ref().map(|(builder, sites)| (builder.as_ref(), sites))
    }

    /// `w det J` at each point of a rule.
    pub fn measures(&self, coordinates: &CellCoordinates) -> Vec<f64> {
        let determinant_at = |point: usize| self.jacobian(coordinates, point).determinant();
        let uniform = self.is_affine.then(|| determinant_at(0));
        let measure = |(point, weight): (usize, &f64)| weight * uniform.unwrap_or_else(|| determinant_at(point));
        self.weights.iter().enumerate().map(measure).collect()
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

    /// Fills in each function's gradient in space, `J^-T` times its reference gradient, and returns `det J`.
    /// The modes take Taylor's correction, if the element has it. `basis` is that on this cell.
    pub fn gradients(
        &self,
        basis: &Tabulation,
        coordinates: &CellCoordinates,
        point: usize,
        gradients: &mut Vec<Vector3<f64>>,
    ) -> f64 {
        let jacobian = self.jacobian(coordinates, point);
        let determinant = jacobian.determinant();
        let inverse_transpose = cofactors(&jacobian) / determinant;
        gradients.clear();
        gradients.extend(reference_gradients(basis, point).map(|reference| inverse_transpose * reference));
        if let Some(correction) = &self.taylor_correction {
            let corrected = cofactors(&self.jacobian_at_centre(correction, coordinates)) / determinant;
            gradients.truncate(correction.first_mode);
            let of_modes = reference_gradients(basis, point).skip(correction.first_mode);
            gradients.extend(of_modes.map(|reference| corrected * reference));
        }
        determinant
    }
}

/// Each function's gradient in the reference coordinates.
pub(super) fn reference_gradients(basis: &Tabulation, point: usize) -> impl Iterator<Item = Vector3<f64>> {
    basis.gradients_at(point).map(|slopes| padded(slopes).into())
}
