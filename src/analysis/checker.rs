//! Runs any one check of an element that merely maps. What several checks need is computed once.

use super::basis::{self, BasisFault};
use super::check_id::CheckId;
use super::finding::{Finding, Ground, Obstacle, Witness};
use super::gradients::wrong_derivatives;
use super::jump::{JumpTest, Jumps};
use super::patch::{HiddenDefects, PatchOptions, PatchOutcome, attempt_patch};
use super::proof::{CellClass, Company, HoldsOn, Proof, StabilityFinding, prove_for};
use super::valid_map::{MapValidity, map_validity};
use crate::base::error::Result;
use crate::base::thresholds::LARGEST_MATRIX_IN_CHECK;
use crate::element::{Element, Geometry};
use crate::fem::dof_handler::admit_together;
use crate::fem::settings::Physics;
use std::cell::OnceCell;
use std::sync::Arc;

pub(super) struct Checker<'a> {
    pub element: &'a Element,
    company: OnceCell<Company>,
    proof: OnceCell<Arc<Proof>>,
    poisson_patch: OnceCell<Result<PatchOutcome>>,
    elastic_patch: OnceCell<Result<PatchOutcome>>,
}

impl<'a> Checker<'a> {
    pub fn new(element: &'a Element) -> Self {
        Self {
            element,
            company: OnceCell::new(),
            proof: OnceCell::new(),
            poisson_patch: OnceCell::new(),
            elastic_patch: OnceCell::new(),
        }
    }

    pub fn run(&self, id: CheckId) -> Finding {
        if let Some(failure) = Finding::if_not_joined(self.element, id) {
            return failure;
        }
        match id {
            CheckId::Kronecker => self.of_the_basis(basis::kronecker),
            CheckId::Independence => self.of_the_basis(basis::independence),
            CheckId::PartitionOfUnity => self.of_the_basis(basis::partition_of_unity),
            CheckId::LinearCompleteness => self.of_the_basis(basis::linear_completeness),
            CheckId::Symmetry => self.of_the_basis(basis::symmetry),
            CheckId::PositiveLoads => self.of_the_basis(basis::positive_loads),
            CheckId::Conformity => self.of_the_jumps(JumpTest::Conformity),
            CheckId::IronsRazzaque => self.of_the_jumps(JumpTest::IronsRazzaque),
            CheckId::Patterson => self.of_the_jumps(JumpTest::Patterson),
            CheckId::PatchPoisson => self.of_the_patch(Physics::Poisson),
            CheckId::PatchElasticity => self.of_the_patch(Physics::Elasticity),
            CheckId::Gradients => self.of_the_gradients(),
            CheckId::ValidMap => self.of_the_map(),
            CheckId::EveryMesh => self.of_the_proof(),
            CheckId::FullOrder => self.of_the_order(),
            CheckId::C1Conformity | CheckId::PatchPlate => Finding::DoesNotApply,
        }
    }

    pub fn passes(&self, id: CheckId) -> bool {
        self.run(id).pass() == Some(true)
    }

    /// The jumps in a mesh of the element alone.
    pub fn jumps(&self) -> &Jumps {
        &self.company().jumps()[0]
    }

    /// Under the element's own geometry.
    pub fn proof(&self) -> &Arc<Proof> {
        self.proof.get_or_init(|| Arc::new(prove_for(self.company())))
    }

    fn company(&self) -> &Company {
        self.company.get_or_init(|| Company::new(std::slice::from_ref(self.element), None))
    }

    /// Tests A, B and C on the distorted patch, under the element's own geometry.
    pub fn patch(&self, physics: Physics) -> &Result<PatchOutcome> {
        let outcome = if physics == Physics::Poisson { &self.poisson_patch } else { &self.elastic_patch };
        let mut options = PatchOptions::default();
        options.settings.physics = Some(physics);
        let defects = match self.proof().holds_on {
            Some(HoldsOn::EveryMesh) => HiddenDefects::Excluded,
            _ => HiddenDefects::Possible,
        };
        outcome.get_or_init(|| attempt_patch(self.element, &options, defects))
    }

    fn of_the_basis(&self, find_fault: fn(&Element) -> Option<BasisFault>) -> Finding {
        Finding::exact(find_fault(self.element).map(Witness::Basis))
    }

