//! What each name in an element's formulas means. The author's names win over ours, and the whole file decides whether
//! indices count from 0 or from 1.

use super::doubts::{Doubts, Reading, UsedName};
use super::formulas::{BARYCENTRIC_MARKER, FIRST_FUNCTION, FIRST_HELPER, FUNCTION_MARKER};
use super::own_names::{BARYCENTRIC_STEMS, Named, OwnNames};
use super::shown_names::{COORDINATE_SETS, choose_shown_names, in_our_order, known_names};
use crate::algebra::indices::{Counting, IndexedNames, with_index};
use crate::algebra::parser::variable_spelling;
use crate::algebra::polynomial::{BARYCENTRIC, PARAMETERS};
use crate::algebra::survey::{self, IndexStyle, Mention};
use crate::algebra::vocabulary::{FIRST_DEFINED, Vocabulary};
use crate::base::error::{Error, Result};
use crate::base::source::{Snippet, Source};
use crate::element::notation::Notation;

/// The names of the whole point, before an index.
const POINT_NAMES: [&str; 4] = ["xi", "x", "X", "r"];
/// The names of the whole basis, before an index.
const BASIS_NAMES: [&str; 2] = ["N", "phi"];

/// What the names of a file are settled from.
pub(super) struct NameSources<'s, 'a> {
    pub own: &'s OwnNames<'a>,
    /// Our vertex for each that the author lists.
    pub vertex_order: &'s [usize],
    /// The name of each unknown whose function is written.
    pub function_names: &'s [String],
    pub formulas: &'s [Snippet<'a>],
    pub reading: Reading<'s>,
}

pub(super) struct Names<'a> {
    pub vocabulary: Vocabulary,
    pub mentions: Vec<Mention<'a>>,
    /// How the formulas themselves spell each coordinate.
    pub spoken_coordinates: Vec<String>,
    pub notes: Vec<String>,
}

impl<'a> Names<'a> {
    /// Also puts the names for results into `notation`.
    pub fn settle(sources: &NameSources<'_, 'a>, notation: &mut Notation, doubts: &mut Doubts) -> Result<Self> {
        let cell = notation.cell;
        let coordinates = IndexedNames::coordinates(&free_stems(&POINT_NAMES, sources.own), cell.dimension());
        let barycentric = IndexedNames {
            stems: free_stems(&BARYCENTRIC_STEMS, sources.own),
            count: cell.vertex_count(),
            marker: BARYCENTRIC_MARKER,
        };
        let functions = numbered_functions(sources);

        let mut vocabulary = own_vocabulary(sources);
        for set in COORDINATE_SETS {
            for (axis, name) in set.into_iter().enumerate().take(cell.dimension()) {
                vocabulary.define(name, axis);
            }
        }
        let mut surveying = vocabulary.clone();
        for indexed in [&coordinates, &barycentric, &functions] {
            indexed.mark(&mut surveying);
        }
        for (name, variable) in named_functions(sources.function_names, &surveying) {
            surveying.define(name.clone(), variable);
            vocabulary.define(name, variable);
        }

        let mentions = survey::mentions(sources.formulas, &surveying);
        doubts.used_names = mentions.iter().filter_map(used_name).collect();
        let has_unknown_names = doubts.used_names.iter().any(|name| !name.is_known);
        doubts.has_unsettled_names = has_unknown_names;
        choose_shown_names(sources.own, sources.vertex_order, notation);
        let mut names = Self { vocabulary, mentions, spoken_coordinates: Vec::new(), notes: Vec::new() };
        let first_index = names.count_coordinates(&coordinates, notation)?;
        // The line `barycentric = [...]` also settles a count that the file leaves open.
        doubts.has_unsettled_names = true;
        names.count_barycentric(&barycentric, first_index, sources, notation)?;
        doubts.has_unsettled_names = has_unknown_names;
        names.count_functions(&functions, first_index, sources.reading, doubts)?;

        names.vocabulary.hint = known_names(sources.own, notation);
        names.spoken_coordinates = names.spellings_of_coordinates(sources.own, notation, first_index, &coordinates);
        Ok(names)
    }

