//! The equations that make every jump vanish, or its first moments.
//!
//! The jumps are those of `analysis::jump`: each side of one cell against each side of the other that it may meet, with
//! its vertices in any order. A function whose unknown the other cell does not have jumps by its whole trace.

use super::ansatz::Ansatz;
use super::wishes::Continuity;
use crate::algebra::linear::LinearForm;
use crate::algebra::{Monomial, OpenPolynomial, Polynomial};
use crate::analysis::trace::orders_of_vertices;
use crate::cell::Chart;
use crate::element::Element;
use crate::element::sides::{LaidSide, Sides};
use crate::element::unknown::Identity;
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

pub(super) fn jumps_alone(ansatz: &Ansatz, continuity: Continuity) -> Vec<LinearForm> {
    let element = ansatz.draft.without_functions();
    let mut traces = Traces::default();
    traces.add(0, &element, &ansatz.functions);
    traces.equations(&[element], continuity)
}

pub(super) fn jumps_against(ansatz: &Ansatz, neighbour: &Element, continuity: Continuity) -> Vec<LinearForm> {
    let element = ansatz.draft.without_functions();
    let its_functions = neighbour.exact_basis().functions().iter().map(|function| function.polynomial().clone().into());
    let mut traces = Traces::default();
    traces.add(0, &element, &ansatz.functions);
    traces.add(1, neighbour, &Vec::from_iter(its_functions));
    traces.equations(&[element, neighbour.clone()], continuity)
}

/// What a neighbour sees across one side: the trace of each function whose unknown lies on it.
struct View {
    side: LaidSide,
    shared: BTreeMap<Identity, OpenPolynomial>,
}

#[derive(Default)]
struct Traces {
    /// No two of one element look alike.
    views: Vec<View>,
    /// Of the functions whose unknown is not on the side.
    unshared: Vec<OpenPolynomial>,
}

impl Traces {
    fn add(&mut self, index: usize, element: &Element, functions: &[OpenPolynomial]) {
        let cell = element.cell();
        for facet in cell.facets() {
            let side = LaidSide::own(index, cell, facet);
            let chart = Chart::of(cell, facet);
            let traces: Vec<_> = functions.par_iter().map(|function| function.map(|part| chart.trace(part))).collect();
            let mut shared = BTreeMap::new();
            for (function, trace) in traces.into_iter().enumerate() {
                match element.unknowns().get(function).and_then(|unknown| unknown.identity(cell, &side.corners)) {
                    Some(identity) => _ = shared.insert(identity, trace),
                    None if self.unshared.contains(&trace) => {}
                    None => self.unshared.push(trace),
                }
            }
            let view = View { side, shared };
            if self.is_new(&view) {
                for order in orders_of_vertices(cell, facet) {
                    self.add_if_new(view.reordered(&order));
                }
            }
        }
    }

    fn is_new(&self, view: &View) -> bool {
        !self.views.iter().any(|known| known.side.element == view.side.element && known.shared == view.shared)
    }

    fn add_if_new(&mut self, view: View) {
        if self.is_new(&view) {
            self.views.push(view);
        }
    }

    /// Between the first of the elements and the last.
    fn equations(&self, elements: &[Element], continuity: Continuity) -> Vec<LinearForm> {
        let mut jumps = self.unshared.clone();
        for (near, far) in self.pairs_to_compare(elements) {
            jumps.extend(near.jumps_to(far));
        }
        let cell = elements[0].cell();
        let Some(any_facet) = cell.facets().next() else { return Vec::new() };
        let chart = Chart::of(cell, any_facet);
        jumps.par_iter().flat_map(|jump| is_allowed(jump, &chart, continuity)).collect()
    }

    /// Two views that each agree with a third agree with each other, so most pairs need no equations.
    fn pairs_to_compare(&self, elements: &[Element]) -> Vec<(&View, &View)> {
        let sides = Sides::of(elements);
        let of_element =
            |element: usize| (0..self.views.len()).filter(move |&view| self.views[view].side.element == element);
        let mut group_of: Vec<usize> = (0..self.views.len()).collect();
        let mut pairs = Vec::new();
        for near in of_element(0) {
            for far in of_element(elements.len() - 1) {
                let [kept, merged] = [group_of[near], group_of[far]];
                if kept != merged && sides.may_meet(&self.views[near].side, &self.views[far].side) {
                    pairs.push((&self.views[near], &self.views[far]));
                    group_of.iter_mut().filter(|group| **group == merged).for_each(|group| *group = kept);
                }
            }
        }
        pairs
    }
}

impl View {
    fn reordered(&self, order: &[usize]) -> Self {
        let chart = Chart::reordering(order, self.side.facet.dimension);
        let carried = |(identity, trace): (&Identity, &OpenPolynomial)| {
            (identity.reordered(order), trace.map(|part| chart.trace(part)))
        };
        Self { side: self.side.reordered(order), shared: self.shared.par_iter().map(carried).collect() }
    }

    fn jumps_to(&self, other: &Self) -> Vec<OpenPolynomial> {
        let identities: BTreeSet<&Identity> = self.shared.keys().chain(other.shared.keys()).collect();
        let trace = |view: &Self, identity: &Identity| view.shared.get(identity).cloned().unwrap_or_default();
        identities.into_iter().map(|identity| trace(self, identity).minus(&trace(other, identity))).collect()
    }
}

/// A polynomial that is orthogonal to all of its own degree is zero.
pub(super) fn is_allowed(jump: &OpenPolynomial, chart: &Chart, continuity: Continuity) -> Vec<LinearForm> {
    match continuity {
        Continuity::VanishingMoments(0) => Vec::new(),
        Continuity::VanishingMoments(count) if count <= jump.degree() => {
            let weights = Monomial::all_up_to(chart.dimension, count - 1).into_iter().map(Polynomial::from);
            weights.map(|weight| jump.measured_by(|part| chart.mean(&(part * &weight)).value())).collect()
        }
        _ => jump.vanishes(),
    }
}
