//! A patch that is ready for any equation. It is centred and scaled to radius 1, so that its size and its position
//! cannot matter.

use super::options::PatchOptions;
use super::picture::Picture;
use super::proportions::{largest_aspect_ratio, thinnest_cell};
use super::tolerance::{CellShapes, Tolerance, larger_magnitude, largest_magnitude};
use crate::base::error::Result;
use crate::base::thresholds::PATCH_ORDINARY_THICKNESS;
use crate::element::Element;
use crate::element::tabulator::Tabulation;
use crate::fem::cell_coordinates::{CellCoordinates, centroid};
use crate::fem::cell_values::CellValues;
use crate::fem::dof_handler::DofHandler;
use crate::fem::equation::{Equation, FormulaField};
use crate::fem::field::Field;
use crate::fem::mapped_element::MappedElement;
use crate::mesh::topology::Side;
use crate::mesh::{Mesh, MeshWithElements};
use nalgebra::{DMatrix, DVector, Vector3};
use std::sync::Arc;

pub(super) struct ScaledPatch {
    /// The patch where the user put it.
    pub placed: Arc<Mesh>,
    /// A point `x` of the scaled patch lies at `centre + radius x` there.
    pub centre: Vector3<f64>,
    pub radius: f64,
    pub dof_handler: Arc<DofHandler>,
    /// The facets that only one cell has.
    pub boundary: Vec<Side>,
    /// For each mapped element, its functions at the points where errors are measured.
    pub samples: Vec<CellValues>,
    pub tolerance: Tolerance,
}

/// The largest of a field's errors on a cell, and the largest of its own values and derivatives there.
#[derive(Default)]
struct CellError {
    error: f64,
    size: f64,
}

impl CellError {
    /// `computed` has the second derivatives at one sample point after the other.
    fn add_curvatures(
        &mut self,
        computed: &DVector<f64>,
        exact: &FormulaField,
        samples: &CellValues,
        coordinates: &CellCoordinates,
    ) -> Result<()> {
        let dimension = samples.dimension;
        for (point, entries) in computed.as_slice().chunks_exact(dimension * dimension).enumerate() {
            let known = exact.curvatures(coordinates.position(&samples.map, point), dimension)?[0];
            for (ab, entry) in entries.iter().enumerate() {
                self.error = larger_magnitude(self.error, entry - known[(ab / dimension, ab % dimension)]);
            }
            self.size = self.size.max(known.amax());
        }
        Ok(())
    }
}

impl ScaledPatch {
    pub fn new(layout: MeshWithElements, elements: &[Element], options: &PatchOptions) -> Result<Self> {
        let placed = layout.mesh;
        let centre = centroid(&placed.nodes);
        let radius = placed.nodes.iter().map(|&node| (Vector3::from(node) - centre).norm()).fold(0.0, f64::max);
        let mut mesh = placed.clone();
        for node in &mut mesh.nodes {
            *node = ((Vector3::from(*node) - centre) / radius).into();
        }
        let boundary = mesh.boundary();
        let dof_handler =
            DofHandler::new(Arc::new(mesh), elements, &layout.element_of_cell, options.settings.geometry)?;
        let samples = dof_handler.for_each_mapped_element(|mapped| {
            // A rule that is exact for the square of an error has too many points for it to vanish at them all.
            let degree = mapped.element.exact_basis().highest_degree().max(options.order);
            mapped.cell_values_for_degree(2 * degree)
        })?;
        let is_built_per_cell = elements.iter().any(Element::is_built_per_cell);
        let tolerance = Tolerance {
            lebesgue_constant: lebesgue_constant(&dof_handler, &samples)?,
            cell_shapes: is_built_per_cell.then(|| CellShapes {
                thinnest: thinnest_cell(&dof_handler.mesh),
                aspect_ratio: largest_aspect_ratio(&dof_handler.mesh),
                order_of_the_equation: options.order_of_the_equation(),
                order_of_the_unknowns: elements.iter().map(highest_derivative).max().unwrap_or(0),
            }),
            coordinate_noise: f64::EPSILON * centre.amax() / radius,
            slope_gain: (PATCH_ORDINARY_THICKNESS / thinnest_cell(&dof_handler.mesh)).max(1.0),
            rounding: dof_handler.rounding_tolerance(),
            matrix_noise: None,
        };
        Ok(Self {
            placed: Arc::new(placed),
            centre,
            radius,
            dof_handler: Arc::new(dof_handler),
            boundary,
            samples,
            tolerance,
        })
    }

    pub fn dimension(&self) -> usize {
        self.placed.dimension()
    }

    pub fn field(&self, values: Vec<f64>) -> Field {
        Field { dof_handler: self.dof_handler.clone(), values }
    }

    pub fn picture(&self, field: Field, exact: Option<FormulaField>) -> Picture {
        Picture { mesh: self.placed.clone(), field, exact }
    }

