//! A smallest set of wishes that no basis meets.
//!
//! Symmetry is part of the ansatz, and is costly to drop. That is seldom needed: if the space and the wishes are
//! symmetric, the mean of a basis over the symmetries meets each wish that the basis meets.

use super::consequence::{Consequence, consequences};
use super::order::{Demand, Order, asks_for_symmetry, without_symmetry};
use super::room::{Room, room_for};
use super::wishes::Wish;
use crate::element::Draft;

/// Up to so many wishes, every smaller set is tried. Past that, the conflict only has no wish that it could spare.
const MOST_WISHES_IN_A_FULL_SEARCH: usize = 10;

#[derive(Clone, Debug)]
pub(crate) struct Conflict {
    pub wishes: Vec<Wish>,
    pub consequences: Vec<Consequence>,
    pub room: Room,
}

/// For wishes that cannot be met together. `order` is theirs, if the space has an ansatz.
pub(super) fn conflict(draft: &Draft, wishes: &[Wish], order: Option<&Order>) -> Conflict {
    let mut found = order.map_or_else(|| Conflict::of_one(Wish::Nodal), smallest_conflict);
    let symmetry_may_matter = order.is_none_or(|order| !is_symmetric_itself(order));
    if asks_for_symmetry(wishes) && symmetry_may_matter {
        match order {
            Some(_) => found.wishes.push(Wish::Symmetric),
            None => found = Conflict::of_one(Wish::Symmetric),
        }
        for consequence in &mut found.consequences {
            consequence.of.push(Wish::Symmetric);
        }
        let unsymmetric = conflict_without_symmetry(draft, wishes);
        found = unsymmetric.filter(|other| other.wishes.len() <= found.wishes.len()).unwrap_or(found);
    }
    found.room = room_for(draft, wishes);
    found
}

impl Conflict {
    fn of_one(wish: Wish) -> Self {
        Self { wishes: vec![wish], consequences: Vec::new(), room: Room::NotSought }
    }
}

/// `None` if there is none, or if the unsymmetric bases are too many to try.
fn conflict_without_symmetry(draft: &Draft, wishes: &[Wish]) -> Option<Conflict> {
    match Order::new(draft, &without_symmetry(wishes)).ok()? {
        None => Some(Conflict::of_one(Wish::Nodal)),
        Some(order) => order.bases().is_none().then(|| smallest_conflict(&order)),
    }
}

fn is_symmetric_itself(order: &Order) -> bool {
    let permutations = &order.ansatz.orbits.permutations;
    let is_symmetric = |wish: &Wish| match wish {
        Wish::Load { unknowns, .. } => {
            permutations.iter().all(|one| unknowns.iter().all(|&unknown| unknowns.contains(&one.images[unknown])))
        }
        Wish::KeptSpectrum(loads) => {
            permutations.iter().all(|one| one.images.iter().zip(loads).all(|(&image, load)| loads[image] == *load))
        }
        _ => true,
    };
    order.ansatz.space_is_symmetric && order.demands.iter().all(|demand| is_symmetric(&demand.wish))
}

fn smallest_conflict(order: &Order) -> Conflict {
    let demands = match order.demands.len() <= MOST_WISHES_IN_A_FULL_SEARCH {
        true => smallest_of_all_sets(order),
        false => set_with_none_to_spare(order),
    };
    Conflict {
        wishes: demands.iter().map(|demand| demand.wish.clone()).collect(),
        consequences: consequences(order, &demands),
        room: Room::NotSought,
    }
}

fn smallest_of_all_sets(order: &Order) -> Vec<&Demand> {
    let mut sets: Vec<Vec<&Demand>> = vec![Vec::new()];
    for demand in &order.demands {
        let with_it: Vec<Vec<&Demand>> = sets.iter().map(|set| [set.as_slice(), &[demand]].concat()).collect();
        sets.extend(with_it);
    }
    sets.sort_by_key(Vec::len);
    sets.into_iter().find(|set| order.bases_that_meet(set).is_none()).unwrap_or_default()
}

/// Drops each wish without which the rest still conflict.
fn set_with_none_to_spare(order: &Order) -> Vec<&Demand> {
    let mut kept = Vec::from_iter(&order.demands);
    for position in (0..kept.len()).rev() {
        let dropped = kept.remove(position);
        if order.bases_that_meet(&kept).is_some() {
            kept.insert(position, dropped);
        }
    }
    kept
}
