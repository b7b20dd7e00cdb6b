//! The values of a parameter at which a polynomial's real zeros can appear or vanish.
//!
//! The variables are eliminated one by one. The roots in one variable move continuously with the others, except where
//! a leading coefficient, a discriminant or the resultant of two factors vanishes. Where a leading coefficient depends
//! on a variable that is still to be eliminated, the trailing one is needed too. This is Lazard's projection, for
//! cylindrical algebraic decomposition. Repeated and common factors are divided out, so no resultant is zero throughout.

use super::Polynomial;
use super::nested::{Arithmetic, Nested, Resultant};
use super::univariate::Univariate;

/// In products of short numbers: a few seconds' worth.
const MOST_WORK: u64 = 25_000_000;
/// Past this degree it takes too long to find the roots of a result.
const HIGHEST_DEGREE: usize = 64;

/// Eliminates variables, with one allowance of work for all that it is asked.
pub(crate) struct Projector {
    arithmetic: Arithmetic,
}

impl Projector {
    pub fn new() -> Self {
        Self { arithmetic: Arithmetic::with_allowance(MOST_WORK) }
    }

    /// Polynomials in the parameter. Between their roots, each real zero in the first `dimension` variables lies on a
    /// continuous path of zeros, one for each value of the parameter. `None` if the work runs out.
    pub fn onto(&mut self, parameter: usize, polynomial: &Polynomial, dimension: usize) -> Option<Vec<Univariate>> {
        let mut variables: Vec<usize> = (0..dimension).collect();
        variables.sort_by_key(|&variable| polynomial.degree_along(variable));
        variables.push(parameter);

        let mut polynomials = vec![Nested::of(polynomial, &variables)];
        for variables_left in (0..dimension).rev() {
            polynomials = self.without_the_first_variable(&polynomials, variables_left)?;
        }
        let mut in_the_parameter = Vec::new();
        for polynomial in polynomials.iter().flat_map(Nested::with_the_variable_split_off) {
            let (square_free, _) = self.square_free_with_discriminant(polynomial)?;
            if square_free.degree() > HIGHEST_DEGREE {
                return None;
            }
            in_the_parameter.push(square_free.to_univariate());
        }
        Some(in_the_parameter)
    }

    /// `variables_left` does not count the parameter.
    fn without_the_first_variable(&mut self, polynomials: &[Nested], variables_left: usize) -> Option<Vec<Nested>> {
        let mut projected = Vec::new();
        let mut coprime_factors: Vec<Nested> = Vec::new();
        for polynomial in polynomials.iter().flat_map(Nested::with_the_variable_split_off) {
            let content = self.arithmetic.content(&polynomial)?;
            let primitive = self.arithmetic.each_divided(&polynomial, &content)?;
            projected.push(content);
            if primitive.degree() == 0 {
                continue;
            }
            let (mut factor, discriminant) = self.square_free_with_discriminant(primitive)?;
            projected.push(discriminant);
            projected.push(factor.leading().clone());
            if factor.leading().depends_on_the_first(variables_left) {
                projected.push(factor.trailing().clone());
            }
            for earlier in &coprime_factors {
                projected.push(self.resultant_without_common_factor(&mut factor, earlier)?);
            }
            if factor.degree() > 0 {
                coprime_factors.push(factor);
            }
        }
        let mut distinct = Vec::new();
        for polynomial in projected.iter().map(Nested::normalised) {
            if !polynomial.is_constant() && !distinct.contains(&polynomial) {
                distinct.push(polynomial);
            }
        }
        Some(distinct)
    }

    /// The polynomial with each factor once, and a multiple of its discriminant's factors.
    fn square_free_with_discriminant(&mut self, polynomial: Nested) -> Option<(Nested, Nested)> {
        let mut factor = polynomial.normalised();
        while factor.degree() > 0 {
            match self.arithmetic.resultant(&factor, &factor.derivative())? {
                Resultant::CommonFactor(repeated) => {
                    factor = self.arithmetic.quotient(&factor, &repeated)?.normalised()
                }
                Resultant::NotZero(resultant) => {
                    let discriminant = self.arithmetic.quotient(&resultant, factor.leading())?;
                    return Some((factor, discriminant));
                }
            }
        }
        Some((factor, Nested::one()))
    }

    /// First takes out of `factor` what it shares with `earlier`, which has been projected already.
    fn resultant_without_common_factor(&mut self, factor: &mut Nested, earlier: &Nested) -> Option<Nested> {
        while factor.degree() > 0 {
            match self.arithmetic.resultant(factor, earlier)? {
                Resultant::CommonFactor(common) => *factor = self.arithmetic.quotient(factor, &common)?,
                Resultant::NotZero(resultant) => return Some(resultant),
            }
        }
        Some(Nested::one())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::polynomial;

    /// For a polynomial in x and y, with z as the parameter.
    fn has_the_root(text: &str, root: &str) -> bool {
        let projected = Projector::new().onto(2, &polynomial(text), 2).unwrap();
        projected.iter().any(|polynomial| polynomial.at(&root.parse().unwrap()).is_zero())
    }

    #[test]
    fn a_circle_is_born_where_its_radius_is_zero() {
        let circle = "((x - 1)^2 + (y - x)^2 + 7 - 3*z)";
        assert!(has_the_root(circle, "7/3"));
        assert!(!has_the_root(circle, "2"));
        assert!(has_the_root(&format!("{circle}^2 * (x*y - z)^3 * (x - 2)^2 * y"), "7/3"));
    }

    #[test]
    fn a_factor_without_some_variable_is_not_lost() {
        assert!(has_the_root("(x^2 + 5 - z) * (y^2 + z - 3) * (z - 9)", "5"));
        assert!(has_the_root("(x^2 + 5 - z) * (y^2 + z - 3) * (z - 9)", "3"));
        assert!(has_the_root("(x^2 + 5 - z) * (y^2 + z - 3) * (z - 9)", "9"));
    }
}
