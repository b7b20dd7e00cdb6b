//! The bilaplacian of a formula, from its fourth derivatives along a few lines.

use super::evaluation::Formula;
use super::series::Series;

impl Formula {
    /// `w_xxxx` in dimension 1, and `w_xxxx + 2 w_xxyy + w_yyyy` in dimension 2. In any other it is NaN.
    ///
    /// The fourth derivatives along (1, 1) and (1, -1) add up to `2 w_xxxx + 12 w_xxyy + 2 w_yyyy`.
    pub fn bilaplacian(&self, point: [f64; 3], dimension: usize) -> f64 {
        let along = |x, y| self.fourth_derivative(point, [x, y, 0.0]);
        match dimension {
            1 => along(1.0, 0.0),
            2 => {
                let along_the_axes = along(1.0, 0.0) + along(0.0, 1.0);
                let along_the_diagonals = along(1.0, 1.0) + along(1.0, -1.0);
                (4.0 * along_the_axes + along_the_diagonals) / 6.0
            }
            _ => f64::NAN,
        }
    }

    /// That of `w(point + t direction)` at `t = 0`.
    fn fourth_derivative(&self, point: [f64; 3], direction: [f64; 3]) -> f64 {
        let line = std::array::from_fn(|axis| Series::linear(point[axis], direction[axis]));
        self.program.run(&line).fourth_derivative()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::elementary::ElementaryFunction;
    use approx::assert_relative_eq;

    fn formula(text: &str) -> Formula {
        Formula::from_text("test", text).unwrap()
    }

    fn assert_bilaplacian(text: &str, closed_form: &str, point: [f64; 3], dimension: usize) {
        let found = formula(text).bilaplacian(point, dimension);
        let expected = formula(closed_form).at(point);
        assert!((found - expected).abs() < 1e-12 * expected.abs().max(1.0), "{text}: {found}, not {expected}");
    }

    #[test]
    fn each_function_has_the_fourth_derivative_of_its_closed_form() {
        for (text, closed_form) in [
            ("sqrt(x)", "-15/16*x^(-7/2)"),
            ("cbrt(-x)", "80/81*x^(-11/3)"),
            ("exp(2*x)", "16*exp(2*x)"),
            ("log(x)", "-6/x^4"),
            ("ln(x)", "-6/x^4"),
            ("log10(x)", "-6/(x^4*ln(10))"),
            ("log2(x)", "-6/(x^4*ln(2))"),
            ("abs(-x^5)", "120*x"),
            ("sign(-x)*x^4", "-24"),
            ("sin(3*x)", "81*sin(3*x)"),
            ("cos(3*x)", "81*cos(3*x)"),
            ("tan(x)", "8*sin(x)*(2 + sin(x)^2)/cos(x)^5"),
            ("asin(x)", "(9*x + 6*x^3)/(1 - x^2)^(7/2)"),
            ("acos(x)", "-(9*x + 6*x^3)/(1 - x^2)^(7/2)"),
            ("atan(x)", "24*x*(1 - x^2)/(1 + x^2)^4"),
            ("sinh(x)", "sinh(x)"),
            ("cosh(x)", "cosh(x)"),
            ("tanh(x)", "8*sinh(x)*(2 - sinh(x)^2)/cosh(x)^5"),
            ("asinh(x)", "(9*x - 6*x^3)/(1 + x^2)^(7/2)"),
            ("acosh(x + 1)", "-(9*(x + 1) + 6*(x + 1)^3)/(x^2 + 2*x)^(7/2)"),
            ("atanh(x)", "24*x*(1 + x^2)/(1 - x^2)^4"),
            ("atan2(x, 1)", "24*x*(1 - x^2)/(1 + x^2)^4"),
            ("atan2(1, x)", "-24*x*(1 - x^2)/(1 + x^2)^4"),
            ("min(x^4, x^5)", "120*x"),
            ("max(x^4, x^5)", "24"),
            ("pow(2, x)", "ln(2)^4*2^x"),
            ("pow(-x, 5)", "-120*x"),
            ("x/(1 + x)", "-24/(1 + x)^5"),
        ] {
            assert_bilaplacian(text, closed_form, [0.6, 0.0, 0.0], 1);
        }
    }

    #[test]
    fn in_the_plane_the_mixed_derivative_counts_twice() {
        for (text, closed_form) in [
            ("x^2*y^2", "8"),
            ("x^3*y + x*y^3 + z^4", "0"),
            ("sin(2*x)*sin(3*y)", "169*sin(2*x)*sin(3*y)"),
            ("(x^2 + y^2)*ln(x^2 + y^2)", "0"),
            ("x*atan2(y, x)", "0"),
            ("sqrt(x^2 + y^2)", "(x^2 + y^2)^(-3/2)"),
        ] {
            assert_bilaplacian(text, closed_form, [0.6, 0.9, 0.5], 2);
        }
    }

    /// A curved argument brings in the third derivative too.
    #[test]
    fn each_function_matches_differences_of_its_laplacian() {
        let step = 1e-4;
        for &function in ElementaryFunction::ALL {
            let shift = if function == ElementaryFunction::Acosh { 1 } else { 0 };
            let second = if function.argument_count() == 1 { "" } else { ", 1 + x^2*y^2" };
            let w = formula(&format!("{function}({shift} + x*y + x^4 + y^3{second})"));
            let laplacian = |dx: f64, dy: f64| {
                let hessian = w.jet([0.6 + dx, 0.4 + dy, 0.0], 2).hessian;
                hessian[0][0] + hessian[1][1]
            };
            let around = laplacian(step, 0.0) + laplacian(-step, 0.0) + laplacian(0.0, step) + laplacian(0.0, -step);
            let differences = (around - 4.0 * laplacian(0.0, 0.0)) / (step * step);
            assert_relative_eq!(w.bilaplacian([0.6, 0.4, 0.0], 2), differences, epsilon = 1e-5, max_relative = 1e-5);
        }
    }

    #[test]
    fn powers_and_kinks_are_exact_at_zero() {
        for text in ["x^0", "x^1", "x^2", "x^3", "x^5", "x^4.5", "pow(x, 2)", "(x^2 + y^2)^2.5"] {
            assert_bilaplacian(text, "0", [0.0; 3], 2);
        }
        for text in ["x^4", "(x^2)^2", "pow(y, 4)", "abs(x)^4", "abs(-x^4)", "max(0, x^4)", "min(x^4, x^2)"] {
            assert_bilaplacian(text, "24", [0.0; 3], 2);
        }
    }

    #[test]
    fn a_singularity_has_no_finite_bilaplacian() {
        for text in ["1/x", "sqrt(x)", "x^3.5"] {
            assert!(!formula(text).bilaplacian([0.0; 3], 1).is_finite(), "{text}");
        }
    }
}
