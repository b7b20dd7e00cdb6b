//! The basis in floating point: values and gradients at many points.
//!
//! Each function, and each of its derivatives, is expanded exactly in the cell's orthogonal polynomials `P_k`, and only
//! then rounded: `N_j(x) = sum over k of C[k][j] P_k(x)`. That keeps the digits which monomials lose at high degree.
//! The `P_k` come from a recurrence, and the rest of a table is one matrix product.

mod expansion;

use super::function::Function;
use super::notation::{AffineMap, Notation};
use super::split::Split;
use crate::algebra::Polynomial;
use crate::base::error::{Result, refuse};
use crate::base::memory::large_buffer;
use crate::cell::orthogonal::OrthogonalBasis;
use crate::cell::{Cell, Point, padded};
use expansion::{BLOCK, Expansion};
use nalgebra::Vector3;
use pulp::{Simd, WithSimd};

/// Evaluates an element's functions, internal modes last.
/// Get one from [`Element::tabulator`](crate::Element::tabulator).
///
/// ```
/// let table = patchlab::Element::load("T3")?.tabulator().tabulate(&[0.25, 0.5])?;
/// assert!((table.values[2] - 0.5).abs() < 1e-15);
/// # Ok::<(), patchlab::Error>(())
/// ```
#[derive(Clone)]
pub struct Tabulator {
    dimension: usize,
    orthogonal: OrthogonalBasis,
    /// One for each piece of the cell.
    pieces: Vec<Expansions>,
    /// `None` if there is one piece.
    split: Option<Split>,
    cell: Cell,
    /// `None` if the author's reference cell is ours.
    from_authors_cell: Option<AffineMap>,
}

/// The functions on one piece, and their derivatives.
#[derive(Clone)]
struct Expansions {
    values: Expansion,
    gradients: Expansion,
}

impl Expansions {
    fn new(orthogonal: &OrthogonalBasis, polynomials: &[Polynomial], dimension: usize) -> Self {
        let mut derivatives = Vec::new();
        for polynomial in polynomials {
            derivatives.extend((0..dimension).map(|axis| polynomial.derivative(axis)));
        }
        Self { values: Expansion::new(orthogonal, polynomials), gradients: Expansion::new(orthogonal, &derivatives) }
    }
}

/// Values and gradients in the reference coordinates.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Tabulation {
    /// Indexed by point, then by function.
    pub values: Vec<f64>,
    /// Indexed by point, then by function, then by axis.
    pub gradients: Vec<f64>,
    functions: usize,
    dimension: usize,
}

impl Tabulation {
    /// With no point yet.
    pub(crate) fn empty(functions: usize, dimension: usize) -> Self {
        Self { values: Vec::new(), gradients: Vec::new(), functions, dimension }
    }

    /// The value of each function.
    pub(crate) fn values_at(&self, point: usize) -> &[f64] {
        &self.values[point * self.functions..][..self.functions]
    }

    /// The gradient of each function.
    pub(crate) fn gradients_at(&self, point: usize) -> std::slice::ChunksExact<'_, f64> {
        self.all_gradients_at(point).chunks_exact(self.dimension)
    }

    /// The same, end to end.
    pub(crate) fn all_gradients_at(&self, point: usize) -> &[f64] {
        let per_point = self.functions * self.dimension;
        &self.gradients[point * per_point..][..per_point]
    }
}

impl Tabulator {
    pub(crate) fn new(notation: &Notation, functions: &[Function]) -> Self {
        let cell = notation.cell;
        let dimension = cell.dimension();
        let split = functions.iter().find_map(Function::split);
        let piece_count = split.map_or(1, |split| split.pieces(cell).len());
        let orthogonal = orthogonal_basis_for(cell, functions);
        let on_piece = |piece: usize| {
            let polynomials: Vec<Polynomial> =
                functions.iter().map(|function| function.on_piece(piece).clone()).collect();
            Expansions::new(&orthogonal, &polynomials, dimension)
        };
        Self {
            dimension,
            pieces: (0..piece_count).map(on_piece).collect(),
            split,
            cell,
            orthogonal,
            from_authors_cell: notation.authors_cell.as_ref().map(|theirs| AffineMap::new(&theirs.our_coordinates)),
        }
    }

