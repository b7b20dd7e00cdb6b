//! All checks of one element, and the verdict that rests on some of them.

use super::basis;
use super::gradients::wrong_gradients;
use super::jump::Jumps;
use super::patch::{PatchOptions, PatchOutcome, attempt_patch};
use crate::base::choices::named_variants;
use crate::base::printable::shortened;
use crate::element::Element;
use crate::element::file::amended_elements;
use crate::fem::settings::Physics;
use serde::Serialize;
use std::sync::OnceLock;

/// A check. It parses from, and displays as, its id, such as `linear-completeness`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CheckId {
    /// Each function is 1 on its own unknown and 0 on the others.
    Kronecker,
    /// No function is a combination of the others.
    Independence,
    /// The functions of the unknowns sum to 1.
    PartitionOfUnity,
    /// All linear fields are in the span.
    LinearCompleteness,
    /// The basis does not depend on how the vertices are numbered.
    Symmetry,
    /// Every load is above zero.
    PositiveLoads,
    /// In a mesh of this element, no function jumps.
    Conformity,
    /// Every jump has integral zero.
    IronsRazzaque,
    /// Every jump has two distinct zeros on the closed edge.
    Patterson,
    /// Tests A, B and C on a distorted patch, for Poisson's equation.
    PatchPoisson,
    /// The same in elasticity.
    PatchElasticity,
    /// Each gradient that the file writes out is that of its function.
    Gradients,
}

named_variants!(CheckId, "check", {
    Kronecker => "kronecker", Independence => "independence", PartitionOfUnity => "partition-of-unity",
    LinearCompleteness => "linear-completeness", Symmetry => "symmetry", PositiveLoads => "positive-loads",
    Conformity => "conformity", IronsRazzaque => "irons-razzaque", Patterson => "patterson",
    PatchPoisson => "patch-poisson", PatchElasticity => "patch-elasticity", Gradients => "gradients",
});

const REQUIRED: [CheckId; 5] = [
    CheckId::Kronecker,
    CheckId::Independence,
    CheckId::PartitionOfUnity,
    CheckId::LinearCompleteness,
    CheckId::PatchPoisson,
];

/// Past this many rows in a cell's matrix, `check` leaves the patch test to the theory or to `patch`.
const LARGEST_ASSEMBLED: usize = 400;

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
    #[serde(skip)]
    pub(crate) is_undecided: bool,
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
}

/// Runs every check. The verdict rests on the first four, on `patch-poisson`, and on `gradients` if the file writes any.
///
/// ```
/// let verdict = patchlab::check(&patchlab::Element::load("T6")?);
/// verdict.assert_pass();
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn check(element: &Element) -> Verdict {
    let checker = Checker::new(element);
    let precision = element.precision();
    let mut verdict = Verdict {
        name: element.name().to_owned(),
        degree: element.degree(),
        pass: false,
        checks: CheckId::ALL.iter().map(|&id| checker.run(id)).collect(),
        digits: precision.digits,
        tolerance: precision.digits.map(|_| precision.tolerance),
        hints: element.hints().to_vec(),
    }
    .require(&required_checks(element));
    if let Some(failure) = verdict.checks.iter_mut().find(|check| check.required && check.pass == Some(false))
        && let Some(line) = line_that_makes_it_pass(element)
    {
        failure.detail += &format!("; the element passes with the line {line}");
    }
    verdict
}

fn required_checks(element: &Element) -> Vec<CheckId> {
    let has_gradients = !element.definition().gradients.is_empty();
    REQUIRED.into_iter().chain(has_gradients.then_some(CheckId::Gradients)).collect()
}

/// A file may fail only because it does not say how it is meant, as when its L1 is our L2.
fn line_that_makes_it_pass(element: &Element) -> Option<String> {
    let passes = |amended: &Element| {
        let checker = Checker::new(amended);
        amended.exact_basis().duality_defect().is_none()
            && required_checks(amended).into_iter().all(|id| checker.run(id).pass == Some(true))
    };
    amended_elements(element).find(|(_, amended)| passes(amended)).map(|(line, _)| line)
}

impl Verdict {
    /// The same results, with the verdict resting on these checks instead.
    #[must_use]
    pub fn require(mut self, ids: &[CheckId]) -> Self {
        self.checks.iter_mut().for_each(|check| check.required = ids.contains(&check.id));
        self.pass =
            self.checks.iter().all(|check| !check.required || (check.pass != Some(false) && !check.is_undecided));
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

    /// The checks worth a row: `gradients` has nothing to say of most files.
    pub(crate) fn shown_checks(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(|check| check.id != CheckId::Gradients || check.pass.is_some() || check.required)
    }

    pub(crate) fn failures(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(|check| check.required && check.pass == Some(false))
    }
}

pub(super) struct Checker<'a> {
    element: &'a Element,
    jumps: OnceLock<Jumps>,
}