    fn count_coordinates(&mut self, indexed: &IndexedNames, notation: &Notation) -> Result<Option<usize>> {
        let plain: Vec<&str> = notation.coordinate_names.iter().map(String::as_str).collect();
        let Some((first_index, note)) = indexed.read_coordinates(&self.mentions, &plain)? else { return Ok(None) };
        indexed.define(&mut self.vocabulary, first_index, 0);
        self.notes.push(note);
        Ok(Some(first_index))
    }

    /// A plain `L1` is ours, so a count from 0 must show itself in full, or in brackets.
    fn count_barycentric(
        &mut self,
        indexed: &IndexedNames,
        count_of_coordinates: Option<usize>,
        sources: &NameSources<'_, '_>,
        notation: &mut Notation,
    ) -> Result<()> {
        let uses = indexed.uses(&self.mentions);
        let are_bracketed = uses.iter().all(|mention| mention.is_bracketed());
        let is_complete = (0..indexed.count).all(|index| uses.iter().any(|mention| mention.index() == Some(index)));
        let ambiguous = |mention: &Mention<'_>| {
            let message = format!("`{}` is ambiguous: nothing shows which vertex it belongs to", mention.spelling);
            mention.blame(Error::new(message).hint("name the coordinate of each vertex under `barycentric`"))
        };
        let first_index = match indexed.counting(&self.mentions)? {
            Counting::From(0, mention) if !are_bracketed && !is_complete => return Err(ambiguous(mention)),
            Counting::From(first_index, _) => first_index,
            Counting::Undecided(mention) if are_bracketed => count_of_coordinates.ok_or_else(|| ambiguous(mention))?,
            Counting::Undecided(_) | Counting::Unused => 1,
        };
        for stem in &indexed.stems {
            for (listed, vertex) in sources.vertex_order.iter().enumerate() {
                self.vocabulary.define(format!("{stem}{}", first_index + listed), BARYCENTRIC.start + vertex);
            }
        }
        if let Some(mention) = uses.first().filter(|_| first_index == 0) {
            self.notes.push(format!("indices count from 0, so {} belongs to the first vertex", with_index(mention, 0)));
            if sources.own.barycentric.is_empty() {
                notation.barycentric_names =
                    in_our_order(sources.vertex_order, |listed| format!("{}{listed}", mention.stem()));
            }
        }
        Ok(())
    }

    /// A formula seldom uses the first function or the last, so the count may have to be found by trial.
    fn count_functions(
        &mut self,
        indexed: &IndexedNames,
        count_of_coordinates: Option<usize>,
        reading: Reading<'_>,
        doubts: &mut Doubts,
    ) -> Result<()> {
        let (first_index, mention) = match (indexed.counting(&self.mentions)?, count_of_coordinates) {
            (Counting::Unused, _) => return Ok(()),
            (Counting::From(first_index, mention), _) => (first_index, mention),
            (Counting::Undecided(mention), Some(first_index)) if mention.is_bracketed() => (first_index, mention),
            (Counting::Undecided(mention), _) => {
                doubts.may_count_functions_from_zero = true;
                if mention.style == IndexStyle::Square {
                    let message =
                        format!("`{}` is ambiguous: the functions may count from 0 or from 1", mention.spelling);
                    let hint = "give each node its number, as in name = \"0\" for the first";
                    doubts.if_no_reading_fits = Some(mention.blame(Error::new(message).hint(hint)));
                }
                let hint = "if they count from 0, give each node its number, as in name = \"0\" for the first";
                doubts.hints_if_no_reading_fits.push(format!("nothing shows how the functions count; {hint}"));
                (usize::from(!reading.counts_functions_from_zero), mention)
            }
        };
        indexed.define(&mut self.vocabulary, first_index, FIRST_FUNCTION);
        let node = mention.index().unwrap_or(0) + 1 - first_index;
        self.notes.push(format!("functions count from {first_index}, so {} is that of node {node}", mention.spelling));
        Ok(())
    }

    fn spellings_of_coordinates(
        &self,
        own: &OwnNames<'_>,
        notation: &Notation,
        first_index: Option<usize>,
        indexed: &IndexedNames,
    ) -> Vec<String> {
        let dimension = notation.cell.dimension();
        if let Some((first_index, mention)) = first_index.zip(indexed.uses(&self.mentions).first()) {
            return (0..dimension).map(|axis| with_index(mention, first_index + axis)).collect();
        }
        let is_used = |name: &&str| self.mentions.iter().any(|mention| mention.name == *name);
        let is_free = |name: &&str| !own.has(name);
        let mut sets = COORDINATE_SETS.iter().map(|set| &set[..dimension]).filter(|_| own.coordinates.is_empty());
        let used = sets.find(|set| set.iter().any(is_used) && set.iter().all(is_free));
        used.map_or_else(|| notation.coordinate_names.clone(), |set| set.iter().map(|&name| name.to_owned()).collect())
    }
}

