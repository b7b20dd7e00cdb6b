//! The words for an element whose basis is built on each cell, and is checked on some of them.

use super::typeset::{in_pieces, polynomial_in};
use crate::analysis::check::{CheckId, Verdict};
use crate::analysis::finding::{Finding, Ground, PatchesFailed, Witness};
use crate::analysis::patch::PatchMesh;
use crate::analysis::sampled::{CellFault, FaultOnACell, PatchGist};
use crate::base::phrases::{counted, listed};
use crate::element::per_cell::{CellInSpace, SPACE_NAMES};
use crate::element::{Element, Function};
use crate::render::page::{Text, number, phrase};

/// The meaning of a pass that was found on so many cells.
pub(super) fn pass_on_cells(id: CheckId, cells: usize) -> String {
    let claim = match id {
        CheckId::Kronecker => "the unknowns determine a basis that is dual to them",
        CheckId::Independence => "that basis is independent",
        CheckId::PartitionOfUnity => "a constant is represented",
        CheckId::LinearCompleteness => "every linear field is represented",
        CheckId::Symmetry => return "the numbering of the vertices does not matter, exactly on a generic cell".into(),
        _ => "every value takes a positive share of a uniform load",
    };
    format!("{claim}, exactly on {}", counted(cells, "cell"))
}

/// The meaning of a pass that was found on so many pairs of cells.
pub(super) fn pass_on_pairs(id: CheckId, is_a_plate: bool, pairs: usize) -> String {
    let claim = match (id, is_a_plate) {
        (CheckId::Conformity, _) => "no value jumps",
        (CheckId::C1Conformity, _) => "no value and no slope jumps",
        (CheckId::IronsRazzaque, true) => "every jump of the gradient has integral 0",
        (CheckId::IronsRazzaque, false) => "every jump has integral 0",
        (_, true) => "every jump of a value or a normal derivative has two zeros",
        (_, false) => "every jump has two zeros",
    };
    format!("{claim}, exactly on {} of cells", counted(pairs, "pair"))
}

pub(super) fn fault_on_a_cell(element: &Element, FaultOnACell { cell, fault }: &FaultOnACell) -> Text {
    let text = element.text();
    let what = match fault {
        CellFault::Undetermined(unseen) => {
            phrase!["the unknowns do not determine the space: all of them vanish on ", function_on(cell, unseen)]
        }
        CellFault::FieldIsMissing { field, error } => {
            let field = polynomial_in(&SPACE_NAMES, field);
            phrase![field, " is not in the span; its interpolant is off by ", function_on(cell, error)]
        }
        CellFault::NotSymmetric { symmetry, unknown } => {
            format!("under {}, no function is that of {}", symmetry.describe(), text.describe(*unknown)).into()
        }
        CellFault::Kink(unknown) => kink_in_words(element, *unknown).into(),
        CellFault::LoadNotPositive { unknown, load } => {
            phrase![text.describe(*unknown), " takes the share ", number(load), " of a uniform load"]
        }
    };
    phrase![format!("on the {} {}, ", cell.cell, cell.outline()), what]
}

pub(super) fn kink_in_words(element: &Element, function: usize) -> String {
    format!("the slope of the function of {} jumps between the pieces of the cell", element.text().describe(function))
}

/// In x, y and z where it is a polynomial in those.
fn function_on(cell: &CellInSpace, function: &Function) -> Text {
    let (function, names) = cell.as_shown(function);
    in_pieces(function.pieces().iter().map(|piece| polynomial_in(names, piece)))
}

/// Such as `the distorted and parallel patches`.
pub(crate) fn patches_in_words(patches: &[PatchMesh]) -> String {
    let names: Vec<&str> = patches.iter().map(patch_name).collect();
    format!("the {} {}", listed(&names), if names.len() == 1 { "patch" } else { "patches" })
}

pub(crate) fn patch_name(patch: &PatchMesh) -> &'static str {
    match patch {
        PatchMesh::Distorted => "distorted",
        PatchMesh::Parallelogram => "parallelogram",
        PatchMesh::Crisscross => "crisscross",
        PatchMesh::Alternating => "alternating",
        PatchMesh::Parallel => "parallel",
        PatchMesh::Trapezoid => "trapezoid",
        PatchMesh::Rectangles => "rectangular",
        PatchMesh::File(_) => "given",
    }
}

/// Such as `fails the patch test on the distorted patch, and has no verdict on the parallel patch`.
pub(crate) fn gists_in_words(gists: &[(PatchMesh, PatchGist)]) -> String {
    let all_words = [
        (PatchGist::Fails, "fails the patch test"),
        (PatchGist::FailsOnlyC, "passes tests A and B, but not C,"),
        (PatchGist::Passes, "passes the patch test"),
        (PatchGist::NoVerdict, "has no verdict"),
    ];
    let mut clauses = Vec::new();
    for (wanted, words) in all_words {
        let patches: Vec<PatchMesh> =
            gists.iter().filter(|(_, gist)| *gist == wanted).map(|(mesh, _)| mesh.clone()).collect();
        if !patches.is_empty() {
            clauses.push(format!("{words} on {}", patches_in_words(&patches)));
        }
    }
    clauses.join(", and ")
}

impl PatchesFailed {
    pub(super) fn words(&self, element: &Element) -> String {
        let mut failing =
            self.gists.iter().filter(|(_, gist)| matches!(gist, PatchGist::Fails | PatchGist::FailsOnlyC));
        let first = failing.next().map_or("", |(mesh, _)| patch_name(mesh));
        let cause = self.loaded_interior_unknown.map_or(String::new(), |unknown| {
            let unknown = element.text().describe(unknown);
            format!("; the function of interior {unknown} takes a load on the boundary, which a mode would not")
        });
        format!("on the {first} patch it {}{cause}", self.first_failure)
    }
}

impl Verdict {
    /// What the patch tests of its own equation show. It reads on from `it`.
    pub(super) fn summary_of_samples(&self) -> String {
        if self.get(CheckId::Kronecker).pass == Some(false) {
            return "has no basis on some cells".to_owned();
        }
        match &self.get(self.own_patch_test()).finding {
            Finding::Holds(Ground::Patches(patches)) => {
                format!("passes the patch test on {}; not proved for every mesh", patches_in_words(patches))
            }
            Finding::Fails(Witness::Patches(patches)) => gists_in_words(&patches.gists),
            Finding::Fails(_) => "cannot be joined to a neighbour".to_owned(),
            _ => "has no verdict on the patch test".to_owned(),
        }
    }
}
