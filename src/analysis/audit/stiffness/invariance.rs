//! The matrix must not depend on where the cell lies, how it is turned, or which of its vertices comes first.
//!
//! Each change takes the values of the unknowns from `u` to `T u`. The energy must stay, so the changed cell must have
//! the matrix `T^-T K T^-1`. That is `T K T^T`, but for second derivatives, where `T` is not orthogonal.

use super::finding::{Change, Defect, Finding};
use super::nodes::Renumbering;
use super::noise::Noise;
use super::one_matrix::{Candidate, first_defect, largest_difference};
use super::samples::Sample;
use super::subject::Subject;
use super::turning::turning;
use crate::base::error::Result;
use crate::cell::Point;
use nalgebra::{DMatrix, Matrix3, Rotation3, Unit, Vector3};

/// The first is no symmetry of anything. The second takes every direction into another quadrant.
const DEGREES: [f64; 2] = [37.0, 200.0];
const QUARTER_TURNS: [f64; 3] = [90.0, 180.0, 270.0];
const AXIS_IN_SPACE: [f64; 3] = [1.0, 2.0, 3.0];

/// Far enough to change the signs of coordinates, and near enough to lose none of their digits.
const TRANSLATION: Point = [2.5, -1.5, 2.0];

/// A changed cell, with the matrix that it must have.
struct Trial<'a> {
    sample: &'a Sample,
    change: Change,
    nodes: Vec<Point>,
    expected: DMatrix<f64>,
}

pub(super) fn frame_invariance(subject: &mut Subject<'_>, samples: &[Sample], noise: Noise) -> Result<Finding> {
    let dimension = subject.dimension();
    let turns_freely = !subject.is_only_for_rectangles() && rotated(subject, &samples[0], DEGREES[0]).is_some();
    let all_degrees: &[f64] = match dimension {
        1 => &[],
        _ if turns_freely => &DEGREES,
        _ => &QUARTER_TURNS,
    };
    let mut trials = Vec::new();
    for sample in samples {
        trials.push(translated(sample, dimension));
        trials.extend(all_degrees.iter().filter_map(|&degrees| rotated(subject, sample, degrees)));
    }
    Ok(match judge(subject, trials, noise)? {
        Finding::Holds if dimension > 1 && !turns_freely => Finding::HoldsForQuarterTurns,
        finding => finding,
    })
}

/// A reflection is left out, since a routine may assume that its cell is not inverted.
pub(super) fn numbering_invariance(subject: &mut Subject<'_>, samples: &[Sample], noise: Noise) -> Result<Finding> {
    if subject.nodes.renumberings.is_empty() {
        return Ok(Finding::OnlyOneNumbering);
    }
    let mut trials = Vec::new();
    for sample in samples {
        trials.extend(subject.nodes.renumberings.iter().map(|renumbering| renumbered(sample, renumbering)));
    }
    match judge(subject, trials, noise) {
        // Such a routine may take its width as x_2 - x_1. One that then gives no matrix gives no wrong one.
        Err(_) if subject.is_only_for_rectangles() => Ok(Finding::OnlyFromTheLowerLeft),
        finding => finding,
    }
}

fn judge(subject: &mut Subject<'_>, trials: Vec<Trial<'_>>, noise: Noise) -> Result<Finding> {
    let cells: Vec<Vec<Point>> = trials.iter().map(|trial| trial.nodes.clone()).collect();
    let matrices = subject.matrices(&cells, subject.material)?;
    let mut candidates = Vec::new();
    for (Trial { sample, change, expected, .. }, found) in trials.into_iter().zip(&matrices) {
        let (entry, relative_error) = largest_difference(sample, found, &expected);
        candidates.push(Candidate { cell: sample.kind, defect: Defect::NotInvariant(change, entry), relative_error });
    }
    Ok(first_defect(candidates, noise))
}

/// `T` is the identity.
fn translated(sample: &Sample, dimension: usize) -> Trial<'_> {
    let nodes = sample.nodes.iter().map(|&node| (Vector3::from(node) + Vector3::from(TRANSLATION)).into()).collect();
    let change = Change::Translation(TRANSLATION[..dimension].to_vec());
    Trial { sample, change, nodes, expected: sample.matrix.clone() }
}

/// `T` turns the displacement of each node, or the derivatives of a scalar. `None` if the unknowns cannot follow.
fn rotated<'a>(subject: &Subject<'_>, sample: &'a Sample, degrees: f64) -> Option<Trial<'a>> {
    let dimension = subject.dimension();
    let axis = (dimension == 3).then_some(AXIS_IN_SPACE);
    let rotation = rotation_by(degrees, axis);
    let mut nodes: Vec<Point> = sample.nodes.iter().map(|&node| (rotation * Vector3::from(node)).into()).collect();

    let backwards = rotation.transpose();
    let turn_back = match subject.components() {
        1 => turning(&subject.element, &backwards)?,
        _ => DMatrix::identity(nodes.len(), nodes.len()).kronecker(&backwards.view((0, 0), (dimension, dimension))),
    };
    let mut expected = turn_back.transpose() * &sample.matrix * turn_back;

    let renumbering = subject.nodes.to_start_at_the_lower_left(&nodes);
    if let Some(renumbering) = renumbering {
        nodes = renumbering.nodes(&nodes);
        expected = renumbering.matrix(&expected);
    }
    let change = Change::Rotation { degrees, axis, is_renumbered: renumbering.is_some() };
    Some(Trial { sample, change, nodes, expected })
}

/// A quarter turn is exact, so that a rectangle stays along the axes.
fn rotation_by(degrees: f64, axis: Option<[f64; 3]>) -> Matrix3<f64> {
    let direction = Unit::new_normalize(axis.map_or(Vector3::z(), Vector3::from));
    let rotation = Rotation3::from_axis_angle(&direction, degrees.to_radians()).into_inner();
    if QUARTER_TURNS.contains(&degrees) { rotation.map(f64::round) } else { rotation }
}

/// `T` is a permutation.
fn renumbered<'a>(sample: &'a Sample, renumbering: &Renumbering) -> Trial<'a> {
    let change = Change::Numbering(renumbering.old_nodes.clone());
    Trial { sample, change, nodes: renumbering.nodes(&sample.nodes), expected: renumbering.matrix(&sample.matrix) }
}
