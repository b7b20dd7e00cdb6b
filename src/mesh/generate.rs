//! Generated meshes. Each starts as boxes, which are cut into simplices where an element needs them.

use super::cutting::{six_tetrahedra, two_triangles};
use super::fitting::Fitting;
use super::{Mesh, MeshWithElements};
use crate::base::error::Result;
use crate::cell::{Cell, Entity, Point};
use crate::element::Element;
use std::collections::HashMap;

/// How far a distorted grid moves its nodes along each axis, as a share of the spacing.
const DISTORTION: [f64; 3] = [0.2, 0.1, 0.05];

/// A grid is first fitted with a pattern that repeats after so many boxes along each axis. That is quick on any grid,
/// and makes a fine grid like a coarse one. The periods are even, to keep the colours.
const PERIODS: [usize; 2] = [2, 4];

/// The place of a node or a box in a grid, counted along each axis. It is 0 on the axes that the grid lacks.
type GridIndex = [usize; 3];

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

    /// The unit interval, square or cube, with `n` boxes to a side.
    pub fn unit(dimension: usize, n: usize) -> Self {
        Self::grid(&vec![n; dimension], |index| index.map(|steps| steps as f64 / n as f64))
    }

    /// The same with interior nodes moved by a fixed share of the spacing, so that refining never cures the distortion.
    pub fn distorted(dimension: usize, n: usize) -> Self {
        Self::grid(&vec![n; dimension], |index| distorted_node(index, n))
    }

    /// MacNeal and Harder's patch: an irregular inner box, and one between it and each side of an outer one.
    pub fn distorted_patch(dimension: usize) -> Self {
        let cell = Cell::box_of(dimension);
        let mut boxes = Self::with_nodes(dimension, PATCHES[dimension - 1].nodes(cell));
        for facet in cell.facets() {
            // The inner box has colour 0. The outer ones alternate, but on a line, where they do not touch.
            let colour = if dimension == 1 { 1 } else { (facet.index % 2) as u8 };
            boxes.push(box_under_facet(cell, facet), colour);
        }
        let inner_vertices = cell.vertex_count()..2 * cell.vertex_count();
        boxes.push(inner_vertices, 0);
        boxes
    }

    /// A patch of unequal parallelograms or parallelepipeds: a grid of uneven lines, sheared.
    pub fn parallelogram_patch(dimension: usize) -> Self {
        const X_LINES: [f64; 4] = [0.0, 0.05, 0.16, 0.24];
        const Y_LINES: [f64; 4] = [0.0, 0.05, 0.08, 0.12];
        const Z_LINES: [f64; 3] = [0.0, 0.07, 0.16];
        let sheared = |[x, y, z]: Point| [x + 0.4 * y + 0.2 * z, y + 0.3 * z, z];
        let boxes_to_a_side = if dimension == 3 { 2 } else { 3 };
        Self::grid(&vec![boxes_to_a_side; dimension], |[i, j, k]| sheared([X_LINES[i], Y_LINES[j], Z_LINES[k]]))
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
        let mut builder = MeshBuilder::new(self.nodes.clone(), elements)?;
        for (corners, &colour) in self.corners_of_boxes().zip(&self.colours) {
            builder.add_box(corners, colour);
        }
        Ok(MeshWithElements { mesh: builder.mesh, element_of_cell: builder.element_of_cell })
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
            while let Some(vertices) = cells.next_if(|vertices| vertices.iter().all(|vertex| corners.contains(vertex)))
            {
                let is_joined: [bool; 8] =
                    std::array::from_fn(|corner| corners.get(corner).is_some_and(|node| vertices.contains(node)));
                let next = numbers.len() as u32;
                classes.push(*numbers.entry((index.map(|steps| steps % period), is_joined)).or_insert(next));
            }
        }
        Some(classes)
    }

    fn with_nodes(dimension: usize, nodes: Vec<Point>) -> Self {
        Self { dimension, nodes, corners: Vec::new(), colours: Vec::new(), box_counts: None }
    }

    fn push(&mut self, corners: impl IntoIterator<Item = usize>, colour: u8) {
        self.corners.extend(corners.into_iter().map(|node| node as u32));
        self.colours.push(colour);
    }
}

