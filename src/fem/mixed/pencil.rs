//! The low end of the spectrum of `K x = lambda M x`, where `K` is semidefinite and may have a large kernel.
//!
//! A factorisation of `K - shift M` does two things. Its negative pivots count the eigenvalues below the shift. And it
//! applies `T = (K - shift M)^-1 M`, whose eigenvalues are `1 / (lambda - shift)`: the greatest belongs to the first
//! `lambda` above the shift, and the kernel's is negative. So the kernel is counted, and never computed.
//!
//! Eigenvectors are found one at a time, each orthogonal to those before it, so a multiple eigenvalue comes as often as it
//! should. In a cluster, the shift moves up to the eigenvalue. A last count shows that none was overlooked.
//! See Ericsson and Ruhe, The spectral transformation Lanczos method, Math. Comp. 35 (1980).

use super::factor::{Factor, Pattern};
use super::lanczos::{Orthonormal, RitzPair, greatest_eigenpair};
use super::matrix::SparseMatrix;
use crate::base::error::{Error, Result};
use crate::base::pseudo_random::signed_fraction;
use crate::base::thresholds::{EIGENVALUE_ACCURACY, NEAREST_SHIFT};

/// A shift that happens to give a tiny pivot is lowered by each of these shares in turn.
const NUDGES: [f64; 4] = [0.0, 3.0 * NEAREST_SHIFT, 1e-3, 0.03];
/// The factor by which a shift moves while nothing is known of the eigenvalue.
const BLIND_STEP: f64 = 8.0;
/// For one eigenvalue. Each at least halves the distance to it.
const MOST_SHIFTS: usize = 40;
/// Each step of inverse iteration damps what is not in the kernel by the shift over its eigenvalue.
const INVERSE_ITERATIONS: usize = 4;

pub(crate) struct Pencil {
    /// `K`, or a matrix that has it as the Schur complement of its first unknowns. It has room for the entries of `M`.
    stiffness: SparseMatrix,
    mass: SparseMatrix,
    /// The number of those first unknowns. Their block is negative definite.
    eliminated: usize,
    pattern: Pattern,
}

pub(crate) struct Eigenpair {
    pub value: f64,
    /// With `x.Mx = 1`.
    pub vector: Vec<f64>,
}

/// The number of zero eigenvalues, and the lowest of the others in rising order.
pub(crate) struct LowSpectrum {
    pub kernel: usize,
    pub eigenpairs: Vec<Eigenpair>,
}

/// `K - shift M`, factorised.
struct Shifted<'a> {
    pencil: &'a Pencil,
    shift: f64,
    factor: Factor<'a>,
    count_below: usize,
}

impl Pencil {
    /// `M` is positive definite, and has at least one row.
    pub fn new(stiffness: &SparseMatrix, mass: SparseMatrix) -> Result<Self> {
        let size = stiffness.row_count();
        let eliminated = size - mass.row_count();
        let room = mass.entries().map(|(row, column, _)| (eliminated + row, eliminated + column, 0.0));
        let stiffness = SparseMatrix::new(size, size, stiffness.entries().chain(room));
        Ok(Self { pattern: Pattern::of(&stiffness)?, stiffness, mass, eliminated })
    }

    /// For `K = B A^-1 B^T`, which is dense and is never formed. `A` is positive definite.
    pub fn of_schur_complement(a: SparseMatrix, b: &SparseMatrix, mass: SparseMatrix) -> Result<Self> {
        Self::new(&SparseMatrix::saddle_point(&a.scaled(-1.0), b), mass)
    }

    /// The kernel, which is all below `zero`, and the next `count` eigenpairs, or as many as there are.
    ///
    /// `typical` is a guess at the first eigenvalue above the kernel. A poor one only costs time.
    pub fn low_spectrum(&self, zero: f64, typical: f64, count: usize) -> Result<LowSpectrum> {
        let kernel = self.shifted(zero)?.count_below;
        let count = count.min(self.mass.row_count() - kernel);
        if count == 0 {
            return Ok(LowSpectrum { kernel, eigenpairs: Vec::new() });
        }
        let mut shifted = self.shifted_above_the_kernel(kernel, zero, typical)?;
        let mut locked = Orthonormal::new(&self.mass);
        let mut eigenpairs = Vec::new();
        while eigenpairs.len() < count {
            let eigenpair = shifted.next_eigenpair(kernel, &locked)?;
            locked.extend_by(eigenpair.vector.clone());
            eigenpairs.push(eigenpair);
        }
        drop(shifted);
        eigenpairs.sort_by(|first, second| first.value.total_cmp(&second.value));

        let just_below_the_last = self.shifted((1.0 - NEAREST_SHIFT) * eigenpairs[count - 1].value)?;
        let found_below = eigenpairs.iter().filter(|pair| pair.value < just_below_the_last.shift).count();
        if just_below_the_last.count_below != kernel + found_below {
            return Err(lost_in_round_off());
        }
        Ok(LowSpectrum { kernel, eigenpairs })
    }

