//! Code for an element whose basis is built on each cell.
//!
//! The element goes into `tables`. Each language has a template with the one algorithm that reads them, which is that of
//! `fem/cell_basis.rs`. In a template, `NAME` stands for the element's name, `TABLES` for its tables, and
//! `SHARED` for the routines that the code of a vector element has too.

pub(super) mod c;
pub(super) mod fortran;
pub(super) mod python;
pub(super) mod rust;

pub(super) mod builder;
pub(super) mod polynomials;
pub(super) mod preface;
pub(super) mod tables;
