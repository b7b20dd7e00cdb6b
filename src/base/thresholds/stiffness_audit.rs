//! The numbers that decide the audit of a stiffness routine. Each error is relative to the matrix's largest entry.

/// The noise of a routine is never taken as less than this: a few epsilons.
pub(crate) const ROUTINE_LEAST_NOISE: f64 = 1e-15;

/// Noise up to this is the round-off of double precision, and needs no remark.
pub(crate) const ROUTINE_NOISE_OF_DOUBLE_PRECISION: f64 = 1e-13;

/// With more noise than this, the margins below would hide a real defect, and the audit is refused.
pub(crate) const ROUTINE_LARGEST_NOISE: f64 = 3e-5;

/// An error within this many times the noise passes. Noise is measured on one stout cell. It is larger on a thin one, or
/// where the largest entry has a smaller first digit, and a force sums that of many entries.
pub(crate) const ROUTINE_NOISE_GAIN: f64 = 30.0;

/// An error within this many times the noise is not called a defect either, and leaves its check undecided.
pub(crate) const ROUTINE_DOUBTFUL_NOISE_GAIN: f64 = 300.0;

/// An error in one cell's matrix up to this never fails, as for the patch tests.
pub(crate) const ROUTINE_ROUND_OFF: f64 = 1e-10;

/// A patch's scaled matrix is surely regular if its least eigenvalue is this many times the noise. Noise gives a
/// mechanism an energy that is a weighted mean of the entries' errors, and so well below the largest of them.
pub(crate) const ROUTINE_LEAST_EIGENVALUE_OVER_NOISE: f64 = 2.0;

/// Independent errors in a symmetric matrix of n rows move its eigenvalues by up to 2 sqrt(n) times their mean size.
/// An eigenvalue within this many times sqrt(n) times the noise, which is their largest size, is zero.
pub(crate) const ROUTINE_EIGENVALUE_NOISE_GAIN: f64 = 3.0;

/// An eigenvalue up to this is zero, however little noise is measured.
pub(crate) const ROUTINE_ZERO_EIGENVALUE: f64 = 1e-12;

/// Two answers to one line that differ by more than this show a routine that remembers, and not the order of a sum.
pub(crate) const ROUTINE_REPEATED_ANSWER: f64 = 1e-5;

/// A failure smaller than this looks like constants that are typed with few digits, and a remark says so.
pub(crate) const ROUTINE_FAILURE_LIKE_SHORT_CONSTANTS: f64 = 1e-4;

/// A benchmark has no value if the routine's law is off by more than this, or if the noise over the least eigenvalue is
/// above it. That only estimates the value's error, which can be ten times as much where equal cells err alike.
pub(crate) const ROUTINE_LARGEST_BENCHMARK_ERROR: f64 = 1e-4;
