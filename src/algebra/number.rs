//! Exact numbers: sums of rational multiples of square roots.

use crate::base::error::{Result, refuse};
use numerica::domains::integer::Integer;
use numerica::domains::rational::Rational;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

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
    rational: Rational,
    /// Radicand and non-zero coefficient, by rising radicand. Empty, and so free, for a rational.
    surds: Vec<(Integer, Rational)>,
    /// The fewest trusted digits of any rounded number that this one comes from. It affects only the display.
    digits: u8,
}

/// The `digits` of a number that comes from no rounded one.
const ALL_DIGITS: u8 = u8::MAX;

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.rational == other.rational && self.surds == other.surds
    }
}

impl std::hash::Hash for Number {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.rational.hash(state);
        self.surds.hash(state);
    }
}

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

    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        self.surds.is_empty().then_some(&self.rational)
    }

    pub(crate) fn as_i64(&self) -> Option<i64> {
        self.as_rational().filter(|value| value.is_integer())?.numerator_ref().to_i64()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.surds.is_empty() && self.rational.is_zero()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.surds.is_empty() && self.rational.is_one()
    }

    /// The non-zero terms as radicand and coefficient; the rational part has radicand 1.
    pub(crate) fn terms(&self) -> impl Iterator<Item = (Integer, &Rational)> {
        let rational = (!self.rational.is_zero()).then(|| (Integer::one(), &self.rational));
        rational.into_iter().chain(self.surds.iter().map(|(radicand, coefficient)| (radicand.clone(), coefficient)))
    }

    fn from_terms(terms: impl IntoIterator<Item = (Integer, Rational)>) -> Self {
        let mut sums = BTreeMap::new();
        for (radicand, coefficient) in terms {
            *sums.entry(radicand).or_insert_with(Rational::zero) += &coefficient;
        }
        let rational = sums.remove(&Integer::one()).unwrap_or_else(Rational::zero);
        let surds = sums.into_iter().filter(|(_, coefficient)| !coefficient.is_zero()).collect();
        Self { rational, surds, digits: ALL_DIGITS }
    }

    /// The same value, known to come from numbers that were rounded to so many digits.
    pub(crate) fn trusted_to(self, digits: u8) -> Self {
        Self { digits, ..self }
    }

    /// `None` for a number that comes from no rounded one.
    pub(crate) fn trusted_digits(&self) -> Option<u8> {
        (self.digits != ALL_DIGITS).then_some(self.digits)
    }

    /// Whether it displays as several terms, and so needs brackets in a product.
    pub(crate) fn displays_as_a_sum(&self) -> bool {
        self.trusted_digits().is_none() && self.terms().count() > 1
    }

    /// The nearest multiple of `10^-places`.
    pub(crate) fn rounded_to_places(&self, places: i64) -> Self {
        let multiple = Rational::from(self.in_units_of_the_place(places));
        (multiple * power_of_ten(-places)).into_number().trusted_to(self.digits)
    }

    /// The whole number nearest to `self * 10^places`.
    fn in_units_of_the_place(&self, places: i64) -> Integer {
        let scaled = self.approximation(BITS_OF_A_DECIMAL) * power_of_ten(places);
        let two = Integer::new(2);
        let (top, bottom) = (scaled.numerator_ref().abs(), scaled.denominator_ref());
        let size = &(&(&top * &two) + bottom) / &(bottom * &two);
        if scaled.is_negative() { -size } else { size }
    }

    /// A decimal of at most so many significant digits, which the parser reads back.
    fn decimal(&self, significant: u8) -> String {
        if self.is_zero() {
            return "0".to_owned();
        }
        let size = self.abs();
        let exponent = decimal_exponent(&size.approximation(BITS_OF_A_DECIMAL));
        let places = i64::from(significant) - 1 - exponent;
        let digits = size.in_units_of_the_place(places).to_string();
        // Rounding up may have carried into a new digit.
        let exponent = digits.len() as i64 - 1 - places;
        let sign = if self.sign().is_lt() { "-" } else { "" };
        format!("{sign}{}", with_decimal_point(digits.trim_end_matches('0'), exponent, significant))
    }

    /// The square root of a positive rounded number, as a decimal with digits to spare.
    pub(crate) fn rounded_sqrt(&self) -> Self {
        let exponent = decimal_exponent(&self.approximation(BITS_OF_A_DECIMAL));
        let places = 2 * i64::from(self.digits) - exponent / 2;
        let root = Rational::from(whole_root(&self.in_units_of_the_place(2 * places)));
        (root * power_of_ten(-places)).into_number().trusted_to(self.digits)
    }

    /// The bits of the longest numerator or denominator.
    pub(crate) fn bits(&self) -> u64 {
        let bits =
            |value: &Rational| value.numerator_ref().significant_bits().max(value.denominator_ref().significant_bits());
        self.terms().map(|(_, coefficient)| bits(coefficient)).max().unwrap_or(0)
    }

    pub(crate) fn sqrt(&self) -> Result<Self> {
        let Some(value) = self.as_rational() else {
            refuse!("a nested square root is not supported: `sqrt` takes a rational number, and this is {self}");
        };
        if value.is_negative() {
            refuse!("the square root of a negative number");
        }
        if value.is_zero() {
            return Ok(Self::zero());
        }
        let root = |integer| split_square(integer).map(|(square, free)| Self::from_terms([(free, square.into())]));
        Ok(&root(value.numerator_ref())? / &root(value.denominator_ref())?)
    }

    pub(crate) fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::one(),
            1 => self.clone(),
            _ => {
                let half = self.pow(exponent / 2);
                if exponent.is_multiple_of(2) { &half * &half } else { &(&half * &half) * self }
            }
        }
    }

    /// The reciprocal of a non-zero number. Each conjugation clears one prime from under the roots.
    pub(crate) fn inverse(&self) -> Self {
        let Some((first, _)) = self.surds.first() else {
            return self.rational.inv().into_number().trusted_to(self.digits);
        };
        let factor = self.surds.iter().fold(first.clone(), |factor, (radicand, _)| {
            let common = factor.gcd(radicand);
            if common.is_one() { factor } else { common }
        });
        let mut conjugate = self.clone();
        for (radicand, coefficient) in &mut conjugate.surds {
            if !factor.gcd(radicand).is_one() {
                *coefficient = -coefficient.clone();
            }
        }
        &conjugate * &(self * &conjugate).inverse()
    }

    /// How the number compares with zero, exactly.
    pub(crate) fn sign(&self) -> Ordering {
        if self.is_zero() {
            Ordering::Equal
        } else if self
            .as_rational()
            .map_or_else(|| self.approximation(BITS_OF_A_FLOAT).is_negative(), Rational::is_negative)
        {
            Ordering::Less
        } else {
            Ordering::Greater
        }
    }

    pub(crate) fn abs(&self) -> Self {
        if self.sign().is_lt() { -self } else { self.clone() }
    }

    /// A rational within a relative `2^-precision`, however much the terms cancel.
    fn approximation(&self, precision: u64) -> Rational {
        if self.surds.is_empty() {
            return self.rational.clone();
        }
        let size = self.surds.iter().fold(Rational::zero(), |sum, (_, coefficient)| sum + coefficient.abs());
        let mut bits = precision + 36;
        loop {
            let scale = Integer::new(2).pow(bits);
            let root =
                |radicand: &Integer| Rational::from((whole_root(&(&(radicand * &scale) * &scale)), scale.clone()));
            let sum = self.surds.iter().fold(self.rational.clone(), |sum, (radicand, c)| sum + c * &root(radicand));
            if sum.abs() * Rational::from(Integer::new(2).pow(bits - precision)) >= size {
                return sum;
            }
            bits *= 2;
        }
    }

    /// The nearest `f64`, to within a unit in its last place.
    pub fn to_f64(&self) -> f64 {
        self.as_rational().map_or_else(|| rational_to_f64(&self.approximation(BITS_OF_A_FLOAT)), rational_to_f64)
    }

    /// The least positive integer that makes every one of `numbers` free of fractions.
    pub(crate) fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut common = Integer::one();
        for (_, coefficient) in numbers.into_iter().flat_map(Self::terms) {
            if !(&common % coefficient.denominator_ref()).is_zero() {
                common = common.lcm(coefficient.denominator_ref());
            }
        }
        Self::whole(common)
    }
}

