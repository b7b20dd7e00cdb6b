//! Plates.
