//! An element of either kind on one cell, as a member of a sequence. A scalar is a field of one component.

use crate::algebra::Number;
use crate::algebra::linear::Matrix;
use crate::base::error::Result;
use crate::cell::{Cell, Entity};
use crate::element::any::AnyElement;
use crate::element::per_cell::{CellBasis, CellInSpace};
use crate::element::split::Split;
use crate::element::vector::{AffineCell, Orientation, Quantity, VectorField, VectorUnknown};
use crate::element::{Element, Function, Unknown};
use rayon::prelude::*;

pub(super) struct Stage<'a> {
    pub element: &'a AnyElement,
    pub cell: &'a AffineCell,
    /// Dual to the unknowns.
    pub basis: Vec<VectorField>,
    /// Another basis, with fewer terms where there is one.
    pub space: Vec<VectorField>,
    /// That of a scalar which is built on each cell.
    built: Option<CellBasis>,
}

/// What decides how many polynomials an unknown must be tried on.
pub(super) struct Demand {
    /// That of its weight, as the cell counts it.
    pub degree: u32,
    /// How many times it differentiates.
    pub order: u32,
    /// Its node, unless that is a vertex.
    pub inner_node: Option<Vec<Number>>,
}

impl<'a> Stage<'a> {
    pub fn new(element: &'a AnyElement, cell: &'a AffineCell) -> Result<Self> {
        match element {
            AnyElement::Vector(vector) => {
                let basis = vector.basis_or_fault(cell, None)?;
                Ok(Self { element, cell, basis, space: vector.space_on(cell)?, built: None })
            }
            AnyElement::Scalar(scalar) => {
                let built = built_on(scalar, cell).map_err(|error| error.within(scalar.label()))?;
                let functions = built.as_ref().map_or(scalar.exact_basis().functions(), |built| &built.functions);
                let basis: Vec<VectorField> =
                    functions.iter().map(|own| VectorField::along(0, 1, own.clone())).collect();
                Ok(Self { element, cell, space: basis.clone(), basis, built })
            }
        }
    }

    pub fn component_count(&self) -> usize {
        self.basis[0].components.len()
    }

    /// A row for each unknown, with its value for each field.
    pub fn measure(&self, fields: &[VectorField]) -> Matrix {
        let scalar = match self.element {
            AnyElement::Vector(vector) => return vector.measure(fields, self.cell, &Orientation::default()),
            AnyElement::Scalar(scalar) => scalar,
        };
        let measure = |function: &Function| match &self.built {
            Some(built) => built.measure(function),
            None => scalar.exact_basis().measure(function),
        };
        let columns: Matrix = fields.par_iter().map(|field| measure(&field.components[0])).collect();
        (0..self.basis.len()).map(|unknown| columns.iter().map(|column| column[unknown].clone()).collect()).collect()
    }

    /// A row for each function of a scalar, with the mean of its product with each field. These determine the L2 projection.
    pub fn products(&self, fields: &[VectorField]) -> Matrix {
        let product = |one: &VectorField, other: &VectorField| &one.components[0] * &other.components[0];
        let row = |function: &VectorField| {
            fields.iter().map(|field| product(function, field).mean(self.cell.cell).value()).collect()
        };
        self.basis.par_iter().map(row).collect()
    }

    /// One for each unknown.
    pub fn demands(&self) -> Vec<Demand> {
        let shape = self.cell.cell;
        match self.element {
            AnyElement::Scalar(scalar) => scalar.unknowns().iter().map(Demand::of_a_scalar).collect(),
            AnyElement::Vector(vector) => vector.unknowns().iter().map(|own| Demand::of_a_vector(own, shape)).collect(),
        }
    }

    /// One for each of the `products`.
    pub fn demands_of_the_products(&self) -> Vec<Demand> {
        let demand = |own: &VectorField| Demand { degree: own.degree_on(self.cell.cell), order: 0, inner_node: None };
        self.basis.iter().map(demand).collect()
    }
}

impl Demand {
    fn of_a_scalar(unknown: &Unknown) -> Self {
        Self {
            degree: unknown.moment_degree().unwrap_or(0),
            order: unknown.operator.order(),
            inner_node: unknown.site().filter(|_| !is_a_vertex(unknown.entity)).map(<[Number]>::to_vec),
        }
    }

    fn of_a_vector(unknown: &VectorUnknown, shape: Cell) -> Self {
        Self {
            degree: unknown.terms.iter().map(|(_, weight)| shape.degree_of(weight)).max().unwrap_or(0),
            order: (unknown.quantity() == Quantity::Divergence).into(),
            inner_node: (unknown.node.is_some() && !is_a_vertex(unknown.entity)).then(|| unknown.anchor(shape)),
        }
    }
}

fn is_a_vertex(entity: Entity) -> bool {
    entity.dimension == 0
}

/// On an affine cell every frame is that of the reference coordinates.
fn built_on(scalar: &Element, cell: &AffineCell) -> Result<Option<CellBasis>> {
    let Some(space) = scalar.space_per_cell() else { return Ok(None) };
    Ok(Some(space.basis_on(CellInSpace::new(scalar.definition(), cell.vertices())?)?))
}

pub(super) fn split_of(element: &AnyElement) -> Option<Split> {
    match element {
        AnyElement::Scalar(scalar) => scalar.definition().split,
        AnyElement::Vector(vector) => vector.definition().split,
    }
}
