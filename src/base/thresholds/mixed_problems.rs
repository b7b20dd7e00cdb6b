//! For vector elements on a mesh, and for mixed Poisson and Maxwell problems.

/// The members of a vector element are dual to its unknowns on the reference cell. With the cell's size taken out, the
/// coefficients of a basis are therefore near 1. Past this, round-off has taken half of their digits.
pub(crate) const LARGEST_COEFFICIENT_OF_A_FIELD: f64 = 1e8;

// ---- Convergence ----------------------------------------------------------------------------------------------------

/// To measure round-off, a problem is solved again with its points moved by up to this share of their coordinates.
/// That changes a few of their last bits, so that all that follows is rounded afresh.
pub(crate) const DISTURBANCE: f64 = 4.0 * f64::EPSILON;

/// An error counts only if it is this many times its measured round-off. The two are unrelated and add in squares, so
/// round-off then changes the error by a hundredth at most. The rest allows for a measure from one sample.
pub(crate) const ABOVE_ROUND_OFF: f64 = 10.0;

/// The regularisation of a saddle point carries some 1e-7 of one field's round-off into the other's equation, and on a
/// mesh of a few cells two solutions may share it. So no norm's round-off is taken as less than this share of another's.
pub(crate) const SHARED_ROUND_OFF: f64 = 1e-6;

/// An error has not stalled if a finer mesh, round-off and all, brings it below this share of itself.
pub(crate) const FALL_AFTER_A_STALL: f64 = 0.5;

// ---- Patch tests ----------------------------------------------------------------------------------------------------

/// The condition of a patch's matrix is estimated from one load, and the basis has round-off of its own. Within this
/// factor of what the estimate explains, an error is no failure.
pub(crate) const FIELD_PATCH_CONDITION_MARGIN: f64 = 100.0;

/// The numberings under which a patch is tested. Each turns every cell and shuffles the nodes afresh.
pub(crate) const FIELD_PATCH_NUMBERINGS: usize = 3;

/// On a patch within the unit box, the Laplacian's eigenvalues are above 19. A discrete one below this, in a system that
/// cannot be solved, is that of a scalar on which no flux acts.
pub(crate) const ZERO_OF_A_SCALAR_MODE: f64 = 1e-3;

/// With this weight on the curl, one solve damps by 1e4 each field on such a patch that has a curl.
pub(crate) const CURL_PENALTY: f64 = 1e3;

/// So many such solves leave only round-off of those fields.
pub(crate) const CURL_PENALTY_STEPS: usize = 4;

// ---- The cavity -----------------------------------------------------------------------------------------------------

/// The kernel is all below the first of these at which the factorisation can be trusted. The least true eigenvalue is 1.
pub(crate) const CAVITY_ZEROS: [f64; 3] = [1e-7, 1e-5, 1e-3];

/// The next eigenvalue must be this many times higher, or the kernel's dimension would depend on that choice.
pub(crate) const CAVITY_GAP: f64 = 100.0;

/// An eigenvalue is judged if its wavelength has this many cells, times the degree. The lowest elements then still have
/// some two thirds of a true mode, and on coarser meshes they may have less than half.
pub(crate) const CELLS_TO_A_WAVELENGTH: f64 = 4.0;

/// A mode is compared with the true modes whose eigenvalues are within this factor of its own. On such a mesh, a true
/// eigenvalue is off by a quarter at most.
pub(crate) const CAVITY_WINDOW: f64 = 2.0;

/// A mode is spurious if less than this share of its squared norm lies in those: it is more something else than they.
pub(crate) const LEAST_SHARE_OF_TRUE_MODES: f64 = 0.5;

/// Eigenvalues within this share of each other are one, since the solver cannot keep their modes apart.
pub(crate) const EQUAL_EIGENVALUES: f64 = 1e-7;

/// Eigenvalues that converge do so at a rate of 2 or more. While the worst error has half of that, an error of the first
/// that does not fall is taken for one that was small by chance on the coarser mesh, as it is near a change of sign.
pub(crate) const CONVERGING_EIGENVALUES_RATE: f64 = 1.0;
