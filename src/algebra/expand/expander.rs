//! Works through the tree of an expression. Each step is paid for before it is taken, so that no input can hang.

use super::root_products::RootProducts;
use super::size::{self, DegreeLimit, MOST_BITS, admit_digits, degree_too_high, weight};
use crate::algebra::elementary::ElementaryFunction;
use crate::algebra::expression::{Expression, Factor, Node, Term};
use crate::algebra::lexer::too_many_digits;
use crate::algebra::parser::parse;
use crate::algebra::polynomial::PARAMETERS;
use crate::algebra::vocabulary::Vocabulary;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Error, Result, refuse};
use crate::base::limits;
use crate::base::source::Snippet;
use std::collections::HashMap;

pub(crate) const NUMBER_HINT: &str = "a number is needed here, such as 1/2 or sqrt(3)/6";
/// A formula that is multiplied out already pays for itself, however long it is.
const WORK_PER_CHARACTER: u64 = 4;

/// Expands the expressions of one file, which share its limits on work and on square roots.
pub(crate) struct Expander {
    degree_limit: DegreeLimit,
    work_left: u64,
    /// The square root of each number whose root has been paid for.
    known_roots: HashMap<Number, Number>,
    root_products: RootProducts,
    /// The variables that stand for a polynomial, such as an author's helpers.
    pub meanings: HashMap<usize, Polynomial>,
}

impl Expander {
    /// On a square or a cube the degree is limited along each axis, and elsewhere in total.
    pub fn new(is_limited_along_each_axis: bool) -> Self {
        let degree_limit = if is_limited_along_each_axis { DegreeLimit::AlongEachAxis } else { DegreeLimit::Total };
        Self { degree_limit, ..Self::in_total_degree() }
    }

    pub fn in_total_degree() -> Self {
        Self {
            degree_limit: DegreeLimit::Total,
            work_left: limits::EXPANSION_WORK,
            known_roots: HashMap::new(),
            root_products: RootProducts::new(),
            meanings: HashMap::new(),
        }
    }

    /// With this many products of terms to spend, besides the allowance for each character.
    pub fn with_work(self, work: u64) -> Self {
        Self { work_left: work, ..self }
    }

    pub fn polynomial(&mut self, snippet: Snippet<'_>, vocabulary: &Vocabulary) -> Result<Polynomial> {
        self.work_left += WORK_PER_CHARACTER * snippet.text.len() as u64;
        self.expand(snippet, &parse(snippet, vocabulary)?)
    }

    pub fn number(&mut self, snippet: Snippet<'_>) -> Result<Number> {
        let vocabulary = Vocabulary::with_hint(NUMBER_HINT);
        Ok(self.polynomial(snippet, &vocabulary)?.value())
    }

    pub fn spend(&mut self, work: u64) -> Result<()> {
        if work > self.work_left {
            refuse!("multiplying this out is past the limit of 2 million products of terms");
        }
        self.work_left -= work;
        Ok(())
    }

    fn expand(&mut self, snippet: Snippet<'_>, expression: &Expression) -> Result<Polynomial> {
        self.expand_node(snippet, &expression.node).map_err(|error| snippet.blame(expression.span.clone(), error))
    }

    fn expand_node(&mut self, snippet: Snippet<'_>, node: &Node) -> Result<Polynomial> {
        match node {
            Node::Number(value) => Ok(Polynomial::constant(Number::clone(value))),
            Node::Variable(variable) => self.variable(*variable),
            Node::Sum(terms) => self.sum(snippet, terms),
            Node::Product(factors) => self.product(snippet, factors),
            Node::Power { base, exponent } => {
                let base = self.expand(snippet, base)?;
                let exponent = self.expand(snippet, exponent)?;
                self.power(base, &exponent)
            }
            Node::Call(ElementaryFunction::Sqrt, arguments) => {
                let radicand = self.expand(snippet, &arguments[0])?;
                self.sqrt(&radicand)
            }
            Node::Call(function, _) => {
                refuse!("`{function}` is not allowed here: only polynomials and `sqrt` of a rational are exact")
            }
        }
    }

    fn variable(&mut self, variable: usize) -> Result<Polynomial> {
        if let Some(work) = self.meanings.get(&variable).map(weight) {
            self.spend(work)?;
            return Ok(self.meanings[&variable].clone());
        }
        if variable >= PARAMETERS.end {
            refuse!("this constant is not an exact number");
        }
        Ok(Polynomial::variable(variable))
    }

    fn sum(&mut self, snippet: Snippet<'_>, terms: &[Term]) -> Result<Polynomial> {
        let mut sum = Polynomial::zero();
        for term in terms {
            let sign = Number::int(if term.is_subtracted { -1 } else { 1 });
            let expanded = self.expand(snippet, &term.expression)?;
            sum.add_scaled(&sign, &expanded);
            for (changed_monomial, _) in expanded.terms() {
                admit_digits(&sum.coefficient(changed_monomial))?;
            }
        }
        Ok(sum)
    }

