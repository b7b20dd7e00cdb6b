//! The linear fields as combinations of a routine's functions: `1 = sum of c_i N_i` and `x = sum of x_i N_i`.
//!
//! In a nodal basis each `c_i` is 1, and `x_i` is the node. This needs only samples, so it serves any functions.

use super::samples::{Samples, Table, column, dot, gap, largest};
use crate::cell::{Cell, Point};

pub(super) struct LinearFields {
    /// The `c_i`.
    pub of_the_constant: Vec<f64>,
    /// The `x_i` for each of our coordinates.
    of_the_coordinates: Vec<Vec<f64>>,
    /// For 1 and for each coordinate.
    pub misfits: Vec<Misfit>,
    span: SampledSpan,
}

/// How far the best combination is from a field.
#[derive(Clone, Copy)]
pub(super) struct Misfit {
    pub largest: f64,
    /// By how much the combination magnifies the round-off of a function.
    magnification: f64,
}

impl Misfit {
    pub fn is_round_off(self, tolerance: f64) -> bool {
        self.largest <= tolerance * self.magnification
    }
}

/// A function that is a combination of those before it.
pub(super) struct Dependent(pub usize);

impl LinearFields {
    /// A function is dependent if no more than `round_off` is new in it.
    pub fn of(cell: Cell, samples: &Samples, round_off: f64) -> Result<Self, Dependent> {
        let span = SampledSpan::of(&samples.values, round_off)?;
        let (of_the_constant, misfit) = span.combination(&vec![1.0; samples.points.len()]);
        let mut fields = Self { of_the_constant, of_the_coordinates: Vec::new(), misfits: vec![misfit], span };
        for axis in 0..cell.dimension() {
            let coordinate: Vec<f64> = samples.points.iter().map(|point| point[axis]).collect();
            let (weights, misfit) = fields.span.combination(&coordinate);
            fields.of_the_coordinates.push(weights);
            fields.misfits.push(misfit);
        }
        Ok(fields)
    }

    /// The point `x_i`.
    pub fn home(&self, function: usize) -> Point {
        std::array::from_fn(|axis| self.of_the_coordinates.get(axis).map_or(0.0, |weights| weights[function]))
    }

    pub fn largest_misfit(&self) -> f64 {
        self.misfits.iter().map(|misfit| misfit.largest).fold(0.0, f64::max)
    }

    /// Whether a function with these values is in the span.
    pub fn spans(&self, values: &[f64], tolerance: f64) -> bool {
        self.span.combination(values).1.is_round_off(tolerance)
    }

    /// For each function, whether it is among some that sum to 1. `None` if no functions do.
    pub fn summands_of_one(&self, values: &Table, tolerance: f64) -> Option<Vec<bool>> {
        let is_a_summand: Vec<bool> = self.of_the_constant.iter().map(|&weight| weight > 0.5).collect();
        let summands: Vec<usize> = (0..values.ncols()).filter(|&function| is_a_summand[function]).collect();
        let sums = values.select_columns(&summands).column_sum();
        let allowance = tolerance * (summands.len() as f64).sqrt();
        (gap(sums.as_slice(), &vec![1.0; sums.len()]) <= allowance).then_some(is_a_summand)
    }
}

/// The samples as `Q R`, by Gram and Schmidt.
struct SampledSpan {
    /// The orthonormal columns of Q.
    directions: Vec<Vec<f64>>,
    /// The columns of R, down to the diagonal.
    shares: Vec<Vec<f64>>,
}

impl SampledSpan {
    fn of(values: &Table, round_off: f64) -> Result<Self, Dependent> {
        let mut span = Self { directions: Vec::new(), shares: Vec::new() };
        for function in 0..values.ncols() {
            let (mut shares, rest) = span.split(column(values, function));
            let length = dot(&rest, &rest).sqrt();
            if length <= round_off * (rest.len() as f64).sqrt() {
                return Err(Dependent(function));
            }
            shares.push(length);
            span.shares.push(shares);
            span.directions.push(rest.iter().map(|entry| entry / length).collect());
        }
        Ok(span)
    }

    /// The share of each direction in a vector, and the rest. A second pass removes what round-off left of the first.
    fn split(&self, vector: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let mut shares = vec![0.0; self.directions.len()];
        let mut rest = vector.to_vec();
        for _pass in 0..2 {
            for (direction, total) in self.directions.iter().zip(&mut shares) {
                let share = dot(direction, &rest);
                rest.iter_mut().zip(direction).for_each(|(entry, along)| *entry -= share * along);
                *total += share;
            }
        }
        (shares, rest)
    }

    /// The weights of least squares, by substituting backwards in R.
    fn combination(&self, field: &[f64]) -> (Vec<f64>, Misfit) {
        let (mut weights, rest) = self.split(field);
        for (last, shares) in self.shares.iter().enumerate().rev() {
            weights[last] /= shares[last];
            for earlier in 0..last {
                weights[earlier] -= shares[earlier] * weights[last];
            }
        }
        let magnification = dot(&weights, &weights).sqrt().max(1.0);
        (weights, Misfit { largest: largest(&rest), magnification })
    }
}
