//! The words, the page and the JSON of the jumps of vector fields.

use super::fields::points_text;
use super::scope::SAMPLES_ARE_NO_PROOF;
use crate::algebra::Number;
use crate::analysis::jump::SideFunction;
use crate::analysis::vector::jump::VectorJump;
use crate::analysis::vector::{FieldPart, PartJumps, VectorJumps, VectorScope};
use crate::base::phrases::{join, tuple};
use crate::cell::{Cell, Chart};
use crate::element::vector::{AffineCell, VectorElement};
use crate::render::page::{Page, Text, number, phrase, yes_or_no};
use crate::render::text::Describe;
use crate::render::text::typeset::{polynomial_in, tuple_text};
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

impl FieldPart {
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Normal => "normal part",
            Self::Tangential => "tangential part",
            Self::Whole => "whole field",
        }
    }

    /// The name of each of its components.
    pub(crate) fn component_names(self, cell: Cell) -> &'static [&'static str] {
        match (self, cell.dimension()) {
            (Self::Normal, 2) => &["v . n times the length"],
            (Self::Normal, _) => &["v . n times the area"],
            (Self::Tangential, 2) => &["v . dx/dt"],
            (Self::Tangential, _) => &["v . dx/ds", "v . dx/dt"],
            (Self::Whole, dimension) => &["x component", "y component", "z component"][..dimension],
        }
    }
}

/// Such as `unknown 1 (flux through edge 1-2)`.
pub(crate) fn unknown_in_words(element: &VectorElement, index: usize) -> String {
    let unknown = &element.unknowns()[index];
    format!("unknown {} ({})", unknown.name, element.definition().describe(unknown))
}

/// A function on a facet of this dimension, with a polynomial for each half of an edge that is cut in two.
pub(super) fn on_a_facet(components: &[SideFunction], facet_dimension: usize) -> Text {
    let on_half = |half: usize| {
        lone_or_tuple(components.iter().map(|part| polynomial_in(Chart::names(facet_dimension), part.on_half(half))))
    };
    match components.iter().all(|component| component.whole().is_some()) {
        true => on_half(0),
        false => phrase![on_half(0), " up to t = 1/2 and then ", on_half(1)],
    }
}

fn lone_or_tuple(entries: impl Iterator<Item = Text>) -> Text {
    let mut entries: Vec<Text> = entries.collect();
    if entries.len() == 1 { entries.remove(0) } else { tuple_text(entries) }
}

impl VectorJump {
    pub(crate) fn function(&self) -> String {
        let whose = if self.is_of_the_second { " of the second cell" } else { "" };
        format!("{}{whose}", unknown_in_words(&self.owner, self.unknown))
    }

    /// Such as `edge 1-2`, in the first cell's order of its vertices.
    fn side(&self) -> String {
        let corners = join(self.facet.corners.iter().map(|corner| corner + 1), "-");
        format!("{} {corners}", self.facet.cell.noun(self.facet.entity.dimension))
    }

    fn formula(&self) -> Text {
        on_a_facet(&self.jump, self.facet.entity.dimension)
    }

    fn mean_text(&self) -> Text {
        lone_or_tuple(self.mean.iter().map(number))
    }

    pub(crate) fn outlines(&self) -> [Text; 2] {
        self.cells.each_ref().map(|cell| points_text(&cell.vertices()))
    }

    fn cells_in_words(&self) -> Text {
        let [first, second] = self.outlines();
        phrase!["the cells ", first, " and ", second]
    }

    fn coordinates_in_words(&self) -> String {
        let corners: Vec<String> = self.shared_vertices().iter().map(tuple).collect();
        match corners.as_slice() {
            [origin, second, .., last] => format!("s runs from {origin} to {second}, and t to {last}"),
            ends => format!("t runs from {}", ends.join(" to ")),
        }
    }

    pub(super) fn witness(&self) -> Text {
        let what = if self.part == FieldPart::Whole { "field" } else { self.part.noun() };
        phrase![
            format!("the {what} of {} jumps across {} by ", self.function(), self.side()),
            self.formula(),
            ", with the mean ",
            self.mean_text(),
            ", between ",
            self.cells_in_words()
        ]
    }

    /// The same without its polynomial, for a jump that is to be expected.
    pub(super) fn witness_of_the_mean(&self) -> Text {
        let jump = format!("the field of {} jumps across {} with the mean ", self.function(), self.side());
        phrase![jump, self.mean_text(), ", between ", self.cells_in_words()]
    }

    fn json(&self) -> Value {
        let texts = |components: &[SideFunction]| -> Vec<String> {
            components.chunks(1).map(|one| on_a_facet(one, self.facet.entity.dimension).text).collect()
        };
        let unknown = &self.owner.unknowns()[self.unknown];
        let cells: [Vec<Vec<Number>>; 2] = self.cells.each_ref().map(AffineCell::vertices);
        json!({
            "part": self.part,
            "edge": self.facet.cell.label(self.facet.entity),
            "element": self.owner.name(),
            "node": unknown.name,
            "description": self.owner.definition().describe(unknown),
            "of_the_second": self.is_of_the_second,
            "polynomial": texts(&self.jump),
            "traces": self.traces.each_ref().map(|trace| texts(trace)),
            "mean": self.mean,
            "cells": cells,
            "shared": self.shared_vertices(),
        })
    }
}

