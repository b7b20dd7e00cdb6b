//! Where one cell of a mesh lies.

use crate::cell::{Cell, Entity, Point};
use crate::element::map::position;
use crate::element::per_cell::EdgeSet;
use crate::element::tabulator::Tabulation;
use nalgebra::Vector3;

/// The nodes of one cell, measured from their mean so that no result depends on where the cell lies.
#[derive(Default)]
pub(crate) struct CellCoordinates {
    pub origin: Vector3<f64>,
    pub nodes: Vec<Point>,
    /// The edges whose direction a neighbour has set. `DofHandler::move_to` fills them in.
    pub reversed_edges: EdgeSet,
}

impl CellCoordinates {
    /// Moves on to a cell with these nodes that has no neighbour, without allocating.
    pub fn move_to(&mut self, nodes: impl Iterator<Item = Point> + Clone) -> &Self {
        self.nodes.clear();
        self.nodes.extend(nodes);
        self.origin = centroid(&self.nodes);
        for node in &mut self.nodes {
            *node = (Vector3::from(*node) - self.origin).into();
        }
        self.reversed_edges = EdgeSet::default();
        self
    }

    /// Where a point lies in space, given the map's functions there.
    pub fn position(&self, map: &Tabulation, point: usize) -> Point {
        (self.origin + Vector3::from(position(map, point, &self.nodes))).into()
    }

    /// The distance of the furthest node from their mean.
    pub fn radius(&self) -> f64 {
        self.nodes.iter().map(|&node| Vector3::from(node).norm()).fold(0.0, f64::max)
    }

    /// The unit normal that both cells at a straight edge take: the outward one of the cell that sets its direction.
    pub fn shared_normal(&self, cell: Cell, edge: Entity) -> Vector3<f64> {
        let corners = cell.corners(edge);
        let along = Vector3::from(self.nodes[corners[1]]) - Vector3::from(self.nodes[corners[0]]);
        let outward = along.cross(&Vector3::z()).normalize();
        if self.reversed_edges.contains(edge) { -outward } else { outward }
    }
}

pub(crate) fn centroid(points: &[Point]) -> Vector3<f64> {
    let sum: Vector3<f64> = points.iter().map(|&point| Vector3::from(point)).sum();
    sum / points.len() as f64
}
