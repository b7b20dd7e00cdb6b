//! For rules, their printed tables, and integrals.

// ---- The audit of a rule --------------------------------------------------------------------------------------------

/// The error, relative to the cell's measure, that counts as none in a rule computed in floating point. Summing
/// thousands of terms stays below it.
pub(crate) const DEFAULT_AUDIT_TOLERANCE: f64 = 1e-12;

/// However few digits a table has, an error this large is no rounding.
pub(crate) const LOOSEST_TABLE_TOLERANCE: f64 = 2e-2;

/// The search for a failing degree ends here, unless the rule is in floating point on the interval, where it is cheap.
pub(crate) const HIGHEST_AUDITED_DEGREE: u32 = 250;

/// A rule on an element's nodes errs so many times more than the element: it adds the errors of its points to those of
/// its weights, and is tested on polynomials steeper than the basis.
pub(crate) const ERROR_OF_A_RULE: f64 = 4.0;

/// A computed point lies this close to its place, however tight the tolerance.
pub(crate) const RULE_POINT_NOISE: f64 = 1e-14;

/// Under an explicit tolerance, the rounding of a table's points excuses no more than this.
pub(crate) const MOST_EXCUSED_POINT_ROUNDING: f64 = 1e-6;

/// A point and its image are compared with no more slack, however loose the tolerance: they would be distinct points.
pub(crate) const WIDEST_SYMMETRY_SLACK: f64 = 1e-3;

/// An image adds up the errors of three coordinates at most, and the point that it should meet has its own.
pub(crate) const SYMMETRY_REACH_IN_SLACKS: f64 = 4.0;

/// Past this degree, monomials have lost the digits to show a failure.
pub(crate) const HIGHEST_MONOMIAL_WITNESS_DEGREE: u32 = 60;

/// What summing a monomial over the points can lose, relative to its integral, for each of its factors and the weight.
pub(crate) const MONOMIAL_NOISE_PER_DEGREE: f64 = 1e-14;

/// The roundings of more factors partly cancel, so that noise is taken no more often than this.
pub(crate) const MOST_DEGREES_OF_MONOMIAL_NOISE: f64 = 10.0;

/// What that sum can lose relative to the cell's measure, which is all there is to go by if the integral is 0.
pub(crate) const MONOMIAL_NOISE_OF_THE_MEASURE: f64 = 1e-15;

// ---- Whether an integral has reached its tolerance ------------------------------------------------------------------

/// The error that is aimed at if none is given, relative to the integral of the absolute value. It leaves room above
/// round-off for the many regions around a singularity.
pub(crate) const AUTOMATIC_INTEGRAL_TOLERANCE: f64 = 1e-10;

/// Each term of a rule is a product of a few rounded numbers. So no integral is better than this, relative to the
/// integral of the absolute value.
pub(crate) const INTEGRAL_ROUND_OFF: f64 = 4.0 * f64::EPSILON;

/// The degree of the fixed rule that is first tried on each cell. It settles a smooth integrand on a fine mesh.
pub(crate) const FIRST_PASS_DEGREE: u32 = 10;

/// The degree of the rule that it is compared with. That is the worse one, so their difference errs on the safe side.
pub(crate) const FIRST_PASS_RIVAL_DEGREE: u32 = 7;

/// A rule whose degree is asked for is compared with one of so many more, which has two more Gauss points on an axis.
pub(crate) const RIVAL_RULE_EXTRA_DEGREES: u32 = 4;

/// The rival of a fixed rule errs too, so their difference is taken this many times.
pub(crate) const FIXED_RULE_ERROR_MARGIN: f64 = 2.0;

/// Two fixed rules can agree and both miss a feature of a large cell. With fewer cells than this, all are subdivided.
pub(crate) const FEWEST_CELLS_SETTLED_BY_FIXED_RULES: usize = 1000;

