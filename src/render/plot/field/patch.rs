//! The most telling of the patch tests: its error, or the mechanism that it found.

use super::element_map::{draw_element_map, elements_of};
use super::mechanism::draw_mechanism;
use super::sample::{DrawnField, Sample};
use super::scalar::{draw_scalar, panel_size};
use crate::analysis::patch::{PatchVerdict, PatchWitness};
use crate::fem::settings::Physics;
use crate::render::plot::figure::Figure;
use crate::render::plot::geometry::{Rectangle, Size};

const PANEL_WIDTH: f64 = 620.0;
/// Of the panel that shows which cells have which element.
const MAP_WIDTH: f64 = 320.0;

pub(crate) fn patch(verdict: &PatchVerdict) -> Figure {
    patch_titled(verdict, &verdict.title)
}

pub(crate) fn patch_titled(verdict: &PatchVerdict, title: &str) -> Figure {
    let result = verdict.most_telling();
    let picture = &result.picture;
    let field = DrawnField { field: &picture.field, mesh: &picture.mesh };
    let is_mixed = elements_of(field).len() > 1;
    let map_width = if is_mixed { MAP_WIDTH } else { 0.0 };
    let size = Size { width: PANEL_WIDTH + map_width, ..panel_size(field.mesh, PANEL_WIDTH) };
    let (mut figure, whole) = Figure::with_one_panel(title, size);
    let panel = whole.narrowed(map_width);
    if is_mixed {
        draw_element_map(&mut figure, Rectangle { left: panel.right(), width: map_width, ..whole }, field);
    }
    let test = format!("{}, test {}", result.physics, result.test);
    match &picture.exact {
        _ if matches!(result.witness, PatchWitness::ExactFault(_)) => {
            let title = format!("{test}: only exact arithmetic shows the defect");
            draw_scalar(&mut figure, panel, &title, field, &|_| 0.0);
        }
        None if result.has_dependent_functions() => {
            let title = format!("{test}: the functions are dependent, and a combination is zero");
            draw_scalar(&mut figure, panel, &title, field, &|_| 0.0);
        }
        None => draw_mechanism(&mut figure, panel, &format!("{test}: a mechanism"), field),
        Some(_) if result.pass => {
            let title = format!("{test}: the error is only round-off");
            draw_scalar(&mut figure, panel, &title, field, &|_| 0.0);
        }
        Some(exact) if result.physics == Physics::Plate => {
            // The patch was solved at radius 1. The error scales back as the field does.
            let (name, scale) = match &result.witness {
                PatchWitness::WrongSolution { field: name, .. } => {
                    let length = picture.mesh.size() / picture.field.dof_handler.mesh.size();
                    (format!("u = {name}"), length.powi(name.monomial.degree() as i32))
                }
                _ => ("the worst field".to_owned(), 1.0),
            };
            let title = format!("{test}: the error in the deflection for {name}");
            let error =
                |sample: &Sample| exact.at(sample.computed_at).map_or(0.0, |value| scale * (sample.value - value).x);
            draw_scalar(&mut figure, panel, &title, field, &error);
        }
        Some(exact) => {
            let title = format!("{test}: the error in the values of the worst field");
            let error =
                |sample: &Sample| exact.at(sample.computed_at).map_or(0.0, |value| (sample.value - value).norm());
            draw_scalar(&mut figure, panel, &title, field, &error);
        }
    }
    figure
}
