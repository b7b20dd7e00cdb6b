//! For the linear systems and eigenvalues of problems in one or two fields.

/// A factorisation is trusted if refinement shrinks an irregular error to this share of itself. Any one mode holds some
/// `1 / sqrt(n)` of that error, which is far more, so no mode can have stayed as it was.
pub(crate) const TRUSTED_ERROR_SHARE: f64 = 1e-8;

/// The steps in which it must do so. Each then gains a digit, so that refinement is quick too.
pub(crate) const STEPS_TO_EARN_TRUST: usize = 8;

/// Refinement ends when a correction is this share of the solution, or no longer shrinks.
pub(crate) const REFINED_CORRECTION_SHARE: f64 = 1e-12;

/// The empty block of a saddle point gets this share of its Schur complement's diagonal. The root of the machine's
/// precision balances the error that this makes against the round-off that so small a pivot brings.
pub(crate) const SADDLE_POINT_REGULARISATION: f64 = 1e-8;

/// An eigenvalue is found when its residual bounds its relative error by this.
pub(crate) const EIGENVALUE_ACCURACY: f64 = 1e-10;

/// No shift comes nearer to an eigenvalue than this share of it, so that the count below the shift is not round-off.
/// An eigenvalue that was overlooked could differ from a reported one by no more.
pub(crate) const NEAREST_SHIFT: f64 = 1e-6;
