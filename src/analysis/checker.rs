//! Runs any one check of an element. What several checks need is computed once.

use super::basis::{self, BasisFault};
use super::check_id::CheckId;
use super::finding::{Finding, Ground, Obstacle, Witness};
use super::gradients::wrong_derivatives;
use super::jump::{JumpTest, Jumps};
use super::patch::{PatchOptions, PatchOutcome, attempt_patch};
use super::valid_map::{MapValidity, map_validity};
use crate::base::error::Result;
use crate::base::thresholds::LARGEST_MATRIX_IN_CHECK;
use crate::element::{Element, Geometry};
use crate::fem::settings::Physics;
use std::cell::OnceCell;

pub(super) struct Checker<'a> {
    pub element: &'a Element,
    jumps: OnceCell<Jumps>,
    poisson_patch: OnceCell<Result<PatchOutcome>>,
    elastic_patch: OnceCell<Result<PatchOutcome>>,
}

impl<'a> Checker<'a> {
    pub fn new(element: &'a Element) -> Self {
        Self { element, jumps: OnceCell::new(), poisson_patch: OnceCell::new(), elastic_patch: OnceCell::new() }
    }

    pub fn run(&self, id: CheckId) -> Finding {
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
        }
    }

    pub fn passes(&self, id: CheckId) -> bool {
        self.run(id).pass() == Some(true)
    }

    /// The jumps in a mesh of the element alone.
    pub fn jumps(&self) -> &Jumps {
        self.jumps.get_or_init(|| Jumps::between(self.element, self.element))
    }

    /// Tests A, B and C on the distorted patch, under the element's own geometry.
    pub fn patch(&self, physics: Physics) -> &Result<PatchOutcome> {
        let outcome = if physics == Physics::Poisson { &self.poisson_patch } else { &self.elastic_patch };
        let mut options = PatchOptions::default();
        options.settings.physics = Some(physics);
        outcome.get_or_init(|| attempt_patch(self.element, &options))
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

    fn of_the_patch(&self, physics: Physics) -> Finding {
        let components = if physics == Physics::Poisson { 1 } else { self.element.cell().dimension() };
        let rows = components * self.element.exact_basis().function_count();
        if rows > LARGEST_MATRIX_IN_CHECK {
            return self.by_theorem_or_undecided(physics, Obstacle::TooLarge(rows));
        }
        match self.patch(physics) {
            Ok(PatchOutcome::Decided(verdict)) => match verdict.failure() {
                Some(failure) => Finding::Fails(Witness::Patch(failure)),
                None => Finding::Holds(Ground::Experiment),
            },
            Ok(PatchOutcome::Undecided(reason)) => {
                self.by_theorem_or_undecided(physics, Obstacle::Patch(reason.clone()))
            }
            Err(error) => Finding::Fails(Witness::CannotBeAssembled(error.clone())),
        }
    }

    /// A conforming space that holds the linear fields passes, if its rule leaves no mechanism. The full rule is exact
    /// on a simplex; on a box it has enough points to see any gradient, but perhaps not any strain.
    fn by_theorem_or_undecided(&self, physics: Physics, obstacle: Obstacle) -> Finding {
        let leaves_no_mechanism = physics == Physics::Poisson || self.element.cell().is_simplex();
        if leaves_no_mechanism && self.is_a_conforming_basis() && self.holds_the_linear_fields() {
            return Finding::Holds(Ground::Theorem);
        }
        Finding::Undecided(obstacle)
    }

    fn is_a_conforming_basis(&self) -> bool {
        self.passes(CheckId::Kronecker) && self.passes(CheckId::Independence) && self.passes(CheckId::Conformity)
    }

    /// On any cell of a mesh, a linear field is a combination of the vertex functions.
    fn holds_the_linear_fields(&self) -> bool {
        let mut vertex_functions = self.element.cell().vertex_functions().into_iter();
        vertex_functions.all(|function| self.element.exact_basis().reproduces(&function.into()))
    }
}
