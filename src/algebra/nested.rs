//! A polynomial in its first variable whose coefficients are polynomials in the others: the form that resultants need.

use super::univariate::Univariate;
use super::{Number, Polynomial};

/// A product of two numbers counts once more for each so many products of their bits.
const BIT_PRODUCTS_IN_A_STEP: u64 = 200_000;
/// A quotient takes greatest common divisors, and so costs about this many products.
const PRODUCTS_IN_A_QUOTIENT: u64 = 8;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Nested {
    Constant(Number),
    /// By rising power of the first variable. The last is not zero, and a lone one is no constant.
    Powers(Vec<Nested>),
}

impl Nested {
    /// The polynomial must have no other variables than these.
    pub fn of(polynomial: &Polynomial, variables: &[usize]) -> Self {
        let Some((&first, others)) = variables.split_first() else { return Self::Constant(polynomial.value()) };
        let mut coefficients = vec![Self::zero(); polynomial.degree_along(first) as usize + 1];
        for (power, coefficient) in polynomial.collect_in(first..first + 1) {
            coefficients[usize::from(power.exponent(first))] = Self::of(&coefficient, others);
        }
        Self::from_powers(coefficients)
    }

    fn from_powers(mut coefficients: Vec<Self>) -> Self {
        while coefficients.last().is_some_and(Self::is_zero) {
            coefficients.pop();
        }
        match coefficients.as_slice() {
            [] => Self::zero(),
            [Self::Constant(_)] => coefficients.swap_remove(0),
            _ => Self::Powers(coefficients),
        }
    }

    fn zero() -> Self {
        Self::Constant(Number::zero())
    }

    pub fn one() -> Self {
        Self::Constant(Number::one())
    }

    fn is_zero(&self) -> bool {
        matches!(self, Self::Constant(value) if value.is_zero())
    }

    pub fn is_constant(&self) -> bool {
        matches!(self, Self::Constant(_))
    }

    /// There is at least one.
    fn coefficients(&self) -> &[Self] {
        match self {
            Self::Constant(_) => std::slice::from_ref(self),
            Self::Powers(coefficients) => coefficients,
        }
    }

    /// In the first variable.
    pub fn degree(&self) -> usize {
        self.coefficients().len() - 1
    }

    pub fn leading(&self) -> &Self {
        &self.coefficients()[self.degree()]
    }

    pub fn trailing(&self) -> &Self {
        &self.coefficients()[self.lowest_power()]
    }

    fn lowest_power(&self) -> usize {
        self.coefficients().iter().position(|coefficient| !coefficient.is_zero()).unwrap_or(0)
    }

    /// Whether one of the first `count` variables occurs.
    pub fn depends_on_the_first(&self, count: usize) -> bool {
        count > 0 && (self.degree() > 0 || self.leading().depends_on_the_first(count - 1))
    }

    /// `x^k p` as `x` and `p`, which have the same zeros. Zero has no factors.
    pub fn with_the_variable_split_off(&self) -> Vec<Self> {
        let rest = Self::from_powers(self.coefficients()[self.lowest_power()..].to_vec());
        let variable = (self.lowest_power() > 0).then(|| Self::Powers(vec![Self::zero(), Self::one()]));
        variable.into_iter().chain((!rest.is_zero()).then_some(rest)).collect()
    }

    pub fn derivative(&self) -> Self {
        let terms = self.coefficients().iter().zip(0..).skip(1);
        Self::from_powers(terms.map(|(coefficient, power)| coefficient.scaled(&Number::int(power))).collect())
    }

