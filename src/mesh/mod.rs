//! Meshes: their cells and groups, generators, and the readers of Gmsh and Abaqus files.

mod abaqus;
mod compact;
mod foreign;
pub(crate) mod generate;
mod gmsh;
pub(crate) mod groups;
mod lists;
mod load;
mod numbering;
pub(crate) mod omission;
mod orient;
pub(crate) mod selection;
pub(crate) mod topology;

pub(crate) use lists::Lists;
pub(crate) use load::input_files;
pub(crate) use load::load;

use crate::base::error::{Error, Result};
use crate::cell::{Cell, Entity, Point};
use crate::element::Element;
use crate::element::lagrange::shape;
use groups::Group;
use omission::{LostGroups, MissingCells};
use std::collections::BTreeMap;

/// Coordinates this close, relative to their size, differ by a few roundings.
const ROUND_OFF: f64 = 4e-15;
/// A mesh this thin, relative to its size, is flat but for the round-off of a mesh generator.
const FLATNESS: f64 = 1e-12;

#[derive(Clone, Debug, Default)]
pub(crate) struct Mesh {
    pub nodes: Vec<Point>,
    /// The elements whose functions map reference cells onto the cells.
    pub shapes: Vec<Element>,
    pub shape_of: Vec<u8>,
    /// The nodes of each cell in its shape's order, so vertices first.
    pub cells: Lists,
    /// The file's tag of each cell; empty for a generated mesh.
    pub tags: Vec<u64>,
    pub groups: Vec<Group>,
    /// Why the file may lack the cells of a higher dimension.
    pub missing_cells: Option<MissingCells>,
    /// Why the file's groups may be empty.
    pub lost_groups: Option<LostGroups>,
}

impl Mesh {
    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    pub fn dimension(&self) -> usize {
        self.shapes[0].cell().dimension()
    }

    pub fn shape(&self, cell: usize) -> &Element {
        &self.shapes[usize::from(self.shape_of[cell])]
    }

    pub fn reference_cell(&self, cell: usize) -> Cell {
        self.shape(cell).cell()
    }

    pub fn vertices(&self, cell: usize) -> &[u32] {
        &self.cells.get(cell)[..self.reference_cell(cell).vertex_count()]
    }

    pub fn points(&self, cell: usize) -> impl Iterator<Item = Point> + Clone {
        self.cells.get(cell).iter().map(|&node| self.nodes[node as usize])
    }

    /// A point of a cell, with each coordinate that differs from a node's only by round-off made equal to it.
    pub fn snapped(&self, cell: usize, point: Point) -> Point {
        std::array::from_fn(|axis| {
            let coordinates = self.points(cell).map(|node| node[axis]);
            let noise = ROUND_OFF * coordinates.clone().fold(0.0, |most: f64, x| most.max(x.abs()));
            coordinates.into_iter().find(|x| (x - point[axis]).abs() <= noise).unwrap_or(point[axis])
        })
    }

    /// Such as `triangle 17`.
    pub fn describe(&self, cell: usize) -> String {
        match self.tags.get(cell) {
            Some(tag) => format!("the {} with tag {tag}", self.reference_cell(cell)),
            None => format!("{} {}", self.reference_cell(cell), cell + 1),
        }
    }

    /// The index of the shape with this many nodes, which is added if it is new.
    pub fn shape_index(&mut self, cell: Cell, node_count: usize) -> Result<u8> {
        let known = self.shapes.iter().position(|shape| shape.cell() == cell && shape.unknown_count() == node_count);
        if known.is_none() {
            self.shapes.push(shape(cell, node_count)?);
        }
        Ok(known.unwrap_or(self.shapes.len() - 1) as u8)
    }

    /// The lowest and the highest corner of the box around the cells.
    pub fn bounds(&self) -> [Point; 2] {
        bounds(self.nodes.iter().copied())
    }

    pub fn size(&self) -> f64 {
        let [low, high] = self.bounds();
        (0..3).map(|axis| high[axis] - low[axis]).fold(0.0, f64::max)
    }

    /// Whether the cells vary only in their own number of coordinates, unlike a surface in space.
    pub fn fills_its_space(&self) -> bool {
        let [low, high] = self.bounds();
        let size = self.size();
        (self.dimension()..3).all(|axis| high[axis] - low[axis] <= FLATNESS * size)
    }

    /// Refuses a curve in the plane or a surface in space, on which no equation is solved.
    pub fn admit_for_analysis(&self) -> Result<()> {
        if self.fills_its_space() {
            return Ok(());
        }
        let space = ["on the x axis", "in a plane z = constant"][self.dimension() - 1];
        let curved = Error::new(format!("the mesh's cells do not lie {space}; only `integrate` takes such a mesh"));
        Err(match self.missing_cells {
            None => curved,
            Some(missing) if missing.is_certain() => Error::new(missing.cause())
                .hint(format!("{}; only `integrate` takes the mesh as it is", missing.remedy())),
            Some(missing) => curved.hint(missing.to_string()),
        })
    }

    /// How many cells there are of each kind.
    pub fn cell_counts(&self) -> BTreeMap<Cell, usize> {
        let count = |kind: Cell| (0..self.cell_count()).filter(|&cell| self.reference_cell(cell) == kind).count();
        Cell::ALL.iter().map(|&kind| (kind, count(kind))).filter(|&(_, count)| count > 0).collect()
    }

    /// Adds a cell of a file, with its nodes in its shape's order.
    fn push_cell(&mut self, shape: u8, tag: u64, nodes: impl IntoIterator<Item = u32>) {
        self.cells.push(nodes);
        self.shape_of.push(shape);
        self.tags.push(tag);
    }

    /// Numbers the vertices of a cell afresh, by a symmetry of its reference cell.
    pub fn turn(&mut self, cell: usize, permutation: &[usize]) {
        let old = self.cells.get(cell).to_vec();
        let start = self.cells.starts[cell];
        for (node, &image) in permutation.iter().enumerate() {
            self.cells.items[start + node] = old[image];
        }
    }
}

/// Where each node of a shape goes under each symmetry of its cell, rotations first.
pub(crate) fn node_permutations(shape: &Element) -> Vec<Vec<usize>> {
    let nodes = shape.unknowns();
    shape
        .cell()
        .symmetries()
        .iter()
        .map(|symmetry| nodes.iter().filter_map(|node| node.image_among(symmetry, nodes)).collect())
        .collect()
}

/// The nodes of a shape that lie on an entity of its cell, the entity's rim included.
fn nodes_on(shape: &Element, entity: Entity) -> impl Iterator<Item = usize> {
    let nodes = shape.unknowns();
    (0..nodes.len()).filter(move |&node| shape.cell().touches(entity, nodes[node].entity))
}

/// The lowest and the highest corner of the box around some points.
pub(crate) fn bounds(points: impl IntoIterator<Item = Point>) -> [Point; 2] {
    let widen = |[low, high]: [Point; 2], point: Point| {
        [std::array::from_fn(|k| low[k].min(point[k])), std::array::from_fn(|k| high[k].max(point[k]))]
    };
    points.into_iter().fold([[f64::MAX; 3], [f64::MIN; 3]], widen)
}
