//! Whether an element's eigenvalues approach the exact ones as the mesh is refined.

use super::spectrum::CavitySpectrum;
use crate::analysis::converge::rate;
use crate::base::thresholds::{CONVERGING_EIGENVALUES_RATE, SETTLED_RATE};
use serde::Serialize;

/// Between the finest two meshes on which the worst error is well above round-off.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct CavityTrend {
    pub element: String,
    /// The cells to a side of the two.
    pub levels: [usize; 2],
    /// Of the first eigenvalue's error; `None` if that is round-off on either mesh.
    pub first_rate: Option<f64>,
    /// Of the largest error.
    pub worst_rate: f64,
    /// Whether either has stopped falling; `None` if the coarser mesh is too coarse to tell.
    pub stalls: Option<bool>,
}

impl CavityTrend {
    /// From the spectra of one element, from coarse to fine.
    pub(super) fn of(spectra: &[CavitySpectrum]) -> Option<Self> {
        let mut from_the_finest = spectra.iter().rev().filter(|spectrum| spectrum.is_above_round_off(spectrum.worst()));
        let fine = from_the_finest.next()?;
        let coarse = from_the_finest.next()?;
        let refinement = fine.n as f64 / coarse.n as f64;
        let rate_between = |on_the_coarse: usize, on_the_fine: usize| {
            let both_count = coarse.is_above_round_off(on_the_coarse) && fine.is_above_round_off(on_the_fine);
            rate(coarse.errors[on_the_coarse].abs(), fine.errors[on_the_fine].abs(), refinement, 0.0)
                .filter(|_| both_count)
        };
        let first_rate = rate_between(0, 0);
        let worst_rate = rate_between(coarse.worst(), fine.worst())?;
        let first_stalls =
            first_rate.is_some_and(|rate| rate < SETTLED_RATE) && worst_rate < CONVERGING_EIGENVALUES_RATE;
        Some(Self {
            element: fine.element.clone(),
            levels: [coarse.n, fine.n],
            first_rate,
            worst_rate,
            stalls: coarse.resolves_all.then_some(first_stalls || worst_rate < SETTLED_RATE),
        })
    }
}
