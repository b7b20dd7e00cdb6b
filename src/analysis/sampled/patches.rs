//! The patch tests on several patches, which stand in for a proof.

use crate::analysis::patch::{
    HiddenDefects, PatchFailure, PatchMesh, PatchOptions, PatchOutcome, PatchTest, attempt_patch,
};
use crate::base::error::Result;
use crate::cell::Cell;
use crate::element::Element;
use crate::fem::settings::Physics;
use rayon::prelude::*;

/// An element can pass on some meshes and fail on others, and no one patch shows which.
fn telling_patches(elements: &[&Element]) -> Vec<PatchMesh> {
    use PatchMesh::{Alternating, Crisscross, Distorted, Parallel, Rectangles, Trapezoid};
    if elements.iter().any(|element| element.definition().is_only_for_rectangles()) {
        vec![Rectangles]
    } else if elements.iter().all(|element| element.cell() == Cell::Triangle) {
        vec![Distorted, Parallel, Crisscross, Alternating]
    } else if elements[0].cell().dimension() == 2 {
        vec![Distorted, Parallel, Trapezoid]
    } else {
        vec![Distorted]
    }
}

/// The outcome on each of the telling patches, for one equation.
pub(crate) struct PatchSurvey(pub Vec<(PatchMesh, Result<PatchOutcome>)>);

/// What the three tests come to on one patch.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum PatchGist {
    Fails,
    /// Tests A and B hold, which is all that Irons asked. The fault is at a loaded boundary, or a mechanism.
    FailsOnlyC,
    Passes,
    NoVerdict,
}

impl PatchGist {
    pub fn of(outcome: &Result<PatchOutcome>) -> Self {
        let Ok(PatchOutcome::Decided(verdict)) = outcome else { return Self::NoVerdict };
        if verdict.pass {
            Self::Passes
        } else if verdict.results.iter().all(|result| result.pass || result.test == PatchTest::C.letter()) {
            Self::FailsOnlyC
        } else {
            Self::Fails
        }
    }
}

impl PatchSurvey {
    pub(in crate::analysis) fn of(element: &Element, partner: Option<&Element>, physics: Physics) -> Self {
        let on_patch = |mesh: PatchMesh| {
            let mut options = PatchOptions { mesh: mesh.clone(), with: partner.cloned(), ..PatchOptions::default() };
            options.settings.physics = Some(physics);
            (mesh, attempt_patch(element, &options, HiddenDefects::Possible))
        };
        let elements: Vec<&Element> = [element].into_iter().chain(partner).collect();
        Self(telling_patches(&elements).into_par_iter().map(on_patch).collect())
    }

    pub fn gists(&self) -> Vec<(PatchMesh, PatchGist)> {
        self.0.iter().map(|(mesh, outcome)| (mesh.clone(), PatchGist::of(outcome))).collect()
    }

    pub fn first_failure(&self) -> Option<PatchFailure> {
        self.0.iter().find_map(|(_, outcome)| match outcome {
            Ok(PatchOutcome::Decided(verdict)) => verdict.failure(),
            _ => None,
        })
    }
}
