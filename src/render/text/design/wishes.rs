//! Each wish as its flag, and in words.

use crate::algebra::Number;
use crate::analysis::design::{Continuity, Wish};
use crate::base::phrases::counted;
use crate::element::Draft;
use crate::render::page::{Text, number, phrase};
use std::fmt;

impl fmt::Display for Continuity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Conforming => f.write_str("none"),
            Self::VanishingMoments(count) => write!(f, "{count}"),
        }
    }
}

/// As the command line asks for it. Two wishes need no flag, and go by a word.
impl fmt::Display for Wish {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nodal => f.write_str("nodal"),
            Self::Symmetric => f.write_str("symmetric"),
            Self::Degree(degree) => write!(f, "--degree {degree}"),
            Self::Load { name, load, .. } => write!(f, "--spectrum {name}={load}"),
            Self::KeptSpectrum(_) => f.write_str("--keep-spectrum"),
            Self::Positive => f.write_str("--positive"),
            Self::Jumps(continuity) => write!(f, "--jumps {continuity}"),
            Self::JumpsAgainst(neighbour, _) => write!(f, "--with {}", neighbour.name()),
            Self::EveryMesh => f.write_str("--every-mesh"),
        }
    }
}

impl Wish {
    /// Whether its words take a verb in the plural.
    pub(super) fn is_plural(&self) -> bool {
        match self {
            Self::Jumps(continuity) | Self::JumpsAgainst(_, continuity) => *continuity != Continuity::Conforming,
            _ => matches!(self, Self::Positive),
        }
    }

    fn in_words(&self) -> String {
        match self {
            Self::Nodal => "a nodal basis".to_owned(),
            Self::Symmetric => "symmetry".to_owned(),
            Self::Degree(degree) => format!("degree {degree}"),
            Self::Load { name, load, .. } => the_load(name, load).text,
            Self::KeptSpectrum(_) => "the old spectrum".to_owned(),
            Self::Positive => "positive loads".to_owned(),
            Self::Jumps(continuity) => continuity.in_words(),
            Self::JumpsAgainst(neighbour, continuity) => format!("{} with {}", continuity.in_words(), neighbour.name()),
            Self::EveryMesh => "test A on every mesh".to_owned(),
        }
    }
}

impl Continuity {
    fn in_words(self) -> String {
        match self {
            Self::Conforming => "conformity".to_owned(),
            Self::VanishingMoments(0) => "any jumps".to_owned(),
            Self::VanishingMoments(count) => format!("jumps of {}", counted(count as usize, "vanishing moment")),
        }
    }
}

/// Such as `the corner load 1/12`, or `the load 0 at unknown 4`.
pub(super) fn the_load(name: &str, load: &Number) -> Text {
    match name.starts_with(|first: char| first.is_ascii_digit()) {
        true => phrase!["the load ", number(load), " at unknown ", name],
        false => phrase!["the ", name, " load ", number(load)],
    }
}

/// Such as `degree 2, conformity and symmetry`.
pub(super) fn listed(wishes: &[Wish]) -> String {
    let mut words: Vec<String> = wishes.iter().map(Wish::in_words).collect();
    let last = words.pop().unwrap_or_default();
    if words.is_empty() { last } else { format!("{} and {last}", words.join(", ")) }
}

/// Such as `T6 in P3`.
pub(super) fn subject(draft: &Draft) -> String {
    let space = draft.name_of_the_space().unwrap_or_else(|| format!("a space of dimension {}", draft.members().len()));
    format!("{} in {space}", draft.definition().name)
}
