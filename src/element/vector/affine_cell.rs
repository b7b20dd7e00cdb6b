//! A cell with exact vertices that is an affine image of the reference cell, and the calculus of fields on it.
//!
//! A field in space has its components along x, y and z. Each is still a function of the reference coordinates.

use super::field::VectorField;
use super::mapping::Mapping;
use super::orientation::OrientedEntity;
use super::unknown::Part;
use crate::algebra::linear::{Matrix, determinant, dot};
use crate::algebra::{Number, Polynomial};
use crate::base::error::{Result, refuse};
use crate::base::phrases::{join, tuple};
use crate::cell::Cell;
use crate::element::Function;
use crate::element::notation::{AuthorsCell, Notation};

#[derive(Clone, Debug)]
pub(crate) struct AffineCell {
    pub cell: Cell,
    /// Space in reference coordinates, and back.
    map: AuthorsCell,
    /// `J = dx/dxi`
    jacobian: Matrix,
    inverse_jacobian: Matrix,
    /// Negative if the cell is a mirror image of the reference cell.
    pub determinant: Number,
}

impl AffineCell {
    /// Refuses a flat cell, and a box that is no parallelogram or parallelepiped.
    pub fn new(cell: Cell, vertices: &[Vec<Number>]) -> Result<Self> {
        let dimension = cell.dimension();
        let count = cell.vertex_count();
        if vertices.len() != count || vertices.iter().any(|vertex| vertex.len() != dimension) {
            refuse!("this needs the {count} vertices of a straight {cell}, each with {dimension} coordinates");
        }
        let outline = || join(vertices.iter().map(tuple), " ");
        let Some(map) = AuthorsCell::through(cell, vertices) else { refuse!("the {cell} {} is flat", outline()) };
        if (0..count).any(|vertex| map.point(&cell.exact_vertex(vertex)) != vertices[vertex]) {
            refuse!("exact vector fields need a cell with parallel sides, and the {cell} {} has none", outline());
        }
        Ok(Self::with_map(cell, map))
    }

    /// Our reference cell.
    pub fn reference(cell: Cell) -> Self {
        let same: Vec<Polynomial> = (0..cell.dimension()).map(Polynomial::variable).collect();
        Self::with_map(cell, AuthorsCell { coordinates: same.clone(), our_coordinates: same })
    }

    /// The author's reference cell.
    pub fn of_the_author(notation: &Notation) -> Self {
        match &notation.authors_cell {
            Some(theirs) => Self::with_map(notation.cell, theirs.clone()),
            None => Self::reference(notation.cell),
        }
    }

    /// A cell with no right angle, no two equal edges at a vertex, and no edge along an axis.
    pub fn generic(cell: Cell) -> Self {
        const TENTHS: [[i64; 3]; 3] = [[10, 3, 2], [2, 9, 3], [1, -1, 8]];
        let dimension = cell.dimension();
        let row = |tenths: &[i64; 3]| tenths[..dimension].iter().map(|&entry| Number::ratio(entry, 10)).collect();
        let jacobian: Matrix = TENTHS[..dimension].iter().map(row).collect();
        let vertices: Matrix =
            (0..cell.vertex_count()).map(|vertex| times(&jacobian, &cell.exact_vertex(vertex))).collect();
        Self::new(cell, &vertices).expect("these matrices are regular")
    }

    fn with_map(cell: Cell, map: AuthorsCell) -> Self {
        let axes = 0..cell.dimension();
        let slopes = |coordinates: &[Polynomial]| -> Vec<Vec<Polynomial>> {
            coordinates.iter().map(|x| axes.clone().map(|axis| x.derivative(axis)).collect()).collect()
        };
        let numbers = |matrix: &[Vec<Polynomial>]| -> Matrix {
            matrix.iter().map(|row| row.iter().map(Polynomial::value).collect()).collect()
        };
        let jacobian = slopes(&map.coordinates);
        Self {
            cell,
            determinant: determinant(&jacobian).value(),
            jacobian: numbers(&jacobian),
            inverse_jacobian: numbers(&slopes(&map.our_coordinates)),
            map,
        }
    }

    pub fn vertices(&self) -> Vec<Vec<Number>> {
        (0..self.cell.vertex_count()).map(|vertex| self.map.point(&self.cell.exact_vertex(vertex))).collect()
    }

    /// Such as `(0, 0) (1, 0) (0, 1)`.
    pub fn outline(&self) -> String {
        join(self.vertices().iter().map(tuple), " ")
    }

    /// A polynomial in x, y and z, as one in the reference coordinates.
    pub fn in_reference_coordinates(&self, in_space: &Polynomial) -> Polynomial {
        in_space.compose(&self.map.coordinates)
    }

    /// A function of the reference coordinates, as one of x, y and z.
    pub fn in_space(&self, function: &Function) -> Function {
        function.map(|polynomial| polynomial.compose(&self.map.our_coordinates))
    }

