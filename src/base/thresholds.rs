//! Every number that decides a verdict, with its reason.
//!
//! The exact checks of an element without rounded decimals use none of them. Sizes past which input is refused are in
//! `limits`.

mod infsup;
mod mixed_problems;
mod mixed_solver;
mod patch_per_cell;
mod per_cell;
mod quadrature;
mod shape_audit;
mod stiffness_audit;
mod supports;
pub(crate) mod vector_checks;

pub(crate) use infsup::*;
pub(crate) use mixed_problems::*;
pub(crate) use mixed_solver::*;
pub(crate) use patch_per_cell::*;
pub(crate) use per_cell::*;
pub(crate) use quadrature::*;
pub(crate) use shape_audit::*;
pub(crate) use stiffness_audit::*;
pub(crate) use supports::*;

// ---- Elements with rounded decimals ---------------------------------------------------------------------------------

/// Nobody types this many digits of an exact number, and every program prints at least this many.
pub(crate) const LONG_DECIMAL: usize = 12;

/// Programs drop the zeros at the end, so beside long decimals one of this many digits is rounded too.
pub(crate) const SHORTENED_LONG_DECIMAL: usize = 9;

/// A defect above this is never put down to rounding, however few the digits are.
pub(crate) const LARGEST_ROUNDING_DEFECT: f64 = 1e-3;

/// What rounding can do is measured with one set of nudges, which may partly cancel. It is then taken this many times.
pub(crate) const ROUNDING_MARGIN: f64 = 4.0;

/// The error of our own least squares on a rounded span, relative to the sizes of the terms in a combination.
pub(crate) const SPAN_ROUND_OFF: f64 = 16.0 * f64::EPSILON;

/// Rounded functions that differ by no more than this many of their own rounding errors are dependent.
pub(crate) const DEPENDENCE_MARGIN: f64 = 100.0;

/// Two rounded copies of one node differ by up to twice the error of each, and are then one node.
pub(crate) const NODE_COPIES_MARGIN: f64 = 2.0;

// ---- Families of elements -------------------------------------------------------------------------------------------

/// Two roots of a family's critical polynomials are one value of its parameter if they agree to this many bits.
/// A root without a closed form is known to 80 bits, so two findings of one root may differ in the last few.
pub(crate) const BITS_OF_EQUAL_ROOTS: u32 = 76;

// ---- Proofs ---------------------------------------------------------------------------------------------------------

/// A force's coefficient is a sum of a function's means on up to four sides, and two cells' forces are compared. So the
/// rounding of an element's decimals moves it by less than this many times the error of a value.
pub(crate) const FORCE_ROUNDING_GAIN: f64 = 10.0;

/// The same if the map is made of the rounded functions too, whose slopes then weight those means.
pub(crate) const FORCE_ROUNDING_GAIN_OF_A_BENT_MAP: f64 = 100.0;

/// The residual of a field of higher degree sums many such forces, weighted by its derivatives. Only one that is this
/// many times their error lowers the bound on a rounded element's order.
pub(crate) const HIGHER_ORDER_ROUNDING_GAIN: f64 = 100.0;

/// A shift of a patch's vertices by this share of its size is far more than any file's rounding, and far less than any
/// distortion that is meant. A defect too small for floating point counts only if such a shift cannot cause it.
pub(crate) const SLIGHT_SHIFT: f64 = 1e-4;

/// Past these sizes exact work would not answer at once, and is left out. They are the functions of one element, those
/// of all cells of a patch, the rows of a cell's matrix, and the strain-free motions of all cells of a mesh.
pub(crate) const MOST_FUNCTIONS_IN_AN_EXACT_ASSEMBLY: usize = 64;
pub(crate) const MOST_FUNCTIONS_ON_AN_EXACT_PATCH: usize = 2000;
pub(crate) const MOST_ROWS_IN_A_SEARCH: usize = 96;
pub(crate) const MOST_MOTIONS_IN_A_SEARCH: usize = 400;

// ---- The patch tests ------------------------------------------------------------------------------------------------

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

/// An error past this is a defect, however few the digits are, unless the system is ill-conditioned enough to explain it.
pub(crate) const PATCH_LARGEST_DOUBTFUL_ERROR: f64 = 1e-2;

/// The extent of a cell in a patch of radius 1 for which the margins above were set. A thinner one magnifies errors in
/// proportion.
pub(crate) const PATCH_ORDINARY_THICKNESS: f64 = 1.0 / 30.0;

