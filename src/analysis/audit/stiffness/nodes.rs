//! The nodes that a routine is given, and the other ways to number them.
//!
//! A node is a point that carries unknowns. A mean has the centre of its edge or cell. Of a plate, the vertices that
//! carry none follow the nodes.

use crate::algebra::{Number, linear};
use crate::base::error::{Result, refuse};
use crate::cell::{Cell, Point, Symmetry};
use crate::element::{Element, Unknown};
use nalgebra::{DMatrix, Vector3};

pub(super) struct Nodes {
    /// For each node, the value there of each vertex's function. They are rounded only once, so that a node at a vertex
    /// has that vertex's very coordinates.
    vertex_weights: Vec<Vec<f64>>,
    /// The node of each unknown.
    pub of_unknowns: Vec<usize>,
    /// One for each rotation of the reference cell that takes unknowns to unknowns, but the identity.
    pub renumberings: Vec<Renumbering>,
    /// The node at the first vertex, if the element is only for rectangles along the axes.
    lower_left: Option<usize>,
}

/// The same cell from another first vertex. Derivatives are along the axes of space and the outward normals, and so
/// they only change places.
pub(super) struct Renumbering {
    pub old_nodes: Vec<usize>,
    old_unknowns: Vec<usize>,
}

impl Nodes {
    pub fn of(element: &Element) -> Result<Self> {
        let cell = element.cell();
        let mut sites = Vec::new();
        let of_unknowns =
            element.unknowns().iter().map(|unknown| index_among(&mut sites, site(cell, unknown))).collect();
        let mut vertices = Vec::new();
        if element.is_built_per_cell() {
            vertices.extend((0..cell.vertex_count()).map(|vertex| index_among(&mut sites, cell.exact_vertex(vertex))));
        }

        let exact: Vec<Vec<Number>> = sites.iter().map(|site| cell.vertex_weights(site)).collect();
        if linear::rank(exact.clone(), cell.vertex_count()) < cell.vertex_count() {
            let name = element.name();
            refuse!("the nodes of {name} do not determine the vertices of its cell, so a routine could not know it");
        }
        let rotations = cell.symmetries().iter().skip(1).filter(|symmetry| symmetry.is_rotation);
        Ok(Self {
            vertex_weights: exact.iter().map(|weights| weights.iter().map(Number::to_f64).collect()).collect(),
            of_unknowns,
            renumberings: rotations.filter_map(|rotation| Renumbering::by(rotation, &sites, element)).collect(),
            lower_left: element.definition().is_only_for_rectangles().then(|| vertices[0]),
        })
    }

    pub fn count(&self) -> usize {
        self.vertex_weights.len()
    }

    /// On the cell with these vertices and straight edges.
    pub fn on(&self, vertices: &[Point]) -> Vec<Point> {
        let node = |weights: &Vec<f64>| -> Vector3<f64> {
            weights.iter().zip(vertices).map(|(&weight, &vertex)| weight * Vector3::from(vertex)).sum()
        };
        self.vertex_weights.iter().map(|weights| node(weights).into()).collect()
    }

    /// What makes a rectangle start at its lower left, as a routine for rectangles may expect. `None` if it does so
    /// already, and for every other element.
    pub fn to_start_at_the_lower_left(&self, nodes: &[Point]) -> Option<&Renumbering> {
        let first = self.lower_left?;
        let height = |node: usize| nodes[node][0] + nodes[node][1];
        let lowest = (0..nodes.len()).min_by(|&a, &b| height(a).total_cmp(&height(b)))?;
        self.renumberings.iter().find(|renumbering| renumbering.old_nodes[first] == lowest)
    }
}

impl Renumbering {
    fn by(rotation: &Symmetry, sites: &[Vec<Number>], element: &Element) -> Option<Self> {
        let unknowns = element.unknowns();
        let image_of_a_site = |site: &Vec<Number>| {
            let image = rotation.point(site);
            sites.iter().position(|other| *other == image)
        };
        Some(Self {
            old_nodes: sites.iter().map(image_of_a_site).collect::<Option<_>>()?,
            old_unknowns: unknowns
                .iter()
                .map(|unknown| unknown.image_among(rotation, unknowns))
                .collect::<Option<_>>()?,
        })
    }

    pub fn nodes(&self, old: &[Point]) -> Vec<Point> {
        self.old_nodes.iter().map(|&node| old[node]).collect()
    }

    /// The cell's matrix in the new order, from that in the old.
    pub fn matrix(&self, old: &DMatrix<f64>) -> DMatrix<f64> {
        permuted(old, &self.old_unknowns)
    }

    /// The other way round.
    pub fn old_matrix(&self, new: &DMatrix<f64>) -> DMatrix<f64> {
        let mut new_unknowns: Vec<usize> = (0..self.old_unknowns.len()).collect();
        new_unknowns.sort_by_key(|&unknown| self.old_unknowns[unknown]);
        permuted(new, &new_unknowns)
    }
}

/// With the rows and columns of these unknowns, in this order.
fn permuted(matrix: &DMatrix<f64>, unknowns: &[usize]) -> DMatrix<f64> {
    let components = matrix.nrows() / unknowns.len();
    let source = |row: usize| unknowns[row / components] * components + row % components;
    DMatrix::from_fn(matrix.nrows(), matrix.ncols(), |row, column| matrix[(source(row), source(column))])
}

fn site(cell: Cell, unknown: &Unknown) -> Vec<Number> {
    match unknown.site() {
        Some(point) => point.to_vec(),
        None => Unknown::moments(cell, unknown.entity, 0)[0].anchor().to_vec(),
    }
}

/// A new site is added.
fn index_among(sites: &mut Vec<Vec<Number>>, site: Vec<Number>) -> usize {
    sites.iter().position(|other| *other == site).unwrap_or_else(|| {
        sites.push(site);
        sites.len() - 1
    })
}
