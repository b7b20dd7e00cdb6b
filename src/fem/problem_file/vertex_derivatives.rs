//! Finds the supports at which an element's derivatives at vertices ask more smoothness than the plate has.

use crate::base::phrases::brief_point;
use crate::base::thresholds::{WIDE_CLAMPED_CORNER, WIDE_SIMPLY_SUPPORTED_CORNER};
use crate::element::Element;
use crate::fem::kinked_data::into_the_cell;
use crate::fem::problem::{Condition, Problem, slack_of};
use crate::mesh::topology::{Key, Side, key};
use nalgebra::Vector3;
use std::collections::BTreeMap;
use std::f64::consts::TAU;

pub(super) fn notes_on_vertex_derivatives(problem: &Problem) -> Vec<String> {
    let has_order = |order: u32| {
        let mut unknowns = problem.elements.iter().flat_map(Element::unknowns);
        unknowns.any(|unknown| unknown.entity.dimension == 0 && unknown.operator.order() == order)
    };
    let facets = held_and_outer_facets(problem);
    let corners = if problem.mesh.dimension() == 2 { corners(problem, &facets) } else { Vec::new() };
    let mut notes = Vec::new();
    if has_order(1) {
        notes.extend(note_on_simple_corners(&corners));
    }
    if has_order(2) {
        notes.extend(note_on_clamped_corners(&corners));
        notes.extend(note_on_inner_clamps(problem, &facets));
    }
    notes
}

fn note_on_simple_corners(corners: &[Corner]) -> Option<String> {
    let wide = corners.iter().filter(|corner| !corner.is_clamped && corner.degrees > WIDE_SIMPLY_SUPPORTED_CORNER);
    Some(format!(
        "simply supported sides meet at {}. The element's slopes are all held at such a corner, so the plate may be far \
         too stiff: refine the mesh there, or use morley, which does not suffer from this",
        worst_of(wide)?
    ))
}

fn note_on_clamped_corners(corners: &[Corner]) -> Option<String> {
    let wide = corners.iter().filter(|corner| corner.is_clamped && corner.degrees > WIDE_CLAMPED_CORNER);
    Some(format!(
        "a clamped side meets another support at {}. The element's second derivatives are all held at such a corner, so \
         the moments at and near it are wrong, on finer meshes too; hct has no such fault",
        worst_of(wide)?
    ))
}

fn note_on_inner_clamps(problem: &Problem, facets: &[Facet]) -> Option<String> {
    let facet = facets.iter().find(|facet| facet.support == Support::Clamped && !facet.is_outer)?;
    let dimension = problem.mesh.dimension();
    let place = brief_point(&problem.mesh.middle_of(facet.side).as_slice()[..dimension]);
    let sound_element = if dimension == 1 { "hermite-beam" } else { "hct" };
    Some(format!(
        "the moment jumps across a clamp inside the mesh, as at {place}. The element shares its second derivatives \
         there, so the moments beside it are wrong, on finer meshes too; {sound_element} has no such fault"
    ))
}

/// The corner that is nearest to straight, where the true solution differs most from what is held.
fn worst_of<'a>(corners: impl Iterator<Item = &'a Corner> + Clone) -> Option<String> {
    let turn = |corner: &Corner| (corner.degrees - 180.0).abs();
    let worst = corners.clone().min_by(|first, second| turn(first).total_cmp(&turn(second)))?;
    let place = format!("{:.2} degrees at {}", worst.degrees, brief_point(&worst.at));
    Some(match corners.count() {
        1 => place,
        count => format!("{place}, the worst of {count} wide corners"),
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Support {
    Free,
    Simple,
    Clamped,
}

struct Facet {
    side: Side,
    support: Support,
    is_outer: bool,
}

fn held_and_outer_facets(problem: &Problem) -> Vec<Facet> {
    let mesh = &problem.mesh;
    let free = |side| (key(mesh.corners(side)), Facet { side, support: Support::Free, is_outer: true });
    let mut facets: BTreeMap<Key, Facet> = mesh.boundary().into_iter().map(free).collect();
    for (sides, condition) in &problem.conditions {
        let support = match condition {
            Condition::Fixed(_) => Support::Simple,
            Condition::Clamped(_) => Support::Clamped,
            _ => continue,
        };
        for &side in sides.iter().filter(|side| side.entity.dimension + 1 == mesh.dimension()) {
            facets.entry(key(mesh.corners(side))).or_insert(Facet { side, support, is_outer: false }).support = support;
        }
    }
    facets.into_values().collect()
}

/// A wedge of the plate between two supported edges that are not in line.
struct Corner {
    at: [f64; 2],
    degrees: f64,
    /// Whether either edge is.
    is_clamped: bool,
}

/// An edge, as it leaves one of its ends.
struct Ray {
    direction: Vector3<f64>,
    support: Support,
    has_the_plate_on_its_left: bool,
}

impl Ray {
    fn polar_angle(&self) -> f64 {
        self.direction.y.atan2(self.direction.x)
    }
}

fn corners(problem: &Problem, edges: &[Facet]) -> Vec<Corner> {
    let mesh = &problem.mesh;
    let mut rays_from: BTreeMap<u32, Vec<Ray>> = BTreeMap::new();
    for &Facet { side, support, is_outer } in edges {
        for end in mesh.corners(side) {
            let direction = 2.0 * (mesh.middle_of(side) - Vector3::from(mesh.nodes[end as usize]));
            let has_the_plate_on_its_left = !is_outer || direction.cross(&into_the_cell(mesh, side)).z > 0.0;
            rays_from.entry(end).or_default().push(Ray { direction, support, has_the_plate_on_its_left });
        }
    }
    let mesh_size = mesh.size();
    let mut corners = Vec::new();
    for (vertex, mut rays) in rays_from {
        rays.sort_by(|first, second| first.polar_angle().total_cmp(&second.polar_angle()));
        for (first, next) in rays.iter().zip(rays.iter().cycle().skip(1)) {
            let supports = [first.support, next.support];
            let angle = (next.polar_angle() - first.polar_angle()).rem_euclid(TAU);
            let shorter = first.direction.norm().min(next.direction.norm());
            let are_in_line = angle.sin().abs() <= slack_of(mesh_size / shorter);
            if first.has_the_plate_on_its_left && !supports.contains(&Support::Free) && !are_in_line {
                let [x, y, _] = mesh.nodes[vertex as usize];
                let is_clamped = supports.contains(&Support::Clamped);
                corners.push(Corner { at: [x, y], degrees: angle.to_degrees(), is_clamped });
            }
        }
    }
    corners
}
