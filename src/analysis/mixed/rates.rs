//! The errors of a vector element on each mesh, and the rates at which they fall.

use super::method::FieldPhysics;
use crate::analysis::converge::rate;
use crate::base::choices::named_variants;
use crate::base::thresholds::{FIELD_ERROR_ROUND_OFF, LEAST_STALLED_ERROR, SETTLED_RATE};
use serde::{Serialize, Serializer};

/// The errors on one mesh, each as a norm in L2.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct FieldLevel {
    /// The cells to a side.
    pub n: usize,
    /// The number of unknowns of all fields, prescribed ones included.
    pub dofs: usize,
    /// The number of those that are solved for.
    pub free: usize,
    /// In `u`: the scalar of mixed Poisson, or Maxwell's field.
    pub l2: f64,
    /// In the flux of mixed Poisson.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flux: Option<f64>,
    /// In that flux's divergence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub divergence: Option<f64>,
    /// In the curl of Maxwell's field.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub curl: Option<f64>,
}

/// A rate is `None` with only one level, once the error is down to round-off, and if the equation has no such error.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FieldRates {
    /// In `u`.
    pub l2: Option<f64>,
    /// In the flux.
    pub flux: Option<f64>,
    /// In its divergence.
    pub divergence: Option<f64>,
    /// In the curl.
    pub curl: Option<f64>,
    physics: FieldPhysics,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FieldNorm {
    L2,
    Flux,
    Divergence,
    Curl,
}

named_variants!(FieldNorm, "norm", { L2 => "l2", Flux => "flux", Divergence => "divergence", Curl => "curl" });

impl FieldPhysics {
    pub(crate) fn norms(self) -> &'static [FieldNorm] {
        match self {
            Self::MixedPoisson => &[FieldNorm::L2, FieldNorm::Flux, FieldNorm::Divergence],
            Self::Maxwell => &[FieldNorm::L2, FieldNorm::Curl],
        }
    }
}

impl FieldLevel {
    pub(crate) fn error(&self, norm: FieldNorm) -> Option<f64> {
        match norm {
            FieldNorm::L2 => Some(self.l2),
            FieldNorm::Flux => self.flux,
            FieldNorm::Divergence => self.divergence,
            FieldNorm::Curl => self.curl,
        }
    }
}

impl FieldRates {
    pub(crate) fn of(&self, norm: FieldNorm) -> Option<f64> {
        match norm {
            FieldNorm::L2 => self.l2,
            FieldNorm::Flux => self.flux,
            FieldNorm::Divergence => self.divergence,
            FieldNorm::Curl => self.curl,
        }
    }
}

/// It has the keys of its equation, even without a rate.
impl Serialize for FieldRates {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.physics.norms().iter().map(|&norm| (norm.name(), self.of(norm))))
    }
}

/// The errors of one study.
pub(super) struct Errors<'a> {
    pub physics: FieldPhysics,
    pub levels: &'a [FieldLevel],
    /// The largest norm of the exact solution.
    pub size: f64,
}

impl Errors<'_> {
    pub fn last_rates(&self) -> FieldRates {
        FieldRates {
            l2: self.rate(FieldNorm::L2, 0),
            flux: self.rate(FieldNorm::Flux, 0),
            divergence: self.rate(FieldNorm::Divergence, 0),
            curl: self.rate(FieldNorm::Curl, 0),
            physics: self.physics,
        }
    }

    /// Between two neighbouring levels, so many steps before the last two.
    fn rate(&self, norm: FieldNorm, steps_back: usize) -> Option<f64> {
        let [coarse, fine] = self.levels.windows(2).nth_back(steps_back)? else { return None };
        let refinement = fine.n as f64 / coarse.n as f64;
        rate(coarse.error(norm)?, fine.error(norm)?, refinement, FIELD_ERROR_ROUND_OFF * self.size)
    }

    /// Whether each error that has a rate has its last two near one whole number.
    pub fn have_settled(&self) -> bool {
        let is_steady = |norm: FieldNorm| {
            let last = self.rate(norm, 0)?;
            let is_near = |rate: f64| (rate - last.round()).abs() < SETTLED_RATE;
            Some(is_near(last) && self.rate(norm, 1).is_some_and(is_near))
        };
        let answers: Vec<bool> = self.physics.norms().iter().filter_map(|&norm| is_steady(norm)).collect();
        !answers.is_empty() && !answers.contains(&false)
    }

    /// The errors that have stopped falling, far above round-off.
    pub fn stalled(&self) -> Vec<FieldNorm> {
        let stalls = |&norm: &FieldNorm| {
            let error = self.levels.last().and_then(|level| level.error(norm));
            let is_large = error.is_some_and(|error| error > LEAST_STALLED_ERROR * self.size);
            is_large && self.rate(norm, 0).is_some_and(|rate| rate < SETTLED_RATE)
        };
        self.physics.norms().iter().copied().filter(stalls).collect()
    }
}
