//! The element that gives a cell its shape, known by the number of the cell's nodes.

use super::closed_form::{lagrange, lattice_nodes};
use crate::base::error::{Result, refuse};
use crate::base::phrases::join;
use crate::cell::Cell;
use crate::element::definition::Functions;
use crate::element::notation::Notation;
use crate::element::{Definition, Element, space};
use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

const LAGRANGE_DEGREES: RangeInclusive<u32> = 1..=5;

/// From degree 4 on, a serendipity element needs more than nodes on its edges.
const SERENDIPITY_DEGREES: RangeInclusive<u32> = 2..=3;

/// The element whose nodes, in entity order, give the shape of a cell: Lagrange, or serendipity with edge nodes only.
/// Each is built once.
pub(crate) fn shape(cell: Cell, node_count: usize) -> Result<Element> {
    if let Some(known) = built_shapes().get(&(cell, node_count)) {
        return Ok(known.clone());
    }
    let element = match Shape::with_nodes(cell, node_count)? {
        Shape::Lagrange { degree } => lagrange(cell, degree)?,
        Shape::Serendipity { degree } => serendipity(cell, degree, node_count)?,
    };
    // If another thread was quicker, its element is the one that all share.
    Ok(built_shapes().entry((cell, node_count)).or_insert(element).clone())
}

/// The shapes so far, by their cell and their number of nodes.
fn built_shapes() -> MutexGuard<'static, HashMap<(Cell, usize), Element>> {
    static SHAPES: LazyLock<Mutex<HashMap<(Cell, usize), Element>>> = LazyLock::new(Mutex::default);
    SHAPES.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(Clone, Copy)]
enum Shape {
    Lagrange { degree: u32 },
    Serendipity { degree: u32 },
}

impl Shape {
    fn with_nodes(cell: Cell, node_count: usize) -> Result<Self> {
        let mut shapes: Vec<Self> = LAGRANGE_DEGREES.map(|degree| Self::Lagrange { degree }).collect();
        if !cell.is_simplex() {
            shapes.extend(SERENDIPITY_DEGREES.map(|degree| Self::Serendipity { degree }));
        }
        if let Some(&shape) = shapes.iter().find(|shape| shape.node_count(cell) == node_count) {
            return Ok(shape);
        }
        let mut counts: Vec<usize> = shapes.iter().map(|shape| shape.node_count(cell)).collect();
        counts.sort_unstable();
        refuse!("{node_count} points do not describe {}: it takes one of {}", cell.with_article(), join(counts, ", "))
    }

    fn node_count(self, cell: Cell) -> usize {
        match self {
            Self::Lagrange { degree } => cell.monomial_count(degree),
            Self::Serendipity { degree } => {
                let edge_count = cell.entity_vertices(1).len();
                cell.vertex_count() + edge_count * (degree as usize - 1)
            }
        }
    }
}

/// In entity order the nodes of the vertices and the edges come first, so it takes the first of the Lagrange nodes.
fn serendipity(cell: Cell, degree: u32, node_count: usize) -> Result<Element> {
    let unknowns = lattice_nodes(cell, degree).into_iter().take(node_count).map(|node| node.unknown).collect();
    let members = space::named(&Notation::ours(cell), &format!("S{degree}"))?.unwrap_or_default();
    Element::new(Definition {
        unknowns,
        functions: Functions::DualIn { members, place: None },
        ..Definition::new(format!("serendipity-{cell}-{degree}"), cell)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Number;

    #[test]
    fn eight_nodes_give_the_serendipity_square_with_its_negative_corner_loads() {
        let loads = shape(Cell::Quadrilateral, 8).unwrap().exact_basis().loads();
        assert_eq!(loads, [-1, -1, -1, -1, 4, 4, 4, 4].map(|twelfths| Number::ratio(twelfths, 12)));
    }

    #[test]
    fn another_number_of_nodes_is_refused_with_those_that_fit() {
        let error = shape(Cell::Quadrilateral, 5).unwrap_err();
        assert_eq!(
            error.message(),
            "5 points do not describe a quadrilateral: it takes one of 4, 8, 9, 12, 16, 25, 36"
        );
    }
}
