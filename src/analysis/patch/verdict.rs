//! The verdict, from the findings of all experiments.
//!
//! One clear failure anywhere is a failure, whatever error follows it. Without one, one undecided test anywhere leaves
//! no verdict.

use super::finding::{PatchTest, PatchWitness, Standing, TestFinding, Undecided};
use super::layout::Fit;
use super::options::PatchOptions;
use super::picture::Picture;
use super::plate_errors::FieldErrors;
use crate::base::error::{Error, Result};
use crate::element::Element;
use crate::fem::settings::Physics;
use serde::Serialize;

pub(crate) enum PatchOutcome {
    Decided(PatchVerdict),
    Undecided(Undecided),
}

/// The results of the patch tests. Its `Display` holds no round-off.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PatchVerdict {
    /// Whether all have passed.
    pub pass: bool,
    /// Tests A, B and C for each physics.
    pub results: Vec<PatchResult>,
    #[serde(skip)]
    pub(crate) title: String,
}

/// One test, over all polynomial fields of the order.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PatchResult {
    /// The equation.
    pub physics: Physics,
    /// `A`, `B` or `C`.
    pub test: char,
    /// Whether the error is only round-off. Beside a test that clearly fails, another may be undecided: that is no
    /// pass, and its detail starts with `undecided`.
    pub pass: bool,
    /// The largest error, relative to its field's size; `None` if the system is singular, or too ill-conditioned
    /// to solve.
    pub error: Option<f64>,
    /// The witness of a failure: the field and its error, the mechanism, or the dependence of the functions.
    pub detail: String,
    /// For tests B and C of a plate: the errors of each field that bends it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    fields: Vec<FieldErrors>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) undecided: bool,
    #[serde(skip)]
    which: PatchTest,
    #[serde(skip)]
    pub(crate) witness: PatchWitness,
    #[serde(skip)]
    pub(crate) picture: Picture,
}

/// The tests that clearly fail, and the witness of the first.
#[derive(Clone, Debug)]
pub(crate) struct PatchFailure {
    /// Never empty.
    pub tests: Vec<PatchTest>,
    pub witness: PatchWitness,
}

/// What was tested.
pub(crate) struct PatchTitle<'a> {
    pub elements: &'a [Element],
    pub options: &'a PatchOptions,
    pub fit: Fit,
}

impl PatchVerdict {
    /// With the tests of another equation on the same patch.
    pub(in crate::analysis) fn followed_by(&self, other: &Self) -> Self {
        let results = [self.results.as_slice(), &other.results].concat();
        Self { pass: self.pass && other.pass, results, title: self.title.clone() }
    }

    /// `None` for a pass.
    pub(crate) fn failure(&self) -> Option<PatchFailure> {
        let witness = self.clear_failures().next()?.witness.clone();
        Some(PatchFailure { tests: self.clear_failures().map(|result| result.which).collect(), witness })
    }

    /// The result that is most worth drawing: a failure of B or C, or else the first test C. It is never undecided.
    pub(crate) fn most_telling(&self) -> &PatchResult {
        let wrong_solution = self.clear_failures().find(|result| result.which != PatchTest::A);
        let passed_c = self.results.iter().find(|result| result.which == PatchTest::C && result.pass);
        wrong_solution.or(passed_c).or(self.clear_failures().next()).unwrap_or(&self.results[0])
    }

    fn clear_failures(&self) -> impl Iterator<Item = &PatchResult> {
        self.results.iter().filter(|result| result.witness.standing() == Standing::Failure)
    }
}

impl PatchResult {
    pub(crate) fn has_dependent_functions(&self) -> bool {
        matches!(self.witness, PatchWitness::Dependence(_))
    }

    fn new(physics: Physics, finding: TestFinding) -> Self {
        let TestFinding { test, error, witness, picture, plate } = finding;
        Self {
            physics,
            test: test.letter(),
            pass: witness.standing() == Standing::Pass,
            error,
            detail: witness.to_string(),
            // These are measured on cells whose bases the test has already built.
            fields: plate.and_then(|solutions| solutions.errors().ok()).unwrap_or_default(),
            undecided: witness.standing() == Standing::Undecided,
            which: test,
            witness,
            picture,
        }
    }
}

/// The worst finding so far of each test of each physics.
#[derive(Default)]
pub(super) struct Tally {
    worst: Vec<(Physics, TestFinding)>,
    first_undecided: Option<Undecided>,
}

impl Tally {
    pub fn add(&mut self, physics: Physics, findings: impl IntoIterator<Item = TestFinding>) {
        for finding in findings {
            if let PatchWitness::Undecided(reason) = &finding.witness {
                self.first_undecided.get_or_insert_with(|| reason.clone());
            }
            match self.worst.iter_mut().find(|(of, kept)| *of == physics && kept.test == finding.test) {
                None => self.worst.push((physics, finding)),
                Some((_, kept)) if is_worse(&finding, kept) => *kept = finding,
                Some(_) => {}
            }
        }
    }

    /// The first reason why a test was undecided, unless some test has clearly failed.
    pub fn reason_for_no_verdict(&self) -> Option<Undecided> {
        if self.a_failure().is_some() { None } else { self.first_undecided.clone() }
    }

