//! The shape, the material and the meshes of each benchmark.

use super::panel::{Loading, Panel};
use crate::fem::settings::Material;

/// Cook's membrane in plane stress, with `n` cells to a side. Its corners are (0, 0), (48, 44), (48, 60) and (0, 44).
pub(super) fn cooks_membrane(n: usize) -> Panel {
    let node_at = move |column: usize, row: usize| {
        let along = column as f64 / n as f64;
        let up = row as f64 / n as f64;
        let lower_edge = 44.0 * along;
        let height = 44.0 - 28.0 * along;
        [48.0 * along, lower_edge + up * height]
    };
    Panel {
        mesh_name: n.to_string(),
        box_counts: [n, n],
        node_at: Box::new(node_at),
        loading: Loading::EndShear { height: 16.0 },
        thickness: 1.0,
        material: Material::of(1.0, 1.0 / 3.0),
        is_plane_strain: false,
        probes: vec![[48.0, 52.0]],
        unit_deflection: 1.0,
    }
}

/// The same in plane strain with nu near 1/2, where an element that cannot deform at constant volume locks.
pub(super) fn nearly_incompressible_membrane(n: usize) -> Panel {
    Panel { material: Material::of(1.0, 0.4999), is_plane_strain: true, ..cooks_membrane(n) }
}

/// MacNeal and Harder's straight cantilever on its three meshes, whose inner lines are upright or at 45 degrees.
pub(super) fn cantilevers() -> Vec<Panel> {
    vec![
        cantilever("regular", [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]),
        cantilever("trapezoid", [0.0, -1.0, 1.0, -1.0, 1.0, -1.0, 0.0]),
        cantilever("parallelogram", [0.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.0]),
    ]
}

/// A beam of six cells of length 1. `slants` has `dx/dy` for each line across it, from the root to the tip.
fn cantilever(mesh_name: &str, slants: [f64; 7]) -> Panel {
    const HEIGHT: f64 = 0.2;
    /// Of bending and shear together.
    const TIP_DEFLECTION_BY_BEAM_THEORY: f64 = 0.1081;

    let node_at = move |column: usize, row: usize| {
        let y = HEIGHT * row as f64;
        let above_the_axis = y - HEIGHT / 2.0;
        [column as f64 + slants[column] * above_the_axis, y]
    };
    Panel {
        mesh_name: mesh_name.to_owned(),
        box_counts: [6, 1],
        node_at: Box::new(node_at),
        loading: Loading::EndShear { height: HEIGHT },
        thickness: 0.1,
        material: Material::of(1e7, 0.3),
        is_plane_strain: false,
        probes: vec![[6.0, 0.0], [6.0, HEIGHT]],
        unit_deflection: TIP_DEFLECTION_BY_BEAM_THEORY,
    }
}

/// The unit square under pressure, with `n` cells to a side. The default material has D = 1 and nu = 0.3.
pub(super) fn square_plate(n: usize, is_clamped: bool) -> Panel {
    Panel {
        mesh_name: n.to_string(),
        box_counts: [n, n],
        node_at: Box::new(move |column, row| [column as f64 / n as f64, row as f64 / n as f64]),
        loading: Loading::Pressure { is_clamped },
        thickness: 1.0,
        material: Material::default(),
        is_plane_strain: false,
        probes: vec![[0.5, 0.5]],
        unit_deflection: 1.0,
    }
}
