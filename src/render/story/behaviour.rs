//! How an element behaves on meshes, in a sentence. An order comes from the proof, and never from a measured rate.

use crate::analysis::converge::Convergence;
use crate::analysis::patch::PatchVerdict;
use crate::analysis::proof::{HoldsOn, OrderBounds, Proof};
use crate::analysis::study::MeshStudy;
use crate::analysis::valid_map::MapValidity;
use crate::base::phrases::join;
use crate::fem::settings::Physics;
use crate::render::text::assembled::rate_text;
use crate::render::text::proof::affine_cells;

const ORDINALS: [&str; 6] = ["first", "second", "third", "fourth", "fifth", "sixth"];

pub(super) fn behaviour(mesh: &MeshStudy) -> String {
    let proof = match &mesh.proof {
        Ok(proof) => proof,
        Err(error) => return format!("the patch test gives no verdict: {}", error.message()),
    };
    if let MapValidity::Folds(_) = proof.map {
        return "its map is not valid, so it can be used on no mesh".to_owned();
    }
    format!("{} and {}", patch_finding(proof, mesh.patch.as_ref().ok()), order_finding(proof))
}

/// `patch` is missing where the assembled test has no verdict.
fn patch_finding(proof: &Proof, patch: Option<&PatchVerdict>) -> String {
    let scope = proof.scope();
    match proof.holds_on {
        None => return "it fails the patch test".to_owned(),
        Some(HoldsOn::Parallelograms) => return format!("it passes test A {scope},"),
        Some(HoldsOn::EveryMesh) => {}
    }
    let passes = |physics: Physics| {
        let mut results = patch.iter().flat_map(|patch| &patch.results).filter(|result| result.physics == physics);
        results.all(|result| result.pass || result.undecided) && proof.stability_in(physics).is_stable() != Some(false)
    };
    match (passes(Physics::Poisson), passes(Physics::Elasticity)) {
        (true, true) if patch.is_none() => format!("it passes test A {scope}, by proof,"),
        (true, true) if proof.fits.is_some() => format!("it passes the patch test {scope},"),
        (true, true) => "it passes the patch test".to_owned(),
        (true, false) => "it passes the patch test for Poisson's equation but fails it in elasticity,".to_owned(),
        (false, _) => format!("it passes test A {scope}, but fails the assembled patch test,"),
    }
}

fn order_finding(proof: &Proof) -> String {
    let on_affine_cells = proof.order.affine;
    let on_general_cells = proof.order.general;
    if on_affine_cells.at_most == Some(0) {
        return "stalls: its error stops falling as the mesh is refined".to_owned();
    }
    let may_be_less_in_elasticity = on_affine_cells.at_least.is_some() && proof.stable.elasticity != Some(true);
    let equation = if may_be_less_in_elasticity { " for Poisson's equation" } else { "" };
    let first = format!("{} in H1{equation}", convergence(&on_affine_cells));
    if convergence(&on_general_cells) == convergence(&on_affine_cells) {
        return first;
    }
    format!("{first} on {}, but {} on general cells", affine_cells(proof), convergence(&on_general_cells))
}

/// Such as `converges at second order`.
fn convergence(bounds: &OrderBounds) -> String {
    match (bounds.at_least, bounds.at_most) {
        (_, Some(0)) => "stalls".to_owned(),
        (Some(lower), Some(upper)) if lower < upper => format!("converges at an order from {lower} to {upper}"),
        (Some(order), _) => match ORDINALS.get(order as usize - 1) {
            Some(ordinal) => format!("converges at {ordinal} order"),
            None => format!("converges at order {order}"),
        },
        (None, _) => "has no proved order".to_owned(),
    }
}

/// The measured rates, unless they only bear out the proved order. On folded cells they mean nothing.
pub(super) fn measured_rates(mesh: &MeshStudy) -> Option<String> {
    if let MapValidity::Folds(_) = mesh.proof.as_ref().ok()?.map {
        return None;
    }
    let studies = [&mesh.on_regular_meshes, &mesh.on_distorted_meshes].into_iter().flatten();
    let rates: Vec<String> = studies.filter_map(rate_worth_telling).collect();
    (!rates.is_empty()).then(|| format!("the measured rate in H1 {}", join(rates, ", and ")))
}

fn rate_worth_telling(study: &Convergence) -> Option<String> {
    let rate = rate_text(Some(study.rates.h1?));
    let meshes = study.mesh;
    let n = study.levels.last()?.n;
    match (study.settled, study.expected) {
        (true, Some(_)) => None,
        (true, None) => Some(format!("is {rate} on {meshes} meshes")),
        (false, _) => Some(format!("has not settled on {meshes} meshes ({rate} at n = {n})")),
    }
}
