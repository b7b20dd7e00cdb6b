//! Errors and their rates on a series of meshes, by the method of manufactured solutions.
//!
//! A chosen field is prescribed on the boundary, under the source that makes it the exact solution. If the error with
//! `n` cells to a side is `e = C n^-r`, then two meshes give the rate
//! `r = ln(e_coarse / e_fine) / ln(n_fine / n_coarse)`.

use super::defaults::{exact_solution, suitable_levels};
use super::meshes::ConvergenceMesh;
use crate::algebra::formula::Kink;
use crate::analysis::proof::{Company, OrderBounds, prove_the_order};
use crate::base::error::{Error, Result, refuse};
use crate::base::limits;
use crate::base::phrases::{brief_point, join};
use crate::base::thresholds::{
    H1_RATE_ROUND_OFF_FACTOR, H2_RATE_ROUND_OFF_FACTOR, PLATE_RATE_ROUND_OFF_MARGIN, SETTLED_RATE,
};
use crate::element::Element;
use crate::fem::Progress;
use crate::fem::dof_handler::{admit_grid, admit_together};
use crate::fem::equation::{Equation, FormulaField};
use crate::fem::problem::{BodyLoad, Condition, Problem};
use crate::fem::settings::{Method, Physics, RuleChoice, Settings};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

/// What to study. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ConvergenceOptions {
    /// Without a physics, that of the element's file is solved, or else Poisson's equation.
    pub settings: Settings,
    /// A second element, to alternate with the first.
    pub with: Option<Element>,
    /// The cells to a side of the unit interval, square or cube, rising. If empty, they suit the element.
    pub levels: Vec<usize>,
    /// The family of meshes.
    pub mesh: ConvergenceMesh,
    /// Another way to ask for [`ConvergenceMesh::Distorted`]. With a `mesh` other than the default, it is an error.
    pub distorted: bool,
    /// The exact solution, with an expression for each component. If empty, a product of sines, squared for a plate.
    pub exact: Vec<String>,
    /// Prescribe every unknown on the boundary, even a derivative that the boundary condition leaves free, such as
    /// `w_nn` on a clamped side. That costs accuracy.
    pub fix_all: bool,
}

impl ConvergenceOptions {
    fn chosen_mesh(&self) -> Result<ConvergenceMesh> {
        match (self.distorted, self.mesh) {
            (false, mesh) => Ok(mesh),
            (true, ConvergenceMesh::Regular) => Ok(ConvergenceMesh::Distorted),
            (true, mesh) => refuse!("`distorted` is set, and so is the mesh `{mesh}`: set only one of them"),
        }
    }
}

/// The errors on each mesh, and the rates between the last two.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Convergence {
    /// From coarse to fine.
    pub levels: Vec<Level>,
    /// The powers of the cell size at which the errors fall.
    pub rates: Rates,
    /// The proved order in H1 on such cells, where 0 means a stall. `None` unless the bounds meet and the rule is full.
    pub expected: Option<u32>,
    /// Whether the rate in H1 has come to the proved order. Without one: whether the last two rates are near one whole
    /// number that no proved bound excludes. A plate goes by its rates in H2.
    pub settled: bool,
    /// Whether the error in the energy has stopped falling, for elements of which no order is proved.
    #[serde(skip)]
    pub(crate) stalls: bool,
    /// One of the exact solution, for elements that are built on each cell. The rates then say nothing of them.
    #[serde(skip)]
    pub(crate) kink: Option<Kink>,
    /// Those of the problem on the finest mesh, such as that unlike sides meet.
    #[serde(skip)]
    pub(crate) hints: Vec<String>,
    #[serde(skip)]
    pub(crate) bounds: OrderBounds,
    #[serde(skip)]
    pub(crate) mesh: ConvergenceMesh,
    #[serde(skip)]
    pub(crate) rare_element: Option<RareElement>,
    #[serde(skip)]
    pub(crate) title: String,
    /// Those of an element with rounded decimals, which put a floor under the error.
    #[serde(skip)]
    pub(crate) digits: Option<u8>,
}

