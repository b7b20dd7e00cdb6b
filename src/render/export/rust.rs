//! A standalone module in Rust.

use super::routine::{Routine, lines_of};
use super::syntax::Syntax;
use crate::base::error::Result;
use crate::element::Element;

pub(super) const SYNTAX: Syntax = Syntax {
    suffix: "",
    coordinate: |axis| format!("xi[{axis}]"),
    value: |function| format!("values[{function}]"),
    gradient: |function, axis, _| format!("gradients[{function}][{axis}]"),
    define: |name, expression| format!("let {name} = {expression};"),
    assign: |target, expression| format!("{target} = {expression};"),
    add_to: |target, expression| format!("{target} += {expression};"),
};

pub(super) fn module(element: &Element) -> Result<String> {
    let routine = Routine::new(element, &SYNTAX)?;
    let comment = lines_of(&routine.preface, |line| format!("// {line}"));
    let nodes = lines_of(&routine.nodes, |node| format!("    [{node}],"));
    let Routine { dimension, node_count, function_count, body, .. } = routine;
    Ok(format!(
        "{comment}
/// The reference coordinates of the nodes.
pub const NODES: [[f64; {dimension}]; {node_count}] = [
{nodes}];

/// The value and the gradient of each function at a point of the reference cell.
pub fn tabulate(xi: [f64; {dimension}]) -> ([f64; {function_count}], [[f64; {dimension}]; {function_count}]) {{
    let mut values = [0.0; {function_count}];
    let mut gradients = [[0.0; {dimension}]; {function_count}];
{body}
    (values, gradients)
}}
"
    ))
}
