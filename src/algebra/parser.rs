//! The grammar of expressions. Where two readings are plausible it asks, and never guesses.

use super::Number;
use super::function::Function;
use super::lexer::{self, Kind, Lexer, Token};
use super::vocabulary::Vocabulary;
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::base::printable::shortened;
use crate::base::source::Snippet;
use std::ops::Range;

/// Sums and products are flat lists, so a long one needs no recursion.
#[derive(Clone, Debug)]
pub(crate) enum Node {
    Number(Box<Number>),
    Variable(usize),
    /// Each term, and whether it is subtracted.
    Sum(Vec<(bool, Expression)>),
    /// Each factor, and whether it divides.
    Product(Vec<(bool, Expression)>),
    Power(Box<[Expression; 2]>),
    Call(Function, Vec<Expression>),
}

#[derive(Clone, Debug)]
pub(crate) struct Expression {
    pub node: Node,
    pub span: Range<usize>,
}

/// A name as expressions must spell it, or `None` if they could not.
pub(crate) fn variable_spelling(name: Snippet<'_>) -> Option<String> {
    lexer::spelling(name).filter(|word| Function::named(word).is_none())
}

pub(crate) fn parse(snippet: Snippet<'_>, vocabulary: &Vocabulary) -> Result<Expression> {
    let mut lexer = Lexer::new(snippet);
    let token = lexer.next()?;
    let mut parser = Parser { snippet, vocabulary, lexer, token, pending: Vec::new(), end: 0, depth: 0 };
    let expression = parser.sum()?;
    if parser.token.kind == Kind::End { Ok(expression) } else { Err(parser.unexpected()) }
}

struct Parser<'a> {
    snippet: Snippet<'a>,
    vocabulary: &'a Vocabulary,
    lexer: Lexer<'a>,
    token: Token,
    /// The later names of a word such as `L1L2L3`, last first.
    pending: Vec<Token>,
    end: usize,
    depth: usize,
}

impl Expression {
    fn has_variable(&self) -> bool {
        match &self.node {
            Node::Number(_) => false,
            Node::Variable(_) => true,
            Node::Sum(parts) | Node::Product(parts) => parts.iter().any(|(_, part)| part.has_variable()),
            Node::Power(parts) => parts.iter().any(Self::has_variable),
            Node::Call(_, parts) => parts.iter().any(Self::has_variable),
        }
    }

    fn is_number(&self) -> bool {
        match &self.node {
            Node::Sum(terms) => terms.len() == 1 && terms[0].1.is_number(),
            node => matches!(node, Node::Number(_)),
        }
    }
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<Token> {
        let next = self.pending.pop().map_or_else(|| self.lexer.next(), Ok)?;
        self.end = self.token.span.end;
        Ok(std::mem::replace(&mut self.token, next))
    }

    fn eat(&mut self, sign: char) -> Result<bool> {
        Ok(self.token.kind == Kind::Sign(sign) && self.advance().map(|_| true)?)
    }

    fn error(&self, span: Range<usize>, message: impl Into<String>, hint: impl Into<String>) -> Error {
        self.snippet.blame(span, Error::new(message).hint(hint))
    }

    fn unexpected(&self) -> Error {
        let span = self.token.span.clone();
        match self.token.kind {
            Kind::End => {
                self.error(span, "the expression ends too early", "a number, a variable or a bracket must follow")
            }
            Kind::Sign(',') => self.error(span, "a comma is ambiguous here", "for a decimal comma write a point: 0.5"),
            Kind::Sign(')' | ']' | '}') => {
                self.error(span, "unexpected closing bracket", "check the brackets before it")
            }
            _ => self.error(
                span.clone(),
                format!("unexpected `{}`", shortened(&self.snippet.text[span], 20)),
                "check the operators",
            ),
        }
    }