    /// `M` in `v = M V`.
    pub fn forward_matrix(&self, mapping: Mapping) -> Matrix {
        match mapping {
            Mapping::Identity => identity(self.cell.dimension()),
            Mapping::Contravariant => scaled(&self.jacobian, &self.determinant.inverse()),
            Mapping::Covariant => transposed(&self.inverse_jacobian),
        }
    }

    /// Its inverse.
    pub fn backward_matrix(&self, mapping: Mapping) -> Matrix {
        match mapping {
            Mapping::Identity => identity(self.cell.dimension()),
            Mapping::Contravariant => scaled(&self.inverse_jacobian, &self.determinant),
            Mapping::Covariant => transposed(&self.jacobian),
        }
    }

    /// The fields in space that these fields of the reference cell become.
    pub fn push_forward(&self, mapping: Mapping, reference_fields: &[VectorField]) -> Vec<VectorField> {
        transformed(reference_fields, &self.forward_matrix(mapping))
    }

    pub fn pull_back(&self, mapping: Mapping, fields: &[VectorField]) -> Vec<VectorField> {
        transformed(fields, &self.backward_matrix(mapping))
    }

    /// Along an axis of space, by the chain rule: `df/dx = sum over j of df/dxi_j * dxi_j/dx`.
    pub fn derivative(&self, function: &Function, axis: usize) -> Function {
        let rows = self.inverse_jacobian.iter().enumerate().filter(|(_, row)| !row[axis].is_zero());
        rows.map(|(j, row)| function.derivative(j).scaled(&row[axis])).sum()
    }

    pub fn gradient(&self, function: &Function) -> VectorField {
        (0..self.cell.dimension()).map(|axis| self.derivative(function, axis)).collect()
    }

    pub fn divergence(&self, field: &VectorField) -> Function {
        field.components.iter().enumerate().map(|(axis, component)| self.derivative(component, axis)).sum()
    }

    /// In the plane it has one component, `dv_y/dx - dv_x/dy`.
    pub fn curl(&self, field: &VectorField) -> VectorField {
        let planes: &[[usize; 2]] = if self.cell.dimension() == 2 { &[[0, 1]] } else { &[[1, 2], [2, 0], [0, 1]] };
        let v = &field.components;
        planes.iter().map(|&[a, b]| &self.derivative(&v[b], a) - &self.derivative(&v[a], b)).collect()
    }

    /// `dx/du`, along one coordinate of an entity's chart.
    pub fn tangent(&self, entity: &OrientedEntity, local_axis: usize) -> Vec<Number> {
        times(&self.jacobian, &entity.tangent(local_axis))
    }

    /// The normal of a facet, as long as the facet is large: `det(J) J^-T` times that on the reference cell.
    pub fn normal(&self, facet: &OrientedEntity) -> Vec<Number> {
        times(&transposed(&self.backward_matrix(Mapping::Contravariant)), &facet.normal())
    }

    /// That part of each of these fields in space, all over the cell.
    pub fn part_of(&self, fields: &[VectorField], part: Part, on: &OrientedEntity, mapping: Mapping) -> Vec<Function> {
        let direction = match part {
            Part::Component(axis) => identity(self.cell.dimension()).swap_remove(axis),
            Part::Normal => self.normal(on),
            Part::Tangent(local_axis) => self.tangent(on, local_axis),
            Part::ReferenceComponent(axis) => self.backward_matrix(mapping).swap_remove(axis),
            Part::Divergence => return fields.iter().map(|field| self.divergence(field)).collect(),
            Part::Outflow => {
                let volume = &self.determinant * &self.cell.measure();
                return fields.iter().map(|field| self.divergence(field).scaled(&volume)).collect();
            }
        };
        fields.iter().map(|field| field.dot(&direction)).collect()
    }
}

fn transformed(fields: &[VectorField], matrix: &Matrix) -> Vec<VectorField> {
    if *matrix == identity(matrix.len()) {
        return fields.to_vec();
    }
    fields.iter().map(|field| field.transformed(matrix)).collect()
}

fn identity(size: usize) -> Matrix {
    (0..size).map(|row| (0..size).map(|column| Number::int((row == column).into())).collect()).collect()
}

pub(super) fn transposed(matrix: &Matrix) -> Matrix {
    (0..matrix.len()).map(|column| matrix.iter().map(|row| row[column].clone()).collect()).collect()
}

fn scaled(matrix: &Matrix, factor: &Number) -> Matrix {
    matrix.iter().map(|row| row.iter().map(|entry| entry * factor).collect()).collect()
}

fn times(matrix: &Matrix, vector: &[Number]) -> Vec<Number> {
    matrix.iter().map(|row| dot(row, vector)).collect()
}