/// The parameters, then the barycentric coordinates, the coordinates and the helpers.
fn own_vocabulary(sources: &NameSources<'_, '_>) -> Vocabulary {
    let own = sources.own;
    let mut vocabulary = Vocabulary::default();
    for (named, variable) in own.parameters.iter().zip(PARAMETERS) {
        vocabulary.define(&named.name, variable);
    }
    for (named, vertex) in own.barycentric.iter().zip(sources.vertex_order) {
        vocabulary.define(&named.name, BARYCENTRIC.start + vertex);
    }
    for (named, axis) in own.coordinates.iter().zip(0..) {
        vocabulary.define(&named.name, axis);
    }
    for (named, variable) in own.helpers.iter().zip(FIRST_HELPER..) {
        vocabulary.define(&named.name, variable);
    }
    vocabulary
}

/// The stems that the author has not taken for coordinates of their own, as with `barycentric = ["xi1", "xi2", "xi3"]`.
fn free_stems(stems: &[&'static str], own: &OwnNames<'_>) -> Vec<&'static str> {
    let is_taken = |stem: &str| {
        let has_the_stem =
            |named: &Named<'_>| named.name.strip_prefix(stem).is_some_and(|index| index.parse::<u8>().is_ok());
        own.coordinates.iter().chain(&own.barycentric).any(has_the_stem)
    };
    stems.iter().copied().filter(|stem| !is_taken(stem)).collect()
}

fn are_positions(names: &[String]) -> bool {
    names.iter().zip(1usize..).all(|(name, position)| name.parse() == Ok(position))
}

/// `N1`, `N2`, ... for unknowns that go by their positions.
fn numbered_functions(sources: &NameSources<'_, '_>) -> IndexedNames {
    let count = sources.function_names.len();
    let is_used = |stem: &&str| sources.formulas.iter().any(|formula| formula.text.contains(*stem));
    let may_be_numbered = count > 0 && are_positions(sources.function_names);
    let stems = BASIS_NAMES.into_iter().filter(|_| may_be_numbered).filter(is_used).collect();
    IndexedNames { stems, count, marker: FUNCTION_MARKER }
}

/// For a node named `top`: `top`, `Ntop` and `N_top`. A word that already has a meaning keeps it.
fn named_functions(names: &[String], vocabulary: &Vocabulary) -> Vec<(String, usize)> {
    let mut found = Vec::new();
    for (name, variable) in names.iter().zip(FIRST_FUNCTION..).filter(|_| !are_positions(names)) {
        for written in [name.clone(), format!("N{name}"), format!("N_{name}")] {
            let spelling = variable_spelling(Source::new("name", &written).whole());
            found.extend(spelling.filter(|word| vocabulary.split(word).is_none()).map(|word| (word, variable)));
        }
    }
    found
}

fn used_name(mention: &Mention<'_>) -> Option<UsedName> {
    let is_a_coordinate =
        |variable: usize| variable < PARAMETERS.start || [FIRST_DEFINED, BARYCENTRIC_MARKER].contains(&variable);
    mention.variable.is_none_or(is_a_coordinate).then(|| UsedName {
        stem: mention.stem().to_owned(),
        index: mention.index(),
        style: mention.style,
        spelling: mention.spelling.clone(),
        is_known: mention.variable.is_some(),
    })
}
