//! Vector elements.
