//! The families of meshes on which a pair is tested.

use super::pair::Pair;
use crate::analysis::converge::ConvergenceMesh;
use crate::base::choices::named_variants;
use crate::base::error::{Result, refuse};
use crate::cell::{Cell, Point};
use crate::element::lagrange::lagrange;
use crate::fem::cell_coordinates::centroid;
use crate::mesh::{Lists, Mesh};

/// A family of meshes of the unit square or cube. It parses from, and displays as, its lower-case name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum InfSupMesh {
    /// Equal boxes. A square is cut into triangles from lower left to upper right, and a cube into six tetrahedra.
    #[default]
    Regular,
    /// The interior nodes are moved, by as much of a cell at every level.
    Distorted,
    /// Each square is cut in four by its diagonals. For triangles only.
    Crisscross,
    /// The diagonals alternate like a chessboard. For triangles only.
    Alternating,
    /// Congruent trapezoids, which triangles halve. For plane cells, and an even number of them to a side.
    Trapezoid,
    /// Each regular triangle is cut in three at its centroid, and each tetrahedron in four.
    Alfeld,
}

named_variants!(InfSupMesh, "mesh", {
    Regular => "regular" | "diagonal", Distorted => "distorted", Crisscross => "crisscross" | "criss-cross",
    Alternating => "alternating", Trapezoid => "trapezoid", Alfeld => "alfeld",
});

impl InfSupMesh {
    /// Refuses elements and levels for which the family has no mesh.
    pub(super) fn admit(self, pair: &Pair, levels: &[usize]) -> Result<()> {
        if self == Self::Alfeld && !pair.cell().is_simplex() {
            let cell = pair.cell().with_article();
            refuse!("the mesh `{self}` is for triangles and tetrahedra only, and the pair is for {cell}");
        }
        self.grid().admit(&pair.scalar_elements(), levels)
    }

    /// With `n` boxes to a side.
    pub(super) fn build(self, cell: Cell, n: usize) -> Result<Mesh> {
        let mesh = self.grid().boxes(cell.dimension(), n).into_mesh(&[lagrange(cell, 1)?])?.mesh;
        Ok(if self == Self::Alfeld { cut_at_the_centroids(mesh) } else { mesh })
    }

    pub(super) fn is_affine_for(self, cell: Cell) -> bool {
        cell.is_simplex() || !self.distorts_the_regular_one()
    }

    /// It has the cells of the regular family, and only their nodes are moved.
    pub(super) fn distorts_the_regular_one(self) -> bool {
        matches!(self, Self::Distorted | Self::Trapezoid)
    }

    pub(super) fn cells_in_a_box(self, cell: Cell) -> usize {
        let of_the_grid = match cell {
            Cell::Triangle if self == Self::Crisscross => 4,
            Cell::Triangle => 2,
            Cell::Tetrahedron => 6,
            _ => 1,
        };
        if self == Self::Alfeld { of_the_grid * cell.vertex_count() } else { of_the_grid }
    }

    fn grid(self) -> ConvergenceMesh {
        match self {
            Self::Regular | Self::Alfeld => ConvergenceMesh::Regular,
            Self::Distorted => ConvergenceMesh::Distorted,
            Self::Crisscross => ConvergenceMesh::Crisscross,
            Self::Alternating => ConvergenceMesh::Alternating,
            Self::Trapezoid => ConvergenceMesh::Trapezoid,
        }
    }
}

/// The centroid of a simplex takes the place of each vertex in turn, which keeps the orientation.
fn cut_at_the_centroids(whole: Mesh) -> Mesh {
    let mut nodes = whole.nodes.clone();
    let mut cells = Lists::default();
    for cell in 0..whole.cell_count() {
        let centre = nodes.len() as u32;
        nodes.push(centroid(&whole.points(cell).collect::<Vec<Point>>()).into());
        let vertices = whole.vertices(cell);
        for &replaced in vertices {
            cells.push(vertices.iter().map(|&vertex| if vertex == replaced { centre } else { vertex }));
        }
    }
    Mesh { nodes, shape_of: vec![whole.shape_of[0]; cells.len()], cells, ..whole }
}
