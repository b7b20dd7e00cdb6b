//! `patchlab show`

use crate::analysis::vector::shown::ShownBasis;
use crate::base::error::{Result, refuse};
use crate::cli::flags::{Format, Loading};
use crate::cli::terminal;
use crate::element::any::AnyElement;
use crate::element::in_space::FunctionsInSpace;
use crate::element::per_cell::SPACE_NAMES;
use crate::element::placed::read_points;
use crate::element::vector::VectorElement;
use crate::element::{Element, Unknown};
use crate::render::text::in_space::table_in_space;
use crate::render::text::{Describe, exact};
use clap::Args;
use serde_json::{Map, Value, json};
use std::path::PathBuf;

/// Print an element's nodes and basis functions
#[derive(Args)]
#[command(
    after_help = "Examples:\n  patchlab show T7\n  patchlab show lagrange-triangle-4 --json\n  patchlab show nedelec-triangle-1\n  patchlab show morley --coordinates \"0,0 1,1/5 3/10,9/10\""
)]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    /// Keep the parameters as symbols
    #[arg(long)]
    symbolic: bool,
    /// Give the functions in x, y and z, on the cell with these vertices
    #[arg(long, value_name = "POINTS", allow_hyphen_values = true, conflicts_with = "symbolic")]
    coordinates: Option<String>,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        match self.loading.one_of_any_kind(&self.element)? {
            AnyElement::Scalar(element) => self.show_scalar(element),
            AnyElement::Vector(element) => self.show_vector(&element),
        }
    }

    fn show_vector(&self, element: &VectorElement) -> Result<()> {
        if self.symbolic {
            refuse!("--symbolic needs a scalar element: a vector element has no parameters");
        }
        let basis = match &self.coordinates {
            Some(points) => ShownBasis::in_space(element, &read_points(points)?)?,
            None => ShownBasis::on_the_reference_cell(element),
        };
        if self.format.json { terminal::print_json(&basis.json()) } else { terminal::print_page(&basis.page()) }
    }

    fn show_scalar(&self, element: Element) -> Result<()> {
        let Some(points) = &self.coordinates else {
            let page = || exact::heading(&element).then(exact::basis_table(&element, self.symbolic));
            return if self.format.json {
                terminal::print_json(&self.json(&element))
            } else {
                terminal::print_page(&page())
            };
        };
        let in_space = element.functions_in_space(read_points(points)?)?;
        let page = || exact::heading(&element).then(table_in_space(&element, &in_space));
        self.format.print_either(&self.json_in_space(&element, &in_space), page)
    }

    /// The same keys, with the cell, its coordinates and the functions in space.
    fn json_in_space(&self, element: &Element, FunctionsInSpace { cell, functions }: &FunctionsInSpace) -> Value {
        let mut entry = self.json(element);
        entry["vertices"] = json!(cell.vertices);
        entry["coordinates"] = json!(SPACE_NAMES[..element.cell().dimension()]);
        entry["pieces"] = json!(element.vertices_of_the_pieces(|point| cell.position(point)));
        for (index, function) in functions.iter().enumerate() {
            let own = match index.checked_sub(element.unknown_count()) {
                None => &mut entry["nodes"][index],
                Some(mode) => &mut entry["modes"][mode],
            };
            own["basis"] = json!(function.display(&SPACE_NAMES));
            own["position"] =
                json!(element.unknowns().get(index).and_then(Unknown::site).map(|site| cell.position(site)));
        }
        entry
    }

    fn json(&self, element: &Element) -> Value {
        let definition = element.definition();
        let notation = element.notation();
        let functions = self.functions(&element.as_written());
        let (nodes, modes) = functions.split_at(element.unknown_count());
        json!({
            "name": element.name(),
            "title": definition.title,
            "source": definition.source,
            "cell": element.cell(),
            "geometry": definition.geometry,
            "nodal": !element.is_written_in_another_basis(),
            "parameters": parameter_values(element),
            "nodes": nodes,
            "modes": modes,
            "vertices": notation.vertices(),
            "coordinates": notation.coordinate_names,
            "barycentric": notation.barycentric_names,
            "physics": definition.purpose,
            "discontinuous": element.is_discontinuous(),
            "per_cell": element.is_built_per_cell(),
            "pieces": element.vertices_of_the_pieces(|point| notation.point(point)),
            "digits": element.precision().digits,
        })
    }

    /// An entry for each function, modes last.
    fn functions(&self, element: &Element) -> Vec<Value> {
        let mut entries = Vec::new();
        for (index, formula) in element.text().functions(self.symbolic).into_iter().enumerate() {
            entries.push(json!({
                "name": element.text().name_of(index),
                "at": element.text().listed_point(index),
                "of": element.unknowns().get(index).map(|unknown| unknown.operator),
                "entity": element.unknowns().get(index).map(|unknown| entity_of(unknown, element)),
                "basis": formula,
            }));
        }
        entries
    }
}

/// Where an unknown lies, with the vertices counted from 1.
fn entity_of(unknown: &Unknown, element: &Element) -> Value {
    let vertices: Vec<usize> = element.cell().corners(unknown.entity).iter().map(|vertex| vertex + 1).collect();
    json!({ "dimension": unknown.entity.dimension, "vertices": vertices })
}

fn parameter_values(element: &Element) -> Map<String, Value> {
    let parameters = &element.definition().parameters;
    parameters.iter().map(|parameter| (parameter.name.clone(), json!(parameter.value))).collect()
}
