//! What shows that a check fails.

use super::jump::Jump;
use super::polynomial::Polynomial;
use super::proof::{Counterexample, Fold, Mechanism};
use crate::algebra::{self, Number};
use crate::analysis::basis::{Asymmetry, BasisFault};
use crate::analysis::check::Check;
use crate::analysis::finding::{self as found, Finding};
use crate::analysis::gradients::Derivative;
use crate::analysis::patch::{MonomialField, PatchWitness};
use crate::analysis::proof::{HoldsOn, OrderBounds};
use crate::element::Element;

/// What shows that a check fails, as data. The same in words is the check's `detail`.
///
/// An unknown goes by its name, and a function by that of its unknown. The modes are `m1`, `m2` and so on. Points and
/// polynomials are in the coordinates of the element's file. A `symmetry` lists where each vertex goes, counted from 0.
///
/// ```
/// use patchlab::{CheckId, Element, Witness, check};
///
/// let verdict = check(&Element::load("Q8")?);
/// let Some(Witness::LoadNotPositive { unknown, load, .. }) = verdict.get(CheckId::PositiveLoads).witness() else {
///     panic!("the corners of Q8 have negative loads");
/// };
/// assert_eq!([unknown, load.to_string()], ["1", "-1/12"]);
/// # Ok::<(), patchlab::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "witnesses are few, and a box would be in the way of a pattern")]
pub enum Witness {
    /// `kronecker`: a function is not 1 on its own unknown, or not 0 on another.
    #[non_exhaustive]
    NotDual {
        /// The function.
        function: String,
        /// The unknown.
        unknown: String,
        /// Where that unknown is; `None` for a moment.
        point: Option<Vec<Number>>,
        /// What it measures of the function.
        value: Number,
    },
    /// `independence`: a function is a combination of those before it.
    #[non_exhaustive]
    Dependent {
        /// The function.
        function: String,
        /// Each function of the combination, with its weight. It is empty if the function is zero.
        combination: Vec<(String, Number)>,
    },
    /// `partition-of-unity`, and `linear-completeness` under an isoparametric map: the functions do not sum to 1.
    #[non_exhaustive]
    WrongSum {
        /// Their sum less 1.
        error: Polynomial,
    },
    /// `linear-completeness`: a linear field is not in the span.
    #[non_exhaustive]
    MissingField {
        /// Each component of the field. A scalar field has one.
        field: Vec<Polynomial>,
        /// Each component of its interpolant less the field.
        error: Vec<Polynomial>,
    },
    /// `symmetry`: an unknown is taken to a place that has none.
    #[non_exhaustive]
    AsymmetricUnknown {
        /// Where each vertex goes.
        symmetry: Vec<usize>,
        /// The unknown.
        unknown: String,
    },
    /// `symmetry`: a function does not become that of its unknown's image.
    #[non_exhaustive]
    AsymmetricFunction {
        /// Where each vertex goes.
        symmetry: Vec<usize>,
        /// The function.
        function: String,
        /// The function that it should become.
        image: String,
        /// What it becomes, less that.
        error: Polynomial,
    },
    /// `symmetry`: a mode becomes a function that the modes do not span.
    #[non_exhaustive]
    AsymmetricMode {
        /// Where each vertex goes.
        symmetry: Vec<usize>,
        /// The mode.
        mode: String,
    },
    /// `positive-loads`: a load is zero or negative.
    #[non_exhaustive]
    LoadNotPositive {
        /// The unknown.
        unknown: String,
        /// Its load.
        load: Number,
    },
    /// `conformity`, `irons-razzaque` and `patterson`: the first jump that fails the test.
    Jump(Jump),
    /// `gradients`: the file writes derivatives that are not those of its functions.
    #[non_exhaustive]
    WrongGradients {
        /// All that are wrong.
        derivatives: Vec<WrongDerivative>,
    },
    /// `valid-map`, and with it `every-mesh` and `full-order`: the isoparametric map folds.
    Fold(Fold),
    /// `patch-poisson` and `patch-elasticity`: a test fails on the distorted patch.
    #[non_exhaustive]
    Patch {
        /// Those of `A`, `B` and `C` that clearly fail.
        tests: Vec<char>,
        /// Why the first of them does.
        fault: PatchFault,
    },
    /// `patch-poisson` and `patch-elasticity`: the patch shows no failure, but another mesh has a mechanism.
    Mechanism(Mechanism),
    /// `patch-poisson` and `patch-elasticity`: the element has no unknown that a neighbour could share.
    #[non_exhaustive]
    CannotBeJoined {},
    /// `every-mesh`: test A fails on some mesh.
    #[non_exhaustive]
    NotOnEveryMesh {
        /// The meshes on which it does hold, as in a [`Proof`](crate::Proof).
        holds_on: Option<HoldsOn>,
        /// A mesh on which it fails, if one is found.
        counterexample: Option<Counterexample>,
    },
    /// `full-order`: the order is below the degree, or the error stalls.
    #[non_exhaustive]
    LowOrder {
        /// The bounds on affine cells.
        order: OrderBounds,
    },
}

