//! Meshes: their cells and groups, generators, and the Gmsh reader.

pub(crate) mod generate;
mod gmsh;
mod orient;
pub(crate) mod topology;

pub(crate) use gmsh::load;

use crate::base::error::{Result, refuse};
use crate::base::memory;
use crate::cell::{Cell, Point};
use crate::element::Element;
use crate::element::lagrange::shape;

/// Lists of indices, stored end to end.
#[derive(Clone, Debug)]
pub(crate) struct Lists {
    pub starts: Vec<usize>,
    pub items: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl Lists {
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn get(&self, index: usize) -> &[u32] {
        &self.items[self.starts[index]..self.starts[index + 1]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.starts.windows(2).map(|range| &self.items[range[0]..range[1]])
    }

    pub fn push(&mut self, items: impl IntoIterator<Item = u32>) {
        self.items.extend(items);
        self.starts.push(self.items.len());
    }

    /// For each key below `count`, the values paired with it, in their order. `pairs` is run twice.
    pub fn grouped(count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut starts: Vec<usize> = memory::zeros(count + 2);
        pairs.clone().for_each(|(key, _)| starts[key as usize + 2] += 1);
        (1..starts.len()).for_each(|key| starts[key] += starts[key - 1]);
        let mut items = memory::zeros(starts[count + 1]);
        pairs.for_each(|(key, value)| {
            items[starts[key as usize + 1]] = value;
            starts[key as usize + 1] += 1;
        });
        starts.pop();
        Self { starts, items }
    }
}

/// A physical group of a mesh file.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub number: i64,
    pub name: Option<String>,
    pub dimension: usize,
    /// The vertices of each member, unless the members are the mesh's cells.
    pub members: Lists,
}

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

    pub fn kind(&self, cell: usize) -> Cell {
        self.shape(cell).cell()
    }

    pub fn vertices(&self, cell: usize) -> &[u32] {
        &self.cells.get(cell)[..self.kind(cell).vertex_count()]
    }

    pub fn points(&self, cell: usize) -> impl Iterator<Item = Point> + Clone {
        self.cells.get(cell).iter().map(|&node| self.nodes[node as usize])
    }

    /// A point of a cell, with each coordinate that differs from a node's only by round-off made equal to it.
    pub fn snapped(&self, cell: usize, point: Point) -> Point {
        std::array::from_fn(|axis| {
            let coordinates = self.points(cell).map(|node| node[axis]);
            let noise = 4e-15 * coordinates.clone().fold(0.0, |most: f64, x| most.max(x.abs()));
            coordinates.into_iter().find(|x| (x - point[axis]).abs() <= noise).unwrap_or(point[axis])
        })
    }

    /// Such as `triangle 17`.
    pub fn describe(&self, cell: usize) -> String {
        match self.tags.get(cell) {
            Some(tag) => format!("the {} with tag {tag}", self.kind(cell)),
            None => format!("{} {}", self.kind(cell), cell + 1),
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
        let ([low, high], size) = (self.bounds(), self.size());
        (self.dimension()..3).all(|axis| high[axis] - low[axis] <= 1e-12 * size)
    }

    pub fn admit_for_analysis(&self) -> Result<()> {
        if !self.fills_its_space() {
            refuse!(
                "the mesh's cells do not lie {}; only `integrate` takes such a mesh",
                ["on the x axis", "in a plane z = constant"][self.dimension() - 1]
            );
        }
        Ok(())
    }

    /// Numbers the vertices of a cell afresh, by a symmetry of its reference cell.
    pub fn turn(&mut self, cell: usize, permutation: &[usize]) {
        let old = self.cells.get(cell).to_vec();
        let start = self.cells.starts[cell];
        permutation.iter().enumerate().for_each(|(node, &image)| self.cells.items[start + node] = old[image]);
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

pub(crate) fn bounds(points: impl IntoIterator<Item = Point>) -> [Point; 2] {
    let widen = |[low, high]: [Point; 2], point: Point| {
        [std::array::from_fn(|k| low[k].min(point[k])), std::array::from_fn(|k| high[k].max(point[k]))]
    };
    points.into_iter().fold([[f64::MAX; 3], [f64::MIN; 3]], widen)
}
