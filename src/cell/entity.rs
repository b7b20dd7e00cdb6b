//! The vertices, edges, faces and interior of each cell.

use super::Cell;
use crate::algebra::Number;
use crate::base::phrases::join;

/// A part of a cell. Entities sort from the vertices inward.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Entity {
    pub dimension: usize,
    pub index: usize,
}

type Entities = &'static [&'static [usize]];

const VERTICES: Entities = &[&[0], &[1], &[2], &[3], &[4], &[5], &[6], &[7]];
const TETRAHEDRON_EDGES: Entities = &[&[0, 1], &[1, 2], &[2, 0], &[0, 3], &[1, 3], &[2, 3]];
#[rustfmt::skip]
const HEXAHEDRON_EDGES: Entities =
    &[&[0, 1], &[1, 2], &[2, 3], &[3, 0], &[4, 5], &[5, 6], &[6, 7], &[7, 4], &[0, 4], &[1, 5], &[2, 6], &[3, 7]];

impl Cell {
    /// The vertices of each entity of one dimension. Faces run anticlockwise, seen from outside.
    pub(crate) fn entity_vertices(self, dimension: usize) -> Entities {
        match (self, dimension) {
            (_, 0) => &VERTICES[..self.vertex_count()],
            (Self::Interval, 1) => &[&[0, 1]],
            (Self::Triangle, 1) => &TETRAHEDRON_EDGES[..3],
            (Self::Triangle, 2) => &[&[0, 1, 2]],
            (Self::Quadrilateral, 1) => &HEXAHEDRON_EDGES[..4],
            (Self::Quadrilateral, 2) | (Self::Tetrahedron, 3) => &[&[0, 1, 2, 3]],
            (Self::Tetrahedron, 1) => TETRAHEDRON_EDGES,
            (Self::Tetrahedron, 2) => &[&[0, 1, 3], &[1, 2, 3], &[2, 0, 3], &[0, 2, 1]],
            (Self::Hexahedron, 1) => HEXAHEDRON_EDGES,
            (Self::Hexahedron, 2) => {
                &[&[0, 4, 7, 3], &[1, 2, 6, 5], &[0, 1, 5, 4], &[3, 7, 6, 2], &[0, 3, 2, 1], &[4, 5, 6, 7]]
            }
            (Self::Hexahedron, 3) => &[&[0, 1, 2, 3, 4, 5, 6, 7]],
            _ => &[],
        }
    }

    pub(crate) fn entities(self, dimension: usize) -> impl Iterator<Item = Entity> + Clone {
        (0..self.entity_vertices(dimension).len()).map(move |index| Entity { dimension, index })
    }

    /// The entities across which cells meet.
    pub(crate) fn facets(self) -> impl Iterator<Item = Entity> + Clone {
        self.entities(self.dimension() - 1)
    }

    pub(crate) fn interior(self) -> Entity {
        Entity { dimension: self.dimension(), index: 0 }
    }

    pub(crate) fn corners(self, entity: Entity) -> &'static [usize] {
        self.entity_vertices(entity.dimension)[entity.index]
    }

    /// The cell of which an entity is a copy; `None` for a vertex.
    pub(crate) fn shape_of(self, entity: Entity) -> Option<Self> {
        Self::with_vertices(entity.dimension, self.corners(entity).len())
    }

    /// The entity with exactly these vertices, in any order.
    pub(crate) fn entity_with(self, vertices: &[usize]) -> Option<Entity> {
        let matches = |corners: &[usize]| {
            corners.len() == vertices.len() && corners.iter().all(|corner| vertices.contains(corner))
        };
        (0..=self.dimension())
            .flat_map(|dimension| self.entities(dimension))
            .find(|&entity| matches(self.corners(entity)))
    }

    /// Whether `part` lies in the closure of `whole`.
    pub(crate) fn touches(self, whole: Entity, part: Entity) -> bool {
        self.corners(part).iter().all(|corner| self.corners(whole).contains(corner))
    }

    /// The entity in whose interior a point lies; `None` outside the cell.
    pub(crate) fn locate(self, point: &[Number]) -> Option<Entity> {
        let weights = self.vertex_weights(point);
        let support: Vec<usize> = (0..weights.len()).filter(|&vertex| !weights[vertex].is_zero()).collect();
        if weights.iter().any(|weight| weight.sign().is_lt()) { None } else { self.entity_with(&support) }
    }

    /// Such as `1-2`.
    pub(crate) fn label(self, entity: Entity) -> String {
        join(self.corners(entity).iter().map(|vertex| vertex + 1), "-")
    }

    pub(crate) fn noun(self, dimension: usize) -> &'static str {
        if dimension == self.dimension() { "interior" } else { ["vertex", "edge", "face"][dimension] }
    }

    /// Such as `edge 1-2`.
    pub(crate) fn describe(self, entity: Entity) -> String {
        let noun = self.noun(entity.dimension);
        if entity == self.interior() { noun.to_owned() } else { format!("{noun} {}", self.label(entity)) }
    }
}
