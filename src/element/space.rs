//! Polynomial spaces, and the basis that is dual to some unknowns in one.

use super::notation::Notation;
use super::precision::Precision;
use super::rounded_span::RoundedSpan;
use super::unknown::{Unknown, measure_all};
use crate::algebra::decimal::relative_error;
use crate::algebra::expand::degree_too_high;
use crate::algebra::linear::{self, Matrix, Span};
use crate::algebra::polynomial::PARAMETERS;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Error, Result, refuse};
use crate::base::limits;
use crate::base::phrases::counted;
use crate::base::printable::shortened;
use crate::cell::Cell;

fn too_large() -> Error {
    Error::new("this space is past the limit of 1,000 unknowns in one element")
}

/// The letter and the digits of `P2`, `Q2` or `S2`, at any degree.
fn letter_and_degree(text: &str) -> Option<(char, &str)> {
    let letter = text.trim().chars().next()?.to_ascii_uppercase();
    let digits = text.trim().strip_prefix(['P', 'Q', 'S', 'p', 'q', 's'])?.trim_start_matches('_');
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some((letter, digits))
}

pub(super) fn is_a_name(text: &str) -> bool {
    letter_and_degree(text).is_some()
}

/// The monomials of `P2`, `Q2` or `S2`; `None` for other text. On a box, Q and S follow its edges.
pub(super) fn named(notation: &Notation, text: &str) -> Result<Option<Vec<Polynomial>>> {
    let cell = notation.cell;
    let Some((letter, digits)) = letter_and_degree(text) else { return Ok(None) };
    let degree: u32 = digits.parse().ok().filter(|&degree| degree <= limits::DEGREE).ok_or_else(degree_too_high)?;
    let mut monomials = Cell::box_of(cell.dimension()).monomials(degree);
    // Serendipity ignores the variables that enter linearly (Arnold and Awanou's superlinear degree).
    let superlinear = |m: &Monomial| m.factors().map(|(_, e)| if e > 1 { u32::from(e) } else { 0 }).sum::<u32>();
    match letter {
        'P' => monomials.retain(|monomial| monomial.degree() <= degree),
        'S' => monomials.retain(|monomial| superlinear(monomial) <= degree),
        _ => {}
    }
    if monomials.len() > limits::ELEMENT_UNKNOWNS {
        return Err(too_large());
    }
    if cell.is_unit_simplex() && monomials.iter().any(|monomial| monomial.degree() > limits::DEGREE) {
        return Err(degree_too_high());
    }
    let members = monomials.into_iter().map(Polynomial::from);
    Ok(Some(match notation.authors_cell.as_ref().filter(|_| cell.is_unit_simplex() && letter != 'P') {
        Some(theirs) => members.map(|monomial| monomial.compose(&theirs.coordinates)).collect(),
        None => members.collect(),
    }))
}

/// The members of a space, less those that depend on earlier ones.
pub(super) struct Members {
    cell: Cell,
    /// Those of the file's rounded numbers.
    digits: Option<u8>,
    span: Span,
    independent: Vec<Polynomial>,
}

impl Members {
    pub fn new(cell: Cell, digits: Option<u8>) -> Self {
        Self { cell, digits, span: Span::default(), independent: Vec::new() }
    }

    /// A member with rounded coefficients is also dropped if it depends on the others as far as its digits go.
    pub fn into_independent(self) -> Vec<Polynomial> {
        let is_rounded = |member: &Polynomial| member.terms().any(|(_, c)| c.trusted_digits().is_some());
        let Some(digits) = self.digits.filter(|_| self.independent.iter().any(is_rounded)) else {
            return self.independent;
        };
        let span = RoundedSpan::new(self.cell, &self.independent, Precision::rounded(digits, relative_error(digits)));
        let members = self.independent.into_iter().enumerate();
        members
            .filter(|(index, _)| span.dependences.iter().all(|(dependent, _)| dependent != index))
            .map(|(_, member)| member)
            .collect()
    }

    pub fn extend(&mut self, members: Vec<Polynomial>) -> Result<()> {
        for member in members {
            if member.degree_in(PARAMETERS) > 0 {
                refuse!(
                    "a parameter may stand in `basis`, but not in `space`: the basis would not be polynomial in it"
                );
            }
            if self.span.insert(&member) {
                self.independent.push(member);
            }
            if self.independent.len() > limits::ELEMENT_UNKNOWNS {
                return Err(too_large());
            }
        }
        Ok(())
    }
}

/// The basis of the span of `members` on which the unknowns give the identity matrix.
pub(super) fn solve(notation: &Notation, members: &[Polynomial], unknowns: &[Unknown]) -> Result<Vec<Polynomial>> {
    let cell = notation.cell;
    let sizes =
        format!("the space has dimension {}, and there are {}", members.len(), counted(unknowns.len(), "unknown"));
    if members.len() < unknowns.len() {
        return Err(
            Error::new(format!("too many unknowns: {sizes}")).hint("add members to the space, or remove unknowns")
        );
    }
    let combination = |weights: &mut dyn Iterator<Item = &Number>| {
        let mut sum = Polynomial::default();
        weights
            .zip(members)
            .filter(|(weight, _)| !weight.is_zero())
            .for_each(|(weight, member)| sum.add_scaled(weight, member));
        sum
    };
    let columns: Matrix = members.iter().map(|member| measure_all(cell, unknowns, &member.clone().into())).collect();
    let matrix: Matrix =
        (0..unknowns.len()).map(|row| columns.iter().map(|column| column[row].clone()).collect()).collect();
    match linear::inverse_or_null_vector(matrix, members.len()) {
        Ok(inverse) => {
            Ok((0..members.len()).map(|unknown| combination(&mut inverse.iter().map(|row| &row[unknown]))).collect())
        }
        Err(null) => {
            let witness = with_plain_coefficients(&notation.polynomial(&combination(&mut null.iter())));
            let shown = shortened(&witness.display(&notation.variable_names()), 2000);
            Err(Error::new(format!("the unknowns do not determine the space: all of them vanish on {shown}"))
                .hint(sizes))
        }
    }
}

/// A multiple with whole coefficients; or, of a rounded polynomial, the one whose largest coefficient is 1.
fn with_plain_coefficients(polynomial: &Polynomial) -> Polynomial {
    let coefficients = || polynomial.terms().map(|(_, coefficient)| coefficient);
    let Some(digits) = coefficients().filter_map(Number::trusted_digits).min() else {
        return polynomial.scaled(&Number::common_denominator(coefficients()));
    };
    let largest = coefficients().map(Number::abs).max().unwrap_or_else(Number::one);
    Precision::rounded(digits, relative_error(digits)).trimmed(&polynomial.scaled(&largest.inverse()))
}