    fn product(&mut self, snippet: Snippet<'_>, factors: &[Factor]) -> Result<Polynomial> {
        let mut product = Polynomial::one();
        for Factor { divides, expression } in factors {
            let mut factor = self.expand(snippet, expression)?;
            if *divides {
                factor = self.reciprocal(&factor).map_err(|error| snippet.blame(expression.span.clone(), error))?;
            }
            product = self.multiply(&product, &factor)?;
        }
        Ok(product)
    }

    fn multiply(&mut self, left: &Polynomial, right: &Polynomial) -> Result<Polynomial> {
        self.degree_limit.admit_product(left, right)?;
        self.spend(weight(left) * weight(right))?;
        let product = left * right;
        for (_, coefficient) in product.terms() {
            admit_digits(coefficient)?;
        }
        Ok(product)
    }

    fn reciprocal(&mut self, divisor: &Polynomial) -> Result<Polynomial> {
        let Some(value) = divisor.as_constant() else {
            let hint = "a basis function is a polynomial: divide by numbers only";
            return Err(Error::new("division by a polynomial").hint(hint));
        };
        if value.is_zero() {
            refuse!("division by zero");
        }
        // The reciprocal of a sum of roots has the product of all its conjugates as its denominator.
        if value.terms().count() > 1 {
            let conjugates = self.root_products.count() as u64;
            if value.bits() * conjugates > 2 * MOST_BITS {
                return Err(too_many_digits());
            }
            self.spend(conjugates.pow(2) * weight(divisor))?;
        }
        Ok(Polynomial::constant(value.inverse()))
    }

    /// `b^(n/2) = sqrt(b)^n` and `b^-n = (1/b)^n` leave a whole exponent that is not negative.
    fn power(&mut self, mut base: Polynomial, exponent: &Polynomial) -> Result<Polynomial> {
        let Some(mut exponent) = exponent.as_constant() else { refuse!("an exponent must be a number") };
        match denominator_of(&exponent) {
            Some(1) => {}
            Some(2) => {
                base = self.sqrt(&base)?;
                exponent = &exponent + &exponent;
            }
            _ => refuse!("an exponent must be a whole number, and this is {exponent}"),
        }
        if exponent.sign().is_lt() {
            base = self.reciprocal(&base)?;
        }
        let exponent = exponent.abs().as_i64();
        if base.degree() == 0 {
            self.power_of_a_number(&base, exponent.ok_or_else(too_many_digits)?)
        } else {
            self.power_of_a_polynomial(&base, exponent.ok_or_else(degree_too_high)?)
        }
    }

    /// By repeated squaring, since the exponent may be huge.
    fn power_of_a_number(&mut self, base: &Polynomial, exponent: i64) -> Result<Polynomial> {
        let bit_count = i64::BITS - exponent.leading_zeros();
        let mut power = Polynomial::one();
        for bit in (0..bit_count).rev() {
            power = self.multiply(&power, &power)?;
            if (exponent >> bit) & 1 == 1 {
                power = self.multiply(&power, base)?;
            }
        }
        Ok(power)
    }

    fn power_of_a_polynomial(&mut self, base: &Polynomial, exponent: i64) -> Result<Polynomial> {
        self.degree_limit.admit_power(base, exponent)?;
        if let Some(monomial) = as_monomial(base) {
            return Ok(Monomial(monomial.0.map(|own_exponent| own_exponent * exponent as u8)).into());
        }
        let mut power = Polynomial::one();
        for _ in 0..exponent {
            power = self.multiply(&power, base)?;
        }
        Ok(power)
    }

    fn sqrt(&mut self, radicand: &Polynomial) -> Result<Polynomial> {
        let Some(value) = radicand.as_constant() else { refuse!("the square root of a variable is not a polynomial") };
        let is_rounded = value.trusted_digits().is_some();
        if is_rounded && value.sign().is_gt() {
            self.spend(size::work_of_a_rounded_root(&value))?;
            return Ok(Polynomial::constant(value.rounded_sqrt()));
        }
        self.exact_root(value).map(Polynomial::constant)
    }

    fn exact_root(&mut self, value: Number) -> Result<Number> {
        if let Some(root) = self.known_roots.get(&value) {
            return Ok(root.clone());
        }
        self.spend(size::work_of_an_exact_root(&value))?;
        let root = value.sqrt()?;
        self.root_products.include(&root)?;
        self.known_roots.insert(value, root.clone());
        Ok(root)
    }
}

/// `None` for a number that is not rational, or whose denominator is huge.
fn denominator_of(number: &Number) -> Option<i64> {
    number.as_rational()?.denominator_ref().to_i64()
}

/// `None` unless it is a single term with the coefficient 1.
fn as_monomial(polynomial: &Polynomial) -> Option<&Monomial> {
    let (monomial, coefficient) = polynomial.leading_term()?;
    (polynomial.terms().len() == 1 && coefficient.is_one()).then_some(monomial)
}
