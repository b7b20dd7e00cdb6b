//! The low spectrum of one element on one mesh, and which of its modes are spurious.
//!
//! An eigenvalue alone cannot tell: a spurious one may lie nearer to a true one than an inaccurate one does. So each mode
//! is projected onto the true modes near its eigenvalue. An inaccurate mode is still mostly made of them.

use super::true_modes::TrueMode;
use crate::analysis::converge::ConvergenceMesh;
use crate::analysis::mixed::maxwell::{CURL_CURL, MASS, numbers_not_in};
use crate::analysis::mixed::meshes::unit_grid;
use crate::base::error::{Error, Result, refuse};
use crate::base::thresholds::{
    ABOVE_ROUND_OFF, CAVITY_GAP, CAVITY_WINDOW, CAVITY_ZEROS, CELLS_TO_A_WAVELENGTH, EIGENVALUE_ACCURACY,
    EQUAL_EIGENVALUES, LEAST_SHARE_OF_TRUE_MODES,
};
use crate::element::any::AnyElement;
use crate::fem::mixed::{
    Eigenpair, FieldSpace, Integrator, LowSpectrum, Pencil, ScalarSpace, SparseMatrix, dot, overlaps,
};
use crate::fem::vector::{VectorSpace, disturbed_mesh};
use nalgebra::DMatrix;
use serde::Serialize;
use std::f64::consts::PI;
use std::sync::Arc;

pub(super) const EIGENVALUE_COUNT: usize = 10;

/// The spectrum of one element on one mesh.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CavitySpectrum {
    /// The element's name.
    pub element: String,
    /// The cells to a side.
    pub mesh: String,
    /// The first of the `eigenvalues`.
    pub value: f64,
    /// The first ten that are not zero, or as many as there are.
    pub eigenvalues: Vec<f64>,
    /// By how much each exceeds the exact one in its position, as a share of that.
    pub errors: Vec<f64>,
    /// The most that one of them changes when the problem is disturbed in its last bits.
    pub round_off: f64,
    /// The number of zero eigenvalues.
    pub kernel: usize,
    /// The number of unknowns that the boundary leaves free.
    pub unknowns: usize,
    /// For each eigenvalue, the share of its mode's squared norm that lies in the true modes within a factor of two of it.
    /// `None` if the mesh is too coarse to judge: its wavelength has fewer than four cells, times the degree.
    pub shares: Vec<Option<f64>>,
    /// The positions, from 1, of the eigenvalues whose share is below a half.
    pub spurious: Vec<usize>,
    #[serde(skip)]
    pub(super) n: usize,
    /// Whether the mesh is fine enough for all ten exact modes.
    #[serde(skip)]
    pub(super) resolves_all: bool,
}

/// An element on a mesh of the cavity.
struct Discretised {
    space: Box<dyn FieldSpace>,
    /// The same but for its last bits.
    disturbed: Box<dyn FieldSpace>,
    free: Vec<usize>,
    /// Of the rule for its matrices.
    rule_degree: u32,
    /// The highest of which it holds all fields.
    degree: Option<u32>,
}

impl CavitySpectrum {
    pub(super) fn of(element: &AnyElement, family: ConvergenceMesh, n: usize, exact: &[f64]) -> Result<Self> {
        let discretised = Discretised::new(element, family, n)?;
        let LowSpectrum { kernel, eigenpairs } = discretised.low_spectrum()?;

        // The wavelength is `2 pi / sqrt(lambda)`, and a cell has the side `pi / n`.
        let steps_to_a_side = n as f64 * f64::from(discretised.degree.unwrap_or(0).max(1));
        let highest_resolved = (2.0 * steps_to_a_side / CELLS_TO_A_WAVELENGTH).powi(2);
        let resolved = &eigenpairs[..eigenpairs.partition_point(|pair| pair.value <= highest_resolved)];
        let mut shares: Vec<Option<f64>> = discretised.shares_of_true_modes(resolved)?.into_iter().map(Some).collect();
        shares.resize(eigenpairs.len(), None);
        let is_spurious =
            |position: &usize| shares[position - 1].is_some_and(|share| share < LEAST_SHARE_OF_TRUE_MODES);
        Ok(Self {
            element: name_of(element),
            mesh: n.to_string(),
            value: eigenpairs[0].value,
            eigenvalues: eigenpairs.iter().map(|pair| pair.value).collect(),
            errors: eigenpairs.iter().zip(exact).map(|(pair, exact)| pair.value / exact - 1.0).collect(),
            round_off: discretised.round_off_in(&eigenpairs)?,
            kernel,
            unknowns: discretised.free.len(),
            spurious: (1..=shares.len()).filter(is_spurious).collect(),
            shares,
            n,
            resolves_all: eigenpairs.len() == exact.len() && exact.iter().all(|&value| value <= highest_resolved),
        })
    }

    /// The index of the eigenvalue with the largest error.
    pub(crate) fn worst(&self) -> usize {
        let size = |index: usize| self.errors[index].abs();
        (0..self.errors.len()).max_by(|&first, &second| size(first).total_cmp(&size(second))).unwrap_or(0)
    }

    /// Of the error of the eigenvalue with this index.
    pub(crate) fn is_above_round_off(&self, index: usize) -> bool {
        let exact = self.eigenvalues[index] / (1.0 + self.errors[index]);
        (self.eigenvalues[index] - exact).abs() > ABOVE_ROUND_OFF * self.round_off
    }
}

pub(super) fn name_of(element: &AnyElement) -> String {
    match element {
        AnyElement::Scalar(scalar) => scalar.name().to_owned(),
        AnyElement::Vector(vector) => vector.name().to_owned(),
    }
}

