//! Everything that a report shows of an element. A part that cannot be computed keeps its reason.

use super::benchmark::{Benchmark, BenchmarkResults, benchmark_with};
use super::check::{Verdict, check, sampled_verdict, verdict};
use super::checker::Checker;
use super::converge::{Convergence, ConvergenceOptions, converge};
use super::design::{RepairAdvice, repair_advice};
use super::family::{Conditions, conditions};
use super::jump::{Jumps, jumps};
use super::models::{Models, NamedLoads, built_in_twin, models};
use super::patch::{PatchOptions, PatchOutcome, PatchVerdict, patch};
use super::proof::{Proof, ProofOptions, prove};
use super::sampled::{PatchSurvey, SampledChecker};
use super::spectrum::{Spectrum, spectrum};
use super::stiffness::{Stiffness, stiffness};
use super::trials::Trials;
use crate::base::error::{Result, refuse};
use crate::element::map::geometric_map;
use crate::element::{Element, Geometry, lagrange};
use crate::fem::Progress;
use crate::fem::settings::{Physics, RuleChoice, Settings};
use rayon::prelude::*;
use std::sync::Arc;

/// A report is meant to come at once, so an element with more functions is left to the commands for each study.
pub(super) const MOST_FUNCTIONS_ON_MESHES: usize = 70;
/// An element with more functions is spared the finest mesh of a benchmark.
const MOST_FUNCTIONS_ON_THE_FINEST_MESH: usize = 20;

/// For one, two and three dimensions. A symmetry of the solution can hide what a span lacks, and zeros on the boundary can
/// hide a fault of the interpolant, so these have neither.
const SOLUTIONS: [&str; 3] =
    ["exp(x)*sin(2*x + 1)", "exp(x + 0.3*y)*sin(2*x + 3*y + 1)", "exp(x + 0.3*y - 0.6*z)*sin(2*x + 3*y + 1.4*z + 1)"];

pub(crate) struct Study {
    pub element: Element,
    pub verdict: Verdict,
    pub repair: Option<RepairAdvice>,
    /// The built-in element that the repair gives, if it gives one.
    pub repaired_twin: Option<Element>,
    pub spectrum: Spectrum,
    pub family: Option<Conditions>,
    /// `None` if there is no node inside the cell to remove.
    pub models: Option<Models>,
    /// With itself, then with each partner.
    pub jumps: Vec<Jumps>,
    /// Under the full and the reduced rule.
    pub stiffness: Vec<Result<Stiffness>>,
    /// Empty if the basis is built on each cell, and so has no proof. It then has `trials` instead.
    pub meshes: Vec<MeshStudy>,
    /// Alone, then beside each partner.
    pub trials: Vec<Trials>,
    pub benchmarks: Vec<(Benchmark, Result<BenchmarkResults>)>,
}

/// The element alone or beside a partner, under one geometry.
pub(crate) struct MeshStudy {
    /// 0 for the element alone, and from 1 for its partners. It is the position of their jumps.
    pub company: usize,
    pub partner: Option<Element>,
    pub geometry: Geometry,
    pub proof: Result<Arc<Proof>>,
    pub patch: Result<PatchVerdict>,
    pub on_regular_meshes: Result<Convergence>,
    pub on_distorted_meshes: Result<Convergence>,
}

/// The exact solution of a report's studies of convergence.
pub(crate) fn solution_for(element: &Element) -> &'static str {
    SOLUTIONS[element.cell().dimension() - 1]
}

/// A study on meshes that is still to be run.
struct Plan<'a> {
    company: usize,
    partner: Option<&'a Element>,
    geometry: Geometry,
    /// Its proof and its patch test, if the checks have run them already.
    known_proof: Option<Arc<Proof>>,
    known_patch: Option<PatchVerdict>,
}

pub(crate) fn study(
    element: &Element,
    partners: &[Element],
    spectra: &[NamedLoads],
    progress: Progress<'_>,
) -> Result<Study> {
    if !partners.is_empty() || !spectra.is_empty() {
        let mut all = [element].into_iter().chain(partners);
        all.try_for_each(|one| one.admit_as_joined("a report with --with or --spectrum"))?;
    }
    let partners = &with_distinct_names(element, partners);
    progress("exact checks");
    if element.is_discontinuous() {
        return Ok(on_one_cell(element));
    }
    let models = condensed(element, partners, spectra)?;
    let with_partners = partners.iter().map(|partner| jumps(element, partner)).collect::<Result<Vec<_>>>()?;
    let Tested { verdict, own_jumps, meshes, trials } = match SampledChecker::new(element) {
        None => proved_and_tested(element, partners, progress)?,
        Some(checker) => tested_on_samples(element, partners, &checker, progress),
    };
    let repair = repair_advice(element, &verdict);

    progress("stiffness and benchmarks");
    Ok(Study {
        element: element.clone(),
        repaired_twin: repair.as_ref().and_then(|advice| built_in_twin(advice.repair.element.as_ref()?)),
        repair,
        verdict,
        spectrum: spectrum(element),
        family: conditions(element).ok(),
        models,
        jumps: [vec![own_jumps], with_partners].concat(),
        stiffness: vec![cell_matrices(element, RuleChoice::Full), cell_matrices(element, RuleChoice::Reduced)],
        meshes,
        trials,
        benchmarks: benchmarks(element, partners),
    })
}

