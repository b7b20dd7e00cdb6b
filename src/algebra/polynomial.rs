//! Sparse polynomials with exact coefficients.

use super::number::{Number, sign_text};
use crate::base::limits;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::ops::{Add, Mul, Neg, Range, Sub};

/// Variables are numbered: the coordinates, then L1 to L8, then an element's parameters.
pub(crate) const COORDINATES: Range<usize> = 0..3;
pub(crate) const BARYCENTRIC: Range<usize> = 3..11;
pub(crate) const PARAMETERS: Range<usize> = 11..11 + limits::PARAMETERS;
pub(crate) const VARIABLE_NAMES: [&str; 11] = ["xi", "eta", "zeta", "L1", "L2", "L3", "L4", "L5", "L6", "L7", "L8"];

/// The exponent of each variable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Monomial(pub [u8; PARAMETERS.end + 1]);

impl Monomial {
    pub fn of(exponents: &[u8]) -> Self {
        let mut monomial = Self::default();
        monomial.0[..exponents.len()].copy_from_slice(exponents);
        monomial
    }

    pub fn with(mut self, variable: usize, exponent: u8) -> Self {
        self.0[variable] = exponent;
        self
    }

    pub fn degree_in(&self, variables: Range<usize>) -> u32 {
        self.0[variables].iter().map(|&exponent| u32::from(exponent)).sum()
    }

    pub fn degree(&self) -> u32 {
        self.degree_in(0..self.0.len())
    }

    /// Each variable that occurs, with its exponent.
    pub fn factors(&self) -> impl Iterator<Item = (usize, u8)> + '_ {
        self.0.iter().copied().enumerate().filter(|&(_, exponent)| exponent > 0)
    }

    /// The monomials of one degree in the first `variables` variables, highest power of the first one first.
    pub fn all_of_degree(variables: usize, degree: u32) -> Vec<Self> {
        if variables == 0 {
            return if degree == 0 { vec![Self::default()] } else { Vec::new() };
        }
        let with_last = |last| {
            Self::all_of_degree(variables - 1, degree - last)
                .into_iter()
                .map(move |m| m.with(variables - 1, last as u8))
        };
        (0..=degree).flat_map(with_last).collect()
    }

    pub fn all_up_to(variables: usize, degree: u32) -> Vec<Self> {
        (0..=degree).flat_map(|degree| Self::all_of_degree(variables, degree)).collect()
    }

    /// Its value at a point, if it has no variables but the coordinates.
    pub fn float_value(&self, point: [f64; 3]) -> f64 {
        (0..3).map(|axis| point[axis].powi(self.0[axis].into())).product()
    }

    pub fn display(&self, names: &[&str]) -> String {
        let power = |(variable, exponent): (usize, u8)| match exponent {
            1 => names[variable].to_owned(),
            _ => format!("{}^{exponent}", names[variable]),
        };
        let text = self.factors().map(power).collect::<Vec<_>>().join("*");
        if text.is_empty() { "1".to_owned() } else { text }
    }
}

/// A polynomial. No stored coefficient is zero, so `==` is equality in independent variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Polynomial(BTreeMap<Monomial, Number>);

impl Polynomial {
    pub fn term(monomial: Monomial, coefficient: Number) -> Self {
        Self::from_iter([(monomial, coefficient)])
    }

    pub fn constant(value: Number) -> Self {
        Self::term(Monomial::default(), value)
    }

    pub fn one() -> Self {
        Self::constant(Number::one())
    }

