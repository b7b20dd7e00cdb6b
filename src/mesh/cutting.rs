//! Cuts quadrilaterals into triangles and hexahedra into tetrahedra.

use crate::cell::{Cell, Point};
use nalgebra::Vector3;

/// Squared diagonals this close, relative to their size, are equal: round-off must not choose between them.
const EQUAL_DIAGONALS: f64 = 1e-9;

/// How quadrilaterals `abcd` become triangles. On a grid, `a` is at the lower left.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Cutting {
    /// Along the short diagonal, or along `ac` if they are equal.
    #[default]
    Short,
    /// Along `ac`.
    Rising,
    /// Along `ac` in the boxes of colour 0, and along `bd` in the others.
    Alternating,
    /// In four, at a new node in the centre.
    Crisscross,
}

impl Cutting {
    /// The triangles of one quadrilateral, in the same sense as it. A new node goes to the end of `nodes`.
    pub(super) fn triangles(self, nodes: &mut Vec<Point>, corners: &[u32], colour: u8) -> Vec<[u32; 3]> {
        let [a, b, c, d] = std::array::from_fn(|corner| corners[corner]);
        match self {
            Self::Short => two_triangles(nodes, corners).to_vec(),
            Self::Alternating if colour == 1 => vec![[a, b, d], [b, c, d]],
            Self::Rising | Self::Alternating => vec![[a, b, c], [a, c, d]],
            Self::Crisscross => {
                let sum: Vector3<f64> = corners.iter().map(|&node| Vector3::from(nodes[node as usize])).sum();
                let centre = nodes.len() as u32;
                nodes.push((sum / 4.0).into());
                vec![[a, b, centre], [b, c, centre], [c, d, centre], [d, a, centre]]
            }
        }
    }
}

/// Cuts the quadrilateral `abcd` along its short diagonal, or along `ac` if they are equal.
pub(super) fn two_triangles(nodes: &[Point], corners: &[u32]) -> [[u32; 3]; 2] {
    let [a, b, c, d] = std::array::from_fn(|corner| corners[corner]);
    let point = |node: u32| Vector3::from(nodes[node as usize]);
    let ac_squared = (point(a) - point(c)).norm_squared();
    let bd_squared = (point(b) - point(d)).norm_squared();
    if ac_squared <= bd_squared * (1.0 + EQUAL_DIAGONALS) { [[a, b, c], [a, c, d]] } else { [[a, b, d], [b, c, d]] }
}

/// Joins the lowest-numbered corner of a hexahedron to the three far faces, each cut in two.
///
/// Every face, near or far, is then cut through its own lowest-numbered corner. That depends on the face alone, so
/// two hexahedra cut the face between them alike.
pub(super) fn six_tetrahedra(corners: &[u32]) -> Vec<[u32; 4]> {
    let apex = corners.iter().copied().min().unwrap_or(0);
    let mut tetrahedra = Vec::with_capacity(6);
    for face in Cell::Hexahedron.entity_vertices(2) {
        let mut ring: [u32; 4] = std::array::from_fn(|corner| corners[face[corner]]);
        if ring.contains(&apex) {
            continue;
        }
        let lowest = (0..4).min_by_key(|&corner| ring[corner]).unwrap_or(0);
        ring.rotate_left(lowest);
        let [a, b, c, d] = ring;
        tetrahedra.push([apex, a, b, c]);
        tetrahedra.push([apex, a, c, d]);
    }
    tetrahedra
}

#[cfg(test)]
mod tests {
    use super::two_triangles;

    #[test]
    fn a_quadrilateral_is_cut_along_its_short_diagonal() {
        let leaning_right = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [2.0, 1.0, 0.0], [1.0, 1.0, 0.0]];
        assert_eq!(two_triangles(&leaning_right, &[0, 1, 2, 3]), [[0, 1, 3], [1, 2, 3]]);
        let square = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]];
        assert_eq!(two_triangles(&square, &[0, 1, 2, 3]), [[0, 1, 2], [0, 2, 3]]);
    }
}
