//! A word that must be one of a few, and the likeliest one if it is misspelt.

use super::error::{Error, Result};
use super::printable::shortened;

/// The candidate that `word` most likely misspells.
pub(crate) fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    /// No name is longer, and the time for a distance grows with the length.
    const LONGEST_COMPARED: usize = 64;
    let word = shortened(word, LONGEST_COMPARED).to_lowercase();
    let distance = |candidate: &str| strsim::damerau_levenshtein(&word, &candidate.to_lowercase());
    let candidates: Vec<&str> = candidates.into_iter().collect();
    let best = candidates.iter().copied().min_by_key(|candidate| distance(candidate))?;
    // One letter in three may be wrong.
    let most_slips = word.chars().count().div_ceil(3);
    if distance(best) <= most_slips {
        return Some(best);
    }
    let may_be_an_abbreviation = word.len() > 2;
    candidates.into_iter().find(|candidate| may_be_an_abbreviation && candidate.to_lowercase().starts_with(&word))
}

/// The error for a word that is none of `known`.
pub(crate) fn unknown(what: &str, word: &str, known: &[&str]) -> Error {
    let error = Error::new(format!("unknown {what} `{}`", shortened(word, 60)));
    let list = known.join(", ");
    match nearest(word, known.iter().copied()) {
        Some(guess) => error.hint(format!("did you mean `{guess}`? known: {list}")),
        None => error.hint(format!("known: {list}")),
    }
}

/// Whether `word` is this name, in any letter case and with `_` or a space for `-`.
pub(crate) fn spells(word: &str, name: &str) -> bool {
    name.eq_ignore_ascii_case(&word.trim().replace(['_', ' '], "-"))
}

/// The value that `word` spells.
pub(crate) fn choose<T: Copy>(what: &str, word: &str, choices: &[(&str, T)]) -> Result<T> {
    match choices.iter().find(|(name, _)| spells(word, name)) {
        Some(&(_, value)) => Ok(value),
        None => Err(unknown(what, word, &choices.iter().map(|(name, _)| *name).collect::<Vec<_>>())),
    }
}

/// Gives a fieldless enum its names: `ALL`, `name`, `FromStr`, `Display` and `Serialize`. Names after a `|` are only read.
macro_rules! named_variants {
    ($type:ident, $what:literal, { $($variant:ident => $name:literal $(| $alias:literal)*),+ $(,)? }) => {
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
                $($(if $crate::base::choices::spells(word, $alias) {
                    return Ok(Self::$variant);
                })*)+
                $crate::base::choices::choose($what, word, &[$(($name, Self::$variant)),+])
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
