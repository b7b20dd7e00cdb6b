//! A keyword line, such as `*Nset, nset="left side", generate`.

use crate::base::printable::shortened;
use std::fmt;

/// Abaqus lets a name be cut short. These are the ones that matter here, and no other keyword begins one of them.
const MAY_BE_CUT: [&str; 13] = [
    "ELEMENT",
    "ELSET",
    "ELGEN",
    "ELCOPY",
    "NFILL",
    "NCOPY",
    "SURFACE",
    "SYSTEM",
    "INCLUDE",
    "INSTANCE",
    "ASSEMBLY",
    "HEADING",
    "IMPERFECTION",
];
const SHORTEST_KEYWORD: usize = 4;
const SHORTEST_PARAMETER: usize = 3;

pub(super) struct Keyword {
    /// In upper case and without spaces, as Abaqus compares it.
    pub name: String,
    written: String,
    /// Each name, in the same form, with its value as written.
    parameters: Vec<(String, String)>,
}

impl Keyword {
    /// `None` for a comment or a line of data.
    pub fn parse(line: &str) -> Option<Self> {
        let line = line.strip_prefix('*').filter(|rest| !rest.starts_with('*'))?;
        let (written, parameters) = line.split_once(',').unwrap_or((line, ""));
        let name = plain(written);
        let in_full = MAY_BE_CUT.iter().find(|full| name.len() >= SHORTEST_KEYWORD && full.starts_with(&name));
        let mut keyword = Self {
            name: in_full.map_or(name, |full| full.to_string()),
            written: shortened(written.trim(), 60).to_uppercase(),
            parameters: Vec::new(),
        };
        keyword.add_parameters(parameters);
        Some(keyword)
    }

    pub fn add_parameters(&mut self, text: &str) {
        for field in fields(text).filter(|field| !field.is_empty()) {
            let (name, value) = field.split_once('=').unwrap_or((field, ""));
            self.parameters.push((plain(name), unquoted(value)));
        }
    }

    /// Whether the line after a trailing comma holds more parameters. Some writers put data there.
    pub fn continues_on(line: &str) -> bool {
        let first = plain(line.split(',').next().unwrap_or_default());
        line.contains('=') || ["GENERATE", "INTERNAL", "UNSORTED"].contains(&first.as_str())
    }

    pub fn value(&self, name: &str) -> Option<&str> {
        self.parameters.iter().find(|(given, _)| stands_for(given, name)).map(|(_, value)| value.as_str())
    }

    /// A parameter that is none of these.
    pub fn parameter_besides(&self, known: &[&str]) -> Option<&str> {
        let mut given = self.parameters.iter().map(|(name, _)| name.as_str());
        given.find(|given| !known.iter().any(|name| stands_for(given, name)))
    }
}

impl fmt::Display for Keyword {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "*{}", self.written)
    }
}

fn stands_for(given: &str, name: &str) -> bool {
    given.len() >= SHORTEST_PARAMETER && name.starts_with(given)
}

fn plain(name: &str) -> String {
    name.split_whitespace().collect::<String>().to_uppercase()
}

pub(super) fn unquoted(text: &str) -> String {
    text.trim().replace('"', "")
}

/// The trimmed fields between the commas that are outside quotes. Trailing commas open no field.
pub(super) fn fields(line: &str) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let is_separator = move |character: char| {
        is_quoted ^= character == '"';
        character == ',' && !is_quoted
    };
    line.trim_end_matches([',', ' ', '\t']).split(is_separator).map(str::trim)
}

#[cfg(test)]
mod tests {
    use super::Keyword;

    #[test]
    fn names_ignore_case_and_spaces_and_may_be_cut_short() {
        let keyword = Keyword::parse("* N set , NSet = \"a, b\", gen,").unwrap();
        assert_eq!(keyword.name, "NSET");
        assert_eq!(keyword.value("NSET"), Some("a, b"));
        assert_eq!(keyword.parameter_besides(&["NSET", "GENERATE"]), None);
        assert_eq!(keyword.parameter_besides(&["NSET"]), Some("GEN"));
        assert_eq!(Keyword::parse("*Elem").unwrap().name, "ELEMENT");
        assert_eq!(Keyword::parse("*Element Output").unwrap().name, "ELEMENTOUTPUT");
        assert!(Keyword::parse("**Node").is_none());
    }
}
