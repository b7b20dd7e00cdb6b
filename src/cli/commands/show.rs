//! `patchlab show`

use crate::base::error::Result;
use crate::cli::flags::{Format, Loading};
use crate::cli::terminal;
use crate::element::Element;
use crate::render::text::exact;
use clap::Args;
use serde_json::{Map, Value, json};
use std::path::PathBuf;

/// Print an element's nodes and basis functions
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab show T7\n  patchlab show lagrange-triangle-4 --json")]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    /// Keep the parameters as symbols
    #[arg(long)]
    symbolic: bool,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let element = self.loading.one(&self.element)?;
        if self.format.json {
            terminal::print_json(&self.json(&element))
        } else {
            terminal::print_page(&exact::basis(&element, self.symbolic))
        }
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
                "basis": formula,
            }));
        }
        entries
    }
}

fn parameter_values(element: &Element) -> Map<String, Value> {
    let parameters = &element.definition().parameters;
    parameters.iter().map(|parameter| (parameter.name.clone(), json!(parameter.value))).collect()
}
