//! Plots and pages of vector elements and pairs.
