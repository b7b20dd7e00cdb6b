//! Node sets and element sets. Naming a set again adds to it, and letter case does not matter.

use super::assembly::Assembly;
use super::card::Card;
use super::elements::Elements;
use super::entry::{entries, label};
use super::keyword::unquoted;
use super::nodes::Nodes;
use crate::base::error::{Error, Result};
use crate::base::printable::shortened;
use crate::base::source::Snippet;
use crate::mesh::numbering::Tags;
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Set {
    /// Qualified, and spelt as it first was.
    pub name: String,
    /// The indices of its nodes or elements, or why they are not known.
    pub members: Result<BTreeSet<u32>>,
}

pub(super) struct Sets<'a> {
    assembly: &'a Assembly<'a>,
    tags: &'a Tags,
    /// `node` or `element`.
    noun: &'static str,
    /// By qualified name in lower case.
    pub by_name: BTreeMap<String, Set>,
}

impl<'a> Sets<'a> {
    pub fn of_elements(assembly: &'a Assembly<'a>, elements: &'a Elements<'_>) -> Result<Self> {
        let mut sets = Self { assembly, tags: &elements.tags, noun: "element", by_name: BTreeMap::new() };
        for block in &elements.blocks {
            if let Some(name) = block.card.keyword.value("ELSET") {
                sets.extend(assembly.qualified(block.card, name), Ok(block.elements.clone().collect()));
            }
        }
        for card in assembly.cards_named("ELSET") {
            let members =
                card.allow(&["ELSET", "GENERATE", "INSTANCE", "INTERNAL", "UNSORTED"]).and_then(|()| sets.listed(card));
            sets.extend(assembly.qualified(card, card.require("ELSET")?), members);
        }
        Ok(sets)
    }

    pub fn of_nodes(
        assembly: &'a Assembly<'a>,
        nodes: &'a Nodes,
        elements: &Elements<'_>,
        element_sets: &Sets<'_>,
    ) -> Result<Self> {
        let mut sets = Self { assembly, tags: &nodes.tags, noun: "node", by_name: BTreeMap::new() };
        for (name, members) in &nodes.sets {
            sets.extend(name.clone(), Ok(members.clone().collect()));
        }
        for card in assembly.cards_named("NSET") {
            let members = sets.nodes_listed(card, elements, element_sets);
            sets.extend(assembly.qualified(card, card.require("NSET")?), members);
        }
        Ok(sets)
    }

    fn extend(&mut self, name: String, more: Result<BTreeSet<u32>>) {
        let set = self.by_name.entry(name.to_lowercase()).or_insert(Set { name, members: Ok(BTreeSet::new()) });
        match (&mut set.members, more) {
            (Ok(members), Ok(more)) => members.extend(more),
            (Ok(_), Err(error)) => set.members = Err(error),
            (Err(_), _) => {}
        }
    }

    /// `*NSET, ELSET=` takes the nodes of an element set.
    fn nodes_listed(&self, card: &Card<'_>, elements: &Elements<'_>, element_sets: &Sets<'_>) -> Result<BTreeSet<u32>> {
        card.allow(&["NSET", "ELSET", "GENERATE", "INSTANCE", "INTERNAL", "UNSORTED"])?;
        let mut nodes = self.listed(card)?;
        if let Some(name) = card.keyword.value("ELSET") {
            for element in element_sets.resolve(card, name).map_err(|error| card.line.blame_all(error))? {
                nodes.extend(elements.nodes.get(element as usize));
            }
        }
        Ok(nodes)
    }

    /// The members that a card's lines list, as labels, ranges of labels, or other sets.
    fn listed(&self, card: &Card<'_>) -> Result<BTreeSet<u32>> {
        let mut members = BTreeSet::new();
        for &line in &card.data {
            if card.keyword.value("GENERATE").is_some() {
                let [first, last, step] = range(line)?;
                if self.speaks_of_the_part(card)? {
                    members.extend(self.tags.in_range(first, last, step));
                }
                continue;
            }
            for entry in entries(line).filter(|entry| !entry.text.is_empty()) {
                members.extend(self.resolve(card, entry.text).map_err(|error| entry.blame_all(error))?);
            }
        }
        Ok(members)
    }

    /// Whether a card's bare labels and names are the part's, rather than those of the assembly's reference points.
    fn speaks_of_the_part(&self, card: &Card<'_>) -> Result<bool> {
        match (card.keyword.value("INSTANCE"), &self.assembly.instance) {
            (None, _) => Ok(!card.is_in_assembly),
            _ if self.assembly.is_of_bare_instance(card, "") => Ok(false),
            (Some(named), Some(instance)) if named.eq_ignore_ascii_case(instance) => Ok(true),
            (Some(named), _) => Err(card.error(format!("the file has no instance `{}`", shortened(named, 60)))),
        }
    }

    /// What an entry stands for: a label or the name of a set, either of which may follow `instance.`.
    pub fn resolve(&self, card: &Card<'_>, entry: &str) -> Result<Vec<u32>> {
        let entry = unquoted(entry);
        if self.assembly.is_of_bare_instance(card, &entry) {
            return Ok(Vec::new());
        }
        let within = self.assembly.within_instance(&entry);
        let is_of_part = within.is_some() || self.speaks_of_the_part(card)?;
        let word = within.unwrap_or(&entry);
        if let Ok(label) = word.parse::<u64>() {
            return match self.tags.index(label) {
                _ if !is_of_part => Ok(Vec::new()),
                Some(index) => Ok(vec![index]),
                None => Err(Error::new(format!("the file does not define {} {label}", self.noun))),
            };
        }
        let name = match &self.assembly.instance {
            Some(instance) if is_of_part => format!("{instance}.{word}"),
            _ => word.to_owned(),
        };
        match self.by_name.get(&name.to_lowercase()) {
            Some(set) => Ok(set.members.as_ref().map_err(Error::clone)?.iter().copied().collect()),
            None => Err(Error::new(format!("no {} set `{}` is defined before this", self.noun, shortened(&entry, 60)))),
        }
    }
}

/// A line of `GENERATE` is `first, last, step`, and the step is 1 unless it is given.
fn range(line: Snippet<'_>) -> Result<[u64; 3]> {
    match entries(line).map(label).collect::<Result<Vec<_>>>()?[..] {
        [first, last] if first <= last => Ok([first, last, 1]),
        [first, last, step] if first <= last && step > 0 => Ok([first, last, step]),
        _ => Err(line.blame_all(Error::new("GENERATE takes a first label, a last one no smaller, and a step from 1"))),
    }
}
