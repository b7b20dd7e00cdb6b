//! How two elements on one kind of cell differ, if the basis of either is built on each cell.

use super::cells::sample_cells;
use crate::algebra::Polynomial;
use crate::algebra::linear::Span;
use crate::algebra::polynomial::BARYCENTRIC;
use crate::cell::{Cell, Chart, Entity};
use crate::element::per_cell::CellInSpace;
use crate::element::split::Split;
use crate::element::{Element, Function};

/// Something that one element has on a cell, and the other has not.
#[derive(Clone, Debug)]
pub(crate) struct DifferenceOnACell {
    pub cell: CellInSpace,
    pub is_of_the_first: bool,
    pub how: Difference,
}

/// A function goes by its index in the element that has it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Difference {
    /// The other element has no basis on this cell.
    OnlyBasis,
    OutsideTheSpan(usize),
    NoCounterpart(usize),
    OtherTrace(usize, Entity),
}

/// An element with its functions on one cell, in reference coordinates.
struct OnACell<'a> {
    element: &'a Element,
    /// `None` if the unknowns determine none.
    functions: Option<Vec<Function>>,
}

type Search = fn(&Element, &[Function], &Element, &[Function]) -> Option<Difference>;

/// The first difference in the space, in the basis and in the traces, and the number of cells that were tried.
pub(in crate::analysis) fn differences(first: &Element, second: &Element) -> ([Option<DifferenceOnACell>; 3], usize) {
    let searches: [Search; 3] = [outside_the_span, without_a_counterpart, other_trace];
    let mut found = [None, None, None];
    let mut count = 0;
    let sampled = if first.is_built_per_cell() { first } else { second };
    for cell in sample_cells(sampled.definition()) {
        let (Some(one), Some(other)) = (OnACell::new(first, &cell), OnACell::new(second, &cell)) else { continue };
        count += 1;
        for (slot, search) in found.iter_mut().zip(searches).filter(|(slot, _)| slot.is_none()) {
            let in_order = one.against(&other, search).map(|how| (true, how));
            let either_way = in_order.or_else(|| other.against(&one, search).map(|how| (false, how)));
            *slot =
                either_way.map(|(is_of_the_first, how)| DifferenceOnACell { cell: cell.clone(), is_of_the_first, how });
        }
    }
    (found, count)
}

impl<'a> OnACell<'a> {
    /// `None` for a cell that the element is not for.
    fn new(element: &'a Element, cell: &CellInSpace) -> Option<Self> {
        let cell = CellInSpace::new(element.definition(), cell.vertices.clone()).ok()?;
        let functions = match element.space_per_cell() {
            None => Some(element.exact_basis().functions().to_vec()),
            Some(space) => space.basis_on(cell).ok().map(|basis| {
                basis.functions.iter().map(|function| basis.cell.in_reference_coordinates(function)).collect()
            }),
        };
        Some(Self { element, functions })
    }

    fn against(&self, other: &Self, search: Search) -> Option<Difference> {
        let own = self.functions.as_ref()?;
        let Some(theirs) = &other.functions else { return Some(Difference::OnlyBasis) };
        search(self.element, own, other.element, theirs)
    }
}

/// A function that is in the pieces of another split has a kink where those of the span have none.
fn outside_the_span(_: &Element, own: &[Function], other: &Element, theirs: &[Function]) -> Option<Difference> {
    let split = other.definition().split;
    let side_by_side = |function: &Function| pieces_side_by_side(function, other.cell(), split);
    let span = Span::of(&theirs.iter().map(side_by_side).collect::<Vec<_>>());
    let is_inside = |function: &Function| {
        function.split().is_none_or(|its| Some(its) == split) && span.contains(&side_by_side(function))
    };
    own.iter().position(|function| !is_inside(function)).map(Difference::OutsideTheSpan)
}

/// All pieces as one polynomial, in which the power of a spare variable tells them apart.
fn pieces_side_by_side(function: &Function, cell: Cell, split: Option<Split>) -> Polynomial {
    let marker = Polynomial::variable(BARYCENTRIC.start);
    let piece_count = split.map_or(1, |split| split.pieces(cell).len());
    (0..piece_count).map(|piece| function.on_piece(piece) * &marker.pow(piece as u32)).sum()
}

fn without_a_counterpart(_: &Element, own: &[Function], _: &Element, theirs: &[Function]) -> Option<Difference> {
    own.iter().position(|function| !theirs.contains(function)).map(Difference::NoCounterpart)
}

/// The function of a shared unknown must have its twin's trace. Any other trace must be zero, or one of the other's.
fn other_trace(one: &Element, own: &[Function], other: &Element, theirs: &[Function]) -> Option<Difference> {
    let cell = one.cell();
    for facet in cell.facets() {
        let identity = |element: &Element, index: usize| element.shared_identity(index, cell.corners(facet));
        let their_traces: Vec<_> = theirs
            .iter()
            .enumerate()
            .map(|(index, function)| (identity(other, index), trace(function, cell, facet)))
            .collect();
        for (index, function) in own.iter().enumerate() {
            let seen = (identity(one, index), trace(function, cell, facet));
            let is_unseen = seen.0.is_none() && seen.1.iter().all(Polynomial::is_zero);
            if !is_unseen && !their_traces.contains(&seen) {
                return Some(Difference::OtherTrace(index, facet));
            }
        }
    }
    None
}

/// With a polynomial for each distinct stretch.
pub(super) fn trace(function: &Function, cell: Cell, facet: Entity) -> Vec<Polynomial> {
    let mut parts = match facet.dimension {
        0 => function.values_at(cell, &cell.exact_vertex(facet.index)),
        1 => function.along(cell, facet).into_iter().map(|stretch| stretch.polynomial).collect(),
        _ => vec![function.trace(&Chart::of(cell, facet))],
    };
    parts.dedup();
    parts
}
