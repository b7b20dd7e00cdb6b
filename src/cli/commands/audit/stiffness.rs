//! `patchlab audit stiffness`

use crate::analysis::audit::stiffness::{StiffnessAuditOptions, audit_routine};
use crate::base::error::{Error, Result};
use crate::cli::flags::{Format, Loading, Plotting, Running, parsed};
use crate::cli::outcome::Outcome;
use crate::cli::outputs::outputs_sparing;
use crate::cli::page_folder::PageFolder;
use crate::cli::progress::with_progress;
use crate::fem::settings::Physics;
use crate::render::text::Describe;
use crate::render::{html, plot};
use clap::Args;
use std::path::PathBuf;

/// Audit a routine for one cell's stiffness matrix: symmetry, modes, invariance, patch tests, benchmarks
///
/// A line in has E, nu, and the coordinates of each node. A line out has the matrix by rows, with the components within
/// the nodes, for a thickness of 1. A plate's rows are the unknowns of --like, with outward normals, and
/// D = E / (12 (1 - nu^2)). --plot draws the spurious modes.
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab audit stiffness --like Q4 --physics plane-strain --run ./bbar -o audit
  patchlab audit stiffness --like Hex8 --physics solid --run 'python3 brick.py' --plot modes.svg
  patchlab audit stiffness --like bciz --physics plate --run 'python3 dkt.py'")]
pub(crate) struct Arguments {
    /// The element that has the routine's nodes, in its order: a file, or a built-in name
    #[arg(long, value_name = "ELEMENT")]
    like: PathBuf,
    /// poisson, plane-stress, plane-strain, solid or plate; elasticity is a bar, plane stress or a solid
    #[arg(long, value_parser = parsed::<Physics>)]
    physics: Physics,
    #[command(flatten)]
    running: Running,
    /// Trust only so many digits, as when the routine's constants are rounded
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(5..=17))]
    digits: Option<u8>,
    /// Also write index.html and its plots into this folder; - writes the page alone to standard output
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    #[command(flatten)]
    plotting: Plotting,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<Outcome> {
        let like = self.loading.one(&self.like)?;
        let routine = self.running.routine()?;
        let mut outputs = outputs_sparing([&like], &[]);
        self.plotting.admit(&outputs)?;
        if let Some(output) = &self.output {
            self.format.admit_beside(output)?;
        }
        let folder = self.output.as_deref().map(|output| PageFolder::admit(output, &outputs)).transpose()?;

        let options = StiffnessAuditOptions { digits: self.digits };
        let audit = with_progress(|progress| audit_routine(&like, self.physics, routine, &options, progress))?;

        let mut wrote = None;
        if let Some(folder) = &folder {
            let names = folder.add(html::audit_files(&audit)?, &mut outputs)?;
            wrote = folder.wrote(&names);
        }
        self.plotting.write(outputs, || plot::field::modes_of_a_routine(&audit))?;
        self.format.print_either(&audit, || audit.page().lines(wrote))?;
        if !audit.is_decided() {
            let error = Error::new("there is no verdict: the routine's matrices have too few digits");
            return Err(error.hint("compute in double precision, and print all digits, as %.17g and ES25.16E3 do"));
        }
        Ok(Outcome::of_verdict(audit.pass))
    }
}
