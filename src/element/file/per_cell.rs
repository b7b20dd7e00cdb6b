//! The keys that make a basis differ from cell to cell, and what cannot stand beside them.

use super::keys::Top;
use super::nodes::Entry;
use crate::base::document::Value;
use crate::base::error::{Error, Result};
use crate::element::split::Split;
use crate::element::{Definition, Frame, Geometry, Purpose};

/// Reads `physics`, `frame`, `split` and `smoothness`.
pub(super) fn read_keys(top: &Top<'_>, definition: &mut Definition) -> Result<()> {
    definition.purpose = top.root.choice("physics")?.unwrap_or_default();
    let frame: Frame = top.root.choice("frame")?.unwrap_or_default();
    definition.frame = if definition.cell.is_simplex() { Frame::Mapped } else { frame };

    let Some(split) = top.get("split") else {
        return match top.get("smoothness") {
            Some(value) => Err(value.error("`smoothness` is that between the pieces of a `split`, and there is none")),
            None => Ok(()),
        };
    };
    let chosen = split.choice()?;
    // An interval is halved either way.
    definition.split = Some(if definition.cell.dimension() == 1 { Split::Midpoints } else { chosen });
    if definition.cell.dimension() == 3 {
        return Err(split.error("only an interval, a triangle or a quadrilateral can be split"));
    }
    if definition.frame == Frame::Affine {
        return Err(split.error("a cell with frame = \"affine\" cannot be split"));
    }
    let smoothness = top.root.require("smoothness", "1")?;
    definition.smoothness = match smoothness.whole_number()? {
        0 => 0,
        1 => 1,
        _ => return Err(smoothness.error("`smoothness` is 0 for continuous pieces, or 1 for continuous slopes too")),
    };
    Ok(())
}

/// Refuses what has no meaning, or no exact one, for a basis that is built on each cell.
pub(super) fn admit(top: &Top<'_>, definition: &Definition, rounded: Option<Error>) -> Result<()> {
    admit_purpose(top, definition)?;
    let has_constraints = top.get("constraint").is_some();
    let Some(reason) = definition.why_built_per_cell().or(has_constraints.then_some("constraints")) else {
        return Ok(());
    };
    if let Some(error) = rounded {
        return Err(error.hint(format!(
            "an element with {reason} is decided in exact numbers only; write fractions and roots, such as \
             \"1/2 - sqrt(3)/6\", or add digits = \"exact\""
        )));
    }
    if definition.why_built_per_cell().is_none() {
        return Ok(());
    }
    let refusal = |value: Value<'_>, what: &str| value.error(format!("an element with {reason} cannot have {what}"));
    if let Some(modes) = top.get("mode") {
        return Err(refusal(modes, "internal modes").hint(
            "add them to `space`, each with a [[moment]] on the interior; unlike a mode, it then takes tractions",
        ));
    }
    if let Some(parameters) = top.get("parameters").filter(|_| !definition.parameters.is_empty()) {
        return Err(refusal(parameters, "parameters").hint("give such a number its name under [let]"));
    }
    match top.get("geometry") {
        Some(geometry) if definition.geometry == Geometry::Isoparametric => Err(refusal(geometry, "this geometry")),
        _ => Ok(()),
    }
}

/// On an edge the two means are one.
pub(super) fn note_on_means(definition: &Definition) -> Option<String> {
    let has_other_means = definition.unknowns.iter().any(|one| one.site().is_none() && one.entity.dimension > 1);
    let note = "a moment on a face or the interior is a mean in reference coordinates, which on a distorted cell is \
                not the mean in space";
    (definition.frame == Frame::Affine && has_other_means).then(|| note.to_owned())
}

fn admit_purpose(top: &Top<'_>, definition: &Definition) -> Result<()> {
    let Some(physics) = top.get("physics").filter(|_| definition.purpose == Purpose::Plate) else { return Ok(()) };
    definition.admit_as_a_plate().map_err(|error| physics.blame(error))
}

/// Written functions hold on one cell only, where a basis differs from cell to cell.
pub(super) fn admit_written_functions(entries: &[Entry<'_>], definition: &Definition) -> Result<()> {
    let written = entries.iter().find(|entry| entry.function.is_some());
    let (Some(reason), Some(entry)) = (definition.why_built_per_cell(), written) else { return Ok(()) };
    let error = entry.table.error(format!("an element with {reason} has its basis solved for on each cell"));
    Err(error.hint("leave out `basis`, and list the functions under `space`"))
}
