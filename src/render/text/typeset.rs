//! An element's functions, points and polynomials as text that can be typeset.

use crate::algebra::form::Form;
use crate::algebra::univariate::Root;
use crate::algebra::{Number, Polynomial};
use crate::base::phrases::tuple;
use crate::element::{Element, Function};
use crate::render::math::{Math, Sign};
use crate::render::page::{Text, decimal, number, separated, typeset};

/// A function as its author wrote it, with the parameters that were set put in, and the others as symbols.
pub(crate) fn function_text(element: &Element, index: usize) -> Text {
    written_function(&element.as_written(), index, true)
}

pub(super) fn written_function(element: &Element, index: usize, symbolic: bool) -> Text {
    if element.definition().split.is_some() {
        return in_pieces(element.text().shown_pieces(index).iter().map(|piece| polynomial_text(element, piece)));
    }
    let plain = element.text().display(&element.text().shown_function(index, symbolic));
    let element = element.clone();
    typeset(plain, move || Math::form(&element.text().form(index, symbolic), &element.text().variable_names()))
}

/// What holds on each piece of a split cell, in turn.
pub(super) fn in_pieces(pieces: impl IntoIterator<Item = Text>) -> Text {
    separated(pieces, "; ")
}

/// A polynomial in the author's coordinates and the parameters, such as a symbolic load.
pub(crate) fn polynomial_text(element: &Element, polynomial: &Polynomial) -> Text {
    let plain = element.text().display(polynomial);
    let (element, polynomial) = (element.clone(), polynomial.clone());
    typeset(plain, move || Math::form(&element.cell().factored(&polynomial), &element.text().variable_names()))
}

/// The shortest way to write a function, for a witness.
pub(super) fn short_text(element: &Element, function: &Function) -> Text {
    polynomial_text(element, &element.text().shortest(function, element.precision()))
}

/// A polynomial in variables of its own, such as the t of an edge.
pub(crate) fn polynomial_in(names: &[&str], polynomial: &Polynomial) -> Text {
    polynomial_spelt(polynomial.display(names), names, polynomial)
}

/// The same, where the terminal has another spelling for it.
pub(super) fn polynomial_spelt(plain: String, names: &[&str], polynomial: &Polynomial) -> Text {
    let names: Vec<String> = names.iter().map(ToString::to_string).collect();
    let polynomial = polynomial.clone();
    typeset(plain, move || Math::form(&Form::factored(&polynomial), &Vec::from_iter(names.iter().map(String::as_str))))
}

pub(super) fn point_text(coordinates: &[Number]) -> Text {
    let coordinates = coordinates.to_vec();
    typeset(tuple(&coordinates), move || Math::tuple(coordinates.iter().map(Math::number)))
}

/// A node's coordinates, or a moment's entity and weight.
pub(crate) fn place_text(element: &Element, unknown: usize) -> Text {
    match element.unknowns()[unknown].point() {
        Some(point) => point_text(&element.notation().spoken_point(point)),
        None => element.text().place(unknown).into(),
    }
}

pub(crate) fn root_text(root: &Root) -> Text {
    root.exact.as_ref().map_or_else(|| decimal(root.to_string()), number)
}

pub(super) fn symbol(name: &str) -> Text {
    let math = Math::name(name);
    typeset(name, move || math.clone())
}

/// Such as `t = 1/2`, or `0 < g <= 1/3` if the first side is a relation itself. Both sides are formulas.
pub(super) fn relation(left: Text, sign: Sign, right: Text) -> Text {
    let spelling = match sign {
        Sign::Less => "<",
        Sign::AtMost => "<=",
        Sign::Greater => ">",
        Sign::AtLeast => ">=",
        _ => "=",
    };
    typeset(format!("{left} {spelling} {right}"), move || Math::row([left.math(), sign.into(), right.math()]))
}

/// Such as `t = 1/2`.
pub(super) fn equation(name: &str, value: Text) -> Text {
    relation(symbol(name), Sign::Equals, value)
}

/// Such as `(1/2, 0)`, of formulas.
pub(super) fn tuple_text(entries: impl IntoIterator<Item = Text>) -> Text {
    let entries: Vec<Text> = entries.into_iter().collect();
    typeset(tuple(&entries), move || Math::tuple(entries.iter().map(Text::math)))
}
