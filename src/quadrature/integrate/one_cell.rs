//! The integral of a function, or of an expression, over one cell.

use super::exact::exact_integral;
use super::integral::{Accuracy, Integral};
use super::integrand::Integrand;
use super::many_cells::over_cells;
use crate::algebra::Number;
use crate::algebra::formula::{FormulaReader, POINT_NAMES};
use crate::base::error::Result;
use crate::base::source::Source;
use crate::element::PlacedCell;
use crate::quadrature::trust::admit_tolerance;

/// Integrates a function of the point `[x, y, z]` over a cell.
///
/// ```
/// use patchlab::{Accuracy, Cell, PlacedCell, integrate};
///
/// let triangle = PlacedCell::parse(Cell::Triangle, "0,0 1,0 0,1")?;
/// let integral = integrate(|[x, y, _]| (x + y).exp(), &triangle, Accuracy::Tolerance(1e-12))?;
/// assert!((integral.value - 1.0).abs() < 1e-12);
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn integrate(function: impl Fn([f64; 3]) -> f64 + Sync, cell: &PlacedCell, accuracy: Accuracy) -> Result<Integral> {
    numerically(&Integrand(&function), cell, accuracy)?.reached()
}

/// Integrates an expression in `x`, `y` and `z` over a cell. A polynomial on a straight simplex is integrated exactly.
pub fn integrate_expression(expression: &str, cell: &PlacedCell, accuracy: Accuracy) -> Result<Integral> {
    expression_over(expression, cell, accuracy)?.reached()
}

/// Like `integrate_expression`, but a tolerance that is not reached is only noted.
pub(crate) fn expression_over(expression: &str, cell: &PlacedCell, accuracy: Accuracy) -> Result<Integral> {
    let source = Source::new("expression", expression);
    let reader = FormulaReader::new(&[source.whole()], cell.space_dimension(), &point_names(cell))?;
    let formula = reader.formula(source.whole())?;
    let polynomial = reader.polynomial(source.whole()).ok();
    let exact = polynomial.and_then(|polynomial| exact_integral(&polynomial, cell));
    if let Accuracy::Tolerance(tolerance) = accuracy {
        admit_tolerance(tolerance)?;
    }
    let integrand = Integrand(&|point| formula.at(point));
    let integral = match exact {
        Some(exact) if exact.to_f64().is_finite() => with_exact_value(exact, &integrand, cell, accuracy)?,
        _ => numerically(&integrand, cell, accuracy)?,
    };
    Ok(Integral { hint: reader.note, ..integral })
}

/// Only on the reference cell is xi the same as x.
fn point_names(cell: &PlacedCell) -> Vec<&'static str> {
    let mut names = POINT_NAMES.to_vec();
    if cell.is_the_reference_cell() {
        names.push("xi");
    }
    names
}

/// A fixed rule that is asked for is still applied, and its error is then known.
fn with_exact_value(
    exact: Number,
    integrand: &Integrand<'_>,
    cell: &PlacedCell,
    accuracy: Accuracy,
) -> Result<Integral> {
    let true_value = exact.to_f64();
    let value = match accuracy {
        Accuracy::Degree(_) => numerically(integrand, cell, accuracy)?.value,
        Accuracy::Automatic | Accuracy::Tolerance(_) => true_value,
    };
    Ok(Integral { exact: Some(exact), ..Integral::new(value, (value - true_value).abs()) })
}

/// As a mesh of one cell.
fn numerically(integrand: &Integrand<'_>, cell: &PlacedCell, accuracy: Accuracy) -> Result<Integral> {
    let shapes = std::slice::from_ref(&cell.shape);
    over_cells(integrand, shapes, 1, &|_| (0, cell.nodes.clone()), accuracy)
}