/// A discontinuous element solves no equation by itself, so it has no study on meshes.
fn on_one_cell(element: &Element) -> Study {
    Study {
        element: element.clone(),
        verdict: check(element),
        repair: None,
        repaired_twin: None,
        spectrum: spectrum(element),
        family: conditions(element).ok(),
        models: None,
        jumps: vec![Jumps::between(element, element)],
        stiffness: Vec::new(),
        meshes: Vec::new(),
        trials: Vec::new(),
        benchmarks: Vec::new(),
    }
}

/// The checks of an element, and what it does on meshes.
struct Tested {
    verdict: Verdict,
    own_jumps: Jumps,
    meshes: Vec<MeshStudy>,
    trials: Vec<Trials>,
}

fn proved_and_tested(element: &Element, partners: &[Element], progress: Progress<'_>) -> Result<Tested> {
    let checker = Checker::new(element);
    let verdict = verdict(&checker);
    progress("proofs, patch tests and convergence");
    let meshes = plans(&checker, partners)?.into_par_iter().map(|plan| on_meshes(element, plan)).collect();
    Ok(Tested { verdict, own_jumps: checker.jumps().clone(), meshes, trials: Vec::new() })
}

fn tested_on_samples(
    element: &Element,
    partners: &[Element],
    checker: &SampledChecker<'_>,
    progress: Progress<'_>,
) -> Tested {
    let verdict = sampled_verdict(element, checker);
    progress("patch tests and convergence");
    let physics = Settings::default().physics_for(element).unwrap_or(Physics::Poisson);
    let solution = solution_for(element);
    let mut trials = vec![Trials::new(element, None, checker.survey(physics), solution, &admit(element))];
    for partner in partners {
        let survey = PatchSurvey::of(element, Some(partner), physics);
        trials.push(Trials::new(element, Some(partner), &survey, solution, &admit(element).and(admit(partner))));
    }
    Tested { verdict, own_jumps: checker.jumps.clone(), meshes: Vec::new(), trials }
}

/// A report tells its elements apart by their names alone, so a partner that has the name of another gets a number.
fn with_distinct_names(element: &Element, partners: &[Element]) -> Vec<Element> {
    let mut distinct = Vec::new();
    for (index, partner) in partners.iter().enumerate() {
        let is_the_same = |other: &Element| other.is_a_copy_of(partner) && other.has_the_method_of(partner);
        let mut earlier = [element].into_iter().chain(&partners[..index]);
        if earlier.any(|other| other.name() == partner.name() && !is_the_same(other)) {
            let name = format!("{} (partner {})", partner.name(), index + 1);
            distinct.push(partner.clone().with_remarks(|definition| definition.name = name));
        } else {
            distinct.push(partner.clone());
        }
    }
    distinct
}

fn admit(element: &Element) -> Result<()> {
    if element.exact_basis().function_count() > MOST_FUNCTIONS_ON_MESHES {
        let name = element.name();
        refuse!("{name} has more than {MOST_FUNCTIONS_ON_MESHES} functions; run this study by its own command");
    }
    Ok(())
}

/// The element alone and beside each partner, under each geometry that matters.
fn plans<'a>(checker: &Checker<'_>, partners: &'a [Element]) -> Result<Vec<Plan<'a>>> {
    let element = checker.element;
    let mut plans = Vec::new();
    for (company, partner) in [None].into_iter().chain(partners.iter().map(Some)).enumerate() {
        for geometry in geometries(element, partner)? {
            let is_as_checked = partner.is_none() && geometry == element.definition().geometry;
            let known_patch = if is_as_checked && admit(element).is_ok() { checked_patch(checker) } else { None };
            let known_proof = is_as_checked.then(|| checker.proof().clone());
            plans.push(Plan { company, partner, geometry, known_proof, known_patch });
        }
    }
    Ok(plans)
}

