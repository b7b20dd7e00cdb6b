//! The smallest rules that are exact for the mass and the stiffness of a given cell.
//!
//! On the reference cell the mass has the integrand `N_i N_j det J`, which is a polynomial. A gradient in space is
//! `g_i / det J`, where `g_i = cof(J) grad N_i` is a polynomial too. So the stiffness has the integrand
//! `g_i g_j / det J`, and a rule is exact for it only if that division leaves no remainder.
//! A plate's curvatures are polynomials on every cell that it takes. A split cell takes the rule on each piece.
//! All of this is found in exact arithmetic.

use crate::algebra::Polynomial;
use crate::algebra::linear::{cofactor, determinant};
use crate::base::error::Result;
use crate::cell::Cell;
use crate::element::map::exact_map;
use crate::element::per_cell::{CellInSpace, NoBasis};
use crate::element::{Element, Function, PlacedCell};
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::equation::Equation;
use crate::fem::form::Form;
use crate::fem::mapped_element::MappedElement;
use crate::fem::settings::RuleChoice;
use crate::quadrature::Rule;
use nalgebra::DVector;
use serde::Serialize;

/// How many rules are tried on a rational integrand.
const RULES_TRIED: u32 = 6;

/// The rule that stands for the exact integral has this many more points on each axis than the first that is tried.
const FURTHER_POINTS_OF_THE_LIMIT: u32 = 30;

/// Fewer must do for a solid, where the count is cubed.
const FURTHER_POINTS_OF_A_SOLIDS_LIMIT: u32 = 10;

/// Each rule is named as `--rule` takes it.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Exactness {
    /// The degree of the mass integrand: in total on a simplex, along each axis on a box.
    pub mass_degrees: Vec<u32>,
    pub mass_rule: String,
    /// `None` if the integrand is rational.
    pub stiffness_rule: Option<String>,
    /// If no rule is exact: the relative error of the matrix as the rule grows.
    pub stiffness_errors: Vec<RuleError>,
    /// Whether the rules are for each piece of a split cell.
    #[serde(skip)]
    pub is_piecewise: bool,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct RuleError {
    pub rule: String,
    pub error: f64,
}

pub(super) fn exactness(
    mapped: &MappedElement,
    placed: &PlacedCell,
    equation: Equation,
    coordinates: &CellCoordinates,
) -> Result<Exactness> {
    let cell = mapped.cell_of_the_rules();
    let jacobian = ExactJacobian::new(&mapped.map, placed);
    let span = Span::on(&mapped.element, placed, equation)?;
    let mass_degrees = degrees_of_products(mapped, &span.functions, &jacobian);
    let stiffness_degrees = match equation.order() {
        1 => stiffness_degrees(mapped, &span.functions, &jacobian, equation),
        _ => Some(degrees_of_products(mapped, &span.curvatures, &jacobian)),
    };
    let stiffness_errors = match stiffness_degrees {
        Some(_) => Vec::new(),
        // A cell that folds near its boundary has no limit to compare with.
        None => errors_of_growing_rules(mapped, equation, coordinates).unwrap_or_default(),
    };
    Ok(Exactness {
        mass_rule: smallest_rule(cell, &mass_degrees).to_string(),
        mass_degrees,
        stiffness_rule: stiffness_degrees.map(|degrees| smallest_rule(cell, &degrees).to_string()),
        stiffness_errors,
        is_piecewise: mapped.element.definition().split.is_some(),
    })
}

/// Polynomials in the reference coordinates that span what the element has on one cell, piece by piece.
struct Span {
    /// The internal modes come last.
    functions: Vec<Polynomial>,
    /// Their second derivatives in space, if the equation has those.
    curvatures: Vec<Polynomial>,
}

impl Span {
    fn on(element: &Element, placed: &PlacedCell, equation: Equation) -> Result<Self> {
        let Some(space) = element.space_per_cell() else {
            let functions = element.exact_basis().functions().iter().map(Function::polynomial).cloned().collect();
            return Ok(Self { functions, curvatures: Vec::new() });
        };
        let dimension = element.cell().dimension();
        let vertices = placed.exact_nodes[..element.cell().vertex_count()].iter();
        let cell =
            CellInSpace::new(element.definition(), vertices.map(|vertex| vertex[..dimension].to_vec()).collect())?;

        // Only constraints make the span less than the space. A rule that is exact for the space is so in any case.
        let has_constraints = space.functionals.len() > space.unknown_count;
        let functions = match has_constraints.then(|| space.basis_on(cell.clone())) {
            Some(Ok(basis)) => basis.functions,
            Some(Err(unseen @ NoBasis::Unseen(..))) => return Err(unseen.into()),
            Some(Err(NoBasis::Inexact(_))) | None => space.members.clone(),
        };
        let mut curvatures = Vec::new();
        if equation.order() == 2 {
            for function in &functions {
                for a in 0..dimension {
                    let slope = cell.derivative(function, a);
                    curvatures.extend((a..dimension).map(|b| cell.derivative(&slope, b)));
                }
            }
        }
        let pieces = |function: &Function| cell.in_reference_coordinates(function).pieces().to_vec();
        Ok(Self {
            functions: functions.iter().flat_map(pieces).collect(),
            curvatures: curvatures.iter().flat_map(pieces).collect(),
        })
    }
}

