//! Whether a file counts the components of a vector from 0 or from 1.
//!
//! Of n components, only a count from 0 has the index 0, and only a count from 1 has the index n.

use super::survey::{IndexStyle, Mention};
use super::vocabulary::{FIRST_DEFINED, Vocabulary};
use crate::base::error::{Error, Result};
use crate::base::phrases::{counted, join};

/// Names such as `x[0]`, `x[1]`, whose meaning waits until the whole file has been seen.
#[derive(Clone)]
pub(crate) struct IndexedNames {
    pub stems: Vec<&'static str>,
    pub count: usize,
    /// The variable that marks them in a survey.
    pub marker: usize,
}

/// What the indices in a file show.
pub(crate) enum Counting<'m, 'a> {
    Unused,
    /// The first index, and the name that shows it.
    From(usize, &'m Mention<'a>),
    /// Both counts fit all of them.
    Undecided(&'m Mention<'a>),
}

impl IndexedNames {
    /// The coordinates of a point.
    pub fn coordinates(stems: &[&'static str], dimension: usize) -> Self {
        Self { stems: stems.to_vec(), count: dimension, marker: FIRST_DEFINED }
    }

    /// Defines the names of both counts, for a survey.
    pub fn mark(&self, vocabulary: &mut Vocabulary) {
        for stem in &self.stems {
            for index in 0..=self.count {
                vocabulary.define(format!("{stem}{index}"), self.marker);
            }
        }
    }

    /// Defines the names of one count, as the variables from `first_variable` on.
    pub fn define(&self, vocabulary: &mut Vocabulary, first_index: usize, first_variable: usize) {
        for stem in &self.stems {
            for offset in 0..self.count {
                vocabulary.define(format!("{stem}{}", first_index + offset), first_variable + offset);
            }
        }
    }

    pub fn uses<'m, 'a>(&self, mentions: &'m [Mention<'a>]) -> Vec<&'m Mention<'a>> {
        mentions.iter().filter(|mention| mention.variable == Some(self.marker)).collect()
    }

    pub fn counting<'m, 'a>(&self, mentions: &'m [Mention<'a>]) -> Result<Counting<'m, 'a>> {
        let uses = self.uses(mentions);
        let with_index = |index: usize| uses.iter().copied().find(|mention| mention.index() == Some(index));
        match (with_index(0), with_index(self.count)) {
            (Some(lowest), Some(highest)) => Err(self.counted_in_both_ways(lowest, highest)),
            (Some(lowest), None) => Ok(Counting::From(0, lowest)),
            (None, Some(highest)) => Ok(Counting::From(1, highest)),
            (None, None) => Ok(uses.first().map_or(Counting::Unused, |first| Counting::Undecided(first))),
        }
    }

    /// The first index of the coordinates, and a note that says how they are read. `plain` are their usual names.
    pub fn read_coordinates(&self, mentions: &[Mention<'_>], plain: &[&str]) -> Result<Option<(usize, String)>> {
        self.refuse_a_lost_power(mentions, plain)?;
        match self.counting(mentions)? {
            Counting::Unused => Ok(None),
            Counting::From(first, witness) => Ok(Some((first, self.note(first, witness, plain)))),
            Counting::Undecided(mention) => Err(ambiguous_coordinate(mention, plain)),
        }
    }

    fn note(&self, first_index: usize, witness: &Mention<'_>, plain: &[&str]) -> String {
        let coordinates = counted(self.count, "coordinate");
        let reason = format!("`{}` is used with {coordinates}", witness.spelling);
        let indices = first_index..first_index + self.count;
        let names = join(indices.map(|index| with_index(witness, index)), ", ");
        let verb = if self.count == 1 { "stands" } else { "stand" };
        let meanings = plain[..self.count].join(", ");
        format!("indices count from {first_index}, since {reason}: {names} {verb} for {meanings}")
    }

    fn counted_in_both_ways(&self, lowest: &Mention<'_>, highest: &Mention<'_>) -> Error {
        let verb = if self.count == 1 { "is" } else { "are" };
        let conflict = format!("`{}` counts from 1, but `{}` counts from 0", highest.spelling, lowest.spelling);
        let message = format!("{conflict}: there {verb} only {}", self.count);
        highest.blame(Error::new(message).hint("count in one way throughout"))
    }

    /// `x2` may be a square pasted from a page, and `x(2)` beside a plain `x` may be a product.
    fn refuse_a_lost_power(&self, mentions: &[Mention<'_>], plain: &[&str]) -> Result<()> {
        let uses = self.uses(mentions);
        // Nobody writes the powers 0 and 1, so one of these shows that all are indices.
        if uses.iter().any(|mention| mention.index() < Some(2)) {
            return Ok(());
        }
        for mention in uses {
            let is_also_plain = mentions.iter().any(|other| other.name == mention.stem());
            let index = mention.index().unwrap_or(2);
            let other_reading = match mention.style {
                IndexStyle::Joined => format!("{}^{index}", mention.stem()),
                IndexStyle::Round if is_also_plain => format!("{}*{index}", mention.stem()),
                _ => continue,
            };
            let message = format!("`{}` is ambiguous: it may be a coordinate, or {other_reading}", mention.spelling);
            let hint = format!("write {} or {other_reading}", plain[index - 1]);
            return Err(mention.blame(Error::new(message).hint(hint)));
        }
        Ok(())
    }
}

fn ambiguous_coordinate(mention: &Mention<'_>, plain: &[&str]) -> Error {
    let index = mention.index().unwrap_or(1);
    let from_zero = plain[index];
    let from_one = plain[index - 1];
    let readings = format!("it is {from_zero} if indices count from 0, and {from_one} if they count from 1");
    let error = Error::new(format!("`{}` is ambiguous: {readings}", mention.spelling));
    mention.blame(error.hint(format!("write {from_zero} or {from_one}")))
}

/// The name of another component, in the same style.
pub(crate) fn with_index(mention: &Mention<'_>, index: usize) -> String {
    indexed_name(mention.stem(), index, mention.style)
}

pub(crate) fn indexed_name(stem: &str, index: usize, style: IndexStyle) -> String {
    match style {
        IndexStyle::Round => format!("{stem}({index})"),
        IndexStyle::Square => format!("{stem}[{index}]"),
        IndexStyle::Joined | IndexStyle::Subscript => format!("{stem}{index}"),
    }
}