/// Why a patch test fails, in a [`Witness::Patch`]. Its floats hold round-off, so compare them with a tolerance.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "as for a witness")]
pub enum PatchFault {
    /// In test A, a field leaves a residual at an interior unknown.
    #[non_exhaustive]
    Residual {
        /// Each component of the field, in `x`, `y` and `z`.
        field: Vec<Polynomial>,
        /// The largest residual, over the size of the field times the largest diagonal stiffness.
        residual: f64,
    },
    /// In test B or C, the solution is not the field.
    #[non_exhaustive]
    WrongSolution {
        /// Each component of the field, in `x`, `y` and `z`.
        field: Vec<Polynomial>,
        /// The size of the error, relative to the field's.
        error: f64,
    },
    /// The system is singular, since a motion takes no energy.
    #[non_exhaustive]
    Mechanism {},
    /// The system is singular, since the functions of the mesh are dependent.
    #[non_exhaustive]
    Dependence {},
    /// The failure is too small for floating point, and exact arithmetic shows it.
    Exact(Counterexample),
    /// The same for an element whose basis is built on each cell.
    #[non_exhaustive]
    ExactOnCells {
        /// What should be zero: the sum of the forces at an unknown, or a coefficient of a field's interpolation error.
        defect: Number,
    },
}

/// A derivative that an element's file writes wrongly, in a [`Witness::WrongGradients`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WrongDerivative {
    /// The function.
    pub function: String,
    /// The name of the coordinate by which it is differentiated.
    pub variable: String,
    /// What the file has.
    pub written: Polynomial,
    /// What it should have.
    pub correct: Polynomial,
}

impl Check {
    /// What shows the failure; `None` unless `pass` is `Some(false)`.
    pub fn witness(&self) -> Option<Witness> {
        let Finding::Fails(witness) = &self.finding else { return None };
        let element = &self.element;
        Some(match witness {
            found::Witness::Basis(fault) => of_the_basis(element, fault),
            found::Witness::Jump(fault) => Witness::Jump(Jump::of(&fault.jump, element.precision())),
            found::Witness::WrongDerivatives(wrong) => Witness::WrongGradients {
                derivatives: wrong.iter().map(|derivative| wrong_derivative(element, derivative)).collect(),
            },
            found::Witness::Fold(fold) => Witness::Fold(Fold::of(fold)),
            found::Witness::Patch(failure) => Witness::Patch {
                tests: failure.tests.iter().map(|test| test.letter()).collect(),
                fault: patch_fault(&failure.witness, element.cell().dimension())?,
            },
            found::Witness::Mechanism(mechanism) => Witness::Mechanism(Mechanism::of(mechanism)),
            found::Witness::CannotBeJoined(_) => Witness::CannotBeJoined {},
            found::Witness::NotOnEveryMesh(proof) => match proof.fold() {
                Some(fold) => Witness::Fold(fold),
                None => Witness::NotOnEveryMesh { holds_on: proof.holds_on, counterexample: proof.counterexample() },
            },
            found::Witness::LowOrder(proof) => match proof.fold() {
                Some(fold) => Witness::Fold(fold),
                None => Witness::LowOrder { order: proof.order.affine },
            },
        })
    }
}

