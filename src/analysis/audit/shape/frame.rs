//! The reference cells in which routines are written.

use super::points::distance;
use super::recognition::simple_number;
use crate::algebra::{Number, Polynomial};
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::join;
use crate::base::thresholds::ROUTINE_VERTEX_SLACK;
use crate::cell::{Cell, to_point};
use crate::element::notation::{AuthorsCell, Notation};
use crate::element::placed::read_points;

const EQUILATERAL_TRIANGLES: [&str; 3] =
    ["-1,0 1,0 0,sqrt(3)", "-1,-1/sqrt(3) 1,-1/sqrt(3) 0,2/sqrt(3)", "0,0 1,0 1/2,sqrt(3)/2"];

/// The cell over [0, 1], then that over [-1, 1], then any others. The first box lies inside the second.
pub(super) fn usual_cells(cell: Cell) -> Vec<Notation> {
    let from_low_to_one = |low: i64| {
        let coordinate = |&ours: &i8| Number::int(if ours == 1 { 1 } else { low });
        let vertex = |ours: &[i8; 3]| ours[..cell.dimension()].iter().map(coordinate).collect();
        with_vertices(cell, &cell.vertices().iter().map(vertex).collect::<Vec<_>>())
    };
    let mut cells: Vec<Notation> = [0, -1].into_iter().filter_map(from_low_to_one).collect();
    if cell == Cell::Triangle {
        cells.extend(EQUILATERAL_TRIANGLES.iter().filter_map(|vertices| given_cell(cell, vertices).ok()));
    }
    cells
}

/// From vertices such as `0,0 1,0 1,1`. Those of a box go round it, or are listed with x fastest.
pub(super) fn given_cell(cell: Cell, text: &str) -> Result<Notation> {
    let mut vertices = read_points(text)?;
    if cell == Cell::Interval && vertices.len() == 1 {
        vertices = vertices[0].iter().map(|end| vec![end.clone()]).collect();
    }
    admit_vertices(cell, &vertices)?;
    for coordinate in vertices.iter_mut().flatten().filter(|coordinate| coordinate.trusted_digits().is_some()) {
        let value = coordinate.to_f64();
        let last_places = 4.0 * f64::EPSILON * value.abs();
        *coordinate = simple_number(value, last_places).unwrap_or_else(|| coordinate.taken_as_exact());
    }
    let mut going_round = vertices.clone();
    if !cell.is_simplex() {
        going_round.chunks_exact_mut(4).for_each(|face| face.swap(2, 3));
    }
    match with_vertices(cell, &vertices).or_else(|| with_vertices(cell, &going_round)) {
        Some(notation) => Ok(notation),
        None => refuse!("the vertices are flat, or no affine image of the reference {cell}"),
    }
}

fn admit_vertices(cell: Cell, vertices: &[Vec<Number>]) -> Result<()> {
    let count = cell.vertex_count();
    let dimension = cell.dimension();
    if vertices.len() != count || vertices.iter().any(|vertex| vertex.len() != dimension) {
        let example = join(cell.vertices().iter().map(|vertex| join(&vertex[..dimension], ",")), " ");
        let error = Error::new(format!("{} has {count} vertices, each of dimension {dimension}", cell.with_article()));
        return Err(error.hint(format!("write them as in \"{example}\"")));
    }
    let is_in_range = |x: &Number| x.is_zero() || (1e-50..1e50).contains(&x.to_f64().abs());
    if !vertices.iter().flatten().all(is_in_range) {
        refuse!("a coordinate of a vertex is not between 1e-50 and 1e50 in size");
    }
    Ok(())
}

/// `None` unless the vertices, in our order, are an affine image of ours.
pub(super) fn with_vertices(cell: Cell, vertices: &[Vec<Number>]) -> Option<Notation> {
    let ours = Notation::ours(cell);
    if vertices == ours.vertices() {
        return Some(ours);
    }
    let theirs = AuthorsCell::through(cell, vertices)?;
    let miss = |index: usize| distance(to_point(&theirs.our_point(&vertices[index])), cell.vertex(index));
    let is_affine = (0..vertices.len()).all(|index| miss(index) <= ROUTINE_VERTEX_SLACK);
    is_affine.then_some(Notation { authors_cell: Some(theirs), ..ours })
}

/// `d xi_j / d x` for each of our coordinates, and one axis x of the author's.
pub(super) fn our_slopes(notation: &Notation, axis: usize) -> [f64; 3] {
    std::array::from_fn(|j| notation.derivative(&Polynomial::variable(j), axis).value().to_f64())
}
