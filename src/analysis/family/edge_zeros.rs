//! At which values of the parameter a jump can gain or lose a zero on its edge.
//!
//! The jump is `J(t) = sum of c_k(g) t^k`, for `0 <= t <= 1`. Its zeros move continuously with `g`, so their number
//! changes only where one crosses an end of the edge, or where two meet. Two meet where `J` and `J'` gain a common
//! factor, and there a leading coefficient vanishes in Euclid's sequence of their remainders.

use super::elimination::common_divisor;
use crate::algebra::univariate::Univariate;

/// A polynomial in `t`, by rising power. Each coefficient is a polynomial in the parameter.
type InPowersOfT = Vec<Univariate>;

/// Polynomials in the parameter, among whose roots are all such values. It takes `[J(t), J(1 - t)]` and `J'(t)`.
pub(super) fn where_the_count_can_change(from_each_end: [InPowersOfT; 2], derivative: InPowersOfT) -> Vec<Univariate> {
    let mut critical = Vec::new();
    for jump in &from_each_end {
        // Not c_0, since a jump may be zero at an end for all g. Another zero arrives when the next coefficient vanishes.
        let lowest_coefficient = jump.iter().find(|coefficient| !coefficient.is_zero());
        critical.extend(lowest_coefficient.cloned());
    }
    let [jump, _from_far_end] = from_each_end;
    critical.extend(leading_coefficients_of_remainders(jump, derivative));
    critical
}

fn leading_coefficients_of_remainders(mut dividend: InPowersOfT, mut divisor: InPowersOfT) -> Vec<Univariate> {
    let mut leading_coefficients = Vec::new();
    loop {
        while divisor.last().is_some_and(Univariate::is_zero) {
            divisor.pop();
        }
        let Some(leading) = divisor.last() else { return leading_coefficients };
        leading_coefficients.push(leading.clone());

        remove_common_factor(&mut divisor);
        let remainder = pseudo_remainder(dividend, &divisor);
        dividend = divisor;
        divisor = remainder;
    }
}

/// This keeps the degrees in the parameter low. It loses no root, since the factor divides the leading coefficient.
fn remove_common_factor(coefficients: &mut [Univariate]) {
    let factor = common_divisor(coefficients);
    for coefficient in coefficients {
        let (quotient, _zero) = coefficient.divide(&factor);
        *coefficient = quotient;
    }
}

/// The remainder of `A` by `B`, but for a factor, found without dividing. With the leading coefficients `a` and `b`,
/// each step puts `a t^shift B - b A` for `A`, which cancels its highest power.
fn pseudo_remainder(mut dividend: InPowersOfT, divisor: &[Univariate]) -> InPowersOfT {
    let b = &divisor[divisor.len() - 1];
    while dividend.len() >= divisor.len() {
        let shift = dividend.len() - divisor.len();
        let a = dividend.pop().unwrap_or_default();
        for (power, coefficient) in dividend.iter_mut().enumerate() {
            let from_divisor = if power >= shift { a.times(&divisor[power - shift]) } else { Univariate::default() };
            *coefficient = from_divisor.less_product(coefficient, b);
        }
    }
    dividend
}

#[cfg(test)]
mod tests {
    use super::super::elimination::tests::{polynomial, roots};
    use super::*;

    fn in_t(coefficients: &[&[i64]]) -> InPowersOfT {
        coefficients.iter().map(|coefficient| polynomial(coefficient)).collect()
    }

    #[test]
    fn a_parabola_changes_at_the_ends_and_at_its_double_zero() {
        // t^2 - t + g is zero at both ends for g = 0, and its discriminant is 1 - 4g.
        let jump = in_t(&[&[0, 1], &[-1], &[1]]);
        let critical = where_the_count_can_change([jump.clone(), jump], in_t(&[&[-1], &[2]]));
        assert_eq!(roots(&critical), ["0", "1/4"]);
    }

    #[test]
    fn a_zero_that_stays_at_an_end_hides_no_other() {
        // t(t - g) has its second zero on the edge for 0 <= g <= 1.
        let jump = in_t(&[&[], &[0, -1], &[1]]);
        let from_far_end = in_t(&[&[1, -1], &[-2, 1], &[1]]);
        let critical = where_the_count_can_change([jump, from_far_end], in_t(&[&[0, -1], &[2]]));
        assert_eq!(roots(&critical), ["0", "1"]);
    }
}
