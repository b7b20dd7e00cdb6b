//! The values of the parameter at which an isoparametric map begins or ceases to be valid.
//!
//! The least value of `det J` on the closed cell moves continuously with the parameter. So the valid members make an
//! open set, and at each of its ends `det J` has a zero that the nearby valid members lack. That zero lies inside some
//! vertex, edge, face or the cell itself, and eliminating the coordinates of that entity finds its parameter.

use super::critical_values::{Answer, Critical};
use super::parameter_line::ParameterLine;
use super::symbolic::Family;
use crate::algebra::polynomial::PARAMETERS;
use crate::algebra::positivity::Positivity;
use crate::algebra::projection::Projector;
use crate::algebra::univariate::Root;
use crate::algebra::{Number, Polynomial};
use crate::analysis::valid_map::{jacobian_determinant, offsets_from_the_centre, positivity};
use crate::base::thresholds::BITS_OF_EQUAL_ROOTS;
use crate::cell::{Cell, Chart};
use crate::element::Function;
use std::collections::BTreeSet;

/// For the isoparametric map, whatever geometry the file names. The elimination's spurious roots are left out.
pub(super) fn of_valid_map(family: &Family<'_>) -> Vec<Critical> {
    let ends = Determinant::of(family).and_then(|determinant| determinant.ends_of_validity());
    ends.unwrap_or_else(|| vec![Critical::UNKNOWN])
}

/// `det J`, in the coordinates and the parameter.
struct Determinant {
    cell: Cell,
    polynomial: Polynomial,
    /// The parameter's variable.
    parameter: usize,
}

impl Determinant {
    fn of(family: &Family<'_>) -> Option<Self> {
        let interpolant = |field: &Function| -> Function {
            let values = family.any_member.exact_basis().measure(field);
            values.iter().zip(family.nodal_functions()).map(|(value, function)| function.scaled(value)).sum()
        };
        let map: Vec<Function> = offsets_from_the_centre(family.cell()).iter().map(interpolant).collect();
        let polynomial = jacobian_determinant(&map)?;
        let parameter = PARAMETERS.clone().find(|&variable| polynomial.degree_along(variable) > 0);
        Some(Self { cell: family.cell(), parameter: parameter.unwrap_or(PARAMETERS.start), polynomial })
    }

    fn ends_of_validity(&self) -> Option<Vec<Critical>> {
        if self.polynomial.degree_along(self.parameter) == 0 {
            return Some(Vec::new());
        }
        let line = ParameterLine::tested(self.candidates()?, |value| self.is_positive(&value, &Number::zero()));
        if !line.is_known {
            return None;
        }
        let mut ends = Vec::new();
        for (cut, holds_beside) in line.cuts.into_iter().zip(line.holds_between.windows(2)) {
            let answer = match (holds_beside, cut.answer) {
                ([false, false], _) | ([true, true], Answer::Holds) => continue,
                ([true, true], Answer::Undecided) if self.is_positive_around(&cut.root) => continue,
                ([true, true], answer) => answer,
                // An open set does not hold its ends.
                _ => Answer::Fails,
            };
            ends.push(answer.at(cut.root));
        }
        Some(ends)
    }

    fn candidates(&self) -> Option<Vec<Critical>> {
        let mut projector = Projector::new();
        let mut polynomials = Vec::new();
        for dimension in 0..=self.cell.dimension() {
            let trace = |entity| Chart::of(self.cell, entity).trace(&self.polynomial);
            let traces: BTreeSet<Polynomial> = self.cell.entities(dimension).map(trace).collect();
            for trace in &traces {
                polynomials.extend(projector.onto(self.parameter, trace, dimension)?);
            }
        }
        Some(polynomials.into_iter().map(|polynomial| Answer::Undecided.at_roots_of(polynomial)).collect())
    }

    fn is_positive(&self, value: &Number, error: &Number) -> Answer {
        let of_the_member = self.polynomial.substitute(&[(self.parameter, Polynomial::constant(value.clone()))]);
        match positivity(self.cell, &of_the_member, error) {
            Positivity::Positive => Answer::Holds,
            Positivity::NotAt(_) => Answer::Fails,
            Positivity::UndecidedNear(_) => Answer::Undecided,
        }
    }

    /// For a root that is known only nearly, as `g`, to within `d`. No coordinate is above 1 in size, so a term
    /// `c g^k ...` is off by at most `|c| ((|g| + d)^k - |g|^k)`.
    fn is_positive_around(&self, root: &Root) -> bool {
        let size = root.near.abs();
        let largest_size = &size + &(&size * &Number::ratio(1, 2).pow(BITS_OF_EQUAL_ROOTS - 1));
        let mut error = Number::zero();
        for (monomial, coefficient) in self.polynomial.terms() {
            let power = u32::from(monomial.exponent(self.parameter));
            error += &(&coefficient.abs() * &(&largest_size.pow(power) - &size.pow(power)));
        }
        self.is_positive(&root.near, &error) == Answer::Holds
    }
}
