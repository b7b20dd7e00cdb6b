//! `patchlab prove`

use crate::analysis::proof::{HoldsOn, ProofOptions, prove};
use crate::base::error::Result;
use crate::cli::flags::{Format, Loading, Plotting, parsed};
use crate::cli::outcome::Outcome;
use crate::cli::outputs::outputs_sparing;
use crate::cli::progress::with_progress;
use crate::cli::{endings, plot_file, terminal};
use crate::element::Geometry;
use crate::render::gmsh::gmsh_file;
use crate::render::plot;
use clap::Args;
use std::path::PathBuf;

/// Decide the patch test for all meshes, with the order and stability: exit code 1 unless it holds on every mesh
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab prove Q8
  patchlab prove T7 --with T6 --geometry isoparametric
  patchlab prove Q6 --counterexample bad.msh --plot bad.svg")]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    /// Let any cell take this element instead
    #[arg(long, value_name = "ELEMENT")]
    with: Option<PathBuf>,
    /// vertices or isoparametric [default: the element's own]
    #[arg(long, value_parser = parsed::<Geometry>)]
    geometry: Option<Geometry>,
    /// Write the counterexample, if there is one, as a Gmsh file on which `patch --mesh` fails
    #[arg(long, value_name = "FILE.msh")]
    counterexample: Option<PathBuf>,
    #[command(flatten)]
    plotting: Plotting,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<Outcome> {
        let (element, neighbour) = self.loading.pair(&self.element, self.with.as_ref())?;
        let mut outputs = outputs_sparing([&element].into_iter().chain(&neighbour), &[]);
        self.plotting.admit(&outputs)?;
        if let Some(path) = &self.counterexample {
            endings::GMSH.admit(path)?;
            self.format.admit_beside(path)?;
        }
        outputs.admit_together(self.counterexample.iter().chain(&self.plotting.plot).map(PathBuf::as_path))?;
        let options = ProofOptions { with: neighbour, geometry: self.geometry };

        let proof = with_progress(|_| prove(&element, &options))?;

        match (&self.counterexample, &proof.counterexample) {
            (Some(path), Some(found)) => outputs.add(path, gmsh_file(&found.mesh).as_bytes())?,
            (Some(path), None) => {
                terminal::warning(&format!("there is no counterexample to write to {}", path.display()))
            }
            (None, _) => {}
        }
        if let Some(path) = &self.plotting.plot {
            match plot::proof::witnesses(&proof) {
                Some(figure) => plot_file::add(&mut outputs, path, &figure)?,
                None => {
                    terminal::warning(&format!("there is no counterexample or mechanism to draw in {}", path.display()))
                }
            }
        }
        outputs.commit()?;
        self.format.print(&proof)?;
        Ok(Outcome::of_verdict(proof.holds_on == Some(HoldsOn::EveryMesh)))
    }
}
