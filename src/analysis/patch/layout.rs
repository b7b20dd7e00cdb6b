//! The layouts on which a patch is tested: its cells, which element each has, and how their vertices are numbered.

use super::options::PatchMesh;
use super::straighten::straighten;
use crate::analysis::basis;
use crate::base::error::{Error, Result, refuse};
use crate::base::pseudo_random::index_below;
use crate::base::thresholds::PATCH_NUMBERINGS;
use crate::element::Element;
use crate::mesh::cutting::Cutting;
use crate::mesh::fitting::{ElementsOfCells, Fitting};
use crate::mesh::generate::{Boxes, admit_plane_cells, admit_triangles};
use crate::mesh::{self, Mesh, MeshWithElements, node_rotations};
use std::path::Path;

/// The boxes to a side of the grid that stands in for the distorted patch. One of them has no vertex on the boundary.
const BOXES_OF_THE_STAND_IN: usize = 3;

/// A numbered patch with its elements.
pub(super) struct Layout {
    /// In the order that `cells` refers to.
    pub elements: Vec<Element>,
    pub cells: MeshWithElements,
}

/// All the layouts of one patch test, in the order in which they are tried. There is at least one.
pub(super) struct Layouts {
    pub all: Vec<Layout>,
    pub fit: Fit,
}

/// What was done to keep unlike sides apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fit {
    NotNeeded,
    LikeSidesMeet,
    /// Unlike sides meet in the file's own numbering, so only others are tested.
    FileRenumbered,
    /// No numbering of the distorted patch was found, and a distorted grid stands in for it.
    OnAGrid,
}

impl Layouts {
    pub fn of(choice: &PatchMesh, elements: &[Element]) -> Result<Self> {
        let dimension = elements[0].cell().dimension();
        let fitting = Fitting::needed_for(elements);
        let mut fit = Fit::LikeSidesMeet;
        let mut all = match choice {
            PatchMesh::File(path) => {
                let FileLayouts { own, irregular } = of_a_file(path, elements)?;
                if own.is_empty() {
                    fit = Fit::FileRenumbered;
                }
                own.into_iter().chain(irregular).collect()
            }
            _ => of_boxes(&built_in_patch(choice, elements)?, elements)?,
        };
        let Some(fitting) = fitting else { return Ok(Self { all, fit: Fit::NotNeeded }) };
        if all.is_empty() && *choice == PatchMesh::Distorted {
            all = of_boxes(&Boxes::distorted(dimension, BOXES_OF_THE_STAND_IN), elements)?;
            fit = Fit::OnAGrid;
        }
        if all.is_empty() {
            return Err(fitting.none_found("the patch"));
        }
        Ok(Self { all, fit })
    }
}

/// The boxes of any patch but a file's. It refuses elements that cannot take them.
pub(in crate::analysis) fn built_in_patch(choice: &PatchMesh, elements: &[Element]) -> Result<Boxes> {
    let dimension = elements[0].cell().dimension();
    Ok(match choice {
        PatchMesh::Distorted => Boxes::distorted_patch(dimension),
        PatchMesh::Parallelogram => {
            admit_other_cells_than_rectangles("parallelogram", elements)?;
            Boxes::parallelogram_patch(dimension)
        }
        PatchMesh::Rectangles => Boxes::rectangle_patch(dimension),
        PatchMesh::Crisscross => {
            admit_triangles("crisscross", elements)?;
            Boxes::unit(2, 2).with_cutting(Cutting::Crisscross)
        }
        PatchMesh::Alternating => {
            admit_triangles("alternating", elements)?;
            Boxes::unit(2, 4).with_cutting(Cutting::Alternating)
        }
        PatchMesh::Parallel => {
            admit_plane_cells("parallel", elements)?;
            admit_other_cells_than_rectangles("parallel", elements)?;
            Boxes::parallel_patch()
        }
        PatchMesh::Trapezoid => {
            admit_plane_cells("trapezoid", elements)?;
            admit_other_cells_than_rectangles("trapezoid", elements)?;
            Boxes::trapezoids(4)
        }
        PatchMesh::File(path) => refuse!("{} is no built-in patch", path.display()),
    })
}

/// Refuses an element that is only for rectangles, on the built-in patch of this name.
pub(crate) fn admit_other_cells_than_rectangles(patch: &str, elements: &[Element]) -> Result<()> {
    let Some(element) = elements.iter().find(|element| element.definition().is_only_for_rectangles()) else {
        return Ok(());
    };
    let shapes = if element.cell().dimension() == 2 { "rectangles" } else { "bricks" };
    let message =
        format!("{} is only for {shapes} along the axes, and the {patch} patch has other cells", element.label());
    Err(Error::new(message).hint("use --mesh rectangles; with frame = \"affine\" an element takes any convex cell"))
}

