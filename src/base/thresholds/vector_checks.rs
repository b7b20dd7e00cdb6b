//! How much exact work the questions about a vector element may take before they are left open.

/// The traces of functions on one pair of cells, over all numberings and directions that must be tried.
/// Each takes about a millisecond, and only an element without symmetry comes near it.
pub(crate) const MOST_TRACES_OF_A_PAIR: usize = 30_000;

/// The values of unknowns for test polynomials, in the search for one on which two interpolants do not commute.
/// They take some ten seconds. Past this, the answer says up to which degree it holds.
pub(crate) const MOST_VALUES_IN_COMMUTING: usize = 600_000;