impl PartJumps {
    /// What is known of them, on cells of this shape.
    fn gist(&self, cell: Cell) -> String {
        match (self.continuous, self.zero_mean) {
            (Some(scope), _) => format!("no jump, {}", scope.words(cell)),
            (None, Some(scope)) => format!("it jumps, with mean 0 {}", scope.words(cell)),
            (None, None) => "it jumps, and not always with mean 0".to_owned(),
        }
    }

    /// One whose mean is not zero, if there is any.
    pub(crate) fn most_telling(&self) -> Option<&VectorJump> {
        self.first_with_a_mean().or(self.jumps.first())
    }

    fn json(&self) -> Value {
        json!({
            "continuous": self.continuous.is_some(),
            "continuous_on": self.continuous.map(VectorScope::key),
            "zero_mean": self.zero_mean.is_some(),
            "zero_mean_on": self.zero_mean.map(VectorScope::key),
        })
    }
}

impl VectorJumps {
    /// Such as `bdm-triangle-1 beside itself`.
    pub(crate) fn title(&self) -> String {
        let [first, second] = self.elements.each_ref().map(VectorElement::label);
        let is_alone = first == second && self.elements[0].definition().path == self.elements[1].definition().path;
        format!("{first} beside {}", if is_alone { "itself" } else { &second })
    }

    pub(crate) fn parts(&self) -> [&PartJumps; 3] {
        [&self.normal, &self.tangential, &self.whole]
    }

    /// Beside a triangle, a quadrilateral is what limits a scope.
    pub(crate) fn shape(&self) -> Cell {
        let [first, second] = self.elements.each_ref().map(VectorElement::cell);
        if first.is_simplex() { second } else { first }
    }

    fn sampled_pairs(&self) -> Option<usize> {
        let mut scopes = self.parts().into_iter().flat_map(|part| [part.continuous, part.zero_mean]);
        scopes.find_map(|scope| if let Some(VectorScope::Pairs(count)) = scope { Some(count) } else { None })
    }

    fn conclusion(&self) -> String {
        let meant = self.of_the_meant_part().part.space();
        let scope = self.conforms_to_on.map(|scope| scope.words_with_their_limit(self.shape())).unwrap_or_default();
        match self.conforms_to {
            None => "The fields conform to none of H1, H(div) and H(curl).".to_owned(),
            Some(space) if self.conforming => format!("The fields conform to {space} {scope}."),
            Some(space) => format!("The fields do not conform to {meant}, but to {space} {scope}."),
        }
    }
}

impl Describe for VectorJumps {
    fn page(&self) -> Page {
        self.gist_page().then(self.witnesses_page())
    }
}

impl VectorJumps {
    /// Which parts jump.
    pub(crate) fn gist_page(&self) -> Page {
        let cell = self.shape();
        let side = cell.noun(cell.dimension() - 1);
        let mut page =
            Page::default().line(format!("{}, over every pairing and direction of the shared {side}", self.title()));
        if !self.nodes_match {
            page =
                page.line(format!("Some unknowns have no partner across the {side}, so their whole trace is a jump."));
        }
        let row = |jumps: &PartJumps| {
            let question = format!("conforms to {}", jumps.part.space());
            vec![
                question.into(),
                yes_or_no(jumps.continuous.is_some()),
                format!("{}: {}", jumps.part.noun(), jumps.gist(cell)).into(),
            ]
        };
        page = page.table(&[], self.parts().map(row)).line(self.conclusion());
        page.lines(self.sampled_pairs().map(|_| SAMPLES_ARE_NO_PROOF))
    }

    /// The most telling jump of each part.
    pub(crate) fn witnesses_page(&self) -> Page {
        let mut page = Page::default();
        let mut last_introduction = String::new();
        for jump in self.parts().into_iter().filter_map(PartJumps::most_telling) {
            let introduction =
                phrase!["Between ", jump.cells_in_words(), format!(", {}.", jump.coordinates_in_words())];
            if introduction.text != last_introduction {
                last_introduction.clone_from(&introduction.text);
                page = page.line(introduction);
            }
            page = page.line(format!("For the {} of {}, on {}:", jump.part.noun(), jump.function(), jump.side()));
            page = page.table(&[], facts(jump));
        }
        page
    }
}

fn facts(jump: &VectorJump) -> [Vec<Text>; 5] {
    let trace = |side: usize| on_a_facet(&jump.traces[side], jump.facet.entity.dimension);
    [
        vec!["which is".into(), jump.part.component_names(jump.facet.cell).join(", ").into()],
        vec!["from the first cell".into(), trace(0)],
        vec!["from the second".into(), trace(1)],
        vec!["jump".into(), jump.formula()],
        vec!["mean".into(), jump.mean_text()],
    ]
}

impl Serialize for VectorJumps {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let jumps: Vec<Value> = self.parts().iter().flat_map(|part| &part.jumps).map(VectorJump::json).collect();
        let entry = json!({
            "conforming": self.conforming,
            "conforms_to": self.conforms_to,
            "conforms_to_on": self.conforms_to_on,
            "irons_razzaque": self.whole.zero_mean.is_some(),
            "nodes_match": self.nodes_match,
            "sampled_pairs": self.sampled_pairs(),
            "normal": self.normal.json(),
            "tangential": self.tangential.json(),
            "whole": self.whole.json(),
            "jumps": jumps,
        });
        entry.serialize(serializer)
    }
}
