//! For the inf-sup test. Its eigenvalues `beta^2` have no unit, and lie between 0 and the dimension.
//!
//! Between two meshes, `beta` falls like `h^rate`.

/// An eigenvalue below this is zero. Round-off leaves the zeros below 1e-11, and a much smaller shift could not be
/// factorised without pivoting.
pub(crate) const ZERO_PRESSURE_EIGENVALUE: f64 = 1e-9;

/// The count of zeros stands only if the next eigenvalue is above this. A `beta` that falls like `h` stays above it up to
/// some thousand cells to a side.
pub(crate) const CLEAR_PRESSURE_EIGENVALUE: f64 = 1e-7;

/// The constant 1 is a pressure if one lies this near it in L2. That allows for the round-off of a mass matrix.
pub(crate) const DISTANCE_OF_A_CONSTANT_PRESSURE: f64 = 1e-6;

/// On fewer cells to a side, nearly all velocities are on the boundary. Even Taylor and Hood's pair has a spurious mode
/// on one square.
pub(crate) const COARSEST_TELLING_LEVEL: usize = 4;

/// A trend in the plane must reach this level. In space it must reach the one above, since meshes cost so much more.
pub(crate) const TELLING_LEVEL_IN_THE_PLANE: usize = 8;

/// A trend is read from three levels, each at least this factor above the last, so that 2, 3, 4 will do.
pub(crate) const LEAST_REFINEMENT: f64 = 1.3;

/// And the last is at least this factor above the first. Over less, a rate that dies away looks like one that stays.
pub(crate) const LEAST_REFINEMENT_IN_ALL: usize = 2;

/// At this rate `beta` has stopped falling: it would take seventy halvings of `h` to halve it.
pub(crate) const RESTING_RATE: f64 = 0.01;

/// A stable pair's last rate is at most this, which is half that of `sqrt(h)`. Crouzeix-Raviart has 0.14 from 8 to 16.
pub(crate) const GREATEST_STABLE_RATE: f64 = 0.25;

/// And its rates die away at least like this power of `h`. They then have a finite sum, and `beta` a positive limit.
/// Crouzeix-Raviart has 0.48 on 4, 8, 16.
pub(crate) const LEAST_DECAY_OF_THE_RATE: f64 = 0.3;

/// A rate below this need only not grow. The instabilities of a regular family go like `sqrt(h)` or faster, while
/// Bernardi-Raugel has 0.052 and 0.050 on 4, 8, 16, and only then 0.033.
pub(crate) const CREEPING_RATE: f64 = 0.06;

/// A `beta` that still rises faster than this has not settled either. Q8 with Q4 has 0.03 from 8 to 16.
pub(crate) const STEEPEST_STABLE_RISE: f64 = 0.1;

/// A `beta` below this may be that of a spurious mode which the mesh has merely disturbed. Such a one can rise, and
/// seem to rest, before it falls: Q4 with constants on the distorted meshes peaks at 0.053, with 9 cells to a side.
pub(crate) const SMALL_BETA: f64 = 0.1;

/// So it counts as settled only if both its rates are within this of zero.
pub(crate) const RATE_OF_A_SMALL_BETA: f64 = 0.03;

/// An unstable pair's first rate is above a stable one's, and its last is at least this, a little less than that of
/// `sqrt(h)`.
pub(crate) const LEAST_UNSTABLE_RATE: f64 = 0.4;

/// And they die away no faster than this power of `h`,
pub(crate) const GREATEST_DECAY_OF_AN_UNSTABLE_RATE: f64 = 0.15;

/// unless the last is still this near to that of `h` itself.
pub(crate) const PLAINLY_UNSTABLE_RATE: f64 = 0.8;

/// A level that the trend passes over may have a `beta` this share below the least of the three.
pub(crate) const DIP_BETWEEN_LEVELS: f64 = 0.02;

/// A smaller `beta` is not called stable, however steady: the rounding of an element's decimals can lift a spurious
/// mode nearly so far.
pub(crate) const LEAST_STABLE_BETA: f64 = 0.01;

/// So many of the lowest eigenvalues above zero are watched. That is more than the modes that rest in the corners of a
/// square, of which T10 with T9 has three. Higher ones still fall fast on coarse meshes, also for a stable pair.
pub(crate) const WATCHED_MODES: usize = 8;

/// The root of none of them may fall faster than this. Those of stable pairs fall too, towards a cluster:
/// Crouzeix-Raviart has up to 0.18 from 8 to 16. T6 with a Crouzeix-Raviart pressure, which is unstable, has 0.42 from
/// 6 to 8 on the distorted meshes, while its `beta` rests.
pub(crate) const GREATEST_RATE_OF_A_HIGHER_MODE: f64 = 0.3;
