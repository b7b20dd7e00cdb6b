//! How many digits a routine's matrices have, whether it loses the others in its arithmetic or in printing.
//!
//! Move the vertices in tiny equal steps. The true matrix changes smoothly, so its sixth differences vanish, and what is
//! left of them is noise. For independent errors of size `s`,
//!
//! ```text
//! size of (K_0 - 6 K_1 + 15 K_2 - 20 K_3 + 15 K_4 - 6 K_5 + K_6) = s sqrt(1 + 36 + 225 + 400 + 225 + 36 + 1).
//! ```

use super::finding::Standing;
use super::samples::Sample;
use super::subject::Subject;
use crate::analysis::stiffness::Units;
use crate::base::error::{Error, Result};
use crate::base::phrases::brief;
use crate::base::pseudo_random::signed_fraction;
use crate::base::routine::with_given_line;
use crate::base::thresholds::{
    ROUTINE_DOUBTFUL_NOISE_GAIN, ROUTINE_LARGEST_NOISE, ROUTINE_LEAST_NOISE, ROUTINE_NOISE_GAIN,
    ROUTINE_NOISE_OF_DOUBLE_PRECISION, ROUTINE_REPEATED_ANSWER, ROUTINE_ROUND_OFF,
};
use crate::cell::Point;
use nalgebra::DMatrix;

const SIXTH_DIFFERENCE: [f64; 7] = [1.0, -6.0, 15.0, -20.0, 15.0, -6.0, 1.0];

/// Long enough to change the fourth digit, and short enough for its sixth power to be below round-off.
const STEP: f64 = 3e-4;

/// A routine may have a kink, as where its longest edge changes. The median of several walks passes over one.
const WALKS: usize = 5;
const STEPS_IN_A_WALK: usize = 10;

/// The largest error of an entry, relative to the largest entry.
#[derive(Clone, Copy, Debug)]
pub(super) struct Noise(pub f64);

impl Noise {
    /// On cells near that of a sample, and with its units taken out.
    pub fn measure(subject: &mut Subject<'_>, start: &Sample) -> Result<Self> {
        let mut cells = Vec::new();
        for walk in 0..WALKS {
            for step in 0..STEPS_IN_A_WALK {
                cells.push(subject.nodes.on(&moved(subject, &start.vertices, walk, step)));
            }
        }
        cells.push(cells[0].clone());
        let matrices = subject.matrices(&cells, subject.material)?;
        admit_repetition(&matrices[0], &matrices[matrices.len() - 1], &start.units)
            .map_err(|error| with_given_line(error, &subject.line(&cells[0], subject.material)))?;

        let matrices: Vec<DMatrix<f64>> = matrices.iter().map(|matrix| start.units.out_of_matrix(matrix)).collect();
        let mut of_walks: Vec<f64> = matrices.chunks_exact(STEPS_IN_A_WALK).map(noise_along).collect();
        of_walks.sort_by(f64::total_cmp);
        let median = Self(of_walks[WALKS / 2].max(ROUTINE_LEAST_NOISE));
        median.admit()?;
        Ok(median)
    }

    /// With the error of a routine whose constants have only so many digits.
    pub fn trusted_to(self, digits: u8) -> Result<Self> {
        let noise = Self(self.0.max(10f64.powi(-i32::from(digits))));
        noise.admit()?;
        Ok(noise)
    }

    fn admit(self) -> Result<()> {
        if self.0 <= ROUTINE_LARGEST_NOISE {
            return Ok(());
        }
        let message = format!(
            "the routine's matrices are good only to {:.0e} of their largest entry, too little for a verdict",
            self.0
        );
        Err(Error::new(message)
            .hint("the audit needs five digits; print all that there are, as %.17g and ES25.16E3 do"))
    }

    /// `None` for double precision.
    pub fn digits(self) -> Option<u8> {
        (self.0 > ROUTINE_NOISE_OF_DOUBLE_PRECISION).then(|| -self.0.log10().round() as u8)
    }

    /// The largest relative error that passes.
    pub fn tolerance(self) -> f64 {
        (ROUTINE_NOISE_GAIN * self.0).max(ROUTINE_ROUND_OFF)
    }

    pub fn judge(self, relative_error: f64) -> Standing {
        if relative_error <= self.tolerance() {
            Standing::Pass
        } else if relative_error <= ROUTINE_DOUBTFUL_NOISE_GAIN * self.0 {
            Standing::Undecided
        } else {
            Standing::Failure
        }
    }
}

/// Each walk has a direction of its own, and starts well away from the others. A rectangle stays one.
fn moved(subject: &Subject<'_>, vertices: &[Point], walk: usize, step: usize) -> Vec<Point> {
    const STEPS_TO_THE_START: usize = 50;
    let distance = STEP * (STEPS_TO_THE_START + step) as f64;
    let mut moved = vertices.to_vec();
    for (index, coordinate) in moved.as_flattened_mut().iter_mut().enumerate() {
        let vertex = index / 3;
        let axis = index % 3;
        let side = 2 * axis + usize::from(subject.element.cell().vertex(vertex)[axis] > 0.0);
        let mover = if subject.is_only_for_rectangles() { side } else { index };
        *coordinate += distance * signed_fraction(mover * WALKS + walk);
    }
    moved
}

fn noise_along(walk: &[DMatrix<f64>]) -> f64 {
    let gain = SIXTH_DIFFERENCE.iter().map(|weight| weight * weight).sum::<f64>().sqrt();
    let scale = walk.iter().map(DMatrix::amax).fold(f64::MIN_POSITIVE, f64::max);
    let mut largest: f64 = 0.0;
    for matrices in walk.windows(SIXTH_DIFFERENCE.len()) {
        let difference: DMatrix<f64> =
            matrices.iter().zip(SIXTH_DIFFERENCE).map(|(matrix, weight)| matrix / scale * weight).sum();
        largest = largest.max(difference.amax());
    }
    largest / gain
}

/// No verdict can rest on a routine whose answer depends on what it was asked before.
fn admit_repetition(first: &DMatrix<f64>, again: &DMatrix<f64>, units: &Units) -> Result<()> {
    let difference = units.out_of_matrix(&(again - first));
    if difference.amax() <= ROUTINE_REPEATED_ANSWER * units.out_of_matrix(first).amax() {
        return Ok(());
    }
    let entry = difference.iamax_full();
    let message = format!(
        "the routine answers one line in two ways: row {}, column {} is first {}, and later {}",
        entry.0 + 1,
        entry.1 + 1,
        brief(first[entry]),
        brief(again[entry]),
    );
    Err(Error::new(message).hint("set the matrix, and all else that is summed, to zero for each cell"))
}
