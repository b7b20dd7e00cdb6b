//! Whether a basis that is not dual to its unknowns merely has its functions at the wrong nodes.

use crate::algebra::Number;
use crate::base::phrases::join;
use crate::element::Element;

/// For each function, the unknown on which it is 1, if it is 0 on all others and no two functions share one.
fn homes(element: &Element) -> Option<Vec<usize>> {
    let precision = element.precision();
    let mut homes = Vec::new();
    for function in element.exact_basis().nodal_functions() {
        let values = element.exact_basis().measure(function);
        let home = values.iter().position(|value| !precision.is_zero(value))?;
        let is_unit = precision.are_equal(&values[home], &Number::one());
        if !is_unit || !values[home + 1..].iter().all(|value| precision.is_zero(value)) || homes.contains(&home) {
            return None;
        }
        homes.push(home);
    }
    Some(homes)
}

/// Which functions are out of place, if nothing else is wrong with their values.
pub(super) fn misplaced_functions(element: &Element) -> Option<String> {
    let homes = homes(element)?;
    let misplaced: Vec<usize> = (0..homes.len()).filter(|&function| homes[function] != function).collect();
    let name = |index: usize| crate::base::printable::printable(&element.text().name_of(index));
    let noun = element.unknowns()[*misplaced.first()?].noun();
    if misplaced.iter().all(|&function| homes[homes[function]] == function) {
        let firsts = misplaced.iter().filter(|&&function| function < homes[function]);
        let pairs = firsts.map(|&function| format!("{} and {}", name(function), name(homes[function])));
        return Some(format!("the functions of {noun}s {} are exchanged", join(pairs, ", and of ")));
    }
    Some(format!(
        "the functions are only permuted: those given for {noun}s {} belong to {noun}s {}",
        join(misplaced.iter().map(|&function| name(function)), ", "),
        join(misplaced.iter().map(|&function| name(homes[function])), ", ")
    ))
}
