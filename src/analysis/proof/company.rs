//! The one or two elements of a mesh, with what several parts of a proof need to know of them.

use super::balance::{Place, forces_that_must_vanish};
use super::exact_element::{CellClass, ExactElement};
use crate::analysis::jump::Jumps;
use crate::element::precision::Precision;
use crate::element::sides::Sides;
use crate::element::{Element, Geometry, with_agreeing_nodes};
use std::cell::OnceCell;

pub(in crate::analysis) struct Company {
    pub(super) members: Vec<ExactElement>,
    pub(super) sides: Sides,
    geometry: Option<Geometry>,
    /// Of each element beside itself, then of the two together.
    jumps: OnceCell<Vec<Jumps>>,
    /// For affine cells, then for general ones.
    imbalances: [OnceCell<Option<Place>>; 2],
}

/// Why the elements are not consistent.
pub(super) enum Inconsistency {
    /// The element with this index does not reproduce the linear fields.
    NotReproduced(usize),
    Imbalance(Place),
}

impl Company {
    /// Without a geometry each element takes its own.
    pub fn new(elements: &[Element], geometry: Option<Geometry>) -> Self {
        let elements = with_agreeing_nodes(elements);
        Self {
            members: elements.iter().map(|element| ExactElement::of(element, geometry)).collect(),
            sides: Sides::of(&elements),
            geometry,
            jumps: OnceCell::new(),
            imbalances: Default::default(),
        }
    }

    pub(super) fn elements(&self) -> Vec<Element> {
        self.members.iter().map(|member| member.element.clone()).collect()
    }

    pub(super) fn geometries(&self) -> Vec<Geometry> {
        self.members.iter().map(|member| self.geometry.unwrap_or(member.element.definition().geometry)).collect()
    }

    pub(super) fn dimension(&self) -> usize {
        self.members[0].cell().dimension()
    }

    /// Whether every cell is affine, so that the two classes are one.
    pub(super) fn has_only_simplices(&self) -> bool {
        self.all(|member| member.cell().is_simplex())
    }

    pub(super) fn all(&self, condition: impl Fn(&ExactElement) -> bool) -> bool {
        self.members.iter().all(condition)
    }

    pub fn has_vertex_maps(&self, class: CellClass) -> bool {
        self.all(|member| member.has_the_vertex_map(class))
    }

    pub(super) fn precision_of_forces(&self) -> Precision {
        self.members.iter().map(ExactElement::precision_of_forces).fold(Precision::EXACT, Precision::together_with)
    }

    pub fn jumps(&self) -> &[Jumps] {
        self.jumps.get_or_init(|| {
            let elements = self.elements();
            let mut jumps: Vec<Jumps> = elements.iter().map(|element| Jumps::between(element, element)).collect();
            if let [first, second] = &elements[..] {
                jumps.push(Jumps::between(first, second));
            }
            jumps
        })
    }

    /// The fewest vanishing moments of any jump; `None` if the elements conform.
    pub(super) fn vanishing_moments(&self) -> Option<u32> {
        self.jumps().iter().filter_map(Jumps::fewest_vanishing_moments).min()
    }

    /// Whether test A holds on every mesh of such cells.
    pub fn is_consistent(&self, class: CellClass) -> bool {
        self.inconsistency(class).is_none()
    }

    pub(super) fn inconsistency(&self, class: CellClass) -> Option<Inconsistency> {
        match self.members.iter().position(|member| !member.reproduces_linear_fields(class)) {
            Some(element) => Some(Inconsistency::NotReproduced(element)),
            None => self.imbalance(class).cloned().map(Inconsistency::Imbalance),
        }
    }

    /// The first place where the forces of a uniform stress do not cancel.
    pub(super) fn imbalance(&self, class: CellClass) -> Option<&Place> {
        let class = if self.has_only_simplices() { CellClass::Affine } else { class };
        self.imbalances[class as usize].get_or_init(|| self.find_imbalance(class)).as_ref()
    }

    fn find_imbalance(&self, class: CellClass) -> Option<Place> {
        // By the divergence theorem the forces of a continuous function cancel, which spares a large element the work.
        if self.vanishing_moments().is_none() && self.has_vertex_maps(class) {
            return None;
        }
        let precision = self.precision_of_forces();
        let forces = forces_that_must_vanish(&self.members, &self.sides, class);
        forces.into_iter().find(|(_, force)| !force.vanishes(precision)).map(|(place, _)| place)
    }
}
