//! One function on the reference cell: a polynomial, or one on each piece of a split cell.
//!
//! `polynomial` and `trace` mark the places that rely on there being one piece.

use super::split::{Piece, Split};
use crate::algebra::{Number, Polynomial};
use crate::base::phrases::join;
use crate::cell::{Cell, Chart, Entity, Symmetry};
use std::ops::{Add, Mul, Sub};

/// A function of our coordinates. In a family it may also depend on the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Whole(Polynomial),
    /// A polynomial for each piece. They are not all the same.
    Piecewise(Split, Vec<Polynomial>),
}

/// A function on a part of an edge, in the edge's coordinate t.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Stretch {
    pub from: Number,
    pub to: Number,
    pub polynomial: Polynomial,
}

impl Function {
    pub fn one() -> Self {
        Self::Whole(Polynomial::one())
    }

    pub fn of_pieces(split: Split, mut pieces: Vec<Polynomial>) -> Self {
        let are_all_the_same = pieces.iter().all(|piece| *piece == pieces[0]);
        if are_all_the_same { Self::Whole(pieces.swap_remove(0)) } else { Self::Piecewise(split, pieces) }
    }

    /// Only for an element whose cell is not split.
    pub fn polynomial(&self) -> &Polynomial {
        match self {
            Self::Whole(polynomial) => polynomial,
            Self::Piecewise(..) => unreachable!("a function in pieces is taken for one polynomial"),
        }
    }

    /// The one polynomial, or that of each piece.
    pub fn pieces(&self) -> &[Polynomial] {
        match self {
            Self::Whole(polynomial) => std::slice::from_ref(polynomial),
            Self::Piecewise(_, pieces) => pieces,
        }
    }

    pub fn split(&self) -> Option<Split> {
        match self {
            Self::Whole(_) => None,
            Self::Piecewise(split, _) => Some(*split),
        }
    }

    pub fn on_piece(&self, piece: usize) -> &Polynomial {
        match self {
            Self::Whole(polynomial) => polynomial,
            Self::Piecewise(_, pieces) => &pieces[piece],
        }
    }

    /// Piece after piece.
    pub fn display(&self, names: &[&str]) -> String {
        join(self.pieces().iter().map(|piece| piece.display(names)), "; ")
    }

    pub fn is_zero(&self) -> bool {
        self.pieces().iter().all(Polynomial::is_zero)
    }

    /// Makes the same change on each piece.
    pub fn map(&self, change: impl Fn(&Polynomial) -> Polynomial) -> Self {
        match self {
            Self::Whole(polynomial) => Self::Whole(change(polynomial)),
            Self::Piecewise(split, pieces) => Self::of_pieces(*split, pieces.iter().map(change).collect()),
        }
    }

    pub fn scaled(&self, factor: &Number) -> Self {
        self.map(|polynomial| polynomial.scaled(factor))
    }

    pub fn derivative(&self, axis: usize) -> Self {
        self.map(|polynomial| polynomial.derivative(axis))
    }

    /// The value at a point, from each piece that holds it.
    pub fn values_at(&self, cell: Cell, point: &[Number]) -> Vec<Polynomial> {
        let Self::Piecewise(split, polynomials) = self else { return vec![self.polynomial().at(point)] };
        let on_pieces = split.pieces(cell).iter().zip(polynomials);
        on_pieces.filter(|(piece, _)| piece.holds(point)).map(|(_, polynomial)| polynomial.at(point)).collect()
    }

    /// The mean over the cell: a constant, or a polynomial in the parameters.
    pub fn mean(&self, cell: Cell) -> Polynomial {
        let Self::Piecewise(split, polynomials) = self else { return cell.mean(self.polynomial()) };
        let on_pieces = split.pieces(cell).iter().zip(polynomials);
        on_pieces.map(|(piece, polynomial)| piece.mean(polynomial).scaled(&piece.share)).sum()
    }

    /// The function on an edge or a face, in that entity's own coordinates.
    pub fn trace(&self, chart: &Chart) -> Polynomial {
        chart.trace(self.polynomial())
    }

