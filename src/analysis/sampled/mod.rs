//! The checks of an element whose basis is built on each cell. They are exact on some cells, and no proof for all.

mod cells;
mod checker;
mod compare;
mod faults;
mod patches;

pub(super) use checker::SampledChecker;
pub(super) use compare::differences;
pub(crate) use compare::{Difference, DifferenceOnACell};
pub(crate) use faults::{CellFault, FaultOnACell};
pub(crate) use patches::{PatchGist, PatchSurvey};
