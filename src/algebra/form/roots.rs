//! Guesses at the linear factors in one variable. Exact division decides on each.
//!
//! A factor `k x - m` divides the coefficient of each monomial in the other variables. If such a coefficient has whole
//! coefficients itself, k divides the highest of them and m the lowest.

use crate::algebra::{Monomial, Number, Polynomial};
use numerica::domains::integer::Integer;

/// The largest k and m that are tried.
const LARGEST_PART: i64 = 100;
/// Values are taken modulo this prime, which is quick and never misses a root.
const PRIME: i64 = 2_147_483_647;

/// Each `k x - m` that may divide the polynomial, with k > 0 and m not 0. The simplest come first.
pub(super) fn likely_factors(polynomial: &Polynomial, variable: usize) -> Vec<Polynomial> {
    let coefficients = whole_slice(polynomial, variable);
    let [lowest, .., highest] = coefficients.as_slice() else { return Vec::new() };
    let residues: Vec<i64> = coefficients.iter().map(|coefficient| residue(coefficient, PRIME)).collect();
    let numerators = small_divisors(lowest);
    let mut factors = Vec::new();
    for k in small_divisors(highest) {
        for m in numerators.iter().flat_map(|&m| [m, -m]).filter(|&m| may_vanish_at(&residues, m, k)) {
            let x = Monomial::ONE.with(variable, 1);
            factors.push(Polynomial::from_iter([(x, Number::int(k)), (Monomial::ONE, Number::int(-m))]));
        }
    }
    factors
}

/// What multiplies the other variables and the first square root of the leading term, from its lowest power up.
fn whole_slice(polynomial: &Polynomial, variable: usize) -> Vec<Integer> {
    let Some((leading, coefficient)) = polynomial.leading_term() else { return Vec::new() };
    let radicand = coefficient.terms().next().map(|(radicand, _)| radicand);
    let scale = polynomial.common_denominator();
    let whole_coefficient = |power: u32| {
        let whole = &polynomial.coefficient(&leading.with(variable, power as u8)) * &scale;
        let part = whole.terms().find(|(own, _)| Some(own) == radicand.as_ref());
        part.map_or_else(Integer::zero, |(_, multiple)| multiple.numerator_ref().clone())
    };
    let powers = 0..=u32::from(leading.exponent(variable));
    powers.map(whole_coefficient).skip_while(Integer::is_zero).collect()
}

fn small_divisors(whole: &Integer) -> Vec<i64> {
    (1..=LARGEST_PART).filter(|&divisor| residue(whole, divisor) == 0).collect()
}

fn residue(whole: &Integer, modulus: i64) -> i64 {
    (whole % &Integer::new(modulus)).to_i64().unwrap_or(0)
}

/// Horner's scheme for `k^n p(m/k) = sum of c_e m^e k^(n - e)`.
fn may_vanish_at(coefficients: &[i64], m: i64, k: i64) -> bool {
    let mut value = 0;
    let mut power_of_k = 1;
    for coefficient in coefficients.iter().rev() {
        value = (value * m + coefficient * power_of_k) % PRIME;
        power_of_k = power_of_k * k % PRIME;
    }
    value == 0
}
