//! The values of a family's parameter, as a condition: `all g`, `no g`, `g = 0` or `0 < g < 1/3`.

use crate::analysis::family::{End, ParameterSet, Piece, Values};
use crate::base::phrases::join;
use serde::{Serialize, Serializer};
use std::fmt;

impl fmt::Display for ParameterSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.parameter;
        match &self.values {
            Values::All => write!(f, "all {name}")?,
            Values::AllExcept(roots) => write!(f, "all {name} except {}", join(roots, ", "))?,
            Values::Only(pieces) => write!(f, "{}", join(pieces.iter().map(|piece| condition(name, piece)), " or "))?,
            Values::None => write!(f, "no {name}")?,
            Values::Undecided => write!(f, "undecided: too costly for all {name}; check one member with --set")?,
        }
        if !self.undecided.is_empty() {
            let lack_closed_forms = self.undecided.iter().all(|root| root.exact.is_none());
            let reason = if lack_closed_forms { ", which has no closed form" } else { "" };
            write!(f, " (undecided at {name} = {}{reason})", join(&self.undecided, ", "))?;
        }
        Ok(())
    }
}

/// In JSON it is the same text.
impl Serialize for ParameterSet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

fn condition(name: &str, piece: &Piece) -> String {
    match piece {
        Piece::At(root) => format!("{name} = {root}"),
        Piece::Below(upper) => format!("{name} {} {}", less_than(upper), upper.root),
        Piece::Between { lower, upper } => {
            format!("{} {} {name} {} {}", lower.root, less_than(lower), less_than(upper), upper.root)
        }
        Piece::Above(lower) => format!("{name} {} {}", greater_than(lower), lower.root),
    }
}

fn less_than(end: &End) -> &'static str {
    if end.is_included { "<=" } else { "<" }
}

fn greater_than(end: &End) -> &'static str {
    if end.is_included { ">=" } else { ">" }
}
