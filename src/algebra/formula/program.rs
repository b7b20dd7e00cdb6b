//! An expression made ready to be evaluated at many points.

use super::calls;
use super::scalar::Scalar;
use crate::algebra::elementary::ElementaryFunction;
use crate::algebra::expression::{Expression, Node};
use crate::algebra::vocabulary;
use crate::base::error::{Error, Result};
use crate::base::source::Snippet;
use std::f64::consts::{E, PI};

/// The tree of an expression in floats, with all that does not depend on the point worked out.
#[derive(Clone, Debug)]
pub(super) enum Program {
    Constant(f64),
    Coordinate(usize),
    Sum(Vec<Term>),
    Product(Vec<Factor>),
    Power { base: Box<Program>, exponent: Box<Program> },
    Call(ElementaryFunction, Vec<Program>),
}

#[derive(Clone, Debug)]
pub(super) struct Term {
    /// 1 or -1.
    sign: f64,
    program: Program,
}

#[derive(Clone, Debug)]
pub(super) struct Factor {
    divides: bool,
    program: Program,
}

impl Program {
    pub fn compile(snippet: Snippet<'_>, expression: &Expression) -> Result<Self> {
        let program = Self::of_node(snippet, &expression.node)?;
        if program.depends_on_the_point() {
            return Ok(program);
        }
        let value: f64 = program.run(&[0.0; 3]);
        if !value.is_finite() {
            let error = Error::new("this is not a finite number: it is undefined, or past the limit of 1e308");
            return Err(snippet.blame(expression.span.clone(), error));
        }
        Ok(Self::Constant(value))
    }

    /// The value at a point: a float for floats, and a jet for jets.
    pub fn run<S: Scalar>(&self, point: &[S; 3]) -> S {
        match self {
            Self::Constant(value) => S::constant(*value),
            Self::Coordinate(axis) => point[*axis],
            Self::Sum(terms) => {
                let mut sum = S::constant(0.0);
                for term in terms {
                    sum = sum + S::constant(term.sign) * term.program.run(point);
                }
                sum
            }
            Self::Product(factors) => {
                let mut product = S::constant(1.0);
                for factor in factors {
                    let value = factor.program.run(point);
                    product = if factor.divides { product / value } else { product * value };
                }
                product
            }
            Self::Power { base, exponent } => match exponent.as_constant() {
                Some(exponent) => calls::constant_power(base.run(point), exponent),
                None => calls::variable_power(base.run(point), exponent.run(point)),
            },
            Self::Call(ElementaryFunction::Pow, arguments) => match arguments[1].as_constant() {
                Some(exponent) => calls::pow_of_a_constant(arguments[0].run(point), exponent),
                None => calls::variable_power(arguments[0].run(point), arguments[1].run(point)),
            },
            Self::Call(function, arguments) => {
                let first = arguments[0].run(point);
                let last = arguments.get(1).map_or(first, |second| second.run(point));
                calls::call(*function, first, last)
            }
        }
    }

    pub fn as_constant(&self) -> Option<f64> {
        match self {
            Self::Constant(value) => Some(*value),
            _ => None,
        }
    }

    pub fn has_the_coordinate(&self, axis: usize) -> bool {
        matches!(self, Self::Coordinate(own) if *own == axis)
            || self.parts().iter().any(|part| part.has_the_coordinate(axis))
    }

    pub fn negated(self) -> Self {
        Self::Sum(vec![Term { sign: -1.0, program: self }])
    }

    /// Its terms, factors or arguments.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Constant(_) | Self::Coordinate(_) => Vec::new(),
            Self::Sum(terms) => terms.iter().map(|term| &term.program).collect(),
            Self::Product(factors) => factors.iter().map(|factor| &factor.program).collect(),
            Self::Power { base, exponent } => vec![base, exponent],
            Self::Call(_, arguments) => arguments.iter().collect(),
        }
    }

    pub fn parts_mut(&mut self) -> Vec<&mut Self> {
        match self {
            Self::Constant(_) | Self::Coordinate(_) => Vec::new(),
            Self::Sum(terms) => terms.iter_mut().map(|term| &mut term.program).collect(),
            Self::Product(factors) => factors.iter_mut().map(|factor| &mut factor.program).collect(),
            Self::Power { base, exponent } => vec![base, exponent],
            Self::Call(_, arguments) => arguments.iter_mut().collect(),
        }
    }

    fn of_node(snippet: Snippet<'_>, node: &Node) -> Result<Self> {
        let compile = |part: &Expression| Self::compile(snippet, part);
        Ok(match node {
            Node::Number(value) => Self::Constant(value.to_f64()),
            Node::Variable(vocabulary::PI) => Self::Constant(PI),
            Node::Variable(vocabulary::E) => Self::Constant(E),
            Node::Variable(axis) => Self::Coordinate(*axis),
            Node::Sum(terms) => {
                let mut compiled = Vec::with_capacity(terms.len());
                for term in terms {
                    let sign = if term.is_subtracted { -1.0 } else { 1.0 };
                    compiled.push(Term { sign, program: compile(&term.expression)? });
                }
                Self::Sum(compiled)
            }
            Node::Product(factors) => {
                let mut compiled = Vec::with_capacity(factors.len());
                for factor in factors {
                    compiled.push(Factor { divides: factor.divides, program: compile(&factor.expression)? });
                }
                Self::Product(compiled)
            }
            Node::Power { base, exponent } => {
                Self::Power { base: Box::new(compile(base)?), exponent: Box::new(compile(exponent)?) }
            }
            Node::Call(function, arguments) => {
                Self::Call(*function, arguments.iter().map(compile).collect::<Result<_>>()?)
            }
        })
    }

    /// The parts are compiled already, so a part that is no constant depends on the point.
    fn depends_on_the_point(&self) -> bool {
        let varies = |part: &Self| part.as_constant().is_none();
        match self {
            Self::Constant(_) => false,
            Self::Coordinate(_) => true,
            Self::Sum(terms) => terms.iter().any(|term| varies(&term.program)),
            Self::Product(factors) => factors.iter().any(|factor| varies(&factor.program)),
            Self::Power { base, exponent } => varies(base) || varies(exponent),
            Self::Call(_, arguments) => arguments.iter().any(varies),
        }
    }
}
