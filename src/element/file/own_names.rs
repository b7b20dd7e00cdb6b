//! The names that a file defines for itself: `[parameters]`, `[let]`, `coordinates` and `barycentric`.

use super::keys::{RESERVED_KEYS, TOP_KEYS, Top};
use crate::algebra::parser::variable_spelling;
use crate::algebra::polynomial::VARIABLE_NAMES;
use crate::base::document::Value;
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::base::phrases::counted;
use crate::base::source::Snippet;
use crate::cell::Cell;

pub(super) const BARYCENTRIC_STEMS: [&str; 3] = ["L", "l", "lambda"];

/// A name and its formula.
pub(super) struct Named<'a> {
    pub name: String,
    pub value: Value<'a>,
}

/// Every name is spelt as formulas are read: `ξ₁` is `xi1`.
pub(super) struct OwnNames<'a> {
    pub parameters: Vec<Named<'a>>,
    pub helpers: Vec<Named<'a>>,
    /// One for each axis, or none.
    pub coordinates: Vec<Named<'a>>,
    /// One for each vertex, in the order of `vertices`, or none.
    pub barycentric: Vec<Named<'a>>,
}

impl<'a> OwnNames<'a> {
    pub fn read(top: &Top<'a>, cell: Cell) -> Result<Self> {
        let mut names =
            Self { parameters: Vec::new(), helpers: Vec::new(), coordinates: Vec::new(), barycentric: Vec::new() };
        for (key, value) in entries(top, "parameters")? {
            let name = names.parameter_name(key, value)?;
            names.parameters.push(Named { name, value });
        }
        names.coordinates = names.list(top.get("coordinates"), cell.dimension(), "axis")?;
        names.barycentric = names.list(top.get("barycentric"), cell.vertex_count(), "vertex")?;
        for (key, value) in entries(top, "let")? {
            let name = names.helper_name(key)?;
            names.helpers.push(Named { name, value });
        }
        Ok(names)
    }

    pub fn all(&self) -> impl Iterator<Item = &Named<'a>> {
        self.parameters.iter().chain(&self.barycentric).chain(&self.coordinates).chain(&self.helpers)
    }

    pub fn has(&self, name: &str) -> bool {
        self.all().any(|named| named.name == name)
    }

    fn parameter_name(&self, key: Snippet<'_>, value: Value<'_>) -> Result<String> {
        let name = spelling(key, "a parameter")?;
        let is_a_key = |keys: &[&str]| keys.contains(&name.to_lowercase().as_str());
        if is_a_key(RESERVED_KEYS) || (is_a_key(TOP_KEYS) && value.text().is_err()) {
            return Err(refusal(key, "a parameter", MISPLACED));
        }
        if is_shown_for_a_coordinate(&name) {
            return Err(refusal(
                key,
                "a parameter",
                "that name is taken; a formula of your own for it goes under [let]",
            ));
        }
        if self.has(&name) {
            return Err(refusal(key, "a parameter", TAKEN));
        }
        if self.parameters.len() == limits::PARAMETERS {
            return Err(refusal(key, "a parameter", "the limit is 20 parameters; helpers go under [let]"));
        }
        Ok(name)
    }

    fn helper_name(&self, key: Snippet<'_>) -> Result<String> {
        let name = spelling(key, "a helper")?;
        if TOP_KEYS.contains(&name.to_lowercase().as_str()) {
            return Err(refusal(key, "a helper", MISPLACED));
        }
        if self.has(&name) {
            return Err(refusal(key, "a helper", TAKEN));
        }
        if self.helpers.len() == limits::HELPERS {
            return Err(refusal(key, "a helper", "the limit is 1,000 helpers"));
        }
        Ok(name)
    }

    /// A name for each axis or each vertex.
    fn list(&self, list: Option<Value<'a>>, count: usize, each: &str) -> Result<Vec<Named<'a>>> {
        let Some(list) = list else { return Ok(Vec::new()) };
        let items = list.items();
        if items.len() != count {
            let message =
                format!("expected {}, one for each {each}, and found {}", counted(count, "name"), items.len());
            return Err(list.error(message));
        }
        let mut names: Vec<Named<'a>> = Vec::new();
        for value in items {
            let written = value.formula()?;
            let name = spelling(written, "a coordinate")?;
            if self.parameters.iter().chain(&names).any(|earlier| earlier.name == name) {
                return Err(refusal(written, "a coordinate", TAKEN));
            }
            names.push(Named { name, value });
        }
        Ok(names)
    }
}

const TAKEN: &str = "that name is taken";
const MISPLACED: &str = "it is a key of the element; move it to the top, above the first [table]";

fn entries<'a>(top: &Top<'a>, key: &str) -> Result<Vec<(Snippet<'a>, Value<'a>)>> {
    top.get(key).map_or(Ok(Vec::new()), |value| Ok(value.table()?.entries()))
}

fn spelling(written: Snippet<'_>, role: &str) -> Result<String> {
    variable_spelling(written).ok_or_else(|| refusal(written, role, "use letters and digits, and no function's name"))
}

fn refusal(written: Snippet<'_>, role: &str, reason: &str) -> Error {
    written.blame_all(Error::new(format!("`{}` cannot name {role}", written.text)).hint(reason))
}

/// Whether a parameter of this name would be mistaken for a coordinate in printed results.
fn is_shown_for_a_coordinate(name: &str) -> bool {
    let is_numbered = |stem: &&str| name.strip_prefix(stem).is_some_and(|rest| rest.parse::<u8>().is_ok());
    VARIABLE_NAMES.contains(&name) || BARYCENTRIC_STEMS.iter().any(is_numbered)
}
