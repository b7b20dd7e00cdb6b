//! The grammar of expressions, with one method for each rule. Braces mean "any number of", and brackets "perhaps".
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }
//! signed  = { "+" | "-" } power
//! power   = atom [ "^" signed | superscript ]
//! atom    = number | variable | function "(" sum [ "," sum ] ")" | "(" sum ")" | "√" atom | "\frac" atom atom
//! ```

use super::names::{Name, take_name};
use super::tokens::Tokens;
use crate::algebra::Number;
use crate::algebra::decimal::Decimal;
use crate::algebra::elementary::ElementaryFunction;
use crate::algebra::expression::{Expression, Factor, Node, Term};
use crate::algebra::lexer::{Bracket, Lexeme};
use crate::algebra::vocabulary::Vocabulary;
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::base::source::Snippet;
use std::ops::Range;

pub(crate) fn parse(snippet: Snippet<'_>, vocabulary: &Vocabulary) -> Result<Expression> {
    let mut parser = Parser { tokens: Tokens::new(snippet)?, vocabulary, depth: 0 };
    let expression = parser.sum()?;
    match parser.tokens.lexeme() {
        Lexeme::End => Ok(expression),
        _ => Err(parser.tokens.unexpected()),
    }
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    vocabulary: &'a Vocabulary,
    /// How many brackets, exponents and the like are open.
    depth: usize,
}

