//! A standalone routine in C99.

use super::routine::{Routine, lines_of};
use super::syntax::Syntax;
use crate::base::error::Result;
use crate::element::Element;

pub(super) const SYNTAX: Syntax = Syntax {
    suffix: "",
    coordinate: |axis| format!("xi[{axis}]"),
    value: |function| format!("values[{function}]"),
    gradient: |function, axis, dimension| format!("gradients[{}]", function * dimension + axis),
    define: |name, expression| format!("const double {name} = {expression};"),
    assign: |target, expression| format!("{target} = {expression};"),
    add_to: |target, expression| format!("{target} += {expression};"),
};

pub(super) fn source(element: &Element) -> Result<String> {
    let routine = Routine::new(element, &SYNTAX)?;
    let comment = lines_of(&routine.preface, comment_line);
    let nodes = lines_of(&routine.nodes, |node| format!("    {{{node}}},"));
    let Routine { name, dimension, node_count, function_count, body, .. } = routine;
    let signature = format!("void {name}_tabulate(const double *xi, double *values, double *gradients)");
    Ok(format!(
        "/*
{comment} */

enum {{ {name}_dimension = {dimension}, {name}_functions = {function_count} }};

extern const double {name}_nodes[{node_count}][{dimension}];
{signature};

const double {name}_nodes[{node_count}][{dimension}] = {{
{nodes}}};

/* Fills in {function_count} values, and the gradients function by function: \
gradients[{dimension} * function + axis]. */
{signature}
{{
{body}}}
"
    ))
}

/// Nothing in the text may open or close the comment, form a trigraph, or splice the next line on.
pub(super) fn comment_line(text: &str) -> String {
    let without_delimiters = text.replace("*/", "* /").replace("/*", "/ *");
    // One pass leaves a pair in a run of three or more.
    let without_trigraphs = without_delimiters.replace("??", "? ?").replace("??", "? ?");
    let after_backslash = if text.trim_end().ends_with('\\') { " ." } else { "" };
    format!(" * {without_trigraphs}{after_backslash}")
}
