//! Closed forms for roots that are known approximately.
//!
//! A rational root shows in its continued fraction. Two roots of one quadratic factor `x^2 - s x + p` show in their sum
//! s and their product p, which are rational. These are guesses, and one is kept only if it is exactly a root.

use super::dense::Univariate;
use super::fraction::nearby_fraction;
use crate::algebra::Number;
use std::fmt;

const LARGEST_GUESSED_DENOMINATOR: i64 = 1_000_000;
/// How near a guessed fraction must be, relatively: some tens of units in the last place of a float.
const GUESS_TOLERANCE: f64 = 1e-14;
/// Below this size the tolerance shrinks no further, so that a sum which cancels is guessed to be zero.
const SMALLEST_GUESSED_SIZE: f64 = 1e-6;
/// A closed form may differ from an approximation in so many of its last bits.
const DOUBTFUL_BITS: u32 = 2;

/// A distinct real root.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Root {
    pub value: f64,
    /// The root itself, when it is rational or the root of a quadratic factor.
    pub exact: Option<Number>,
    /// The root, or a rational that agrees with it to 80 bits.
    pub near: Number,
}

impl Root {
    fn new(approximation: Number, exact: Option<Number>) -> Self {
        let near = exact.clone().unwrap_or(approximation);
        Self { value: near.to_f64(), exact, near }
    }
}

impl fmt::Display for Root {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.exact {
            Some(exact) => write!(f, "{exact}"),
            None => write!(f, "{:.10}", self.value),
        }
    }
}

/// The roots of a square-free polynomial, from approximations that are right to so many bits.
pub(super) fn with_closed_forms(polynomial: &Univariate, approximations: Vec<Number>, bits: u32) -> Vec<Root> {
    let judge = GuessJudge { polynomial, resolution: Number::int(2).pow(bits - DOUBTFUL_BITS) };
    let rational_roots: Vec<Option<Number>> = approximations.iter().map(|near| judge.rational_root(near)).collect();

    let mut deflated = polynomial.clone();
    let mut unexplained = Vec::new();
    for (near, rational_root) in approximations.iter().zip(&rational_roots) {
        match rational_root {
            Some(root) => deflated = deflated.quotient(&Univariate(vec![-root, Number::one()])),
            None => unexplained.push(near),
        }
    }
    let guesses = if deflated.degree() <= 2 { roots_by_formula(&deflated) } else { guesses_from_pairs(&unexplained) };

    let mut roots = Vec::new();
    for (near, rational_root) in approximations.into_iter().zip(rational_roots) {
        let exact = rational_root.or_else(|| guesses.iter().find(|guess| judge.is_the_root(guess, &near)).cloned());
        roots.push(Root::new(near, exact));
    }
    roots
}

/// Decides exactly whether a guess is the root that an approximation stands for.
struct GuessJudge<'a> {
    polynomial: &'a Univariate,
    /// The reciprocal of the relative error that an approximation may have.
    resolution: Number,
}

impl GuessJudge<'_> {
    fn is_the_root(&self, guess: &Number, near: &Number) -> bool {
        let is_near = &(guess - near).abs() * &self.resolution <= near.abs();
        is_near && self.polynomial.at(guess).is_zero()
    }

    fn rational_root(&self, near: &Number) -> Option<Number> {
        if self.polynomial.sign_at(near).is_eq() {
            return Some(near.clone());
        }
        guessed_fraction(near).filter(|guess| self.is_the_root(guess, near))
    }
}

/// The roots of `x^2 - s x + p` for each two approximations whose sum s and product p look rational.
fn guesses_from_pairs(approximations: &[&Number]) -> Vec<Number> {
    let mut guesses = Vec::new();
    for (index, &later) in approximations.iter().enumerate() {
        for &earlier in &approximations[..index] {
            let Some(sum) = guessed_fraction(&(later + earlier)) else { continue };
            let Some(product) = guessed_fraction(&(later * earlier)) else { continue };
            guesses.extend(roots_by_formula(&Univariate(vec![product, -&sum, Number::one()])));
        }
    }
    guesses
}

/// The roots of `a x + b` or of `a x^2 + b x + c`, where they are exact numbers.
fn roots_by_formula(polynomial: &Univariate) -> Vec<Number> {
    match polynomial.0.as_slice() {
        [b, a] => vec![-&(b / a)],
        [c, b, a] => {
            let centre = &(b / a) * &Number::ratio(-1, 2);
            let discriminant = &(&centre * &centre) - &(c / a);
            match discriminant.sqrt() {
                Ok(spread) => vec![&centre - &spread, &centre + &spread],
                Err(_) => Vec::new(),
            }
        }
        _ => Vec::new(),
    }
}

fn guessed_fraction(near: &Number) -> Option<Number> {
    let value = near.to_f64();
    let tolerance = GUESS_TOLERANCE * value.abs().max(SMALLEST_GUESSED_SIZE);
    nearby_fraction(value, LARGEST_GUESSED_DENOMINATOR, tolerance)
}
