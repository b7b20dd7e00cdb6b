//! The parts of the boundary on which equations such as `x = 0 and y = 0` hold.

use crate::algebra::formula::{Formula, FormulaReader};
use crate::base::error::{Error, Result};
use crate::base::source::Snippet;
use crate::base::thresholds::BOUNDARY_EQUATION_SLACK;
use crate::cell::Point;
use crate::mesh::topology::Side;
use crate::mesh::{Mesh, bounds};
use nalgebra::Vector3;

/// The points where `left = right`. The equation may also be written with `==`.
struct LevelSet {
    left: Formula,
    right: Formula,
}

impl LevelSet {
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

/// One equation, or several that are joined by `and`.
pub(super) struct Equations(Vec<LevelSet>);

impl Equations {
    pub fn parse(text: Snippet<'_>, reader: &FormulaReader) -> Result<Self> {
        let level_sets = text.text.split(" and ").map(|equation| LevelSet::parse(text.part(equation), reader));
        Ok(Self(level_sets.collect::<Result<_>>()?))
    }

    pub fn distance(&self, point: Point) -> f64 {
        self.0.iter().map(|level_set| level_set.distance(point)).sum()
    }

    pub fn are_several(&self) -> bool {
        self.0.len() > 1
    }

    /// Whether the left side of the first is the greater.
    pub fn is_above(&self, point: Point) -> bool {
        self.0[0].left.at(point) > self.0[0].right.at(point)
    }

    /// The facets on which all equations hold. Several equations may pick out edges or vertices instead.
    pub fn solutions(&self, mesh: &Mesh, boundary: &[Side]) -> Vec<Side> {
        // Each equation takes away at most one dimension, and the largest entities that fit are meant.
        let lowest_dimension = mesh.dimension().saturating_sub(self.0.len());
        for dimension in (lowest_dimension..mesh.dimension()).rev() {
            let parts = boundary.iter().flat_map(|&facet| parts_of(mesh, facet, dimension));
            let sides: Vec<Side> = parts.filter(|&side| lies_on(mesh, side, &|point| self.distance(point))).collect();
            if !sides.is_empty() {
                return sides;
            }
        }
        Vec::new()
    }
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
        // A vertex has no size, and takes that of its cell.
        0 => bounds(mesh.points(side.cell as usize)),
        _ => bounds(corners.clone()),
    };
    let slack = BOUNDARY_EQUATION_SLACK * (Vector3::from(high) - Vector3::from(low)).norm();
    corners.all(|corner| distance(corner) <= slack)
}
