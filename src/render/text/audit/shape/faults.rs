//! The words for the faults of a routine.

use crate::algebra::polynomial::VARIABLE_NAMES;
use crate::analysis::audit::shape::{Defect, Expected, Found, GradientSlip, Quantity, ShapeFault};
use crate::analysis::check::Detail;
use crate::base::phrases::{brief_point, join, tuple};
use std::fmt;

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Formula(polynomial) => f.write_str(&polynomial.display(&VARIABLE_NAMES)),
            Self::ValueAt(value, point) => write!(f, "{} at {}", twelve_digits(*value), brief_point(point)),
        }
    }
}

/// Enough to show the smallest error that counts.
fn twelve_digits(value: f64) -> String {
    let rounded: f64 = format!("{value:.11e}").parse().unwrap_or(value);
    format!("{:?}", rounded + 0.0).trim_end_matches(".0").to_owned()
}

impl fmt::Display for Found<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Defect::WrongValue { found, .. }
            | Defect::WrongDerivative { found, .. }
            | Defect::WrongSum { found, .. }
            | Defect::NotKronecker { found, .. } => write!(f, "{found}"),
            Defect::Dependent { function: 0 } => write!(f, "zero"),
            Defect::Dependent { .. } => write!(f, "a combination of the functions before it"),
            Defect::FieldIsMissing { field, misfit } => {
                write!(f, "the nearest combination misses {} by {misfit:.1e}", field.display(&VARIABLE_NAMES))
            }
            Defect::NodeOutside { node, .. } => write!(f, "{}", brief_point(node)),
            Defect::UnmatchedTrace { ends: [start, end], .. } => {
                write!(f, "a trace on the edge from {} to {} that other edges lack", tuple(start), tuple(end))
            }
            Defect::OfNoSide { .. } => write!(f, "traces on sides that have no vertex in common"),
            // A line that would mend the file does not mend the routine.
            Defect::OfTheElement { check, .. } => write!(f, "{}", Detail { amendment: None, ..check.facts() }),
        }
    }
}

impl fmt::Display for Expected<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Defect::WrongValue { expected, .. } | Defect::WrongDerivative { expected, .. } => write!(f, "{expected}"),
            Defect::NotKronecker { expected, .. } => write!(f, "{expected}"),
            Defect::WrongSum { .. } => write!(f, "1"),
            Defect::Dependent { .. } => write!(f, "an independent function"),
            Defect::FieldIsMissing { .. } => write!(f, "every linear field in the span"),
            Defect::NodeOutside { .. } => write!(f, "a node in the cell"),
            Defect::UnmatchedTrace { .. } => write!(f, "the same traces on all edges with as many functions"),
            Defect::OfNoSide { .. } => {
                write!(f, "a nodal basis, or a function that belongs to one vertex, edge or face")
            }
            Defect::OfTheElement { .. } => write!(f, "a pass"),
        }
    }
}

/// What is at fault, and how.
pub(super) fn subject_and_fault(fault: &ShapeFault) -> [String; 2] {
    let ShapeFault { found, expected, .. } = fault;
    let function = fault.function.map_or(String::new(), |number| format!("function {number}"));
    match &fault.defect {
        Defect::WrongValue { excess, .. } => {
            [function, format!("is {found}, and should be {expected}; it is off by {excess}")]
        }
        Defect::WrongDerivative { axis, .. } => {
            [format!("d/d{} of {function}", VARIABLE_NAMES[*axis]), format!("is {found}, and should be {expected}")]
        }
        Defect::NotKronecker { .. } => [function, format!("is {found}, which is a node, and should be {expected}")],
        Defect::Dependent { .. } => [function, format!("is {found}")],
        Defect::WrongSum { function: suspect, .. } => {
            let cause = suspect.map_or(String::new(), |_| format!("; it is off by a multiple of {function}"));
            ["the sum".to_owned(), format!("is {found}, and should be 1{cause}")]
        }
        Defect::FieldIsMissing { .. } => {
            ["the span".to_owned(), format!("lacks a linear field, as only an isoparametric element may: {found}")]
        }
        Defect::NodeOutside { .. } => {
            [function, format!("has its node at {found}, outside the cell; if the cell is wrong, give --vertices")]
        }
        Defect::UnmatchedTrace { .. } | Defect::OfNoSide { .. } => {
            [function, format!("has {found}, so neighbours cannot share it")]
        }
        Defect::OfTheElement { check, .. } => [check.id.to_string(), found.clone()],
    }
}

impl fmt::Display for GradientSlip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AxisByAxis => {
                write!(f, "The gradients are right, but laid out axis by axis; print them function by function.")
            }
            Self::Factor(factor) if factor.is_zero() => write!(f, "Every gradient is zero."),
            Self::Factor(factor) => {
                write!(f, "Every gradient is {factor} times the right one, as if it were taken on another cell.")
            }
            Self::AxesExchanged(a, b) => {
                write!(f, "In every gradient, d/d{} and d/d{} are exchanged.", VARIABLE_NAMES[*a], VARIABLE_NAMES[*b])
            }
            Self::Exchanged(pairs) => {
                let pairs = pairs.iter().map(|[a, b]| format!("{} and {}", a + 1, b + 1));
                write!(f, "The gradients of functions {} are exchanged.", join(pairs, ", and of "))
            }
        }
    }
}
