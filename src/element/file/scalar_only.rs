//! Turns a vector element away from the reader of scalar ones.

use super::keys::Top;
use crate::base::choices::choose;
use crate::base::document::Value;
use crate::base::error::{Error, Result};
use crate::base::printable::printable;

/// The error for a vector element where only a scalar one will do.
pub(crate) fn not_a_scalar(name: &str) -> Error {
    Error::new(format!("{} is a vector element, and this is for scalar ones", printable(name))).hint(
        "these take a vector element: show, check, jump, compare, sequence, plot, tabulate, patch, converge, \
         benchmark cavity, infsup, export and report",
    )
}

pub(super) fn admit_as_a_scalar(top: &Top<'_>, default_name: &str) -> Result<()> {
    let Some(sign) = sign_of_a_vector(top)? else { return Ok(()) };
    let name = top.root.text("name")?.filter(|name| !name.trim().is_empty());
    Err(sign.blame(not_a_scalar(name.as_deref().unwrap_or(default_name))))
}

/// The first value that only a vector element has.
pub(super) fn sign_of_a_vector<'a>(top: &Top<'a>) -> Result<Option<Value<'a>>> {
    if let Some(mapping) = top.get("mapping") {
        let are_piola_maps = [("identity", false), ("contravariant", true), ("covariant", true)];
        if choose("mapping", mapping.text()?.text, &are_piola_maps).map_err(|error| mapping.blame(error))? {
            return Ok(Some(mapping));
        }
    }
    let mut members = top.get("space").map(|space| space.items()).unwrap_or_default();
    for node in top.root.tables("node").unwrap_or_default() {
        members.extend(node.get("basis"));
    }
    for moment in top.root.tables("moment").unwrap_or_default() {
        members.extend(moment.get("basis").iter().flat_map(Value::items));
    }
    Ok(members.into_iter().find(is_a_vector))
}

fn is_a_vector(member: &Value<'_>) -> bool {
    let has_components = member.items().len() > 1;
    has_components || member.text().is_ok_and(|name| name.text.trim().to_ascii_lowercase().starts_with("vector "))
}
