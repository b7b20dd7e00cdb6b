//! `patchlab condense`

use super::options::{Format, Loading, assignment, named_file, outputs, wrote};
use super::{endings, terminal};
use crate::base::destination::Destination;
use crate::base::error::Result;
use crate::render::text::Describe;
use crate::{Condensation, Number, Recipe};
use clap::{ArgGroup, Args};
use serde_json::json;
use std::path::{Path, PathBuf};

/// Remove an interior node without matrices, and write the new element
#[derive(Args)]
#[command(group = ArgGroup::new("recipe").required(true), after_help = "Examples:
  patchlab condense T7 --spectrum corner=1/12,side=1/4 -o six.toml
  patchlab condense T10 --keep-degree
  patchlab condense T6-bubble --family -o family.toml")]
pub(super) struct Condense {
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

impl Condense {
    pub fn run(self) -> Result<()> {
        let recipe = self.recipe()?;
        let element = self.loading.one(&self.element)?;
        let file = named_file(&self.output);
        let mut outputs = outputs([&element], &[], self.force);
        if let Some(path) = &self.output {
            outputs.admit(path)?;
            endings::ELEMENT.admit(path)?;
        }
        let condensation = crate::condense(&element, &recipe, self.node.as_deref())?;
        let text = element_file(&condensation, file);
        if let Some(path) = file {
            outputs.add(path, text.as_bytes())?;
            outputs.commit()?;
        } else if !self.format.json {
            return terminal::print(&text);
        }
        let mut entry = json!(condensation);
        entry["toml"] = json!(text);
        self.format.print(&entry, || condensation.page().lines(file.map(wrote)))
    }

    fn recipe(&self) -> Result<Recipe> {
        Ok(match self {
            Self { keep_degree: true, .. } => Recipe::KeepDegree,
            Self { family: true, .. } => Recipe::Family,
            _ if self.alpha.is_empty() => Recipe::Spectrum(named_numbers(&self.spectrum)?),
            _ => Recipe::Alpha(named_numbers(&self.alpha)?),
        })
    }
}

fn named_numbers(assignments: &[String]) -> Result<Vec<(String, Number)>> {
    let mut numbers = Vec::new();
    for text in assignments {
        let (name, value) = assignment(text)?;
        numbers.push((name.to_owned(), value.parse()?));
    }
    Ok(numbers)
}

/// The new element, named for its file if it has one, under a comment that says how it was made.
fn element_file(condensation: &Condensation, output: Option<&Path>) -> String {
    let file = output.filter(|path| matches!(Destination::of(path), Ok(Destination::File(_))));
    let name = file.and_then(Path::file_stem).map_or(condensation.element.name().into(), |stem| stem.to_string_lossy());
    let comment: String =
        condensation.to_string().lines().map(|line| format!("# {line}").trim_end().to_owned() + "\n").collect();
    format!(
        "{comment}\n{}",
        condensation.element.clone().with_remarks(|definition| definition.name = name.into()).to_toml()
    )
}
