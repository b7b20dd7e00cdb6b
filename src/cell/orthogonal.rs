//! Orthogonal polynomials on each cell: Legendre products on boxes, Dubiner's on simplices.
//!
//! They keep their digits where monomials lose them. Both kinds are products of Jacobi polynomials in ratios
//! `w[k] / whole[k]`: on a box `w[k] = (1 + xi[k]) / 2` over 1; on a simplex `w[k] = L1 + ... + L(k+1)` over the next sum.

use super::{Cell, Point};
use crate::algebra::{Monomial, Number, Polynomial};
use std::collections::HashMap;

/// `P[n] = (slope * x + offset) * P[n-1] - fade * P[n-2]`, for the weight `(1 + x)^beta` on [-1, 1].
pub(crate) fn jacobi_recurrence(n: usize, beta: usize) -> [f64; 3] {
    let (n, beta) = (n as f64, beta as f64);
    if n == 1.0 {
        return [(beta + 2.0) / 2.0, -beta / 2.0, 0.0];
    }
    let sum = 2.0 * n + beta;
    let top = [(sum - 1.0) * sum * (sum - 2.0), -(sum - 1.0) * beta * beta, 2.0 * (n - 1.0) * (n + beta - 1.0) * sum];
    top.map(|value| value / (2.0 * n * (n + beta) * (sum - 2.0)))
}

#[derive(Clone)]
struct Step {
    axis: usize,
    previous: [usize; 2],
    recurrence: [f64; 3],
}

/// The polynomials with the given indices, which must rise in degree and include all lower ones.
#[derive(Clone)]
pub(crate) struct OrthogonalBasis {
    cell: Cell,
    pub indices: Vec<Monomial>,
    positions: HashMap<Monomial, usize>,
    steps: Vec<Step>,
}

/// The degree that earlier axes have used up, and the weight's exponent along this one.
fn offset_and_beta(cell: Cell, index: &Monomial, axis: usize) -> (usize, usize) {
    let offset = index.degree_in(0..axis) as usize;
    if cell.is_unit_simplex() { (offset, 2 * offset + axis) } else { (0, 0) }
}

impl OrthogonalBasis {
    pub fn new(cell: Cell, indices: Vec<Monomial>) -> Self {
        let positions: HashMap<Monomial, usize> = indices.iter().copied().zip(0..).collect();
        let step = |index: &Monomial| {
            let (axis, n) = index.factors().last()?;
            let previous = [1, 2].map(|back| positions[&index.with(axis, n.saturating_sub(back))]);
            Some(Step { axis, previous, recurrence: jacobi_recurrence(n.into(), offset_and_beta(cell, index, axis).1) })
        };
        Self { cell, steps: indices.iter().filter_map(step).collect(), indices, positions }
    }

    /// The root mean square of a member over the cell.
    pub fn norm(&self, index: &Monomial) -> f64 {
        let along = |axis: usize| {
            let volume = if self.cell.is_unit_simplex() { axis + 1 } else { 1 };
            volume as f64 / (2 * usize::from(index.0[axis]) + offset_and_beta(self.cell, index, axis).1 + 1) as f64
        };
        (0..self.cell.dimension()).map(along).product::<f64>().sqrt()
    }

    /// The values at `N` points at once, which the compiler turns into vector instructions.
    #[inline(always)]
    pub fn evaluate<const N: usize>(&self, points: &[Point; N], values: &mut [[f64; N]]) {
        let (mut ratio, mut whole) = ([[0.0; N]; 3], [[1.0; N]; 3]);
        for (lane, point) in points.iter().enumerate() {
            let mut above = 1.0;
            for axis in (0..self.cell.dimension()).rev() {
                if self.cell.is_unit_simplex() {
                    (ratio[axis][lane], whole[axis][lane]) = (above - 2.0 * point[axis], above);
                    above -= point[axis];
                } else {
                    ratio[axis][lane] = point[axis];
                }
            }
        }
        values[0] = [1.0; N];
        for (position, Step { axis, previous, recurrence: [slope, offset, fade] }) in (1..).zip(&self.steps) {
            let (x, w, last, before) = (&ratio[*axis], &whole[*axis], values[previous[0]], values[previous[1]]);
            for (lane, value) in values[position].iter_mut().enumerate() {
                *value = (slope * x[lane] + offset * w[lane]) * last[lane] - fade * w[lane] * w[lane] * before[lane];
            }
        }
    }

    /// The coefficients of each polynomial in this basis, found exactly and then rounded.
    pub fn coefficients(&self, polynomials: &[Polynomial]) -> Vec<Vec<f64>> {
        let cell = self.cell;
        let w = |k: usize| if k < cell.dimension() { Polynomial::variable(k) } else { Polynomial::one() };
        let coordinate = |axis| {
            if cell.is_unit_simplex() { &w(axis + 1) - &w(axis) } else { &(&w(axis) + &w(axis)) - &Polynomial::one() }
        };
        let coordinates: Vec<Polynomial> = (0..cell.dimension()).map(coordinate).collect();
        let mut expansions: HashMap<(usize, usize), Vec<Number>> = HashMap::new();
        let mut convert = |polynomial: &Polynomial| {
            let mut series = polynomial.compose(&coordinates);
            if cell.is_unit_simplex() {
                let running = |m: &Monomial| {
                    Monomial::of(&(1..=cell.dimension()).map(|k| m.degree_in(0..k) as u8).collect::<Vec<_>>())
                };
                series = series.terms().map(|(monomial, c)| (running(monomial), c.clone())).collect();
            }
            for axis in 0..cell.dimension() {
                let mut next = Polynomial::default();
                for (index, coefficient) in series.terms() {
                    let (offset, beta) = offset_and_beta(cell, index, axis);
                    let power = usize::from(index.0[axis]) - offset;
                    let expansion = expansions.entry((power, beta)).or_insert_with(|| power_in_jacobi(power, beta));
                    next.extend(
                        (0..).zip(expansion.iter()).map(|(j, share)| (index.with(axis, j), share * coefficient)),
                    );
                }
                series = next;
            }
            let mut row = vec![0.0; self.indices.len()];
            series.terms().for_each(|(index, coefficient)| row[self.positions[index]] = coefficient.to_f64());
            row
        };
        polynomials.iter().map(&mut convert).collect()
    }
}

/// The coefficients of `u^n` in the Jacobi polynomials for the weight `u^beta` on [0, 1].
fn power_in_jacobi(n: usize, beta: usize) -> Vec<Number> {
    let factorial = |k: usize| Number::factorial(k as u32);
    let top = &factorial(n) * &factorial(n + beta);
    (0..=n)
        .map(|j| {
            &(&top * &Number::int((2 * j + beta + 1) as i64)) / &(&factorial(n - j) * &factorial(n + beta + j + 1))
        })
        .collect()
}
