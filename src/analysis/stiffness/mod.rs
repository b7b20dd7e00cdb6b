//! The matrices of one cell: eigenvalues, rank, spurious modes, and mass.

mod condensation;
mod eigenpairs;
mod graded;
mod mass;
mod single_cell;
mod spurious;
mod units;
mod zero_functions;

use super::exactness::{Exactness, exactness};
use crate::base::error::{Error, Result, refuse};
use crate::base::thresholds::{BUILT_MATRIX_ROUND_OFF, CELL_MATRIX_ROUND_OFF};
use crate::element::map::{JacobianBounds, JacobianSign, ReferencePoint};
use crate::element::{Element, PlacedCell};
use crate::fem::field::Field;
use crate::fem::settings::{Method, Physics, Settings};
use condensation::CondensedStiffness;
pub(super) use eigenpairs::Eigenpairs;
use graded::eigenvalues_with_units;
use mass::Mass;
use nalgebra::{DMatrix, DVector};
use serde::Serialize;
pub(super) use single_cell::SingleCell;
pub(super) use spurious::{orthonormal_basis, spurious_modes};
pub(super) use units::Units;
use zero_functions::ZeroFunctions;

/// The stiffness of one cell, with its internal modes condensed out.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Stiffness {
    /// Rising; those that are only round-off are 0.
    pub eigenvalues: Vec<f64>,
    /// The number of eigenvalues that are not 0.
    pub rank: usize,
    /// The number of motions that take no energy and are not rigid. The zero function is no motion.
    pub spurious_modes: usize,
    /// Its rows run over the unknowns, and within each over the components.
    pub matrix: Vec<Vec<f64>>,
    /// The consistent mass matrix of the unknowns, for density 1 and one component.
    pub mass: Vec<Vec<f64>>,
    /// Whether every row of the mass matrix has a positive sum. Derivatives have no part in that.
    pub lumping_positive: bool,
    /// The lumped masses of Hinton, Rock and Zienkiewicz: the diagonal of `mass`, scaled so that those of the
    /// values sum to the cell's mass.
    pub hrz_mass: Vec<f64>,
    /// The number of motions, internal ones too, of negative energy, which only a rule with a negative weight can give.
    pub negative_modes: usize,
    /// Whether the Jacobian is positive throughout the closed cell, or with `jacobian_only_sampled` at its samples.
    pub jacobian_positive: bool,
    /// Whether it was found positive at sample points only: its degree is too high for bounds, or they did not close.
    pub jacobian_only_sampled: bool,
    /// A point where it is not positive.
    pub(crate) jacobian_witness: Option<ReferencePoint>,
    /// The sum of each row of `mass`, over the values. A derivative gets 0.
    pub(crate) lumped_mass: Vec<f64>,
    pub(crate) rigid_modes: RigidModes,
    /// Each spurious mode, ordered as a row of `matrix`, with 1 as the size of its largest entry.
    pub(crate) spurious_vectors: Vec<Vec<f64>>,
    /// The number of combinations of the internal modes that take no energy.
    pub(crate) internal_mechanisms: usize,
    /// The number of combinations of the functions, in all components, that are the zero function.
    #[serde(skip_serializing_if = "is_zero")]
    pub(crate) dependent_combinations: usize,
    #[serde(flatten)]
    pub(crate) exactness: Exactness,
    /// The spurious modes; if there is none, the cell at rest.
    #[serde(skip)]
    pub(crate) drawn: Vec<Field>,
    #[serde(skip)]
    pub(crate) title: String,
}

/// How many of the equation's rigid motions take no energy. All should.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(into = "[usize; 2]")]
pub(crate) struct RigidModes {
    pub without_energy: usize,
    pub total: usize,
}

