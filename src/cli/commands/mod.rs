//! A file for each command, with its `Arguments` and their `run`.
//!
//! The comments on `Arguments` and on its fields are the command's `--help`.

pub(super) mod audit;
pub(super) mod benchmark;
pub(super) mod check;
pub(super) mod compare;
pub(super) mod completions;
pub(super) mod condense;
pub(super) mod converge;
pub(super) mod design;
pub(super) mod export;
pub(super) mod infsup;
pub(super) mod integrate;
pub(super) mod jump;
pub(super) mod list;
pub(super) mod new;
pub(super) mod patch;
pub(super) mod plot;
pub(super) mod prove;
pub(super) mod repair;
pub(super) mod report;
pub(super) mod rule;
pub(super) mod sequence;
pub(super) mod show;
pub(super) mod solve;
pub(super) mod spectrum;
pub(super) mod stiffness;
pub(super) mod tabulate;
