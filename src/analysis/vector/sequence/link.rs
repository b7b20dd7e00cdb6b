//! One derivative between two elements: its range, its kernel, and whether it commutes.

use super::commuting::{Commutation, Counterexample, Square, Target};
use super::operator::DifferentialOperator;
use super::stage::{Stage, split_of};
use crate::algebra::linear::null_space;
use crate::algebra::{Monomial, Number};
use crate::analysis::vector::cells::VectorScope;
use crate::base::error::Result;
use crate::base::thresholds::vector_checks::MOST_VALUES_IN_COMMUTING;
use crate::element::any::AnyElement;
use crate::element::vector::{AffineCell, FieldSpan, VectorField};
use std::collections::BTreeMap;

/// What a derivative does between two neighbouring elements of a [`Sequence`](super::Sequence), on one cell.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SequenceLink {
    /// The derivative.
    pub operator: DifferentialOperator,
    /// The one after it: that of the next link, or else the next in de Rham's complex, if there is one.
    pub next_operator: Option<DifferentialOperator>,
    /// Whether it maps the first space into the second.
    pub into: bool,
    /// Whether its range is the whole second space.
    pub onto: bool,
    /// Whether its range is the kernel of the next operator in the second space; without one, whether it is onto.
    pub exact: bool,
    /// The dimension of its kernel in the first space.
    pub kernel: usize,
    /// The dimension of its range.
    pub range: usize,
    /// The dimension of the next operator's kernel in the second space; without one, of that whole space.
    pub next_kernel: usize,
    /// Whether `I2(d u) = d(I1 u)`, for the interpolants of the two elements.
    pub commutes: Commutation,
    /// The same with the L2 projection on the cell for `I2`; `None` unless the second element is scalar.
    pub projection_commutes: Option<Commutation>,
    /// For which cells all this holds. The dimensions of samples are those of a generic one.
    pub scope: VectorScope,
    pub(crate) elements: [AnyElement; 2],
    pub(crate) target_dimension: usize,
    pub(crate) inexactness: Option<Inexactness>,
    /// For the interpolant, and for the projection.
    pub(crate) counterexamples: [Option<Box<Counterexample>>; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct FieldOnACell {
    pub field: VectorField,
    pub cell: AffineCell,
}

/// Why the range is not the next kernel.
#[derive(Clone, Debug)]
pub(crate) enum Inexactness {
    /// The derivative of this field of the first space is not in the second.
    Leaves(FieldOnACell),
    /// The next operator does not take the derivative of this field to zero.
    NoComplex(FieldOnACell),
    /// This field of the next kernel is no derivative.
    Unreached(FieldOnACell),
}

/// The two elements with their operators, before any cell.
pub(super) struct Step<'a> {
    pub elements: [&'a AnyElement; 2],
    pub operator: DifferentialOperator,
    pub next_operator: Option<DifferentialOperator>,
}

impl Step<'_> {
    /// What holds on all these cells, with the witnesses of the first on which it does not.
    pub fn on_all(&self, cells: &[AffineCell], scope: VectorScope) -> Result<SequenceLink> {
        let most_values = MOST_VALUES_IN_COMMUTING / cells.len();
        let mut link = self.on(&cells[0], scope, most_values)?;
        for cell in &cells[1..] {
            link.take_in(self.on(cell, scope, most_values)?);
        }
        Ok(link)
    }

    fn on(&self, cell: &AffineCell, scope: VectorScope, most_values: usize) -> Result<SequenceLink> {
        let from = Stage::new(self.elements[0], cell)?;
        let to = Stage::new(self.elements[1], cell)?;
        let derivatives = self.operator.of_each(&from.space, cell);
        let range = self.span_of(&derivatives);
        let next_rank = self.next_operator.map_or(0, |next| self.span_of(&next.of_each(&to.space, cell)).dimension());
        let next_kernel = to.space.len() - next_rank;

        let inexactness = self
            .stray_derivative(&from, &to, &derivatives)
            .or_else(|| (range.dimension() < next_kernel).then(|| self.unreached(&to, &range))?);
        let into = !matches!(inexactness, Some(Inexactness::Leaves(_)));

        // A field of the first space is its own interpolant, so one whose derivative leaves the second breaks it too.
        let commutes_with = |target: Target| {
            let square = Square { from: &from, to: &to, operator: self.operator, target };
            if into { square.commutes(most_values) } else { Ok(Commutation::No) }
        };
        let of_the_interpolant = commutes_with(Target::Interpolant);
        let of_the_projection = (to.component_count() == 1).then(|| commutes_with(Target::Projection));
        let answer = |outcome: &Result<Commutation, _>| *outcome.as_ref().unwrap_or(&Commutation::No);
        Ok(SequenceLink {
            operator: self.operator,
            next_operator: self.next_operator,
            into,
            onto: into && range.dimension() == to.space.len(),
            exact: inexactness.is_none(),
            kernel: from.space.len() - range.dimension(),
            range: range.dimension(),
            next_kernel,
            commutes: answer(&of_the_interpolant),
            projection_commutes: of_the_projection.as_ref().map(answer),
            scope,
            elements: self.elements.map(AnyElement::clone),
            target_dimension: to.space.len(),
            inexactness,
            counterexamples: [of_the_interpolant.err(), of_the_projection.and_then(Result::err)],
        })
    }

    fn span_of(&self, fields: &[VectorField]) -> FieldSpan {
        FieldSpan::of(self.elements[0].cell(), self.elements.into_iter().find_map(split_of), fields)
    }

    /// A derivative that is not in the second space, or not in the next kernel.
    fn stray_derivative(&self, from: &Stage<'_>, to: &Stage<'_>, derivatives: &[VectorField]) -> Option<Inexactness> {
        let witness = |index: usize| FieldOnACell { field: from.space[index].clone(), cell: from.cell.clone() };
        let target = self.span_of(&to.space);
        if let Some(index) = derivatives.iter().position(|derivative| !target.contains(derivative)) {
            return Some(Inexactness::Leaves(witness(index)));
        }
        let next = self.next_operator?;
        let index = derivatives.iter().position(|derivative| !next.of(derivative, from.cell).is_zero())?;
        Some(Inexactness::NoComplex(witness(index)))
    }

    fn unreached(&self, to: &Stage<'_>, range: &FieldSpan) -> Option<Inexactness> {
        let next_kernel = match self.next_operator {
            Some(next) => kernel(&to.space, &next.of_each(&to.space, to.cell)),
            None => to.space.clone(),
        };
        let field = next_kernel.into_iter().find(|field| !range.contains(field))?;
        Some(Inexactness::Unreached(FieldOnACell { field, cell: to.cell.clone() }))
    }
}

