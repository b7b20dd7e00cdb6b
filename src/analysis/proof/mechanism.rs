//! The search for a mechanism, exactly, on a few free meshes.
//!
//! On each cell the motions without strain are few. Those of the mesh are their combinations in which the cells agree on
//! each shared unknown. They are compared as functions, so a combination that is the zero function counts for nothing.

use super::company::Company;
use super::exact_cell::ExactCell;
use super::exact_element::{CellClass, Vector, combination};
use super::exact_mesh::{CellFunction, ExactMesh};
use super::stability_finding::{ExactMechanism, Motion, SearchedMesh, StabilityFinding};
use crate::algebra::linear::{Matrix, null_space, rank};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::thresholds::{MOST_MOTIONS_IN_A_SEARCH, MOST_ROWS_IN_A_SEARCH};
use crate::element::{Element, Function};
use crate::fem::settings::Physics;
use crate::mesh::generate::Boxes;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// The vertices of the distorted patch have no more decimal places.
const PLACES_OF_THE_PATCH: i64 = 6;

pub(super) fn search_for_a_mechanism(company: &Company, physics: Physics) -> StabilityFinding {
    let components = if physics == Physics::Poisson { 1 } else { company.dimension() };
    // An element that is sound on no mesh has its verdict already, and must not wait long for it.
    let most_rows = MOST_ROWS_IN_A_SEARCH / if company.is_consistent(CellClass::Affine) { 1 } else { 2 };
    if !company.all(|member| components * member.functions().len() <= most_rows) {
        return StabilityFinding::Open { was_searched: false };
    }
    let largest_grid = if company.dimension() == 3 { 2 } else { 3 };
    let mut was_searched = false;
    for which in (1..=largest_grid).map(SearchedMesh::Grid).chain([SearchedMesh::DistortedPatch]) {
        for mesh in meshes(company, which) {
            let cells = mesh.exact_cells(company);
            let Some(motions) = motions_without_energy(&mesh, &cells, components) else { continue };
            was_searched = true;
            if let Some(mechanism) = mechanism_among(motions, &rigid_motions(&cells, components), which, mesh) {
                return StabilityFinding::Mechanism(Box::new(mechanism));
            }
        }
    }
    StabilityFinding::Open { was_searched }
}

/// With each element alone, and then with both.
fn meshes(company: &Company, which: SearchedMesh) -> Vec<ExactMesh> {
    let laid_out = |elements: &[Element]| {
        let boxes = match which {
            SearchedMesh::Grid(n) => {
                Boxes::grid(&vec![n; company.dimension()], |index| index.map(|steps| steps as f64))
            }
            SearchedMesh::DistortedPatch => Boxes::distorted_patch(company.dimension()),
        };
        let as_written = |coordinate: f64| Number::from_f64(coordinate).rounded_to_places(PLACES_OF_THE_PATCH);
        Some(ExactMesh::of(&boxes.into_mesh(elements).ok()?, company, as_written))
    };
    let elements = company.elements();
    let mut meshes = Vec::new();
    for (index, element) in elements.iter().enumerate() {
        if let Some(mut mesh) = laid_out(std::slice::from_ref(element)) {
            mesh.element_of_cell.fill(index);
            meshes.push(mesh);
        }
    }
    if elements.len() > 1 {
        meshes.extend(laid_out(&elements));
    }
    meshes
}

