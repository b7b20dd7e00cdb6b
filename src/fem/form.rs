//! The stiffness matrix of one cell.

use super::kind::{Frame, Kind, Sampler};
use super::law::Law;
use super::settings::RuleChoice;
use crate::base::error::{Error, Result};
use crate::base::words::brief;
use crate::element::map::cofactors;
use crate::quadrature::Rule;
use nalgebra::{DMatrix, Matrix3, Vector3};
use std::sync::OnceLock;

/// The energy of a law on a kind of cell: one term, or two under selective integration.
pub(crate) struct Form(Vec<Term>);

struct Term {
    law: Law,
    sampler: Sampler,
    /// The products on the reference cell, which a uniform Jacobian only mixes.
    reference: OnceLock<Products>,
}

/// For each pair of axes `p` and `q`, the integrals of `dN_i/dp * dN_j/dq`.
type Products = Vec<DMatrix<f64>>;

impl Form {
    pub fn new(kind: &Kind, law: Law, choice: &RuleChoice) -> Result<Self> {
        let (rule, term) =
            (kind.rule(choice)?, |law, rule: &Rule| Term { law, sampler: kind.on(rule), reference: OnceLock::new() });
        Ok(Self(match (choice, law) {
            (RuleChoice::Selective, Law::Elastic { dimension, lambda, mu }) => vec![
                term(Law::Elastic { dimension, lambda: -2.0 * mu / 3.0, mu }, &rule),
                term(
                    Law::Elastic { dimension, lambda: lambda + 2.0 * mu / 3.0, mu: 0.0 },
                    &kind.rule(&RuleChoice::Reduced)?,
                ),
            ],
            _ => vec![term(law, &rule)],
        }))
    }

    pub fn with_rule(kind: &Kind, law: Law, rule: &Rule) -> Self {
        Self(vec![Term { law, sampler: kind.on(rule), reference: OnceLock::new() }])
    }

    /// Writes the matrix. Its rows run over the functions, and within each over the components.
    pub fn stiffness(&self, frame: &Frame, matrix: &mut Vec<f64>) -> Result<()> {
        let size = self.0[0].sampler.basis.values_at(0).len() * self.0[0].law.components();
        matrix.clear();
        matrix.resize(size * size, 0.0);
        for Term { law, sampler, reference } in &self.0 {
            if let Some(jacobian) = sampler.uniform_jacobian(frame) {
                let determinant = admit(jacobian.determinant())?;
                let on_reference = |point: usize, gradients: &mut Vec<Vector3<f64>>| {
                    *gradients =
                        sampler.basis.gradients_at(point).map(|slopes| crate::cell::padded(slopes).into()).collect();
                    1.0
                };
                let reference = reference.get_or_init(|| products(sampler, on_reference));
                contract(*law, reference, &(cofactors(&jacobian) / determinant), determinant, matrix);
            } else {
                (0..sampler.len())
                    .try_for_each(|point| admit(sampler.jacobian(frame, point).determinant()).map(drop))?;
                contract(
                    *law,
                    &products(sampler, |point, gradients| sampler.gradients(frame, point, gradients)),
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
fn products(sampler: &Sampler, at: impl Fn(usize, &mut Vec<Vector3<f64>>) -> f64) -> Products {
    let dimension = sampler.dimension;
    let count = sampler.basis.values_at(0).len();
    let mut gradients = Vec::new();
    let mut slopes = DMatrix::zeros(count * dimension, sampler.len());
    for (point, weight) in sampler.weights.iter().enumerate() {
        let root = (weight.abs() * at(point, &mut gradients)).sqrt();
        for (row, entry) in slopes.column_mut(point).iter_mut().enumerate() {
            *entry = root * gradients[row % count][row / count];
        }
    }
    let mut signed_transpose = slopes.transpose();
    for point in (0..sampler.len()).filter(|&point| sampler.weights[point] < 0.0) {
        signed_transpose.row_mut(point).neg_mut();
    }
    let all = slopes * signed_transpose;
    (0..dimension * dimension)
        .map(|pair| all.view((pair / dimension * count, pair % dimension * count), (count, count)).into_owned())
        .collect()
}

/// Adds the law's energy, given the gradient in space of each coordinate as a column of `to_space`.
fn contract(law: Law, products: &Products, to_space: &Matrix3<f64>, scale: f64, matrix: &mut [f64]) {
    let (dimension, components, count) = (products.len().isqrt(), law.components(), products[0].nrows());
    for (pair, product) in products.iter().enumerate() {
        let (test, trial) = (to_space.column(pair / dimension), to_space.column(pair % dimension));
        let Law::Elastic { lambda, mu, .. } = law else {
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
