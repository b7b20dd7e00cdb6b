//! Whether two definitions are the same vector element.

use super::cells::{OnACell, VectorScope, sample_cells};
use super::jump::{FacetFrame, FieldPart, VectorJump, vector_jumps};
use super::symmetry;
use crate::algebra::Polynomial;
use crate::analysis::jump::SideFunction;
use crate::base::error::{Result, refuse};
use crate::cell::Entity;
use crate::element::vector::{AffineCell, FieldSpan, OrientedEntity, VectorElement, VectorField};
use std::collections::BTreeSet;

/// How two vector elements agree, on common cells in space. Its `Display` gives a witness for each disagreement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VectorComparison {
    /// Whether the fields span the same space.
    pub same_space: bool,
    /// Whether the functions are the same, up to their order and their signs.
    pub same_basis: bool,
    /// Whether on each facet the unknowns of each entity have the same traces, up to their order and their signs. It is
    /// asked of the part that their mapping keeps; if their mappings differ, of the whole field.
    pub same_traces: bool,
    /// Whether they have the same mapping.
    pub same_mapping: bool,
    /// For which cells an agreement holds.
    pub scope: VectorScope,
    pub(crate) elements: [VectorElement; 2],
    pub(crate) witnesses: Witnesses,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Witnesses {
    pub space: Option<Disagreement>,
    pub basis: Option<Disagreement>,
    pub traces: Option<Disagreement>,
}

#[derive(Clone, Debug)]
pub(crate) enum Disagreement {
    Cells,
    OnlyOneIsDiscontinuous,
    /// Between two kinds of plane cell.
    Jump(Box<VectorJump>),
    /// The function of an unknown, of the element `owner`, has something that the other element lacks.
    Function {
        cell: Box<AffineCell>,
        owner: usize,
        unknown: usize,
        field: VectorField,
        lack: Lack,
    },
}

#[derive(Clone, Debug)]
pub(crate) enum Lack {
    Span,
    Counterpart,
    Trace { facet: Entity, part: FieldPart, trace: Vec<SideFunction> },
}

/// Compares two vector elements. On different cells only the traces and the mapping can be the same.
///
/// It is an error if an element has no basis on a sample cell, or if they split their cell in different ways.
///
/// ```
/// use patchlab::{VectorElement, compare_vectors};
///
/// let found = compare_vectors(&VectorElement::load("bdm-triangle-1")?, &VectorElement::load("nedelec2-triangle-1")?)?;
/// assert!(found.same_space && !found.same_basis && !found.same_mapping);
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn compare_vectors(first: &VectorElement, second: &VectorElement) -> Result<VectorComparison> {
    let elements = [first, second];
    let (mut witnesses, scope) =
        if first.cell() == second.cell() { on_one_shape(elements)? } else { on_two_shapes(elements)? };
    if first.definition().is_discontinuous != second.definition().is_discontinuous {
        witnesses.traces = Some(Disagreement::OnlyOneIsDiscontinuous);
    }
    Ok(VectorComparison {
        same_space: witnesses.space.is_none(),
        same_basis: witnesses.basis.is_none(),
        same_traces: witnesses.traces.is_none(),
        same_mapping: first.mapping() == second.mapping(),
        scope,
        elements: elements.map(VectorElement::clone),
        witnesses,
    })
}

/// A triangle and a quadrilateral have the same traces if they join without a jump.
fn on_two_shapes([first, second]: [&VectorElement; 2]) -> Result<(Witnesses, VectorScope)> {
    let cells = Some(Disagreement::Cells);
    let mut witnesses = Witnesses { space: cells.clone(), basis: cells.clone(), traces: cells };
    if first.cell().dimension() != 2 || second.cell().dimension() != 2 {
        return Ok((witnesses, VectorScope::EveryMesh));
    }
    let jumps = vector_jumps(first, second)?;
    let meant = jumps.of_the_meant_part();
    witnesses.traces = meant.jumps.first().map(|jump| Disagreement::Jump(Box::new(jump.clone())));
    Ok((witnesses, meant.continuous.unwrap_or(VectorScope::EveryMesh)))
}

