//! All checks of one element, and the verdict that rests on some of them.

pub use super::check_id::CheckId;
use super::checker::Checker;
use super::finding::{Finding, Obstacle, Witness};
use super::fits::Fits;
use super::jump::Jumps;
use super::proof::Proof;
use super::sampled::SampledChecker;
use crate::element::file::amended_elements;
use crate::element::{Element, Geometry, Purpose};
use serde::Serialize;
use std::sync::Arc;

/// All that convergence in L2 asks of a discontinuous element: a basis that holds the constants.
const IN_L2: [CheckId; 3] = [CheckId::Kronecker, CheckId::Independence, CheckId::PartitionOfUnity];

/// Every other verdict rests on these.
const OF_THE_BASIS: [CheckId; 4] =
    [CheckId::Kronecker, CheckId::Independence, CheckId::PartitionOfUnity, CheckId::LinearCompleteness];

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
    /// `None` if the basis is built on each cell, or is discontinuous.
    #[serde(skip)]
    pub(crate) proof: Option<Arc<Proof>>,
}

/// Runs every check. The verdict rests on the first four, on `patch-poisson` and `every-mesh`, on `gradients` if the file
/// writes any, and on `valid-map` if the geometry is isoparametric.
///
/// For a plate, `patch-plate` takes the place of `patch-poisson`. A basis that is built on each cell, as that of a plate
/// is, has no proof for every mesh: it is checked exactly on some cells, and tested on several patches.
///
/// A discontinuous element is judged in L2 alone: on the first three, and on `gradients`.
///
/// ```
/// let verdict = patchlab::check(&patchlab::Element::load("T6")?);
/// verdict.assert_pass();
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn check(element: &Element) -> Verdict {
    match SampledChecker::new(element) {
        Some(checker) => sampled_verdict(element, &checker),
        None => verdict(&Checker::new(element)),
    }
}

pub(super) fn verdict(checker: &Checker<'_>) -> Verdict {
    let element = checker.element;
    let mut verdict = Verdict::new(element, |id| checker.run(id), checker.jumps());
    verdict.proof = (!element.is_discontinuous()).then(|| checker.proof().clone());
    if let Some(first_failure) = verdict.checks.iter_mut().find(|check| check.fails_the_verdict()) {
        first_failure.word_with(line_that_makes_it_pass(element));
    }
    verdict
}

pub(super) fn sampled_verdict(element: &Element, checker: &SampledChecker<'_>) -> Verdict {
    Verdict::new(element, |id| checker.run(id), &checker.jumps)
}

fn required_checks(element: &Element) -> Vec<CheckId> {
    let definition = element.definition();
    let of_gradients = (!definition.gradients.is_empty()).then_some(CheckId::Gradients);
    if element.is_discontinuous() {
        return IN_L2.into_iter().chain(of_gradients).collect();
    }
    let mut required = OF_THE_BASIS.to_vec();
    required.extend(match definition.purpose {
        Purpose::Poisson => [CheckId::PatchPoisson].as_slice(),
        Purpose::Elasticity => &[CheckId::PatchPoisson, CheckId::PatchElasticity],
        Purpose::Plate => &[CheckId::PatchPlate],
    });
    required.extend((!element.is_built_per_cell()).then_some(CheckId::EveryMesh));
    required.extend(of_gradients);
    required.extend((definition.geometry == Geometry::Isoparametric).then_some(CheckId::ValidMap));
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
        match self.finding {
            Finding::DoesNotApply => self.id != CheckId::Patterson,
            Finding::Undecided(Obstacle::NoTheorem) => self.id != CheckId::EveryMesh,
            // One row says it for all the checks that need a mesh.
            Finding::Fails(Witness::CannotBeJoined(_)) if self.element.is_discontinuous() => {
                self.id != CheckId::PatchPoisson
            }
            _ => false,
        }
    }

    fn fails_the_verdict(&self) -> bool {
        self.required && self.pass == Some(false)
    }

    fn allows_a_pass(&self) -> bool {
        !self.required || (self.pass != Some(false) && !self.is_undecided())
    }
}

impl Verdict {
    fn new(element: &Element, run: impl Fn(CheckId) -> Finding, jumps: &Jumps) -> Self {
        let precision = element.precision();
        let unjudged = Self {
            name: element.name().to_owned(),
            degree: element.degree(),
            pass: false,
            checks: CheckId::ALL.iter().map(|&id| Check::new(element, id, run(id))).collect(),
            digits: precision.digits,
            tolerance: precision.digits.map(|_| precision.tolerance),
            hints: element.hints().to_vec(),
            fits: jumps.fits.clone(),
            proof: None,
        };
        unjudged.require(&required_checks(element))
    }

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

    /// The checks worth a row: some, such as `gradients` and `patch-plate`, have nothing to say of most files.
    pub(crate) fn shown_checks(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(|check| check.required || !check.has_nothing_to_say())
    }

    pub(crate) fn is_of_a_discontinuous_element(&self) -> bool {
        self.checks[0].element.is_discontinuous()
    }

    /// The patch test of the equation that the element is meant for.
    pub(crate) fn own_patch_test(&self) -> CheckId {
        match self.checks[0].element.definition().purpose {
            Purpose::Poisson => CheckId::PatchPoisson,
            Purpose::Elasticity => CheckId::PatchElasticity,
            Purpose::Plate => CheckId::PatchPlate,
        }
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
