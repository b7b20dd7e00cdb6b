//! Up to which degree the fields of a space, or their divergences or curls, hold all polynomials in x, y and z.
//!
//! A polynomial is held just if its original lies in the span on the reference cell. On a bilinear or trilinear cell
//! that original has a higher degree, which gives the conditions of Arnold, Boffi and Falk.

use super::cells::{OnACell, VectorScope, sample_cells, sample_shapes};
use super::multilinear::MultilinearCell;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::cell::Cell;
use crate::element::vector::{AffineCell, FieldSpan, Mapping, VectorElement, VectorField};

/// What is to hold the polynomials.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Holder {
    Fields,
    Divergences,
    /// In space they can only hold fields that are free of divergence.
    Curls,
}

#[derive(Clone, Debug)]
pub(crate) struct Reach {
    pub holder: Holder,
    /// `None` if not even the constants are held.
    pub degree: Option<u32>,
    /// A polynomial of the next degree that is not held, in x, y and z, and the cell on which it is not.
    pub missing: VectorField,
    pub vertices: Vec<Vec<Number>>,
    pub scope: VectorScope,
}

impl Holder {
    /// The derivative that an element of this mapping is for.
    pub fn derivative_for(mapping: Mapping) -> Self {
        if mapping == Mapping::Covariant { Self::Curls } else { Self::Divergences }
    }

    /// The homogeneous polynomials of one degree that it might hold.
    fn polynomials(self, shape: Cell, degree: u32) -> Vec<VectorField> {
        let dimension = shape.dimension();
        let powers = |degree: u32, component_count: usize| {
            let powers: Vec<Polynomial> =
                Monomial::all_of_degree(dimension, degree).into_iter().map(Into::into).collect();
            VectorField::in_each_component(&powers, component_count)
        };
        match self {
            Self::Fields => powers(degree, dimension),
            Self::Curls if dimension == 3 => {
                let space = AffineCell::reference(shape);
                powers(degree + 1, dimension).iter().map(|potential| space.curl(potential)).collect()
            }
            Self::Divergences | Self::Curls => powers(degree, 1),
        }
    }

    /// Piola's maps commute with their derivative, so it is taken on the reference cell. The identity does not.
    fn span(self, element: &VectorElement, cell: &AffineCell) -> OnACell<FieldSpan> {
        let fields = element.reference_space_for(cell)?;
        let reference = AffineCell::reference(element.cell());
        let calculus = if element.mapping() == Mapping::Identity { cell } else { &reference };
        let of_each = |field: &VectorField| match self {
            Self::Fields => field.clone(),
            Self::Divergences => VectorField::along(0, 1, calculus.divergence(field)),
            Self::Curls => calculus.curl(field),
        };
        Ok(element.span_of(&fields.iter().map(of_each).collect::<Vec<_>>()))
    }

    fn reach_on(self, cell: &MultilinearCell, span: &FieldSpan, element: &VectorElement, scope: VectorScope) -> Reach {
        let original = |polynomial: &VectorField| match self {
            Self::Fields => cell.original_of(polynomial, element.mapping()),
            _ if polynomial.components.len() == 1 => cell.original_of_a_density(polynomial),
            _ => cell.original_of(polynomial, Mapping::Contravariant),
        };
        let mut degree = 0;
        loop {
            let mut polynomials = self.polynomials(element.cell(), degree).into_iter();
            if let Some(missing) = polynomials.find(|polynomial| !span.contains(&original(polynomial))) {
                let vertices = cell.vertices.clone();
                return Reach { holder: self, degree: degree.checked_sub(1), missing, vertices, scope };
            }
            degree += 1;
        }
    }
}

/// The least reach on simplices, parallelograms or parallelepipeds.
pub(super) fn on_affine_cells(element: &VectorElement, holder: Holder) -> OnACell<Reach> {
    let shape = element.cell();
    let is_kept = holder == Holder::Fields || element.mapping() != Mapping::Identity;
    let mut cells = vec![element.authors_cell()];
    if element.has_a_space_per_cell() {
        cells.extend(sample_cells(shape));
    } else if !is_kept {
        cells.extend(sample_shapes(shape));
    }
    let scope = match cells.len() - 1 {
        0 => VectorScope::of_affine_cells(shape),
        samples => VectorScope::Cells(samples),
    };
    let mut reaches = Vec::new();
    for cell in &cells {
        let span = holder.span(element, cell)?;
        reaches.push(holder.reach_on(&MultilinearCell::new(shape, cell.vertices()), &span, element, scope));
    }
    Ok(least(reaches))
}

/// The least reach on boxes that are not affine. It is for a mapped space, and for a derivative only under its own mapping.
pub(super) fn on_distorted_cells(element: &VectorElement, holder: Holder) -> OnACell<Reach> {
    let span = holder.span(element, &element.authors_cell())?;
    let cells = MultilinearCell::distorted(element.cell());
    let scope = VectorScope::Cells(cells.len());
    Ok(least(cells.iter().map(|cell| holder.reach_on(cell, &span, element, scope)).collect()))
}

fn least(reaches: Vec<Reach>) -> Reach {
    reaches.into_iter().min_by_key(|reach| reach.degree).expect("there is a cell")
}
