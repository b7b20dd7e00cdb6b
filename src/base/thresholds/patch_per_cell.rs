//! For the patch tests of elements whose basis is built on each cell.

/// The margins of the patch tests allow for cells up to this many times as long as they are wide.
pub(crate) const PATCH_ORDINARY_ASPECT_RATIO: f64 = 3.0;

/// If the shapes of its cells alone can bring a sound patch's least eigenvalue below this, a singular matrix shows no
/// mechanism. It is some hundred times what the solver takes for one.
pub(crate) const PATCH_LEAST_SOUND_EIGENVALUE: f64 = 1e-12;

/// A coordinate is taken for a fraction only if a number drawn at random would be as close to one so simple in no more
/// than this share of cases.
pub(crate) const CHANCE_OF_A_FALSE_COORDINATE: f64 = 1e-4;

/// Other coordinates are rounded to this many decimal places of the patch's size, which keeps exact work quick. That
/// moves them a hundredth of `SLIGHT_SHIFT`.
pub(crate) const PLACES_OF_AN_EXACT_PATCH: u32 = 6;