/// The degrees of `f_i f_j det J`.
fn degrees_of_products(mapped: &MappedElement, factors: &[Polynomial], jacobian: &ExactJacobian) -> Vec<u32> {
    let of_functions = highest_degrees(mapped, factors);
    let of_determinant = highest_degrees(mapped, [&jacobian.determinant]);
    of_functions.iter().zip(of_determinant).map(|(function, determinant)| 2 * function + determinant).collect()
}

/// The degrees of `g_i g_j / det J`; `None` if it is no polynomial.
fn stiffness_degrees(
    mapped: &MappedElement,
    functions: &[Polynomial],
    jacobian: &ExactJacobian,
    equation: Equation,
) -> Option<Vec<u32>> {
    let gradients = scaled_gradients(&mapped.element, functions, jacobian);
    if jacobian.determinant.degree() == 0 {
        let of_gradients = highest_degrees(mapped, gradients.iter().flatten());
        return Some(of_gradients.iter().map(|degree| 2 * degree).collect());
    }

    let mut integrands = Vec::new();
    if equation.components() == 1 {
        for test in &gradients {
            for trial in &gradients {
                integrands.push(dot(test, trial).divided_by(&jacobian.determinant)?);
            }
        }
    } else {
        // A stress pairs any two derivatives.
        // What divides both squares divides the product, whose degree is between theirs.
        for derivative in gradients.iter().flatten() {
            integrands.push((derivative * derivative).divided_by(&jacobian.determinant)?);
        }
    }
    Some(highest_degrees(mapped, &integrands))
}

/// `g_i = cof(J) grad N_i` for each function. Taylor's correction gives the internal modes the cofactors of the centre.
fn scaled_gradients(element: &Element, functions: &[Polynomial], jacobian: &ExactJacobian) -> Vec<Vec<Polynomial>> {
    let (nodal_functions, modes) = functions.split_at(functions.len() - element.exact_basis().mode_count());
    let centre = element.cell().exact_centre();
    let row_at_centre = |row: &Vec<Polynomial>| row.iter().map(|entry| entry.at(&centre)).collect();
    let of_the_modes: Vec<Vec<Polynomial>> = if element.definition().taylor_correction {
        jacobian.cofactors.iter().map(row_at_centre).collect()
    } else {
        jacobian.cofactors.clone()
    };
    let nodal = nodal_functions.iter().map(|function| times_gradient(&jacobian.cofactors, function));
    let internal = modes.iter().map(|mode| times_gradient(&of_the_modes, mode));
    nodal.chain(internal).collect()
}

fn times_gradient(matrix: &[Vec<Polynomial>], function: &Polynomial) -> Vec<Polynomial> {
    let gradient: Vec<Polynomial> = (0..matrix.len()).map(|axis| function.derivative(axis)).collect();
    matrix.iter().map(|row| dot(&gradient, row)).collect()
}

fn dot(first: &[Polynomial], second: &[Polynomial]) -> Polynomial {
    first.iter().zip(second).map(|(a, b)| a * b).sum()
}

/// What the integrands need of `J = dx/dxi`, as polynomials in the reference coordinates.
struct ExactJacobian {
    determinant: Polynomial,
    /// A row for each axis of space.
    cofactors: Vec<Vec<Polynomial>>,
}

impl ExactJacobian {
    fn new(map: &Element, placed: &PlacedCell) -> Self {
        let dimension = map.cell().dimension();
        let position = exact_map(map, &placed.exact_nodes);
        let gradient = |coordinate: &Polynomial| (0..dimension).map(|axis| coordinate.derivative(axis)).collect();
        let matrix: Vec<Vec<Polynomial>> = position[..dimension].iter().map(gradient).collect();
        let cofactors_of_row = |row: usize| (0..dimension).map(|column| cofactor(&matrix, row, column)).collect();
        Self { determinant: determinant(&matrix), cofactors: (0..dimension).map(cofactors_of_row).collect() }
    }
}

