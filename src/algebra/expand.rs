//! Multiplies an expression out into an exact polynomial, within the limits.

use super::decimal::Trust;
use super::function::Function;
use super::lexer::too_many_digits;
use super::parser::{self, Expression, Node};
use super::polynomial::{BARYCENTRIC, COORDINATES, PARAMETERS};
use super::vocabulary::Vocabulary;
use super::{Number, Polynomial, survey};
use crate::base::error::{Error, Result, refuse};
use crate::base::limits;
use crate::base::source::{Snippet, Source};
use std::collections::HashMap;

pub(crate) const NUMBER_HINT: &str = "a number is needed here, such as 1/2 or sqrt(3)/6";
const DIGIT_BITS: u64 = limits::DIGITS * 3322 / 1000;

/// Expands the expressions of one file, which share its limits on work and on square roots.
pub(crate) struct Expander {
    /// On a square or a cube the degree is counted along each axis.
    per_axis: bool,
    work_left: u64,
    roots: HashMap<Number, Number>,
    /// All products of the square roots met so far, each reduced to a bare root.
    root_products: Vec<Number>,
    /// The variables that stand for a polynomial, such as an author's helpers.
    pub meanings: HashMap<usize, Polynomial>,
}

impl Expander {
    pub fn new(per_axis: bool) -> Self {
        Self {
            per_axis,
            work_left: limits::EXPANSION_WORK,
            roots: HashMap::new(),
            root_products: vec![Number::one()],
            meanings: HashMap::new(),
        }
    }

    /// With this many products of terms to spend, besides the allowance for each character.
    pub fn with_work(self, work: u64) -> Self {
        Self { work_left: work, ..self }
    }

    pub fn polynomial(&mut self, snippet: Snippet<'_>, vocabulary: &Vocabulary) -> Result<Polynomial> {
        self.work_left += 4 * snippet.text.len() as u64;
        self.expand(snippet, &parser::parse(snippet, vocabulary)?)
    }

    pub fn number(&mut self, snippet: Snippet<'_>) -> Result<Number> {
        let vocabulary = Vocabulary::with_hint(NUMBER_HINT);
        Ok(self.polynomial(snippet, &vocabulary)?.value())
    }

    fn expand(&mut self, snippet: Snippet<'_>, expression: &Expression) -> Result<Polynomial> {
        self.node(snippet, &expression.node).map_err(|error| snippet.blame(expression.span.clone(), error))
    }

    fn node(&mut self, snippet: Snippet<'_>, node: &Node) -> Result<Polynomial> {
        match node {
            Node::Number(value) => Ok(Polynomial::constant((**value).clone())),
            Node::Variable(variable) if self.meanings.contains_key(variable) => {
                self.spend(weight(&self.meanings[variable]))?;
                Ok(self.meanings[variable].clone())
            }
            Node::Variable(variable) if *variable < PARAMETERS.end => Ok(Polynomial::variable(*variable)),
            Node::Variable(_) => refuse!("this constant is not an exact number"),
            Node::Sum(terms) => terms.iter().try_fold(Polynomial::default(), |mut sum, (negative, term)| {
                let term = self.expand(snippet, term)?;
                sum.add_scaled(&Number::int(if *negative { -1 } else { 1 }), &term);
                let too_long = term.terms().any(|(monomial, _)| sum.coefficient(monomial).bits() > DIGIT_BITS);
                if too_long { Err(too_many_digits()) } else { Ok(sum) }
            }),
            Node::Product(factors) => factors.iter().try_fold(Polynomial::one(), |product, (divides, factor)| {
                let mut value = self.expand(snippet, factor)?;
                if *divides {
                    value = self.reciprocal(&value).map_err(|error| snippet.blame(factor.span.clone(), error))?;
                }
                self.multiply(&product, &value)
            }),
            Node::Power(parts) => {
                let (base, exponent) = (self.expand(snippet, &parts[0])?, self.expand(snippet, &parts[1])?);
                self.power(base, &exponent)
            }
            Node::Call(Function::Sqrt, arguments) => {
                let argument = self.expand(snippet, &arguments[0])?;
                self.sqrt(&argument)
            }
            Node::Call(function, _) => {
                refuse!("`{function}` is not allowed here: only polynomials and `sqrt` of a rational are exact")
            }
        }
    }

    pub fn spend(&mut self, work: u64) -> Result<()> {
        let message = "multiplying this out is past the limit of 2 million products of terms";
        self.work_left = self.work_left.checked_sub(work).ok_or_else(|| Error::new(message))?;
        Ok(())
    }

    /// The degrees that the limit applies to; each of them adds up in a product.
    fn degrees(&self, polynomial: &Polynomial) -> [u32; 4] {
        let along = |axis: usize| match self.per_axis {
            true => polynomial.terms().map(|(m, _)| u32::from(m.0[axis]) + m.degree_in(BARYCENTRIC)).max().unwrap_or(0),
            false => polynomial.degree_in(COORDINATES.start..BARYCENTRIC.end),
        };
        [along(0), along(1), along(2), polynomial.degree_in(PARAMETERS)]
    }

