//! The matrices of one cell: eigenvalues, rank, spurious modes, and mass.

use super::exactness::{Exactness, exactness};
use crate::base::error::{Error, Result, refuse};
use crate::element::map::JacobianBounds;
use crate::element::{Element, PlacedCell};
use crate::fem::dof_handler::DofHandler;
use crate::fem::equation::Equation;
use crate::fem::field::Field;
use crate::fem::form::Form;
use crate::fem::loads::Loader;
use crate::fem::mapped_element::{CellCoordinates, MappedElement};
use crate::fem::settings::{Physics, Settings};
use crate::mesh::Mesh;
use nalgebra::{DMatrix, DVector};
use serde::Serialize;
use std::sync::Arc;

/// The stiffness of one cell, with its internal modes condensed out.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Stiffness {
    /// Rising; those that are only round-off are 0.
    pub eigenvalues: Vec<f64>,
    /// The number of eigenvalues that are not 0.
    pub rank: usize,
    /// The number of motions that take no energy and are not rigid.
    pub spurious_modes: usize,
    /// Its rows run over the unknowns, and within each over the components.
    pub matrix: Vec<Vec<f64>>,
    /// The consistent mass matrix of the unknowns, for density 1 and one component.
    pub mass: Vec<Vec<f64>>,
    /// Whether every row of the mass matrix has a positive sum.
    pub lumping_positive: bool,
    /// The lumped masses of Hinton, Rock and Zienkiewicz: the diagonal of `mass`, scaled to sum to the cell's mass.
    pub hrz_mass: Vec<f64>,
    /// The number of motions, internal ones too, of negative energy, which only a rule with a negative weight can give.
    pub negative_modes: usize,
    /// Whether the Jacobian is positive throughout the closed cell.
    pub jacobian_positive: bool,
    pub(crate) jacobian_witness: Option<String>,
    pub(crate) lumped_mass: Vec<f64>,
    /// How many of the rigid motions take no energy, and how many there are.
    pub(crate) rigid_modes: [usize; 2],
    pub(crate) spurious_vectors: Vec<Vec<f64>>,
    pub(crate) internal_mechanisms: usize,
    #[serde(flatten)]
    pub(crate) exactness: Exactness,
    #[serde(skip)]
    /// The spurious modes; if there is none, the cell at rest.
    pub(crate) drawn: Vec<Field>,
    #[serde(skip)]
    pub(crate) title: String,
}

