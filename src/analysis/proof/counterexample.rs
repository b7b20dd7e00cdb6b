//! A small mesh on which a linear field does not solve the discrete problem, with the exact amount by which it fails.

use super::balance::Place;
use super::block::{Block, Choice, Pin};
use super::company::{Company, Inconsistency};
use super::exact_cell::ExactCell;
use super::exact_element::CellClass;
use super::exact_mesh::{CellFunction, ExactMesh, assembled};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::thresholds::MOST_FUNCTIONS_IN_AN_EXACT_ASSEMBLY;
use crate::cell::Cell;
use crate::element::precision::Precision;
use crate::element::sides::LaidSide;

/// So many ways to pin the faulty cells are tried for one in which only like sides meet.
const MOST_PINNINGS: usize = 12;

#[derive(Clone, Debug)]
pub(crate) struct Counterexample {
    pub mesh: ExactMesh,
    /// 1, x, y or z.
    pub field: Monomial,
    pub defect: Defect,
}

#[derive(Clone, Debug)]
pub(crate) enum Defect {
    /// The field leaves this residual in the equation of an interior unknown, or of a mode.
    Residual { at: CellFunction, residual: Number },
    /// The field less its interpolant is `error` at a point of a cell's reference cell, and no modes make that up.
    NotReproduced { cell: usize, point: Vec<Number>, error: Number },
    /// The modes make it up, but Taylor's correction then takes `error` from its derivative along an axis.
    AlteredByTheCorrection { cell: usize, point: Vec<Number>, axis: usize, error: Number },
}

impl Counterexample {
    /// The cell that the defect names.
    pub fn cell(&self) -> usize {
        match self.defect {
            Defect::Residual { at, .. } => at.cell,
            Defect::NotReproduced { cell, .. } | Defect::AlteredByTheCorrection { cell, .. } => cell,
        }
    }

    /// Where the defect is, in space.
    pub fn position(&self) -> Vec<Number> {
        match &self.defect {
            Defect::Residual { at, .. } => self.mesh.position_of(*at),
            Defect::NotReproduced { cell, point, .. } | Defect::AlteredByTheCorrection { cell, point, .. } => {
                self.mesh.position(*cell, point)
            }
        }
    }
}

/// `None` if the elements are consistent on that class, or if their like sides cannot be made to meet on the block.
pub(super) fn counterexample(company: &Company, class: CellClass) -> Option<Counterexample> {
    let inconsistency = company.inconsistency(class)?;
    let block = Block::new(company)?;
    let pinnings = pinnings(&block, company, &inconsistency);
    let numbered = pinnings.iter().take(MOST_PINNINGS).find_map(|pins| block.completed(pins, 0))?;
    let placed = |vertices| ExactMesh { vertices, ..numbered.clone() };
    let meshes: Vec<ExactMesh> = block.placements(class).into_iter().map(placed).collect();

    let with_precision = |precision: Precision| match inconsistency {
        Inconsistency::Imbalance(_) => {
            first_with(&meshes, |mesh| residual(company, mesh, precision, ExactCell::residuals_of_the_field))
        }
        // A residual says most. Where no placement has one, the interpolant's own error stands for it.
        Inconsistency::NotReproduced(_) => {
            let with_a_residual = first_with(&meshes, |mesh| residual_of_the_interpolant(company, mesh, precision));
            let error_on = |mesh: &ExactMesh| interpolation_defect(company, &mesh.exact_cells(company), precision);
            with_a_residual.or_else(|| first_with(&meshes, error_on))
        }
    };
    // A defect that is barely above the rounding of an element's decimals may stay below it on these few meshes.
    with_precision(company.precision_of_forces()).or_else(|| with_precision(Precision::EXACT))
}

/// The first of these meshes on which a defect is found.
fn first_with(
    meshes: &[ExactMesh],
    defect_on: impl Fn(&ExactMesh) -> Option<(Monomial, Defect)>,
) -> Option<Counterexample> {
    meshes.iter().find_map(|mesh| {
        let (field, defect) = defect_on(mesh)?;
        Some(Counterexample { mesh: mesh.clone(), field, defect })
    })
}

/// The ways to lay the faulty cells so that the faulty unknown is inside the block.
fn pinnings(block: &Block<'_>, company: &Company, inconsistency: &Inconsistency) -> Vec<Vec<Pin>> {
    let is_inside = |choice: &Choice, function: usize| {
        let element = &company.members[choice.element].element;
        let entity = element.unknowns().get(function).map_or(element.cell().interior(), |unknown| unknown.entity);
        element.cell().corners(entity).iter().any(|&corner| block.is_the_centre(choice.vertices[corner]))
    };
    let mut pinnings = Vec::new();
    for cell in 0..block.cell_count() {
        for choice in block.choices(cell) {
            match inconsistency {
                Inconsistency::NotReproduced(element) if choice.element == *element => {
                    pinnings.push(vec![(cell, choice)])
                }
                Inconsistency::Imbalance(Place::InACell { element, function })
                    if choice.element == *element && is_inside(&choice, *function) =>
                {
                    pinnings.push(vec![(cell, choice)]);
                }
                Inconsistency::Imbalance(Place::AcrossASide { near, far, function })
                    if choice.element == near.element && is_inside(&choice, *function) =>
                {
                    pinnings.extend(
                        neighbour_that_shows(block, cell, &choice, near, far).map(|pin| vec![(cell, choice), pin]),
                    );
                }
                _ => {}
            }
        }
    }
    pinnings
}

