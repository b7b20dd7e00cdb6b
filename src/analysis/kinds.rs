//! The kinds of function that an element has. Two are of one kind if a symmetry of the cell carries one to the other.
//!
//! A basis that is built on each cell has no such symmetry, so there it is the unknowns that are carried.

use crate::element::Element;

/// The indices of the functions of each kind, rising. A mode has no unknown, and is a kind by itself.
pub(crate) fn kinds_of_function(element: &Element) -> Vec<Vec<usize>> {
    let cell = element.cell();
    let unknowns = element.unknowns();
    let functions = element.exact_basis().functions();
    let mut has_its_kind = vec![false; functions.len()];
    let mut kinds = Vec::new();
    for (first, function) in functions.iter().enumerate() {
        if std::mem::replace(&mut has_its_kind[first], true) {
            continue;
        }
        let mut kind = vec![first];
        for symmetry in cell.symmetries() {
            if let Some(image) = unknowns.get(first).and_then(|unknown| unknown.image_among(symmetry, unknowns))
                && !has_its_kind[image]
                && (element.is_built_per_cell()
                    || element.precision().agree(cell, &function.carried_by(symmetry), &functions[image]))
            {
                has_its_kind[image] = true;
                kind.push(image);
            }
        }
        kind.sort_unstable();
        kinds.push(kind);
    }
    kinds
}
