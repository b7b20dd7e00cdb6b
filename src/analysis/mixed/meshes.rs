//! The meshes of these analyses. All are numbered irregularly, so that every orientation of an edge or a face occurs.

use crate::analysis::converge::{ConvergenceMesh, admit_levels};
use crate::base::error::{Error, Result};
use crate::cell::Cell;
use crate::element::Element;
use crate::element::lagrange::lagrange;
use crate::mesh::Mesh;
use crate::mesh::generate::Boxes;

/// Of all cells' matrices. The direct solver would need tens of gigabytes beyond it.
const MOST_ENTRIES: f64 = 2e8;

/// The element that maps a cell, under the name of another. The meshes' refusals then name that one.
pub(super) fn shape_named(cell: Cell, name: &str) -> Result<Element> {
    Ok(lagrange(cell, 1)?.redefined(|definition| name.clone_into(&mut definition.name)))
}

pub(super) fn cut_into(cell: Cell, boxes: &Boxes) -> Result<Mesh> {
    Ok(boxes.unfitted_mesh(&[lagrange(cell, 1)?])?.mesh)
}

/// The unit square or cube, with `n` boxes to a side.
pub(super) fn unit_grid(family: ConvergenceMesh, cell: Cell, n: usize) -> Result<Mesh> {
    Ok(cut_into(cell, &family.boxes(cell.dimension(), n))?.irregularly_numbered(n))
}

/// Refuses levels for which the family has no mesh, or too large a one for so many functions on a cell.
pub(super) fn admit_grids(
    family: ConvergenceMesh,
    elements: &[Element],
    functions: usize,
    levels: &[usize],
) -> Result<()> {
    admit_levels(levels)?;
    family.admit(elements, levels)?;
    let cell = elements[0].cell();
    let cells_in_a_box = unit_grid(family, cell, 2)?.cell_count() >> cell.dimension();
    let finest = levels.last().copied().unwrap_or(1) as f64;
    admit_size(cells_in_a_box as f64 * finest.powi(cell.dimension() as i32), functions)
}

pub(super) fn admit_size(cells: f64, functions: usize) -> Result<()> {
    let entries = cells * (functions as f64).powi(2);
    if entries > MOST_ENTRIES {
        let message =
            format!("the cells' matrices would have {entries:.1e} entries in all, past the limit of 200 million");
        return Err(Error::new(message).hint("use a coarser mesh"));
    }
    Ok(())
}