/// As rules count them: one total degree on a simplex, and one along each axis on a box.
fn highest_degrees<'a>(mapped: &MappedElement, polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Vec<u32> {
    let cell = mapped.cell_of_the_rules();
    let polynomials: Vec<&Polynomial> = polynomials.into_iter().collect();
    let highest_in = |axes: std::ops::Range<usize>| {
        polynomials.iter().map(|polynomial| polynomial.degree_in(axes.clone())).max().unwrap_or(0)
    };
    if cell.is_unit_simplex() {
        return vec![highest_in(0..cell.dimension())];
    }
    let along_the_axes = (0..cell.dimension()).map(|axis| highest_in(axis..axis + 1));
    match mapped.element.definition().split {
        // The pieces of a box are turned against each other.
        Some(_) => vec![along_the_axes.max().unwrap_or(0); cell.dimension()],
        None => along_the_axes.collect(),
    }
}

/// On a box, `n` Gauss points are exact to degree `2 n - 1`.
fn smallest_rule(cell: Cell, degrees: &[u32]) -> RuleChoice {
    if cell.is_unit_simplex() {
        RuleChoice::Degree(degrees[0])
    } else {
        RuleChoice::Points(degrees.iter().map(|&degree| degree as usize / 2 + 1).collect())
    }
}

/// `|K_n - K| / |K|` for a rising number `n` of points on each axis. `K` is the matrix under a far larger rule.
fn errors_of_growing_rules(
    mapped: &MappedElement,
    equation: Equation,
    coordinates: &CellCoordinates,
) -> Result<Vec<RuleError>> {
    let cell = mapped.cell_of_the_rules();
    let fewest_points = mapped.element.exact_basis().highest_degree().max(1);
    let further = if cell.dimension() == 3 { FURTHER_POINTS_OF_A_SOLIDS_LIMIT } else { FURTHER_POINTS_OF_THE_LIMIT };
    let gauss_degree = |points: u32| 2 * points - 1;
    let limit = stiffness_entries(mapped, equation, coordinates, gauss_degree(fewest_points + further))?;

    let mut errors = Vec::new();
    for degree in (fewest_points..fewest_points + RULES_TRIED).map(gauss_degree) {
        let difference = stiffness_entries(mapped, equation, coordinates, degree)? - &limit;
        let rule = smallest_rule(cell, &vec![degree; cell.dimension()]);
        errors.push(RuleError { rule: rule.to_string(), error: difference.norm() / limit.norm() });
    }
    Ok(errors)
}

/// The whole stiffness matrix as one vector, under the rule of a degree.
fn stiffness_entries(
    mapped: &MappedElement,
    equation: Equation,
    coordinates: &CellCoordinates,
    degree: u32,
) -> Result<DVector<f64>> {
    let rule = Rule::of_degree(mapped.cell_of_the_rules(), degree)?;
    let mut entries = Vec::new();
    Form::with_rule(mapped, equation, &rule).stiffness(coordinates, &mut entries)?;
    Ok(DVector::from_vec(entries))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fem::settings::{Material, Physics};

    fn exactness_of(name: &str, points: &str) -> Exactness {
        let element = Element::load(name).unwrap();
        let placed = PlacedCell::parse(element.cell(), points).unwrap();
        let mapped = MappedElement::new(&element, &placed.shape, None).unwrap();
        let equation = Equation::new(Physics::Elasticity, Material::default(), 2).unwrap();
        exactness(&mapped, &placed, equation, CellCoordinates::default().move_to(placed.nodes.iter().copied())).unwrap()
    }

    #[test]
    fn affine_cells_take_the_textbook_rules() {
        let triangle = exactness_of("T6", "0,0 2,0 1,3");
        assert_eq!(triangle.mass_rule, "degree:4");
        assert_eq!(triangle.stiffness_rule.unwrap(), "degree:2");

        let parallelogram = exactness_of("Q9", "0,0 2,0 3,1 1,1");
        assert_eq!(parallelogram.mass_rule, "3x3");
        assert_eq!(parallelogram.stiffness_rule.unwrap(), "3x3");
    }

    /// Its determinant is linear in `eta`.
    #[test]
    fn no_rule_is_exact_for_the_stiffness_of_a_trapezoid() {
        let trapezoid = exactness_of("Q4", "0,0 4,0 3,1 1,1");
        assert_eq!(trapezoid.mass_degrees, [2, 3]);
        assert_eq!(trapezoid.stiffness_rule, None);
        assert_eq!(trapezoid.stiffness_errors.len(), 6);
        assert!(trapezoid.stiffness_errors.is_sorted_by(|coarse, fine| coarse.error > fine.error));
    }
}