/// Analyses one cell: the given one, or the reference cell. Without a physics it takes elasticity.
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
    let placed = cell.cloned().map_or_else(|| PlacedCell::reference(element.cell()), Ok)?;
    let physics = settings.physics.unwrap_or(Physics::Elasticity);
    let (dof_handler, equation) = (
        Arc::new(one_cell(element, &placed, settings)?),
        Equation::new(physics, settings.material, element.cell().dimension())?,
    );
    let (mapped, components, mut coordinates, mut entries) =
        (dof_handler.element_on(0), equation.components(), CellCoordinates::default(), Vec::new());
    let coordinates = coordinates.place(placed.nodes.iter().copied());
    Form::new(mapped, equation, &settings.rule)?
        .stiffness(coordinates, &mut entries)
        .map_err(|error| dof_handler.blame(0, error))?;
    let (size, whole) = (
        element.unknown_count() * components,
        DMatrix::from_vec(entries.len().isqrt(), entries.len().isqrt(), entries),
    );
    // An error in the functions gives a rigid motion an energy of about its square.
    let rounding = element.precision().tolerance;
    let noise = (8.0 * f64::EPSILON + rounding.powi(2)) * whole.norm();
    if !noise.is_finite() {
        refuse!("the matrix is not finite: the coefficients or the cell's size are past the range of floating point");
    }

    let (inner_values, inner_vectors) = eigen(&whole.view_range(size.., size..).into_owned(), noise)?;
    let flexibility = DMatrix::from_diagonal(&inner_values.map(|value| if value == 0.0 { 0.0 } else { 1.0 / value }));
    let response = -(&inner_vectors * flexibility * inner_vectors.transpose() * whole.view_range(size.., ..size));
    let matrix = whole.view_range(..size, ..size) + whole.view_range(..size, size..) * &response;
    let (eigenvalues, vectors) = eigen(&matrix, noise)?;
    let nullity = eigenvalues.iter().filter(|&&value| value == 0.0).count();

    let local = |values: Vec<f64>| {
        DVector::from_fn(size, |row, _| {
            values[dof_handler.numbers.get(0)[row / components] as usize * components + row % components]
        })
    };
    let loader = Loader::new(&dof_handler, components, Some(1))?;
    let centred = |point: [f64; 3]| (nalgebra::Vector3::from(point) - coordinates.origin).into();
    let rigid = equation
        .rigid_motions()?
        .iter()
        .map(|motion| loader.interpolant(&|point| motion.at(centred(point))).map(local))
        .collect::<Result<Vec<_>>>()?;
    let spurious = beyond(&vectors.columns(0, nullity).into_owned(), &rigid, rounding)?;
    let field = |vector: &DVector<f64>| {
        let mut values = loader.zeros();
        for (row, value) in vector.iter().chain(&(&response * vector)).enumerate() {
            values[dof_handler.numbers.get(0)[row / components] as usize * components + row % components] = *value;
        }
        Field { dof_handler: dof_handler.clone(), values }
    };

    let mass = mass(mapped, coordinates)?;
    let lumped_mass: Vec<f64> =
        mass.row_iter().map(|row| cleaned(row.sum(), (1e-13 + rounding) * row.abs().sum())).collect();
    let jacobian_witness = JacobianBounds::new(&mapped.map).not_positive_at(&coordinates.nodes);
    let rows = |matrix: &DMatrix<f64>, noise: f64| {
        matrix.row_iter().map(|row| row.iter().map(|&entry| cleaned(entry, noise)).collect()).collect()
    };
    Ok(Stiffness {
        eigenvalues: eigenvalues.as_slice().to_vec(),
        rank: size - nullity,
        spurious_modes: spurious.len(),
        matrix: rows(&matrix, noise),
        mass: rows(&mass, 8.0 * f64::EPSILON * mass.norm()),
        lumping_positive: lumped_mass.iter().all(|&sum| sum > 0.0),
        hrz_mass: hrz_mass(&mass, cell_measure(mapped, coordinates)?),
        negative_modes: eigenvalues.iter().chain(&inner_values).filter(|&&value| value < 0.0).count(),
        jacobian_positive: jacobian_witness.is_none(),
        jacobian_witness,
        lumped_mass,
        rigid_modes: [nullity - spurious.len(), rigid.len()],
        spurious_vectors: spurious
            .iter()
            .map(|vector| vector.iter().map(|entry| (entry * 1e9).round() / 1e9 + 0.0).collect())
            .collect(),
        internal_mechanisms: inner_values.iter().filter(|&&value| value == 0.0).count(),
        exactness: exactness(mapped, &placed, equation, coordinates)?,
        drawn: if spurious.is_empty() {
            vec![field(&DVector::zeros(size))]
        } else {
            spurious.iter().map(field).collect()
        },
        title: format!("{}, {physics}, {}", element.label(), settings.describe(element)),
    })
}

fn cleaned(value: f64, noise: f64) -> f64 {
    if value.abs() <= noise { 0.0 } else { value }
}

fn one_cell(element: &Element, placed: &PlacedCell, settings: &Settings) -> Result<DofHandler> {
    if placed.shape.cell() != element.cell() {
        refuse!(
            "{} is for {}, and the cell given is {}",
            element.name(),
            element.cell().with_article(),
            placed.shape.cell().with_article()
        );
    }
    let mut mesh =
        Mesh { nodes: placed.nodes.clone(), shapes: vec![placed.shape.clone()], shape_of: vec![0], ..Mesh::default() };
    mesh.cells.push(0..placed.nodes.len() as u32);
    mesh.admit_for_analysis()?;
    DofHandler::new(Arc::new(mesh), std::slice::from_ref(element), &[0], settings.geometry)
}