/// Past this many rows in a cell's matrix, `check` would not answer at once, and leaves the patch test to the proof.
pub(crate) const LARGEST_MATRIX_IN_CHECK: usize = 400;

/// A value within this share of the largest ties with it. The first of them is taken, so that round-off chooses
/// neither a witness nor a support.
pub(crate) const PATCH_TIE: f64 = 0.999;

/// What is left of a rigid motion on a patch of radius 1 is round-off below this, and needs no support.
pub(crate) const PATCH_LEAST_RIGID_MOTION: f64 = 1e-9;

/// The numberings of the cells' vertices under which the experiment is made, if an element is not symmetric. The proof
/// covers all of them.
pub(crate) const PATCH_NUMBERINGS: usize = 12;

// ---- Assembly, and whether a system has a mechanism -----------------------------------------------------------------

/// Jacobians of a cell that differ by less than this share of their size differ by round-off, and the cell is affine.
pub(crate) const UNIFORM_JACOBIAN_SPREAD: f64 = 1e-13;

/// A rounded element's mode whose largest value is outside this range is scaled to about 1, for the exact checks too.
pub(crate) const USUAL_SIZE_OF_A_ROUNDED_MODE: std::ops::Range<f64> = 0.2..5.0;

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

/// A null vector whose function stays below this share of its largest coefficient is the zero function. Round-off leaves
/// far less, and an internal mode of the least moderate size is a thousand times more.
pub(crate) const ZERO_FUNCTION_SHARE: f64 = 1e-6;

// ---- The rank, the modes and the masses of one cell -----------------------------------------------------------------

/// An entry or an eigenvalue of a cell's matrix is zero within this share of the matrix's Frobenius norm. Integration
/// and a symmetric eigensolver each err by a few epsilons of that norm.
pub(crate) const CELL_MATRIX_ROUND_OFF: f64 = 8.0 * f64::EPSILON;

/// An eigenvalue above the noise must be at least this many times the noise. One in between could be either zero or
/// not, and the rank is left undecided.
pub(crate) const EIGENVALUE_GAP_ABOVE_NOISE: f64 = 100.0;

/// A rigid motion depends on the earlier ones if no more than this share of it is left without them. That happens when
/// the unknowns are too few to tell the motions apart, and then only round-off is left.
pub(crate) const DEPENDENT_RIGID_MOTION_SHARE: f64 = 1e-9;

/// A unit motion without energy is rigid if its squared distance from the rigid motions is within this. The square is
/// found as 1 less a sum of squares, so it carries the round-off of 1, once for each term.
pub(crate) const RIGID_MODE_SQUARED_DISTANCE: f64 = 1e-12;

/// Rounded decimals add this many times their squared error to that: a rigid motion may be off by ten times the error.
pub(crate) const RIGID_MODE_ROUNDING_MARGIN: f64 = 100.0;

/// A row of the mass matrix sums to zero within this share of the sum of its entries' sizes. The rows of the vertices
/// of the six-node triangle cancel exactly, and must not count as positive by round-off.
pub(crate) const LUMPED_MASS_ROUND_OFF: f64 = 1e-13;

// ---- Whether a cell is degenerate or folded -------------------------------------------------------------------------

/// A cell is degenerate if its Jacobian is nowhere above this times (largest coordinate) * (size)^(dimension - 1).
/// Rounding the coordinates can give a flat cell a Jacobian of a few epsilons of that product; this is 18 of them.
pub(crate) const DEGENERATE_CELL_ROUND_OFF: f64 = 4e-15;

/// A Jacobian within this share of its largest value in the cell is taken for zero. It stands well above round-off,
/// so that the vertex of a quarter-point element is neither positive nor a fold.
pub(crate) const ZERO_JACOBIAN_SHARE: f64 = 1e-10;

/// A curve is straight, or a surface flat, if its tangent or normal leaves one direction by no more than this share of
/// its largest length. Only then has its Jacobian a sign, which a fold can change.
pub(crate) const FLAT_CELL_DEVIATION: f64 = 1e-9;

/// Past this degree of a Jacobian its Bernstein coefficients have too few digits, and its samples alone decide.
pub(crate) const HIGHEST_BOUNDED_JACOBIAN_DEGREE: usize = 24;

/// The search for a low Jacobian gives up, with none found, after this many boxes. It tries the lowest box first, so a
/// fold shows early; but a Jacobian that just clears the floor along a whole line would take boxes without end.
pub(crate) const MOST_BERNSTEIN_BOXES: usize = 2000;

// ---- Rates of convergence -------------------------------------------------------------------------------------------

