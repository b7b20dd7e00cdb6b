//! The cells of a patch, which element each has, and how their vertices are numbered.

use super::options::PatchMesh;
use crate::base::error::{Result, refuse};
use crate::base::thresholds::PATCH_NUMBERINGS;
use crate::element::Element;
use crate::fem::pseudo_random::index_below;
use crate::mesh::generate::Boxes;
use crate::mesh::{self, Mesh, MeshWithElements, node_rotations};
use std::path::Path;

/// A `PatchMesh` whose file, if it has one, has been read.
pub(super) enum LoadedPatch<'a> {
    Distorted,
    Parallelogram,
    File { path: &'a Path, mesh: Box<Mesh> },
}

/// The list of elements with each of them first in turn: `[P, Q]`, then `[Q, P]`. So either takes either set of cells.
pub(super) fn with_each_first(elements: &[Element]) -> impl Iterator<Item = Vec<Element>> {
    (0..elements.len()).map(|first| [&elements[first..], &elements[..first]].concat())
}

impl<'a> LoadedPatch<'a> {
    pub fn load(choice: &'a PatchMesh) -> Result<Self> {
        Ok(match choice {
            PatchMesh::Distorted => Self::Distorted,
            PatchMesh::Parallelogram => Self::Parallelogram,
            PatchMesh::File(path) => Self::File { path, mesh: Box::new(mesh::load(path)?) },
        })
    }

    pub fn lay_out(&self, elements: &[Element]) -> Result<MeshWithElements> {
        let dimension = elements[0].cell().dimension();
        match self {
            Self::Distorted => Boxes::distorted_patch(dimension).into_mesh(elements),
            Self::Parallelogram => Boxes::parallelogram_patch(dimension).into_mesh(elements),
            Self::File { path, mesh } => {
                let layout = Mesh::clone(mesh).with_elements(elements)?;
                admit_as_a_patch(&layout, path, elements)?;
                Ok(layout)
            }
        }
    }
}

/// Refuses a mesh in several pieces, which test C would take for a mechanism, and one that leaves an element untested.
fn admit_as_a_patch(layout: &MeshWithElements, path: &Path, elements: &[Element]) -> Result<()> {
    if !layout.mesh.is_in_one_piece() {
        refuse!("{} is not one patch: some cells share no side with the rest", path.display());
    }
    for (index, element) in elements.iter().enumerate() {
        if !layout.element_of_cell.contains(&(index as u8)) {
            refuse!("{} has no cell for {}", path.display(), element.name());
        }
    }
    Ok(())
}

/// The same cells, with the vertices of each rotated in an irregular way that `numbering` fixes, even if it is 0.
///
/// A regular numbering always brings the same two sides of the reference cell together, which can hide a jump.
pub(super) fn renumbered(layout: &MeshWithElements, numbering: usize) -> MeshWithElements {
    let mut rotated = layout.clone();
    let rotations_of_shapes: Vec<_> = layout.mesh.shapes.iter().map(node_rotations).collect();
    for cell in 0..layout.mesh.cell_count() {
        let rotations = &rotations_of_shapes[layout.mesh.shape_index_of(cell)];
        // Each pair of a cell and a numbering has a draw of its own.
        let draw = cell * PATCH_NUMBERINGS + numbering;
        rotated.mesh.renumber_vertices(cell, &rotations[index_below(rotations.len(), draw)]);
    }
    rotated
}