fn of_boxes(boxes: &Boxes, elements: &[Element]) -> Result<Vec<Layout>> {
    let mut layouts = Vec::new();
    for elements in with_each_first(elements) {
        let cells = boxes.unfitted_mesh(&elements)?;
        layouts.extend(irregular_numberings(&Layout { elements, cells }, ElementsOfCells::Free));
    }
    Ok(layouts)
}

struct FileLayouts {
    /// With the vertices as the file numbers them, where that fits.
    own: Vec<Layout>,
    irregular: Vec<Layout>,
}

fn of_a_file(path: &Path, elements: &[Element]) -> Result<FileLayouts> {
    let mesh = mesh::load(path)?;
    let mut given = Vec::new();
    let groups_choose = elements.len() == 2 && mesh.has_element_groups();
    if groups_choose {
        let cells = mesh.with_elements_by_group(elements).map_err(|error| error.within(path.display()))?;
        given.push(Layout { elements: elements.to_vec(), cells });
    } else {
        for elements in with_each_first(elements) {
            let cells = Mesh::clone(&mesh).with_elements(&elements)?;
            given.push(Layout { elements, cells });
        }
    }
    let choice = if groups_choose { ElementsOfCells::Fixed } else { ElementsOfCells::Free };
    let mut irregular = Vec::new();
    for layout in &mut given {
        admit_as_a_patch(layout, path)?;
        straighten(&mut layout.cells, &layout.elements).map_err(|error| error.within(path.display()))?;
        irregular.extend(irregular_numberings(layout, choice));
    }
    given.retain(|layout| Fitting::needed_for(&layout.elements).is_none_or(|fitting| fitting.fits(&layout.cells)));
    Ok(FileLayouts { own: given, irregular })
}

/// The list of elements with each of them first in turn: `[P, Q]`, then `[Q, P]`. So either takes either set of cells.
fn with_each_first(elements: &[Element]) -> impl Iterator<Item = Vec<Element>> {
    (0..elements.len()).map(|first| [&elements[first..], &elements[..first]].concat())
}

/// Refuses a mesh in several pieces, which test C would take for a mechanism, and one that leaves an element untested.
fn admit_as_a_patch(Layout { elements, cells }: &Layout, path: &Path) -> Result<()> {
    if !cells.mesh.is_in_one_piece() {
        refuse!("{} is not one patch: some cells share no side with the rest", path.display());
    }
    for (index, element) in elements.iter().enumerate() {
        if !cells.element_of_cell.contains(&(index as u8)) {
            refuse!("{} has no cell for {}", path.display(), element.name());
        }
    }
    Ok(())
}

/// Where unlike sides must be kept apart, there are as many as are found, which may be none.
fn irregular_numberings(Layout { elements, cells }: &Layout, choice: ElementsOfCells) -> Vec<Layout> {
    // A symmetric element spans the same space however a cell's vertices are numbered.
    // Of one that is built on each cell, the reference cell does not tell that.
    let are_symmetric =
        elements.iter().all(|element| !element.is_built_per_cell() && basis::symmetry(element).is_none());
    let count = if are_symmetric { 1 } else { PATCH_NUMBERINGS };
    let fitting = Fitting::needed_for(elements);
    let numbered = |numbering| match &fitting {
        Some(fitting) => fitting.fit(cells, choice, numbering),
        None => Some(renumbered(cells, numbering)),
    };
    (0..count).map_while(numbered).map(|cells| Layout { elements: elements.clone(), cells }).collect()
}

/// The same cells, with the vertices of each rotated in an irregular way that `numbering` fixes, even if it is 0.
///
/// A regular numbering always brings the same two sides of the reference cell together, which can hide a jump.
fn renumbered(layout: &MeshWithElements, numbering: usize) -> MeshWithElements {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_first_laid_out_in_its_own_numbering() {
        let path = Path::new("tests/release/inputs/five-cells.msh");
        let layouts = Layouts::of(&PatchMesh::File(path.to_owned()), &[Element::load("Q4").unwrap()]).unwrap();
        let own = mesh::load(path).unwrap().cells.items;
        let is_own = layouts.all.iter().map(|layout| layout.cells.mesh.cells.items == own);
        assert_eq!(is_own.collect::<Vec<_>>(), [true, false]);
    }
}
