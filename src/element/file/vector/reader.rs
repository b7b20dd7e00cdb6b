//! From the text of a file to a vector element.

use super::admission::{admit_distinct_unknowns, admit_one_value_at_each_node};
use super::fields::{FieldReader, formulas_in};
use super::moments::{Readers, moments_of};
use super::nodes::unknowns_at;
use super::space::{Group, read_space};
use crate::base::document::Document;
use crate::base::error::{Error, Result};
use crate::base::source::{Snippet, Source};
use crate::cell::{Cell, Entity};
use crate::element::file::doubts::{Doubts, Reading};
use crate::element::file::heading::{admit_table_count, heading};
use crate::element::file::keys::{TOP_KEYS, Top, admit_count};
use crate::element::file::mixed_names::refuse_a_mixed_set;
use crate::element::file::names::{NameSources, Names};
use crate::element::file::nodes::{WrittenNode, node_entries};
use crate::element::file::reader::Reader;
use crate::element::file::scalar_only::sign_of_a_vector;
use crate::element::notation::Notation;
use crate::element::vector::{VectorDefinition, VectorElement};
use std::path::PathBuf;

const KEYS_OF_SCALARS: [&str; 7] = ["geometry", "mode", "mode_correction", "parameters", "nodal", "physics", "frame"];

/// A file that cannot be parsed is left to the reader of scalars, which says why.
pub(in crate::element) fn is_a_vector_file(source: &Source) -> bool {
    let has_a_sign = || -> Result<bool> {
        admit_table_count(source)?;
        let document = Document::parse(source)?;
        Ok(sign_of_a_vector(&Top { root: document.root()?, amendment: None })?.is_some())
    };
    has_a_sign().unwrap_or(false)
}

pub(in crate::element) fn read(source: &Source, default_name: &str, path: Option<PathBuf>) -> Result<VectorElement> {
    VectorElement::new(VectorDefinition { path, ..read_definition(source, default_name)? })
}

/// No basis is solved for.
pub(in crate::element) fn read_definition(source: &Source, default_name: &str) -> Result<VectorDefinition> {
    admit_table_count(source)?;
    let document = Document::parse(source)?;
    let top = Top { root: document.root()?, amendment: None };
    admit_keys(&top)?;

    let heading = heading(&top, default_name)?;
    if heading.cell == Cell::Interval {
        return Err(top.root.require("cell", "")?.error("a vector element is for a plane or a solid cell"));
    }
    let mapping = top.root.choice("mapping")?.unwrap_or_default();
    let mut definition = VectorDefinition {
        title: heading.title,
        source: heading.source,
        split: heading.split,
        is_discontinuous: heading.is_discontinuous,
        ..VectorDefinition::new(heading.name, heading.cell, mapping)
    };
    let reader = Reader::new(top, heading.cell, heading.trust, Reading::default())?;
    reader.fill_in_vector(&mut definition, heading.smoothness)?;
    Ok(definition)
}

fn admit_keys(top: &Top<'_>) -> Result<()> {
    top.admit_keys()?;
    for key in KEYS_OF_SCALARS {
        if let Some(value) = top.get(key) {
            return Err(value.error(format!("`{key}` is for scalar elements, and this is a vector element")));
        }
    }
    Ok(())
}

