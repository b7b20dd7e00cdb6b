//! The work that both benchmark programs time.

use patchlab::{Cell, Element};

/// A file that has the basis of a Lagrange element solved for, as any user's `space` is.
pub fn as_space(lagrange: &str) -> patchlab::Result<String> {
    let element = Element::load(lagrange)?;
    let cell = element.cell();
    let space = if matches!(cell, Cell::Triangle | Cell::Tetrahedron) { "P" } else { "Q" };
    let degree = element.degree().unwrap_or(0);

    let mut file = format!("cell = '{cell}'\nspace = ['{space}{degree}']\n");
    for position in element.to_toml().lines().filter(|line| line.starts_with("at = ")) {
        file += &format!("[[node]]\n{position}\n");
    }
    Ok(file)
}

/// Points spread over the triangle, each as two coordinates.
///
/// Steps of `(1/r, 1/r^2)` modulo 1, where `r^3 = r + 1`, fill the unit square evenly. That is collapsed onto the triangle.
pub fn triangle_points(count: usize) -> Vec<f64> {
    const STEP_IN_U: f64 = 0.754_877_666_246_692_7;
    const STEP_IN_V: f64 = 0.569_840_290_998_053_2;
    let mut coordinates = Vec::with_capacity(2 * count);
    for index in 0..count {
        let u = (index as f64 * STEP_IN_U).fract();
        let v = (index as f64 * STEP_IN_V).fract();
        coordinates.extend([u * (1.0 - v), v]);
    }
    coordinates
}
