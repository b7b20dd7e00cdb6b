//! The sections that rest on exact arithmetic: the definition, the basis, the checks and the jumps.

use crate::analysis::vector::shown::ShownBasis;
use crate::analysis::vector::{VectorCheck, VectorVerdict};
use crate::analysis::vector_study::VectorStudy;
use crate::base::error::Result;
use crate::base::phrases::{counted, join, listed};
use crate::element::vector::{Mapping, Quantity, VectorElement, VectorUnknown};
use crate::render::html::document::Document;
use crate::render::math::{Math, Sign};
use crate::render::page::{Page, Text, phrase, typeset};
use crate::render::plot;
use crate::render::text::Describe;
use crate::render::text::vector::fields::{field_text, points_text};

const MOST_FUNCTIONS_SHOWN: usize = 12;
/// A longer function is left to the fold.
const LONGEST_FUNCTION_SHOWN: usize = 250;

pub(super) fn write_definition(page: &mut Document, element: &VectorElement) {
    let about = "A space of fields, unknowns that determine a field in it, and the mapping that carries a field V on the \
                 reference cell to the field v on a cell with the Jacobian J.";
    page.open_section("Definition", about);
    let definition = element.definition();
    let cell = element.cell();
    let mut rows: Vec<Vec<Text>> = vec![
        vec!["cell".into(), phrase![format!("the {cell} "), points_text(&element.notation().vertices())]],
        vec!["mapping".into(), phrase![format!("{}: ", element.mapping()), mapping_text(element.mapping())]],
        vec!["space".into(), space_in_words(element).into()],
    ];
    for dimension in 0..=cell.dimension() {
        let Some(unknowns) = unknowns_in_words(element, dimension) else { continue };
        let place = match dimension {
            _ if dimension == cell.dimension() => "inside".to_owned(),
            _ if definition.is_discontinuous => format!("on the {}", ["vertices", "edges", "faces"][dimension]),
            _ => format!("on each {}", cell.noun(dimension)),
        };
        rows.push(vec![place.into(), unknowns.into()]);
    }
    let per_cell = "The mapping does not keep every unknown and constraint, so the basis is built on each cell.";
    page.add_page(Page::default().table(&[], rows).lines(element.is_built_per_cell().then_some(per_cell)));
}

fn mapping_text(mapping: Mapping) -> Text {
    let name = Math::name;
    let (plain, image) = match mapping {
        Mapping::Identity => ("v = V", name("V")),
        Mapping::Contravariant => {
            let determinant = Math::row([name("det"), Sign::Gap.into(), name("J")]);
            ("v = J V / det J", Math::row([name("J"), name("V")]).over(determinant))
        }
        Mapping::Covariant => {
            ("v = J^-T V", Math::row([name("J").raised_to(Math::row([Sign::Negative.into(), name("T")])), name("V")]))
        }
    };
    typeset(plain, move || Math::row([name("v"), Sign::Equals.into(), image.clone()]))
}

fn space_in_words(element: &VectorElement) -> String {
    let highest = element.authors_basis().iter().map(|field| field.total_degree()).max().unwrap_or(0);
    let mut words = format!("{}, of total degree up to {highest}", counted(element.unknown_count(), "field"));
    if let Some(split) = element.definition().split {
        words += &format!(" on each of {} pieces", split.pieces(element.cell()).len());
    }
    if !element.constraints().is_empty() {
        words += &format!(", under {}", counted(element.constraints().len(), "constraint"));
    }
    words
}

/// Those on one entity of this dimension; or on all, if they need not be alike. `None` if there are none.
fn unknowns_in_words(element: &VectorElement, dimension: usize) -> Option<String> {
    let is_counted = |unknown: &&VectorUnknown| {
        unknown.entity.dimension == dimension && (unknown.entity.index == 0 || element.definition().is_discontinuous)
    };
    let mut kinds: Vec<(&str, usize)> = Vec::new();
    for noun in element.unknowns().iter().filter(is_counted).map(noun_of) {
        match kinds.iter_mut().find(|(known, _)| *known == noun) {
            Some((_, count)) => *count += 1,
            None => kinds.push((noun, 1)),
        }
    }
    let kinds: Vec<String> = kinds.into_iter().map(|(noun, count)| counted(count, noun)).collect();
    (!kinds.is_empty()).then(|| listed(&kinds))
}

