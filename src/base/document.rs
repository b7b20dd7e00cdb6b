//! TOML as people write it: keys in any letter case, numbers kept as written, and errors that point.

use super::choices::unknown;
use super::error::{Error, Place, Result};
use super::printable::shortened;
use super::source::{Snippet, Source};
use super::toml_slips::{self, BACKSLASH_HINT, swallowed_command};
use std::ops::Range;
use std::str::FromStr;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// A parsed TOML file.
pub(crate) struct Document<'a> {
    source: &'a Source,
    root: Spanned<DeTable<'a>>,
}

/// The top level of a file, a `[table]`, or an inline one.
#[derive(Clone)]
pub(crate) struct Table<'a> {
    source: &'a Source,
    entries: &'a DeTable<'a>,
    span: Range<usize>,
}

/// The value of a key, or an item of a list.
#[derive(Clone, Copy)]
pub(crate) struct Value<'a> {
    source: &'a Source,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Document<'a> {
    pub fn parse(source: &'a Source) -> Result<Self> {
        let root = DeTable::parse(&source.text).map_err(|cause| syntax_error(source, &cause))?;
        Ok(Self { source, root })
    }

    /// The top level, once its `format` is known to be one that this release reads.
    pub fn root(&'a self) -> Result<Table<'a>> {
        let root = Table { source: self.source, entries: self.root.get_ref(), span: 0..0 };
        if let Some(format) = root.get("format") {
            admit_format(format)?;
        }
        Ok(root)
    }
}

fn admit_format(format: Value<'_>) -> Result<()> {
    match format.whole_number()? {
        1 => Ok(()),
        0 => Err(format.error("there is no format 0; the first is 1")),
        newer => {
            let message = format!("the file has format {newer}, and this patchlab reads format 1");
            Err(format.error(message).hint("upgrade patchlab"))
        }
    }
}

fn syntax_error(source: &Source, cause: &toml::de::Error) -> Error {
    let place = source.place(cause.span().unwrap_or(0..0));
    let line = source.text.lines().nth(place.line - 1).unwrap_or("");
    let error = Error::new(format!("not valid TOML: {}", cause.message())).placed(place);
    match toml_slips::hint_for(line) {
        Some(hint) => error.hint(hint),
        None => error,
    }
}

impl<'a> Table<'a> {
    /// Every entry in the file's order: its key as written, and its value.
    pub fn entries(&self) -> Vec<(Snippet<'a>, Value<'a>)> {
        let source = self.source;
        let mut entries = Vec::new();
        for (key, value) in self.entries.iter() {
            let key = Snippet { source, text: key.get_ref(), start: key.span().start, verbatim: false };
            entries.push((key, Value { source, value }));
        }
        entries.sort_by_key(|(key, _)| key.start);
        entries
    }

    /// Refuses any key but `known`. Keys of the top level, `outer`, get their own hint.
    pub fn allow(&self, known: &[&str], outer: &[&str]) -> Result<()> {
        let mut seen = Vec::new();
        for (key, _) in self.entries() {
            let name = key.text.to_lowercase();
            if !known.contains(&name.as_str()) {
                let error = key.blame_all(unknown("key", key.text, known));
                if outer.contains(&name.as_str()) {
                    return Err(error.hint("move it to the top, above the first [table]"));
                }
                return Err(error);
            }
            if seen.contains(&name) {
                let error = Error::new(format!("`{name}` is given twice, in different letter case"));
                return Err(key.blame_all(error.hint("spell it the same way throughout")));
            }
            seen.push(name);
        }
        Ok(())
    }

    pub fn get(&self, key: &str) -> Option<Value<'a>> {
        let (_, value) = self.entries.iter().find(|(name, _)| name.get_ref().eq_ignore_ascii_case(key))?;
        Some(Value { source: self.source, value })
    }

    pub fn require(&self, key: &str, example: &str) -> Result<Value<'a>> {
        self.get(key).ok_or_else(|| self.error(format!("`{key}` is missing")).hint(format!("add {key} = {example}")))
    }

    pub fn text(&self, key: &str) -> Result<Option<String>> {
        let Some(value) = self.get(key) else { return Ok(None) };
        Ok(Some(value.text()?.text.to_owned()))
    }

    pub fn choice<T: FromStr<Err = Error>>(&self, key: &str) -> Result<Option<T>> {
        let Some(value) = self.get(key) else { return Ok(None) };
        Ok(Some(value.choice()?))
    }

    /// The tables of `[[key]]`; a lone `[key]` counts as one.
    pub fn tables(&self, key: &str) -> Result<Vec<Table<'a>>> {
        let Some(value) = self.get(key) else { return Ok(Vec::new()) };
        value.items().iter().map(Value::table).collect()
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::new(message).placed(self.source.place(self.span.clone()))
    }
}

