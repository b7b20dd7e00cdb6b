//! Names that are coordinates by the company they keep: `xt4` beside `yt4`, or `w` beside `u` and `v`.

use super::entry::List;
use super::role::Role;

/// No rule has more lists or columns, and names are compared in pairs.
const MOST_NAMES: usize = 16;
const LONGEST_NAME: usize = 100;

/// The places of `u`, `v` and `w`, if they are coordinates: that is, if another name is left for the weight.
pub(super) fn u_v_w(names: &[&str]) -> Option<Vec<usize>> {
    let places = family(names, "uvw")?;
    let could_be_weight = |place: usize| {
        !places.contains(&place) && !matches!(Role::of(names[place]), Some(Role::Index | Role::Multiplicity))
    };
    (0..names.len()).any(could_be_weight).then_some(places)
}

/// The places of the lists that are named for the axes, in the order of the axes.
pub(super) fn among_lists(lists: &[List], dimension: usize) -> Option<Vec<usize>> {
    let names: Vec<&str> = lists.iter().map(|list| list.name.as_str()).collect();
    if let Some(places) = u_v_w(&names) {
        return Some(places);
    }
    if lists.len() != dimension + 1 || lists.iter().any(List::holds_weights) {
        return None;
    }
    let is_along = |list: &List, axis| list.rows.iter().flatten().all(|entry| entry.role == Some(Role::Axis(axis)));
    let place_of = |axis| lists.iter().position(|list| is_along(list, axis));
    let by_role: Option<Vec<usize>> = (0..dimension).map(place_of).collect();
    by_role.or_else(|| match dimension {
        // Any name may hold an x, so on the interval it needs the weights' `p` for company.
        1 => family(&names, "xp").map(|places| vec![places[0]]),
        _ => family(&names, &"xyz"[..dimension]).or_else(|| family(&names, &"uvw"[..dimension])),
    })
}

/// The places of names that are alike but for one letter, which runs through these.
fn family(names: &[&str], letters: &str) -> Option<Vec<usize>> {
    if names.len() > MOST_NAMES {
        return None;
    }
    let names: Vec<String> = names.iter().map(|name| name.to_lowercase()).collect();
    names.iter().filter(|name| name.len() <= LONGEST_NAME).find_map(|name| {
        name.match_indices(&letters[..1]).find_map(|(at, _)| {
            let sibling = |letter: char| format!("{}{letter}{}", &name[..at], &name[at + 1..]);
            letters.chars().map(|letter| names.iter().position(|other| *other == sibling(letter))).collect()
        })
    })
}
