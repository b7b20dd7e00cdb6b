//! The polynomials of an element file: its functions or its space, its modes, and the gradients that it writes out.

use super::formulas::{FIRST_FUNCTION, Formulas};
use super::keys::{TOP_KEYS, Top, admit_count};
use super::nodes::Entry;
use crate::algebra::Polynomial;
use crate::algebra::form::Form;
use crate::base::document::Value;
use crate::base::error::Result;
use crate::base::phrases::counted;
use crate::element::definition::{Definition, Functions, WrittenGradient};
use crate::element::notation::Notation;
use crate::element::space;

/// Adding a monomial to a span costs about this many products of terms.
const WORK_PER_MEMBER: u64 = 50;

pub(super) fn of_the_unknowns(
    top: &Top<'_>,
    definition: &Definition,
    formulas: &mut Formulas<'_>,
) -> Result<Functions> {
    if let Some(list) = top.get("space") {
        let members = independent_members(list, &definition.notation, formulas)?;
        return Ok(Functions::DualIn { members, place: Some(list.place()) });
    }
    let mut written = Vec::new();
    for unknown in 0..definition.unknowns.len() {
        written.push(formulas.meaning(FIRST_FUNCTION + unknown)?);
    }
    Ok(Functions::Written(written))
}

/// The independent members of `space`, in our coordinates.
fn independent_members(list: Value<'_>, notation: &Notation, formulas: &mut Formulas<'_>) -> Result<Vec<Polynomial>> {
    let digits = formulas.vocabulary.rounding.map(|rounding| rounding.digits);
    let mut members = space::Members::new(notation.cell, digits);
    for item in list.items() {
        let more = members_of(item, notation, formulas)?;
        members.extend(more).map_err(|error| item.blame(error))?;
    }
    Ok(members.into_independent())
}

/// The monomials of a name such as `P2`, or the one polynomial of a formula.
fn members_of(item: Value<'_>, notation: &Notation, formulas: &mut Formulas<'_>) -> Result<Vec<Polynomial>> {
    let named = space::named(notation, item.text()?.text).map_err(|error| item.blame(error))?;
    let Some(monomials) = named else {
        return Ok(vec![notation.cell.in_coordinates(&formulas.polynomial(item)?)]);
    };
    let work = WORK_PER_MEMBER * monomials.len() as u64;
    formulas.expander.spend(work).map_err(|error| item.blame(error))?;
    Ok(monomials)
}

pub(super) fn modes(top: &Top<'_>, unknown_count: usize, formulas: &mut Formulas<'_>) -> Result<Vec<Polynomial>> {
    let mut modes = Vec::new();
    for table in top.root.tables("mode")? {
        table.allow(&["basis"], TOP_KEYS)?;
        admit_count(&table, unknown_count + modes.len() + 1)?;
        modes.push(formulas.polynomial(table.require("basis", "\"1 - xi^2\"")?)?);
    }
    Ok(modes)
}

/// How the functions and the modes are written.
pub(super) fn forms(top: &Top<'_>, definition: &Definition, formulas: &Formulas<'_>) -> Result<Vec<Option<Form>>> {
    let modes: Vec<Value<'_>> = top.root.tables("mode")?.iter().filter_map(|table| table.get("basis")).collect();
    Ok(formulas.forms(definition.unknowns.len(), &modes, &definition.notation))
}

/// `coordinates` are spelt as the file's formulas spell them.
pub(super) fn gradients(
    entries: &[Entry<'_>],
    coordinates: &[String],
    formulas: &mut Formulas<'_>,
) -> Result<Vec<WrittenGradient>> {
    let mut gradients = Vec::new();
    for (function, entry) in entries.iter().enumerate() {
        let Some(list) = entry.gradient else { continue };
        let items = list.items();
        if items.len() != coordinates.len() {
            let message = format!("expected {}, and found {}", counted(coordinates.len(), "derivative"), items.len());
            return Err(list
                .error(message)
                .hint(format!("give those along {}, in this order", coordinates.join(", "))));
        }
        let derivatives = items.into_iter().map(|item| formulas.polynomial(item)).collect::<Result<_>>()?;
        gradients.push(WrittenGradient { function, derivatives, coordinate_names: coordinates.to_vec() });
    }
    Ok(gradients)
}
