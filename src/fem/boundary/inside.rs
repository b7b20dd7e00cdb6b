//! All the sides and vertices of a plate or a beam on which equations hold, inside it too.
//!
//! That both ends of an edge meet an equation is not enough: it may cut a corner, or link two lines. It is taken if
//! it lies on the line throughout, or is a chord between neighbouring vertices of a curve.

use super::equations::{Equations, lies_on};
use crate::base::phrases::brief_point;
use crate::base::thresholds::{BOUNDARY_EQUATION_SLACK, GREATEST_SAG_OF_A_CHORD, GREATEST_SAG_OF_AN_OUTER_CHORD};
use crate::mesh::Mesh;
use crate::mesh::topology::{Side, key};
use nalgebra::Vector3;
use std::collections::{BTreeSet, HashSet};

/// Shares of an edge's length. They are uneven, so that a periodic equation does not hold at all of them by chance.
const POINTS_ALONG_AN_EDGE: [f64; 3] = [0.29, 0.5, 0.83];

pub(super) struct Found {
    pub sides: Vec<Side>,
    /// A part of the line that has no side, as the rest of a sentence about the equation.
    pub left_out: Option<String>,
}

pub(super) fn solutions(mesh: &Mesh, boundary: &[Side], equations: &Equations) -> Found {
    let fitting = |dimension: usize| -> Vec<Side> {
        let mut seen = HashSet::new();
        let sides = mesh.all_sides(dimension).filter(|&side| lies_on(mesh, side, &|point| equations.distance(point)));
        sides.filter(|&side| seen.insert(key(mesh.corners(side)))).collect()
    };
    let vertices = fitting(0);
    if mesh.dimension() == 1 {
        return Found { sides: vertices, left_out: None };
    }
    let line = Line { mesh, equations, vertices: vertices_of(mesh, &vertices) };
    let (mut sides, passed_over) = line.part(fitting(1), boundary);
    let on_sides = vertices_of(mesh, &sides);
    let mut lone = vertices.into_iter().filter(|&vertex| mesh.corners(vertex).all(|node| !on_sides.contains(&node)));
    if equations.are_several() {
        sides.extend(lone);
        return Found { sides, left_out: None };
    }
    let place = |side: Side| brief_point(&mesh.middle_of(side).as_slice()[..2]);
    let left_out = if let Some(cell) = mesh.all_sides(2).find(|&cell| line.crosses(cell)) {
        Some(format!("runs through cells, as near {}, and selects nothing there: sides must follow it", place(cell)))
    } else if let Some(&edge) = passed_over.iter().find(|&&edge| !line.cuts_a_corner(edge, &sides)) {
        Some(format!(
            "does not select sides that meet it only at their ends, as at {}; if they are meant, use a group",
            place(edge)
        ))
    } else {
        lone.next().map(|vertex| format!("does not select the lone vertex {}: that takes two equations", place(vertex)))
    };
    Found { sides, left_out }
}

fn vertices_of(mesh: &Mesh, sides: &[Side]) -> BTreeSet<u32> {
    sides.iter().flat_map(|&side| mesh.corners(side)).collect()
}

/// Where the equations hold in a plane mesh.
struct Line<'a> {
    mesh: &'a Mesh,
    equations: &'a Equations,
    /// Those that lie on it.
    vertices: BTreeSet<u32>,
}

impl Line<'_> {
    /// Parts the edges whose ends lie on it into those that follow it, and the others.
    fn part(&self, edges: Vec<Side>, boundary: &[Side]) -> (Vec<Side>, Vec<Side>) {
        let outer: BTreeSet<&Side> = boundary.iter().collect();
        let is_straight = |edge: Side| self.strays_at_most(edge, BOUNDARY_EQUATION_SLACK);
        let straight: Vec<Side> = edges.iter().copied().filter(|&edge| is_straight(edge)).collect();
        let on_straight_parts = vertices_of(self.mesh, &straight);
        let is_a_chord = |edge: Side| {
            let links_straight_parts = self.mesh.corners(edge).all(|end| on_straight_parts.contains(&end));
            let is_close = self.strays_at_most(edge, GREATEST_SAG_OF_A_CHORD);
            if outer.contains(&edge) {
                // The boundary has no other side to stand for the curve, so it may be coarser.
                return is_close
                    || (!links_straight_parts && self.strays_at_most(edge, GREATEST_SAG_OF_AN_OUTER_CHORD));
            }
            is_close && !links_straight_parts && !self.skips_a_vertex(edge)
        };
        edges.into_iter().partition(|&edge| is_straight(edge) || is_a_chord(edge))
    }

    fn strays_at_most(&self, edge: Side, share_of_its_length: f64) -> bool {
        let [start, end] = self.ends(edge).map(|vertex| self.at(vertex));
        let most = share_of_its_length * (end - start).norm();
        POINTS_ALONG_AN_EDGE.iter().all(|&along| self.equations.distance(start.lerp(&end, along).into()) <= most)
    }

    /// Whether another vertex of the line lies in the circle that has the edge as its diameter.
    fn skips_a_vertex(&self, edge: Side) -> bool {
        let ends = self.ends(edge);
        let [start, end] = ends.map(|vertex| self.at(vertex));
        let mut others = self.vertices.iter().filter(|vertex| !ends.contains(vertex)).map(|&vertex| self.at(vertex));
        others.any(|other| (start - other).dot(&(end - other)) <= 0.0)
    }

    /// Whether two of the taken edges join the ends of this one.
    fn cuts_a_corner(&self, edge: Side, taken: &[Side]) -> bool {
        let [before, after] = self.ends(edge).map(|end| {
            let edges_at_the_end = taken.iter().map(|&side| self.ends(side)).filter(|ends| ends.contains(&end));
            BTreeSet::from_iter(edges_at_the_end.flatten())
        });
        !before.is_disjoint(&after)
    }

    /// Whether a cell has vertices on both sides of the line.
    fn crosses(&self, cell: Side) -> bool {
        let off_the_line = self.mesh.corners(cell).filter(|vertex| !self.vertices.contains(vertex));
        let are_above: Vec<bool> = off_the_line.map(|vertex| self.equations.is_above(self.at(vertex).into())).collect();
        are_above.contains(&true) && are_above.contains(&false)
    }

    fn ends(&self, edge: Side) -> [u32; 2] {
        let [start, end, ..] = key(self.mesh.corners(edge));
        [start, end]
    }

    fn at(&self, vertex: u32) -> Vector3<f64> {
        self.mesh.nodes[vertex as usize].into()
    }
}
