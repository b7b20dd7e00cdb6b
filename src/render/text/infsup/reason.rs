//! Why a pair has its verdict.

use crate::analysis::check::Verdict;
use crate::analysis::infsup::{Consistency, Defect, Doubt, FallingMode, Ground, InfSup, InfSupVerdict, Reason, Trend};
use crate::analysis::vector::{VectorCheck, VectorVerdict};
use crate::base::phrases::{brief, counted, join, listed};
use crate::base::thresholds::{
    GREATEST_RATE_OF_A_HIGHER_MODE, LEAST_REFINEMENT_IN_ALL, LEAST_STABLE_BETA, RESTING_RATE,
};
use crate::render::page::{Text, joined};
use std::fmt;

impl fmt::Display for Reason<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&join(self.0.reasons(), " "))
    }
}

impl InfSup {
    /// A paragraph for the elements, if they are at fault, and one for the levels.
    pub(super) fn reasons(&self) -> Vec<Text> {
        let mut reasons = match &self.consistency {
            Consistency::Holds => return vec![self.ground_in_words().into()],
            Consistency::Fails(defect) => self.defect_in_words(defect),
            Consistency::Open(doubt) => vec![doubt_in_words(doubt).into()],
        };
        if self.verdict_of_the_levels == InfSupVerdict::Stable {
            reasons.push(format!("The levels alone would pass it. {}", self.ground_in_words()).into());
        } else if !self.levels.is_empty() || matches!(self.ground, Ground::VelocityWithoutEnergy(_)) {
            reasons.push(self.ground_in_words().into());
        }
        if let Some((n, error)) = &self.unmeasured {
            reasons.push(format!("Level {n} is not computed: {}.", error.message()).into());
        }
        reasons
    }

    fn defect_in_words(&self, defect: &Defect) -> Vec<Text> {
        match defect {
            Defect::OfAScalarVelocity(verdict) => failed_verdict(verdict),
            Defect::OfAVectorVelocity(verdict) => failed_vector_verdict(verdict),
            Defect::DiscontinuousVelocity => {
                vec!["The velocity is discontinuous, and nothing in Stokes's equations joins its cells.".into()]
            }
            Defect::NoConstantPressure => {
                vec![format!("The pressure cannot be constant: the space of {} lacks 1.", self.pressure).into()]
            }
        }
    }

    fn ground_in_words(&self) -> String {
        let finest = self.levels.last();
        let last_beta = finest.and_then(|level| level.beta).map_or(String::new(), brief);
        match self.ground {
            Ground::Settles(trend) if trend.rates[1] <= RESTING_RATE => {
                let [_, middle, fine] = trend.levels;
                let how = if trend.rates[1] < -RESTING_RATE { "rises to" } else { "rests near" };
                format!("No pressure is spurious, and from n = {middle} to {fine} beta {how} {last_beta}.")
            }
            Ground::Settles(trend) => {
                format!(
                    "No pressure is spurious, and beta falls ever more slowly: {}. It has come to {last_beta}.",
                    rates(trend)
                )
            }
            Ground::Falls(trend) => format!("The constant beta falls like a power of h: {}.", rates(trend)),
            Ground::SpuriousModes => {
                let count = finest.and_then(|level| level.spurious).unwrap_or(0);
                format!(
                    "The finest mesh has {}: a pressure that is not constant acts on no velocity. \
                     The table gives beta for the other pressures.",
                    counted(count, "spurious mode")
                )
            }
            Ground::ModesOnACoarserMesh(n) => format!(
                "A pressure is spurious at n = {n}, and none on the finest mesh. Try finer levels, both odd and even."
            ),
            Ground::NoGap(n) => format!(
                "At n = {n} an eigenvalue is too near zero to tell whether it is a spurious mode. \
                 Try coarser levels, or give the elements exactly."
            ),
            Ground::TooFewLevels(needed) => format!(
                "These levels show no trend. That takes three, each about a third or more above the last. \
                 The finest must be at least {needed}, and {LEAST_REFINEMENT_IN_ALL} times the coarsest."
            ),
            Ground::UnclearTrend(trend) => {
                format!("It is not clear whether beta levels off: {}. Try finer levels.", rates(trend))
            }
            Ground::TinyBeta => format!(
                "The constant beta levels off at {last_beta}, and one below {LEAST_STABLE_BETA} may be a spurious mode \
                 that a small change has lifted."
            ),
            Ground::HigherModeFalls(mode) => {
                format!("The constant beta seems to settle at {last_beta}. {} Try finer levels.", fall_in_words(mode))
            }
            Ground::OnlyWhenDistorted(mode) => {
                let settles = format!("The constant beta seems to settle at {last_beta}.");
                let regular = self.on_regular_meshes.as_ref().map(|regular| regular.as_an_objection());
                join([Some(settles), regular, mode.map(fall_in_words)].into_iter().flatten(), " ")
            }
            Ground::Unconfirmed => {
                format!(
                    "The constant beta seems to settle at {last_beta}, but round-off or a faulty map prevents the checks on that."
                )
            }
            Ground::VelocityWithoutEnergy(n) => {
                format!("At n = {n} there is no beta, since some velocity has no gradient in any cell.")
            }
        }
    }

    /// What this test on the regular meshes says against one on distorted meshes.
    fn as_an_objection(&self) -> String {
        let finding = match (self.ground, self.levels.last()) {
            (Ground::SpuriousModes, Some(finest)) => {
                format!("unstable, with {} at n = {}", counted(finest.spurious.unwrap_or(0), "spurious mode"), finest.n)
            }
            (Ground::Falls(trend), _) => format!("unstable, since beta falls: {}", rates(trend)),
            _ => self.verdict_of_the_levels.to_string(),
        };
        format!(
            "But these meshes merely distort the regular ones, where the pair is {finding}. A distortion can hide an instability."
        )
    }
}

fn fall_in_words(mode: FallingMode) -> String {
    let [coarse, fine] = mode.levels;
    format!(
        "A higher mode falls faster than h^{GREATEST_RATE_OF_A_HIGHER_MODE}, and may pass beta on a finer mesh: \
         the root of eigenvalue {} goes from {} at n = {coarse} to below {} at n = {fine}.",
        mode.rank,
        brief(mode.from),
        brief(mode.to_below)
    )
}

fn failed_verdict(verdict: &Verdict) -> Vec<Text> {
    let opening = format!("The velocity fails its own verdict: {}.", verdict.summary());
    let witness =
        verdict.failures().next().map(|check| joined([format!("In {}: ", check.id).into(), check.words(), ".".into()]));
    [opening.into()].into_iter().chain(witness).collect()
}

fn failed_vector_verdict(verdict: &VectorVerdict) -> Vec<Text> {
    let opening = "A velocity must pass its own verdict, hold the linear fields, and have no jumps or jumps of mean 0.";
    let witness =
        |check: &VectorCheck| joined([format!("It fails {}: ", check.id).into(), verdict.words_of(check), ".".into()]);
    [opening.into()].into_iter().chain(verdict.failures().map(witness)).collect()
}

fn doubt_in_words(doubt: &Doubt) -> String {
    match doubt {
        Doubt::OpenChecks(ids) => format!("The velocity's own verdict is undecided, in {}.", listed(ids)),
        Doubt::DistortedBoxes => "Whether the velocity is consistent on distorted cells is not known.".to_owned(),
    }
}

fn rates(trend: Trend) -> String {
    let [first, last] = trend.rates.map(|rate| format!("{rate:.3}"));
    format!("over n = {} its rates are {first} and {last}", listed(&trend.levels))
}
