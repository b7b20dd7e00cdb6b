// Meshes, and the problems that are solved on them.

/// A mesh this thin, relative to its size, is flat but for the round-off of a mesh generator.
pub(crate) const FLAT_MESH_THICKNESS: f64 = 1e-12;

/// A vertex may miss an equation such as `x = 0` by this share of its side's size: more than a file's rounding, and far
/// less than a neighbour does.
pub(crate) const BOUNDARY_EQUATION_SLACK: f64 = 1e-4;

/// A probe this far outside a straight cell, in reference coordinates, is on its side but for rounding.
pub(crate) const PROBE_SLACK_OF_STRAIGHT_CELL: f64 = 1e-8;

/// A curved side only approximates the boundary, so a probe this far outside, in reference coordinates, is on it.
pub(crate) const PROBE_SLACK_OF_CURVED_CELL: f64 = 1e-3;

/// Cells that miss a probe by distances this close, in reference coordinates, differ by round-off, and share the probe.
pub(crate) const PROBE_TIE: f64 = 1e-9;

/// A cell's map counts as inverted once it misses its target by this share of the cell's size. Newton's method goes on
/// to round-off where it converges, so a larger miss means that it did not.
pub(crate) const INVERSE_MAP_RESIDUAL: f64 = 1e-11;

/// A probe's value below this share of the coefficients that it is summed from is cancellation, and is given as zero.
pub(crate) const PROBE_VALUE_NOISE: f64 = 4.0 * f64::EPSILON;

/// The roundings that assembling and evaluating leave in a solution, however well conditioned its matrix is.
pub(crate) const ROUNDINGS_IN_ANY_SOLUTION: f64 = 100.0;

/// The roundings of a solve that the matrix's condition amplifies, by one over its least scaled eigenvalue.
pub(crate) const ROUNDINGS_AMPLIFIED_BY_CONDITION: f64 = 4.0;

/// Entries of a mechanism this close to its largest tie with it, so that round-off does not choose the one named.
pub(crate) const MECHANISM_PEAK_TIE: f64 = 1e-6;
