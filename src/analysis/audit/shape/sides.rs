//! What the functions of a basis that is not nodal do on the sides of the cell.

use super::fit::Fit;
use super::points::{between, on_a_facet};
use super::samples::{column, gap, largest};
use crate::cell::Entity;

/// For each function, the entity that all facets share on which it is not zero. A bubble has the interior.
/// `None` if those facets share nothing, as for a mode or a nonconforming function.
pub(super) fn owners(fit: &Fit, tolerance: f64) -> Vec<Option<Entity>> {
    let cell = fit.cell;
    let all_vertices: Vec<usize> = (0..cell.vertex_count()).collect();
    let mut shared_vertices = vec![all_vertices; fit.coefficients.ncols()];
    for facet in cell.facets() {
        let traces = fit.at(&on_a_facet(cell, facet));
        for (function, vertices) in shared_vertices.iter_mut().enumerate() {
            if largest(column(&traces, function)) > tolerance {
                vertices.retain(|vertex| cell.corners(facet).contains(vertex));
            }
        }
    }
    shared_vertices.iter().map(|vertices| cell.entity_with(vertices)).collect()
}

/// Whether at each vertex just one function is not zero.
pub(super) fn is_nodal_at_the_vertices(fit: &Fit, tolerance: f64) -> bool {
    let vertices: Vec<_> = (0..fit.cell.vertex_count()).map(|vertex| fit.cell.vertex(vertex)).collect();
    fit.at(&vertices).row_iter().all(|values| values.iter().filter(|value| value.abs() > tolerance).count() == 1)
}

/// A function on an edge, at points that lie alike from both ends.
struct Trace {
    function: usize,
    values: Vec<f64>,
}

/// The functions whose traces other edges lack, each with its edge.
///
/// Two cells share the coefficients of the functions on an edge, so edges with as many functions must carry the same
/// ones, from one end or the other. Where they do not, the rarest traces are blamed.
pub(super) fn unmatched_traces(fit: &Fit, owners: &[Option<Entity>], tolerance: f64) -> Vec<(usize, Entity)> {
    let edges: Vec<(Entity, Vec<Trace>)> = fit.cell.entities(1).map(|edge| (edge, traces(fit, owners, edge))).collect();
    let mut unmatched = Vec::new();
    for (edge, own_traces) in &edges {
        let like_edges = || edges.iter().map(|(_, traces)| traces).filter(|traces| traces.len() == own_traces.len());
        for trace in own_traces {
            let reversed: Vec<f64> = trace.values.iter().rev().copied().collect();
            let is_alike =
                |other: &Trace| gap(&other.values, &trace.values).min(gap(&other.values, &reversed)) <= tolerance;
            let carriers = like_edges().filter(|traces| traces.iter().any(is_alike)).count();
            if carriers < like_edges().count() {
                unmatched.push((carriers, trace.function, *edge));
            }
        }
    }
    let fewest = unmatched.iter().map(|&(carriers, ..)| carriers).min();
    unmatched.retain(|&(carriers, ..)| Some(carriers) == fewest);
    unmatched.into_iter().map(|(_, function, edge)| (function, edge)).collect()
}

/// Those of the functions of an edge and of its ends.
fn traces(fit: &Fit, owners: &[Option<Entity>], edge: Entity) -> Vec<Trace> {
    let cell = fit.cell;
    let [start, end] = [0, 1].map(|corner| cell.vertex(cell.corners(edge)[corner]));
    let steps = fit.degree.max(1);
    let points: Vec<_> = (0..=steps).map(|step| between(start, end, f64::from(step) / f64::from(steps))).collect();
    let table = fit.at(&points);
    let is_on_the_edge = |&function: &usize| owners[function].is_some_and(|owner| cell.touches(edge, owner));
    let trace = |function: usize| Trace { function, values: column(&table, function).to_vec() };
    (0..owners.len()).filter(is_on_the_edge).map(trace).collect()
}
