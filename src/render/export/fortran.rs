//! A standalone module in Fortran 2008.

use super::fortran_lines::folded;
use super::routine::{Routine, lines_of};
use super::syntax::Syntax;
use crate::base::error::Result;
use crate::element::Element;

pub(super) const SYNTAX: Syntax = Syntax {
    suffix: "_dp",
    coordinate: |axis| format!("xi({})", axis + 1),
    value: |function| format!("values({})", function + 1),
    gradient: |function, axis, _| format!("gradients({}, {})", axis + 1, function + 1),
    define: |name, expression| format!("{name} = {expression}"),
    assign: |target, expression| format!("{target} = {expression}"),
    add_to: |target, expression| format!("{target} = {target} + ({expression})"),
};

pub(super) fn module(element: &Element) -> Result<String> {
    let routine = Routine::new(element, &SYNTAX)?;
    let comment = lines_of(&routine.preface, |line| format!("! {line}"));
    let nodes = node_data(&routine.name, &routine.nodes);
    let declarations = declarations(&routine.variables);
    let Routine { name, dimension, node_count, function_count, body, .. } = routine;
    Ok(folded(&format!(
        "{comment}module {name}_element
  implicit none
  private
  public :: {name}_nodes
  public :: {name}_tabulate

  integer, parameter :: dp = kind(1.0d0)
  real(dp), protected :: {name}_nodes({dimension}, {node_count})
{nodes}
contains

  pure subroutine {name}_tabulate(xi, values, gradients)
    real(dp), intent(in) :: xi({dimension})
    real(dp), intent(out) :: values({function_count}), gradients({dimension}, {function_count})
{declarations}
{body}  end subroutine {name}_tabulate

end module {name}_element
"
    )))
}

/// One statement for each node, since a statement may have only 255 lines.
pub(super) fn node_data(name: &str, nodes: &[String]) -> String {
    let mut statements = String::new();
    for (number, coordinates) in (1..).zip(nodes) {
        statements += &format!("  data {name}_nodes(:, {number}) &\n    / {coordinates} /\n");
    }
    statements
}

fn declarations(variables: &[String]) -> String {
    const NAMES_TO_A_LINE: usize = 4;
    variables.chunks(NAMES_TO_A_LINE).map(|names| format!("    real(dp) :: {}\n", names.join(", "))).collect()
}
