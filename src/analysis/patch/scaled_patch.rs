//! A patch that is ready for any equation. It is centred and scaled to radius 1, so that its size and its position
//! cannot matter.

use super::finding::Picture;
use super::options::PatchOptions;
use super::proportions::thinnest_cell;
use super::tolerance::{Tolerance, larger_magnitude, largest_magnitude};
use crate::base::error::Result;
use crate::base::thresholds::PATCH_ORDINARY_THICKNESS;
use crate::element::Element;
use crate::fem::cell_coordinates::centroid;
use crate::fem::cell_values::CellValues;
use crate::fem::dof_handler::DofHandler;
use crate::fem::equation::FormulaField;
use crate::fem::field::Field;
use crate::fem::mapped_element::MappedElement;
use crate::mesh::topology::Side;
use crate::mesh::{Mesh, MeshWithElements};
use nalgebra::Vector3;
use std::sync::Arc;

pub(super) struct ScaledPatch {
    /// The patch where the user put it.
    placed: Arc<Mesh>,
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
        let tolerance = Tolerance {
            lebesgue_constant: samples.iter().map(lebesgue_constant).fold(1.0, f64::max),
            coordinate_noise: f64::EPSILON * centre.amax() / radius,
            slope_gain: (PATCH_ORDINARY_THICKNESS / thinnest_cell(&dof_handler.mesh)).max(1.0),
            rounding: dof_handler.rounding_tolerance(),
            matrix_noise: None,
        };
        Ok(Self { placed: Arc::new(placed), dof_handler: Arc::new(dof_handler), boundary, samples, tolerance })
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

    /// `max(|u_h - u|, |grad u_h - grad u|) / max(|u|, |grad u|)`, each over all components and all sample points.
    ///
    /// Values and derivatives can be compared because the patch has radius 1.
    pub fn relative_error(&self, solution: &Field, exact: &FormulaField) -> Result<f64> {
        let of_cells = self.dof_handler.map_cells(|cell, coordinates| {
            let samples = &self.samples[self.dof_handler.mapped_index(cell)];
            let mut found = CellError::default();
            solution.deviations(cell, coordinates, samples, exact, |deviation| {
                let errors = deviation.value.iter().chain(&deviation.gradient);
                found.error = errors.copied().fold(found.error, larger_magnitude);
                found.size = found.size.max(deviation.size);
            })?;
            Ok(found)
        })?;
        let error = largest_magnitude(of_cells.iter().map(|found| found.error));
        let size = largest_magnitude(of_cells.iter().map(|found| found.size));
        Ok(error / size.max(f64::MIN_POSITIVE))
    }

    /// The fewest digits of any element, if one has rounded decimals.
    pub fn rounded_digits(&self) -> Option<u8> {
        self.dof_handler.mapped_elements.iter().filter_map(|mapped| mapped.element.precision().digits).min()
    }

    /// An element that cannot hold the fields of this order, since its degree is lower and its map is of first order.
    pub fn element_below_order(&self, order: u32) -> Option<&Element> {
        let is_below = |mapped: &&MappedElement| {
            let has_a_first_order_map = mapped.map.exact_basis().highest_degree() == 1;
            has_a_first_order_map && mapped.element.degree().is_some_and(|degree| (1..order).contains(&degree))
        };
        self.dof_handler.mapped_elements.iter().find(is_below).map(|mapped| &mapped.element)
    }
}

/// `L = max of sum of |N_i|` over the sample points. The basis magnifies an error in its coefficients by up to this.
fn lebesgue_constant(samples: &CellValues) -> f64 {
    let sum_at = |point: usize| samples.reference_basis().values_at(point).iter().map(|value| value.abs()).sum();
    largest_magnitude((0..samples.len()).map(sum_at))
}
