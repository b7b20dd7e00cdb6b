//! The flags that several commands share.

use super::terminal;
use crate::algebra::formula::Formula;
use crate::base::destination::{Destination, is_standard_output};
use crate::base::error::{Error, Result};
use crate::base::output::Outputs;
use crate::base::source::Source;
use crate::render::page::Page;
use crate::render::plot::Figure;
use crate::render::text::Describe;
use crate::{Element, Geometry, Material, Physics, RuleChoice, Settings};
use clap::{ArgMatches, Args};
use serde::Serialize;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub(super) struct Loading {
    /// Give a parameter of the element a value, such as g=1/12
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Vec<String>,
}

pub(super) fn assignment(text: &str) -> Result<(&str, &str)> {
    let (name, value) = text.split_once('=').ok_or_else(|| {
        Error::new(format!("expected NAME=VALUE, and found `{text}`"))
            .hint("write a decimal with a point, or a fraction such as 1/12")
    })?;
    Ok((name.trim(), value))
}

impl Loading {
    pub fn all<'a>(&self, names: impl IntoIterator<Item = &'a PathBuf>) -> Result<Vec<Element>> {
        self.adjust(names.into_iter().map(Element::load).collect::<Result<_>>()?)
    }

    pub fn one(&self, name: &PathBuf) -> Result<Element> {
        Ok(self.all([name])?.remove(0))
    }

    pub fn pair(&self, name: &PathBuf, with: Option<&PathBuf>) -> Result<(Element, Option<Element>)> {
        let mut elements = self.all([name].into_iter().chain(with))?;
        Ok((elements.remove(0), elements.pop()))
    }

    /// Sets each parameter in the elements that have it, and prints their hints.
    pub fn adjust(&self, mut elements: Vec<Element>) -> Result<Vec<Element>> {
        elements.iter().flat_map(Element::hints).for_each(|hint| terminal::remark("hint", hint));
        if elements.is_empty() && !self.set.is_empty() {
            return Err(Error::new("--set needs an element"));
        }
        for setting in &self.set {
            let (name, value) = assignment(setting)?;
            let nobody_has_it = elements.iter().all(|element| element.parameter_index(name).is_none());
            for element in
                elements.iter_mut().filter(|element| nobody_has_it || element.parameter_index(name).is_some())
            {
                *element = element.with_parameter(name, value)?;
            }
        }
        Ok(elements)
    }
}

#[derive(Args)]
pub(super) struct Format {
    /// Print one JSON object, and nothing else
    #[arg(long)]
    pub json: bool,
}

impl Format {
    /// Refuses an output that would share standard output with the JSON.
    pub fn admit_beside(&self, output: &Path) -> Result<()> {
        if self.json && is_standard_output(output) {
            let error = Error::new(format!("--json and the output `{}` both need standard output", output.display()));
            return Err(error.hint("name a file for the output, or leave out --json"));
        }
        Ok(())
    }

    pub fn print(&self, value: &impl Serialize, page: impl FnOnce() -> Page) -> Result<()> {
        if self.json { terminal::print_json(value) } else { terminal::print_page(&page()) }
    }

    pub fn result(&self, result: &(impl Serialize + Describe)) -> Result<()> {
        self.print(result, || result.page())
    }
}

/// Outputs that may replace earlier ones, but none of these elements' files or other inputs.
pub(super) fn outputs<'a>(
    elements: impl IntoIterator<Item = &'a Element>,
    others: &[PathBuf],
    replace: bool,
) -> Outputs {
    Outputs::new(
        elements.into_iter().filter_map(|element| element.definition().path.clone()).chain(others.iter().cloned()),
        replace,
    )
}

#[derive(Args)]
pub(super) struct Plotting {
    /// Draw the result, as SVG or PNG by the file's ending; - is standard output, as SVG
    #[arg(long, value_name = "FILE")]
    pub plot: Option<PathBuf>,
}

