//! The page of an audit: the verdict, the faults, what the routine is, and what `check` says of that.

use super::faults::subject_and_fault;
use super::remarks::remarks;
use crate::analysis::audit::shape::{BasisKind, Defect, Functions, GradientSlip, NoElement, ShapeAudit, ShapeFault};
use crate::base::phrases::{counted, listed, tuple};
use crate::render::page::{Page, Text, judged};
use crate::render::text::Describe;

/// The JSON has all faults and all nodes.
const MOST_FAULTS: usize = 24;
const MOST_NODES: usize = 32;

impl Describe for ShapeAudit {
    fn page(&self) -> Page {
        let (of_the_element, of_the_routine): (Vec<&ShapeFault>, Vec<&ShapeFault>) =
            self.faults.iter().partition(|fault| fault.defect.is_of_the_element());
        let shown: Vec<&ShapeFault> =
            of_the_routine.iter().copied().filter(|fault| !self.slip_explains(fault)).collect();
        let left_out = shown.len().saturating_sub(MOST_FAULTS);
        Page::default()
            .mixed(vec![self.outcome(), format!(": {}", self.summary(&of_the_routine)).into()])
            .lines(self.gradient_slip.as_ref().map(ToString::to_string))
            .table(&[], shown.into_iter().take(MOST_FAULTS).map(row))
            .lines((left_out > 0).then(|| format!("--json lists {left_out} more.")))
            .lines(remarks(self))
            .then(self.table_of_nodes())
            .line(self.of_the_check())
            .table(&[], of_the_element.into_iter().map(row))
    }
}

fn row(fault: &ShapeFault) -> Vec<Text> {
    subject_and_fault(fault).map(Text::from).into()
}

impl ShapeAudit {
    fn outcome(&self) -> Text {
        if self.is_decided() { judged(self.pass, "PASS", "FAIL") } else { "UNDECIDED".into() }
    }

    /// It keeps apart whether the routine is faithful to an element, and whether that element is sound.
    fn summary(&self, own_faults: &[&ShapeFault]) -> String {
        let is_a_gradient = |fault: &&&ShapeFault| matches!(fault.defect, Defect::WrongDerivative { .. });
        let wrong_derivatives = own_faults.iter().filter(is_a_gradient).count();
        let others = own_faults.len() - wrong_derivatives;
        let derivatives = counted(wrong_derivatives, "wrong derivative");
        let and_derivatives = if wrong_derivatives > 0 { format!(", and {derivatives}") } else { String::new() };
        if let Some(near) = &self.near {
            return format!(
                "the routine is nearly {near}, but has {}{and_derivatives}",
                counted(others, "wrong function")
            );
        }
        if others > 0 {
            return format!("the routine's values have {}{and_derivatives}", counted(others, "fault"));
        }
        let routine = match (&self.matches, wrong_derivatives) {
            (Some(name), 0) => format!("the routine is a faithful {name}"),
            (Some(name), _) => format!("the routine has the values of {name}, but {derivatives}"),
            (None, 0) if self.checked.is_ok() && self.is_not_nodal() => {
                let span = self.same_span.as_ref().map_or(String::new(), |name| format!(", with the span of {name}"));
                format!("the routine is a basis that is not nodal{span}")
            }
            (None, 0) if self.checked.is_ok() => "the routine is an element that is not in the catalogue".to_owned(),
            (None, 0) => "no fault was found in the routine".to_owned(),
            (None, _) => format!("the routine has {derivatives}"),
        };
        let element = self.matches.as_deref().unwrap_or("its element");
        match self.verdict() {
            None if self.faults.is_empty() => format!("{routine}, but `check` could not be run"),
            None => routine,
            Some(verdict) if verdict.pass && self.pass => format!("{routine}; {element} is {}", verdict.summary()),
            Some(verdict) if verdict.pass => routine,
            Some(verdict) if verdict.failures().next().is_none() => {
                format!("{routine}; `check` cannot decide on {element}")
            }
            Some(_) => format!("{routine}; {element} itself fails `check`"),
        }
    }

    fn is_not_nodal(&self) -> bool {
        matches!(self.kind, BasisKind::PartitionOfUnity | BasisKind::Hierarchical | BasisKind::Other)
    }

    /// A slip of the whole routine is said once.
    fn slip_explains(&self, fault: &ShapeFault) -> bool {
        let is_of_all = !matches!(self.gradient_slip, None | Some(GradientSlip::Exchanged(_)));
        is_of_all && matches!(fault.defect, Defect::WrongDerivative { .. })
    }

    fn table_of_nodes(&self) -> Page {
        let known = self.matches.as_ref().or(self.near.as_ref()).zip(self.order.as_ref());
        let has_nodes = self.nodes.iter().any(Option::is_some);
        if self.function_count > MOST_NODES || !has_nodes {
            return Page::default().lines(
                known.map(|(name, order)| format!("Its functions are those numbered {} in {name}.", listed(order))),
            );
        }
        let row = |function: usize| {
            let node = self.nodes[function].as_ref().map_or("none".to_owned(), tuple);
            let counterpart = known.map(|(_, order)| order[function].to_string());
            [(function + 1).to_string(), node].into_iter().chain(counterpart).map(Text::from).collect()
        };
        let last_column = known.map(|(name, _)| format!("in {name}"));
        let header: Vec<&str> = ["function", "node"].into_iter().chain(last_column.as_deref()).collect();
        Page::default().table(&header, (0..self.function_count).map(row))
    }

    fn of_the_check(&self) -> String {
        match &self.checked {
            Ok(checked) => {
                let verdict = &checked.verdict;
                format!("`check` on its values: {}{}: {}", verdict.outcome(), verdict.how_far(), verdict.summary())
            }
            Err(_) => {
                let reason = self.why_no_element().unwrap_or_default();
                format!(
                    "No element can be formed, since {reason}. So jumps, patch tests and the order were not checked."
                )
            }
        }
    }

    pub(crate) fn why_no_element(&self) -> Option<String> {
        Some(match self.checked.as_ref().err()? {
            NoElement::NotPolynomial => "the functions are no polynomials".to_owned(),
            NoElement::Faulty => "the faults leave its unknowns open".to_owned(),
            NoElement::UnknownsNotFound => {
                "the functions have no nodes, and neither their traces nor their moments tie them to sides".to_owned()
            }
            NoElement::FunctionsOnAFace(count) => {
                format!("a face has {count} functions, and an element file has no such set of unknowns for it")
            }
            NoElement::Refused(error) => format!("its file would be refused: {}", error.message()),
        })
    }

    pub(super) fn degree(&self) -> Option<u32> {
        match self.functions {
            Functions::Polynomials { degree, .. } => Some(degree),
            Functions::NoPolynomials { .. } => None,
        }
    }
}
