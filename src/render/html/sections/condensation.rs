//! The elements without the interior node: their series, and the members that are published or were asked for.

use super::jumps::alike;
use crate::algebra::Number;
use crate::analysis::models::{Model, Models, Origin};
use crate::analysis::study::Study;
use crate::base::error::Result;
use crate::element::Element;
use crate::element::condense::Condensation;
use crate::render::html::cases::company_in_words;
use crate::render::html::document::Document;
use crate::render::html::matrix::of_jumps;
use crate::render::page::{Page, Text, joined};
use crate::render::plot;
use crate::render::text::exact::{basis_table, polynomial_text};
use crate::render::text::{Describe, degree_text};

pub(super) fn write(page: &mut Document, study: &Study) -> Result<()> {
    let Some(models) = &study.models else { return Ok(()) };
    let about = "The interior node is removed without matrices: each other function gains α times its function. \
                 That moves the loads, and leaves every trace as it was.";
    let geometry = study.element.definition().geometry.noun();
    page.open_section("Condensation", format!("{about} Verdicts are for {geometry} geometry."));
    match &models.series {
        Ok(series) => write_series(page, series, models)?,
        Err(error) if models.members.is_empty() => page.add_line(format!("There is none: {}.", error.message())),
        Err(_) => {}
    }
    page.add_page(table_of_members(&models.members));
    page.fold("The functions and the jumps of these elements", |page| {
        page.add_page(models.conditions.as_ref().map(Describe::page).unwrap_or_default());
        for model in &models.members {
            page.add_line(format!("{}:", name(model)));
            page.add_page(basis_table(&model.condensation.element, false));
            for group in alike(&model.jumps) {
                page.add_page(model.jumps[group[0]].page());
            }
        }
        Ok(())
    })
}

fn write_series(page: &mut Document, series: &Condensation, models: &Models) -> Result<()> {
    let count = series.element.unknown_count();
    let row = |(unknowns, alpha, load): (String, Text, Text)| vec![unknowns.into(), alpha, load];
    let mut words = Page::default()
        .line(format!(
            "Removing node {} gives a series of elements with {count} unknowns, by their corner load g.",
            series.removed
        ))
        .table(&["unknowns", "α", "load"], shares(series).into_iter().map(row));
    if let Some(conditions) = &models.conditions {
        words = words.then(conditions.gist());
    }
    page.side_by_side(|page| {
        page.together(|page| {
            page.add_page(words);
            Ok(())
        })?;
        let Some(conditions) = &models.conditions else { return Ok(()) };
        let mark = |model: &Model| Some((name(model), model.corner_load.clone()?));
        let marks: Vec<(String, Number)> = models.members.iter().filter_map(mark).collect();
        page.add_figure("condensation", &plot::family::loads(&series.element, conditions, &marks))
    })
}

/// Each group of unknowns, with its alpha and its load.
fn shares(condensation: &Condensation) -> Vec<(String, Text, Text)> {
    let typeset = |value| polynomial_text(&condensation.element, value);
    let grouped = condensation.grouped().into_iter();
    grouped.map(|(unknowns, share)| (unknowns, typeset(&share.exact_alpha), typeset(&share.exact_load))).collect()
}

fn name(model: &Model) -> String {
    match &model.origin {
        Origin::Catalogue(element) => element.label(),
        Origin::KeepsTheDegree => "of the highest degree".to_owned(),
        Origin::Ordered(position, None) => format!("spectrum {}", position + 1),
        Origin::Ordered(position, Some(twin)) => format!("spectrum {}, {}", position + 1, twin.label()),
    }
}

/// A column for each member, since there are few.
fn table_of_members(members: &[Model]) -> Page {
    let Some(first) = members.first() else { return Page::default() };
    let row = |title: &str, entry: &dyn Fn(&Model) -> Text| {
        [title.into()].into_iter().chain(members.iter().map(entry)).collect()
    };
    let mut rows: Vec<Vec<Text>> = vec![
        row("α", &|model| {
            listed(shares(&model.condensation).into_iter().map(|(unknowns, alpha, _)| (unknowns, alpha)))
        }),
        row("loads", &|model| {
            listed(shares(&model.condensation).into_iter().map(|(unknowns, _, load)| (unknowns, load)))
        }),
        row("degree", &|model| degree_text(model.verdict.degree).into()),
    ];
    // Condensing changes no trace, so partners that are alike for one member are alike for all.
    for group in alike(&first.jumps) {
        let partners: Vec<Option<&Element>> = group.iter().map(|&company| first.jumps[company].neighbour()).collect();
        rows.push(row(&format!("jumps {}", company_in_words(&partners)), &|model| {
            of_jumps(&model.jumps[group[0]]).text()
        }));
    }
    rows.push(row("verdict", &|model| {
        joined([model.verdict.outcome(), format!(": {}", model.verdict.summary()).into()])
    }));

    let names: Vec<String> = members.iter().map(name).collect();
    let header: Vec<&str> = ["element"].into_iter().chain(names.iter().map(String::as_str)).collect();
    Page::default().table(&header, rows)
}

/// Such as `corner: 1/12; side: 1/4`.
fn listed(values: impl Iterator<Item = (String, Text)>) -> Text {
    let mut parts = Vec::new();
    for (unknowns, value) in values {
        let separator = if parts.is_empty() { "" } else { "; " };
        parts.extend([format!("{separator}{unknowns}: ").into(), value]);
    }
    joined(parts)
}
