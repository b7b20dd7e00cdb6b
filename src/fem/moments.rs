//! The bending moments of a plate or a beam, with the engineers' sign:
//!
//! ```text
//! m_ij = -D [(1 - nu) w_ij + nu lap(w) delta_ij],  and on a line  m = -EI w''
//! ```

use super::equation::Equation;
use nalgebra::Matrix3;

/// One entry of the symmetric tensor of moments.
pub(crate) struct Moment {
    pub name: &'static str,
    axes: (usize, usize),
}

/// In the order in which they are reported.
const MOMENTS: [Moment; 3] = [
    Moment { name: "m_xx", axes: (0, 0) },
    Moment { name: "m_yy", axes: (1, 1) },
    Moment { name: "m_xy", axes: (0, 1) },
];

impl Moment {
    /// Three for a plate, one for a beam, and none for any other equation.
    pub fn all_of(equation: Equation, dimension: usize) -> &'static [Self] {
        match (equation.order(), dimension) {
            (2, 1) => &MOMENTS[..1],
            (2, _) => &MOMENTS,
            _ => &[],
        }
    }

    /// For a deflection with these second derivatives.
    pub fn of(&self, equation: Equation, curvature: &Matrix3<f64>) -> f64 {
        -equation.flux(curvature)[self.axes]
    }
}
