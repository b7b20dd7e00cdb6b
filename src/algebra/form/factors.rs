//! A polynomial as a number, times linear factors, times what is left. It serves the reader, and decides no verdict.

use super::roots::likely_factors;
use super::tree::Form;
use crate::algebra::number::IntoNumber;
use crate::algebra::polynomial::{COORDINATES, PARAMETERS};
use crate::algebra::{Monomial, Number, Polynomial};

/// Past these sizes a polynomial is left as it is.
const MOST_TERMS: usize = 300;
const MOST_BITS: u64 = 512;

/// The polynomial is `rest` times the powers of the `lines`, most of which are linear.
#[derive(Clone)]
pub(crate) struct Factors {
    lines: Vec<(Polynomial, u32)>,
    pub rest: Polynomial,
}

impl Factors {
    /// With nothing taken out yet. `None` for a constant, and for a polynomial that is rounded or too large.
    pub fn begin(polynomial: &Polynomial) -> Option<Self> {
        let is_simple = |number: &Number| number.trusted_digits().is_none() && number.bits() <= MOST_BITS;
        let is_small = polynomial.terms().len() <= MOST_TERMS && polynomial.terms().all(|(_, c)| is_simple(c));
        (is_small && polynomial.degree() > 0).then(|| Self { lines: Vec::new(), rest: polynomial.clone() })
    }

    /// Takes out the common monomial, and the factors with a simple rational root in one variable.
    pub fn take_out_roots(&mut self) {
        for variable in self.variables() {
            self.take_out(Polynomial::variable(variable));
            for line in likely_factors(&self.rest, variable) {
                // 1 - xi and 1 - 2t, but 2 L1 - 1.
                let turns = COORDINATES.contains(&variable) && line.value().sign().is_lt();
                self.take_out(if turns { -&line } else { line });
            }
        }
    }

    /// Takes out the differences and the sums of two variables, such as `L1 - L2`.
    pub fn take_out_diagonals(&mut self) {
        let variables = self.variables();
        for (index, &first) in variables.iter().enumerate() {
            for &second in &variables[index + 1..] {
                let [first, second] = [first, second].map(Polynomial::variable);
                self.take_out(&first - &second);
                self.take_out(&first + &second);
            }
        }
    }

    /// Takes out a factor in one coordinate alone, as in `(1 - 5 xi^2)*(1 - 5 eta^2)`.
    fn take_out_separable(&mut self) {
        for axis in COORDINATES {
            let Some((leading, _)) = self.rest.leading_term() else { return };
            let others = leading.with(axis, 0);
            let terms = self.rest.terms().filter(|(monomial, _)| monomial.with(axis, 0) == others);
            let slice: Polynomial =
                terms.map(|(monomial, c)| (Monomial::ONE.with(axis, monomial.exponent(axis)), c.clone())).collect();
            if slice.degree() > 0 && others != Monomial::ONE {
                let primitive = slice.scaled(&content(&slice).inverse());
                self.take_out(if primitive.value().sign().is_lt() { -&primitive } else { primitive });
            }
        }
    }

    fn variables(&self) -> Vec<usize> {
        (0..PARAMETERS.end).filter(|&variable| self.rest.degree_along(variable) > 0).collect()
    }

    fn take_out(&mut self, line: Polynomial) {
        let mut power = 0;
        while let Some(quotient) = self.rest.divided_by(&line) {
            self.rest = quotient;
            power += 1;
        }
        if power > 0 {
            self.lines.push((line, power));
        }
    }

    /// The number, then lone variables, then the other lines, then the rest.
    pub fn form(&self) -> Form {
        let content = content(&self.rest);
        let rest = Form::multiplied_out(&self.rest.scaled(&content.inverse()));
        let mut lines: Vec<Form> = self.lines.iter().map(|(line, power)| line_form(line).power(*power)).collect();
        lines.sort_by_key(|line| {
            let variables = line.variables();
            let is_bracketed = line.has_a_sum();
            (is_bracketed, variables.len(), variables)
        });
        Form::product([Form::number(content)].into_iter().chain(lines).chain([rest]))
    }
}

