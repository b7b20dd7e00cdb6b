//! The line of the parameter, cut at the roots of the critical polynomials, with a property's answer on each part.

use super::critical_values::{Answer, Critical, Places};
use crate::algebra::Number;
use crate::algebra::univariate::{Root, midpoint};
use crate::base::thresholds::BITS_OF_EQUAL_ROOTS;

pub(super) struct ParameterLine {
    /// Rising.
    pub cuts: Vec<Cut>,
    /// For each open interval: the one below each cut, and last the one above them all.
    pub holds_between: Vec<bool>,
    /// If not, the cuts could not be found or an interval is undecided, and the other fields mean nothing.
    pub is_known: bool,
}

pub(super) struct Cut {
    pub root: Root,
    pub answer: Answer,
}

impl ParameterLine {
    /// Tests the property once in each interval, and at each root that has a closed form.
    pub fn tested(critical: Vec<Critical>, answer_at: impl Fn(Number) -> Answer) -> Self {
        let unknown = Self { cuts: Vec::new(), holds_between: vec![false], is_known: false };
        if critical.contains(&Critical::UNKNOWN) {
            return unknown;
        }
        let mut cuts = cuts_at_roots(critical);
        let mut holds_between = Vec::new();
        for value in a_value_in_each_interval(&cuts) {
            match answer_at(value) {
                Answer::Undecided => return unknown,
                answer => holds_between.push(answer == Answer::Holds),
            }
        }
        for cut in &mut cuts {
            let tested = cut.root.exact.clone().map(&answer_at);
            cut.answer = tested.filter(|&answer| answer != Answer::Undecided).unwrap_or(cut.answer);
        }
        Self { cuts, holds_between, is_known: true }
    }

    pub fn roots_where(&self, answer: Answer) -> Vec<Root> {
        self.cuts.iter().filter(|cut| cut.answer == answer).map(|cut| cut.root.clone()).collect()
    }
}

/// The distinct real roots, rising, each with the answer that its polynomials give.
fn cuts_at_roots(mut critical: Vec<Critical>) -> Vec<Cut> {
    let is_constant =
        |entry: &Critical| matches!(&entry.places, Places::RootsOf(polynomial) if polynomial.0.len() <= 1);
    critical.retain(|entry| !is_constant(entry));
    // The nodes of one orbit give equal polynomials, whose roots need be found only once.
    critical.dedup();
    let mut all = Vec::new();
    for Critical { places, at_its_roots } in critical {
        let roots = match places {
            Places::RootsOf(polynomial) => polynomial.real_roots(),
            Places::At(root) => vec![root],
            Places::Unknown => Vec::new(),
        };
        all.extend(roots.into_iter().map(|root| Cut { root, answer: at_its_roots }));
    }
    all.sort_by(|a, b| a.root.near.cmp(&b.root.near));

    let mut distinct: Vec<Cut> = Vec::new();
    for cut in all {
        match distinct.last_mut() {
            Some(last) if last.is_at(&cut.root) => last.merge(cut),
            _ => distinct.push(cut),
        }
    }
    distinct
}

impl Cut {
    fn is_at(&self, other: &Root) -> bool {
        let distance = (&other.near - &self.root.near).abs();
        &distance * &Number::int(2).pow(BITS_OF_EQUAL_ROOTS) <= self.root.near.abs()
    }

    /// Takes in the same root of another polynomial, which may have shown its closed form.
    fn merge(&mut self, other: Self) {
        if self.root.exact.is_none() {
            self.root.exact = other.root.exact;
        }
        if self.answer != other.answer {
            self.answer = Answer::Undecided;
        }
    }
}

fn a_value_in_each_interval(cuts: &[Cut]) -> Vec<Number> {
    let (Some(lowest), Some(highest)) = (cuts.first(), cuts.last()) else { return vec![Number::zero()] };
    let mut values = vec![&lowest.root.near - &Number::one()];
    for neighbours in cuts.windows(2) {
        values.push(midpoint(&neighbours[0].root.near, &neighbours[1].root.near));
    }
    values.push(&highest.root.near + &Number::one());
    values
}