/// An error in H1 has no rate below this many times the round-off of the solution, which differentiating magnifies.
pub(crate) const H1_RATE_ROUND_OFF_FACTOR: f64 = 10.0;

/// The same in H2. What the condition amplifies is a plate's smoothest mode, whose curvature on the unit square is some
/// 35 times its size.
pub(crate) const H2_RATE_ROUND_OFF_FACTOR: f64 = 100.0;

/// The round-off of a fine beam comes to near half of its estimate. An error this many times the estimate is good to a
/// few per cent, and so its rate to a tenth.
pub(crate) const PLATE_RATE_ROUND_OFF_MARGIN: f64 = 10.0;

/// A plate's condition grows as `n^4`. A benchmark gives no deflection of which round-off may be more than this share.
pub(crate) const LARGEST_ROUND_OFF_IN_A_DEFLECTION: f64 = 1e-5;

/// A measured rate this near to an order has settled there. Lagrange elements come that near on the default meshes.
pub(crate) const SETTLED_RATE: f64 = 0.1;

// ---- Meshes, and the problems that are solved on them ---------------------------------------------------------------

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

/// A point this far inside a piece, in its reference coordinates, is in no other for all rounding, and has hardly moved.
pub(crate) const DEPTH_WITHIN_A_PIECE: f64 = 64.0 * f64::EPSILON;

/// The turns, in radians, of a corner that may be part of a curve: more than the rounding of a straight side's
/// coordinates, and up to a little more than the 30 degrees of a circle of twelve sides. It decides only a hint.
pub(crate) const TURNS_OF_A_SLIGHT_CORNER: std::ops::Range<f64> = KINK_OF_ANY_STRAIGHT_SIDE..0.55;

/// A quarter of that circle has two such corners, which a polygon that is meant as one may well have too.
pub(crate) const FEWEST_CORNERS_OF_A_CURVE: usize = 3;

/// In degrees. Past a right angle, the moments at a corner of simply supported sides are infinite; up to this angle so
/// weakly that the deflection hardly suffers. It decides only a hint.
pub(crate) const WIDE_SIMPLY_SUPPORTED_CORNER: f64 = 100.0;

/// In degrees. At a corner beside a clamped side the moments vanish, but from about this angle only very near it, and
/// then not at all. It decides only a hint.
pub(crate) const WIDE_CLAMPED_CORNER: f64 = 125.0;

/// An inner side may stray from a curve by this share of its length. That of a hexagon in a circle seems to stray by
/// 0.144, and the diagonal across a right angle by 0.25.
pub(crate) const GREATEST_SAG_OF_A_CHORD: f64 = 0.15;

/// The same on a plate's boundary. A triangle in a circle seems to stray by 0.43, and a rung between two lines by far more.
pub(crate) const GREATEST_SAG_OF_AN_OUTER_CHORD: f64 = 0.5;

/// The steps to a side of the grid on which a kink is sought, in one, two and three dimensions. They are finer than the
/// meshes of a usual study of convergence.
pub(crate) const SAMPLES_FOR_A_KINK: [usize; 3] = [10_000, 200, 40];

/// An argument below this share of its greatest size is zero but for round-off, as `sin(pi*x)` is at 1.
pub(crate) const ZERO_SHARE_OF_AN_ARGUMENT: f64 = 1e-14;

/// The branch of data with a kink is chosen this share of the way to the middle of the side: past the rounding of a
/// file's nodes.
pub(crate) const STEP_ALONG_A_SIDE: f64 = 1e-4;

/// And this share of the way to the middle of the cell, which decides only if the kink runs along the side.
pub(crate) const STEP_INTO_A_CELL: f64 = 1e-7;

/// Two branches of data agree in a derivative if they differ by this share of its size nearby, as a rounded node explains.
pub(crate) const AGREEING_BRANCHES_SHARE: f64 = 1e-3;

/// Round-off of this share of a deflection reaches the digits that an engineer reads. It decides only a warning.
pub(crate) const NOTABLE_ROUND_OFF: f64 = 1e-4;

/// The roundings that assembling and evaluating leave in a solution, however well conditioned its matrix is.
pub(crate) const ROUNDINGS_IN_ANY_SOLUTION: f64 = 100.0;

/// The roundings of a solve that the matrix's condition amplifies, by one over its least scaled eigenvalue.
pub(crate) const ROUNDINGS_AMPLIFIED_BY_CONDITION: f64 = 4.0;

/// Entries of a mechanism this close to its largest tie with it, so that round-off does not choose the one named.
pub(crate) const MECHANISM_PEAK_TIE: f64 = 1e-6;
