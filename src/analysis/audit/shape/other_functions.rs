//! The basis of a routine whose functions are no polynomials.
//!
//! Its nodes can only be the `x_i` of `x = sum of x_i N_i`, and the routine is asked there.

use super::basis::{BasisKind, Examination, OwnBasis};
use super::fault::{Defect, Quantity};
use super::layout::{Layout, NoElement};
use super::nodes::{exact_or_rounded_nodes, float_nodes};
use super::points::{between, distance};
use super::samples::{Sampler, Samples, Table, column, gap, place_of_the_gap};
use super::survey::Survey;
use crate::base::thresholds::FOUND_NODE_MARGIN;
use crate::cell::{Cell, Point};

pub(super) fn basis_of_other_functions(examination: &Examination<'_>, sampler: &mut Sampler<'_, '_>) -> OwnBasis {
    let survey = examination.survey;
    let mut basis = examination.without_an_element(NoElement::NotPolynomial);
    basis.defects = examination.defects_of_the_fields(&[], &[]);
    let Some(functions) = examination.summands().filter(|_| basis.defects.is_empty()) else {
        return OwnBasis { kind: BasisKind::Undetermined, ..basis };
    };
    let homes: Vec<Point> = functions.iter().map(|&function| examination.fields.home(function)).collect();
    let nodes = exact_or_rounded_nodes(survey.cell(), &homes, survey.tolerance);
    let Ok(at_nodes) = sampler.at(&survey.notation, float_nodes(&nodes)) else {
        return OwnBasis { kind: BasisKind::Undetermined, ..basis };
    };

    let not_kronecker = kronecker_defects(survey, &functions, &at_nodes);
    if !not_kronecker.is_empty() {
        // Splines are not nodal, but they are symmetric, or else most of them are not nodal.
        if !examination.is_symmetric && 2 * not_kronecker.len() <= functions.len() {
            basis.defects = not_kronecker;
        }
        return basis;
    }
    basis.nodes = Layout::of_nodes(survey.function_count(), &functions, nodes).nodes();
    if is_on_another_quadrilateral(survey, sampler, &at_nodes.points) {
        return OwnBasis { kind: BasisKind::OnAPolygon, ..basis };
    }
    basis.defects.extend(examination.node_outside(&functions, &at_nodes.points));
    OwnBasis { kind: BasisKind::Nodal, ..basis }
}

/// For each of the functions that is not 1 at its own node and 0 at the others, its worst value.
fn kronecker_defects(survey: &Survey, functions: &[usize], at_nodes: &Samples) -> Vec<Defect> {
    let identity = Table::identity(functions.len(), functions.len());
    let mut defects = Vec::new();
    for (own, &function) in functions.iter().enumerate() {
        let values = column(&at_nodes.values, function);
        if gap(values, column(&identity, own)) > FOUND_NODE_MARGIN * survey.tolerance {
            let node = place_of_the_gap(values, column(&identity, own));
            let found = Quantity::ValueAt(values[node], survey.their_point(at_nodes.points[node]));
            defects.push(Defect::NotKronecker { function, found, expected: u8::from(node == own) });
        }
    }
    defects
}

/// Whether four nodes are not the cell's vertices, and the functions are linear on four of the lines between them.
fn is_on_another_quadrilateral(survey: &Survey, sampler: &mut Sampler<'_, '_>, nodes: &[Point]) -> bool {
    const PAIRS: [[usize; 2]; 6] = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];
    let cell = survey.cell();
    let tolerance = FOUND_NODE_MARGIN * survey.tolerance;
    let is_a_vertex = |&node: &Point| (0..cell.vertex_count()).any(|v| distance(node, cell.vertex(v)) <= tolerance);
    if cell != Cell::Quadrilateral || nodes.len() != 4 || survey.function_count() != 4 || nodes.iter().all(is_a_vertex)
    {
        return false;
    }
    let middles = PAIRS.iter().map(|&[a, b]| between(nodes[a], nodes[b], 0.5)).collect();
    let Ok(at_middles) = sampler.at(&survey.notation, middles) else { return false };
    let is_a_side =
        |&row: &usize| PAIRS[row].iter().all(|&end| (at_middles.values[(row, end)] - 0.5).abs() <= tolerance);
    (0..PAIRS.len()).filter(is_a_side).count() == 4
}
