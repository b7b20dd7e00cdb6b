//! The search for jumps on sample pairs of cells, and how far its findings reach.

use super::meeting::{Meeting, VectorJump};
use super::part::FieldPart;
use super::view::{SharedFacet, View};
use crate::algebra::Number;
use crate::analysis::vector::cells::{Layout, NoBasis, OnACell, VectorScope, permutations, rotations};
use crate::analysis::vector::symmetry::{self, has_a_symmetric_space};
use crate::base::error::{Error, Result};
use crate::base::thresholds::vector_checks::MOST_TRACES_OF_A_PAIR;
use crate::cell::Cell;
use crate::element::vector::{AffineCell, VectorElement};
use rayon::prelude::*;

/// How many distinct jumps of each part are kept, besides one whose mean is not zero.
const MOST_JUMPS_KEPT: usize = 6;

/// The jumps of one part of the fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PartJumps {
    /// Which part it is.
    pub part: FieldPart,
    /// Where it has no jump; `None` if it has one.
    pub continuous: Option<VectorScope>,
    /// Where each of its jumps has mean zero; `None` if one has not.
    pub zero_mean: Option<VectorScope>,
    /// The first few that differ.
    pub(crate) jumps: Vec<VectorJump>,
}

impl PartJumps {
    pub(crate) fn first_with_a_mean(&self) -> Option<&VectorJump> {
        self.jumps.iter().find(|jump| !jump.has_mean_zero())
    }
}

/// Why the jumps were not found.
#[derive(Clone, Debug)]
pub(in crate::analysis::vector) enum Obstacle {
    NoBasis(Box<NoBasis>),
    TooMuchWork,
}

impl From<Obstacle> for Error {
    fn from(obstacle: Obstacle) -> Self {
        match obstacle {
            Obstacle::NoBasis(fault) => fault.into(),
            Obstacle::TooMuchWork => Self::new("there are too many ways for cells with so many unknowns to meet")
                .hint("a space and weights that are symmetric need only one"),
        }
    }
}

pub(super) struct Search<'a> {
    elements: [&'a VectorElement; 2],
    has_a_symmetric_space: [bool; 2],
    /// The part whose traces are the same on all cells as on the reference cell.
    kept_part: Option<FieldPart>,
    pairs: usize,
    pub unknowns_match: bool,
    /// For each of `FieldPart::ALL`.
    jumps: [Vec<VectorJump>; 3],
}