/// After about so many evaluations on one cell, its tolerance counts as out of reach. They take a few seconds.
pub(crate) const INTEGRAND_EVALUATIONS: usize = 30_000_000;

/// In a mesh those are divided by no more than this, so that a singular cell among many still has enough.
pub(crate) const MOST_SHARERS_OF_EVALUATIONS: usize = 100;

/// At a kink the rivals of a region's rule err about as much as it does, so their difference is taken this many times.
pub(crate) const REGION_ERROR_MARGIN: f64 = 3.0;

/// Beside a singular end two Gauss rules err alike, and their difference understates the error by up to this factor.
pub(crate) const REGION_ERROR_MARGIN_AT_A_SINGULARITY: f64 = 50.0;

/// An error that round-off could explain is divided by this and not dropped, so that it still ranks the axes.
pub(crate) const REGION_NOISE_DISCOUNT: f64 = 50.0;

/// In a region narrower than this share of its coordinate, rounding moves the points too far for the rule to hold.
pub(crate) const NARROWEST_REGION_BY_POSITION: f64 = 1e-13;

/// Towards a vertex the coordinates shrink with the regions. They stop here, before a cube of one underflows.
pub(crate) const NARROWEST_REGION: f64 = 1e-100;

/// In a narrower region, a value that is not finite is put down to a point rounded onto a singularity beside it. In a
/// wider one, the integrand is refused.
pub(crate) const WIDEST_REGION_ROUNDED_ONTO_A_SINGULARITY: f64 = 1e-10;

// ---- The degree of a printed table ----------------------------------------------------------------------------------

/// A decimal of no more places, such as 0.25 or 0.6, is meant exactly.
pub(crate) const MOST_PLACES_OF_AN_EXACT_ENTRY: i32 = 2;

/// A multiple of this, such as 0.375, is meant exactly too.
pub(crate) const STEP_OF_EXACT_ENTRIES: f64 = 1.0 / 64.0;

/// Tables are computed in floating point, so even their 17th digit is good to only a few units of the 16th.
pub(crate) const COMPUTED_TABLE_NOISE: f64 = 4e-15;

/// A small weight is computed beside large ones, so it has the noise of one with at least this share of the measure.
pub(crate) const LEAST_SHARE_FOR_WEIGHT_NOISE: f64 = 0.25;

/// The mean slope of an orthogonal polynomial, per degree, where that on a box is 1. A simplex is half as wide, and its
/// polynomials are steeper towards the vertices.
pub(crate) const MEAN_SLOPE_ON_A_SIMPLEX: f64 = 3.0;

/// A wrong digit from the third on leaves the moments this close, and a wrong reading does not.
pub(crate) const ROUGH_TABLE_TOLERANCE: f64 = 2e-3;

/// The reach within which two computed points are one, if their table is not rounded more coarsely.
pub(crate) const NARROWEST_ORBIT_REACH: f64 = 1e-12;

/// Distinct points of a real rule are farther apart, however few digits it has.
pub(crate) const WIDEST_ORBIT_REACH: f64 = 5e-3;

/// Vertices are given exactly or to many digits, so an affine image meets them this closely, relative to its size.
pub(crate) const TABLE_VERTEX_SLACK: f64 = 1e-9;

// ---- Which reading of a table is taken ------------------------------------------------------------------------------

/// A sum, or a centre of mass, this close to its due is a faulty try at it.
pub(crate) const MISFIT_OF_A_FAULTY_TABLE: f64 = 0.05;

/// A faulty table is taken in another way than the usual one only if that fits so many times better: a slip can favour
/// either.
pub(crate) const MISFIT_RATIO_AGAINST_THE_USUAL_READING: f64 = 4.0;

/// No wrong reading reaches this degree by luck, so one that does is believed wherever its points lie.
pub(crate) const DEGREE_PAST_A_LUCKY_READING: u32 = 3;