    fn scaled(&self, factor: &Number) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(value * factor),
            Self::Powers(all) => Self::from_powers(all.iter().map(|coefficient| coefficient.scaled(factor)).collect()),
        }
    }

    /// The same for all multiples of a polynomial, with short whole numbers.
    pub fn normalised(&self) -> Self {
        let Some(leading) = self.numbers().pop().filter(|leading| !leading.is_zero()) else { return Self::zero() };
        let monic = self.scaled(&leading.inverse());
        monic.scaled(&Number::common_denominator(monic.numbers()))
    }

    fn numbers(&self) -> Vec<&Number> {
        match self {
            Self::Constant(value) => vec![value],
            Self::Powers(coefficients) => coefficients.iter().flat_map(Self::numbers).collect(),
        }
    }

    /// For a polynomial in its first variable alone.
    pub fn to_univariate(&self) -> Univariate {
        Univariate::new(self.numbers().into_iter().cloned().collect())
    }

    fn into_coefficients(self) -> Vec<Self> {
        match self {
            Self::Constant(_) => vec![self],
            Self::Powers(coefficients) => coefficients,
        }
    }
}

pub(super) enum Resultant {
    /// It has no first variable, and it vanishes wherever the resultant does.
    NotZero(Nested),
    /// The resultant is zero. This is the greatest common divisor, without its content.
    CommonFactor(Nested),
}

/// Arithmetic that counts its work. Each method gives `None` once the allowance is spent.
pub(super) struct Arithmetic {
    work_left: u64,
}

impl Arithmetic {
    pub fn with_allowance(work: u64) -> Self {
        Self { work_left: work }
    }

    fn pay_for(&mut self, products: u64, left: &Number, right: &Number) -> Option<()> {
        let terms = (left.terms().count() * right.terms().count()).pow(2) as u64;
        let cost = products * (terms + left.bits() * right.bits() / BIT_PRODUCTS_IN_A_STEP);
        self.work_left = self.work_left.checked_sub(cost)?;
        Some(())
    }

    /// `sum += left * right`.
    fn add_product(&mut self, sum: &mut Nested, left: &Nested, right: &Nested) -> Option<()> {
        if left.is_zero() || right.is_zero() {
            return Some(());
        }
        if let (Nested::Constant(sum), Nested::Constant(left), Nested::Constant(right)) = (&mut *sum, left, right) {
            *sum += &(left * right);
            return self.pay_for(1, left, right);
        }
        let mut sums = std::mem::replace(sum, Nested::zero()).into_coefficients();
        sums.resize(sums.len().max(left.degree() + right.degree() + 1), Nested::zero());
        for (left_power, left_coefficient) in left.coefficients().iter().enumerate() {
            for (right_power, right_coefficient) in right.coefficients().iter().enumerate() {
                self.add_product(&mut sums[left_power + right_power], left_coefficient, right_coefficient)?;
            }
        }
        *sum = Nested::from_powers(sums);
        Some(())
    }

    fn product(&mut self, left: &Nested, right: &Nested) -> Option<Nested> {
        let mut product = Nested::zero();
        self.add_product(&mut product, left, right)?;
        Some(product)
    }

    fn power(&mut self, base: &Nested, exponent: usize) -> Option<Nested> {
        (0..exponent).try_fold(Nested::one(), |power, _| self.product(&power, base))
    }

    /// By long division, for a divisor that leaves no remainder.
    pub fn quotient(&mut self, dividend: &Nested, divisor: &Nested) -> Option<Nested> {
        if dividend.is_zero() {
            return Some(Nested::zero());
        }
        if let (Nested::Constant(dividend), Nested::Constant(divisor)) = (dividend, divisor) {
            self.pay_for(PRODUCTS_IN_A_QUOTIENT, dividend, divisor)?;
            return Some(Nested::Constant(dividend / divisor));
        }
        let mut remainder = dividend.coefficients().to_vec();
        let mut quotient = Vec::new();
        while remainder.len() > divisor.degree() {
            let term = self.quotient(&remainder.pop()?, divisor.leading())?;
            self.cancel_below_the_top(&mut remainder, &term, divisor)?;
            quotient.push(term);
        }
        quotient.reverse();
        remainder.iter().all(Nested::is_zero).then(|| Nested::from_powers(quotient))
    }

