//! What the levels say of stability.
//!
//! Between two levels `beta` falls like `h^rate`. A stable pair's `beta` may well fall, but its rates die away, so that
//! it has a positive limit. An unstable pair's rates stay. So a trend needs two rates, and three levels.

use super::higher_modes::FallingMode;
use super::level::InfSupLevel;
use crate::base::choices::named_variants;
use crate::base::thresholds::{
    COARSEST_TELLING_LEVEL, CREEPING_RATE, DIP_BETWEEN_LEVELS, GREATEST_DECAY_OF_AN_UNSTABLE_RATE,
    GREATEST_STABLE_RATE, LEAST_DECAY_OF_THE_RATE, LEAST_REFINEMENT, LEAST_REFINEMENT_IN_ALL, LEAST_STABLE_BETA,
    LEAST_UNSTABLE_RATE, PLAINLY_UNSTABLE_RATE, RATE_OF_A_SMALL_BETA, RESTING_RATE, SMALL_BETA, STEEPEST_STABLE_RISE,
    TELLING_LEVEL_IN_THE_PLANE,
};

/// The verdict on a pair. It displays as its lower-case name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InfSupVerdict {
    /// On these meshes no pressure is spurious, and `beta` settles above zero.
    Stable,
    /// Some pressure is spurious, or `beta` falls like a power of the cells' size.
    Unstable,
    /// The pair cannot converge, whatever `beta` does.
    Inconsistent,
    /// The levels do not tell.
    Undecided,
}

named_variants!(InfSupVerdict, "verdict", {
    Stable => "stable", Unstable => "unstable", Inconsistent => "inconsistent", Undecided => "undecided",
});

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ground {
    Settles(Trend),
    Falls(Trend),
    /// The finest level has them.
    SpuriousModes,
    /// This level has them, and the finest has none.
    ModesOnACoarserMesh(usize),
    /// This level has an eigenvalue that is neither zero nor clearly above it.
    NoGap(usize),
    /// No three lie far enough apart, or the finest is below this one.
    TooFewLevels(usize),
    UnclearTrend(Trend),
    /// It settles, but too near zero.
    TinyBeta,
    /// It settles, but a mode above it does not.
    HigherModeFalls(FallingMode),
    /// It settles on these meshes, and not on the regular ones that they distort. A mode above it may fall as well.
    OnlyWhenDistorted(Option<FallingMode>),
    /// It settles, but an error prevents the checks on that. Only an inconsistent pair goes on after one.
    Unconfirmed,
    /// On the mesh of this level a velocity has no gradient in any cell, so there is no `beta`.
    VelocityWithoutEnergy(usize),
}

/// Three levels, and the rates between them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Trend {
    pub levels: [usize; 3],
    pub rates: [f64; 2],
    pub least_beta: f64,
}

impl Ground {
    pub(super) fn of(levels: &[InfSupLevel], dimension: usize) -> Self {
        let needed = if dimension == 2 { TELLING_LEVEL_IN_THE_PLANE } else { COARSEST_TELLING_LEVEL };
        let Some(finest) = levels.last() else { return Self::TooFewLevels(needed) };
        if finest.has_spurious_modes() && finest.n >= COARSEST_TELLING_LEVEL {
            return Self::SpuriousModes;
        }
        if let Some(level) = levels.iter().find(|level| level.spurious.is_none()) {
            return Self::NoGap(level.n);
        }
        let Some(trend) = Trend::of(levels).filter(|_| finest.n >= needed) else { return Self::TooFewLevels(needed) };
        if trend.falls() {
            return Self::Falls(trend);
        }
        // A mesh of one or two cells to a side does not count against a trend that can do without it.
        let counts = |level: &&InfSupLevel| level.n >= trend.levels[0].min(COARSEST_TELLING_LEVEL - 1);
        if let Some(level) = levels.iter().filter(counts).rfind(|level| level.has_spurious_modes()) {
            return Self::ModesOnACoarserMesh(level.n);
        }
        let dips = |level: &InfSupLevel| {
            level.n > trend.levels[0] && level.beta < Some((1.0 - DIP_BETWEEN_LEVELS) * trend.least_beta)
        };
        if !trend.settles() || levels.iter().any(dips) {
            Self::UnclearTrend(trend)
        } else if finest.beta < Some(LEAST_STABLE_BETA) {
            Self::TinyBeta
        } else {
            Self::Settles(trend)
        }
    }

    pub(super) fn verdict(self) -> InfSupVerdict {
        match self {
            Self::Settles(_) => InfSupVerdict::Stable,
            Self::Falls(_) | Self::SpuriousModes => InfSupVerdict::Unstable,
            _ => InfSupVerdict::Undecided,
        }
    }

    pub(super) fn may_yield_to_a_finer_mesh(self) -> bool {
        matches!(
            self,
            Self::UnclearTrend(_) | Self::ModesOnACoarserMesh(_) | Self::TooFewLevels(_) | Self::HigherModeFalls(_)
        )
    }
}

impl Trend {
    /// From the finest three levels that lie far enough apart.
    fn of(levels: &[InfSupLevel]) -> Option<Self> {
        let is_well_below =
            |level: &InfSupLevel, finer: &InfSupLevel| LEAST_REFINEMENT * level.n as f64 <= finer.n as f64;
        let fine = levels.last()?;
        let middle = levels.iter().rfind(|level| is_well_below(level, fine))?;
        let coarse =
            levels.iter().rfind(|level| is_well_below(level, middle) && LEAST_REFINEMENT_IN_ALL * level.n <= fine.n)?;
        Some(Self {
            levels: [coarse.n, middle.n, fine.n],
            rates: [rate_between(coarse, middle)?, rate_between(middle, fine)?],
            least_beta: coarse.beta?.min(middle.beta?).min(fine.beta?),
        })
    }

