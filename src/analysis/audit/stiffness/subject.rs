//! The routine under audit: what it is asked, and its answers as matrices.

use super::like::{nodal_part, vertex_weights};
use crate::base::error::{Result, refuse};
use crate::base::phrases::counted;
use crate::base::routine::{Count, Routine};
use crate::cell::Point;
use crate::element::Element;
use crate::fem::dof_handler::DofHandler;
use crate::fem::equation::Equation;
use crate::fem::settings::{Material, Physics};
use crate::fem::sparse::Sparse;
use crate::mesh::Mesh;
use nalgebra::{DMatrix, Vector3};

/// Nobody hard-codes these, as they do E = 1 and nu = 0.3. And with nu = 1/4 Lamé's two constants would be equal.
pub(crate) const CHECK_MATERIAL: Material = Material::of(7.0, 0.27);

/// Poisson's equation has the conductivity 1, whether or not the routine takes E for it.
const UNIT_CONDUCTOR: Material = Material::of(1.0, CHECK_MATERIAL.nu);

/// The answers on the finest mesh of a benchmark must fit in memory.
const MOST_ROWS: usize = 400;

/// What a stiffness routine is given.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AuditedCell {
    /// Young's modulus; 1 for Poisson's equation.
    pub young: f64,
    /// Poisson's ratio.
    pub nu: f64,
    /// Each node, in the order of the element that the routine is like. Coordinates past the cell's dimension are 0.
    pub nodes: Vec<[f64; 3]>,
}

impl AuditedCell {
    pub(super) fn from_line(line: &[f64], dimension: usize) -> Self {
        let nodes = line[2..].chunks(dimension).map(crate::cell::padded).collect();
        Self { young: line[0], nu: line[1], nodes }
    }
}

pub(super) struct Subject<'a> {
    pub routine: Routine<'a>,
    /// The nodal part of the element that the routine is like.
    pub element: Element,
    /// Never `Elasticity` in the plane or in space, but the case that it stands for.
    pub physics: Physics,
    /// That of the checks. The benchmarks have their own.
    pub material: Material,
    pub equation: Equation,
    /// For each vertex, its function's value at each node.
    vertex_weights: Vec<Vec<f64>>,
}

impl<'a> Subject<'a> {
    pub fn new(routine: Routine<'a>, like: &Element, physics: Physics) -> Result<Self> {
        let element = nodal_part(like)?;
        let dimension = like.cell().dimension();
        let physics = match (physics, dimension) {
            (Physics::Elasticity, 2) => Physics::PlaneStress,
            (Physics::Elasticity, 3) => Physics::Solid,
            _ => physics,
        };
        let material = if physics == Physics::Poisson { UNIT_CONDUCTOR } else { CHECK_MATERIAL };
        let equation = Equation::new(physics, material, dimension)?;
        let vertex_weights = vertex_weights(&element)?;
        let subject = Self { routine, element, physics, material, equation, vertex_weights };
        if subject.row_count() > MOST_ROWS {
            refuse!(
                "the matrix of {} has {} rows, past the audit's limit of {MOST_ROWS}",
                like.name(),
                subject.row_count()
            );
        }
        Ok(subject)
    }

    pub fn dimension(&self) -> usize {
        self.element.cell().dimension()
    }

    pub fn components(&self) -> usize {
        self.equation.components()
    }

    pub fn row_count(&self) -> usize {
        self.element.unknown_count() * self.components()
    }

    /// On the cell with these vertices and straight edges.
    pub fn nodes_on(&self, vertices: &[Point]) -> Vec<Point> {
        let mut nodes = vec![Vector3::zeros(); self.element.unknown_count()];
        for (&vertex, weights) in vertices.iter().zip(&self.vertex_weights) {
            for (node, &weight) in nodes.iter_mut().zip(weights) {
                *node += weight * Vector3::from(vertex);
            }
        }
        nodes.into_iter().map(Point::from).collect()
    }

    /// The line that asks for the matrix of the cell with these nodes.
    pub fn line(&self, nodes: &[Point], material: Material) -> Vec<f64> {
        let mut line = vec![material.young, material.nu];
        for node in nodes {
            line.extend(&node[..self.dimension()]);
        }
        line
    }

    /// A matrix for each cell, which is given by its nodes.
    pub fn matrices(&mut self, cells: &[Vec<Point>], material: Material) -> Result<Vec<DMatrix<f64>>> {
        let rows = self.row_count();
        let nodes = counted(self.element.unknown_count(), "node");
        let wanted = format!("{}: the {rows} by {rows} matrix of {nodes} in {}", rows * rows, self.physics);
        let lines: Vec<Vec<f64>> = cells.iter().map(|nodes| self.line(nodes, material)).collect();
        let answers = self.routine.ask(&lines, &Count::exactly(rows * rows, wanted))?;
        Ok(answers.into_iter().map(|by_rows| DMatrix::from_row_slice(rows, rows, &by_rows)).collect())
    }

    /// The nodes of each cell of a mesh.
    pub fn cells_of(&self, mesh: &Mesh) -> Vec<Vec<Point>> {
        (0..mesh.cell_count()).map(|cell| self.nodes_on(&Vec::from_iter(mesh.points(cell)))).collect()
    }

    /// The sum of matrices that are symmetric but for their noise.
    pub fn assemble(&self, dof_handler: &DofHandler, matrices: &[DMatrix<f64>]) -> Result<Sparse> {
        let symmetric: Vec<DMatrix<f64>> = matrices.iter().map(DMatrix::symmetric_part).collect();
        dof_handler.assemble(self.components(), |_| Ok(symmetric.as_slice()))
    }
}
