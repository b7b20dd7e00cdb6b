//! What body loads, loads on facets and prescribed values have in common.

use super::tables::Tables;
use crate::base::error::Result;
use crate::base::memory;
use crate::cell::Point;
use crate::fem::dof_handler::DofHandler;
use crate::fem::mapped_element::MappedElement;
use nalgebra::Vector3;

/// A scalar or a vector that is given at each point in space. The components that it lacks are zero.
pub(super) type PointFunction<'a> = &'a (dyn Fn(Point) -> Result<Vector3<f64>> + Sync);

/// Turns data into vectors of loads or of prescribed values, with an entry for each row of the stiffness matrix.
pub(crate) struct Loader<'a> {
    pub(super) dof_handler: &'a DofHandler,
    pub(super) components: usize,
    /// For each of the DOF handler's mapped elements.
    pub(super) tables: Vec<Tables>,
}

impl<'a> Loader<'a> {
    /// Exact for polynomial data of `degree` in space; `None` takes a degree that suits each element.
    pub fn new(dof_handler: &'a DofHandler, components: usize, degree: Option<u32>) -> Result<Self> {
        let tables =
            dof_handler.for_each_mapped_element(|mapped| Tables::new(mapped, reference_degree(mapped, degree)))?;
        Ok(Self { dof_handler, components, tables })
    }

    pub fn components(&self) -> usize {
        self.components
    }

    pub fn zeros(&self) -> Vec<f64> {
        memory::zeros(self.dof_handler.function_count * self.components)
    }

    pub(super) fn tables_on(&self, cell: usize) -> &Tables {
        &self.tables[self.dof_handler.mapped_index(cell)]
    }

    /// The entries of the function with this number in a vector, one for each component.
    pub(super) fn entries_of<'v>(&self, number: usize, vector: &'v mut [f64]) -> &'v mut [f64] {
        &mut vector[number * self.components..][..self.components]
    }
}

/// The degree of the data in reference coordinates: a map of degree m turns degree p in space into degree p m.
/// Data of no known degree count as one degree above the element.
fn reference_degree(mapped: &MappedElement, degree_in_space: Option<u32>) -> u32 {
    let Some(degree_in_space) = degree_in_space else {
        return mapped.element.exact_basis().highest_degree() + 1;
    };
    let map_degree = mapped.map.exact_basis().highest_degree();
    let shape_degree = mapped.shape.exact_basis().highest_degree();
    degree_in_space * map_degree.max(shape_degree)
}
