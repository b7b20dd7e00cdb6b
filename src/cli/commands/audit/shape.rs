//! `patchlab audit shape`

use crate::analysis::audit::shape::{ShapeAudit, ShapeAuditOptions, audit_shape_routine};
use crate::base::error::{Result, refuse};
use crate::cell::Cell;
use crate::cli::element_file;
use crate::cli::flags::{Format, Running, parsed};
use crate::cli::outcome::Outcome;
use crate::cli::outputs::{cautious_outputs_sparing, named_file, wrote};
use crate::cli::terminal;
use crate::render::text::Describe;
use clap::Args;
use std::path::PathBuf;

/// Recover the element from a routine for shape functions, name it, and find its wrong values and gradients
#[derive(Args)]
#[command(
    after_help = "The command gets a point on each line. It answers with the values, then the gradients, function by function.

Examples:
  patchlab audit shape --cell triangle --run ./shapes
  patchlab audit shape --cell hexahedron --run 'python3 brick.py' --values-only -o brick.toml
  patchlab audit shape --cell triangle --run ./shapes --vertices \"0,0 1,0 1,1\""
)]
pub(crate) struct Arguments {
    /// interval, triangle, quadrilateral, tetrahedron or hexahedron
    #[arg(long, value_parser = parsed::<Cell>)]
    cell: Cell,
    #[command(flatten)]
    running: Running,
    /// The vertices of the routine's reference cell [default: found from its answers]
    #[arg(long, value_name = "POINTS", allow_hyphen_values = true)]
    vertices: Option<String>,
    /// The routine prints no gradients
    #[arg(long)]
    values_only: bool,
    /// Write the routine's values as an element file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<Outcome> {
        let mut outputs = cautious_outputs_sparing([], self.force);
        element_file::admit(&outputs, self.output.as_deref())?;
        let options = ShapeAuditOptions { vertices: self.vertices, values_only: self.values_only };

        let audit = audit_shape_routine(self.cell, &mut self.running.routine()?, &options)?;

        let page = audit.page();
        let file = named_file(&self.output);
        let text =
            audit.checked.as_ref().map(|checked| element_file::as_comment(&page.to_string()) + "\n" + &checked.text);
        let last_line = match (file, text) {
            (Some(path), Ok(text)) => {
                outputs.add(path, text.as_bytes())?;
                outputs.commit()?;
                Some(wrote(path))
            }
            (Some(path), Err(_)) => Some(format!("{} was not written.", path.display())),
            (None, Ok(text)) if self.output.is_some() && !self.format.json => {
                terminal::print(&text)?;
                return outcome(&audit);
            }
            (None, _) => None,
        };
        self.format.print_either(&audit, || page.lines(last_line))?;
        outcome(&audit)
    }
}

fn outcome(audit: &ShapeAudit) -> Result<Outcome> {
    if !audit.is_decided() {
        refuse!("there is no verdict: no fault was found, but too little could be checked for a pass");
    }
    Ok(Outcome::of_verdict(audit.pass))
}
