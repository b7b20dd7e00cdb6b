//! The examples and the theorems behind a proof.

use super::polynomial::Polynomial;
use crate::algebra::Number;
use crate::analysis::proof::{self as found, Defect, ExactMechanism, OrderBounds, Proof, StabilityFinding};
use crate::analysis::valid_map::{self, MapValidity};
use crate::element::Element;
use crate::fem::settings::Physics;
use crate::render::gmsh::gmsh_file;

/// A small mesh on which a linear field does not solve the discrete problem, and the exact amount by which it fails.
///
/// ```
/// use patchlab::{Element, ProofOptions, prove};
///
/// let found = prove(&Element::load("Q6")?, &ProofOptions::default())?.counterexample().unwrap();
/// assert_eq!(found.field[0].to_string(), "x");
/// assert_eq!(found.unknown.as_deref(), Some("m1"));
/// assert_eq!(found.residual.to_string(), "-1/12");
/// assert!(found.mesh.to_gmsh().starts_with("$MeshFormat"));
/// # Ok::<(), patchlab::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The mesh.
    pub mesh: ExactMesh,
    /// Each component of the field, in the mesh's coordinates. A scalar field has one.
    pub field: Vec<Polynomial>,
    /// What `residual` is of.
    pub kind: ResidualKind,
    /// The cell at fault, counted from 0.
    pub cell: usize,
    /// For the residual of an equation: the name of its unknown or mode, in the element of that cell.
    pub unknown: Option<String>,
    /// Where the fault is, in the mesh's coordinates. A mode is put at the centre of its cell.
    pub position: Vec<Number>,
    /// It is not zero.
    pub residual: Number,
}

/// What the residual of a [`Counterexample`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ResidualKind {
    /// What the field leaves in the equation of an interior unknown, or of a mode.
    Equation,
    /// The field less its interpolant, at the position.
    Interpolant,
    /// What Taylor's correction takes from a derivative of the field, at the position.
    #[non_exhaustive]
    Gradient {
        /// The axis of that derivative: 0 for x.
        axis: usize,
    },
}

/// The mesh of a [`Counterexample`] or a [`Mechanism`]. Its edges are straight, and all indices count from 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExactMesh(found::ExactMesh);

/// A mesh without supports that can move, without energy, otherwise than as a rigid body.
///
/// ```
/// use patchlab::{Element, Physics, ProofOptions, prove};
///
/// let proof = prove(&Element::load("crouzeix-raviart")?, &ProofOptions::default())?;
/// let hinged = proof.mechanism(Physics::Elasticity).unwrap();
/// assert_eq!((hinged.mesh.cells().len(), hinged.motions, hinged.rigid_motions), (2, 4, 3));
/// # Ok::<(), patchlab::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mechanism {
    /// The mesh.
    pub mesh: ExactMesh,
    /// How many independent motions take no energy.
    pub motions: usize,
    /// How many of those are rigid.
    pub rigid_motions: usize,
}

/// A point where the isoparametric map of an undistorted cell has a Jacobian that is zero or negative.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fold {
    /// In the coordinates of the element's file.
    pub point: Vec<Number>,
    /// `det J` there. It is 1 for a map that distorts nothing.
    pub determinant: Number,
}

impl Proof {
    /// A mesh on which test A fails.
    ///
    /// `None` is no pass: [`holds_on`](Self::holds_on) says that. A map that folds has no counterexample, and the search
    /// may find none for a transition element.
    pub fn counterexample(&self) -> Option<Counterexample> {
        self.counterexample.as_ref().map(Counterexample::of)
    }

    /// The example behind a `Some(false)` in [`stable`](Self::stable). All kinds of elasticity have the same one.
    pub fn mechanism(&self, physics: Physics) -> Option<Mechanism> {
        match self.stability_in(physics) {
            StabilityFinding::Mechanism(mechanism) => Some(Mechanism::of(mechanism)),
            StabilityFinding::Proved(_) | StabilityFinding::Open { .. } => None,
        }
    }

    /// Where an isoparametric map folds; of two elements, that of the first which does. Nothing else is then proved.
    pub fn fold(&self) -> Option<Fold> {
        match &self.map {
            MapValidity::Folds(fold) => Some(Fold::of(fold)),
            MapValidity::Valid | MapValidity::Undecided => None,
        }
    }
}

impl OrderBounds {
    /// The theorem behind `at_least`, in words; `None` if there is no such bound, or if the error stalls.
    pub fn lower_bound_theorem(&self) -> Option<String> {
        self.lower_theorem()
    }

    /// The theorem behind `at_most`, in words; `None` if there is no such bound.
    ///
    /// ```
    /// use patchlab::{Element, ProofOptions, prove};
    ///
    /// let order = prove(&Element::load("Q8")?, &ProofOptions::default())?.order;
    /// assert!(order.general.upper_bound_theorem().unwrap().contains("Arnold, Boffi and Falk"));
    /// # Ok::<(), patchlab::Error>(())
    /// ```
    pub fn upper_bound_theorem(&self) -> Option<String> {
        self.upper_theorem()
    }
}

impl ExactMesh {
    /// The coordinates of each vertex.
    pub fn vertices(&self) -> &[Vec<Number>] {
        &self.0.vertices
    }

    /// The vertices of each cell, in the order of its reference cell.
    pub fn cells(&self) -> &[Vec<usize>] {
        &self.0.cells
    }

    /// The element of the proof, then the second one if there is one.
    pub fn elements(&self) -> &[Element] {
        &self.0.elements
    }

    /// For each cell, the index of its element in [`elements`](Self::elements).
    pub fn element_of_cell(&self) -> &[usize] {
        &self.0.element_of_cell
    }

    /// The text of a Gmsh file, which [`PatchMesh::File`](crate::PatchMesh::File) can name. Its numbers count from 1.
    pub fn to_gmsh(&self) -> String {
        gmsh_file(&self.0)
    }
}

impl Counterexample {
    pub(super) fn of(found: &found::Counterexample) -> Self {
        let mesh = &found.mesh;
        let (kind, unknown, residual) = match &found.defect {
            Defect::Residual { at, residual } => {
                (ResidualKind::Equation, Some(mesh.element_on(at.cell).text().name_of(at.function)), residual)
            }
            Defect::NotReproduced { error, .. } => (ResidualKind::Interpolant, None, error),
            Defect::AlteredByTheCorrection { axis, error, .. } => (ResidualKind::Gradient { axis: *axis }, None, error),
        };
        Self {
            mesh: ExactMesh(mesh.clone()),
            field: vec![Polynomial::in_a_mesh(found.field.into(), mesh.dimension())],
            kind,
            cell: found.cell(),
            unknown,
            position: found.position(),
            residual: residual.clone(),
        }
    }
}

impl Mechanism {
    pub(super) fn of(found: &ExactMechanism) -> Self {
        Self { mesh: ExactMesh(found.mesh.clone()), motions: found.motions, rigid_motions: found.rigid_motions }
    }
}

impl Fold {
    pub(super) fn of(found: &valid_map::Fold) -> Self {
        Self { point: found.point.clone(), determinant: found.determinant.clone() }
    }
}
