//! Polynomials in one variable, and their real roots by Sturm's theorem.

use super::{Monomial, Number, Polynomial};
use std::fmt;

/// Coefficients by rising power; the last one is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Univariate(pub Vec<Number>);

/// A distinct real root.
#[derive(Clone, Debug)]
pub(crate) struct Root {
    pub value: f64,
    /// The root itself, when it is rational or the root of a quadratic factor.
    pub exact: Option<Number>,
    /// The root, or a rational that agrees with it to 80 bits.
    pub near: Number,
}

impl fmt::Display for Root {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.exact {
            Some(exact) => write!(f, "{exact}"),
            None => write!(f, "{:.10}", self.value),
        }
    }
}

impl Univariate {
    pub fn new(mut coefficients: Vec<Number>) -> Self {
        while coefficients.last().is_some_and(Number::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// Reads a polynomial that has no variable but this one.
    pub fn of(polynomial: &Polynomial, variable: usize) -> Self {
        let power = |exponent| polynomial.coefficient(&Monomial::default().with(variable, exponent as u8));
        Self::new((0..=polynomial.degree_in(variable..variable + 1)).map(power).collect())
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn at(&self, x: &Number) -> Number {
        self.0.iter().rev().fold(Number::zero(), |higher, coefficient| &(&higher * x) + coefficient)
    }

    pub fn derivative(&self) -> Self {
        Self::new((1..self.0.len()).map(|power| &self.0[power] * &Number::int(power as i64)).collect())
    }

    fn scaled(&self, factor: &Number) -> Self {
        Self::new(self.0.iter().map(|coefficient| coefficient * factor).collect())
    }

    /// A positive multiple with whole coefficients, which keeps signs and keeps the numbers short.
    fn normalised(&self) -> Self {
        let monic = self.0.last().map_or_else(Self::default, |leading| self.scaled(&leading.abs().inverse()));
        monic.scaled(&Number::common_denominator(&monic.0))
    }

    /// `self - a * b`.
    pub fn less_product(&self, a: &Self, b: &Self) -> Self {
        let mut result = self.0.clone();
        result.resize(result.len().max(a.0.len() + b.0.len()), Number::zero());
        for (i, x) in a.0.iter().enumerate() {
            for (j, y) in b.0.iter().enumerate() {
                result[i + j] -= &(x * y);
            }
        }
        Self::new(result)
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::default().less_product(self, other).scaled(&Number::int(-1))
    }

    /// Quotient and remainder by a non-zero divisor.
    pub fn divide(&self, divisor: &Self) -> (Self, Self) {
        let mut remainder = self.0.clone();
        let degree = divisor.0.len() - 1;
        let reciprocal = divisor.0[degree].inverse();
        let mut quotient = vec![Number::zero(); remainder.len().saturating_sub(degree)];
        for power in (0..quotient.len()).rev() {
            quotient[power] = &remainder[power + degree] * &reciprocal;
            for (offset, coefficient) in divisor.0.iter().enumerate() {
                remainder[power + offset] -= &(&quotient[power] * coefficient);
            }
        }
        (Self::new(quotient), Self::new(remainder))
    }

    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.normalised(), other.normalised());
        while !b.is_zero() {
            (a, b) = (b.clone(), a.divide(&b).1.normalised());
        }
        a
    }

    /// The sign at `x`, found in whole numbers where the coefficients are whole.
    fn sign_at(&self, x: &Number) -> std::cmp::Ordering {
        let denominator = Number::common_denominator([x]);
        let (numerator, mut power, mut sum) = (x * &denominator, Number::one(), Number::zero());
        for coefficient in self.0.iter().rev() {
            sum = &(&sum * &numerator) + &(coefficient * &power);
            power = &power * &denominator;
        }
        sum.sign()
    }

    /// The distinct real roots, rising. The zero polynomial is taken to have none.
    pub fn real_roots(&self) -> Vec<Root> {
        let Some(leading) = self.0.last() else { return Vec::new() };
        let cauchy = &self.0.iter().map(|c| (c / leading).abs()).max().unwrap_or_else(Number::zero) + &Number::one();
        let mut bound = Number::one();
        while bound < cauchy {
            bound = &bound * &Number::int(2);
        }
        self.roots_in(&-&bound, &bound)
    }

    /// The distinct real roots in a closed interval with rational ends, rising.
    pub fn roots_in(&self, low: &Number, high: &Number) -> Vec<Root> {
        if self.0.len() < 2 {
            return Vec::new();
        }
        let simple = self.divide(&self.gcd(&self.derivative())).0.normalised();
        let mut chain = vec![simple.clone(), simple.derivative()];
        while chain[chain.len() - 1].0.len() > 1 {
            let remainder = chain[chain.len() - 2].divide(&chain[chain.len() - 1]).1;
            chain.push(remainder.normalised().scaled(&Number::int(-1)));
        }
        let changes = |x: &Number| {
            let signs: Vec<_> = chain.iter().map(|member| member.sign_at(x)).filter(|sign| sign.is_ne()).collect();
            signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
        };
        let mut near = Vec::from_iter(simple.sign_at(low).is_eq().then(|| low.clone()));
        let mut pending = vec![(low.clone(), changes(low), high.clone(), changes(high))];
        while let Some((a, at_a, b, at_b)) = pending.pop() {
            match at_a - at_b {
                0 => {}
                1 => near.push(simple.bisect(a, b)),
                _ => {
                    let middle = midpoint(&a, &b);
                    let at_middle = changes(&middle);
                    pending.extend([(middle.clone(), at_middle, b, at_b), (a, at_a, middle, at_middle)]);
                }
            }
        }
        simple.recognise(near)
    }

    /// The one root in (low, high].
    fn bisect(&self, mut low: Number, mut high: Number) -> Number {
        let above = self.sign_at(&high);
        let precision = Number::int(2).pow(80);
        while above.is_ne() && &(&high - &low) * &precision > high.abs() {
            let middle = midpoint(&low, &high);
            match self.sign_at(&middle) {
                sign if sign.is_eq() => return middle,
                sign if sign == above => high = middle,
                _ => low = middle,
            }
        }
        high
    }

    /// Guesses closed forms, and keeps those that are exactly roots.
    fn recognise(&self, near: Vec<Number>) -> Vec<Root> {
        let fits = |guess: &Number, near: &Number| {
            &(guess - near).abs() * &Number::int(2).pow(78) <= near.abs() && self.at(guess).is_zero()
        };
        let guess = |x: &Number| {
            Some(x.clone()).filter(|x| self.sign_at(x).is_eq()).or_else(|| simple_fraction(x).filter(|g| fits(g, x)))
        };
        let rational: Vec<Option<Number>> = near.iter().map(guess).collect();
        let rest =
            rational.iter().flatten().fold(self.clone(), |rest, root| rest.divide(&Self(vec![-root, Number::one()])).0);
        let mut closed = rest.solved();
        let open: Vec<&Number> =
            near.iter().zip(&rational).filter(|(_, known)| known.is_none()).map(|(x, _)| x).collect();
        for (index, a) in open.iter().enumerate().filter(|_| rest.0.len() > 3) {
            for b in &open[..index] {
                let (Some(sum), Some(product)) = (simple_fraction(&(*a + b)), simple_fraction(&(*a * b))) else {
                    continue;
                };
                closed.extend(Self(vec![product, -&sum, Number::one()]).solved());
            }
        }
        let root = |(near, rational): (Number, Option<Number>)| {
            let exact = rational.or_else(|| closed.iter().find(|guess| fits(guess, &near)).cloned());
            let near = exact.clone().unwrap_or(near);
            Root { value: near.to_f64(), exact, near }
        };
        near.into_iter().zip(rational).map(root).collect()
    }

    /// The roots of a linear or quadratic polynomial, where they are exact numbers.
    fn solved(&self) -> Vec<Number> {
        match self.0.as_slice() {
            [b, a] => vec![-&(b / a)],
            [c, b, a] => {
                let centre = &(b / a) * &Number::ratio(-1, 2);
                let spread = (&(&centre * &centre) - &(c / a)).sqrt();
                spread.map_or(Vec::new(), |spread| vec![&centre - &spread, &centre + &spread])
            }
            _ => Vec::new(),
        }
    }
}

pub(crate) fn midpoint(a: &Number, b: &Number) -> Number {
    &(a + b) * &Number::ratio(1, 2)
}

fn simple_fraction(x: &Number) -> Option<Number> {
    nearby_fraction(x.to_f64(), 1_000_000, 1e-14 * x.to_f64().abs().max(1e-6))
}

/// The simplest fraction within `tolerance` of `value`, by continued fractions.
pub(crate) fn nearby_fraction(value: f64, largest_denominator: i64, tolerance: f64) -> Option<Number> {
    let (mut previous, mut current, mut rest) = ((0.0, 1.0), (1.0, 0.0), value);
    while rest.is_finite() {
        let whole = rest.floor();
        (previous, current) = (current, (whole * current.0 + previous.0, whole * current.1 + previous.1));
        if current.1 > largest_denominator as f64 || current.0.abs() > 1e15 {
            return None;
        }
        if (current.0 / current.1 - value).abs() <= tolerance {
            return Some(Number::ratio(current.0 as i64, current.1 as i64));
        }
        rest = 1.0 / (rest - whole);
    }
    None
}
