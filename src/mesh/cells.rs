//! A mesh: its nodes, and the cells that join them. It gives the geometry alone; the unknowns belong to the elements.

use super::bounding_box::{bounds, longest_side};
use super::groups::Group;
use super::lists::Lists;
use super::omission::{LostGroups, MissingCells};
use crate::base::error::{Error, Result};
use crate::base::thresholds::FLAT_MESH_THICKNESS;
use crate::cell::{Cell, Point};
use crate::element::{Element, lagrange};
use std::collections::BTreeMap;
use std::fmt;

/// Coordinates this close, relative to their size, differ by a few roundings.
const ROUND_OFF: f64 = 4e-15;

#[derive(Clone, Debug, Default)]
pub(crate) struct Mesh {
    pub nodes: Vec<Point>,
    /// The geometric interpolations: Lagrange or serendipity elements that map reference cells onto the cells.
    pub shapes: Vec<Element>,
    /// Which of the shapes each cell has.
    pub shape_of: Vec<u8>,
    /// The nodes of each cell in its shape's order, so vertices first.
    pub cells: Lists,
    /// The file's tag of each cell; empty for a generated mesh.
    pub tags: Vec<u64>,
    pub groups: Vec<Group>,
    /// For each cell, whether it is in each of the `ELEMENT_GROUPS`; empty if the file has neither.
    pub in_element_groups: Vec<[bool; 2]>,
    /// Why the file may lack the cells of a higher dimension.
    pub missing_cells: Option<MissingCells>,
    /// Why the file's groups may be empty.
    pub lost_groups: Option<LostGroups>,
}

/// One cell.
impl Mesh {
    pub fn shape_index_of(&self, cell: usize) -> usize {
        usize::from(self.shape_of[cell])
    }

    pub fn shape(&self, cell: usize) -> &Element {
        &self.shapes[self.shape_index_of(cell)]
    }

    pub fn reference_cell(&self, cell: usize) -> Cell {
        self.shape(cell).cell()
    }

    pub fn vertices(&self, cell: usize) -> &[u32] {
        &self.cells.get(cell)[..self.reference_cell(cell).vertex_count()]
    }

    /// Where the nodes of a cell lie.
    pub fn points(&self, cell: usize) -> impl Iterator<Item = Point> + Clone {
        self.cells.get(cell).iter().map(|&node| self.nodes[node as usize])
    }

    /// Whether a cell has nodes besides its vertices, which can bend its sides.
    pub fn may_be_curved(&self, cell: usize) -> bool {
        self.cells.get(cell).len() > self.reference_cell(cell).vertex_count()
    }

    /// A point of a cell, with each coordinate that differs from a node's only by round-off made equal to it.
    pub fn snapped(&self, cell: usize, point: Point) -> Point {
        std::array::from_fn(|axis| snapped_to(point[axis], self.points(cell).map(|node| node[axis])))
    }

    pub fn label(&self, cell: usize) -> CellLabel {
        CellLabel { reference_cell: self.reference_cell(cell), index: cell, tag: self.tags.get(cell).copied() }
    }

    /// Such as `triangle 17`.
    pub fn describe(&self, cell: usize) -> String {
        self.label(cell).to_string()
    }
}

/// The whole mesh.
impl Mesh {
    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    /// How many triangles there are, how many quadrilaterals, and so on.
    pub fn cell_counts(&self) -> BTreeMap<Cell, usize> {
        let mut counts = BTreeMap::new();
        for cell in 0..self.cell_count() {
            *counts.entry(self.reference_cell(cell)).or_default() += 1;
        }
        counts
    }

    /// The dimension of the cells, which may be below that of the space that they lie in.
    pub fn dimension(&self) -> usize {
        self.shapes[0].cell().dimension()
    }

    /// The lowest and the highest corner of the box around the cells.
    pub fn bounds(&self) -> [Point; 2] {
        bounds(self.nodes.iter().copied())
    }

