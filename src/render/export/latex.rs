//! The basis, the spectrum and the jumps in LaTeX.

use super::letters::{COMMANDS, parameter, text};
use super::mathematics::{number, point, polynomial};
use crate::algebra::Number;
use crate::algebra::form::Form;
use crate::analysis::jump::{Jump, Jumps, jumps};
use crate::base::error::Result;
use crate::base::phrases::join;
use crate::cell::Chart;
use crate::element::Element;
use crate::render::math::greek::told_apart;
use rayon::prelude::*;

pub(super) fn document(element: &Element, partners: &[Element]) -> Result<String> {
    let name = text(element.name());
    let introduction = introduction(element);
    let basis = basis_lines(element);
    let spectrum = spectrum_tables(element);
    let function = if element.is_written_in_another_basis() { "nodal function" } else { "function" };
    let mut jump_paragraphs = String::new();
    for partner in [element].into_iter().chain(partners) {
        jump_paragraphs += &jump_paragraph(&jumps(element, partner)?);
    }
    Ok(with_preamble(&format!(
        r"\paragraph{{The basis of {name}.}}
\leavevmode {introduction}
{basis}
\paragraph{{Load spectrum.}}
The load of an unknown is the mean of its {function}.
{spectrum}{jump_paragraphs}"
    )))
}

/// A whole document, in which the body is marked as the part to paste.
pub(super) fn with_preamble(body: &str) -> String {
    format!(
        r"\documentclass{{article}}
\usepackage{{amsmath}}
\begin{{document}}
% Paste from here. It needs amsmath.
\begingroup\raggedright\lineskip=4pt\lineskiplimit=4pt
{COMMANDS}

{body}\par\endgroup
% Paste to here.
\end{{document}}
"
    )
}

/// Inline mathematics, which breaks across lines however long it is.
pub(super) fn line(content: &str) -> String {
    format!("\\par\\noindent\\hangindent=3em {content}\n")
}

fn jump_line(jump: &Jump, names: &[&str]) -> String {
    let place = text(&jump.place());
    let halves = jump.shape.function.parts().iter().map(|part| polynomial(&Form::factored(part), names));
    let difference = join(halves, "$ up to $t = 1/2$ and then $");
    let integral = number(&jump.shape.integral);
    let zeros = jump.shape.zeros().iter();
    let zeros = join(zeros.map(|zero| zero.exact.as_ref().map_or(format!("{:.6}", zero.value), number)), ", ");
    let zeros = if zeros.is_empty() { zeros } else { format!(" and zeros at $t = {zeros}$") };
    line(&format!("For {place}: ${difference}$,\n  with integral ${integral}${zeros}."))
}

fn jump_paragraph(found: &Jumps) -> String {
    let mut heading = format!("\n\\paragraph{{Jumps of {}.}}\n", text(&found.title()));
    // The basis above is that of a whole family, and the jumps are those of one member.
    for element in [&found.elements[0]].into_iter().chain(found.neighbour()) {
        let values = parameter_values(element);
        if !values.is_empty() {
            heading += &format!("Here {} has {}.\n", text(element.name()), values.join(", "));
        }
    }
    if found.conforming {
        return heading + "No function jumps.\n";
    }
    let outcome = |pass: bool| if pass { "passes" } else { "fails" };
    let patterson = found.patterson.map_or(String::new(), |pass| format!(", and Patterson's {}", outcome(pass)));
    let names = Chart::names(found.elements[0].cell().dimension() - 1);
    let lines: String = found.distinct().into_iter().map(|(jump, _)| jump_line(jump, names)).collect();
    format!("{heading}The Irons--Razzaque test {}{patterson}.\n{lines}", outcome(found.irons_razzaque))
}

pub(super) fn function_symbol(letter: char, element: &Element, index: usize) -> String {
    format!("{letter}_{{\\text{{{}}}}}", text(&element.text().name_of(index)))
}

/// Such as `$a = 1$`, for each.
fn parameter_values(element: &Element) -> Vec<String> {
    let names = element.text().variable_names();
    let parameters = element.definition().parameters.iter();
    parameters.map(|own| format!("${} = {}$", parameter(&told_apart(&own.name, &names)), number(&own.value))).collect()
}

/// The title, the source and the parameters' values.
pub(super) fn introduction(element: &Element) -> String {
    let definition = element.definition();
    let mut sentences: Vec<String> =
        [&definition.title, &definition.source].into_iter().flatten().map(|words| text(words) + ".").collect();
    for value in parameter_values(element) {
        sentences.push(format!("Where a value is needed, {value}."));
    }
    if element.notation().authors_cell.is_some() {
        let vertices = join(element.notation().vertices().iter().map(|vertex| point(vertex)), ", ");
        sentences.push(format!("The reference cell has the vertices {vertices}."));
    }
    if element.is_discontinuous() {
        sentences.push("The element is discontinuous: no unknown is shared.".to_owned());
    }
    if element.is_written_in_another_basis() {
        let sentence =
            "The functions are not nodal. Loads, jumps and tests are those of the nodal basis $M$ of their span.";
        sentences.push(sentence.to_owned());
    }
    if let Some(digits) = element.precision().digits {
        sentences.push(format!("Decimals are rounded, and the tests are decided to {digits} digits."));
    }
    sentences.join("\n")
}

fn basis_lines(element: &Element) -> String {
    let element = &element.as_written();
    let names = element.text().variable_names();
    let equation = |index: usize| {
        let function = polynomial(&element.text().form(index, true), &names);
        line(&format!("${} = {function}$", function_symbol('N', element, index)))
    };
    (0..element.exact_basis().function_count()).into_par_iter().map(equation).collect()
}

fn spectrum_tables(element: &Element) -> String {
    /// A table does not break across pages, so a long one is set as several.
    const ROWS_TO_A_PAGE: usize = 30;
    let names = element.text().variable_names();
    let letter = if element.is_written_in_another_basis() { 'M' } else { 'N' };
    let mut rows = Vec::new();
    for (index, load) in element.symbolic_loads().iter().enumerate() {
        let place = match element.text().listed_point(index) {
            Some(coordinates) => point(&coordinates.into_iter().map(short_enough_for_a_table).collect::<Vec<_>>()),
            None => text(&element.text().place(index)),
        };
        let load = polynomial(&Form::factored(load), &names);
        rows.push(format!("${}$ & {place} & ${load}$ \\\\[2pt]\n", function_symbol(letter, element, index)));
    }
    rows.chunks(ROWS_TO_A_PAGE).map(|rows| table(&rows.concat())).collect()
}

/// Three or four rounded coordinates with all their digits would run off the page.
fn short_enough_for_a_table(coordinate: Number) -> Number {
    const MOST_DIGITS: u8 = 6;
    match coordinate.trusted_digits() {
        Some(digits) => coordinate.trusted_to(digits.min(MOST_DIGITS)),
        None => coordinate,
    }
}

fn table(rows: &str) -> String {
    format!(
        r"\begin{{center}}
\begin{{tabular}}{{lll}}
function & unknown & load \\
\hline
{rows}\end{{tabular}}
\end{{center}}
"
    )
}