fn on_one_shape(elements: [&VectorElement; 2]) -> Result<(Witnesses, VectorScope)> {
    let [first, second] = elements;
    if first.definition().split.zip(second.definition().split).is_some_and(|(one, other)| one != other) {
        refuse!("{} and {} split their cell in different ways", first.label(), second.label());
    }
    let merely_maps = |element: &VectorElement| {
        !element.is_built_per_cell() && symmetry::of_the_moments(element, &element.authors_cell()).is_none()
    };
    let mut cells = vec![first.authors_cell()];
    let mut scope = VectorScope::EveryMesh;
    if first.mapping() != second.mapping() || !merely_maps(first) || !merely_maps(second) {
        let samples = sample_cells(first.cell());
        scope = VectorScope::Cells(samples.len());
        cells.extend(samples);
    }
    let mut witnesses = Witnesses::default();
    for cell in &cells {
        let bases = Bases::on(cell, elements)?;
        witnesses.space = witnesses.space.or_else(|| bases.either_way(Bases::outside_the_span));
        witnesses.basis = witnesses.basis.or_else(|| bases.either_way(Bases::without_a_counterpart));
        witnesses.traces = witnesses.traces.or_else(|| bases.either_way(Bases::with_another_trace));
        if witnesses.space.is_some() && witnesses.traces.is_some() {
            break;
        }
    }
    Ok((witnesses, scope))
}

struct Bases<'a> {
    cell: &'a AffineCell,
    elements: [&'a VectorElement; 2],
    fields: [Vec<VectorField>; 2],
    /// The same spans, from fields with fewer terms.
    spaces: [Vec<VectorField>; 2],
}

impl<'a> Bases<'a> {
    fn on(cell: &'a AffineCell, elements @ [first, second]: [&'a VectorElement; 2]) -> OnACell<Self> {
        let fields = [first.basis_or_fault(cell, None)?, second.basis_or_fault(cell, None)?];
        Ok(Self { cell, elements, fields, spaces: [first.space_on(cell)?, second.space_on(cell)?] })
    }

    /// `search` takes the element whose functions are held against the other's.
    fn either_way(&self, search: fn(&Self, usize) -> Option<(usize, Lack)>) -> Option<Disagreement> {
        (0..2).find_map(|owner| {
            let (unknown, lack) = search(self, owner)?;
            let field = self.fields[owner][unknown].clone();
            Some(Disagreement::Function { cell: Box::new(self.cell.clone()), owner, unknown, field, lack })
        })
    }

    fn outside_the_span(&self, owner: usize) -> Option<(usize, Lack)> {
        let split = self.elements.iter().find_map(|element| element.definition().split);
        let span = FieldSpan::of(self.cell.cell, split, &self.spaces[1 - owner]);
        Some((self.fields[owner].iter().position(|field| !span.contains(field))?, Lack::Span))
    }

    fn without_a_counterpart(&self, owner: usize) -> Option<(usize, Lack)> {
        let others = &self.fields[1 - owner];
        let has_none = |field: &VectorField| {
            !others.contains(field) && !others.contains(&field.map(|component| component.map(negated)))
        };
        Some((self.fields[owner].iter().position(has_none)?, Lack::Counterpart))
    }

    fn with_another_trace(&self, owner: usize) -> Option<(usize, Lack)> {
        let [first, second] = self.elements.map(VectorElement::mapping);
        let part = if first == second { FieldPart::kept_by(first) } else { FieldPart::Whole };
        for facet in self.cell.cell.facets() {
            let frame = FacetFrame::new(self.cell, OrientedEntity::as_on_the_reference_cell(self.cell.cell, facet));
            let traces_of = |side: usize| {
                let entities = self.elements[side].unknowns().iter().map(|unknown| unknown.entity);
                entities.zip(self.fields[side].iter().map(|field| frame.part_of(&frame.trace(field), part)))
            };
            let others: BTreeSet<(Entity, Vec<SideFunction>)> = traces_of(1 - owner).collect();
            for (unknown, (entity, trace)) in traces_of(owner).enumerate() {
                let opposite: Vec<SideFunction> = trace.iter().map(|component| component.map(negated)).collect();
                let is_zero = trace == opposite;
                if !is_zero && !others.contains(&(entity, opposite)) && !others.contains(&(entity, trace.clone())) {
                    return Some((unknown, Lack::Trace { facet, part, trace }));
                }
            }
        }
        None
    }
}

fn negated(polynomial: &Polynomial) -> Polynomial {
    -polynomial
}
