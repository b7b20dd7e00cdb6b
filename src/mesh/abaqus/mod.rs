//! Reads the mesh of an Abaqus or CalculiX input file: its nodes, cells, sets and surfaces.

mod assembly;
mod build;
mod card;
mod commas;
mod deck;
mod elements;
mod entry;
mod keyword;
mod motion;
mod nodes;
mod sets;
mod surfaces;
mod types;

pub(super) use deck::Deck;
pub(super) use types::node_places;

use super::Mesh;
use crate::base::error::Result;
use crate::base::source::Source;
use assembly::Assembly;
use card::Card;
use elements::Elements;
use keyword::Keyword;
use nodes::Nodes;
use sets::Sets;
use std::path::Path;

/// Whether the text has a keyword that leads to a mesh. LS-DYNA's look alike, but hold an underscore.
pub(super) fn recognises(text: &str) -> bool {
    let names = || text.lines().map(str::trim).filter_map(Keyword::parse).map(|keyword| keyword.name);
    names().any(|name| ["HEADING", "NODE", "ELEMENT", "PART", "INCLUDE", "NSET", "ELSET"].contains(&name.as_str()))
        && !names().any(|name| name == "KEYWORD" || name.starts_with("ELEMENT_"))
}

pub(super) fn read(path: &Path, source: Source) -> Result<Mesh> {
    let origin = source.origin.clone();
    let deck = Deck::read(path, source)?;
    let assembly = Assembly::new(origin, deck.cards())?;
    for card in &assembly.cards {
        admit_keyword(card)?;
    }
    let nodes = Nodes::read(&assembly)?;
    let elements = Elements::read(&assembly, &nodes)?;
    let mut mesh = build::cells(&nodes, &elements).map_err(|error| assembly.blame_file(error))?;
    let element_sets = Sets::of_elements(&assembly, &elements)?;
    let node_sets = Sets::of_nodes(&assembly, &nodes, &elements, &element_sets)?;
    let surfaces = surfaces::read(&assembly, &mesh, &elements, &element_sets, &node_sets)?;
    mesh.groups = build::groups(&assembly, &elements, element_sets, node_sets, surfaces);
    Ok(mesh)
}

/// Other keywords are skipped, but the mesh would be another one without these.
fn admit_keyword(card: &Card<'_>) -> Result<()> {
    let effect = match card.keyword.name.as_str() {
        "NGEN" | "NFILL" | "NCOPY" => "creates nodes",
        "NMAP" | "IMPERFECTION" | "ADJUST" | "PARAMETERSHAPEVARIATION" => "moves nodes",
        "ELGEN" | "ELCOPY" => "creates elements",
        "IMPORT" | "SYMMETRICMODELGENERATION" => "takes a mesh from another analysis",
        _ => return Ok(()),
    };
    Err(card
        .error(format!("{} {effect}, and is not supported", card.keyword))
        .hint("write every node and element out; Abaqus/CAE does so if it imports the file and writes it again"))
}
