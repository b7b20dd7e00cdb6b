//! The exact test on the layouts of a patch.

use super::cell::{CellKind, ExactCell};
use super::vertices::Vertices;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::analysis::patch::layout::Layout;
use crate::analysis::patch::options::PatchOptions;
use crate::analysis::patch::supports::boundary_functions;
use crate::base::thresholds::{MOST_FUNCTIONS_IN_AN_EXACT_ASSEMBLY, MOST_FUNCTIONS_ON_AN_EXACT_PATCH};
use crate::element::{Element, Function, Geometry, Operator};
use crate::fem::dof_handler::DofHandler;
use crate::fem::field::Field;
use crate::fem::mechanism::{Mechanism, Peak};
use crate::mesh::CellLabel;
use rayon::prelude::*;
use std::sync::Arc;

/// A failure in exact arithmetic.
#[derive(Clone, Debug)]
pub(crate) struct ExactFault {
    pub kind: FaultKind,
    /// Whether the numbers are those of a patch with rounded coordinates. The fault is not of their making.
    pub has_rounded_vertices: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum FaultKind {
    /// `error` is the largest coefficient of `I u - u` in the cell's frame. The field's origin is the first vertex.
    NotInTheSpan { field: Monomial, cell: CellLabel, error: Number },
    /// The integrals of this derivative of an interior unknown's function do not sum to zero.
    Imbalance { derivative: Monomial, unknown: Peak, sum: Number },
}

impl ExactFault {
    pub fn size(&self) -> &Number {
        match &self.kind {
            FaultKind::NotInTheSpan { error, .. } => error,
            FaultKind::Imbalance { sum, .. } => sum,
        }
    }
}

/// `None` also where none can be looked for, as on a large mesh. Layouts are taken until the limit on work is reached.
pub(in crate::analysis::patch) fn first_exact_fault(layouts: &[Layout], options: &PatchOptions) -> Option<ExactFault> {
    let elements = &layouts[0].elements;
    let mesh = &layouts[0].cells.mesh;
    if !elements.iter().all(|element| can_be_tested(element, options))
        || mesh.cell_count() > MOST_FUNCTIONS_ON_AN_EXACT_PATCH
    {
        return None;
    }
    let mut test = ExactTest {
        elements,
        fields: Monomial::all_up_to(mesh.dimension(), options.order.min(first_degree_not_held(elements))),
        derivatives: Monomial::all_of_degree(mesh.dimension(), options.order_of_the_equation()),
        known: Vec::new(),
    };
    for layout in layouts {
        let functions_so_far: usize = test.known.iter().map(|(_, cell)| cell.forces[0].len()).sum();
        let functions_on = |&element: &u8| layout.elements[usize::from(element)].unknown_count();
        let functions: usize = layout.cells.element_of_cell.iter().map(functions_on).sum();
        if functions.max(functions_so_far) > MOST_FUNCTIONS_ON_AN_EXACT_PATCH {
            return None;
        }
        if let Some(fault) = test.fault_on(layout) {
            return Some(fault);
        }
    }
    None
}

/// A neighbour that merely maps must be as plain as the element beside it.
fn can_be_tested(element: &Element, options: &PatchOptions) -> bool {
    let geometry = options.settings.geometry.unwrap_or(element.definition().geometry);
    let is_plain = geometry != Geometry::Isoparametric && element.exact_basis().mode_count() == 0;
    is_plain && element.precision().is_exact() && element.unknown_count() <= MOST_FUNCTIONS_IN_AN_EXACT_ASSEMBLY
}

/// Fields of a still higher degree would only take time.
fn first_degree_not_held(elements: &[Element]) -> u32 {
    elements.iter().map(|element| element.degree().unwrap_or(0) + 1).min().unwrap_or(1).max(2)
}

struct ExactTest<'a> {
    elements: &'a [Element],
    fields: Vec<Monomial>,
    derivatives: Vec<Monomial>,
    /// The cells met so far, on any layout.
    known: Vec<(CellKind, Arc<ExactCell>)>,
}

type Cells = [Arc<ExactCell>];