/// Analyses one cell: the given one, or the reference cell. Without a physics it takes that of the element's file, or
/// else elasticity.
///
/// ```
/// use patchlab::{Element, Settings, stiffness};
///
/// let mut settings = Settings::default();
/// settings.rule = "1x1".parse()?;
/// assert_eq!(stiffness(&Element::load("Q4")?, None, &settings)?.spurious_modes, 2);
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn stiffness(element: &Element, cell: Option<&PlacedCell>, settings: &Settings) -> Result<Stiffness> {
    let placed = match cell {
        Some(given) => given.clone(),
        None => default_cell(element)?,
    };
    let physics = settings.physics_for(element).unwrap_or(Physics::Elasticity);
    let cell = SingleCell::new(element, &placed, physics, settings)?;
    let rounding = element.precision().tolerance;

    let with_internal_modes = cell.stiffness_matrix(&settings.rule)?;
    let mass = Mass::new(cell.mapped(), &cell.coordinates)?;
    let is_built = element.is_built_per_cell();
    let units_of_functions = cell.units()?;
    let units = units_of_functions.with_components(cell.equation.components());

    // An element has either units or internal modes, so the two steps do not meet.
    let noise = energy_noise(&units.out_of_matrix(&with_internal_modes), rounding)?;
    let condensed = CondensedStiffness::new(&with_internal_modes, cell.unknown_count(), noise)?;
    let eigenpairs = Eigenpairs::new(&units.out_of_matrix(&condensed.matrix), noise)?;

    let rigid_motions: Vec<_> = cell.rigid_motions()?.iter().map(|motion| units.out_of_motion(motion)).collect();
    let zero_functions = ZeroFunctions::of(cell.mapped(), cell.equation.components(), rounding)?;
    let null_space = eigenpairs.null_space();
    let harmless = [zero_functions.with_unknowns.as_slice(), &rigid_motions].concat();
    let spurious = spurious_modes(&null_space, &harmless, rounding)?;
    let motions_without_energy = match zero_functions.with_unknowns.as_slice() {
        [] => eigenpairs.nullity(),
        zeros => spurious_modes(&null_space, zeros, rounding)?.len(),
    };

    let round_off = if is_built { BUILT_MATRIX_ROUND_OFF } else { CELL_MATRIX_ROUND_OFF };
    let noise_of_entries = noise * (round_off / CELL_MATRIX_ROUND_OFF);
    let noise_of_masses = round_off * units_of_functions.out_of_matrix(&mass.consistent).norm();
    let lumped_mass = mass.row_sums(rounding);
    let jacobian_sign = JacobianBounds::new(&cell.mapped().map).sign(&cell.coordinates.nodes);

    Ok(Stiffness {
        eigenvalues: if is_built {
            eigenvalues_with_units(&eigenpairs, &units)
        } else {
            eigenpairs.values.as_slice().to_vec()
        },
        rank: cell.unknown_count() - eigenpairs.nullity(),
        spurious_modes: spurious.len(),
        matrix: units.rows_without_noise(&condensed.matrix, noise_of_entries),
        mass: units_of_functions.rows_without_noise(&mass.consistent, noise_of_masses),
        lumping_positive: mass.are_positive(&lumped_mass),
        hrz_mass: mass.hinton_rock_zienkiewicz(),
        negative_modes: eigenpairs.negative_count() + condensed.internal.negative_count(),
        jacobian_positive: jacobian_sign.witness().is_none(),
        jacobian_only_sampled: jacobian_sign == JacobianSign::PositiveWhereSampled,
        jacobian_witness: jacobian_sign.witness(),
        lumped_mass,
        rigid_modes: RigidModes {
            without_energy: motions_without_energy.saturating_sub(spurious.len()),
            total: rigid_motions.len(),
        },
        spurious_vectors: spurious
            .iter()
            .map(|mode| if is_built { units.listed(mode) } else { to_nine_places(mode) })
            .collect(),
        internal_mechanisms: condensed.internal.nullity().saturating_sub(zero_functions.of_modes_alone),
        dependent_combinations: zero_functions.with_unknowns.len() + zero_functions.of_modes_alone,
        exactness: exactness(cell.mapped(), &placed, cell.equation, &cell.coordinates)?,
        drawn: fields_to_draw(&cell, &condensed, &spurious, &units),
        title: format!("{}, {physics}, {}", element.label(), Method { settings, element }),
    })
}

/// Derivatives are along the author's axes, so an element that is built on each cell takes the author's cell.
fn default_cell(element: &Element) -> Result<PlacedCell> {
    let cell = element.cell();
    if !element.is_built_per_cell() {
        return PlacedCell::reference(cell);
    }
    if element.notation().is_mirrored() {
        let message = format!("the reference cell of {} is a mirror image, with a negative Jacobian", element.name());
        return Err(Error::new(message).hint("give a cell with --coordinates"));
    }
    let vertex = |index: usize| element.notation().point(&cell.exact_vertex(index));
    PlacedCell::checked(cell, (0..cell.vertex_count()).map(vertex).collect())
}

/// The energy up to which a unit motion takes none.
///
/// Besides round-off there is `rounding`, the error of functions that are written in rounded decimals. It gives a rigid
/// motion an energy of about its square.
fn energy_noise(matrix: &DMatrix<f64>, rounding: f64) -> Result<f64> {
    let noise = (CELL_MATRIX_ROUND_OFF + rounding.powi(2)) * matrix.norm();
    if !noise.is_finite() {
        refuse!("the matrix is not finite: the coefficients or the cell's size are past the range of floating point");
    }
    Ok(noise)
}

fn fields_to_draw(
    cell: &SingleCell,
    condensed: &CondensedStiffness,
    spurious: &[DVector<f64>],
    units: &Units,
) -> Vec<Field> {
    let at_rest = [DVector::zeros(cell.unknown_count())];
    let motions = if spurious.is_empty() { &at_rest } else { spurious };
    let with_units = motions.iter().map(|motion| units.back_into_motion(motion));
    with_units.map(|motion| cell.field(&condensed.with_internal_response(&motion))).collect()
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

/// Adding zero turns -0 into 0.
fn to_nine_places(mode: &DVector<f64>) -> Vec<f64> {
    mode.iter().map(|entry| (entry * 1e9).round() / 1e9 + 0.0).collect()
}

impl From<RigidModes> for [usize; 2] {
    fn from(modes: RigidModes) -> Self {
        [modes.without_energy, modes.total]
    }
}