/// A small table can reach degree 1 in a wrong layout. It takes this one to excuse a point outside the cell, or to
/// overrule the usual layout.
pub(crate) const DEGREE_PAST_AN_ACCIDENTAL_LAYOUT: u32 = 2;

/// Up to so many points, the numbers of a faulty table can meet the first moments in another layout.
pub(crate) const MOST_POINTS_OF_AN_ACCIDENTAL_LAYOUT: usize = 4;

/// Symmetry alone gives degree 1, so only a higher one shows that rows stand for their images.
pub(crate) const LOWEST_COMPLETED_DEGREE: u32 = 2;

/// One corrected number can give degree 1 by symmetry under many readings, so only this degree speaks for one of them.
pub(crate) const LOWEST_CORRECTED_DEGREE: u32 = 2;

/// What the sum of barycentric coordinates may lose in a table computed in floating point, besides its printing.
pub(crate) const BARYCENTRIC_SUM_NOISE: f64 = 1e-12;

/// Up to four coordinates are each off by a unit of the last place. A sum that is off by more is refused.
pub(crate) const UNITS_OF_A_BROKEN_BARYCENTRIC_SUM: f64 = 4.0;

// ---- Which entry of a table is blamed -------------------------------------------------------------------------------

/// A grossly wrong number shows in the moments up to this degree. A later failure is the rule's own.
pub(crate) const HIGHEST_SPOILT_DEGREE: u32 = 4;

/// A change of less than this share of a number is a wrong digit, and not another rule.
pub(crate) const SHARE_OF_A_WRONG_DIGIT: f64 = 0.02;

/// A fitted value lies within so many times its uncertainty of the true one.
pub(crate) const SPREAD_OF_A_FITTED_ENTRY: f64 = 2.0;

/// One free number can mend one moment, and symmetry gives every other degree for nothing. A correction that gains this
/// many degrees needs no other evidence.
pub(crate) const DEGREE_GAIN_PAST_CHANCE: u32 = 3;

/// A free number can gain two degrees by chance, but hardly by a change of so few units of its last place.
pub(crate) const UNITS_OF_A_SLIGHT_CORRECTION: f64 = 200.0;

/// Rounding alone can part the misfits of two corrections by this much.
pub(crate) const RIVAL_CORRECTION_MARGIN: f64 = 4.0;

/// It can also part them by this share of the smaller.
pub(crate) const RIVAL_CORRECTION_SHARE: f64 = 0.5;

/// Each correction that is weighed costs a fit or more, and a note has no room for more.
pub(crate) const MOST_RIVAL_CORRECTIONS: usize = 6;

/// A symmetry is meant if it takes every point this close to another.
pub(crate) const MEANT_SYMMETRY_DISTANCE: f64 = 1e-3;

/// The weights of the two must then agree to this share, which a wrong late digit allows.
pub(crate) const MEANT_SYMMETRY_WEIGHT_SHARE: f64 = 0.02;

/// Or to so many units of their last place, since a small weight has few digits.
pub(crate) const MEANT_SYMMETRY_WEIGHT_UNITS: f64 = 1000.0;

/// A table that was computed without regard to its symmetry may lack it by this much.
pub(crate) const TABLE_SYMMETRY_NOISE: f64 = 1e-13;

/// A free point and its weight give degree 1 to any table, so only this degree shows that a row is lost.
pub(crate) const LOWEST_DEGREE_WITH_A_LOST_ROW: u32 = 2;

/// A lost point that the digits fix less closely is no evidence. One this close to another is a wrong weight.
pub(crate) const LOST_POINT_RESOLUTION: f64 = 1e-2;

/// Symmetry alone gives degree 1, so only this degree shows that a table has lost the images of its points.
pub(crate) const LOWEST_DEGREE_WITH_LOST_IMAGES: u32 = 2;

/// A free number and symmetry together reach this degree from any table, so it takes a higher one to blame an entry.
pub(crate) const DEGREE_OF_ANY_CORRECTED_ORBITS: u32 = 3;
