//! The polynomials that the exported code needs, in `u`: our reference coordinates, measured from the cell's centre.
//!
//! About the centre the monomials cancel least, and the linear terms of a cell's map are its affine frame.

use crate::algebra::{Monomial, Number, Polynomial};
use crate::cell::Cell;
use crate::element::notation::{AuthorsCell, Notation};
use crate::element::per_cell::Space;
use crate::element::split::{Piece, Split};
use crate::element::{Element, Function, Unknown};
use std::cmp::Reverse;
use std::collections::BTreeSet;

pub(in crate::render::export) struct Polynomials {
    /// All that the members and the map have. The first are 1 and the coordinates.
    pub monomials: Vec<Monomial>,
    pub vertex_functions: Vec<Polynomial>,
    /// All members on the first piece, then all on the next.
    pub members: Vec<Polynomial>,
    /// For each piece, linear functions that are all positive within it.
    pub sides: Vec<Vec<Polynomial>>,
}

impl Polynomials {
    pub fn of(element: &Element, space: &Space) -> Self {
        let scaled =
            |(member, functional): (&Function, &Unknown)| member.scaled(&scale_of_a_member(element, functional));
        let members: Vec<Function> = space.members.iter().zip(&space.functionals).map(scaled).collect();
        Self::new(element.cell(), element.definition().split, &members)
    }

    pub fn new(cell: Cell, split: Option<Split>, functions: &[Function]) -> Self {
        let sides = match split {
            Some(split) => split.pieces(cell).iter().map(|piece| sides_of(cell, piece)).collect(),
            None => vec![vec![Polynomial::one()]],
        };
        let mut members = Vec::new();
        for piece in 0..sides.len() {
            members.extend(functions.iter().map(|function| about_the_centre(cell, function.on_piece(piece))));
        }
        let vertex_functions: Vec<Polynomial> =
            cell.vertex_functions().iter().map(|function| about_the_centre(cell, function)).collect();
        let monomials = monomials_of(members.iter().chain(&vertex_functions));
        Self { monomials, vertex_functions, members, sides }
    }
}

/// Each coordinate `u`, in the author's coordinates.
pub(in crate::render::export) fn from_the_authors_cell(notation: &Notation) -> Vec<Polynomial> {
    let from_the_centre = |(axis, centre): (usize, Number)| &Polynomial::variable(axis) - &Polynomial::constant(centre);
    let ours = notation.cell.exact_centre().into_iter().enumerate().map(from_the_centre);
    ours.map(|coordinate| notation.polynomial(&coordinate)).collect()
}

fn about_the_centre(cell: Cell, polynomial: &Polynomial) -> Polynomial {
    let ours = |(axis, centre): (usize, Number)| &Polynomial::variable(axis) + &Polynomial::constant(centre);
    polynomial.compose(&cell.exact_centre().into_iter().enumerate().map(ours).collect::<Vec<_>>())
}

/// A member that is dual to a derivative along an axis grows with the author's cell. This power of two takes that out.
fn scale_of_a_member(element: &Element, functional: &Unknown) -> Number {
    let doublings = element.notation().float_map().slopes.amax().log2().round();
    let size = Number::int(2).pow(doublings.abs().min(f64::MAX_EXP.into()) as u32);
    let unit = size.pow(functional.operator.axes().len() as u32);
    if doublings < 0.0 { unit } else { &Number::one() / &unit }
}

fn sides_of(cell: Cell, piece: &Piece) -> Vec<Polynomial> {
    let placement = AuthorsCell::through(piece.shape, &piece.vertices).expect("no piece is flat");
    let on_its_own_cell = if piece.shape.is_simplex() {
        piece.shape.vertex_functions()
    } else {
        let coordinates = (0..cell.dimension()).map(Polynomial::variable);
        coordinates.flat_map(|xi| [&Polynomial::one() + &xi, &Polynomial::one() - &xi]).collect()
    };
    on_its_own_cell.iter().map(|side| about_the_centre(cell, &side.compose(&placement.our_coordinates))).collect()
}

/// By rising degree. Within one degree, the reverse order puts the first coordinate first.
fn monomials_of<'a>(polynomials: impl Iterator<Item = &'a Polynomial>) -> Vec<Monomial> {
    let terms = polynomials.flat_map(Polynomial::terms);
    let sorted: BTreeSet<_> = terms.map(|(monomial, _)| (monomial.degree(), Reverse(*monomial))).collect();
    sorted.into_iter().map(|(_, Reverse(monomial))| monomial).collect()
}
