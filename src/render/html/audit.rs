//! The page of a stiffness routine's audit.

use super::document::Document;
use super::markup::markup;
use crate::analysis::audit::stiffness::StiffnessAudit;
use crate::base::error::Result;
use crate::render::page::{Page, formula, phrase};
use crate::render::plot;
use crate::render::text::audit::patch_name;
use crate::render::text::exact::outline;

impl StiffnessAudit {
    /// The audit as a page, which holds its plots and needs no other file. It needs the feature `plots`.
    pub fn html(&self) -> Result<String> {
        Ok(audit_files(self)?.pop().map(|(_, page)| page).unwrap_or_default())
    }
}

/// The name and the content of each file, with the page last.
pub(crate) fn audit_files(audit: &StiffnessAudit) -> Result<Vec<(String, String)>> {
    let mut page = Document::default();
    write_lead(&mut page, audit)?;
    let top = std::mem::take(&mut page.body);
    write_spurious_modes(&mut page, audit)?;
    write_patches(&mut page, audit)?;
    write_benchmarks(&mut page, audit)?;
    Ok(page.into_files(&format!("{}: patchlab audit", audit.title()), &top))
}

fn write_lead(page: &mut Document, audit: &StiffnessAudit) -> Result<()> {
    let introduction = Page::default()
        .lines(audit.command.as_ref().map(|command| phrase!["The command: ", formula(command)]))
        .line(format!("Its nodes are those of {}: {}", audit.like.name(), outline(&audit.like)));
    let header = format!("<header>\n<h1>Audit of a stiffness routine</h1>\n{}</header>\n", markup(introduction));
    let verdict = markup(audit.headline().then(audit.hint()));
    page.add_top(&header, &verdict, audit.pass, &plot::element::picture(&audit.like))?;
    page.add_page(audit.table_of_checks().then(audit.grounds()));
    Ok(())
}

fn write_spurious_modes(page: &mut Document, audit: &StiffnessAudit) -> Result<()> {
    if audit.spurious_modes().is_none() {
        return Ok(());
    }
    let about = "Motions of one cell that are not rigid, and that nothing resists. Only the values at the nodes are the routine's.";
    page.open_section("Spurious modes", about);
    page.add_figure("spurious-modes", &plot::field::modes_of_a_routine(audit))
}

fn write_patches(page: &mut Document, audit: &StiffnessAudit) -> Result<()> {
    let Some(patches) = audit.patches() else { return Ok(()) };
    let about = "The routine's matrices in our assembler. The element that it is like turns tractions into loads, \
                 and draws the field between the nodes.";
    page.open_section("Patch tests", about);
    for (number, (mesh, verdict)) in (1..).zip(&patches.verdicts) {
        if verdict.most_telling().undecided {
            page.add_line(format!("On {} there is no solution to draw.", patch_name(mesh)));
            continue;
        }
        let title = format!("{}, on {}", audit.title(), patch_name(mesh));
        page.add_figure(&format!("patch-{number}"), &plot::field::patch_titled(verdict, &title))?;
    }
    Ok(())
}

fn write_benchmarks(page: &mut Document, audit: &StiffnessAudit) -> Result<()> {
    if audit.benchmarks.is_empty() {
        return Ok(());
    }
    let about = "The routine beside the element that it is like, under the full rule. The verdict does not rest on these. \
                 A plane routine gets the E and ν that make its own law that of the benchmark.";
    page.open_section("Benchmarks", about);
    for results in &audit.benchmarks {
        page.side_by_side(|page| {
            page.together(|page| {
                page.add_result(Ok(results));
                Ok(())
            })?;
            if results.results.is_empty() {
                return Ok(());
            }
            page.add_figure(results.benchmark.name(), &plot::series::benchmark(results))
        })?;
    }
    Ok(())
}
