//! The matrix must not depend on where the cell lies, how it is turned, or which of its vertices comes first.
//!
//! Each change takes the values of the unknowns from `u` to `T u`, with an orthogonal `T`. The energy must stay, so the
//! changed cell must have the matrix `T K T^T`.

use super::finding::{Change, Defect, Finding};
use super::noise::Noise;
use super::one_matrix::{Candidate, first_defect, largest_difference};
use super::samples::Sample;
use super::subject::Subject;
use crate::base::error::Result;
use crate::cell::Point;
use crate::element::Element;
use nalgebra::{DMatrix, Rotation3, Unit, Vector3};

/// The first is no symmetry of anything. The second takes every direction into another quadrant.
const DEGREES: [f64; 2] = [37.0, 200.0];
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
    let mut trials = Vec::new();
    for sample in samples {
        trials.push(translated(sample, dimension));
        if dimension > 1 {
            trials.extend(DEGREES.map(|degrees| rotated(sample, degrees, dimension)));
        }
    }
    judge(subject, trials, noise)
}

/// A reflection is left out, since a routine may assume that its cell is not inverted.
pub(super) fn numbering_invariance(subject: &mut Subject<'_>, samples: &[Sample], noise: Noise) -> Result<Finding> {
    let numberings = other_numberings(&subject.element);
    if numberings.is_empty() {
        return Ok(Finding::OnlyOneNumbering);
    }
    let mut trials = Vec::new();
    for sample in samples {
        trials.extend(numberings.iter().map(|old_nodes| renumbered(sample, old_nodes)));
    }
    judge(subject, trials, noise)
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

/// `T` turns the displacement of each node, and leaves a scalar as it is.
fn rotated(sample: &Sample, degrees: f64, dimension: usize) -> Trial<'_> {
    let axis = (dimension == 3).then_some(AXIS_IN_SPACE);
    let direction = Unit::new_normalize(axis.map_or(Vector3::z(), Vector3::from));
    let rotation = Rotation3::from_axis_angle(&direction, degrees.to_radians());
    let nodes: Vec<Point> = sample.nodes.iter().map(|&node| (rotation * Vector3::from(node)).into()).collect();

    let of_one_node = match sample.cell.equation.components() {
        1 => DMatrix::identity(1, 1),
        _ => DMatrix::from_fn(dimension, dimension, |row, column| rotation[(row, column)]),
    };
    let turn = DMatrix::identity(nodes.len(), nodes.len()).kronecker(&of_one_node);
    let expected = &turn * &sample.matrix * turn.transpose();
    Trial { sample, change: Change::Rotation { degrees, axis }, nodes, expected }
}

/// `T` is a permutation.
fn renumbered<'a>(sample: &'a Sample, old_nodes: &[usize]) -> Trial<'a> {
    let components = sample.cell.equation.components();
    let old_row = |row: usize| old_nodes[row / components] * components + row % components;
    let size = sample.matrix.nrows();
    let expected = DMatrix::from_fn(size, size, |row, column| sample.matrix[(old_row(row), old_row(column))]);
    let nodes = old_nodes.iter().map(|&old| sample.nodes[old]).collect();
    Trial { sample, change: Change::Numbering(old_nodes.to_vec()), nodes, expected }
}

/// The image of each node, under each rotation of the reference cell that takes nodes to nodes, but the identity.
fn other_numberings(element: &Element) -> Vec<Vec<usize>> {
    let nodes = element.unknowns();
    let rotations = element.cell().symmetries().iter().skip(1).filter(|symmetry| symmetry.is_rotation);
    rotations.filter_map(|rotation| nodes.iter().map(|node| node.image_among(rotation, nodes)).collect()).collect()
}
