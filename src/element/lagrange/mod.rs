//! Lagrange elements on evenly spaced nodes, and the elements that describe the shape of a cell.

mod closed_form;
mod discontinuous;
mod shapes;

pub(crate) use closed_form::lagrange;
pub(crate) use discontinuous::discontinuous;
pub(crate) use shapes::shape;
