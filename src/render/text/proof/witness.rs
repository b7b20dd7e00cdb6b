//! The words for a counterexample, and for what is known of mechanisms.

use crate::algebra::Number;
use crate::analysis::proof::{
    CellFunction, Counterexample, Defect, ExactMechanism, ExactMesh, SearchedMesh, StabilityFinding, Tie,
};
use crate::base::phrases::{brief, counted, join};
use crate::cell::Cell;
use crate::fem::equation::AXES;
use crate::render::page::{Text, decimal, number, phrase};
use crate::render::text::typeset::{equation, polynomial_in, symbol, tuple_text};
use std::collections::BTreeMap;
use std::fmt;

/// A longer number comes from a mesh in floating point, and is shown as a decimal.
const LONGEST_FRACTION: usize = 40;

impl Counterexample {
    /// Such as `the field u = x leaves the residual 1/6 at mode m1 of cell 1`.
    pub(crate) fn words(&self) -> Text {
        let field = phrase!["the field ", equation("u", polynomial_in(&AXES, &self.field.into()))];
        let at = point_in_words(&self.position());
        match &self.defect {
            Defect::Residual { at: unknown, residual } => {
                let unknown = self.mesh.describe(*unknown);
                phrase![field, " leaves the residual ", short(residual), " at ", unknown, ", at ", at]
            }
            Defect::NotReproduced { cell, error, .. } => {
                let has_modes = self.mesh.element_on(*cell).exact_basis().mode_count() > 0;
                let modes = if has_modes { ", and no modes make that up" } else { "" };
                let side = if *error > Number::zero() { "low" } else { "high" };
                let miss = phrase![" is too ", side, " by ", short(&error.abs())];
                phrase!["the interpolant of ", field, miss, " at ", at, format!(" in cell {}{modes}", cell + 1)]
            }
            Defect::AlteredByTheCorrection { cell, axis, error, .. } => {
                let need = format!(" needs the modes of cell {}", cell + 1);
                let change = phrase!["takes ", short(error), " from its derivative by ", symbol(AXES[*axis])];
                phrase![field, need, ", and Taylor's correction ", change, " at ", at]
            }
        }
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.words().fmt(f)
    }
}

fn short(value: &Number) -> Text {
    let exact = number(value);
    let near = value.to_f64();
    if exact.text.len() <= LONGEST_FRACTION || !near.is_normal() {
        exact
    } else {
        phrase!["about ", decimal(brief(near))]
    }
}

fn point_in_words(point: &[Number]) -> Text {
    const LONGEST_COORDINATE: usize = 12;
    let coordinate = |x: &Number| Some(number(x)).filter(|exact| exact.text.len() <= LONGEST_COORDINATE);
    tuple_text(point.iter().map(|x| coordinate(x).unwrap_or_else(|| decimal(brief(x.to_f64())))))
}

impl ExactMesh {
    /// Such as `node 3 of cell 1`, with the element's name if there are two.
    pub(crate) fn describe(&self, CellFunction { cell, function }: CellFunction) -> String {
        let element = self.element_on(cell);
        let whose = if self.elements.len() > 1 { format!(" ({})", element.label()) } else { String::new() };
        format!("{} of cell {}{whose}", element.text().describe(function), cell + 1)
    }

    /// Such as `2 quadrilaterals and 4 triangles`.
    pub(crate) fn outline(&self) -> String {
        let mut counts: BTreeMap<Cell, usize> = BTreeMap::new();
        for cell in 0..self.cells.len() {
            *counts.entry(self.reference_cell(cell)).or_default() += 1;
        }
        let worded = |(cell, count): (Cell, usize)| counted(count, cell.name()).replace("hedrons", "hedra");
        join(counts.into_iter().map(worded), " and ")
    }
}

impl fmt::Display for ExactMechanism {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cells = self.mesh.outline();
        let mesh = match self.which {
            SearchedMesh::Grid(_) if self.mesh.cells.len() == 1 => "one free, undistorted cell".to_owned(),
            SearchedMesh::Grid(_) => format!("a free regular grid of {cells}"),
            SearchedMesh::DistortedPatch => "the free distorted patch".to_owned(),
        };
        let motions = counted(self.motions, "zero-energy mode");
        let rigid = match self.rigid_motions {
            0 => "none is".to_owned(),
            1 => "only 1 is".to_owned(),
            count => format!("only {count} are"),
        };
        write!(f, "a mechanism: {mesh} has {motions}, and {rigid} rigid")
    }
}

impl fmt::Display for StabilityFinding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tie = match self {
            Self::Mechanism(mechanism) => return write!(f, "{mechanism}"),
            Self::Open { was_searched: true } => {
                return f.write_str("no theorem applies; regular grids and the distorted patch have no mechanism");
            }
            Self::Open { was_searched: false } => return f.write_str("no theorem applies, and no search was made"),
            Self::Proved(Tie::Conformity) => "no function jumps",
            Self::Proved(Tie::VanishingMoments) => "the jumps' vanishing moments tie neighbours together",
            Self::Proved(Tie::SharedUnknowns) => "the shared unknowns tie neighbours together",
        };
        write!(f, "a cell's kernel is rigid, and {tie}")
    }
}
