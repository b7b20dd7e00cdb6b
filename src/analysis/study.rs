//! Everything that a report shows of an element. A part that cannot be computed keeps its reason.

use super::benchmark::{Benchmark, BenchmarkResults, benchmark_with};
use super::check::{Verdict, check};
use super::converge::{Convergence, ConvergenceOptions, converge};
use super::family::{Conditions, conditions};
use super::jump::{Jumps, jumps};
use super::patch::{PatchOptions, PatchVerdict, patch};
use super::spectrum::{Spectrum, spectrum};
use super::stiffness::{Stiffness, stiffness};
use crate::base::error::{Error, Result};
use crate::element::condense::{Condensation, Recipe, condense};
use crate::element::map::geometric_map;
use crate::element::{Element, Geometry, lagrange};
use crate::fem::Progress;
use crate::fem::settings::{RuleChoice, Settings};
use rayon::prelude::*;

/// A report is meant to come at once, so an element with more functions is left to the commands for each study.
const MOST_FUNCTIONS_ON_MESHES: usize = 70;

pub(crate) struct Study {
    pub element: Element,
    pub verdict: Verdict,
    pub spectrum: Spectrum,
    pub family: Option<Conditions>,
    pub condensation: Option<Result<Condensation>>,
    /// With itself, then with each partner.
    pub jumps: Vec<Jumps>,
    /// Under the full and the reduced rule.
    pub stiffness: Vec<Result<Stiffness>>,
    pub meshes: Vec<MeshStudy>,
    pub benchmarks: Vec<(Benchmark, Result<BenchmarkResults>)>,
}

/// The element alone or beside a partner, under one geometry.
pub(crate) struct MeshStudy {
    pub partner: Option<Element>,
    pub geometry: Geometry,
    pub patch: Result<PatchVerdict>,
    pub convergence: Result<Convergence>,
}

pub(crate) fn study(element: &Element, partners: &[Element], progress: Progress<'_>) -> Result<Study> {
    progress("exact checks");
    let jumps = [element].into_iter().chain(partners).map(|partner| jumps(element, partner)).collect::<Result<_>>()?;
    let verdict = check(element);
    let admit = |other: Option<&Element>| match [element]
        .into_iter()
        .chain(other)
        .find(|one| one.exact_basis().function_count() > MOST_FUNCTIONS_ON_MESHES)
    {
        Some(large) => Err(Error::new(format!(
            "{} has more than {MOST_FUNCTIONS_ON_MESHES} functions; run this study by its own command",
            large.name()
        ))),
        None => Ok(()),
    };
    progress("patch tests and convergence");
    let mut plans = Vec::new();
    for partner in [None].into_iter().chain(partners.iter().map(Some)) {
        plans.extend(geometries(element, partner)?.into_iter().map(|geometry| (partner, geometry)));
    }
    let on_meshes = |(partner, geometry): (Option<&Element>, Geometry)| {
        let (settings, with) = (Settings { geometry: Some(geometry), ..Settings::default() }, partner.cloned());
        MeshStudy {
            patch: admit(partner).and_then(|()| {
                patch(element, &PatchOptions { settings: settings.clone(), with: with.clone(), ..Default::default() })
            }),
            convergence: admit(partner).and_then(|()| {
                converge(element, &ConvergenceOptions { settings, with: with.clone(), ..Default::default() })
            }),
            partner: with,
            geometry,
        }
    };
    let meshes = plans.into_par_iter().map(on_meshes).collect();
    progress("stiffness and benchmarks");
    let compared: Vec<Element> =
        [element].into_iter().chain(partners).filter(|one| admit(Some(one)).is_ok()).cloned().collect();
    let benchmark = |&which: &Benchmark| {
        let levels: &[usize] = if which == Benchmark::Cantilever {
            &[]
        } else {
            &[2, 4, 8, 16][..if element.exact_basis().function_count() > 20 { 3 } else { 4 }]
        };
        (which, admit(None).and_then(|()| benchmark_with(which, &compared, levels, &Settings::default(), &|_| ())))
    };
    let has_interior_node = element
        .unknowns()
        .iter()
        .any(|unknown| unknown.entity == element.cell().interior() && unknown.point().is_some());
    let of_cell = |rule| admit(None).and_then(|()| stiffness(element, None, &Settings { rule, ..Settings::default() }));
    Ok(Study {
        element: element.clone(),
        verdict,
        spectrum: spectrum(element),
        family: conditions(element).ok(),
        condensation: (has_interior_node && admit(None).is_ok()).then(|| condense(element, &Recipe::KeepDegree, None)),
        jumps,
        stiffness: [RuleChoice::Full, RuleChoice::Reduced].map(of_cell).into(),
        meshes,
        benchmarks: Benchmark::ALL.par_iter().filter(|_| element.cell().dimension() > 1).map(benchmark).collect(),
    })
}

/// The element's own geometry, and the other one too if that gives a different map.
fn geometries(element: &Element, partner: Option<&Element>) -> Result<Vec<Geometry>> {
    let mut differ = false;
    for one in [element].into_iter().chain(partner) {
        let shape = lagrange::shape(one.cell(), one.cell().vertex_count())?;
        differ |= !geometric_map(one, &shape, Geometry::Isoparametric).is(&shape);
    }
    let own = element.definition().geometry;
    Ok([own].into_iter().chain(Geometry::ALL.iter().copied().filter(|&other| differ && other != own)).collect())
}