impl ExactTest<'_> {
    fn fault_on(&mut self, layout: &Layout) -> Option<ExactFault> {
        let mesh = Arc::new(layout.cells.mesh.clone());
        let dof_handler = Arc::new(DofHandler::new(mesh, &layout.elements, &layout.cells.element_of_cell, None).ok()?);
        let is_curved_for_a_neighbour = |cell: usize| {
            dof_handler.mesh.may_be_curved(cell) && !dof_handler.mapped_element_on(cell).element.is_built_per_cell()
        };
        if (0..dof_handler.mesh.cell_count()).any(is_curved_for_a_neighbour) {
            return None;
        }
        let vertices = Vertices::of(&dof_handler.mesh)?;
        let cells = self.cells(layout, &dof_handler, &vertices)?;
        let mut kind = self.first_fault(&dof_handler, &cells, &cells)?;

        // Rounding has moved the vertices. So a fault counts only if it is larger than what a slight shift changes.
        if vertices.are_rounded {
            let keeps_rectangles = self.elements.iter().any(|element| element.definition().is_only_for_rectangles());
            let shifted = self.cells(layout, &dof_handler, &vertices.slightly_shifted(keeps_rectangles))?;
            kind = self.first_fault(&dof_handler, &cells, &shifted)?;
        }
        Some(ExactFault { kind, has_rounded_vertices: vertices.are_rounded })
    }

    fn cells(&mut self, layout: &Layout, dof_handler: &DofHandler, vertices: &Vertices) -> Option<Vec<Arc<ExactCell>>> {
        let kind_of = |cell: usize| {
            let element = &layout.elements[usize::from(layout.cells.element_of_cell[cell])];
            let corners: Vec<_> = dof_handler.mesh.vertices(cell).iter().map(|node| &vertices.points[node]).collect();
            let from_the_first = |corner: &&Vec<Number>| corner.iter().zip(corners[0]).map(|(x, x0)| x - x0).collect();
            Some(CellKind {
                element: self.elements.iter().position(|other| other.is(element))?,
                vertices: corners.iter().map(from_the_first).collect(),
                reversed_edges: dof_handler.coordinates_of(cell).reversed_edges,
            })
        };
        let kinds: Vec<CellKind> = (0..dof_handler.mesh.cell_count()).map(kind_of).collect::<Option<_>>()?;

        let mut new_kinds = Vec::new();
        for kind in &kinds {
            if self.find(kind).is_none() && !new_kinds.contains(kind) {
                new_kinds.push(kind.clone());
            }
        }
        let build = |kind: CellKind| {
            let cell = ExactCell::new(&self.elements[kind.element], &kind, &self.fields, &self.derivatives)?;
            Some((kind, Arc::new(cell)))
        };
        let built: Vec<_> = new_kinds.into_par_iter().map(build).collect::<Option<_>>()?;
        self.known.extend(built);
        kinds.iter().map(|kind| self.find(kind)).collect()
    }

    fn find(&self, kind: &CellKind) -> Option<Arc<ExactCell>> {
        self.known.iter().find(|(known, _)| known == kind).map(|(_, cell)| cell.clone())
    }

    /// The forces are those of the fields of uniform flux, so these must be in the span first.
    fn first_fault(&self, dof_handler: &Arc<DofHandler>, cells: &Cells, shifted: &Cells) -> Option<FaultKind> {
        let not_in_the_span = |field: usize| self.not_in_the_span(field, dof_handler, cells, shifted);
        let has_a_uniform_flux = |&field: &usize| self.fields[field].degree() <= self.derivatives[0].degree();
        let (low, high): (Vec<usize>, Vec<usize>) = (0..self.fields.len()).partition(has_a_uniform_flux);
        (low.into_iter().find_map(not_in_the_span))
            .or_else(|| self.imbalance(dof_handler, cells, shifted))
            .or_else(|| high.into_iter().find_map(not_in_the_span))
    }

    fn not_in_the_span(
        &self,
        field: usize,
        dof_handler: &DofHandler,
        cells: &Cells,
        shifted: &Cells,
    ) -> Option<FaultKind> {
        let error_on = |cell: usize| &cells[cell].interpolation_errors[field];
        let change_on =
            |cell: usize| largest_coefficient(&(error_on(cell) - &shifted[cell].interpolation_errors[field]));
        let largest_change = (0..cells.len()).map(change_on).max()?;
        let cell = (0..cells.len()).find(|&cell| largest_coefficient(error_on(cell)) > largest_change)?;
        let error = largest_coefficient(error_on(cell));
        Some(FaultKind::NotInTheSpan { field: self.fields[field], cell: dof_handler.mesh.label(cell), error })
    }

    fn imbalance(&self, dof_handler: &Arc<DofHandler>, cells: &Cells, shifted: &Cells) -> Option<FaultKind> {
        let is_on_the_boundary = boundary_functions(dof_handler);
        let interior: Vec<usize> =
            (0..dof_handler.function_count).filter(|&number| !is_on_the_boundary[number]).collect();
        let derivatives = 0..self.derivatives.len();
        let sums_on = |cells: &Cells| -> Vec<Vec<Number>> {
            derivatives.clone().map(|derivative| summed_forces(dof_handler, cells, derivative)).collect()
        };
        let sums = sums_on(cells);
        let shifted_sums = sums_on(shifted);
        let entries = || derivatives.clone().flat_map(|d| interior.iter().map(move |&number| (d, number)));

        // Forces of different units are compared as on a patch of size 1.
        let weights = weights_of_forces(dof_handler);
        let weighed = |force: &Number, number: usize| &force.abs() * &weights[number];
        let changes = entries().map(|(d, number)| weighed(&(&sums[d][number] - &shifted_sums[d][number]), number));
        let largest_change = changes.max()?;
        let (derivative, number) = entries().find(|&(d, number)| weighed(&sums[d][number], number) > largest_change)?;

        let (unknown, length) = unknown_with_its_length(dof_handler, cells, number)?;
        let sum = &sums[derivative][number] * &length;
        Some(FaultKind::Imbalance { derivative: self.derivatives[derivative], unknown, sum })
    }
}

