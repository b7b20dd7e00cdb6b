//! The commands whose result is a file.

use super::options::{Format, Loading, assignment, outputs, parsed, wrote};
use super::terminal;
use crate::base::error::{Error, Result};
use crate::base::words::{is_unprintable, join};
use crate::element::catalogue;
use crate::element::writer::quoted;
use crate::render::export::export_with;
use crate::render::page::Page;
use crate::render::plot::{self, Figure};
use crate::render::text::Describe;
use crate::{Element, Number, Recipe, Target};
use clap::{ArgGroup, Args};
use serde_json::json;
use std::path::{Path, PathBuf};

const GUIDE: &str = "\
# An element for patchlab. Judge it with `patchlab check FILE`, or see it all with `patchlab report FILE`.
#
# at      a node: barycentric coordinates on a simplex, or xi, eta, zeta; a fraction needs quotes
# basis   its function: a polynomial in L1, L2, ... or in xi, eta, zeta
# orbit   true adds the images of the node and its function under the cell's symmetries
#
# To have the functions solved for, leave out every `basis`, and put a line such as space = [\"P2\"] under `cell`.

";

fn write<'a>(path: &Path, content: &[u8], inputs: impl IntoIterator<Item = &'a Element>, replace: bool) -> Result<()> {
    let mut outputs = outputs(inputs, &[], replace);
    outputs.add(path, content)?;
    outputs.commit()
}

/// Write NAME.toml, a commented element file to start from
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab new mine\n  patchlab new serendipity --from Q8")]
pub(super) struct New {
    /// The new element's name
    name: String,
    /// Start from this element [default: the six-node triangle]
    #[arg(long, value_name = "ELEMENT")]
    from: Option<PathBuf>,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl New {
    pub fn run(self) -> Result<()> {
        let name = self.name.strip_suffix(".toml").unwrap_or(&self.name);
        if name.trim_matches(['.', ' ']).is_empty() || name.contains(|c| c == '/' || c == '\\' || is_unprintable(c)) {
            return Err(
                Error::new(format!("`{name}` cannot name a file in this folder")).hint("give a name, not a path")
            );
        }
        let origin = self.loading.all(&self.from)?.pop();
        let body = match &origin {
            None => include_str!("starter.toml").to_owned(),
            Some(element) => {
                // A built-in file has its orbits, which are easier to edit than every node.
                let as_written = catalogue::source(element.name())
                    .filter(|_| element.definition().path.is_none() && self.loading.set.is_empty());
                let text = as_written.map_or(Ok(element.to_toml()), |(_, source)| source.map(|source| source.text))?;
                let (top, tables) = text.split_at(text.find("\n[").unwrap_or(text.len()));
                let kept = top
                    .lines()
                    .filter(|line| !["format ", "name ", "title ", "source "].iter().any(|key| line.starts_with(key)));
                format!(
                    "title = {}\n{}\n{tables}",
                    quoted(&format!("Started from {}", element.name())),
                    join(kept, "\n")
                )
            }
        };
        let path = PathBuf::from(format!("{name}.toml"));
        write(&path, format!("{GUIDE}format = 1\nname = {}\n{body}", quoted(name)).as_bytes(), &origin, self.force)?;
        self.format.print(&json!({ "file": format!("{name}.toml") }), || Page::default().line(wrote(&path)))
    }
}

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
        let values = |given: &[String]| -> Result<Vec<(String, Number)>> {
            given
                .iter()
                .map(|text| assignment(text).and_then(|(name, value)| Ok((name.to_owned(), value.parse()?))))
                .collect()
        };
        let recipe = match self {
            Self { keep_degree: true, .. } => Recipe::KeepDegree,
            Self { family: true, .. } => Recipe::Family,
            _ if self.alpha.is_empty() => Recipe::Spectrum(values(&self.spectrum)?),
            _ => Recipe::Alpha(values(&self.alpha)?),
        };
        let element = self.loading.one(&self.element)?;
        let condensation = crate::condense(&element, &recipe, self.node.as_deref())?;
        let name = self
            .output
            .as_ref()
            .and_then(|path| path.file_stem())
            .map_or(condensation.element.name().into(), |stem| stem.to_string_lossy());
        let comment: String =
            condensation.to_string().lines().map(|line| format!("# {line}").trim_end().to_owned() + "\n").collect();
        let text = format!("{comment}\n{}", condensation.element.renamed(&name).to_toml());
        self.output.iter().try_for_each(|path| write(path, text.as_bytes(), [&element], self.force))?;
        let mut entry = json!(condensation);
        entry["toml"] = json!(text);
        match &self.output {
            None if !self.format.json => terminal::print(&text),
            path => self.format.print(&entry, || condensation.page().lines(path.as_deref().map(wrote))),
        }
    }
}

/// Draw the nodes with their loads, and each kind of basis function
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab plot T7 -o T7.svg\n  patchlab plot Hex20 -o Hex20.png")]
pub(super) struct Plot {
    /// A file, or a built-in name
    element: PathBuf,
    /// SVG or PNG, by the file's ending
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Plot {
    pub fn run(self) -> Result<()> {
        let element = self.loading.one(&self.element)?;
        outputs([&element], &[], true).admit(&self.output)?;
        Figure::is_png(&self.output)?;
        write(&self.output, &plot::element::functions(&element, true).encoded_for(&self.output)?, [&element], true)?;
        self.format
            .print(&json!({ "file": self.output.to_string_lossy() }), || Page::default().line(wrote(&self.output)))
    }
}

/// Write the element as source code, or as LaTeX
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab export T6 --to c -o t6.c
  patchlab export T7 --to latex --with T6
  patchlab export mine.toml --to basix -o mine.py")]
pub(super) struct Export {
    /// A file, or a built-in name
    element: PathBuf,
    /// c, rust, fortran, python, latex or basix
    #[arg(long, value_name = "TARGET", value_parser = parsed::<Target>)]
    to: Target,
    /// For LaTeX: give the jumps against this element too
    #[arg(long, value_name = "ELEMENT")]
    with: Vec<PathBuf>,
    /// Write here, instead of printing
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Export {
    pub fn run(self) -> Result<()> {
        if self.to != Target::Latex && !self.with.is_empty() {
            return Err(Error::new("--with is only for --to latex"));
        }
        let elements = self.loading.all([&self.element].into_iter().chain(&self.with))?;
        let source = export_with(&elements[0], self.to, &elements[1..])?;
        self.output.iter().try_for_each(|path| write(path, source.as_bytes(), &elements, true))?;
        match &self.output {
            None if !self.format.json => terminal::print(&source),
            path => self.format.print(&json!({ "target": self.to, "source": source }), || {
                Page::default().lines(path.as_deref().map(wrote))
            }),
        }
    }
}
