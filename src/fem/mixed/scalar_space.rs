//! A scalar element as a field: alone, or in each component of a vector.

use super::field_space::{Evaluator, FieldSpace, FieldValues};
use crate::base::error::{Result, refuse};
use crate::base::thresholds::KINK_OF_ANY_STRAIGHT_SIDE;
use crate::cell::Point;
use crate::element::split::Split;
use crate::element::{Element, Frame, Function, Geometry, Operator};
use crate::fem::cell_values::CellValues;
use crate::fem::dof_handler::DofHandler;
use crate::fem::mapped_element::MappedElement;
use crate::mesh::Mesh;
use crate::mesh::topology::Side;
use nalgebra::{Matrix3, Vector3};
use std::sync::Arc;

/// Component `a` of the scalar function `n` has the number `n * components + a`, on a cell as in the mesh.
pub(crate) struct ScalarSpace {
    pub dof_handler: DofHandler,
    components: usize,
}

impl ScalarSpace {
    /// Without a geometry it takes the element's own.
    pub fn new(mesh: Arc<Mesh>, element: &Element, components: usize, geometry: Option<Geometry>) -> Result<Self> {
        let has_one_shape = mesh.shape_of.iter().all(|&shape| shape == mesh.shape_of[0]);
        if mesh.cell_count() == 0 || !has_one_shape || mesh.reference_cell(0) != element.cell() {
            refuse!("{} needs a mesh in which every cell is {}", element.label(), element.cell().with_article());
        }
        let element_of_cell = vec![0; mesh.cell_count()];
        let dof_handler = DofHandler::new(mesh, std::slice::from_ref(element), &element_of_cell, geometry)?;
        Ok(Self { dof_handler, components })
    }

    fn mapped(&self) -> &MappedElement {
        self.dof_handler.mapped_element_on(0)
    }

    /// Whether an unknown of a facet vanishes for every field that vanishes on that facet: a value does, and so does a
    /// derivative along the facet.
    fn vanishes_with_the_field(&self, operator: Operator, facet: Side) -> Result<bool> {
        match operator {
            Operator::Value => Ok(true),
            Operator::Dn => Ok(false),
            _ => Ok(!operator.axes().contains(&self.axis_across(facet)?)),
        }
    }

    /// On a slanted facet, the derivatives that vanish would be combinations of unknowns.
    fn axis_across(&self, facet: Side) -> Result<usize> {
        let mesh = self.mesh();
        let corners: Vec<Vector3<f64>> = mesh.corners(facet).map(|vertex| mesh.nodes[vertex as usize].into()).collect();
        let extent = corners.iter().fold(Vector3::zeros(), |extent, corner| (corner - corners[0]).abs().sup(&extent));
        match (0..mesh.dimension()).find(|&axis| extent[axis] <= KINK_OF_ANY_STRAIGHT_SIDE * extent.max()) {
            Some(axis) => Ok(axis),
            None => refuse!(
                "{} has derivatives among its unknowns, so the boundary must run along the axes, and that of {} does not",
                self.mapped().element.label(),
                mesh.describe(facet.cell as usize)
            ),
        }
    }

    fn values_on(&self, cell: usize, cell_values: &CellValues) -> Result<FieldValues> {
        let coordinates = self.dof_handler.coordinates_of(cell);
        let basis = cell_values.admitted_basis_on(&coordinates).map_err(|error| self.dof_handler.blame(cell, error))?;
        let function_count = self.mapped().function_count() * self.components;
        let mut values = vec![Vector3::zeros(); cell_values.len() * function_count];
        let mut gradients = vec![Matrix3::zeros(); values.len()];
        let mut shape_gradients = Vec::new();
        let mut slot = 0;
        for point in 0..cell_values.len() {
            cell_values.gradients(&basis, &coordinates, point, &mut shape_gradients);
            for (&shape_value, shape_gradient) in basis.values_at(point).iter().zip(&shape_gradients) {
                for component in 0..self.components {
                    values[slot][component] = shape_value;
                    for axis in 0..cell_values.dimension {
                        gradients[slot][(component, axis)] = shape_gradient[axis];
                    }
                    slot += 1;
                }
            }
        }
        Ok(FieldValues { function_count, values, gradients })
    }
}

impl FieldSpace for ScalarSpace {
    fn mesh(&self) -> &Mesh {
        &self.dof_handler.mesh
    }

    fn map(&self) -> &Element {
        &self.mapped().map
    }

    fn components(&self) -> usize {
        self.components
    }

    fn size(&self) -> usize {
        self.dof_handler.function_count * self.components
    }

    fn numbers(&self, cell: usize) -> Vec<usize> {
        let of_each_component =
            |&number: &u32| (0..self.components).map(move |a| number as usize * self.components + a);
        self.dof_handler.numbers.get(cell).iter().flat_map(of_each_component).collect()
    }

    fn on_the_boundary(&self) -> Result<Vec<bool>> {
        let element = &self.mapped().element;
        let mut is_fixed = vec![false; self.size()];
        for facet in self.mesh().boundary() {
            for (unknown, &number) in element.unknowns().iter().zip(self.dof_handler.numbers.get(facet.cell as usize)) {
                let is_on_the_facet = element.cell().touches(facet.entity, unknown.entity);
                if is_on_the_facet && self.vanishes_with_the_field(unknown.operator, facet)? {
                    is_fixed[number as usize * self.components..][..self.components].fill(true);
                }
            }
        }
        Ok(is_fixed)
    }

    fn degree(&self) -> u32 {
        let element = &self.mapped().element;
        let basis = element.exact_basis();
        match element.definition().frame {
            // On a distorted box, each coordinate of the frame varies along every axis.
            Frame::Affine => basis.functions().iter().map(Function::total_degree).max().unwrap_or(0),
            _ => basis.highest_degree(),
        }
    }

    fn split(&self) -> Option<Split> {
        self.mapped().element.definition().split
    }

    fn at(&self, points: &[Point]) -> Result<Evaluator<'_>> {
        let cell_values = self.mapped().cell_values_at(points);
        Ok(Box::new(move |cell| self.values_on(cell, &cell_values)))
    }
}