    pub fn all_pass(&self) -> bool {
        self.worst.iter().all(|(_, finding)| finding.witness.standing() == Standing::Pass)
    }

    pub fn all_fail(&self) -> bool {
        self.worst.iter().all(|(_, finding)| finding.witness.standing() == Standing::Failure)
    }

    /// A field that does not solve the equations is the solution of neither B nor C. It fails A if it leaves a residual.
    /// A test that has failed already keeps its witness.
    pub fn overrule(&mut self, exact: PatchWitness) {
        for (_, finding) in &mut self.worst {
            let fails = finding.test != PatchTest::A || exact.is_a_residual();
            if fails && finding.witness.standing() != Standing::Failure {
                finding.witness = exact.clone();
            }
        }
    }

    fn a_failure(&self) -> Option<&TestFinding> {
        self.worst.iter().map(|(_, finding)| finding).find(|finding| finding.witness.standing() == Standing::Failure)
    }

    /// An error has ended the experiments. Failures stand, but no test has passed them all. Without a failure the error
    /// is handed back.
    pub fn stop_after_a_failure(&mut self, all_physics: impl Iterator<Item = Physics>, error: Error) -> Result<()> {
        let Some(picture) = self.a_failure().map(|failure| failure.picture.clone()) else { return Err(error) };
        let witness = PatchWitness::Undecided(Undecided::Stopped(error));
        let unfinished = |test| TestFinding::unsolved(test, witness.clone(), picture.clone());
        for physics in all_physics {
            self.add(physics, PatchTest::ALL.map(unfinished));
        }
        Ok(())
    }

    pub fn into_outcome(self, title: &PatchTitle<'_>) -> PatchOutcome {
        if let Some(reason) = self.reason_for_no_verdict() {
            return PatchOutcome::Undecided(reason);
        }
        PatchOutcome::Decided(self.into_verdict(title))
    }

    /// With the undecided tests among the others.
    pub fn into_verdict(self, title: &PatchTitle<'_>) -> PatchVerdict {
        let results: Vec<PatchResult> =
            self.worst.into_iter().map(|(physics, finding)| PatchResult::new(physics, finding)).collect();
        let pass = results.iter().all(|result| result.pass);
        PatchVerdict { pass, results, title: title.to_string() }
    }
}

/// A failure is worse than no decision, and that is worse than a pass. Among failures the first is kept, so that
/// round-off never chooses the witness.
fn is_worse(new: &TestFinding, kept: &TestFinding) -> bool {
    match (new.witness.standing(), kept.witness.standing()) {
        (Standing::Pass, Standing::Pass) => {
            (new.witness.needs_moments_at_the_ends(), new.error)
                > (kept.witness.needs_moments_at_the_ends(), kept.error)
        }
        (of_new, of_kept) => of_new > of_kept,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fem::dof_handler::DofHandler;
    use crate::fem::field::Field;
    use std::sync::Arc;

    /// Sums up experiments, each written as three marks: `+` for a pass, `-` for a failure and `?` for no decision.
    /// The verdict is written in the same way.
    fn summed_up(experiments: &[&str]) -> Option<String> {
        let element = Element::load("T3").unwrap();
        let dof_handler = Arc::new(DofHandler::on_unit_grid(&element, 1));
        let mesh = dof_handler.mesh.clone();
        let field = Field { dof_handler, values: vec![1.0; 4] };
        let finding = |(test, mark)| {
            let witness = match mark {
                '+' => PatchWitness::Exact { digits: None, edge_slope: None },
                '-' => PatchWitness::Mechanism(field.as_mechanism(&mesh)),
                _ => PatchWitness::Undecided(Undecided::IllConditioned { test }),
            };
            let picture = Picture { mesh: mesh.clone(), field: field.clone(), exact: None };
            TestFinding::unsolved(test, witness, picture)
        };
        let mut tally = Tally::default();
        for marks in experiments {
            let tests = [PatchTest::A, PatchTest::B, PatchTest::C];
            tally.add(Physics::Poisson, tests.into_iter().zip(marks.chars()).map(finding));
        }
        let title = PatchTitle { elements: &[element], options: &PatchOptions::default(), fit: Fit::NotNeeded };
        let PatchOutcome::Decided(verdict) = tally.into_outcome(&title) else { return None };
        assert_eq!(verdict.pass, verdict.failure().is_none());
        assert!(!verdict.most_telling().undecided);
        let mark = |result: &PatchResult| match (result.pass, result.undecided) {
            (true, _) => '+',
            (false, true) => '?',
            (false, false) => '-',
        };
        Some(verdict.results.iter().map(mark).collect())
    }

    #[test]
    fn a_clear_failure_stands_before_or_after_an_undecided_test() {
        assert_eq!(summed_up(&["-+?"]).unwrap(), "-+?");
        assert_eq!(summed_up(&["+-+", "+?+"]).unwrap(), "+-+");
        assert_eq!(summed_up(&["+?+", "+-+"]).unwrap(), "+-+");
    }

    #[test]
    fn an_undecided_test_is_never_a_pass() {
        assert_eq!(summed_up(&["+++", "+++"]).unwrap(), "+++");
        assert_eq!(summed_up(&["+++", "++?", "+++"]), None);
        assert_eq!(summed_up(&["+++", "-+?", "+++"]).unwrap(), "-+?");
    }
}
