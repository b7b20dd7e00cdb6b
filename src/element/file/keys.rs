//! The keys at the top of an element file, and those of them that stand alone.

use crate::algebra::decimal::{FEWEST_DIGITS, MOST_DIGITS, Trust};
use crate::base::choices::{choose, nearest};
use crate::base::document::{Table, Value};
use crate::base::error::{Place, Result};
use crate::base::limits;
use crate::base::source::Snippet;

/// The keys that no parameter may be named for.
pub(super) const RESERVED_KEYS: &[&str] = TOP_KEYS.split_at(12).0;

#[rustfmt::skip]
pub(super) const TOP_KEYS: &[&str] = &[
    "format", "name", "title", "source", "cell", "geometry", "space", "mode_correction", "parameters", "node", "moment", "mode",
    "vertices", "coordinates", "barycentric", "let", "digits", "nodal", "physics", "constraint", "split", "smoothness", "frame",
    "mapping", "discontinuous",
];

pub(super) const TOO_MANY_UNKNOWNS: &str = "this passes the limit of 1,000 unknowns in one element";

/// The top of a file, with a line that may have been added to it.
pub(super) struct Top<'a> {
    pub root: Table<'a>,
    pub amendment: Option<Table<'a>>,
}

impl<'a> Top<'a> {
    pub fn get(&self, key: &str) -> Option<Value<'a>> {
        self.amendment.as_ref().and_then(|line| line.get(key)).or_else(|| self.root.get(key))
    }

    pub fn admit_keys(&self) -> Result<()> {
        let is_a_stray_formula = |(key, value): &(Snippet<'_>, Value<'_>)| {
            let is_arithmetic = value.text().is_ok_and(|formula| formula.text.contains(['+', '-', '*', '/']));
            is_arithmetic && nearest(key.text, TOP_KEYS.iter().copied()).is_none()
        };
        let has_helpers_at_the_top = self.root.entries().iter().any(is_a_stray_formula);
        self.root.allow(TOP_KEYS, &[]).map_err(|error| match has_helpers_at_the_top {
            true => error.hint_first("a helper for the formulas goes under [let]"),
            false => error,
        })
    }

    pub fn has_taylor_correction(&self) -> Result<bool> {
        let Some(value) = self.get("mode_correction") else { return Ok(false) };
        let choices = [("taylor", true), ("none", false)];
        choose("mode correction", value.text()?.text, &choices).map_err(|error| value.blame(error))
    }

    /// Where the file says `nodal = false`, if it does.
    pub fn place_of_not_nodal(&self) -> Result<Option<Place>> {
        let Some(value) = self.get("nodal") else { return Ok(None) };
        if value.flag()? {
            return Ok(None);
        }
        if self.get("space").is_some() {
            let error = value.error("`nodal = false` is for written functions, and the basis of a `space` is nodal");
            return Err(error.hint("leave out this line, or give each unknown its `basis` in place of `space`"));
        }
        Ok(Some(value.place()))
    }

    pub fn trust(&self) -> Result<Trust> {
        let Some(value) = self.get("digits") else { return Ok(Trust::AsPrinted) };
        let text = value.text()?.text.trim();
        match text.parse() {
            _ if text.eq_ignore_ascii_case("exact") => Ok(Trust::Exact),
            Ok(digits @ FEWEST_DIGITS..=MOST_DIGITS) => Ok(Trust::Digits(digits)),
            _ => {
                Err(value
                    .error(format!("`digits` is a whole number from {FEWEST_DIGITS} to {MOST_DIGITS}, or \"exact\"")))
            }
        }
    }

    /// The texts under some keys of each `[[table]]`.
    pub fn texts_in(&self, table: &str, keys: &[&str]) -> Vec<Snippet<'a>> {
        let tables = self.root.tables(table).unwrap_or_default();
        let values = tables.iter().flat_map(|table| keys.iter().filter_map(|key| table.get(key)));
        values.flat_map(|value| value.texts()).collect()
    }

    pub fn texts_of(&self, key: &str) -> Vec<Snippet<'a>> {
        self.get(key).map(|value| value.texts()).unwrap_or_default()
    }
}

pub(super) fn admit_count(table: &Table<'_>, count: usize) -> Result<()> {
    if count > limits::ELEMENT_UNKNOWNS { Err(table.error(TOO_MANY_UNKNOWNS)) } else { Ok(()) }
}
