//! Which sides of one or two elements may meet in a mesh. A side is a facet: an edge in the plane, a face in space.
//!
//! Two sides are *alike* if they have the same unknowns at the same places. A transition element has sides of several
//! kinds, and is meant for meshes where like sides meet. But that must not excuse a misplaced node, or two elements that
//! do not fit. So unlike sides meet too, if one of them has no like at all, or if their two elements have none in common.

use super::handle::Element;
use super::unknown::Identity;
use crate::cell::{Cell, Entity};
use std::collections::{BTreeMap, BTreeSet};

/// One facet of one element, with its vertices in some order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LaidSide {
    /// The index of the element.
    pub element: usize,
    pub facet: Entity,
    /// Vertices of the reference cell. Where two sides meet, those at one position coincide.
    pub corners: Vec<usize>,
}

/// The sides of a mesh's elements. Rounded nodes must have been made to agree.
pub(crate) struct Sides {
    cells: Vec<Cell>,
    /// For each side in each order, a number that like sides share.
    patterns: BTreeMap<LaidSide, usize>,
    /// The element and the facet of each side that has a like.
    with_a_like: BTreeSet<(usize, Entity)>,
    /// Whether a side of the first element is like one of the second.
    elements_fit: bool,
}

impl Sides {
    pub fn of(elements: &[Element]) -> Self {
        let cells = elements.iter().map(Element::cell).collect();
        let mut sides = Self { cells, patterns: patterns(elements), with_a_like: BTreeSet::new(), elements_fit: false };
        for (near, far) in sides.all_pairings() {
            if sides.are_alike(&near, &far) {
                sides.with_a_like.insert((near.element, near.facet));
                sides.elements_fit |= near.element != far.element;
            }
        }
        sides
    }

    pub fn are_alike(&self, near: &LaidSide, far: &LaidSide) -> bool {
        self.patterns[near] == self.patterns[far]
    }

    pub fn may_meet(&self, near: &LaidSide, far: &LaidSide) -> bool {
        let has_a_like = |side: &LaidSide| self.with_a_like.contains(&(side.element, side.facet));
        let are_of_misfits = near.element != far.element && !self.elements_fit;
        self.are_alike(near, far) || !has_a_like(near) || !has_a_like(far) || are_of_misfits
    }

    /// Each way in which two cells may share a side.
    pub fn meetings(&self) -> Vec<(LaidSide, LaidSide)> {
        let mut pairings = self.all_pairings();
        pairings.retain(|(near, far)| self.may_meet(near, far));
        pairings
    }

    /// Whether some sides must be kept apart, as those of a transition element must.
    pub fn keeps_some_apart(&self) -> bool {
        self.all_pairings().iter().any(|(near, far)| !self.may_meet(near, far))
    }

    /// Each facet in its own order, against each facet in each order that a neighbour can show it.
    pub fn all_pairings(&self) -> Vec<(LaidSide, LaidSide)> {
        let mut near_sides = Vec::new();
        let mut far_sides = Vec::new();
        for (element, &cell) in self.cells.iter().enumerate() {
            for facet in cell.facets() {
                near_sides.push(LaidSide::own(element, cell, facet));
                let facing = orders(cell, facet).into_iter().filter(|order| order.is_reversed);
                far_sides.extend(facing.map(|order| LaidSide::own(element, cell, facet).reordered(&order.positions)));
            }
        }
        let mut pairings = Vec::new();
        for near in &near_sides {
            // On a line, only a left end meets a right end.
            let can_face = |far: &&LaidSide| near.facet.dimension > 0 || near.facet != far.facet;
            pairings.extend(far_sides.iter().filter(can_face).map(|far| (near.clone(), far.clone())));
        }
        pairings
    }
}

impl LaidSide {
    /// In the order of the reference cell.
    pub fn own(element: usize, cell: Cell, facet: Entity) -> Self {
        Self { element, facet, corners: cell.corners(facet).to_vec() }
    }

    pub fn reordered(&self, positions: &[usize]) -> Self {
        Self { corners: positions.iter().map(|&position| self.corners[position]).collect(), ..*self }
    }
}

/// An order in which a facet's corners may be listed.
struct Order {
    positions: Vec<usize>,
    /// All cells of a mesh have a positive Jacobian, so two neighbours run round their side in opposite senses.
    is_reversed: bool,
}

fn orders(cell: Cell, facet: Entity) -> Vec<Order> {
    let Some(shape) = cell.shape_of(facet) else { return vec![Order { positions: vec![0], is_reversed: true }] };
    let symmetries = shape.symmetries().iter();
    symmetries
        .map(|symmetry| Order { positions: symmetry.vertices.clone(), is_reversed: !symmetry.is_rotation })
        .collect()
}

fn patterns(elements: &[Element]) -> BTreeMap<LaidSide, usize> {
    let mut numbers: BTreeMap<BTreeSet<Identity>, usize> = BTreeMap::new();
    let mut patterns = BTreeMap::new();
    for (index, element) in elements.iter().enumerate() {
        let cell = element.cell();
        for facet in cell.facets() {
            let side = LaidSide::own(index, cell, facet);
            let unknowns = 0..element.unknown_count();
            let identities: Vec<Identity> =
                unknowns.filter_map(|unknown| element.shared_identity(unknown, &side.corners)).collect();
            for Order { positions, .. } in orders(cell, facet) {
                let seen = identities.iter().map(|identity| identity.reordered(&positions)).collect();
                let next = numbers.len();
                patterns.insert(side.reordered(&positions), *numbers.entry(seen).or_insert(next));
            }
        }
    }
    patterns
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A triangle with one more node on its first edge.
    fn with_a_node_at(place: &str) -> Element {
        let nodes = format!("{{ at = [1, 0, 0], orbit = true }}, {{ at = [{place}, 0] }}");
        Element::parse(&format!("cell = 'triangle'\nspace = ['P1', 'L1*L2']\nnode = [{nodes}]")).unwrap()
    }

    fn count_meetings(elements: &[Element]) -> usize {
        Sides::of(elements).meetings().len()
    }

    #[test]
    fn all_sides_of_an_ordinary_element_meet() {
        for (name, count) in [("lagrange-interval-2", 2), ("T6", 3 * 3), ("Tet10", 4 * 4 * 3), ("Hex20", 6 * 6 * 4)] {
            assert_eq!(count_meetings(&[Element::load(name).unwrap()]), count, "{name}");
        }
    }

    #[test]
    fn a_transition_element_keeps_its_unlike_edges_apart() {
        assert_eq!(count_meetings(&[with_a_node_at("'1/2', '1/2'")]), 1 + 2 * 2);
    }

    #[test]
    fn a_misplaced_node_and_two_misfits_are_not_excused() {
        assert!(!Sides::of(&[with_a_node_at("'1/3', '2/3'")]).keeps_some_apart());
        assert!(!Sides::of(&["T3", "T6"].map(|name| Element::load(name).unwrap())).keeps_some_apart());
    }
}
