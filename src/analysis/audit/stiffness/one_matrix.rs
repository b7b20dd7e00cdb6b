//! What each matrix must be by itself: symmetric, free of force under rigid motions, and positive for all others.

use super::finding::{Defect, Entry, Finding, SampleKind, SpuriousModes, Standing};
use super::noise::Noise;
use super::samples::Sample;
use crate::analysis::stiffness::{Eigenpairs, orthonormal_basis, spurious_modes};
use crate::base::error::Result;
use crate::base::thresholds::{PATCH_TIE, ROUTINE_EIGENVALUE_NOISE_GAIN, ROUTINE_ZERO_EIGENVALUE};
use nalgebra::{DMatrix, DVector};

/// What may be a defect of one cell, before its size is judged.
pub(super) struct Candidate {
    pub cell: SampleKind,
    pub defect: Defect,
    pub relative_error: f64,
}

/// The first failure, whose cell is the plainest, or else the first doubt.
pub(super) fn first_defect(candidates: Vec<Candidate>, noise: Noise) -> Finding {
    let worst = candidates.iter().map(|candidate| noise.judge(candidate.relative_error)).max();
    let Some(standing) = worst.filter(|&standing| standing != Standing::Pass) else { return Finding::Holds };
    let first = candidates.into_iter().find(|candidate| noise.judge(candidate.relative_error) == standing);
    first.map_or(Finding::Holds, |Candidate { cell, defect, relative_error }| Finding::Defect {
        defect,
        cell,
        relative_error,
        standing,
    })
}

/// Where two matrices of a sample differ most, and by how much. Of entries that tie, the first by rows is taken.
pub(super) fn largest_difference(sample: &Sample, found: &DMatrix<f64>, expected: &DMatrix<f64>) -> (Entry, f64) {
    let difference = sample.units.out_of_matrix(&(found - expected));
    let position = first_of_the_largest(difference.transpose().as_slice());
    let (row, column) = (position / found.ncols(), position % found.ncols());
    let entry = Entry {
        row: sample.row(row),
        column: sample.row(column),
        found: found[(row, column)],
        expected: expected[(row, column)],
    };
    (entry, difference.amax() / sample.scale())
}

fn first_of_the_largest(values: &[f64]) -> usize {
    let largest = values.iter().map(|value| value.abs()).fold(0.0, f64::max);
    values.iter().position(|value| value.abs() >= PATCH_TIE * largest).unwrap_or(0)
}

/// `K = K^T`
pub(super) fn symmetry(samples: &[Sample], noise: Noise) -> Finding {
    let mut candidates = Vec::new();
    for sample in samples {
        let (entry, relative_error) = largest_difference(sample, &sample.matrix, &sample.matrix.transpose());
        candidates.push(Candidate { cell: sample.kind, defect: Defect::Unsymmetric(entry), relative_error });
    }
    first_defect(candidates, noise)
}

/// `K r = 0` for each rigid motion `r`. `matrix_of` gives `K`, which may be rearranged.
pub(super) fn rigid_motions(
    samples: &[Sample],
    noise: Noise,
    matrix_of: impl Fn(&Sample) -> DMatrix<f64>,
) -> Result<Finding> {
    let mut candidates = Vec::new();
    for sample in samples {
        let matrix = matrix_of(sample);
        for (motion, displacements) in sample.cell.rigid_motions()?.iter().enumerate() {
            let forces = &matrix * displacements;
            let without_units = sample.units.out_of_forces(&forces);
            let index = first_of_the_largest(without_units.as_slice());
            let defect = Defect::RigidForce { motion, at: sample.row(index), force: forces[index] };
            let relative_error =
                without_units.amax() / sample.scale() / sample.units.out_of_motion(displacements).amax();
            candidates.push(Candidate { cell: sample.kind, defect, relative_error });
        }
    }
    Ok(first_defect(candidates, noise))
}

/// `v.K v > 0` for each motion `v` that is orthogonal to the rigid ones. The first cell that has others gives them.
pub(super) fn positive_energy(samples: &[Sample], noise: Noise) -> Result<Finding> {
    for sample in samples {
        let modes = modes_without_energy(sample, noise)?;
        if !modes.vectors.is_empty() {
            return Ok(Finding::Spurious(modes));
        }
    }
    Ok(Finding::Holds)
}

/// With the orthonormal rigid motions as the columns of `Q`, the matrix `P = I - Q Q^T` removes them from a motion. So
/// the rigid motions are null vectors of `P K P` whatever the routine does, and any other is spurious.
fn modes_without_energy(sample: &Sample, noise: Noise) -> Result<SpuriousModes> {
    let size = sample.matrix.nrows();
    let units = &sample.units;
    let rigid_motions: Vec<_> = sample.cell.rigid_motions()?.iter().map(|motion| units.out_of_motion(motion)).collect();
    let rigid = orthonormal_basis(&rigid_motions);
    let without_rigid = DMatrix::identity(size, size) - &rigid * rigid.transpose();
    let energy =
        &without_rigid * (units.out_of_matrix(&sample.matrix) / sample.scale()).symmetric_part() * &without_rigid;

    let zero = (ROUTINE_EIGENVALUE_NOISE_GAIN * (size as f64).sqrt() * noise.0).max(ROUTINE_ZERO_EIGENVALUE);
    let eigenpairs = Eigenpairs::with_zeros_within(&energy, zero)?;
    let negative_count = eigenpairs.negative_count();
    let mut motions: Vec<DVector<f64>> = Vec::new();
    for vector in eigenpairs.vectors.columns(0, negative_count).column_iter() {
        motions.push(vector / vector.amax());
    }
    // An eigenvalue just above `zero` leaks a little of its vector into the null space.
    let error_of_the_null_space = f64::EPSILON / zero;
    motions.extend(spurious_modes(&eigenpairs.null_space(), &rigid_motions, error_of_the_null_space)?);
    for motion in &mut motions {
        *motion = units.back_into_motion(motion);
        *motion /= motion.amax();
    }

    Ok(SpuriousModes {
        cell: sample.kind,
        vectors: motions.iter().map(|motion| motion.as_slice().to_vec()).collect(),
        negative_count,
        drawn: motions.iter().map(|motion| sample.cell.field(motion.as_slice())).collect(),
    })
}
