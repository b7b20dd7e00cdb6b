//! The three tests on one patch with one numbering.

use super::{PatchOptions, PatchResult, Picture, Undecided};
use crate::algebra::Monomial;
use crate::base::error::{Result, refuse};
use crate::base::phrases::tuple;
use crate::element::Element;
use crate::fem::assemble::Sparse;
use crate::fem::dof_handler::DofHandler;
use crate::fem::equation::{AXES, Equation, FormulaField};
use crate::fem::field::{Deviation, Field};
use crate::fem::loads::Loader;
use crate::fem::mapped_element::CellValues;
use crate::fem::settings::Physics;
use crate::fem::solver::{LoadCase, Outcome, solve};
use crate::mesh::Mesh;
use crate::mesh::topology::Side;
use nalgebra::Vector3;
use std::sync::Arc;

/// An error up to this never fails.
const ROUND_OFF: f64 = 1e-9;
/// An error past this never passes, however ill-conditioned the system is.
const NEVER_ROUND_OFF: f64 = 1e-6;
/// Past this sum of the functions' absolute values, round-off can pass for a mechanism.
const LARGEST_LEBESGUE: f64 = 1e4;

/// How much a patch magnifies an error in the functions: by their slopes on its smallest cell, and by its solve.
/// Within the first factor an error is put down to an element's rounded digits, and within the second it may be.
const ROUNDING_EXPLAINS: f64 = 100.0;
const ROUNDING_MAY_EXPLAIN: f64 = 1e3;
/// An error past this is a defect, however few the digits are.
const NEVER_ROUNDING: f64 = 1e-2;

pub(super) struct Trial<'a> {
    options: &'a PatchOptions,
    placed: Arc<Mesh>,
    dof_handler: Arc<DofHandler>,
    boundary: Vec<Side>,
    all_cell_values: Vec<CellValues>,
    lebesgue: f64,
    /// How far the nodes may be off, relative to the patch, from having been stored far from the origin.
    coordinate_noise: f64,
}

/// A polynomial field with its data.
struct Exercise {
    name: String,
    exact: FormulaField,
    case: LoadCase,
}

impl<'a> Trial<'a> {
    /// Centres the patch and scales it to radius 1, so that its size and position cannot matter.
    pub fn new(placed: Mesh, elements: &[Element], choices: &[u8], options: &'a PatchOptions) -> Result<Self> {
        let mut mesh = placed.clone();
        let centre = mesh.nodes.iter().map(|&node| Vector3::from(node)).sum::<Vector3<f64>>() / mesh.nodes.len() as f64;
        let radius = mesh.nodes.iter().map(|&node| (Vector3::from(node) - centre).norm()).fold(0.0, f64::max);
        mesh.nodes.iter_mut().for_each(|node| *node = ((Vector3::from(*node) - centre) / radius).into());
        let (boundary, dof_handler) =
            (mesh.boundary(), DofHandler::new(Arc::new(mesh), elements, choices, options.settings.geometry)?);
        let all_cell_values = dof_handler.for_each_element(|mapped| {
            mapped.for_degree(2 * mapped.element.exact_basis().highest_degree().max(options.order))
        })?;
        let sums = |cell_values: &CellValues| {
            (0..cell_values.len())
                .map(|point| cell_values.basis.values_at(point).iter().map(|value| value.abs()).sum())
                .fold(1.0, |most, sum| worst(most, &sum))
        };
        let (lebesgue, coordinate_noise) =
            (all_cell_values.iter().map(sums).fold(1.0, f64::max), f64::EPSILON * centre.amax() / radius);
        Ok(Self {
            options,
            placed: Arc::new(placed),
            dof_handler: Arc::new(dof_handler),
            boundary,
            all_cell_values,
            lebesgue,
            coordinate_noise,
        })
    }

