//! Code for an element whose basis is built on each cell.
//!
//! The element goes into `tables`. Each language has a template with the one algorithm that reads them, which is that of
//! `fem/cell_basis.rs`. In a template, `NAME` stands for the element's name, and `TABLES` for its tables.

pub(super) mod c;
pub(super) mod fortran;
pub(super) mod python;
pub(super) mod rust;

mod builder;
mod polynomials;
mod preface;
mod tables;
