//! `patchlab condense`

use crate::base::error::Result;
use crate::cli::flags::{Format, Loading, named_numbers};
use crate::cli::outputs::{cautious_outputs_sparing, named_file, wrote};
use crate::cli::{element_file, terminal};
use crate::element::condense::{Recipe, condense};
use crate::render::text::Describe;
use clap::{ArgGroup, Args};
use serde_json::json;
use std::path::PathBuf;

/// Remove an interior node without matrices, and write the new element
#[derive(Args)]
#[command(group = ArgGroup::new("recipe").required(true), after_help = "Examples:
  patchlab condense T7 --spectrum corner=1/12,side=1/4 -o six.toml
  patchlab condense T10 --keep-degree
  patchlab condense T6-bubble --family -o family.toml")]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    /// The loads to have, for corner, side, face, interior or a node's name; one class may be left out
    #[arg(long, group = "recipe", value_name = "NAME=LOAD,...", value_delimiter = ',')]
    spectrum: Vec<String>,
    /// The shares of the removed function, named in the same way
    #[arg(long, group = "recipe", value_name = "NAME=ALPHA,...", value_delimiter = ',')]
    alpha: Vec<String>,
    /// Choose the shares that keep the highest degree
    #[arg(long, group = "recipe")]
    keep_degree: bool,
    /// Make the corner load a parameter, g
    #[arg(long, group = "recipe")]
    family: bool,
    /// The node to remove, if there are several and none is at the centre
    #[arg(long, value_name = "NAME")]
    node: Option<String>,
    /// Write the element here, instead of printing it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let recipe = self.recipe()?;
        let element = self.loading.one(&self.element)?;
        let mut outputs = cautious_outputs_sparing([&element], self.force);
        element_file::admit(&outputs, self.output.as_deref())?;

        let condensation = condense(&element, &recipe, self.node.as_deref())?;

        let file = named_file(&self.output);
        let text = element_file::text(&condensation.element, &condensation.page(), file);
        if let Some(path) = file {
            outputs.add(path, text.as_bytes())?;
            outputs.commit()?;
        } else if !self.format.json {
            return terminal::print(&text);
        }
        let mut entry = json!(condensation);
        entry["toml"] = json!(text);
        self.format.print_either(&entry, || condensation.page().lines(file.map(wrote)))
    }

    /// Exactly one of the four flags has been given.
    fn recipe(&self) -> Result<Recipe> {
        if self.keep_degree {
            Ok(Recipe::KeepDegree)
        } else if self.family {
            Ok(Recipe::Family)
        } else if self.alpha.is_empty() {
            Ok(Recipe::Spectrum(named_numbers(&self.spectrum)?))
        } else {
            Ok(Recipe::Alpha(named_numbers(&self.alpha)?))
        }
    }
}
