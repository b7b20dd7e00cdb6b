//! Whether a `beta` that seems to settle hides a mode that falls.
//!
//! The lowest eigenvalues may belong to pressures in the corners, which are the same on every mesh. One above them can
//! fall like `h^2`, and pass them on a finer mesh. So the lowest few are held against the fastest fall that is allowed:
//!
//! ```text
//! floor_k = lambda_k(coarse) (n_coarse / n_fine)^(2 rate)
//! ```
//!
//! `lambda_k(fine)` is below its floor just if `k` or more eigenvalues are. So the fine mesh needs only counts.

use super::level::{Outcome, Problem, TYPICAL_EIGENVALUE};
use super::meshes::InfSupMesh;
use super::pair::Pair;
use crate::base::error::{Result, refuse};
use crate::base::thresholds::{GREATEST_RATE_OF_A_HIGHER_MODE, WATCHED_MODES, ZERO_PRESSURE_EIGENVALUE};
use crate::fem::mixed::Pencil;

/// An eigenvalue that falls too fast between two levels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FallingMode {
    /// That of `beta` is 1.
    pub rank: usize,
    pub levels: [usize; 2],
    /// The root of the eigenvalue on the coarser mesh.
    pub from: f64,
    /// On the finer mesh the root is below this.
    pub to_below: f64,
}

impl FallingMode {
    /// The highest such one among those that are watched.
    pub(super) fn between(levels: [usize; 2], pair: &Pair, family: InfSupMesh) -> Result<Option<Self>> {
        let [coarse, fine] = levels;
        let spectrum =
            pencil(pair, family, coarse)?.low_spectrum(ZERO_PRESSURE_EIGENVALUE, TYPICAL_EIGENVALUE, WATCHED_MODES)?;
        let allowed_share = (coarse as f64 / fine as f64).powf(GREATEST_RATE_OF_A_HIGHER_MODE);
        let finer = pencil(pair, family, fine)?;

        let mut rank = spectrum.eigenpairs.len();
        while rank > 1 {
            let from = spectrum.eigenpairs[rank - 1].value.sqrt();
            let floor = allowed_share * from;
            // Neither level has a spurious mode, so both have the same kernel: the constant, or nothing.
            let below_the_floor = finer.count_below(floor * floor)?.saturating_sub(spectrum.kernel);
            if below_the_floor >= rank {
                return Ok(Some(Self { rank, levels, from, to_below: floor }));
            }
            // The ranks in between are above this floor, and so above their own.
            rank = below_the_floor;
        }
        Ok(None)
    }
}

fn pencil(pair: &Pair, family: InfSupMesh, n: usize) -> Result<Pencil> {
    match Problem::new(pair, family, n)? {
        Outcome::Done(problem) => Ok(problem.pencil),
        Outcome::Stopped(_) => refuse!("level {n} has no eigenvalues"),
    }
}
