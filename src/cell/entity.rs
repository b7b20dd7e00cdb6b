//! The vertices, edges, faces and interior of each cell.

use super::reference::Cell;
use crate::algebra::Number;
use crate::base::phrases::join;

/// A part of a cell. Entities sort from the vertices inward.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Entity {
    pub dimension: usize,
    pub index: usize,
}

/// The vertices of each entity of one dimension.
type Entities = &'static [&'static [usize]];

const VERTICES: Entities = &[&[0], &[1], &[2], &[3], &[4], &[5], &[6], &[7]];
const TRIANGLE_EDGES: Entities = &[&[0, 1], &[1, 2], &[2, 0]];
const QUADRILATERAL_EDGES: Entities = &[&[0, 1], &[1, 2], &[2, 3], &[3, 0]];
const TETRAHEDRON_EDGES: Entities = &[&[0, 1], &[1, 2], &[2, 0], &[0, 3], &[1, 3], &[2, 3]];
const TETRAHEDRON_FACES: Entities = &[&[0, 1, 3], &[1, 2, 3], &[2, 0, 3], &[0, 2, 1]];
/// Round the bottom, round the top, then upward.
const HEXAHEDRON_EDGES: Entities =
    &[&[0, 1], &[1, 2], &[2, 3], &[3, 0], &[4, 5], &[5, 6], &[6, 7], &[7, 4], &[0, 4], &[1, 5], &[2, 6], &[3, 7]];
/// At -1 and at 1 of each axis in turn.
const HEXAHEDRON_FACES: Entities =
    &[&[0, 4, 7, 3], &[1, 2, 6, 5], &[0, 1, 5, 4], &[3, 7, 6, 2], &[0, 3, 2, 1], &[4, 5, 6, 7]];

impl Cell {
    /// The vertices of each entity of one dimension. Faces run anticlockwise, seen from outside.
    pub(crate) fn entity_vertices(self, dimension: usize) -> Entities {
        if dimension == 0 {
            return &VERTICES[..self.vertex_count()];
        }
        let from_the_edges_up: &[Entities] = match self {
            Self::Interval => &[&[&[0, 1]]],
            Self::Triangle => &[TRIANGLE_EDGES, &[&[0, 1, 2]]],
            Self::Quadrilateral => &[QUADRILATERAL_EDGES, &[&[0, 1, 2, 3]]],
            Self::Tetrahedron => &[TETRAHEDRON_EDGES, TETRAHEDRON_FACES, &[&[0, 1, 2, 3]]],
            Self::Hexahedron => &[HEXAHEDRON_EDGES, HEXAHEDRON_FACES, &[&[0, 1, 2, 3, 4, 5, 6, 7]]],
        };
        from_the_edges_up.get(dimension - 1).copied().unwrap_or(&[])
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
        let mut all_entities = (0..=self.dimension()).flat_map(|dimension| self.entities(dimension));
        all_entities.find(|&entity| are_the_same_vertices(self.corners(entity), vertices))
    }

    /// Whether `part` lies in the closure of `whole`.
    pub(crate) fn touches(self, whole: Entity, part: Entity) -> bool {
        self.corners(part).iter().all(|corner| self.corners(whole).contains(corner))
    }

    /// The entity in whose interior a point lies; `None` outside the cell.
    ///
    /// There the functions of the entity's vertices are positive, and those of all other vertices are zero.
    pub(crate) fn locate(self, point: &[Number]) -> Option<Entity> {
        let weights = self.vertex_weights(point);
        if weights.iter().any(|weight| weight.sign().is_lt()) {
            return None;
        }
        let vertices: Vec<usize> = (0..weights.len()).filter(|&vertex| !weights[vertex].is_zero()).collect();
        self.entity_with(&vertices)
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

pub(super) fn are_the_same_vertices(corners: &[usize], vertices: &[usize]) -> bool {
    corners.len() == vertices.len() && corners.iter().all(|corner| vertices.contains(corner))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::numbers;

    #[test]
    fn a_point_is_located_on_the_smallest_entity() {
        let place = |cell: Cell, point: &str| cell.locate(&numbers(point)).map(|entity| cell.describe(entity));
        assert_eq!(place(Cell::Triangle, "1/2, 1/2").unwrap(), "edge 2-3");
        assert_eq!(place(Cell::Hexahedron, "0, 1/3, 1").unwrap(), "face 5-6-7-8");
        assert_eq!(place(Cell::Quadrilateral, "1, -1").unwrap(), "vertex 2");
        assert_eq!(place(Cell::Triangle, "2/3, 2/3"), None);
    }
}
