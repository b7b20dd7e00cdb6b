//! Reads an element file. Where one reading alone makes sense it is taken, with a note; where two do, the file is refused.

mod amendments;
mod constraints;
mod doubts;
mod duplicates;
mod forms;
mod formulas;
mod functions;
mod heading;
mod keys;
mod mixed_names;
mod moments;
mod names;
mod nodes;
mod own_names;
mod per_cell;
mod reader;
mod reference_cell;
mod scalar_only;
mod shown_names;
mod slips;
mod texts;
pub(super) mod vector;
mod weights;

pub(crate) use amendments::amended_elements;
pub(crate) use scalar_only::not_a_scalar;

use super::definition::Functions;
use super::{Definition, Element, Function};
use crate::base::error::{Error, Result};
use crate::base::source::Source;
use doubts::{Doubts, Reading};
use std::sync::Arc;

pub(super) fn read(source: Source, default_name: &str) -> Result<Element> {
    let source = Arc::new(source);
    let mut doubts = Doubts::default();
    let plain = reader::read(&source, default_name, Reading::default(), &mut doubts).and_then(Element::new);
    let others = doubts.other_readings();
    let read_as = |reading| reader::read(&source, default_name, reading, &mut Doubts::default()).and_then(Element::new);
    if let Ok(element) = &plain
        && element.is_written_in_another_basis()
        && is_a_nodal_basis(element)
    {
        let rival = others.into_iter().filter_map(|reading| read_as(reading).ok()).find(is_a_nodal_basis);
        return match rival {
            Some(rival) => one_of_two_readings(element, &rival, doubts),
            None => plain,
        };
    }
    if others.is_empty() && plain.is_ok() || plain.as_ref().is_ok_and(is_a_nodal_basis) {
        return plain;
    }
    for reading in others {
        let other = read_as(reading);
        if other.as_ref().is_ok_and(is_a_nodal_basis) {
            return other;
        }
    }
    match (plain, doubts.if_no_reading_fits.take()) {
        (Err(error), _) => Err(amendments::with_the_line_to_add(error, &source, &doubts)),
        (Ok(_), Some(error)) => Err(error),
        (Ok(element), None) => {
            Ok(element.with_remarks(|definition| definition.hints.extend(doubts.hints_if_no_reading_fits)))
        }
    }
}

/// For a file that has one reading. Its space is not solved, so this is quick.
pub(super) fn read_plainly(source: Source, default_name: &str) -> Result<Definition> {
    reader::read(&Arc::new(source), default_name, Reading::default(), &mut Doubts::default())
}

/// Reads a file whose space need not fit its unknowns, or that has neither a space nor functions. `None` for any other.
pub(super) fn read_unsolved(source: Source, default_name: &str) -> Option<Result<Definition>> {
    let source = Arc::new(source);
    let mut doubts = Doubts::default();
    let mut read = reader::read(&source, default_name, Reading::default(), &mut doubts);
    if read.is_err() && !doubts.has_a_space {
        doubts = Doubts::default();
        let with_an_empty_space = Reading { amendment: Some("space = []"), ..Reading::default() };
        read = reader::read(&source, default_name, with_an_empty_space, &mut doubts);
    }
    let mut definition = read.ok().filter(|definition| matches!(definition.functions, Functions::DualIn { .. }))?;
    if let Err(error) = definition.admit_as_joined("a design") {
        return Some(Err(error));
    }
    if let Some(reason) = definition.why_built_per_cell() {
        let message =
            format!("a design is for elements with one polynomial basis for all cells, and this has {reason}");
        return Some(Err(Error::new(message)));
    }
    definition.hints.extend(doubts.hints_if_no_reading_fits);
    Some(doubts.if_no_reading_fits.map_or(Ok(definition), Err))
}

/// Under `nodal = false` any reading is dual to its unknowns, so duality cannot choose between two.
fn one_of_two_readings(plain: &Element, rival: &Element, doubts: Doubts) -> Result<Element> {
    if let Some(error) = doubts.if_no_reading_fits {
        return Err(error);
    }
    let questions = doubts.hints_if_no_reading_fits;
    if plain.is_a_copy_of(rival) {
        return Ok(plain.clone().with_remarks(|definition| definition.hints.extend(questions)));
    }
    let message = format!("with nodal = false, the file can be read as two elements: {}", questions.join("; "));
    let error = Error::new(message).hint("`vertices` settles the cell, and `name` the numbers of the functions");
    Err(plain.definition().not_nodal.iter().fold(error, |error, not_nodal| error.placed(not_nodal.place.clone())))
}

/// Whether the functions are dual to the unknowns and sum to 1, as any right reading of a sound file gives.
fn is_a_nodal_basis(element: &Element) -> bool {
    let basis = element.exact_basis();
    basis.duality_defect().is_none() && basis.reproduces(&Function::one())
}
