//! The span of some polynomials.

use crate::algebra::{Monomial, Polynomial};
use std::collections::{BTreeMap, BTreeSet};

/// A basis in echelon form: each member has a leading monomial of its own, with the coefficient 1.
///
/// The leading monomial of any combination is then that of a member. So a polynomial lies in the span just if
/// cancelling its leading term, again and again, leaves zero.
#[derive(Clone, Default)]
pub(crate) struct Span {
    by_leading_monomial: BTreeMap<Monomial, Polynomial>,
}

impl Span {
    pub fn of<'a>(polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Self {
        let mut span = Self::default();
        for polynomial in polynomials {
            span.insert(polynomial);
        }
        span
    }

    /// The span of polynomials known to be independent: with as many monomials as members, it is theirs.
    pub fn of_independent(polynomials: &[&Polynomial]) -> Self {
        let terms = polynomials.iter().flat_map(|polynomial| polynomial.terms());
        let monomials: BTreeSet<Monomial> = terms.map(|(monomial, _)| *monomial).collect();
        if monomials.len() != polynomials.len() {
            return Self::of(polynomials.iter().copied());
        }
        Self { by_leading_monomial: monomials.into_iter().map(|monomial| (monomial, monomial.into())).collect() }
    }

    pub fn dimension(&self) -> usize {
        self.by_leading_monomial.len()
    }

    pub fn members(&self) -> impl Iterator<Item = &Polynomial> {
        self.by_leading_monomial.values()
    }

    pub fn contains(&self, polynomial: &Polynomial) -> bool {
        self.reduce(polynomial).is_zero()
    }

    /// Adds a polynomial, and says whether the span grew.
    pub fn insert(&mut self, polynomial: &Polynomial) -> bool {
        let rest = self.reduce(polynomial);
        let Some((leading, coefficient)) = rest.leading_term() else { return false };
        self.by_leading_monomial.insert(*leading, rest.scaled(&coefficient.inverse()));
        true
    }

    /// The polynomial less a member, such that it has none of the leading monomials. That is linear in the polynomial,
    /// and zero just on the span.
    pub fn remainder(&self, polynomial: &Polynomial) -> Polynomial {
        let mut rest = polynomial.clone();
        for (leading, member) in self.by_leading_monomial.iter().rev() {
            rest.add_scaled(&-&rest.coefficient(leading), member);
        }
        rest
    }

    /// What is left once no member can cancel the leading term.
    fn reduce(&self, polynomial: &Polynomial) -> Polynomial {
        let mut rest = polynomial.clone();
        while let Some((leading, coefficient)) = rest.leading_term()
            && let Some(member) = self.by_leading_monomial.get(leading)
        {
            rest.add_scaled(&-coefficient, member);
        }
        rest
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::polynomial;

    #[test]
    fn a_dependent_member_adds_nothing() {
        let span = Span::of(&["x + y", "y + 1", "x - 1"].map(polynomial));
        assert_eq!(span.dimension(), 2);
        assert!(span.contains(&polynomial("x + 2*y + 1")));
        assert!(!span.contains(&polynomial("x")));
    }
}
