//! The grammar of expressions. Where two readings are plausible it asks, and never guesses.

use super::Number;
use super::lexer::{self, Kind, Lexer, Token};
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::base::source::Snippet;
use crate::base::words::{named_variants, nearest, shortened};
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

#[derive(Clone, Copy, Debug, PartialEq)]
#[rustfmt::skip]
pub(crate) enum Function {
    Sqrt, Cbrt, Exp, Log, Ln, Log10, Log2, Abs, Sign, Sin, Cos, Tan, Asin, Acos, Atan,
    Sinh, Cosh, Tanh, Asinh, Acosh, Atanh, Atan2, Min, Max, Pow,
}

named_variants!(Function, "function", {
    Sqrt => "sqrt", Cbrt => "cbrt", Exp => "exp", Log => "log", Ln => "ln", Log10 => "log10", Log2 => "log2",
    Abs => "abs", Sign => "sign", Sin => "sin", Cos => "cos", Tan => "tan", Asin => "asin", Acos => "acos",
    Atan => "atan", Sinh => "sinh", Cosh => "cosh", Tanh => "tanh", Asinh => "asinh", Acosh => "acosh",
    Atanh => "atanh", Atan2 => "atan2", Min => "min", Max => "max", Pow => "pow",
});

impl Function {
    fn named(word: &str) -> Option<Self> {
        let word = word.to_ascii_lowercase().replacen("arc", "a", 1);
        Self::ALL.iter().copied().find(|function| function.name() == word)
    }

    fn arity(self) -> usize {
        if matches!(self, Self::Atan2 | Self::Min | Self::Max | Self::Pow) { 2 } else { 1 }
    }
}

/// The names that an expression may use.
#[derive(Clone, Default)]
pub(crate) struct Vocabulary {
    /// Each spelling and its variable; the first match wins.
    pub names: Vec<(String, usize)>,
    /// What to tell someone who used another name.
    pub hint: String,
    /// Whether a variable may divide, which makes `1/2x` ambiguous.
    pub divides_by_variables: bool,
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
                Kind::Word(_) | Kind::Fraction | Kind::Number(_) | Kind::Sign('(' | '[' | '{' | '√') => {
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
        if matches!(first.kind, Kind::Number(_)) {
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
            Kind::Number(value) => self.advance().map(|_| Node::Number(value))?,
            Kind::Word(word) => self.named(&word)?,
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

    fn named(&mut self, word: &str) -> Result<Node> {
        let span = self.token.span.clone();
        if let Some(&(_, variable)) = self.vocabulary.names.iter().find(|(name, _)| name == word) {
            return self.advance().map(|_| Node::Variable(variable));
        }
        if let Some(function) = Function::named(word) {
            self.advance()?;
            if !matches!(self.token.kind, Kind::Sign('(' | '[' | '{')) {
                return Err(self.error(span, format!("`{function}` needs brackets"), format!("write {function}(...)")));
            }
            let arguments = self.bracketed(function.arity())?;
            return Ok(match (function, <[Expression; 2]>::try_from(arguments)) {
                (Function::Pow, Ok(pair)) => Node::Power(Box::new(pair)),
                (_, arguments) => Node::Call(function, arguments.map_or_else(|one| one, Vec::from)),
            });
        }
        let names = self.split(word).ok_or_else(|| self.unknown_variable(word))?;
        let token =
            |name: &&str| Token { kind: Kind::Word((*name).to_owned()), span: span.clone(), after_space: false };
        self.pending.extend(names[1..].iter().rev().map(token));
        self.named(names[0])
    }

    /// A word as known names written together, longest first; the last may be a function.
    fn split<'w>(&self, mut word: &'w str) -> Option<Vec<&'w str>> {
        let mut names = Vec::new();
        while !word.is_empty() {
            let known =
                self.vocabulary.names.iter().filter(|(name, _)| word.starts_with(name)).map(|(name, _)| name.len());
            let length = if word.len() < 8 && Function::named(word).is_some() { word.len() } else { known.max()? };
            names.push(&word[..length]);
            word = &word[length..];
        }
        Some(names)
    }

    fn unknown_variable(&self, word: &str) -> Error {
        let (span, known) = (self.token.span.clone(), &self.vocabulary.hint);
        let message = format!("unknown variable `{}`", shortened(word, 40));
        let names = || self.vocabulary.names.iter().map(|(name, _)| name.as_str());
        if ["L0", "l0", "lambda0"].iter().any(|zeroth| word.contains(zeroth)) && names().any(|name| name == "L1") {
            return self.error(
                span,
                message,
                "it is ambiguous: here they count from L1; if your source counts from L0, raise every index by one",
            );
        }
        let guess = nearest(word, names().chain(Function::ALL.iter().map(|function| function.name())));
        match guess.filter(|guess| word.len() > 2 || guess.eq_ignore_ascii_case(word)) {
            Some(guess) => self.error(span, message, format!("did you mean `{guess}`? {known}")),
            None => self.error(span, message, known.clone()),
        }
    }
}
