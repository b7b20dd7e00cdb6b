//! Errors and their rates on a series of meshes.

use crate::algebra::formula::{FormulaReader, POINT_NAMES};
use crate::base::error::{Result, refuse};
use crate::base::limits;
use crate::base::phrases::{counted, join};
use crate::element::Element;
use crate::fem::Progress;
use crate::fem::dof_handler::{admit_grid, admit_together};
use crate::fem::equation::{AXES, Equation, FormulaField};
use crate::fem::problem::{Condition, Problem, Source};
use crate::fem::settings::{Physics, Settings};
use crate::mesh::generate::Boxes;
use serde::Serialize;

/// What to study. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ConvergenceOptions {
    /// Without a physics, Poisson's equation is solved.
    pub settings: Settings,
    /// A second element, to alternate with the first.
    pub with: Option<Element>,
    /// The cells to a side of the unit interval, square or cube, rising. If empty, they suit the element.
    pub levels: Vec<usize>,
    /// Whether the interior nodes are moved, by as much of a cell at every level.
    pub distorted: bool,
    /// The exact solution, with an expression for each component. If empty, a product of sines.
    pub exact: Vec<String>,
}

/// The errors on each mesh, and the rates between the last two.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Convergence {
    /// From coarse to fine.
    pub levels: Vec<Level>,
    /// The powers of the cell size at which the errors fall.
    pub rates: Rates,
    #[serde(skip)]
    pub(crate) title: String,
}

/// The errors on one mesh.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Level {
    /// The cells to a side.
    pub n: usize,
    /// The number of unknowns, prescribed ones included.
    pub dofs: usize,
    /// The norm of the error in L2.
    pub l2: f64,
    /// The seminorm of the error in H1, taken cell by cell.
    pub h1: f64,
}

/// A rate is `None` with only one level, or once the error is down to round-off.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Rates {
    /// In L2.
    pub l2: Option<f64>,
    /// In the broken H1 seminorm.
    pub h1: Option<f64>,
}

/// Solves a problem with a known solution, prescribed on the whole boundary, on finer and finer meshes.
pub fn converge(element: &Element, options: &ConvergenceOptions) -> Result<Convergence> {
    converge_with(element, options, limits::PROBLEM_UNKNOWNS, &|_| ())
}

pub(crate) fn converge_with(
    element: &Element,
    options: &ConvergenceOptions,
    most_unknowns: usize,
    progress: Progress<'_>,
) -> Result<Convergence> {
    let elements: Vec<Element> = [element].into_iter().chain(&options.with).cloned().collect();
    admit_together(&elements)?;
    let (dimension, physics) = (element.cell().dimension(), options.settings.physics.unwrap_or(Physics::Poisson));
    let components = Equation::new(physics, options.settings.material, dimension)?.components();
    let counts = if options.levels.is_empty() { suitable_levels(&elements) } else { options.levels.clone() };
    admit_levels(&counts)?;
    admit_grid(&elements, counts[counts.len() - 1] as u64, components, most_unknowns)?;
    let exact = exact_solution(&options.exact, dimension, components)?;
    let mut noise = 0.0;
    let level = |&n: &usize| {
        let boxes = if options.distorted { Boxes::distorted(dimension, n) } else { Boxes::unit(dimension, n) };
        let mut problem = Problem::new(&elements, boxes.into_mesh(&elements)?, &options.settings)?;
        problem.conditions =
            vec![(problem.mesh.boundary(), Condition::Fixed(exact.0.iter().cloned().map(Some).collect()))];
        (problem.source, problem.most_unknowns) = (Source::Manufactured(exact.clone()), most_unknowns);
        let solution = problem
            .solve_with(&|stage| progress(&format!("n = {n}: {stage}")))
            .map_err(|error| error.within(format!("at n = {n}")))?;
        noise = solution.round_off();
        solution.field.errors(&exact).map(|errors| Level { n, dofs: solution.dofs, l2: errors.l2, h1: errors.h1 })
    };
    let levels = counts.iter().map(level).collect::<Result<Vec<_>>>()?;
    let rates = levels.last_chunk().map_or(Rates::default(), |[coarse, fine]: &[Level; 2]| {
        let rate = |before: f64, after: f64, floor: f64| {
            (before.min(after) > floor).then(|| (before / after).ln() / (fine.n as f64 / coarse.n as f64).ln())
        };
        Rates { l2: rate(coarse.l2, fine.l2, noise), h1: rate(coarse.h1, fine.h1, 10.0 * noise) }
    });
    let (names, mesh) =
        (join(elements.iter().map(Element::label), " with "), if options.distorted { "distorted" } else { "regular" });
    Ok(Convergence {
        levels,
        rates,
        title: format!("{names}, {physics}, {mesh} meshes, {}", options.settings.describe(element)),
    })
}

pub(super) fn admit_levels(levels: &[usize]) -> Result<()> {
    if levels.contains(&0) || !levels.is_sorted_by(|a, b| a < b) {
        refuse!("the levels are numbers of cells to a side, from 1 and rising, and these are {}", join(levels, ", "));
    }
    Ok(())
}

/// Fine enough for the rates to have settled, and coarse enough to be quick and above round-off.
fn suitable_levels(elements: &[Element]) -> Vec<usize> {
    let degree = elements.iter().map(|element| element.degree().unwrap_or(0)).max().unwrap_or(0);
    let coarsest = match (elements[0].cell().dimension(), degree) {
        (1 | 2, 0..=3) => 8,
        (1 | 2, 4) | (3, 0..=1) => 4,
        (1 | 2, 5..=6) | (3, 2) => 2,
        _ => 1,
    };
    vec![coarsest, 2 * coarsest, 4 * coarsest]
}

fn exact_solution(given: &[String], dimension: usize, components: usize) -> Result<FormulaField> {
    let sines = vec![join(AXES[..dimension].iter().map(|axis| format!("sin(pi*{axis})")), "*"); components];
    let texts = if given.is_empty() { &sines } else { given };
    if texts.len() != components {
        refuse!("the exact solution needs {}, and has {}", counted(components, "component"), texts.len());
    }
    let sources: Vec<_> = texts.iter().map(|text| crate::base::source::Source::new("exact", text)).collect();
    let formulas: Vec<_> = sources.iter().map(|source| source.whole()).collect();
    let reader = FormulaReader::new(&formulas, dimension, &POINT_NAMES)?;
    formulas.into_iter().map(|formula| reader.formula(formula)).collect::<Result<_>>().map(FormulaField)
}
