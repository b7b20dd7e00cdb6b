//! What the other wishes of a conflict force upon one of them.

use super::order::{Demand, Order};
use super::wishes::{Continuity, Wish};
use crate::algebra::Number;
use crate::algebra::linear::LinearForm;

#[derive(Clone, Debug)]
pub(crate) struct Consequence {
    /// The other wishes. If there are none, the space alone forces it.
    pub of: Vec<Wish>,
    pub forced: Forced,
}

#[derive(Clone, Debug)]
pub(crate) enum Forced {
    /// The load of a class, an orbit or a node, by its name.
    Load {
        name: String,
        load: Number,
    },
    /// The same, where it follows only from the unknowns of that name all having one load.
    CommonLoad {
        name: String,
        load: Number,
    },
    /// The load of an unknown. It may follow only once the unknowns before it keep theirs.
    KeptLoad {
        unknown: String,
        load: Number,
        needs_the_earlier_ones: bool,
    },
    /// A weighted mean of the loads of several orbits, which is not positive.
    MeanOfLoads {
        weights: Vec<(String, Number)>,
        value: Number,
    },
    /// `None` if not even the constants are reproduced.
    HighestDegree(Option<u32>),
    MostVanishingMoments(u32),
}

/// For each wish of the conflict of which there is something to say. Loads come first.
pub(super) fn consequences(order: &Order, conflict: &[&Demand]) -> Vec<Consequence> {
    let mut found = Vec::new();
    for (position, demand) in conflict.iter().enumerate() {
        let mut others = conflict.to_vec();
        others.remove(position);
        if let Some(forced) = forced_upon(&demand.wish, order, &others) {
            found.push(Consequence { of: others.iter().map(|other| other.wish.clone()).collect(), forced });
        }
    }
    found.sort_by_key(|one| matches!(one.forced, Forced::HighestDegree(_) | Forced::MostVanishingMoments(_)));
    found
}

fn forced_upon(wish: &Wish, order: &Order, others: &[&Demand]) -> Option<Forced> {
    let is_possible = |milder: Wish| {
        let milder = Demand::of(milder, &order.ansatz);
        order.bases_that_meet(&[others, &[&milder]].concat()).is_some()
    };
    match wish {
        Wish::Load { name, unknowns, .. } => forced_load(order, others, name, unknowns),
        Wish::KeptSpectrum(kept) => first_load_that_cannot_stay(order, others, kept),
        Wish::Positive => load_that_is_not_positive(order, others),
        Wish::Degree(degree) => {
            Some(Forced::HighestDegree((0..*degree).take_while(|&lower| is_possible(Wish::Degree(lower))).last()))
        }
        Wish::Jumps(_) => Some(most_moments(|continuity| is_possible(Wish::Jumps(continuity)))),
        Wish::JumpsAgainst(neighbour, _) => {
            Some(most_moments(|continuity| is_possible(Wish::JumpsAgainst(neighbour.clone(), continuity))))
        }
        Wish::Nodal | Wish::Symmetric | Wish::EveryMesh => None,
    }
}

/// The count ends, since enough vanishing moments mean conformity, which is not possible.
fn most_moments(is_possible: impl Fn(Continuity) -> bool) -> Forced {
    let counts = (1..).take_while(|&count| is_possible(Continuity::VanishingMoments(count)));
    Forced::MostVanishingMoments(counts.last().unwrap_or(0))
}

/// The one load that these unknowns can all have together.
fn forced_load(order: &Order, others: &[&Demand], name: &str, unknowns: &[usize]) -> Option<Forced> {
    let loads = &order.ansatz.loads;
    let first_load = &loads[unknowns[0]];
    let all_equal: Vec<LinearForm> = unknowns.iter().map(|&unknown| loads[unknown].equals(first_load)).collect();
    let bases = order.bases_that_meet(others)?;
    let with_equal_loads = bases.with(&all_equal)?;
    let name = name.to_owned();
    let load = with_equal_loads.system.reduced(first_load).as_constant()?.clone();
    let are_equal_anyway = with_equal_loads.free_count() == bases.free_count();
    Some(if are_equal_anyway { Forced::Load { name, load } } else { Forced::CommonLoad { name, load } })
}

fn first_load_that_cannot_stay(order: &Order, others: &[&Demand], kept: &[Number]) -> Option<Forced> {
    let by_the_others = order.bases_that_meet(others)?.system;
    let mut system = by_the_others.clone();
    for ((unknown, load), kept) in order.ansatz.draft.unknowns().iter().zip(&order.ansatz.loads).zip(kept) {
        if !system.impose(&load.equals_number(kept)) {
            return Some(Forced::KeptLoad {
                unknown: format!("{} {}", unknown.noun(), unknown.name),
                load: system.reduced(load).constant,
                needs_the_earlier_ones: by_the_others.reduced(load).as_constant().is_none(),
            });
        }
    }
    None
}

fn load_that_is_not_positive(order: &Order, others: &[&Demand]) -> Option<Forced> {
    let mean = order.bases_that_meet(others)?.obstacle_to_positive_loads()?;
    let name = |orbit: usize| order.ansatz.orbits.list[orbit].name.clone();
    if let [(only, _)] = mean.weights[..] {
        return Some(Forced::Load { name: name(only), load: mean.value });
    }
    let weights = mean.weights.into_iter().map(|(orbit, weight)| (name(orbit), weight)).collect();
    Some(Forced::MeanOfLoads { weights, value: mean.value })
}