impl Form {
    /// A polynomial in its factors, unless those are clearly longer.
    pub fn factored(polynomial: &Polynomial) -> Self {
        let plain = Self::multiplied_out(polynomial);
        let Some(mut factors) = Factors::begin(polynomial) else { return plain };
        // Nothing is gained in 1/12 - g.
        if polynomial.degree() == 1 && polynomial.terms().len() <= 2 {
            return plain;
        }
        factors.take_out_roots();
        factors.take_out_diagonals();
        factors.take_out_separable();
        let factored = factors.form();
        let has_only_lost_a_sign = matches!(&factored, Self::Negated(form) if matches!(**form, Self::Sum(_)));
        if has_only_lost_a_sign || factored.is_clearly_longer_than(&plain) { plain } else { factored }
    }

    pub fn is_clearly_longer_than(&self, other: &Self) -> bool {
        2 * self.length() > 3 * other.length() + 4
    }

    fn has_a_sum(&self) -> bool {
        matches!(self, Self::Sum(_)) || self.parts().into_iter().any(Self::has_a_sum)
    }
}

fn line_form(line: &Polynomial) -> Form {
    if line.degree_in(COORDINATES) > 0 { Form::rising(line) } else { Form::multiplied_out(line) }
}

/// What leaves whole coefficients without a common divisor, the first of them positive.
fn content(polynomial: &Polynomial) -> Number {
    let first = polynomial.ordered_terms()[0].1;
    let divides_out = |unit: &Number| polynomial.terms().all(|(_, c)| (c / unit).as_rational().is_some());
    // The reciprocal of a long sum of roots takes time.
    let unit = match first.terms().next() {
        Some((_, fraction)) if first.terms().count() > 2 || !divides_out(first) => fraction.clone().into_number(),
        _ => first.clone(),
    };
    &unit / &polynomial.scaled(&unit.inverse()).common_denominator()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::polynomial;
    use crate::base::pseudo_random::index_below;

    fn factors_of(text: &str) -> Vec<Polynomial> {
        let form = Form::factored(&polynomial(text));
        let Form::Product(factors) = form else { panic!("{form:?} is no product") };
        factors.iter().map(Form::polynomial).collect()
    }

    #[test]
    fn known_factors_are_found() {
        assert_eq!(factors_of("3*x^3 - 9/2*x^2 + 3/2*x"), ["3/2", "x", "1 - x", "1 - 2*x"].map(polynomial));
        assert_eq!(factors_of("sqrt(3)*(x^2*y - y^3)"), ["sqrt(3)", "y", "x - y", "x + y"].map(polynomial));
        assert_eq!(factors_of("(1 + y)^2*(x^2 + y + 1)/4"), ["1/4", "(1 + y)^2", "x^2 + y + 1"].map(polynomial));
        assert_eq!(factors_of("(1 - 5*x^2)*(5*y^2 + 1)"), ["1 - 5*x^2", "5*y^2 + 1"].map(polynomial));
    }

    #[test]
    fn all_roots_of_degree_forty_are_found() {
        let product: Polynomial = (1..=40).map(|m| polynomial(&format!("41*x - {m}"))).product();
        let Form::Product(factors) = Form::factored(&product) else { panic!("it is no product") };
        assert_eq!(factors.len(), 40);
    }

    #[test]
    fn what_is_rounded_or_would_grow_stays_a_sum() {
        assert!(matches!(Form::factored(&polynomial("x^2 - x").trusted_to(8)), Form::Sum(_)));
        assert!(matches!(Form::factored(&polynomial("x^9 - 1")), Form::Sum(_)));
    }

    #[test]
    fn the_factors_multiply_back_to_the_polynomial() {
        let pool = [
            "x",
            "y",
            "1 - x",
            "2*y + 3",
            "x - y",
            "y + z",
            "-3/7",
            "sqrt(2)",
            "1 + sqrt(5)",
            "x - sqrt(3)",
            "5*z - 1",
            "x^2 + y*z - 1/3",
            "x + y + z - 1",
        ];
        let mut products = 0;
        for seed in 0..300 {
            let pick = |draw: usize| polynomial(pool[index_below(pool.len(), 8 * seed + draw)]);
            let product: Polynomial = (0..=seed % 6).map(pick).product();
            let given = if seed % 5 == 0 { &product + &pick(7) } else { product };
            let form = Form::factored(&given);
            assert_eq!(form.polynomial(), given, "seed {seed}");
            products += usize::from(matches!(form, Form::Product(_)));
        }
        assert!(products > 80);
    }
}