    fn of_the_jumps(&self, test: JumpTest) -> Finding {
        if !test.applies_to(self.element.cell()) {
            return Finding::DoesNotApply;
        }
        match self.jumps().fault(test) {
            Some(fault) => Finding::Fails(Witness::Jump(fault)),
            None => Finding::Holds(Ground::Jumps(self.jumps().fewest_vanishing_moments())),
        }
    }

    fn of_the_gradients(&self) -> Finding {
        if self.element.definition().gradients.is_empty() {
            return Finding::DoesNotApply;
        }
        let wrong = wrong_derivatives(self.element);
        Finding::exact((!wrong.is_empty()).then_some(Witness::WrongDerivatives(wrong)))
    }

    fn of_the_map(&self) -> Finding {
        if self.element.definition().geometry != Geometry::Isoparametric {
            return Finding::DoesNotApply;
        }
        match map_validity(self.element) {
            MapValidity::Valid => Finding::Holds(Ground::Exact),
            MapValidity::Folds(fold) => Finding::Fails(Witness::Fold(fold)),
            MapValidity::Undecided => Finding::Undecided(Obstacle::SignOfTheJacobian),
        }
    }

    fn of_the_proof(&self) -> Finding {
        let holds = self.proof().holds_on == Some(HoldsOn::EveryMesh);
        Finding::exact((!holds).then(|| Witness::NotOnEveryMesh(self.proof().clone())))
    }

    /// An element whose span lacks the linear fields may still have the order 1, on its own map.
    fn of_the_order(&self) -> Finding {
        let proof = self.proof();
        let bounds = proof.order.affine;
        let full_order = self.element.degree().unwrap_or(0).max(1);
        if bounds.at_least.is_some_and(|order| order >= full_order) {
            Finding::Holds(Ground::Order(bounds))
        } else if bounds.at_most.is_some_and(|order| order < full_order) || matches!(proof.map, MapValidity::Folds(_)) {
            Finding::Fails(Witness::LowOrder(proof.clone()))
        } else {
            Finding::Undecided(Obstacle::OrderIsOpen(bounds))
        }
    }

    /// The patch may be too small to hold a mechanism that another mesh has.
    fn of_the_patch(&self, physics: Physics) -> Finding {
        if let Err(error) = admit_together(std::slice::from_ref(self.element)) {
            return Finding::Fails(Witness::CannotBeJoined(error));
        }
        match (self.experiment(physics), self.proof().stability_in(physics)) {
            (failure @ Finding::Fails(_), _) => failure,
            (_, StabilityFinding::Mechanism(mechanism)) => Finding::Fails(Witness::Mechanism(mechanism.clone())),
            (Finding::Undecided(_), _) if self.proof_covers_the_patch(physics) => Finding::Holds(Ground::Proof),
            (finding, _) => finding,
        }
    }

    fn experiment(&self, physics: Physics) -> Finding {
        let components = if physics == Physics::Poisson { 1 } else { self.element.cell().dimension() };
        let rows = components * self.element.exact_basis().function_count();
        if rows > LARGEST_MATRIX_IN_CHECK {
            return Finding::Undecided(Obstacle::TooLarge(rows));
        }
        let is_proved_stable = self.proof().stability_in(physics).is_stable() == Some(true);
        match self.patch(physics) {
            Ok(PatchOutcome::Decided(verdict)) => match verdict.failure() {
                Some(failure) => Finding::Fails(Witness::Patch(failure)),
                None => Finding::Holds(Ground::Experiment { is_proved_stable }),
            },
            Ok(PatchOutcome::Undecided(reason)) => Finding::Undecided(Obstacle::Patch(reason.clone())),
            Err(error) => Finding::Undecided(Obstacle::NotAssembled(error.clone())),
        }
    }

    /// Test A and stability give test B for a basis, and test C too if it conforms. The proof of stability is for exact
    /// integrals. The full rule has points enough to see any gradient, and any strain but on a distorted brick.
    fn proof_covers_the_patch(&self, physics: Physics) -> bool {
        let proof = self.proof();
        let is_proved =
            proof.holds_on == Some(HoldsOn::EveryMesh) && proof.stability_in(physics).is_stable() == Some(true);
        let is_a_conforming_basis = self.passes(CheckId::Independence) && self.passes(CheckId::Conformity);
        let cell = self.element.cell();
        let rule_sees_all = physics == Physics::Poisson || cell.is_simplex() || cell.dimension() == 2;
        is_proved && is_a_conforming_basis && rule_sees_all && self.company().has_vertex_maps(CellClass::General)
    }
}
