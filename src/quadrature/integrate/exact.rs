//! The exact integral of a polynomial over a straight simplex.
//!
//! The map `x(xi)` is affine, so `p(x(xi))` is a polynomial too, and the ratio of measures is a constant:
//!
//! ```text
//! integral of p = density * (integral of p(x(xi)) over the reference cell)
//! ```

use crate::algebra::linear::determinant;
use crate::algebra::{Number, Polynomial};
use crate::element::PlacedCell;
use crate::element::map::exact_map;

/// `None` on any other cell, or if the density is a root that cannot be held exactly.
pub(super) fn exact_integral(polynomial: &Polynomial, placed: &PlacedCell) -> Option<Number> {
    let cell = placed.shape.cell();
    let mut map = exact_map(&placed.shape, &placed.exact_nodes);
    let is_affine = map.iter().all(|coordinate| coordinate.degree() <= 1);
    if !cell.is_simplex() || !is_affine {
        return None;
    }
    let density = density(&map, cell.dimension())?;
    // The coordinates that the cell's space lacks are 0.
    map.resize(3, Polynomial::default());
    Some(&cell.integral(&polynomial.compose(&map)) * &density)
}

/// `|det J|` for a cell that fills its space, and `sqrt(det(J^T J))` for one that lies in a larger space.
fn density(map: &[Polynomial], dimension: usize) -> Option<Number> {
    let tangent = |axis: usize| map.iter().map(|coordinate| coordinate.derivative(axis)).collect();
    let tangents: Vec<Vec<Polynomial>> = (0..dimension).map(tangent).collect();
    if map.len() == dimension {
        return Some(determinant(&tangents).value().abs());
    }
    let metric_row = |a: &Vec<Polynomial>| tangents.iter().map(|b| dot(a, b)).collect();
    let metric: Vec<Vec<Polynomial>> = tangents.iter().map(metric_row).collect();
    determinant(&metric).value().sqrt().ok()
}

fn dot(a: &[Polynomial], b: &[Polynomial]) -> Polynomial {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cell::Cell;

    fn integral_of_x(cell: Cell, nodes: &str) -> Option<Number> {
        exact_integral(&Polynomial::variable(0), &PlacedCell::parse(cell, nodes).unwrap())
    }

    #[test]
    fn x_gives_the_measure_times_the_centroid() {
        assert_eq!(integral_of_x(Cell::Triangle, "0,0 3,0 0,4"), Some(Number::int(6)));
        assert_eq!(integral_of_x(Cell::Interval, "0,0 3,4"), Some(Number::ratio(15, 2)));
    }

    #[test]
    fn a_box_is_left_to_quadrature() {
        assert_eq!(integral_of_x(Cell::Quadrilateral, "0,0 1,0 1,1 0,1"), None);
    }
}
