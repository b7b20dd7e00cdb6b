//! Vector elements in the mixed Poisson problem and in Maxwell's equations.
