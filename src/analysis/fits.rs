//! Which sides of a transition element fit which. Its words and its JSON are made in `render/`.

use crate::cell::{Cell, Entity};
use crate::element::sides::Sides;
use crate::element::{Element, with_agreeing_nodes};
use std::collections::{BTreeMap, BTreeSet};

/// The sides of one or two elements, grouped by what they fit. Two sides fit if their unknowns coincide.
#[derive(Clone, Debug)]
pub(crate) struct Fits {
    pub elements: Vec<Element>,
    pub groups: Vec<FitGroup>,
    /// Whether some two faces fit in one turn and not in another.
    pub depends_on_the_turn: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct FitGroup {
    pub sides: Vec<Side>,
    /// What each of them fits: as a rule the same sides. Lopsided ones fit their mirror images, if there are any.
    pub partners: Vec<Side>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Side {
    /// The index of the element.
    pub element: usize,
    pub facet: Entity,
}

impl Fits {
    /// `None` unless some sides must be kept apart.
    pub fn of(elements: &[Element]) -> Option<Self> {
        let elements = match elements {
            [first, second] if first.is_a_copy_of(second) => vec![first.clone()],
            _ => with_agreeing_nodes(elements),
        };
        let sides = Sides::of(&elements);
        if !sides.keeps_some_apart() {
            return None;
        }
        let mut partners: BTreeMap<Side, BTreeSet<Side>> = BTreeMap::new();
        let mut unlike_in_some_turn = Vec::new();
        for (near, far) in sides.all_pairings() {
            let side = Side { element: near.element, facet: near.facet };
            let across = Side { element: far.element, facet: far.facet };
            let its_partners = partners.entry(side).or_default();
            if sides.are_alike(&near, &far) {
                its_partners.insert(across);
            } else {
                unlike_in_some_turn.push((side, across));
            }
        }
        let depends_on_the_turn = unlike_in_some_turn.iter().any(|(side, across)| partners[side].contains(across));
        Some(Self { elements, groups: grouped(partners), depends_on_the_turn })
    }

    pub fn cell_of(&self, side: Side) -> Cell {
        self.elements[side.element].cell()
    }
}

fn grouped(partners_of_each: BTreeMap<Side, BTreeSet<Side>>) -> Vec<FitGroup> {
    let mut groups: Vec<FitGroup> = Vec::new();
    for (side, partners) in partners_of_each {
        let partners: Vec<Side> = partners.into_iter().collect();
        if let Some(group) = groups.iter_mut().find(|group| group.partners == partners) {
            group.sides.push(side);
        } else if !groups.iter().any(|group| group.partners.contains(&side)) {
            groups.push(FitGroup { sides: vec![side], partners });
        }
    }
    groups
}
