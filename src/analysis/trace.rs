//! The traces of a basis on the facets of its cell, and their differences across a shared facet.
//!
//! Two cells of a mesh may meet in any facet of each, with its vertices in any order. So each facet of the first cell is
//! held against each distinct view of the second: every facet, under every symmetry of that facet. Only the unlike sides
//! of a transition element are kept apart.

use crate::algebra::Polynomial;
use crate::cell::{Cell, Chart, Entity};
use crate::element::precision::Precision;
use crate::element::sides::{LaidSide, Sides};
use crate::element::unknown::Identity;
use crate::element::{Element, Function};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// A function on a facet, in that facet's chart.
pub(super) struct Trace {
    pub function: usize,
    pub polynomial: Polynomial,
}

/// What a neighbour sees of a cell across one facet.
pub(super) struct View {
    pub facet: Entity,
    /// The facet's vertices, in the order of the chart.
    corners: Vec<usize>,
    /// The functions of the unknowns on the facet, which a neighbour may share.
    pub shared: BTreeMap<Identity, Trace>,
    /// The other functions whose trace is not zero.
    pub unshared: Vec<Trace>,
}

impl View {
    fn new(element: &Element, functions: &[Function], facet: Entity) -> Self {
        let cell = element.cell();
        let chart = Chart::of(cell, facet);
        let polynomials: Vec<Polynomial> = functions.par_iter().map(|function| function.trace(&chart)).collect();
        let corners = cell.corners(facet).to_vec();
        let mut view = Self { facet, corners, shared: BTreeMap::new(), unshared: Vec::new() };
        for (function, polynomial) in polynomials.into_iter().enumerate() {
            if let Some(identity) = element.shared_identity(function, cell.corners(facet)) {
                view.shared.insert(identity, Trace { function, polynomial });
            } else if !element.precision().vanishes_on_facet(cell, &polynomial) {
                view.unshared.push(Trace { function, polynomial });
            }
        }
        view
    }

    /// The same view with the facet's vertices taken in another order.
    fn reordered(&self, order: &[usize]) -> Self {
        let chart = Chart::reordering(order, self.facet.dimension);
        let carried = |trace: &Trace| Trace { function: trace.function, polynomial: chart.trace(&trace.polynomial) };
        let shared = self.shared.par_iter().map(|(identity, trace)| (identity.reordered(order), carried(trace)));
        Self {
            facet: self.facet,
            corners: order.iter().map(|&position| self.corners[position]).collect(),
            shared: shared.collect(),
            unshared: self.unshared.iter().map(carried).collect(),
        }
    }

    fn as_a_side_of(&self, element: usize) -> LaidSide {
        LaidSide { element, facet: self.facet, corners: self.corners.clone() }
    }

    /// Whether a neighbour sees the same of both. It cannot see the numbers of the functions.
    fn looks_like(&self, other: &Self) -> bool {
        let shared_traces = self.shared.values().map(|trace| &trace.polynomial);
        self.shared.keys().eq(other.shared.keys())
            && shared_traces.eq(other.shared.values().map(|trace| &trace.polynomial))
            && self.unshared_polynomials() == other.unshared_polynomials()
    }

    fn unshared_polynomials(&self) -> BTreeSet<&Polynomial> {
        self.unshared.iter().map(|trace| &trace.polynomial).collect()
    }
}

pub(super) fn views(element: &Element, functions: &[Function]) -> Vec<View> {
    element.cell().facets().map(|facet| View::new(element, functions, facet)).collect()
}

/// The distinct views of all facets in all orientations.
fn all_orientations(cell: Cell, views: &[View]) -> Vec<View> {
    let mut distinct: Vec<View> = Vec::new();
    for view in views {
        if distinct.iter().any(|known| known.looks_like(view)) {
            continue;
        }
        for order in orders_of_vertices(cell, view.facet) {
            let turned = view.reordered(&order);
            if !distinct.iter().any(|known| known.looks_like(&turned)) {
                distinct.push(turned);
            }
        }
    }
    distinct
}

/// The orders in which a neighbour may list a facet's vertices.
pub(super) fn orders_of_vertices(cell: Cell, facet: Entity) -> Vec<Vec<usize>> {
    match cell.shape_of(facet) {
        Some(shape) => shape.symmetries().iter().map(|symmetry| symmetry.vertices.clone()).collect(),
        None => vec![vec![0]],
    }
}

