//! The vector elements of the catalogue.
