//! Lagrange elements on evenly spaced nodes, and the elements that describe the shape of a cell.

use super::definition::Functions;
use super::notation::Notation;
use super::{Definition, Element, Unknown, space};
use crate::algebra::expand::degree_too_high;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Result, refuse};
use crate::base::limits;
use crate::cell::Cell;
use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

/// The evenly spaced nodes with their indices, in entity order.
fn lattice_nodes(cell: Cell, degree: u32) -> Vec<(Monomial, Unknown)> {
    let point =
        |indices: &Monomial| if degree == 0 { cell.exact_centre() } else { cell.lattice_point(indices, degree) };
    let mut nodes: Vec<_> =
        cell.monomials(degree).into_iter().filter_map(|i| Some((i, Unknown::node(cell, point(&i))?))).collect();
    nodes.sort_by_cached_key(|(indices, node)| (node.order(cell), indices.0[2], indices.0[1]));
    (1..).zip(&mut nodes).for_each(|(number, (_, node))| node.name = format!("{number}"));
    nodes
}

/// Each function is Silvester's product: for each side, the linear factors that vanish on the layers of nodes
/// between its own node and that side.
pub(crate) fn lagrange(cell: Cell, degree: u32) -> Result<Element> {
    if degree > limits::DEGREE {
        return Err(degree_too_high());
    }
    if cell.monomial_count(degree) > limits::ELEMENT_UNKNOWNS {
        refuse!(
            "degree {degree} on {} has {} unknowns, past the limit of 1,000",
            cell.with_article(),
            cell.monomial_count(degree)
        );
    }
    let (one, axes) = (Polynomial::one(), (0..cell.dimension()).map(Polynomial::variable));
    let (sides, width): (Vec<Polynomial>, i64) = match cell.is_unit_simplex() {
        true => (cell.vertex_functions(), 1),
        false => (axes.flat_map(|axis| [&one - &axis, &one + &axis]).collect(), 2),
    };
    let layers = |side: &Polynomial| {
        let factor = |layer: u32| {
            &side.scaled(&Number::int(degree.into())) - &Polynomial::constant(Number::int(width * i64::from(layer)))
        };
        (0..degree).fold(vec![one.clone()], |mut products, layer| {
            products.push(&products[layer as usize] * &factor(layer));
            products
        })
    };
    let products: Vec<Vec<Polynomial>> = sides.iter().map(layers).collect();
    let function = |indices: &Monomial| {
        let along = indices.0[..cell.dimension()].iter().map(|&index| u32::from(index));
        let counts: Vec<u32> = match cell.is_unit_simplex() {
            true => [degree - indices.degree()].into_iter().chain(along).collect(),
            false => along.flat_map(|index| [degree - index, index]).collect(),
        };
        let product =
            counts.iter().zip(&products).fold(one.clone(), |product, (&count, side)| &product * &side[count as usize]);
        let at_node = counts.iter().fold(Number::one(), |value, &count| {
            &(&value * &Number::factorial(count)) * &Number::int(width).pow(count)
        });
        product.scaled(&at_node.inverse())
    };
    let (written, unknowns) =
        lattice_nodes(cell, degree).into_iter().map(|(indices, node)| (function(&indices), node)).unzip();
    let title = Some(format!("Lagrange {cell} of degree {degree}, on evenly spaced nodes"));
    Element::new(Definition {
        title,
        unknowns,
        functions: Functions::Derived(written),
        ..Definition::new(format!("lagrange-{cell}-{degree}"), cell)
    })
}

const HIGHEST_SHAPE_DEGREE: u32 = 5;

/// The element whose nodes, in entity order, give the shape of a cell: Lagrange, or serendipity with edge nodes only.
pub(crate) fn shape(cell: Cell, node_count: usize) -> Result<Element> {
    static SHAPES: LazyLock<Mutex<HashMap<(Cell, usize), Element>>> = LazyLock::new(Mutex::default);
    let shapes = || SHAPES.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = shapes().get(&(cell, node_count)) {
        return Ok(known.clone());
    }
    let full = (1..=HIGHEST_SHAPE_DEGREE).map(|degree| (cell.monomial_count(degree), degree, false));
    let on_edges =
        |degree: u32| (cell.vertex_count() + cell.entity_vertices(1).len() * (degree as usize - 1), degree, true);
    let mut kinds: Vec<_> = full.chain((2..=3).filter(|_| !cell.is_simplex()).map(on_edges)).collect();
    let element = match kinds.iter().find(|(count, ..)| *count == node_count) {
        Some(&(_, degree, false)) => lagrange(cell, degree)?,
        Some(&(_, degree, true)) => {
            let unknowns: Vec<Unknown> =
                lattice_nodes(cell, degree).into_iter().map(|(_, node)| node).take(node_count).collect();
            let notation = Notation::ours(cell);
            let members = space::named(&notation, &format!("S{degree}"))?.unwrap_or_default();
            Element::new(Definition {
                unknowns,
                functions: Functions::DualIn { members, place: None },
                ..Definition::new(format!("serendipity-{cell}-{degree}"), cell)
            })?
        }
        None => {
            kinds.sort();
            let counts = crate::base::phrases::join(kinds.iter().map(|(count, ..)| count), ", ");
            refuse!("{node_count} points do not describe {}: it takes one of {counts}", cell.with_article());
        }
    };
    Ok(shapes().entry((cell, node_count)).or_insert(element).clone())
}