/// The element's own geometry, and the other one too if that gives a different map.
fn geometries(element: &Element, partner: Option<&Element>) -> Result<Vec<Geometry>> {
    let own = element.definition().geometry;
    let mut geometries = vec![own];
    if partner.is_some_and(Element::is_built_per_cell) {
        return Ok(geometries);
    }
    for one in [element].into_iter().chain(partner) {
        let straight_cell = lagrange::shape(one.cell(), one.cell().vertex_count())?;
        if !geometric_map(one, &straight_cell, Geometry::Isoparametric).is(&straight_cell) {
            geometries.extend(Geometry::ALL.iter().filter(|&&other| other != own));
            break;
        }
    }
    Ok(geometries)
}

/// The patch tests of both equations as one result, if the checks have decided both.
fn checked_patch(checker: &Checker<'_>) -> Option<PatchVerdict> {
    let Ok(PatchOutcome::Decided(poisson)) = checker.patch(Physics::Poisson) else { return None };
    let Ok(PatchOutcome::Decided(elastic)) = checker.patch(Physics::Elasticity) else { return None };
    Some(poisson.followed_by(elastic))
}

fn on_meshes(element: &Element, plan: Plan<'_>) -> MeshStudy {
    let admitted = admit(element).and_then(|()| plan.partner.map_or(Ok(()), admit));
    let settings = Settings { geometry: Some(plan.geometry), ..Settings::default() };
    let partner = plan.partner.cloned();
    let of_the_patch = PatchOptions { settings: settings.clone(), with: partner.clone(), ..Default::default() };
    let of_the_proof = ProofOptions { with: partner.clone(), geometry: Some(plan.geometry) };
    let convergence = |distorted: bool| {
        admitted.clone()?;
        let options = ConvergenceOptions {
            settings: settings.clone(),
            with: partner.clone(),
            distorted,
            exact: vec![solution_for(element).to_owned()],
            ..Default::default()
        };
        converge(element, &options)
    };
    let (on_regular_meshes, on_distorted_meshes) = rayon::join(|| convergence(false), || convergence(true));
    MeshStudy {
        company: plan.company,
        proof: match plan.known_proof {
            Some(proof) => Ok(proof),
            None => prove(element, &of_the_proof).map(Arc::new),
        },
        patch: match plan.known_patch {
            Some(verdict) => Ok(verdict),
            None => admitted.and_then(|()| patch(element, &of_the_patch)),
        },
        on_regular_meshes,
        on_distorted_meshes,
        partner,
        geometry: plan.geometry,
    }
}

/// A spectrum that was asked for is never passed over: if it cannot be had, that is an error.
fn condensed(element: &Element, partners: &[Element], spectra: &[NamedLoads]) -> Result<Option<Models>> {
    if !spectra.is_empty() {
        element.admit_as_merely_mapped("condensation")?;
    }
    let mut inside = element.unknowns().iter().filter(|unknown| unknown.entity == element.cell().interior());
    let has_interior_node = inside.any(|unknown| unknown.point().is_some());
    let is_wanted =
        !spectra.is_empty() || (has_interior_node && !element.is_built_per_cell() && admit(element).is_ok());
    is_wanted.then(|| models(element, partners, spectra)).transpose()
}

fn cell_matrices(element: &Element, rule: RuleChoice) -> Result<Stiffness> {
    admit(element)?;
    stiffness(element, None, &Settings { rule, ..Settings::default() })
}

fn benchmarks(element: &Element, partners: &[Element]) -> Vec<(Benchmark, Result<BenchmarkResults>)> {
    let all = match element.cell().dimension() {
        _ if element.is_a_plate() => Benchmark::OF_PLATES,
        1 => &[],
        _ => Benchmark::OF_ELASTICITY,
    };
    all.par_iter().map(|&which| (which, benchmark(which, element, partners))).collect()
}

fn benchmark(which: Benchmark, element: &Element, partners: &[Element]) -> Result<BenchmarkResults> {
    admit(element)?;
    let mut compared = vec![element.clone()];
    let is_comparable = |partner: &&Element| admit(partner).is_ok() && partner.is_a_plate() == element.is_a_plate();
    compared.extend(partners.iter().filter(is_comparable).cloned());
    let is_large = element.exact_basis().function_count() > MOST_FUNCTIONS_ON_THE_FINEST_MESH;
    let levels: &[usize] = match which {
        // It has meshes of its own.
        Benchmark::Cantilever => &[],
        _ if is_large => &[2, 4, 8],
        _ => &[2, 4, 8, 16],
    };
    benchmark_with(which, &compared, levels, &Settings::default(), &|_| ())
}
