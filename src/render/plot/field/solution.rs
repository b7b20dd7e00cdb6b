//! The solution of a problem: a panel for each component, and for each bending moment.

use super::sample::{DrawnField, Sample};
use super::scalar::{draw_scalar, panel_size};
use crate::base::error::{Result, refuse};
use crate::base::phrases::join;
use crate::fem::problem::Solution;
use crate::mesh::Mesh;
use crate::render::plot::figure::Figure;
use crate::render::plot::geometry::Rectangle;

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
    let moments = solution.moments();
    let panel_count = components + moments.len();
    let size = panel_size(field.mesh, if panel_count == 1 { LONE_PANEL_WIDTH } else { PAIRED_PANEL_WIDTH });
    let (mut figure, panels) = Figure::with_panels(&title, panel_count, MOST_COLUMNS, size);
    for (component, &panel) in panels[..components].iter().enumerate() {
        let title = match components {
            1 if moments.is_empty() => "u",
            1 => "deflection",
            _ => ["displacement in x", "displacement in y"][component],
        };
        draw_scalar(&mut figure, panel, title, field, &|sample| sample.value[component]);
    }
    draw_moments(&mut figure, &panels[components..], solution);
    figure
}

/// They are rounded, so that a uniform moment is not drawn as contours of its round-off.
fn draw_moments(figure: &mut Figure, panels: &[Rectangle], solution: &Solution) {
    /// How many digits of the largest moment are kept.
    const DIGITS: f64 = 6.0;
    if panels.is_empty() {
        return;
    }
    let field = DrawnField::on_its_own_mesh(&solution.field);
    let samples = field.samples(&|cell| cell.lattice(2)).flatten();
    let largest = samples.map(|sample| solution.equation.flux(&sample.curvature).amax()).fold(0.0, f64::max);
    let step = 10f64.powf(largest.log10().floor() - DIGITS).max(f64::MIN_POSITIVE);
    for (moment, &panel) in solution.moments().iter().zip(panels) {
        let rounded = |sample: &Sample| (moment.of(solution.equation, &sample.curvature) / step).round() * step;
        draw_scalar(figure, panel, &format!("moment {}", moment.name), field, &rounded);
    }
}
