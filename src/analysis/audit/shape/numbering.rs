//! The order of a routine's nodes, beside those of the mesh formats.

use super::points::distance;
use crate::algebra::Number;
use crate::cell::{Cell, Entity, Point, Symmetry, to_point};
use crate::element::notation::Notation;
use crate::mesh::node_orders;

/// The formats whose order a routine has, or nearly has.
#[derive(Clone, Debug)]
pub(crate) struct Numbering {
    pub formats: Vec<&'static str>,
    /// Where the formats' vertices then lie in the routine's cell; `None` if they lie as its own are listed.
    pub vertices: Option<Vec<Vec<Number>>>,
    /// Whether they go round in the other sense, so that the formats' cells would have negative Jacobians.
    pub is_mirrored: bool,
    /// Two functions that must be exchanged first.
    pub exchange: Option<[usize; 2]>,
}

impl Numbering {
    /// Whether the routine can be used with the formats' meshes as it is.
    pub fn is_exact(&self) -> bool {
        !self.is_mirrored && self.exchange.is_none()
    }
}

/// A cell may be turned. Failing that it may be mirrored, and failing that two nodes may be exchanged.
pub(super) fn numbering(notation: &Notation, nodes: &[Vec<Number>]) -> Option<Numbering> {
    let cell = notation.cell;
    let formats = node_orders(cell, nodes.len());
    let mut found: Vec<Numbering> = Vec::new();
    for (index, symmetry) in cell.symmetries().iter().enumerate() {
        let vertices =
            (index > 0).then(|| symmetry.vertices.iter().map(|&v| notation.point(&cell.exact_vertex(v))).collect());
        let is_mirrored = symmetry.is_rotation == notation.is_mirrored();
        let first_of_this_symmetry = found.len();
        for (name, places) in &formats {
            let exchange = match misplaced_nodes(cell, nodes, places, symmetry).as_deref() {
                Some([]) => None,
                Some(&[a, b]) if !is_mirrored => Some([a, b]),
                _ => continue,
            };
            match found[first_of_this_symmetry..].iter_mut().find(|other| other.exchange == exchange) {
                Some(other) => other.formats.push(name),
                None => {
                    found.push(Numbering { formats: vec![name], vertices: vertices.clone(), is_mirrored, exchange })
                }
            }
        }
    }
    found.into_iter().min_by_key(|numbering| (numbering.exchange.is_some(), numbering.is_mirrored))
}

/// The nodes that are not where a format has them; `None` unless they are the format's nodes in some order.
///
/// A node stands for the format's nearest one on its own entity, so the nodes need not be evenly spaced.
fn misplaced_nodes(cell: Cell, nodes: &[Vec<Number>], places: &[Point], symmetry: &Symmetry) -> Option<Vec<usize>> {
    let places: Vec<Point> = places.iter().map(|&place| symmetry.float_point(place)).collect();
    let mut is_taken = vec![false; places.len()];
    let mut misplaced = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        let point = to_point(node);
        let nearest =
            (0..places.len()).min_by(|&a, &b| distance(point, places[a]).total_cmp(&distance(point, places[b])))?;
        if is_taken[nearest] || facets_at(cell, point) != facets_at(cell, places[nearest]) {
            return None;
        }
        is_taken[nearest] = true;
        misplaced.extend((nearest != index).then_some(index));
    }
    Some(misplaced)
}

/// Those on which a point lies: there the functions of the facet's vertices sum to 1.
fn facets_at(cell: Cell, point: Point) -> Vec<Entity> {
    /// Nodes lie on a facet exactly, or far from it.
    const ON_IT: f64 = 1e-9;
    let exact: Vec<Number> = point[..cell.dimension()].iter().map(|&x| Number::from_f64(x)).collect();
    let weights: Vec<f64> = cell.vertex_weights(&exact).iter().map(Number::to_f64).collect();
    let share_of = |facet: Entity| cell.corners(facet).iter().map(|&vertex| weights[vertex]).sum::<f64>();
    cell.facets().filter(|&facet| share_of(facet) >= 1.0 - ON_IT).collect()
}
