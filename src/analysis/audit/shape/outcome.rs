//! The result of an audit.

use super::basis::BasisKind;
use super::cell_search::CellSource;
use super::fault::{Defect, ShapeFault};
use super::gradients::GradientSlip;
use super::layout::NoElement;
use super::numbering::Numbering;
use crate::algebra::Number;
use crate::analysis::check::Verdict;
use crate::element::Element;
use crate::element::notation::Notation;

/// What a routine for shape functions is, and what is wrong with it. Its `Display` opens with the verdict.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ShapeAudit {
    /// Whether the routine has no fault, and the element that it gives passes [`check`](crate::check).
    /// It is false without any fault if too little could be checked, as for polynomials that give no element.
    pub pass: bool,
    /// The catalogue element, or else the `lagrange-CELL-DEGREE`, whose functions the routine's values are.
    pub matches: Option<String>,
    /// The element that it would match, but for the functions whose values are among the faults.
    pub near: Option<String>,
    /// For each of the routine's functions, that of the element which it matches or is near, counted from 1.
    pub order: Option<Vec<usize>>,
    /// Those of the routine, then the reasons why its element fails.
    pub faults: Vec<ShapeFault>,
    /// Other names of the functions that it matches.
    pub(crate) also_matches: Vec<String>,
    /// A known element with the same span, if it matches none.
    pub(crate) same_span: Option<String>,
    pub(crate) notation: Notation,
    pub(crate) cell_source: CellSource,
    pub(crate) function_count: usize,
    pub(crate) functions: Functions,
    /// How many digits of its values are sure.
    pub(crate) digits: u8,
    /// The least error in a value, and in a derivative, that counts.
    pub(crate) tolerance: f64,
    pub(crate) gradient_tolerance: Option<f64>,
    pub(crate) gradient_slip: Option<GradientSlip>,
    pub(crate) kind: BasisKind,
    /// In the routine's cell; `None` for a function without a node. Empty if they are not known.
    pub(crate) nodes: Vec<Option<Vec<Number>>>,
    pub(crate) modes: Vec<usize>,
    pub(crate) numbering: Option<Numbering>,
    /// Whether several wrong functions were paired with those of the near element by resemblance alone.
    pub(crate) order_is_a_guess: bool,
    pub(crate) checked: Result<CheckedElement, NoElement>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Functions {
    /// The degree is the total one on a simplex, and that along an axis on a box.
    Polynomials {
        degree: u32,
        are_exact: bool,
    },
    NoPolynomials {
        up_to_degree: u32,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct CheckedElement {
    /// The text of its file.
    pub text: String,
    pub element: Element,
    pub verdict: Verdict,
}

impl ShapeAudit {
    /// The element that the routine's values give, in its cell. Nodes keep its order, and moments and modes follow them.
    /// `None` if none can be formed, as when they are no polynomials.
    pub fn element(&self) -> Option<&Element> {
        self.checked.as_ref().ok().map(|checked| &checked.element)
    }

    /// All checks of that element.
    pub fn verdict(&self) -> Option<&Verdict> {
        self.checked.as_ref().ok().map(|checked| &checked.verdict)
    }

    /// Whether it has passed, or has a clear fault.
    pub(crate) fn is_decided(&self) -> bool {
        let is_open =
            |fault: &ShapeFault| matches!(&fault.defect, Defect::OfTheElement { check, .. } if check.is_undecided());
        self.pass || !self.faults.iter().all(is_open)
    }

    /// Panics, with every fault, unless the audit is a pass.
    #[track_caller]
    pub fn assert_pass(&self) {
        assert!(self.pass, "the routine does not pass\n\n{self}");
    }
}
