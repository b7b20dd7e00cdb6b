//! What the patch tests of a vector element found.

use super::fields::PatchField;
use crate::analysis::mixed::method::{FieldMethod, FieldPhysics};
use crate::analysis::patch::PatchMesh;
use crate::base::thresholds::{PATCH_NEVER_ROUND_OFF, PATCH_ROUND_OFF, PATCH_TIE};
use crate::mesh::CellLabel;
use serde::Serialize;

/// The results of the patch tests of a vector element. Its `Display` holds no round-off.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FieldPatchVerdict {
    /// Whether both have passed.
    pub pass: bool,
    /// The name of the scalar element of mixed Poisson.
    pub pair: Option<String>,
    /// Tests A and B.
    pub results: Vec<FieldPatchResult>,
    /// Whether both pass on the patch of parallelograms or parallelepipeds. It is tried when a box fails on other cells.
    pub passes_on_parallelograms: Option<bool>,
    #[serde(skip)]
    pub(crate) method: FieldMethod,
    #[serde(skip)]
    pub(crate) mesh: PatchMesh,
    #[serde(skip)]
    pub(crate) order: u32,
}

/// One test, over all its polynomial fields and all numberings of the patch.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FieldPatchResult {
    /// The equation.
    pub physics: FieldPhysics,
    /// `A`: the space holds each field. `B`: the solution from its boundary data is that field.
    pub test: char,
    /// Whether the error is only round-off.
    pub pass: bool,
    /// Whether round-off could be the cause of its not passing.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub undecided: bool,
    /// The largest root mean square of an error, with the patch scaled into the unit box; `None` if nothing was solved.
    pub error: Option<f64>,
    /// The witness of a failure: the field and its error, or the modes of a singular system.
    pub detail: String,
    #[serde(skip)]
    pub(crate) witness: FieldWitness,
    /// Of each field.
    #[serde(skip)]
    pub(crate) errors: Vec<(PatchField, f64)>,
}

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    Pass,
    Undecided,
    Fail,
}

/// Its words are made in `render/text/mixed/`.
#[derive(Clone, Copy, Debug)]
pub(crate) enum FieldWitness {
    None,
    /// The field differs from its interpolant.
    NotHeld {
        field: PatchField,
        error: f64,
        dimension: usize,
    },
    WrongSolution {
        field: PatchField,
        error: f64,
        dimension: usize,
    },
    /// This cell has no basis once it is turned by some angle.
    CannotTurn(CellLabel),
    /// So many independent scalars act on no flux.
    Singular(usize),
    /// An error that is too large to pass, and that round-off may explain.
    Doubtful,
    /// The system could not be solved, and is not known to be singular.
    IllConditioned,
}

/// What one test measured on one numbering.
pub(super) enum Measurement {
    CannotTurn(CellLabel),
    /// The error of each field, and how much of it round-off could explain.
    Errors {
        errors: Vec<(PatchField, f64)>,
        noise: f64,
    },
    Unsolved {
        scalar_modes: usize,
    },
}

impl FieldPatchResult {
    pub(super) fn new(physics: FieldPhysics, test: char, dimension: usize, measurement: Measurement) -> Self {
        let (witness, errors) = match measurement {
            Measurement::CannotTurn(cell) => (FieldWitness::CannotTurn(cell), Vec::new()),
            Measurement::Unsolved { scalar_modes: 0 } => (FieldWitness::IllConditioned, Vec::new()),
            Measurement::Unsolved { scalar_modes } => (FieldWitness::Singular(scalar_modes), Vec::new()),
            Measurement::Errors { errors, noise } => (witness_among(&errors, noise, test, dimension), errors),
        };
        Self {
            physics,
            test,
            pass: witness.standing() == Standing::Pass,
            undecided: witness.standing() == Standing::Undecided,
            error: errors.iter().map(|&(_, error)| error).reduce(f64::max),
            detail: witness.to_string(),
            witness,
            errors,
        }
    }
}

/// The worst of the fields of the lowest degree that clearly fail.
fn witness_among(errors: &[(PatchField, f64)], noise: f64, test: char, dimension: usize) -> FieldWitness {
    if errors.iter().all(|&(_, error)| error <= PATCH_ROUND_OFF) {
        return FieldWitness::None;
    }
    let failing = errors.iter().filter(|&&(_, error)| error > noise.max(PATCH_NEVER_ROUND_OFF));
    let lowest_degree = failing.clone().map(|(field, _)| field.power().degree()).min();
    let mut simplest = failing.filter(|(field, _)| Some(field.power().degree()) == lowest_degree);
    let largest = simplest.clone().map(|&(_, error)| error).fold(0.0, f64::max);
    match simplest.find(|&&(_, error)| error >= PATCH_TIE * largest) {
        None => FieldWitness::Doubtful,
        Some(&(field, error)) if test == 'A' => FieldWitness::NotHeld { field, error, dimension },
        Some(&(field, error)) => FieldWitness::WrongSolution { field, error, dimension },
    }
}

impl FieldWitness {
    pub fn standing(self) -> Standing {
        match self {
            Self::None => Standing::Pass,
            Self::Doubtful | Self::IllConditioned => Standing::Undecided,
            Self::NotHeld { .. } | Self::WrongSolution { .. } | Self::CannotTurn(_) | Self::Singular(_) => {
                Standing::Fail
            }
        }
    }
}

impl FieldPatchVerdict {
    /// The worst of its tests'.
    pub(crate) fn standing(&self) -> Standing {
        self.results.iter().map(|result| result.witness.standing()).max().unwrap_or(Standing::Pass)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Monomial;

    #[test]
    fn an_error_that_round_off_could_explain_decides_nothing() {
        let standing =
            |error, noise| witness_among(&[(PatchField::Potential(Monomial::ONE), error)], noise, 'B', 2).standing();
        assert_eq!(standing(1e-12, 1e-3), Standing::Pass);
        assert_eq!(standing(1e-7, 0.0), Standing::Undecided);
        assert_eq!(standing(1e-4, 1e-3), Standing::Undecided);
        assert_eq!(standing(f64::NAN, 0.0), Standing::Undecided);
        assert_eq!(standing(1e-4, 1e-8), Standing::Fail);
    }
}
