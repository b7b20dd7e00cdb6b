//! Whether `I2(d u) = d(I1 u)` for every smooth u, given that d maps the first space into the second.
//!
//! Both sides then lie in the second space, so they are equal just if, for each of its unknowns l,
//!
//! ```text
//! L(u) = l(d u) - sum over i of l(d N_i) l_i(u) = 0
//! ```
//!
//! where `l_i` are the unknowns of the first element, and `N_i` their functions.
//!
//! Polynomials of a bounded degree decide that. Let the weights in L have at most the degree m, and let L differentiate
//! at most r times. Integrate by parts along each entity: L becomes a sum, over entities and nodes, of terms
//! `mean of w D u`, where D is a derivative across the entity and w has at most the degree m. Take a term that is not
//! zero, on an entity of the highest dimension and with the highest D there. Let c be the power of the facets' own
//! linear functions that only this D sees, let b be the product of the other facets' functions, and let z be the product
//! of the squared distances from the n nodes that are not vertices, each to the power `ceil((r + 1) / 2)`. Then
//! `u = c b^(r + 1) z w` gives `L(u) > 0`, since all other terms vanish. A node is isolated in the same way. So it is
//! enough to try the degree `m + (r + 1) F + 2 ceil((r + 1) / 2) n`, where F counts the facets of a simplex, and is 2 for
//! the degree along each axis of a box.

use super::operator::DifferentialOperator;
use super::stage::{Demand, Stage, split_of};
use crate::algebra::linear::Matrix;
use crate::algebra::{Number, Polynomial};
use crate::cell::Cell;
use crate::element::vector::{AffineCell, VectorField};
use std::collections::BTreeSet;

/// Whether a derivative commutes with two interpolants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Commutation {
    /// It does not.
    No,
    /// It does for all polynomials up to this total degree, and higher ones were not tried.
    UpToDegree(u32),
    /// It does for every smooth function.
    Always,
}

/// What stands for `I2`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    Interpolant,
    /// The L2 projection onto a scalar space.
    Projection,
}

/// A polynomial for which `I2(d u)` is not `d(I1 u)`.
#[derive(Clone, Debug)]
pub(crate) struct Counterexample {
    pub cell: AffineCell,
    pub field: VectorField,
    /// The unknown of the second element that tells them apart; for a projection, the product with its function.
    pub unknown: usize,
    /// What that takes of `d u`, and of `d(I1 u)`.
    pub values: [Number; 2],
}

pub(super) struct Square<'a> {
    pub from: &'a Stage<'a>,
    pub to: &'a Stage<'a>,
    pub operator: DifferentialOperator,
    pub target: Target,
}

impl Square<'_> {
    /// It stops before it has computed more than `most_values` values of unknowns.
    pub fn commutes(&self, most_values: usize) -> Result<Commutation, Box<Counterexample>> {
        let shape = self.from.cell.cell;
        let derivative_matrix = self.measure_derivatives(&self.from.basis);
        let enough = self.degree_that_decides(&derivative_matrix);
        let values_for_a_power = self.from.component_count() * (self.from.basis.len() + self.to.basis.len());
        for degree in 0..=enough {
            if degree > 0 && shape.monomial_count(degree) * values_for_a_power > most_values {
                return Ok(Commutation::UpToDegree(degree - 1));
            }
            self.try_each(&fields_of_degree(shape, degree, self.from.component_count()), &derivative_matrix)?;
        }
        // The argument is for weights that are polynomials.
        let has_weights_in_pieces = self.target == Target::Projection && split_of(self.to.element).is_some();
        Ok(if has_weights_in_pieces { Commutation::UpToDegree(enough) } else { Commutation::Always })
    }

    /// `l(d u)`, with a row for each l and a column for each u.
    fn measure_derivatives(&self, fields: &[VectorField]) -> Matrix {
        let derivatives = self.operator.of_each(fields, self.from.cell);
        match self.target {
            Target::Interpolant => self.to.measure(&derivatives),
            Target::Projection => self.to.products(&derivatives),
        }
    }

    fn try_each(&self, fields: &[VectorField], derivative_matrix: &Matrix) -> Result<(), Box<Counterexample>> {
        let (unknowns, of_derivatives) = rayon::join(|| self.from.measure(fields), || self.measure_derivatives(fields));
        for (column, field) in fields.iter().enumerate() {
            for (unknown, row) in derivative_matrix.iter().enumerate() {
                let terms = row.iter().zip(&unknowns).filter(|(entry, _)| !entry.is_zero());
                let of_the_interpolant: Number = terms.map(|(entry, values)| entry * &values[column]).sum();
                if of_the_interpolant != of_derivatives[unknown][column] {
                    let values = [of_derivatives[unknown][column].clone(), of_the_interpolant];
                    return Err(Box::new(Counterexample {
                        cell: self.from.cell.clone(),
                        field: field.clone(),
                        unknown,
                        values,
                    }));
                }
            }
        }
        Ok(())
    }

    /// The bound at the top of this file. An unknown whose function has no derivative is not in L.
    fn degree_that_decides(&self, derivative_matrix: &Matrix) -> u32 {
        let shape = self.from.cell.cell;
        let occurs = |(index, _): &(usize, Demand)| derivative_matrix.iter().any(|row| !row[*index].is_zero());
        let of_the_first = self.from.demands().into_iter().enumerate().filter(occurs).map(|(_, demand)| demand);
        let of_the_second = match self.target {
            Target::Interpolant => self.to.demands(),
            Target::Projection => self.to.demands_of_the_products(),
        };
        let after_d = of_the_second.into_iter().map(|demand| Demand { order: demand.order + 1, ..demand });
        let demands: Vec<Demand> = of_the_first.chain(after_d).collect();

        let weight_degree = demands.iter().map(|demand| demand.degree).max().unwrap_or(0);
        let order = demands.iter().map(|demand| demand.order).max().unwrap_or(0);
        let nodes: BTreeSet<_> = demands.iter().filter_map(|demand| demand.inner_node.as_ref()).collect();
        let facets = if shape.is_simplex() { shape.vertex_count() as u32 } else { 2 };
        weight_degree + (order + 1) * facets + (order + 1).next_multiple_of(2) * nodes.len() as u32
    }
}

/// The monomials of exactly this degree, as the cell counts it, in each component.
fn fields_of_degree(shape: Cell, degree: u32, component_count: usize) -> Vec<VectorField> {
    let mut powers: Vec<Polynomial> = shape.monomials(degree).into_iter().map(Polynomial::from).collect();
    powers.retain(|power| shape.degree_of(power) == degree);
    VectorField::in_each_component(&powers, component_count)
}
