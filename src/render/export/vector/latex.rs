//! The unknowns of a vector element and its basis on the reference cell, in LaTeX.

use crate::algebra::form::Form;
use crate::algebra::{Number, Polynomial};
use crate::base::phrases::join;
use crate::cell::Chart;
use crate::element::Function;
use crate::element::unknown::from_the_interior_chart;
use crate::element::vector::{Mapping, Part, VectorElement, VectorField, VectorUnknown};
use crate::render::export::latex::{line, with_preamble};
use crate::render::export::letters::text;
use crate::render::export::mathematics::{point, polynomial};
use rayon::prelude::*;

const AXES: [&str; 3] = ["x", "y", "z"];
const ORIENTATION: &str = "\
Here normals point outward, and $s$ and $t$ run from 0 to 1, starting at the first vertex that is named.
In a mesh, all cells at an edge or a face take its vertices in one order, and the basis is dual to the unknowns in that order.";
const PER_CELL: &str = "\
The mapping carries only the space. The basis is built on each cell, as the one that is dual to the unknowns there,
so these functions hold on no other cell.";

pub(super) fn document(element: &VectorElement) -> String {
    let name = text(element.name());
    let introduction = introduction(element);
    let unknowns: String = element.unknowns().iter().map(|unknown| unknown_line(element, unknown)).collect();
    let vertices = points(&element.notation().vertices());
    let mapping = match element.mapping() {
        Mapping::Identity => r"v = V",
        Mapping::Contravariant => r"v = J V / \det J",
        Mapping::Covariant => r"v = J^{-T} V",
    };
    let caution = if element.is_built_per_cell() { format!("{PER_CELL}\n") } else { String::new() };
    let basis = basis_paragraphs(element);
    with_preamble(&format!(
        r"\paragraph{{The unknowns of {name}.}}
\leavevmode {introduction}
{unknowns}
\paragraph{{The basis on the reference cell.}}
That cell has the vertices {vertices}.
A field $V$ there becomes ${mapping}$ on a cell with the Jacobian $J$.
{caution}{basis}"
    ))
}

fn introduction(element: &VectorElement) -> String {
    let definition = element.definition();
    let mut sentences: Vec<String> =
        [&definition.title, &definition.source].into_iter().flatten().map(|words| text(words) + ".").collect();
    sentences.push(match definition.is_discontinuous {
        true => "The element is discontinuous: no unknown is shared.".to_owned(),
        false => ORIENTATION.to_owned(),
    });
    sentences.join("\n")
}

fn points(vertices: &[Vec<Number>]) -> String {
    join(vertices.iter().map(|vertex| point(vertex)), ", ")
}

fn symbol(letter: &str, unknown: &VectorUnknown) -> String {
    format!("{letter}_{{\\text{{{}}}}}", text(&unknown.name))
}

fn unknown_line(element: &VectorElement, unknown: &VectorUnknown) -> String {
    let meaning = if unknown.node.is_some() { at_a_node(element, unknown) } else { moment(element, unknown) };
    line(&format!("${}(v)$: {meaning}", symbol("\\ell", unknown)))
}

fn at_a_node(element: &VectorElement, unknown: &VectorUnknown) -> String {
    let taken = match unknown.terms[0].0 {
        Part::Component(axis) | Part::ReferenceComponent(axis) => format!("$v_{}$", AXES[axis]),
        Part::Normal => r"$v \cdot n$, times the facet's measure,".to_owned(),
        Part::Tangent(axis) => {
            format!(r"$v \cdot \partial x / \partial {}$", Chart::names(unknown.entity.dimension)[axis])
        }
        Part::Divergence | Part::Outflow => r"$\operatorname{div} v$".to_owned(),
    };
    format!("{taken} at {}", point(&element.notation().point(&unknown.anchor(element.cell()))))
}

fn moment(element: &VectorElement, unknown: &VectorUnknown) -> String {
    let cell = element.cell();
    let taken = match unknown.terms[0].0 {
        Part::Component(_) | Part::ReferenceComponent(_) => r"the mean of $v \cdot w$",
        Part::Normal => r"the integral of $(v \cdot n)\,w$",
        Part::Tangent(_) if unknown.entity.dimension == 1 => r"the mean of $(v \cdot \partial x / \partial t)\,w$",
        Part::Tangent(_) => r"the mean of $v \cdot (w_1\,\partial x / \partial s + w_2\,\partial x / \partial t)$",
        Part::Divergence => r"the mean of $w \operatorname{div} v$",
        Part::Outflow => r"the integral of $w \operatorname{div} v$",
    };
    let component = |weight: &Polynomial| {
        if unknown.entity != cell.interior() {
            return polynomial(&Form::factored(weight), Chart::names(unknown.entity.dimension));
        }
        on_the_authors_cell(element, &from_the_interior_chart(cell, weight))
    };
    let weight = tuple(element.definition().authors_weight(unknown).iter().map(component).collect());
    format!("{taken} on {}, with $w = {weight}$", text(&cell.describe(unknown.entity)))
}

fn on_the_authors_cell(element: &VectorElement, ours: &Polynomial) -> String {
    let notation = element.notation();
    polynomial(&Form::factored(&notation.polynomial(ours)), &notation.variable_names())
}

/// It may break after each comma. A lone component has no brackets.
fn tuple(components: Vec<String>) -> String {
    match components.as_slice() {
        [only] => only.clone(),
        _ => format!("\\bigl({}\\bigr)", components.join(",\\allowbreak\\;\n  ")),
    }
}

fn basis_paragraphs(element: &VectorElement) -> String {
    let basis = element.authors_basis();
    let Some(split) = element.definition().split else { return basis_lines(element, &basis, 0) };
    let mut paragraphs = String::new();
    for (index, piece) in split.pieces(element.cell()).iter().enumerate() {
        let vertices: Vec<_> = piece.vertices.iter().map(|vertex| element.notation().point(vertex)).collect();
        paragraphs += &format!("\n\\paragraph{{Piece {}.}}\nIt has the vertices {}.\n", index + 1, points(&vertices));
        paragraphs += &basis_lines(element, &basis, index);
    }
    paragraphs
}

fn basis_lines(element: &VectorElement, basis: &[VectorField], piece: usize) -> String {
    let component = |function: &Function| on_the_authors_cell(element, function.on_piece(piece));
    let equation = |(unknown, field): (&VectorUnknown, &VectorField)| {
        line(&format!("${} = {}$", symbol("N", unknown), tuple(field.components.iter().map(component).collect())))
    };
    element.unknowns().par_iter().zip(basis).map(equation).collect()
}