pub(crate) trait IntoNumber {
    fn into_number(self) -> Number;
}

impl IntoNumber for Rational {
    fn into_number(self) -> Number {
        Number { rational: self, surds: Vec::new(), digits: ALL_DIGITS }
    }
}

const BITS_OF_A_FLOAT: u64 = 60;
/// Enough for the longest decimal that is ever shown.
const BITS_OF_A_DECIMAL: u64 = 400;

fn power_of_ten(exponent: i64) -> Rational {
    let power = Rational::from(Integer::new(10).pow(exponent.unsigned_abs()));
    if exponent < 0 { power.inv() } else { power }
}

/// The `e` with `10^e <= value < 10^(e + 1)`, for a positive value.
fn decimal_exponent(value: &Rational) -> i64 {
    let bits = value.numerator_ref().significant_bits() as i64 - value.denominator_ref().significant_bits() as i64;
    let mut exponent = ((bits + 1) as f64 * std::f64::consts::LOG10_2).ceil() as i64;
    while power_of_ten(exponent) > *value {
        exponent -= 1;
    }
    exponent
}

/// `d.ddd * 10^exponent`, with an exponent only where plain zeros would be many or false.
fn with_decimal_point(digits: &str, exponent: i64, significant: u8) -> String {
    let joined = |whole: &str, fraction: &str| format!("{whole}.{fraction}").trim_end_matches('.').to_owned();
    if !(-5..i64::from(significant)).contains(&exponent) {
        return format!("{}e{exponent}", joined(&digits[..1], &digits[1..]));
    }
    if exponent < 0 {
        return format!("0.{}{digits}", "0".repeat((-exponent - 1) as usize));
    }
    let whole_length = exponent as usize + 1;
    let padded = format!("{digits:0<whole_length$}");
    joined(&padded[..whole_length], &padded[whole_length..])
}

