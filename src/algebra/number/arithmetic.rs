//! Sums, products, powers and quotients. A result is trusted to the fewest digits of its operands.
//!
//! Whole numbers take a path of their own, which spares the greatest common divisor that a fraction needs.

use super::canonical::{IntoNumber, Number};
use numerica::domains::integer::Integer;
use numerica::domains::rational::Rational;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

impl Number {
    /// By repeated squaring.
    pub(crate) fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::one(),
            1 => self.clone(),
            _ => {
                let half_power = self.pow(exponent / 2);
                let square = &half_power * &half_power;
                if exponent.is_multiple_of(2) { square } else { &square * self }
            }
        }
    }

    /// The reciprocal of a non-zero number.
    ///
    /// `1 / (a + b sqrt(p)) = (a - b sqrt(p)) / (a^2 - p b^2)`, where a and b may hold other roots. The new denominator
    /// is free of `sqrt(p)`, so a few such steps leave a rational one.
    pub(crate) fn inverse(&self) -> Self {
        let Some(factor) = self.factor_under_the_roots() else {
            return self.rational.inv().into_number().trusted_to(self.digits);
        };
        let conjugate = self.conjugate(&factor);
        let denominator = self * &conjugate;
        &conjugate * &denominator.inverse()
    }

    /// A factor above 1 that each radicand either has whole or shares nothing with. It serves as a prime would, and is
    /// found without factorising. `None` for a rational.
    fn factor_under_the_roots(&self) -> Option<Integer> {
        let (first_radicand, _) = self.surds.first()?;
        let mut factor = first_radicand.clone();
        for (radicand, _) in &self.surds {
            let common = factor.gcd(radicand);
            if !common.is_one() {
                factor = common;
            }
        }
        Some(factor)
    }

    /// With `-sqrt(factor)` for `sqrt(factor)`.
    fn conjugate(&self, factor: &Integer) -> Self {
        let mut conjugate = self.clone();
        for (radicand, coefficient) in &mut conjugate.surds {
            if !factor.gcd(radicand).is_one() {
                *coefficient = -coefficient.clone();
            }
        }
        conjugate
    }

    /// The least positive integer that makes every one of `numbers` free of fractions.
    pub(crate) fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut common = Integer::one();
        for (_, coefficient) in numbers.into_iter().flat_map(Self::terms) {
            let denominator = coefficient.denominator_ref();
            if !(&common % denominator).is_zero() {
                common = common.lcm(denominator);
            }
        }
        Self::whole(common)
    }
}

impl AddAssign<&Number> for Number {
    fn add_assign(&mut self, other: &Number) {
        let digits = self.digits.min(other.digits);
        if !other.surds.is_empty() {
            let terms = self.terms().chain(other.terms());
            *self = Self::from_terms(terms.map(|(radicand, coefficient)| (radicand, coefficient.clone())));
        } else if self.rational.is_integer() && other.rational.is_integer() {
            let sum = self.rational.numerator_ref() + other.rational.numerator_ref();
            self.rational = Rational::from_unchecked(sum, Integer::one());
        } else {
            self.rational += &other.rational;
        }
        self.digits = digits;
    }
}

impl SubAssign<&Number> for Number {
    fn sub_assign(&mut self, other: &Number) {
        *self += &-other;
    }
}

impl Add for &Number {
    type Output = Number;
    fn add(self, other: &Number) -> Number {
        let mut sum = self.clone();
        sum += other;
        sum
    }
}

impl Sub for &Number {
    type Output = Number;
    fn sub(self, other: &Number) -> Number {
        self + &-other
    }
}

impl Neg for &Number {
    type Output = Number;
    fn neg(self) -> Number {
        let surds = self.surds.iter().map(|(radicand, coefficient)| (radicand.clone(), -coefficient.clone()));
        Number { rational: -self.rational.clone(), surds: surds.collect(), digits: self.digits }
    }
}

impl Mul for &Number {
    type Output = Number;
    fn mul(self, other: &Number) -> Number {
        let mut product = match (self.as_rational(), other.as_rational()) {
            (Some(left), Some(right)) if left.is_integer() && right.is_integer() => {
                Number::whole(left.numerator_ref() * right.numerator_ref())
            }
            (Some(left), Some(right)) => (left * right).into_number(),
            _ => product_with_roots(self, other),
        };
        product.digits = self.digits.min(other.digits);
        product
    }
}

/// Term by term: `a sqrt(p) * b sqrt(q) = a b g sqrt((p/g) (q/g))`, where `g = gcd(p, q)`.
fn product_with_roots(left: &Number, right: &Number) -> Number {
    let mut terms = Vec::with_capacity((left.surds.len() + 1) * (right.surds.len() + 1));
    for (p, a) in left.terms() {
        for (q, b) in right.terms() {
            let g = p.gcd(&q);
            let radicand = &(&p / &g) * &(&q / &g);
            terms.push((radicand, a * b * Rational::from(g)));
        }
    }
    Number::from_terms(terms)
}

impl Div for &Number {
    type Output = Number;
    #[allow(clippy::suspicious_arithmetic_impl)]
    fn div(self, other: &Number) -> Number {
        self * &other.inverse()
    }
}

impl std::iter::Sum for Number {
    fn sum<I: Iterator<Item = Number>>(terms: I) -> Number {
        let mut sum = Number::zero();
        for term in terms {
            sum += &term;
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(text: &str) -> Number {
        text.parse().unwrap()
    }

    #[test]
    fn a_product_of_roots_is_reduced() {
        assert_eq!((&number("sqrt(6)") * &number("sqrt(10)")).to_string(), "2*sqrt(15)");
    }

    #[test]
    fn the_reciprocal_clears_all_roots_from_the_denominator() {
        assert_eq!(number("1 + sqrt(2)").inverse(), number("sqrt(2) - 1"));
        assert_eq!(number("1 + sqrt(2) + sqrt(3)").inverse(), number("(2 + sqrt(2) - sqrt(6))/4"));
        let entangled = number("sqrt(6) + sqrt(10) + sqrt(15)");
        assert!((&entangled * &entangled.inverse()).is_one());
    }
}