fn of_the_basis(element: &Element, fault: &BasisFault) -> Witness {
    let name = |index: usize| element.text().name_of(index);
    match fault {
        BasisFault::NotDual { defect, .. } => Witness::NotDual {
            function: name(defect.function),
            unknown: name(defect.unknown),
            point: element.unknowns()[defect.unknown].point().map(|point| element.notation().point(point)),
            value: defect.value.clone(),
        },
        BasisFault::Dependent { function, weights } => {
            let used = weights.iter().enumerate().filter(|(_, weight)| !weight.is_zero());
            let combination = used.map(|(other, weight)| (name(other), weight.clone())).collect();
            Witness::Dependent { function: name(*function), combination }
        }
        BasisFault::SumIsOff(error) | BasisFault::MapIsOff(error) => {
            Witness::WrongSum { error: Polynomial::on_the_cell(element, error) }
        }
        BasisFault::FieldIsMissing { field, error, .. } => Witness::MissingField {
            field: vec![Polynomial::on_the_cell(element, field)],
            error: vec![Polynomial::on_the_cell(element, error)],
        },
        BasisFault::NotSymmetric { symmetry, asymmetry } => {
            of_a_symmetry(element, symmetry.vertices.clone(), asymmetry)
        }
        BasisFault::LoadNotPositive { unknown, load } => {
            Witness::LoadNotPositive { unknown: name(*unknown), load: load.clone() }
        }
    }
}

fn of_a_symmetry(element: &Element, symmetry: Vec<usize>, asymmetry: &Asymmetry) -> Witness {
    let name = |index: &usize| element.text().name_of(*index);
    match asymmetry {
        Asymmetry::UnknownWithoutImage(unknown) => Witness::AsymmetricUnknown { symmetry, unknown: name(unknown) },
        Asymmetry::FunctionIsOff { unknown, image, defect } => Witness::AsymmetricFunction {
            symmetry,
            function: name(unknown),
            image: name(image),
            error: Polynomial::on_the_cell(element, defect),
        },
        Asymmetry::ModeLeavesTheModes(mode) => Witness::AsymmetricMode { symmetry, mode: name(mode) },
    }
}

fn wrong_derivative(element: &Element, derivative: &Derivative) -> WrongDerivative {
    let gradient = &element.definition().gradients[derivative.gradient];
    let in_the_authors_coordinates = |ours: &algebra::Polynomial| {
        let theirs = element.precision().trimmed(&element.notation().polynomial(ours));
        Polynomial::new(theirs, &gradient.coordinate_names)
    };
    WrongDerivative {
        function: element.text().name_of(gradient.function),
        variable: gradient.coordinate_names[derivative.axis].clone(),
        written: in_the_authors_coordinates(&derivative.written),
        correct: in_the_authors_coordinates(&derivative.true_one),
    }
}

/// `None` for what is no failure.
fn patch_fault(witness: &PatchWitness, dimension: usize) -> Option<PatchFault> {
    Some(match witness {
        PatchWitness::Residual { field, residual } => {
            PatchFault::Residual { field: components(field, dimension), residual: *residual }
        }
        PatchWitness::WrongSolution { field, error, .. } => {
            PatchFault::WrongSolution { field: components(field, dimension), error: *error }
        }
        PatchWitness::Mechanism(_) => PatchFault::Mechanism {},
        PatchWitness::Dependence(_) => PatchFault::Dependence {},
        PatchWitness::ExactDefect(found) => PatchFault::Exact(Counterexample::of(found)),
        PatchWitness::ExactFault(found) => PatchFault::ExactOnCells { defect: found.size().clone() },
        PatchWitness::Exact { .. } | PatchWitness::Undecided(_) => return None,
    })
}

fn components(field: &MonomialField, dimension: usize) -> Vec<Polynomial> {
    let mut components = vec![algebra::Polynomial::zero(); field.components];
    components[field.component] = field.monomial.into();
    components.into_iter().map(|component| Polynomial::in_a_mesh(component, dimension)).collect()
}
