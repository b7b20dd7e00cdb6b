//! Parts and instances. One part may be placed once; a file with neither is a mesh by itself.

use super::card::Card;
use crate::base::error::{Error, Result};
use crate::base::phrases::join;
use crate::base::printable::shortened;

pub(super) struct Assembly<'a> {
    origin: String,
    /// All cards but those of parts that have no instance.
    pub cards: Vec<Card<'a>>,
    /// The name of the one instance.
    pub instance: Option<String>,
}

impl<'a> Assembly<'a> {
    pub fn new(origin: String, all_cards: Vec<Card<'a>>) -> Result<Self> {
        let instance = only_instance(&all_cards)?;
        let placed_part = instance.map(|card| placed_part(card, &all_cards)).transpose()?;
        let instance = instance.map(|card| card.require("NAME")).transpose()?.map(str::to_owned);
        admit_closed(&all_cards, "PART")?;
        admit_closed(&all_cards, "INSTANCE")?;

        let mut cards = Vec::new();
        let mut is_inside = false;
        let mut is_unused = false;
        for mut card in all_cards {
            if card.is("PART") || card.is("INSTANCE") {
                is_inside = true;
                is_unused = card.is("PART") && placed_part.as_ref().is_some_and(|part| *part != name_of(&card));
            } else if card.is("ENDPART") || card.is("ENDINSTANCE") {
                is_inside = false;
                is_unused = false;
            }
            card.is_in_assembly = instance.is_some() && !is_inside;
            if !is_unused {
                cards.push(card);
            }
        }
        Ok(Self { origin, cards, instance })
    }

    /// Names the file, for a fault that is on no one line.
    pub fn blame_file(&self, error: Error) -> Error {
        error.within(&self.origin)
    }

    pub fn cards_named(&self, name: &str) -> impl Iterator<Item = &Card<'a>> {
        self.cards.iter().filter(move |card| card.is(name))
    }

    /// The name by which the assembly knows what a card defines: inside the part, `instance.name`.
    pub fn qualified(&self, card: &Card<'_>, name: &str) -> String {
        match &self.instance {
            Some(instance) if !card.is_in_assembly => format!("{instance}.{name}"),
            _ => name.to_owned(),
        }
    }

    /// What follows `instance.` in a qualified name.
    pub fn within_instance<'n>(&self, name: &'n str) -> Option<&'n str> {
        let instance = self.instance.as_ref()?;
        let (prefix, rest) = name.split_at_checked(instance.len())?;
        rest.strip_prefix('.').filter(|_| prefix.eq_ignore_ascii_case(instance))
    }
}

fn name_of(card: &Card<'_>) -> String {
    card.keyword.value("NAME").unwrap_or_default().to_lowercase()
}

fn only_instance<'c, 'a>(cards: &'c [Card<'a>]) -> Result<Option<&'c Card<'a>>> {
    let instances: Vec<&Card<'_>> = cards.iter().filter(|card| card.is("INSTANCE")).collect();
    let parts: Vec<&Card<'_>> = cards.iter().filter(|card| card.is("PART")).collect();
    let bodies = if instances.is_empty() { &parts } else { &instances };
    if let [_, second, ..] = bodies[..] {
        let what = if instances.is_empty() { "parts" } else { "instances of parts" };
        let names = join(bodies.iter().map(|card| card.keyword.value("NAME").unwrap_or("unnamed")), ", ");
        let message = format!(
            "the file has {} {what} ({}), and only a single part, placed once, is read",
            bodies.len(),
            shortened(&names, 200)
        );
        return Err(second.error(message).hint("merge them into one part"));
    }
    Ok(instances.first().copied())
}

/// The name of the part that an instance places, in lower case.
fn placed_part(instance: &Card<'_>, cards: &[Card<'_>]) -> Result<String> {
    instance.allow(&["NAME", "PART"])?;
    let written = instance.require("PART")?;
    let part = written.to_lowercase();
    if !cards.iter().any(|card| card.is("PART") && name_of(card) == part) {
        return Err(instance.error(format!("the file does not define the part `{}`", shortened(written, 60))));
    }
    Ok(part)
}

fn admit_closed(cards: &[Card<'_>], name: &str) -> Result<()> {
    let end = format!("END{name}");
    match cards.iter().rfind(|card| card.is(name) || card.is(&end)) {
        Some(card) if card.is(name) => Err(card.error(format!("*{name} has no *END {name}; is the file truncated?"))),
        _ => Ok(()),
    }
}
