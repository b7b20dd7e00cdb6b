//! What a plate's boundary carries in test C. With the moments `M = flux(grad grad u)`, two integrations by parts leave
//!
//! ```text
//! f_i = integral over the boundary of  grad N_i . (M n) - N_i (div M) . n
//! ```
//!
//! The twisting moment stays in the first term, so the corners need no forces of their own.

use super::fields::PolynomialField;
use super::scaled_patch::ScaledPatch;
use crate::algebra::Polynomial;
use crate::base::error::Result;
use crate::cell::{Cell, Entity, Point};
use crate::element::{Element, Frame, Operator};
use crate::fem::equation::{AXES, Equation, FormulaField};
use crate::fem::loads::Loader;
use crate::mesh::topology::Side;
use nalgebra::{Matrix3, Vector3};

/// The slope across an edge on which its bending moment works.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum EdgeSlope {
    /// That of the functions.
    OfTheFunctions,
    /// The straight line between its values at the edge's ends, so that a uniform moment goes half to each.
    ///
    /// The functions' slope may have an incompatible part that cancels within each cell, as on Adini's rectangle. Like
    /// an internal mode, that part must take no load on a facet.
    BetweenTheEnds,
    /// The same for the slope towards the opposite edge of a quadrilateral. On a parallelogram it is that slope, and not
    /// the normal one, whose incompatible part cancels.
    AcrossTheCell,
}

pub(super) struct EdgeLoads<'a> {
    pub patch: &'a ScaledPatch,
    pub loader: &'a Loader<'a>,
    pub equation: Equation,
}

impl EdgeLoads<'_> {
    /// The ways to load an edge that suit the elements, in the order in which they are tried.
    pub fn slopes_to_try(&self) -> Vec<EdgeSlope> {
        let mut slopes = vec![EdgeSlope::OfTheFunctions];
        if self.can_go_to_the_ends() {
            let mut elements = self.patch.dof_handler.mapped_elements.iter();
            let may_be_skew = elements.any(|mapped| mapped.element.definition().frame == Frame::Affine);
            slopes.push(EdgeSlope::BetweenTheEnds);
            slopes.extend(may_be_skew.then_some(EdgeSlope::AcrossTheCell));
        }
        slopes
    }

    /// Whether both slopes are unknowns at every vertex, and none is on an edge.
    fn can_go_to_the_ends(&self) -> bool {
        let has_them = |element: &Element| {
            let is_on_an_edge = |entity: Entity| entity.dimension == 1;
            let mut unknowns = element.unknowns().iter();
            (0..element.cell().vertex_count()).all(|vertex| slopes_at(element, vertex).is_some())
                && !unknowns.any(|unknown| unknown.operator != Operator::Value && is_on_an_edge(unknown.entity))
        };
        self.patch.dof_handler.mapped_elements.iter().all(|mapped| has_them(&mapped.element))
    }

    pub fn add_to(&self, field: &mut PolynomialField, slope: EdgeSlope) -> Result<()> {
        for &edge in &self.patch.boundary {
            let across = self.direction_across(edge, slope);
            let on_the_functions = |point, normal: Vector3<f64>| {
                let moment = self.moments(&field.exact, point)? * normal;
                Ok(across.map_or(moment, |across| moment - part_along(across, moment, normal)))
            };
            self.loader.add_moment(&[edge], on_the_functions, &mut field.case.loads)?;
            if let Some(across) = across {
                self.add_bending_at_the_ends(field, edge, across)?;
            }
        }
        let has_uniform_moments = field.name.monomial.degree() < 3;
        if has_uniform_moments { Ok(()) } else { self.add_shear(field) }
    }

    /// That of the slope which is interpolated between the ends; `None` if none is.
    fn direction_across(&self, edge: Side, slope: EdgeSlope) -> Option<Vector3<f64>> {
        let cell = edge.cell as usize;
        let reference_cell = self.patch.dof_handler.mesh.reference_cell(cell);
        let coordinates = self.patch.dof_handler.coordinates_of(cell);
        match slope {
            EdgeSlope::OfTheFunctions => None,
            // The nodes are measured from the cell's centre, so this runs through the midpoints of both edges.
            EdgeSlope::AcrossTheCell if reference_cell == Cell::Quadrilateral => {
                Some(reference_cell.corners(edge.entity).iter().map(|&end| Vector3::from(coordinates.nodes[end])).sum())
            }
            _ => Some(coordinates.shared_normal(reference_cell, edge.entity)),
        }
    }

    /// Each end takes the integral, against its hat function, of the part of `M n` that lies along `across`.
    fn add_bending_at_the_ends(&self, field: &mut PolynomialField, edge: Side, across: Vector3<f64>) -> Result<()> {
        let dof_handler = &self.patch.dof_handler;
        let cell = edge.cell as usize;
        let element = &dof_handler.mapped_element_on(cell).element;
        let ends = element.cell().corners(edge.entity);
        let place =
            |vertex: usize| Vector3::from(dof_handler.mesh.nodes[dof_handler.mesh.vertices(cell)[vertex] as usize]);
        let length = (place(ends[1]) - place(ends[0])).norm();
        self.loader.visit_facets(&[edge], |point| {
            let bending = part_along(across, self.moments(&field.exact, point.position)? * point.normal, point.normal);
            for &end in ends {
                let share = 1.0 - (Vector3::from(point.position) - place(end)).norm() / length;
                for (axis, unknown) in slopes_at(element, end).into_iter().flatten().enumerate() {
                    let number = dof_handler.numbers.get(cell)[unknown] as usize;
                    field.case.loads[number] += point.weight * share * bending[axis];
                }
            }
            Ok(())
        })
    }

    /// The derivative of the moments is the moments of the derivative.
    fn add_shear(&self, field: &mut PolynomialField) -> Result<()> {
        let slope = |axis: usize| Polynomial::from(field.name.monomial).derivative(axis).display(&AXES);
        let slopes = (0..self.patch.dimension()).map(|axis| FormulaField::with_components(1, &[(0, slope(axis))]));
        let slopes = slopes.collect::<Result<Vec<_>>>()?;
        let shear = |point, normal: Vector3<f64>| {
            let mut divergence = Vector3::zeros();
            for (axis, slope) in slopes.iter().enumerate() {
                divergence += self.moments(slope, point)?.column(axis);
            }
            Ok(Vector3::new(-divergence.dot(&normal), 0.0, 0.0))
        };
        self.loader.add_traction(&self.patch.boundary, shear, &mut field.case.loads)
    }

    fn moments(&self, deflection: &FormulaField, point: Point) -> Result<Matrix3<f64>> {
        Ok(self.equation.flux(&deflection.curvatures(point, self.patch.dimension())?[0]))
    }
}

/// The multiple of `across` that leaves the rest of a moment along the edge.
fn part_along(across: Vector3<f64>, moment: Vector3<f64>, normal: Vector3<f64>) -> Vector3<f64> {
    across * (moment.dot(&normal) / across.dot(&normal))
}

/// The indices of the unknowns `dx` and `dy` at a vertex.
fn slopes_at(element: &Element, vertex: usize) -> Option<[usize; 2]> {
    let entity = element.cell().entity_with(&[vertex])?;
    let index_of = |operator| {
        element.unknowns().iter().position(|unknown| unknown.entity == entity && unknown.operator == operator)
    };
    Some([index_of(Operator::Dx)?, index_of(Operator::Dy)?])
}
