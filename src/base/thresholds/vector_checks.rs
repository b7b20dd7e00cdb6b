//! How much exact work the questions about a vector element may take before they are left open.

/// The traces of functions on one pair of cells, over all numberings and directions that must be tried.
/// Each takes about a millisecond, and only an element without symmetry comes near it.
pub(crate) const MOST_TRACES_OF_A_PAIR: usize = 30_000;

/// The values of unknowns for test polynomials, in the search for one on which two interpolants do not commute.
/// They take some ten seconds. Past this, the answer says up to which degree it holds.
pub(crate) const MOST_VALUES_IN_COMMUTING: usize = 600_000;

/// How many cells the search for one without a basis draws: at least so many for each numbering, and at most so many in all.
pub(crate) const CELLS_IN_A_SEARCH: std::ops::RangeInclusive<usize> = 150..=1500;

/// Those cells, times the cube of the size of the block that changes. It is a fraction of a second.
pub(crate) const WORK_ON_CELLS: usize = 100_000_000;

/// The same for the numberings of a hexahedron. It lets a block of 36 unknowns take all that differ.
pub(crate) const WORK_ON_NUMBERINGS: usize = 1_000_000_000;

/// A descent keeps to cells whose volume is at least this share of that of a cube with such edges: in the plane, up to
/// an aspect ratio of 20. On flatter ones a sound block is ill conditioned too.
pub(crate) const WORST_SHAPE: f64 = 0.1;

/// A block is nearly singular if its margin is this share of that on the best cell. The worst shape alone costs a sound
/// one a few powers of 20, and a descent to a true zero goes on to the rounding.
pub(crate) const NEARLY_SINGULAR: f64 = 1e-9;

/// The rows of a block have the size 1 at most, so a margin below this is lost in rounding.
pub(crate) const ROUNDING_OF_A_BLOCK: f64 = 1e-14;
