//! A discrete field on a mesh, whatever its element.

use crate::base::error::Result;
use crate::cell::Point;
use crate::element::Element;
use crate::element::split::Split;
use crate::mesh::Mesh;
use nalgebra::{Matrix3, Vector3};

/// Gives the functions on a cell, by its index, at points that were chosen once for all cells.
pub(crate) type Evaluator<'a> = Box<dyn Fn(usize) -> Result<FieldValues> + Sync + 'a>;

/// The space of a field on a mesh whose cells all have one shape.
pub(crate) trait FieldSpace: Sync {
    fn mesh(&self) -> &Mesh;

    /// The functions that carry the nodes of a cell into space: the mesh's shape, unless the geometry is isoparametric.
    fn map(&self) -> &Element {
        self.mesh().shape(0)
    }

    /// 1 for a scalar, and the mesh's dimension for a vector.
    fn components(&self) -> usize;

    /// The number of global functions.
    fn size(&self) -> usize;

    /// The global number of each function of a cell.
    fn numbers(&self, cell: usize) -> Vec<usize>;

    /// For each global function, whether a field that is zero on the boundary goes without it.
    fn on_the_boundary(&self) -> Result<Vec<bool>>;

    /// The highest degree of a function, as rules count it: in total on a simplex, and along each axis on a box.
    fn degree(&self) -> u32;

    /// The pieces on which the functions are smooth.
    fn split(&self) -> Option<Split>;

    /// Prepares for these points of the reference cell.
    fn at(&self, points: &[Point]) -> Result<Evaluator<'_>>;

    /// The numbers of the functions that are zero on the boundary, in rising order.
    fn free_numbers(&self) -> Result<Vec<usize>> {
        let is_fixed = self.on_the_boundary()?;
        Ok((0..self.size()).filter(|&number| !is_fixed[number]).collect())
    }
}

/// The global functions on one cell, in the order of its `numbers`, with any orientation already applied.
///
/// Both lists go by point, then by function. Components and axes that the field lacks are zero.
pub(crate) struct FieldValues {
    pub function_count: usize,
    pub values: Vec<Vector3<f64>>,
    /// In space. The entry `(a, b)` is the derivative of the component `a` along the axis `b`.
    pub gradients: Vec<Matrix3<f64>>,
}

impl FieldValues {
    /// The value at a point of the field that has these global coefficients, on a cell with these numbers.
    pub fn value_of(&self, coefficients: &[f64], numbers: &[usize], point: usize) -> Vector3<f64> {
        let values = &self.values[point * self.function_count..];
        numbers.iter().zip(values).map(|(&number, value)| coefficients[number] * value).sum()
    }
}