    pub fn variable(variable: usize) -> Self {
        Monomial::default().with(variable, 1).into()
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Monomial, &Number)> + ExactSizeIterator {
        self.0.iter()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Number {
        self.0.get(monomial).cloned().unwrap_or_else(Number::zero)
    }

    pub fn as_constant(&self) -> Option<Number> {
        self.0.keys().all(|monomial| *monomial == Monomial::default()).then(|| self.coefficient(&Monomial::default()))
    }

    pub fn degree(&self) -> u32 {
        self.0.keys().map(Monomial::degree).max().unwrap_or(0)
    }

    pub fn degree_in(&self, variables: Range<usize>) -> u32 {
        self.0.keys().map(|monomial| monomial.degree_in(variables.clone())).max().unwrap_or(0)
    }

    pub fn add_term(&mut self, monomial: Monomial, coefficient: Number) {
        match self.0.entry(monomial) {
            Entry::Vacant(slot) if !coefficient.is_zero() => drop(slot.insert(coefficient)),
            Entry::Vacant(_) => {}
            Entry::Occupied(mut slot) => {
                *slot.get_mut() += &coefficient;
                if slot.get().is_zero() {
                    slot.remove();
                }
            }
        }
    }

    pub fn add_scaled(&mut self, factor: &Number, other: &Self) {
        for (monomial, coefficient) in other.terms() {
            self.add_term(*monomial, factor * coefficient);
        }
    }

    pub fn scaled(&self, factor: &Number) -> Self {
        if factor.is_zero() {
            return Self::default();
        }
        Self(self.terms().map(|(monomial, coefficient)| (*monomial, factor * coefficient)).collect())
    }

    pub fn map_coefficients(&self, change: impl Fn(&Number) -> Number) -> Self {
        self.terms().map(|(monomial, coefficient)| (*monomial, change(coefficient))).collect()
    }

    /// The same polynomial, with its coefficients known to come from numbers that were rounded to so many digits.
    pub fn trusted_to(&self, digits: u8) -> Self {
        self.map_coefficients(|coefficient| coefficient.clone().trusted_to(digits))
    }

    pub fn pow(&self, exponent: u32) -> Self {
        (0..exponent).fold(Self::one(), |power, _| &power * self)
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let lowered = |(m, c): (&Monomial, &Number)| {
            (m.with(variable, m.0[variable] - 1), c * &Number::int(m.0[variable].into()))
        };
        self.terms().filter(|(monomial, _)| monomial.0[variable] > 0).map(lowered).collect()
    }

    /// The quotient by a non-zero polynomial, if it leaves no remainder.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        let (leading, scale) = divisor.terms().next_back()?;
        let (mut rest, mut quotient) = (self.clone(), Self::default());
        while let Some((monomial, coefficient)) = rest.0.last_key_value() {
            let lowered = leading.factors().try_fold(*monomial, |m, (v, e)| Some(m.with(v, m.0[v].checked_sub(e)?)))?;
            let term = Self::term(lowered, coefficient / scale);
            rest = &rest - &(&term * divisor);
            quotient.extend(term.0);
        }
        Some(quotient)
    }

    /// Puts each given polynomial for its variable, all at once.
    pub fn substitute(&self, images: &[(usize, Self)]) -> Self {
        // Whole coefficients spare a greatest common divisor at every step.
        let scale = Number::common_denominator(self.0.values());
        let terms = self.terms().map(|(monomial, coefficient)| (*monomial, &scale * coefficient)).collect();
        horner(terms, images).scaled(&scale.inverse())
    }

    /// Puts `images` for the first variables, in order.
    pub fn compose(&self, images: &[Self]) -> Self {
        self.substitute(&images.iter().cloned().enumerate().collect::<Vec<_>>())
    }

    /// Replaces the coordinates of each term by `functional` of them, leaving a polynomial in the parameters.
    pub fn map_coordinates(&self, functional: impl Fn(&[u8]) -> Number) -> Self {
        let rest = |monomial: &Monomial| COORDINATES.fold(*monomial, |rest, variable| rest.with(variable, 0));
        self.terms().map(|(monomial, c)| (rest(monomial), c * &functional(&monomial.0[COORDINATES]))).collect()
    }

    /// The value at a point: a polynomial in the parameters, if there are any.
    pub fn at(&self, point: &[Number]) -> Self {
        self.map_coordinates(|exponents| {
            point.iter().zip(exponents).fold(Number::one(), |product, (x, &e)| &product * &x.pow(e.into()))
        })
    }

    /// The constant term: the value, once all variables are gone.
    pub fn value(&self) -> Number {
        self.coefficient(&Monomial::default())
    }

    /// The values at many points. Points that share their last coordinate share the work on it.
    pub fn values_at(&self, points: &[&[Number]]) -> Vec<Number> {
        let Some(last) = points.first().and_then(|point| point.len().checked_sub(1)) else {
            return vec![self.value(); points.len()];
        };
        let mut groups: BTreeMap<&Number, Vec<usize>> = BTreeMap::new();
        for (index, point) in points.iter().enumerate() {
            groups.entry(&point[last]).or_default().push(index);
        }
        let degree = self.degree_in(last..last + 1);
        let scale = Number::common_denominator(self.0.values());
        let (whole, unit) = (self.scaled(&scale), Number::common_denominator(groups.keys().copied()));
        let undo = (&scale * &unit.pow(degree)).inverse();
        let mut values = vec![Number::zero(); points.len()];
        for (coordinate, members) in groups {
            let step = coordinate * &unit;
            let powers: Vec<Number> = (0..=degree).map(|e| &step.pow(e) * &unit.pow(degree - e)).collect();
            let slice: Self =
                whole.terms().map(|(m, c)| (m.with(last, 0), c * &powers[usize::from(m.0[last])])).collect();
            let rest: Vec<&[Number]> = members.iter().map(|&index| &points[index][..last]).collect();
            for (index, value) in members.into_iter().zip(slice.values_at(&rest)) {
                values[index] = &value * &undo;
            }
        }
        values
    }

