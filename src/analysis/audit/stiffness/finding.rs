//! What the audit finds, as data. Its words are in `render::text::audit`.

pub(super) use crate::analysis::patch::Standing;
use crate::analysis::patch::{PatchMesh, PatchTest, PatchVerdict};
use crate::element::Operator;
use crate::fem::field::Field;
use crate::fem::settings::Physics;

#[derive(Clone, Debug)]
pub(crate) enum Finding {
    /// The matrices have the property on all sample cells.
    Holds,
    /// The same, but neither the cell nor the unknowns allow any other rotation.
    HoldsForQuarterTurns,
    /// The worst cell fails, or the noise leaves it in doubt.
    Defect {
        defect: Defect,
        cell: SampleKind,
        relative_error: f64,
        standing: Standing,
    },
    Spurious(SpuriousModes),
    /// No rotation of the cell but the identity takes nodes to nodes.
    OnlyOneNumbering,
    /// The routine gives no matrix for a rectangle that starts at another vertex.
    OnlyFromTheLowerLeft,
    Patches(PatchTest, OnPatches),
    /// Our solver is for symmetric matrices, and the symmetric part would be another element.
    NotAssembled,
}

#[derive(Clone, Debug)]
pub(crate) enum Defect {
    /// The entry is not its mirror image.
    Unsymmetric(Entry),
    /// The rigid motion with this index needs a force.
    RigidForce { motion: usize, at: Row, force: f64 },
    /// The entry of the changed cell is not what the first cell's matrix implies.
    NotInvariant(Change, Entry),
}

#[derive(Clone, Debug)]
pub(crate) enum Change {
    /// Counterclockwise in the plane, and about this axis in space.
    Rotation {
        degrees: f64,
        axis: Option<[f64; 3]>,
        /// A rectangle is then numbered from its lower left again.
        is_renumbered: bool,
    },
    Translation(Vec<f64>),
    /// The old index of each node.
    Numbering(Vec<usize>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub row: Row,
    pub column: Row,
    pub found: f64,
    pub expected: f64,
}

/// A row or a column of the matrix.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub index: usize,
    /// How many rows an unknown has.
    pub components: usize,
    pub node: usize,
    /// What a plate's unknown takes there.
    pub of_a_plate: Option<Operator>,
}

/// The motions of one cell that are not rigid, and take no energy or a negative one.
#[derive(Clone, Debug)]
pub(crate) struct SpuriousModes {
    pub cell: SampleKind,
    /// Ordered as a row of the matrix, with those of negative energy first.
    pub vectors: Vec<Vec<f64>>,
    pub negative_count: usize,
    /// The same motions.
    pub drawn: Vec<Field>,
}

/// A likely cause of the failures.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Slip {
    /// The rows run over all nodes for x, and then for y.
    NodesWithinComponents,
    /// Uniform fields have this many times the energy that they have in this physics.
    Energy { factor: Option<f64>, physics: Physics },
    /// Every failure is as small as those that constants with few digits cause.
    ShortConstants,
    /// No rigid motion needs a force if a plate's unknowns are read in this way.
    Convention(Convention),
    /// Constant curvatures have this many times their energy.
    Rigidity { factor: f64, is_of_a_beam: bool },
    /// A routine for rectangles is right but for the numbering.
    FirstVertex,
}

/// What a plate's routine may take for its unknowns, in place of ours.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Convention {
    /// All values come first, then all slopes along x, and so on.
    KindByKind,
    /// A pair of rotations: the two slopes, perhaps exchanged, and then times these signs.
    Slopes {
        are_exchanged: bool,
        signs: [f64; 2],
        in_the_plane: bool,
    },
    InwardNormals,
    /// To the right of an edge that runs from its lower vertex to its higher.
    NormalsByVertexNumbers,
    /// As long as their edge, which makes an integral of a mean.
    LongNormals,
}

impl Finding {
    /// `None` if the check does not apply.
    pub fn standing(&self) -> Option<Standing> {
        match self {
            Self::Holds | Self::HoldsForQuarterTurns => Some(Standing::Pass),
            Self::Defect { standing, .. } => Some(*standing),
            Self::Spurious(_) => Some(Standing::Failure),
            Self::OnlyOneNumbering | Self::OnlyFromTheLowerLeft => None,
            Self::Patches(test, patches) => patches.results(*test).map(|(_, result)| result.witness.standing()).max(),
            Self::NotAssembled => Some(Standing::Undecided),
        }
    }

    /// The size of a failure, if it has one.
    pub(super) fn relative_error(&self) -> Option<f64> {
        match self {
            Self::Defect { relative_error, .. } => Some(*relative_error),
            Self::Patches(test, patches) => {
                patches.results(*test).try_fold(0.0, |largest, (_, result)| Some(result.error?.max(largest)))
            }
            _ => None,
        }
    }
}

/// A cell on which a single matrix is checked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum SampleKind {
    /// Some modes are without energy only here.
    Reference,
    /// An affine image of that, with no symmetry along the axes.
    Skewed,
    /// No two of its sides are parallel.
    Irregular,
    /// These two stand in for those, if the element is only for rectangles along the axes.
    Wide,
    Tall,
}

/// The patch tests with the routine's matrices.
#[derive(Clone, Debug)]
pub(crate) struct OnPatches {
    pub verdicts: Vec<(PatchMesh, PatchVerdict)>,
    /// Then the fields have a constant curvature.
    pub are_of_a_plate: bool,
}
