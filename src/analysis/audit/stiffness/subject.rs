//! The routine under audit: what it is asked, and its answers as matrices.

use super::like::{as_a_plate, nodal_part};
use super::nodes::Nodes;
use crate::base::error::{Result, refuse};
use crate::base::phrases::counted;
use crate::base::routine::{Count, Routine};
use crate::cell::Point;
use crate::element::{Element, Operator};
use crate::fem::dof_handler::DofHandler;
use crate::fem::equation::Equation;
use crate::fem::settings::{Material, Physics};
use crate::fem::sparse::Sparse;
use crate::mesh::Mesh;
use nalgebra::{DMatrix, DVector};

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
    ///
    /// A node with several unknowns comes once, and a mean has the centre of its edge or cell. The vertices of a plate
    /// that carry no unknown come last.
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
    /// The element that the routine is like, without its internal modes.
    pub element: Element,
    /// Never `Elasticity` in the plane or in space, but the case that it stands for.
    pub physics: Physics,
    /// That of the checks. The benchmarks have their own.
    pub material: Material,
    pub equation: Equation,
    pub nodes: Nodes,
}

impl<'a> Subject<'a> {
    pub fn new(routine: Routine<'a>, like: &Element, physics: Physics) -> Result<Self> {
        let element = if physics == Physics::Plate { as_a_plate(like)? } else { nodal_part(like)? };
        let dimension = like.cell().dimension();
        let physics = match (physics, dimension) {
            (Physics::Elasticity, 2) => Physics::PlaneStress,
            (Physics::Elasticity, 3) => Physics::Solid,
            _ => physics,
        };
        let material = if physics == Physics::Poisson { UNIT_CONDUCTOR } else { CHECK_MATERIAL };
        let equation = Equation::new(physics, material, dimension)?;
        let nodes = Nodes::of(&element)?;
        let subject = Self { routine, element, physics, material, equation, nodes };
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

    pub fn is_only_for_rectangles(&self) -> bool {
        self.element.definition().is_only_for_rectangles()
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
        let nodes = counted(self.nodes.count(), "node");
        let wanted = format!("{}: the {rows} by {rows} matrix of {nodes} in {}", rows * rows, self.physics);
        let lines: Vec<Vec<f64>> = cells.iter().map(|nodes| self.line(nodes, material)).collect();
        let answers = self.routine.ask(&lines, &Count::exactly(rows * rows, wanted))?;
        Ok(answers.into_iter().map(|by_rows| DMatrix::from_row_slice(rows, rows, &by_rows)).collect())
    }

    /// The nodes of each cell of a mesh.
    pub fn cells_of(&self, mesh: &Mesh) -> Vec<Vec<Point>> {
        (0..mesh.cell_count()).map(|cell| self.nodes.on(&Vec::from_iter(mesh.points(cell)))).collect()
    }

    /// Like `matrices`, for cells that may be numbered in any way. A rectangle is asked for from its lower left.
    pub fn matrices_to_assemble(&mut self, cells: &[Vec<Point>], material: Material) -> Result<Vec<DMatrix<f64>>> {
        let as_asked = |nodes: &Vec<Point>| match self.nodes.to_start_at_the_lower_left(nodes) {
            Some(renumbering) => renumbering.nodes(nodes),
            None => nodes.clone(),
        };
        let asked: Vec<Vec<Point>> = cells.iter().map(as_asked).collect();
        let mut matrices = self.matrices(&asked, material)?;
        for (matrix, nodes) in matrices.iter_mut().zip(cells) {
            if let Some(renumbering) = self.nodes.to_start_at_the_lower_left(nodes) {
                *matrix = renumbering.old_matrix(matrix);
            }
        }
        Ok(matrices)
    }

    /// The sum of matrices that are symmetric but for their noise.
    pub fn assemble(&self, dof_handler: &DofHandler, matrices: &[DMatrix<f64>]) -> Result<Sparse> {
        let for_the_mesh = |(cell, matrix): (usize, &DMatrix<f64>)| {
            let signs = self.signs_on(dof_handler, cell);
            matrix.symmetric_part().component_mul(&(&signs * signs.transpose()))
        };
        let matrices: Vec<DMatrix<f64>> = matrices.iter().enumerate().map(for_the_mesh).collect();
        dof_handler.assemble(self.components(), |_| Ok(matrices.as_slice()))
    }

    /// A routine's normals point out of its own cell. In a mesh, one of the two cells at an edge takes the other's.
    fn signs_on(&self, dof_handler: &DofHandler, cell: usize) -> DVector<f64> {
        let reversed_edges = dof_handler.coordinates_of(cell).reversed_edges;
        DVector::from_fn(self.row_count(), |row, _| {
            let unknown = &self.element.unknowns()[row / self.components()];
            if unknown.operator == Operator::Dn && reversed_edges.contains(unknown.entity) { -1.0 } else { 1.0 }
        })
    }
}
