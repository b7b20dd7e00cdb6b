//! Lets two elements share their unknowns although the nodes of one, or of both, are rounded.

use super::handle::Element;
use super::rounded_nodes::Shares;
use super::unknown::Unknown;
use crate::algebra::decimal::relative_error;

/// One element or two, in which nodes that agree to the digits of the coarser are made one.
pub(crate) fn with_agreeing_nodes(elements: &[Element]) -> Vec<Element> {
    let digits = |element: &Element| element.definition().rounded.as_ref().map_or(u8::MAX, |rounded| rounded.digits);
    match elements {
        [first, second] if first.is(second) => elements.to_vec(),
        [first, second] if digits(first) < digits(second) => vec![moved_to(first, second), second.clone()],
        [first, second] => vec![first.clone(), moved_to(second, first)],
        _ => elements.to_vec(),
    }
}

/// The coarser element, with each rounded node moved onto the like node of the finer.
fn moved_to(coarser: &Element, finer: &Element) -> Element {
    let Some(mut rounded) = coarser.definition().rounded.clone() else { return coarser.clone() };
    rounded.node_error = rounded.node_error.max(relative_error(rounded.digits));
    let mut shares = Shares::new(rounded.digits, rounded.node_error);
    for point in finer.unknowns().iter().filter_map(Unknown::point) {
        shares.hold(finer.cell(), point);
    }

    let cell = coarser.cell();
    let mut unknowns = coarser.unknowns().to_vec();
    for unknown in &mut unknowns {
        if let Some(mut moved) =
            unknown.point().and_then(|point| Unknown::node(cell, shares.settled_point(cell, point)))
        {
            moved.name = std::mem::take(&mut unknown.name);
            *unknown = moved;
        }
    }
    if unknowns == coarser.unknowns() {
        return coarser.clone();
    }
    coarser.redefined(|definition| {
        definition.unknowns = unknowns;
        definition.rounded = Some(rounded);
    })
}
