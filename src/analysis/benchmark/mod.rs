//! Standard problems of elasticity and of plates. A solid element gets one layer of cells through the thickness.

mod panel;
mod problems;

use super::converge::admit_levels;
use crate::base::choices::named_variants;
use crate::base::error::{Error, Result, refuse};
use crate::element::{Element, PlacedCell};
use crate::fem::Progress;
use crate::fem::dof_handler::admit_together;
use crate::fem::mapped_element::MappedElement;
use crate::fem::settings::Settings;
pub(super) use panel::Panel;
use problems::{cantilevers, cooks_membrane, nearly_incompressible_membrane, square_plate};
use serde::Serialize;

pub(super) const DEFAULT_LEVELS: &[usize] = &[2, 4, 8, 16];

/// A standard problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Benchmark {
    /// Cook's tapered membrane in plane stress: the deflection at the middle of its loaded end.
    Cook,
    /// The same in plane strain, nearly incompressible.
    Locking,
    /// A slender beam of six cells: the deflection of its tip over that of beam theory.
    Cantilever,
    /// The simply supported unit square, or a beam of length 1, with q = D = 1: the deflection at its centre.
    PlateSupported,
    /// The same, clamped.
    PlateClamped,
}

named_variants!(Benchmark, "benchmark", {
    Cook => "cook", Locking => "locking", Cantilever => "cantilever",
    PlateSupported => "plate-supported", PlateClamped => "plate-clamped",
});

impl Benchmark {
    pub(crate) const OF_ELASTICITY: &[Self] = &[Self::Cook, Self::Locking, Self::Cantilever];
    pub(crate) const OF_PLATES: &[Self] = &[Self::PlateSupported, Self::PlateClamped];

    pub(crate) fn is_of_a_plate(self) -> bool {
        Self::OF_PLATES.contains(&self)
    }

    /// The problem on each of its meshes.
    pub(super) fn panels(self, levels: &[usize]) -> Vec<Panel> {
        match self {
            Self::Cook => levels.iter().map(|&n| cooks_membrane(n)).collect(),
            Self::Locking => levels.iter().map(|&n| nearly_incompressible_membrane(n)).collect(),
            Self::Cantilever => cantilevers(),
            Self::PlateSupported | Self::PlateClamped => {
                levels.iter().map(|&n| square_plate(n, self == Self::PlateClamped)).collect()
            }
        }
    }

    /// The value that a converged solution has. Those of the square plates are sums of series.
    fn reference(self, is_of_beams: bool) -> f64 {
        match self {
            Self::Cook => 23.96,
            Self::Locking => 18.5,
            Self::Cantilever => 1.0,
            Self::PlateSupported if is_of_beams => 5.0 / 384.0,
            Self::PlateClamped if is_of_beams => 1.0 / 384.0,
            Self::PlateSupported => 0.00406235266,
            Self::PlateClamped => 0.00126531909,
        }
    }
}

/// The values of one benchmark.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct BenchmarkResults {
    pub(crate) benchmark: Benchmark,
    /// The value that a converged solution has.
    pub reference: f64,
    /// For each element, a value on each mesh on which it has one.
    pub results: Vec<BenchmarkValue>,
    /// The meshes on which an element has none.
    pub(crate) failures: Vec<Failure>,
    #[serde(skip)]
    pub(crate) mesh_names: Vec<String>,
    #[serde(skip)]
    pub(crate) is_of_beams: bool,
    /// All of the above, element by element.
    #[serde(skip)]
    pub(crate) series: Vec<Series>,
}

/// Why an element has no value on a mesh, as when its system is singular.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Failure {
    pub element: String,
    pub mesh: String,
    pub reason: String,
}

/// What one element gives on each mesh.
#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub element: String,
    pub deflections: Vec<Result<f64>>,
}

/// The value of one element on one mesh.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct BenchmarkValue {
    /// The element's name.
    pub element: String,
    /// The cells to a side, or the name of the cantilever's mesh.
    pub mesh: String,
    /// The deflection.
    pub value: f64,
}

