//! Patch tests A, B and C with the routine's matrices, on the distorted patch and on parallelograms.

use super::noise::Noise;
use super::subject::Subject;
use crate::analysis::patch::{PatchMesh, PatchOptions, PatchResult, PatchTest, PatchVerdict, patch_with_stiffness};
use crate::base::error::Result;
use crate::element::Geometry;
use crate::fem::dof_handler::DofHandler;
use crate::fem::settings::Settings;

#[derive(Clone, Debug)]
pub(crate) struct OnPatches(pub Vec<(PatchMesh, PatchVerdict)>);

impl OnPatches {
    pub(super) fn run(subject: &mut Subject<'_>, noise: Noise) -> Result<Self> {
        let element = subject.element.clone();
        // Under its own map every element holds the linear fields, so no fault of its own becomes the routine's.
        let settings =
            Settings { geometry: Some(Geometry::Isoparametric), material: subject.material, ..Settings::default() };
        let mut verdicts = Vec::new();
        for mesh in [PatchMesh::Distorted, PatchMesh::Parallelogram] {
            let options = PatchOptions { settings: settings.clone(), mesh: mesh.clone(), ..PatchOptions::default() };
            let physics = subject.physics;
            let stiffness_on = |dof_handler: &DofHandler| {
                let matrices = subject.matrices(&subject.cells_of(&dof_handler.mesh), subject.material)?;
                subject.assemble(dof_handler, &matrices)
            };
            verdicts.push((mesh, patch_with_stiffness(&element, physics, &options, noise.0, stiffness_on)?));
        }
        Ok(Self(verdicts))
    }

    /// One test on each patch.
    pub fn results(&self, test: PatchTest) -> impl Iterator<Item = (&PatchMesh, &PatchResult)> {
        self.0.iter().map(move |(mesh, verdict)| (mesh, &verdict.results[test as usize]))
    }
}
