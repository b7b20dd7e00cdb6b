//! The words for what the audit of a stiffness routine finds.

use crate::analysis::audit::stiffness::{
    CHECK_MATERIAL, Change, Convention, Defect, Entry, Finding, OnPatches, Row, SampleKind, Slip, SpuriousModes,
    StiffnessCheck, StiffnessCheckId,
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
            Finding::Holds => write!(f, "{}, on {} cells", what_holds(self.id), SampleKind::COUNT),
            Finding::HoldsForQuarterTurns => {
                write!(
                    f,
                    "the matrix follows the cell when it is moved, or turned by right angles as far as its unknowns allow"
                )
            }
            Finding::OnlyFromTheLowerLeft => {
                write!(f, "the routine gives no matrix unless the first vertex is at the lower left")
            }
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
        let field = if patches.are_of_a_plate { "a constant curvature" } else { "a linear field" };
        let claim = match test {
            PatchTest::A => "leaves no residual",
            PatchTest::B => "is found from its boundary values",
            PatchTest::C if patches.are_of_a_plate => "is found from its moments",
            PatchTest::C => "is found from its tractions",
        };
        let meshes = join(patches.results(test).map(|(mesh, _)| patch_name(mesh)), " and on ");
        return format!("{field} {claim}, on {meshes}");
    }
    let on_one = |(mesh, result): (&PatchMesh, &PatchResult)| format!("on {} {}", patch_name(mesh), outcome(result));
    let opening = if is_undecided { "undecided: " } else { "" };
    format!("{opening}{}", join(patches.results(test).map(on_one), "; "))
}

pub(crate) fn patch_name(mesh: &PatchMesh) -> &'static str {
    match mesh {
        PatchMesh::Distorted => "the distorted patch",
        PatchMesh::Crisscross => "the criss-cross patch",
        PatchMesh::Rectangles => "rectangles",
        _ => "parallelograms",
    }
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
            Self::RigidForce { motion, at, force } if at.of_a_plate.is_some() => {
                let deflection = ["1", "x", "y"][*motion];
                write!(f, "the rigid motion w = {deflection} needs the load {force:.3e} at {at}")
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
        write!(f, "node {}", self.node + 1)?;
        if let Some(operator) = self.of_a_plate {
            write!(f, ", on its {operator}")?;
        }
        if self.components > 1 {
            write!(f, " along {}", AXES[self.index % self.components])?;
        }
        Ok(())
    }
}

impl Display for Change {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Rotation { degrees, is_renumbered: true, .. } => {
                write!(f, "turned by {degrees} degrees and numbered from the lower left")
            }
            Self::Rotation { degrees, axis: None, .. } => write!(f, "turned by {degrees} degrees"),
            Self::Rotation { degrees, axis: Some(axis), .. } => {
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
            Self::Wide => "wide",
            Self::Tall => "tall",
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
            Self::Convention(convention) => write!(f, "{convention}"),
            Self::Rigidity { factor, is_of_a_beam } => f.write_str(&wrong_rigidity(*factor, *is_of_a_beam)),
            Self::FirstVertex => write!(f, "it seems to need its first vertex at the lower left; nothing else fails"),
            Self::ShortConstants => write!(
                f,
                "the errors are as small as those of constants with few digits, such as 0.166667 or Fortran's 1.0/3.0; \
                 write them in full, or allow for them with --digits 6"
            ),
        }
    }
}

impl Display for Convention {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        const OURS: &str = "take each along the unit normal that points out of the cell";
        match *self {
            Self::KindByKind => {
                write!(f, "its rows seem to run over all values, and then over each derivative; give them node by node")
            }
            Self::Slopes { in_the_plane: false, .. } => write!(f, "its rotations seem to be -w_x; give the slopes w_x"),
            Self::Slopes { are_exchanged, signs, .. } => {
                let slopes = if are_exchanged { ["w_y", "w_x"] } else { ["w_x", "w_y"] };
                let signed = |axis: usize| format!("{}{}", if signs[axis] < 0.0 { "-" } else { "" }, slopes[axis]);
                write!(f, "its rotations seem to be {}; give the slopes (w_x, w_y)", tuple([signed(0), signed(1)]))
            }
            Self::InwardNormals => write!(f, "its normal derivatives seem to be along the inward normals; {OURS}"),
            Self::NormalsByVertexNumbers => {
                write!(f, "its normal derivatives seem to take their signs from the numbers of the vertices; {OURS}")
            }
            Self::LongNormals => write!(f, "its normal derivatives seem to be times the length of their edge; {OURS}"),
        }
    }
}

/// Names the formula that gives this multiple of the right rigidity, if it is a usual one.
fn wrong_rigidity(factor: f64, is_of_a_beam: bool) -> String {
    /// It only chooses words.
    const SAME_FACTOR: f64 = 1e-4;
    let young = CHECK_MATERIAL.young;
    let of_nu = 1.0 - CHECK_MATERIAL.nu.powi(2);
    let formulas = [
        ("E / 12", young / 12.0),
        ("E / (12 (1 - nu^2))", young / (12.0 * of_nu)),
        ("E / (1 - nu^2)", young / of_nu),
        ("E", young),
        ("1", 1.0),
    ];
    let (symbol, (right_formula, right)) = if is_of_a_beam { ("EI", formulas[0]) } else { ("D", formulas[1]) };
    let cause = match formulas.iter().find(|(_, value)| (factor * right / value - 1.0).abs() < SAME_FACTOR) {
        Some((formula, _)) => format!("it seems to take {symbol} = {formula}"),
        None => "look at the weights and the sign".to_owned(),
    };
    let factor = brief(factor);
    format!(
        "a constant curvature has {factor} times its energy; {cause}, and thickness 1 means {symbol} = {right_formula}"
    )
}
