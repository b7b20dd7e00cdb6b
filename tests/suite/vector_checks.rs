//! Exact checks of vector elements.
