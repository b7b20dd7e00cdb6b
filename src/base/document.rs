//! TOML as people write it: keys in any letter case, numbers kept as written, and errors that point.

use super::choices::unknown;
use super::error::{Error, Place, Result};
use super::printable::shortened;
use super::source::{Snippet, Source};
use std::ops::Range;
use std::str::FromStr;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

const BACKSLASH_HINT: &str = "a backslash starts an escape in double quotes; use single quotes: '\\frac{1}{2}'";

/// A parsed TOML file.
pub(crate) struct Document<'a> {
    source: &'a Source,
    root: Spanned<DeTable<'a>>,
}

#[derive(Clone)]
pub(crate) struct Table<'a> {
    source: &'a Source,
    entries: &'a DeTable<'a>,
    span: Range<usize>,
}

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
            match format.whole_number()? {
                1 => {}
                0 => return Err(format.error("there is no format 0; the first is 1")),
                newer => {
                    let message = format!("the file has format {newer}, and this patchlab reads format 1");
                    return Err(format.error(message).hint("upgrade patchlab"));
                }
            }
        }
        Ok(root)
    }
}

fn syntax_error(source: &Source, cause: &toml::de::Error) -> Error {
    let place = source.place(cause.span().unwrap_or(0..0));
    let line = source.text.lines().nth(place.line - 1).unwrap_or("");
    let unquoted: String = line.split(['"', '\'']).step_by(2).collect();
    let value = unquoted.split('#').next().and_then(|code| code.split_once('=')).map_or("", |(_, value)| value);
    let error = Error::new(format!("not valid TOML: {}", cause.message())).placed(place);
    if line.contains('\\') && line.contains('"') {
        error.hint(BACKSLASH_HINT)
    } else if line.contains(['“', '”', '‘', '’', '„', '«']) {
        error.hint("use straight quotes, \", not typographic ones")
    } else if unquoted.contains('\u{a0}') {
        error.hint("this line has a no-break space, as text pasted from a page may; retype it")
    } else if value.contains('/') {
        error.hint("a fraction needs quotes: \"1/2\"")
    } else if value.contains(|c: char| c.is_alphabetic() || "*^(".contains(c)) {
        error.hint("text and formulas need quotes: \"4*L1*L2\"")
    } else if value.contains(',') && !value.contains(['[', '{']) {
        error.hint("write a decimal point, not a decimal comma")
    } else {
        error
    }
}

/// A LaTeX command in the source of a string, whose backslash and first letter make an escape.
fn swallowed_command(raw: &str) -> Option<&str> {
    // A line break or a tab may be meant before a name, so for `\n`, `\r` and `\t` only LaTeX's own words count.
    const AFTER_WHITE_SPACE: [&str; 13] =
        ["nu", "nabla", "neg", "rho", "right", "rm", "tan", "tanh", "tau", "text", "tfrac", "theta", "times"];
    let pieces = raw.split("\\\\").flat_map(|unescaped| unescaped.split('\\').skip(1));
    let mut commands = pieces.filter_map(|piece| piece.split(|c: char| !c.is_ascii_alphabetic()).next());
    commands.find(|name| AFTER_WHITE_SPACE.contains(name) || (name.len() > 1 && name.starts_with(['b', 'e', 'f'])))
}

impl<'a> Table<'a> {
    /// Every entry in the file's order: its key as written, and its value.
    pub fn entries(&self) -> Vec<(Snippet<'a>, Value<'a>)> {
        let source = self.source;
        let entry = |(key, value): (&'a Spanned<toml::de::DeString<'a>>, _)| {
            (Snippet { source, text: key.get_ref(), start: key.span().start, verbatim: false }, Value { source, value })
        };
        let mut entries: Vec<_> = self.entries.iter().map(entry).collect();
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
                let misplaced = outer.contains(&name.as_str());
                return Err(if misplaced { error.hint("move it to the top, above the first [table]") } else { error });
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
        self.get(key).map(|value| Ok(value.text()?.text.to_owned())).transpose()
    }

    pub fn choice<T: FromStr<Err = Error>>(&self, key: &str) -> Result<Option<T>> {
        self.get(key).map(|value| value.choice()).transpose()
    }

    /// The tables of `[[key]]`; a lone `[key]` counts as one.
    pub fn tables(&self, key: &str) -> Result<Vec<Table<'a>>> {
        self.get(key).map_or(Vec::new(), |value| value.items()).iter().map(Value::table).collect()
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

    /// A string, or a number exactly as it was written.
    pub fn text(&self) -> Result<Snippet<'a>> {
        let span = self.value.span();
        let raw = &self.source.text[span.clone()];
        let text = match self.value.get_ref() {
            DeValue::String(text) => text.as_ref(),
            DeValue::Integer(integer) if integer.radix() == 10 => integer.as_str(),
            DeValue::Float(float) => float.as_str(),
            _ => return Err(self.expected("text or a decimal number")),
        };
        let offset = raw.find(text);
        Ok(Snippet { source: self.source, text, start: span.start + offset.unwrap_or(0), verbatim: offset.is_some() })
    }

    /// Like `text`, but refuses LaTeX commands that TOML has silently read as escapes, such as `\f` in `\frac`.
    pub fn formula(&self) -> Result<Snippet<'a>> {
        let raw = &self.source.text[self.value.span()];
        if let Some(command) = swallowed_command(raw).filter(|_| raw.starts_with('"')) {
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
            DeValue::Table(_) => {
                self.table().iter().flat_map(Table::entries).flat_map(|(_, value)| value.texts()).collect()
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
