//! The exact checks of a basis on its own cell. Each returns its witness if it fails.

use super::exchange::misplaced_functions;
use crate::algebra::Number;
use crate::cell::{Chart, Symmetry};
use crate::element::span::FunctionSpan;
use crate::element::{Element, Function, Geometry};
use rayon::prelude::*;

pub(super) fn kronecker(element: &Element) -> Option<String> {
    let crate::element::basis::DualityDefect { function, unknown, value } = element.exact_basis().duality_defect()?;
    let wrong_value = format!(
        "the function of {} is {} at {} {}, not {}",
        element.text().describe(*function),
        value,
        element.text().describe(*unknown),
        element.text().place(*unknown),
        u8::from(function == unknown)
    );
    Some(misplaced_functions(element).map_or(wrong_value.clone(), |cause| format!("{cause}: {wrong_value}")))
}

pub(super) fn independence(element: &Element) -> Option<String> {
    let (dependent, weights) = element.exact_basis().span().first_dependence(element.exact_basis().functions())?;
    let term = |(index, weight): (usize, &Number)| {
        let name = format!("that of {}", element.text().describe(index));
        if weight.is_one() { name } else { format!("({weight}) times {name}") }
    };
    let terms: Vec<String> = weights.iter().enumerate().filter(|(_, weight)| !weight.is_zero()).map(term).collect();
    Some(format!(
        "the function of {} equals {}",
        element.text().describe(dependent),
        if terms.is_empty() { "zero".to_owned() } else { terms.join(" plus ") }
    ))
}

/// The sum of the unknowns' functions, less 1.
pub(super) fn unity_defect(element: &Element, functions: &[Function]) -> Function {
    &functions[..element.unknown_count()].iter().cloned().sum() - &Function::one()
}

pub(super) fn partition_of_unity(element: &Element) -> Option<String> {
    let defect = unity_defect(element, element.exact_basis().functions());
    (!element.precision().vanishes(element.cell(), &defect))
        .then(|| format!("the sum of the functions is off from 1 by {}", element.text().short(&defect)))
}

pub(super) fn linear_completeness(element: &Element) -> Option<String> {
    let cell = element.cell();
    if element.definition().geometry == Geometry::Isoparametric {
        return partition_of_unity(element)
            .map(|witness| format!("an isoparametric element must be a partition of unity, and {witness}"));
    }
    let linear = if cell.is_unit_simplex() {
        cell.vertex_functions().into_iter().map(Function::from).collect::<Vec<_>>()
    } else {
        (0..cell.dimension()).map(|axis| element.notation().coordinate(axis).into()).collect()
    };
    let missing =
        [Function::one()].into_iter().chain(linear).find(|field| !element.exact_basis().span().contains(field))?;
    let defect = &element.exact_basis().interpolant(&missing) - &missing;
    let mut traces =
        cell.entities(1).filter(|_| cell.dimension() > 1).map(|edge| (edge, defect.trace(&Chart::of(cell, edge))));
    let how = match traces.find(|(_, trace)| !element.precision().vanishes_on_an_edge(trace)) {
        Some((edge, trace)) => {
            let trace = element.precision().shown_defect_polynomial(&trace);
            format!("along {} its interpolant is off by {}", cell.describe(edge), trace.display(Chart::names(1)))
        }
        None => format!("its interpolant is off by {}", element.text().short(&defect)),
    };
    Some(format!("{} is not in the span; {how}", element.text().short(&missing)))
}

/// For each unknown: its image under a symmetry, and how that one's function differs from the carried function.
pub(super) fn symmetry_defect(
    element: &Element,
    functions: &[Function],
    symmetry: &Symmetry,
    index: usize,
) -> Option<(usize, Function)> {
    let image = element.unknowns()[index].image_among(symmetry, element.unknowns())?;
    Some((image, &functions[index].carried_by(symmetry) - &functions[image]))
}

pub(super) fn symmetry(element: &Element) -> Option<String> {
    let (cell, modes) = (element.cell(), &element.exact_basis().functions()[element.unknown_count()..]);
    cell.symmetry_generators().into_iter().find_map(|symmetry| {
        let unknowns = element.unknowns();
        let of_places = || {
            let index = unknowns.iter().position(|unknown| unknown.image_among(symmetry, unknowns).is_none())?;
            Some(format!(
                "{} {} has no image among the unknowns",
                element.text().describe(index),
                element.text().place(index)
            ))
        };
        let of_function = |index: usize| {
            let (image, defect) = symmetry_defect(element, element.exact_basis().functions(), symmetry, index)
                .filter(|(_, defect)| !element.precision().vanishes(cell, defect))?;
            let (from, to) = (element.text().describe(index), element.text().describe(image));
            Some(format!(
                "the function of {from} should become that of {to}, and is off by {}",
                element.text().short(&defect)
            ))
        };
        let of_modes = || {
            let span = FunctionSpan::new(cell, modes, element.precision());
            let stray = modes.iter().position(|mode| !span.contains(&mode.carried_by(symmetry)))?;
            Some(format!(
                "{} becomes a function that the modes do not span",
                element.text().describe(element.unknown_count() + stray)
            ))
        };
        let witness = of_places()
            .or_else(|| (0..unknowns.len()).into_par_iter().find_map_first(of_function))
            .or_else(of_modes)?;
        Some(format!("under {}, {witness}", symmetry.describe()))
    })
}

pub(super) fn positive_loads(element: &Element) -> Option<String> {
    let mut loads = element.exact_basis().loads().into_iter().enumerate();
    loads
        .find(|(_, load)| load.sign().is_le())
        .map(|(index, load)| format!("{} has the load {load}", element.text().describe(index)))
}
