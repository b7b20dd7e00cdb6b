//! The element that a routine is like. It gives the routine's nodes, and the traces that turn tractions into loads.

use crate::algebra::{Number, linear};
use crate::base::error::{Error, Result, refuse};
use crate::element::definition::Functions;
use crate::element::notation::Notation;
use crate::element::unknown::Unknown;
use crate::element::{Element, PlacedCell};
use crate::fem::dof_handler::admit_together;

/// It has no internal modes, since the routine must condense its own.
///
/// If the author's cell is a mirror image of ours, so is this element. The routine's own Jacobian is then positive.
pub(super) fn nodal_part(like: &Element) -> Result<Element> {
    admit(like)?;
    let cell = like.cell();
    // The first symmetry is the identity, and the last is a reflection.
    let symmetries = cell.symmetries();
    let symmetry = &symmetries[if like.notation().is_mirrored() { symmetries.len() - 1 } else { 0 }];

    let mut definition = like.definition().clone();
    for node in &mut definition.unknowns {
        if let Some(mut image) = Unknown::node(cell, symmetry.point(node.anchor())) {
            image.name = std::mem::take(&mut node.name);
            *node = image;
        }
    }
    let functions = like.exact_basis().nodal_functions();
    let formulas: Vec<_> = functions.iter().map(|function| symmetry.function(function.polynomial())).collect();
    definition.functions = Functions::Derived(formulas.clone());
    definition.notation = Notation::ours(cell);
    definition.gradients.clear();
    definition.modes.clear();
    definition.mode_scales.clear();
    Ok(Element::with_formulas(definition, formulas))
}

/// A routine is told only where its nodes are, and its rows must belong to the values there.
fn admit(like: &Element) -> Result<()> {
    let name = like.name();
    admit_together(std::slice::from_ref(like))?;
    if like.unknowns().iter().any(|unknown| unknown.point().is_none()) {
        refuse!("a routine is given the coordinates of its nodes, and some unknowns of {name} are moments");
    }
    if like.is_written_in_another_basis() || like.exact_basis().duality_defect().is_some() {
        let error = Error::new(format!("the coefficients of the basis of {name} are not its values at the nodes"));
        return Err(error.hint("the rows of the routine's matrix must belong to nodal values"));
    }
    Ok(())
}

/// For each vertex, its function's value at each node.
///
/// They are rounded only once, so that a node at a vertex has that vertex's very coordinates.
pub(super) fn vertex_weights(like: &Element) -> Result<Vec<Vec<f64>>> {
    let shape = PlacedCell::reference(like.cell())?.shape;
    let vertex_functions = shape.exact_basis().nodal_functions();
    let exact: Vec<Vec<Number>> =
        vertex_functions.iter().map(|function| like.exact_basis().measure(function)).collect();
    if linear::rank(exact.clone(), like.unknown_count()) < vertex_functions.len() {
        refuse!(
            "the nodes of {} do not determine the vertices of its cell, so a routine could not know it",
            like.name()
        );
    }
    Ok(exact.iter().map(|weights| weights.iter().map(Number::to_f64).collect()).collect())
}
