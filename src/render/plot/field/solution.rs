//! The solution of a problem: a panel for each component.

use super::sample::DrawnField;
use super::scalar::{draw_scalar, panel_size};
use crate::base::error::{Result, refuse};
use crate::base::phrases::join;
use crate::fem::problem::Solution;
use crate::mesh::Mesh;
use crate::render::plot::figure::Figure;

const LONE_PANEL_WIDTH: f64 = 600.0;
const PAIRED_PANEL_WIDTH: f64 = 500.0;
const MOST_COLUMNS: usize = 2;

/// Refuses a mesh on which a solution cannot be plotted.
pub(crate) fn admit(mesh: &Mesh) -> Result<()> {
    if mesh.dimension() == 3 {
        refuse!("a plot is for problems on a line or in the plane; write a solid's solution with -o FILE.vtu");
    }
    Ok(())
}

pub(crate) fn solution(solution: &Solution) -> Figure {
    let field = DrawnField::on_its_own_mesh(&solution.field);
    let components = solution.field.components();
    let names = solution.field.dof_handler.mapped_elements.iter().map(|mapped| mapped.element.label());
    let title = format!("{}, {} unknowns", join(names, " and "), solution.dofs);
    let size = panel_size(field.mesh, if components == 1 { LONE_PANEL_WIDTH } else { PAIRED_PANEL_WIDTH });
    let (mut figure, panels) = Figure::with_panels(&title, components, MOST_COLUMNS, size);
    for (component, panel) in panels.into_iter().enumerate() {
        let title = if components == 1 { "u" } else { ["displacement in x", "displacement in y"][component] };
        draw_scalar(&mut figure, panel, title, field, &|sample| sample.value[component]);
    }
    figure
}