/// Every index below these counts. The first axis runs fastest.
fn grid_indices([nx, ny, nz]: [usize; 3]) -> impl Iterator<Item = GridIndex> {
    let row = move |j, k| (0..nx).map(move |i| [i, j, k]);
    let layer = move |k| (0..ny).flat_map(move |j| row(j, k));
    (0..nz).flat_map(layer)
}

/// The position of a node among the `grid_indices`.
fn node_number([i, j, k]: GridIndex, [nx, ny, _]: [usize; 3]) -> usize {
    i + nx * (j + ny * k)
}

/// The node at which a box has a vertex of the reference cell.
fn corner_index(box_index: GridIndex, vertex: [i8; 3]) -> GridIndex {
    std::array::from_fn(|axis| box_index[axis] + usize::from(vertex[axis] > 0))
}

fn chessboard_colour([i, j, k]: GridIndex) -> u8 {
    ((i + j + k) % 2) as u8
}

/// Neighbouring nodes move opposite ways, and a node of the boundary moves only along it.
fn distorted_node(index: GridIndex, n: usize) -> Point {
    let sign = if chessboard_colour(index) == 0 { 1.0 } else { -1.0 };
    std::array::from_fn(|axis| {
        let is_at_an_end = index[axis] == 0 || index[axis] == n;
        let shift = if is_at_an_end { 0.0 } else { sign * DISTORTION[axis] };
        (index[axis] as f64 + shift) / n as f64
    })
}

/// An irregular box inside a regular one, which has a corner at the origin.
struct Patch {
    outer_size: Point,
    inner_vertices: &'static [Point],
}

/// On a line, in the plane and in space.
const PATCHES: [Patch; 3] = [
    Patch { outer_size: [0.24, 0.0, 0.0], inner_vertices: &[[0.04, 0.0, 0.0], [0.18, 0.0, 0.0]] },
    Patch {
        outer_size: [0.24, 0.12, 0.0],
        inner_vertices: &[[0.04, 0.02, 0.0], [0.18, 0.03, 0.0], [0.16, 0.08, 0.0], [0.08, 0.08, 0.0]],
    },
    Patch {
        outer_size: [1.0, 1.0, 1.0],
        inner_vertices: &[
            [0.249, 0.342, 0.192],
            [0.826, 0.288, 0.288],
            [0.850, 0.649, 0.263],
            [0.273, 0.750, 0.230],
            // MacNeal and Harder have x = 0.320, which folds a neighbouring cell at this corner.
            [0.140, 0.186, 0.643],
            [0.677, 0.305, 0.683],
            [0.788, 0.693, 0.644],
            [0.165, 0.745, 0.702],
        ],
    },
];

impl Patch {
    /// The vertices of the outer box, then those of the inner one, each in the order of the reference cell.
    fn nodes(&self, cell: Cell) -> Vec<Point> {
        let mut nodes = Vec::new();
        for vertex in cell.vertices() {
            nodes.push(std::array::from_fn(|axis| if vertex[axis] > 0 { self.outer_size[axis] } else { 0.0 }));
        }
        nodes.extend_from_slice(self.inner_vertices);
        nodes
    }
}

/// The box between a facet of a patch's outer box and the same facet of its inner one, with a positive Jacobian.
fn box_under_facet(cell: Cell, facet: Entity) -> Vec<usize> {
    let inner = |vertex: usize| vertex + cell.vertex_count();
    match *cell.corners(facet) {
        [0] => vec![0, inner(0)],
        [right_end] => vec![inner(right_end), right_end],
        [a, b] => vec![a, b, inner(b), inner(a)],
        ref face => face.iter().copied().map(inner).chain(face.iter().copied()).collect(),
    }
}

/// Makes cells of boxes, and gives each cell an element.
struct MeshBuilder {
    mesh: Mesh,
    element_of_cell: Vec<u8>,
    /// The reference cell of each element.
    reference_cells: Vec<Cell>,
    /// The mesh's shape for each element.
    shapes: Vec<u8>,
    /// Elements that are all on one simplex alternate within each box. Others take whole boxes, by their colour.
    alternates_within_boxes: bool,
}

