//! Refuses a file that mixes its own meaning of a name with ours.
//!
//! With `coordinates = ["s", "t"]`, an `r` is hardly our r, which is the first coordinate too. So once the author gives
//! one name of a set of ours another meaning, the rest of that set may not be used in our meaning.

use super::formulas::{FIRST_HELPER, Formulas};
use super::names::Names;
use super::own_names::{BARYCENTRIC_STEMS, OwnNames};
use super::shown_names::COORDINATE_SETS;
use crate::algebra::Polynomial;
use crate::base::error::{Error, Result};
use crate::element::notation::Notation;

/// A name, and what it means in our coordinates.
type Meaning = (String, Polynomial);

pub(super) fn refuse_a_mixed_set(
    names: &Names<'_>,
    own: &OwnNames<'_>,
    notation: &Notation,
    formulas: &mut Formulas<'_>,
) -> Result<()> {
    let theirs = authors_meanings(names, own, notation, formulas)?;
    for (axis, named) in own.coordinates.iter().enumerate() {
        if theirs.iter().any(|(name, meaning)| *name == named.name && *meaning != notation.coordinate(axis)) {
            return Err(named.value.error(format!("`{}` names two different coordinates", named.name)));
        }
    }
    for set in our_sets(notation) {
        let Some(changed) = first_changed_name(&set, &theirs) else { continue };
        let is_in_our_meaning = |name: &str| !own.has(name) && set.iter().any(|(ours, _)| ours == name);
        if let Some(mention) = names.mentions.iter().find(|mention| is_in_our_meaning(&mention.name)) {
            let message =
                format!("`{}` is ambiguous: the file gives `{changed}` a meaning of its own", mention.spelling);
            return Err(mention.blame(Error::new(message).hint(format!("define {} too, under [let]", mention.name))));
        }
    }
    Ok(())
}

fn authors_meanings(
    names: &Names<'_>,
    own: &OwnNames<'_>,
    notation: &Notation,
    formulas: &mut Formulas<'_>,
) -> Result<Vec<Meaning>> {
    let mut meanings = Vec::new();
    for named in own.barycentric.iter().chain(&own.coordinates).chain(&own.helpers) {
        let meaning = match names.vocabulary.variable(&named.name).unwrap_or(0) {
            helper if helper >= FIRST_HELPER => formulas.meaning(helper)?,
            axis if axis < notation.cell.dimension() => notation.coordinate(axis),
            barycentric => Polynomial::variable(barycentric),
        };
        meanings.push((named.name.clone(), notation.cell.in_coordinates(&meaning)));
    }
    Ok(meanings)
}

fn first_changed_name<'a>(ours: &[Meaning], theirs: &'a [Meaning]) -> Option<&'a str> {
    for (name, meaning) in theirs {
        if ours.iter().any(|(our_name, our_meaning)| our_name == name && our_meaning != meaning) {
            return Some(name);
        }
    }
    None
}

/// Each set of names for the coordinates, and all barycentric names as one more.
fn our_sets(notation: &Notation) -> Vec<Vec<Meaning>> {
    let cell = notation.cell;
    let mut sets = Vec::new();
    for names in COORDINATE_SETS {
        sets.push((0..cell.dimension()).map(|axis| (names[axis].to_owned(), notation.coordinate(axis))).collect());
    }
    let mut barycentric = Vec::new();
    for stem in BARYCENTRIC_STEMS {
        let names = (1..).map(|number| format!("{stem}{number}"));
        barycentric.extend(names.zip(cell.vertex_functions()));
    }
    sets.push(barycentric);
    sets
}
