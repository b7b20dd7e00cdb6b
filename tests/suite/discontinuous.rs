//! Discontinuous elements.
