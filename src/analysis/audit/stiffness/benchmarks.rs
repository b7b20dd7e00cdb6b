//! The benchmarks of elasticity with the routine's matrices, beside the element that it is like.

use super::law::{exact_energies, found_energies};
use super::noise::Noise;
use super::samples::SampleKind;
use super::subject::Subject;
use crate::analysis::benchmark::{Benchmark, BenchmarkResults, DEFAULT_LEVELS, Panel, Series};
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::brief;
use crate::base::thresholds::ROUTINE_LARGEST_BENCHMARK_ERROR;
use crate::element::Element;
use crate::fem::Progress;
use crate::fem::dof_handler::DofHandler;
use crate::fem::problem::Problem;
use crate::fem::settings::{Material, Physics, Settings};
use nalgebra::DMatrix;

/// The name of the routine's results.
const ROUTINE: &str = "routine";

/// There are none for Poisson's equation or for a bar.
pub(super) fn benchmarks(
    subject: &mut Subject<'_>,
    like: &Element,
    noise: Noise,
    progress: Progress<'_>,
) -> Result<Vec<BenchmarkResults>> {
    let mut all = Vec::new();
    if subject.components() == 1 {
        return Ok(all);
    }
    for &benchmark in Benchmark::OF_ELASTICITY {
        progress(&format!("benchmark {benchmark}"));
        let panels = benchmark.panels(DEFAULT_LEVELS);
        let mut results = BenchmarkResults::of_no_element(benchmark, &panels, like.cell().dimension());
        results.add(Series { element: ROUTINE.to_owned(), deflections: deflections(subject, &panels, noise)? });

        let name = if like.name() == ROUTINE { "the like element" } else { like.name() };
        let deflections = panels.iter().map(|panel| panel.deflection(like, &Settings::default())).collect();
        results.add(Series { element: name.to_owned(), deflections });
        all.push(results);
    }
    Ok(all)
}

/// The panels of one benchmark have one material, and the routine is asked once for all their cells.
fn deflections(subject: &mut Subject<'_>, panels: &[Panel], noise: Noise) -> Result<Vec<Result<f64>>> {
    let mut problems = Vec::new();
    let reference_nodes = subject.nodes_on(&SampleKind::Reference.vertices(subject.element.cell()));
    let mut cells = vec![reference_nodes];
    for panel in panels {
        let problem = panel.problem(&subject.element, &Settings::default())?;
        cells.extend(subject.cells_of(&problem.mesh));
        problems.push(problem);
    }
    let material = equivalent_material(&panels[0], subject.physics);
    let matrices = match subject.matrices(&cells, material) {
        Ok(matrices) => matrices,
        // A routine is right to refuse a material that does not exist.
        Err(error) if material.nu >= 0.5 => return Ok(vec![Err(refused(&error, material)); panels.len()]),
        Err(error) => return Err(error),
    };
    let found = found_energies(subject, &cells[0], &matrices[0]);
    if !is_the_same_law(&found, &exact_energies(subject, subject.physics, material)?, noise) {
        return Ok(vec![Err(another_law(material)); panels.len()]);
    }

    let mut matrices = matrices.into_iter().skip(1);
    let mut deflections = Vec::new();
    for (panel, problem) in panels.iter().zip(&problems) {
        let own_matrices: Vec<DMatrix<f64>> = matrices.by_ref().take(problem.mesh.cell_count()).collect();
        deflections.push(deflection(subject, panel, problem, &own_matrices, noise));
    }
    Ok(deflections)
}

/// A routine that caps nu solves an easier problem, and would seem not to lock.
fn is_the_same_law(found: &DMatrix<f64>, exact: &DMatrix<f64>, noise: Noise) -> bool {
    let of_the_noise = noise.tolerance() * exact.amax();
    let agree = |(found, exact): (&f64, &f64)| {
        (found - exact).abs() <= ROUTINE_LARGEST_BENCHMARK_ERROR * exact.abs() + of_the_noise
    };
    found.iter().zip(exact).all(agree)
}

fn another_law(Material { young, nu, .. }: Material) -> Error {
    let given = format!("E = {} and nu = {}", brief(young), brief(nu));
    Error::new(format!("given {given}, it has the wrong energy for a uniform strain, as when it caps or ignores nu"))
}

fn deflection(
    subject: &Subject<'_>,
    panel: &Panel,
    problem: &Problem,
    matrices: &[DMatrix<f64>],
    noise: Noise,
) -> Result<f64> {
    let stiffness = |dof_handler: &DofHandler| subject.assemble(dof_handler, matrices);
    let solution = problem.solve_with_stiffness(stiffness, &|_| ())?;
    if noise.0 > ROUTINE_LARGEST_BENCHMARK_ERROR * solution.least_eigenvalue {
        refuse!("the system is too ill-conditioned for the digits that the routine has");
    }
    Ok(panel.deflection_in(&solution))
}

/// The constants with which the routine's law in the plane is the panel's:
///
/// ```text
/// plane strain of (E, nu) = plane stress of (E / (1 - nu^2), nu / (1 - nu))
/// plane stress of (E, nu) = plane strain of (E (1 + 2 nu) / (1 + nu)^2, nu / (1 + nu))
/// ```
fn equivalent_material(panel: &Panel, physics: Physics) -> Material {
    let Material { young, nu, .. } = panel.material;
    match physics {
        Physics::PlaneStress if panel.is_plane_strain => Material::of(young / (1.0 - nu * nu), nu / (1.0 - nu)),
        Physics::PlaneStrain if !panel.is_plane_strain => {
            Material::of(young * (1.0 + 2.0 * nu) / (1.0 + nu).powi(2), nu / (1.0 + nu))
        }
        _ => panel.material,
    }
}

fn refused(error: &Error, material: Material) -> Error {
    Error::new(format!("plane stress needs nu = {:.4} to stand for this, and then {}", material.nu, error.message()))
}
