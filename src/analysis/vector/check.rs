//! All checks of one vector element, and the verdict that rests on some of them.

use super::cells::{OnACell, VectorScope};
use super::check_id::VectorCheckId;
use super::degree::{self, Holder, Reach};
use super::duality::Existence;
use super::finding::Finding;
use super::jump::{Obstacle, SobolevSpace, VectorJumps};
use super::singular::Singularity;
use super::{duality, symmetry};
use crate::element::vector::{Mapping, VectorElement};
use serde::Serialize;

/// The result of one check of a vector element.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct VectorCheck {
    /// Which check it is.
    pub id: VectorCheckId,
    /// `None` where it does not apply, or could not be decided.
    pub pass: Option<bool>,
    /// The witness of a failure, or what a pass means and on which cells it holds.
    pub detail: String,
    pub(crate) required: bool,
    #[serde(skip)]
    pub(crate) finding: Finding,
}

/// All that the `detail` of a check tells.
pub(crate) struct Detail<'a> {
    pub element: &'a VectorElement,
    pub finding: &'a Finding,
}

/// Every check of a vector element. Its `Display` is a table, fit for a snapshot.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct VectorVerdict {
    /// The element's name.
    pub name: String,
    /// Its mapping, which decides what the verdict rests on.
    pub mapping: Mapping,
    /// The highest `k` with all fields of degree `k` in the span, on simplices, parallelograms or parallelepipeds.
    pub degree: Option<u32>,
    /// The same for the divergences, or under the covariant mapping for the curls. The curls in space have the degree `k`
    /// if they hold all fields of that degree that are free of divergence.
    pub derivative_degree: Option<u32>,
    /// The smallest of the three spaces that holds the fields of a mesh; `None` too if the jumps could not be found.
    pub conforms_to: Option<SobolevSpace>,
    /// For which cells that is known. Samples are affine, and say nothing of bilinear or trilinear cells.
    pub conforms_to_on: Option<VectorScope>,
    /// Whether every required check that applies has passed.
    pub pass: bool,
    /// All checks, required or not.
    pub checks: Vec<VectorCheck>,
    pub(crate) hints: Vec<String>,
    #[serde(skip)]
    pub(crate) element: VectorElement,
    /// `None` if they could not be found.
    #[serde(skip)]
    pub(crate) jumps: Option<VectorJumps>,
}

/// Runs every check of a vector element. The verdict rests on `kronecker` and `constants`, and on what its mapping is for:
///
/// | mapping | is for | so it needs |
/// | --- | --- | --- |
/// | identity | H1 | `linear-completeness` and `irons-razzaque`: it may jump, with mean zero. On a box, `distorted-fields` too |
/// | contravariant, covariant | H(div), H(curl) | `derivative` and `conformity` |
///
/// A discontinuous element is judged in L2 alone, and needs no more.
///
/// ```
/// let verdict = patchlab::check_vector(&patchlab::VectorElement::load("nedelec-tetrahedron-1")?);
/// verdict.assert_pass();
/// assert_eq!((verdict.degree, verdict.derivative_degree), (Some(1), Some(1)));
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn check_vector(element: &VectorElement) -> VectorVerdict {
    let checker = Checker::new(element);
    let check = |&id: &VectorCheckId| {
        let finding = checker.run(id);
        let detail = Detail { element, finding: &finding }.to_string();
        VectorCheck { id, pass: finding.pass(), detail, required: false, finding }
    };
    let checks = VectorCheckId::ALL.iter().map(check).collect();
    let jumps = checker.jumps.ok();
    let unjudged = VectorVerdict {
        name: element.name().to_owned(),
        mapping: element.mapping(),
        degree: checker.fields.map_or_else(|_| element.degree(), |reach| reach.degree),
        derivative_degree: checker.derivatives.ok().and_then(|reach| reach.degree),
        conforms_to: jumps.as_ref().and_then(|jumps| jumps.conforms_to),
        conforms_to_on: jumps.as_ref().and_then(|jumps| jumps.conforms_to_on),
        pass: false,
        checks,
        hints: element.hints().to_vec(),
        element: element.clone(),
        jumps,
    };
    unjudged.require(&required_checks(element))
}

fn required_checks(element: &VectorElement) -> Vec<VectorCheckId> {
    use VectorCheckId::{
        Conformity, Constants, Derivative, DistortedFields, IronsRazzaque, Kronecker, LinearCompleteness,
    };
    if element.definition().is_discontinuous {
        vec![Kronecker, Constants]
    } else if element.mapping() == Mapping::Identity {
        let maps_to_distorted_cells = !element.cell().is_simplex() && !element.has_a_space_per_cell();
        let on_affine_cells = [Kronecker, Constants, LinearCompleteness, IronsRazzaque];
        on_affine_cells.into_iter().chain(maps_to_distorted_cells.then_some(DistortedFields)).collect()
    } else {
        vec![Kronecker, Constants, Derivative, Conformity]
    }
}

/// What several checks need.
struct Checker<'a> {
    element: &'a VectorElement,
    fields: OnACell<Reach>,
    derivatives: OnACell<Reach>,
    jumps: Result<VectorJumps, Obstacle>,
}

