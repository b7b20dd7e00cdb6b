//! Which parts of the fields jump between two elements, over every way in which their cells can meet.

use super::meeting::{Meeting, VectorJump};
use super::part::{FieldPart, SobolevSpace};
use super::view::{SharedFacet, View};
use crate::algebra::Number;
use crate::analysis::vector::cells::{Layout, NoBasis, OnACell, VectorScope, permutations, rotations};
use crate::analysis::vector::symmetry::{self, has_a_symmetric_space};
use crate::base::error::{Error, Result, refuse};
use crate::base::thresholds::vector_checks::MOST_TRACES_OF_A_PAIR;
use crate::cell::Cell;
use crate::element::vector::{AffineCell, VectorElement};
use rayon::prelude::*;

/// How many distinct jumps of each part are kept, besides one whose mean is not zero.
const MOST_JUMPS_KEPT: usize = 6;

/// How two vector elements meet, over every pairing and direction of their edges or faces.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VectorJumps {
    /// Whether the part that their mapping keeps has no jump. If their mappings differ, that is the whole field.
    pub conforming: bool,
    /// The smallest of the three spaces that holds the fields of a mesh.
    pub conforms_to: Option<SobolevSpace>,
    /// The jumps of the normal part.
    pub normal: PartJumps,
    /// The jumps of the tangential part.
    pub tangential: PartJumps,
    /// The jumps of the whole field.
    pub whole: PartJumps,
    /// Whether every unknown on the shared side has a partner across it.
    pub nodes_match: bool,
    pub(crate) elements: [VectorElement; 2],
}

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

/// Why the jumps were not found.
#[derive(Clone, Debug)]
pub(in crate::analysis::vector) enum Obstacle {
    NoBasis(Box<NoBasis>),
    TooMuchWork,
}

/// The jumps between two vector elements; give one element twice for a mesh of it alone.
///
/// It is an error if their cells cannot share a side, or if an element has no basis on one of the sample cells.
///
/// ```
/// use patchlab::{SobolevSpace, VectorElement, vector_jumps};
///
/// let triangle = VectorElement::load("raviart-thomas-triangle-1")?;
/// let quadrilateral = VectorElement::load("bdm-quadrilateral-1")?;
/// assert_eq!(vector_jumps(&triangle, &quadrilateral)?.conforms_to, Some(SobolevSpace::HDiv));
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn vector_jumps(first: &VectorElement, second: &VectorElement) -> Result<VectorJumps> {
    let are_both_plane = first.cell().dimension() == 2 && second.cell().dimension() == 2;
    if first.cell() != second.cell() && !are_both_plane {
        let [one, other] = [first, second].map(|own| format!("{} is on {}", own.label(), own.cell().with_article()));
        refuse!("{one}, and {other}, so they cannot share a side");
    }
    Ok(VectorJumps::between(first, second)?)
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

impl VectorJumps {
    pub(in crate::analysis::vector) fn between(
        first: &VectorElement,
        second: &VectorElement,
    ) -> Result<Self, Obstacle> {
        let mut search = Search::new([first, second]);
        for layout in Layout::all_for(first.cell()) {
            search.examine(layout)?;
            if FieldPart::ALL.iter().all(|&part| search.has_settled(part)) {
                break;
            }
        }
        let continuous = [FieldPart::Whole, FieldPart::Normal, FieldPart::Tangential]
            .into_iter()
            .find(|&part| search.jumps_of(part).is_empty());
        Ok(Self {
            conforming: search.jumps_of(meant_part([first, second])).is_empty(),
            conforms_to: continuous.map(FieldPart::space),
            normal: search.result(FieldPart::Normal),
            tangential: search.result(FieldPart::Tangential),
            whole: search.result(FieldPart::Whole),
            nodes_match: search.unknowns_match,
            elements: [first.clone(), second.clone()],
        })
    }

    /// The jumps of one part.
    pub fn of(&self, part: FieldPart) -> &PartJumps {
        match part {
            FieldPart::Normal => &self.normal,
            FieldPart::Tangential => &self.tangential,
            FieldPart::Whole => &self.whole,
        }
    }

    /// Those of the part that decides `conforming`.
    pub(crate) fn of_the_meant_part(&self) -> &PartJumps {
        self.of(meant_part(self.elements.each_ref()))
    }
}

impl PartJumps {
    pub(crate) fn first_with_a_mean(&self) -> Option<&VectorJump> {
        self.jumps.iter().find(|jump| !jump.has_mean_zero())
    }
}

fn meant_part([first, second]: [&VectorElement; 2]) -> FieldPart {
    if first.mapping() == second.mapping() { FieldPart::kept_by(first.mapping()) } else { FieldPart::Whole }
}

struct Search<'a> {
    elements: [&'a VectorElement; 2],
    has_a_symmetric_space: [bool; 2],
    /// The part whose traces are the same on all cells as on the reference cell.
    kept_part: Option<FieldPart>,
    pairs: usize,
    unknowns_match: bool,
    /// For each of `FieldPart::ALL`.
    jumps: [Vec<VectorJump>; 3],
}

impl<'a> Search<'a> {
    fn new(elements: [&'a VectorElement; 2]) -> Self {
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
    fn examine(&mut self, layout: &Layout) -> Result<(), Obstacle> {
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

    fn jumps_of(&self, part: FieldPart) -> &[VectorJump] {
        &self.jumps[part as usize]
    }

    fn has_means_of_zero(&self, part: FieldPart) -> bool {
        self.jumps_of(part).iter().all(VectorJump::has_mean_zero)
    }

    /// Whether no further pair of cells could change what is known of a part.
    fn has_settled(&self, part: FieldPart) -> bool {
        self.is_proved(part, |kept| self.jumps_of(kept).is_empty()) || !self.has_means_of_zero(part)
    }

    /// What holds of a kept part on one pair of cells holds on all. What holds of the whole field holds of its parts.
    fn is_proved(&self, part: FieldPart, holds_of: impl Fn(FieldPart) -> bool) -> bool {
        self.kept_part.is_some_and(|kept| kept == part || (kept == FieldPart::Whole && holds_of(kept)))
    }

    fn result(&self, part: FieldPart) -> PartJumps {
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
