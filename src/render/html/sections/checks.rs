//! The checks that do not pass, with their witnesses; and for a family, where each holds.

use crate::analysis::study::Study;
use crate::base::error::Result;
use crate::base::phrases::join;
use crate::render::html::document::Document;
use crate::render::page::{Page, judged};
use crate::render::plot;
use crate::render::text::Describe;

pub(super) fn write(page: &mut Document, study: &Study) -> Result<()> {
    let about = match study.verdict.digits {
        None => "All but the two patch tests are decided in exact arithmetic. The verdict rests on those marked *.",
        Some(_) => "Each is decided as far as the element's rounded decimals go. The verdict rests on those marked *.",
    };
    page.open_section("Checks", about);
    let verdict = &study.verdict;
    let passed = join(verdict.shown_checks().filter(|check| check.pass == Some(true)).map(|check| check.id), ", ");
    let needs_words = verdict.shown_checks().filter(|check| check.pass == Some(false) || check.is_undecided());
    let mut gist = Page::default().table(&[], needs_words.map(|check| check.row()));
    if !passed.is_empty() {
        gist = gist.mixed(vec!["These ".into(), judged(true, "pass", ""), format!(": {passed}.").into()]);
    }
    page.add_page(gist.lines(verdict.fits.as_ref().map(ToString::to_string)));

    if let Some(family) = &study.family {
        page.add_figure("family", &plot::family::family(&study.element, family))?;
    }
    page.fold("What each check means", |page| {
        page.add_page(verdict.page());
        page.add_page(study.family.as_ref().map(Describe::page).unwrap_or_default());
        Ok(())
    })
}
