// The patch tests, the cells' matrices under them, and the solver's test for a mechanism.

/// A patch test's error up to this never fails. It leaves a wide margin over a sound patch's round-off.
pub(crate) const PATCH_ROUND_OFF: f64 = 1e-9;

/// An error past this never passes as round-off, however ill-conditioned the system is.
pub(crate) const PATCH_NEVER_ROUND_OFF: f64 = 1e-6;

/// The round-off in a patch's matrix and loads, before the basis and the solve magnify it: some fifty epsilons.
pub(crate) const PATCH_ASSEMBLY_ROUND_OFF: f64 = 1e-14;

/// A patch that was stored far from the origin has lost digits of its nodes, and so has a parallelogram's shape. The
/// slopes on its smallest cell and the solve may magnify that this many times.
pub(crate) const PATCH_COORDINATE_NOISE_GAIN: f64 = 1e3;

/// Past this sum of the functions' absolute values, round-off can pass for a mechanism.
pub(crate) const PATCH_LARGEST_LEBESGUE_CONSTANT: f64 = 1e4;

/// A patch magnifies an error in the functions, by their slopes on its smallest cell and by its solve. Within this
/// factor of what an element's rounded digits leave open, an error is put down to them.
pub(crate) const PATCH_ROUNDING_GAIN: f64 = 100.0;

/// Within this factor the rounded digits may be the cause, and there is no verdict.
pub(crate) const PATCH_POSSIBLE_ROUNDING_GAIN: f64 = 1e3;

/// An error past this never passes as rounding, however few the digits are.
pub(crate) const PATCH_LARGEST_ROUNDING_ERROR: f64 = 1e-3;

/// An error past this is a defect, however few the digits are.
pub(crate) const PATCH_NEVER_ROUNDING: f64 = 1e-2;

/// A value within this share of the largest ties with it. The first of them is taken, so that round-off chooses
/// neither a witness nor a support.
pub(crate) const PATCH_TIE: f64 = 0.999;

/// What is left of a rigid motion on a patch of radius 1 is round-off below this, and needs no support.
pub(crate) const PATCH_LEAST_RIGID_MOTION: f64 = 1e-9;

/// The numberings of the cells' vertices that an element must pass if it is not symmetric. They are a sample.
pub(crate) const PATCH_NUMBERINGS: usize = 12;

/// Jacobians of a cell that differ by less than this share of their size differ by round-off, and the cell is affine.
pub(crate) const UNIFORM_JACOBIAN_SPREAD: f64 = 1e-13;

/// An internal mode whose mean square is outside this range is scaled to 1. Its stiffness could otherwise be lost in
/// the round-off of the other functions', or theirs in its.
pub(crate) const MODERATE_MODE_MEAN_SQUARE: std::ops::Range<f64> = 1e-6..1e4;

/// An eigenvalue up to this, of a stiffness matrix scaled to a unit diagonal, is round-off: some twenty epsilons.
pub(crate) const MECHANISM_EIGENVALUE: f64 = 4e-15;

/// A diagonal entry below this share of the largest is round-off, and must not be scaled up to look sound.
pub(crate) const LEAST_DIAGONAL_SHARE: f64 = 1e-14;

/// This share of its diagonal is added to a singular matrix to find its mechanism. It is well above round-off, so a
/// matrix that still has no factorisation has a negative eigenvalue.
pub(crate) const MECHANISM_SHIFT: f64 = 1e-11;
