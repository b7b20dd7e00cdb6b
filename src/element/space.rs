//! Polynomial spaces, and the basis that is dual to some unknowns in one.

use super::Unknown;
use super::unknown::measure_all;
use crate::algebra::expand::degree_too_high;
use crate::algebra::linear::{self, Matrix, Span};
use crate::algebra::polynomial::{PARAMETERS, VARIABLE_NAMES};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Error, Result, refuse};
use crate::base::limits;
use crate::base::words::{counted, shortened};
use crate::cell::Cell;

fn too_large() -> Error {
    Error::new("this space is past the limit of 1,000 unknowns in one element")
}

/// The monomials of `P2`, `Q2` or `S2`, at any degree; `None` for other text.
pub(super) fn named(cell: Cell, text: &str) -> Result<Option<Vec<Polynomial>>> {
    let text = text.trim().to_ascii_uppercase();
    let Some(digits) = text.strip_prefix(['P', 'Q', 'S']).map(|rest| rest.trim_start_matches('_')) else {
        return Ok(None);
    };
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(None);
    }
    let degree: u32 = digits.parse().ok().filter(|&degree| degree <= limits::DEGREE).ok_or_else(degree_too_high)?;
    let mut monomials = Cell::box_of(cell.dimension()).monomials(degree);
    // Serendipity ignores the variables that enter linearly (Arnold and Awanou's superlinear degree).
    let superlinear = |m: &Monomial| m.factors().map(|(_, e)| if e > 1 { u32::from(e) } else { 0 }).sum::<u32>();
    match text.as_bytes()[0] {
        b'P' => monomials.retain(|monomial| monomial.degree() <= degree),
        b'S' => monomials.retain(|monomial| superlinear(monomial) <= degree),
        _ => {}
    }
    if monomials.len() > limits::ELEMENT_UNKNOWNS {
        return Err(too_large());
    }
    if cell.is_unit_simplex() && monomials.iter().any(|monomial| monomial.degree() > limits::DEGREE) {
        return Err(degree_too_high());
    }
    Ok(Some(monomials.into_iter().map(Polynomial::from).collect()))
}

/// The members of a space, less those that depend on earlier ones.
#[derive(Default)]
pub(super) struct Members {
    span: Span,
    pub independent: Vec<Polynomial>,
}

impl Members {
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
pub(super) fn solve(cell: Cell, members: &[Polynomial], unknowns: &[Unknown]) -> Result<Vec<Polynomial>> {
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
    let columns: Matrix = members.iter().map(|member| measure_all(cell, unknowns, member)).collect();
    let matrix: Matrix =
        (0..unknowns.len()).map(|row| columns.iter().map(|column| column[row].clone()).collect()).collect();
    match linear::inverse_or_null_vector(matrix, members.len()) {
        Ok(inverse) => {
            Ok((0..members.len()).map(|unknown| combination(&mut inverse.iter().map(|row| &row[unknown]))).collect())
        }
        Err(null) => {
            let witness = combination(&mut null.iter());
            let witness =
                witness.scaled(&Number::common_denominator(witness.terms().map(|(_, coefficient)| coefficient)));
            let shown = shortened(&witness.display(&VARIABLE_NAMES), 2000);
            Err(Error::new(format!("the unknowns do not determine the space: all of them vanish on {shown}"))
                .hint(sizes))
        }
    }
}
