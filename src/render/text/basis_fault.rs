//! The words for what is wrong with a basis, in its author's names.

use crate::algebra::{Number, Polynomial};
use crate::analysis::basis::{Asymmetry, BasisFault};
use crate::base::phrases::join;
use crate::base::printable::printable;
use crate::cell::{Chart, Entity};
use crate::element::basis::DualityDefect;
use crate::element::{Element, Function};

pub(super) fn basis_fault(element: &Element, fault: &BasisFault) -> String {
    let text = element.text();
    match fault {
        BasisFault::NotDual { defect, homes } => {
            match homes.as_ref().and_then(|homes| misplaced_functions(element, homes)) {
                Some(cause) => format!("{cause}: {}", wrong_value(element, defect)),
                None => wrong_value(element, defect),
            }
        }
        BasisFault::Dependent { function, weights } => {
            format!("the function of {} equals {}", text.describe(*function), combination(element, weights))
        }
        BasisFault::SumIsOff(defect) => wrong_sum(element, defect),
        BasisFault::MapIsOff(defect) => {
            format!("an isoparametric element must be a partition of unity, and {}", wrong_sum(element, defect))
        }
        BasisFault::FieldIsMissing { field, error, on_an_edge } => {
            let how = match on_an_edge {
                Some((edge, trace)) => off_along_an_edge(element, *edge, trace),
                None => format!("its interpolant is off by {}", text.short(error)),
            };
            format!("{} is not in the span; {how}", text.short(field))
        }
        BasisFault::NotSymmetric { symmetry, asymmetry: how } => {
            format!("under {}, {}", symmetry.describe(), asymmetry(element, how))
        }
        BasisFault::LoadNotPositive { unknown, load } => format!("{} has the load {load}", text.describe(*unknown)),
    }
}

fn wrong_value(element: &Element, defect: &DualityDefect) -> String {
    let function = element.text().describe(defect.function);
    let unknown = element.text().describe(defect.unknown);
    let place = element.text().place(defect.unknown);
    let right_value = u8::from(defect.function == defect.unknown);
    format!("the function of {function} is {} at {unknown} {place}, not {right_value}", defect.value)
}

/// `homes` has, for each function, the unknown that it belongs to.
fn misplaced_functions(element: &Element, homes: &[usize]) -> Option<String> {
    let misplaced: Vec<usize> = (0..homes.len()).filter(|&function| homes[function] != function).collect();
    let name = |index: usize| printable(&element.text().name_of(index));
    let noun = element.unknowns()[*misplaced.first()?].noun();

    let are_in_pairs = misplaced.iter().all(|&function| homes[homes[function]] == function);
    if are_in_pairs {
        let firsts = misplaced.iter().filter(|&&function| function < homes[function]);
        let pairs = firsts.map(|&function| format!("{} and {}", name(function), name(homes[function])));
        return Some(format!("the functions of {noun}s {} are exchanged", join(pairs, ", and of ")));
    }
    let given = join(misplaced.iter().map(|&function| name(function)), ", ");
    let right = join(misplaced.iter().map(|&function| name(homes[function])), ", ");
    Some(format!("the functions are only permuted: those given for {noun}s {given} belong to {noun}s {right}"))
}

fn combination(element: &Element, weights: &[Number]) -> String {
    let mut terms = Vec::new();
    for (function, weight) in weights.iter().enumerate().filter(|(_, weight)| !weight.is_zero()) {
        let name = format!("that of {}", element.text().describe(function));
        terms.push(if weight.is_one() { name } else { format!("({weight}) times {name}") });
    }
    if terms.is_empty() { "zero".to_owned() } else { terms.join(" plus ") }
}

fn wrong_sum(element: &Element, defect: &Function) -> String {
    format!("the sum of the functions is off from 1 by {}", element.text().short(defect))
}

fn off_along_an_edge(element: &Element, edge: Entity, trace: &Polynomial) -> String {
    let error = element.precision().shown_defect_polynomial(trace).display(Chart::names(1));
    format!("along {} its interpolant is off by {error}", element.cell().describe(edge))
}

fn asymmetry(element: &Element, asymmetry: &Asymmetry) -> String {
    let text = element.text();
    match asymmetry {
        Asymmetry::UnknownWithoutImage(unknown) => {
            format!("{} {} has no image among the unknowns", text.describe(*unknown), text.place(*unknown))
        }
        Asymmetry::FunctionIsOff { unknown, image, defect } => format!(
            "the function of {} should become that of {}, and is off by {}",
            text.describe(*unknown),
            text.describe(*image),
            text.short(defect)
        ),
        Asymmetry::ModeLeavesTheModes(mode) => {
            format!("{} becomes a function that the modes do not span", text.describe(*mode))
        }
    }
}
