//! The exact checks of a basis on its own cell. Each returns its witness if it fails.

use crate::algebra::{Number, Polynomial};
use crate::cell::{Chart, Entity, Symmetry};
use crate::element::basis::DualityDefect;
use crate::element::span::FunctionSpan;
use crate::element::{Element, Function, Geometry};
use rayon::prelude::*;

/// What is wrong with a basis. Functions and unknowns go by their index.
#[derive(Clone, Debug)]
pub(crate) enum BasisFault {
    /// If the functions merely stand at the wrong unknowns, `homes` has the right one for each.
    NotDual {
        defect: DualityDefect,
        homes: Option<Vec<usize>>,
    },
    /// A function is the sum of those before it, with these weights.
    Dependent {
        function: usize,
        weights: Vec<Number>,
    },
    /// The sum of the functions is 1 plus this.
    SumIsOff(Function),
    /// The same under an isoparametric map, which then holds no linear field.
    MapIsOff(Function),
    /// A linear field is not in the span, and its interpolant is off by `error`: on an edge too, if one is given.
    FieldIsMissing {
        field: Function,
        error: Function,
        on_an_edge: Option<(Entity, Polynomial)>,
    },
    NotSymmetric {
        symmetry: &'static Symmetry,
        asymmetry: Asymmetry,
    },
    LoadNotPositive {
        unknown: usize,
        load: Number,
    },
}

/// What a symmetry of the cell does not keep.
#[derive(Clone, Debug)]
pub(crate) enum Asymmetry {
    UnknownWithoutImage(usize),
    /// The function of `unknown`, carried along, is that of `image` plus `defect`.
    FunctionIsOff {
        unknown: usize,
        image: usize,
        defect: Function,
    },
    ModeLeavesTheModes(usize),
}

/// `l_j(N_i)` is 1 for i = j, and 0 otherwise.
pub(super) fn kronecker(element: &Element) -> Option<BasisFault> {
    let defect = element.exact_basis().duality_defect()?.clone();
    Some(BasisFault::NotDual { defect, homes: homes(element) })
}

/// For each function, the unknown on which it is 1, if it is 0 on all others and no two functions share one.
fn homes(element: &Element) -> Option<Vec<usize>> {
    let precision = element.precision();
    let mut homes = Vec::new();
    for function in element.exact_basis().nodal_functions() {
        let values = element.exact_basis().measure(function);
        let home = values.iter().position(|value| !precision.is_zero(value))?;
        let is_one_there = precision.are_equal(&values[home], &Number::one());
        let is_zero_elsewhere = values[home + 1..].iter().all(|value| precision.is_zero(value));
        if !is_one_there || !is_zero_elsewhere || homes.contains(&home) {
            return None;
        }
        homes.push(home);
    }
    Some(homes)
}

/// No function, and no mode, is a combination of the others.
pub(super) fn independence(element: &Element) -> Option<BasisFault> {
    let basis = element.exact_basis();
    let (function, weights) = basis.span().first_dependence(basis.functions())?;
    Some(BasisFault::Dependent { function, weights })
}

/// `sum of N_i = 1`.
pub(super) fn partition_of_unity(element: &Element) -> Option<BasisFault> {
    error_of_the_sum(element).map(BasisFault::SumIsOff)
}

fn error_of_the_sum(element: &Element) -> Option<Function> {
    let defect = unity_defect(element, element.exact_basis().functions());
    (!element.precision().vanishes(element.cell(), &defect)).then_some(defect)
}

/// The sum of the unknowns' functions, less 1.
pub(super) fn unity_defect(element: &Element, functions: &[Function]) -> Function {
    let sum: Function = functions[..element.unknown_count()].iter().cloned().sum();
    &sum - &Function::one()
}