/// The cell across the side `near` of a cell, laid so that it shows its side `far` there.
fn neighbour_that_shows(
    block: &Block<'_>,
    cell: usize,
    choice: &Choice,
    near: &LaidSide,
    far: &LaidSide,
) -> Option<Pin> {
    let vertices: Vec<usize> = near.corners.iter().map(|&corner| choice.vertices[corner]).collect();
    let side = block.shared_sides.iter().find(|side| vertices.iter().all(|vertex| side.vertices.contains(vertex)))?;
    let neighbour = side.cells.iter().copied().find(|&other| other != cell)?;
    let shows_it = |choice: &Choice| block.laid(choice, &vertices).as_ref() == Some(far);
    Some((neighbour, block.choices(neighbour).into_iter().find(shows_it)?))
}

pub(super) fn linear_fields(dimension: usize) -> Vec<Monomial> {
    Monomial::all_up_to(dimension, 1)
}

/// The first field with a residual at an interior unknown.
fn residual<'a>(
    company: &'a Company,
    mesh: &ExactMesh,
    precision: Precision,
    residuals_on_a_cell: impl Fn(&ExactCell<'a>, Monomial) -> Vec<Number>,
) -> Option<(Monomial, Defect)> {
    let cells = mesh.exact_cells(company);
    let unknowns = mesh.interior_unknowns();
    for field in linear_fields(mesh.dimension()) {
        let of_cells: Vec<Vec<Number>> = cells.iter().map(|cell| residuals_on_a_cell(cell, field)).collect();
        for unknown in &unknowns {
            let residual = assembled(unknown, &of_cells);
            if !precision.is_zero(&residual) {
                return Some((field, Defect::Residual { at: unknown.parts[0], residual: shown(company, &residual) }));
            }
        }
    }
    None
}

/// Of a field that some cell does not hold. Only on affine cells is that residual an algebraic number.
fn residual_of_the_interpolant(
    company: &Company,
    mesh: &ExactMesh,
    precision: Precision,
) -> Option<(Monomial, Defect)> {
    let cells = mesh.exact_cells(company);
    let is_small = company.all(|member| member.functions().len() <= MOST_FUNCTIONS_IN_AN_EXACT_ASSEMBLY);
    if !is_small || !cells.iter().all(ExactCell::is_affine) {
        return None;
    }
    interpolation_defect(company, &cells, precision)?;
    residual(company, mesh, precision, ExactCell::residuals_of_the_interpolant)
}

/// The first cell that does not reproduce some linear field.
pub(super) fn interpolation_defect(
    company: &Company,
    cells: &[ExactCell<'_>],
    precision: Precision,
) -> Option<(Monomial, Defect)> {
    for field in linear_fields(company.dimension()) {
        for (cell, on_it) in cells.iter().enumerate() {
            let reference = on_it.exact.cell();
            let error = on_it.interpolation_error(field);
            if !on_it.exact.modes_make_up(std::slice::from_ref(&error)) {
                let (point, error) = telling_value(reference, error.polynomial(), on_it.exact.element.precision())?;
                return Some((field, Defect::NotReproduced { cell, point, error: shown(company, &error) }));
            }
            if !on_it.exact.element.definition().taylor_correction {
                continue;
            }
            for (axis, change) in on_it.change_by_the_correction(&error).iter().enumerate() {
                let Some((point, value)) = telling_value(reference, change, precision) else { continue };
                let determinant = on_it.determinant_at(&point);
                if !determinant.is_zero() {
                    let error = shown(company, &(&value / &determinant));
                    return Some((field, Defect::AlteredByTheCorrection { cell, point, axis, error }));
                }
            }
        }
    }
    None
}

/// The largest value on the coarsest lattice where the polynomial shows at all, and its point.
fn telling_value(cell: Cell, polynomial: &Polynomial, precision: Precision) -> Option<(Vec<Number>, Number)> {
    (1..=cell.degree_of(polynomial) + 2).find_map(|divisions| {
        let points = cell.monomials(divisions).into_iter().map(|indices| cell.lattice_point(&indices, divisions));
        let values = points.map(|point| (polynomial.at(&point).value(), point));
        let (value, point) = values.rev().max_by_key(|(value, _)| value.abs())?;
        (!precision.is_zero(&value)).then_some((point, value))
    })
}

/// With no more places than rounded decimals leave it.
fn shown(company: &Company, value: &Number) -> Number {
    let precisions = company.members.iter().map(|member| member.element.precision());
    precisions.fold(Precision::EXACT, Precision::together_with).at_most(value.to_f64().abs() / 10.0).shown_defect(value)
}
