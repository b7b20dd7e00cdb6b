//! The jumps of vector elements.
