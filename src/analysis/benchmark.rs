//! Standard problems of elasticity. A solid element gets one layer of cells through the thickness.

use super::converge::admit_levels;
use crate::algebra::formula::Formula;
use crate::base::choices::named_variants;
use crate::base::error::{Result, refuse};
use crate::base::limits;
use crate::cell::Point;
use crate::element::Element;
use crate::fem::Progress;
use crate::fem::dof_handler::{admit_together, admit_unknowns};
use crate::fem::equation::FormulaField;
use crate::fem::problem::{Condition, Problem};
use crate::fem::settings::{Material, Physics, Settings};
use crate::mesh::generate::Boxes;
use serde::Serialize;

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
}

named_variants!(Benchmark, "benchmark", { Cook => "cook", Locking => "locking", Cantilever => "cantilever" });

/// The values of one benchmark.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct BenchmarkResults {
    pub(crate) benchmark: Benchmark,
    /// The value that a converged solution has.
    pub reference: f64,
    /// For each element, a value on each mesh.
    pub results: Vec<BenchmarkValue>,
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

/// Runs a benchmark. `levels` are cells to a side; if empty, 2, 4, 8 and 16. The problem sets the physics and the material.
pub fn benchmark(
    which: Benchmark,
    element: &Element,
    levels: &[usize],
    settings: &Settings,
) -> Result<BenchmarkResults> {
    benchmark_with(which, std::slice::from_ref(element), levels, settings, &|_| ())
}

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
    let (levels, mut results) = (if levels.is_empty() { &[2, 4, 8, 16] } else { levels }, Vec::new());
    for element in elements {
        admit_together(std::slice::from_ref(element))?;
        if element.cell().dimension() == 1 {
            refuse!("the benchmarks are for plane and solid elements, and {} is for an interval", element.name());
        }
        let plates: Vec<Plate> = match which {
            Benchmark::Cantilever => cantilevers(),
            _ => levels.iter().map(|&n| cook(n, which == Benchmark::Locking)).collect(),
        };
        plates.iter().try_for_each(|plate| plate.admit(element))?;
        for plate in plates {
            progress(&format!("{}, mesh {}", element.label(), plate.name));
            let value = plate
                .deflection(element, settings)
                .map_err(|error| error.within(format!("{} on mesh {}", element.name(), plate.name)))?;
            results.push(BenchmarkValue { element: element.name().to_owned(), mesh: plate.name, value });
        }
    }
    let reference = match which {
        Benchmark::Cook => 23.96,
        Benchmark::Locking => 18.5,
        Benchmark::Cantilever => 1.0,
    };
    Ok(BenchmarkResults { benchmark: which, reference, results })
}

/// A plate clamped at its left end, with a uniform shear of total 1 on its right end.
struct Plate {
    name: String,
    counts: [usize; 2],
    place: Box<dyn Fn(usize, usize) -> [f64; 2]>,
    end_height: f64,
    thickness: f64,
    material: Material,
    is_plane_strain: bool,
    probes: Vec<[f64; 2]>,
    unit: f64,
}

fn cook(n: usize, is_locking: bool) -> Plate {
    let place = move |i: usize, j: usize| {
        let (s, t) = (i as f64 / n as f64, j as f64 / n as f64);
        [48.0 * s, 44.0 * s + t * (44.0 - 28.0 * s)]
    };
    Plate {
        name: n.to_string(),
        counts: [n, n],
        place: Box::new(place),
        end_height: 16.0,
        thickness: 1.0,
        material: Material { young: 1.0, nu: if is_locking { 0.4999 } else { 1.0 / 3.0 } },
        is_plane_strain: is_locking,
        probes: vec![[48.0, 52.0]],
        unit: 1.0,
    }
}

fn cantilevers() -> Vec<Plate> {
    let plate = |(name, even, odd): (&str, f64, f64)| {
        let slant = move |i: usize| if i.is_multiple_of(6) { 0.0 } else { [even, odd][i % 2] };
        Plate {
            name: name.to_owned(),
            counts: [6, 1],
            place: Box::new(move |i, j| [i as f64 + slant(i) * [-0.1, 0.1][j], 0.2 * j as f64]),
            end_height: 0.2,
            thickness: 0.1,
            material: Material { young: 1e7, nu: 0.3 },
            is_plane_strain: false,
            probes: vec![[6.0, 0.0], [6.0, 0.2]],
            unit: 0.1081,
        }
    };
    [("regular", 0.0, 0.0), ("trapezoid", 1.0, -1.0), ("parallelogram", 1.0, 1.0)].map(plate).into()
}

impl Plate {
    /// Refuses a mesh before it is built, by about the number of unknowns that each box adds.
    fn admit(&self, element: &Element) -> Result<()> {
        let dimension = element.cell().dimension();
        let per_box = dimension as f64 * f64::from(element.degree().unwrap_or(0).max(1)).powi(dimension as i32);
        admit_unknowns(per_box * self.counts[0] as f64 * self.counts[1] as f64, limits::PROBLEM_UNKNOWNS)
    }

    fn deflection(&self, element: &Element, settings: &Settings) -> Result<f64> {
        let dimension = element.cell().dimension();
        let in_space = |[x, y]: [f64; 2], share: f64| -> Point {
            [x, y, if dimension == 3 { share * self.thickness } else { 0.0 }]
        };
        let boxes = Boxes::grid(&[self.counts[0], self.counts[1], 1][..dimension], |[i, j, k]| {
            in_space((self.place)(i, j), k as f64)
        });
        let physics = if self.is_plane_strain && dimension == 2 { Physics::PlaneStrain } else { Physics::Elasticity };
        let settings = Settings { physics: Some(physics), material: self.material, ..settings.clone() };
        let elements = std::slice::from_ref(element);
        let mut problem = Problem::new(elements, boxes.into_mesh(elements)?, &settings)?;
        let (mesh, zero) = (problem.mesh.clone(), Some(Formula::constant(0.0)));
        let shear = [0.0, 1.0 / (self.end_height * self.thickness), 0.0].map(Formula::constant)[..dimension].to_vec();
        problem.conditions = vec![
            (mesh.box_side(0, 0), Condition::Fixed(vec![zero.clone(); dimension])),
            (mesh.box_side(0, 1), Condition::Traction(FormulaField(shear))),
        ];
        if self.is_plane_strain && dimension == 3 {
            problem
                .conditions
                .push(([mesh.box_side(2, 0), mesh.box_side(2, 1)].concat(), Condition::Fixed(vec![None, None, zero])));
        }
        problem.probes = self.probes.iter().map(|&probe| in_space(probe, 0.5)).collect();
        let probes = problem.solve()?.probes;
        Ok(probes.iter().map(|probe| probe.value[1]).sum::<f64>() / probes.len() as f64 / self.unit)
    }
}
