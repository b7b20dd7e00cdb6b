//! The work that both benchmark programs time.

use patchlab::Element;

/// A file that has the basis of a Lagrange element solved for, as any user's `space` is.
pub fn as_space(lagrange: &str) -> patchlab::Result<String> {
    let element = Element::load(lagrange)?;
    let family = if element.cell().to_string().starts_with('t') { 'P' } else { 'Q' };
    let nodes: String = element
        .to_toml()
        .lines()
        .filter(|line| line.starts_with("at = "))
        .map(|at| format!("[[node]]\n{at}\n"))
        .collect();
    Ok(format!("cell = '{}'\nspace = ['{family}{}']\n{nodes}", element.cell(), element.degree().unwrap_or(0)))
}

/// Points spread over the triangle, each as two coordinates.
pub fn triangle_points(count: usize) -> Vec<f64> {
    let point = |index: usize| {
        let [u, v] = [0.754_877_666_246_692_7, 0.569_840_290_998_053_2].map(|step: f64| (index as f64 * step).fract());
        [u * (1.0 - v), v]
    };
    (0..count).flat_map(point).collect()
}