impl Plotting {
    /// Does the work only if its plot can be written, and then writes that, with whatever the work has staged.
    pub fn around<T>(
        &self,
        mut outputs: Outputs,
        work: impl FnOnce(&mut Outputs) -> Result<T>,
        draw: impl FnOnce(&T) -> Figure,
    ) -> Result<T> {
        if let Some(path) = &self.plot {
            admit_plot(&outputs, path)?;
        }
        let result = work(&mut outputs)?;
        if let Some(path) = &self.plot {
            outputs.add(path, &encoded_plot(&draw(&result), path)?)?;
        }
        outputs.commit().map(|()| result)
    }
}

/// A stream such as standard output has no ending to go by, and gets SVG.
fn is_plain_stream(path: &Path) -> bool {
    path.extension().is_none() && !matches!(Destination::of(path), Ok(Destination::File(_)))
}

pub(super) fn admit_plot(outputs: &Outputs, path: &Path) -> Result<()> {
    outputs.admit(path)?;
    if is_plain_stream(path) { Ok(()) } else { Figure::is_png(path).map(drop) }
}

pub(super) fn encoded_plot(figure: &Figure, path: &Path) -> Result<Vec<u8>> {
    if is_plain_stream(path) { figure.svg().map(String::into_bytes) } else { figure.encoded_for(path) }
}

/// `--json` promises one object on standard output and nothing else, so no `--plot`, of any command, may go there too.
pub(super) fn admit_json_beside_plot(arguments: &ArgMatches) -> Result<()> {
    let Some((_, flags)) = arguments.subcommand() else { return Ok(()) };
    match (flags.try_get_one::<bool>("json"), flags.try_get_one::<PathBuf>("plot")) {
        (Ok(Some(&json)), Ok(Some(plot))) => Format { json }.admit_beside(plot),
        _ => Ok(()),
    }
}

/// Reads a flag's value by the library's own parser, with its hint on the same line.
pub(super) fn parsed<T: std::str::FromStr<Err = Error>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error: Error| error.on_one_line())
}

/// A number, which may be written as `1/3` or `1e-9`.
pub(super) fn number(text: &str) -> Result<f64, String> {
    Formula::number(Source::new("value", text).whole()).map_err(|error| error.on_one_line())
}

#[derive(Args)]
pub(super) struct Method {
    /// vertices or isoparametric [default: the element's own]
    #[arg(long, value_parser = parsed::<Geometry>)]
    geometry: Option<Geometry>,
    /// full, reduced, selective, Gauss points such as 2x2, degree:N, or the path of a table
    #[arg(long, default_value = "full", value_parser = parsed::<RuleChoice>)]
    rule: RuleChoice,
}

impl Method {
    /// The files that these flags name, which no output may replace.
    pub fn inputs(&self) -> Vec<PathBuf> {
        self.rule.path().map(Path::to_owned).into_iter().collect()
    }

    pub fn settings(&self) -> Settings {
        Settings { geometry: self.geometry, rule: self.rule.clone(), ..Settings::default() }
    }
}

#[derive(Args)]
pub(super) struct Model {
    #[command(flatten)]
    method: Method,
    /// poisson or elasticity; also plane-stress, plane-strain or solid
    #[arg(long, value_parser = parsed::<Physics>)]
    physics: Option<Physics>,
    /// Young's modulus
    #[arg(long, value_name = "E", default_value = "1", value_parser = number, allow_hyphen_values = true)]
    young: f64,
    /// Poisson's ratio
    #[arg(long, default_value = "1/4", value_parser = number, allow_hyphen_values = true)]
    nu: f64,
}

impl Model {
    pub fn inputs(&self) -> Vec<PathBuf> {
        self.method.inputs()
    }

    pub fn settings(&self) -> Result<Settings> {
        Ok(Settings { physics: self.physics, material: Material::new(self.young, self.nu)?, ..self.method.settings() })
    }
}

pub(super) fn wrote(path: &Path) -> String {
    format!("Wrote {}", path.display())
}

/// The output, unless it is standard output: that needs no line to say that it was written.
pub(super) fn named_file(output: &Option<PathBuf>) -> Option<&Path> {
    output.as_deref().filter(|path| !is_standard_output(path))
}