impl<'a> Checker<'a> {
    pub fn new(element: &'a Element) -> Self {
        Self { element, jumps: OnceLock::new() }
    }

    pub fn run(&self, id: CheckId) -> Check {
        let element = self.element;
        let jumps = || self.jumps.get_or_init(|| Jumps::between(element, element));
        let result = |pass, detail: &str| Check {
            id,
            pass,
            detail: shortened(detail, 2000),
            required: false,
            is_undecided: false,
        };
        let (witness, meaning) = match id {
            CheckId::Kronecker => {
                (basis::kronecker(element), "each function is 1 on its own unknown and 0 on the others".to_owned())
            }
            CheckId::Independence => (
                basis::independence(element),
                format!("the span has dimension {}", element.exact_basis().function_count()),
            ),
            CheckId::PartitionOfUnity => (basis::partition_of_unity(element), "the functions sum to 1".to_owned()),
            CheckId::LinearCompleteness => {
                (basis::linear_completeness(element), "every linear field is represented".to_owned())
            }
            CheckId::Symmetry => (basis::symmetry(element), "the numbering of the vertices does not matter".to_owned()),
            CheckId::PositiveLoads => (basis::positive_loads(element), "every load is above zero".to_owned()),
            CheckId::Conformity => {
                (jumps().against_conformity(), "no function jumps between two such cells".to_owned())
            }
            CheckId::IronsRazzaque => (
                jumps().against_irons_razzaque(),
                if jumps().conforming { "there is no jump" } else { "every jump has integral 0" }.to_owned(),
            ),
            CheckId::Patterson if jumps().patterson.is_none() => {
                return result(None, "it applies only to the edges of plane cells");
            }
            CheckId::Patterson => (
                jumps().against_patterson().map(|witness| format!("{witness}; {}", jumps().moments_remark())),
                jumps().moments_remark(),
            ),
            CheckId::Gradients if element.definition().gradients.is_empty() => {
                return result(None, "the file writes no gradient");
            }
            CheckId::Gradients => {
                (wrong_gradients(element), "each written gradient is that of its function".to_owned())
            }
            CheckId::PatchPoisson | CheckId::PatchElasticity => match self.patch(id == CheckId::PatchElasticity) {
                Ok(witness) => (witness, "tests A, B and C hold on a distorted patch".to_owned()),
                Err(_) if self.passes_by_theorem(id) => {
                    (None, "by theorem, not assembled: it conforms and holds the map's functions".to_owned())
                }
                Err(reason) => {
                    return Check { is_undecided: true, ..result(None, &format!("undecided: {reason}")) };
                }
            },
        };
        result(Some(witness.is_none()), &witness.unwrap_or(meaning))
    }

    fn patch(&self, is_elastic: bool) -> Result<Option<String>, String> {
        let rows =
            self.element.exact_basis().function_count() * if is_elastic { self.element.cell().dimension() } else { 1 };
        if rows > LARGEST_ASSEMBLED {
            return Err(format!("a cell's matrix has {rows} rows, too many for `check`; run `patchlab patch`"));
        }
        let mut options = PatchOptions::default();
        options.settings.physics = Some(if is_elastic { Physics::Elasticity } else { Physics::Poisson });
        match attempt_patch(self.element, &options) {
            Ok(PatchOutcome::Decided(verdict)) => Ok(verdict.failure().map(|failure| failure.to_string())),
            Ok(PatchOutcome::Undecided(reason)) => Err(reason.to_string()),
            // The patch is sound, so what stops the test is a fault of the element.
            Err(error) => Ok(Some(error.message().to_owned())),
        }
    }

    /// A conforming space that holds the linear fields passes, if its rule leaves no mechanism. The full rule is exact
    /// on a simplex; on a box it has enough points to see any gradient, but perhaps not any strain.
    fn passes_by_theorem(&self, id: CheckId) -> bool {
        let (element, cell) = (self.element, self.element.cell());
        (id == CheckId::PatchPoisson || cell.is_simplex())
            && [CheckId::Kronecker, CheckId::Independence, CheckId::Conformity]
                .iter()
                .all(|&id| self.run(id).pass == Some(true))
            && cell.vertex_functions().iter().all(|function| element.exact_basis().reproduces(&function.clone().into()))
    }
}