/// One of two elements that has few cells of the finest mesh, as when its sides fit few of the other's.
#[derive(Clone, Debug)]
pub(crate) struct RareElement {
    pub name: String,
    pub cells: usize,
    pub all_cells: usize,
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
    /// For a plate, the seminorm in H2, taken cell by cell: the root of the integral of `e_xx^2 + 2 e_xy^2 + e_yy^2`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub h2: Option<f64>,
}

/// A rate is `None` with only one level, or once the error is down to round-off.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Rates {
    /// In L2.
    pub l2: Option<f64>,
    /// In the broken H1 seminorm.
    pub h1: Option<f64>,
    /// In the broken H2 seminorm. Only a plate has one.
    pub h2: Option<f64>,
    pub(crate) are_of_a_plate: bool,
}

impl Rates {
    pub(crate) fn norm_of_the_energy(self) -> &'static str {
        if self.are_of_a_plate { "H2" } else { "H1" }
    }

    /// In the norm of the equation's energy.
    pub(crate) fn in_the_energy(self) -> Option<f64> {
        if self.are_of_a_plate { self.h2 } else { self.h1 }
    }
}

/// A plate has the key `h2` even without a rate, and no other equation has it.
impl Serialize for Rates {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(2 + usize::from(self.are_of_a_plate)))?;
        map.serialize_entry("l2", &self.l2)?;
        map.serialize_entry("h1", &self.h1)?;
        if self.are_of_a_plate {
            map.serialize_entry("h2", &self.h2)?;
        }
        map.end()
    }
}

/// Solves a problem with a known solution, prescribed on the whole boundary, on finer and finer meshes.
/// A plate is clamped to that solution.
pub fn converge(element: &Element, options: &ConvergenceOptions) -> Result<Convergence> {
    converge_with(element, options, limits::PROBLEM_UNKNOWNS, &|_| ())
}

/// The same with a limit on the number of unknowns, and reports of progress.
pub(crate) fn converge_with(
    element: &Element,
    options: &ConvergenceOptions,
    most_unknowns: usize,
    progress: Progress<'_>,
) -> Result<Convergence> {
    let elements: Vec<Element> = [element].into_iter().chain(&options.with).cloned().collect();
    elements.iter().try_for_each(|one| one.admit_as_joined("a study of convergence in one field"))?;
    admit_together(&elements)?;
    let dimension = element.cell().dimension();
    let physics = options.settings.physics_for(element).unwrap_or(Physics::Poisson);
    if physics == Physics::Plate {
        elements.iter().try_for_each(|element| element.definition().admit_as_a_plate())?;
    }
    let equation = Equation::new(physics, options.settings.material, dimension)?;
    let mesh = options.chosen_mesh()?;
    let cells_to_a_side =
        if options.levels.is_empty() { suitable_levels(&elements, mesh, equation) } else { options.levels.clone() };
    admit_levels(&cells_to_a_side)?;
    mesh.admit(&elements, &cells_to_a_side)?;
    let finest = cells_to_a_side[cells_to_a_side.len() - 1];
    admit_grid(&elements, mesh.size(finest), equation.components(), most_unknowns)?;
    let exact = exact_solution(&options.exact, dimension, equation)?;
    let is_built_per_cell = elements.iter().any(Element::is_built_per_cell);
    let mut formulas = exact.0.iter().filter(|_| is_built_per_cell);
    let kink = formulas.find_map(|formula| formula.kink_in_the_unit_box(dimension));
    if let Some(kink) = kink.filter(|_| physics == Physics::Plate) {
        return Err(not_smooth(kink, dimension));
    }

    let mut levels = Vec::new();
    let mut hints = Vec::new();
    let mut round_off = 0.0;
    let mut rare_element = None;
    for n in cells_to_a_side {
        let mut problem = manufactured_problem(&elements, mesh, n, &exact, options)?;
        problem.most_unknowns = most_unknowns;
        rare_element = rare_element_of(&elements, &problem.element_of_cell);
        hints.clone_from(&problem.hints);
        let solved = problem.solve_with(&|stage| progress(&format!("n = {n}: {stage}")));
        let solution = solved.map_err(|error| error.within(format!("at n = {n}")))?;
        let errors = solution.field.errors(&exact, problem.equation)?;
        levels.push(Level { n, dofs: solution.dofs, l2: errors.l2, h1: errors.h1, h2: errors.h2 });
        round_off = solution.round_off() * if physics == Physics::Plate { PLATE_RATE_ROUND_OFF_MARGIN } else { 1.0 };
    }
    let rates = last_rates(&levels, round_off);
    let digits = elements.iter().filter_map(|one| one.precision().digits).min();
    let bounds = proved_bounds(&elements, physics, mesh, options);
    let has_stopped_falling = rates.in_the_energy().is_some_and(|rate| rate < SETTLED_RATE);
    Ok(Convergence {
        stalls: is_built_per_cell && has_stopped_falling && kink.is_none(),
        settled: kink.is_none() && has_settled(&levels, round_off, bounds),
        kink,
        hints,
        levels,
        rates,
        expected: bounds.proved(),
        bounds,
        mesh,
        rare_element,
        title: title(&elements, physics, mesh, options),
        digits,
    })
}

