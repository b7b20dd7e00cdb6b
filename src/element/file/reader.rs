//! One reading of an element file, from its text to a definition.

use super::constraints::{apply_constraints_on_values, constraints};
use super::doubts::{Doubts, Reading};
use super::duplicates::name_and_tell_apart;
use super::formulas::{FIRST_FUNCTION, FIRST_HELPER, Formulas, Meaning};
use super::functions;
use super::heading::{admit_table_count, heading};
use super::keys::Top;
use super::mixed_names::refuse_a_mixed_set;
use super::moments::moment_entries;
use super::names::{NameSources, Names};
use super::nodes::{self, Entry, WrittenNode, node_entries};
use super::own_names::OwnNames;
use super::per_cell;
use super::reference_cell::{ReferenceCell, on_either_box};
use super::scalar_only::admit_as_a_scalar;
use super::slips::{hint_on_rounded_nodes, slip_hints};
use super::texts::{Texts, decimals_in};
use super::weights::WeightReader;
use crate::algebra::Polynomial;
use crate::algebra::decimal::{Decimal, Rounding, Trust, relative_error};
use crate::algebra::expand::NUMBER_HINT;
use crate::algebra::vocabulary::Vocabulary;
use crate::base::document::Document;
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::base::source::{Snippet, Source};
use crate::cell::{Cell, Chart};
use crate::element::basis;
use crate::element::definition::{Definition, NotNodal, Parameter, RoundedInput};
use crate::element::mode_scale::{mode_scales, notes_on_scales};
use crate::element::notation::Notation;
use crate::element::precision::largest_sum;
use crate::element::rounded_nodes::Shares;
use std::sync::Arc;

/// A line on trial is one of dozens, so each gets this share of the work that a file may take.
const TRIALS_PER_FILE: u64 = 10;

const NOT_NODAL_NOTE: &str = "with nodal = false, verdicts, loads and matrices are those of the nodal basis of the \
                              span; show, tabulate, plot and export give the functions as written";

pub(super) fn read(
    source: &Arc<Source>,
    default_name: &str,
    reading: Reading<'_>,
    doubts: &mut Doubts,
) -> Result<Definition> {
    admit_table_count(source)?;
    let document = Document::parse(source)?;
    let line = reading.amendment.map(|line| Source::new("amendment", line));
    let amendment = line.as_ref().map(Document::parse).transpose()?;
    let top = Top { root: document.root()?, amendment: amendment.as_ref().map(Document::root).transpose()? };
    top.admit_keys()?;
    admit_as_a_scalar(&top, default_name)?;

    let mut definition = heading(&top, default_name)?;
    definition.file = Some(source.clone());
    doubts.cell = Some(definition.cell);
    doubts.has_a_space = top.get("space").is_some();
    let reader = Reader::new(top, definition.cell, definition.trust, reading)?;
    doubts.decimal_lengths = decimals_in(&reader.texts.all()).iter().map(|decimal| decimal.significant).collect();
    reader.fill_in(&mut definition, doubts)?;
    Ok(definition)
}

pub(super) struct Reader<'a> {
    pub top: Top<'a>,
    pub cell: Cell,
    pub own: OwnNames<'a>,
    texts: Texts<'a>,
    rounding: Option<Rounding>,
    pub reading: Reading<'a>,
}

impl<'a> Reader<'a> {
    pub fn new(top: Top<'a>, cell: Cell, trust: Trust, reading: Reading<'a>) -> Result<Self> {
        let texts = Texts::of(&top);
        let rounding = trust.rounding(&decimals_in(&texts.all()));
        Ok(Self { own: OwnNames::read(&top, cell)?, rounding, cell, top, texts, reading })
    }

