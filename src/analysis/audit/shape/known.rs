//! The known elements that a routine is, nearly is, or has the span of.

use super::linear_fields::LinearFields;
use super::points::distance;
use super::samples::{Table, column, gap, largest};
use super::survey::Survey;
use crate::algebra::Polynomial;
use crate::base::thresholds::LOOKS_ALIKE;
use crate::cell::{Cell, Point};
use crate::element::Element;
use crate::element::catalogue::merely_mapped;
use crate::element::lagrange::lagrange;
use crate::mesh::node_orders;
use std::sync::LazyLock;

static CATALOGUE: LazyLock<Vec<Element>> = LazyLock::new(|| merely_mapped().collect());

/// A routine's functions, each beside the one of a known element that it most resembles.
pub(super) struct Likeness {
    pub element: Element,
    /// The element's function for each of the routine's.
    pub order: Vec<usize>,
    /// Whether it rests on the likeness of several wrong functions.
    pub order_is_a_guess: bool,
    /// The routine's functions that are not their counterparts.
    pub differing: Vec<usize>,
    /// The counterparts at the survey's points, in the routine's order.
    pub values: Table,
    /// The largest difference between each function and its counterpart.
    gaps: Vec<f64>,
}

/// Beside each known element with as many functions, the likest first.
///
/// Of elements with the same functions, one with Taylor's correction comes first: that is the solver's part, and no
/// routine for shape functions can lack it. Then the catalogue comes before the generated names.
pub(super) fn likenesses(survey: &Survey) -> Vec<Likeness> {
    let mut elements = elements_with(survey.cell(), survey.function_count());
    elements.sort_by_key(|element| !element.definition().taylor_correction);
    let mut all: Vec<Likeness> = elements.into_iter().map(|element| Likeness::new(survey, element)).collect();
    let places_of_the_gaps = |likeness: &Likeness| {
        let sum: f64 = likeness.differing.iter().map(|&function| likeness.gaps[function]).sum();
        (sum / survey.tolerance).round() as u64
    };
    all.sort_by_key(|likeness| (likeness.differing.len(), places_of_the_gaps(likeness)));
    all
}

fn elements_with(cell: Cell, count: usize) -> Vec<Element> {
    let fits = |element: &&Element| element.cell() == cell && element.exact_basis().function_count() == count;
    let mut elements: Vec<Element> = CATALOGUE.iter().filter(fits).cloned().collect();
    let degree = (0..).find(|&degree| cell.monomial_count(degree) >= count);
    let degree = degree.filter(|&degree| cell.monomial_count(degree) == count);
    elements.extend(degree.and_then(|degree| lagrange(cell, degree).ok()));
    elements
}

impl Likeness {
    fn new(survey: &Survey, element: Element) -> Self {
        let theirs = &survey.samples.values;
        let tabulation = element.tabulator().at(&survey.samples.points);
        let known = Table::from_row_slice(theirs.nrows(), theirs.ncols(), &tabulation.values);
        let by_likeness = pairing(theirs, &known, survey.tolerance);
        let is_sure = |&function: &usize| look_alike(column(theirs, function), column(&known, by_likeness[function]));
        let sure: Vec<usize> = (0..by_likeness.len()).filter(is_sure).collect();
        // A wrong function may resemble anything, so the right ones tell the order if they can.
        let fits = |order: &Vec<usize>| sure.iter().all(|&function| order[function] == by_likeness[function]);
        let usual = usual_orders(&element).into_iter().find(fits);
        let order_is_a_guess = usual.is_none() && sure.len() + 1 < by_likeness.len();
        let order = usual.unwrap_or(by_likeness);

        let values = known.select_columns(&order);
        let gaps: Vec<f64> = (0..order.len()).map(|index| gap(column(theirs, index), column(&values, index))).collect();
        let differing = (0..order.len()).filter(|&function| gaps[function] > survey.tolerance).collect();
        Self { element, order, order_is_a_guess, differing, values, gaps }
    }

    pub fn is_a_match(&self) -> bool {
        self.differing.is_empty()
    }

    pub fn largest_gap(&self) -> f64 {
        largest(&self.gaps)
    }

    pub fn share_that_looks_alike(&self) -> f64 {
        let looks_alike = |&index: &usize| self.gaps[index] <= LOOKS_ALIKE * largest(column(&self.values, index));
        let alike = (0..self.order.len()).filter(looks_alike).count();
        alike as f64 / self.order.len() as f64
    }

    pub fn differs_only_in_modes(&self) -> bool {
        self.differing.iter().all(|&function| self.order[function] >= self.element.unknown_count())
    }

    pub fn has_the_span_of(&self, fields: &LinearFields, tolerance: f64) -> bool {
        (0..self.order.len()).all(|function| fields.spans(column(&self.values, function), tolerance))
    }

    /// What one of the routine's functions is in the known element, in our coordinates.
    pub fn counterpart(&self, function: usize) -> &Polynomial {
        self.element.exact_basis().functions()[self.order[function]].polynomial()
    }
}

fn look_alike(theirs: &[f64], known: &[f64]) -> bool {
    gap(theirs, known) <= LOOKS_ALIKE * largest(known)
}

/// The element's own order, and that of each mesh format which has its nodes.
fn usual_orders(element: &Element) -> Vec<Vec<usize>> {
    /// The formats' nodes are simple fractions.
    const SAME_PLACE: f64 = 1e-9;
    let count = element.exact_basis().function_count();
    let node_at =
        |place: Point| element.unknowns().iter().position(|node| distance(node.position(), place) < SAME_PLACE);
    let of_formats = node_orders(element.cell(), count).into_iter();
    let of_formats = of_formats.filter_map(|(_, places)| places.into_iter().map(node_at).collect());
    [(0..count).collect()].into_iter().chain(of_formats).collect()
}

/// The nearest pairs are made first. A wrong sign leaves a function near its counterpart, though not as near as an
/// equal one. Of two copies of a function, the one in the known element's place is taken to be right.
fn pairing(theirs: &Table, known: &Table, tolerance: f64) -> Vec<usize> {
    /// Enough to tell functions apart.
    const POINTS: usize = 200;
    let count = theirs.ncols();
    let negated = -known;
    let mut pairs = Vec::with_capacity(count * count);
    for function in 0..count {
        let values = &column(theirs, function)[..POINTS];
        for other in 0..count {
            let as_it_is = gap(values, column(known, other)).max(tolerance);
            let with_the_other_sign = gap(values, column(&negated, other)).max(2.0 * tolerance);
            pairs.push((as_it_is.min(with_the_other_sign), function, other));
        }
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0).then((a.1 != a.2).cmp(&(b.1 != b.2))));

    let mut order = vec![None; count];
    let mut is_taken = vec![false; count];
    for (_, function, other) in pairs {
        if order[function].is_none() && !is_taken[other] {
            order[function] = Some(other);
            is_taken[other] = true;
        }
    }
    order.into_iter().flatten().collect()
}
