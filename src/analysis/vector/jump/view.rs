//! A shared facet as one of its two cells sees it, under one numbering of that cell.

use super::part::FacetFrame;
use crate::algebra::{Number, Polynomial};
use crate::analysis::jump::SideFunction;
use crate::analysis::vector::cells::OnACell;
use crate::cell::Entity;
use crate::element::vector::{AffineCell, Orientation, OrientedEntity, Part, VectorElement, VectorUnknown};

/// The corners of the shared facet in space, by their number in the mesh. Those numbers direct it and its edges.
pub(super) struct SharedFacet {
    pub corners: Vec<Vec<Number>>,
}

/// What two cells must agree on for their unknowns to be one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Identity {
    /// The numbers in the mesh of its entity's vertices, rising.
    vertices: Vec<u32>,
    node: Option<Vec<Number>>,
    terms: Vec<(Part, Polynomial)>,
}

pub(super) struct View {
    pub element: VectorElement,
    pub cell: AffineCell,
    pub frame: FacetFrame,
    /// For each unknown, the components of its function on the facet.
    pub traces: Vec<Vec<SideFunction>>,
    /// `None` for an unknown that the neighbour cannot share.
    pub identities: Vec<Option<Identity>>,
}

impl View {
    /// Unless `directs_all`, the other edges and faces keep the order of the reference cell, which spares work. That is
    /// only for unknowns that span the same in any order, since a mesh may never have such directions together.
    pub fn new(element: &VectorElement, cell: AffineCell, shared: &SharedFacet, directs_all: bool) -> OnACell<Self> {
        let shape = element.cell();
        let numbers = shared.numbers_of(&cell);
        let is_shared = |vertex: &usize| (numbers[*vertex] as usize) < shared.corners.len();
        let corners: Vec<usize> = (0..shape.vertex_count()).filter(is_shared).collect();
        let facet = shape.entity_with(&corners).expect("the cells of a layout share a facet");

        let mut orientation = Orientation::default();
        let entities = (1..shape.dimension()).flat_map(|dimension| shape.entities(dimension));
        for entity in entities.filter(|&entity| directs_all || shape.touches(facet, entity)) {
            orientation.set(OrientedEntity::by_numbers(shape, entity, &numbers));
        }
        let basis = element.basis_on(&cell, &orientation);
        let basis = basis.map_err(|unseen| element.fault_on(&cell, directs_all.then_some(&numbers), unseen))?;

        let frame = FacetFrame::new(&cell, orientation.of(shape, facet));
        Ok(Self {
            traces: basis.iter().map(|field| frame.trace(field)).collect(),
            identities: element.unknowns().iter().map(|unknown| identity(element, unknown, facet, &numbers)).collect(),
            element: element.clone(),
            cell,
            frame,
        })
    }

    /// Whether an unknown lies on the facet, shared or not.
    pub fn lies_on_the_facet(&self, unknown: usize) -> bool {
        self.element.cell().touches(self.frame.facet.entity, self.element.unknowns()[unknown].entity)
    }
}

impl SharedFacet {
    /// The number in the mesh of each vertex of a cell. Those off the facet come after its corners.
    fn numbers_of(&self, cell: &AffineCell) -> Vec<u32> {
        let mut known = self.corners.clone();
        let mut numbers = Vec::new();
        for vertex in cell.vertices() {
            let number = known.iter().position(|other| *other == vertex).unwrap_or(known.len());
            if number == known.len() {
                known.push(vertex);
            }
            numbers.push(number as u32);
        }
        numbers
    }
}

fn identity(element: &VectorElement, unknown: &VectorUnknown, facet: Entity, numbers: &[u32]) -> Option<Identity> {
    let shape = element.cell();
    if element.definition().is_discontinuous || !shape.touches(facet, unknown.entity) {
        return None;
    }
    let mut vertices: Vec<u32> = shape.corners(unknown.entity).iter().map(|&vertex| numbers[vertex]).collect();
    vertices.sort_unstable();
    Some(Identity { vertices, node: unknown.node.clone(), terms: unknown.terms.clone() })
}
