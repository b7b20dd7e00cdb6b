//! The interpolant of a field: the one in the space that has the same unknowns.

use super::space::{VectorSpace, blame, coordinates_of};
use super::stencils::{EntityStencils, Sample};
use crate::base::error::Result;
use crate::cell::Point;
use crate::fem::mapped_element::jacobian_degree;
use crate::fem::mixed::FieldSpace;

impl VectorSpace {
    /// The global coefficients of each field's interpolant. `fields` samples them all at a place in space.
    /// Moments are exact for fields of this total degree there, where the cells have straight edges.
    pub fn interpolate(&self, fields: impl Fn(Point) -> Result<Vec<Sample>>, degree: u32) -> Result<Vec<Vec<f64>>> {
        let mesh = self.mesh();
        let unknowns: Vec<_> = self.element().unknowns().iter().enumerate().collect();
        let degree = degree + jacobian_degree(&self.mapped.shape);
        let groups = EntityStencils::group(&self.mapped, &unknowns, degree, &self.orientations)?;

        let field_count = fields(mesh.nodes[mesh.vertices(0)[0] as usize])?.len();
        let mut interpolants = vec![vec![0.0; self.size()]; field_count];
        let mut is_known = vec![field_count == 0; self.size()];
        for (cell, orientation) in self.orientations.iter().enumerate() {
            let coordinates = coordinates_of(mesh, cell);
            let numbers = self.numbers(cell);
            for group in &groups {
                if group.stencils.iter().all(|&(unknown, _)| is_known[numbers[unknown]]) {
                    continue;
                }
                let placement = group.placed(orientation);
                let maps = placement.sites.local_maps(&coordinates).map_err(|error| blame(mesh, cell, error))?;
                let mut samples = Vec::new();
                for point in 0..maps.len() {
                    samples.extend(fields(coordinates.position(&placement.sites.shape, point))?);
                }
                for (&(unknown, _), row) in group.stencils.iter().zip(group.measure(placement, &maps, &samples)) {
                    is_known[numbers[unknown]] = true;
                    for (interpolant, value) in interpolants.iter_mut().zip(row) {
                        interpolant[numbers[unknown]] = value;
                    }
                }
            }
        }
        Ok(interpolants)
    }
}