/// A function whose trace from the first cell is not its trace from the second.
pub(super) struct Difference {
    /// The first cell's facet.
    pub facet: Entity,
    /// Whether only the second element has the function.
    pub is_of_the_second: bool,
    pub function: usize,
    pub traces: [Polynomial; 2],
    /// The second cell's vertices that lie on those of `facet`, and its part of the function, if it has one.
    pub second_corners: Vec<usize>,
    pub second_function: Option<usize>,
    /// Whether its unknown lies on the facet and has no partner across it.
    pub is_unmatched: bool,
}

impl Difference {
    pub fn jump(&self) -> Polynomial {
        &self.traces[0] - &self.traces[1]
    }
}

/// All distinct differences, over every pairing of facets that may meet. Without a second element, the first meets itself.
pub(super) fn differences(first: (&Element, &[Function]), second: Option<(&Element, &[Function])>) -> Vec<Difference> {
    let (element, functions) = first;
    let near_views = views(element, functions);
    let mut precision = element.precision();
    let far_views = match second {
        None => all_orientations(element.cell(), &near_views),
        Some((neighbour, its_functions)) => {
            precision = precision.together_with(neighbour.precision());
            all_orientations(neighbour.cell(), &views(neighbour, its_functions))
        }
    };

    let mut elements = vec![element.clone()];
    elements.extend(second.map(|(neighbour, _)| neighbour.clone()));
    let sides = Sides::of(&elements);

    let mut found = Differences { cell: element.cell(), precision, seen: BTreeSet::new(), list: Vec::new() };
    for near in &near_views {
        for far in &far_views {
            if !sides.may_meet(&near.as_a_side_of(0), &far.as_a_side_of(elements.len() - 1)) {
                continue;
            }
            found.add_those_of_the_first(near, far);
            // Against itself, what only the second cell has is what only the first has in another pairing.
            if second.is_some() {
                found.add_those_of_the_second(near, far);
            }
        }
    }
    found.list.sort_by_key(|difference| (difference.facet, difference.is_of_the_second, difference.function));
    found.list
}

/// The differences found so far, each once.
struct Differences {
    cell: Cell,
    precision: Precision,
    seen: BTreeSet<(Entity, bool, usize, Polynomial)>,
    list: Vec<Difference>,
}

impl Differences {
    fn add_those_of_the_first(&mut self, near: &View, far: &View) {
        let difference = |trace: &Trace, across: Polynomial| Difference {
            facet: near.facet,
            is_of_the_second: false,
            function: trace.function,
            traces: [trace.polynomial.clone(), across],
            second_corners: far.corners.clone(),
            second_function: None,
            is_unmatched: false,
        };
        for (identity, trace) in &near.shared {
            match far.shared.get(identity) {
                Some(partner) if partner.polynomial == trace.polynomial => {}
                Some(partner) => self.add(Difference {
                    second_function: Some(partner.function),
                    ..difference(trace, partner.polynomial.clone())
                }),
                None => self.add(Difference { is_unmatched: true, ..difference(trace, Polynomial::default()) }),
            }
        }
        for trace in &near.unshared {
            self.add(difference(trace, Polynomial::default()));
        }
    }

    fn add_those_of_the_second(&mut self, near: &View, far: &View) {
        let difference = |trace: &Trace| Difference {
            facet: near.facet,
            is_of_the_second: true,
            function: trace.function,
            traces: [Polynomial::default(), trace.polynomial.clone()],
            second_corners: far.corners.clone(),
            second_function: Some(trace.function),
            is_unmatched: false,
        };
        for (identity, trace) in &far.shared {
            if !near.shared.contains_key(identity) {
                self.add(Difference { is_unmatched: true, ..difference(trace) });
            }
        }
        for trace in &far.unshared {
            self.add(difference(trace));
        }
    }

    fn add(&mut self, difference: Difference) {
        let jump = difference.jump();
        if self.precision.vanishes_on_facet(self.cell, &jump) {
            return;
        }
        let shown = self.precision.shown_defect_polynomial(&jump);
        if self.seen.insert((difference.facet, difference.is_of_the_second, difference.function, shown)) {
            self.list.push(difference);
        }
    }
}
