//! The opening comment: which element this is, its unknowns in order, and what a solver must know.

use crate::base::printable::{printable, shortened};
use crate::element::vector::{Mapping, VectorElement};
use crate::render::export::per_cell::preface::{lines, pieces};
use crate::render::export::routine::{credits, sharing_and_cell};

const USE: &str = "\
Exported by patchlab. Build the basis once for each cell, and then evaluate it at points xi of the reference cell. That
gives the fields in space, already mapped and oriented, with their derivatives along the axes in space.
Give the vertices in the order of the reference cell's; they may run either way round.";
const NUMBERS: &str = "\
Give each vertex its number in the mesh. An edge then runs from its lower number. A face starts at its lowest, with s
towards the lower of that vertex's neighbours. The normal is to the right of an edge in the plane, and along
dx/ds x dx/dt on a face. Cells at one entity thus share its unknowns slot by slot, with no sign and no permutation.
Without numbers, each entity has the order that is listed here, and neighbours do not agree.";
const NO_NUMBERS: &str = "No unknown is shared, so the numbers of the vertices have no effect.";
const MAPPED: &str = "\
To map the basis yourself, evaluate it on the reference cell without numbers, apply the mapping, and then multiply by
the matrix that `orientation` gives.";
const PER_CELL: &str = "\
The mapping carries only the space, and the basis is solved for on each cell. That on one cell holds on no other.";

pub(super) fn preface(element: &VectorElement, first_index: usize) -> Vec<String> {
    let definition = element.definition();
    let mut provenance = credits(&definition.name, &definition.title, &definition.source);
    provenance.extend(sharing_and_cell(definition.is_discontinuous, element.notation()));
    provenance.push(format!("Mapping: {}, {}", element.mapping(), formula_of(element.mapping())));
    let paragraphs = [
        provenance,
        lines(USE),
        lines(if definition.is_discontinuous { NO_NUMBERS } else { NUMBERS }),
        lines(if element.is_built_per_cell() { PER_CELL } else { MAPPED }),
        unknowns(element, first_index),
        pieces(definition.split, element.notation()),
    ];
    let paragraphs: Vec<Vec<String>> = paragraphs.into_iter().filter(|lines| !lines.is_empty()).collect();
    paragraphs.join(&String::new()).iter().map(|line| printable(line)).collect()
}

fn formula_of(mapping: Mapping) -> &'static str {
    match mapping {
        Mapping::Identity => "v = V",
        Mapping::Contravariant => "v = J V / det J",
        Mapping::Covariant => "v = J^-T V",
    }
}

fn unknowns(element: &VectorElement, first_index: usize) -> Vec<String> {
    const LONGEST_TEXT: usize = 400;
    let mut lines = vec!["The unknowns, by index, name and meaning. In a meaning, vertices count from 1.".to_owned()];
    for (index, unknown) in (first_index..).zip(element.unknowns()) {
        let name = shortened(&unknown.name, LONGEST_TEXT);
        let meaning = shortened(&element.definition().describe(unknown), LONGEST_TEXT);
        lines.push(format!("{index:>4}  {name}: {meaning}"));
    }
    lines
}
