//! Prescribed data with a kink, such as `abs(x)`. Their derivatives are taken from within the side that is prescribed.

use crate::algebra::formula::Formula;
use crate::base::error::{Error, Result};
use crate::base::phrases::brief_point;
use crate::base::thresholds::{AGREEING_BRANCHES_SHARE, STEP_ALONG_A_SIDE, STEP_INTO_A_CELL};
use crate::cell::Point;
use crate::mesh::Mesh;
use crate::mesh::topology::Side;
use nalgebra::Vector3;

/// A point just beside `position`: along the side, and far less into its cell.
pub(super) fn just_within(mesh: &Mesh, side: Side, position: Point) -> Vector3<f64> {
    let position = Vector3::from(position);
    position + STEP_ALONG_A_SIDE * (mesh.middle_of(side) - position) + STEP_INTO_A_CELL * into_the_cell(mesh, side)
}

/// From the middle of a side to that of its cell.
pub(super) fn into_the_cell(mesh: &Mesh, side: Side) -> Vector3<f64> {
    let whole_cell = Side { entity: mesh.reference_cell(side.cell as usize).interior(), ..side };
    mesh.middle_of(whole_cell) - mesh.middle_of(side)
}

/// Refuses data whose slope across a facet inside the mesh is not the same from both of its cells.
pub(super) fn admit_one_slope_across(mesh: &Mesh, facet: Side, formula: &Formula) -> Result<()> {
    let middle = mesh.middle_of(facet);
    let across = into_the_cell(mesh, facet);
    let gradient = |formula: &Formula, at: Vector3<f64>| Vector3::from(formula.jet(at.into(), 3).gradient);
    let [near, far] = [1.0, -1.0].map(|sense| formula.branch_at((middle + sense * STEP_ALONG_A_SIDE * across).into()));
    let jump = (gradient(&near, middle) - gradient(&far, middle)).norm();
    let size_nearby = gradient(&near, middle + across).norm().max(gradient(&far, middle - across).norm());
    if jump > AGREEING_BRANCHES_SHARE * size_nearby {
        let place = brief_point(&middle.as_slice()[..mesh.dimension()]);
        let message = format!("`{}` has a kink at {place}, so it gives no one slope to clamp there", formula.text());
        return Err(Error::new(message).hint("a plate cannot fold: give a smooth deflection, or a simple support"));
    }
    Ok(())
}
