//! Sums, products, quotients and derivatives.

use super::sparse::Polynomial;
use crate::algebra::number::Number;
use std::ops::{Add, Mul, Neg, Sub};

impl Polynomial {
    /// `self += factor * other`.
    pub fn add_scaled(&mut self, factor: &Number, other: &Self) {
        for (monomial, coefficient) in other.terms() {
            self.add_term(*monomial, factor * coefficient);
        }
    }

    pub fn scaled(&self, factor: &Number) -> Self {
        if factor.is_zero() {
            return Self::zero();
        }
        Self(self.terms().map(|(monomial, coefficient)| (*monomial, factor * coefficient)).collect())
    }

    pub fn pow(&self, exponent: u32) -> Self {
        let mut power = Self::one();
        for _ in 0..exponent {
            power = &power * self;
        }
        power
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let mut derivative = Self::zero();
        for (monomial, coefficient) in self.terms() {
            let exponent = monomial.exponent(variable);
            if exponent > 0 {
                let lowered = monomial.with(variable, exponent - 1);
                derivative.add_term(lowered, coefficient * &Number::int(exponent.into()));
            }
        }
        derivative
    }

    /// The quotient by a non-zero polynomial, if it leaves no remainder.
    ///
    /// By long division: the leading term of a product is the product of the leading terms.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        let (divisor_monomial, divisor_coefficient) = divisor.leading_term()?;
        let mut remainder = self.clone();
        let mut quotient = Self::zero();
        while let Some((monomial, coefficient)) = remainder.leading_term() {
            let term = Self::term(monomial.divided_by(divisor_monomial)?, coefficient / divisor_coefficient);
            remainder.extend((&-&term * divisor).0);
            quotient.extend(term.0);
        }
        Some(quotient)
    }
}

impl std::iter::Sum for Polynomial {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        let mut sum = Self::zero();
        for part in parts {
            sum.extend(part.0);
        }
        sum
    }
}

impl std::iter::Product for Polynomial {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::one(), |product, factor| &product * &factor)
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;
    fn add(self, other: &Polynomial) -> Polynomial {
        let mut sum = self.clone();
        sum.add_scaled(&Number::one(), other);
        sum
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;
    fn sub(self, other: &Polynomial) -> Polynomial {
        let mut difference = self.clone();
        difference.add_scaled(&Number::int(-1), other);
        difference
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        self.scaled(&Number::int(-1))
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;
    fn mul(self, other: &Polynomial) -> Polynomial {
        let mut product = Polynomial::zero();
        for (monomial, coefficient) in self.terms() {
            for (other_monomial, other_coefficient) in other.terms() {
                product.add_term(monomial.times(other_monomial), coefficient * other_coefficient);
            }
        }
        product
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::testing::polynomial;

    #[test]
    fn division_is_exact_or_refused() {
        let divisor = polynomial("x - y");
        assert_eq!(polynomial("x^3 - y^3").divided_by(&divisor), Some(polynomial("x^2 + x*y + y^2")));
        assert_eq!(polynomial("x^3 + y^3").divided_by(&divisor), None);
    }
}