    /// The coefficients of the monomials in `variables`, each a polynomial in the other variables.
    pub fn collect_in(&self, variables: Range<usize>) -> BTreeMap<Monomial, Self> {
        let mut parts: BTreeMap<Monomial, Self> = BTreeMap::new();
        for (monomial, coefficient) in self.terms() {
            let key = variables.clone().fold(Monomial::default(), |key, v| key.with(v, monomial.0[v]));
            let rest = variables.clone().fold(*monomial, |rest, v| rest.with(v, 0));
            parts.entry(key).or_default().add_term(rest, coefficient.clone());
        }
        parts
    }

    /// The terms in the order in which they are printed: by falling degree.
    pub fn ordered_terms(&self) -> Vec<(&Monomial, &Number)> {
        let mut terms: Vec<_> = self.terms().rev().collect();
        terms.sort_by_key(|(monomial, _)| std::cmp::Reverse(monomial.degree_in(0..PARAMETERS.start)));
        terms
    }

    /// Plain ASCII with explicit `*` and `^`, which the parser reads back.
    pub fn display(&self, names: &[&str]) -> String {
        if let Some(constant) = self.as_constant() {
            return constant.to_string();
        }
        let mut text = String::new();
        for (monomial, coefficient) in self.ordered_terms() {
            let is_sum = coefficient.displays_as_a_sum();
            let negative = !is_sum && coefficient.sign().is_lt();
            let size = if is_sum { format!("({coefficient})") } else { coefficient.abs().to_string() };
            text += sign_text(text.is_empty(), negative);
            text += &match (monomial.degree(), size.as_str()) {
                (0, _) => size,
                (_, "1") => monomial.display(names),
                _ => format!("{size}*{}", monomial.display(names)),
            };
        }
        text
    }
}

/// Horner's scheme in each substituted variable in turn.
fn horner(terms: Vec<(Monomial, Number)>, images: &[(usize, Polynomial)]) -> Polynomial {
    let Some(((variable, image), others)) = images.split_first() else {
        return terms.into_iter().collect();
    };
    let mut by_power: Vec<Vec<(Monomial, Number)>> = Vec::new();
    for (monomial, coefficient) in terms {
        let power = usize::from(monomial.0[*variable]);
        by_power.resize_with(by_power.len().max(power + 1), Vec::new);
        by_power[power].push((monomial.with(*variable, 0), coefficient));
    }
    by_power.into_iter().rev().fold(Polynomial::default(), |higher, terms| {
        let mut sum = &higher * image;
        sum.extend(horner(terms, others).0);
        sum
    })
}

impl From<Monomial> for Polynomial {
    fn from(monomial: Monomial) -> Self {
        Self::term(monomial, Number::one())
    }
}

impl Extend<(Monomial, Number)> for Polynomial {
    fn extend<I: IntoIterator<Item = (Monomial, Number)>>(&mut self, terms: I) {
        terms.into_iter().for_each(|(monomial, coefficient)| self.add_term(monomial, coefficient));
    }
}

impl FromIterator<(Monomial, Number)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, Number)>>(terms: I) -> Self {
        let mut sum = Self::default();
        sum.extend(terms);
        sum
    }
}

impl std::iter::Sum for Polynomial {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.flat_map(|part| part.0).collect()
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;
    fn add(self, other: &Polynomial) -> Polynomial {
        let mut sum = self.clone();
        sum.add_scaled(&Number::one(), other);
        sum
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;
    fn sub(self, other: &Polynomial) -> Polynomial {
        let mut difference = self.clone();
        difference.add_scaled(&Number::int(-1), other);
        difference
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        self.scaled(&Number::int(-1))
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;
    #[allow(clippy::suspicious_arithmetic_impl)]
    fn mul(self, other: &Polynomial) -> Polynomial {
        let product = |a: &Monomial, b: &Monomial| Monomial(std::array::from_fn(|v| a.0[v] + b.0[v]));
        self.terms().flat_map(|(m, a)| other.terms().map(move |(n, b)| (product(m, n), a * b))).collect()
    }
}
