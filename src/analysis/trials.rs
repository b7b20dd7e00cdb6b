//! What a report shows of an element that has no proof: on each family of meshes, its patch tests and its convergence.

use super::converge::{Convergence, ConvergenceMesh, ConvergenceOptions, converge};
use super::patch::{PatchMesh, PatchOutcome, PatchVerdict};
use super::sampled::{PatchGist, PatchSurvey};
use crate::base::error::{Error, Result};
use crate::element::Element;
use rayon::prelude::*;

/// The element alone or beside a partner.
pub(crate) struct Trials {
    pub partner: Option<Element>,
    pub on_meshes: Vec<Trial>,
}

/// On one patch, and on finer and finer meshes of its kind.
pub(crate) struct Trial {
    pub patch: PatchMesh,
    pub gist: PatchGist,
    pub verdict: Result<PatchVerdict>,
    pub meshes: ConvergenceMesh,
    pub convergence: Result<Convergence>,
}

impl Trials {
    /// `admitted` says whether the elements are small enough for a study of convergence.
    pub(super) fn new(
        element: &Element,
        partner: Option<&Element>,
        survey: &PatchSurvey,
        solution: &str,
        admitted: &Result<()>,
    ) -> Self {
        let trial = |(patch, outcome): &(PatchMesh, Result<PatchOutcome>)| {
            let meshes = meshes_like(patch);
            let options = ConvergenceOptions {
                with: partner.cloned(),
                mesh: meshes,
                exact: vec![solution.to_owned()],
                ..ConvergenceOptions::default()
            };
            let convergence = admitted.clone().and_then(|()| converge(element, &options));
            Trial { patch: patch.clone(), gist: PatchGist::of(outcome), verdict: decided(outcome), meshes, convergence }
        };
        Self { partner: partner.cloned(), on_meshes: survey.0.par_iter().map(trial).collect() }
    }
}

fn decided(outcome: &Result<PatchOutcome>) -> Result<PatchVerdict> {
    match outcome {
        Ok(PatchOutcome::Decided(verdict)) => Ok(verdict.clone()),
        Ok(PatchOutcome::Undecided(reason)) => Err(Error::new(reason.to_string())),
        Err(error) => Err(error.clone()),
    }
}

fn meshes_like(patch: &PatchMesh) -> ConvergenceMesh {
    match patch {
        PatchMesh::Crisscross => ConvergenceMesh::Crisscross,
        PatchMesh::Alternating => ConvergenceMesh::Alternating,
        PatchMesh::Trapezoid => ConvergenceMesh::Trapezoid,
        PatchMesh::Distorted | PatchMesh::File(_) => ConvergenceMesh::Distorted,
        PatchMesh::Parallelogram | PatchMesh::Parallel | PatchMesh::Rectangles => ConvergenceMesh::Regular,
    }
}
