//! Whether a polynomial is positive all over the closed unit box, decided exactly.
//!
//! Along one axis `p(u) = sum of b_k binomial(n, k) u^k (1 - u)^(n - k)`; on a box the functions are products of these.
//! They are not negative and they sum to 1, so `p` is positive if every Bernstein coefficient `b_k` is. The coefficient
//! at a corner is the value there. A box on which neither settles the matter is halved.

use super::{Number, Polynomial};
use std::collections::VecDeque;

/// The additions that a search may take: about a second's worth.
const MOST_ADDITIONS: usize = 8_000_000;
/// An addition counts once more for each so many bits of its numbers.
const BITS_OF_AN_ADDITION: u64 = 2000;
/// A box this small lies at a point where the polynomial touches zero, or misses it by less than some `4^-64`.
const MOST_HALVINGS_OF_AN_AXIS: u32 = 64;

#[derive(Debug, PartialEq)]
pub(crate) enum Positivity {
    Positive,
    /// It is zero or negative at this point.
    NotAt(Vec<Number>),
    /// The work ran out near this point.
    UndecidedNear(Vec<Number>),
}

/// For a polynomial in the first `dimension` variables alone.
pub(crate) fn positivity_on_the_unit_box(polynomial: &Polynomial, dimension: usize) -> Positivity {
    let degrees: Vec<usize> = (0..dimension).map(|axis| polynomial.degree_along(axis) as usize).collect();
    let grid = Grid { degrees };
    if grid.size() * grid.degrees.iter().sum::<usize>() > MOST_ADDITIONS {
        return Positivity::UndecidedNear(vec![Number::zero(); dimension]);
    }

    // Large boxes come first, so that a point of contact cannot keep the search from a negative value elsewhere.
    let mut pending = VecDeque::from([Part::whole(polynomial, &grid)]);
    let mut additions = 0;
    while let Some(part) = pending.pop_front() {
        if part.coefficients.iter().all(|coefficient| coefficient.sign().is_gt()) {
            continue;
        }
        if let Some(corner) = part.corner_that_is_not_positive(&grid) {
            return Positivity::NotAt(corner);
        }
        let axis = part.longest_axis(&grid);
        let length = 1 + (part.coefficients[0].bits() / BITS_OF_AN_ADDITION) as usize;
        additions += grid.size() * (grid.degrees[axis] + 4) * length;
        if additions > MOST_ADDITIONS || part.halvings[axis] == MOST_HALVINGS_OF_AN_AXIS {
            return Positivity::UndecidedNear(part.lower_corner);
        }
        pending.extend(part.halves(&grid, axis));
    }
    Positivity::Positive
}

/// The layout of the coefficients: `degree + 1` along each axis, with the first axis fastest.
struct Grid {
    degrees: Vec<usize>,
}

impl Grid {
    fn size(&self) -> usize {
        self.stride(self.degrees.len())
    }

    /// How far apart in the list two neighbours along an axis are.
    fn stride(&self, axis: usize) -> usize {
        self.degrees[..axis].iter().map(|degree| degree + 1).product()
    }

    /// The indices of each line of coefficients along an axis.
    fn lines(&self, axis: usize) -> impl Iterator<Item = Vec<usize>> {
        let stride = self.stride(axis);
        let length = self.degrees[axis] + 1;
        let starts = (0..self.size()).filter(move |index| (index / stride).is_multiple_of(length));
        starts.map(move |start| (0..length).map(|k| start + k * stride).collect())
    }
}

/// The polynomial on a box within the unit box.
#[derive(Clone)]
struct Part {
    lower_corner: Vec<Number>,
    /// For each axis.
    halvings: Vec<u32>,
    /// The Bernstein coefficients on this box, times a positive number that clears their fractions.
    coefficients: Vec<Number>,
}

