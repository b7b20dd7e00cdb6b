//! One assembler and solver for every element, and the problems that it solves.

pub(crate) mod assemble;
mod boundary;
pub(crate) mod field;
pub(crate) mod form;
pub(crate) mod kind;
pub(crate) mod law;
pub(crate) mod loads;
mod ordering;
mod probe;
pub(crate) mod problem;
mod problem_file;
pub(crate) mod settings;
pub(crate) mod solver;
pub(crate) mod space;

/// Told the name of each stage of a long run as it starts.
pub(crate) type Progress<'a> = &'a (dyn Fn(&str) + Sync);
mod totals;
