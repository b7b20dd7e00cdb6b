//! A cell whose map through its vertices need not be affine, and the originals of polynomials in space under that map.

use crate::algebra::linear::{cofactor, determinant};
use crate::algebra::{Number, Polynomial};
use crate::cell::Cell;
use crate::element::vector::{Mapping, VectorField};

/// No two sides are parallel, and no face is flat.
const QUADRILATERALS: [&[[i64; 3]]; 2] =
    [&[[0, 0, 0], [5, 1, 0], [4, 6, 0], [-1, 3, 0]], &[[0, 0, 0], [12, -1, 0], [9, 8, 0], [2, 11, 0]]];
const HEXAHEDRA: [&[[i64; 3]]; 2] = [
    &[[0, 0, 0], [12, 1, -1], [10, 9, 2], [1, 11, -1], [2, 1, 8], [9, -2, 11], [13, 12, 9], [-1, 7, 12]],
    &[[0, 0, 0], [9, -1, 2], [12, 11, -1], [-2, 8, 1], [1, 2, 11], [11, 1, 9], [8, 10, 13], [2, 12, 8]],
];

pub(super) struct MultilinearCell {
    pub vertices: Vec<Vec<Number>>,
    /// x, y and z in the reference coordinates.
    coordinates: Vec<Polynomial>,
    jacobian: Vec<Vec<Polynomial>>,
}

impl MultilinearCell {
    pub fn new(shape: Cell, vertices: Vec<Vec<Number>>) -> Self {
        let axes = 0..shape.dimension();
        let functions = shape.vertex_functions();
        let coordinate = |axis: usize| functions.iter().zip(&vertices).map(|(own, at)| own.scaled(&at[axis])).sum();
        let coordinates: Vec<Polynomial> = axes.clone().map(coordinate).collect();
        let jacobian = coordinates.iter().map(|x| axes.clone().map(|axis| x.derivative(axis)).collect()).collect();
        Self { vertices, coordinates, jacobian }
    }

    /// Generic boxes that are not affine.
    pub fn distorted(shape: Cell) -> Vec<Self> {
        let samples = if shape.dimension() == 2 { QUADRILATERALS } else { HEXAHEDRA };
        let vertex = |whole: &[i64; 3]| whole[..shape.dimension()].iter().map(|&x| Number::int(x)).collect();
        samples.iter().map(|vertices| Self::new(shape, vertices.iter().map(vertex).collect())).collect()
    }

    /// The reference field V that a mapping takes to the field v, which is in x, y and z:
    /// `V = v`, `V = J^T v`, or `V = det(J) J^-1 v`, whose matrix is that of the cofactors of `J^T`.
    pub fn original_of(&self, field: &VectorField, mapping: Mapping) -> VectorField {
        let v: Vec<Polynomial> = field.polynomials().iter().map(|part| part.compose(&self.coordinates)).collect();
        let component = |j: usize| -> Polynomial {
            let terms = v.iter().enumerate();
            match mapping {
                Mapping::Identity => v[j].clone(),
                Mapping::Covariant => terms.map(|(i, v_i)| &self.jacobian[i][j] * v_i).sum(),
                Mapping::Contravariant => terms.map(|(i, v_i)| &cofactor(&self.jacobian, i, j) * v_i).sum(),
            }
        };
        (0..v.len()).map(component).collect()
    }

    /// `det(J) f`: the reference divergence that the contravariant mapping takes to the divergence f.
    pub fn original_of_a_density(&self, density: &VectorField) -> VectorField {
        let determinant = determinant(&self.jacobian);
        density.polynomials().iter().map(|part| &determinant * &part.compose(&self.coordinates)).collect()
    }
}