    /// For each row of the stiffness matrix, the size of its unknown in a field of size 1 that varies from cell to cell.
    pub fn units(&self, components: usize) -> Vec<f64> {
        let of_functions = self.dof_handler.units().unwrap_or_else(|| vec![1.0; self.dof_handler.function_count]);
        of_functions.into_iter().flat_map(|unit| std::iter::repeat_n(unit, components)).collect()
    }

    /// `max(|u_h - u|, |grad u_h - grad u|) / max(|u|, |grad u|)` for each solution with its exact field, over all
    /// components and all sample points. For an equation of order 2, the curvatures count as well.
    ///
    /// Values and derivatives can be compared because the patch has radius 1.
    pub fn relative_errors(&self, solutions: &[(&Field, &FormulaField)], equation: Equation) -> Result<Vec<f64>> {
        let of_cells =
            self.dof_handler.map_cells(|cell, coordinates| self.errors_on(cell, coordinates, solutions, equation))?;
        let relative_error = |solution: usize| {
            let error = largest_magnitude(of_cells.iter().map(|found| found[solution].error));
            let size = largest_magnitude(of_cells.iter().map(|found| found[solution].size));
            error / size.max(f64::MIN_POSITIVE)
        };
        Ok((0..solutions.len()).map(relative_error).collect())
    }

    /// The cell's basis is built once for all solutions.
    fn errors_on(
        &self,
        cell: usize,
        coordinates: &CellCoordinates,
        solutions: &[(&Field, &FormulaField)],
        equation: Equation,
    ) -> Result<Vec<CellError>> {
        let samples = &self.samples[self.dof_handler.mapped_index(cell)];
        let basis = samples.basis_on(coordinates);
        let curvatures = (equation.order() == 2).then(|| samples.curvatures(coordinates)).transpose()?;
        let mut errors = Vec::new();
        for (solution, exact) in solutions {
            let mut found = CellError::default();
            solution.deviations(cell, coordinates, samples, &basis, exact, |deviation| {
                let errors = deviation.value.iter().chain(&deviation.gradient);
                found.error = errors.copied().fold(found.error, larger_magnitude);
                found.size = found.size.max(deviation.size);
            })?;
            if let Some(of_functions) = &curvatures {
                found.add_curvatures(&of_a_field(of_functions, solution, cell), exact, samples, coordinates)?;
            }
            errors.push(found);
        }
        Ok(errors)
    }

    /// The fewest digits of any element, if one has rounded decimals.
    pub fn rounded_digits(&self) -> Option<u8> {
        self.dof_handler.mapped_elements.iter().filter_map(|mapped| mapped.element.precision().digits).min()
    }

    /// An element that cannot hold the fields of this order, since its degree is lower and its map is of first order.
    /// The cells of one that is built on each are always straight.
    pub fn element_below_order(&self, order: u32) -> Option<&Element> {
        let is_below = |mapped: &&MappedElement| {
            if mapped.element.is_built_per_cell() {
                return mapped.element.degree() < Some(order);
            }
            let has_a_first_order_map = mapped.map.exact_basis().highest_degree() == 1;
            has_a_first_order_map && mapped.element.degree().is_some_and(|degree| (1..order).contains(&degree))
        };
        self.dof_handler.mapped_elements.iter().find(is_below).map(|mapped| &mapped.element)
    }
}

/// From a table with a column for each function of a cell.
fn of_a_field(of_functions: &DMatrix<f64>, field: &Field, cell: usize) -> DVector<f64> {
    let coefficients = field.coefficients(cell).map(|coefficient| coefficient.x);
    of_functions * DVector::from_iterator(of_functions.ncols(), coefficients)
}

/// The order of the highest derivative among its unknowns and constraints.
fn highest_derivative(element: &Element) -> u32 {
    let functionals = element.space_per_cell().into_iter().flat_map(|space| &space.functionals);
    functionals.map(|functional| functional.operator.order()).max().unwrap_or(0)
}

/// `L = max of sum of |N_i|` over the sample points. The basis magnifies an error in its coefficients by up to this.
///
/// A basis that is built on each cell is taken on each, since on some it may be close to having none.
fn lebesgue_constant(dof_handler: &DofHandler, samples: &[CellValues]) -> Result<f64> {
    let of_a_basis = |samples: &CellValues, basis: &Tabulation| {
        let sum_at = |point: usize| basis.values_at(point).iter().map(|value| value.abs()).sum();
        largest_magnitude((0..samples.len()).map(sum_at))
    };
    let constants = if samples.iter().any(CellValues::is_built_per_cell) {
        dof_handler.map_cells(|cell, coordinates| {
            let samples = &samples[dof_handler.mapped_index(cell)];
            Ok(of_a_basis(samples, &samples.basis_on(coordinates)))
        })?
    } else {
        samples.iter().map(|samples| of_a_basis(samples, samples.reference_basis())).collect()
    };
    Ok(constants.into_iter().fold(1.0, f64::max))
}
