//! What the file of any element says before its first formula is read.

use super::keys::{TOO_MANY_UNKNOWNS, Top};
use super::per_cell;
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::base::source::Source;
use crate::cell::Cell;
use crate::element::definition::{Definition, Geometry};

/// Parsed tables take a hundred times their text, so a file with far too many is refused first.
pub(super) fn admit_table_count(source: &Source) -> Result<()> {
    match source.text.match_indices("\n[[").nth(2 * limits::ELEMENT_UNKNOWNS) {
        Some((start, _)) => Err(Error::new(TOO_MANY_UNKNOWNS).placed(source.place(start + 1..start + 3))),
        None => Ok(()),
    }
}

/// All that a file says without a formula.
pub(super) fn heading(top: &Top<'_>, default_name: &str) -> Result<Definition> {
    let cell: Cell = top.root.require("cell", "\"triangle\"")?.choice()?;
    let name = top.root.text("name")?.filter(|name| !name.trim().is_empty());
    let mut definition = Definition::new(name.unwrap_or_else(|| default_name.to_owned()), cell);
    definition.title = top.root.text("title")?;
    definition.source = top.root.text("source")?;
    definition.geometry = top.root.choice("geometry")?.unwrap_or_default();
    definition.taylor_correction = top.has_taylor_correction()?;
    definition.trust = top.trust()?;
    per_cell::read_keys(top, &mut definition)?;
    definition.is_discontinuous = is_discontinuous(top, &definition)?;
    Ok(definition)
}

/// Reads `discontinuous`, and refuses what cannot stand beside it.
fn is_discontinuous(top: &Top<'_>, definition: &Definition) -> Result<bool> {
    let Some(value) = top.get("discontinuous") else { return Ok(false) };
    if !value.flag()? {
        return Ok(false);
    }
    let conflicts = [
        (definition.geometry == Geometry::Isoparametric, "an isoparametric geometry: its cells would not fit together"),
        (top.get("physics").is_some(), "`physics`: each of those equations needs shared unknowns"),
        (top.get("mode").is_some(), "internal modes: all its functions are internal, so give each an unknown"),
    ];
    match conflicts.into_iter().find(|(is_there, _)| *is_there) {
        Some((_, what)) => Err(value.error(format!("a discontinuous element cannot have {what}"))),
        None => Ok(true),
    }
}
