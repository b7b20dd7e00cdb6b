//! The words for what a check has found.

use super::basis_fault::basis_fault;
use super::jumps::{ONLY_FOR_PLANE_CELLS, patterson_pass};
use super::proof::order_in_words;
use super::sampled::{fault_on_a_cell, pass_on_cells, pass_on_pairs, patches_in_words};
use super::wrong_derivatives::wrong_derivatives;
use crate::analysis::check::{Check, CheckId, Detail};
use crate::analysis::finding::{Finding, Ground, Obstacle, Witness};
use crate::analysis::proof::Proof;
use crate::analysis::valid_map::MapValidity;
use crate::base::printable::shortened;
use crate::element::Element;
use crate::render::page::{Text, command, phrase};
use std::fmt;

/// A witness of high degree would fill the screen.
const LONGEST_DETAIL: usize = 2000;

impl Check {
    /// Its `detail`, with the formulas typeset.
    pub(crate) fn words(&self) -> Text {
        self.facts().words()
    }
}

impl fmt::Display for Detail<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.words().fmt(f)
    }
}

impl Detail<'_> {
    fn words(&self) -> Text {
        let mut words = match self.finding {
            Finding::Holds(ground) => meaning_of_a_pass(self.element, self.id, ground).into(),
            Finding::Fails(found) => witness(self.element, found),
            Finding::DoesNotApply if self.id == CheckId::Gradients => "the file writes no gradient".into(),
            Finding::DoesNotApply if self.id == CheckId::ValidMap => "the geometry is not isoparametric".into(),
            Finding::DoesNotApply if self.id == CheckId::Patterson => ONLY_FOR_PLANE_CELLS.into(),
            Finding::DoesNotApply if self.element.is_a_plate() => {
                "it is a plate; `patch --physics` runs this test".into()
            }
            Finding::DoesNotApply => "only for a file with physics = \"plate\"".into(),
            Finding::Undecided(obstacle) => format!("undecided: {obstacle}").into(),
        };
        if words.text.chars().count() > LONGEST_DETAIL {
            words = shortened(&words.text, LONGEST_DETAIL).into();
        }
        match self.amendment {
            Some(line) => phrase![words, "; the element passes with the line ", line],
            None => words,
        }
    }
}

fn meaning_of_a_pass(element: &Element, id: CheckId, ground: &Ground) -> String {
    let words = match (id, ground) {
        (_, Ground::Cells(count)) => &pass_on_cells(id, *count),
        (_, Ground::Pairs(count)) => &pass_on_pairs(id, element.is_a_plate(), *count),
        (_, Ground::Patches(patches)) => &format!("tests A, B and C hold on {}", patches_in_words(patches)),
        (CheckId::C1Conformity | CheckId::PatchPlate, _) => unreachable!("a plate is checked on sample cells"),
        (CheckId::Kronecker, _) => "each function is 1 on its own unknown and 0 on the others",
        (CheckId::Independence, _) => &format!("the span has dimension {}", element.exact_basis().function_count()),
        (CheckId::PartitionOfUnity, _) => "the functions sum to 1",
        (CheckId::LinearCompleteness, _) => "every linear field is represented",
        (CheckId::Symmetry, _) => "the numbering of the vertices does not matter",
        (CheckId::PositiveLoads, _) => "every load is above zero",
        (CheckId::Conformity, _) => "no function jumps between two such cells",
        (CheckId::IronsRazzaque, Ground::Jumps(Some(_))) => "every jump has integral 0",
        (CheckId::Patterson, Ground::Jumps(fewest_moments)) => &patterson_pass(*fewest_moments),
        (CheckId::IronsRazzaque | CheckId::Patterson, _) => "there is no jump",
        (CheckId::PatchPoisson | CheckId::PatchElasticity, Ground::Proof) => {
            "not assembled, but proved for every mesh: it is consistent, stable and conforming"
        }
        (CheckId::PatchPoisson | CheckId::PatchElasticity, Ground::Experiment { is_proved_stable: false }) => {
            "tests A, B and C hold on a distorted patch; stability on other meshes is not proved"
        }
        (CheckId::PatchPoisson | CheckId::PatchElasticity, _) => "tests A, B and C hold on a distorted patch",
        (CheckId::Gradients, _) => "each written gradient is that of its function",
        (CheckId::ValidMap, _) => "the map's Jacobian is positive all over an undistorted cell",
        (CheckId::EveryMesh, _) => "test A is proved for every mesh, under all numberings",
        (CheckId::FullOrder, Ground::Order(bounds)) => &format!("{} on affine cells", order_in_words(bounds)),
        (CheckId::FullOrder, _) => "the order on affine cells is the degree",
    };
    words.to_owned()
}

fn witness(element: &Element, witness: &Witness) -> Text {
    match witness {
        Witness::Basis(fault) => basis_fault(element, fault),
        Witness::Jump(fault) => fault.words(),
        Witness::WrongDerivatives(derivatives) => wrong_derivatives(element, derivatives),
        Witness::Fold(fold) => fold.words(),
        Witness::Patch(failure) => failure.to_string().into(),
        Witness::Mechanism(mechanism) => mechanism.to_string().into(),
        Witness::CannotBeJoined(error) => error.message().into(),
        Witness::NotOnEveryMesh(proof) => not_on_every_mesh(proof),
        Witness::LowOrder(proof) => low_order(proof).into(),
        Witness::OnACell(fault) => fault_on_a_cell(element, fault),
        Witness::Patches(patches) => patches.words(element).into(),
    }
}

fn not_on_every_mesh(proof: &Proof) -> Text {
    if let MapValidity::Folds(fold) = &proof.map {
        return fold.words();
    }
    let Some(found) = &proof.counterexample else { return format!("test A holds {}", proof.scope()).into() };
    let scope = if proof.holds_on.is_some() { format!("it holds {}; ", proof.scope()) } else { String::new() };
    phrase![format!("{scope}on {} that ", found.mesh.outline()), command("patchlab prove"), " shows, ", found.words()]
}

fn low_order(proof: &Proof) -> String {
    let bounds = &proof.order.affine;
    match bounds.upper_theorem() {
        Some(theorem) => format!("{} on affine cells, by {theorem}", order_in_words(bounds)),
        None => "no order, since the map is not valid".to_owned(),
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge(rows) => {
                write!(f, "a cell's matrix has {rows} rows, too many for `check`; run `patchlab patch`")
            }
            Self::Patch(reason) => write!(f, "{reason}"),
            Self::NotAssembled(error) => write!(f, "the patch could not be assembled: {}", error.message()),
            Self::OrderIsOpen(bounds) => write!(f, "the theorems give only {} on affine cells", order_in_words(bounds)),
            Self::NoBasis(error) => f.write_str(error.message()),
            Self::NoTheorem => f.write_str("the basis is built on each cell, and nothing here is proved for all cells"),
            Self::SignOfTheJacobian => {
                f.write_str("the map's Jacobian comes too near zero, or has too high a degree, to prove its sign")
            }
        }
    }
}
