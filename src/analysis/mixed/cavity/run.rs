//! The benchmark of the cavity, for some elements on some meshes.

use super::spectrum::{CavitySpectrum, EIGENVALUE_COUNT, name_of};
use super::trend::CavityTrend;
use super::true_modes::TrueMode;
use crate::analysis::benchmark::Failure;
use crate::analysis::converge::ConvergenceMesh;
use crate::analysis::mixed::meshes::{admit_grids, shape_named};
use crate::analysis::mixed::method::{FieldPhysics, admit_for};
use crate::base::error::{Result, refuse};
use crate::element::any::AnyElement;
use crate::fem::Progress;
use serde::Serialize;

/// The meshes of the cavity. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CavityOptions {
    /// The cells to a side, rising. If empty, 8; or fewer for a solid with many unknowns.
    pub levels: Vec<usize>,
    /// The family of meshes.
    pub mesh: ConvergenceMesh,
}

/// The lowest eigenvalues of the cavity, beside the true ones.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Cavity {
    /// As the other benchmarks name themselves.
    benchmark: &'static str,
    /// The first of the `exact` ones.
    pub reference: f64,
    /// The first ten true eigenvalues that are not zero.
    pub exact: Vec<f64>,
    /// For each element, a spectrum on each mesh on which it has one.
    pub results: Vec<CavitySpectrum>,
    /// For each element that has two meshes whose errors are well above round-off.
    pub(crate) trends: Vec<CavityTrend>,
    /// The meshes on which an element has none.
    pub(crate) failures: Vec<Failure>,
    #[serde(skip)]
    pub(crate) family: ConvergenceMesh,
    #[serde(skip)]
    pub(crate) dimension: usize,
}

/// Finds the lowest Maxwell eigenvalues of the square or the cube of side pi, and flags the spurious ones.
///
/// The element is a vector element, or a scalar one for each component. It is an error if some mesh gives no spectrum.
///
/// ```
/// let mut options = patchlab::CavityOptions::default();
/// options.mesh = patchlab::ConvergenceMesh::Crisscross;
/// let cavity = patchlab::cavity(&patchlab::Element::load("T3")?, &options)?;
/// assert_eq!(cavity.results[0].spurious, [8]);
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn cavity(element: impl Into<AnyElement>, options: &CavityOptions) -> Result<Cavity> {
    let cavity = cavity_with(&[element.into()], options, &|_| ())?;
    match cavity.failures.first() {
        Some(failure) => refuse!("at n = {}: {}", failure.mesh, failure.reason),
        None => Ok(cavity),
    }
}

/// For one element or more. A mesh without a spectrum is an error only if no other has one.
pub(crate) fn cavity_with(elements: &[AnyElement], options: &CavityOptions, progress: Progress<'_>) -> Result<Cavity> {
    let dimension = elements[0].cell().dimension();
    let levels = if options.levels.is_empty() { vec![suitable_level(elements)] } else { options.levels.clone() };
    for element in elements {
        if element.cell().dimension() != dimension {
            refuse!("{} and {} need cavities of different dimensions", elements[0].label(), element.label());
        }
        admit(element, options.mesh, &levels)?;
    }

    let modes = TrueMode::up_to(EIGENVALUE_COUNT as f64, dimension);
    let exact: Vec<f64> = modes.iter().take(EIGENVALUE_COUNT).map(|mode| mode.eigenvalue).collect();
    let mut results = Vec::new();
    let mut trends = Vec::new();
    let mut failures = Vec::new();
    for element in elements {
        let first_result = results.len();
        for &n in &levels {
            progress(&format!("{}, n = {n}", element.label()));
            match CavitySpectrum::of(element, options.mesh, n, &exact) {
                Ok(spectrum) => results.push(spectrum),
                Err(error) => failures.push(Failure {
                    element: name_of(element),
                    mesh: n.to_string(),
                    reason: error.message().to_owned(),
                }),
            }
        }
        trends.extend(CavityTrend::of(&results[first_result..]));
    }
    if let Some(failure) = failures.first().filter(|_| results.is_empty()) {
        refuse!("{} at n = {}: {}", elements[0].label(), failure.mesh, failure.reason);
    }
    Ok(Cavity {
        benchmark: "cavity",
        reference: exact[0],
        exact,
        results,
        trends,
        failures,
        family: options.mesh,
        dimension,
    })
}

fn admit(element: &AnyElement, family: ConvergenceMesh, levels: &[usize]) -> Result<()> {
    if element.cell().dimension() == 1 {
        refuse!("the cavity is a square or a cube, and {} is for an interval", element.label());
    }
    let on_the_mesh = match element {
        AnyElement::Scalar(scalar) => {
            scalar.admit_as_joined("the cavity")?;
            scalar.clone()
        }
        AnyElement::Vector(vector) => {
            admit_for(FieldPhysics::Maxwell, vector)?;
            shape_named(vector.cell(), vector.name())?
        }
    };
    admit_grids(family, &[on_the_mesh], function_count(element), levels)
}

fn function_count(element: &AnyElement) -> usize {
    match element {
        AnyElement::Scalar(scalar) => scalar.unknown_count() * scalar.cell().dimension(),
        AnyElement::Vector(vector) => vector.unknown_count(),
    }
}

/// A solid of a high degree would take minutes on 8 cells to a side, and needs fewer.
fn suitable_level(elements: &[AnyElement]) -> usize {
    let solids = elements.iter().filter(|element| element.cell().dimension() == 3);
    match solids.map(function_count).max().unwrap_or(0) {
        0..=12 => 8,
        13..=60 => 6,
        _ => 4,
    }
}