impl<'a> Reader<'a> {
    fn fill_in_vector(&self, definition: &mut VectorDefinition, smoothness: u32) -> Result<()> {
        if let Some(error) = self.first_rounded_number() {
            return Err(error.hint(
                "a vector element is decided in exact numbers only; write fractions and roots, such as \
                 \"1/2 - sqrt(3)/6\", or add digits = \"exact\"",
            ));
        }
        let mut numbers = self.formulas_of_numbers();
        let tables = self.top.root.tables("node")?.into_iter();
        let nodes: Vec<_> =
            tables.map(|table| WrittenNode::placed(self.cell, table, &mut numbers)).collect::<Result<_>>()?;

        let mut doubts = Doubts::default();
        let reference = self.reference_cell(&nodes, &mut numbers, &mut doubts)?;
        definition.notation.authors_cell = reference.authors;
        if let Some(vertices) = self.top.get("vertices").filter(|_| definition.notation.is_mirrored()) {
            let error =
                vertices.error("these vertices are a mirror image of ours, which would turn each normal inward");
            return Err(error.hint("list them anticlockwise"));
        }
        let sources = NameSources {
            own: &self.own,
            vertex_order: &reference.vertex_order,
            function_names: &[],
            formulas: &self.formulas_on_the_cell(),
            reading: self.reading,
        };
        let names = Names::settle(&sources, &mut definition.notation, &mut doubts)?;

        let mut readers = self.readers(&names, &definition.notation)?;
        let mut groups = self.read_nodes(&nodes, definition)?;
        groups.extend(self.read_moments(definition, &mut readers)?);
        definition.number_the_unknowns();
        admit_distinct_unknowns(definition, &self.top)?;
        read_space(&self.top, &groups, definition, smoothness, &mut readers)?;
        admit_one_value_at_each_node(definition, &self.top)?;

        definition.hints = reference.note.into_iter().chain(names.notes).chain(self.hints_on_numbers()).collect();
        doubts.if_no_reading_fits.map_or(Ok(()), Err)
    }

    /// Those that are in the file's names for the coordinates.
    fn formulas_on_the_cell(&self) -> Vec<Snippet<'a>> {
        let mut formulas = [formulas_in(self.top.get("space")), self.top.texts_of("let")].concat();
        for table in
            ["node", "moment", "constraint"].iter().flat_map(|key| self.top.root.tables(key).unwrap_or_default())
        {
            formulas.extend(formulas_in(table.get("basis")));
            let on = table.text("on").ok().flatten().unwrap_or_default();
            if on.trim().eq_ignore_ascii_case("interior") {
                formulas.extend(formulas_in(table.get("weights")));
            }
        }
        formulas
    }

    fn readers(&self, names: &Names<'_>, notation: &Notation) -> Result<Readers<'a>> {
        let mut readers = Readers::new();
        for dimension in 1..self.cell.dimension() {
            let shape = self.cell.shape_of(Entity { dimension, index: 0 }).unwrap_or(self.cell);
            let reader = self
                .formulas_on_an_entity(dimension)
                .map(|formulas| FieldReader { formulas, notation: Notation::ours(shape) });
            readers.push(reader.ok_or_else(|| {
                Error::new("in a weight, s and t run along the edge or face, and [let] gives one another meaning")
                    .hint("give that helper another name")
            }));
        }
        let mut formulas = self.formulas_in_the_names(names, notation);
        refuse_a_mixed_set(names, &self.own, notation, &mut formulas)?;
        readers.push(Ok(FieldReader { formulas, notation: notation.clone() }));
        Ok(readers)
    }

    fn read_nodes(&self, nodes: &[WrittenNode<'a>], definition: &mut VectorDefinition) -> Result<Vec<Group<'a>>> {
        let mut groups = Vec::new();
        for entry in node_entries(nodes, &definition.notation, None)? {
            let is_an_orbit = entry.table.get("orbit").map_or(Ok(false), |orbit| orbit.flag())?;
            if let Some(functions) = entry.table.get("basis").filter(|_| is_an_orbit) {
                let error = functions.error("vector functions are not carried round an orbit");
                return Err(error.hint("list each node with its own, or give a `space` to solve in"));
            }
            let unknowns = unknowns_at(self.cell, &entry)?;
            groups.push(Group { table: entry.table.clone(), unknown_count: unknowns.len() });
            definition.unknowns.extend(unknowns);
            admit_count(&entry.table, definition.unknowns.len())?;
        }
        Ok(groups)
    }

    fn read_moments(&self, definition: &mut VectorDefinition, readers: &mut Readers<'_>) -> Result<Vec<Group<'a>>> {
        let mut groups = Vec::new();
        for table in self.top.root.tables("moment")? {
            table.allow(&["on", "of", "degree", "weights", "basis"], TOP_KEYS)?;
            let moments = moments_of(&table, definition, readers)?;
            groups.push(Group { table, unknown_count: moments.len() });
            definition.unknowns.extend(moments);
        }
        Ok(groups)
    }
}
