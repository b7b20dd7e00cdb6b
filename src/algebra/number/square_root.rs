//! The exact square root of a rational.

use super::canonical::Number;
use crate::base::error::{Result, refuse};
use numerica::domains::integer::Integer;

/// Trial division goes this far in a number that fits a machine word.
const LARGEST_TRIAL_DIVISOR: i64 = 1_000_000;
/// In a longer number each division is slow, so only the factors below this are sought.
const SMALL_FACTORS_END: i64 = 1_000;
/// Up to here, what trial division leaves has at most two prime factors.
const LARGEST_DECIDED_REST: i64 = LARGEST_TRIAL_DIVISOR.pow(3);

impl Number {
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
        let numerator = exact_root(value.numerator_ref())?;
        let denominator = exact_root(value.denominator_ref())?;
        Ok(&numerator / &denominator)
    }
}

/// The root of a positive integer, as `outside * sqrt(inside)` with `inside` square-free.
///
/// Trial division stops once the cube of the divisor passes the rest. That then has at most two prime factors, so it is
/// a square or square-free.
fn exact_root(value: &Integer) -> Result<Number> {
    let mut rest = value.clone();
    let mut outside = Integer::one();
    let mut inside = Integer::one();
    let mut divisor: i64 = 2;
    while is_worth_trying(divisor, &rest) {
        let prime = Integer::new(divisor);
        let multiplicity = divide_out(&prime, &mut rest);
        if multiplicity > 0 {
            outside = &outside * &prime.pow(multiplicity / 2);
            inside = &inside * &prime.pow(multiplicity % 2);
        }
        divisor += if divisor == 2 { 1 } else { 2 };
    }

    let root_of_the_rest = whole_root(&rest);
    if &root_of_the_rest * &root_of_the_rest == rest {
        outside = &outside * &root_of_the_rest;
    } else if rest.to_i64().is_some_and(|rest| rest <= LARGEST_DECIDED_REST) {
        inside = &inside * &rest;
    } else {
        refuse!("the number under `sqrt` is past the limit of 18 digits, not counting small factors");
    }
    Ok(Number::from_terms([(inside, outside.into())]))
}

fn is_worth_trying(divisor: i64, rest: &Integer) -> bool {
    match rest.to_i64() {
        Some(rest) => divisor.pow(3) <= rest && divisor <= LARGEST_TRIAL_DIVISOR,
        None => divisor < SMALL_FACTORS_END,
    }
}

/// Divides as often as it goes, and says how often that was.
fn divide_out(prime: &Integer, value: &mut Integer) -> u64 {
    let mut multiplicity = 0;
    while (&*value % prime).is_zero() {
        *value = &*value / prime;
        multiplicity += 1;
    }
    multiplicity
}

/// The square root of a positive integer, rounded down.
/// Newton's step `r -> (r + value / r) / 2` falls to it from above.
pub(super) fn whole_root(value: &Integer) -> Integer {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn squares_come_out_from_under_the_root() {
        assert_eq!(Number::int(72).sqrt().unwrap().to_string(), "6*sqrt(2)");
        assert_eq!(Number::ratio(3, 5).sqrt().unwrap().to_string(), "sqrt(15)/5");
        let large_prime = 1_000_003;
        assert_eq!(Number::int(3 * large_prime * large_prime).sqrt().unwrap().to_string(), "1000003*sqrt(3)");
    }

    #[test]
    fn a_root_without_a_known_canonical_form_is_refused() {
        let mersenne_prime = Number::int((1 << 61) - 1);
        assert!(mersenne_prime.sqrt().unwrap_err().message().contains("18 digits"));
        assert!(Number::int(-1).sqrt().is_err());
        assert!(Number::int(2).sqrt().unwrap().sqrt().is_err());
    }
}
