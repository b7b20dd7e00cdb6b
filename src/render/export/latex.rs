//! The basis, the spectrum and the jumps in LaTeX.

use crate::algebra::number::sign_text;
use crate::algebra::{Number, Polynomial};
use crate::analysis::jump::{Jumps, jumps};
use crate::base::error::Result;
use crate::base::words::{join, printable, shortened};
use crate::cell::Chart;
use crate::element::Element;

const VARIABLES: [&str; 11] = ["\\xi", "\\eta", "\\zeta", "L_1", "L_2", "L_3", "L_4", "L_5", "L_6", "L_7", "L_8"];

/// Text that stays text. A letter that pdfLaTeX lacks is shown by its code point there, and as itself in other engines.
fn text(raw: &str) -> String {
    let escape = |c: char| match c {
        '#' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '$' | '\\' | '^' | '~' | '<' | '>' | '|' | '"' | '`' => format!("\\texttt{{\\char{}}}", u32::from(c)),
        '[' | ']' | '*' => format!("{{{c}}}"),
        _ if c.is_ascii() || (('À'..='ÿ').contains(&c) && !"ÐÞðþ×÷".contains(c)) => c.to_string(),
        _ => format!("\\patchlabletter{{{c}}}{{{:04X}}}", u32::from(c)),
    };
    printable(&shortened(raw, 400)).chars().map(escape).collect()
}

/// A parameter that is named for a Greek letter is set as that letter.
fn parameter(name: &str) -> String {
    const GREEK: [&str; 10] = ["alpha", "beta", "gamma", "delta", "epsilon", "theta", "kappa", "mu", "nu", "omega"];
    match name {
        _ if GREEK.contains(&name) => format!("\\{name}"),
        _ if name.len() == 1 => name.to_owned(),
        _ => format!("\\text{{\\itshape {}}}", text(name)),
    }
}

fn number(value: &Number) -> String {
    let mut sum = String::new();
    for (radicand, coefficient) in value.terms() {
        let (top, bottom) = (coefficient.numerator_ref().abs(), coefficient.denominator_ref());
        let root = if radicand.is_one() { String::new() } else { format!("\\sqrt{{{radicand}}}") };
        let top = if top.is_one() && !root.is_empty() { root } else { format!("{top}{root}") };
        sum += sign_text(sum.is_empty(), coefficient.is_negative());
        sum += &if bottom.is_one() { top } else { format!("\\tfrac{{{top}}}{{{bottom}}}") };
    }
    if sum.is_empty() { "0".to_owned() } else { sum }
}

fn polynomial(polynomial: &Polynomial, names: &[String]) -> String {
    let mut sum = String::new();
    for (index, (monomial, coefficient)) in polynomial.ordered_terms().into_iter().enumerate() {
        let is_sum = coefficient.terms().count() > 1;
        let power = |(variable, exponent): (usize, u8)| {
            if exponent == 1 { names[variable].clone() } else { format!("{}^{{{exponent}}}", names[variable]) }
        };
        let size = match coefficient.abs() {
            _ if is_sum => Some(format!("\\bigl({}\\bigr)", number(coefficient))),
            size => (!size.is_one() || monomial.degree() == 0).then(|| number(&size)),
        };
        sum += if index > 0 && index % 4 == 0 { "\n " } else { "" };
        sum += sign_text(index == 0, !is_sum && coefficient.sign().is_lt());
        sum += &join(size.into_iter().chain(monomial.factors().map(power)), " ");
    }
    if sum.is_empty() { "0".to_owned() } else { sum }
}

/// Inline mathematics, which breaks across lines however long it is.
fn line(content: &str) -> String {
    format!("\\par\\noindent\\hangindent=3em {content}\n")
}