    /// The longest side of that box.
    pub fn size(&self) -> f64 {
        longest_side(self.bounds(), 3)
    }

    /// Whether the cells vary only in their own number of coordinates, unlike a surface in space.
    pub fn fills_its_space(&self) -> bool {
        let [low, high] = self.bounds();
        let negligible = FLAT_MESH_THICKNESS * self.size();
        (self.dimension()..3).all(|axis| high[axis] - low[axis] <= negligible)
    }

    /// Refuses a curve in the plane or a surface in space, on which no equation is solved.
    pub fn admit_for_analysis(&self) -> Result<()> {
        if self.fills_its_space() {
            return Ok(());
        }
        if let Some(missing) = self.missing_cells.filter(|missing| missing.is_certain()) {
            let hint = format!("{}; only `integrate` takes the mesh as it is", missing.remedy());
            return Err(Error::new(missing.cause()).hint(hint));
        }
        let space = if self.dimension() == 1 { "on the x axis" } else { "in a plane z = constant" };
        let error = Error::new(format!("the mesh's cells do not lie {space}; only `integrate` takes such a mesh"));
        match self.missing_cells {
            Some(missing) => Err(error.hint(missing.to_string())),
            None => Err(error),
        }
    }
}

/// Building and changing a mesh.
impl Mesh {
    /// The index of the shape with this many nodes, which is added if it is new.
    pub fn shape_index(&mut self, cell: Cell, node_count: usize) -> Result<u8> {
        let is_wanted = |shape: &Element| shape.cell() == cell && shape.unknown_count() == node_count;
        if let Some(index) = self.shapes.iter().position(is_wanted) {
            return Ok(index as u8);
        }
        self.shapes.push(lagrange::shape(cell, node_count)?);
        Ok((self.shapes.len() - 1) as u8)
    }

    /// Adds a cell of a file, with its nodes in its shape's order.
    pub(super) fn push_cell(&mut self, shape: u8, tag: u64, nodes: impl IntoIterator<Item = u32>) {
        self.cells.push(nodes);
        self.shape_of.push(shape);
        self.tags.push(tag);
    }

    /// Numbers the vertices of a cell afresh, by a symmetry of its reference cell.
    pub fn renumber_vertices(&mut self, cell: usize, permutation: &[usize]) {
        let old_nodes = self.cells.get(cell).to_vec();
        for (node, &image) in self.cells.get_mut(cell).iter_mut().zip(permutation) {
            *node = old_nodes[image];
        }
    }
}

/// The first of `targets` that differs from a coordinate only by round-off, or else the coordinate itself.
fn snapped_to(coordinate: f64, mut targets: impl Iterator<Item = f64> + Clone) -> f64 {
    let largest = targets.clone().map(f64::abs).fold(0.0, f64::max);
    let noise = ROUND_OFF * largest;
    targets.find(|target| (target - coordinate).abs() <= noise).unwrap_or(coordinate)
}

/// What a user knows a cell by: its tag in a file, or its place in a generated mesh.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CellLabel {
    pub reference_cell: Cell,
    pub index: usize,
    pub tag: Option<u64>,
}

impl fmt::Display for CellLabel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.tag {
            Some(tag) => write!(f, "the {} with tag {tag}", self.reference_cell),
            None => write!(f, "{} {}", self.reference_cell, self.index + 1),
        }
    }
}

#[cfg(test)]
impl Mesh {
    /// A mesh of one shape, from the nodes of each cell.
    pub fn of_cells(reference_cell: Cell, nodes: &[Point], cells: &[&[u32]]) -> Self {
        let mut mesh = Self { nodes: nodes.to_vec(), ..Self::default() };
        let shape = mesh.shape_index(reference_cell, cells[0].len()).unwrap();
        for (tag, cell) in (1..).zip(cells) {
            mesh.push_cell(shape, tag, cell.iter().copied());
        }
        mesh
    }
}