    fn fill_in(&self, definition: &mut Definition, doubts: &mut Doubts) -> Result<()> {
        let mut numbers = self.formulas_of_numbers();
        definition.parameters = self.parameters(&mut numbers)?;
        let tables = self.top.root.tables("node")?;
        let nodes = tables
            .into_iter()
            .map(|table| WrittenNode::read(self.cell, table, &mut numbers))
            .collect::<Result<Vec<_>>>()?;

        let reference = self.reference_cell(&nodes, &mut numbers, doubts)?;
        definition.notation.authors_cell = reference.authors;
        let entries = self.entries(&nodes, &definition.notation)?;
        definition.unknowns = entries.iter().map(|entry| entry.unknown.clone()).collect();
        per_cell::admit_written_functions(&entries, definition)?;

        let written = entries.iter().filter(|entry| entry.function.is_some());
        let function_names: Vec<String> = written.map(|entry| entry.unknown.name.clone()).collect();
        let sources = NameSources {
            own: &self.own,
            vertex_order: &reference.vertex_order,
            function_names: &function_names,
            formulas: &self.texts.formulas,
            reading: self.reading,
        };
        let names = Names::settle(&sources, &mut definition.notation, doubts)?;
        self.read_functions(&entries, &names, self.rounding, definition)?;
        per_cell::admit(&self.top, definition, self.first_rounded_number())?;
        apply_constraints_on_values(definition);
        if self.has_rounded_nodes(&nodes) || self.has_rounded(&self.texts.formulas) {
            definition.mode_scales = mode_scales(definition);
        }
        definition.rounded = self.rounded_input(&nodes, &entries, &names, definition);
        if let Some(place) = self.top.place_of_not_nodal()? {
            definition.not_nodal = Some(NotNodal { place, rounded: definition.rounded.clone() });
            // The nodal functions feel the same rounding in another way.
            definition.rounded = self.rounded_input(&nodes, &entries, &names, definition);
        }
        definition.hints = reference.note.into_iter().chain(names.notes).chain(self.hints_on_numbers()).collect();
        definition.hints.extend(per_cell::note_on_means(definition));
        definition.hints.extend(notes_on_scales(&definition.mode_scales));
        if definition.not_nodal.is_some() {
            definition.hints.push(NOT_NODAL_NOTE.to_owned());
        }
        Ok(())
    }

    /// An error that points at it.
    pub fn first_rounded_number(&self) -> Option<Error> {
        let text = self.texts.all().into_iter().find(|text| self.has_rounded(&[*text]))?;
        Some(text.blame_all(Error::new("this has a rounded decimal")))
    }