fn largest_coefficient(function: &Function) -> Number {
    let coefficients = function.pieces().iter().flat_map(Polynomial::terms).map(|(_, coefficient)| coefficient.abs());
    coefficients.max().unwrap_or_else(Number::zero)
}

fn summed_forces(dof_handler: &DofHandler, cells: &Cells, derivative: usize) -> Vec<Number> {
    let mut sums = vec![Number::zero(); dof_handler.function_count];
    for (cell, numbers) in cells.iter().zip(dof_handler.numbers.iter()) {
        for (force, &number) in cell.forces[derivative].iter().zip(numbers) {
            sums[number as usize] += force;
        }
    }
    sums
}

/// `size^-k` for a derivative of order `k` along the axes. A normal derivative has its edge's length in it already.
fn weights_of_forces(dof_handler: &DofHandler) -> Vec<Number> {
    let per_length = Number::from_f64(1.0 / dof_handler.mesh.size());
    let mut weights = vec![Number::one(); dof_handler.function_count];
    for (cell, numbers) in dof_handler.numbers.iter().enumerate() {
        for (unknown, &number) in dof_handler.mapped_element_on(cell).element.unknowns().iter().zip(numbers) {
            weights[number as usize] = per_length.pow(unknown.operator.axes().len() as u32);
        }
    }
    weights
}

/// The length is that of the edge of a normal derivative, and 1 for any other unknown.
fn unknown_with_its_length(dof_handler: &Arc<DofHandler>, cells: &Cells, number: usize) -> Option<(Peak, Number)> {
    let mut values = vec![0.0; dof_handler.function_count];
    values[number] = 1.0;
    let Mechanism(peak) = Field { dof_handler: dof_handler.clone(), values }.as_mechanism(&dof_handler.mesh);
    let unknown = &peak.element.unknowns()[peak.function];
    if unknown.operator != Operator::Dn {
        return Some((peak, Number::one()));
    }
    let squared: Number =
        cells.get(peak.cell.index)?.cell.edge_vector(unknown.entity).iter().map(|step| step * step).sum();
    Some((peak, squared.sqrt().unwrap_or_else(|_| squared.rounded_sqrt())))
}
