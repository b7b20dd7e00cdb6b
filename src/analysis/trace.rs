//! The traces of a basis on the facets of its cell, and their differences across a shared facet.

use crate::algebra::Polynomial;
use crate::cell::{Chart, Entity};
use crate::element::unknown::Identity;
use crate::element::{Element, Function};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// A function's index, and its trace in a facet's chart.
type Trace = (usize, Polynomial);

/// What a neighbour sees of a cell across one facet.
pub(super) struct View {
    pub facet: Entity,
    /// The unknowns on the facet, which a neighbour may share.
    pub outer: BTreeMap<Identity, Trace>,
    /// The other functions whose trace is not zero.
    pub inner: Vec<Trace>,
}

impl View {
    fn new(element: &Element, functions: &[Function], facet: Entity) -> Self {
        let (cell, chart) = (element.cell(), Chart::of(element.cell(), facet));
        let mut view = Self { facet, outer: BTreeMap::new(), inner: Vec::new() };
        for (index, trace) in
            functions.par_iter().map(|function| function.trace(&chart)).collect::<Vec<_>>().into_iter().enumerate()
        {
            match element.unknowns().get(index).and_then(|unknown| unknown.identity(cell, cell.corners(facet))) {
                Some(identity) => _ = view.outer.insert(identity, (index, trace)),
                None if element.precision().vanishes_on_facet(cell, &trace) => {}
                None => view.inner.push((index, trace)),
            }
        }
        view
    }

    /// The same view with the facet's vertices taken in another order.
    fn reordered(&self, order: &[usize]) -> Self {
        let chart = Chart::reordering(order, self.facet.dimension);
        let carried = |(index, trace): &Trace| (*index, chart.trace(trace));
        let outer =
            self.outer.par_iter().map(|(identity, trace)| (identity.reordered(order), carried(trace))).collect();
        Self { facet: self.facet, outer, inner: self.inner.iter().map(carried).collect() }
    }

    /// The view without the numbers of the functions.
    pub fn content(&self) -> (Vec<(&Identity, &Polynomial)>, BTreeSet<&Polynomial>) {
        (
            self.outer.iter().map(|(identity, (_, trace))| (identity, trace)).collect(),
            self.inner.iter().map(|(_, trace)| trace).collect(),
        )
    }
}

pub(super) fn views(element: &Element, functions: &[Function]) -> Vec<View> {
    element.cell().facets().map(|facet| View::new(element, functions, facet)).collect()
}

/// The distinct views of all facets in all orientations.
fn all_orientations(element: &Element, views: &[View]) -> Vec<View> {
    let mut distinct: Vec<View> = Vec::new();
    for view in views {
        if distinct.iter().any(|known| known.content() == view.content()) {
            continue;
        }
        let orders = element
            .cell()
            .shape_of(view.facet)
            .map_or(vec![vec![0]], |shape| shape.symmetries().iter().map(|s| s.vertices.clone()).collect());
        for turned in orders.iter().map(|order| view.reordered(order)) {
            if distinct.iter().all(|known| known.content() != turned.content()) {
                distinct.push(turned);
            }
        }
    }
    distinct
}

/// An unknown whose trace from the first cell is not its trace from the second.
pub(super) struct Difference {
    /// The first cell's facet.
    pub facet: Entity,
    /// Which element names the unknown, and its function there.
    pub owner: usize,
    pub function: usize,
    pub traces: [Polynomial; 2],
    /// Whether it lies on the facet and has no partner across it.
    pub is_unmatched: bool,
}

impl Difference {
    pub fn jump(&self) -> Polynomial {
        &self.traces[0] - &self.traces[1]
    }
}

/// All distinct differences, over every pairing of facets. Without a second element, the first meets itself.
pub(super) fn differences(first: (&Element, &[Function]), second: Option<(&Element, &[Function])>) -> Vec<Difference> {
    let near_views = views(first.0, first.1);
    let far_views = second.map_or_else(
        || all_orientations(first.0, &near_views),
        |(element, functions)| all_orientations(element, &views(element, functions)),
    );
    let cell = first.0.cell();
    let precision =
        second.map_or(first.0.precision(), |(other, _)| first.0.precision().together_with(other.precision()));
    let is_a_jump = |jump: &Polynomial| !precision.vanishes_on_facet(cell, jump);
    let (mut found, mut seen, zero) = (Vec::new(), BTreeSet::new(), Polynomial::default());
    for (near, far) in near_views.iter().flat_map(|near| far_views.iter().map(move |far| (near, far))) {
        let mut note = |owner: usize, function: usize, traces: [&Polynomial; 2], is_unmatched: bool| {
            if traces[0] == traces[1] {
                return;
            }
            let jump = traces[0] - traces[1];
            if is_a_jump(&jump) && seen.insert((near.facet, owner, function, precision.shown_defect_polynomial(&jump)))
            {
                found.push(Difference {
                    facet: near.facet,
                    owner,
                    function,
                    traces: traces.map(Clone::clone),
                    is_unmatched,
                });
            }
        };
        for (identity, (function, trace)) in &near.outer {
            let partner = far.outer.get(identity);
            note(0, *function, [trace, partner.map_or(&zero, |partner| &partner.1)], partner.is_none());
        }
        near.inner.iter().for_each(|(function, trace)| note(0, *function, [trace, &zero], false));
        // Against itself, what only the second cell has is what only the first has in another pairing.
        if second.is_some() {
            let unmatched = far.outer.iter().filter(|(identity, _)| !near.outer.contains_key(identity));
            unmatched.for_each(|(_, (function, trace))| note(1, *function, [&zero, trace], true));
            far.inner.iter().for_each(|(function, trace)| note(1, *function, [&zero, trace], false));
        }
    }
    found.sort_by_key(|difference| (difference.facet, difference.owner, difference.function));
    found
}
