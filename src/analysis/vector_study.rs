//! All that a report says of a vector element: its exact checks, and the experiments that its mapping suggests.

use super::converge::ConvergenceMesh;
use super::mixed::{
    Cavity, CavityOptions, FieldConvergence, FieldConvergenceOptions, FieldMethod, FieldPatchOptions,
    FieldPatchVerdict, FieldPhysics, attempt_field_patch, cavity, converge_field,
};
use super::study::MOST_FUNCTIONS_ON_MESHES;
use super::vector::{VectorJumps, VectorVerdict, check_vector, vector_jumps};
use crate::base::error::{Result, refuse};
use crate::cell::Cell;
use crate::element::Element;
use crate::element::vector::{Mapping, VectorElement};
use crate::fem::Progress;

/// What to study besides the element itself. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct VectorReportOptions {
    /// Its jumps are also found beside each of these.
    pub with: Vec<VectorElement>,
    /// By default mixed Poisson for a contravariant element or a pair, Maxwell for a covariant element, and else none.
    pub physics: Option<FieldPhysics>,
    /// The scalar element of mixed Poisson. By default, the discontinuous P or Q that the divergences span.
    pub pair: Option<Element>,
}

pub(crate) struct VectorStudy {
    pub element: VectorElement,
    pub verdict: VectorVerdict,
    /// Beside each of the other elements.
    pub jumps_beside: Vec<VectorJumps>,
    /// `None` if it suggests no equation, and an error if that cannot be solved with it.
    pub experiments: Option<Result<Experiments>>,
}

pub(crate) struct Experiments {
    pub physics: FieldPhysics,
    pub patch: Result<FieldPatchVerdict>,
    pub convergence: Vec<(ConvergenceMesh, Result<FieldConvergence>)>,
    /// Only for Maxwell's equations.
    pub cavity: Option<Result<Cavity>>,
}

/// What the options ask for in vain is an error. An experiment that cannot be run otherwise keeps its reason.
pub(crate) fn study_vector(
    element: &VectorElement,
    options: &VectorReportOptions,
    progress: Progress<'_>,
) -> Result<VectorStudy> {
    let method = || FieldMethod::new(element, options.physics, options.pair.as_ref());
    let suggests_an_equation = element.mapping() != Mapping::Identity && !element.definition().is_discontinuous;
    let method = match options.physics.is_some() || options.pair.is_some() {
        true => Some(Ok(method()?)),
        false => suggests_an_equation.then(method),
    };
    progress("checks and jumps");
    let jumps_beside = options.with.iter().map(|neighbour| vector_jumps(element, neighbour)).collect::<Result<_>>()?;
    let verdict = check_vector(element);
    let experiments = method.map(|method| Experiments::run(&method?, options, progress));
    Ok(VectorStudy { element: element.clone(), verdict, jumps_beside, experiments })
}

impl Experiments {
    fn run(method: &FieldMethod, options: &VectorReportOptions, progress: Progress<'_>) -> Result<Self> {
        let element = &method.element;
        let physics = method.physics();
        if element.unknown_count() > MOST_FUNCTIONS_ON_MESHES {
            let name = element.label();
            refuse!(
                "{name} has more than {MOST_FUNCTIONS_ON_MESHES} functions; run `patch` and `converge` by themselves"
            );
        }

        progress("patch tests");
        let of_the_patch =
            FieldPatchOptions { physics: Some(physics), pair: options.pair.clone(), ..Default::default() };
        let patch = attempt_field_patch(element, &of_the_patch);

        let mut meshes = vec![ConvergenceMesh::Regular, ConvergenceMesh::Distorted];
        meshes.extend((element.cell() == Cell::Quadrilateral).then_some(ConvergenceMesh::Trapezoid));
        let mut convergence = Vec::new();
        for mesh in meshes {
            progress(&format!("convergence on {mesh} meshes"));
            let pair = options.pair.clone();
            let on_these_meshes = FieldConvergenceOptions {
                physics: Some(physics),
                pair,
                mesh,
                levels: quick_levels(element),
                ..Default::default()
            };
            convergence.push((mesh, converge_field(element, &on_these_meshes)));
        }

        let cavity = (physics == FieldPhysics::Maxwell).then(|| {
            progress("the cavity");
            cavity(element, &CavityOptions::default())
        });
        Ok(Self { physics, patch, convergence, cavity })
    }
}

/// A solid gets coarser meshes than `converge` gives it, so that a report takes seconds. Empty for those of `converge`.
fn quick_levels(element: &VectorElement) -> Vec<usize> {
    match element.unknown_count() {
        _ if element.cell().dimension() < 3 => Vec::new(),
        0..=12 => vec![2, 4, 8],
        13..=30 => vec![2, 4, 6],
        _ => vec![2, 3, 4],
    }
}

/// Whether it is for Stokes's equations, where each jump must at least have mean zero, rather than for H(div) alone.
pub(crate) fn is_a_velocity(element: &VectorElement) -> bool {
    match element.mapping() {
        Mapping::Identity => true,
        _ => vector_jumps(element, element).is_ok_and(|jumps| jumps.whole.zero_mean.is_some()),
    }
}
