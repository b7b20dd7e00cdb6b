//! The sizes past which input is refused. `docs/input.md` lists them for users.

pub(crate) const FILE_BYTES: u64 = 4 << 20;
pub(crate) const NESTING: usize = 200;
pub(crate) const DEGREE: u32 = 40;
pub(crate) const ELEMENT_UNKNOWNS: usize = 1_000;
pub(crate) const DIGITS: u64 = 2_000;
pub(crate) const AXIS_POINTS: usize = 10_000;
pub(crate) const RULE_POINTS: usize = 10_000_000;
pub(crate) const PROBLEM_UNKNOWNS: usize = 20_000_000;
pub(crate) const PARAMETERS: usize = 20;
/// The dimension of a design's space, and the open coefficients of its nodal bases. Exact work on more takes minutes.
pub(crate) const DESIGN_SPACE: usize = 350;
pub(crate) const DESIGN_AMPLITUDES: usize = 1_000;
/// The dimension of the family in which a repair seeks the nearest basis.
pub(crate) const REPAIR_FREEDOM: usize = 80;
/// The dimension of a space that is solved on each cell, counted on all its pieces before any constraint.
pub(crate) const SPACE_PER_CELL: usize = 150;
/// In the exported code of a vector element. Its routine in C holds as many on the stack.
pub(crate) const EXPORTED_COEFFICIENTS: usize = 250_000;
/// The total degree of a space in the affine frame. On a distorted box it becomes the degree along each axis, and exact
/// work on more takes minutes.
pub(crate) const AFFINE_DEGREE_IN_THE_PLANE: u32 = 8;
pub(crate) const AFFINE_DEGREE_IN_SPACE: u32 = 4;
pub(crate) const CONSTRAINTS: usize = 50;
pub(crate) const HELPERS: usize = 1_000;
/// Each further independent root doubles the length of an exact number.
pub(crate) const INDEPENDENT_ROOTS: u32 = 6;
/// Products of terms that multiplying out may take, besides an allowance for each character read.
pub(crate) const EXPANSION_WORK: u64 = 2_000_000;
