//! `patchlab patch`

use crate::analysis::mixed::{FieldPatchOptions, patch_field};
use crate::analysis::patch::{PatchMesh, PatchOptions, admit_other_cells_than_rectangles, patch};
use crate::base::choices::choose;
use crate::base::error::Result;
use crate::base::output::Outputs;
use crate::cli::flags::{
    Format, Loading, Model, Partners, Plotting, Subjects, warn_if_not_dual, warn_of_faulty_table, warn_of_folded_map,
};
use crate::cli::outcome::Outcome;
use crate::cli::progress::with_progress;
use crate::element::Element;
use crate::element::vector::VectorElement;
use crate::mesh::input_files;
use crate::render::plot;
use clap::Args;
use std::path::{Path, PathBuf};

/// Run the assembled patch tests A, B and C: exit code 1 if one fails [default physics: the file's, or both]
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab patch T7 --geometry isoparametric
  patchlab patch T7 --with Q8 --plot patch.svg
  patchlab patch Q8 --order 2 --mesh parallelogram
  patchlab patch bciz --mesh crisscross
  patchlab patch bdm-triangle-1 --physics mixed-poisson --pair discontinuous-triangle-0")]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    #[command(flatten)]
    partners: Partners,
    /// The degree of the polynomial fields; for a plate at least 2. A vector element's fields have one less
    #[arg(long, value_name = "K", default_value_t = 1)]
    order: u32,
    /// distorted, parallelogram, rectangles, parallel, trapezoid, crisscross, alternating, or a Gmsh or Abaqus file
    /// [default: distorted, or rectangles for an element that is only for those]
    #[arg(long)]
    mesh: Option<PathBuf>,
    #[command(flatten)]
    model: Model,
    #[command(flatten)]
    plotting: Plotting,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<Outcome> {
        let subjects = self.partners.load_beside(&self.element, &self.loading)?;
        let mut other_inputs = self.model.inputs();
        // Finding the files that a mesh includes means reading it, so that is done only if something is written.
        if self.plotting.plot.is_some() {
            other_inputs.extend(self.mesh.iter().flat_map(|path| input_files(path)));
        }
        let outputs = subjects.outputs(&other_inputs);
        match subjects {
            Subjects::Scalar { element, neighbour } => self.test_a_scalar(element, neighbour, outputs),
            Subjects::Vector { element, pair } => self.test_a_vector(&element, pair, outputs),
        }
    }

    fn test_a_vector(self, element: &VectorElement, pair: Option<Element>, outputs: Outputs) -> Result<Outcome> {
        warn_if_not_dual(&pair);
        let mesh = self.mesh.as_deref().map(patch_mesh).transpose()?.unwrap_or_default();
        let options = FieldPatchOptions { physics: self.model.physics_for(element)?, pair, order: self.order, mesh };
        self.plotting.admit(&outputs)?;

        let verdict = with_progress(|_| patch_field(element, &options))?;

        self.plotting.write(outputs, || plot::mixed::patch(&verdict))?;
        self.format.print(&verdict)?;
        Ok(Outcome::of_verdict(verdict.pass))
    }

    fn test_a_scalar(self, element: Element, neighbour: Option<Element>, outputs: Outputs) -> Result<Outcome> {
        warn_if_not_dual([&element].into_iter().chain(&neighbour));
        let chosen_mesh = self.mesh.as_deref().map(patch_mesh).transpose()?;
        if chosen_mesh == Some(PatchMesh::Distorted) {
            let elements: Vec<_> = [&element].into_iter().chain(&neighbour).cloned().collect();
            admit_other_cells_than_rectangles("distorted", &elements)?;
        }
        let mesh = chosen_mesh.unwrap_or_default();
        let options = PatchOptions { settings: self.model.settings()?, with: neighbour, order: self.order, mesh };
        warn_of_faulty_table(&options.settings, &element);
        warn_of_folded_map(&options.settings, [&element].into_iter().chain(&options.with));
        self.plotting.admit(&outputs)?;

        let verdict = with_progress(|_| patch(&element, &options))?;

        self.plotting.write(outputs, || plot::field::patch(&verdict))?;
        self.format.print(&verdict)?;
        Ok(Outcome::of_verdict(verdict.pass))
    }
}

/// A built-in patch, or else a file. A bare word that names no file is taken for a misspelt built-in one.
fn patch_mesh(path: &Path) -> Result<PatchMesh> {
    let name = path.to_string_lossy();
    let built_in = [
        ("distorted", &PatchMesh::Distorted),
        ("parallelogram", &PatchMesh::Parallelogram),
        ("rectangles", &PatchMesh::Rectangles),
        ("parallel", &PatchMesh::Parallel),
        ("trapezoid", &PatchMesh::Trapezoid),
        ("crisscross", &PatchMesh::Crisscross),
        ("alternating", &PatchMesh::Alternating),
    ];
    let is_a_file = path.exists() && !path.is_dir();
    let may_be_a_file = path.exists() || name.contains(['.', '/']);
    let in_one_word = name.replace(['-', '_', ' '], "");
    let word = if !may_be_a_file && in_one_word.eq_ignore_ascii_case("crisscross") { &in_one_word } else { &*name };
    match choose("patch", word, &built_in) {
        Ok(mesh @ (PatchMesh::Distorted | PatchMesh::Parallelogram)) => Ok(mesh.clone()),
        // Version 0.1 reads a file of any other name, and scripts may count on that.
        Ok(_) if is_a_file => Ok(PatchMesh::File(path.to_owned())),
        Ok(mesh) => Ok(mesh.clone()),
        Err(_) if may_be_a_file => Ok(PatchMesh::File(path.to_owned())),
        Err(misspelt) => Err(misspelt),
    }
}
