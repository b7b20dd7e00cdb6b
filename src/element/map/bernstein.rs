//! Lower bounds of a polynomial on the unit box, from its Bernstein coefficients.
//!
//! Along one axis `p(u) = sum of c_k B_k(u)`, with `B_k(u) = binomial(n, k) u^k (1 - u)^(n - k)`; on a box the
//! functions are products of these. They are not negative and they sum to 1, so `p` is nowhere below its least
//! coefficient. The coefficient at a corner is the value there.
//! As the box is halved again and again, the others tend to values too.

use crate::base::thresholds::MOST_BERNSTEIN_BOXES;
use crate::cell::Point;
use nalgebra::{DMatrix, DVector};
use std::f64::consts::PI;

/// The layout of a polynomial's samples or coefficients: `degree + 1` along each axis, with the first axis fastest.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub dimension: usize,
    pub degree: usize,
}

/// Turns the values at a grid's points into Bernstein coefficients.
pub(super) struct Interpolation {
    grid: Grid,
    /// The inverse of the matrix of `B_k(u_i)`.
    along_one_axis: DMatrix<f64>,
}

/// A polynomial on a box within the unit box, by its Bernstein coefficients on that smaller box.
#[derive(Clone)]
pub(super) struct BernsteinForm {
    grid: Grid,
    lower_corner: Point,
    widths: [f64; 3],
    /// The axes take turns to be halved.
    next_axis: usize,
    coefficients: Vec<f64>,
}

/// How the search for a low value ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Search {
    Found(Point),
    /// The coefficients show that there is none.
    RuledOut,
    /// None was found, but there may be one.
    GivenUp,
}

#[derive(Clone, Copy)]
enum Half {
    Lower,
    Upper,
}

impl BernsteinForm {
    /// A point where the polynomial is at most `floor`, by branch and bound on at most `MOST_BERNSTEIN_BOXES` boxes.
    pub fn point_at_most(self, floor: f64) -> Search {
        let mut pending = vec![self];
        for _ in 0..MOST_BERNSTEIN_BOXES {
            let Some(part) = pending.pop() else { break };
            if part.coefficients.iter().all(|&coefficient| coefficient > floor) {
                continue;
            }
            if let Some(corner) = part.corner_at_most(floor) {
                return Search::Found(corner);
            }
            // The half with the lower bound goes on top, to be searched first.
            let mut halves = [part.half(Half::Lower), part.half(Half::Upper)];
            halves.sort_by(|a, b| b.lower_bound().total_cmp(&a.lower_bound()));
            pending.extend(halves);
        }
        if pending.is_empty() { Search::RuledOut } else { Search::GivenUp }
    }

    /// The least coefficient.
    pub fn lower_bound(&self) -> f64 {
        self.coefficients.iter().copied().fold(f64::MAX, f64::min)
    }

    fn corner_at_most(&self, floor: f64) -> Option<Point> {
        let Grid { dimension, degree } = self.grid;
        // The bits of a corner's number say on which axes it lies at the upper end.
        for number in 0..1usize << dimension {
            let mut corner = self.lower_corner;
            let mut index = 0;
            for axis in (0..dimension).filter(|axis| (number >> axis) & 1 == 1) {
                corner[axis] += self.widths[axis];
                index += degree * self.grid.stride(axis);
            }
            if self.coefficients[index] <= floor {
                return Some(corner);
            }
        }
        None
    }

    /// The same polynomial on one half of the box.
    fn half(&self, which: Half) -> Self {
        let axis = self.next_axis;
        let mut half = self.clone();
        half.next_axis = (axis + 1) % self.grid.dimension;
        half.widths[axis] /= 2.0;
        if let Half::Upper = which {
            half.lower_corner[axis] += half.widths[axis];
        }
        self.grid.transform_lines(axis, &mut half.coefficients, |line| de_casteljau(line, which));
        half
    }
}

/// The coefficients on one half of an interval, by de Casteljau's algorithm.
///
/// Neighbours are averaged until one number is left. The first number of each round is a coefficient of the lower half,
/// and the last is one of the upper half. Each round here overwrites all but that number of the round before.
fn de_casteljau(coefficients: &[f64], which: Half) -> Vec<f64> {
    let count = coefficients.len();
    let mut half = coefficients.to_vec();
    for round in 1..count {
        match which {
            Half::Lower => {
                for k in (round..count).rev() {
                    half[k] = (half[k] + half[k - 1]) / 2.0;
                }
            }
            Half::Upper => {
                for k in 0..count - round {
                    half[k] = (half[k] + half[k + 1]) / 2.0;
                }
            }
        }
    }
    half
}

impl Interpolation {
    /// `None` if the matrix is singular in floating point.
    pub fn new(grid: Grid) -> Option<Self> {
        let size = grid.degree + 1;
        let at_knots = DMatrix::from_fn(size, size, |i, k| bernstein_function(grid.degree, k, grid.knot(i)));
        Some(Self { grid, along_one_axis: at_knots.try_inverse()? })
    }

