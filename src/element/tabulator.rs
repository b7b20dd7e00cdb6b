//! The basis in floating point: values and gradients at many points, as one matrix product.

use super::function::Function;
use super::notation::{AffineMap, Notation};
use crate::algebra::{Monomial, Polynomial};
use crate::base::error::{Result, refuse};
use crate::cell::orthogonal::OrthogonalBasis;
use crate::cell::{Point, padded};
use nalgebra::Vector3;
use pulp::{Simd, WithSimd};
use rayon::prelude::*;

/// Points that are worked on together.
const BLOCK: usize = 8;

/// Evaluates an element's functions, internal modes last. Get one from [`Element::tabulator`](crate::Element::tabulator).
///
/// ```
/// let table = patchlab::Element::load("T3")?.tabulator().tabulate(&[0.25, 0.5])?;
/// assert!((table.values[2] - 0.5).abs() < 1e-15);
/// # Ok::<(), patchlab::Error>(())
/// ```
#[derive(Clone)]
pub struct Tabulator {
    dimension: usize,
    basis: OrthogonalBasis,
    values: Coefficients,
    gradients: Coefficients,
    /// `None` if the author's reference cell is ours.
    from_authors_cell: Option<AffineMap>,
}

/// Values and gradients in the reference coordinates.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Tabulation {
    /// Indexed by point, then by function.
    pub values: Vec<f64>,
    /// Indexed by point, then by function, then by axis.
    pub gradients: Vec<f64>,
    functions: usize,
    dimension: usize,
}

impl Tabulation {
    pub(crate) fn values_at(&self, point: usize) -> &[f64] {
        &self.values[point * self.functions..][..self.functions]
    }

    /// The gradient of each function.
    pub(crate) fn gradients_at(&self, point: usize) -> std::slice::ChunksExact<'_, f64> {
        let width = self.functions * self.dimension;
        self.gradients[point * width..][..width].chunks_exact(self.dimension)
    }
}

/// A row for each orthogonal polynomial and a column for each output, padded to whole vectors.
#[derive(Clone)]
struct Coefficients {
    outputs: usize,
    stride: usize,
    entries: Vec<f64>,
}

impl Coefficients {
    fn new(basis: &OrthogonalBasis, polynomials: &[Polynomial]) -> Self {
        let columns: Vec<Vec<f64>> =
            polynomials.par_chunks(64).flat_map_iter(|chunk| basis.coefficients(chunk)).collect();
        let depth =
            columns.iter().filter_map(|column| column.iter().rposition(|&entry| entry != 0.0)).max().unwrap_or(0) + 1;
        let stride = columns.len().next_multiple_of(8);
        let entry = |index: usize| columns.get(index % stride).map_or(0.0, |column| column[index / stride]);
        Self { outputs: columns.len(), stride, entries: (0..depth * stride).map(entry).collect() }
    }

    /// Appends the outputs at the first `count` points of a block.
    #[inline(always)]
    fn apply<S: Simd>(
        &self,
        simd: S,
        basis: &[[f64; BLOCK]],
        count: usize,
        scratch: &mut [f64],
        output: &mut Vec<f64>,
    ) {
        let lanes = size_of::<S::f64s>() / size_of::<f64>();
        let (entries, width) = (S::as_simd_f64s(&self.entries).0, self.stride / lanes);
        let sums_out = S::as_mut_simd_f64s(scratch).0;
        for column in 0..self.outputs.div_ceil(lanes) {
            let mut sums = [simd.splat_f64s(0.0); BLOCK];
            for (row, at_points) in entries.chunks_exact(width).zip(basis) {
                for (sum, &value) in sums.iter_mut().zip(at_points) {
                    *sum = simd.mul_add_e_f64s(row[column], simd.splat_f64s(value), *sum);
                }
            }
            for (point, sum) in sums.into_iter().enumerate() {
                sums_out[point * width + column] = sum;
            }
        }
        scratch.chunks_exact(self.stride).take(count).for_each(|row| output.extend_from_slice(&row[..self.outputs]));
    }
}

