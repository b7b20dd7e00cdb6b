//! A vector element as a field on a mesh.

use super::disturbance::{disturbed_mesh, disturbed_points};
use super::dual_basis::{DualBasis, DualBasisBuilder};
use super::numbering::Numbering;
use super::piola::MappedFields;
use crate::base::error::{Error, Result, refuse};
use crate::cell::Point;
use crate::element::split::Split;
use crate::element::vector::{Orientation, Quantity, VectorElement, VectorUnknown};
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::mixed::{Evaluator, FieldSpace};
use crate::mesh::Mesh;
use crate::mesh::topology::Side;
use rayon::prelude::*;
use std::sync::Arc;

/// A cell's functions are in the order of the element's unknowns.
pub(crate) struct VectorSpace {
    mesh: Arc<Mesh>,
    pub(super) mapped: MappedFields,
    numbering: Numbering,
    /// Of each cell.
    pub(super) orientations: Vec<Orientation>,
    pub(super) bases: Vec<DualBasis>,
    is_disturbed: bool,
}

impl VectorSpace {
    /// It fails if the element has no basis on one of the cells.
    pub fn new(mesh: Arc<Mesh>, element: &VectorElement) -> Result<Self> {
        let by_numbers = |cell: usize| Orientation::by_numbers(mesh.reference_cell(cell), mesh.vertices(cell));
        let orientations = (0..mesh.cell_count()).map(by_numbers).collect();
        Self::with_orientations(mesh, element, orientations)
    }

    /// With one for each cell. Neighbours join only if theirs agree.
    pub fn with_orientations(mesh: Arc<Mesh>, element: &VectorElement, orientations: Vec<Orientation>) -> Result<Self> {
        let has_one_shape = mesh.shape_of.iter().all(|&shape| shape == mesh.shape_of[0]);
        if mesh.cell_count() == 0 || !has_one_shape || mesh.reference_cell(0) != element.cell() {
            refuse!("{} needs a mesh in which every cell is {}", element.label(), element.cell().with_article());
        }
        let numbering = Numbering::new(&mesh, element)?;
        let mapped = MappedFields::new(element, mesh.shape(0));
        let builder = DualBasisBuilder::new(&mapped, &orientations)?;
        let basis_on = |(cell, orientation): (usize, &Orientation)| {
            builder.on_cell(&coordinates_of(&mesh, cell), orientation).map_err(|error| blame(&mesh, cell, error))
        };
        let bases: Vec<Result<DualBasis>> = orientations.par_iter().enumerate().map(basis_on).collect();
        let bases = bases.into_iter().collect::<Result<_>>()?;
        Ok(Self { mesh, mapped, numbering, orientations, bases, is_disturbed: false })
    }

    /// It has the same unknowns. Its nodes are disturbed, and so are the points at which its functions are evaluated.
    pub fn disturbed(&self) -> Result<Self> {
        let mut space =
            Self::with_orientations(disturbed_mesh(self.mesh()), self.element(), self.orientations.clone())?;
        space.is_disturbed = true;
        Ok(space)
    }

    pub fn element(&self) -> &VectorElement {
        &self.mapped.element
    }

    pub fn shared_mesh(&self) -> Arc<Mesh> {
        self.mesh.clone()
    }

    /// Of a rule for the product of two functions. On a distorted box that is no polynomial, and gets a point more.
    pub fn degree_of_products(&self) -> u32 {
        2 * self.degree() + if self.element().cell().is_simplex() { 0 } else { 2 }
    }

    /// For each global function, whether `is_fixed` holds of its unknown on some facet of the boundary that has it.
    /// A discontinuous element has no unknown there.
    pub fn fixed_on_the_boundary(&self, is_fixed: impl Fn(&VectorUnknown, Side) -> Result<bool>) -> Result<Vec<bool>> {
        let element = self.element();
        let mut fixed = vec![false; self.size()];
        if element.definition().is_discontinuous {
            return Ok(fixed);
        }
        for facet in self.mesh.boundary() {
            for (unknown, number) in element.unknowns().iter().zip(self.numbers(facet.cell as usize)) {
                if element.cell().touches(facet.entity, unknown.entity) && is_fixed(unknown, facet)? {
                    fixed[number] = true;
                }
            }
        }
        Ok(fixed)
    }
}

pub(super) fn coordinates_of(mesh: &Mesh, cell: usize) -> CellCoordinates {
    let mut coordinates = CellCoordinates::default();
    coordinates.move_to(mesh.points(cell));
    coordinates
}

pub(super) fn blame(mesh: &Mesh, cell: usize, error: Error) -> Error {
    error.within(mesh.describe(cell))
}

impl FieldSpace for VectorSpace {
    fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    fn components(&self) -> usize {
        self.element().cell().dimension()
    }

    fn size(&self) -> usize {
        self.numbering.size
    }

    fn numbers(&self, cell: usize) -> Vec<usize> {
        self.numbering.numbers.get(cell).iter().map(|&number| number as usize).collect()
    }

    /// A field that is zero on the boundary may still have a divergence there.
    fn on_the_boundary(&self) -> Result<Vec<bool>> {
        self.fixed_on_the_boundary(|unknown, _| Ok(unknown.quantity() != Quantity::Divergence))
    }

    fn degree(&self) -> u32 {
        self.element().highest_degree()
    }

    fn split(&self) -> Option<Split> {
        self.element().definition().split
    }

    fn at(&self, points: &[Point]) -> Result<Evaluator<'_>> {
        let sites =
            if self.is_disturbed { self.mapped.sites(&disturbed_points(points)) } else { self.mapped.sites(points) };
        let mesh = self.mesh();
        Ok(Box::new(move |cell| {
            self.bases[cell].at(&sites, &coordinates_of(mesh, cell)).map_err(|error| blame(mesh, cell, error))
        }))
    }
}