    /// One step of a long division, after the highest coefficient has been taken off the remainder.
    fn cancel_below_the_top(&mut self, remainder: &mut [Nested], term: &Nested, divisor: &Nested) -> Option<()> {
        let negated = term.scaled(&Number::int(-1));
        let shift = remainder.len() - divisor.degree();
        for (entry, coefficient) in remainder[shift..].iter_mut().zip(divisor.coefficients()) {
            self.add_product(entry, &negated, coefficient)?;
        }
        Some(())
    }

    /// Divides each coefficient by a polynomial in the other variables.
    pub fn each_divided(&mut self, polynomial: &Nested, divisor: &Nested) -> Option<Nested> {
        let quotients = polynomial.coefficients().iter().map(|coefficient| self.quotient(coefficient, divisor));
        Some(Nested::from_powers(quotients.collect::<Option<_>>()?))
    }

    /// The remainder of `b^(deg A - deg B + 1) A` by `B`, whose leading coefficient is `b`. It needs no fractions.
    fn pseudo_remainder(&mut self, dividend: &Nested, divisor: &Nested) -> Option<Nested> {
        let mut remainder = dividend.coefficients().to_vec();
        while remainder.len() > divisor.degree() {
            let top = remainder.pop()?;
            for entry in &mut remainder {
                *entry = self.product(entry, divisor.leading())?;
            }
            self.cancel_below_the_top(&mut remainder, &top, divisor)?;
        }
        Some(Nested::from_powers(remainder))
    }

    /// Of two polynomials that are not zero, by Collins's subresultant sequence.
    ///
    /// It is Euclid's algorithm, with each pseudo-remainder divided by `g h^drop`, a factor that it is known to have.
    pub fn resultant(&mut self, one: &Nested, other: &Nested) -> Option<Resultant> {
        if one.degree() < other.degree() {
            return self.resultant(other, one);
        }
        let mut dividend = one.clone();
        let mut divisor = other.clone();
        let mut g = Nested::one();
        let mut h = Nested::one();
        while divisor.degree() > 0 {
            let drop = dividend.degree() - divisor.degree();
            let remainder = self.pseudo_remainder(&dividend, &divisor)?;
            if remainder.is_zero() {
                let content = self.content(&divisor)?;
                return Some(Resultant::CommonFactor(self.each_divided(&divisor, &content)?.normalised()));
            }
            let h_to_the_drop = self.power(&h, drop)?;
            let known_factor = self.product(&g, &h_to_the_drop)?;
            dividend = divisor;
            divisor = self.each_divided(&remainder, &known_factor)?;
            g = dividend.leading().clone();
            if drop > 0 && divisor.degree() > 0 {
                let numerator = self.power(&g, drop)?;
                let denominator = self.power(&h, drop - 1)?;
                h = self.quotient(&numerator, &denominator)?;
            }
        }
        Some(Resultant::NotZero(divisor.leading().clone()))
    }

    /// The greatest common divisor of the coefficients of a polynomial that is not zero.
    pub fn content(&mut self, polynomial: &Nested) -> Option<Nested> {
        let mut common = polynomial.leading().normalised();
        for coefficient in polynomial.coefficients().iter().rev().skip(1).filter(|each| !each.is_zero()) {
            common = self.common_divisor(&common, coefficient)?;
        }
        Some(common)
    }

    /// That of the contents, times that of the rest.
    fn common_divisor(&mut self, one: &Nested, other: &Nested) -> Option<Nested> {
        if one.is_constant() || other.is_constant() {
            return Some(Nested::one());
        }
        let contents = [self.content(one)?, self.content(other)?];
        let of_the_contents = Nested::from_powers(vec![self.common_divisor(&contents[0], &contents[1])?]);
        match self.resultant(one, other)? {
            Resultant::NotZero(_) => Some(of_the_contents),
            Resultant::CommonFactor(factor) => self.product(&of_the_contents, &factor),
        }
    }
}