impl MeshBuilder {
    fn new(nodes: Vec<Point>, elements: &[Element]) -> Result<Self> {
        let reference_cells: Vec<Cell> = elements.iter().map(Element::cell).collect();
        let mut mesh = Mesh { nodes, ..Mesh::default() };
        let mut shapes = Vec::new();
        for &cell in &reference_cells {
            shapes.push(mesh.shape_index(cell, cell.vertex_count())?);
        }
        let alternates_within_boxes =
            reference_cells.iter().all(|&cell| cell == reference_cells[0] && cell.is_unit_simplex());
        Ok(Self { mesh, element_of_cell: Vec::new(), reference_cells, shapes, alternates_within_boxes })
    }

    fn add_box(&mut self, corners: &[u32], colour: u8) {
        let element = usize::from(colour) % self.reference_cells.len();
        match self.reference_cells[element] {
            Cell::Triangle => self.add_simplices(&two_triangles(&self.mesh.nodes, corners), element),
            Cell::Tetrahedron => self.add_simplices(&six_tetrahedra(corners), element),
            Cell::Interval | Cell::Quadrilateral | Cell::Hexahedron => self.add_cell(corners, element),
        }
    }

    fn add_simplices(&mut self, simplices: &[impl AsRef<[u32]>], element_of_box: usize) {
        for (piece, simplex) in simplices.iter().enumerate() {
            let element_in_turn = piece % self.reference_cells.len();
            let element = if self.alternates_within_boxes { element_in_turn } else { element_of_box };
            self.add_cell(simplex.as_ref(), element);
        }
    }

    fn add_cell(&mut self, vertices: &[u32], element: usize) {
        self.mesh.cells.push(vertices.iter().copied());
        self.mesh.shape_of.push(self.shapes[element]);
        self.element_of_cell.push(element as u8);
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
mod tests {
    use super::Boxes;
    use crate::cell::Cell::{self, Hexahedron, Interval, Quadrilateral, Tetrahedron, Triangle};
    use crate::element::Element;
    use crate::mesh::Mesh;

    /// The measure is signed, so a cell that is inside out shows.
    fn assert_measure(mesh: &Mesh, expected: f64) {
        let measure = mesh.measure().unwrap();
        assert!((measure - expected).abs() < 1e-13 * expected, "{measure} for {}", mesh.reference_cell(0));
    }

    #[test]
    fn a_grid_fills_the_unit_box() {
        for (cell, count) in [(Interval, 3), (Quadrilateral, 9), (Triangle, 18), (Hexahedron, 27), (Tetrahedron, 162)] {
            for boxes in [Boxes::unit(cell.dimension(), 3), Boxes::distorted(cell.dimension(), 3)] {
                let mesh = boxes.cut_into(cell);
                assert_eq!(mesh.cell_count(), count);
                assert_eq!(mesh.nodes.len(), 4usize.pow(cell.dimension() as u32));
                assert_measure(&mesh, 1.0);
            }
        }
    }

    #[test]
    fn the_distorted_patch_fills_its_outer_box() {
        for (cell, count) in [(Interval, 3), (Quadrilateral, 5), (Triangle, 10), (Hexahedron, 7), (Tetrahedron, 42)] {
            let mesh = Boxes::distorted_patch(cell.dimension()).cut_into(cell);
            assert_eq!(mesh.cell_count(), count);
            assert_measure(&mesh, [0.24, 0.24 * 0.12, 1.0][cell.dimension() - 1]);
        }
    }

    #[test]
    fn shearing_keeps_the_measure_of_the_parallelogram_patch() {
        for &cell in Cell::ALL.iter() {
            let mesh = Boxes::parallelogram_patch(cell.dimension()).cut_into(cell);
            assert_measure(&mesh, [0.24, 0.24 * 0.12, 0.16 * 0.08 * 0.16][cell.dimension() - 1]);
        }
    }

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
