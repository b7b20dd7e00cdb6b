//! The levels and the exact solution of a study of convergence, where its author gives none.

use super::meshes::ConvergenceMesh;
use crate::algebra::formula::{FormulaReader, POINT_NAMES};
use crate::base::error::{Result, refuse};
use crate::base::phrases::{counted, join};
use crate::base::source::Source;
use crate::element::Element;
use crate::fem::equation::{AXES, Equation, FormulaField};

/// Fine enough for most rates to have settled, and coarse enough to be quick and above round-off.
pub(super) fn suitable_levels(elements: &[Element], mesh: ConvergenceMesh, equation: Equation) -> Vec<usize> {
    let degree = elements.iter().map(|element| element.degree().unwrap_or(0)).max().unwrap_or(0);
    let is_solid = elements[0].cell().dimension() == 3;
    let coarsest = if is_solid {
        match degree {
            0..=1 => 4,
            2 => 2,
            _ => 1,
        }
    } else if equation.order() == 2 {
        // A plate's solution has a wave more, and its rates are one lower.
        match degree {
            0..=4 => 8,
            5..=6 => 4,
            _ => 2,
        }
    } else {
        match degree {
            0..=3 => 8,
            4 => 4,
            5..=6 => 2,
            _ if mesh == ConvergenceMesh::Trapezoid => 2,
            _ => 1,
        }
    };
    vec![coarsest, 2 * coarsest, 4 * coarsest]
}

/// The given expressions; if there is none, `sin(pi*x)*sin(pi*y)` or its like in every component.
///
/// For a plate the sines are squared, so that the slopes vanish on the boundary too.
pub(super) fn exact_solution(given: &[String], dimension: usize, equation: Equation) -> Result<FormulaField> {
    let components = equation.components();
    let power = if equation.order() == 2 { "^2" } else { "" };
    let sines = AXES[..dimension].iter().map(|axis| format!("sin(pi*{axis}){power}"));
    let by_default = vec![join(sines, "*"); components];
    read_solution(if given.is_empty() { &by_default } else { given }, components, dimension)
}

/// From an expression for each component.
pub(in crate::analysis) fn read_solution(
    texts: &[String],
    components: usize,
    dimension: usize,
) -> Result<FormulaField> {
    if texts.len() != components {
        refuse!("the exact solution needs {}, and has {}", counted(components, "component"), texts.len());
    }
    let sources: Vec<Source> = texts.iter().map(|text| Source::new("exact", text)).collect();
    let expressions: Vec<_> = sources.iter().map(Source::whole).collect();
    let reader = FormulaReader::new(&expressions, dimension, &POINT_NAMES)?;
    let formulas = expressions.into_iter().map(|expression| reader.formula(expression)).collect::<Result<_>>()?;
    Ok(FormulaField(formulas))
}
