//! The convergence of a vector element, by the method of manufactured solutions.

use super::maxwell::Maxwell;
use super::meshes::{admit_grids, shape_named, unit_grid};
use super::method::{FieldMethod, FieldPhysics};
use super::poisson::MixedPoisson;
use super::rates::{ByNorm, Errors, FieldLevel, FieldNorm, FieldRates};
use crate::algebra::formula::Formula;
use crate::analysis::converge::{ConvergenceMesh, not_smooth, read_solution};
use crate::base::error::{Error, Result, refuse};
use crate::base::limits;
use crate::base::phrases::{counted, join};
use crate::base::thresholds::SHARED_ROUND_OFF;
use crate::element::Element;
use crate::element::vector::VectorElement;
use crate::fem::Progress;
use crate::fem::dof_handler::admit_unknowns;
use crate::fem::equation::{AXES, FormulaField};
use crate::fem::vector::{VectorSpace, disturb};
use serde::Serialize;
use std::sync::Arc;

/// Above the products of the functions. The rule then gives an error to five digits on four cells to a side.
const EXTRA_DEGREE: u32 = 4;

/// What to study. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FieldConvergenceOptions {
    /// By default mixed Poisson for a contravariant element or a pair, and Maxwell for a covariant element.
    pub physics: Option<FieldPhysics>,
    /// The scalar element of mixed Poisson. By default, the discontinuous P or Q that the divergences span.
    pub pair: Option<Element>,
    /// The cells to a side of the unit square or cube, rising. If empty, they suit the element.
    pub levels: Vec<usize>,
    /// The family of meshes.
    pub mesh: ConvergenceMesh,
    /// The exact `u`: one expression for mixed Poisson, and one for each component for Maxwell.
    /// If empty, products of sines and cosines.
    pub exact: Vec<String>,
}

/// The errors on each mesh, and the rates between the finest two on which they are well above round-off.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FieldConvergence {
    /// The equation.
    pub physics: FieldPhysics,
    /// The name of the scalar element of mixed Poisson.
    pub pair: Option<String>,
    /// From coarse to fine.
    pub levels: Vec<FieldLevel>,
    /// The powers of the cell size at which the errors fall.
    pub rates: FieldRates,
    /// The cells to a side of the two levels that give each rate.
    pub(crate) rate_levels: ByNorm<[usize; 2]>,
    /// No order is proved of a vector element. The key is that of a scalar study.
    expected: Option<u32>,
    /// Whether the last two rates of each error are near one whole number.
    pub settled: bool,
    /// The errors that have stopped falling.
    pub(crate) stalls: Vec<FieldNorm>,
    #[serde(skip)]
    pub(crate) method: FieldMethod,
    #[serde(skip)]
    pub(crate) mesh: ConvergenceMesh,
}

/// Solves mixed Poisson or the definite Maxwell problem for a known solution, on finer and finer meshes.
///
/// ```
/// let element = patchlab::VectorElement::load("nedelec-triangle-0")?;
/// let study = patchlab::converge_field(&element, &Default::default())?;
/// assert!((study.rates.curl.unwrap() - 1.0).abs() < 0.01);
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn converge_field(element: &VectorElement, options: &FieldConvergenceOptions) -> Result<FieldConvergence> {
    converge_field_with(element, options, limits::PROBLEM_UNKNOWNS, &|_| ())
}

