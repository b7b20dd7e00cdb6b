//! The result of the audit.

use super::finding::{Finding, OnPatches, SampleKind, Slip, SpuriousModes, Standing};
use crate::analysis::benchmark::BenchmarkResults;
use crate::base::choices::named_variants;
use crate::element::Element;
use crate::fem::field::Field;
use crate::fem::settings::Physics;
use serde::{Serialize, Serializer};

/// What is asked of a stiffness routine. It displays as its id in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StiffnessCheckId {
    /// The matrix is symmetric.
    Symmetric,
    /// A rigid motion needs no force.
    RigidMotions,
    /// Every other motion takes a positive energy.
    SpuriousModes,
    /// The matrix follows a rotation and a translation of the cell.
    FrameInvariance,
    /// It does not matter which vertex comes first.
    NumberingInvariance,
    /// A linear field, or a plate's constant curvature, leaves no residual inside a patch.
    PatchA,
    /// It is found from its boundary values.
    PatchB,
    /// It is found from its tractions, with the fewest supports.
    PatchC,
}

named_variants!(StiffnessCheckId, "check", {
    Symmetric => "symmetric",
    RigidMotions => "rigid-motions",
    SpuriousModes => "spurious-modes",
    FrameInvariance => "frame-invariance",
    NumberingInvariance => "numbering-invariance",
    PatchA => "patch-a",
    PatchB => "patch-b",
    PatchC => "patch-c",
});

/// One check of a stiffness routine.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct StiffnessCheck {
    /// Which it is.
    pub id: StiffnessCheckId,
    /// `None` if it does not apply, or is undecided; the detail then starts with `undecided`.
    pub pass: Option<bool>,
    /// What a pass rests on, or the witness of a failure.
    pub detail: String,
    #[serde(skip)]
    pub(crate) finding: Finding,
}

/// What a stiffness routine has shown. Its `Display` holds no round-off.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct StiffnessAudit {
    /// Whether every check that applies has passed. The benchmarks do not count.
    pub pass: bool,
    /// Every check, in the order of [`StiffnessCheckId`].
    pub checks: Vec<StiffnessCheck>,
    /// Each has values for the element `routine`, and for the one that it is like. Poisson's equation has none, and nor
    /// has a matrix that is not symmetric.
    pub benchmarks: Vec<BenchmarkResults>,
    /// The digits to which the checks are decided, if they are fewer than those of double precision.
    pub digits: Option<u8>,
    #[serde(rename = "hint", serialize_with = "in_words")]
    pub(crate) slip: Option<Slip>,
    pub(crate) physics: Physics,
    /// The vertices of each sample cell, to which the witnesses refer.
    #[serde(serialize_with = "by_name")]
    pub(crate) cells: Vec<(SampleKind, Vec<Vec<f64>>)>,
    /// The largest relative error of one matrix that passes.
    #[serde(skip)]
    pub(crate) tolerance: f64,
    #[serde(skip)]
    pub(crate) like: Element,
    /// The reference cell, to be drawn if it has no spurious mode.
    #[serde(skip)]
    pub(crate) at_rest: Field,
    #[serde(skip)]
    pub(crate) command: Option<String>,
}

impl StiffnessCheck {
    pub(super) fn new(id: StiffnessCheckId, finding: Finding) -> Self {
        let pass = match finding.standing() {
            Some(Standing::Pass) => Some(true),
            Some(Standing::Failure) => Some(false),
            Some(Standing::Undecided) | None => None,
        };
        let mut check = Self { id, pass, detail: String::new(), finding };
        check.detail = check.to_string();
        check
    }

    pub(crate) fn is_undecided(&self) -> bool {
        self.finding.standing() == Some(Standing::Undecided)
    }
}

impl StiffnessAudit {
    /// One check.
    ///
    /// # Panics
    /// If it has been taken out of `checks`.
    pub fn get(&self, id: StiffnessCheckId) -> &StiffnessCheck {
        self.checks.iter().find(|check| check.id == id).expect("an audit has every check")
    }

    /// Panics, with every witness, unless the verdict is a pass.
    #[track_caller]
    pub fn assert_pass(&self) {
        assert!(self.pass, "the routine does not pass\n\n{self}");
    }

    /// Whether it has passed, or has clearly failed some check.
    pub(crate) fn is_decided(&self) -> bool {
        self.pass || self.checks.iter().any(|check| check.pass == Some(false))
    }

    pub(crate) fn spurious_modes(&self) -> Option<&SpuriousModes> {
        self.checks.iter().find_map(|check| match &check.finding {
            Finding::Spurious(modes) => Some(modes),
            _ => None,
        })
    }

    pub(crate) fn patches(&self) -> Option<&OnPatches> {
        self.checks.iter().find_map(|check| match &check.finding {
            Finding::Patches(_, patches) => Some(patches),
            _ => None,
        })
    }
}

fn in_words<S: Serializer>(slip: &Option<Slip>, serializer: S) -> Result<S::Ok, S::Error> {
    slip.map(|slip| slip.to_string()).serialize(serializer)
}

fn by_name<S: Serializer>(cells: &[(SampleKind, Vec<Vec<f64>>)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(cells.iter().map(|(kind, vertices)| (kind.to_string(), vertices)))
}
