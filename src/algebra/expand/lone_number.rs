//! A number that is given on its own, and not as a part of a file.

use super::expander::{Expander, NUMBER_HINT};
use crate::algebra::decimal::Trust;
use crate::algebra::vocabulary::Vocabulary;
use crate::algebra::{Number, survey};
use crate::base::error::{Error, Result};
use crate::base::source::Source;

/// Reads a number in which a long decimal may be a rounded one.
pub(crate) fn number_with_trust(text: &str, trust: Trust) -> Result<Number> {
    let source = Source::new("number", text);
    let mut vocabulary = Vocabulary::with_hint(NUMBER_HINT);
    vocabulary.rounding = trust.rounding(&survey::decimals(source.whole()));
    Ok(Expander::in_total_degree().polynomial(source.whole(), &vocabulary)?.value())
}

impl std::str::FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Expander::in_total_degree().number(Source::new("number", text).whole())
    }
}
