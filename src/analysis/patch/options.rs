//! What a patch test is asked.

use crate::element::Element;
use crate::fem::settings::{Physics, Settings};
use std::path::PathBuf;

/// The cells of a patch.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PatchMesh {
    /// MacNeal and Harder's irregular patch. An element that is only for rectangles takes `Rectangles` in its place.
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
    /// Without a physics, that of the element's file is tested, or else both Poisson's equation and elasticity.
    pub settings: Settings,
    /// A second element, to alternate with the first.
    pub with: Option<Element>,
    /// The degree of the polynomial fields; 1 by default. For a plate it is at least 2.
    pub order: u32,
    /// The patch.
    pub mesh: PatchMesh,
}

impl Default for PatchOptions {
    fn default() -> Self {
        Self { settings: Settings::default(), with: None, order: 1, mesh: PatchMesh::default() }
    }
}

impl PatchOptions {
    /// With the physics, the order and the mesh that the defaults stand for with these elements.
    pub(super) fn settled_for(&self, elements: &[Element]) -> Self {
        let mut settled = self.clone();
        settled.settings.physics = elements.iter().find_map(|element| self.settings.physics_for(element));
        settled.order = self.order.max(settled.order_of_the_equation());
        let needs_rectangles = elements.iter().any(|element| element.definition().is_only_for_rectangles());
        if needs_rectangles && self.mesh == PatchMesh::Distorted {
            settled.mesh = PatchMesh::Rectangles;
        }
        settled
    }

    /// That of the derivatives in the weak form. A field of this degree has a uniform flux, or uniform moments.
    pub(super) fn order_of_the_equation(&self) -> u32 {
        if self.settings.physics == Some(Physics::Plate) { 2 } else { 1 }
    }
}