fn rational_to_f64(value: &Rational) -> f64 {
    let (numerator, denominator) = (value.numerator_ref(), value.denominator_ref());
    let (top, bottom) = (numerator.significant_bits() as i64, denominator.significant_bits() as i64);
    let small = |integer: &Integer| integer.to_i64().unwrap_or(0) as f64;
    if top <= 53 && bottom <= 53 {
        return small(numerator) / small(denominator);
    }
    // Divide as integers, to 62 bits: either side alone may be past the range of a float.
    let shift = 61 - (top - bottom);
    let scale = Integer::new(2).pow(shift.unsigned_abs());
    let quotient = if shift >= 0 { &(numerator * &scale) / denominator } else { numerator / &(denominator * &scale) };
    let half = (-shift / 2).clamp(-1100, 1100) as i32;
    small(&quotient) * 2f64.powi(half) * 2f64.powi((-shift).clamp(-2200, 2200) as i32 - half)
}

/// The square root, rounded down, by Newton's method.
fn whole_root(value: &Integer) -> Integer {
    let two = Integer::new(2);
    let mut root = two.pow(value.significant_bits().div_ceil(2));
    loop {
        let next = &(&root + &(value / &root)) / &two;
        if next >= root {
            return root;
        }
        root = next;
    }
}

/// Writes a positive integer as `square^2 * free` with `free` square-free.
fn split_square(value: &Integer) -> Result<(Integer, Integer)> {
    let (mut rest, mut square, mut free) = (value.clone(), Integer::one(), Integer::one());
    let mut divisor: i64 = 2;
    // Once divisor^3 passes the rest, that has at most two prime factors: it is a square or square-free.
    while rest.to_i64().map_or(divisor < 1000, |rest| divisor.pow(3) <= rest && divisor <= 1_000_000) {
        let (prime, mut count) = (Integer::new(divisor), 0);
        while (&rest % &prime).is_zero() {
            rest = &rest / &prime;
            count += 1;
        }
        if count > 0 {
            square = &square * &prime.pow(count / 2);
            free = &free * &prime.pow(count % 2);
        }
        divisor += 1 + divisor % 2;
    }
    let root = whole_root(&rest);
    if &root * &root == rest {
        return Ok((&square * &root, free));
    }
    if rest.to_i64().is_none_or(|rest| rest > 10i64.pow(18)) {
        refuse!("the number under `sqrt` is past the limit of 18 digits, not counting small factors");
    }
    Ok((square, &free * &rest))
}

