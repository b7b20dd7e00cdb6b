//! Small helpers for the wording of messages.

use super::error::{Error, Result};
use std::fmt::Display;

/// The text on one line, with control and direction-override characters spelt out.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if is_unprintable(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

pub(crate) fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// The text, cut to `most` characters.
pub(crate) fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

pub(crate) fn join<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

pub(crate) fn tuple<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("({})", join(items, ", "))
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A float to six significant digits, without trailing zeros.
pub(crate) fn brief(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    if rounded == 0.0 || (1e-4..1e7).contains(&rounded.abs()) {
        format!("{}", rounded + 0.0)
    } else {
        format!("{rounded:e}")
    }
}

pub(crate) fn brief_point(coordinates: &[f64]) -> String {
    tuple(coordinates.iter().map(|&x| brief(x)))
}

/// The candidate that `word` most likely misspells.
pub(crate) fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = shortened(word, 64).to_lowercase();
    let distance = |candidate: &str| strsim::damerau_levenshtein(&word, &candidate.to_lowercase());
    let candidates: Vec<&str> = candidates.into_iter().collect();
    let best = candidates.iter().copied().min_by_key(|candidate| distance(candidate))?;
    if distance(best) <= word.chars().count().div_ceil(3) {
        return Some(best);
    }
    candidates.into_iter().find(|candidate| word.len() > 2 && candidate.to_lowercase().starts_with(&word))
}

/// The error for a word that is none of `known`.
pub(crate) fn unknown(what: &str, word: &str, known: &[&str]) -> Error {
    let guess = nearest(word, known.iter().copied()).map_or(String::new(), |name| format!("did you mean `{name}`? "));
    Error::new(format!("unknown {what} `{}`", shortened(word, 60))).hint(format!("{guess}known: {}", known.join(", ")))
}

/// The value that `word` names, in any letter case and with `_` or a space for `-`.
pub(crate) fn choose<T: Copy>(what: &str, word: &str, choices: &[(&str, T)]) -> Result<T> {
    let wanted = word.trim().replace(['_', ' '], "-");
    match choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&wanted)) {
        Some(&(_, value)) => Ok(value),
        None => Err(unknown(what, word, &choices.iter().map(|(name, _)| *name).collect::<Vec<_>>())),
    }
}

/// Gives a fieldless enum its names: `ALL`, `name`, `FromStr`, `Display` and `Serialize`.
macro_rules! named_variants {
    ($type:ident, $what:literal, { $($variant:ident => $name:literal),+ $(,)? }) => {
        impl $type {
            #[allow(dead_code)]
            pub(crate) const ALL: &'static [Self] = &[$(Self::$variant),+];

            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),+ }
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::base::error::Error;

            fn from_str(word: &str) -> $crate::base::error::Result<Self> {
                $crate::base::words::choose($what, word, &[$(($name, Self::$variant)),+])
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }
    };
}
pub(crate) use named_variants;
