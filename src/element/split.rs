//! The pieces of a split reference cell. Each is an affine image of a reference cell itself.

use super::notation::{AffineMap, AuthorsCell};
use crate::algebra::{Number, Polynomial};
use crate::base::choices::named_variants;
use crate::cell::{Cell, Point};
use std::collections::BTreeMap;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Split {
    /// A triangle on each edge, with its apex at the centre.
    Centroid,
    /// Cells of half the size.
    Midpoints,
}

named_variants!(Split, "split", { Centroid => "centroid", Midpoints => "midpoints" });

pub(crate) struct Piece {
    pub shape: Cell,
    /// In the coordinates of the whole cell, anticlockwise.
    pub vertices: Vec<Vec<Number>>,
    /// Its measure over that of the whole cell.
    pub share: Number,
    placement: AuthorsCell,
    /// From the reference cell of its shape into the whole cell, and back.
    pub to_cell: AffineMap,
    pub from_cell: AffineMap,
}

type Vertices = Vec<Vec<Number>>;

impl Split {
    /// An interval is halved either way. A solid has no pieces.
    pub fn pieces(self, cell: Cell) -> &'static [Piece] {
        static PIECES: LazyLock<BTreeMap<(Split, Cell), Vec<Piece>>> = LazyLock::new(|| {
            let cases = Split::ALL.iter().flat_map(|&split| Cell::ALL.iter().map(move |&cell| (split, cell)));
            cases.map(|(split, cell)| ((split, cell), split.cut(cell))).collect()
        });
        &PIECES[&(self, cell)]
    }

    /// The number of equal parts into which an edge of a plane cell falls.
    pub fn parts_of_an_edge(self) -> usize {
        match self {
            Self::Centroid => 1,
            Self::Midpoints => 2,
        }
    }

    /// The piece that holds a point. For one between two pieces it is either.
    pub fn piece_at(self, cell: Cell, point: Point) -> usize {
        let pieces = self.pieces(cell);
        let excess = |index: usize| pieces[index].shape.excess(pieces[index].from_cell.at(point));
        (0..pieces.len()).min_by(|&a, &b| excess(a).total_cmp(&excess(b))).unwrap_or(0)
    }

    fn cut(self, cell: Cell) -> Vec<Piece> {
        let count = cell.vertex_count();
        let vertex = |index: usize| cell.exact_vertex(index % count);
        let middle = |edge: usize| midpoint(&vertex(edge), &vertex(edge + 1));
        let centre = || cell.exact_centre();
        let all_vertices: Vec<Vertices> = match (cell, self) {
            (Cell::Tetrahedron | Cell::Hexahedron, _) => Vec::new(),
            (Cell::Interval, _) => vec![vec![vertex(0), centre()], vec![centre(), vertex(1)]],
            (_, Self::Centroid) => (0..count).map(|edge| vec![vertex(edge), vertex(edge + 1), centre()]).collect(),
            (Cell::Triangle, Self::Midpoints) => {
                let corners = (0..count).map(|corner| vec![vertex(corner), middle(corner), middle(corner + 2)]);
                corners.chain([vec![middle(0), middle(1), middle(2)]]).collect()
            }
            (Cell::Quadrilateral, Self::Midpoints) => {
                (0..count).map(|corner| vec![vertex(corner), middle(corner), centre(), middle(corner + 3)]).collect()
            }
        };
        // All pieces of each of these splits are of one size.
        let share = Number::ratio(1, all_vertices.len().max(1) as i64);
        all_vertices.into_iter().filter_map(|vertices| Piece::new(cell, vertices, share.clone())).collect()
    }
}

impl Piece {
    fn new(cell: Cell, vertices: Vertices, share: Number) -> Option<Self> {
        let shape = Cell::with_vertices(cell.dimension(), vertices.len())?;
        let placement = AuthorsCell::through(shape, &vertices)?;
        let to_cell = AffineMap::new(&placement.coordinates);
        let from_cell = AffineMap::new(&placement.our_coordinates);
        Some(Self { shape, vertices, share, placement, to_cell, from_cell })
    }

    /// With its boundary.
    pub fn holds(&self, point: &[Number]) -> bool {
        self.shape.locate(&self.placement.our_point(point)).is_some()
    }

    /// The mean over the piece of a polynomial in the whole cell's coordinates.
    pub fn mean(&self, polynomial: &Polynomial) -> Polynomial {
        self.shape.mean(&polynomial.compose(&self.placement.coordinates))
    }
}

fn midpoint(start: &[Number], end: &[Number]) -> Vec<Number> {
    start.iter().zip(end).map(|(a, b)| &(a + b) * &Number::ratio(1, 2)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pieces_fill_the_cell() {
        let xi = Polynomial::variable(0);
        let polynomial = &(&xi + &Polynomial::one()).pow(3) + &xi.pow(4);
        for &split in Split::ALL {
            for cell in [Cell::Interval, Cell::Triangle, Cell::Quadrilateral] {
                let parts = split.pieces(cell).iter().map(|piece| piece.mean(&polynomial).scaled(&piece.share));
                assert_eq!(parts.sum::<Polynomial>(), cell.mean(&polynomial), "{split} {cell}");
            }
        }
    }
}
