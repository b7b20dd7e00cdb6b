//! Every jump between two elements, before any test is asked of it.

use super::function::{JumpQuantity, SideFunction};
use super::sample::{CellPair, SampledDifference, sampled_differences};
use super::shape::JumpShape;
use crate::algebra::Number;
use crate::analysis::trace::differences;
use crate::base::error::Result;
use crate::cell::{Cell, Entity};
use crate::element::Element;
use crate::element::precision::Precision;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The jump of one function on one facet.
#[derive(Clone, Debug)]
pub(crate) struct Jump {
    /// The first element's cell, and its facet.
    pub cell: Cell,
    pub facet: Entity,
    /// The element that names the function, and its index there.
    pub owner: Element,
    pub function: usize,
    pub is_of_the_second: bool,
    pub quantity: JumpQuantity,
    pub traces: [SideFunction; 2],
    /// The second cell's vertices that lie on those of `facet`, and its part of the function, if it has one.
    pub(crate) second_corners: Vec<usize>,
    pub(crate) second_function: Option<usize>,
    pub shape: Arc<JumpShape>,
    /// The cells in space on which it was found; `None` if it is the same on all cells.
    pub cells: Option<Arc<CellPair>>,
}

impl Jump {
    /// The mean of the jump of the derivative along the edge, `(J(1) - J(0)) / length`, for the jump J of a value.
    /// `None` unless slopes are compared on an edge.
    pub fn tangential_mean(&self) -> Option<Number> {
        let length = self.cells.as_ref()?.length.as_ref().filter(|_| self.quantity == JumpQuantity::Value)?;
        Some(&self.shape.on_the_edge.as_ref()?.rise / length)
    }
}

pub(super) fn precision_of([first, second]: &[Element; 2]) -> Precision {
    if first.is(second) { first.precision() } else { first.precision().together_with(second.precision()) }
}

#[derive(Default)]
pub(super) struct Found {
    pub jumps: Vec<Jump>,
    pub nodes_match: bool,
}

/// For elements that merely map, from the reference cell.
pub(super) fn on_all_cells(elements: &[Element; 2]) -> Found {
    let [first, second] = elements;
    let cell = first.cell();
    let precision = precision_of(elements);
    let neighbour = (!first.is(second)).then(|| (second, second.exact_basis().functions()));
    let found = differences((first, first.exact_basis().functions()), neighbour);
    let nodes_match = !found.iter().any(|difference| difference.is_unmatched);

    // Most jumps are the same polynomial on another facet.
    let mut shapes = BTreeMap::new();
    let mut jumps = Vec::new();
    for difference in found {
        let facet = difference.facet;
        let shape = shapes.entry(SideFunction::from(difference.jump()));
        let shape = shape.or_insert_with_key(|jump| Arc::new(JumpShape::new(jump, cell, facet, precision)));
        jumps.push(Jump {
            cell,
            facet,
            owner: if difference.is_of_the_second { second } else { first }.clone(),
            function: difference.function,
            is_of_the_second: difference.is_of_the_second,
            quantity: JumpQuantity::Value,
            traces: difference.traces.map(SideFunction::from),
            second_corners: difference.second_corners,
            second_function: difference.second_function,
            shape: shape.clone(),
            cells: None,
        });
    }
    Found { jumps, nodes_match }
}

/// For elements that are built per cell. It fails if one has no basis on a sampled cell.
pub(super) fn on_sampled_cells(elements: &[Element; 2]) -> Result<Found> {
    let cell = elements[0].cell();
    let precision = precision_of(elements);
    let found = sampled_differences(elements)?;
    let nodes_match = !found.iter().any(|difference| difference.is_unmatched);

    let jump = |difference: SampledDifference| {
        let [in_the_first, in_the_second] = difference.functions;
        let is_of_the_second = in_the_first.is_none();
        let facet = difference.cells.sides[0].facet;
        Some(Jump {
            cell,
            facet,
            owner: elements[usize::from(is_of_the_second)].clone(),
            function: in_the_first.or(in_the_second)?,
            is_of_the_second,
            quantity: difference.quantity,
            traces: difference.traces,
            second_corners: difference.cells.sides[1].corners.clone(),
            second_function: in_the_second,
            shape: Arc::new(JumpShape::new(&difference.jump, cell, facet, precision)),
            cells: Some(difference.cells),
        })
    };
    Ok(Found { jumps: found.into_par_iter().filter_map(jump).collect(), nodes_match })
}
