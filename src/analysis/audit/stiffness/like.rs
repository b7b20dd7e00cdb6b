//! The element that a routine is like. It gives the routine's nodes, and the traces that turn tractions into loads.

use crate::base::error::{Error, Result, refuse};
use crate::element::Element;
use crate::element::definition::Functions;
use crate::element::notation::Notation;
use crate::element::unknown::Unknown;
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
    like.admit_as_joined("an audit of a stiffness")?;
    let name = like.name();
    if let Some(reason) = like.definition().why_built_per_cell() {
        let error = Error::new(format!("{name} has {reason}, and the audit takes such an element only for a plate"));
        return Err(error.hint("use --physics plate, or an element that has the values at the routine's nodes"));
    }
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

/// A plate's routine has the element's own unknowns, derivatives and means too.
pub(super) fn as_a_plate(like: &Element) -> Result<Element> {
    let name = like.name();
    like.admit_as_joined("an audit of a stiffness")?;
    like.definition().admit_as_a_plate()?;
    admit_together(std::slice::from_ref(like))?;
    if like.unknowns().iter().any(|unknown| unknown.own_weight().is_some()) {
        let error = Error::new(format!("the audit takes no moments with weights of their own, and {name} has some"));
        return Err(error.hint("give those moments a `degree`"));
    }
    if like.notation().is_mirrored() {
        refuse!(
            "the reference cell of {name} is a mirror image, and a plate's routine gets its vertices counterclockwise"
        );
    }
    Ok(like.clone())
}
