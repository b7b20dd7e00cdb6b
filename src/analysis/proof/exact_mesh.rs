//! A small mesh with exact vertices, and the numbering of its unknowns.

use super::company::Company;
use super::exact_cell::ExactCell;
use crate::algebra::Number;
use crate::cell::Cell;
use crate::element::Element;
use crate::element::unknown::Identity;
use crate::mesh::MeshWithElements;
use std::collections::BTreeMap;

#[derive(Clone, Debug)]
pub(crate) struct ExactMesh {
    pub elements: Vec<Element>,
    pub vertices: Vec<Vec<Number>>,
    /// The vertices of each cell, in the order of its reference cell.
    pub cells: Vec<Vec<usize>>,
    /// For each cell, the index of its element.
    pub element_of_cell: Vec<usize>,
}

/// One function of one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct CellFunction {
    pub cell: usize,
    pub function: usize,
}

/// An unknown of the mesh, or a mode.
pub(super) struct MeshUnknown {
    /// Its function in each cell that has it.
    pub parts: Vec<CellFunction>,
    pub is_on_the_boundary: bool,
}

/// The sum, at one unknown, of a value for each function of each cell.
pub(super) fn assembled(unknown: &MeshUnknown, of_cells: &[Vec<Number>]) -> Number {
    unknown.parts.iter().map(|part| of_cells[part.cell][part.function].clone()).sum()
}

/// A facet, with the one or two cells that have it.
pub(super) struct MeshSide {
    /// In the order of the first cell.
    pub vertices: Vec<usize>,
    pub cells: Vec<usize>,
}

impl ExactMesh {
    /// The corners of a mesh in floating point. `exact` says what each coordinate stands for.
    pub(super) fn of(layout: &MeshWithElements, company: &Company, exact: impl Fn(f64) -> Number) -> Self {
        let mesh = &layout.mesh;
        let exact_point = |node: &[f64; 3]| node[..company.dimension()].iter().map(|&x| exact(x)).collect();
        let corners = |cell: usize| mesh.vertices(cell).iter().map(|&vertex| vertex as usize).collect();
        Self {
            elements: company.elements(),
            vertices: mesh.nodes.iter().map(exact_point).collect(),
            cells: (0..mesh.cell_count()).map(corners).collect(),
            element_of_cell: layout.element_of_cell.iter().map(|&element| element.into()).collect(),
        }
    }

    pub fn dimension(&self) -> usize {
        self.elements[0].cell().dimension()
    }

    pub fn element_on(&self, cell: usize) -> &Element {
        &self.elements[self.element_of_cell[cell]]
    }

    pub fn reference_cell(&self, cell: usize) -> Cell {
        self.element_on(cell).cell()
    }

    pub(super) fn corners(&self, cell: usize) -> Vec<Vec<Number>> {
        self.cells[cell].iter().map(|&vertex| self.vertices[vertex].clone()).collect()
    }

    pub(super) fn exact_cells<'a>(&self, company: &'a Company) -> Vec<ExactCell<'a>> {
        let on_cell = |(cell, &element): (usize, &usize)| ExactCell::new(&company.members[element], self.corners(cell));
        self.element_of_cell.iter().enumerate().map(on_cell).collect()
    }

    /// Where the mesh's own map takes a point of a cell's reference cell.
    pub fn position(&self, cell: usize, point: &[Number]) -> Vec<Number> {
        let weights = self.reference_cell(cell).vertex_weights(point);
        let corners = self.corners(cell);
        let coordinate =
            |axis: usize| weights.iter().zip(&corners).map(|(weight, corner)| weight * &corner[axis]).sum();
        (0..self.dimension()).map(coordinate).collect()
    }

    /// Where an unknown is drawn. A mode is put at the centre of its cell.
    pub fn position_of(&self, CellFunction { cell, function }: CellFunction) -> Vec<Number> {
        match self.element_on(cell).unknowns().get(function) {
            Some(unknown) => self.position(cell, unknown.anchor()),
            None => self.position(cell, &self.reference_cell(cell).exact_centre()),
        }
    }

    pub(super) fn sides(&self) -> Vec<MeshSide> {
        let mut sides: BTreeMap<Vec<usize>, MeshSide> = BTreeMap::new();
        for cell in 0..self.cells.len() {
            let reference = self.reference_cell(cell);
            for facet in reference.facets() {
                let vertices = self.vertices_at(cell, reference.corners(facet));
                let side = sides.entry(sorted(vertices.clone())).or_insert(MeshSide { vertices, cells: Vec::new() });
                side.cells.push(cell);
            }
        }
        sides.into_values().collect()
    }

    /// Cells share an unknown when it has the same identity on the same vertices.
    pub(super) fn unknowns(&self) -> Vec<MeshUnknown> {
        let mut boundary = self.sides();
        boundary.retain(|side| side.cells.len() == 1);
        let mut unknowns = Vec::new();
        let mut numbers = BTreeMap::new();
        for cell in 0..self.cells.len() {
            for function in 0..self.element_on(cell).exact_basis().function_count() {
                let part = CellFunction { cell, function };
                let Some((vertices, identity)) = self.as_neighbours_see_it(part) else {
                    unknowns.push(MeshUnknown { parts: vec![part], is_on_the_boundary: false });
                    continue;
                };
                let holds_it = |side: &MeshSide| vertices.iter().all(|vertex| side.vertices.contains(vertex));
                let is_on_the_boundary = boundary.iter().any(holds_it);
                let number = *numbers.entry((vertices, identity)).or_insert(unknowns.len());
                if number == unknowns.len() {
                    unknowns.push(MeshUnknown { parts: Vec::new(), is_on_the_boundary });
                }
                unknowns[number].parts.push(part);
            }
        }
        unknowns
    }

    pub(super) fn interior_unknowns(&self) -> Vec<MeshUnknown> {
        self.unknowns().into_iter().filter(|unknown| !unknown.is_on_the_boundary).collect()
    }

    /// The rising vertices of an unknown's entity, and its identity on them; `None` if it cannot be shared.
    fn as_neighbours_see_it(&self, CellFunction { cell, function }: CellFunction) -> Option<(Vec<usize>, Identity)> {
        let reference = self.reference_cell(cell);
        let unknown = self.element_on(cell).unknowns().get(function)?;
        if unknown.entity == reference.interior() {
            return None;
        }
        let mut corners = reference.corners(unknown.entity).to_vec();
        corners.sort_by_key(|&corner| self.cells[cell][corner]);
        Some((self.vertices_at(cell, &corners), unknown.identity(reference, &corners)?))
    }

    fn vertices_at(&self, cell: usize, corners: &[usize]) -> Vec<usize> {
        corners.iter().map(|&corner| self.cells[cell][corner]).collect()
    }
}

fn sorted(mut vertices: Vec<usize>) -> Vec<usize> {
    vertices.sort_unstable();
    vertices
}
