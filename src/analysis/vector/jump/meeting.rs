//! Two cells at their shared facet, and the functions of the mesh whose traces from them differ.

use super::part::FieldPart;
use super::view::View;
use crate::algebra::Number;
use crate::analysis::jump::SideFunction;
use crate::element::vector::{AffineCell, OrientedEntity, VectorElement};
use std::collections::BTreeMap;

/// One part of one function of the mesh, which jumps.
#[derive(Clone, Debug)]
pub(crate) struct VectorJump {
    pub part: FieldPart,
    /// The element that names the unknown, and its index there. It is the first cell's, unless only the second has it.
    pub owner: VectorElement,
    pub unknown: usize,
    pub is_of_the_second: bool,
    pub cells: [AffineCell; 2],
    /// As the first cell has it. Its order gives the coordinates, the normal and the tangents.
    pub facet: OrientedEntity,
    /// The components of the part, from the first cell and from the second.
    pub traces: [Vec<SideFunction>; 2],
    /// The first less the second.
    pub jump: Vec<SideFunction>,
    pub mean: Vec<Number>,
}

impl VectorJump {
    pub fn has_mean_zero(&self) -> bool {
        self.mean.iter().all(Number::is_zero)
    }

    /// In space, in the order that gives the facet its coordinates.
    pub fn shared_vertices(&self) -> Vec<Vec<Number>> {
        let vertices = self.cells[0].vertices();
        self.facet.corners.iter().map(|&corner| vertices[corner].clone()).collect()
    }
}

pub(super) struct Meeting<'a> {
    views: [&'a View; 2],
    /// Each function of the mesh, by its unknown in each cell that has a part of it. The shared ones come first.
    functions: Vec<[Option<usize>; 2]>,
}

impl<'a> Meeting<'a> {
    pub fn new(near: &'a View, far: &'a View) -> Self {
        let identities = far.identities.iter().enumerate();
        let far_unknown_of: BTreeMap<_, usize> =
            identities.filter_map(|(unknown, identity)| Some((identity.as_ref()?, unknown))).collect();

        let mut functions = Vec::new();
        let mut has_a_partner = vec![false; far.identities.len()];
        for (unknown, identity) in near.identities.iter().enumerate() {
            let partner = identity.as_ref().and_then(|identity| far_unknown_of.get(identity)).copied();
            if let Some(partner) = partner {
                has_a_partner[partner] = true;
            }
            functions.push([Some(unknown), partner]);
        }
        let of_the_far_cell_alone = (0..has_a_partner.len()).filter(|&unknown| !has_a_partner[unknown]);
        functions.extend(of_the_far_cell_alone.map(|unknown| [None, Some(unknown)]));
        functions.sort_by_key(|unknowns| unknowns.contains(&None));
        Self { views: [near, far], functions }
    }

    /// Whether every unknown on the facet has a partner across it.
    pub fn unknowns_match(&self) -> bool {
        self.functions.iter().all(|unknowns| match *unknowns {
            [Some(near), None] => !self.views[0].lies_on_the_facet(near),
            [None, Some(far)] => !self.views[1].lies_on_the_facet(far),
            _ => true,
        })
    }

    pub fn jumps(&self, part: FieldPart) -> impl Iterator<Item = VectorJump> {
        self.functions.iter().filter_map(move |&unknowns| self.jump_of(unknowns, part))
    }

    fn jump_of(&self, unknowns: [Option<usize>; 2], part: FieldPart) -> Option<VectorJump> {
        let frame = &self.views[0].frame;
        let nothing = vec![SideFunction::zero(); frame.facet.cell.dimension()];
        let trace_from = |side: usize| unknowns[side].map_or(&nothing, |unknown| &self.views[side].traces[unknown]);
        let traces = [0, 1].map(|side| frame.part_of(trace_from(side), part));
        if traces[0] == traces[1] {
            return None;
        }
        let jump: Vec<SideFunction> = traces[0].iter().zip(&traces[1]).map(|(near, far)| near - far).collect();
        let side = usize::from(unknowns[0].is_none());
        Some(VectorJump {
            part,
            owner: self.views[side].element.clone(),
            unknown: unknowns[side]?,
            is_of_the_second: side == 1,
            cells: self.views.map(|view| view.cell.clone()),
            facet: frame.facet.clone(),
            mean: jump.iter().map(|component| frame.mean(component)).collect(),
            traces,
            jump,
        })
    }
}
