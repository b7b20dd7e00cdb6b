//! Adaptive integration over one cell.
//!
//! The cell is cut into a piece at each vertex, with coordinates that start there, so that a singularity at the
//! vertex is approached without cancellation. A piece of a simplex is collapsed onto its vertex, which cancels 1/r.
//! The box with the largest error is halved along its worst axis until the errors sum to the tolerance.

use super::integrate::{Integrand, Tally};
use super::{Rule, gauss};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::Result;
use crate::cell::{Cell, Point};
use crate::element::Element;
use crate::element::map::oriented_density;
use nalgebra::{Matrix3, Vector3};
use std::collections::{BTreeMap, BinaryHeap};

const POINTS: usize = 8;

/// What all cells of one shape share.
pub(super) struct Subdivision {
    cell: Cell,
    /// For each piece, the shape's functions in the piece's own coordinates.
    pieces: Vec<BTreeMap<Monomial, Vec<f64>>>,
    /// The rule, then two rivals. Lobatto sees what happens at the very ends.
    rules: [Vec<(Point, f64)>; 3],
}

/// A polynomial map from the unit simplex or the unit box into space.
struct Piece(Vec<([i32; 3], Vector3<f64>)>);

#[derive(Clone, Copy)]
struct Region {
    piece: usize,
    low: Point,
    width: Point,
    value: f64,
    absolute: f64,
    error: f64,
    worst_axis: usize,
}

/// Each piece as pairs of vertices whose midpoints are its origin and the ends of its axes.
fn piece_corners(cell: Cell) -> Vec<Vec<(usize, usize)>> {
    let at_vertex = |vertex: usize| {
        let edges = cell.entity_vertices(1).iter().filter(|edge| edge.contains(&vertex));
        [(vertex, vertex)].into_iter().chain(edges.map(|edge| (edge[0], edge[1]))).collect()
    };
    let ring = [(0, 2), (0, 3), (1, 3), (1, 2), (0, 2)];
    let middle: Vec<Vec<_>> = match cell {
        Cell::Triangle => vec![vec![(0, 1), (1, 2), (2, 0)]],
        Cell::Tetrahedron => ring.windows(2).map(|pair| vec![(0, 1), (2, 3), pair[0], pair[1]]).collect(),
        _ => Vec::new(),
    };
    (0..cell.vertex_count()).map(at_vertex).chain(middle).collect()
}

impl Subdivision {
    pub fn new(shape: &Element) -> Self {
        let cell = shape.cell();
        let piece = |corners: Vec<(usize, usize)>| {
            let midpoint = |(a, b): (usize, usize), axis: usize| {
                Number::ratio((cell.vertices()[a][axis] + cell.vertices()[b][axis]).into(), 2)
            };
            let coordinate = |axis: usize| {
                let along = |(local, &end)| {
                    Polynomial::variable(local).scaled(&(&midpoint(end, axis) - &midpoint(corners[0], axis)))
                };
                &Polynomial::constant(midpoint(corners[0], axis)) + &corners[1..].iter().enumerate().map(along).sum()
            };
            let coordinates: Vec<Polynomial> = (0..cell.dimension()).map(coordinate).collect();
            let mut terms = BTreeMap::new();
            for (node, function) in shape.exact_basis().nodal_functions().iter().enumerate() {
                for (monomial, coefficient) in function.polynomial().compose(&coordinates).terms() {
                    terms.entry(*monomial).or_insert_with(|| vec![0.0; shape.unknown_count()])[node] =
                        coefficient.to_f64();
                }
            }
            terms
        };
        let rules = [gauss::jacobi(POINTS, 0), gauss::lobatto(POINTS), gauss::jacobi(POINTS - 1, 0)];
        Self {
            cell,
            pieces: piece_corners(cell).into_iter().map(piece).collect(),
            rules: rules.each_ref().map(Rule::as_unit_mean),
        }
    }

