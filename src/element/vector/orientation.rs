//! The order in which a cell takes the vertices of its edges and faces.

use crate::algebra::Number;
use crate::cell::{Cell, Chart, Entity};
use std::collections::BTreeMap;

/// By default each entity has the order of the reference cell, in which every normal points outward.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Orientation {
    reordered: BTreeMap<Entity, Vec<usize>>,
}

impl Orientation {
    /// The one on which all cells of a mesh agree, from the mesh's number of each vertex of the cell.
    pub fn by_numbers(cell: Cell, numbers: &[u32]) -> Self {
        let mut orientation = Self::default();
        for entity in (1..cell.dimension()).flat_map(|dimension| cell.entities(dimension)) {
            orientation.set(OrientedEntity::by_numbers(cell, entity, numbers));
        }
        orientation
    }

    pub fn set(&mut self, oriented: OrientedEntity) {
        if oriented.is_reordered() {
            self.reordered.insert(oriented.entity, oriented.corners);
        } else {
            self.reordered.remove(&oriented.entity);
        }
    }

    pub fn reorders(&self, entity: Entity) -> bool {
        self.reordered.contains_key(&entity)
    }

    pub fn of(&self, cell: Cell, entity: Entity) -> OrientedEntity {
        match self.reordered.get(&entity) {
            Some(corners) => OrientedEntity { cell, entity, corners: corners.clone() },
            None => OrientedEntity::as_on_the_reference_cell(cell, entity),
        }
    }
}

/// An entity with its corners in some order, which gives it coordinates, tangents and a normal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct OrientedEntity {
    pub cell: Cell,
    pub entity: Entity,
    /// Vertices of the cell. Those of a quadrilateral go round it.
    pub corners: Vec<usize>,
}

impl OrientedEntity {
    pub fn as_on_the_reference_cell(cell: Cell, entity: Entity) -> Self {
        Self { cell, entity, corners: cell.corners(entity).to_vec() }
    }

    /// Each order that a symmetry of the entity gives, that of the reference cell first.
    pub fn in_every_order(cell: Cell, entity: Entity) -> Vec<Self> {
        let own = cell.corners(entity);
        let Some(shape) = cell.shape_of(entity) else { return vec![Self::as_on_the_reference_cell(cell, entity)] };
        let mut orders = Vec::new();
        for symmetry in shape.symmetries() {
            let corners = symmetry.vertices.iter().map(|&position| own[position]).collect();
            orders.push(Self { cell, entity, corners });
        }
        orders
    }

    /// It starts at the corner of the lowest number, and goes on to the lower of that corner's neighbours.
    pub fn by_numbers(cell: Cell, entity: Entity, numbers: &[u32]) -> Self {
        let mut corners = cell.corners(entity).to_vec();
        let lowest = (0..corners.len()).min_by_key(|&position| numbers[corners[position]]).unwrap_or(0);
        corners.rotate_left(lowest);
        if corners.len() > 2 && numbers[corners[corners.len() - 1]] < numbers[corners[1]] {
            corners[1..].reverse();
        }
        Self { cell, entity, corners }
    }

    pub fn is_reordered(&self) -> bool {
        self.corners != self.cell.corners(self.entity)
    }

    /// Its coordinates, which start at the first corner.
    pub fn chart(&self) -> Chart {
        let corners: Vec<[i8; 3]> = self.corners.iter().map(|&vertex| self.cell.vertices()[vertex]).collect();
        Chart::through(&corners, self.entity.dimension, self.cell.dimension())
    }

    /// `dxi/du`, along one coordinate of the chart.
    pub fn tangent(&self, local_axis: usize) -> Vec<Number> {
        let chart = self.chart();
        let mut local = vec![Number::zero(); self.entity.dimension];
        let start = chart.point(&local);
        local[local_axis] = Number::one();
        chart.point(&local).iter().zip(&start).map(|(end, start)| end - start).collect()
    }

    /// The normal of a facet on the reference cell, as long as the facet is large.
    ///
    /// It is to the right of an edge, and the corners of a face run anticlockwise about it.
    pub fn normal(&self) -> Vec<Number> {
        let first = self.tangent(0);
        if self.entity.dimension == 1 {
            return vec![first[1].clone(), -&first[0]];
        }
        let second = self.tangent(1);
        let share_of_the_parallelogram = if self.corners.len() == 3 { Number::ratio(1, 2) } else { Number::one() };
        let cross = |a: usize, b: usize| &(&first[a] * &second[b]) - &(&first[b] * &second[a]);
        [cross(1, 2), cross(2, 0), cross(0, 1)].iter().map(|step| step * &share_of_the_parallelogram).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::linear::dot;

    #[test]
    fn the_normals_of_the_reference_cell_point_outward_and_measure_their_facets() {
        // By Gauss's theorem the flux of the position is the dimension times the measure.
        for cell in [Cell::Triangle, Cell::Quadrilateral, Cell::Tetrahedron, Cell::Hexahedron] {
            let flux_through = |facet: Entity| {
                let normal = OrientedEntity::as_on_the_reference_cell(cell, facet).normal();
                dot(&normal, &cell.exact_vertex(cell.corners(facet)[0]))
            };
            let flux: Number = cell.facets().map(flux_through).sum();
            assert_eq!(flux, &cell.measure() * &Number::int(cell.dimension() as i64), "{cell}");
        }
    }

    #[test]
    fn a_face_starts_at_its_lowest_number_and_turns_to_the_lower_neighbour() {
        let top = Entity { dimension: 2, index: 5 };
        let numbers = [0, 1, 2, 3, 40, 60, 10, 70];
        assert_eq!(OrientedEntity::by_numbers(Cell::Hexahedron, top, &numbers).corners, [6, 5, 4, 7]);
        assert_eq!(OrientedEntity::in_every_order(Cell::Hexahedron, top).len(), 8);
    }
}
