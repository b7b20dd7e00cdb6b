//! Bases to order, and the repair of one that fails. All of it is exact.
//!
//! Read from `run`. The `ansatz` writes all nodal bases of a space with open amplitudes. Each of the `wishes` but positive
//! loads is a set of linear equations in those (`demands`, `continuity`, `soundness`), and an `order` puts them together.
//! If `bases` remain, `parameters` names their freedom, and `default_member` or `nearest` picks one. If none remains,
//! `conflict` and `consequence` say why, and `room` looks for a space that has some.

mod advice;
mod ansatz;
mod bases;
mod changes;
mod conflict;
mod consequence;
mod continuity;
mod default_member;
mod demands;
mod modes;
mod nearest;
mod orbits;
mod order;
mod parameters;
mod positive;
mod repair;
mod room;
mod run;
mod soundness;
mod unchanged;
mod wishes;

pub(crate) use advice::{RepairAdvice, repair_advice};
pub(crate) use changes::Change;
pub(crate) use conflict::Conflict;
pub(crate) use consequence::{Consequence, Forced};
pub(crate) use modes::MendedMode;
pub(crate) use parameters::{FreeParameter, Meaning};
pub(crate) use positive::PositiveRegion;
pub use repair::{Repair, RepairOptions, repair};
pub(crate) use room::Room;
pub use run::{Design, design};
pub(crate) use wishes::Wish;
pub use wishes::{Continuity, Wishes};
