//! All checks of one element, and the verdict that rests on some of them.

pub use super::check_id::CheckId;
use super::checker::Checker;
use super::finding::Finding;
use super::fits::Fits;
use super::proof::Proof;
use crate::element::file::amended_elements;
use crate::element::{Element, Geometry};
use serde::Serialize;
use std::sync::Arc;

const REQUIRED: [CheckId; 6] = [
    CheckId::Kronecker,
    CheckId::Independence,
    CheckId::PartitionOfUnity,
    CheckId::LinearCompleteness,
    CheckId::PatchPoisson,
    CheckId::EveryMesh,
];

/// The result of one check.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// Which check it is.
    pub id: CheckId,
    /// `None` where it does not apply, or could not be decided.
    pub pass: Option<bool>,
    /// The witness of a failure, or what a pass means. It holds no round-off.
    pub detail: String,
    pub(crate) required: bool,
    /// What `pass` and `detail` say, as data.
    #[serde(skip)]
    pub(crate) finding: Finding,
    #[serde(skip)]
    pub(crate) element: Element,
    /// A line with which the element's file would pass.
    #[serde(skip)]
    amendment: Option<String>,
}

/// All that the `detail` of a check tells. Its words are made in `render/text/finding.rs`.
pub(crate) struct Detail<'a> {
    pub element: &'a Element,
    pub id: CheckId,
    pub finding: &'a Finding,
    /// A line with which the element's file would pass.
    pub amendment: Option<&'a str>,
}

/// Every check of an element. Its `Display` is a table, fit for a snapshot.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// The element's name.
    pub name: String,
    /// As [`Element::degree`] gives it.
    pub degree: Option<u32>,
    /// Whether every required check that applies has passed.
    pub pass: bool,
    /// All checks, required or not.
    pub checks: Vec<Check>,
    /// If the element has rounded decimals: the significant digits to which the checks are decided.
    pub digits: Option<u8>,
    /// The largest defect in a function's value that those digits explain.
    pub(crate) tolerance: Option<f64>,
    pub(crate) hints: Vec<String>,
    /// For a transition element, which is judged where like sides meet.
    pub(crate) fits: Option<Fits>,
    #[serde(skip)]
    pub(crate) proof: Arc<Proof>,
}

/// Runs every check. The verdict rests on the first four, on `patch-poisson` and `every-mesh`, on `gradients` if the file
/// writes any, and on `valid-map` if the geometry is isoparametric.
///
/// ```
/// let verdict = patchlab::check(&patchlab::Element::load("T6")?);
/// verdict.assert_pass();
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn check(element: &Element) -> Verdict {
    verdict(&Checker::new(element))
}

pub(super) fn verdict(checker: &Checker<'_>) -> Verdict {
    let element = checker.element;
    let precision = element.precision();
    let checks = CheckId::ALL.iter().map(|&id| Check::new(element, id, checker.run(id))).collect();
    let unjudged = Verdict {
        name: element.name().to_owned(),
        degree: element.degree(),
        pass: false,
        checks,
        digits: precision.digits,
        tolerance: precision.digits.map(|_| precision.tolerance),
        hints: element.hints().to_vec(),
        fits: checker.jumps().fits.clone(),
        proof: checker.proof().clone(),
    };
    let mut verdict = unjudged.require(&required_checks(element));
    if let Some(first_failure) = verdict.checks.iter_mut().find(|check| check.fails_the_verdict()) {
        first_failure.word_with(line_that_makes_it_pass(element));
    }
    verdict
}

fn required_checks(element: &Element) -> Vec<CheckId> {
    let has_gradients = !element.definition().gradients.is_empty();
    let is_isoparametric = element.definition().geometry == Geometry::Isoparametric;
    let mut required = REQUIRED.to_vec();
    required.extend(has_gradients.then_some(CheckId::Gradients));
    required.extend(is_isoparametric.then_some(CheckId::ValidMap));
    required
}

/// A file may fail only because it does not say how it is meant, as when its L1 is our L2.
fn line_that_makes_it_pass(element: &Element) -> Option<String> {
    for (line, amended) in amended_elements(element) {
        let checker = Checker::new(&amended);
        if required_checks(&amended).into_iter().all(|id| checker.passes(id)) {
            return Some(line);
        }
    }
    None
}

impl Check {
    fn new(element: &Element, id: CheckId, finding: Finding) -> Self {
        let mut check = Self {
            id,
            pass: finding.pass(),
            detail: String::new(),
            required: false,
            finding,
            element: element.clone(),
            amendment: None,
        };
        check.word_with(None);
        check
    }

    fn word_with(&mut self, amendment: Option<String>) {
        self.amendment = amendment;
        self.detail = self.facts().to_string();
    }

    pub(crate) fn facts(&self) -> Detail<'_> {
        Detail { element: &self.element, id: self.id, finding: &self.finding, amendment: self.amendment.as_deref() }
    }

    pub(crate) fn is_undecided(&self) -> bool {
        matches!(self.finding, Finding::Undecided(_))
    }

    fn has_nothing_to_say(&self) -> bool {
        matches!(self.id, CheckId::Gradients | CheckId::ValidMap) && matches!(self.finding, Finding::DoesNotApply)
    }

    fn fails_the_verdict(&self) -> bool {
        self.required && self.pass == Some(false)
    }

    fn allows_a_pass(&self) -> bool {
        !self.required || (self.pass != Some(false) && !self.is_undecided())
    }
}

impl Verdict {
    /// The same results, with the verdict resting on these checks instead.
    #[must_use]
    pub fn require(mut self, ids: &[CheckId]) -> Self {
        for check in &mut self.checks {
            check.required = ids.contains(&check.id);
        }
        self.pass = self.checks.iter().all(Check::allows_a_pass);
        self
    }

    /// The result of one check.
    pub fn get(&self, id: CheckId) -> &Check {
        &self.checks[id as usize]
    }

    /// Panics, with every witness, unless the verdict is a pass.
    #[track_caller]
    pub fn assert_pass(&self) {
        assert!(self.pass, "the element does not pass\n\n{self}");
    }

    /// The checks worth a row: `gradients` and `valid-map` have nothing to say of most files.
    pub(crate) fn shown_checks(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(|check| check.required || !check.has_nothing_to_say())
    }

    /// The checks that the verdict rests on.
    pub(crate) fn required(&self) -> Vec<CheckId> {
        self.checks.iter().filter(|check| check.required).map(|check| check.id).collect()
    }

    /// The checks that the verdict rests on, and that could not be decided.
    pub(crate) fn open_questions(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(|check| check.required && check.is_undecided())
    }

    pub(crate) fn failures(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(|check| check.fails_the_verdict())
    }
}
