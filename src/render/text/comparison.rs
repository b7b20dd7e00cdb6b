//! The words for how two elements differ, and their page.

use super::{Describe, to_the_digits};
use crate::algebra::Polynomial;
use crate::analysis::compare::{Comparison, Disagreement, Instead, Mismatch, Pair};
use crate::analysis::sampled::{Difference, DifferenceOnACell};
use crate::base::phrases::counted;
use crate::cell::Chart;
use crate::element::Element;
use crate::render::page::{Page, Text, yes_or_no};
use std::fmt;

impl Describe for Comparison {
    fn page(&self) -> Page {
        let rows = [
            row("same space", self.witnesses.space.as_ref()),
            row("same basis", self.witnesses.basis.as_ref()),
            row("same traces", self.witnesses.traces.as_ref()),
        ];
        let agree_in_something = self.same_space || self.same_basis || self.same_traces;
        let scope = self.sampled_cells.filter(|_| agree_in_something);
        let scope = scope.map(|cells| format!("This is exact on {}, and not proved for all.", counted(cells, "cell")));
        Page::default().table(&[], rows).lines(scope).lines(to_the_digits(self.digits))
    }
}

fn row(question: &str, disagreement: Option<&Disagreement>) -> Vec<Text> {
    let witness = disagreement.map(ToString::to_string).unwrap_or_default();
    vec![question.into(), yes_or_no(disagreement.is_none()), witness.into()]
}

impl fmt::Display for Disagreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Pair { one, other, precision } = &self.pair;
        match &self.how {
            Mismatch::Cells => {
                write!(f, "{} is on {}, ", one.label(), one.cell().with_article())?;
                write!(f, "and {} on {}", other.label(), other.cell().with_article())
            }
            Mismatch::OnlyOneIsDiscontinuous => {
                let [discontinuous, joined] = if one.is_discontinuous() { [one, other] } else { [other, one] };
                write!(f, "{} is discontinuous, and {} is not", discontinuous.label(), joined.label())
            }
            Mismatch::NoBasis(error) => f.write_str(error.message()),
            Mismatch::Jump(fault) => write!(f, "{fault}"),
            Mismatch::OnACell(found) if found.is_of_the_first => f.write_str(&on_a_cell(found, one, other)),
            Mismatch::OnACell(found) => f.write_str(&on_a_cell(found, other, one)),
            Mismatch::OutsideTheSpan(function) => {
                write!(f, "{} is not in the span of {}", spelt_out(one, *function), other.label())
            }
            Mismatch::NoCounterpart(function) => {
                write!(f, "{} has no counterpart in {}", spelt_out(one, *function), other.label())
            }
            Mismatch::OtherFunction { function, twin, difference } => {
                let difference = one.text().short_to(difference, *precision);
                write!(
                    f,
                    "the function of {} is that of {} plus {difference}",
                    named(one, *function),
                    named(other, *twin)
                )
            }
            Mismatch::OtherTrace { facet, function, trace, instead } => {
                let shown = |trace: &Polynomial| precision.trimmed(trace).display(Chart::names(facet.dimension));
                let instead = match instead {
                    Instead::Trace(theirs) => shown(theirs),
                    Instead::NoSuchUnknown => "no such unknown".to_owned(),
                    Instead::NoSuchTrace => "no such trace".to_owned(),
                };
                write!(
                    f,
                    "on {}, {} has the trace {}, ",
                    one.cell().describe(*facet),
                    named(one, *function),
                    shown(trace)
                )?;
                write!(f, "and {} has {instead}", other.label())
            }
        }
    }
}

fn on_a_cell(found: &DifferenceOnACell, one: &Element, other: &Element) -> String {
    let function_of = |index: usize| format!("the function of {}", named(one, index));
    let other = other.label();
    let what = match found.how {
        Difference::OnlyBasis => format!("{} has a basis, and {other} has none", one.label()),
        Difference::OutsideTheSpan(index) => format!("{} is not in the span of {other}", function_of(index)),
        Difference::NoCounterpart(index) => format!("{} has no counterpart in {other}", function_of(index)),
        Difference::OtherTrace(index, facet) => {
            let side = one.cell().describe(facet);
            format!("{other} lacks the unknown or the trace of {} on {side}", function_of(index))
        }
    };
    format!("on the {} {}, {what}", one.cell(), found.cell.outline())
}

/// Such as `node 1 of T7`.
fn named(element: &Element, function: usize) -> String {
    format!("{} of {}", element.text().describe(function), element.label())
}

fn spelt_out(element: &Element, function: usize) -> String {
    let formula = element.text().display(&element.text().shown_function(function, false));
    format!("the function of {}, {formula},", named(element, function))
}