    fn settles(self) -> bool {
        let [first, last] = self.rates;
        // A `beta` that plunges and then stops is erratic, as when odd and even levels differ.
        let is_calm = first < PLAINLY_UNSTABLE_RATE;
        let may_be_a_hump = self.least_beta < SMALL_BETA && first.abs().max(last.abs()) > RATE_OF_A_SMALL_BETA;
        let rests_or_rises_gently = (-STEEPEST_STABLE_RISE..=RESTING_RATE).contains(&last);
        let falls_ever_less =
            (0.0..=GREATEST_STABLE_RATE).contains(&last) && last <= self.first_rate_decayed_by(LEAST_DECAY_OF_THE_RATE);
        let creeps = (0.0..=CREEPING_RATE).contains(&last) && last <= first;
        is_calm && !may_be_a_hump && (rests_or_rises_gently || falls_ever_less || creeps)
    }

    fn falls(self) -> bool {
        let [first, last] = self.rates;
        let stays = last >= self.first_rate_decayed_by(GREATEST_DECAY_OF_AN_UNSTABLE_RATE);
        first > GREATEST_STABLE_RATE && last >= LEAST_UNSTABLE_RATE && (stays || last >= PLAINLY_UNSTABLE_RATE)
    }

    /// What the last rate would be if the rates went like `h^power`. Each belongs to the geometric mean of its levels.
    fn first_rate_decayed_by(self, power: f64) -> f64 {
        let [coarse, _, fine] = self.levels;
        self.rates[0] * (coarse as f64 / fine as f64).sqrt().powf(power)
    }
}

/// `ln(beta_coarse / beta_fine) / ln(n_fine / n_coarse)`, which is negative if `beta` rises.
pub(crate) fn rate_between(coarse: &InfSupLevel, fine: &InfSupLevel) -> Option<f64> {
    Some((coarse.beta? / fine.beta?).ln() / (fine.n as f64 / coarse.n as f64).ln())
}

#[cfg(test)]
mod tests {
    use super::InfSupVerdict::{Stable, Undecided, Unstable};
    use super::*;
    use proptest::prelude::*;

    fn levels(ns: &[usize], beta: impl Fn(f64) -> f64) -> Vec<InfSupLevel> {
        let level = |&n: &usize| InfSupLevel {
            n,
            beta: Some(beta(1.0 / n as f64)),
            spurious: Some(0),
            velocity_unknowns: 0,
            pressure_unknowns: 0,
            spurious_modes: Vec::new(),
            weakest_mode: None,
        };
        ns.iter().map(level).collect()
    }

    fn verdict(ns: &[usize], beta: impl Fn(f64) -> f64) -> InfSupVerdict {
        Ground::of(&levels(ns, beta), 2).verdict()
    }

    #[test]
    fn a_limit_is_stable_and_a_power_is_not() {
        assert_eq!(verdict(&[4, 8, 16], |h| 0.4 + 0.5 * h), Stable);
        assert_eq!(verdict(&[4, 8, 16], |h| 0.3 - h * h), Stable);
        assert_eq!(verdict(&[4, 8, 16], |h| h), Unstable);
        assert_eq!(verdict(&[4, 8, 16], f64::sqrt), Unstable);
    }

    #[test]
    fn what_could_go_either_way_is_undecided() {
        assert_eq!(verdict(&[4, 8, 16], |h| h.powf(0.1)), Undecided);
        assert_eq!(verdict(&[4, 8, 16], |h| -0.4 / h.ln()), Undecided);
        assert_eq!(verdict(&[4, 8, 16], |h| (5.0 * h).min(0.4)), Undecided);
        assert_eq!(verdict(&[4, 8, 16], |h| 0.05 / h.sqrt()), Undecided);
        assert_eq!(verdict(&[4, 8, 16], |_| 0.002), Undecided);
        assert_eq!(verdict(&[4, 8, 15, 16], |h| if h == 1.0 / 15.0 { h } else { 0.4 }), Undecided);
        for too_few in [&[16][..], &[8, 16], &[8, 9, 10], &[1, 2, 4], &[4, 15, 16]] {
            assert_eq!(verdict(too_few, |_| 0.4), Undecided, "{too_few:?}");
        }
    }

    #[test]
    fn a_doubtful_count_or_a_mode_on_the_way_is_undecided() {
        let mut found = levels(&[3, 4, 8, 16], |_| 0.4);
        found[0].spurious = Some(1);
        assert_eq!(Ground::of(&found, 2), Ground::ModesOnACoarserMesh(3));
        found[2].spurious = None;
        assert_eq!(Ground::of(&found, 2), Ground::NoGap(8));
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn a_power_is_never_stable_and_a_mild_fall_never_unstable(
            ns in prop::collection::btree_set(1..100usize, 1..7),
            power in 0.07..2.0f64,
            slope in -0.3..0.3f64,
        ) {
            let ns = Vec::from_iter(ns);
            prop_assert_ne!(verdict(&ns, |h| h.powf(power)), Stable);
            prop_assert_ne!(verdict(&ns, |h| 0.4 + slope * h), Unstable);
        }
    }
}
