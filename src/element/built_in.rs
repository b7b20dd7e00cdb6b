//! The files of `elements/`, which the build script embeds. Each folder there is a kind.

use crate::base::choices::named_variants;
use crate::base::error::Result;
use crate::base::source::Source;

const FILES: &[BuiltIn] = include!(concat!(env!("OUT_DIR"), "/catalogue.rs"));

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A scalar whose values do not jump in a mesh of it alone.
    Conforming,
    /// A scalar that shares unknowns, and still jumps.
    Nonconforming,
    /// A beam is one too.
    Plate,
    /// A scalar that shares no unknown.
    Discontinuous,
    /// A vector of which only the normal part is continuous.
    HDiv,
    /// A vector of which only the tangential part is continuous.
    HCurl,
    /// Any other vector: all its components are continuous, or none.
    Vector,
}

named_variants!(Kind, "kind", {
    Conforming => "conforming", Nonconforming => "nonconforming", Plate => "plate", Discontinuous => "discontinuous",
    HDiv => "h-div", HCurl => "h-curl", Vector => "vector",
});

impl Kind {
    pub fn is_scalar(self) -> bool {
        !matches!(self, Self::HDiv | Self::HCurl | Self::Vector)
    }
}

pub(crate) struct BuiltIn {
    pub name: &'static str,
    pub kind: Kind,
    bytes: &'static [u8],
}

impl BuiltIn {
    /// In the order of their names.
    pub fn all() -> Vec<&'static Self> {
        let mut files: Vec<&Self> = FILES.iter().collect();
        files.sort_by_key(|file| natural_order(file.name));
        files
    }

    /// In any letter case.
    pub fn named(name: &str) -> Option<&'static Self> {
        FILES.iter().find(|file| file.name.eq_ignore_ascii_case(name))
    }

    pub fn text(&self) -> Result<Source> {
        Source::decode(&format!("elements/{}/{}.toml", self.kind, self.name), self.bytes)
    }
}

/// By the letters, then by the first number, then by the whole name: T3 comes before T10.
fn natural_order(name: &str) -> (&str, Option<u32>, &str) {
    let first_digit = name.find(|c: char| c.is_ascii_digit()).unwrap_or(name.len());
    let (letters, rest) = name.split_at(first_digit);
    let digits = rest.split(|c: char| !c.is_ascii_digit()).next().unwrap_or("");
    (letters, digits.parse().ok(), name)
}
