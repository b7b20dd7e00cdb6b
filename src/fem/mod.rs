//! One assembler and solver for every element, and the problems that it solves.
//!
//! An `equation` gives a `weak_form`, which `form` integrates over a cell. `dof_handler` numbers the unknowns of a
//! mesh, `assemble` sums the cells' matrices, and `solver` finds the solution or a mechanism.

pub(crate) mod assemble;
mod bending;
pub(crate) mod boundary;
pub(crate) mod cell_basis;
pub(crate) mod cell_coordinates;
pub(crate) mod cell_values;
pub(crate) mod dependence;
pub(crate) mod dof_handler;
pub(crate) mod equation;
pub(crate) mod field;
pub(crate) mod form;
mod kinked_data;
pub(crate) mod loads;
pub(crate) mod mapped_element;
pub(crate) mod mechanism;
mod member_table;
pub(crate) mod mixed;
pub(crate) mod moments;
mod ordering;
pub(crate) mod piecewise_rules;
mod probe;
pub(crate) mod problem;
mod problem_file;
pub(crate) mod settings;
mod small_inverse;
pub(crate) mod smooth_parts;
pub(crate) mod solver;
pub(crate) mod sparse;
pub(crate) mod stencil;
mod totals;
pub(crate) mod vector;
mod weak_form;

/// Told the name of each stage of a long run as it starts.
pub(crate) type Progress<'a> = &'a (dyn Fn(&str) + Sync);
