//! What shows that a basis is faulty on one cell in space.

use super::polynomial::Polynomial;
use crate::algebra::Number;
use crate::analysis::sampled::{self, FaultOnACell};
use crate::element::per_cell::CellInSpace;
use crate::element::{Element, Function};

/// What is wrong on one cell, in a [`Witness::OnACell`](crate::Witness::OnACell).
///
/// A function is a list with one polynomial, or with one for each piece of a split cell. It is in `x`, `y` and `z`, but
/// in the reference coordinates on a distorted box that maps it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum CellFault {
    /// `kronecker` and `independence`: the unknowns do not determine the space.
    #[non_exhaustive]
    Undetermined {
        /// A member on which all of them vanish.
        function: Vec<Polynomial>,
    },
    /// `partition-of-unity` and `linear-completeness`: a field is not in the span.
    #[non_exhaustive]
    MissingField {
        /// The field.
        field: Polynomial,
        /// Its interpolant less the field.
        error: Vec<Polynomial>,
    },
    /// `symmetry`: with its vertices in another order, the cell has neither this function nor its negative.
    #[non_exhaustive]
    Asymmetric {
        /// Where each vertex goes, counted from 0.
        symmetry: Vec<usize>,
        /// The function, by the name of its unknown.
        function: String,
    },
    /// `c1-conformity`: a slope jumps between two pieces of the cell.
    #[non_exhaustive]
    Kink {
        /// The function, by the name of its unknown.
        function: String,
    },
    /// `positive-loads`: the load of a value is zero or negative.
    #[non_exhaustive]
    LoadNotPositive {
        /// The unknown.
        unknown: String,
        /// Its share of a uniform load.
        load: Number,
    },
}

impl CellFault {
    pub(super) fn of(element: &Element, FaultOnACell { cell, fault }: &FaultOnACell) -> Self {
        let name = |index: &usize| element.text().name_of(*index);
        match fault {
            sampled::CellFault::Undetermined(unseen) => Self::Undetermined { function: pieces(cell, unseen) },
            sampled::CellFault::FieldIsMissing { field, error } => Self::MissingField {
                field: Polynomial::in_a_mesh(field.clone(), cell.cell.dimension()),
                error: pieces(cell, error),
            },
            sampled::CellFault::NotSymmetric { symmetry, unknown } => {
                Self::Asymmetric { symmetry: symmetry.vertices.clone(), function: name(unknown) }
            }
            sampled::CellFault::Kink(unknown) => Self::Kink { function: name(unknown) },
            sampled::CellFault::LoadNotPositive { unknown, load } => {
                Self::LoadNotPositive { unknown: name(unknown), load: load.clone() }
            }
        }
    }
}

fn pieces(cell: &CellInSpace, function: &Function) -> Vec<Polynomial> {
    let (function, names) = cell.as_shown(function);
    function.pieces().iter().map(|piece| Polynomial::new(piece.clone(), names)).collect()
}
