//! The stiffness matrix of one cell.

use super::equation::Equation;
use super::mapped_element::{CellCoordinates, CellValues, MappedElement};
use super::settings::RuleChoice;
use crate::base::error::{Error, Result};
use crate::base::phrases::brief;
use crate::element::map::cofactors;
use crate::quadrature::Rule;
use nalgebra::{DMatrix, Matrix3, Vector3};
use std::sync::OnceLock;

/// The energy of a law on a kind of cell: one term, or two under selective integration.
pub(crate) struct Form(Vec<Term>);

struct Term {
    equation: Equation,
    cell_values: CellValues,
    /// The products on the reference cell, which a uniform Jacobian only mixes.
    reference: OnceLock<Products>,
}

/// For each pair of axes `p` and `q`, the integrals of `dN_i/dp * dN_j/dq`.
type Products = Vec<DMatrix<f64>>;

impl Form {
    pub fn new(mapped: &MappedElement, equation: Equation, choice: &RuleChoice) -> Result<Self> {
        let (rule, term) = (mapped.rule(choice)?, |equation, rule: &Rule| Term {
            equation,
            cell_values: mapped.on(rule),
            reference: OnceLock::new(),
        });
        Ok(Self(match (choice, equation) {
            (RuleChoice::Selective, Equation::Elastic { dimension, lambda, mu }) => vec![
                term(Equation::Elastic { dimension, lambda: -2.0 * mu / 3.0, mu }, &rule),
                term(
                    Equation::Elastic { dimension, lambda: lambda + 2.0 * mu / 3.0, mu: 0.0 },
                    &mapped.rule(&RuleChoice::Reduced)?,
                ),
            ],
            _ => vec![term(equation, &rule)],
        }))
    }

    pub fn with_rule(mapped: &MappedElement, equation: Equation, rule: &Rule) -> Self {
        Self(vec![Term { equation, cell_values: mapped.on(rule), reference: OnceLock::new() }])
    }

    /// Writes the matrix. Its rows run over the functions, and within each over the components.
    pub fn stiffness(&self, coordinates: &CellCoordinates, matrix: &mut Vec<f64>) -> Result<()> {
        let size = self.0[0].cell_values.basis.values_at(0).len() * self.0[0].equation.components();
        matrix.clear();
        matrix.resize(size * size, 0.0);
        for Term { equation, cell_values, reference } in &self.0 {
            if let Some(jacobian) = cell_values.uniform_jacobian(coordinates) {
                let determinant = admit(jacobian.determinant())?;
                let on_reference = |point: usize, gradients: &mut Vec<Vector3<f64>>| {
                    *gradients = cell_values
                        .basis
                        .gradients_at(point)
                        .map(|slopes| crate::cell::padded(slopes).into())
                        .collect();
                    1.0
                };
                let reference = reference.get_or_init(|| products(cell_values, on_reference));
                contract(*equation, reference, &(cofactors(&jacobian) / determinant), determinant, matrix);
            } else {
                (0..cell_values.len())
                    .try_for_each(|point| admit(cell_values.jacobian(coordinates, point).determinant()).map(drop))?;
                contract(
                    *equation,
                    &products(cell_values, |point, gradients| cell_values.gradients(coordinates, point, gradients)),
                    &Matrix3::identity(),
                    1.0,
                    matrix,
                );
            }
        }
        Ok(())
    }
}

fn admit(determinant: f64) -> Result<f64> {
    let inverted = || {
        Error::new(format!(
            "it is inverted, folded or degenerate: its Jacobian determinant is {} at a point of the rule",
            brief(determinant)
        ))
    };
    if determinant > 0.0 { Ok(determinant) } else { Err(inverted()) }
}

/// `at` fills in the gradients at a point, and returns the ratio of measures there.
///
/// With a column of slopes for each point, times the root of the size of its weight, the products are `S sign(W) S^T`.
fn products(cell_values: &CellValues, at: impl Fn(usize, &mut Vec<Vector3<f64>>) -> f64) -> Products {
    let dimension = cell_values.dimension;
    let count = cell_values.basis.values_at(0).len();
    let mut gradients = Vec::new();
    let mut slopes = DMatrix::zeros(count * dimension, cell_values.len());
    for (point, weight) in cell_values.weights.iter().enumerate() {
        let root = (weight.abs() * at(point, &mut gradients)).sqrt();
        for (row, entry) in slopes.column_mut(point).iter_mut().enumerate() {
            *entry = root * gradients[row % count][row / count];
        }
    }
    let mut signed_transpose = slopes.transpose();
    for point in (0..cell_values.len()).filter(|&point| cell_values.weights[point] < 0.0) {
        signed_transpose.row_mut(point).neg_mut();
    }
    let all = slopes * signed_transpose;
    (0..dimension * dimension)
        .map(|pair| all.view((pair / dimension * count, pair % dimension * count), (count, count)).into_owned())
        .collect()
}

/// Adds the law's energy, given the gradient in space of each coordinate as a column of `to_space`.
fn contract(equation: Equation, products: &Products, to_space: &Matrix3<f64>, scale: f64, matrix: &mut [f64]) {
    let (dimension, components, count) = (products.len().isqrt(), equation.components(), products[0].nrows());
    for (pair, product) in products.iter().enumerate() {
        let (test, trial) = (to_space.column(pair / dimension), to_space.column(pair % dimension));
        let Equation::Elastic { lambda, mu, .. } = equation else {
            let factor = scale * test.dot(&trial);
            matrix.iter_mut().zip(product.as_slice()).for_each(|(entry, integral)| *entry += factor * integral);
            continue;
        };
        let block = scale
            * (lambda * test * trial.transpose()
                + mu * (trial * test.transpose() + Matrix3::identity() * test.dot(&trial)));
        for (column, entries) in matrix.chunks_exact_mut(count * components).enumerate() {
            let (integrals, factors) =
                (&product.as_slice()[column / components * count..][..count], block.column(column % components));
            for (entries, integral) in entries.chunks_exact_mut(components).zip(integrals) {
                entries.iter_mut().zip(factors.iter()).for_each(|(entry, factor)| *entry += factor * integral);
            }
        }
    }
}
