//! `patchlab spectrum`

use crate::analysis::spectrum::{Spectrum, spectrum};
use crate::base::error::Result;
use crate::cli::flags::{Format, Loading};
use crate::element::Element;
use crate::render::text::exact;
use clap::Args;
use serde_json::{Value, json};
use std::path::PathBuf;

/// Print the nodal loads, and the degree of the cubature that they make
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab spectrum T7\n  patchlab spectrum family.toml --symbolic")]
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
        let spectrum = spectrum(&element);
        let is_a_family = element.definition().parameters.iter().any(|parameter| !parameter.is_set);
        if self.symbolic && is_a_family {
            self.format.print_either(&json_of_family(&element, &spectrum), || exact::symbolic_spectrum(&element))
        } else {
            self.format.print(&spectrum)
        }
    }
}

/// The JSON of one member, with each load as a formula in the parameters.
fn json_of_family(element: &Element, member: &Spectrum) -> Value {
    let mut entry = json!(member);
    for (index, load) in exact::symbolic_loads(element).into_iter().enumerate() {
        entry["loads"][index]["load"] = json!(load);
    }
    // The degree belongs to one member, and not to the family.
    entry["cubature_degree"] = Value::Null;
    entry
}
