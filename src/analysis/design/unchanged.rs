//! Whether an element needs no repair.

use super::wishes::{Continuity, Wish, Wishes};
use crate::algebra::linear::Span;
use crate::analysis::check::{Verdict, check};
use crate::analysis::jump::Jumps;
use crate::element::{Draft, Element};

/// Its verdict, if it is sound and as wished. `list` holds the same wishes, one by one.
pub(super) fn verdict_if_it_may_stay(
    element: &Element,
    draft: &Draft,
    wishes: &Wishes,
    list: &[Wish],
) -> Option<Verdict> {
    let is_as_wished = lies_in(element, draft) && has_what_is_wished_in_words(element, wishes, list);
    is_as_wished.then(|| check(element)).filter(|verdict| verdict.pass)
}

fn lies_in(element: &Element, draft: &Draft) -> bool {
    let span = Span::of(draft.members());
    element.exact_basis().nodal_functions().iter().all(|function| span.contains(function.polynomial()))
}

/// The default wishes are only a way to be sound. Crouzeix and Raviart's element is sound in another.
fn has_what_is_wished_in_words(element: &Element, wishes: &Wishes, list: &[Wish]) -> bool {
    let loads = element.exact_basis().loads();
    let has_it = |wish: &Wish| match wish {
        Wish::Degree(degree) => wishes.degree.is_none() || element.degree() >= Some(*degree),
        Wish::Load { load, unknowns, .. } => {
            unknowns.iter().all(|&one| element.precision().are_equal(&loads[one], load))
        }
        Wish::Positive => loads.iter().all(|load| load.sign().is_gt()),
        Wish::Jumps(continuity) => wishes.jumps.is_none() || has_continuity(element, element, *continuity),
        Wish::JumpsAgainst(neighbour, continuity) => has_continuity(element, neighbour, *continuity),
        Wish::Nodal | Wish::Symmetric | Wish::KeptSpectrum(_) | Wish::EveryMesh => true,
    };
    list.iter().all(has_it)
}

fn has_continuity(element: &Element, neighbour: &Element, continuity: Continuity) -> bool {
    match (Jumps::between(element, neighbour).fewest_vanishing_moments(), continuity) {
        (None, _) => true,
        (Some(_), Continuity::Conforming) => false,
        (Some(fewest), Continuity::VanishingMoments(wished)) => fewest >= wished,
    }
}
