//! Whether two definitions are the same element.

use super::jump::Jumps;
use super::trace::{View, views};
use crate::algebra::Polynomial;
use crate::cell::Chart;
use crate::element::precision::Precision;
use crate::element::span::FunctionSpan;
use crate::element::{Element, Function, with_agreeing_nodes};
use crate::fem::dof_handler::admit_cells;
use serde::Serialize;

/// How two elements agree. Its `Display` gives a witness for each disagreement.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// Whether the functions span the same space.
    pub same_space: bool,
    /// Whether the functions are the same, in some order.
    pub same_basis: bool,
    /// Whether the same unknowns have the same traces on each edge or face.
    pub same_traces: bool,
    /// If an element has rounded decimals: the significant digits to which all this is decided.
    pub digits: Option<u8>,
    pub(crate) witnesses: Witnesses,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Witnesses {
    pub space: Option<String>,
    pub basis: Option<String>,
    pub traces: Option<String>,
}

/// Compares two elements. On different cells only the traces can be the same.
pub fn compare(first: &Element, second: &Element) -> Comparison {
    let pair = with_agreeing_nodes(&[first.clone(), second.clone()]);
    let (first, second) = (&pair[0], &pair[1]);
    let precision = first.precision().together_with(second.precision());
    let both_ways = |witness: fn(&Element, &Element, Precision) -> Option<String>| {
        witness(first, second, precision).or_else(|| witness(second, first, precision))
    };
    let witnesses = if first.cell() == second.cell() {
        Witnesses { space: both_ways(outside_span), basis: both_ways(outside_basis), traces: both_ways(other_trace) }
    } else {
        let differ = Some(format!(
            "{} is on {}, and {} on {}",
            first.label(),
            first.cell().with_article(),
            second.label(),
            second.cell().with_article()
        ));
        let traces = if admit_cells(first, second).is_ok() {
            Jumps::between(first, second).against_conformity()
        } else {
            differ.clone()
        };
        Witnesses { space: differ.clone(), basis: differ, traces }
    };
    Comparison {
        same_space: witnesses.space.is_none(),
        same_basis: witnesses.basis.is_none(),
        same_traces: witnesses.traces.is_none(),
        digits: precision.digits,
        witnesses,
    }
}

fn function_of(element: &Element, index: usize) -> String {
    format!(
        "the function of {} of {}, {},",
        element.text().describe(index),
        element.label(),
        element.text().display(&element.text().shown_function(index, false))
    )
}

fn outside_span(first: &Element, second: &Element, precision: Precision) -> Option<String> {
    let rounded_span =
        (!precision.is_exact()).then(|| FunctionSpan::new(second.cell(), second.exact_basis().functions(), precision));
    let span = rounded_span.as_ref().unwrap_or_else(|| second.exact_basis().span());
    let index = first.exact_basis().functions().iter().position(|function| !span.contains(function))?;
    Some(format!("{} is not in the span of {}", function_of(first, index), second.label()))
}

fn outside_basis(first: &Element, second: &Element, precision: Precision) -> Option<String> {
    let agree = |a: &Function, b: &Function| precision.agree(first.cell(), a, b);
    let count = |element: &Element, function: &Function| {
        element.exact_basis().functions().iter().filter(|other| agree(other, function)).count()
    };
    let index =
        first.exact_basis().functions().iter().position(|function| count(first, function) > count(second, function))?;
    let twin = first
        .unknowns()
        .get(index)
        .and_then(|unknown| unknown.image_among(&first.cell().symmetries()[0], second.unknowns()));
    Some(match twin {
        Some(twin) if !agree(&first.exact_basis().functions()[index], &second.exact_basis().functions()[twin]) => {
            let difference = first.text().short_to(
                &(&first.exact_basis().functions()[index] - &second.exact_basis().functions()[twin]),
                precision,
            );
            format!(
                "the function of {} of {} is that of {} of {} plus {difference}",
                first.text().describe(index),
                first.label(),
                second.text().describe(twin),
                second.label()
            )
        }
        _ => format!("{} has no counterpart in {}", function_of(first, index), second.label()),
    })
}

fn other_trace(first: &Element, second: &Element, precision: Precision) -> Option<String> {
    let on_facet = |(own, other): (View, View)| {
        let shown = |trace: &Polynomial| precision.trimmed(trace).display(Chart::names(own.facet.dimension));
        let differ = |a: &Polynomial, b: &Polynomial| a != b && !precision.vanishes_on_facet(first.cell(), &(a - b));
        let outer = own.outer.iter().find_map(|(identity, (index, trace))| match other.outer.get(identity) {
            Some((_, theirs)) => differ(theirs, trace).then(|| (*index, trace, format!("has {}", shown(theirs)))),
            None => Some((*index, trace, "has no such unknown".to_owned())),
        });
        let inner = || own.inner.iter().find(|(_, trace)| other.inner.iter().all(|(_, theirs)| differ(theirs, trace)));
        let (index, trace, instead) =
            outer.or_else(|| inner().map(|(index, trace)| (*index, trace, "has no such trace".to_owned())))?;
        let place = first.cell().describe(own.facet);
        Some(format!(
            "on {place}, {} of {} has the trace {}, and {} {instead}",
            first.text().describe(index),
            first.label(),
            shown(trace),
            second.label()
        ))
    };
    views(first, first.exact_basis().functions())
        .into_iter()
        .zip(views(second, second.exact_basis().functions()))
        .find_map(on_facet)
}
