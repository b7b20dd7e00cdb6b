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

/// An error shows no more characters of a polynomial than this.
const LONGEST_WITNESS: usize = 2000;

/// The basis `N_j` of the span of the members `p_k` that is dual to the unknowns `l_i`: `l_i(N_j)` is the identity.
///
/// With the Vandermonde matrix `V[i][k] = l_i(p_k)`, it is `N_j = sum over k of inverse(V)[k][j] p_k`. If `V` has a
/// null vector instead, that gives a member of the space on which all unknowns vanish, and the error shows it.
pub(super) fn dual_basis(notation: &Notation, members: &[Polynomial], unknowns: &[Unknown]) -> Result<Vec<Polynomial>> {
    let dimension = members.len();
    admit_sizes(dimension, unknowns.len())?;
    match linear::inverse_or_null_vector(vandermonde(notation.cell, members, unknowns), dimension) {
        Ok(inverse) => {
            let dual_function = |j: usize| combination(inverse.iter().map(|row| &row[j]), members);
            Ok((0..dimension).map(dual_function).collect())
        }
        Err(null_vector) => {
            let unseen = combination(null_vector.iter(), members);
            Err(not_unisolvent(notation, &unseen).hint(sizes(dimension, unknowns.len())))
        }
    }
}

pub(super) fn admit_sizes(dimension: usize, unknown_count: usize) -> Result<()> {
    if dimension >= unknown_count {
        return Ok(());
    }
    let error = Error::new(format!("too many unknowns: {}", sizes(dimension, unknown_count)));
    Err(error.hint("add members to the space, or remove unknowns"))
}

pub(super) fn sizes(dimension: usize, unknown_count: usize) -> String {
    format!("the space has dimension {dimension}, and there are {}", counted(unknown_count, "unknown"))
}

/// A row for each unknown and a column for each member.
pub(super) fn vandermonde(cell: Cell, members: &[Polynomial], unknowns: &[Unknown]) -> Matrix {
    let columns: Matrix = members.iter().map(|member| measure_all(cell, unknowns, &member.clone().into())).collect();
    let row = |unknown: usize| columns.iter().map(|column| column[unknown].clone()).collect();
    (0..unknowns.len()).map(row).collect()
}

pub(super) fn combination<'a>(weights: impl Iterator<Item = &'a Number>, members: &[Polynomial]) -> Polynomial {
    let mut sum = Polynomial::default();
    for (weight, member) in weights.zip(members) {
        if !weight.is_zero() {
            sum.add_scaled(weight, member);
        }
    }
    sum
}

/// The error for a member of the space that no unknown sees.
pub(super) fn not_unisolvent(notation: &Notation, unseen: &Polynomial) -> Error {
    let witness = with_plain_coefficients(&notation.polynomial(unseen));
    all_vanish_on(&witness.display(&notation.variable_names()))
}

pub(super) fn all_vanish_on(witness: &str) -> Error {
    let shown = shortened(witness, LONGEST_WITNESS);
    Error::new(format!("the unknowns do not determine the space: all of them vanish on {shown}"))
}

/// A multiple with whole coefficients; or, of a rounded polynomial, the one whose largest coefficient is 1.
fn with_plain_coefficients(polynomial: &Polynomial) -> Polynomial {
    let coefficients = || polynomial.terms().map(|(_, coefficient)| coefficient);
    let Some(digits) = coefficients().filter_map(Number::trusted_digits).min() else {
        return polynomial.scaled(&Number::common_denominator(coefficients()));
    };
    let largest = coefficients().map(Number::abs).max().unwrap_or_else(Number::one);
    precision_of(digits).trimmed(&polynomial.scaled(&largest.inverse()))
}

pub(super) fn precision_of(digits: u8) -> Precision {
    Precision::rounded(digits, relative_error(digits))
}

/// The spaces that a letter and a degree name.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    /// `P`: the total degree is bounded.
    Complete,
    /// `Q`: the degree in each variable is bounded.
    TensorProduct,
    /// `S`: the total degree is bounded, without the variables that enter linearly. This is Arnold and Awanou's
    /// superlinear degree.
    Serendipity,
}

impl Family {
    /// The lowest degree at which the family has this monomial.
    fn degree_of(self, monomial: &Monomial) -> u32 {
        let exponents = monomial.factors().map(|(_, exponent)| u32::from(exponent));
        match self {
            Self::Complete => exponents.sum(),
            Self::TensorProduct => exponents.max().unwrap_or(0),
            Self::Serendipity => exponents.filter(|&exponent| exponent > 1).sum(),
        }
    }
}

/// The family and the digits of a name such as `P2`, `q3` or `S_2`.
fn family_and_digits(text: &str) -> Option<(Family, &str)> {
    let (letter, rest) = text.trim().split_at_checked(1)?;
    let family = match letter {
        "P" | "p" => Family::Complete,
        "Q" | "q" => Family::TensorProduct,
        "S" | "s" => Family::Serendipity,
        _ => return None,
    };
    let digits = rest.trim_start_matches('_');
    let is_a_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_a_number.then_some((family, digits))
}

