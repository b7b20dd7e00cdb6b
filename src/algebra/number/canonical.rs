//! The canonical form of a number: `a + b1 sqrt(r1) + b2 sqrt(r2) + ...`, with rational a and b, and square-free r.
//!
//! The roots of distinct square-free integers are linearly independent over the rationals, so a number has just one
//! such form.

use numerica::domains::integer::Integer;
use numerica::domains::rational::Rational;
use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};

/// An exact number: a rational plus rational multiples of square roots of square-free integers.
///
/// The form is canonical, so `==` is mathematical equality. A number that comes from the rounded decimals of an element
/// file displays as a decimal, with as many digits as those have.
///
/// ```
/// let load: patchlab::Number = "(3 - sqrt(3))/6".parse()?;
/// assert_eq!(load.to_string(), "1/2 - sqrt(3)/6");
/// # Ok::<(), patchlab::Error>(())
/// ```
#[derive(Clone, Eq)]
pub struct Number {
    pub(super) rational: Rational,
    /// Radicand and non-zero coefficient, by rising radicand. Empty, and so free, for a rational.
    pub(super) surds: Vec<(Integer, Rational)>,
    /// The fewest trusted digits of any rounded number that this one comes from. It affects only the display.
    pub(super) digits: u8,
}

/// The `digits` of a number that comes from no rounded one.
const ALL_DIGITS: u8 = u8::MAX;

impl Number {
    pub(crate) fn zero() -> Self {
        Rational::zero().into_number()
    }

    pub(crate) fn one() -> Self {
        Self::int(1)
    }

    pub(crate) fn int(value: i64) -> Self {
        Self::whole(Integer::new(value))
    }

    pub(crate) fn whole(value: Integer) -> Self {
        Rational::from_unchecked(value, Integer::one()).into_number()
    }

    pub(crate) fn ratio(numerator: i64, denominator: i64) -> Self {
        Rational::new(numerator, denominator).into_number()
    }

    pub(crate) fn root_of_square_free(radicand: Integer) -> Self {
        Self::from_terms([(radicand, Rational::one())])
    }

    pub(crate) fn factorial(n: u32) -> Self {
        Self::whole(Integer::factorial(n))
    }

    /// The exact value of a float; zero for one that is not finite.
    pub(crate) fn from_f64(value: f64) -> Self {
        Rational::try_from(value).map_or(Self::zero(), IntoNumber::into_number)
    }

    /// The sum of `coefficient * sqrt(radicand)`. The radicands are square-free, and may repeat.
    pub(super) fn from_terms(terms: impl IntoIterator<Item = (Integer, Rational)>) -> Self {
        let mut sums = BTreeMap::new();
        for (radicand, coefficient) in terms {
            *sums.entry(radicand).or_insert_with(Rational::zero) += &coefficient;
        }
        let rational = sums.remove(&Integer::one()).unwrap_or_else(Rational::zero);
        let surds = sums.into_iter().filter(|(_, coefficient)| !coefficient.is_zero()).collect();
        Self { rational, surds, digits: ALL_DIGITS }
    }

    /// The non-zero terms as radicand and coefficient; the rational part has radicand 1.
    pub(crate) fn terms(&self) -> impl Iterator<Item = (Integer, &Rational)> {
        let rational = (!self.rational.is_zero()).then(|| (Integer::one(), &self.rational));
        let surds = self.surds.iter().map(|(radicand, coefficient)| (radicand.clone(), coefficient));
        rational.into_iter().chain(surds)
    }

    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        self.surds.is_empty().then_some(&self.rational)
    }

    pub(crate) fn as_i64(&self) -> Option<i64> {
        let whole = self.as_rational().filter(|value| value.is_integer())?;
        whole.numerator_ref().to_i64()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.surds.is_empty() && self.rational.is_zero()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.surds.is_empty() && self.rational.is_one()
    }

    /// The bits of the longest numerator or denominator.
    pub(crate) fn bits(&self) -> u64 {
        self.terms().map(|(_, coefficient)| bits_of_the_longer_part(coefficient)).max().unwrap_or(0)
    }

    /// The same value, known to come from numbers that were rounded to so many digits.
    pub(crate) fn trusted_to(self, digits: u8) -> Self {
        Self { digits, ..self }
    }

    /// The same value, no longer known to come from rounded numbers.
    pub(crate) fn taken_as_exact(&self) -> Self {
        self.clone().trusted_to(ALL_DIGITS)
    }

    /// `None` for a number that comes from no rounded one.
    pub(crate) fn trusted_digits(&self) -> Option<u8> {
        (self.digits != ALL_DIGITS).then_some(self.digits)
    }
}

fn bits_of_the_longer_part(fraction: &Rational) -> u64 {
    let numerator_bits = fraction.numerator_ref().significant_bits();
    let denominator_bits = fraction.denominator_ref().significant_bits();
    numerator_bits.max(denominator_bits)
}

/// `From` would put the type of a dependency into our public interface.
pub(crate) trait IntoNumber {
    fn into_number(self) -> Number;
}

impl IntoNumber for Rational {
    fn into_number(self) -> Number {
        Number { rational: self, surds: Vec::new(), digits: ALL_DIGITS }
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.rational == other.rational && self.surds == other.surds
    }
}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.rational.hash(state);
        self.surds.hash(state);
    }
}
