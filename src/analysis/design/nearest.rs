//! The one basis of a family that is nearest to given functions, in L2.
//!
//! It makes `sum of integral of (N_i - M_i)^2` least. There the error is orthogonal to each direction of the family:
//!
//! ```text
//! sum over i of integral of (N_i - M_i) dN_i/dt_j = 0    for each free amplitude t_j.
//! ```

use super::bases::Bases;
use crate::algebra::linear::{LinearForm, LinearSystem};
use crate::algebra::{Monomial, Number, OpenPolynomial, Polynomial};
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::cell::Cell;
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

impl Bases<'_> {
    /// `targets` has a function for each unknown.
    pub fn nearest_to(mut self, targets: &[Polynomial]) -> Self {
        if self.free_count() == 0 {
            return self;
        }
        let pairs = self.functions().into_iter().zip(targets);
        let errors: Vec<OpenPolynomial> =
            pairs.map(|(function, target)| function.minus(&target.clone().into())).collect();
        make_least(&errors, self.ansatz.draft.cell(), &mut self.system);
        self
    }
}

/// The normal equations are dense, and their numbers grow with their count.
pub(super) fn admit_freedom(count: usize) -> Result<()> {
    if count <= limits::REPAIR_FREEDOM {
        return Ok(());
    }
    let limit = limits::REPAIR_FREEDOM;
    let error =
        Error::new(format!("the wishes leave {count} coefficients free, past the limit of {limit} for a repair"));
    Err(error.hint("take a smaller space, or add a wish, such as a higher degree"))
}

/// Fixes each amplitude of the errors, all of which the system must leave free.
pub(super) fn make_least(errors: &[OpenPolynomial], cell: Cell, system: &mut LinearSystem) {
    let masses = Masses::for_the_terms_of(errors, cell);
    let parts: Vec<(usize, LinearForm)> = errors.par_iter().flat_map(|error| masses.slopes(error)).collect();
    let mut equations: BTreeMap<usize, LinearForm> = BTreeMap::new();
    for (amplitude, part) in parts {
        equations.entry(amplitude).or_insert_with(LinearForm::zero).add_scaled(&Number::one(), &part);
    }
    for equation in equations.values() {
        system.impose(equation);
    }
}

/// The mean of the product of each two monomials.
struct Masses(BTreeMap<Monomial, BTreeMap<Monomial, Number>>);

impl Masses {
    fn for_the_terms_of(functions: &[OpenPolynomial], cell: Cell) -> Self {
        let monomials: BTreeSet<Monomial> = functions.iter().flat_map(|one| one.coefficients().into_keys()).collect();
        let mass = |a: Monomial, b: Monomial| cell.mean(&(&Polynomial::from(a) * &Polynomial::from(b))).value();
        let row = |&a: &Monomial| (a, monomials.iter().map(|&b| (b, mass(a, b))).collect());
        Self(monomials.par_iter().map(row).collect())
    }

    /// For each amplitude of an error: the mean of the error times its direction.
    fn slopes(&self, error: &OpenPolynomial) -> Vec<(usize, LinearForm)> {
        let coefficients = error.coefficients();
        let mut slopes = Vec::new();
        for (amplitude, direction) in error.directions() {
            let mut slope = LinearForm::zero();
            for (monomial, coefficient) in &coefficients {
                slope.add_scaled(&self.mean_of_product(monomial, direction), coefficient);
            }
            slopes.push((amplitude, slope));
        }
        slopes
    }

    fn mean_of_product(&self, monomial: &Monomial, polynomial: &Polynomial) -> Number {
        let row = &self.0[monomial];
        polynomial.terms().map(|(other, coefficient)| coefficient * &row[other]).sum()
    }
}