    /// The function along an edge of a plane cell, from t = 0 to 1, with a stretch for each piece on the way.
    pub fn along(&self, cell: Cell, edge: Entity) -> Vec<Stretch> {
        let chart = Chart::of(cell, edge);
        let Self::Piecewise(split, polynomials) = self else {
            return vec![Stretch { from: Number::zero(), to: Number::one(), polynomial: self.trace(&chart) }];
        };
        let parts = split.parts_of_an_edge() as i64;
        let mut stretches = Vec::new();
        for part in 0..parts {
            let middle = chart.point(&[Number::ratio(2 * part + 1, 2 * parts)]);
            let piece = split.pieces(cell).iter().position(|piece| piece.holds(&middle)).unwrap_or(0);
            stretches.push(Stretch {
                from: Number::ratio(part, parts),
                to: Number::ratio(part + 1, parts),
                polynomial: chart.trace(&polynomials[piece]),
            });
        }
        stretches
    }

    /// The function as it is carried along when the cell is turned or mirrored.
    pub fn carried_by(&self, symmetry: &Symmetry) -> Self {
        let Self::Piecewise(split, polynomials) = self else { return symmetry.function(self.polynomial()).into() };
        let pieces = split.pieces(symmetry.cell);
        let mut carried = polynomials.clone();
        for (piece, polynomial) in pieces.iter().zip(polynomials) {
            let is_its_image = |other: &Piece| piece.vertices.iter().all(|vertex| other.holds(&symmetry.point(vertex)));
            carried[pieces.iter().position(is_its_image).unwrap_or(0)] = symmetry.function(polynomial);
        }
        Self::Piecewise(*split, carried)
    }

    /// The degree as quadrature rules count it: in total on a simplex, along the worst axis on a box.
    pub fn degree_on(&self, cell: Cell) -> u32 {
        self.pieces().iter().map(|polynomial| cell.degree_of(polynomial)).max().unwrap_or(0)
    }

    pub fn total_degree(&self) -> u32 {
        self.pieces().iter().map(Polynomial::degree).max().unwrap_or(0)
    }

    /// Joins two functions piece by piece. If both are in pieces, they are of one split.
    fn joined_with(&self, other: &Self, join: impl Fn(&Polynomial, &Polynomial) -> Polynomial) -> Self {
        match (self, other) {
            (Self::Whole(first), Self::Whole(second)) => Self::Whole(join(first, second)),
            (Self::Piecewise(split, pieces), _) | (_, Self::Piecewise(split, pieces)) => {
                let on_piece = |piece: usize| join(self.on_piece(piece), other.on_piece(piece));
                Self::of_pieces(*split, (0..pieces.len()).map(on_piece).collect())
            }
        }
    }
}

impl Stretch {
    /// The integral in t of the function times a weight.
    pub fn moment(&self, weight: &Polynomial) -> Number {
        let integral_of_a_power = |exponents: &[u8]| {
            let power = u32::from(exponents[0]) + 1;
            &(&self.to.pow(power) - &self.from.pow(power)) / &Number::int(power.into())
        };
        (&self.polynomial * weight).map_coordinates(integral_of_a_power).value()
    }
}

impl Default for Function {
    fn default() -> Self {
        Self::Whole(Polynomial::zero())
    }
}

impl<P: Into<Polynomial>> From<P> for Function {
    fn from(polynomial: P) -> Self {
        Self::Whole(polynomial.into())
    }
}

impl Add for &Function {
    type Output = Function;
    fn add(self, other: &Function) -> Function {
        self.joined_with(other, |first, second| first + second)
    }
}

impl Sub for &Function {
    type Output = Function;
    fn sub(self, other: &Function) -> Function {
        self.joined_with(other, |first, second| first - second)
    }
}

impl Mul for &Function {
    type Output = Function;
    fn mul(self, other: &Function) -> Function {
        self.joined_with(other, |first, second| first * second)
    }
}

impl std::iter::Sum for Function {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        let mut in_pieces = Vec::new();
        let whole_terms = terms.filter_map(|term| match term {
            Self::Whole(polynomial) => Some(polynomial),
            Self::Piecewise(..) => {
                in_pieces.push(term);
                None
            }
        });
        let of_whole_terms = Self::Whole(whole_terms.sum());
        in_pieces.iter().fold(of_whole_terms, |sum, term| &sum + term)
    }
}
