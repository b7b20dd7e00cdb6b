//! The functions on a split cell that lie in a space on each piece, and join smoothly.
//!
//! Such a function is `sum of c[piece][k] p_k` on each piece. Where two pieces meet, each coefficient of the difference
//! of their traces must vanish, and so must those of their derivatives. An affine map keeps all this.

use crate::algebra::linear::{Matrix, null_space};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::cell::Cell;
use crate::element::Function;
use crate::element::space::combination;
use crate::element::split::{Piece, Split};
use std::collections::BTreeMap;

/// A basis of them. `smoothness` is 0 or 1.
pub(super) fn joined_members(cell: Cell, split: Split, smoothness: u32, members: &[Polynomial]) -> Vec<Function> {
    let pieces = split.pieces(cell);
    let mut continuous = vec![members.to_vec()];
    if smoothness > 0 {
        let derivatives = |axis: usize| members.iter().map(|member| member.derivative(axis)).collect();
        continuous.extend((0..cell.dimension()).map(derivatives));
    }

    let mut conditions = Matrix::new();
    for (pair, joint) in joints(pieces) {
        for quantities in &continuous {
            conditions.extend(equal_traces(quantities, &joint, pair, pieces.len()));
        }
    }

    let function = |coefficients: &Vec<Number>| {
        let on_pieces = coefficients.chunks(members.len()).map(|of_a_piece| combination(of_a_piece.iter(), members));
        Function::of_pieces(split, on_pieces.collect())
    };
    null_space(conditions, pieces.len() * members.len()).iter().map(function).collect()
}

/// Whether a slope of the function jumps where two of its pieces meet.
pub(crate) fn has_a_kink(cell: Cell, function: &Function) -> bool {
    let Some(split) = function.split() else { return false };
    let gaps_of_a_slope = |axis: usize| gaps_between_pieces(cell, split, &function.derivative(axis));
    (0..cell.dimension()).flat_map(gaps_of_a_slope).any(|gap| !gap.is_zero())
}

/// The jump of a function along each side that two pieces share.
pub(crate) fn gaps_between_pieces(cell: Cell, split: Split, function: &Function) -> Vec<Polynomial> {
    let gap = |([first, second], joint): ([usize; 2], Vec<Polynomial>)| {
        (function.on_piece(first) - function.on_piece(second)).compose(&joint)
    };
    joints(split.pieces(cell)).into_iter().map(gap).collect()
}

/// Each two pieces that share a side, with that side.
fn joints(pieces: &[Piece]) -> Vec<([usize; 2], Vec<Polynomial>)> {
    let pairs = (0..pieces.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
    pairs.filter_map(|pair| Some((pair, joint(&pieces[pair[0]], &pieces[pair[1]])?))).collect()
}

/// The line or the point that two pieces share, as its coordinates in t; `None` if they share no side.
fn joint(first: &Piece, second: &Piece) -> Option<Vec<Polynomial>> {
    let shared: Vec<&Vec<Number>> = first.vertices.iter().filter(|vertex| second.vertices.contains(vertex)).collect();
    if shared.len() != first.shape.dimension() {
        return None;
    }
    let coordinate = |(start, end): (&Number, &Number)| {
        &Polynomial::constant(start.clone()) + &Polynomial::variable(0).scaled(&(end - start))
    };
    Some(shared.first()?.iter().zip(shared.last()?.iter()).map(coordinate).collect())
}

/// A row for each power of t in the difference of the two pieces' traces.
fn equal_traces(quantities: &[Polynomial], joint: &[Polynomial], pieces: [usize; 2], piece_count: usize) -> Matrix {
    let count = quantities.len();
    let mut rows: BTreeMap<Monomial, Vec<Number>> = BTreeMap::new();
    for (member, quantity) in quantities.iter().enumerate() {
        for (power, coefficient) in quantity.compose(joint).terms() {
            let row = rows.entry(*power).or_insert_with(|| vec![Number::zero(); piece_count * count]);
            row[pieces[0] * count + member] = coefficient.clone();
            row[pieces[1] * count + member] = -coefficient;
        }
    }
    rows.into_values().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dimension(cell: Cell, split: Split, smoothness: u32, degree: u32) -> usize {
        let members: Vec<Polynomial> =
            Monomial::all_up_to(cell.dimension(), degree).into_iter().map(Polynomial::from).collect();
        joined_members(cell, split, smoothness, &members).len()
    }

    #[test]
    fn spline_spaces_have_their_known_dimensions() {
        // Clough and Tocher's, Fraeijs de Veubeke and Sander's, the hat functions at six nodes, and cubic splines.
        assert_eq!(dimension(Cell::Triangle, Split::Centroid, 1, 3), 12);
        assert_eq!(dimension(Cell::Quadrilateral, Split::Centroid, 1, 3), 16);
        assert_eq!(dimension(Cell::Triangle, Split::Midpoints, 0, 1), 6);
        assert_eq!(dimension(Cell::Interval, Split::Midpoints, 1, 3), 6);
    }
}