impl AddAssign<&Number> for Number {
    fn add_assign(&mut self, other: &Number) {
        let digits = self.digits.min(other.digits);
        if !other.surds.is_empty() {
            *self = Self::from_terms(self.terms().chain(other.terms()).map(|(radicand, c)| (radicand, c.clone())));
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
        let surds = self.surds.iter().map(|(radicand, c)| (radicand.clone(), -c.clone())).collect();
        Number { rational: -self.rational.clone(), surds, digits: self.digits }
    }
}

impl Mul for &Number {
    type Output = Number;
    fn mul(self, other: &Number) -> Number {
        let mut product = match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) if a.is_integer() && b.is_integer() => {
                Number::whole(a.numerator_ref() * b.numerator_ref())
            }
            (Some(a), Some(b)) => (a * b).into_number(),
            _ => Number::from_terms(self.terms().flat_map(|(p, a)| {
                other.terms().map(move |(q, b)| {
                    let common = p.gcd(&q);
                    (&(&p / &common) * &(&q / &common), a * b * Rational::from(common))
                })
            })),
        };
        product.digits = self.digits.min(other.digits);
        product
    }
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
        terms.fold(Number::zero(), |mut sum, term| {
            sum += &term;
            sum
        })
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) => a.cmp(b),
            _ => (self - other).sign(),
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(digits) = self.trusted_digits() {
            return f.pad(&self.decimal(digits));
        }
        let mut text = String::new();
        for (radicand, coefficient) in self.terms() {
            let (numerator, denominator) = (coefficient.numerator_ref().abs(), coefficient.denominator_ref());
            text += sign_text(text.is_empty(), coefficient.is_negative());
            text += &match (radicand.is_one(), numerator.is_one()) {
                (true, _) => numerator.to_string(),
                (false, true) => format!("sqrt({radicand})"),
                (false, false) => format!("{numerator}*sqrt({radicand})"),
            };
            if !denominator.is_one() {
                text += &format!("/{denominator}");
            }
        }
        f.pad(if text.is_empty() { "0" } else { &text })
    }
}

/// What stands before a term of a sum.
pub(crate) fn sign_text(first: bool, negative: bool) -> &'static str {
    match (first, negative) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl serde::Serialize for Number {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(text: &str, digits: u8) -> String {
        text.parse::<Number>().unwrap().trusted_to(digits).to_string()
    }

    #[test]
    fn a_rounded_number_displays_as_a_decimal() {
        assert_eq!(shown("2/3", 6), "0.666667");
        assert_eq!(shown("-1/800", 6), "-0.00125");
        assert_eq!(shown("0.99999999", 6), "1");
        assert_eq!(shown("1200", 6), "1200");
        assert_eq!(shown("12345678", 6), "1.23457e7");
        assert_eq!(shown("1e-9/3", 4), "3.333e-10");
        assert_eq!(shown("sqrt(2)", 30), "1.41421356237309504880168872421");
    }

    #[test]
    fn whatever_comes_from_a_rounded_number_is_rounded() {
        let third = Number::ratio(1, 3).trusted_to(5);
        assert_eq!((&Number::one() - &third.inverse().pow(2).inverse()).to_string(), "0.88889");
        assert_eq!(third.rounded_sqrt().to_string(), "0.57735");
        assert_eq!(third, Number::ratio(1, 3));
    }
}