    /// The polynomial with these values at the grid's points, on the whole unit box.
    pub fn through(&self, values: &[f64]) -> BernsteinForm {
        let interpolate = |line: &[f64]| (&self.along_one_axis * DVector::from_column_slice(line)).as_slice().to_vec();
        let mut coefficients = values.to_vec();
        for axis in 0..self.grid.dimension {
            self.grid.transform_lines(axis, &mut coefficients, interpolate);
        }
        BernsteinForm { grid: self.grid, lower_corner: [0.0; 3], widths: [1.0; 3], next_axis: 0, coefficients }
    }
}

/// `B_k(u)` of degree `n`.
fn bernstein_function(n: usize, k: usize, u: f64) -> f64 {
    let binomial = (0..k).fold(1.0, |product, j| product * (n - j) as f64 / (j + 1) as f64);
    binomial * u.powi(k as i32) * (1.0 - u).powi((n - k) as i32)
}

impl Grid {
    /// The points of the unit box at which a polynomial is sampled. The corners are among them.
    pub fn points(self) -> impl Iterator<Item = Point> {
        let count = (self.degree + 1).pow(self.dimension as u32);
        (0..count).map(move |index| std::array::from_fn(|axis| self.knot(self.place_along(axis, index))))
    }

    /// `u_i = (1 - cos(pi i / n)) / 2`: Chebyshev's points, at which interpolation keeps its digits.
    fn knot(self, i: usize) -> f64 {
        (1.0 - (PI * i as f64 / self.degree.max(1) as f64).cos()) / 2.0
    }

    /// How far apart in the list two neighbours along an axis are.
    fn stride(self, axis: usize) -> usize {
        (self.degree + 1).pow(axis as u32)
    }

    /// Where an entry of the list lies along an axis, from 0 to the degree.
    fn place_along(self, axis: usize, index: usize) -> usize {
        index / self.stride(axis) % (self.degree + 1)
    }

    /// Replaces each line of entries along one axis by its transform.
    fn transform_lines(self, axis: usize, entries: &mut [f64], transform: impl Fn(&[f64]) -> Vec<f64>) {
        let stride = self.stride(axis);
        for start in (0..entries.len()).filter(|&index| self.place_along(axis, index) == 0) {
            let line: Vec<f64> = (0..=self.degree).map(|k| entries[start + k * stride]).collect();
            for (k, value) in transform(&line).into_iter().enumerate() {
                entries[start + k * stride] = value;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    fn bernstein_form(dimension: usize, degree: usize, polynomial: impl Fn(Point) -> f64) -> BernsteinForm {
        let grid = Grid { dimension, degree };
        let values: Vec<f64> = grid.points().map(polynomial).collect();
        Interpolation::new(grid).unwrap().through(&values)
    }

    /// The coefficients of `u^j` in degree `n` are `binomial(k, j) / binomial(n, j)`.
    #[test]
    fn powers_have_their_known_coefficients() {
        let square = bernstein_form(1, 3, |[u, _, _]| u * u);
        assert_abs_diff_eq!(square.coefficients[..], [0.0, 0.0, 1.0 / 3.0, 1.0], epsilon = 1e-14);

        let product = bernstein_form(2, 2, |[u, v, _]| u * v * v);
        assert_abs_diff_eq!(product.coefficients[..], [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.5, 1.0], epsilon = 1e-14);
    }

    /// The rounds of averages are 0 8 16 0, then 4 12 8, then 8 10, then 9.
    #[test]
    fn de_casteljau_gives_the_two_sides_of_the_triangle_of_averages() {
        let cubic = [0.0, 8.0, 16.0, 0.0];
        assert_eq!(de_casteljau(&cubic, Half::Lower), [0.0, 4.0, 8.0, 9.0]);
        assert_eq!(de_casteljau(&cubic, Half::Upper), [9.0, 10.0, 8.0, 0.0]);
    }

    #[test]
    fn halving_takes_the_axes_in_turn() {
        let polynomial = |[u, v, _]: Point| u * u - 3.0 * u * v + v;
        let quarter = bernstein_form(2, 2, polynomial).half(Half::Upper).half(Half::Lower);
        let stretched = bernstein_form(2, 2, |[u, v, _]| polynomial([0.5 + u / 2.0, v / 2.0, 0.0]));
        assert_eq!(quarter.lower_corner, [0.5, 0.0, 0.0]);
        assert_abs_diff_eq!(quarter.coefficients[..], stretched.coefficients[..], epsilon = 1e-14);
    }

    #[test]
    fn the_search_tells_a_minimum_just_below_the_floor_from_one_just_above() {
        let bowl = |[u, v, w]: Point| (u - 0.3).powi(2) + (v - 0.6).powi(2) + (w - 0.9).powi(2);
        let Search::Found(found) = bernstein_form(3, 2, bowl).point_at_most(1e-6) else { panic!() };
        assert!(bowl(found) <= 1e-6);
        assert_eq!(bernstein_form(3, 2, bowl).point_at_most(-1e-6), Search::RuledOut);
    }

    #[test]
    fn a_valley_that_just_clears_the_floor_is_not_ruled_out() {
        let valley = bernstein_form(2, 2, |[u, v, _]| (u - 0.7 * v - 0.1).powi(2));
        assert_eq!(valley.point_at_most(-1e-11), Search::GivenUp);
    }
}
