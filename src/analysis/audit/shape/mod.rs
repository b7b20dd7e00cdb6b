//! The audit of a routine for shape functions. Start at `run.rs`.
//!
//! ```text
//! routine -> its cell -> samples -> polynomials -> a known element, or unknowns of its own -> a file -> check
//!            cell_search  survey    fit, formula   known               basis, layout          file
//! ```

mod basis;
mod cell_search;
mod fault;
mod file;
mod fit;
mod formula;
mod frame;
mod gradients;
mod identity;
mod known;
mod layout;
mod linear_fields;
mod lines;
mod nodes;
mod numbering;
mod other_functions;
mod outcome;
mod points;
mod recognition;
mod run;
mod samples;
mod sides;
mod survey;

pub(crate) use basis::BasisKind;
pub(crate) use cell_search::CellSource;
pub use fault::ShapeFault;
pub(crate) use fault::{Defect, Expected, Found, Quantity};
pub(crate) use gradients::GradientSlip;
pub(crate) use layout::NoElement;
pub(crate) use numbering::Numbering;
pub(crate) use outcome::Functions;
pub use outcome::ShapeAudit;
#[cfg(feature = "cli")]
pub(crate) use run::audit_shape_routine;
pub use run::{ShapeAuditOptions, audit_shape};