struct Job<'a> {
    tabulator: &'a Tabulator,
    coordinates: &'a [f64],
    stride: usize,
}

impl WithSimd for Job<'_> {
    type Output = Tabulation;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Tabulation {
        let Tabulator { dimension, basis, values, gradients, .. } = self.tabulator;
        let count = self.coordinates.len() / self.stride;
        let mut table = Tabulation {
            values: crate::base::memory::large_buffer(count * values.outputs),
            gradients: crate::base::memory::large_buffer(count * gradients.outputs),
            functions: values.outputs,
            dimension: *dimension,
        };
        let (mut at_points, mut scratch) =
            (vec![[0.0; BLOCK]; basis.indices.len()], vec![0.0; BLOCK * gradients.stride]);
        for block in self.coordinates.chunks(BLOCK * self.stride) {
            let mut points = [[0.0; 3]; BLOCK];
            for (point, given) in points.iter_mut().zip(block.chunks_exact(self.stride)) {
                *point = std::array::from_fn(|axis| given.get(axis).copied().unwrap_or(0.0));
            }
            basis.evaluate(&points, &mut at_points);
            values.apply(simd, &at_points, block.len() / self.stride, &mut scratch, &mut table.values);
            gradients.apply(simd, &at_points, block.len() / self.stride, &mut scratch, &mut table.gradients);
        }
        table
    }
}

impl Tabulator {
    pub(super) fn new(notation: &Notation, functions: &[Function]) -> Self {
        let cell = notation.cell;
        let functions: &[Polynomial] =
            &functions.iter().map(|function| function.polynomial().clone()).collect::<Vec<_>>();
        let dimension = cell.dimension();
        let mut indices = cell.monomials(functions.iter().map(|function| cell.degree_of(function)).max().unwrap_or(0));
        let total_degree = functions.iter().map(Polynomial::degree).max().unwrap_or(0);
        indices.retain(|index: &Monomial| index.degree() <= total_degree);
        let basis = OrthogonalBasis::new(cell, indices);
        let derivatives: Vec<Polynomial> =
            functions.iter().flat_map(|f| (0..dimension).map(|axis| f.derivative(axis))).collect();
        Self {
            dimension,
            values: Coefficients::new(&basis, functions),
            gradients: Coefficients::new(&basis, &derivatives),
            basis,
            from_authors_cell: notation.authors_cell.as_ref().map(|theirs| AffineMap::new(&theirs.our_coordinates)),
        }
    }

    /// The number of functions: unknowns, then internal modes.
    pub fn function_count(&self) -> usize {
        self.values.outputs
    }

    /// Tabulates, on one thread, at points given one after another by their reference coordinates.
    /// If the element's file has a reference cell of its own, points and gradients are in that.
    pub fn tabulate(&self, coordinates: &[f64]) -> Result<Tabulation> {
        if !coordinates.len().is_multiple_of(self.dimension) {
            refuse!("{} coordinates are not a whole number of points with {} each", coordinates.len(), self.dimension);
        }
        let Some(map) = &self.from_authors_cell else {
            return Ok(pulp::Arch::new().dispatch(Job { tabulator: self, coordinates, stride: self.dimension }));
        };
        let on_our_cell = |point: &[f64]| map.at(padded(point));
        let mut table = self.at(&coordinates.chunks(self.dimension).map(on_our_cell).collect::<Vec<Point>>());
        for gradient in table.gradients.chunks_mut(self.dimension) {
            let by_the_chain_rule = map.slopes.transpose() * Vector3::from(padded(gradient));
            gradient.copy_from_slice(&by_the_chain_rule.as_slice()[..self.dimension]);
        }
        Ok(table)
    }

    /// At points of our own cell.
    pub(crate) fn at(&self, points: &[Point]) -> Tabulation {
        pulp::Arch::new().dispatch(Job { tabulator: self, coordinates: points.as_flattened(), stride: 3 })
    }
}

impl std::fmt::Debug for Tabulator {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Tabulator({} functions)", self.function_count())
    }
}
