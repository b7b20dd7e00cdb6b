//! What is wrong with a routine, as data. Its words are made in `render/text/audit/shape/`.

use crate::algebra::{Number, Polynomial};
use crate::analysis::basis::BasisFault;
use crate::analysis::check::{Check, CheckId};
use crate::analysis::finding::{Finding, Witness};
use serde::Serialize;

/// One fault of a routine for shape functions, or of the element that it gives.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ShapeFault {
    /// The routine's function, counted from 1; `None` if no one function is at fault.
    pub function: Option<usize>,
    /// `value`, `gradient`, `node`, `trace`, or the id of a check, such as `partition-of-unity`.
    pub what: String,
    /// For a gradient, the coordinate of the wrong derivative, counted from 1.
    pub axis: Option<usize>,
    /// What the routine has. A polynomial is in `xi`, `eta` and `zeta`, the coordinates that the routine is given.
    pub found: String,
    /// What it should have.
    pub expected: String,
    #[serde(skip)]
    pub(crate) defect: Defect,
}

/// A function, in the author's coordinates.
#[derive(Clone, Debug)]
pub(crate) enum Quantity {
    Formula(Polynomial),
    /// Without a formula: its value at a point where it is wrong.
    ValueAt(f64, Vec<f64>),
}

/// Functions and axes go by their index.
#[derive(Clone, Debug)]
pub(crate) enum Defect {
    /// Beside a known element.
    WrongValue {
        function: usize,
        found: Quantity,
        expected: Quantity,
        excess: Quantity,
    },
    WrongDerivative {
        function: usize,
        axis: usize,
        found: Quantity,
        expected: Quantity,
    },
    /// It is a combination of the functions before it.
    Dependent {
        function: usize,
    },
    WrongSum {
        function: Option<usize>,
        found: Quantity,
    },
    FieldIsMissing {
        field: Polynomial,
        misfit: f64,
    },
    NotKronecker {
        function: usize,
        found: Quantity,
        expected: u8,
    },
    NodeOutside {
        function: usize,
        node: Vec<f64>,
    },
    /// Other edges have no function with its trace on this one.
    UnmatchedTrace {
        function: usize,
        ends: [Vec<Number>; 2],
    },
    /// It has no node, and is not zero on facets that have nothing in common.
    OfNoSide {
        function: usize,
    },
    /// A check of the element fails, or is undecided.
    OfTheElement {
        function: Option<usize>,
        check: Box<Check>,
    },
}

pub(crate) struct Found<'a>(pub &'a Defect);
pub(crate) struct Expected<'a>(pub &'a Defect);

impl Defect {
    /// `functions` has the routine's function for each of the element's.
    pub(super) fn of_a_check(check: &Check, functions: &[usize]) -> Self {
        let function = match &check.finding {
            Finding::Fails(Witness::Basis(BasisFault::NotDual { defect, .. })) => Some(functions[defect.function]),
            Finding::Fails(Witness::Basis(BasisFault::Dependent { function, .. })) => Some(functions[*function]),
            _ => None,
        };
        Self::OfTheElement { function, check: Box::new(check.clone()) }
    }

    /// A check may name a right function for what a wrong one does to it.
    pub(super) fn blame_only(&mut self, wrong_functions: &[usize]) {
        if let Self::OfTheElement { function, .. } = self {
            *function = function.filter(|index| wrong_functions.contains(index));
        }
    }

    pub fn is_of_the_element(&self) -> bool {
        matches!(self, Self::OfTheElement { .. })
    }
}

impl From<Defect> for ShapeFault {
    fn from(defect: Defect) -> Self {
        let (function, what) = match &defect {
            Defect::WrongValue { function, .. } => (Some(*function), "value"),
            Defect::WrongDerivative { function, .. } => (Some(*function), "gradient"),
            Defect::Dependent { function } => (Some(*function), CheckId::Independence.name()),
            Defect::WrongSum { function, .. } => (*function, CheckId::PartitionOfUnity.name()),
            Defect::FieldIsMissing { .. } => (None, CheckId::LinearCompleteness.name()),
            Defect::NotKronecker { function, .. } => (Some(*function), CheckId::Kronecker.name()),
            Defect::NodeOutside { function, .. } => (Some(*function), "node"),
            Defect::UnmatchedTrace { function, .. } | Defect::OfNoSide { function } => (Some(*function), "trace"),
            Defect::OfTheElement { function, check } => (*function, check.id.name()),
        };
        let axis = match defect {
            Defect::WrongDerivative { axis, .. } => Some(axis + 1),
            _ => None,
        };
        Self {
            function: function.map(|index| index + 1),
            what: what.to_owned(),
            axis,
            found: Found(&defect).to_string(),
            expected: Expected(&defect).to_string(),
            defect,
        }
    }
}
