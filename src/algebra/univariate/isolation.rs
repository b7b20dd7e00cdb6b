//! The real roots of a polynomial, none missed and none counted twice.
//!
//! The Sturm chain of a square-free p is `p, p', -rem(p, p'), ...`: each member is minus the remainder of the two
//! before it. Let V(x) count the changes of sign along the chain at x. By Sturm's theorem p has `V(a) - V(b)` roots in
//! (a, b]. So an interval is halved until each part holds one root or none, and bisection then closes in on each root.

use super::closed_form::{Root, with_closed_forms};
use super::dense::Univariate;
use crate::algebra::Number;

/// Bisection finds a root to this many bits, relative to its size.
const BITS_OF_A_ROOT: u32 = 80;

impl Univariate {
    /// The distinct real roots, rising. The zero polynomial is taken to have none.
    pub fn real_roots(&self) -> Vec<Root> {
        let Some(bound) = self.bound_on_the_roots() else { return Vec::new() };
        self.roots_in(&-&bound, &bound)
    }

    /// The distinct real roots in a closed interval with rational ends, rising.
    pub fn roots_in(&self, low: &Number, high: &Number) -> Vec<Root> {
        if self.degree() == 0 {
            return Vec::new();
        }
        let square_free = self.square_free_part();
        let mut approximations = Vec::new();
        if square_free.sign_at(low).is_eq() {
            approximations.push(low.clone());
        }
        for interval in SturmChain::of(&square_free).isolate(low, high) {
            approximations.push(square_free.bisect(interval.low.x, interval.high.x));
        }
        with_closed_forms(&square_free, approximations, BITS_OF_A_ROOT)
    }

    /// Cauchy's bound `1 + max |c_i / c_n|`, raised to a power of two so that midpoints stay short.
    fn bound_on_the_roots(&self) -> Option<Number> {
        let leading = self.0.last()?;
        let largest_ratio = self.0.iter().map(|coefficient| (coefficient / leading).abs()).max()?;
        let cauchy_bound = &largest_ratio + &Number::one();
        let mut bound = Number::one();
        while bound < cauchy_bound {
            bound = &bound * &Number::int(2);
        }
        Some(bound)
    }

    /// The one root in (low, high], which is simple.
    fn bisect(&self, mut low: Number, mut high: Number) -> Number {
        let sign_above = self.sign_at(&high);
        if sign_above.is_eq() {
            return high;
        }
        let resolution = Number::int(2).pow(BITS_OF_A_ROOT);
        while &(&high - &low) * &resolution > high.abs() {
            let middle = midpoint(&low, &high);
            let sign = self.sign_at(&middle);
            if sign.is_eq() {
                return middle;
            }
            if sign == sign_above {
                high = middle;
            } else {
                low = middle;
            }
        }
        high
    }
}

struct SturmChain(Vec<Univariate>);

/// The interval (low, high].
struct Interval {
    low: End,
    high: End,
}

#[derive(Clone)]
struct End {
    x: Number,
    /// V(x).
    sign_changes: usize,
}

impl SturmChain {
    fn of(square_free: &Univariate) -> Self {
        let mut members = vec![square_free.clone(), square_free.derivative()];
        while let [.., before, last] = members.as_slice()
            && last.degree() > 0
        {
            members.push(before.remainder(last).normalised().negated());
        }
        Self(members)
    }

    /// An interval for each root in (low, high], rising.
    fn isolate(&self, low: &Number, high: &Number) -> Vec<Interval> {
        let mut isolated = Vec::new();
        let mut pending = vec![Interval { low: self.end_at(low.clone()), high: self.end_at(high.clone()) }];
        while let Some(interval) = pending.pop() {
            let root_count = interval.low.sign_changes - interval.high.sign_changes;
            if root_count == 1 {
                isolated.push(interval);
            } else if root_count > 1 {
                let middle = self.end_at(midpoint(&interval.low.x, &interval.high.x));
                // The lower half goes on top, to be taken first.
                pending.push(Interval { low: middle.clone(), high: interval.high });
                pending.push(Interval { low: interval.low, high: middle });
            }
        }
        isolated
    }

    fn end_at(&self, x: Number) -> End {
        let signs: Vec<_> = self.0.iter().map(|member| member.sign_at(&x)).filter(|sign| sign.is_ne()).collect();
        let sign_changes = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
        End { x, sign_changes }
    }
}

pub(crate) fn midpoint(low: &Number, high: &Number) -> Number {
    &(low + high) * &Number::ratio(1, 2)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{numbers, polynomial};

    fn univariate(text: &str) -> Univariate {
        Univariate::of(&polynomial(text), 0)
    }

    fn closed_forms(roots: Vec<Root>) -> Vec<Number> {
        roots.into_iter().map(|root| root.exact.expect("a closed form")).collect()
    }

    #[test]
    fn a_multiple_root_is_listed_once() {
        let roots = univariate("(x + 2)^3 * x^2 * (3*x - 1)^4").real_roots();
        assert_eq!(closed_forms(roots), numbers("-2, 0, 1/3"));
    }

    #[test]
    fn both_ends_belong_to_the_interval() {
        let quintic = univariate("(x + 1) * x * (2*x - 1) * (x - 1) * (x - 2)");
        assert_eq!(closed_forms(quintic.roots_in(&Number::zero(), &Number::one())), numbers("0, 1/2, 1"));
        assert!(quintic.roots_in(&Number::ratio(1, 100), &Number::ratio(49, 100)).is_empty());
    }

    #[test]
    fn roots_that_floats_cannot_tell_apart_are_separated() {
        let roots = univariate("(x - 1/3) * (x - 1/3 - 1e-20)").real_roots();
        assert_eq!(closed_forms(roots), numbers("1/3, 1/3 + 1e-20"));
        assert!(univariate("(x - 1/3)^2 + 1e-40").real_roots().is_empty());
    }

    #[test]
    fn the_gauss_points_come_in_closed_form() {
        let legendre_3 = univariate("(5*x^3 - 3*x)/2");
        assert_eq!(closed_forms(legendre_3.real_roots()), numbers("-sqrt(3/5), 0, sqrt(3/5)"));
    }

    #[test]
    fn quadratic_factors_are_found_in_a_quartic() {
        let roots = univariate("(x^2 - 2) * (x^2 - x - 1)").real_roots();
        assert_eq!(closed_forms(roots), numbers("-sqrt(2), (1 - sqrt(5))/2, sqrt(2), (1 + sqrt(5))/2"));
    }

    #[test]
    fn a_cube_root_is_given_no_closed_form() {
        let roots = univariate("x^3 - 2").real_roots();
        assert_eq!(roots.len(), 1);
        assert!(roots[0].exact.is_none());
        assert_eq!(roots[0].to_string(), "1.2599210499");
        assert!((&roots[0].near.pow(3) - &Number::int(2)).abs().to_f64() < 1e-23);
    }

    #[test]
    fn some_polynomials_have_no_real_root() {
        for text in ["x^2 + 1", "(x^2 + x + 1)^2", "7", "0"] {
            assert!(univariate(text).real_roots().is_empty(), "{text}");
        }
    }
}
