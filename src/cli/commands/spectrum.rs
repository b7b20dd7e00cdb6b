//! `patchlab spectrum`

use crate::analysis::spectrum::{Spectrum, spectrum};
use crate::base::error::Result;
use crate::cli::flags::{Format, Loading, parsed};
use crate::element::{Element, Geometry};
use crate::render::text::exact;
use clap::Args;
use serde_json::{Value, json};
use std::path::PathBuf;

/// Print the nodal loads, and the degree of the cubature that they make
#[derive(Args)]
#[command(
    after_help = "Examples:\n  patchlab spectrum T7\n  patchlab spectrum T7 --geometry isoparametric\n  patchlab spectrum family.toml --symbolic"
)]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    /// Keep the parameters as symbols
    #[arg(long)]
    symbolic: bool,
    /// vertices, or isoparametric for the loads under that map too [default: the element's own]
    #[arg(long, value_parser = parsed::<Geometry>)]
    geometry: Option<Geometry>,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let mut element = self.loading.one(&self.element)?;
        if let Some(geometry) = self.geometry {
            if geometry == Geometry::Isoparametric {
                element.admit_as_merely_mapped("an isoparametric geometry")?;
            }
            element = element.redefined(|definition| definition.geometry = geometry);
        }
        let spectrum = spectrum(&element);
        let is_a_family = element.definition().parameters.iter().any(|parameter| !parameter.is_set);
        if self.symbolic && is_a_family {
            element.admit_symbolic()?;
            self.format.print_either(&json_of_family(&element, &spectrum), || exact::symbolic_spectrum(&element))
        } else {
            self.format.print(&spectrum)
        }
    }
}

/// The JSON of one member, with each load as a formula in the parameters.
fn json_of_family(element: &Element, member: &Spectrum) -> Value {
    let mut entry = json!(member);
    let written_means = exact::symbolic_loads(&element.as_written());
    for (index, load) in exact::symbolic_loads(element).into_iter().enumerate() {
        let share = &mut entry["loads"][index];
        share["load"] = json!(load);
        if let Some(mean) = share.get_mut("written_mean") {
            *mean = json!(written_means[index]);
        }
        forget(share, &["decimal", "mapped_load"]);
    }
    forget(&mut entry, &["cubature_degree", "why_no_mapped_loads"]);
    entry
}

/// Makes null what belongs to one member, and not to the family.
fn forget(entry: &mut Value, keys: &[&str]) {
    for key in keys {
        if let Some(value) = entry.get_mut(key) {
            *value = Value::Null;
        }
    }
}
