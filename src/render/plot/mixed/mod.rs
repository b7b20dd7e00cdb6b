//! Mixed Poisson and Maxwell.
