//! A field of the reference cell, carried into space in floating point.
//!
//! ```text
//! v = M V        dv/dxi_k = M dV/dxi_k + (dM/dxi_k) V        grad v = (dv/dxi) J^-1
//! ```
//!
//! `M` is the mapping's matrix. It is constant on an affine cell, but not on a bilinear or a trilinear one.

use crate::base::error::{Result, refuse};
use crate::cell::Point;
use crate::element::map::{cofactors, jacobian};
use crate::element::notation::Notation;
use crate::element::tabulator::{Tabulation, Tabulator};
use crate::element::vector::{Mapping, VectorElement};
use crate::element::{Element, Function};
use crate::fem::cell_coordinates::CellCoordinates;
use nalgebra::{Matrix3, Vector3};

/// A field at one point. The entry `(a, b)` of the gradient is the derivative of the component `a` along the axis `b`.
#[derive(Clone, Copy, Default)]
pub(super) struct FieldAtAPoint {
    pub value: Vector3<f64>,
    pub gradient: Matrix3<f64>,
}

/// A vector element together with the shape that maps the cells of a mesh.
pub(super) struct MappedFields {
    pub element: VectorElement,
    pub shape: Element,
    /// The derivative of the shape's function `i` along the axis `k` is the function `i * dimension + k`.
    /// `None` if the map is always affine.
    slopes_of_the_shape: Option<Tabulator>,
}

/// Some points of the reference cell, with the shape and the element's members there.
pub(super) struct Sites {
    pub count: usize,
    pub shape: Tabulation,
    slopes_of_the_shape: Option<Tabulation>,
    /// On the reference cell: by point, then by member.
    members: Vec<FieldAtAPoint>,
    member_count: usize,
    dimension: usize,
    mapping: Mapping,
}

/// The map of one cell at one point. In the plane, its matrices are padded with the identity.
pub(super) struct LocalMap {
    pub jacobian: Matrix3<f64>,
    pub determinant: f64,
    pub inverse_jacobian: Matrix3<f64>,
    mapping: Mapping,
    /// `M`
    forward: Matrix3<f64>,
    /// `dM/dxi_k` for each axis; none if `M` is constant.
    slopes_of_forward: Vec<Matrix3<f64>>,
}

impl MappedFields {
    pub fn new(element: &VectorElement, shape: &Element) -> Self {
        let cell = shape.cell();
        let is_affine = cell.is_simplex() && shape.unknowns().len() == cell.vertex_count();
        let slopes_of_the_shape = (!is_affine).then(|| {
            let mut slopes: Vec<Function> = Vec::new();
            for function in shape.exact_basis().nodal_functions() {
                slopes.extend((0..cell.dimension()).map(|axis| function.derivative(axis)));
            }
            Tabulator::new(&Notation::ours(cell), &slopes)
        });
        Self { element: element.clone(), shape: shape.clone(), slopes_of_the_shape }
    }

    pub fn sites(&self, points: &[Point]) -> Sites {
        let dimension = self.element.cell().dimension();
        let table = self.element.tabulator_of_members().at(points);
        let values = table.values.chunks_exact(dimension);
        let gradients = table.gradients.chunks_exact(dimension * dimension);
        let member = |(value, gradient): (&[f64], &[f64])| {
            let mut field = FieldAtAPoint::default();
            for component in 0..dimension {
                field.value[component] = value[component];
                for axis in 0..dimension {
                    field.gradient[(component, axis)] = gradient[component * dimension + axis];
                }
            }
            field
        };
        Sites {
            count: points.len(),
            shape: self.shape.tabulator().at(points),
            slopes_of_the_shape: self.slopes_of_the_shape.as_ref().map(|slopes| slopes.at(points)),
            members: values.zip(gradients).map(member).collect(),
            member_count: self.element.members().len(),
            dimension,
            mapping: self.element.mapping(),
        }
    }
}

impl Sites {
    /// On the reference cell.
    pub fn members_at(&self, point: usize) -> &[FieldAtAPoint] {
        &self.members[point * self.member_count..][..self.member_count]
    }

    /// At each point.
    pub fn local_maps(&self, coordinates: &CellCoordinates) -> Result<Vec<LocalMap>> {
        (0..self.count).map(|point| self.local_map(point, coordinates)).collect()
    }

    fn local_map(&self, point: usize, coordinates: &CellCoordinates) -> Result<LocalMap> {
        let jacobian = jacobian(&self.shape, point, &coordinates.nodes, self.dimension);
        let determinant = jacobian.determinant();
        if determinant.is_nan() || determinant <= 0.0 {
            refuse!("the Jacobian of its map is not positive");
        }
        let inverse = cofactors(&jacobian).transpose() / determinant;
        let slopes = || self.slopes_of_the_jacobian(point, coordinates).into_iter();

        // By Jacobi's formula `d(det J) = det J tr(J^-1 dJ)`, and `d(J^-1) = -J^-1 dJ J^-1`.
        let (forward, slopes_of_forward) = match self.mapping {
            Mapping::Identity => (Matrix3::identity(), Vec::new()),
            Mapping::Contravariant => {
                let slope_of_forward =
                    |slope: Matrix3<f64>| (slope - jacobian * (inverse * slope).trace()) / determinant;
                (jacobian / determinant, slopes().map(slope_of_forward).collect())
            }
            Mapping::Covariant => {
                let slope_of_forward = |slope: Matrix3<f64>| -(inverse * slope * inverse).transpose();
                (inverse.transpose(), slopes().map(slope_of_forward).collect())
            }
        };
        Ok(LocalMap {
            jacobian,
            determinant,
            inverse_jacobian: inverse,
            mapping: self.mapping,
            forward,
            slopes_of_forward,
        })
    }

    /// `dJ/dxi_k = sum of x_i (grad dN_i/dxi_k)^T`, for each axis; none on an affine cell.
    fn slopes_of_the_jacobian(&self, point: usize, coordinates: &CellCoordinates) -> Vec<Matrix3<f64>> {
        let Some(table) = &self.slopes_of_the_shape else { return Vec::new() };
        let mut slopes = vec![[[0.0; 3]; 3]; self.dimension];
        for (index, curvatures) in table.gradients_at(point).enumerate() {
            let node = coordinates.nodes[index / self.dimension];
            for (column, curvature) in slopes[index % self.dimension].iter_mut().zip(curvatures) {
                for row in 0..3 {
                    column[row] += curvature * node[row];
                }
            }
        }
        slopes.into_iter().map(Matrix3::from).collect()
    }
}

impl LocalMap {
    pub fn push_forward(&self, reference: &FieldAtAPoint) -> FieldAtAPoint {
        let mut along_reference_axes = self.forward * reference.gradient;
        for (axis, slope) in self.slopes_of_forward.iter().enumerate() {
            along_reference_axes.column_mut(axis).gemv(1.0, slope, &reference.value, 1.0);
        }
        FieldAtAPoint { value: self.forward * reference.value, gradient: along_reference_axes * self.inverse_jacobian }
    }

    /// `M^-1`
    pub fn backward(&self) -> Matrix3<f64> {
        match self.mapping {
            Mapping::Identity => Matrix3::identity(),
            Mapping::Contravariant => self.inverse_jacobian * self.determinant,
            Mapping::Covariant => self.jacobian.transpose(),
        }
    }
}