/// The same with a limit on the number of unknowns, and reports of progress.
pub(crate) fn converge_field_with(
    element: &VectorElement,
    options: &FieldConvergenceOptions,
    most_unknowns: usize,
    progress: Progress<'_>,
) -> Result<FieldConvergence> {
    let method = FieldMethod::new(element, options.physics, options.pair.as_ref())?;
    let physics = method.physics();
    let cell = element.cell();
    let cells_to_a_side =
        if options.levels.is_empty() { suitable_levels(element, options.mesh) } else { options.levels.clone() };
    let elements: Vec<Element> = [shape_named(cell, element.name())?].into_iter().chain(method.pair.clone()).collect();
    admit_grids(options.mesh, &elements, method.function_count(), &cells_to_a_side)?;
    let exact = exact_solution(&options.exact, physics, cell.dimension())?;

    let mut levels = Vec::new();
    for n in cells_to_a_side {
        progress(&format!("n = {n}"));
        let at_this_level = |error: Error| error.within(format!("at n = {n}"));
        let space = VectorSpace::new(Arc::new(unit_grid(options.mesh, cell, n)?), element).map_err(at_this_level)?;
        let problem = Problem::new(&space, method.pair.as_ref()).map_err(at_this_level)?;
        admit_unknowns(problem.size() as f64, most_unknowns).map_err(at_this_level)?;
        let unknowns = problem.solve(&exact).map_err(at_this_level)?;
        let level = problem.errors(&unknowns, &exact)?;
        drop(problem);
        let round_off = round_off_in(&unknowns, &space, method.pair.as_ref(), &exact).map_err(at_this_level)?;
        levels.push(FieldLevel { n, round_off, ..level });
    }
    let errors = Errors { physics, levels: &levels };
    Ok(FieldConvergence {
        physics,
        pair: method.pair.as_ref().map(|scalar| scalar.name().to_owned()),
        rates: errors.last_rates(),
        rate_levels: errors.levels_of_the_rates(),
        expected: None,
        settled: errors.have_settled(),
        stalls: errors.stalled(),
        levels,
        method,
        mesh: options.mesh,
    })
}

/// Each norm of the change in a solution, when its problem is disturbed in the last bits and solved again.
fn round_off_in(
    unknowns: &[f64],
    space: &VectorSpace,
    pair: Option<&Element>,
    exact: &FormulaField,
) -> Result<ByNorm<f64>> {
    let space = space.disturbed()?;
    let problem = Problem::new(&space, pair)?;
    let mut again = problem.solve(exact)?;
    // Two solutions may agree to the last bit, and neither is known any better than that.
    disturb(&mut again);
    let change: Vec<f64> = unknowns.iter().zip(again).map(|(first, second)| first - second).collect();
    let zero = FormulaField(vec![Formula::from_text("zero", "0")?; exact.0.len()]);
    let norms = problem.errors(&change, &zero)?;
    let largest = FieldNorm::ALL.iter().filter_map(|&norm| norms.error(norm)).fold(0.0, f64::max);
    Ok(ByNorm::new(|norm| Some(norms.error(norm)?.max(SHARED_ROUND_OFF * largest))))
}

