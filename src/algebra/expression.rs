//! A parsed formula, as a tree.

use super::Number;
use super::elementary::ElementaryFunction;
use std::ops::Range;

/// A node and the stretch of text that it was read from.
#[derive(Clone, Debug)]
pub(crate) struct Expression {
    pub node: Node,
    pub span: Range<usize>,
}

/// Sums and products are flat lists, so a long one needs no recursion.
#[derive(Clone, Debug)]
pub(crate) enum Node {
    Number(Box<Number>),
    Variable(usize),
    Sum(Vec<Term>),
    Product(Vec<Factor>),
    Power { base: Box<Expression>, exponent: Box<Expression> },
    Call(ElementaryFunction, Vec<Expression>),
}

#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub is_subtracted: bool,
    pub expression: Expression,
}

#[derive(Clone, Debug)]
pub(crate) struct Factor {
    pub divides: bool,
    pub expression: Expression,
}

impl Node {
    pub fn power(base: Expression, exponent: Expression) -> Self {
        Self::Power { base: Box::new(base), exponent: Box::new(exponent) }
    }
}

impl Expression {
    pub fn has_variable(&self) -> bool {
        match &self.node {
            Node::Number(_) => false,
            Node::Variable(_) => true,
            Node::Sum(terms) => terms.iter().any(|term| term.expression.has_variable()),
            Node::Product(factors) => factors.iter().any(|factor| factor.expression.has_variable()),
            Node::Power { base, exponent } => base.has_variable() || exponent.has_variable(),
            Node::Call(_, arguments) => arguments.iter().any(Self::has_variable),
        }
    }

    /// Whether it is one typed number, with or without a sign.
    pub fn is_number(&self) -> bool {
        match &self.node {
            Node::Number(_) => true,
            Node::Sum(terms) => terms.len() == 1 && terms[0].expression.is_number(),
            _ => false,
        }
    }
}
