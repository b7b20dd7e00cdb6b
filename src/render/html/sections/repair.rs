//! The nearest basis that passes.

use crate::analysis::study::Study;
use crate::base::error::Result;
use crate::render::html::document::Document;
use crate::render::page::{Page, formula, joined};
use crate::render::text::exact::basis_table;

pub(super) fn write(page: &mut Document, study: &Study) -> Result<()> {
    let Some(advice) = &study.repair else { return Ok(()) };
    let repair = &advice.repair;
    let (Some(element), Some(verdict)) = (&repair.element, &repair.verdict) else { return Ok(()) };
    page.open_section("Repair", joined(["This is what ".into(), formula(advice.command()), " gives.".into()]));
    page.add_page(repair.page_without_the_checks());
    let twin = study.repaired_twin.as_ref().map(|twin| format!(" It is the built-in element {}.", twin.name()));
    let outcome = format!(": it is {}.{}", verdict.summary(), twin.unwrap_or_default());
    page.add_page(Page::default().mixed(vec![verdict.outcome(), outcome.into()]));
    page.fold("Its functions", |page| {
        page.add_page(basis_table(element, false));
        Ok(())
    })
}