    /// The number of functions: unknowns, then internal modes.
    pub fn function_count(&self) -> usize {
        self.pieces[0].values.polynomial_count
    }

    /// Tabulates, on one thread, at points given one after another by their reference coordinates.
    /// If the element's file has a reference cell of its own, points and gradients are in that.
    pub fn tabulate(&self, coordinates: &[f64]) -> Result<Tabulation> {
        if !coordinates.len().is_multiple_of(self.dimension) {
            refuse!("{} coordinates are not a whole number of points with {} each", coordinates.len(), self.dimension);
        }
        Ok(match &self.from_authors_cell {
            Some(to_our_cell) => self.on_the_authors_cell(to_our_cell, coordinates),
            None => self.on_our_cell(coordinates, self.dimension),
        })
    }

    /// At points of our own cell.
    pub(crate) fn at(&self, points: &[Point]) -> Tabulation {
        self.on_our_cell(points.as_flattened(), 3)
    }

    fn on_our_cell(&self, coordinates: &[f64], coordinates_per_point: usize) -> Tabulation {
        let on_piece = |piece| {
            pulp::Arch::new().dispatch(Evaluation { tabulator: self, piece, coordinates, coordinates_per_point })
        };
        let Some(split) = self.split else { return on_piece(&self.pieces[0]) };

        let on_pieces: Vec<Tabulation> = self.pieces.iter().map(on_piece).collect();
        let mut table = Tabulation::empty(self.function_count(), self.dimension);
        for (index, point) in coordinates.chunks_exact(coordinates_per_point).enumerate() {
            let of_its_piece = &on_pieces[split.piece_at(self.cell, padded(point))];
            table.values.extend(of_its_piece.values_at(index));
            table.gradients.extend(of_its_piece.gradients_at(index).flatten());
        }
        table
    }

    /// With `ours = A theirs + b`, the chain rule gives `their gradient = A^T (our gradient)`.
    fn on_the_authors_cell(&self, to_our_cell: &AffineMap, coordinates: &[f64]) -> Tabulation {
        let their_points = coordinates.chunks(self.dimension).map(padded);
        let our_points: Vec<Point> = their_points.map(|point| to_our_cell.at(point)).collect();
        let mut table = self.at(&our_points);
        for gradient in table.gradients.chunks_mut(self.dimension) {
            let theirs = to_our_cell.slopes.transpose() * Vector3::from(padded(gradient));
            gradient.copy_from_slice(&theirs.as_slice()[..self.dimension]);
        }
        table
    }
}

/// Enough orthogonal polynomials to span these. The total degree spares many on a box, as for a serendipity element.
fn orthogonal_basis_for(cell: Cell, functions: &[Function]) -> OrthogonalBasis {
    let degree_on_cell = functions.iter().map(|function| function.degree_on(cell)).max().unwrap_or(0);
    let total_degree = functions.iter().map(Function::total_degree).max().unwrap_or(0);
    let mut indices = cell.monomials(degree_on_cell);
    indices.retain(|index| index.degree() <= total_degree);
    OrthogonalBasis::new(cell, indices)
}

/// The making of one table, as `pulp` takes it: compiled for each set of vector instructions, and picked at run time.
struct Evaluation<'a> {
    tabulator: &'a Tabulator,
    piece: &'a Expansions,
    coordinates: &'a [f64],
    coordinates_per_point: usize,
}

impl WithSimd for Evaluation<'_> {
    type Output = Tabulation;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Tabulation {
        let Self { tabulator, piece, coordinates, coordinates_per_point } = self;
        let Expansions { values, gradients } = piece;
        let orthogonal = &tabulator.orthogonal;
        let point_count = coordinates.len() / coordinates_per_point;
        let mut table = Tabulation {
            values: large_buffer(point_count * values.polynomial_count),
            gradients: large_buffer(point_count * gradients.polynomial_count),
            functions: values.polynomial_count,
            dimension: tabulator.dimension,
        };
        let mut orthogonal_values = vec![[0.0; BLOCK]; orthogonal.indices.len()];
        let mut scratch = gradients.scratch();

        for block in coordinates.chunks(BLOCK * coordinates_per_point) {
            let points = block_of_points(block, coordinates_per_point);
            let points_in_block = block.len() / coordinates_per_point;
            orthogonal.evaluate(&points, &mut orthogonal_values);
            values.evaluate(simd, &orthogonal_values, points_in_block, &mut scratch, &mut table.values);
            gradients.evaluate(simd, &orthogonal_values, points_in_block, &mut scratch, &mut table.gradients);
        }
        table
    }
}

