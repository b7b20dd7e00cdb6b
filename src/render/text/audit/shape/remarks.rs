//! What an audit has learnt of a routine that is no fault, and what it could not check.

use crate::algebra::Number;
use crate::analysis::audit::shape::{BasisKind, CellSource, Functions, Numbering, ShapeAudit};
use crate::base::phrases::{counted, join, listed, tuple};

/// A routine with fewer digits is not in double precision, or does not print it.
const DIGITS_OF_A_POOR_DOUBLE: u8 = 10;

pub(super) fn remarks(audit: &ShapeAudit) -> Vec<String> {
    let remarks = [
        Some(of_the_cell(audit)),
        Some(of_the_functions(audit)),
        of_few_digits(audit),
        Some(of_the_gradients(audit)),
        of_the_basis(audit),
        of_the_modes(audit),
        of_other_names(audit),
        audit
            .order_is_a_guess
            .then(|| "Which wrong function stands for which is a guess, from their likeness.".to_owned()),
        audit.numbering.as_ref().map(of_the_numbering),
    ];
    remarks.into_iter().flatten().collect()
}

fn points(points: &[Vec<Number>]) -> String {
    join(points.iter().map(tuple), " ")
}

fn of_the_cell(audit: &ShapeAudit) -> String {
    let cell = format!("Its cell is the {} {}", audit.notation.cell, points(&audit.notation.vertices()));
    let element = audit.element();
    let shares_nothing = element
        .is_some_and(|element| element.unknowns().iter().all(|unknown| unknown.entity == element.cell().interior()));
    match audit.cell_source {
        _ if audit.kind == BasisKind::OnAPolygon => {
            let sampled = points(&audit.notation.vertices());
            format!("Its cell is the quadrilateral through its nodes; it was sampled in {sampled}.")
        }
        CellSource::Given => format!("{cell}, as given."),
        _ if shares_nothing => {
            format!("{cell}, but no node is on its sides; if it has a smaller one, give --vertices.")
        }
        CellSource::Symmetry => format!("{cell}."),
        CellSource::BestFit if audit.order.is_some() => format!("{cell}."),
        CellSource::BestFit => format!("{cell}, which suits it best; if it has another, give --vertices."),
    }
}

fn of_the_functions(audit: &ShapeAudit) -> String {
    let functions = counted(audit.function_count, "function");
    let each_axis = if audit.notation.cell.is_simplex() { "" } else { " along each axis" };
    let tolerance = audit.tolerance;
    match audit.functions {
        Functions::Polynomials { degree, are_exact } => {
            let coefficients = if are_exact { "exact" } else { "rounded" };
            format!(
                "It has {functions}: polynomials of degree {degree}{each_axis} with {coefficients} coefficients, \
                 confirmed at fresh points to {tolerance:.0e}."
            )
        }
        Functions::NoPolynomials { up_to_degree } => format!(
            "It has {functions}, not all of them polynomials of degree {up_to_degree} or less{each_axis}. \
             Their sum and the linear fields were checked at samples, to {tolerance:.0e}."
        ),
    }
}

fn of_few_digits(audit: &ShapeAudit) -> Option<String> {
    let cause = match audit.digits {
        DIGITS_OF_A_POOR_DOUBLE.. => return None,
        6..=8 => "it works in single precision, or prints few digits",
        _ => "it prints few digits, or loses many",
    };
    Some(format!("Its values have only about {} digits: {cause}. A smaller error would not be seen.", audit.digits))
}

fn of_the_gradients(audit: &ShapeAudit) -> String {
    match (audit.gradient_tolerance, audit.degree()) {
        (None, _) => "It gives no gradients, so none were checked.".to_owned(),
        (Some(tolerance), Some(_)) => format!("Its gradients were held against their derivatives, to {tolerance:.0e}."),
        (Some(tolerance), None) => {
            format!("Its gradients were held against differences of its values, to {tolerance:.0e}.")
        }
    }
}

fn of_the_basis(audit: &ShapeAudit) -> Option<String> {
    let span = audit.same_span.as_ref().map_or(String::new(), |name| format!(" It has the span of {name}."));
    let how = match audit.kind {
        BasisKind::Nodal if audit.matches.is_some() || audit.near.is_some() => return None,
        BasisKind::OnAPolygon => return Some("Each function is 1 at its own node, and 0 at the others.".to_owned()),
        BasisKind::Moments if audit.matches.is_some() => return None,
        BasisKind::Nodal if !audit.modes.is_empty() => {
            return Some(format!("Each function but the modes is 1 at its own node, and 0 at the others.{span}"));
        }
        BasisKind::Nodal => return Some(format!("Each function is 1 at its own node, and 0 at the others.{span}")),
        BasisKind::Moments => return Some(format!("Its unknowns are means over the sides.{span}")),
        BasisKind::Undetermined if audit.near.is_some() => return None,
        BasisKind::Undetermined => {
            return Some(format!("Its nodes were not found, so nothing was checked at them.{span}"));
        }
        BasisKind::PartitionOfUnity => "its functions sum to 1",
        BasisKind::Hierarchical => "only some of its functions sum to 1, as in a hierarchical one",
        BasisKind::Other => "its functions do not sum to 1, as when they are dual to moments",
    };
    Some(format!("The basis is not nodal: {how}.{span} If it was meant to be nodal, that is a fault."))
}

fn of_the_modes(audit: &ShapeAudit) -> Option<String> {
    let numbers: Vec<usize> = audit.modes.iter().map(|mode| mode + 1).collect();
    let modes = match numbers.len() {
        0 => return None,
        1 => format!("Function {} is taken as an internal mode", numbers[0]),
        _ => format!("Functions {} are taken as internal modes", listed(&numbers)),
    };
    Some(format!("{modes}, with Taylor's correction. That is your solver's part, and was not checked."))
}

fn of_other_names(audit: &ShapeAudit) -> Option<String> {
    let name = audit.matches.as_ref().filter(|_| !audit.also_matches.is_empty())?;
    Some(format!("{name} has the same functions as {}.", listed(&audit.also_matches)))
}

fn of_the_numbering(numbering: &Numbering) -> String {
    let formats = listed(&numbering.formats);
    let turned = numbering
        .vertices
        .as_ref()
        .map_or(String::new(), |vertices| format!(", counting the vertices as {}", points(vertices)));
    match (numbering.exchange, numbering.is_mirrored) {
        (Some([a, b]), _) => format!(
            "Its order is one exchange away from that of {formats}{turned}: functions {} and {} have each other's place.",
            a + 1,
            b + 1
        ),
        (None, true) => {
            format!("Its order is the mirror image of that of {formats}, whose cells would get negative Jacobians.")
        }
        (None, false) => format!("Its order is that of {formats}{turned}."),
    }
}
