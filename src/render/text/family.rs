//! The values of a family's parameter, as a condition: `all g`, `no g`, `g = 0` or `0 < g < 1/3`.

use super::typeset::{equation, relation, root_text, symbol};
use crate::analysis::family::{End, ParameterSet, Piece, Values};
use crate::render::math::Sign;
use crate::render::page::{Text, phrase, separated};
use serde::{Serialize, Serializer};
use std::fmt;

impl ParameterSet {
    pub(crate) fn words(&self) -> Text {
        let name = &self.parameter;
        let values = match &self.values {
            Values::All => phrase!["all ", symbol(name)],
            Values::AllExcept(roots) => {
                phrase!["all ", symbol(name), " except ", separated(roots.iter().map(root_text), ", ")]
            }
            Values::Only(pieces) => separated(pieces.iter().map(|piece| condition(name, piece)), " or "),
            Values::None => phrase!["no ", symbol(name)],
            Values::Undecided => {
                phrase!["undecided: too costly for all ", symbol(name), "; check one member with --set"]
            }
        };
        if self.undecided.is_empty() {
            return values;
        }
        let lack_closed_forms = self.undecided.iter().all(|root| root.exact.is_none());
        let reason = if lack_closed_forms { ", which has no closed form" } else { "" };
        let roots = separated(self.undecided.iter().map(root_text), ", ");
        phrase![values, " (undecided at ", symbol(name), " = ", roots, reason, ")"]
    }
}

impl fmt::Display for ParameterSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.words().fmt(f)
    }
}

/// In JSON it is the same text.
impl Serialize for ParameterSet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

fn condition(name: &str, piece: &Piece) -> Text {
    let below = |left: Text, upper: &End| relation(left, less_than(upper), root_text(&upper.root));
    match piece {
        Piece::At(root) => equation(name, root_text(root)),
        Piece::Below(upper) => below(symbol(name), upper),
        Piece::Between { lower, upper } => {
            below(relation(root_text(&lower.root), less_than(lower), symbol(name)), upper)
        }
        Piece::Above(lower) => relation(symbol(name), greater_than(lower), root_text(&lower.root)),
    }
}

fn less_than(end: &End) -> Sign {
    if end.is_included { Sign::AtMost } else { Sign::Less }
}

fn greater_than(end: &End) -> Sign {
    if end.is_included { Sign::AtLeast } else { Sign::Greater }
}
