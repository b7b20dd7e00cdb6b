//! The boundary conditions of vector fields: a load on the normal part, and the unknowns of the tangential part.

use super::space::{VectorSpace, blame, coordinates_of};
use super::stencils::{Placement, Sample};
use crate::base::error::{Error, Result, refuse};
use crate::base::thresholds::STRAIGHT_CELL_DEVIATION;
use crate::cell::Point;
use crate::element::Operator;
use crate::element::vector::{OrientedEntity, Part, VectorUnknown};
use crate::fem::mapped_element::jacobian_degree;
use crate::fem::mixed::{FieldSpace, ScalarSpace};
use crate::fem::piecewise_rules::mean_rule_on;
use crate::mesh::Mesh;
use crate::mesh::topology::Side;
use nalgebra::Vector3;

impl VectorSpace {
    /// The integral of `g (v . n)` over the boundary, for each function `v`. It is exact where `g v` has this degree.
    pub fn load_on_the_normal_part(&self, g: impl Fn(Point) -> Result<f64>, degree: u32) -> Result<Vec<f64>> {
        let mesh = self.mesh();
        let reference_cell = self.element().cell();
        let boundary = mesh.boundary();
        let mut load = vec![0.0; self.size()];
        for facet in reference_cell.facets() {
            let rule = mean_rule_on(reference_cell, self.split(), facet, degree + jacobian_degree(&self.mapped.shape))?;
            let points: Vec<Point> = rule.iter().map(|&(point, _)| point).collect();
            let outward = OrientedEntity::as_on_the_reference_cell(reference_cell, facet);
            let placement = Placement::new(&self.mapped, &outward, &points);
            for cell in boundary.iter().filter(|side| side.entity == facet).map(|side| side.cell as usize) {
                let coordinates = coordinates_of(mesh, cell);
                let maps = placement.sites.local_maps(&coordinates).map_err(|error| blame(mesh, cell, error))?;
                let values = self.bases[cell].at(&placement.sites, &coordinates)?.values;
                let samples: Vec<Sample> = values.into_iter().map(|value| Sample { value, divergence: 0.0 }).collect();
                let numbers = self.numbers(cell);
                let fluxes = placement.table_of(Part::Normal, &maps, &samples);
                for (point, fluxes) in fluxes.chunks_exact(numbers.len()).enumerate() {
                    let weight = rule[point].1 * g(coordinates.position(&placement.sites.shape, point))?;
                    for (&number, flux) in numbers.iter().zip(fluxes) {
                        load[number] += weight * flux;
                    }
                }
            }
        }
        Ok(load)
    }

    /// For each global function, whether the tangential part on the boundary determines its unknown.
    pub fn on_the_tangential_part(&self) -> Result<Vec<bool>> {
        self.fixed_on_the_boundary(|unknown, facet| self.is_tangential(unknown, facet))
    }

    fn is_tangential(&self, unknown: &VectorUnknown, facet: Side) -> Result<bool> {
        let label = || self.element().label();
        let mut answers = Vec::new();
        for (part, _) in &unknown.terms {
            answers.push(match *part {
                Part::Tangent(_) => true,
                Part::Component(axis) => axis != axis_across(self.mesh(), facet).ok_or_else(|| slanted(&label()))?,
                _ => false,
            });
        }
        if answers.contains(&true) && answers.contains(&false) {
            refuse!("unknown {} of {} mixes the normal and the tangential part on the boundary", unknown.name, label());
        }
        Ok(answers[0])
    }
}

impl ScalarSpace {
    /// For a scalar element in each component: whether the tangential part on the boundary determines each unknown.
    pub fn on_the_tangential_part(&self) -> Result<Vec<bool>> {
        let mesh = self.mesh();
        let element = &self.dof_handler.mapped_element_on(0).element;
        let mut is_fixed = vec![false; self.size()];
        for facet in mesh.boundary() {
            let across = axis_across(mesh, facet).ok_or_else(|| slanted(&element.label()))?;
            let numbers = self.numbers(facet.cell as usize);
            for (unknown, numbers) in element.unknowns().iter().zip(numbers.chunks_exact(self.components())) {
                let looks_across = unknown.operator == Operator::Dn || unknown.operator.axes().contains(&across);
                if element.cell().touches(facet.entity, unknown.entity) && !looks_across {
                    for (axis, &number) in numbers.iter().enumerate() {
                        is_fixed[number] |= axis != across;
                    }
                }
            }
        }
        Ok(is_fixed)
    }
}

/// The axis that is normal to a flat facet, if there is one.
fn axis_across(mesh: &Mesh, facet: Side) -> Option<usize> {
    let cell = facet.cell as usize;
    let nodes = mesh.shape(cell).unknowns().iter().zip(mesh.points(cell));
    let on_the_facet = nodes.filter(|(node, _)| mesh.reference_cell(cell).touches(facet.entity, node.entity));
    let points: Vec<Vector3<f64>> = on_the_facet.map(|(_, point)| point.into()).collect();
    let extent = points.iter().fold(Vector3::zeros(), |extent, point| (point - points[0]).abs().sup(&extent));
    (0..mesh.dimension()).find(|&axis| extent[axis] <= STRAIGHT_CELL_DEVIATION * extent.max())
}

fn slanted(element: &str) -> Error {
    Error::new(format!("{element} has components among its unknowns, so the boundary must run along the axes"))
        .hint("on a slanted side no component is the tangential part; use another mesh")
}