impl<'a> Search<'a> {
    pub fn new(elements: [&'a VectorElement; 2]) -> Self {
        let mapping = elements[0].mapping();
        let merely_map = elements.iter().all(|element| element.mapping() == mapping && !element.is_built_per_cell());
        Self {
            elements,
            has_a_symmetric_space: elements.map(has_a_symmetric_space),
            kept_part: merely_map.then(|| FieldPart::kept_by(mapping)),
            pairs: 0,
            unknowns_match: true,
            jumps: Default::default(),
        }
    }

    /// The shared unknowns do not depend on a cell's numbering, so one numbering stands for all if its space does not.
    /// One direction of the facet stands for all if the unknowns there span the same functionals in each.
    pub fn examine(&mut self, layout: &Layout) -> Result<(), Obstacle> {
        let cells = [0, 1].map(|side| layout.cell(side, self.elements[side].cell()));
        let numberings = [0, 1].map(|side| {
            if self.has_a_symmetric_space[side] { vec![cells[side].clone()] } else { rotations(&cells[side]) }
        });
        let has_directed_moments =
            (0..2).any(|side| symmetry::of_the_moments(self.elements[side], &cells[side]).is_some());

        let corners = shared_corners(&cells);
        let mut orders = permutations(corners.len());
        if !has_directed_moments {
            orders.truncate(1);
        }
        let traces: usize = (0..2).map(|side| numberings[side].len() * self.elements[side].unknown_count()).sum();
        if traces * orders.len() > MOST_TRACES_OF_A_PAIR {
            return Err(Obstacle::TooMuchWork);
        }
        for order in orders {
            let shared =
                SharedFacet { corners: order.iter().map(|&corner| corners[corner as usize].clone()).collect() };
            let views_of = |side: usize| -> OnACell<Vec<View>> {
                let view =
                    |cell: &AffineCell| View::new(self.elements[side], cell.clone(), &shared, has_directed_moments);
                numberings[side].par_iter().map(view).collect::<Vec<_>>().into_iter().collect()
            };
            let (near, far) = rayon::join(|| views_of(0), || views_of(1));
            self.compare(&near.map_err(Obstacle::NoBasis)?, &far.map_err(Obstacle::NoBasis)?);
        }
        self.pairs += 1;
        Ok(())
    }

    /// If each view agrees with the first from the other side, all agree with each other.
    fn compare(&mut self, near: &[View], far: &[View]) {
        let with_the_first_far = near.iter().map(|view| Meeting::new(view, &far[0]));
        let with_the_first_near = far[1..].iter().map(|view| Meeting::new(&near[0], view));
        for meeting in with_the_first_far.chain(with_the_first_near) {
            self.unknowns_match &= meeting.unknowns_match();
            for (&part, kept) in FieldPart::ALL.iter().zip(&mut self.jumps) {
                keep_some(meeting.jumps(part), kept);
            }
        }
    }

    pub fn jumps_of(&self, part: FieldPart) -> &[VectorJump] {
        &self.jumps[part as usize]
    }

    fn has_means_of_zero(&self, part: FieldPart) -> bool {
        self.jumps_of(part).iter().all(VectorJump::has_mean_zero)
    }

    /// Whether no further pair of cells could change what is known of a part.
    pub fn has_settled(&self, part: FieldPart) -> bool {
        self.is_proved(part, |kept| self.jumps_of(kept).is_empty()) || !self.has_means_of_zero(part)
    }

    /// What holds of a kept part on one pair of cells holds on all. What holds of the whole field holds of its parts.
    fn is_proved(&self, part: FieldPart, holds_of: impl Fn(FieldPart) -> bool) -> bool {
        self.kept_part.is_some_and(|kept| kept == part || (kept == FieldPart::Whole && holds_of(kept)))
    }

    pub fn result(&self, part: FieldPart) -> PartJumps {
        let samples = VectorScope::Pairs(self.pairs);
        let is_continuous = |part: FieldPart| self.jumps_of(part).is_empty();
        let of_continuity = if self.is_proved(part, is_continuous) { VectorScope::EveryMesh } else { samples };
        let continuous = is_continuous(part).then_some(of_continuity);

        // The measure of a trilinear face varies over it, and only the flux takes that in.
        let is_a_flux = self.kept_part == Some(FieldPart::Normal);
        let of_the_mean = if !self.is_proved(part, |kept| self.has_means_of_zero(kept)) {
            samples
        } else if self.elements[0].cell() == Cell::Hexahedron
            && !is_a_flux
            && continuous != Some(VectorScope::EveryMesh)
        {
            VectorScope::Parallelograms
        } else {
            VectorScope::EveryMesh
        };
        let zero_mean = self.has_means_of_zero(part).then_some(of_the_mean);
        PartJumps { part, continuous, zero_mean, jumps: self.jumps_of(part).to_vec() }
    }
}

/// In the order in which the first cell has them.
fn shared_corners([near, far]: &[AffineCell; 2]) -> Vec<Vec<Number>> {
    let [own, others] = [near, far].map(AffineCell::vertices);
    let mut facets = near.cell.facets().map(|facet| near.cell.corners(facet).iter().map(|&corner| own[corner].clone()));
    let shared = facets.find(|corners| corners.clone().all(|corner| others.contains(&corner)));
    shared.expect("the cells of a layout share a facet").collect()
}

/// The first few distinct jumps, and in any case the first whose mean is not zero.
fn keep_some(found: impl Iterator<Item = VectorJump>, kept: &mut Vec<VectorJump>) {
    for jump in found {
        let has_a_mean = kept.iter().any(|earlier| !earlier.has_mean_zero());
        let has_room = kept.len() < MOST_JUMPS_KEPT;
        if has_a_mean && !has_room {
            return;
        }
        let is_new = kept.iter().all(|earlier| earlier.jump != jump.jump);
        if is_new && (has_room || !jump.has_mean_zero()) {
            kept.push(jump);
        }
    }
}