/// Missing coordinates are zero, and so are the points that fill up the last block.
#[inline(always)]
fn block_of_points(coordinates: &[f64], coordinates_per_point: usize) -> [Point; BLOCK] {
    let mut points = [[0.0; 3]; BLOCK];
    for (point, given) in points.iter_mut().zip(coordinates.chunks_exact(coordinates_per_point)) {
        *point = std::array::from_fn(|axis| given.get(axis).copied().unwrap_or(0.0));
    }
    points
}

impl std::fmt::Debug for Tabulator {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Tabulator({} functions)", self.function_count())
    }
}

#[cfg(test)]
mod tests {
    use crate::element::Element;
    use approx::assert_abs_diff_eq;

    /// `L_i (2 L_i - 1)` at the vertices and `4 L_i L_j` on the edges, at `L = (1/2, 1/5, 3/10)`.
    #[test]
    fn the_quadratic_triangle_has_its_textbook_values_and_gradients() {
        let table = Element::load("T6").unwrap().tabulator().tabulate(&[0.2, 0.3]).unwrap();
        let gradients = [[-1.0, -1.0], [-0.2, 0.0], [0.0, 0.2], [1.2, -0.8], [1.2, 0.8], [-1.2, 0.8]];
        assert_abs_diff_eq!(table.values[..], [0.0, -0.12, -0.12, 0.4, 0.24, 0.6], epsilon = 1e-14);
        assert_abs_diff_eq!(table.gradients[..], gradients.as_flattened()[..], epsilon = 1e-14);
    }

    /// `N = (1 + a xi) (1 + b eta) (1 + c zeta) / 8` for the vertex `(a, b, c)`.
    #[test]
    fn the_trilinear_brick_is_right_in_whole_blocks_and_in_the_last_part_of_one() {
        let brick = Element::load("Hex8").unwrap();
        let points: Vec<[f64; 3]> = (0..19).map(|i| f64::from(i) / 19.0).map(|t| [t, 0.3 - t, t * t - 0.5]).collect();
        let table = brick.tabulator().at(&points);
        assert_eq!(table.values.len(), 19 * 8);
        for (point, [xi, eta, zeta]) in points.into_iter().enumerate() {
            for (vertex, gradient) in table.gradients_at(point).enumerate() {
                let [a, b, c] = brick.cell().vertex(vertex);
                let [f, g, h] = [1.0 + a * xi, 1.0 + b * eta, 1.0 + c * zeta].map(|factor| factor / 2.0);
                assert_abs_diff_eq!(table.values_at(point)[vertex], f * g * h, epsilon = 1e-14);
                assert_abs_diff_eq!(gradient[..], [a * g * h / 2.0, f * b * h / 2.0, f * g * c / 2.0], epsilon = 1e-14);
            }
        }
    }

    #[test]
    fn a_basis_of_high_degree_keeps_its_digits() {
        let element = Element::load("lagrange-triangle-12").unwrap();
        let nodes: Vec<_> = element.unknowns().iter().map(|node| node.position()).collect();
        let table = element.tabulator().at(&nodes);
        for node in 0..nodes.len() {
            for (function, &value) in table.values_at(node).iter().enumerate() {
                assert_abs_diff_eq!(value, f64::from(function == node), epsilon = 1e-11);
            }
        }
    }

    #[test]
    fn a_part_of_a_point_is_refused() {
        let error = Element::load("T3").unwrap().tabulator().tabulate(&[0.1, 0.2, 0.3]).unwrap_err();
        assert_eq!(error.message(), "3 coordinates are not a whole number of points with 2 each");
    }
}