pub(super) fn is_a_name(text: &str) -> bool {
    family_and_digits(text).is_some()
}

/// The monomials of a space such as `P2`, `Q2` or `S2`; `None` for other text.
pub(super) fn named(notation: &Notation, text: &str) -> Result<Option<Vec<Polynomial>>> {
    let cell = notation.cell;
    let Some((family, digits)) = family_and_digits(text) else { return Ok(None) };
    let degree: u32 = digits.parse().ok().filter(|&degree| degree <= limits::DEGREE).ok_or_else(degree_too_high)?;

    let mut monomials = Cell::box_of(cell.dimension()).monomials(degree);
    monomials.retain(|monomial| family.degree_of(monomial) <= degree);
    if monomials.len() > limits::ELEMENT_UNKNOWNS {
        return Err(too_large());
    }
    if cell.is_unit_simplex() && monomials.iter().any(|monomial| monomial.degree() > limits::DEGREE) {
        return Err(degree_too_high());
    }

    // Q and S depend on the axes. On a box these follow its edges; on a simplex they are the author's.
    let follows_the_authors_axes = cell.is_unit_simplex() && family != Family::Complete;
    let members = monomials.into_iter().map(Polynomial::from);
    Ok(Some(match &notation.authors_cell {
        Some(theirs) if follows_the_authors_axes => members.map(|member| member.compose(&theirs.coordinates)).collect(),
        _ => members.collect(),
    }))
}

fn too_large() -> Error {
    Error::new("this space is past the limit of 1,000 unknowns in one element")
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

    pub fn extend(&mut self, members: Vec<Polynomial>) -> Result<()> {
        for member in members {
            if member.degree_in(PARAMETERS) > 0 {
                refuse!(
                    "a parameter may stand in `basis`, but not in `space`: the basis would not be polynomial in it"
                );
            }
            let enlarges_the_span = self.span.insert(&member);
            if enlarges_the_span {
                self.independent.push(member);
            }
            if self.independent.len() > limits::ELEMENT_UNKNOWNS {
                return Err(too_large());
            }
        }
        Ok(())
    }

    /// A member with rounded coefficients is also dropped if it depends on the others as far as its digits go.
    pub fn into_independent(self) -> Vec<Polynomial> {
        let Some(digits) = self.digits.filter(|_| self.independent.iter().any(has_rounded_coefficients)) else {
            return self.independent;
        };
        let span = RoundedSpan::new(self.cell, &self.independent, precision_of(digits));
        let mut kept = Vec::new();
        for (index, member) in self.independent.into_iter().enumerate() {
            let is_dependent = span.dependences.iter().any(|(dependent, _)| *dependent == index);
            if !is_dependent {
                kept.push(member);
            }
        }
        kept
    }
}

fn has_rounded_coefficients(polynomial: &Polynomial) -> bool {
    polynomial.terms().any(|(_, coefficient)| coefficient.trusted_digits().is_some())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn space(cell: Cell, name: &str) -> Option<Vec<Polynomial>> {
        named(&Notation::ours(cell), name).unwrap()
    }

    /// The nodes of a square, by their whole coordinates.
    fn solve_in_q1(nodes: [[i64; 2]; 4]) -> Result<Vec<Polynomial>> {
        let cell = Cell::Quadrilateral;
        let unknowns = nodes.map(|node| Unknown::node(cell, node.map(Number::int).to_vec()).unwrap());
        dual_basis(&Notation::ours(cell), &space(cell, "Q1").unwrap(), &unknowns)
    }

    #[test]
    fn named_spaces_have_their_known_dimensions() {
        let dimension = |cell, name| space(cell, name).map(|members| members.len());
        assert_eq!(dimension(Cell::Tetrahedron, "P3"), Some(20));
        assert_eq!(dimension(Cell::Hexahedron, "q_2"), Some(27));
        assert_eq!(dimension(Cell::Hexahedron, "S2"), Some(20));
        assert_eq!(dimension(Cell::Quadrilateral, "S4"), Some(17));
        assert_eq!(dimension(Cell::Quadrilateral, "R2"), None);
    }

    #[test]
    fn the_vertices_of_a_square_give_the_bilinear_basis() {
        let basis = solve_in_q1([[-1, -1], [1, -1], [1, 1], [-1, 1]]).unwrap();
        assert_eq!(basis, Cell::Quadrilateral.vertex_functions());
    }

    #[test]
    fn the_midpoints_of_its_edges_do_not_see_the_bilinear_term() {
        let error = solve_in_q1([[0, -1], [1, 0], [0, 1], [-1, 0]]).unwrap_err();
        assert_eq!(error.message(), "the unknowns do not determine the space: all of them vanish on xi*eta");
    }
}