/// Rising eigenvalues, with those below `noise` made 0, and their vectors. One that is too close to tell is an error.
fn eigen(matrix: &DMatrix<f64>, noise: f64) -> Result<(DVector<f64>, DMatrix<f64>)> {
    let size = matrix.nrows();
    let undecided =
        || Error::new("the rank cannot be decided: the basis or the cell is too ill-conditioned for floating point");
    let parts = faer::MatRef::from_column_major_slice(matrix.as_slice(), size, size)
        .self_adjoint_eigen(faer::Side::Lower)
        .map_err(|_| undecided())?;
    let values = DVector::from_fn(size, |row, _| cleaned(parts.S()[row], noise));
    if values.iter().any(|&value| value != 0.0 && value.abs() < 100.0 * noise) {
        return Err(undecided());
    }
    Ok((values, DMatrix::from_fn(size, size, |row, column| parts.U()[(row, column)])))
}

/// What is left of a null space without the rigid motions that lie in it, in echelon form so that it reads well.
fn beyond(null: &DMatrix<f64>, rigid: &[DVector<f64>], rounding: f64) -> Result<Vec<DVector<f64>>> {
    let mut orthonormal: Vec<DVector<f64>> = Vec::new();
    for motion in rigid {
        let rest = orthonormal.iter().fold(motion.clone(), |rest, earlier| &rest - earlier * earlier.dot(&rest));
        orthonormal.extend(rest.try_normalize(1e-9 * motion.norm()));
    }
    let overlap = null.transpose() * DMatrix::from_columns(&orthonormal);
    let (distances, directions) = eigen(
        &(DMatrix::identity(null.ncols(), null.ncols()) - &overlap * overlap.transpose()),
        1e-12 + 100.0 * rounding.powi(2),
    )?;
    let mut modes: Vec<DVector<f64>> = directions
        .column_iter()
        .zip(&distances)
        .filter(|(_, d)| **d > 0.0)
        .map(|(direction, _)| null * direction)
        .collect();
    let mut done = 0;
    for row in 0..null.nrows() {
        let largest = (done..modes.len()).max_by(|&a, &b| modes[a][row].abs().total_cmp(&modes[b][row].abs()));
        let Some(pivot) = largest.filter(|&mode| modes[mode][row].abs() > 1e-4 * modes[mode].amax()) else { continue };
        modes.swap(done, pivot);
        let unit = &modes[done] / modes[done][row];
        modes.iter_mut().for_each(|mode| *mode -= &unit * mode[row]);
        modes[done] = unit;
        done += 1;
    }
    Ok(modes.iter().map(|mode| mode / mode.amax()).collect())
}

/// `m_i = M_ii * measure / trace(M)`. The measure is the sum of `M` only if the functions sum to 1.
fn hrz_mass(mass: &DMatrix<f64>, measure: f64) -> Vec<f64> {
    let scale = measure / mass.trace();
    mass.diagonal().iter().map(|entry| entry * scale).collect()
}

fn cell_measure(mapped: &MappedElement, coordinates: &CellCoordinates) -> Result<f64> {
    let cell_values = mapped.for_degree(0)?;
    Ok((0..cell_values.len())
        .map(|point| cell_values.weights[point] * cell_values.jacobian(coordinates, point).determinant())
        .sum())
}

fn mass(mapped: &MappedElement, coordinates: &CellCoordinates) -> Result<DMatrix<f64>> {
    let cell_values = mapped.for_degree(2 * mapped.element.exact_basis().highest_degree())?;
    let values = DMatrix::from_fn(mapped.element.unknown_count(), cell_values.len(), |function, point| {
        cell_values.basis.values_at(point)[function]
    });
    let mut weighted = values.clone();
    for (point, mut column) in weighted.column_iter_mut().enumerate() {
        column *= cell_values.weights[point] * cell_values.jacobian(coordinates, point).determinant();
    }
    Ok(weighted * values.transpose())
}
