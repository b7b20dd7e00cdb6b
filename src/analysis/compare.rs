//! Whether two definitions are the same element.

use super::jump::{JumpFault, JumpTest, Jumps};
use super::sampled::{self, DifferenceOnACell};
use super::trace::{Trace, View, views};
use crate::algebra::Polynomial;
use crate::base::error::Error;
use crate::cell::Entity;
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
    /// If a basis is built on each cell: on how many cells the two were compared.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) sampled_cells: Option<usize>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Witnesses {
    pub space: Option<Disagreement>,
    pub basis: Option<Disagreement>,
    pub traces: Option<Disagreement>,
}

/// Something that one element has, and the other has not.
#[derive(Clone, Debug)]
pub(crate) struct Disagreement {
    pub pair: Pair,
    pub how: Mismatch,
}

/// Two elements, of which `one` is held against the `other`.
#[derive(Clone, Debug)]
pub(crate) struct Pair {
    pub one: Element,
    pub other: Element,
    pub precision: Precision,
}

/// A function goes by its index in the one element.
#[derive(Clone, Debug)]
pub(crate) enum Mismatch {
    Cells,
    OnlyOneIsDiscontinuous,
    Jump(JumpFault),
    NoBasis(Error),
    OnACell(Box<DifferenceOnACell>),
    OutsideTheSpan(usize),
    NoCounterpart(usize),
    /// The function is that of the same unknown in the other element, `twin`, plus `difference`.
    OtherFunction {
        function: usize,
        twin: usize,
        difference: Function,
    },
    OtherTrace {
        facet: Entity,
        function: usize,
        trace: Polynomial,
        instead: Instead,
    },
}

/// What the other element has in place of a trace.
#[derive(Clone, Debug)]
pub(crate) enum Instead {
    Trace(Polynomial),
    NoSuchUnknown,
    NoSuchTrace,
}

/// Compares two elements. On different cells only the traces can be the same.
pub fn compare(first: &Element, second: &Element) -> Comparison {
    let elements = with_agreeing_nodes(&[first.clone(), second.clone()]);
    let precision = elements[0].precision().together_with(elements[1].precision());
    let pair = Pair { one: elements[0].clone(), other: elements[1].clone(), precision };
    let mut sampled_cells = None;
    let mut witnesses = if first.cell() != second.cell() {
        pair.on_different_cells()
    } else if first.is_built_per_cell() || second.is_built_per_cell() {
        let (found, cell_count) = sampled::differences(&pair.one, &pair.other);
        sampled_cells = Some(cell_count);
        let [space, basis, traces] = found.map(|found| Some(pair.disagreement(Mismatch::OnACell(Box::new(found?)))));
        Witnesses { space, basis, traces }
    } else {
        pair.on_one_cell()
    };
    if first.is_discontinuous() != second.is_discontinuous() && witnesses.traces.is_some() {
        witnesses.traces = Some(pair.disagreement(Mismatch::OnlyOneIsDiscontinuous));
    }
    Comparison {
        same_space: witnesses.space.is_none(),
        same_basis: witnesses.basis.is_none(),
        same_traces: witnesses.traces.is_none(),
        digits: precision.digits,
        witnesses,
        sampled_cells,
    }
}

impl Pair {
    fn on_one_cell(&self) -> Witnesses {
        Witnesses {
            space: self.either_way(Self::outside_the_span),
            basis: self.either_way(Self::outside_the_basis),
            traces: self.either_way(Self::other_trace),
        }
    }

    /// Cells that can share a side have the same traces if nothing jumps between them.
    fn on_different_cells(&self) -> Witnesses {
        let of_traces = match admit_cells(&self.one, &self.other) {
            Ok(()) => {
                let jumps = Jumps::between(&self.one, &self.other);
                let of_a_cell_without_a_basis = || jumps.obstacle().cloned().map(Mismatch::NoBasis);
                jumps.fault(JumpTest::Conformity).map(Mismatch::Jump).or_else(of_a_cell_without_a_basis)
            }
            Err(_) => Some(Mismatch::Cells),
        };
        Witnesses {
            space: Some(self.disagreement(Mismatch::Cells)),
            basis: Some(self.disagreement(Mismatch::Cells)),
            traces: of_traces.map(|how| self.disagreement(how)),
        }
    }

    fn disagreement(&self, how: Mismatch) -> Disagreement {
        Disagreement { pair: self.clone(), how }
    }

    fn either_way(&self, find: fn(&Self) -> Option<Mismatch>) -> Option<Disagreement> {
        let reversed = Self { one: self.other.clone(), other: self.one.clone(), precision: self.precision };
        [self, &reversed].into_iter().find_map(|pair| Some(pair.disagreement(find(pair)?)))
    }

    fn outside_the_span(&self) -> Option<Mismatch> {
        let theirs = self.other.exact_basis();
        let to_fewer_digits = || FunctionSpan::new(self.other.cell(), theirs.functions(), self.precision);
        let span = if self.precision.is_exact() { theirs.span() } else { &to_fewer_digits() };
        let own = self.one.exact_basis().functions();
        own.iter().position(|function| !span.contains(function)).map(Mismatch::OutsideTheSpan)
    }

    fn outside_the_basis(&self) -> Option<Mismatch> {
        let own = self.one.exact_basis().functions();
        let theirs = self.other.exact_basis().functions();
        let function = own.iter().position(|function| self.copies(function, own) > self.copies(function, theirs))?;
        Some(match self.twin_of(function) {
            Some(twin) if !self.agree(&own[function], &theirs[twin]) => {
                Mismatch::OtherFunction { function, twin, difference: &own[function] - &theirs[twin] }
            }
            _ => Mismatch::NoCounterpart(function),
        })
    }

    fn agree(&self, a: &Function, b: &Function) -> bool {
        self.precision.agree(self.one.cell(), a, b)
    }

    fn copies(&self, function: &Function, among: &[Function]) -> usize {
        among.iter().filter(|other| self.agree(other, function)).count()
    }

    /// The same unknown in the other element.
    fn twin_of(&self, unknown: usize) -> Option<usize> {
        let identity = &self.one.cell().symmetries()[0];
        self.one.unknowns().get(unknown)?.image_among(identity, self.other.unknowns())
    }

    fn other_trace(&self) -> Option<Mismatch> {
        let own_views = views(&self.one, self.one.exact_basis().functions());
        let their_views = views(&self.other, self.other.exact_basis().functions());
        own_views.iter().zip(&their_views).find_map(|(own, theirs)| self.other_trace_in(own, theirs))
    }

    fn other_trace_in(&self, own: &View, theirs: &View) -> Option<Mismatch> {
        let mismatch = |trace: &Trace, instead: Instead| {
            let function = trace.function;
            Some(Mismatch::OtherTrace { facet: own.facet, function, trace: trace.polynomial.clone(), instead })
        };
        for (identity, trace) in &own.shared {
            match theirs.shared.get(identity) {
                Some(twin) if self.traces_agree(twin, trace) => {}
                Some(twin) => return mismatch(trace, Instead::Trace(twin.polynomial.clone())),
                None => return mismatch(trace, Instead::NoSuchUnknown),
            }
        }
        for trace in &own.unshared {
            if !theirs.unshared.iter().any(|other| self.traces_agree(other, trace)) {
                return mismatch(trace, Instead::NoSuchTrace);
            }
        }
        None
    }

    fn traces_agree(&self, a: &Trace, b: &Trace) -> bool {
        a.polynomial == b.polynomial
            || self.precision.vanishes_on_facet(self.one.cell(), &(&a.polynomial - &b.polynomial))
    }
}
