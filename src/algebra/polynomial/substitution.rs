//! Putting polynomials for variables.

use super::monomial::Monomial;
use super::sparse::Polynomial;
use crate::algebra::number::Number;

type Terms = Vec<(Monomial, Number)>;

impl Polynomial {
    /// Puts each given polynomial for its variable, all at once.
    pub fn substitute(&self, images: &[(usize, Self)]) -> Self {
        // Whole coefficients spare a greatest common divisor at every step.
        let scale = self.common_denominator();
        let whole_terms = self.terms().map(|(monomial, coefficient)| (*monomial, &scale * coefficient)).collect();
        horner(whole_terms, images).scaled(&scale.inverse())
    }

    /// Puts `images` for the first variables, in order.
    pub fn compose(&self, images: &[Self]) -> Self {
        let numbered: Vec<(usize, Self)> = images.iter().cloned().enumerate().collect();
        self.substitute(&numbered)
    }
}

/// Horner's scheme, `c0 + x (c1 + x (c2 + ...))`, in the first substituted variable x. The coefficients c are
/// polynomials in the other variables, and are treated likewise.
/// An image is never searched for variables, so a swap is safe.
fn horner(terms: Terms, images: &[(usize, Polynomial)]) -> Polynomial {
    let Some(((variable, image), other_images)) = images.split_first() else {
        return terms.into_iter().collect();
    };
    let mut sum = Polynomial::zero();
    for coefficient in coefficients_by_power(terms, *variable).into_iter().rev() {
        sum = &sum * image;
        sum.extend(horner(coefficient, other_images).0);
    }
    sum
}

fn coefficients_by_power(terms: Terms, variable: usize) -> Vec<Terms> {
    let mut coefficients: Vec<Terms> = Vec::new();
    for (monomial, coefficient) in terms {
        let power = usize::from(monomial.exponent(variable));
        if coefficients.len() <= power {
            coefficients.resize_with(power + 1, Vec::new);
        }
        coefficients[power].push((monomial.with(variable, 0), coefficient));
    }
    coefficients
}

#[cfg(test)]
mod tests {
    use crate::algebra::testing::polynomial;

    #[test]
    fn all_variables_are_replaced_at_once() {
        let images = [polynomial("y"), polynomial("x + 1")];
        assert_eq!(polynomial("x*y^2/3 + z").compose(&images), polynomial("(x^2*y + 2*x*y + y)/3 + z"));
    }
}