    fn multiply(&mut self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        if self.degrees(a).iter().zip(self.degrees(b)).any(|(first, second)| first + second > limits::DEGREE) {
            return Err(degree_too_high());
        }
        self.spend(weight(a) * weight(b))?;
        let product = a * b;
        if product.terms().any(|(_, coefficient)| coefficient.bits() > DIGIT_BITS) {
            Err(too_many_digits())
        } else {
            Ok(product)
        }
    }

    fn reciprocal(&mut self, divisor: &Polynomial) -> Result<Polynomial> {
        let hint = "a basis function is a polynomial: divide by numbers only";
        let value = divisor.as_constant().ok_or_else(|| Error::new("division by a polynomial").hint(hint))?;
        if value.is_zero() {
            refuse!("division by zero");
        }
        if value.terms().count() > 1 {
            let conjugates = self.root_products.len() as u64;
            if value.bits() * conjugates > 2 * DIGIT_BITS {
                return Err(too_many_digits());
            }
            self.spend(conjugates.pow(2) * weight(divisor))?;
        }
        Ok(Polynomial::constant(value.inverse()))
    }

    fn power(&mut self, mut base: Polynomial, exponent: &Polynomial) -> Result<Polynomial> {
        let mut exponent = exponent.as_constant().ok_or_else(|| Error::new("an exponent must be a number"))?;
        match Number::common_denominator([&exponent]).as_i64().filter(|_| exponent.as_rational().is_some()) {
            Some(1) => {}
            Some(2) => (base, exponent) = (self.sqrt(&base)?, &exponent + &exponent),
            _ => refuse!("an exponent must be a whole number, and this is {exponent}"),
        }
        if exponent.sign().is_lt() {
            base = self.reciprocal(&base)?;
        }
        let count = exponent
            .abs()
            .as_i64()
            .ok_or_else(|| if base.degree() > 0 { degree_too_high() } else { too_many_digits() })?;
        if base.degree() > 0 {
            if self
                .degrees(&base)
                .iter()
                .any(|&degree| i64::from(degree).saturating_mul(count) > i64::from(limits::DEGREE))
            {
                return Err(degree_too_high());
            }
            if let (1, Some((monomial, coefficient))) = (base.terms().len(), base.terms().next())
                && coefficient.is_one()
            {
                return Ok(super::Monomial(monomial.0.map(|exponent| exponent * count as u8)).into());
            }
            return (0..count).try_fold(Polynomial::one(), |power, _| self.multiply(&power, &base));
        }
        (0..i64::BITS - count.leading_zeros()).rev().try_fold(Polynomial::one(), |power, bit| {
            let squared = self.multiply(&power, &power)?;
            if count >> bit & 1 == 1 { self.multiply(&squared, &base) } else { Ok(squared) }
        })
    }

    fn sqrt(&mut self, argument: &Polynomial) -> Result<Polynomial> {
        let value =
            argument.as_constant().ok_or_else(|| Error::new("the square root of a variable is not a polynomial"))?;
        if value.trusted_digits().is_some() && value.sign().is_gt() {
            self.spend(100 + value.bits())?;
            return Ok(Polynomial::constant(value.rounded_sqrt()));
        }
        if let Some(root) = self.roots.get(&value) {
            return Ok(Polynomial::constant(root.clone()));
        }
        self.spend(10 << (value.bits() / 4).min(14))?;
        let root = value.sqrt()?;
        note_roots(&mut self.root_products, &root)?;
        self.roots.insert(value, root.clone());
        Ok(Polynomial::constant(root))
    }
}

/// Extends the products of all roots met so far by the roots of `number`.
fn note_roots(products: &mut Vec<Number>, number: &Number) -> Result<()> {
    let bare_roots =
        |number: &Number| number.terms().map(|(radicand, _)| Number::root_of_square_free(radicand)).collect::<Vec<_>>();
    for root in bare_roots(number) {
        if !products.contains(&root) {
            if products.len() == 1 << limits::INDEPENDENT_ROOTS {
                refuse!("past the limit of {} independent square roots", limits::INDEPENDENT_ROOTS);
            }
            let more: Vec<Number> = products.iter().flat_map(|earlier| bare_roots(&(earlier * &root))).collect();
            products.extend(more);
        }
    }
    Ok(())
}

/// Refuses numbers that together have too many independent square roots.
pub(crate) fn admit_roots<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> Result<()> {
    let mut products = vec![Number::one()];
    numbers.into_iter().try_for_each(|number| note_roots(&mut products, number))
}

/// About how many word-sized terms a polynomial is worth.
fn weight(polynomial: &Polynomial) -> u64 {
    polynomial.terms().map(|(_, c)| c.terms().count() as u64 * (1 + c.bits() / 256)).sum()
}

pub(crate) fn degree_too_high() -> Error {
    Error::new(format!("the polynomial degree is past the limit of {}", limits::DEGREE))
}

/// A number that is given on its own, in which a long decimal may be a rounded one.
pub(crate) fn number_with_trust(text: &str, trust: Trust) -> Result<Number> {
    let source = Source::new("number", text);
    let mut vocabulary = Vocabulary::with_hint(NUMBER_HINT);
    vocabulary.rounding = trust.rounding(&survey::decimals(source.whole()));
    Ok(Expander::new(false).polynomial(source.whole(), &vocabulary)?.value())
}

impl std::str::FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Expander::new(false).number(Source::new("number", text).whole())
    }
}
