//! The families of meshes on which convergence is measured.

use crate::analysis::proof::CellClass;
use crate::base::choices::named_variants;
use crate::base::error::{Result, refuse};
use crate::element::Element;
use crate::element::per_cell::not_a_rectangle;
use crate::mesh::cutting::Cutting;
use crate::mesh::generate::{Boxes, GridSize, admit_plane_cells, admit_triangles};

/// A family of meshes of the unit interval, square or cube.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConvergenceMesh {
    /// Equal boxes. For triangles, each square is cut from lower left to upper right.
    #[default]
    Regular,
    /// The interior nodes are moved, by as much of a cell at every level.
    Distorted,
    /// Each square is cut in four by its diagonals. For triangles only.
    Crisscross,
    /// The diagonals alternate like a chessboard, and the one at the origin rises. For triangles only.
    Alternating,
    /// Congruent trapezoids, which triangles halve. For plane cells, and an even number of them to a side.
    Trapezoid,
}

named_variants!(ConvergenceMesh, "mesh", {
    Regular => "regular" | "diagonal", Distorted => "distorted",
    Crisscross => "crisscross" | "criss-cross", Alternating => "alternating", Trapezoid => "trapezoid",
});

impl ConvergenceMesh {
    /// Refuses elements and levels for which the family has no mesh.
    pub(in crate::analysis) fn admit(self, elements: &[Element], levels: &[usize]) -> Result<()> {
        let needs_rectangles = elements.iter().map(Element::definition).find(|one| one.is_only_for_rectangles());
        if let Some(definition) = needs_rectangles.filter(|_| matches!(self, Self::Distorted | Self::Trapezoid)) {
            return Err(not_a_rectangle(definition).within(format!("the mesh `{self}`")));
        }
        match self {
            Self::Regular | Self::Distorted => Ok(()),
            Self::Crisscross | Self::Alternating => admit_triangles(self.name(), elements),
            Self::Trapezoid => {
                admit_plane_cells(self.name(), elements)?;
                if let Some(odd) = levels.iter().find(|&&n| n % 2 == 1) {
                    refuse!("the mesh `{self}` needs an even number of cells to a side, and one level is {odd}");
                }
                Ok(())
            }
        }
    }

    pub(in crate::analysis) fn boxes(self, dimension: usize, n: usize) -> Boxes {
        let boxes = match self {
            Self::Regular | Self::Crisscross | Self::Alternating => Boxes::unit(dimension, n),
            Self::Distorted => Boxes::distorted(dimension, n),
            Self::Trapezoid => Boxes::trapezoids(n),
        };
        boxes.with_cutting(self.cutting())
    }

    pub(super) fn size(self, n: usize) -> GridSize {
        GridSize { boxes_to_a_side: n as u64, cutting: self.cutting() }
    }

    /// The smallest class that holds all its cells. On simplices the classes are the same.
    pub(super) fn cell_class(self) -> CellClass {
        match self {
            Self::Regular | Self::Crisscross | Self::Alternating => CellClass::Affine,
            Self::Distorted | Self::Trapezoid => CellClass::General,
        }
    }

    fn cutting(self) -> Cutting {
        match self {
            Self::Regular | Self::Distorted | Self::Trapezoid => Cutting::Short,
            Self::Crisscross => Cutting::Crisscross,
            Self::Alternating => Cutting::Alternating,
        }
    }
}