/// Motions that span all without energy; `None` if they are too many to find.
fn motions_without_energy(mesh: &ExactMesh, cells: &[ExactCell<'_>], components: usize) -> Option<Vec<Motion>> {
    let kernels: Vec<Matrix> = cells.par_iter().map(|cell| kernel(cell, components)).collect();
    // Each motion of each cell has an amplitude. This is the column of a cell's first.
    let first_column = |cell: usize| kernels[..cell].iter().map(Vec::len).sum::<usize>();
    let columns = first_column(cells.len());
    if columns > MOST_MOTIONS_IN_A_SEARCH {
        return None;
    }
    let coefficient = |CellFunction { cell, function }, component: usize| {
        let mut row = vec![Number::zero(); columns];
        for (entry, motion) in row[first_column(cell)..].iter_mut().zip(&kernels[cell]) {
            *entry = motion[component * cells[cell].exact.functions().len() + function].clone();
        }
        row
    };
    let mut agreements = Matrix::new();
    for pair in mesh.unknowns().iter().flat_map(|unknown| unknown.parts.windows(2)) {
        for component in 0..components {
            let [first, second] = [pair[0], pair[1]].map(|part| coefficient(part, component));
            agreements.push(first.iter().zip(&second).map(|(here, there)| here - there).collect());
        }
    }
    let motion_with = |amplitudes: Vec<Number>| {
        let on_cell =
            |cell: usize| motion_of_a_cell(&cells[cell], &kernels[cell], &amplitudes[first_column(cell)..], components);
        (0..cells.len()).map(on_cell).collect()
    };
    Some(null_space(agreements, columns).into_iter().map(motion_with).collect())
}

/// The coefficients of the motions without strain: those of the first component, then of the second, and so on.
fn kernel(cell: &ExactCell<'_>, components: usize) -> Matrix {
    let count = cell.exact.functions().len();
    let gradients: Vec<Vector> = (0..count).map(|function| cell.weighted_gradient(function)).collect();
    // A row for each monomial of each strain `du_a/dx_b + du_b/dx_a`, or of each derivative of a scalar.
    let mut rows: BTreeMap<([usize; 2], Monomial), Vec<Number>> = BTreeMap::new();
    for component in 0..components {
        for (function, gradient) in gradients.iter().enumerate() {
            for (axis, derivative) in gradient.iter().enumerate() {
                let strain = [component.min(axis), component.max(axis)];
                for (monomial, value) in derivative.terms() {
                    let row =
                        rows.entry((strain, *monomial)).or_insert_with(|| vec![Number::zero(); components * count]);
                    row[component * count + function] += value;
                }
            }
        }
    }
    null_space(rows.into_values().collect(), components * count)
}

fn motion_of_a_cell(cell: &ExactCell<'_>, kernel: &Matrix, amplitudes: &[Number], components: usize) -> Vec<Function> {
    let functions = cell.exact.functions();
    let coefficient =
        |row: usize| kernel.iter().zip(amplitudes).map(|(motion, amplitude)| &motion[row] * amplitude).sum();
    let coefficients: Vec<Number> = (0..components * functions.len()).map(coefficient).collect();
    coefficients.chunks(functions.len()).map(|of_component| combination(of_component, functions)).collect()
}

/// The translations, then the rotations.
fn rigid_motions(cells: &[ExactCell<'_>], components: usize) -> Vec<Motion> {
    let motion = |of_component: &dyn Fn(&ExactCell<'_>, usize) -> Polynomial| -> Motion {
        cells
            .iter()
            .map(|cell| (0..components).map(|component| of_component(cell, component).into()).collect())
            .collect()
    };
    let mut motions = Vec::new();
    for a in 0..components {
        motions.push(motion(&|_, component| Polynomial::constant(Number::int((component == a).into()))));
    }
    for a in 0..components {
        for b in 0..a {
            motions.push(motion(&|cell, component| match component {
                _ if component == a => cell.map[b].clone(),
                _ if component == b => -&cell.map[a],
                _ => Polynomial::zero(),
            }));
        }
    }
    motions
}

fn mechanism_among(
    motions: Vec<Motion>,
    rigid: &[Motion],
    which: SearchedMesh,
    mesh: ExactMesh,
) -> Option<ExactMechanism> {
    let motion = motions.iter().find(|&motion| dimension(rigid.iter().chain([motion])) > rigid.len())?.clone();
    let all = dimension(motions.iter());
    let not_rigid = dimension(rigid.iter().chain(&motions)) - rigid.len();
    Some(ExactMechanism { which, mesh, motions: all, rigid_motions: all - not_rigid, motion })
}

/// The dimension of the span of some motions.
fn dimension<'a>(motions: impl Iterator<Item = &'a Motion> + Clone) -> usize {
    let count = motions.clone().count();
    let mut rows: BTreeMap<(usize, Monomial), Vec<Number>> = BTreeMap::new();
    for (column, motion) in motions.enumerate() {
        for (piece, function) in motion.iter().flatten().enumerate() {
            for (monomial, coefficient) in function.polynomial().terms() {
                rows.entry((piece, *monomial)).or_insert_with(|| vec![Number::zero(); count])[column] =
                    coefficient.clone();
            }
        }
    }
    rank(rows.into_values().collect(), count)
}
