//! What a neighbour sees of one cell in space, under each numbering of that cell's vertices.

use super::cells::Vertices;
use super::function::{JumpQuantity, SideFunction};
use crate::algebra::Number;
use crate::base::error::Result;
use crate::cell::Entity;
use crate::element::per_cell::CellInSpace;
use crate::element::sides::LaidSide;
use crate::element::unknown::Identity;
use crate::element::{Element, Function};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// The side that two cells share, and what is compared on it.
pub(super) struct SharedSide {
    /// In the order of its chart.
    pub vertices: Vertices,
    /// The unit normal, if slopes are compared.
    pub normal: Option<Vec<Number>>,
}

/// One numbering of one cell.
pub(super) struct CellView {
    pub vertices: Vertices,
    pub side: LaidSide,
    /// The cell's basis, in reference coordinates.
    pub functions: Vec<Function>,
    /// For each function, the trace of each quantity that is compared.
    pub traces: Vec<BTreeMap<JumpQuantity, SideFunction>>,
    /// The function of each unknown on the side.
    pub shared: BTreeMap<Identity, usize>,
}

/// The views under all rotations of the numbering, less those that look like an earlier one.
///
/// `index` is that of the element among the `Sides`.
pub(super) fn distinct_views(
    element: &Element,
    index: usize,
    vertices: &Vertices,
    side: &SharedSide,
) -> Result<Vec<CellView>> {
    let is_mirrored = CellInSpace::new(element.definition(), vertices.clone())?.is_mirrored;
    // Every cell of a mesh has a positive Jacobian.
    let numberings = element.cell().symmetries().par_iter().filter(|symmetry| symmetry.is_rotation != is_mirrored);
    let renumbered = |order: &[usize]| order.iter().map(|&vertex| vertices[vertex].clone()).collect();
    let views: Vec<Result<CellView>> =
        numberings.map(|symmetry| CellView::new(element, index, renumbered(&symmetry.vertices), side)).collect();

    let mut distinct: Vec<CellView> = Vec::new();
    for view in views {
        let view = view?;
        if !distinct.iter().any(|known| known.looks_like(&view)) {
            distinct.push(view);
        }
    }
    Ok(distinct)
}

impl CellView {
    fn new(element: &Element, index: usize, vertices: Vertices, side: &SharedSide) -> Result<Self> {
        let cell = element.cell();
        let number_of = |place: &Vec<Number>| vertices.iter().position(|vertex| vertex == place);
        let corners: Vec<usize> = side.vertices.iter().filter_map(number_of).collect();
        let facet = cell.entity_with(&corners).expect("the shared side is a side of both cells");

        let mut in_space = CellInSpace::new(element.definition(), vertices.clone())?;
        for edge in cell.entities(1).filter(|&edge| runs_against(cell.corners(edge), &corners)) {
            in_space.reversed_edges.insert(edge);
        }
        let basis = match element.space_per_cell() {
            Some(space) => space.basis_on(in_space.clone())?.functions,
            None => element.exact_basis().functions().to_vec(),
        };

        let functions: Vec<Function> = basis.iter().map(|own| in_space.in_reference_coordinates(own)).collect();
        let traces = basis.iter().zip(&functions).map(|(in_the_frame, function)| {
            let value = SideFunction::trace_of(function, cell, facet, &corners);
            let slope = side.normal.as_ref().map(|normal| slope_on(&in_space, in_the_frame, normal, facet, &corners));
            let slope = slope.map(|trace| (JumpQuantity::NormalDerivative, trace));
            [(JumpQuantity::Value, value)].into_iter().chain(slope).collect()
        });
        let traces = traces.collect();

        let unknowns = 0..element.unknown_count();
        let shared = unknowns.filter_map(|own| Some((element.shared_identity(own, &corners)?, own))).collect();
        Ok(Self { vertices, side: LaidSide { element: index, facet, corners }, functions, traces, shared })
    }

    /// What a neighbour must have to share a function; `None` if its unknown is not on the side.
    pub fn identity_of(&self, function: usize) -> Option<&Identity> {
        self.shared.iter().find(|(_, own)| **own == function).map(|(identity, _)| identity)
    }

    /// Whether a neighbour sees the same of both. It cannot see the numbers of the functions.
    fn looks_like(&self, other: &Self) -> bool {
        self.appearance() == other.appearance()
    }

    fn appearance(&self) -> BTreeSet<(Option<&Identity>, &BTreeMap<JumpQuantity, SideFunction>)> {
        self.traces.iter().enumerate().map(|(function, traces)| (self.identity_of(function), traces)).collect()
    }
}

/// A shared edge runs from the earlier vertex of the side to the later. In the plane, that is as the first cell has it.
fn runs_against(edge: &[usize], corners_of_the_side: &[usize]) -> bool {
    let [start, end] = [0, 1].map(|which| corners_of_the_side.iter().position(|&corner| corner == edge[which]));
    matches!((start, end), (Some(start), Some(end)) if start > end)
}

fn slope_on(
    in_space: &CellInSpace,
    function: &Function,
    normal: &[Number],
    facet: Entity,
    corners: &[usize],
) -> SideFunction {
    let slope = in_space.in_reference_coordinates(&in_space.derivative_along(function, normal));
    SideFunction::trace_of(&slope, in_space.cell, facet, corners)
}
