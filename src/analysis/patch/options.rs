//! What a patch test is asked.

use crate::element::Element;
use crate::fem::settings::Settings;
use std::path::PathBuf;

/// The cells of a patch.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PatchMesh {
    /// MacNeal and Harder's irregular patch.
    #[default]
    Distorted,
    /// Unequal parallelograms or parallelepipeds.
    Parallelogram,
    /// A Gmsh or Abaqus file.
    File(PathBuf),
    /// Two by two squares, each cut in four by its diagonals. For triangles only.
    Crisscross,
    /// Four by four squares, whose diagonals alternate like a chessboard. For triangles only.
    Alternating,
    /// Four by four equal parallelograms. For triangles they are all cut alike, so the edges have three directions.
    Parallel,
    /// Four by four congruent trapezoids, which triangles halve.
    Trapezoid,
    /// Unequal intervals, rectangles or bricks along the axes. For triangles they are all cut alike.
    Rectangles,
}

/// What to test. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PatchOptions {
    /// Without a physics, both Poisson's equation and elasticity are tested.
    pub settings: Settings,
    /// A second element, to alternate with the first.
    pub with: Option<Element>,
    /// The degree of the polynomial fields; 1 by default.
    pub order: u32,
    /// The patch.
    pub mesh: PatchMesh,
}

impl Default for PatchOptions {
    fn default() -> Self {
        Self { settings: Settings::default(), with: None, order: 1, mesh: PatchMesh::default() }
    }
}
