//! The names in which results and errors speak of an element's coordinates.

use super::own_names::{BARYCENTRIC_STEMS, OwnNames};
use crate::base::phrases::join;
use crate::element::notation::Notation;

/// Our sets of names for the coordinates. Results are shown in the first that the author leaves free.
pub(super) const COORDINATE_SETS: [[&str; 3]; 3] = [["xi", "eta", "zeta"], ["x", "y", "z"], ["r", "s", "t"]];

/// The author's names, or else the first set of ours that cannot be taken for one of theirs.
pub(super) fn choose_shown_names(own: &OwnNames<'_>, vertex_order: &[usize], notation: &mut Notation) {
    notation.coordinate_names = coordinate_names(own, notation.cell.dimension());
    notation.barycentric_names = barycentric_names(own, vertex_order);
}

fn coordinate_names(own: &OwnNames<'_>, dimension: usize) -> Vec<String> {
    if !own.coordinates.is_empty() {
        return own.coordinates.iter().map(|named| named.name.clone()).collect();
    }
    let usual = COORDINATE_SETS.iter().map(|set| set[..dimension].iter().map(|&name| name.to_owned()).collect());
    let spare_stems = (1..).map(|length| "u".repeat(length));
    let spare = spare_stems.map(|stem| (1..=dimension).map(|axis| format!("{stem}{axis}")).collect());
    first_free(own, usual.chain(spare))
}

fn barycentric_names(own: &OwnNames<'_>, vertex_order: &[usize]) -> Vec<String> {
    if !own.barycentric.is_empty() {
        return in_our_order(vertex_order, |listed| own.barycentric[listed].name.clone());
    }
    let spare_stems = (1..).map(|length| "b".repeat(length));
    let stems = BARYCENTRIC_STEMS.into_iter().map(str::to_owned).chain(spare_stems);
    first_free(own, stems.map(|stem| in_our_order(vertex_order, |listed| format!("{stem}{}", listed + 1))))
}

fn first_free(own: &OwnNames<'_>, mut sets: impl Iterator<Item = Vec<String>>) -> Vec<String> {
    sets.find(|names| names.iter().all(|name| !own.has(name))).unwrap_or_default()
}

/// A name for each of our vertices, from one for each that the author lists. `vertex_order` has ours for each of those.
pub(super) fn in_our_order(vertex_order: &[usize], name_of_listed: impl Fn(usize) -> String) -> Vec<String> {
    let mut names = vec![String::new(); vertex_order.len()];
    for (listed, &vertex) in vertex_order.iter().enumerate() {
        names[vertex] = name_of_listed(listed);
    }
    names
}

/// What to tell someone who used another name.
pub(super) fn known_names(own: &OwnNames<'_>, notation: &Notation) -> String {
    let mut hint = format!(
        "{} has {} (or {})",
        notation.cell.with_article(),
        notation.barycentric_names.join(", "),
        notation.coordinate_names.join(", ")
    );
    if !own.parameters.is_empty() {
        hint += &format!("; parameters: {}", join(own.parameters.iter().map(|named| &named.name), ", "));
    }
    hint + "; your own names go under `coordinates`, `barycentric` or [let]"
}