    fn since(&self, start: usize, node: Node) -> Expression {
        Expression { node, span: start..self.end }
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Result<Expression>) -> Result<Expression> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(self.error(
                self.token.span.clone(),
                "nesting is past the limit of 200 brackets",
                "flatten the expression",
            ));
        }
        let expression = parse(self);
        self.depth -= 1;
        expression
    }

    fn sum(&mut self) -> Result<Expression> {
        let start = self.token.span.start;
        let mut terms = vec![(false, self.product()?)];
        while let Kind::Sign(sign @ ('+' | '-')) = self.token.kind {
            self.advance()?;
            terms.push((sign == '-', self.product()?));
        }
        Ok(if terms.len() == 1 { terms.remove(0).1 } else { self.since(start, Node::Sum(terms)) })
    }

    fn product(&mut self) -> Result<Expression> {
        let start = self.token.span.start;
        let mut factors = vec![(false, self.signed()?)];
        loop {
            let factor = match self.token.kind {
                Kind::Sign(sign @ ('*' | '/')) => (sign == '/', self.advance().and_then(|_| self.signed())?),
                Kind::Word(_) | Kind::Fraction | Kind::Number(..) | Kind::Sign('(' | '[' | '{' | '√') => {
                    (false, self.juxtaposed(&factors)?)
                }
                _ => break,
            };
            factors.push(factor);
        }
        factors.shrink_to_fit();
        Ok(if factors.len() == 1 { factors.remove(0).1 } else { self.since(start, Node::Product(factors)) })
    }

    /// A factor with no operator before it.
    fn juxtaposed(&mut self, before: &[(bool, Expression)]) -> Result<Expression> {
        let (first, (divides, previous)) = (self.token.clone(), &before[before.len() - 1]);
        if matches!(first.kind, Kind::Number(..)) {
            return Err(self.error(
                first.span,
                "an operator is missing before this number",
                "write * for a product, ^ for a power",
            ));
        }
        let factor = self.power()?;
        let span = previous.span.start..factor.span.end;
        if first.kind == Kind::Fraction && previous.is_number() && !factor.has_variable() {
            return Err(self.error(span, "ambiguous: a mixed number or a product", "write + or * before the fraction"));
        }
        let spaced_fraction =
            first.after_space && before.len() > 1 && before[before.len() - 2..].iter().all(|(_, f)| f.is_number());
        if *divides && !spaced_fraction && (self.vocabulary.divides_by_variables || !factor.has_variable()) {
            let [a, b] = [previous, &factor].map(|part| shortened(&self.snippet.text[part.span.clone()], 20));
            let hint = format!("write .../({a}*{b}) to divide by both, or .../{a}*{b} to multiply");
            return Err(self.error(span, format!("ambiguous: `{b}` may divide or multiply"), hint));
        }
        Ok(factor)
    }

    fn signed(&mut self) -> Result<Expression> {
        let (start, mut negative) = (self.token.span.start, false);
        while let Kind::Sign(sign @ ('+' | '-')) = self.token.kind {
            negative ^= sign == '-';
            self.advance()?;
        }
        let operand = self.power()?;
        Ok(if negative { self.since(start, Node::Sum(vec![(true, operand)])) } else { operand })
    }

    fn power(&mut self) -> Result<Expression> {
        let base = self.atom()?;
        let exponent = if let Kind::Superscript(power) = self.token.kind {
            Expression { node: Node::Number(Box::new(Number::int(power))), span: self.advance()?.span }
        } else if self.eat('^')? {
            self.nested(Self::signed)?
        } else {
            return Ok(base);
        };
        Ok(self.since(base.span.start, Node::Power(Box::new([base, exponent]))))
    }

    fn atom(&mut self) -> Result<Expression> {
        let start = self.token.span.start;
        let node = match self.token.kind.clone() {
            Kind::Number(value, decimal) => {
                self.advance()?;
                Node::Number(match self.vocabulary.rounding.zip(decimal) {
                    Some((rounding, decimal)) => Box::new(rounding.read(*value, decimal)),
                    None => value,
                })
            }
            Kind::Word(word) => self.word(word)?,
            Kind::Sign('(' | '[' | '{') => self.bracketed(1)?.remove(0).node,
            Kind::Sign('√') => {
                Node::Call(Function::Sqrt, vec![self.advance().and_then(|_| self.nested(Self::atom))?])
            }
            Kind::Fraction => {
                self.advance()?;
                Node::Product(vec![(false, self.fraction_part()?), (true, self.fraction_part()?)])
            }
            _ => return Err(self.unexpected()),
        };
        Ok(self.since(start, node))
    }

    fn fraction_part(&mut self) -> Result<Expression> {
        // LaTeX takes one character where braces are left out, so `\frac{1}23` is not 1/23.
        if self.token.kind != Kind::Sign('{') && self.token.span.len() > 1 {
            return Err(self.error(self.token.span.clone(), "the parts of a \\frac need braces", "write \\frac{1}{2}"));
        }
        self.nested(Self::atom)
    }

    fn bracketed(&mut self, count: usize) -> Result<Vec<Expression>> {
        let opening = self.advance()?;
        let closing = match opening.kind {
            Kind::Sign('(') => ')',
            Kind::Sign('[') => ']',
            _ => '}',
        };
        let mut parts = vec![self.nested(Self::sum)?];
        while parts.len() < count {
            if !self.eat(',')? {
                return Err(self.error(
                    self.token.span.clone(),
                    "this function takes two arguments",
                    "separate them by a comma",
                ));
            }
            parts.push(self.nested(Self::sum)?);
        }
        match self.token.kind {
            Kind::Sign(sign) if sign == closing => self.advance().map(|_| parts),
            Kind::End | Kind::Sign(')' | ']' | '}') => {
                Err(self.error(opening.span, "this bracket is not closed", format!("add `{closing}`")))
            }
            _ => Err(self.unexpected()),
        }
    }

    /// The first name of a word such as `L1L2L3`. The others wait as tokens of their own.
    fn word(&mut self, word: String) -> Result<Node> {
        let word = self.with_its_index(word)?;
        let span = self.token.span.clone();
        let Some(names) = self.vocabulary.split(&word) else {
            return Err(self.snippet.blame(span, self.vocabulary.unknown_variable(&word)));
        };
        for name in names[1..].iter().rev() {
            self.pending.push(Token { kind: Kind::Word((*name).to_owned()), span: span.clone(), after_space: false });
        }
        self.advance()?;
        match (self.vocabulary.variable(names[0]), Function::named(names[0])) {
            (Some(variable), _) => Ok(Node::Variable(variable)),
            (None, Some(function)) => self.call(function, span),
            (None, None) => Err(self.snippet.blame(span, self.vocabulary.unknown_variable(&word))),
        }
    }

    /// Joins `x[0]` into the one name `x0`. An index after a variable is never a factor.
    fn with_its_index(&mut self, word: String) -> Result<String> {
        let index = self.lexer.index_after(&word).filter(|_| self.pending.is_empty());
        let Some(index) = index.filter(|_| self.vocabulary.takes_an_index(&word)) else { return Ok(word) };
        self.lexer.skip(&index);
        self.token.span.end = index.end;
        let name = index.joined_to(&word).filter(|name| self.vocabulary.split(name).is_some());
        if let Some(second) = self.lexer.index_after(name.as_ref().unwrap_or(&word)) {
            self.token.span.end = second.end;
        } else if let Some(name) = name {
            return Ok(name);
        }
        let span = self.token.span.clone();
        let message = format!("unknown variable `{}`", shortened(&self.snippet.text[span.clone()], 40));
        let hint =
            format!("a number in brackets after a name is an index, so a product needs *; {}", self.vocabulary.hint);
        Err(self.error(span, message, hint))
    }

    fn call(&mut self, function: Function, span: Range<usize>) -> Result<Node> {
        if !matches!(self.token.kind, Kind::Sign('(' | '[' | '{')) {
            return Err(self.error(span, format!("`{function}` needs brackets"), format!("write {function}(...)")));
        }
        let arguments = self.bracketed(function.argument_count())?;
        Ok(match <[Expression; 2]>::try_from(arguments) {
            Ok(pair) if function == Function::Pow => Node::Power(Box::new(pair)),
            Ok(pair) => Node::Call(function, pair.into()),
            Err(single) => Node::Call(function, single),
        })
    }
}
