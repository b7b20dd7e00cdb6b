//! Runs any one check of an element whose basis is built on each cell.

use super::compare::trace;
use super::faults::{FaultOnACell, SampledBases};
use super::patches::{PatchGist, PatchSurvey};
use crate::algebra::Polynomial;
use crate::analysis::check_id::CheckId;
use crate::analysis::finding::{Finding, Ground, Obstacle, PatchesFailed, Witness};
use crate::analysis::jump::{JumpTest, Jumps};
use crate::analysis::patch::PatchOutcome;
use crate::element::{Element, Function};
use crate::fem::dof_handler::admit_together;
use crate::fem::settings::Physics;
use std::cell::OnceCell;

pub(in crate::analysis) struct SampledChecker<'a> {
    element: &'a Element,
    bases: SampledBases<'a>,
    pub jumps: Jumps,
    /// For Poisson's equation, elasticity and plates.
    surveys: [OnceCell<PatchSurvey>; 3],
}

impl<'a> SampledChecker<'a> {
    /// `None` for an element that merely maps.
    pub fn new(element: &'a Element) -> Option<Self> {
        let bases = SampledBases::of(element)?;
        Some(Self { element, bases, jumps: Jumps::between(element, element), surveys: Default::default() })
    }

    pub fn run(&self, id: CheckId) -> Finding {
        if let Some(failure) = Finding::if_not_joined(self.element, id) {
            return failure;
        }
        let is_a_plate = self.element.is_a_plate();
        match id {
            CheckId::Kronecker | CheckId::Independence => self.on_cells(self.bases.unisolvence()),
            CheckId::PartitionOfUnity => self.on_cells(self.bases.partition_of_unity()),
            CheckId::LinearCompleteness => self.on_cells(self.bases.linear_completeness()),
            CheckId::Symmetry => self.on_cells(self.bases.symmetry()),
            CheckId::PositiveLoads => self.on_cells(self.bases.positive_loads()),
            CheckId::Conformity => self.on_pairs(JumpTest::Conformity),
            CheckId::IronsRazzaque => self.on_pairs(JumpTest::IronsRazzaque),
            CheckId::Patterson => self.on_pairs(JumpTest::Patterson),
            CheckId::C1Conformity if is_a_plate => match self.bases.smoothness() {
                Some(kink) => self.on_cells(Some(kink)),
                None => self.on_pairs(JumpTest::SmoothConformity),
            },
            CheckId::PatchPlate if is_a_plate => self.on_patches(Physics::Plate),
            CheckId::PatchPoisson if !is_a_plate => self.on_patches(Physics::Poisson),
            CheckId::PatchElasticity if !is_a_plate => self.on_patches(Physics::Elasticity),
            CheckId::EveryMesh | CheckId::FullOrder => Finding::Undecided(Obstacle::NoTheorem),
            CheckId::C1Conformity
            | CheckId::PatchPlate
            | CheckId::PatchPoisson
            | CheckId::PatchElasticity
            | CheckId::Gradients
            | CheckId::ValidMap => Finding::DoesNotApply,
        }
    }

    pub fn survey(&self, physics: Physics) -> &PatchSurvey {
        let slot = match physics {
            Physics::Poisson => &self.surveys[0],
            Physics::Plate => &self.surveys[2],
            _ => &self.surveys[1],
        };
        slot.get_or_init(|| PatchSurvey::of(self.element, None, physics))
    }

    fn on_cells(&self, fault: Option<FaultOnACell>) -> Finding {
        match fault {
            Some(fault) => Finding::Fails(Witness::OnACell(Box::new(fault))),
            None => Finding::Holds(Ground::Cells(self.bases.count())),
        }
    }

    fn on_pairs(&self, test: JumpTest) -> Finding {
        if !test.applies_to(self.element.cell()) {
            return Finding::DoesNotApply;
        }
        match (self.jumps.fault(test), self.jumps.obstacle()) {
            (Some(fault), _) => Finding::Fails(Witness::Jump(fault)),
            (None, Some(error)) => Finding::Undecided(Obstacle::NoBasis(error.clone())),
            (None, None) => Finding::Holds(Ground::Pairs(self.jumps.sampled_pairs().unwrap_or(0))),
        }
    }

    fn interior_unknown_with_a_trace(&self) -> Option<usize> {
        let cell = self.element.cell();
        let has_a_trace = |function: &Function| {
            cell.facets().any(|facet| !trace(function, cell, facet).iter().all(Polynomial::is_zero))
        };
        let mut with_functions = self.element.unknowns().iter().zip(self.element.exact_basis().functions());
        with_functions.position(|(unknown, function)| unknown.entity == cell.interior() && has_a_trace(function))
    }

    /// One clear failure is a failure. Without one, one patch without a verdict leaves none.
    fn on_patches(&self, physics: Physics) -> Finding {
        if let Err(error) = admit_together(std::slice::from_ref(self.element)) {
            return Finding::Fails(Witness::CannotBeJoined(error));
        }
        let survey = self.survey(physics);
        if let Some(first_failure) = survey.first_failure() {
            let gists = survey.gists();
            let fails_only_c = gists.iter().all(|(_, gist)| *gist != PatchGist::Fails);
            let loaded_interior_unknown = self.interior_unknown_with_a_trace().filter(|_| fails_only_c);
            return Finding::Fails(Witness::Patches(PatchesFailed { gists, first_failure, loaded_interior_unknown }));
        }
        for (_, outcome) in &survey.0 {
            match outcome {
                Ok(PatchOutcome::Decided(_)) => {}
                Ok(PatchOutcome::Undecided(reason)) => return Finding::Undecided(Obstacle::Patch(reason.clone())),
                Err(error) => return Finding::Undecided(Obstacle::NotAssembled(error.clone())),
            }
        }
        Finding::Holds(Ground::Patches(survey.0.iter().map(|(mesh, _)| mesh.clone()).collect()))
    }
}