    pub fn run(&self, physics: Physics, equation: Equation) -> Result<Result<Vec<PatchResult>, Undecided>> {
        let (dof_handler, components, dimension) = (&self.dof_handler, equation.components(), self.placed.dimension());
        let loader = Loader::new(dof_handler, components, Some(self.options.order))?;
        let mut exercises = self.exercises(&loader, equation)?;
        let matrix = dof_handler.stiffness(equation, &self.options.settings.rule)?;
        let (mut on_boundary, mut is_unknown) = (vec![false; matrix.size()], vec![false; matrix.size()]);
        let mark = |flags: &mut [bool], number: usize| flags[number * components..][..components].fill(true);
        loader.interpolate(self.boundary.iter().copied(), &|_| Ok(Vector3::zeros()), |number, _| {
            mark(&mut on_boundary, number)
        })?;
        for (cell, numbers) in dof_handler.numbers.iter().enumerate() {
            numbers[..dof_handler.element_on(cell).element.unknown_count()]
                .iter()
                .for_each(|&number| mark(&mut is_unknown, number as usize));
        }
        if on_boundary == is_unknown {
            refuse!("the patch has no interior unknown, so tests A and B would test nothing");
        }
        let residual = |exercise: &Exercise, field: &Field| {
            let (forces, stiffest) = (
                matrix.times(&field.values),
                matrix.diagonal().zip(&is_unknown).filter(|(_, is)| **is).fold(0.0, |most, (entry, _)| entry.max(most)),
            );
            let size = exercise.case.prescribed.iter().fold(f64::MIN_POSITIVE, |most, value| value.abs().max(most));
            let interior = (0..forces.len()).filter(|&row| is_unknown[row] && !on_boundary[row]);
            Ok(interior
                .map(|row| (forces[row] - exercise.case.loads[row]).abs() / (stiffest * size).max(f64::MIN_POSITIVE))
                .fold(0.0, f64::max))
        };
        let deviation = |exercise: &Exercise, field: &Field| self.deviation(&exercise.exact, field);
        let mut results = vec![
            self.test(physics, 'A', &matrix, &is_unknown, &exercises, &residual)?,
            self.test(physics, 'B', &matrix, &on_boundary, &exercises, &deviation)?,
        ];
        for Exercise { exact, case, .. } in &mut exercises {
            loader.add_traction(
                &self.boundary,
                |point, normal| Ok(equation.flux(&exact.with_gradient(point, dimension)?.1) * normal),
                &mut case.loads,
            )?;
        }
        results.push(self.test(physics, 'C', &matrix, &fewest_supports(&loader, equation)?, &exercises, &deviation)?);
        Ok(results.into_iter().collect())
    }

    /// Each monomial up to the order, in each component.
    fn exercises(&self, loader: &Loader<'_>, equation: Equation) -> Result<Vec<Exercise>> {
        let (components, dimension) = (equation.components(), self.placed.dimension());
        let monomials = Monomial::all_up_to(dimension, self.options.order);
        let (fields, points) =
            (monomials.len() * components, self.all_cell_values.iter().map(CellValues::len).max().unwrap_or(0));
        if fields * components * self.dof_handler.count > 200_000_000
            || fields * points * self.dof_handler.numbers.items.len() > 10_000_000_000
        {
            refuse!(
                "{fields} fields on {} unknowns are past the limit for one patch test",
                self.dof_handler.count * components
            );
        }
        let exercise = |(monomial, component): (&Monomial, usize)| {
            let text = monomial.display(&AXES);
            let exact = FormulaField::with_components(components, &[(component, text.clone())])?;
            let loads = if monomial.degree() < 2 {
                loader.zeros()
            } else {
                loader.body(&|point| Ok(equation.source(&exact.jets(point, dimension)?)))?
            };
            let name = if components == 1 {
                text
            } else {
                tuple((0..components).map(|k| if k == component { &text } else { "0" }))
            };
            Ok(Exercise {
                name,
                case: LoadCase { loads, prescribed: loader.interpolant(&|point| exact.at(point))? },
                exact,
            })
        };
        monomials
            .iter()
            .flat_map(|monomial| (0..components).map(move |component| (monomial, component)))
            .map(exercise)
            .collect()
    }

    /// A high degree or a fine mesh can come within round-off of a field that it does not hold.
    fn too_low_a_degree(&self) -> Option<Undecided> {
        let is_short =
            |element: &&Element| element.degree().is_some_and(|degree| (1..self.options.order).contains(&degree));
        let short = self
            .dof_handler
            .mapped_elements
            .iter()
            .filter(|mapped| mapped.map.exact_basis().highest_degree() == 1)
            .map(|mapped| &mapped.element)
            .find(is_short)?;
        Some(Undecided(format!("the error is within round-off, but the degree of {} is below the order", short.name())))
    }

    /// The largest error in a value or a derivative, relative to the field's size.
    fn deviation(&self, exact: &FormulaField, field: &Field) -> Result<f64> {
        let of_cells = self.dof_handler.map_cells(|cell, coordinates| {
            let (mut error, mut size) = (0.0, 0.0);
            let note = |at: Deviation| {
                (error, size) = (at.value.iter().chain(&at.gradient).fold(error, worst), at.size.max(size))
            };
            field
                .deviations(cell, coordinates, &self.all_cell_values[self.dof_handler.element_index(cell)], exact, note)
                .map(|()| (error, size))
        })?;
        Ok(of_cells.iter().map(|found| &found.0).fold(0.0, worst)
            / of_cells.iter().map(|found| &found.1).fold(f64::MIN_POSITIVE, worst))
    }

