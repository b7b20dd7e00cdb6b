//! The exact modes of the cavity. For whole wave numbers `k` and an amplitude `a` at right angles to them,
//!
//! ```text
//! u = (a_x cos(k_x x) sin(k_y y) sin(k_z z), a_y sin(k_x x) cos(k_y y) sin(k_z z), ...)        lambda = |k|^2
//! ```

use crate::cell::Point;
use nalgebra::Vector3;
use std::f64::consts::FRAC_PI_2;

/// They are orthonormal in L2.
pub(super) struct TrueMode {
    pub eigenvalue: f64,
    wave_numbers: Vector3<f64>,
    amplitude: Vector3<f64>,
    dimension: usize,
}

impl TrueMode {
    /// All whose eigenvalues are above zero and at most `highest`, in rising order.
    pub fn up_to(highest: f64, dimension: usize) -> Vec<Self> {
        let count = highest.sqrt() as usize + 1;
        let mut modes = Vec::new();
        for index in 0..count.pow(dimension as u32) {
            let k = Vector3::from_fn(|axis, _| (index / count.pow(axis as u32) % count) as f64);
            if k.norm_squared() <= highest {
                let mode = |amplitude| Self { eigenvalue: k.norm_squared(), wave_numbers: k, amplitude, dimension };
                modes.extend(amplitudes(k, dimension).into_iter().map(mode));
            }
        }
        modes.sort_by(|first, second| first.eigenvalue.total_cmp(&second.eigenvalue));
        modes
    }

    pub fn at(&self, point: Point) -> Vector3<f64> {
        let mut value = self.amplitude;
        for (axis, coordinate) in point[..self.dimension].iter().enumerate() {
            let (sine, cosine) = (self.wave_numbers[axis] * coordinate).sin_cos();
            for component in 0..self.dimension {
                value[component] *= if component == axis { cosine } else { sine };
            }
        }
        value
    }
}

/// The mean square of a sine or a cosine is a half, and that of the cosine of no wave is 1.
fn amplitudes(k: Vector3<f64>, dimension: usize) -> Vec<Vector3<f64>> {
    let norm = FRAC_PI_2.powi(dimension as i32).sqrt();
    let flat_axes: Vec<usize> = (0..dimension).filter(|&axis| k[axis] == 0.0).collect();
    let in_the_plane = Vector3::z().cross(&k);
    match flat_axes[..] {
        [] if dimension == 2 => vec![in_the_plane.normalize() / norm],
        [] => vec![in_the_plane.normalize() / norm, k.cross(&in_the_plane).normalize() / norm],
        [axis] => vec![Vector3::ith(axis, 0.5f64.sqrt() / norm)],
        _ => Vec::new(),
    }
}
