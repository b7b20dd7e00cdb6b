//! The basis of a vector element at points of the author's reference cell.

use crate::base::error::{Result, refuse};
use crate::cell::{Point, padded};
use crate::element::notation::AffineMap;
use crate::element::vector::VectorElement;
use nalgebra::{Matrix3, Vector3};

/// Fields and their derivatives along the axes of the reference cell. Each list runs by point, and then by function.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct VectorTabulation {
    /// A number for each component.
    pub values: Vec<f64>,
    /// For each component, its derivative along each axis.
    pub gradients: Vec<f64>,
    /// One number.
    pub divergences: Vec<f64>,
    /// Three components in space. In the plane there is one, `dv_y/dx - dv_x/dy`.
    pub curls: Vec<f64>,
}

/// `[a, b]` for each component `dv_b/dx_a - dv_a/dx_b` of the curl.
pub(super) fn curl_planes(dimension: usize) -> &'static [[usize; 2]] {
    if dimension == 2 { &[[0, 1]] } else { &[[1, 2], [2, 0], [0, 1]] }
}

impl VectorElement {
    /// Tabulates [`basis`](Self::basis()) at points given one after another by their reference coordinates.
    /// If the element's file has a reference cell of its own, points, components and derivatives are in that.
    ///
    /// ```
    /// // The second function is (xi, eta).
    /// let table = patchlab::VectorElement::load("raviart-thomas-triangle-0")?.tabulate(&[0.25, 0.5])?;
    /// assert!((table.values[2] - 0.25).abs() < 1e-14);
    /// assert!((table.divergences[1] - 2.0).abs() < 1e-14);
    /// # Ok::<(), patchlab::Error>(())
    /// ```
    pub fn tabulate(&self, coordinates: &[f64]) -> Result<VectorTabulation> {
        let dimension = self.cell().dimension();
        if !coordinates.len().is_multiple_of(dimension) {
            refuse!("{} coordinates are not a whole number of points with {dimension} each", coordinates.len());
        }
        let to_ours = self.notation().authors_cell.as_ref().map(|theirs| AffineMap::new(&theirs.our_coordinates));
        let on_our_cell = |point: Point| to_ours.as_ref().map_or(point, |map| map.at(point));
        let points: Vec<Point> = coordinates.chunks(dimension).map(padded).map(on_our_cell).collect();
        let members = self.tabulator_of_members().at(&points);

        // With v = M V and ours = A theirs + b, the chain rule gives grad v = M (grad V) A.
        let forward = self.forward_to_the_authors_cell();
        let slopes = to_ours.map_or_else(Matrix3::identity, |map| map.slopes);
        let mut table = VectorTabulation::default();
        for point in 0..points.len() {
            let values = members.values_at(point).chunks(dimension);
            let gradients = members.all_gradients_at(point).chunks(dimension * dimension);
            for (value, gradient) in values.zip(gradients).take(self.unknown_count()) {
                let gradient = padded_matrix(dimension, |component, axis| gradient[component * dimension + axis]);
                table.push(forward * Vector3::from(padded(value)), forward * gradient * slopes, dimension);
            }
        }
        Ok(table)
    }

    fn forward_to_the_authors_cell(&self) -> Matrix3<f64> {
        let exact = self.authors_cell().forward_matrix(self.mapping());
        padded_matrix(exact.len(), |row, column| exact[row][column].to_f64())
    }
}

impl VectorTabulation {
    fn push(&mut self, value: Vector3<f64>, gradient: Matrix3<f64>, dimension: usize) {
        self.values.extend(value.iter().take(dimension));
        for component in 0..dimension {
            self.gradients.extend((0..dimension).map(|axis| gradient[(component, axis)]));
        }
        self.divergences.push(gradient.trace());
        self.curls.extend(curl_planes(dimension).iter().map(|&[a, b]| gradient[(b, a)] - gradient[(a, b)]));
    }
}

fn padded_matrix(size: usize, entry: impl Fn(usize, usize) -> f64) -> Matrix3<f64> {
    Matrix3::from_fn(|row, column| if row < size && column < size { entry(row, column) } else { 0.0 })
}
