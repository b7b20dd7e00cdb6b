//! The words for what the audit of a stiffness routine finds.

use crate::analysis::audit::stiffness::{
    Change, Defect, Entry, Finding, OnPatches, Row, SampleKind, Slip, SpuriousModes, StiffnessCheck, StiffnessCheckId,
};
use crate::analysis::patch::{PatchMesh, PatchResult, PatchTest, PatchWitness, Standing, Undecided};
use crate::base::phrases::{brief, brief_point, counted, join, tuple};
use crate::fem::equation::AXES;
use crate::fem::settings::Physics;
use std::fmt::{Display, Formatter, Result};

/// A longer mode is only drawn.
const MOST_ENTRIES_OF_A_MODE: usize = 24;

/// Its `detail`.
impl Display for StiffnessCheck {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match &self.finding {
            Finding::Holds => write!(f, "{}, on {} cells", what_holds(self.id), SampleKind::ALL.len()),
            Finding::Defect { defect, cell, standing: Standing::Undecided, .. } => {
                write!(f, "undecided: on the {cell} cell, {defect}, which may come from the routine's few digits")
            }
            Finding::Defect { defect, cell, .. } => write!(f, "on the {cell} cell, {defect}"),
            Finding::Spurious(modes) => write!(f, "{modes}"),
            Finding::OnlyOneNumbering => write!(f, "no other numbering keeps the nodes and the orientation"),
            Finding::Patches(test, patches) => f.write_str(&on_the_patches(*test, patches, self.is_undecided())),
            Finding::NotAssembled => write!(f, "undecided: only symmetric matrices are assembled"),
        }
    }
}

fn what_holds(id: StiffnessCheckId) -> &'static str {
    match id {
        StiffnessCheckId::Symmetric => "the matrix is its own transpose",
        StiffnessCheckId::RigidMotions => "no rigid motion needs a force",
        StiffnessCheckId::SpuriousModes => "every other motion takes energy",
        StiffnessCheckId::FrameInvariance => "the matrix follows the cell when it is moved or turned",
        StiffnessCheckId::NumberingInvariance => "it does not matter which vertex comes first",
        StiffnessCheckId::PatchA | StiffnessCheckId::PatchB | StiffnessCheckId::PatchC => "it holds",
    }
}

fn on_the_patches(test: PatchTest, patches: &OnPatches, is_undecided: bool) -> String {
    if patches.results(test).all(|(_, result)| result.pass) {
        let claim = match test {
            PatchTest::A => "a linear field leaves no residual",
            PatchTest::B => "a linear field is found from its boundary values",
            PatchTest::C => "a linear field is found from its tractions",
        };
        return format!("{claim}, on the distorted patch and on parallelograms");
    }
    let on_one = |(mesh, result): (&PatchMesh, &PatchResult)| format!("on {} {}", patch_name(mesh), outcome(result));
    let opening = if is_undecided { "undecided: " } else { "" };
    format!("{opening}{}", join(patches.results(test).map(on_one), "; "))
}

pub(crate) fn patch_name(mesh: &PatchMesh) -> &'static str {
    if *mesh == PatchMesh::Distorted { "the distorted patch" } else { "parallelograms" }
}

fn outcome(result: &PatchResult) -> String {
    match &result.witness {
        PatchWitness::Exact { .. } => "it holds".to_owned(),
        PatchWitness::Undecided(Undecided::Stopped(error)) => error.message().to_owned(),
        PatchWitness::Undecided(_) => "the system is too ill-conditioned for the routine's digits".to_owned(),
        witness => witness.to_string(),
    }
}

impl Display for Defect {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Unsymmetric(entry) => {
                let [found, mirrored] = entry.told_apart();
                let (row, column) = (entry.row.index + 1, entry.column.index + 1);
                write!(f, "K({row}, {column}) is {found} and K({column}, {row}) is {mirrored}")
            }
            Self::RigidForce { motion, at, force } => {
                let load = if at.components == 1 { "flux" } else { "force" };
                write!(f, "{} needs the {load} {force:.3e} at {at}", rigid_motion(*motion, at.components))
            }
            Self::NotInvariant(change, entry) => {
                let [found, expected] = entry.told_apart();
                let (row, column) = (entry.row.index + 1, entry.column.index + 1);
                write!(f, "{change}, K({row}, {column}) is {found} and should be {expected}")
            }
        }
    }
}