impl<'a> Value<'a> {
    pub fn place(&self) -> Place {
        self.source.place(self.value.span())
    }

    pub fn blame(&self, error: Error) -> Error {
        error.placed(self.place())
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        self.blame(Error::new(message))
    }

    fn expected(&self, what: &str) -> Error {
        self.error(format!("expected {what}, found a value of type {}", self.value.get_ref().type_str()))
    }

    /// As it stands in the file, with its quotes and escapes.
    fn written(&self) -> &'a str {
        &self.source.text[self.value.span()]
    }

    /// A string, or a number exactly as it was written.
    pub fn text(&self) -> Result<Snippet<'a>> {
        let text = match self.value.get_ref() {
            DeValue::String(text) => text.as_ref(),
            DeValue::Integer(integer) if integer.radix() == 10 => integer.as_str(),
            DeValue::Float(float) => float.as_str(),
            _ => return Err(self.expected("text or a decimal number")),
        };
        // Text that had escapes is not found in the file.
        let offset = self.written().find(text);
        let start = self.value.span().start + offset.unwrap_or(0);
        Ok(Snippet { source: self.source, text, start, verbatim: offset.is_some() })
    }

    /// Like `text`, but refuses LaTeX commands that TOML has silently read as escapes, such as `\f` in `\frac`.
    pub fn formula(&self) -> Result<Snippet<'a>> {
        let is_double_quoted = self.written().starts_with('"');
        if is_double_quoted && let Some(command) = swallowed_command(self.written()) {
            let message = format!("a LaTeX backslash in a double-quoted string: `\\{command}` loses its first letter");
            return Err(self.error(message).hint(BACKSLASH_HINT));
        }
        self.text()
    }

    pub fn choice<T: FromStr<Err = Error>>(&self) -> Result<T> {
        self.text()?.text.parse().map_err(|error| self.blame(error))
    }

    pub fn whole_number(&self) -> Result<u64> {
        let text = self.text()?.text;
        text.trim().parse().map_err(|_| self.error(format!("expected a whole number, found `{}`", shortened(text, 40))))
    }

    pub fn flag(&self) -> Result<bool> {
        self.value.get_ref().as_bool().ok_or_else(|| self.expected("true or false, without quotes"))
    }

    pub fn is_list(&self) -> bool {
        self.value.get_ref().is_array()
    }

    pub fn is_table(&self) -> bool {
        self.value.get_ref().is_table()
    }

    pub fn table(&self) -> Result<Table<'a>> {
        let entries = self.value.get_ref().as_table().ok_or_else(|| self.expected("a table"))?;
        Ok(Table { source: self.source, entries, span: self.value.span() })
    }

    /// Every text in it, through all lists and tables. Whatever else it holds is left for its own reader to refuse.
    pub fn texts(&self) -> Vec<Snippet<'a>> {
        match self.value.get_ref() {
            DeValue::Table(entries) => {
                let table = Table { source: self.source, entries, span: self.value.span() };
                table.entries().iter().flat_map(|(_, value)| value.texts()).collect()
            }
            DeValue::Array(_) => self.items().iter().flat_map(Self::texts).collect(),
            DeValue::String(_) | DeValue::Integer(_) | DeValue::Float(_) => self.text().into_iter().collect(),
            _ => Vec::new(),
        }
    }

    /// The items of a list; any other value is a list of one.
    pub fn items(&self) -> Vec<Value<'a>> {
        match self.value.get_ref() {
            DeValue::Array(items) => items.iter().map(|value| Value { source: self.source, value }).collect(),
            _ => vec![*self],
        }
    }
}
