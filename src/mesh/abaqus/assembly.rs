//! Parts and instances. One meshed part may be placed once; a file with neither is a mesh by itself.
//!
//! Parts with no cells, such as analytical rigid surfaces and lone reference points, are passed over.

use super::card::Card;
use super::types::{admit_deformable, has_extent};
use crate::base::error::{Error, Result};
use crate::base::phrases::join;
use crate::base::printable::shortened;

pub(super) struct Assembly<'a> {
    origin: String,
    /// The cards of the meshed part, of its instance, and of no part.
    pub cards: Vec<Card<'a>>,
    /// The name of the meshed instance.
    pub instance: Option<String>,
    /// The names of the instances that have no cells.
    bare_instances: Vec<String>,
}

/// An instance, or a part in a file that has no instances.
struct Body<'c, 'a> {
    card: &'c Card<'a>,
    /// The positions of its `*PART` and `*INSTANCE` cards in the file.
    openings: Vec<usize>,
    /// Its cards that make elements with an extent.
    element_cards: Vec<&'c Card<'a>>,
}

impl<'a> Assembly<'a> {
    pub fn new(origin: String, all_cards: Vec<Card<'a>>) -> Result<Self> {
        let mut bodies = bodies(&all_cards)?;
        let meshed = only_meshed(&bodies)?.map(|index| bodies.remove(index));
        let instance = meshed.as_ref().and_then(Body::instance_name).transpose()?;
        let bare_instances = bodies.iter().filter_map(Body::instance_name).collect::<Result<_>>()?;
        let openings = meshed.map_or(Vec::new(), |body| body.openings);
        admit_closed(&all_cards, "PART")?;
        admit_closed(&all_cards, "INSTANCE")?;

        let mut cards = Vec::new();
        let mut is_inside = false;
        let mut is_unused = false;
        for (position, mut card) in all_cards.into_iter().enumerate() {
            if opens(&card) {
                is_inside = true;
                is_unused = !openings.contains(&position);
            } else if closes(&card) {
                is_inside = false;
                is_unused = false;
            }
            card.is_in_assembly = instance.is_some() && !is_inside;
            if !is_unused {
                cards.push(card);
            }
        }
        Ok(Self { origin, cards, instance, bare_instances })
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
        within(self.instance.as_ref()?, name)
    }

    /// Whether a card, or one entry of it, speaks of an instance that has no cells.
    pub fn is_of_bare_instance(&self, card: &Card<'_>, entry: &str) -> bool {
        let named = card.keyword.value("INSTANCE").unwrap_or_default();
        self.bare_instances.iter().any(|bare| bare.eq_ignore_ascii_case(named) || within(bare, entry).is_some())
    }
}

impl Body<'_, '_> {
    fn instance_name(&self) -> Option<Result<String>> {
        self.card.is("INSTANCE").then(|| self.card.require("NAME").map(str::to_owned))
    }
}

fn within<'n>(instance: &str, name: &'n str) -> Option<&'n str> {
    let (prefix, rest) = name.split_at_checked(instance.len())?;
    rest.strip_prefix('.').filter(|_| prefix.eq_ignore_ascii_case(instance))
}

fn opens(card: &Card<'_>) -> bool {
    card.is("PART") || card.is("INSTANCE")
}

fn closes(card: &Card<'_>) -> bool {
    card.is("ENDPART") || card.is("ENDINSTANCE")
}

fn makes_elements(card: &Card<'_>) -> bool {
    card.is("ELEMENT") && card.keyword.value("TYPE").is_none_or(has_extent)
}

fn bodies<'c, 'a>(cards: &'c [Card<'a>]) -> Result<Vec<Body<'c, 'a>>> {
    let keyword = if cards.iter().any(|card| card.is("INSTANCE")) { "INSTANCE" } else { "PART" };
    let mut bodies = Vec::new();
    for (position, card) in cards.iter().enumerate().filter(|(_, card)| card.is(keyword)) {
        let mut openings = if card.is("INSTANCE") { placed_part(card, cards)? } else { Vec::new() };
        openings.push(position);
        let contents = |&opening: &usize| cards[opening + 1..].iter().take_while(|card| !opens(card) && !closes(card));
        let element_cards = openings.iter().flat_map(contents).filter(|card| makes_elements(card)).collect();
        bodies.push(Body { card, openings, element_cards });
    }
    Ok(bodies)
}

/// Which body has the cells. If none has, the first stands in, and what it lacks is reported later.
fn only_meshed(bodies: &[Body<'_, '_>]) -> Result<Option<usize>> {
    let is_meshed = |body: &Body<'_, '_>| !body.element_cards.is_empty();
    let meshed: Vec<&Body<'_, '_>> = bodies.iter().filter(|body| is_meshed(body)).collect();
    if let [_, second, ..] = meshed[..] {
        // To merge a rigid tool into the body would be the wrong remedy.
        for card in meshed.iter().flat_map(|body| &body.element_cards) {
            admit_deformable(card.require("TYPE")?).map_err(|error| card.line.blame_all(error))?;
        }
        let what = if second.card.is("PART") { "parts" } else { "instances of parts" };
        let names = join(meshed.iter().map(|body| body.card.keyword.value("NAME").unwrap_or("unnamed")), ", ");
        let message = format!(
            "the file has {} {what} ({}) with cells, and only a single one is read",
            meshed.len(),
            shortened(&names, 200)
        );
        return Err(second.card.error(message).hint("merge them into one part"));
    }
    Ok(bodies.iter().position(is_meshed).or((!bodies.is_empty()).then_some(0)))
}

/// The positions of the `*PART` cards that an instance places.
fn placed_part(instance: &Card<'_>, cards: &[Card<'_>]) -> Result<Vec<usize>> {
    instance.allow(&["NAME", "PART"])?;
    let written = instance.require("PART")?;
    let is_named = |card: &Card<'_>| card.keyword.value("NAME").map(str::to_lowercase) == Some(written.to_lowercase());
    let positions: Vec<usize> = (0..cards.len()).filter(|&at| cards[at].is("PART") && is_named(&cards[at])).collect();
    if positions.is_empty() {
        return Err(instance.error(format!("the file does not define the part `{}`", shortened(written, 60))));
    }
    Ok(positions)
}

fn admit_closed(cards: &[Card<'_>], name: &str) -> Result<()> {
    let end = format!("END{name}");
    match cards.iter().rfind(|card| card.is(name) || card.is(&end)) {
        Some(card) if card.is(name) => Err(card.error(format!("*{name} has no *END {name}; is the file truncated?"))),
        _ => Ok(()),
    }
}
