//! The cells of a patch, which element each has, and how their vertices are numbered.

use super::options::PatchMesh;
use crate::base::error::{Result, refuse};
use crate::base::thresholds::PATCH_NUMBERINGS;
use crate::element::Element;
use crate::fem::pseudo_random::index_below;
use crate::mesh::generate::Boxes;
use crate::mesh::{self, Mesh, node_permutations};
use std::path::Path;

/// A `PatchMesh` whose file, if it has one, has been read.
pub(super) enum PatchSource<'a> {
    Distorted,
    Parallelogram,
    File { path: &'a Path, mesh: Box<Mesh> },
}

#[derive(Clone)]
pub(super) struct Layout {
    pub mesh: Mesh,
    /// Which of the elements each cell has.
    pub choices: Vec<u8>,
}

/// The elements with each of them first in turn, so that either takes either set of cells.
pub(super) fn turns(elements: &[Element]) -> impl Iterator<Item = Vec<Element>> {
    (0..elements.len()).map(|first| [&elements[first..], &elements[..first]].concat())
}

impl<'a> PatchSource<'a> {
    pub fn read(choice: &'a PatchMesh) -> Result<Self> {
        Ok(match choice {
            PatchMesh::Distorted => Self::Distorted,
            PatchMesh::Parallelogram => Self::Parallelogram,
            PatchMesh::File(path) => Self::File { path, mesh: Box::new(mesh::load(path)?) },
        })
    }

    pub fn lay_out(&self, elements: &[Element]) -> Result<Layout> {
        let dimension = elements[0].cell().dimension();
        let (mesh, choices) = match self {
            Self::Distorted => Boxes::distorted_patch(dimension).into_mesh(elements)?,
            Self::Parallelogram => Boxes::parallelogram_patch(dimension).into_mesh(elements)?,
            Self::File { mesh, .. } => Mesh::clone(mesh).with_elements(elements)?,
        };
        let layout = Layout { mesh, choices };
        if let Self::File { path, .. } = self {
            layout.admit_as_a_patch(path, elements)?;
        }
        Ok(layout)
    }
}

impl Layout {
    fn admit_as_a_patch(&self, path: &Path, elements: &[Element]) -> Result<()> {
        if !self.mesh.is_in_one_piece() {
            refuse!("{} is not one patch: some cells share no side with the rest", path.display());
        }
        for (index, element) in elements.iter().enumerate() {
            if !self.choices.contains(&(index as u8)) {
                refuse!("{} has no cell for {}", path.display(), element.name());
            }
        }
        Ok(())
    }

    /// The same, with each cell's vertices rotated in an irregular but fixed way.
    pub fn renumbered(&self, numbering: usize) -> Self {
        let mut layout = self.clone();
        let symmetries_of_shapes: Vec<_> = self.mesh.shapes.iter().map(node_permutations).collect();
        for cell in 0..self.mesh.cell_count() {
            let symmetries = &symmetries_of_shapes[usize::from(self.mesh.shape_of[cell])];
            let rotations = &symmetries[..symmetries.len() / 2];
            let drawn = index_below(rotations.len(), cell * PATCH_NUMBERINGS + numbering);
            layout.mesh.renumber_vertices(cell, &rotations[drawn]);
        }
        layout
    }
}
