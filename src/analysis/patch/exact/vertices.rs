//! Exact coordinates for the vertices of a patch, which is given in floating point.

use crate::algebra::Number;
use crate::base::pseudo_random::index_below;
use crate::base::thresholds::{
    CHANCE_OF_A_FALSE_COORDINATE, COORDINATE_ROUND_OFF, PLACES_OF_AN_EXACT_PATCH, SLIGHT_SHIFT,
};
use crate::mesh::Mesh;
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Vertices {
    /// By the number of their nodes, and measured from the low corner of the patch's bounding box.
    pub points: BTreeMap<u32, Vec<Number>>,
    /// Unless all are short decimals or small fractions, all are rounded, and a parallelogram may be one no more.
    pub are_rounded: bool,
    /// The least power of ten that the patch's size does not pass.
    unit: Number,
}

impl Vertices {
    /// `None` if the patch lies so far from the origin that too few digits are left of its shape.
    pub fn of(mesh: &Mesh) -> Option<Self> {
        let [low, high] = mesh.bounds();
        let exponent = mesh.size().log10().ceil() as i32;
        let float_unit = 10f64.powi(exponent);
        let power = Number::int(10).pow(exponent.unsigned_abs());
        let unit = if exponent < 0 { power.inverse() } else { power };

        let furthest = low.iter().chain(&high).fold(float_unit, |largest, x| largest.max(x.abs()));
        let noise = COORDINATE_ROUND_OFF * furthest / float_unit;
        let steps = 10i64.pow(PLACES_OF_AN_EXACT_PATCH);
        if noise * steps as f64 > 1.0 {
            return None;
        }

        let nodes: BTreeSet<u32> = (0..mesh.cell_count()).flat_map(|cell| mesh.vertices(cell)).copied().collect();
        let read_with = |read: &dyn Fn(f64) -> Option<Number>| -> Option<BTreeMap<u32, Vec<Number>>> {
            let coordinate = |node: u32, axis: usize| (mesh.nodes[node as usize][axis] - low[axis]) / float_unit;
            let point = |node| (0..mesh.dimension()).map(|axis| Some(&read(coordinate(node, axis))? * &unit)).collect();
            nodes.iter().map(|&node| Option::map(point(node), |point| (node, point))).collect()
        };
        let as_fractions = read_with(&|x| small_fraction(x, noise));
        let are_rounded = as_fractions.is_none();
        let rounded = |x: f64| Some(Number::ratio((x * steps as f64).round() as i64, steps));
        let points = as_fractions.or_else(|| read_with(&rounded))?;
        Some(Self { points, are_rounded, unit })
    }

    /// Each coordinate moves by an irregular amount. Rectangles are kept if equal coordinates move alike.
    pub fn slightly_shifted(&self, keeps_rectangles: bool) -> Self {
        const STEPS: i64 = 16;
        let step = &self.unit * &Number::ratio(1, (STEPS as f64 / SLIGHT_SHIFT).round() as i64);
        let mut first_draws = BTreeMap::new();
        let mut points = self.points.clone();
        for (own_draw, coordinate) in points.values_mut().flatten().enumerate() {
            let first_draw = *first_draws.entry(coordinate.clone()).or_insert(own_draw);
            let draw = if keeps_rectangles { first_draw } else { own_draw };
            *coordinate += &(&step * &Number::int(index_below(2 * STEPS as usize + 1, draw) as i64 - STEPS));
        }
        Self { points, are_rounded: true, unit: self.unit.clone() }
    }
}

/// The first convergent `p/q` of the continued fraction of `x`, which is from 0 to 1, that lies within the noise.
///
/// There are some `q^2` fractions as simple, so one of them is that close by a chance of `q^2` times the noise.
fn small_fraction(x: f64, noise: f64) -> Option<Number> {
    let largest_denominator = (CHANCE_OF_A_FALSE_COORDINATE / noise).sqrt();
    let mut numerators = [0.0, 1.0];
    let mut denominators = [1.0, 0.0];
    let mut rest = x;
    loop {
        let whole = rest.floor();
        let p = whole * numerators[1] + numerators[0];
        let q = whole * denominators[1] + denominators[0];
        if !q.is_finite() || q > largest_denominator {
            return None;
        }
        if (p / q - x).abs() <= noise {
            return Some(Number::ratio(p as i64, q as i64));
        }
        numerators = [numerators[1], p];
        denominators = [denominators[1], q];
        rest = 1.0 / (rest - whole);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_plainly_a_fraction_is_taken_for_one() {
        assert_eq!(small_fraction(0.1 + 0.2, 1e-15), Some(Number::ratio(3, 10)));
        assert_eq!(small_fraction(1.0 / 3.0, 1e-15), Some(Number::ratio(1, 3)));
        assert_eq!(small_fraction(0.0, 1e-15), Some(Number::zero()));
        assert_eq!(small_fraction(0.25 + 1e-12, 1e-15), None);
        assert_eq!(small_fraction(0.5f64.sqrt(), 1e-15), None);
    }
}
