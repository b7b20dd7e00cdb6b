//! One assembler and solver for every element, and the problems that it solves.

pub(crate) mod assemble;
mod boundary;
pub(crate) mod dof_handler;
pub(crate) mod equation;
pub(crate) mod field;
pub(crate) mod form;
pub(crate) mod loads;
pub(crate) mod mapped_element;
pub(crate) mod mechanism;
mod ordering;
mod probe;
pub(crate) mod problem;
mod problem_file;
pub(crate) mod settings;
pub(crate) mod solver;

/// Told the name of each stage of a long run as it starts.
pub(crate) type Progress<'a> = &'a (dyn Fn(&str) + Sync);
mod totals;