impl SequenceLink {
    /// Keeps only what holds on one more cell too.
    fn take_in(&mut self, other: Self) {
        if other.range > self.range || other.next_kernel < self.next_kernel {
            self.kernel = other.kernel;
            self.range = other.range;
            self.next_kernel = other.next_kernel;
        }
        if self.exact || (self.into && !other.into) {
            self.inexactness = other.inexactness;
        }
        self.into &= other.into;
        self.onto &= other.onto;
        self.exact &= other.exact;
        self.commutes = self.commutes.min(other.commutes);
        self.projection_commutes = self.projection_commutes.min(other.projection_commutes);
        for (own, theirs) in self.counterexamples.iter_mut().zip(other.counterexamples) {
            *own = own.take().or(theirs);
        }
    }
}

/// A basis of the combinations of these fields whose images are zero.
fn kernel(fields: &[VectorField], images: &[VectorField]) -> Vec<VectorField> {
    let components = images.iter().flat_map(|image| &image.components);
    let piece_count = components.map(|component| component.pieces().len()).max().unwrap_or(1);
    let mut rows: BTreeMap<(usize, usize, Monomial), Vec<Number>> = BTreeMap::new();
    for (column, image) in images.iter().enumerate() {
        for (axis, component) in image.components.iter().enumerate() {
            for piece in 0..piece_count {
                for (power, coefficient) in component.on_piece(piece).terms() {
                    let row = rows.entry((axis, piece, *power)).or_insert_with(|| vec![Number::zero(); fields.len()]);
                    row[column] = coefficient.clone();
                }
            }
        }
    }
    let combinations = null_space(rows.into_values().collect(), fields.len());
    combinations.iter().map(|weights| VectorField::combination(weights, fields)).collect()
}
