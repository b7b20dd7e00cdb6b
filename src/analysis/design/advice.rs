//! The plainest repair that makes a failing element pass. It is offered only once it has been carried out.

use super::repair::{Repair, RepairOptions, repair};
use super::room::Room;
use super::wishes::Continuity;
use crate::analysis::check::{CheckId, Verdict};
use crate::element::{Draft, Element};

/// A verdict is to come at once, so the repair of an element in a larger space is not tried unasked.
const LARGEST_SPACE: usize = 64;

#[derive(Clone, Debug)]
pub(crate) struct RepairAdvice {
    pub element: Element,
    pub options: RepairOptions,
    pub repair: Repair,
}

/// `None` also if no check that the verdict rests on has failed.
pub(crate) fn repair_advice(element: &Element, verdict: &Verdict) -> Option<RepairAdvice> {
    verdict.failures().next()?;
    Draft::in_the_degree_of(element).ok().filter(|draft| draft.members().len() <= LARGEST_SPACE)?;
    let required = verdict.required();
    let mends_it = |repair: &Repair| repair.verdict.clone().is_some_and(|verdict| verdict.require(&required).pass);

    for jumps in jumps_to_try(&required) {
        let mut options = RepairOptions::default();
        options.wishes.positive = required.contains(&CheckId::PositiveLoads);
        options.wishes.jumps = jumps;
        let mut attempt = repair(element, &options).ok()?;
        if !mends_it(&attempt)
            && let Some(Room::In(space)) = attempt.room()
        {
            options.space = Some(space.clone());
            attempt = repair(element, &options).ok()?;
        }
        if mends_it(&attempt) {
            return Some(RepairAdvice { element: element.clone(), options, repair: attempt });
        }
    }
    None
}

/// A sound element is made to conform only if that is wished in so many words.
fn jumps_to_try(required: &[CheckId]) -> Vec<Option<Continuity>> {
    match required.contains(&CheckId::Conformity) {
        true => vec![Some(Continuity::Conforming)],
        false => vec![None, Some(Continuity::VanishingMoments(1))],
    }
}
