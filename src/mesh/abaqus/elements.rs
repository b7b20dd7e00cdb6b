//! The elements of every dimension, as the file lists them.

use super::assembly::Assembly;
use super::card::Card;
use super::entry::{entries, label};
use super::nodes::Nodes;
use super::types::ElementType;
use crate::base::error::{Error, Result};
use crate::base::source::Snippet;
use crate::mesh::Lists;
use crate::mesh::numbering::Tags;
use std::ops::Range;

/// CalculiX asks for no comma before the rest of an element. Its writers fill a line with at least this many entries.
const FULL_LINE: usize = 10;

/// The elements of one `*ELEMENT` card.
pub(super) struct Block<'a> {
    pub card: &'a Card<'a>,
    /// `None` for masses, springs and connectors, whose nodes are not kept.
    pub element_type: Option<ElementType>,
    pub elements: Range<u32>,
}

#[derive(Default)]
pub(super) struct Elements<'a> {
    pub blocks: Vec<Block<'a>>,
    pub labels: Vec<u64>,
    pub tags: Tags,
    /// The nodes of each element, vertices first.
    pub nodes: Lists,
    /// The highest dimension, which is that of the mesh's cells.
    pub dimension: usize,
    pub is_from_meshio: bool,
}

impl<'a> Elements<'a> {
    pub fn read(assembly: &'a Assembly<'a>, nodes: &Nodes) -> Result<Self> {
        let mut heading = assembly.cards_named("HEADING").flat_map(|card| &card.data);
        let is_from_meshio = heading.any(|line| line.text.to_lowercase().starts_with("written by meshio"));
        let mut elements = Self { is_from_meshio, ..Self::default() };
        for card in assembly.cards_named("ELEMENT") {
            card.allow(&["TYPE", "ELSET", "INPUT"])?;
            let element_type =
                ElementType::of(card.require("TYPE")?, is_from_meshio).map_err(|error| card.line.blame_all(error))?;
            let first = elements.labels.len() as u32;
            match element_type {
                Some(_) if card.is_in_assembly => {
                    return Err(card.error("these cells stand outside the part, and only a single part is read"));
                }
                Some(element_type) => elements.add_cells(card, element_type, nodes)?,
                None if card.is_in_assembly => {}
                None => elements.add_attachments(card)?,
            }
            elements.blocks.push(Block { card, element_type, elements: first..elements.labels.len() as u32 });
        }
        let labels = elements.labels.iter().copied();
        elements.tags = Tags::new(labels, "elements").map_err(|error| assembly.blame_file(error))?;
        Ok(elements)
    }

    pub fn element_type(&self, element: u32) -> Option<ElementType> {
        self.blocks[self.blocks.partition_point(|block| block.elements.end <= element)].element_type
    }

    pub fn vertices(&self, element: u32) -> &[u32] {
        let count = self.element_type(element).map_or(0, |element_type| element_type.cell.vertex_count());
        &self.nodes.get(element as usize)[..count]
    }

    fn add_attachments(&mut self, card: &Card<'_>) -> Result<()> {
        for &line in &card.data {
            self.labels.push(label(entries(line).next().unwrap_or(line))?);
            self.nodes.push([]);
        }
        Ok(())
    }

    /// An element is its label and its nodes, on as many lines as that takes.
    fn add_cells(&mut self, card: &Card<'_>, element_type: ElementType, nodes: &Nodes) -> Result<()> {
        let mut record = Vec::new();
        for (index, &line) in card.data.iter().enumerate() {
            let earlier = record.len();
            for entry in entries(line) {
                record.push(label(entry)?);
            }
            let is_continued = line.text.ends_with(',') || record.len() - earlier >= FULL_LINE;
            if record.len() <= element_type.nodes && is_continued && index + 1 < card.data.len() {
                continue;
            }
            admit_node_count(card, line, element_type, &record)?;
            self.add_cell(element_type, &record, nodes).map_err(|error| line.blame_all(error))?;
            record.clear();
        }
        Ok(())
    }

    fn add_cell(&mut self, element_type: ElementType, record: &[u64], nodes: &Nodes) -> Result<()> {
        let label = record[0];
        let listed = &record[1..=element_type.nodes];
        if let Some(repeated) = (1..listed.len()).find(|&position| listed[..position].contains(&listed[position])) {
            let message = format!("element {label} is collapsed: it has node {} twice", listed[repeated]);
            return Err(
                Error::new(message).hint("write it as the triangle or the tetrahedron that it is, if it is one")
            );
        }
        let mut indices = listed.iter().map(|&node| nodes.tags.node_of(label, node)).collect::<Result<Vec<_>>>()?;
        element_type.put_vertices_first(&mut indices);
        self.labels.push(label);
        self.nodes.push(indices);
        self.dimension = self.dimension.max(element_type.cell.dimension());
        Ok(())
    }
}

fn admit_node_count(card: &Card<'_>, line: Snippet<'_>, element_type: ElementType, record: &[u64]) -> Result<()> {
    let found = record.len() - 1;
    if (element_type.nodes..=element_type.most_nodes()).contains(&found) {
        return Ok(());
    }
    let name = card.require("TYPE")?;
    let error = Error::new(format!(
        "element {} lists {found} nodes, and the type {name} has {}",
        record[0], element_type.nodes
    ));
    let hint = if found < element_type.nodes {
        "a line that goes on ends with a comma"
    } else {
        "Abaqus has no cells above second order; if Gmsh wrote such cells, save them as .msh"
    };
    Err(line.blame_all(error.hint(hint)))
}