    /// What the rounded numbers in nodes and formulas can do, if there are any.
    fn rounded_input(
        &self,
        nodes: &[WrittenNode<'_>],
        entries: &[Entry<'a>],
        names: &Names<'_>,
        definition: &Definition,
    ) -> Option<RoundedInput> {
        let rounding = self.rounding?;
        let mut rounded = RoundedInput {
            digits: rounding.digits,
            node_error: 0.0,
            change_from_formulas: 0.0,
            changes: Arc::default(),
        };
        let has_rounded_nodes = self.has_rounded_nodes(nodes);
        if has_rounded_nodes {
            rounded.node_error = self.node_error(&definition.notation);
        }
        if !self.has_rounded(&self.texts.formulas) {
            return has_rounded_nodes.then_some(rounded);
        }
        let mut nudged = definition.clone();
        let nudging = self.read_functions(entries, names, Some(rounding.nudged()), &mut nudged);
        let changes = nudging.and_then(|()| changes(definition, &nudged)).unwrap_or_default();
        rounded.change_from_formulas = largest_sum(self.cell, &changes);
        rounded.changes = changes.into();
        Some(rounded)
    }

    fn has_rounded_nodes(&self, nodes: &[WrittenNode<'_>]) -> bool {
        nodes.iter().any(WrittenNode::is_rounded) || self.has_rounded(&self.texts.places)
    }

    fn work(&self) -> u64 {
        limits::EXPANSION_WORK / if self.reading.amendment.is_some() { TRIALS_PER_FILE } else { 1 }
    }

    fn has_rounded(&self, texts: &[Snippet<'_>]) -> bool {
        decimals_in(texts).into_iter().any(|decimal| self.is_rounded(decimal))
    }

    fn is_rounded(&self, decimal: Decimal) -> bool {
        self.rounding.is_some_and(|rounding| rounding.is_rounded(decimal))
    }

    /// Where a number is needed, the only names are those of helpers, which must then be numbers too.
    pub fn formulas_of_numbers(&self) -> Formulas<'a> {
        self.formulas_with_helpers(self.vocabulary_of_helpers(NUMBER_HINT))
    }

    /// In the coordinates of an edge or a face; `None` if a helper has taken the name of one.
    pub fn formulas_on_an_entity(&self, dimension: usize) -> Option<Formulas<'a>> {
        let mut vocabulary = self.vocabulary_of_helpers(match dimension {
            1 => "a weight on an edge is a polynomial in t, which runs from 0 to 1",
            _ => "a weight on a face is a polynomial in s and t, which run from 0 to 1",
        });
        let coordinates = &Chart::names(dimension)[..dimension];
        for (variable, &name) in coordinates.iter().enumerate() {
            vocabulary.define(name, variable);
        }
        let are_free = self.own.helpers.iter().all(|helper| !coordinates.contains(&helper.name.as_str()));
        are_free.then(|| self.formulas_with_helpers(vocabulary))
    }

    /// In the author's coordinates, which stand for polynomials in ours.
    pub fn formulas_in_the_names(&self, names: &Names<'_>, notation: &Notation) -> Formulas<'a> {
        let mut formulas = self.formulas_with_helpers(names.vocabulary.clone());
        formulas.vocabulary.rounding = self.rounding;
        if let Some(theirs) = &notation.authors_cell {
            formulas.expander.meanings.extend(theirs.coordinates.iter().cloned().enumerate());
        }
        formulas
    }

    fn vocabulary_of_helpers(&self, hint: &str) -> Vocabulary {
        let mut vocabulary = Vocabulary::with_hint(hint);
        vocabulary.rounding = self.rounding;
        for (helper, variable) in self.own.helpers.iter().zip(FIRST_HELPER..) {
            vocabulary.define(&helper.name, variable);
        }
        vocabulary
    }

    fn formulas_with_helpers(&self, vocabulary: Vocabulary) -> Formulas<'a> {
        let mut formulas = Formulas::new(self.cell, vocabulary, self.work());
        for (helper, variable) in self.own.helpers.iter().zip(FIRST_HELPER..) {
            formulas.define(variable, &helper.name, Meaning::Formula(helper.value));
        }
        formulas
    }

    fn parameters(&self, numbers: &mut Formulas<'_>) -> Result<Vec<Parameter>> {
        numbers.vocabulary.hint =
            "a parameter is a number; helpers such as this go under [let], in place of [parameters]".to_owned();
        let mut parameters = Vec::new();
        for named in &self.own.parameters {
            parameters.push(Parameter { name: named.name.clone(), value: numbers.number(named.value)?, is_set: false });
        }
        numbers.vocabulary.hint = NUMBER_HINT.to_owned();
        Ok(parameters)
    }

    pub fn reference_cell(
        &self,
        nodes: &[WrittenNode<'_>],
        numbers: &mut Formulas<'_>,
        doubts: &mut Doubts,
    ) -> Result<ReferenceCell> {
        if let Some(list) = self.top.get("vertices") {
            let error = self.rounding.map_or(0.0, |rounding| relative_error(rounding.digits));
            return ReferenceCell::given(self.cell, list, numbers, error);
        }
        let has_orbits = nodes.iter().any(|node| node.is_orbit);
        let mut coordinates = nodes::coordinates(nodes);
        // On an interval, barycentric nodes beside [0] and [1] leave open which interval is meant.
        if self.cell == Cell::Interval && coordinates.len() < nodes.len() {
            coordinates.clear();
        }
        let reference = ReferenceCell::recognised(self.cell, &coordinates, has_orbits, self.reading, doubts);
        // Nodes that nobody shares may lie anywhere, so those of the unit box make sense on ours too.
        if let Some(discontinuous) = self.top.get("discontinuous")
            && discontinuous.flag()?
            && reference.authors.is_some()
            && !self.cell.is_unit_simplex()
        {
            return Err(discontinuous.blame(on_either_box(self.cell)));
        }
        Ok(reference)
    }

    /// How far a rounded node may be off, in our coordinates. A small cell far from the origin magnifies it.
    fn node_error(&self, notation: &Notation) -> f64 {
        let Some(rounding) = self.rounding else { return 0.0 };
        let slopes =
            notation.authors_cell.iter().flat_map(|theirs| &theirs.our_coordinates).flat_map(Polynomial::terms);
        let steepest = slopes
            .filter(|(monomial, _)| monomial.degree() == 1)
            .map(|(_, slope)| slope.to_f64().abs())
            .fold(0.0, f64::max);
        let farthest = notation.vertices().iter().flatten().map(|x| x.to_f64().abs()).fold(0.0, f64::max);
        let by_its_digits = relative_error(rounding.digits) * (steepest * farthest).max(1.0);

        // A barycentric coordinate sums the errors along all axes.
        let last_places = decimals_in(&self.texts.places).into_iter().map(|x| rounding.error_of_the_last_place(x));
        let by_its_last_place = last_places.fold(0.0, f64::max) * steepest * self.cell.dimension() as f64;
        by_its_digits.max(by_its_last_place)
    }

    /// All nodes, then all moments, named and known to be distinct.
    fn entries(&self, nodes: &[WrittenNode<'a>], notation: &Notation) -> Result<Vec<Entry<'a>>> {
        let moves_nodes = self.has_rounded_nodes(nodes) || self.has_rounded(&self.texts.formulas);
        let shares = self
            .rounding
            .filter(|_| moves_nodes)
            .map(|rounding| Shares::new(rounding.digits, self.node_error(notation)));
        let mut entries = node_entries(nodes, notation, shares)?;
        for table in self.top.root.tables("moment")? {
            entries.extend(moment_entries(self.cell, &table, entries.len())?);
        }
        if entries.is_empty() {
            return Err(self.top.root.error("the element has no unknowns").hint("add a [[node]] or a [[moment]]"));
        }
        name_and_tell_apart(&mut entries, notation)?;

        let has_a_space = self.top.get("space").is_some();
        match entries.iter().find(|entry| entry.function.is_some() == has_a_space) {
            None => Ok(entries),
            Some(odd) if has_a_space => {
                let error = odd.table.error("`basis` and `space` are both given");
                Err(error.hint("leave out `basis` everywhere, or leave out `space`"))
            }
            Some(odd) => {
                let error = odd.table.error("`basis` is missing");
                Err(error.hint("give every unknown its function, or give a `space` to solve in"))
            }
        }
    }

    /// Fills in the functions or their space, the modes and the gradients.
    fn read_functions(
        &self,
        entries: &[Entry<'a>],
        names: &Names<'_>,
        rounding: Option<Rounding>,
        definition: &mut Definition,
    ) -> Result<()> {
        let mut formulas = self.formulas_in_the_names(names, &definition.notation);
        formulas.vocabulary.rounding = rounding;
        for (entry, variable) in entries.iter().zip(FIRST_FUNCTION..) {
            let Some(meaning) = entry.function else { continue };
            let description = format!("the function of {} {}", entry.unknown.noun(), entry.unknown.name);
            formulas.define(variable, &description, meaning);
        }
        refuse_a_mixed_set(names, &self.own, &definition.notation, &mut formulas)?;

        definition.functions = functions::of_the_unknowns(&self.top, definition, &mut formulas)?;
        let mut weights =
            WeightReader { cell: self.cell, on_the_cell: &mut formulas, on_an_edge: self.formulas_on_an_entity(1) };
        for (entry, unknown) in entries.iter().zip(&mut definition.unknowns) {
            let Some(written) = entry.weight else { continue };
            *unknown = unknown.with_weight(weights.weight(unknown.entity.dimension, written)?);
        }
        definition.constraints = constraints(&self.top, definition, &mut weights)?;
        definition.modes = functions::modes(&self.top, entries.len(), &mut formulas)?;
        definition.forms = functions::forms(&self.top, definition, &formulas)?.into();
        definition.gradients = functions::gradients(entries, &names.spoken_coordinates, &mut formulas)?;
        Ok(())
    }

    pub fn hints_on_numbers(&self) -> Vec<String> {
        let mut hints = slip_hints(&self.texts.all(), |decimal| self.is_rounded(decimal));
        if let Some(rounding) = self.rounding.filter(|_| self.top.get("digits").is_none()) {
            let digits = rounding.digits;
            hints.push(format!(
                "long decimals are taken as rounded, and results are decided to {digits} digits; \
                 digits = \"exact\" takes them as written"
            ));
        }
        if hints.is_empty() && self.top.get("digits").is_none() {
            hints.extend(hint_on_rounded_nodes(&self.texts.places));
        }
        if self.own.parameters.iter().any(|named| named.name == "digits") {
            hints.push(
                "`digits` under [parameters] is a parameter; the key goes at the top, above the first [table]"
                    .to_owned(),
            );
        }
        hints
    }
}

/// How each function, and then each written derivative, moves when the rounded numbers are nudged.
fn changes(definition: &Definition, nudged: &Definition) -> Result<Vec<Polynomial>> {
    let all_formulas = |definition: &Definition| -> Result<Vec<Polynomial>> {
        let derivatives = definition.gradients.iter().flat_map(|gradient| gradient.derivatives.clone());
        Ok(basis::formulas(definition)?.into_iter().chain(derivatives).collect())
    };
    let difference = |(before, after): (Polynomial, Polynomial)| definition.in_coordinates(&(&after - &before));
    Ok(all_formulas(definition)?.into_iter().zip(all_formulas(nudged)?).map(difference).collect())
}
