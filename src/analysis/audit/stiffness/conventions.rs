//! Other conventions for a plate's unknowns. A routine that has one of them fails for that alone.
//!
//! Each makes the routine's unknowns `P u` of ours, so that its matrix would be right as `P^T K P`.

use super::finding::Convention;
use super::samples::Sample;
use super::turning::share_a_support;
use crate::element::{Element, Operator, Unknown};
use nalgebra::{DMatrix, Vector3};

/// Those that are worth trying, the likeliest first.
pub(super) fn conventions(element: &Element) -> Vec<Convention> {
    let has = |operator: Operator| element.unknowns().iter().any(|unknown| unknown.operator == operator);
    let mut all = vec![Convention::KindByKind];
    for are_exchanged in [false, true] {
        if has(Operator::Dx) && (has(Operator::Dy) || !are_exchanged) {
            let all_signs = [[1.0, 1.0], [-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0]];
            let in_the_plane = element.cell().dimension() == 2;
            all.extend(all_signs.map(|signs| Convention::Slopes { are_exchanged, signs, in_the_plane }));
        }
    }
    if has(Operator::Dn) {
        all.extend([Convention::InwardNormals, Convention::NormalsByVertexNumbers, Convention::LongNormals]);
    }
    all
}

/// `P^T K P`
pub(super) fn in_our_convention(convention: Convention, sample: &Sample) -> DMatrix<f64> {
    let element = &sample.cell.mapped().element;
    let size = element.unknown_count();
    let mut theirs = DMatrix::zeros(size, size);
    for row in 0..size {
        let (ours, factor) = meaning_of_row(convention, sample, element, row);
        theirs[(row, ours)] = factor;
    }
    theirs.transpose() * &sample.matrix * theirs
}

/// Which of our unknowns the routine has in a row, and times what.
fn meaning_of_row(convention: Convention, sample: &Sample, element: &Element, row: usize) -> (usize, f64) {
    let unknowns = element.unknowns();
    let unknown = &unknowns[row];
    let ends = || element.cell().corners(unknown.entity);
    match (convention, unknown.operator) {
        (Convention::KindByKind, _) => {
            let mut order: Vec<usize> = (0..unknowns.len()).collect();
            order.sort_by_key(|&index| unknowns[index].operator);
            (order[row], 1.0)
        }
        (Convention::Slopes { are_exchanged, signs, .. }, Operator::Dx | Operator::Dy) => {
            let axis = unknown.operator.axes()[0];
            let meant = if are_exchanged { 1 - axis } else { axis };
            let is_meant = |other: &Unknown| other.operator.axes() == [meant] && share_a_support(unknown, other);
            (unknowns.iter().position(is_meant).unwrap_or(row), signs[axis])
        }
        (Convention::InwardNormals, Operator::Dn) => (row, -1.0),
        (Convention::NormalsByVertexNumbers, Operator::Dn) => (row, if ends()[0] < ends()[1] { 1.0 } else { -1.0 }),
        (Convention::LongNormals, Operator::Dn) => {
            let [start, end] = [0, 1].map(|which| Vector3::from(sample.vertices[ends()[which]]));
            (row, (end - start).norm())
        }
        _ => (row, 1.0),
    }
}