pub(in crate::analysis) fn not_smooth(Kink { function, near }: Kink, dimension: usize) -> Error {
    let message = format!(
        "the exact solution may have a kink or a jump near {}, from `{function}`: \
         it may need a concentrated load there, and only the load per area is derived from it",
        brief_point(&near[..dimension])
    );
    Error::new(message).hint("choose a smooth solution, in which the argument of such a function keeps one sign")
}

/// Two elements that alternate have at least a third of the cells each.
fn rare_element_of(elements: &[Element], element_of_cell: &[u8]) -> Option<RareElement> {
    let all_cells = element_of_cell.len();
    elements.iter().zip(0..).find_map(|(element, index)| {
        let cells = element_of_cell.iter().filter(|&&chosen| chosen == index).count();
        (4 * cells < all_cells).then(|| RareElement { name: element.label(), cells, all_cells })
    })
}

/// The theorems take the integrals as exact, so they say nothing of a rule that is lower than the full one.
fn proved_bounds(
    elements: &[Element],
    physics: Physics,
    mesh: ConvergenceMesh,
    options: &ConvergenceOptions,
) -> OrderBounds {
    let rule = &options.settings.rule;
    let is_full = *rule == RuleChoice::Full || (*rule == RuleChoice::Selective && physics == Physics::Poisson);
    if !is_full || elements.iter().any(Element::is_built_per_cell) {
        return OrderBounds::default();
    }
    prove_the_order(&Company::new(elements, options.settings.geometry), mesh.cell_class(), physics)
}

/// A rate can stay at a false order for many levels, so a steady rate never counts against a proof.
fn has_settled(levels: &[Level], round_off: f64, bounds: OrderBounds) -> bool {
    let Some(last_rate) = last_rates(levels, round_off).in_the_energy() else { return false };
    let is_near = |rate: f64, order: u32| (rate - f64::from(order)).abs() < SETTLED_RATE;
    if let Some(order) = bounds.proved() {
        return is_near(last_rate, order);
    }
    let order = last_rate.round() as u32;
    let rate_before = last_rates(&levels[..levels.len() - 1], round_off).in_the_energy();
    bounds.allow(order) && is_near(last_rate, order) && rate_before.is_some_and(|rate| is_near(rate, order))
}

/// The problem whose solution is `exact`, on the unit interval, square or cube with `n` cells to a side.
fn manufactured_problem(
    elements: &[Element],
    mesh: ConvergenceMesh,
    n: usize,
    exact: &FormulaField,
    options: &ConvergenceOptions,
) -> Result<Problem> {
    let dimension = elements[0].cell().dimension();
    let boxes = mesh.boxes(dimension, n);
    let mut problem = Problem::new(elements, boxes.into_mesh(elements)?, &options.settings)?;
    let support = match problem.equation.order() {
        2 => Condition::Clamped(exact.0[0].clone()),
        _ => Condition::Fixed(exact.0.iter().cloned().map(Some).collect()),
    };
    problem.conditions = vec![(problem.mesh.boundary(), support)];
    problem.fixes_every_unknown = options.fix_all;
    problem.source = BodyLoad::Manufactured(exact.clone());
    Ok(problem)
}

