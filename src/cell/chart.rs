//! Local coordinates on an entity, each running from 0 to 1.

use super::entity::Entity;
use super::reference::{Cell, CellFamily};
use crate::algebra::{Number, Polynomial};

const UNIT_SQUARE: &[[i8; 3]] = &[[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]];

/// An affine map from the unit simplex or unit box onto an entity.
pub(crate) struct Chart {
    pub dimension: usize,
    /// The shape over which the local coordinates run.
    pub(super) family: CellFamily,
    /// Each coordinate of the cell, in the local ones.
    coordinates: Vec<Polynomial>,
}

impl Chart {
    pub fn of(cell: Cell, entity: Entity) -> Self {
        let corners: Vec<[i8; 3]> = cell.corners(entity).iter().map(|&vertex| cell.vertices()[vertex]).collect();
        Self::through(&corners, entity.dimension, cell.dimension())
    }

    /// The chart of the simplex or box of `dimension` with these corners, in a space of `axes` coordinates.
    ///
    /// `x = origin + sum of u[k] (end[k] - origin)`, where the local axis k runs from the first corner to `end[k]`.
    pub fn through(corners: &[[i8; 3]], dimension: usize, axes: usize) -> Self {
        let family = family_of_a_chart(dimension, corners.len());
        let origin = corners[0];
        let mut coordinates = Vec::with_capacity(axes);
        for (axis, &start) in origin.iter().enumerate().take(axes) {
            let mut coordinate = Polynomial::constant(Number::int(start.into()));
            for (local_axis, &end) in axis_ends(family).iter().enumerate().take(dimension) {
                let rise = corners[end][axis] - start;
                coordinate.add_scaled(&Number::int(rise.into()), &Polynomial::variable(local_axis));
            }
            coordinates.push(coordinate);
        }
        Self { dimension, family, coordinates }
    }

    /// The change of local coordinates when the vertices of a facet are taken in another order.
    pub fn reordering(order: &[usize], dimension: usize) -> Self {
        let local_vertices = match family_of_a_chart(dimension, order.len()) {
            CellFamily::Simplex => Cell::Tetrahedron.vertices(),
            CellFamily::Box => UNIT_SQUARE,
        };
        let corners: Vec<[i8; 3]> = order.iter().map(|&vertex| local_vertices[vertex]).collect();
        Self::through(&corners, dimension, dimension)
    }

    /// The names of the local coordinates in results.
    pub fn names(dimension: usize) -> &'static [&'static str] {
        if dimension == 1 { &["t"] } else { &["s", "t", "u"] }
    }

    /// A polynomial in the cell's coordinates, on the entity.
    pub fn trace(&self, polynomial: &Polynomial) -> Polynomial {
        polynomial.compose(&self.coordinates)
    }

    pub fn point(&self, local: &[Number]) -> Vec<Number> {
        self.coordinates.iter().map(|coordinate| coordinate.at(local).value()).collect()
    }
}

/// A vertex and an edge count as simplices, since a local coordinate runs over [0, 1].
fn family_of_a_chart(dimension: usize, corner_count: usize) -> CellFamily {
    if corner_count == dimension + 1 { CellFamily::Simplex } else { CellFamily::Box }
}

/// Which of an entity's corners end the local axes that start at its first.
fn axis_ends(family: CellFamily) -> [usize; 3] {
    match family {
        CellFamily::Simplex => [1, 2, 3],
        CellFamily::Box => [1, 3, 4],
    }
}
