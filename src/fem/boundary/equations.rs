//! The parts of the boundary on which equations such as `x = 0 and y = 0` hold.

use crate::algebra::formula::{Formula, FormulaReader};
use crate::base::error::{Error, Result};
use crate::base::source::Snippet;
use crate::cell::Point;
use crate::mesh::topology::Side;
use crate::mesh::{Mesh, bounds};
use nalgebra::Vector3;

/// A vertex may miss by this share of its side's size: more than a file's rounding, and far less than a neighbour does.
const SLACK: f64 = 1e-4;

struct Equation {
    left: Formula,
    right: Formula,
}

impl Equation {
    fn parse(text: Snippet<'_>, reader: &FormulaReader) -> Result<Self> {
        let Some((left, right)) = text.text.split_once('=') else {
            return Err(text.blame_all(Error::new("expected an equation")));
        };
        let right = right.strip_prefix('=').unwrap_or(right);
        Ok(Self { left: reader.formula(text.part(left))?, right: reader.formula(text.part(right))? })
    }

    /// To first order, the distance from where f = left - right vanishes is |f| / |grad f|.
    fn distance(&self, point: Point) -> f64 {
        let left = self.left.jet(point, 3);
        let right = self.right.jet(point, 3);
        if left.value == right.value {
            return 0.0;
        }
        let slope = (Vector3::from(left.gradient) - Vector3::from(right.gradient)).norm();
        if slope.is_finite() { (left.value - right.value).abs() / slope } else { f64::INFINITY }
    }
}

/// The facets on which all equations hold. Several equations may pick out edges or vertices instead.
pub(super) fn solutions(
    mesh: &Mesh,
    boundary: &[Side],
    text: Snippet<'_>,
    reader: &FormulaReader,
) -> Result<Vec<Side>> {
    let equations =
        text.text.split(" and ").map(|part| Equation::parse(text.part(part), reader)).collect::<Result<Vec<_>>>()?;
    let distance = |point: Point| equations.iter().map(|equation| equation.distance(point)).sum();
    for dimension in (0..mesh.dimension()).rev().take(equations.len()) {
        let parts = boundary.iter().flat_map(|&facet| parts_of(mesh, facet, dimension));
        let sides: Vec<Side> = parts.filter(|&side| lies_on(mesh, side, &distance)).collect();
        if !sides.is_empty() {
            return Ok(sides);
        }
    }
    Ok(Vec::new())
}

/// The entities of one dimension that lie on a facet.
fn parts_of(mesh: &Mesh, facet: Side, dimension: usize) -> impl Iterator<Item = Side> {
    let cell = mesh.reference_cell(facet.cell as usize);
    cell.entities(dimension)
        .filter(move |&part| cell.touches(facet.entity, part))
        .map(move |entity| Side { entity, ..facet })
}

/// Whether each vertex of an entity is within a small share of the entity's size of where `distance` is zero.
pub(super) fn lies_on(mesh: &Mesh, side: Side, distance: &dyn Fn(Point) -> f64) -> bool {
    let mut corners = mesh.corners(side).map(|vertex| mesh.nodes[vertex as usize]);
    let [low, high] = match side.entity.dimension {
        0 => bounds(mesh.points(side.cell as usize)),
        _ => bounds(corners.clone()),
    };
    let slack = SLACK * (Vector3::from(high) - Vector3::from(low)).norm();
    corners.all(|corner| distance(corner) <= slack)
}
