//! Whether all loads can be positive, and where they are furthest from zero.
//!
//! The loads `q_i` are linear in the amplitudes, so the greatest that the least of them can be is a linear programme. By
//! duality it is the least value of a weighted mean
//!
//! ```text
//! sum of y_i q_i,    y_i >= 0,    sum of y_i = 1,
//! ```
//!
//! among those that no amplitude changes. If that is not positive, the mean is the witness that some load never is.

use crate::algebra::linear::{LinearForm, Matrix, cheapest_solution, dot};
use crate::algebra::{Number, Polynomial};
use crate::element::Element;
use std::collections::BTreeSet;

/// A weighted mean of loads that has one value in all bases.
pub(super) struct FixedMean {
    /// The position of each load that has a part in it, and its weight.
    pub weights: Vec<(usize, Number)>,
    pub value: Number,
}

/// `None` if all these loads can be positive together.
pub(super) fn obstacle(loads: &[LinearForm]) -> Option<FixedMean> {
    // One load is the plainest witness.
    for (position, load) in loads.iter().enumerate() {
        if let Some(value) = load.as_constant().filter(|value| value.sign().is_le()) {
            return Some(FixedMean { weights: vec![(position, Number::one())], value: value.clone() });
        }
    }
    least_fixed_mean(loads).filter(|mean| mean.value.sign().is_le())
}

/// Wherever the least load is greatest, each load in this mean equals it. `None` if the least load has no bound.
pub(super) fn least_fixed_mean(loads: &[LinearForm]) -> Option<FixedMean> {
    let amplitudes: BTreeSet<usize> =
        loads.iter().flat_map(LinearForm::terms).map(|(amplitude, _)| amplitude).collect();
    let row = |amplitude: usize| loads.iter().map(|load| load.coefficient(amplitude)).collect();
    let mut rows: Matrix = amplitudes.into_iter().map(row).collect();
    let mut right = vec![Number::zero(); rows.len()];
    rows.push(vec![Number::one(); loads.len()]);
    right.push(Number::one());

    let costs: Vec<Number> = loads.iter().map(|load| load.constant.clone()).collect();
    let weights = cheapest_solution(&costs, &rows, &right)?;
    let value = dot(&costs, &weights);
    Some(FixedMean {
        weights: weights.into_iter().enumerate().filter(|(_, weight)| !weight.is_zero()).collect(),
        value,
    })
}

/// The values of a design's parameters for which every load is positive.
#[derive(Clone, Debug)]
pub(crate) enum PositiveRegion {
    Nowhere,
    Everywhere,
    /// For the first parameter, if the loads depend on no other. Both ends are left out.
    Between(Number, Number),
    /// Where each of these is positive.
    Polytope(Vec<Polynomial>),
}

impl PositiveRegion {
    /// For a family whose loads are linear in its parameters, sum to 1, and can be positive together.
    pub(super) fn of(family: &Element) -> Self {
        let mut loads: Vec<Polynomial> = Vec::new();
        for load in family.symbolic_loads() {
            if load.as_constant().is_none() && !loads.contains(&load) {
                loads.push(load);
            }
        }
        if loads.is_empty() {
            return Self::Everywhere;
        }
        interval(&loads).unwrap_or(Self::Polytope(loads))
    }
}

/// `a + b g > 0` bounds g by `-a / b`: from below if b is positive, and else from above.
fn interval(loads: &[Polynomial]) -> Option<PositiveRegion> {
    let (parameter, _) = loads[0].leading_term()?;
    let mut lower_bounds = Vec::new();
    let mut upper_bounds = Vec::new();
    for load in loads {
        if load.terms().any(|(monomial, _)| monomial.degree() > 0 && monomial != parameter) {
            return None;
        }
        let slope = load.coefficient(parameter);
        let bounds = if slope.sign().is_gt() { &mut lower_bounds } else { &mut upper_bounds };
        bounds.push(-&(&load.value() / &slope));
    }
    Some(PositiveRegion::Between(lower_bounds.into_iter().max()?, upper_bounds.into_iter().min()?))
}