fn jump_lines(found: &Jumps) -> String {
    let outcome = |pass: bool| if pass { "passes" } else { "fails" };
    let heading = format!("\n\\paragraph{{Jumps of {}.}}\n", text(&found.title()));
    if found.conforming {
        return heading + "No function jumps.\n";
    }
    let patterson = found.patterson.map_or(String::new(), |pass| format!(", and Patterson's {}", outcome(pass)));
    let names: Vec<String> =
        Chart::names(found.elements[0].cell().dimension() - 1).iter().map(ToString::to_string).collect();
    let jump = |(jump, _): (&crate::analysis::jump::Jump, String)| {
        let zeros = join(
            jump.shape.exact_zeros.iter().map(|zero| zero.exact.as_ref().map_or(format!("{:.6}", zero.value), number)),
            ", ",
        );
        let zeros = if zeros.is_empty() { zeros } else { format!(" and zeros at $t = {zeros}$") };
        let difference = polynomial(&(&jump.traces[0] - &jump.traces[1]), &names);
        line(&format!(
            "For {}: ${difference}$,\n  with integral ${}${zeros}.",
            text(&jump.place),
            number(&jump.shape.integral)
        ))
    };
    format!(
        "{heading}The Irons--Razzaque test {}{patterson}.\n{}",
        outcome(found.irons_razzaque),
        found.distinct().into_iter().map(jump).collect::<String>()
    )
}

pub(super) fn document(element: &Element, partners: &[Element]) -> Result<String> {
    let (definition, cell) = (element.definition(), element.cell());
    let names: Vec<String> = VARIABLES
        .map(String::from)
        .into_iter()
        .chain(definition.parameters.iter().map(|p| parameter(&p.name)))
        .collect();
    let symbol = |index: usize| format!("N_{{\\text{{{}}}}}", text(&element.function_name(index)));
    let function = |index: usize| {
        line(&format!("${} = {}$", symbol(index), polynomial(&element.shown_function(index, true), &names)))
    };
    let basis: String = (0..element.functions().len()).map(function).collect();
    let functions = element.symbolic_functions();
    let row = |index: usize| {
        let place = element
            .shown_point(index)
            .map_or(text(&element.place(index)), |point| format!("$({})$", join(point.iter().map(number), ", ")));
        format!("${}$ & {place} & ${}$ \\\\[2pt]\n", symbol(index), polynomial(&cell.mean(&functions[index]), &names))
    };
    // A table does not break across pages, so a long one is set as several.
    let table = |rows: &[String]| {
        format!(
            "\\begin{{center}}\n\\begin{{tabular}}{{lll}}\nfunction & unknown & load \\\\\n\\hline\n{}\\end{{tabular}}\n\\end{{center}}\n",
            rows.concat()
        )
    };
    let spectrum: String = (0..element.unknown_count()).map(row).collect::<Vec<_>>().chunks(30).map(table).collect();
    let values = definition
        .parameters
        .iter()
        .map(|p| format!("Where a value is needed, ${} = {}$.", parameter(&p.name), number(&p.value)));
    let about =
        [&definition.title, &definition.source].into_iter().flatten().map(|words| text(words) + ".").chain(values);
    let jumps = [element]
        .into_iter()
        .chain(partners)
        .map(|partner| Ok(jump_lines(&jumps(element, partner)?)))
        .collect::<Result<String>>()?;
    Ok(format!(
        "\\documentclass{{article}}\n\\usepackage{{amsmath}}\n\\begin{{document}}\n% Paste from here. It needs amsmath.\n\\begingroup\\raggedright\\lineskip=4pt\\lineskiplimit=4pt\n\
         \\providecommand{{\\patchlabletter}}[2]{{\\ifdefined\\Umathcode#1\\else[U+#2]\\fi}}\n\n\
         \\paragraph{{The basis of {}.}}\n\\leavevmode {}\n{basis}\n\\paragraph{{Load spectrum.}}\nThe load of an unknown is the mean of its function.\n{spectrum}{jumps}\
         \\par\\endgroup\n% Paste to here.\n\\end{{document}}\n",
        text(element.name()),
        join(about, "\n")
    ))
}