impl Parser<'_> {
    fn sum(&mut self) -> Result<Expression> {
        let start = self.tokens.span().start;
        let mut terms = vec![Term { is_subtracted: false, expression: self.product()? }];
        while matches!(self.tokens.lexeme(), Lexeme::Plus | Lexeme::Minus) {
            let is_subtracted = self.tokens.advance()?.lexeme == Lexeme::Minus;
            terms.push(Term { is_subtracted, expression: self.product()? });
        }
        if terms.len() == 1 {
            return Ok(terms.remove(0).expression);
        }
        Ok(self.read_since(start, Node::Sum(terms)))
    }

    fn product(&mut self) -> Result<Expression> {
        let start = self.tokens.span().start;
        let mut factors = vec![Factor { divides: false, expression: self.signed()? }];
        loop {
            let factor = match self.tokens.lexeme() {
                Lexeme::Times | Lexeme::Divide => {
                    let divides = self.tokens.advance()?.lexeme == Lexeme::Divide;
                    Factor { divides, expression: self.signed()? }
                }
                Lexeme::Word(_) | Lexeme::Number(..) | Lexeme::Open(_) | Lexeme::Radical | Lexeme::Fraction => {
                    Factor { divides: false, expression: self.juxtaposed(&factors)? }
                }
                _ => break,
            };
            factors.push(factor);
        }
        if factors.len() == 1 {
            return Ok(factors.remove(0).expression);
        }
        // A long formula is mostly short products.
        factors.shrink_to_fit();
        Ok(self.read_since(start, Node::Product(factors)))
    }

    /// A factor with no operator before it.
    fn juxtaposed(&mut self, before: &[Factor]) -> Result<Expression> {
        if matches!(self.tokens.lexeme(), Lexeme::Number(..)) {
            let hint = "write * for a product, ^ for a power";
            return Err(self.tokens.error_here("an operator is missing before this number", hint));
        }
        let is_a_fraction = *self.tokens.lexeme() == Lexeme::Fraction;
        let is_spaced = self.tokens.current.after_space;
        let previous = &before[before.len() - 1];
        let factor = self.power()?;

        if is_a_fraction && previous.expression.is_number() && !factor.has_variable() {
            return Err(self.mixed_number_or_product(&previous.expression, &factor));
        }
        // `1/2 x` is half of x. `1/2x` may be `1/(2x)`, if x could be a divisor at all.
        if previous.divides && !(is_spaced && ends_in_two_numbers(before)) {
            let could_divide = self.vocabulary.divides_by_variables || !factor.has_variable();
            if could_divide {
                return Err(self.divisor_or_factor(&previous.expression, &factor));
            }
        }
        Ok(factor)
    }

    fn signed(&mut self) -> Result<Expression> {
        let start = self.tokens.span().start;
        let mut is_subtracted = false;
        while matches!(self.tokens.lexeme(), Lexeme::Plus | Lexeme::Minus) {
            if self.tokens.advance()?.lexeme == Lexeme::Minus {
                is_subtracted = !is_subtracted;
            }
        }
        let expression = self.power()?;
        if !is_subtracted {
            return Ok(expression);
        }
        Ok(self.read_since(start, Node::Sum(vec![Term { is_subtracted, expression }])))
    }

    fn power(&mut self) -> Result<Expression> {
        let base = self.atom()?;
        let exponent = if let Lexeme::Superscript(power) = *self.tokens.lexeme() {
            let span = self.tokens.advance()?.span;
            Expression { node: Node::Number(Box::new(Number::int(power))), span }
        } else if self.tokens.eat(&Lexeme::Power)? {
            self.nested(Self::signed)?
        } else {
            return Ok(base);
        };
        Ok(self.read_since(base.span.start, Node::power(base, exponent)))
    }

    fn atom(&mut self) -> Result<Expression> {
        let start = self.tokens.span().start;
        let node = match self.tokens.lexeme().clone() {
            Lexeme::Number(value, decimal) => self.number(value, decimal)?,
            Lexeme::Word(word) => match take_name(&mut self.tokens, word, self.vocabulary)? {
                Name::Variable(variable) => Node::Variable(variable),
                Name::Function(function, span) => self.call(function, span)?,
            },
            Lexeme::Open(bracket) => self.bracketed(bracket, 1)?.remove(0).node,
            Lexeme::Radical => self.radical()?,
            Lexeme::Fraction => self.fraction()?,
            _ => return Err(self.tokens.unexpected()),
        };
        Ok(self.read_since(start, node))
    }

    fn number(&mut self, mut value: Box<Number>, decimal: Option<Decimal>) -> Result<Node> {
        self.tokens.advance()?;
        if let Some(rounding) = self.vocabulary.rounding
            && let Some(decimal) = decimal
        {
            *value = rounding.read(*value, decimal);
        }
        Ok(Node::Number(value))
    }

    fn call(&mut self, function: ElementaryFunction, name_span: Range<usize>) -> Result<Node> {
        let Lexeme::Open(bracket) = *self.tokens.lexeme() else {
            let message = format!("`{function}` needs brackets");
            return Err(self.tokens.error_at(name_span, message, format!("write {function}(...)")));
        };
        let mut arguments = self.bracketed(bracket, function.argument_count())?;
        if function == ElementaryFunction::Pow {
            let exponent = arguments.remove(1);
            let base = arguments.remove(0);
            return Ok(Node::power(base, exponent));
        }
        Ok(Node::Call(function, arguments))
    }

    /// So many sums, between commas, in the bracket that is the current token.
    fn bracketed(&mut self, bracket: Bracket, count: usize) -> Result<Vec<Expression>> {
        let opening = self.tokens.advance()?.span;
        let mut sums = vec![self.nested(Self::sum)?];
        while sums.len() < count {
            if !self.tokens.eat(&Lexeme::Comma)? {
                return Err(self.tokens.error_here("this function takes two arguments", "separate them by a comma"));
            }
            sums.push(self.nested(Self::sum)?);
        }
        if self.tokens.eat(&Lexeme::Close(bracket))? {
            return Ok(sums);
        }
        if matches!(self.tokens.lexeme(), Lexeme::End | Lexeme::Close(_)) {
            let hint = format!("add `{}`", bracket.closing());
            return Err(self.tokens.error_at(opening, "this bracket is not closed", hint));
        }
        Err(self.tokens.unexpected())
    }

    fn radical(&mut self) -> Result<Node> {
        self.tokens.advance()?;
        let radicand = self.nested(Self::atom)?;
        Ok(Node::Call(ElementaryFunction::Sqrt, vec![radicand]))
    }

    fn fraction(&mut self) -> Result<Node> {
        self.tokens.advance()?;
        let numerator = Factor { divides: false, expression: self.part_of_a_fraction()? };
        let denominator = Factor { divides: true, expression: self.part_of_a_fraction()? };
        Ok(Node::Product(vec![numerator, denominator]))
    }

    fn part_of_a_fraction(&mut self) -> Result<Expression> {
        // LaTeX takes one character where braces are left out, so `\frac{1}23` is not 1/23.
        let is_braced = *self.tokens.lexeme() == Lexeme::Open(Bracket::Curly);
        if !is_braced && self.tokens.span().len() > 1 {
            return Err(self.tokens.error_here("the parts of a \\frac need braces", "write \\frac{1}{2}"));
        }
        self.nested(Self::atom)
    }

    /// Applies a rule one level deeper. All recursion goes through here, so that no input can overflow the stack.
    fn nested(&mut self, rule: fn(&mut Self) -> Result<Expression>) -> Result<Expression> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(self.tokens.error_here("nesting is past the limit of 200 brackets", "flatten the expression"));
        }
        let expression = rule(self);
        self.depth -= 1;
        expression
    }

    fn read_since(&self, start: usize, node: Node) -> Expression {
        Expression { node, span: start..self.tokens.previous_end }
    }

    fn mixed_number_or_product(&self, number: &Expression, fraction: &Expression) -> Error {
        let span = number.span.start..fraction.span.end;
        self.tokens.error_at(span, "ambiguous: a mixed number or a product", "write + or * before the fraction")
    }

    fn divisor_or_factor(&self, divisor: &Expression, next: &Expression) -> Error {
        let span = divisor.span.start..next.span.end;
        let divisor = self.tokens.quoted(&divisor.span);
        let next = self.tokens.quoted(&next.span);
        let hint = format!("write .../({divisor}*{next}) to divide by both, or .../{divisor}*{next} to multiply");
        self.tokens.error_at(span, format!("ambiguous: `{next}` may divide or multiply"), hint)
    }
}

fn ends_in_two_numbers(factors: &[Factor]) -> bool {
    matches!(factors, [.., before, last] if before.expression.is_number() && last.expression.is_number())
}

#[cfg(test)]
mod tests {
    use crate::algebra::formula::Formula;

    fn at_three(text: &str) -> Result<f64, String> {
        let formula = Formula::from_text("test", text).map_err(|error| error.message().to_owned())?;
        Ok(formula.at([3.0, 0.0, 0.0]))
    }

    #[test]
    fn operators_bind_as_on_paper() {
        assert_eq!(at_three("-x^2"), Ok(-9.0));
        assert_eq!(at_three("2^x^2"), Ok(512.0));
        assert_eq!(at_three("12/x/2 - 1 - 1"), Ok(0.0));
        assert_eq!(at_three("1/2 x"), Ok(1.5));
        assert_eq!(at_three(r"\frac12 𝑥² − ¾"), Ok(3.75));
    }

    #[test]
    fn a_formula_with_two_readings_is_refused() {
        for text in ["1/2x", r"2\frac12", "0,5"] {
            assert!(at_three(text).unwrap_err().contains("ambiguous"), "{text}");
        }
    }
}
