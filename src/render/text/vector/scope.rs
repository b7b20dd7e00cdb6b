//! For which cells a finding holds, in words.

use crate::analysis::vector::VectorScope;
use crate::base::phrases::counted;
use crate::cell::Cell;
use serde::{Serialize, Serializer};

impl VectorScope {
    /// Such as `on every mesh`.
    pub(crate) fn words(self, cell: Cell) -> String {
        let affine_cells = |count: usize| match cell {
            Cell::Quadrilateral => counted(count, "sample parallelogram"),
            Cell::Hexahedron => counted(count, "sample parallelepiped"),
            _ => counted(count, "sample cell"),
        };
        match self {
            Self::EveryMesh => "on every mesh".to_owned(),
            Self::Parallelograms => format!("on all {}", affine_noun(cell)),
            Self::Cells(count) => format!("on {}", affine_cells(count)),
            Self::Pairs(count) => format!("on {} of {}", counted(count, "sample pair"), affine_noun(cell)),
        }
    }

    /// The same, with a warning where it leaves out the boxes that are not affine.
    pub(super) fn words_with_their_limit(self, cell: Cell) -> String {
        if self == Self::EveryMesh || cell.is_simplex() {
            return self.words(cell);
        }
        format!("{}, which says nothing of {} cells", self.words(cell), distorted_kind(cell))
    }

    pub(crate) fn is_of_samples(self) -> bool {
        matches!(self, Self::Cells(_) | Self::Pairs(_))
    }

    /// For JSON.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::EveryMesh => "every mesh",
            Self::Parallelograms => "parallelograms",
            Self::Cells(_) | Self::Pairs(_) => "samples",
        }
    }
}

impl Serialize for VectorScope {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.key())
    }
}

fn affine_noun(cell: Cell) -> &'static str {
    match cell {
        Cell::Quadrilateral => "parallelograms",
        Cell::Hexahedron => "parallelepipeds",
        _ => "cells",
    }
}

/// What a box is whose sides are not parallel.
pub(super) fn distorted_kind(cell: Cell) -> &'static str {
    if cell.dimension() == 2 { "bilinear" } else { "trilinear" }
}

pub(super) const SAMPLES_ARE_NO_PROOF: &str =
    "What is said of samples is exact on them, and is not proved for other cells.";
