//! The words for what is wrong with a basis, in its author's names.

use super::typeset::{place_text, polynomial_in, short_text};
use crate::algebra::{Number, Polynomial};
use crate::analysis::basis::{Asymmetry, BasisFault};
use crate::base::phrases::join;
use crate::base::printable::printable;
use crate::cell::{Chart, Entity};
use crate::element::basis::DualityDefect;
use crate::element::{Element, Function};
use crate::render::page::{Text, number, phrase, separated};

pub(super) fn basis_fault(element: &Element, fault: &BasisFault) -> Text {
    let text = element.text();
    match fault {
        BasisFault::NotDual { defect, homes } => {
            match homes.as_ref().and_then(|homes| misplaced_functions(element, homes)) {
                Some(cause) => phrase![cause, ": ", wrong_value(element, defect)],
                None => wrong_value(element, defect),
            }
        }
        BasisFault::Dependent { function, weights } => {
            phrase!["the function of ", text.describe(*function), " equals ", combination(element, weights)]
        }
        BasisFault::SumIsOff(defect) => wrong_sum(element, defect),
        BasisFault::MapIsOff(defect) => {
            phrase!["an isoparametric element must be a partition of unity, and ", wrong_sum(element, defect)]
        }
        BasisFault::FieldIsMissing { field, error, on_an_edge } => {
            let how = match on_an_edge {
                Some((edge, trace)) => off_along_an_edge(element, *edge, trace),
                None => phrase!["its interpolant is off by ", short_text(element, error)],
            };
            phrase![short_text(element, field), " is not in the span; ", how]
        }
        BasisFault::NotSymmetric { symmetry, asymmetry: how } => {
            phrase!["under ", symmetry.describe(), ", ", asymmetry(element, how)]
        }
        BasisFault::LoadNotPositive { unknown, load } => {
            phrase![text.describe(*unknown), " has the load ", number(load)]
        }
    }
}

fn wrong_value(element: &Element, defect: &DualityDefect) -> Text {
    let function = element.text().describe(defect.function);
    let unknown = element.text().describe(defect.unknown);
    let place = place_text(element, defect.unknown);
    let right_value = u8::from(defect.function == defect.unknown);
    let value = number(&defect.value);
    phrase!["the function of ", function, " is ", value, " at ", unknown, " ", place, format!(", not {right_value}")]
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

fn combination(element: &Element, weights: &[Number]) -> Text {
    let mut terms = Vec::new();
    for (function, weight) in weights.iter().enumerate().filter(|(_, weight)| !weight.is_zero()) {
        let name = format!("that of {}", element.text().describe(function));
        terms.push(if weight.is_one() { name.into() } else { phrase!["(", number(weight), ") times ", name] });
    }
    if terms.is_empty() { "zero".into() } else { separated(terms, " plus ") }
}

fn wrong_sum(element: &Element, defect: &Function) -> Text {
    phrase!["the sum of the functions is off from 1 by ", short_text(element, defect)]
}

fn off_along_an_edge(element: &Element, edge: Entity, trace: &Polynomial) -> Text {
    let error = polynomial_in(Chart::names(1), &element.precision().shown_defect_polynomial(trace));
    phrase!["along ", element.cell().describe(edge), " its interpolant is off by ", error]
}

fn asymmetry(element: &Element, asymmetry: &Asymmetry) -> Text {
    let text = element.text();
    match asymmetry {
        Asymmetry::UnknownWithoutImage(unknown) => {
            phrase![text.describe(*unknown), " ", place_text(element, *unknown), " has no image among the unknowns"]
        }
        Asymmetry::FunctionIsOff { unknown, image, defect } => {
            let [own, other] = [unknown, image].map(|index| text.describe(*index));
            let duty = format!("the function of {own} should become that of {other}");
            phrase![duty, ", and is off by ", short_text(element, defect)]
        }
        Asymmetry::ModeLeavesTheModes(mode) => {
            format!("{} becomes a function that the modes do not span", text.describe(*mode)).into()
        }
    }
}
