//! How much rounding can change one function at one node, which is often far less than the element's tolerance.
//!
//! With N = sum of c_k x^k in the author's coordinates, changes dc_k from rounded formulas, and nodes off by dx:
//!
//! ```text
//! error of N at x_j  <=  sum over k of |dc_k| |x_j|^k  +  |grad N(x_j)| dx
//! error of its load  <=  sum over j of |load_j| * (error of N at x_j)
//! ```
//!
//! The second line holds since the loads are a rule of integration on the nodes.

use super::definition::Definition;
use super::function::Function;
use super::precision::Precision;
use super::rounding_error::change_from_parameters;
use super::tabulator::{Tabulation, Tabulator};
use super::unknown::Unknown;
use crate::algebra::decimal::relative_error;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::thresholds::ROUNDING_MARGIN;
use crate::cell::Point;

pub(super) struct LocalRounding {
    of_the_element: Precision,
    /// The part of the error that is known only for the element as a whole.
    everywhere: f64,
    node_error: f64,
    /// Each node in the author's coordinates; `None` for a moment.
    nodes: Vec<Option<Point>>,
    at_nodes: Tabulation,
    /// For each function, the `|dc_k|`.
    coefficient_errors: Vec<Vec<(Monomial, f64)>>,
}

impl LocalRounding {
    pub fn new(
        definition: &Definition,
        formulas: &[Polynomial],
        functions: &[Function],
        tabulator: &Tabulator,
        precision: Precision,
    ) -> Self {
        let unknowns = &definition.unknowns;
        let positions: Vec<Point> = unknowns.iter().map(Unknown::position).collect();
        let authors_node = |unknown: &Unknown| unknown.point().map(|_| unknown.position_in(&definition.notation));
        let mut local = Self {
            of_the_element: precision,
            everywhere: change_from_parameters(definition, formulas),
            node_error: 0.0,
            nodes: unknowns.iter().map(authors_node).collect(),
            at_nodes: tabulator.at(&positions),
            coefficient_errors: vec![Vec::new(); functions.len()],
        };
        let Some(rounded) = &definition.rounded else { return local };
        local.node_error = rounded.node_error;
        if rounded.changes.is_empty() {
            local.everywhere += rounded.change_from_formulas;
        }
        for ((errors, function), change) in local.coefficient_errors.iter_mut().zip(functions).zip(&*rounded.changes) {
            // The nudges in one coefficient may cancel, so its own rounding is added.
            errors.extend(term_sizes(definition, change, 1.0));
            errors.extend(term_sizes(definition, function.polynomial(), relative_error(rounded.digits)));
        }
        local
    }

    /// What counts as zero in the value of one function on one unknown.
    pub fn of_value(&self, function: usize, unknown: usize) -> Precision {
        let of_the_number_itself = self.of_the_element.digits.map_or(0.0, relative_error);
        self.of_the_element.at_most(of_the_number_itself + self.error(function, unknown))
    }

    /// What counts as zero in the load of one function.
    pub fn of_load(&self, function: usize, loads: &[Number]) -> Precision {
        let share = |(unknown, load): (usize, &Number)| load.to_f64().abs() * self.error(function, unknown);
        self.of_the_element.at_most(loads.iter().enumerate().map(share).sum())
    }

    fn error(&self, function: usize, unknown: usize) -> f64 {
        let Some(node) = self.nodes[unknown] else { return self.of_the_element.tolerance };
        let of_term = |(monomial, error): &(Monomial, f64)| error * monomial.float_value(node).abs();
        let from_formulas: f64 = self.coefficient_errors[function].iter().map(of_term).sum();
        let gradient = self.at_nodes.gradients_at(unknown).nth(function).unwrap_or_default();
        let from_nodes = self.node_error * gradient.iter().map(|slope| slope.abs()).sum::<f64>();
        ROUNDING_MARGIN * (self.everywhere + from_formulas + from_nodes)
    }
}

/// `factor * |c_k|` for each term of a polynomial, once it is written in the author's coordinates.
fn term_sizes(definition: &Definition, polynomial: &Polynomial, factor: f64) -> Vec<(Monomial, f64)> {
    let as_written = definition.notation.polynomial(polynomial);
    as_written.terms().map(|(monomial, coefficient)| (*monomial, factor * coefficient.to_f64().abs())).collect()
}
