//! The words for what a check has found.

use super::basis_fault::basis_fault;
use super::jumps::{ONLY_FOR_PLANE_CELLS, moments_remark};
use super::wrong_derivatives::wrong_derivatives;
use crate::analysis::check::{CheckId, Detail};
use crate::analysis::finding::{Finding, Ground, Obstacle, Witness};
use crate::base::printable::shortened;
use crate::element::Element;
use std::fmt;

/// A witness of high degree would fill the screen.
const LONGEST_DETAIL: usize = 2000;

impl fmt::Display for Detail<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = match self.finding {
            Finding::Holds(ground) => meaning_of_a_pass(self.element, self.id, ground),
            Finding::Fails(found) => witness(self.element, found),
            Finding::DoesNotApply if self.id == CheckId::Gradients => "the file writes no gradient".to_owned(),
            Finding::DoesNotApply if self.id == CheckId::ValidMap => "the geometry is not isoparametric".to_owned(),
            Finding::DoesNotApply => ONLY_FOR_PLANE_CELLS.to_owned(),
            Finding::Undecided(obstacle) => format!("undecided: {obstacle}"),
        };
        f.write_str(&shortened(&words, LONGEST_DETAIL))?;
        match self.amendment {
            Some(line) => write!(f, "; the element passes with the line {line}"),
            None => Ok(()),
        }
    }
}

fn meaning_of_a_pass(element: &Element, id: CheckId, ground: &Ground) -> String {
    let words = match (id, ground) {
        (CheckId::Kronecker, _) => "each function is 1 on its own unknown and 0 on the others",
        (CheckId::Independence, _) => &format!("the span has dimension {}", element.exact_basis().function_count()),
        (CheckId::PartitionOfUnity, _) => "the functions sum to 1",
        (CheckId::LinearCompleteness, _) => "every linear field is represented",
        (CheckId::Symmetry, _) => "the numbering of the vertices does not matter",
        (CheckId::PositiveLoads, _) => "every load is above zero",
        (CheckId::Conformity, _) => "no function jumps between two such cells",
        (CheckId::IronsRazzaque, Ground::Jumps(Some(_))) => "every jump has integral 0",
        (CheckId::Patterson, Ground::Jumps(fewest_moments)) => &moments_remark(*fewest_moments),
        (CheckId::IronsRazzaque | CheckId::Patterson, _) => "there is no jump",
        (CheckId::PatchPoisson | CheckId::PatchElasticity, Ground::Theorem) => {
            "by theorem, not assembled: it conforms and holds the map's functions"
        }
        (CheckId::PatchPoisson | CheckId::PatchElasticity, _) => "tests A, B and C hold on a distorted patch",
        (CheckId::Gradients, _) => "each written gradient is that of its function",
        (CheckId::ValidMap, _) => "the map's Jacobian is positive all over an undistorted cell",
    };
    words.to_owned()
}

fn witness(element: &Element, witness: &Witness) -> String {
    match witness {
        Witness::Basis(fault) => basis_fault(element, fault),
        Witness::Jump(fault) => fault.to_string(),
        Witness::WrongDerivatives(derivatives) => wrong_derivatives(element, derivatives),
        Witness::Fold(fold) => fold.to_string(),
        Witness::Patch(failure) => failure.to_string(),
        Witness::CannotBeAssembled(error) => error.message().to_owned(),
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge(rows) => {
                write!(f, "a cell's matrix has {rows} rows, too many for `check`; run `patchlab patch`")
            }
            Self::Patch(reason) => write!(f, "{reason}"),
            Self::SignOfTheJacobian => {
                f.write_str("the map's Jacobian comes too near zero, or has too high a degree, to prove its sign")
            }
        }
    }
}
