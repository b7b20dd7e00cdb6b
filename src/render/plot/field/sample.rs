//! A field's values at the points that a plot needs.

use crate::cell::{Cell, Point};
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::field::Field;
use crate::mesh::Mesh;
use crate::render::plot::geometry::{Spot, in_plane};
use crate::render::plot::surface::{Surface, Triangulation};
use nalgebra::{Matrix3, Vector3};
use std::collections::HashMap;

/// Up to this many cells in the plane, each is drawn on its own and outlined, so that jumps between them show.
const MOST_OUTLINED_CELLS: usize = 600;
/// Edges and markers are drawn for no more cells than this.
pub(super) const MOST_MARKED_CELLS: usize = 3000;

/// A field, and the mesh on which it is shown: its own, or the same cells in another place.
#[derive(Clone, Copy)]
pub(super) struct DrawnField<'a> {
    pub field: &'a Field,
    pub mesh: &'a Mesh,
}

/// The field at a point.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    /// Where the point lies in the mesh that is drawn.
    pub shown_at: Point,
    /// Where it lies in the field's own mesh.
    pub computed_at: Point,
    pub value: Vector3<f64>,
    /// The second derivatives of a scalar field. They are zero unless the element has derivatives among its unknowns.
    pub curvature: Matrix3<f64>,
}

/// The number that is plotted for a sample, such as a component or an error.
pub(super) type Quantity<'a> = &'a dyn Fn(&Sample) -> f64;

impl<'a> DrawnField<'a> {
    pub fn on_its_own_mesh(field: &'a Field) -> Self {
        Self { field, mesh: &field.dof_handler.mesh }
    }

    pub fn shows_each_cell(self) -> bool {
        self.mesh.cell_count() <= MOST_OUTLINED_CELLS
    }

    /// For each cell, its samples at the points that `points_of` gives for its reference cell.
    pub fn samples(self, points_of: &dyn Fn(Cell) -> Vec<Point>) -> impl Iterator<Item = Vec<Sample>> + use<'a> {
        let dof_handler = &self.field.dof_handler;
        let all_cell_values: Vec<_> =
            dof_handler.mapped_elements.iter().map(|mapped| mapped.cell_values_at(&points_of(mapped.cell()))).collect();
        let mut shown_cell = CellCoordinates::default();
        let mut own_cell = CellCoordinates::default();
        (0..self.mesh.cell_count()).map(move |cell| {
            let cell_values = &all_cell_values[dof_handler.mapped_index(cell)];
            shown_cell.move_to(self.mesh.points(cell));
            own_cell.move_to(dof_handler.mesh.points(cell));
            let has_derivatives = dof_handler.mapped_element_on(cell).element.definition().has_derivatives();
            let curvatures = has_derivatives.then(|| self.field.curvatures_on(cell, cell_values).ok()).flatten();
            let sample = |(point, value): (usize, _)| Sample {
                shown_at: shown_cell.position(&cell_values.map, point),
                computed_at: own_cell.position(&cell_values.map, point),
                value,
                curvature: curvatures.as_ref().map_or(Matrix3::zeros(), |curvatures| curvatures[point]),
            };
            self.field.values_on(cell, cell_values).into_iter().enumerate().map(sample).collect()
        })
    }

    /// Each edge of each cell, as a run of samples.
    pub fn edges(self) -> Vec<Vec<Sample>> {
        const MOST_FINELY_DRAWN_CELLS: usize = 100;
        const FINE_STEPS: usize = 16;
        const COARSE_STEPS: usize = 4;
        let steps = if self.mesh.cell_count() > MOST_FINELY_DRAWN_CELLS { COARSE_STEPS } else { FINE_STEPS };
        let mut edges = Vec::new();
        for samples in self.samples(&|cell| points_on_edges(cell, steps)).take(MOST_MARKED_CELLS) {
            edges.extend(samples.chunks(steps + 1).map(<[Sample]>::to_vec));
        }
        edges
    }

    /// A quantity on a plane mesh: a surface for each cell, or one for all if the cells are too small to be shown.
    pub fn surfaces(self, quantity: Quantity<'_>) -> Vec<Surface> {
        /// The cells are divided until the mesh has about this many parts.
        const PARTS: usize = 12_000;
        const MOST_DIVISIONS: usize = 32;
        let mesh = self.mesh;
        let divisions = (PARTS / mesh.cell_count()).isqrt().clamp(1, MOST_DIVISIONS);
        let grids: HashMap<Cell, Triangulation> =
            mesh.shapes.iter().map(|shape| (shape.cell(), Triangulation::of(shape.cell(), divisions))).collect();
        let samples = self.samples(&|cell| grids[&cell].points.clone());
        let on_cells = samples.enumerate().map(|(cell, samples)| Surface {
            points: samples.iter().map(|sample| in_plane(sample.shown_at)).collect(),
            values: samples.iter().map(quantity).collect(),
            triangles: grids[&mesh.reference_cell(cell)].triangles.clone(),
        });
        if self.shows_each_cell() { on_cells.collect() } else { vec![welded(on_cells, mesh)] }
    }
}

/// Edge by edge, with both ends.
pub(super) fn points_on_edges(cell: Cell, steps: usize) -> Vec<Point> {
    let mut points = Vec::new();
    for edge in cell.entity_vertices(1) {
        let start = Vector3::from(cell.vertex(edge[0]));
        let end = Vector3::from(cell.vertex(edge[1]));
        points.extend((0..=steps).map(|step| Point::from(start.lerp(&end, step as f64 / steps as f64))));
    }
    points
}

/// One surface from many, with the mean value where they meet. Points are the same if they round alike on a fine grid.
fn welded(surfaces: impl Iterator<Item = Surface>, mesh: &Mesh) -> Surface {
    /// As a share of the mesh's size. It is not round, so that a regular mesh's points do not lie where rounding tips.
    const GRID_SPACING: f64 = 1.234_567e-8;
    let [origin, _] = mesh.bounds();
    let spacing = GRID_SPACING * mesh.size();
    let on_grid = |point: Spot| [0, 1].map(|axis| ((point[axis] - origin[axis]) / spacing).round() as i32);

    let mut whole = Surface::default();
    let mut index_at = HashMap::new();
    let mut copies = Vec::new();
    for surface in surfaces {
        let mut indices = Vec::with_capacity(surface.points.len());
        for (&point, value) in surface.points.iter().zip(&surface.values) {
            let index = *index_at.entry(on_grid(point)).or_insert(whole.points.len());
            if index == whole.points.len() {
                whole.points.push(point);
                whole.values.push(0.0);
                copies.push(0.0);
            }
            copies[index] += 1.0;
            let mean = &mut whole.values[index];
            *mean += (value - *mean) / copies[index];
            indices.push(index as u32);
        }
        whole.triangles.extend(surface.triangles.iter().map(|corners| corners.map(|corner| indices[corner as usize])));
    }
    whole
}
