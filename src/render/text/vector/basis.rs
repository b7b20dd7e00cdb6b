//! The page and the JSON that list a vector element's unknowns with their functions.

use super::fields::{field_in_space, field_text, points_text};
use crate::analysis::vector::shown::ShownBasis;
use crate::base::phrases::counted;
use crate::element::per_cell::SPACE_NAMES;
use crate::element::vector::{VectorElement, VectorField, VectorUnknown};
use crate::render::page::{Page, Text, phrase};
use crate::render::text::exact::ON_THE_REFERENCE_CELL;
use crate::render::text::typeset::in_pieces;
use crate::render::text::{Describe, degree_text};
use serde_json::{Value, json};

const NOT_AS_WRITTEN: &str =
    "the functions of the file are not dual to the unknowns; these are the dual ones of their span";
const MIRRORED: &str = "the vertices run clockwise, so the normals point inward";

/// Such as `triangle, 3 unknowns`.
pub(crate) fn outline(element: &VectorElement) -> String {
    let sharing = if element.definition().is_discontinuous { ", none shared" } else { "" };
    format!("{}, {}{sharing}", element.cell(), counted(element.unknown_count(), "unknown"))
}

pub(crate) fn heading(element: &VectorElement) -> Page {
    let definition = element.definition();
    let degree = degree_text(element.degree());
    Page::default()
        .line(format!(
            "{}: {}; vectors of degree {degree}, {} mapping",
            element.name(),
            outline(element),
            element.mapping()
        ))
        .lines(&definition.title)
        .lines(definition.source.as_ref().map(|source| format!("source: {source}")))
}

impl Describe for ShownBasis {
    fn page(&self) -> Page {
        heading(&self.element).then(self.table())
    }
}

impl ShownBasis {
    /// The functions, after what a reader must know to read them.
    pub(crate) fn table(&self) -> Page {
        let definition = self.element.definition();
        let row = |(unknown, field): (&VectorUnknown, &VectorField)| {
            let function = if self.is_in_space {
                field_in_space(field, &self.cell)
            } else {
                field_text(field, &definition.notation)
            };
            vec![unknown.name.as_str().into(), definition.describe(unknown).into(), function]
        };
        let rows = definition.unknowns.iter().zip(&self.fields).map(row);
        Page::default().lines(self.remarks()).table(&["unknown", "is", "function"], rows)
    }

    fn remarks(&self) -> Vec<Text> {
        let which_cell = if self.is_in_space { "on the cell " } else { "reference cell: " };
        let mut remarks = vec![phrase![which_cell, points_text(&self.cell.vertices())]];
        if self.cell.determinant.sign().is_lt() {
            remarks.push(MIRRORED.into());
        }
        if self.is_in_space && self.element.unknowns().iter().any(|unknown| unknown.node.is_some()) {
            remarks.push("each node is named by its place on the reference cell".into());
        }
        if !self.is_in_space && self.element.is_built_per_cell() {
            remarks.push(ON_THE_REFERENCE_CELL.into());
        }
        let pieces = self.pieces();
        if !pieces.is_empty() {
            let pieces = in_pieces(pieces.iter().map(|vertices| points_text(vertices)));
            remarks.push(phrase!["a function has one field for each of the pieces ", pieces]);
        }
        if self.differs_from_the_file() {
            remarks.push(NOT_AS_WRITTEN.into());
        }
        remarks
    }

    pub(crate) fn json(&self) -> Value {
        let element = &self.element;
        let definition = element.definition();
        let notation = element.notation();
        let coordinates = match self.is_in_space {
            true => json!(SPACE_NAMES[..element.cell().dimension()]),
            false => json!(notation.coordinate_names),
        };
        let nodes: Vec<Value> =
            element.unknowns().iter().zip(&self.fields).map(|(unknown, field)| self.entry(unknown, field)).collect();
        json!({
            "name": element.name(),
            "title": definition.title,
            "source": definition.source,
            "cell": element.cell(),
            "mapping": element.mapping(),
            "degree": element.degree(),
            "discontinuous": definition.is_discontinuous,
            "nodes": nodes,
            "vertices": self.cell.vertices(),
            "coordinates": coordinates,
            "barycentric": notation.barycentric_names,
            "per_cell": element.is_built_per_cell(),
            "pieces": self.pieces(),
        })
    }

    fn entry(&self, unknown: &VectorUnknown, field: &VectorField) -> Value {
        let cell = self.element.cell();
        let notation = self.element.notation();
        let node = unknown.node.as_ref().map(|_| unknown.anchor(cell));
        let vertices: Vec<usize> = cell.corners(unknown.entity).iter().map(|vertex| vertex + 1).collect();
        let components: Vec<String> = match self.is_in_space {
            true => field.components.iter().map(|part| self.cell.in_space(part).display(&SPACE_NAMES)).collect(),
            false => field.texts(notation),
        };
        json!({
            "name": unknown.name,
            "description": self.element.definition().describe(unknown),
            "of": unknown.quantity(),
            "entity": { "dimension": unknown.entity.dimension, "vertices": vertices },
            "at": node.as_ref().map(|node| notation.listed_point(node)),
            "position": node.as_ref().map(|node| self.position(node)),
            "basis": components,
        })
    }
}
