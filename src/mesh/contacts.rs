//! Where two cells share a facet, and which sides of their elements meet there.

use super::topology::Side;
use super::{Mesh, MeshWithElements};
use crate::cell::{Cell, Entity};
use crate::element::sides::{LaidSide, Sides};
use std::collections::HashSet;

/// A facet as one of its two cells sees it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct View {
    /// The index of the cell's shape.
    pub shape: u8,
    /// The index of the facet in the reference cell.
    pub facet: u8,
    /// Vertices of the reference cell, padded with zeros. Both views of a facet list the same nodes in the same order.
    corners: [u8; 4],
}

/// A facet that two cells share.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Contact {
    pub cells: [u32; 2],
    pub views: [View; 2],
}

impl View {
    /// The side of an element that lies on this facet.
    pub fn side_of(self, element: usize, cell: Cell) -> LaidSide {
        let facet = Entity { dimension: cell.dimension() - 1, index: usize::from(self.facet) };
        let corners = &self.corners[..cell.corners(facet).len()];
        LaidSide { element, facet, corners: corners.iter().map(|&corner| usize::from(corner)).collect() }
    }
}

impl Mesh {
    pub(super) fn contacts(&self) -> Vec<Contact> {
        self.visit_facets(|sides| match sides {
            [near, far] => self.contact(near.side, far.side),
            _ => None,
        })
    }

    /// Two faces that join the same four vertices by different edges are two surfaces, and make no contact.
    fn contact(&self, near: Side, far: Side) -> Option<Contact> {
        let views = [self.view(near, near)?, self.view(far, near)?];
        let far_cell = self.reference_cell(far.cell as usize);
        if let &[a, b, c, d] = far_cell.corners(far.entity) {
            let [first, _, third, _] = views[1].corners.map(usize::from);
            if ![[a, c], [c, a], [b, d], [d, b]].contains(&[first, third]) {
                return None;
            }
        }
        Some(Contact { cells: [near.cell, far.cell], views })
    }

    /// The view of `side`, with the nodes in the order of `leader`.
    fn view(&self, side: Side, leader: Side) -> Option<View> {
        let cell = side.cell as usize;
        let mut corners = [0; 4];
        for (corner, node) in corners.iter_mut().zip(self.corners(leader)) {
            *corner = self.vertices(cell).iter().position(|&vertex| vertex == node)? as u8;
        }
        Some(View { shape: self.shape_of[cell], facet: side.entity.index as u8, corners })
    }
}

impl MeshWithElements {
    /// The first two neighbours whose sides, as they are numbered, break a rule.
    pub(super) fn first_neighbours_against(&self, rule: impl Fn(&LaidSide, &LaidSide) -> bool) -> Option<[usize; 2]> {
        let mut judged = HashSet::new();
        for Contact { cells, views } in self.mesh.contacts() {
            let cells = cells.map(|cell| cell as usize);
            let elements = cells.map(|cell| usize::from(self.element_of_cell[cell]));
            let side = |which: usize| views[which].side_of(elements[which], self.mesh.reference_cell(cells[which]));
            if judged.insert((elements, views)) && !rule(&side(0), &side(1)) {
                return Some(cells);
            }
        }
        None
    }

    /// Two neighbours that do not have the same unknowns on the side that they share.
    pub fn unlike_neighbours(&self, sides: &Sides) -> Option<[usize; 2]> {
        if sides.all_pairings().iter().all(|(near, far)| sides.are_alike(near, far)) {
            return None;
        }
        self.first_neighbours_against(|near, far| sides.are_alike(near, far))
    }
}
