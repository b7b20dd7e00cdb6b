//! The checks that count against the element, with their witnesses; and for a family, where each holds.

use crate::analysis::check::Check;
use crate::analysis::study::Study;
use crate::base::error::Result;
use crate::base::phrases::join;
use crate::render::html::document::Document;
use crate::render::page::Page;
use crate::render::plot;
use crate::render::text::Describe;

pub(super) fn write(page: &mut Document, study: &Study) -> Result<()> {
    let about = match study.verdict.digits {
        None if study.element.is_discontinuous() && !study.element.is_built_per_cell() => {
            "All are decided in exact arithmetic."
        }
        None if study.element.is_built_per_cell() => {
            "All but the patch tests are decided in exact arithmetic, on some cells. None is proved for all cells."
        }
        None => "All but the two patch tests are decided in exact arithmetic.",
        Some(_) => "Each is decided as far as the element's rounded decimals go.",
    };
    page.open_section("Checks", about);
    let verdict = &study.verdict;
    let counts_against_it = |check: &&Check| check.required && (check.pass == Some(false) || check.is_undecided());
    let row = |check: &Check| vec![check.id.name().into(), check.outcome(), check.words()];
    let mut gist = Page::default().table(&[], verdict.shown_checks().filter(counts_against_it).map(row));
    let others = || verdict.shown_checks().filter(|check| !counts_against_it(check));
    let lists = [
        ("These pass", join(others().filter(|check| check.pass == Some(true)).map(|check| check.id), ", ")),
        (
            "These fail, but the verdict does not rest on them",
            join(others().filter(|check| check.pass == Some(false)).map(|check| check.id), ", "),
        ),
        ("These are undecided", join(others().filter(|check| check.is_undecided()).map(|check| check.id), ", ")),
    ];
    for (opening, ids) in lists.into_iter().filter(|(_, ids)| !ids.is_empty()) {
        gist = gist.line(format!("{opening}: {ids}."));
    }
    page.add_page(gist.lines(verdict.fits.as_ref().map(ToString::to_string)));

    if let Some(family) = &study.family {
        page.add_figure("family", &plot::family::family(&study.element, family))?;
    }
    page.fold("Every check, with its witness or its meaning", |page| {
        page.add_page(verdict.page());
        page.add_page(study.family.as_ref().map(Describe::page).unwrap_or_default());
        Ok(())
    })
}