    /// The number of eigenvalues below a bound, with the kernel.
    pub fn count_below(&self, bound: f64) -> Result<usize> {
        Ok(self.shifted(bound)?.count_below)
    }

    /// Orthonormal vectors of the kernel, orthogonal also to `known`, which lies in it. The kernel must have room for them.
    ///
    /// Each is the projection of one unknown's function, which has more of a pattern than an arbitrary vector has.
    pub fn kernel_vectors(&self, zero: f64, known: Option<&[f64]>, count: usize) -> Result<Vec<Vec<f64>>> {
        let shifted = self.shifted(zero)?;
        let mut found = Orthonormal::new(&self.mass);
        if let Some(known) = known {
            found.extend_by(known.to_vec());
        }
        let first = found.vectors.len();
        let diagonal = self.mass.diagonal();
        for index in 0..count {
            let arbitrary = shifted.projected_on_the_kernel(self.irregular_vector(index), &found);
            let share = |row: usize| diagonal[row] * arbitrary[row].powi(2);
            let peak = (0..arbitrary.len()).max_by(|&a, &b| share(a).total_cmp(&share(b))).unwrap_or(0);
            let mut unit_load = vec![0.0; arbitrary.len()];
            unit_load[peak] = 1.0;
            found.extend_by(shifted.projected_on_the_kernel(shifted.solve(&unit_load), &found));
        }
        Ok(found.vectors.split_off(first))
    }

    /// Steps down from the guess, until only the kernel is below the shift.
    fn shifted_above_the_kernel(&self, kernel: usize, zero: f64, typical: f64) -> Result<Shifted<'_>> {
        // No round number, since the eigenvalues of small meshes often are.
        let mut shift = typical / std::f64::consts::E;
        for _ in 0..MOST_SHIFTS {
            let shifted = self.shifted(shift.max(zero))?;
            if shifted.count_below == kernel {
                return Ok(shifted);
            }
            shift /= BLIND_STEP;
        }
        Err(lost_in_round_off())
    }

    /// At this shift, or a little below it.
    fn shifted(&self, wished: f64) -> Result<Shifted<'_>> {
        for nudge in NUDGES {
            let shift = wished * (1.0 - nudge);
            let mut matrix = self.stiffness.clone();
            for (row, column, value) in self.mass.entries() {
                matrix.add((self.eliminated + row, self.eliminated + column, -shift * value));
            }
            let Some(factor) = Factor::new(&self.pattern, matrix, None)? else { continue };
            let Some(count_below) = factor.negative_count().checked_sub(self.eliminated) else { continue };
            return Ok(Shifted { pencil: self, shift, factor, count_below });
        }
        Err(lost_in_round_off())
    }

    /// A different one for each seed, and of even size whatever the unknowns' units.
    fn irregular_vector(&self, seed: usize) -> Vec<f64> {
        let offset = seed * self.mass.row_count();
        self.mass
            .diagonal()
            .iter()
            .enumerate()
            .map(|(row, entry)| signed_fraction(offset + row) / entry.sqrt())
            .collect()
    }
}

impl Shifted<'_> {
    /// `(K - shift M)^-1 f`
    fn solve(&self, load: &[f64]) -> Vec<f64> {
        let eliminated = self.pencil.eliminated;
        self.factor.solve(&[&vec![0.0; eliminated], load].concat()).split_off(eliminated)
    }

    /// `T x`
    fn transform(&self, vector: &[f64]) -> Vec<f64> {
        self.solve(&self.pencil.mass.times(vector))
    }

    /// The lowest eigenpair that is neither in the kernel nor locked. The shift may rise, but stays below it.
    fn next_eigenpair(&mut self, kernel: usize, locked: &Orthonormal<'_>) -> Result<Eigenpair> {
        let known = kernel + locked.vectors.len();
        let mut start = self.pencil.irregular_vector(locked.vectors.len());
        let mut ceiling = f64::INFINITY;
        for _ in 0..MOST_SHIFTS {
            // An error of `residual` in `theta` is one of `residual / theta^2` in `lambda = shift + 1 / theta`.
            let suffices = |theta: f64, residual: f64| {
                theta > 0.0 && residual <= EIGENVALUE_ACCURACY * theta * (self.shift * theta + 1.0)
            };
            let RitzPair { value: theta, vector, residual } =
                greatest_eigenpair(|vector| self.transform(vector), locked, start, suffices);
            if suffices(theta, residual) {
                return Ok(Eigenpair { value: self.shift + 1.0 / theta, vector });
            }
            start = vector;

            let mut wished = BLIND_STEP * self.shift;
            if theta > 0.0 {
                // A Ritz value is never below the eigenvalue, and its residual suggests how far above it is.
                ceiling = ceiling.min(self.shift + 1.0 / theta);
                wished = (self.shift + 1.0 / (theta + 2.0 * residual)).min((1.0 - NEAREST_SHIFT) * ceiling);
            }
            if wished >= ceiling {
                wished = self.shift.midpoint(ceiling);
            }
            let nearer = self.pencil.shifted(wished)?;
            if nearer.count_below <= known {
                *self = nearer;
            } else {
                ceiling = nearer.shift;
                let halfway = self.pencil.shifted(self.shift.midpoint(ceiling))?;
                if halfway.count_below <= known {
                    *self = halfway;
                } else {
                    ceiling = halfway.shift;
                }
            }
        }
        Err(lost_in_round_off())
    }

    /// For a shift that is all but zero. The result has the norm 1, and is orthogonal to `found`.
    fn projected_on_the_kernel(&self, mut vector: Vec<f64>, found: &Orthonormal<'_>) -> Vec<f64> {
        for _ in 0..INVERSE_ITERATIONS {
            vector = self.transform(&vector);
            let norm = found.remove_from(&mut vector);
            vector.iter_mut().for_each(|entry| *entry /= norm);
        }
        vector
    }
}

