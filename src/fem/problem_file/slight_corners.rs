//! Finds a simply supported polygon that seems to stand for a curve.
//!
//! The deflection vanishes along both sides of a corner, and so does the whole slope there. As the polygon nears the
//! curve, its solution nears that of another problem. This is Babuska's paradox.

use crate::base::phrases::counted;
use crate::base::thresholds::{FEWEST_CORNERS_OF_A_CURVE, TURNS_OF_A_SLIGHT_CORNER};
use crate::fem::problem::{Condition, Problem};
use nalgebra::Vector3;
use std::collections::HashMap;

pub(super) fn note_on_slight_corners(problem: &Problem) -> Option<String> {
    let count = slight_corners(problem);
    (count >= FEWEST_CORNERS_OF_A_CURVE).then(|| {
        format!(
            "the simply supported sides have {}. If they stand for a curve, the plate may be far too stiff, and a finer \
             polygon does not mend that (Babuska's paradox)",
            counted(count, "slight corner")
        )
    })
}

fn slight_corners(problem: &Problem) -> usize {
    let mesh = &problem.mesh;
    let supports = problem.conditions.iter().filter(|(_, condition)| matches!(condition, Condition::Fixed(_)));
    let edges = supports.flat_map(|(sides, _)| sides).filter(|side| side.entity.dimension == 1);

    let mut directions_from: HashMap<u32, Vec<Vector3<f64>>> = HashMap::new();
    for &edge in edges {
        let ends: Vec<u32> = mesh.corners(edge).collect();
        let [start, end] = [ends[0], ends[1]].map(|vertex| Vector3::from(mesh.nodes[vertex as usize]));
        directions_from.entry(ends[0]).or_default().push(end - start);
        directions_from.entry(ends[1]).or_default().push(start - end);
    }
    let is_slight = |directions: &&Vec<Vector3<f64>>| match directions[..] {
        [back, ahead] => TURNS_OF_A_SLIGHT_CORNER.contains(&ahead.angle(&-back)),
        _ => false,
    };
    directions_from.values().filter(is_slight).count()
}
