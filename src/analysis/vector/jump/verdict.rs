//! Which parts of the fields jump between two elements, over every way in which their cells can meet.

use super::part::{FieldPart, SobolevSpace};
use super::search::{Obstacle, PartJumps, Search};
use crate::analysis::vector::cells::{Layout, VectorScope};
use crate::base::error::{Result, refuse};
use crate::element::vector::VectorElement;

/// How two vector elements meet, over every pairing and direction of their edges or faces.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VectorJumps {
    /// Whether the part that their mapping keeps has no jump. If their mappings differ, that is the whole field.
    pub conforming: bool,
    /// The smallest of the three spaces that holds the fields of a mesh.
    pub conforms_to: Option<SobolevSpace>,
    /// For which cells that is known. Samples are affine, and say nothing of bilinear or trilinear cells.
    pub conforms_to_on: Option<VectorScope>,
    /// The jumps of the normal part.
    pub normal: PartJumps,
    /// The jumps of the tangential part.
    pub tangential: PartJumps,
    /// The jumps of the whole field.
    pub whole: PartJumps,
    /// Whether every unknown on the shared side has a partner across it.
    pub nodes_match: bool,
    pub(crate) elements: [VectorElement; 2],
}

/// The jumps between two vector elements; give one element twice for a mesh of it alone.
///
/// It is an error if their cells cannot share a side, or if an element has no basis on one of the sample cells.
///
/// ```
/// use patchlab::{SobolevSpace, VectorElement, vector_jumps};
///
/// let triangle = VectorElement::load("raviart-thomas-triangle-1")?;
/// let quadrilateral = VectorElement::load("bdm-quadrilateral-1")?;
/// assert_eq!(vector_jumps(&triangle, &quadrilateral)?.conforms_to, Some(SobolevSpace::HDiv));
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn vector_jumps(first: &VectorElement, second: &VectorElement) -> Result<VectorJumps> {
    let are_both_plane = first.cell().dimension() == 2 && second.cell().dimension() == 2;
    if first.cell() != second.cell() && !are_both_plane {
        let [one, other] = [first, second].map(|own| format!("{} is on {}", own.label(), own.cell().with_article()));
        refuse!("{one}, and {other}, so they cannot share a side");
    }
    Ok(VectorJumps::between(first, second)?)
}

impl VectorJumps {
    pub(in crate::analysis::vector) fn between(
        first: &VectorElement,
        second: &VectorElement,
    ) -> Result<Self, Obstacle> {
        let mut search = Search::new([first, second]);
        for layout in Layout::all_for(first.cell()) {
            search.examine(layout)?;
            if FieldPart::ALL.iter().all(|&part| search.has_settled(part)) {
                break;
            }
        }
        let continuous = [FieldPart::Whole, FieldPart::Normal, FieldPart::Tangential]
            .into_iter()
            .find(|&part| search.jumps_of(part).is_empty());
        Ok(Self {
            conforming: search.jumps_of(meant_part([first, second])).is_empty(),
            conforms_to: continuous.map(FieldPart::space),
            conforms_to_on: continuous.and_then(|part| search.result(part).continuous),
            normal: search.result(FieldPart::Normal),
            tangential: search.result(FieldPart::Tangential),
            whole: search.result(FieldPart::Whole),
            nodes_match: search.unknowns_match,
            elements: [first.clone(), second.clone()],
        })
    }

    /// The jumps of one part.
    pub fn of(&self, part: FieldPart) -> &PartJumps {
        match part {
            FieldPart::Normal => &self.normal,
            FieldPart::Tangential => &self.tangential,
            FieldPart::Whole => &self.whole,
        }
    }

    /// Those of the part that decides `conforming`.
    pub(crate) fn of_the_meant_part(&self) -> &PartJumps {
        self.of(meant_part(self.elements.each_ref()))
    }
}

fn meant_part([first, second]: [&VectorElement; 2]) -> FieldPart {
    if first.mapping() == second.mapping() { FieldPart::kept_by(first.mapping()) } else { FieldPart::Whole }
}