    /// Integrates until the error is at most `tolerance` of the tally so far, or about `budget` evaluations are spent.
    pub fn integrate(
        &self,
        integrand: &Integrand<'_>,
        nodes: &[Point],
        tolerance: &dyn Fn(&Tally) -> f64,
        budget: usize,
    ) -> Result<Tally> {
        let place = |terms: &BTreeMap<Monomial, Vec<f64>>| {
            let term = |(monomial, shares): (&Monomial, &Vec<f64>)| {
                let origin = if monomial.degree() == 0 { Vector3::zeros() } else { Vector3::from(nodes[0]) };
                (
                    [0, 1, 2].map(|axis| i32::from(monomial.0[axis])),
                    shares.iter().zip(nodes).map(|(share, node)| *share * (Vector3::from(*node) - origin)).sum(),
                )
            };
            Piece(terms.iter().map(term).collect())
        };
        let pieces: Vec<Piece> = self.pieces.iter().map(place).collect();
        let estimate = |piece: usize, low, width| self.estimate(integrand, &pieces[piece], piece, low, width);
        let mut regions =
            (0..pieces.len()).map(|piece| estimate(piece, [0.0; 3], [1.0; 3])).collect::<Result<Vec<_>>>()?;
        // The bits of a float that is not negative sort as it does.
        let mut queue: BinaryHeap<(u64, usize)> =
            regions.iter().map(|region| region.error.to_bits()).zip(0..).collect();
        let cost = POINTS.pow(self.cell.dimension() as u32) * (1 + 2 * self.cell.dimension());
        loop {
            let mut tally = regions
                .iter()
                .fold(Tally::default(), |tally, region| tally.plus(region.value, region.absolute, region.error));
            let is_at_round_off = tally.error < 4.0 * f64::EPSILON * tally.absolute;
            tally.error = tally.error.max(4.0 * f64::EPSILON * tally.absolute);
            if tally.error <= tolerance(&tally)
                || is_at_round_off
                || queue.is_empty()
                || 2 * regions.len() * cost > budget
            {
                let worst = regions.iter().max_by(|a, b| a.error.total_cmp(&b.error)).filter(|_| !is_at_round_off);
                let centre = |region: &Region| std::array::from_fn(|axis| region.low[axis] + region.width[axis] / 2.0);
                tally.hardest =
                    worst.map(|region| (region.error, self.sample(&pieces[region.piece], centre(region)).0));
                return Ok(tally);
            }
            // Summing afresh after each batch keeps the total free of drift.
            for _ in 0..regions.len().div_ceil(16) {
                let Some((_, index)) = queue.pop() else { break };
                let Region { piece, low, mut width, worst_axis: axis, .. } = regions[index];
                width[axis] /= 2.0;
                if width[axis] < (1e-13 * low[axis]).max(1e-100) {
                    continue;
                }
                let mut high = low;
                high[axis] += width[axis];
                match estimate(piece, low, width).and_then(|first| Ok((first, estimate(piece, high, width)?))) {
                    Ok((first, second)) => {
                        queue.extend([(first.error.to_bits(), index), (second.error.to_bits(), regions.len())]);
                        regions[index] = first;
                        regions.push(second);
                    }
                    // Rounding has put a point on a singularity that the box only touches.
                    Err(_) if width[axis] < 1e-10 => {}
                    Err(error) => return Err(error),
                }
            }
        }
    }

    /// The point in space for a point of the unit box, and the ratio of measures there.
    fn sample(&self, piece: &Piece, u: Point) -> (Point, f64) {
        let (dimension, is_collapsed) = (self.cell.dimension(), self.cell.is_unit_simplex());
        let local =
            if is_collapsed { self.cell.collapse(if dimension == 2 { [u[0], u[1], 0.0] } else { u }) } else { u };
        let (mut position, mut tangents) = (Vector3::zeros(), Matrix3::zeros());
        let power = |x: f64, exponent: i32| (0..exponent).fold(1.0, |product, _| product * x);
        for (exponents, coefficient) in &piece.0 {
            let factors = [0, 1, 2].map(|axis| power(local[axis], exponents[axis]));
            position += factors.iter().product::<f64>() * coefficient;
            for axis in (0..dimension).filter(|&axis| exponents[axis] > 0) {
                let slope = f64::from(exponents[axis])
                    * power(local[axis], exponents[axis] - 1)
                    * factors[(axis + 1) % 3]
                    * factors[(axis + 2) % 3];
                tangents.column_mut(axis).axpy(slope, coefficient, 1.0);
            }
        }
        let collapse: f64 =
            (0..dimension).map(|axis| power(u[axis], super::jacobian_power(self.cell, axis) as i32)).product();
        (position.into(), collapse * oriented_density(&tangents, dimension).norm())
    }

    fn estimate(
        &self,
        integrand: &Integrand<'_>,
        piece: &Piece,
        index: usize,
        low: Point,
        width: Point,
    ) -> Result<Region> {
        let dimension = self.cell.dimension();
        let apply = |rival: usize, on_axis: usize| -> Result<Tally> {
            let rule = |axis: usize| &self.rules[if axis == on_axis { rival } else { 0 }];
            (0..(0..dimension).map(|axis| rule(axis).len()).product()).try_fold(
                Tally::default(),
                |tally, mut rest: usize| {
                    let (mut u, mut weight) = ([0.0; 3], 1.0);
                    for axis in 0..dimension {
                        let ([x, ..], share) = rule(axis)[rest % rule(axis).len()];
                        (u[axis], weight) = (low[axis] + width[axis] * x, weight * width[axis] * share);
                        rest /= rule(axis).len();
                    }
                    let (point, density) = self.sample(piece, u);
                    let term = weight * density * integrand.at(point)?;
                    Ok(tally.plus(term, term.abs(), 0.0))
                },
            )
        };
        let main = apply(0, 0)?;
        let mut errors = [0.0; 3];
        for (axis, error) in errors.iter_mut().enumerate().take(dimension) {
            let fewer = (apply(2, axis)?.value() - main.value()).abs();
            // Beside a singular end the two Gauss rules err alike, and their difference understates the error.
            *error = apply(1, axis).map_or(50.0 * fewer, |ends| 3.0 * fewer.max((ends.value() - main.value()).abs()));
            *error = (*error - 8.0 * f64::EPSILON * main.absolute).max(*error / 50.0);
        }
        let worst_axis = (0..dimension).max_by(|&a, &b| errors[a].total_cmp(&errors[b])).unwrap_or(0);
        Ok(Region {
            piece: index,
            low,
            width,
            value: main.value(),
            absolute: main.absolute,
            error: errors.iter().sum(),
            worst_axis,
        })
    }
}
