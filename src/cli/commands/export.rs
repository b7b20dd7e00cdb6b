//! `patchlab export`

use crate::base::error::{Error, Result, refuse};
use crate::cli::endings::FileFormat;
use crate::cli::flags::{Format, Loading, parsed};
use crate::cli::outputs::{named_file, outputs_sparing_any, wrote};
use crate::cli::terminal;
use crate::element::any::AnyElement;
use crate::render::export::vector::export_vector;
use crate::render::export::{Target, export_with};
use crate::render::page::Page;
use clap::Args;
use serde_json::json;
use std::path::PathBuf;

/// Write the element as source code, or as LaTeX
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab export T6 --to c -o t6.c
  patchlab export T7 --to latex --with T6
  patchlab export nedelec-tetrahedron-1 --to fortran
  patchlab export mine.toml --to basix -o mine.py")]
pub(crate) struct Arguments {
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

impl Arguments {
    pub fn run(self) -> Result<()> {
        if self.to != Target::Latex && !self.with.is_empty() {
            refuse!("--with is only for --to latex");
        }
        let elements = self.loading.all_of_any_kind([&self.element].into_iter().chain(&self.with))?;
        let mut outputs = outputs_sparing_any(&elements);
        if let Some(path) = &self.output {
            outputs.admit(path)?;
            FileFormat::of(self.to).admit(path)?;
        }

        let source = match &elements[0] {
            AnyElement::Scalar(element) => {
                let neighbours = elements[1..].iter().cloned().map(AnyElement::into_scalar);
                export_with(element, self.to, &neighbours.collect::<Result<Vec<_>>>()?)?
            }
            AnyElement::Vector(element) if self.with.is_empty() => export_vector(element, self.to)?,
            AnyElement::Vector(element) => {
                let error =
                    Error::new(format!("--with is for a scalar element, and {} is a vector one", element.label()));
                return Err(error.hint("`jump --with` gives its jumps against a neighbour"));
            }
        };

        let file = named_file(&self.output);
        if let Some(path) = file {
            outputs.add(path, source.as_bytes())?;
            outputs.commit()?;
        } else if !self.format.json {
            return terminal::print(&source);
        }
        let entry = json!({ "target": self.to, "source": source });
        self.format.print_either(&entry, || Page::default().lines(file.map(wrote)))
    }
}
