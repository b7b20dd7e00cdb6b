//! Patch tests A, B and C with the routine's matrices, on an irregular patch and on a regular one.

use super::finding::OnPatches;
use super::noise::Noise;
use super::subject::Subject;
use crate::analysis::patch::{PatchMesh, PatchOptions, PatchResult, PatchTest, patch_with_stiffness};
use crate::base::error::Result;
use crate::cell::Cell;
use crate::element::Geometry;
use crate::fem::dof_handler::DofHandler;
use crate::fem::settings::{Physics, Settings};

impl OnPatches {
    pub(super) fn run(subject: &mut Subject<'_>, noise: Noise) -> Result<Self> {
        let element = subject.element.clone();
        // Under its own map every element holds the linear fields, so no fault of its own becomes the routine's.
        let geometry = (subject.physics != Physics::Plate).then_some(Geometry::Isoparametric);
        let settings = Settings { geometry, material: subject.material, ..Settings::default() };
        let mut verdicts = Vec::new();
        for mesh in meshes_for(subject) {
            let options = PatchOptions { settings: settings.clone(), mesh: mesh.clone(), ..PatchOptions::default() };
            let physics = subject.physics;
            let stiffness_on = |dof_handler: &DofHandler| {
                let matrices = subject.matrices_to_assemble(&subject.cells_of(&dof_handler.mesh), subject.material)?;
                subject.assemble(dof_handler, &matrices)
            };
            verdicts.push((mesh, patch_with_stiffness(&element, physics, &options, noise.0, stiffness_on)?));
        }
        Ok(Self { verdicts, are_of_a_plate: subject.physics == Physics::Plate })
    }

    /// One test on each patch.
    pub fn results(&self, test: PatchTest) -> impl Iterator<Item = (&PatchMesh, &PatchResult)> {
        self.verdicts.iter().map(move |(mesh, verdict)| (mesh, &verdict.results[test as usize]))
    }
}

fn meshes_for(subject: &Subject<'_>) -> Vec<PatchMesh> {
    match (subject.physics, subject.element.cell()) {
        _ if subject.is_only_for_rectangles() => vec![PatchMesh::Rectangles],
        (Physics::Plate, Cell::Interval) => vec![PatchMesh::Distorted],
        // Some triangles pass on three parallel directions alone.
        (Physics::Plate, Cell::Triangle) => vec![PatchMesh::Distorted, PatchMesh::Crisscross],
        _ => vec![PatchMesh::Distorted, PatchMesh::Parallelogram],
    }
}
