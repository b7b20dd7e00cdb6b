//! `patchlab export`

use super::endings::FileFormat;
use super::options::{Format, Loading, named_file, outputs, parsed, wrote};
use super::terminal;
use crate::Target;
use crate::base::error::{Result, refuse};
use crate::render::export::export_with;
use crate::render::page::Page;
use clap::Args;
use serde_json::json;
use std::path::PathBuf;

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
            refuse!("--with is only for --to latex");
        }
        let elements = self.loading.all([&self.element].into_iter().chain(&self.with))?;
        let file = named_file(&self.output);
        let mut outputs = outputs(&elements, &[], true);
        if let Some(path) = &self.output {
            outputs.admit(path)?;
            FileFormat::of(self.to).admit(path)?;
        }
        let source = export_with(&elements[0], self.to, &elements[1..])?;
        if let Some(path) = file {
            outputs.add(path, source.as_bytes())?;
            outputs.commit()?;
        } else if !self.format.json {
            return terminal::print(&source);
        }
        self.format.print(&json!({ "target": self.to, "source": source }), || Page::default().lines(file.map(wrote)))
    }
}
