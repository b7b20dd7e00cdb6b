//! A standalone routine in C, Rust, Fortran and Python.

use super::program::{Syntax, program};
use super::{identifier, preface};
use crate::base::error::Result;
use crate::base::phrases::join;
use crate::element::Element;

/// The coordinates of each node, with commas between.
fn nodes(element: &Element, syntax: &Syntax) -> Vec<String> {
    let coordinates =
        |point: [f64; 3]| join(point[..element.cell().dimension()].iter().map(|&x| syntax.literal(x)), ", ");
    element.unknowns().iter().map(|unknown| coordinates(unknown.position_in(element.notation()))).collect()
}

fn each(items: &[String], line: impl Fn(&str) -> String) -> String {
    items.iter().map(|item| line(item) + "\n").collect()
}

/// The numbers of axes, nodes and functions.
fn sizes(element: &Element) -> [usize; 3] {
    [element.cell().dimension(), element.unknown_count(), element.exact_basis().function_count()]
}

const C: Syntax = Syntax {
    suffix: "",
    coordinate: |axis| format!("xi[{axis}]"),
    define: |name, value| format!("const double {name} = {value};"),
    value: |function| format!("values[{function}]"),
    gradient: |function, axis, axes| format!("gradients[{}]", function * axes + axis),
    assign: |target, adds, sum| format!("{target} {} {sum};", if adds { "+=" } else { "=" }),
};

pub(super) fn c(element: &Element) -> Result<String> {
    let (name, [axes, node_count, count]) = (identifier(element.name()), sizes(element));
    // Nothing may open or close the comment, form a trigraph, or splice the next line on.
    let defused = |line: &str| line.replace("*/", "* /").replace("/*", "/ *").replace("??", "? ?").replace("??", "? ?");
    let comment = each(&preface(element), |line| {
        format!(" * {}{}", defused(line), if line.trim_end().ends_with('\\') { " ." } else { "" })
    });
    let (nodes, body) = (each(&nodes(element, &C), |node| format!("    {{{node}}},")), program(element, &C)?.body);
    let signature = format!("void {name}_tabulate(const double *xi, double *values, double *gradients)");
    Ok(format!(
        "/*\n{comment} */\n\nenum {{ {name}_dimension = {axes}, {name}_functions = {count} }};\n\n\
         extern const double {name}_nodes[{node_count}][{axes}];\n{signature};\n\n\
         const double {name}_nodes[{node_count}][{axes}] = {{\n{nodes}}};\n\n\
         /* Fills in {count} values, and the gradients function by function: gradients[{axes} * function + axis]. */\n\
         {signature}\n{{\n{body}}}\n"
    ))
}

const RUST: Syntax = Syntax {
    define: |name, value| format!("let {name} = {value};"),
    gradient: |function, axis, _| format!("gradients[{function}][{axis}]"),
    ..C
};

pub(super) fn rust(element: &Element) -> Result<String> {
    let ([axes, node_count, count], comment) = (sizes(element), each(&preface(element), |line| format!("// {line}")));
    let (nodes, body) = (each(&nodes(element, &RUST), |node| format!("    [{node}],")), program(element, &RUST)?.body);
    Ok(format!(
        "{comment}\n/// The reference coordinates of the nodes.\npub const NODES: [[f64; {axes}]; {node_count}] = [\n{nodes}];\n\n\
         /// The value and the gradient of each function at a point of the reference cell.\n\
         pub fn tabulate(xi: [f64; {axes}]) -> ([f64; {count}], [[f64; {axes}]; {count}]) {{\n    \
         let mut values = [0.0; {count}];\n    let mut gradients = [[0.0; {axes}]; {count}];\n{body}\n    (values, gradients)\n}}\n"
    ))
}

const FORTRAN: Syntax = Syntax {
    suffix: "_dp",
    coordinate: |axis| format!("xi({})", axis + 1),
    define: |name, value| format!("{name} = {value}"),
    value: |function| format!("values({})", function + 1),
    gradient: |function, axis, _| format!("gradients({}, {})", axis + 1, function + 1),
    assign: |target, adds, sum| {
        if adds { format!("{target} = {target} + ({sum})") } else { format!("{target} = {sum}") }
    },
};

pub(super) fn fortran(element: &Element) -> Result<String> {
    let (name, [axes, node_count, count]) = (identifier(element.name()), sizes(element));
    let (comment, program) = (each(&preface(element), |line| format!("! {line}")), program(element, &FORTRAN)?);
    // One statement for each node, since a statement may have only 255 lines.
    let nodes: String = (1..)
        .zip(nodes(element, &FORTRAN))
        .map(|(node, point)| format!("  data {name}_nodes(:, {node}) &\n    / {point} /\n"))
        .collect();
    let declarations: String =
        program.variables.chunks(4).map(|names| format!("    real(dp) :: {}\n", names.join(", "))).collect();
    Ok(format!(
        "{comment}module {name}_element\n  implicit none\n  private\n  public :: {name}_nodes\n  public :: {name}_tabulate\n\n  \
         integer, parameter :: dp = kind(1.0d0)\n  real(dp), protected :: {name}_nodes({axes}, {node_count})\n{nodes}\ncontains\n\n  \
         pure subroutine {name}_tabulate(xi, values, gradients)\n    real(dp), intent(in) :: xi({axes})\n    \
         real(dp), intent(out) :: values({count}), gradients({axes}, {count})\n{declarations}\n{}  \
         end subroutine {name}_tabulate\n\nend module {name}_element\n",
        program.body
    ))
}

pub(super) const PYTHON: Syntax = Syntax {
    suffix: "",
    coordinate: |axis| format!("xi[:, {axis}]"),
    define: |name, value| format!("{name} = {value}"),
    value: |function| format!("values[:, {function}]"),
    gradient: |function, axis, _| format!("gradients[:, {function}, {axis}]"),
    assign: |target, adds, sum| format!("{target} {} {sum}", if adds { "+=" } else { "=" }),
};

pub(super) fn python(element: &Element) -> Result<String> {
    python_with(element, "A finite element's basis functions and their gradients.", "")
}

/// The user's text comes after the second line, where a comment could still declare an encoding.
pub(super) fn python_with(element: &Element, summary: &str, imports: &str) -> Result<String> {
    let ([axes, _, count], comment) = (sizes(element), each(&preface(element), |line| format!("# {line}")));
    let (nodes, body) =
        (each(&nodes(element, &PYTHON), |node| format!("    [{node}],")), program(element, &PYTHON)?.body);
    Ok(format!(
        "\"\"\"{summary}\"\"\"\n\n{comment}\n{imports}import numpy as np\nfrom numpy.typing import ArrayLike, NDArray\n\nNODES = np.array([\n{nodes}])\n\n\n\
         def tabulate(points: ArrayLike) -> tuple[NDArray[np.float64], NDArray[np.float64]]:\n    \
         \"\"\"Return the values (point, node) and the gradients (point, node, axis) at reference points.\"\"\"\n    \
         xi = np.asarray(points, dtype=np.float64)\n    if xi.ndim > 1 and xi.shape[-1] != {axes}:\n        \
         raise ValueError(\"each point has {axes} coordinates\")\n    xi = xi.reshape(-1, {axes})\n    \
         values = np.empty((len(xi), {count}))\n    gradients = np.empty((len(xi), {count}, {axes}))\n{body}\n    return values, gradients\n"
    ))
}
