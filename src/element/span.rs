//! The polynomials that an element can represent.

use super::function::Function;
use super::precision::Precision;
use super::rounded_span::RoundedSpan;
use crate::algebra::linear::{Span, null_vector};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::cell::Cell;
use std::collections::BTreeSet;

/// The span of some functions: exactly, or as far as their digits go.
#[derive(Clone)]
pub(crate) enum FunctionSpan {
    Exact(Span),
    Rounded(RoundedSpan),
}

impl FunctionSpan {
    pub fn new(cell: Cell, functions: &[Function], precision: Precision) -> Self {
        let polynomials = functions.iter().map(Function::polynomial);
        match precision.is_exact() {
            true => Self::Exact(Span::of(polynomials)),
            false => Self::Rounded(RoundedSpan::new(cell, &polynomials.cloned().collect::<Vec<_>>(), precision)),
        }
    }

    /// For exact functions that are known to be independent.
    pub fn of_independent(functions: &[Function]) -> Self {
        Self::Exact(Span::of_independent(&functions.iter().map(Function::polynomial).collect::<Vec<_>>()))
    }

    pub fn dimension(&self) -> usize {
        match self {
            Self::Exact(span) => span.dimension(),
            Self::Rounded(span) => span.dimension(),
        }
    }

    pub fn contains(&self, function: &Function) -> bool {
        match self {
            Self::Exact(span) => span.contains(function.polynomial()),
            Self::Rounded(span) => span.contains(function.polynomial()),
        }
    }

    /// The highest `k` with all polynomials of degree `k` in the span.
    pub fn degree(&self, dimension: usize) -> Option<u32> {
        let holds = |monomial: Monomial| match self {
            Self::Exact(span) => span.contains(&monomial.into()),
            Self::Rounded(span) => span.contains_orthonormal(&monomial) && span.contains(&monomial.into()),
        };
        (0..).take_while(|&degree| Monomial::all_of_degree(dimension, degree).into_iter().all(holds)).last()
    }

    /// The first of the span's `functions` that is a combination of those before it, and the weights of those.
    pub fn first_dependence(&self, functions: &[Function]) -> Option<(usize, Vec<Number>)> {
        match self {
            _ if self.dimension() == functions.len() => None,
            Self::Exact(_) => exact_dependence(functions),
            Self::Rounded(span) => span.dependences.first().cloned(),
        }
    }
}

fn exact_dependence(functions: &[Function]) -> Option<(usize, Vec<Number>)> {
    let functions: Vec<&Polynomial> = functions.iter().map(Function::polynomial).collect();
    let mut span = Span::default();
    let last = functions.iter().position(|function| !span.insert(function))?;
    let involved = &functions[..=last];
    let monomials: BTreeSet<&Monomial> =
        involved.iter().flat_map(|function| function.terms()).map(|(monomial, _)| monomial).collect();
    let row = |monomial: &Monomial| involved.iter().map(|function| function.coefficient(monomial)).collect();
    let null = null_vector(monomials.into_iter().map(row).collect(), involved.len())?;
    Some((last, null[..last].iter().map(|weight| -weight).collect()))
}
