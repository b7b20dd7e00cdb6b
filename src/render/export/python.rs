//! A standalone module in Python, on NumPy. It takes many points at once.

use super::routine::{Routine, lines_of};
use super::syntax::Syntax;
use crate::base::error::Result;
use crate::element::Element;

pub(super) const SYNTAX: Syntax = Syntax {
    suffix: "",
    coordinate: |axis| format!("xi[:, {axis}]"),
    value: |function| format!("values[:, {function}]"),
    gradient: |function, axis, _| format!("gradients[:, {function}, {axis}]"),
    define: |name, expression| format!("{name} = {expression}"),
    assign: |target, expression| format!("{target} = {expression}"),
    add_to: |target, expression| format!("{target} += {expression}"),
};

pub(super) fn module(element: &Element) -> Result<String> {
    module_with(element, "A finite element's basis functions and their gradients.", "")
}

/// The user's text comes after the second line, where a comment could still declare an encoding.
pub(super) fn module_with(element: &Element, summary: &str, imports: &str) -> Result<String> {
    let routine = Routine::new(element, &SYNTAX)?;
    let comment = lines_of(&routine.preface, |line| format!("# {line}"));
    let nodes = lines_of(&routine.nodes, |node| format!("    [{node}],"));
    let Routine { dimension, function_count, body, .. } = routine;
    Ok(format!(
        r#""""{summary}"""

{comment}
{imports}import numpy as np
from numpy.typing import ArrayLike, NDArray

NODES = np.array([
{nodes}])


def tabulate(points: ArrayLike) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Return the values (point, node) and the gradients (point, node, axis) at reference points."""
    xi = np.asarray(points, dtype=np.float64)
    if xi.ndim > 1 and xi.shape[-1] != {dimension}:
        raise ValueError("each point has {dimension} coordinates")
    xi = xi.reshape(-1, {dimension})
    values = np.empty((len(xi), {function_count}))
    gradients = np.empty((len(xi), {function_count}, {dimension}))
{body}
    return values, gradients
"#
    ))
}
