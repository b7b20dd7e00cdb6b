//! The smallest rules that are exact for the mass and the stiffness of a given cell.

use crate::algebra::Polynomial;
use crate::algebra::linear::{cofactor, determinant};
use crate::base::error::Result;
use crate::base::phrases::join;
use crate::cell::Cell;
use crate::element::map::exact_map;
use crate::element::{Function, PlacedCell};
use crate::fem::equation::Equation;
use crate::fem::form::Form;
use crate::fem::mapped_element::{CellCoordinates, MappedElement};
use crate::fem::settings::RuleChoice;
use crate::quadrature::Rule;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Exactness {
    /// The degree of the mass integrand: in total on a simplex, along each axis on a box.
    pub mass_degrees: Vec<u32>,
    /// As `--rule` would name it.
    pub mass_rule: String,
    /// `None` if the integrand is rational.
    pub stiffness_rule: Option<String>,
    /// If no rule is exact: the relative error of the matrix as the rule grows.
    pub stiffness_errors: Vec<RuleError>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct RuleError {
    pub rule: String,
    pub error: f64,
}

fn degrees<'a>(cell: Cell, polynomials: impl IntoIterator<Item = &'a Polynomial> + Clone) -> Vec<u32> {
    let ranges = if cell.is_unit_simplex() {
        std::iter::once(0..3).collect()
    } else {
        (0..cell.dimension()).map(|axis| axis..axis + 1).collect::<Vec<_>>()
    };
    ranges
        .into_iter()
        .map(|range| polynomials.clone().into_iter().map(|p| p.degree_in(range.clone())).max().unwrap_or(0))
        .collect()
}

fn smallest_rule(cell: Cell, degrees: &[u32]) -> String {
    if cell.is_unit_simplex() {
        RuleChoice::Degree(degrees[0]).to_string()
    } else {
        join(degrees.iter().map(|degree| degree / 2 + 1), "x")
    }
}

pub(super) fn exactness(
    mapped: &MappedElement,
    placed: &PlacedCell,
    equation: Equation,
    coordinates: &CellCoordinates,
) -> Result<Exactness> {
    let (element, cell, dimension) = (&mapped.element, mapped.cell(), mapped.cell().dimension());
    let functions: Vec<&Polynomial> = element.exact_basis().functions().iter().map(Function::polynomial).collect();
    let map = exact_map(&mapped.map, &placed.exact_nodes);
    let jacobian: Vec<Vec<Polynomial>> =
        map[..dimension].iter().map(|x| (0..dimension).map(|axis| x.derivative(axis)).collect()).collect();
    let volume = determinant(&jacobian);
    let mass_degrees: Vec<u32> = degrees(cell, functions.iter().copied())
        .iter()
        .zip(degrees(cell, [&volume]))
        .map(|(own, map)| 2 * own + map)
        .collect();

    // Each gradient times the determinant is a polynomial, so the integrand is a product of two over the determinant.
    let cofactors: Vec<Vec<Polynomial>> =
        (0..dimension).map(|row| (0..dimension).map(|axis| cofactor(&jacobian, row, axis)).collect()).collect();
    let centre = cell.exact_centre();
    let scaled_gradient = |(index, function): (usize, &Polynomial)| {
        let is_corrected = element.definition().taylor_correction && index >= element.unknown_count();
        let term = |(axis, entry): (usize, &Polynomial)| {
            &function.derivative(axis) * &if is_corrected { entry.at(&centre) } else { entry.clone() }
        };
        cofactors.iter().map(|row| row.iter().enumerate().map(term).sum()).collect()
    };
    let gradients: Vec<Vec<Polynomial>> = functions.iter().copied().enumerate().map(scaled_gradient).collect();
    let stiffness_degrees = if volume.degree() == 0 {
        Some(degrees(cell, gradients.iter().flatten()).iter().map(|degree| 2 * degree).collect())
    } else {
        let dot = |a: &[Polynomial], b: &[Polynomial]| {
            a.iter().zip(b).map(|(x, y)| x * y).sum::<Polynomial>().divided_by(&volume)
        };
        let quotients: Option<Vec<Polynomial>> = match equation.components() {
            1 => gradients.iter().flat_map(|a| gradients.iter().map(|b| dot(a, b))).collect(),
            _ => gradients.iter().flat_map(|gradient| gradient.chunks(1)).map(|part| dot(part, part)).collect(),
        };
        quotients.map(|quotients| degrees(cell, &quotients))
    };
    Ok(Exactness {
        mass_rule: smallest_rule(cell, &mass_degrees),
        mass_degrees,
        // A cell that folds near its boundary has no limit to compare with.
        stiffness_errors: if stiffness_degrees.is_none() {
            growing_rules(mapped, equation, coordinates).unwrap_or_default()
        } else {
            Vec::new()
        },
        stiffness_rule: stiffness_degrees.map(|degrees| smallest_rule(cell, &degrees)),
    })
}

fn growing_rules(mapped: &MappedElement, equation: Equation, coordinates: &CellCoordinates) -> Result<Vec<RuleError>> {
    let (cell, first) = (mapped.cell(), mapped.element.exact_basis().highest_degree().max(1));
    let matrix = |points: u32| {
        let mut entries = Vec::new();
        Form::with_rule(mapped, equation, &Rule::of_degree(cell, 2 * points - 1)?)
            .stiffness(coordinates, &mut entries)
            .map(|()| nalgebra::DVector::from_vec(entries))
    };
    let limit = matrix(first + if cell.dimension() == 3 { 10 } else { 30 })?;
    let error = |points: u32| {
        let rule = smallest_rule(cell, &vec![2 * points - 1; cell.dimension()]);
        Ok(RuleError { rule, error: (matrix(points)? - &limit).norm() / limit.norm() })
    };
    (first..first + 6).map(error).collect()
}