/// Every linear field is in the span.
///
/// Under an isoparametric map `x = sum of x_i N_i` is in it by construction, so only the constants can be missing.
pub(super) fn linear_completeness(element: &Element) -> Option<BasisFault> {
    if element.definition().geometry == Geometry::Isoparametric {
        return error_of_the_sum(element).map(BasisFault::MapIsOff);
    }
    let basis = element.exact_basis();
    let field = linear_fields(element).into_iter().find(|field| !basis.span().contains(field))?;
    let error = &basis.interpolant(&field) - &field;
    Some(BasisFault::FieldIsMissing { on_an_edge: first_trace(element, &error), field, error })
}

/// The constant, and the coordinates that the author would think of.
fn linear_fields(element: &Element) -> Vec<Function> {
    let cell = element.cell();
    let mut fields = vec![Function::one()];
    if cell.is_unit_simplex() {
        fields.extend(cell.vertex_functions().into_iter().map(Function::from));
    } else {
        fields.extend((0..cell.dimension()).map(|axis| element.notation().coordinate(axis).into()));
    }
    fields
}

/// The first edge of a plane or solid cell on which a function is not zero, and its trace there.
fn first_trace(element: &Element, function: &Function) -> Option<(Entity, Polynomial)> {
    let cell = element.cell();
    if cell.dimension() == 1 {
        return None;
    }
    let mut traces = cell.entities(1).map(|edge| (edge, function.trace(&Chart::of(cell, edge))));
    traces.find(|(_, trace)| !element.precision().vanishes_on_an_edge(trace))
}

/// Each symmetry of the cell permutes the unknowns, and the functions with them. It is enough to try the generators.
pub(super) fn symmetry(element: &Element) -> Option<BasisFault> {
    for symmetry in element.cell().symmetry_generators() {
        let asymmetry = unknown_without_image(element, symmetry)
            .or_else(|| function_that_is_off(element, symmetry))
            .or_else(|| mode_that_leaves(element, symmetry));
        if let Some(asymmetry) = asymmetry {
            return Some(BasisFault::NotSymmetric { symmetry, asymmetry });
        }
    }
    None
}

fn unknown_without_image(element: &Element, symmetry: &Symmetry) -> Option<Asymmetry> {
    let unknowns = element.unknowns();
    let index = unknowns.iter().position(|unknown| unknown.image_among(symmetry, unknowns).is_none())?;
    Some(Asymmetry::UnknownWithoutImage(index))
}

fn function_that_is_off(element: &Element, symmetry: &Symmetry) -> Option<Asymmetry> {
    let functions = element.exact_basis().functions();
    let precision = element.precision();
    (0..element.unknown_count()).into_par_iter().find_map_first(|unknown| {
        let (image, defect) = symmetry_defect(element, functions, symmetry, unknown)?;
        let is_off = !precision.vanishes(element.cell(), &defect);
        is_off.then_some(Asymmetry::FunctionIsOff { unknown, image, defect })
    })
}

/// Modes belong to no unknown, so only their span must be kept.
fn mode_that_leaves(element: &Element, symmetry: &Symmetry) -> Option<Asymmetry> {
    let modes = element.exact_basis().modes();
    let span = FunctionSpan::new(element.cell(), modes, element.precision());
    let stray = modes.iter().position(|mode| !span.contains(&mode.carried_by(symmetry)))?;
    Some(Asymmetry::ModeLeavesTheModes(element.unknown_count() + stray))
}

/// The image of an unknown under a symmetry, and how that one's function differs from the carried function.
pub(super) fn symmetry_defect(
    element: &Element,
    functions: &[Function],
    symmetry: &Symmetry,
    index: usize,
) -> Option<(usize, Function)> {
    let image = element.unknowns()[index].image_among(symmetry, element.unknowns())?;
    Some((image, &functions[index].carried_by(symmetry) - &functions[image]))
}

/// The mean of each function is above zero.
pub(super) fn positive_loads(element: &Element) -> Option<BasisFault> {
    let mut loads = element.exact_basis().loads().into_iter().enumerate();
    let (unknown, load) = loads.find(|(_, load)| load.sign().is_le())?;
    Some(BasisFault::LoadNotPositive { unknown, load })
}