impl<'a> Checker<'a> {
    fn new(element: &'a VectorElement) -> Self {
        Self {
            element,
            fields: degree::on_affine_cells(element, Holder::Fields),
            derivatives: degree::on_affine_cells(element, Holder::derivative_for(element.mapping())),
            jumps: VectorJumps::between(element, element),
        }
    }

    fn run(&self, id: VectorCheckId) -> Finding {
        match id {
            VectorCheckId::Kronecker => self.of_duality(),
            VectorCheckId::Constants => at_least(0, &self.fields),
            VectorCheckId::LinearCompleteness => at_least(1, &self.fields),
            VectorCheckId::Derivative => at_least(0, &self.derivatives),
            VectorCheckId::Symmetry => match symmetry::symmetry(self.element) {
                Ok(outcome) => outcome.map_or_else(Finding::Asymmetric, Finding::Symmetric),
                Err(_) => Finding::NeedsABasis,
            },
            VectorCheckId::Conformity => {
                self.of_the_jumps(|jumps| Finding::Continuity(jumps.of_the_meant_part().clone()))
            }
            VectorCheckId::IronsRazzaque => self.of_the_jumps(|jumps| Finding::MeanOfTheJumps(jumps.whole.clone())),
            VectorCheckId::DistortedFields => {
                let needs_linear_fields = required_checks(self.element).contains(&VectorCheckId::LinearCompleteness);
                self.on_distorted_cells(Holder::Fields, needs_linear_fields.into())
            }
            VectorCheckId::DistortedDegree => {
                self.on_distorted_cells(Holder::Fields, degree_of(&self.fields).unwrap_or(0))
            }
            VectorCheckId::DistortedDerivative if self.element.mapping() == Mapping::Identity => Finding::DoesNotApply,
            VectorCheckId::DistortedDerivative => {
                // Divergences of a higher degree than the fields are a reserve for just such cells, and may be spent.
                let on_affine_cells = degree_of(&self.derivatives).min(degree_of(&self.fields));
                self.on_distorted_cells(Holder::derivative_for(self.element.mapping()), on_affine_cells.unwrap_or(0))
            }
        }
    }

    /// The jumps take cells under more numberings, and so may meet one without a basis too.
    fn of_duality(&self) -> Finding {
        if let Some(defect) = duality::of_written_functions(self.element) {
            return Finding::NotDual(defect);
        }
        Finding::Basis(match &self.jumps {
            Err(Obstacle::NoBasis(fault)) => Existence::Singular(Singularity::At(fault.clone())),
            _ => duality::existence(self.element),
        })
    }

    fn of_the_jumps(&self, finding: fn(&VectorJumps) -> Finding) -> Finding {
        match &self.jumps {
            Ok(jumps) => finding(jumps),
            Err(Obstacle::NoBasis(_)) => Finding::NeedsABasis,
            Err(obstacle) => Finding::NotComputed(obstacle.clone().into()),
        }
    }

    fn on_distorted_cells(&self, holder: Holder, needed: u32) -> Finding {
        if self.element.cell().is_simplex() {
            return Finding::DoesNotApply;
        }
        if self.element.has_a_space_per_cell() {
            return Finding::NoExactSpace;
        }
        let reach = degree::on_distorted_cells(self.element, holder);
        let on_affine_cells = degree_of(if holder == Holder::Fields { &self.fields } else { &self.derivatives });
        reach.map_or(Finding::NeedsABasis, |reach| Finding::DistortedDegree { reach, on_affine_cells, needed })
    }
}

fn degree_of(reach: &OnACell<Reach>) -> Option<u32> {
    reach.as_ref().ok().and_then(|reach| reach.degree)
}

fn at_least(needed: u32, reach: &OnACell<Reach>) -> Finding {
    reach.as_ref().map_or(Finding::NeedsABasis, |reach| Finding::Degree { reach: reach.clone(), needed })
}

impl VectorVerdict {
    /// The same results, with the verdict resting on these checks instead.
    #[must_use]
    pub fn require(mut self, ids: &[VectorCheckId]) -> Self {
        for check in &mut self.checks {
            check.required = ids.contains(&check.id);
        }
        let is_open = self.checks.iter().any(|check| check.required && check.finding.is_undecided());
        self.pass = !is_open && self.failures().next().is_none();
        self
    }

    /// The result of one check.
    pub fn get(&self, id: VectorCheckId) -> &VectorCheck {
        &self.checks[id as usize]
    }

    /// Panics, with every witness, unless the verdict is a pass.
    #[track_caller]
    pub fn assert_pass(&self) {
        assert!(self.pass, "the element does not pass\n\n{self}");
    }

    /// The checks that the verdict rests on, and that fail.
    pub(crate) fn failures(&self) -> impl Iterator<Item = &VectorCheck> {
        self.checks.iter().filter(|check| check.required && check.pass == Some(false))
    }

    /// The first of the checks that an element of its mapping needs which has not passed, whichever the verdict rests on.
    pub(crate) fn first_unmet_need(&self) -> Option<&VectorCheck> {
        required_checks(&self.element).into_iter().map(|id| self.get(id)).find(|check| check.pass != Some(true))
    }
}
