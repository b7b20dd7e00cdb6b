//! Boxes, and the mesh that they give for some elements.

use super::builder::MeshBuilder;
use super::grid::{GridIndex, chessboard_colour, corner_index, grid_indices, node_number};
use crate::base::error::Result;
use crate::cell::{Cell, Point};
use crate::element::Element;
use crate::mesh::cutting::Cutting;
use crate::mesh::fitting::Fitting;
use crate::mesh::{Mesh, MeshWithElements};
use std::collections::HashMap;

/// A grid is first fitted with a pattern that repeats after so many boxes along each axis. That is quick on any grid,
/// and makes a fine grid like a coarse one. The periods are even, to keep the colours.
const PERIODS: [usize; 2] = [2, 4];

/// Intervals, quadrilaterals or hexahedra, coloured like a chessboard.
pub(crate) struct Boxes {
    dimension: usize,
    nodes: Vec<Point>,
    /// The vertices of each box, end to end.
    corners: Vec<u32>,
    /// 0 or 1 for each box. Where two elements share a mesh, each takes one colour.
    colours: Vec<u8>,
    /// The boxes along each axis, if they make a grid.
    box_counts: Option<[usize; 3]>,
    cutting: Cutting,
}

impl Boxes {
    /// A grid with a count of boxes on each axis; `place` gives the point for a node's indices.
    pub fn grid(counts: &[usize], place: impl Fn(GridIndex) -> Point) -> Self {
        let dimension = counts.len();
        let mut box_counts = [1; 3];
        let mut node_counts = [1; 3];
        for (axis, &count) in counts.iter().enumerate() {
            box_counts[axis] = count;
            node_counts[axis] = count + 1;
        }
        let mut boxes = Self::with_nodes(dimension, grid_indices(node_counts).map(place).collect());
        boxes.box_counts = Some(box_counts);
        let vertices = Cell::box_of(dimension).vertices();
        for index in grid_indices(box_counts) {
            let corners = vertices.iter().map(|&vertex| node_number(corner_index(index, vertex), node_counts));
            boxes.push(corners, chessboard_colour(index));
        }
        boxes
    }

    /// The same boxes, to be cut in this way wherever they hold triangles.
    pub fn with_cutting(self, cutting: Cutting) -> Self {
        Self { cutting, ..self }
    }

    /// The mesh in which these elements alternate. If they keep some sides apart, it is fitted to them.
    pub fn into_mesh(self, elements: &[Element]) -> Result<MeshWithElements> {
        let layout = self.unfitted_mesh(elements)?;
        let Some(fitting) = Fitting::needed_for(elements) else { return Ok(layout) };
        let periodic = |period| fitting.fit_in_classes(&layout, &self.classes_of_cells(&layout.mesh, period)?);
        let cell_by_cell = || fitting.fit_in_classes(&layout, &Vec::from_iter(0..layout.mesh.cell_count() as u32));
        PERIODS.into_iter().find_map(periodic).or_else(cell_by_cell).ok_or_else(|| fitting.none_found("the mesh"))
    }

    /// The mesh in which these elements alternate, whichever of their sides then meet.
    pub fn unfitted_mesh(&self, elements: &[Element]) -> Result<MeshWithElements> {
        let mut builder = MeshBuilder::new(self.nodes.clone(), elements, self.cutting)?;
        for (corners, &colour) in self.corners_of_boxes().zip(&self.colours) {
            builder.add_box(corners, colour);
        }
        Ok(builder.finish())
    }

    fn corners_of_boxes(&self) -> impl Iterator<Item = &[u32]> {
        self.corners.chunks_exact(Cell::box_of(self.dimension).vertex_count())
    }

    /// On a grid, cells are of one class if they join the same corners of boxes that are whole periods apart.
    fn classes_of_cells(&self, mesh: &Mesh, period: usize) -> Option<Vec<u32>> {
        let mut numbers = HashMap::new();
        let mut classes = Vec::with_capacity(mesh.cell_count());
        let mut cells = mesh.cells.iter().peekable();
        for (index, corners) in grid_indices(self.box_counts?).zip(self.corners_of_boxes()) {
            let is_a_centre = |vertex: u32| vertex as usize >= self.nodes.len();
            // The next box may have a triangle with a centre of its own and two of these corners.
            let centre = cells.peek().and_then(|vertices| vertices.iter().copied().find(|&vertex| is_a_centre(vertex)));
            let is_of_the_box = |vertex: &u32| corners.contains(vertex) || Some(*vertex) == centre;
            while let Some(vertices) = cells.next_if(|vertices| vertices.iter().all(is_of_the_box)) {
                let is_joined: [bool; 8] =
                    std::array::from_fn(|corner| corners.get(corner).is_some_and(|node| vertices.contains(node)));
                let next = numbers.len() as u32;
                classes.push(*numbers.entry((index.map(|steps| steps % period), is_joined)).or_insert(next));
            }
        }
        Some(classes)
    }

    pub(super) fn with_nodes(dimension: usize, nodes: Vec<Point>) -> Self {
        Self {
            dimension,
            nodes,
            corners: Vec::new(),
            colours: Vec::new(),
            box_counts: None,
            cutting: Cutting::default(),
        }
    }

    pub(super) fn push(&mut self, corners: impl IntoIterator<Item = usize>, colour: u8) {
        self.corners.extend(corners.into_iter().map(|node| node as u32));
        self.colours.push(colour);
    }
}

#[cfg(test)]
impl Boxes {
    /// The mesh of one reference cell.
    pub fn cut_into(self, cell: Cell) -> Mesh {
        let shape = crate::element::lagrange::shape(cell, cell.vertex_count()).unwrap();
        self.into_mesh(&[shape]).unwrap().mesh
    }
}

#[cfg(test)]
impl Mesh {
    /// The measure is signed, so a cell that is inside out shows.
    pub(super) fn assert_measure(&self, expected: f64) {
        let measure = self.measure().unwrap();
        assert!((measure - expected).abs() < 1e-13 * expected, "{measure} for {}", self.reference_cell(0));
    }

    /// The vertices of each cell as digits, from the lowest and in the cell's own sense, such as `054`.
    pub(super) fn cells_as_digits(&self) -> Vec<String> {
        let digits = |vertices: &[u32]| {
            let mut ring = vertices.to_vec();
            ring.rotate_left((0..vertices.len()).min_by_key(|&corner| vertices[corner]).unwrap());
            ring.iter().map(|vertex| format!("{vertex:x}")).collect()
        };
        let mut cells: Vec<String> = self.cells.iter().map(digits).collect();
        cells.sort();
        cells
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_elements_alternate() {
        let element_of_cell = |names: [&str; 2]| {
            let elements = names.map(|name| Element::load(name).unwrap());
            Boxes::unit(2, 2).into_mesh(&elements).unwrap().element_of_cell
        };
        assert_eq!(element_of_cell(["Q8", "Q9"]), [0, 1, 1, 0]);
        assert_eq!(element_of_cell(["Q8", "T6"]), [0, 1, 1, 1, 1, 0]);
        assert_eq!(element_of_cell(["T6", "T7"]), [0, 1, 0, 1, 0, 1, 0, 1]);
    }
}