/// The rates between the last two levels. `round_off` is that of the last solution.
fn last_rates(levels: &[Level], round_off: f64) -> Rates {
    let are_of_a_plate = levels.iter().any(|level| level.h2.is_some());
    let [.., coarse, fine] = levels else { return Rates { are_of_a_plate, ..Rates::default() } };
    let refinement = fine.n as f64 / coarse.n as f64;
    Rates {
        l2: rate(coarse.l2, fine.l2, refinement, round_off),
        h1: rate(coarse.h1, fine.h1, refinement, H1_RATE_ROUND_OFF_FACTOR * round_off),
        h2: coarse
            .h2
            .zip(fine.h2)
            .and_then(|(coarse, fine)| rate(coarse, fine, refinement, H2_RATE_ROUND_OFF_FACTOR * round_off)),
        are_of_a_plate,
    }
}

pub(in crate::analysis) fn rate(coarse_error: f64, fine_error: f64, refinement: f64, noise: f64) -> Option<f64> {
    let are_above_noise = coarse_error.min(fine_error) > noise;
    are_above_noise.then(|| (coarse_error / fine_error).ln() / refinement.ln())
}

pub(in crate::analysis) fn admit_levels(levels: &[usize]) -> Result<()> {
    if levels.contains(&0) || !levels.is_sorted_by(|a, b| a < b) {
        refuse!("the levels are numbers of cells to a side, from 1 and rising, and these are {}", join(levels, ", "));
    }
    Ok(())
}

fn title(elements: &[Element], physics: Physics, mesh: ConvergenceMesh, options: &ConvergenceOptions) -> String {
    let names = join(elements.iter().map(Element::label), " with ");
    let method = Method { settings: &options.settings, element: &elements[0] };
    let supports = if options.fix_all { ", every boundary unknown fixed" } else { "" };
    format!("{names}, {physics}, {mesh} meshes, {method}{supports}")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With errors of `n^-3` in L2 and `n^-2` in H1.
    fn level(n: usize) -> Level {
        Level { n, dofs: 0, l2: (n as f64).powi(-3), h1: (n as f64).powi(-2), h2: None }
    }

    #[test]
    fn the_rates_are_those_of_the_last_two_levels_in_any_ratio() {
        let too_coarse = Level { l2: 5.0, h1: 5.0, ..level(1) };
        let rates = last_rates(&[too_coarse, level(4), level(10)], 1e-15);
        assert!((rates.l2.unwrap() - 3.0).abs() < 1e-12);
        assert!((rates.h1.unwrap() - 2.0).abs() < 1e-12);
    }

    fn bounds(at_least: Option<u32>, at_most: Option<u32>) -> OrderBounds {
        OrderBounds { at_least, at_most, ..OrderBounds::default() }
    }

    #[test]
    fn a_steady_rate_has_not_settled_if_a_proof_excludes_it() {
        let levels = [level(4), level(8), level(16)];
        assert!(has_settled(&levels, 0.0, bounds(Some(2), Some(2))));
        assert!(has_settled(&levels, 0.0, bounds(Some(1), Some(3))));
        assert!(!has_settled(&levels, 0.0, bounds(Some(1), Some(1))));
        assert!(!has_settled(&levels, 0.0, bounds(None, Some(1))));
        assert!(!has_settled(&levels, 0.0, bounds(Some(3), None)));
    }

    #[test]
    fn without_a_proved_order_two_rates_must_agree() {
        let too_coarse = Level { h1: 5.0, ..level(2) };
        assert!(has_settled(&[level(2), level(4), level(8)], 0.0, bounds(None, None)));
        assert!(!has_settled(&[too_coarse, level(4), level(8)], 0.0, bounds(None, None)));
        assert!(!has_settled(&[level(4), level(8)], 0.0, bounds(None, None)));
    }

    #[test]
    fn one_level_has_no_rate_and_nor_has_round_off() {
        assert_eq!(last_rates(&[level(4)], 0.0).l2, None);

        let rates = last_rates(&[level(4), level(10)], 2e-3);
        assert_eq!(rates.l2, None);
        assert_eq!(rates.h1, None);
    }
}