fn noun_of(unknown: &VectorUnknown) -> &'static str {
    match (unknown.quantity(), unknown.node.is_some()) {
        (Quantity::Value, true) => "nodal component",
        (Quantity::Normal, true) => "nodal normal part",
        (Quantity::Tangent, true) => "nodal tangential part",
        (Quantity::Divergence, true) => "nodal divergence",
        (Quantity::Value, false) => "moment",
        (Quantity::Normal, false) => "normal moment",
        (Quantity::Tangent, false) => "tangential moment",
        (Quantity::Divergence, false) => "divergence moment",
    }
}

pub(super) fn write_basis(page: &mut Document, element: &VectorElement) -> Result<()> {
    let shown = ShownBasis::on_the_reference_cell(element);
    let chosen = plot::vector::representatives(element, MOST_FUNCTIONS_SHOWN);
    let which = if chosen.len() == element.unknown_count() { "" } else { " These are on one entity of each kind." };
    page.open_section("Basis", format!("The field that is dual to each unknown, on the reference cell.{which}"));

    let mut rows = Vec::new();
    for &index in &chosen {
        let unknown = &element.unknowns()[index];
        let function = field_text(&shown.fields[index], element.notation());
        let is_short = function.text.len() <= LONGEST_FUNCTION_SHOWN;
        let function = if is_short { function } else { "a long one, given below".into() };
        rows.push(vec![unknown.name.as_str().into(), element.definition().describe(unknown).into(), function]);
    }
    page.add_page(Page::default().table(&["unknown", "is", "function"], rows));
    let with_diagram = false;
    page.add_figure("basis", &plot::vector::fields(element, with_diagram))?;
    page.fold("Every function", |page| {
        page.add_page(shown.table());
        page.add_figure("unknowns", &plot::vector::diagram(element))
    })
}

pub(super) fn write_checks(page: &mut Document, verdict: &VectorVerdict) -> Result<()> {
    page.open_section("Checks", "All are decided in exact arithmetic. Each says on which cells it holds.");
    let counts_against_it = |check: &&VectorCheck| check.required && check.pass == Some(false);
    let row = |check: &VectorCheck| vec![check.id.name().into(), check.outcome(), verdict.words_of(check)];
    let mut gist = Page::default().table(&[], verdict.shown_checks().filter(counts_against_it).map(row));
    let others = || verdict.shown_checks().filter(|check| !counts_against_it(check));
    let with = |pass: bool| join(others().filter(|check| check.pass == Some(pass)).map(|check| check.id), ", ");
    let lists = [
        ("These pass", with(true)),
        ("These fail, but the verdict does not rest on them", with(false)),
        (
            "These are undecided",
            join(others().filter(|check| check.finding.is_undecided()).map(|check| check.id), ", "),
        ),
    ];
    for (opening, ids) in lists.into_iter().filter(|(_, ids)| !ids.is_empty()) {
        gist = gist.line(format!("{opening}: {ids}."));
    }
    page.add_page(gist);
    page.fold("Every check, with its witness or its meaning", |page| {
        page.add_page(verdict.page());
        Ok(())
    })
}

pub(super) fn write_jumps(page: &mut Document, study: &VectorStudy) -> Result<()> {
    let own = study.verdict.jumps.iter().filter(|_| !study.element.definition().is_discontinuous);
    let all: Vec<_> = own.chain(&study.jumps_beside).collect();
    if all.is_empty() {
        return Ok(());
    }
    let about = "A jump is a field's trace from one cell less its trace from the next. H(div) needs the normal part not to \
                 jump, H(curl) the tangential part, and H1 both.";
    page.open_section("Jumps", about);
    for (number, jumps) in (1..).zip(all) {
        page.add_page(jumps.gist_page());
        if jumps.whole.continuous.is_some() {
            continue;
        }
        // A jump of a part that may jump is no news, so its plot is folded away too.
        let draw = |page: &mut Document| page.add_figure(&format!("jump-{number}"), &plot::vector_jump::jumps(jumps));
        if !jumps.conforming {
            draw(page)?;
        }
        page.fold("The traces and their jumps", |page| {
            page.add_page(jumps.witnesses_page());
            if jumps.conforming { draw(page) } else { Ok(()) }
        })?;
    }
    Ok(())
}
