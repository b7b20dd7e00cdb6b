//! The variables that a basis function may use.

use super::Parameter;
use crate::algebra::parser::Vocabulary;
use crate::algebra::polynomial::{BARYCENTRIC, PARAMETERS, VARIABLE_NAMES};
use crate::base::words::join;
use crate::cell::Cell;

pub(super) fn vocabulary(cell: Cell, parameters: &[Parameter]) -> Vocabulary {
    // Parameters come first, so that one called `r` or `x` hides that spelling of a coordinate.
    let mut names: Vec<(String, usize)> =
        parameters.iter().map(|parameter| parameter.name.clone()).zip(PARAMETERS).collect();
    for spellings in [["xi", "eta", "zeta"], ["x", "y", "z"], ["r", "s", "t"]] {
        names.extend(spellings.map(str::to_owned).into_iter().zip(0..cell.dimension()));
    }
    for prefix in ["L", "l", "lambda"] {
        names.extend((1..=cell.vertex_count()).map(|number| format!("{prefix}{number}")).zip(BARYCENTRIC));
    }
    let mut hint = format!(
        "{} has {} (or {})",
        cell.with_article(),
        VARIABLE_NAMES[BARYCENTRIC][..cell.vertex_count()].join(", "),
        VARIABLE_NAMES[..cell.dimension()].join(", ")
    );
    if !parameters.is_empty() {
        hint += &format!("; parameters: {}", join(parameters.iter().map(|parameter| &parameter.name), ", "));
    }
    Vocabulary { names, hint, divides_by_variables: false }
}

/// Whether a parameter of this name would be mistaken for a variable in printed results.
pub(super) fn is_reserved(name: &str) -> bool {
    let numbered = |prefix: &&str| name.strip_prefix(prefix).is_some_and(|rest| rest.parse::<u8>().is_ok());
    VARIABLE_NAMES.contains(&name) || ["L", "l", "lambda"].iter().any(numbered)
}