    fn test(
        &self,
        physics: Physics,
        test: char,
        matrix: &Sparse,
        is_fixed: &[bool],
        exercises: &[Exercise],
        error_of: &dyn Fn(&Exercise, &Field) -> Result<f64>,
    ) -> Result<Result<PatchResult, Undecided>> {
        let field = |values| Field { dof_handler: self.dof_handler.clone(), values };
        let result = |pass, error, detail, field, exact| PatchResult {
            physics,
            test,
            pass,
            error,
            detail,
            picture: Picture { mesh: self.placed.clone(), field, exact },
        };
        let ill_conditioned =
            || Undecided(format!("the system of test {test} is too ill-conditioned for floating point"));
        let outcome = solve(
            &self.dof_handler,
            matrix.clone(),
            is_fixed,
            &exercises.iter().map(|exercise| &exercise.case).collect::<Vec<_>>(),
        );
        if self.lebesgue > LARGEST_LEBESGUE && !matches!(outcome, Ok(Outcome::Solved(..))) {
            return Ok(Err(ill_conditioned()));
        }
        let (solutions, least_eigenvalue) = match outcome? {
            Outcome::Solved(solutions, least) => (solutions.into_iter().map(field).collect::<Vec<_>>(), least),

            Outcome::Singular(mechanism) => {
                let mechanism = field(mechanism);
                let detail = format!("the system is singular: {}", mechanism.describe_as_mechanism(&self.placed));
                return Ok(Ok(result(false, None, detail, mechanism, None)));
            }
        };
        let errors = exercises
            .iter()
            .zip(&solutions)
            .map(|(exercise, field)| error_of(exercise, field))
            .collect::<Result<Vec<_>>>()?;
        let error = errors.iter().fold(0.0, worst);
        let explained = ROUND_OFF
            .max(1e-14 * self.lebesgue * (self.lebesgue + 1.0 / least_eigenvalue))
            .max(1e3 * self.coordinate_noise);
        let rounding = self.dof_handler.rounding_tolerance();
        let is_rounding = error <= (ROUNDING_EXPLAINS * rounding).min(NEVER_ROUNDING / 10.0);
        if !is_rounding && error > NEVER_ROUND_OFF && error <= explained {
            return Ok(Err(ill_conditioned()));
        }
        let pass = is_rounding || error <= explained;
        if !pass && error <= (ROUNDING_MAY_EXPLAIN * rounding).min(NEVER_ROUNDING) {
            return Ok(Err(Undecided(format!(
                "the error in test {test}, {error:.1e}, may come from the rounded decimals; give more digits"
            ))));
        }
        if let Some(reason) = self.too_low_a_degree().filter(|_| pass && test != 'A') {
            return Ok(Err(reason));
        }
        let index =
            if pass { errors.len() - 1 } else { errors.iter().position(|&own| own >= 0.999 * error).unwrap_or(0) };
        let what = if test == 'A' { "leaves an interior residual of" } else { "is off by" };
        let digits =
            self.dof_handler.mapped_elements.iter().filter_map(|mapped| mapped.element.precision().digits).min();
        let detail = if let Some(digits) = digits.filter(|_| pass) {
            format!("exact but for the rounding to {digits} digits")
        } else if pass {
            "exact but for round-off".to_owned()
        } else {
            format!("the field u = {} {what} {error:.2e}", exercises[index].name)
        };
        Ok(Ok(result(pass, Some(error), detail, solutions[index].clone(), Some(exercises[index].exact.clone()))))
    }
}

/// A maximum that a NaN cannot slip past.
fn worst(most: f64, value: &f64) -> f64 {
    if value.is_nan() { f64::MAX } else { most.max(value.abs()) }
}

/// One support for each rigid motion, each where that motion is largest once the earlier supports hold.
fn fewest_supports(loader: &Loader<'_>, equation: Equation) -> Result<Vec<bool>> {
    let mut motions = equation
        .rigid_motions()?
        .iter()
        .map(|motion| loader.interpolant(&|point| motion.at(point)))
        .collect::<Result<Vec<_>>>()?;
    let mut is_fixed = vec![false; motions[0].len()];
    while let Some(motion) = motions.pop() {
        let largest = motion.iter().fold(0.0, worst);
        let Some(row) = motion.iter().position(|value| value.abs() > (0.999 * largest).max(1e-9)) else { continue };
        is_fixed[row] = true;
        for other in &mut motions {
            let share = other[row] / motion[row];
            other.iter_mut().zip(&motion).for_each(|(entry, own)| *entry -= share * own);
        }
    }
    Ok(is_fixed)
}
