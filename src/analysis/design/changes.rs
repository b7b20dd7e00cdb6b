//! How a repair changes each kind of function.

use super::modes::MendedMode;
use super::orbits::Orbits;
use crate::algebra::Number;
use crate::element::{Draft, Element, Function};

/// One change, which a symmetry carries from the first of these unknowns to each of the others.
#[derive(Clone, Debug)]
pub(crate) struct Change {
    pub unknowns: Vec<usize>,
    /// What is added to the function of the first.
    pub added: Function,
    pub old_load: Number,
    pub new_load: Number,
}

/// Functions that stay as they are have an entry too.
pub(super) fn changes(draft: &Draft, old: &Element, new: &Element) -> Vec<Change> {
    let is_symmetric = true;
    let orbits = Orbits::of(draft, is_symmetric);
    let old_loads = old.exact_basis().loads();
    let new_loads = new.exact_basis().loads();
    let mut changes: Vec<Change> = Vec::new();
    for (unknown, added) in differences(old, new).into_iter().enumerate() {
        let is_alike = |change: &&mut Change| {
            let mut symmetries = orbits.carrying(change.unknowns[0], unknown);
            change.old_load == old_loads[unknown] && symmetries.any(|one| change.added.carried_by(one) == added)
        };
        match changes.iter_mut().find(is_alike) {
            Some(change) => change.unknowns.push(unknown),
            None => changes.push(Change {
                unknowns: vec![unknown],
                added,
                old_load: old_loads[unknown].clone(),
                new_load: new_loads[unknown].clone(),
            }),
        }
    }
    changes
}

/// The sum, over the functions, of the integral of the change's square on the reference cell.
pub(super) fn squared_distance(old: &Element, new: &Element, modes: &[MendedMode]) -> Number {
    let square = |change: &Function| old.cell().integral(&(change.polynomial() * change.polynomial()));
    differences(old, new).iter().chain(modes.iter().map(|mode| &mode.added)).map(square).sum()
}

fn differences(old: &Element, new: &Element) -> Vec<Function> {
    let pairs = new.exact_basis().nodal_functions().iter().zip(old.exact_basis().nodal_functions());
    pairs.map(|(new, old)| new - old).collect()
}
