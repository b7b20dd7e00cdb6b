//! The page of a vector element.