/// Runs a benchmark. `levels` are cells to a side; if empty, 2, 4, 8 and 16.
/// The problem sets the physics and the material. It is an error if the element has no value on some mesh.
pub fn benchmark(
    which: Benchmark,
    element: &Element,
    levels: &[usize],
    settings: &Settings,
) -> Result<BenchmarkResults> {
    let results = benchmark_with(which, std::slice::from_ref(element), levels, settings, &|_| ())?;
    match results.first_error() {
        Some(error) => Err(error),
        None => Ok(results),
    }
}

/// The same for several elements, with reports of progress. It is an error only if no element has any value.
pub(crate) fn benchmark_with(
    which: Benchmark,
    elements: &[Element],
    levels: &[usize],
    settings: &Settings,
    progress: Progress<'_>,
) -> Result<BenchmarkResults> {
    admit_levels(levels)?;
    if which == Benchmark::Cantilever && !levels.is_empty() {
        refuse!("the cantilever has three fixed meshes, and takes no levels");
    }
    let panels = which.panels(if levels.is_empty() { DEFAULT_LEVELS } else { levels });

    for element in elements {
        admit_element(which, element, &panels, settings)?;
    }
    admit_beams_or_plates(elements)?;

    let mut results = BenchmarkResults::of_no_element(which, &panels, elements[0].cell().dimension());
    for element in elements {
        let mut deflections = Vec::new();
        for panel in &panels {
            progress(&format!("{}, mesh {}", element.label(), panel.mesh_name));
            deflections.push(panel.deflection(element, settings));
        }
        results.add(Series { element: element.name().to_owned(), deflections });
    }
    match results.first_error() {
        Some(error) if results.results.is_empty() => Err(error),
        _ => Ok(results),
    }
}

impl BenchmarkResults {
    /// For cells of this dimension, since a beam has a reference of its own.
    pub(super) fn of_no_element(benchmark: Benchmark, panels: &[Panel], dimension: usize) -> Self {
        let is_of_beams = dimension == 1;
        Self {
            benchmark,
            reference: benchmark.reference(is_of_beams),
            is_of_beams,
            results: Vec::new(),
            failures: Vec::new(),
            mesh_names: panels.iter().map(|panel| panel.mesh_name.clone()).collect(),
            series: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, series: Series) {
        for (mesh, deflection) in self.mesh_names.iter().cloned().zip(&series.deflections) {
            let element = series.element.clone();
            match deflection {
                Ok(value) => self.results.push(BenchmarkValue { element, mesh, value: *value }),
                Err(error) => self.failures.push(Failure { element, mesh, reason: error.message().to_owned() }),
            }
        }
        self.series.push(series);
    }

    fn first_error(&self) -> Option<Error> {
        for series in &self.series {
            for (mesh, deflection) in self.mesh_names.iter().zip(&series.deflections) {
                if let Err(error) = deflection {
                    return Some(error.clone().within(format!("{} on mesh {mesh}", series.element)));
                }
            }
        }
        None
    }
}

/// Refuses an element before any of its meshes is solved.
fn admit_element(which: Benchmark, element: &Element, panels: &[Panel], settings: &Settings) -> Result<()> {
    element.admit_as_joined("this benchmark")?;
    admit_together(std::slice::from_ref(element))?;
    if which.is_of_a_plate() {
        element.definition().admit_as_a_plate()?;
    } else if element.cell().dimension() == 1 {
        refuse!("the benchmarks are for plane and solid elements, and {} is for an interval", element.name());
    }
    // A rule that does not fit the cell is bad input, and no failure of the element.
    let shape = PlacedCell::reference(element.cell())?.shape;
    let rule = MappedElement::new(element, &shape, settings.geometry)?.stiffness_rule(&settings.rule, 1);
    rule.map_err(|error| error.within(element.name()))?;
    for panel in panels {
        panel.admit_size(element)?;
    }
    Ok(())
}

/// One table has one reference.
fn admit_beams_or_plates(elements: &[Element]) -> Result<()> {
    let is_a_beam = |element: &&Element| element.cell().dimension() == 1;
    let beam = elements.iter().find(is_a_beam);
    let plate = elements.iter().find(|element| !is_a_beam(element));
    if let Some((beam, plate)) = beam.zip(plate) {
        let message =
            format!("{} is a beam and {} is a plate, and their deflections differ", beam.label(), plate.label());
        return Err(Error::new(message).hint("run the benchmark once for the beams, and once for the plates"));
    }
    Ok(())
}