impl Entry {
    /// Both values, with enough digits to differ.
    fn told_apart(&self) -> [String; 2] {
        let difference = (self.found - self.expected).abs();
        let decimals = (2.0 - difference.log10().floor()).clamp(0.0, 16.0) as usize;
        // Adding zero turns -0 into 0.
        let rounded = |value: f64| format!("{value:.decimals$}").parse().unwrap_or(value) + 0.0;
        [self.found, self.expected].map(|value| format!("{:?}", rounded(value)))
    }
}

/// In the order of an equation's rigid motions.
fn rigid_motion(index: usize, components: usize) -> String {
    match (components, index.checked_sub(components)) {
        (1, _) => "a constant field".to_owned(),
        (_, None) => format!("a unit translation along {}", AXES[index]),
        (_, Some(rotation)) => format!("a unit rotation about {}", ["z", "y", "x"][rotation]),
    }
}

impl Display for Row {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "node {}", self.index / self.components + 1)?;
        if self.components > 1 {
            write!(f, " along {}", AXES[self.index % self.components])?;
        }
        Ok(())
    }
}

impl Display for Change {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Rotation { degrees, axis: None } => write!(f, "turned by {degrees} degrees"),
            Self::Rotation { degrees, axis: Some(axis) } => {
                write!(f, "turned by {degrees} degrees about {}", tuple(axis))
            }
            Self::Translation(shift) => write!(f, "moved by {}", brief_point(shift)),
            Self::Numbering(old) => {
                write!(f, "with its nodes in the order {}", join(old.iter().map(|node| node + 1), " "))
            }
        }
    }
}

impl Display for SpuriousModes {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let zero_count = self.vectors.len() - self.negative_count;
        let kinds = [(self.negative_count, "of negative energy"), (zero_count, "without energy")];
        let present = kinds.into_iter().filter(|&(count, _)| count > 0);
        let counts = join(present.map(|(count, kind)| format!("{} {kind}", counted(count, "mode"))), " and ");
        write!(f, "the {} cell has {counts}, besides the rigid motions", self.cell)?;
        let Some(first) = self.vectors.first().filter(|mode| mode.len() <= MOST_ENTRIES_OF_A_MODE) else {
            return Ok(());
        };
        let to_three_places: Vec<f64> = first.iter().map(|entry| (entry * 1e3).round() / 1e3).collect();
        write!(f, ", such as {}", brief_point(&to_three_places))
    }
}

impl Display for SampleKind {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str(match self {
            Self::Reference => "reference",
            Self::Skewed => "skewed",
            Self::Irregular => "irregular",
        })
    }
}

impl Display for Slip {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::NodesWithinComponents => {
                write!(
                    f,
                    "its rows seem to run over all nodes for x, and then for y; give the components within each node"
                )
            }
            Self::Energy { factor: None, physics } => {
                write!(f, "a uniform strain has the energy of {physics}; if that is meant, give it as the physics")
            }
            Self::Energy { factor: Some(factor), .. } if *factor < 0.0 => {
                write!(
                    f,
                    "a linear field has a negative energy; look at the sign of the matrix, and at the order of the nodes"
                )
            }
            Self::Energy { factor: Some(factor), physics } => {
                let field = if *physics == Physics::Poisson { "gradient" } else { "strain" };
                let factor = brief(*factor);
                write!(
                    f,
                    "a uniform {field} has {factor} times the energy of {physics}; look at the weights, the thickness and E"
                )
            }
            Self::ShortConstants => write!(
                f,
                "the errors are as small as those of constants with few digits, such as 0.166667 or Fortran's 1.0/3.0; \
                 write them in full, or allow for them with --digits 6"
            ),
        }
    }
}