fn lost_in_round_off() -> Error {
    Error::new("the eigenvalues are lost in round-off").hint("use a coarser mesh, or an element of lower degree")
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;
    use proptest::prelude::*;
    use std::f64::consts::PI;

    fn diagonal(entries: &[f64]) -> SparseMatrix {
        SparseMatrix::new(entries.len(), entries.len(), entries.iter().enumerate().map(|(i, &entry)| (i, i, entry)))
    }

    /// Separate rings of unit springs. Each has the eigenvalues `4 sin^2(pi k / length)`.
    fn rings(count: usize, length: usize) -> SparseMatrix {
        let spring = |i: usize| {
            let j = i - i % length + (i + 1) % length;
            [(i, i, 1.0), (j, j, 1.0), (i, j, -1.0), (j, i, -1.0)]
        };
        SparseMatrix::new(count * length, count * length, (0..count * length).flat_map(spring))
    }

    #[test]
    fn three_rings_have_each_eigenvalue_six_times() {
        let pencil = Pencil::new(&rings(3, 40), diagonal(&[1.0; 120])).unwrap();
        let spectrum = pencil.low_spectrum(1e-9, 1.0, 13).unwrap();
        assert_eq!([spectrum.kernel, spectrum.eigenpairs.len()], [3, 13]);
        for (index, pair) in spectrum.eigenpairs.iter().enumerate() {
            let k = (index / 6 + 1) as f64;
            assert_relative_eq!(pair.value, 4.0 * (PI * k / 40.0).sin().powi(2), max_relative = 1e-9);
        }
        for vector in pencil.kernel_vectors(1e-9, Some(&[1.0; 120]), 2).unwrap() {
            assert!(rings(3, 40).times(&vector).iter().all(|force| force.abs() < 1e-12));
            assert!(vector.iter().sum::<f64>().abs() < 1e-12);
        }
    }

    #[test]
    fn the_edge_of_a_dense_cluster_is_found() {
        let entries: Vec<f64> = (0..500).map(|k| 0.07 + (f64::from(k) / 500.0).powi(2)).collect();
        let pencil = Pencil::new(&diagonal(&entries), diagonal(&[1.0; 500])).unwrap();
        assert_relative_eq!(pencil.low_spectrum(1e-9, 0.1, 1).unwrap().eigenpairs[0].value, 0.07, max_relative = 1e-9);
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 24,
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn a_diagonal_schur_complement_gives_its_entries_in_order(
            roots in prop::collection::vec(0..12u8, 1..50),
            typical in 1e-2..1e3f64,
        ) {
            let roots: Vec<f64> = roots.into_iter().map(f64::from).collect();
            let twos = diagonal(&vec![2.0; roots.len()]);
            let pencil = Pencil::of_schur_complement(twos.clone(), &diagonal(&roots), twos).unwrap();
            let spectrum = pencil.low_spectrum(1e-9, typical, 6).unwrap();
            let mut expected: Vec<f64> = roots.iter().filter(|&&root| root > 0.0).map(|root| root * root / 4.0).collect();
            expected.sort_by(f64::total_cmp);
            prop_assert_eq!(spectrum.kernel, roots.len() - expected.len());
            prop_assert_eq!(spectrum.eigenpairs.len(), expected.len().min(6));
            for (pair, expected) in spectrum.eigenpairs.iter().zip(expected) {
                prop_assert!((pair.value / expected - 1.0).abs() < 1e-8);
            }
        }
    }
}
