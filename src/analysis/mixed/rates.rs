//! The errors of a vector element on each mesh, and the rates at which they fall.

use super::method::FieldPhysics;
use crate::analysis::converge::rate;
use crate::base::choices::named_variants;
use crate::base::thresholds::{ABOVE_ROUND_OFF, FALL_AFTER_A_STALL, SETTLED_RATE};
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
    /// Of each error: the same norm of the change in the solution, when the problem is disturbed in its last bits.
    pub(crate) round_off: ByNorm<f64>,
}

/// A value for some of the norms. In JSON their names are its keys.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ByNorm<T>([Option<T>; 4]);

impl<T: Copy> ByNorm<T> {
    pub(super) fn new(value: impl Fn(FieldNorm) -> Option<T>) -> Self {
        Self(std::array::from_fn(|index| value(FieldNorm::ALL[index])))
    }

    pub fn of(&self, norm: FieldNorm) -> Option<T> {
        self.0[norm as usize]
    }
}

impl<T: Copy + Serialize> Serialize for ByNorm<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(FieldNorm::ALL.iter().filter_map(|&norm| Some((norm.name(), self.of(norm)?))))
    }
}

/// Each is between the finest two levels whose errors are well above round-off. It is `None` without two such levels,
/// and if the equation has no such error.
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

    pub(crate) fn is_above_round_off(&self, norm: FieldNorm) -> bool {
        self.error(norm)
            .zip(self.round_off.of(norm))
            .is_some_and(|(error, round_off)| error > ABOVE_ROUND_OFF * round_off)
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

    /// The cells to a side of the two levels from which each rate is taken.
    pub fn levels_of_the_rates(&self) -> ByNorm<[usize; 2]> {
        ByNorm::new(|norm| Some(self.step(norm, 0)?.map(|level| level.n)))
    }

    /// Two neighbours among the levels that are well above round-off, so many steps before the finest two.
    fn step(&self, norm: FieldNorm, steps_back: usize) -> Option<[&FieldLevel; 2]> {
        let mut from_the_finest = self.levels.iter().rev().filter(|level| level.is_above_round_off(norm));
        let fine = from_the_finest.nth(steps_back)?;
        Some([from_the_finest.next()?, fine])
    }

    fn rate(&self, norm: FieldNorm, steps_back: usize) -> Option<f64> {
        let [coarse, fine] = self.step(norm, steps_back)?;
        rate(coarse.error(norm)?, fine.error(norm)?, fine.n as f64 / coarse.n as f64, 0.0)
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

    /// The errors that have stopped falling, well above round-off.
    pub fn stalled(&self) -> Vec<FieldNorm> {
        let stalls = |norm: FieldNorm| {
            let [_, fine] = self.step(norm, 0)?;
            let clearly_less = FALL_AFTER_A_STALL * fine.error(norm)?;
            let finer = self.levels.iter().filter(|level| level.n > fine.n);
            let falls_later = finer.filter_map(|level| level.error(norm)).any(|error| error < clearly_less);
            Some(self.rate(norm, 0)? < SETTLED_RATE && !falls_later)
        };
        self.physics.norms().iter().copied().filter(|&norm| stalls(norm) == Some(true)).collect()
    }
}