impl Discretised {
    fn new(element: &AnyElement, family: ConvergenceMesh, n: usize) -> Result<Self> {
        let mut mesh = unit_grid(family, element.cell(), n)?;
        for node in &mut mesh.nodes {
            *node = node.map(|coordinate| PI * coordinate);
        }
        match element {
            AnyElement::Scalar(scalar) => {
                let components = element.cell().dimension();
                let disturbed = Box::new(ScalarSpace::new(disturbed_mesh(&mesh), scalar, components, None)?);
                let space = ScalarSpace::new(Arc::new(mesh), scalar, components, None)?;
                let free = numbers_not_in(&space.on_the_tangential_part()?);
                Ok(Self {
                    free,
                    rule_degree: 2 * space.degree(),
                    degree: scalar.degree(),
                    disturbed,
                    space: Box::new(space),
                })
            }
            AnyElement::Vector(vector) => {
                let space = VectorSpace::new(Arc::new(mesh), vector)?;
                let free = numbers_not_in(&space.on_the_tangential_part()?);
                Ok(Self {
                    free,
                    rule_degree: space.degree_of_products(),
                    degree: vector.degree(),
                    disturbed: Box::new(space.disturbed()?),
                    space: Box::new(space),
                })
            }
        }
    }

    /// The stiffness and the mass, among the free unknowns.
    fn matrices(&self, space: &dyn FieldSpace) -> Result<[SparseMatrix; 2]> {
        let integrator = Integrator::of_degree(&[space], self.rule_degree)?;
        let free = Some(self.free.as_slice());
        let stiffness = integrator.matrix(space, &[CURL_CURL], space)?.restricted(free, free);
        let mass = integrator.matrix(space, &[MASS], space)?.restricted(free, free);
        Ok([stiffness, mass])
    }

    /// To first order, an eigenvalue of the disturbed problem is the Rayleigh quotient there of the undisturbed mode.
    fn round_off_in(&self, eigenpairs: &[Eigenpair]) -> Result<f64> {
        let [stiffness, mass] = self.matrices(self.disturbed.as_ref())?;
        let change = |pair: &Eigenpair| {
            let energy = |matrix: &SparseMatrix| dot(&pair.vector, &matrix.times(&pair.vector));
            (energy(&stiffness) / energy(&mass) - pair.value).abs().max(EIGENVALUE_ACCURACY * pair.value)
        };
        Ok(eigenpairs.iter().map(change).fold(0.0, f64::max))
    }

    /// It has at least one eigenpair. The kernel is counted by the signs of a factorisation's pivots.
    fn low_spectrum(&self) -> Result<LowSpectrum> {
        if self.free.is_empty() {
            refuse!("the boundary leaves no unknown free");
        }
        let [stiffness, mass] = self.matrices(self.space.as_ref())?;
        let pencil = Pencil::new(&stiffness, mass)?;

        let mut obstacle = Error::new("no clear gap sets the zero eigenvalues apart from the others");
        for zero in CAVITY_ZEROS {
            match pencil.low_spectrum(zero, 1.0, EIGENVALUE_COUNT) {
                Ok(spectrum) if spectrum.eigenpairs.is_empty() => refuse!("every eigenvalue is zero"),
                Ok(spectrum) if spectrum.eigenpairs[0].value >= CAVITY_GAP * zero => return Ok(spectrum),
                Ok(_) => refuse!("no clear gap sets the zero eigenvalues apart from the others"),
                Err(error) => obstacle = error,
            }
        }
        Err(obstacle)
    }

    /// Both kinds of mode have the norm 1, so a share is a sum of squared products.
    fn shares_of_true_modes(&self, eigenpairs: &[Eigenpair]) -> Result<Vec<f64>> {
        let Some(last) = eigenpairs.last() else { return Ok(Vec::new()) };
        let space = self.space.as_ref();
        let true_modes = TrueMode::up_to(CAVITY_WINDOW * last.value, space.components());
        let with_the_boundary = |pair: &Eigenpair| {
            let mut unknowns = vec![0.0; space.size()];
            self.free.iter().zip(&pair.vector).for_each(|(&number, &value)| unknowns[number] = value);
            unknowns
        };
        let modes: Vec<Vec<f64>> = eigenpairs.iter().map(with_the_boundary).collect();
        let sample = |point| true_modes.iter().map(|mode| mode.at(point)).collect();
        let products = overlaps(space, &modes, sample, 2 * space.degree() + 1)?;

        let mut shares = Vec::new();
        for equal in eigenpairs.chunk_by(|first, second| second.value - first.value <= EQUAL_EIGENVALUES * second.value)
        {
            let window = equal[0].value / CAVITY_WINDOW..=equal[0].value * CAVITY_WINDOW;
            let near: Vec<usize> =
                (0..true_modes.len()).filter(|&k| window.contains(&true_modes[k].eigenvalue)).collect();
            let first = shares.len();
            let products = DMatrix::from_fn(equal.len(), near.len(), |row, column| products[first + row][near[column]]);
            shares.extend(extreme_shares(&products));
        }
        Ok(shares)
    }
}

/// The modes of a multiple eigenvalue may be any mixtures of true and spurious ones. The eigenvalues of `P P^T` are the
/// shares of those that keep them furthest apart. They come in falling order.
fn extreme_shares(products: &DMatrix<f64>) -> Vec<f64> {
    let mut shares: Vec<f64> = (products * products.transpose()).symmetric_eigenvalues().data.into();
    shares.sort_by(|first, second| second.total_cmp(first));
    shares.into_iter().map(|share| share.clamp(0.0, 1.0).abs()).collect()
}
