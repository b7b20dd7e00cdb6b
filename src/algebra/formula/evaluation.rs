//! A formula, and its value and derivatives at a point.

use super::jet::Jet;
use super::program::Program;
use super::scalar::Scalar;
use crate::base::error::{Error, Result};
use crate::base::phrases::{brief, tuple};

/// A function of a point in space.
#[derive(Clone, Debug)]
pub(crate) struct Formula {
    /// As messages quote it.
    pub(super) text: String,
    pub(super) program: Program,
}

impl Formula {
    pub fn has_the_coordinate(&self, axis: usize) -> bool {
        self.program.has_the_coordinate(axis)
    }

    pub fn constant(value: f64) -> Self {
        Self { text: brief(value), program: Program::Constant(value) }
    }

    /// As messages quote it.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn as_constant(&self) -> Option<f64> {
        self.program.as_constant()
    }

    pub fn at(&self, point: [f64; 3]) -> f64 {
        self.program.run(&point)
    }

    /// The value, or an error that names the point where there is none.
    pub fn finite_at(&self, point: [f64; 3]) -> Result<f64> {
        let value = self.at(point);
        if value.is_finite() { Ok(value) } else { Err(self.not_finite(point)) }
    }

    pub fn not_finite(&self, point: [f64; 3]) -> Error {
        Error::new(format!("`{}` is not finite at {}", self.text, tuple(point.map(brief))))
    }

    /// The derivatives along the first `dimension` axes; the others are zero.
    pub fn jet(&self, point: [f64; 3], dimension: usize) -> Jet {
        let mut coordinates = point.map(Jet::constant);
        for (axis, coordinate) in coordinates.iter_mut().enumerate().take(dimension) {
            coordinate.gradient[axis] = 1.0;
        }
        self.program.run(&coordinates)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::elementary::ElementaryFunction;
    use approx::assert_abs_diff_eq;

    #[test]
    fn the_jet_of_a_quotient() {
        let jet = Formula::from_text("test", "x^3/y + z").unwrap().jet([2.0, 4.0, 1.0], 2);
        assert_eq!(jet.value, 3.0);
        assert_eq!(jet.gradient, [3.0, -0.5, 0.0]);
        assert_eq!(jet.hessian, [[3.0, -0.75, 0.0], [-0.75, 0.25, 0.0], [0.0; 3]]);
    }

    #[test]
    fn the_derivatives_of_each_function_match_central_differences() {
        let step = 1e-4;
        for &function in ElementaryFunction::ALL {
            let x = if function == ElementaryFunction::Acosh { 1.6 } else { 0.6 };
            let arguments = if function.argument_count() == 1 { "x" } else { "x, 1 + x^2" };
            let formula = Formula::from_text("test", &format!("{function}({arguments})")).unwrap();
            let [below, middle, above] = [x - step, x, x + step].map(|x| formula.at([x, 0.0, 0.0]));
            let jet = formula.jet([x, 0.0, 0.0], 1);
            assert_abs_diff_eq!(jet.gradient[0], (above - below) / (2.0 * step), epsilon = 1e-6);
            assert_abs_diff_eq!(jet.hessian[0][0], (above - 2.0 * middle + below) / (step * step), epsilon = 1e-5);
        }
    }

    #[test]
    fn a_pole_is_an_error() {
        assert!(Formula::from_text("test", "1/x").unwrap().finite_at([0.0; 3]).is_err());
        assert!(Formula::from_text("test", "x + 1/0").is_err());
    }
}
