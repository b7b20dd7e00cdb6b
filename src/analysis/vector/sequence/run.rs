//! A sequence of elements: what may stand in one, its operators, and the cells on which each link is examined.

use super::link::{SequenceLink, Step};
use super::operator::{DifferentialOperator, mapping_of};
use super::stage::split_of;
use crate::analysis::vector::cells::{VectorScope, sample_shapes};
use crate::analysis::vector::symmetry;
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::counted;
use crate::element::any::AnyElement;
use crate::element::per_cell::CellInSpace;
use crate::element::vector::AffineCell;
use serde::Serialize;

/// What the derivatives do between some elements, on one cell.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Sequence {
    /// Whether each operator maps into the next space.
    pub pass: bool,
    /// Whether every link is exact.
    pub exact: bool,
    /// One for each two neighbours.
    pub links: Vec<SequenceLink>,
}

impl Sequence {
    /// Panics, with every witness, unless each operator maps into the next space.
    #[track_caller]
    pub fn assert_pass(&self) {
        assert!(self.pass, "the elements make no sequence\n\n{self}");
    }
}

/// Examines the derivative between each two neighbours. Give an operator for each link, or none to have them chosen
/// from the elements' kinds and mappings.
///
/// It is an error if the elements are on different cells, or if no derivative leads from one to the next.
///
/// ```
/// use patchlab::{Commutation, Element, VectorElement, sequence};
///
/// let potentials = Element::load("T3")?;
/// let fields = VectorElement::load("nedelec-triangle-0")?;
/// let found = sequence(&[potentials.into(), fields.into()], &[])?;
/// assert!(found.exact && found.links[0].commutes == Commutation::Always);
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn sequence(elements: &[AnyElement], operators: &[DifferentialOperator]) -> Result<Sequence> {
    let elements: Vec<&AnyElement> = elements.iter().collect();
    if elements.len() < 2 {
        refuse!("a sequence needs at least two elements");
    }
    elements.windows(2).try_for_each(|pair| admit_neighbours(pair[0], pair[1]))?;
    let operators = operators_between(&elements, operators)?;
    elements.iter().try_for_each(|element| admit(element))?;

    let dimension = elements[0].cell().dimension();
    let mut links = Vec::new();
    for (index, &operator) in operators.iter().enumerate() {
        let next_operator = operators.get(index + 1).copied().or(operator.next(dimension));
        links.push(examine(&Step { elements: [elements[index], elements[index + 1]], operator, next_operator })?);
    }
    Ok(Sequence { pass: links.iter().all(|link| link.into), exact: links.iter().all(|link| link.exact), links })
}

fn admit_neighbours(first: &AnyElement, second: &AnyElement) -> Result<()> {
    if first.cell() != second.cell() {
        let [one, other] = [first, second].map(|own| format!("{} is on {}", own.label(), own.cell().with_article()));
        refuse!("{one}, and {other}; a sequence is on one cell");
    }
    if split_of(first).zip(split_of(second)).is_some_and(|(one, other)| one != other) {
        refuse!("{} and {} split their cell in different ways", first.label(), second.label());
    }
    Ok(())
}

/// A scalar needs an exact interpolant.
fn admit(element: &AnyElement) -> Result<()> {
    let AnyElement::Scalar(scalar) = element else { return Ok(()) };
    let label = scalar.label();
    if !scalar.precision().is_exact() {
        refuse!("a sequence is decided exactly, and {label} has rounded decimals");
    }
    if scalar.exact_basis().mode_count() > 0 {
        refuse!("{label} has internal modes, which no unknown determines, so it has no interpolant onto its space");
    }
    if scalar.definition().has_authors_form(0) && scalar.exact_basis().duality_defect().is_some() {
        let error = Error::new(format!("the basis of {label} is not dual to its unknowns, so it has no interpolant"));
        return Err(error.hint("`patchlab check` gives the witness"));
    }
    // This refuses an isoparametric map that bends a straight cell.
    scalar.functions_in_space(AffineCell::reference(scalar.cell()).vertices()).map(|_| ())
}

fn operators_between(elements: &[&AnyElement], given: &[DifferentialOperator]) -> Result<Vec<DifferentialOperator>> {
    let link_count = elements.len() - 1;
    if !given.is_empty() && given.len() != link_count {
        refuse!("{} elements need {}, and not {}", elements.len(), counted(link_count, "operator"), given.len());
    }
    let mut operators: Vec<DifferentialOperator> = Vec::new();
    for (index, pair) in elements.windows(2).enumerate() {
        let kind = |element: &AnyElement| if mapping_of(element).is_some() { "vector" } else { "scalar" };
        let [from, to] = [pair[0], pair[1]].map(|element| format!("the {} element {}", kind(element), element.label()));
        let way = format!("from {from} to {to} on {}", pair[0].cell().with_article());
        let suggested = DifferentialOperator::between(pair[0], pair[1], operators.last().copied());
        operators.push(match (given.get(index), suggested) {
            (_, None) => refuse!("no gradient, curl or divergence leads {way}"),
            (Some(operator), _) if !operator.leads(pair[0], pair[1]) => refuse!("the {operator} does not lead {way}"),
            (Some(&operator), _) | (None, Some(operator)) => operator,
        });
    }
    Ok(operators)
}

/// If the mappings commute with the operators and keep the unknowns, the reference cell stands for all affine ones.
fn examine(step: &Step<'_>) -> Result<SequenceLink> {
    let shape = step.elements[0].cell();
    let mappings = step.elements.map(mapping_of);
    let is_natural = mappings == step.operator.natural_mappings(shape.dimension())
        && step.next_operator.is_none_or(|next| next.natural_mappings(shape.dimension())[0] == mappings[1]);
    if is_natural && step.elements.into_iter().all(is_alike_on_all_cells) {
        return step.on_all(&[AffineCell::reference(shape)], VectorScope::of_affine_cells(shape));
    }
    let mut cells = sample_shapes(shape);
    // The reference cell has the simplest witnesses.
    cells.rotate_right(1);
    cells.retain(|cell| step.elements.into_iter().all(|element| is_for(element, cell)));
    step.on_all(&cells, VectorScope::Cells(cells.len()))
}

/// Whether its interpolant is the image of one on the reference cell, however the edges and faces are directed.
fn is_alike_on_all_cells(element: &AnyElement) -> bool {
    match element {
        AnyElement::Scalar(scalar) => !scalar.is_built_per_cell(),
        AnyElement::Vector(vector) => {
            !vector.is_built_per_cell() && symmetry::of_the_moments(vector, &vector.authors_cell()).is_none()
        }
    }
}

/// Some scalar elements are only for rectangles.
fn is_for(element: &AnyElement, cell: &AffineCell) -> bool {
    match element {
        AnyElement::Scalar(scalar) => CellInSpace::new(scalar.definition(), cell.vertices()).is_ok(),
        AnyElement::Vector(_) => true,
    }
}
