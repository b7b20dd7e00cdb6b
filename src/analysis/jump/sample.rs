//! The differences across the shared side of a few pairs of cells, for elements that are built per cell.
//!
//! Such a basis has other traces on each cell, so the reference cell tells nothing. Each pair is taken under every
//! rotation of both numberings. All is exact, but it holds for these cells, and is no proof for all.

use super::cells::{Layout, Vertices, vertices_of_a_side};
use super::function::{JumpQuantity, SideFunction};
use super::views::{CellView, SharedSide, distinct_views};
use crate::algebra::Number;
use crate::base::error::Result;
use crate::element::sides::{LaidSide, Sides};
use crate::element::{Element, Function, Operator};
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;

/// Two cells in space, as they were numbered.
#[derive(Debug)]
pub(crate) struct CellPair {
    /// Which of the sampled pairs it is, from 0.
    pub index: usize,
    pub vertices: [Vertices; 2],
    /// The shared side as each cell has it, in the order of the side's chart.
    pub sides: [LaidSide; 2],
    /// That of a shared edge, if slopes are compared.
    pub length: Option<Number>,
    /// The basis on each cell, in reference coordinates.
    #[cfg_attr(not(feature = "plots"), allow(dead_code))]
    pub bases: [Vec<Function>; 2],
}

impl CellPair {
    /// The vertices of the shared side, in the order of its chart.
    pub fn shared_vertices(&self) -> Vertices {
        self.sides[0].corners.iter().map(|&corner| self.vertices[0][corner].clone()).collect()
    }
}

/// A quantity of one function of the mesh, whose trace from the first cell is not its trace from the second.
pub(super) struct SampledDifference {
    pub cells: Arc<CellPair>,
    pub quantity: JumpQuantity,
    /// Its index in each cell that has a part of it.
    pub functions: [Option<usize>; 2],
    pub traces: [SideFunction; 2],
    pub jump: SideFunction,
    /// Whether its unknown lies on the side and has no partner across it.
    pub is_unmatched: bool,
}

/// Slopes are compared on a line and in the plane, if an unknown is a derivative. Every plate has such an unknown.
pub(super) fn compares_slopes(elements: &[Element; 2]) -> bool {
    let mut unknowns = elements.iter().flat_map(Element::unknowns);
    elements[0].cell().dimension() < 3 && unknowns.any(|unknown| unknown.operator != Operator::Value)
}

pub(super) fn layouts(elements: &[Element; 2]) -> &'static [Layout] {
    Layout::all_for(elements.each_ref().map(Element::definition))
}

/// Pair after pair. It fails if an element has no basis on one of the cells.
pub(super) fn sampled_differences(elements: &[Element; 2]) -> Result<Vec<SampledDifference>> {
    let is_alone = elements[0].is(&elements[1]);
    let sides = Sides::of(if is_alone { &elements[..1] } else { elements });
    let sampler = Sampler { elements, sides, index_of_the_second: usize::from(!is_alone) };
    let of_each_pair: Vec<Result<_>> =
        layouts(elements).par_iter().enumerate().map(|(index, layout)| sampler.on_pair(index, layout)).collect();
    Ok(of_each_pair.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
}

struct Sampler<'a> {
    elements: &'a [Element; 2],
    sides: Sides,
    index_of_the_second: usize,
}

impl Sampler<'_> {
    /// A further numbering adds only the jumps that no earlier one had.
    fn on_pair(&self, index: usize, layout: &Layout) -> Result<Vec<SampledDifference>> {
        let takes_slopes = compares_slopes(self.elements);
        let cells = [0, 1].map(|which| layout.cell(which, self.elements[which].definition(), takes_slopes));
        let (side, length) = self.shared_side(&cells[0], takes_slopes)?;
        let views_of = |which: usize, among_the_sides: usize| {
            let element = &self.elements[which];
            let views = distinct_views(element, among_the_sides, &cells[which], &side);
            views.map_err(|error| error.within(format!("the jumps of {} cannot be found", element.label())))
        };
        let near_views = views_of(0, 0)?;
        let far_views = views_of(1, self.index_of_the_second)?;

        let gist = |found: &SampledDifference| (found.quantity, found.is_unmatched, found.jump.clone());
        let mut seen = BTreeSet::new();
        let mut differences = Vec::new();
        for near in &near_views {
            for far in far_views.iter().filter(|far| self.sides.may_meet(&near.side, &far.side)) {
                let cells = Arc::new(CellPair {
                    index,
                    vertices: [near, far].map(|view| view.vertices.clone()),
                    sides: [near, far].map(|view| view.side.clone()),
                    length: length.clone(),
                    bases: [near, far].map(|view| view.functions.clone()),
                });
                let mut found = self.between([near, far], &cells);
                found.retain(|difference| !seen.contains(&gist(difference)));
                seen.extend(found.iter().map(gist));
                differences.extend(found);
            }
        }
        differences.sort_by_key(|difference| difference.quantity);
        Ok(differences)
    }

    /// The side as the first cell has it, and its length if that is needed.
    fn shared_side(&self, first_cell: &Vertices, takes_slopes: bool) -> Result<(SharedSide, Option<Number>)> {
        let cell = self.elements[0].cell();
        let leading: Vec<usize> = (0..vertices_of_a_side(cell)).collect();
        let facet = cell.entity_with(&leading).expect("a cell's first vertices are those of a side");
        let vertices: Vertices = cell.corners(facet).iter().map(|&corner| first_cell[corner].clone()).collect();
        let (true, [start, end]) = (takes_slopes, vertices.as_slice()) else {
            let along_x = takes_slopes.then(|| vec![Number::one()]);
            return Ok((SharedSide { vertices, normal: along_x }, None));
        };
        let [dx, dy] = [0, 1].map(|axis| &end[axis] - &start[axis]);
        let length = (&(&dx * &dx) + &(&dy * &dy)).sqrt()?;
        let normal = vec![&dy / &length, -&(&dx / &length)];
        Ok((SharedSide { vertices, normal: Some(normal) }, Some(length)))
    }

    fn between(&self, views: [&CellView; 2], cells: &Arc<CellPair>) -> Vec<SampledDifference> {
        let [first, second] = self.elements;
        let precision = first.precision().together_with(second.precision());
        let mut differences = Vec::new();
        for (functions, is_unmatched) in functions_of_the_mesh(views) {
            for &quantity in views[0].traces[0].keys() {
                let traces = [0, 1].map(|which| match functions[which] {
                    Some(function) => views[which].traces[function][&quantity].clone(),
                    None => SideFunction::zero(),
                });
                let jump = &traces[0] - &traces[1];
                if !jump.parts().iter().all(|part| precision.vanishes_on_facet(first.cell(), part)) {
                    let cells = cells.clone();
                    differences.push(SampledDifference { cells, quantity, functions, traces, jump, is_unmatched });
                }
            }
        }
        differences
    }
}

/// Each function over the two cells, as its index in each, and whether its unknown lacks a partner.
fn functions_of_the_mesh([near, far]: [&CellView; 2]) -> Vec<([Option<usize>; 2], bool)> {
    let mut functions = Vec::new();
    for function in 0..near.traces.len() {
        let identity = near.identity_of(function);
        let partner = identity.and_then(|identity| far.shared.get(identity)).copied();
        functions.push(([Some(function), partner], identity.is_some() && partner.is_none()));
    }
    for function in 0..far.traces.len() {
        let identity = far.identity_of(function);
        if !identity.is_some_and(|identity| near.shared.contains_key(identity)) {
            functions.push(([None, Some(function)], identity.is_some()));
        }
    }
    functions
}