/// Either equation, on one mesh.
enum Problem<'a> {
    MixedPoisson(Box<MixedPoisson<'a>>),
    Maxwell(Maxwell<'a>),
}

impl<'a> Problem<'a> {
    fn new(space: &'a VectorSpace, pair: Option<&Element>) -> Result<Self> {
        Ok(match pair {
            Some(scalar) => Self::MixedPoisson(Box::new(MixedPoisson::new(space, scalar, EXTRA_DEGREE)?)),
            None => Self::Maxwell(Maxwell::new(space, EXTRA_DEGREE)?),
        })
    }

    fn size(&self) -> usize {
        match self {
            Self::MixedPoisson(problem) => problem.size(),
            Self::Maxwell(problem) => problem.matrix.row_count(),
        }
    }

    fn solve(&self, exact: &FormulaField) -> Result<Vec<f64>> {
        let solutions = match self {
            Self::MixedPoisson(problem) => problem.solve(&[exact])?,
            Self::Maxwell(problem) => problem.solve(&[problem.case_of(exact)?])?,
        };
        if let Some(mut solutions) = solutions {
            return Ok(solutions.remove(0));
        }
        if let Self::MixedPoisson(problem) = self
            && let Some(count @ 1..) = problem.scalar_mode_count()?
        {
            let error =
                Error::new(format!("the system is singular: no flux acts on {}", counted(count, "scalar mode")));
            return Err(error.hint("the pair is not stable; take a smaller scalar space"));
        }
        Err(Error::new("the system is too ill-conditioned to solve").hint("use a coarser mesh, or a lower degree"))
    }

    fn errors(&self, unknowns: &[f64], exact: &FormulaField) -> Result<FieldLevel> {
        let level = FieldLevel { dofs: self.size(), free: self.size(), ..FieldLevel::default() };
        Ok(match self {
            Self::MixedPoisson(problem) => FieldLevel {
                l2: problem.error_in_the_scalar(unknowns, exact)?,
                flux: Some(problem.error_in_the_flux(unknowns, exact)?),
                divergence: Some(problem.error_in_the_divergence(unknowns, exact)?),
                ..level
            },
            Self::Maxwell(problem) => FieldLevel {
                free: problem.free.len(),
                l2: problem.error(unknowns, exact)?,
                curl: Some(problem.error_in_the_curl(unknowns, exact)?),
                ..level
            },
        })
    }
}

/// Fine enough for most rates to have settled, and coarse enough to be quick and above round-off.
fn suitable_levels(element: &VectorElement, mesh: ConvergenceMesh) -> Vec<usize> {
    if element.cell().dimension() == 3 {
        return match element.unknown_count() {
            0..=12 => vec![3, 6, 12],
            13..=60 => vec![2, 4, 8],
            61..=150 => vec![2, 3, 4],
            _ => vec![1, 2, 3],
        };
    }
    let coarsest = match element.degree().unwrap_or(0) {
        0..=2 => 8,
        3 => 4,
        4..=5 => 2,
        _ if mesh == ConvergenceMesh::Trapezoid => 2,
        _ => 1,
    };
    vec![coarsest, 2 * coarsest, 4 * coarsest]
}

/// Maxwell's default is neither a gradient nor free of divergence, and its tangential part is zero on the boundary.
fn exact_solution(given: &[String], physics: FieldPhysics, dimension: usize) -> Result<FormulaField> {
    let waves = |cosine_axis: Option<usize>| {
        let wave =
            |axis: usize| format!("{}(pi*{})", if Some(axis) == cosine_axis { "cos" } else { "sin" }, AXES[axis]);
        join((0..dimension).map(wave), "*")
    };
    let by_default: Vec<String> = match physics {
        FieldPhysics::MixedPoisson => vec![waves(None)],
        FieldPhysics::Maxwell => (0..dimension).map(|axis| format!("{}*{}", 1 << axis, waves(Some(axis)))).collect(),
    };
    let exact = read_solution(if given.is_empty() { &by_default } else { given }, by_default.len(), dimension)?;
    if dimension == 2 && exact.0.iter().any(|formula| formula.has_the_coordinate(2)) {
        refuse!("--exact has z in it, but the element is in the plane of x and y");
    }
    match exact.0.iter().find_map(|formula| formula.kink_in_the_unit_box(dimension)) {
        Some(kink) => Err(not_smooth(kink, dimension)),
        None => Ok(exact),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::element::vector::{Orientation, OrientedEntity};

    /// The error in `u` on the mesh of this level. The fault is that one cell in five takes its first facet in another order.
    fn error_of(name: &str, n: usize, has_the_fault: bool) -> f64 {
        let element = VectorElement::load(name).unwrap();
        let cell = element.cell();
        let mesh = unit_grid(ConvergenceMesh::Regular, cell, n).unwrap();
        let mut orientations: Vec<_> =
            (0..mesh.cell_count()).map(|index| Orientation::by_numbers(cell, mesh.vertices(index))).collect();
        for orientation in orientations.iter_mut().step_by(5).filter(|_| has_the_fault) {
            let facet = cell.facets().next().unwrap();
            let right = orientation.of(cell, facet);
            orientation
                .set(OrientedEntity::in_every_order(cell, facet).into_iter().find(|order| *order != right).unwrap());
        }
        let space = VectorSpace::with_orientations(Arc::new(mesh), &element, orientations).unwrap();
        let method = FieldMethod::new(&element, None, None).unwrap();
        let exact = exact_solution(&[], method.physics(), cell.dimension()).unwrap();
        let problem = Problem::new(&space, method.pair.as_ref()).unwrap();
        problem.errors(&problem.solve(&exact).unwrap(), &exact).unwrap().l2
    }

    #[test]
    fn a_source_problem_shows_a_wrong_orientation() {
        for (name, n) in
            [("nedelec-quadrilateral-0", 8), ("raviart-thomas-triangle-0", 8), ("nedelec-tetrahedron-1", 2)]
        {
            let [right, wrong] = [false, true].map(|has_the_fault| error_of(name, n, has_the_fault));
            assert!(wrong > 2.0 * right, "{name}: {right}, {wrong}");
        }
    }
}