impl Part {
    /// From the coefficients `a_j` of the powers: `b_k = sum of binomial(k, j) a_j / binomial(n, j)`, along each axis.
    fn whole(polynomial: &Polynomial, grid: &Grid) -> Self {
        let dimension = grid.degrees.len();
        let denominator = polynomial.common_denominator();
        let mut coefficients = vec![Number::zero(); grid.size()];
        for (monomial, coefficient) in polynomial.terms() {
            let index: usize = monomial.factors().map(|(axis, power)| usize::from(power) * grid.stride(axis)).sum();
            coefficients[index] = coefficient * &denominator;
        }
        for (axis, &degree) in grid.degrees.iter().enumerate() {
            // `n! / binomial(n, j)`, which is whole.
            let weight = |j: usize| &Number::factorial(j as u32) * &Number::factorial((degree - j) as u32);
            let weights: Vec<Number> = (0..=degree).map(weight).collect();
            for line in grid.lines(axis) {
                let weighted = line.iter().zip(&weights).map(|(&index, weight)| &coefficients[index] * weight);
                let [sums, _] = sides_of_pascals_triangle(weighted.collect());
                for (index, sum) in line.into_iter().zip(sums) {
                    coefficients[index] = sum;
                }
            }
        }
        Self { lower_corner: vec![Number::zero(); dimension], halvings: vec![0; dimension], coefficients }
    }

    fn width(&self, axis: usize) -> Number {
        Number::ratio(1, 2).pow(self.halvings[axis])
    }

    /// Among those along which the polynomial varies.
    fn longest_axis(&self, grid: &Grid) -> usize {
        let axes = (0..grid.degrees.len()).filter(|&axis| grid.degrees[axis] > 0);
        axes.min_by_key(|&axis| self.halvings[axis]).unwrap_or(0)
    }

    fn corner_that_is_not_positive(&self, grid: &Grid) -> Option<Vec<Number>> {
        let dimension = grid.degrees.len();
        // The bits of a corner's number say on which axes it lies at the upper end.
        for number in 0..1usize << dimension {
            let upper_axes = (0..dimension).filter(|axis| (number >> axis) & 1 == 1);
            let index: usize = upper_axes.clone().map(|axis| grid.degrees[axis] * grid.stride(axis)).sum();
            if self.coefficients[index].sign().is_le() {
                let mut corner = self.lower_corner.clone();
                for axis in upper_axes {
                    corner[axis] += &self.width(axis);
                }
                return Some(corner);
            }
        }
        None
    }

    /// By de Casteljau's algorithm, with sums for its averages. Powers of two then bring all rounds to one scale.
    fn halves(mut self, grid: &Grid, axis: usize) -> [Self; 2] {
        let degree = grid.degrees[axis];
        let scales: Vec<Number> = (0..=degree).map(|round| Number::int(2).pow((degree - round) as u32)).collect();
        self.halvings[axis] += 1;
        let mut lower = self.clone();
        let mut upper = self;
        upper.lower_corner[axis] += &lower.width(axis);
        for line in grid.lines(axis) {
            let on_the_line = line.iter().map(|&index| lower.coefficients[index].clone()).collect();
            let [firsts, lasts] = sides_of_pascals_triangle(on_the_line);
            for (round, scale) in scales.iter().enumerate() {
                lower.coefficients[line[round]] = &firsts[round] * scale;
                upper.coefficients[line[degree - round]] = &lasts[round] * scale;
            }
        }
        [lower, upper]
    }
}

/// Neighbours are added until one number is left. This gives the first number of each round, and the last.
fn sides_of_pascals_triangle(mut round: Vec<Number>) -> [Vec<Number>; 2] {
    let mut firsts = Vec::new();
    let mut lasts = Vec::new();
    while let (Some(first), Some(last)) = (round.first(), round.last()) {
        firsts.push(first.clone());
        lasts.push(last.clone());
        round = round.windows(2).map(|pair| &pair[0] + &pair[1]).collect();
    }
    [firsts, lasts]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::polynomial;

    #[test]
    fn a_minimum_just_above_zero_is_told_from_one_just_below() {
        let bowl = |lift: &str| polynomial(&format!("(x - 1/3)^2 + (y - 3/5)^2 + (z - sqrt(2)/2)^2 + {lift}"));
        assert_eq!(positivity_on_the_unit_box(&bowl("1e-20"), 3), Positivity::Positive);
        assert!(matches!(positivity_on_the_unit_box(&bowl("0"), 3), Positivity::UndecidedNear(_)));

        let Positivity::NotAt(point) = positivity_on_the_unit_box(&bowl("(-1e-20)"), 3) else { panic!() };
        assert!(bowl("(-1e-20)").at(&point).value().sign().is_le());
    }

    #[test]
    fn the_box_is_closed() {
        let touching = polynomial("2 - x^3 - y");
        assert_eq!(positivity_on_the_unit_box(&touching, 2), Positivity::NotAt(vec![Number::one(); 2]));
    }
}
