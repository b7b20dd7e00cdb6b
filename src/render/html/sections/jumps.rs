//! The jumps. Partners beside which they are the same are spoken of together.

use crate::analysis::jump::{Jump, Jumps};
use crate::analysis::study::Study;
use crate::base::error::Result;
use crate::element::Element;
use crate::render::html::cases::{capitalised, company_in_words};
use crate::render::html::document::Document;
use crate::render::page::{Page, Text, number, separated};
use crate::render::plot;
use crate::render::story::jump_finding;
use crate::render::text::typeset::root_text;
use std::collections::BTreeSet;

const MOST_JUMPS_SHOWN: usize = 4;

const ABOUT_A_PLATE: &str = "A jump is a function's trace from one cell less its trace from the next. A plate conforms if \
    neither its value nor its normal derivative jumps. Irons and Razzaque ask that the jump of the gradient have mean \
    zero, which is not needed for convergence. All this is exact on some pairs of cells, and not proved for all.";

pub(super) fn write(page: &mut Document, study: &Study) -> Result<()> {
    let about = "A jump is a function's trace from one cell less its trace from the next. Irons and Razzaque ask that its \
                 integral be zero, and Patterson that it have two zeros. Neither test proves convergence, or is needed for it.";
    page.open_section("Jumps", if study.element.is_a_plate() { ABOUT_A_PLATE } else { about });
    for group in alike(&study.jumps) {
        let first = &study.jumps[group[0]];
        let partners: Vec<Option<&Element>> = group.iter().map(|&company| study.jumps[company].neighbour()).collect();
        page.add_line(format!("{}, {}.", capitalised(&company_in_words(&partners)), jump_finding(first)));
        page.add_page(table(first));
        if !first.jumps.is_empty() {
            draw(page, group[0] + 1, first)?;
        }
    }
    page.fold("Every jump, with its moments and extremes", |page| {
        for (number, jumps) in (1..).zip(&study.jumps) {
            page.add_result(jumps.obstacle().map_or(Ok(jumps), Err));
            if !jumps.jumps.is_empty() {
                page.add_figure(&format!("jump-{number}"), &plot::jump::jumps(jumps))?;
            }
        }
        Ok(())
    })
}

/// The positions of those with the same polynomials for jumps.
pub(super) fn alike(all: &[Jumps]) -> Vec<Vec<usize>> {
    let gist = |jumps: &Jumps| {
        let formulas: BTreeSet<String> = jumps.jumps.iter().map(Jump::formula).collect();
        (jump_finding(jumps), formulas)
    };
    let gists: Vec<_> = all.iter().map(gist).collect();
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for position in 0..all.len() {
        match groups.iter_mut().find(|group| gists[group[0]] == gists[position]) {
            Some(group) => group.push(position),
            None => groups.push(vec![position]),
        }
    }
    groups
}

fn table(jumps: &Jumps) -> Page {
    let distinct = jumps.distinct_in_shape();
    let has_zeros = jumps.patterson.is_some();
    let row = |jump: &&Jump| {
        let mut row = vec![jump.place().into(), jump.typeset(), number(&jump.shape.integral)];
        row.extend(has_zeros.then(|| zeros(jump)));
        row
    };
    let header = ["for example", "jump", "integral", "zeros"];
    let more = distinct.len().checked_sub(MOST_JUMPS_SHOWN).filter(|&count| count > 0);
    Page::default()
        .table(&header[..3 + usize::from(has_zeros)], distinct.iter().take(MOST_JUMPS_SHOWN).map(row))
        .lines(more.map(|count| format!("{count} more are given below.")))
}

fn zeros(jump: &Jump) -> Text {
    let zeros = jump.shape.zeros();
    if zeros.is_empty() { "none".into() } else { separated(zeros.iter().map(root_text), ", ") }
}

/// In the plane: the gap between two cells, and the traces.
fn draw(page: &mut Document, number: usize, jumps: &Jumps) -> Result<()> {
    let both = |page: &mut Document| {
        if let Some(gap) = plot::jump::gap(jumps) {
            page.add_figure(&format!("gap-{number}"), &gap)?;
        }
        page.add_figure(&format!("traces-{number}"), &plot::jump::first_jump(jumps))
    };
    // The gap of several jumps needs the whole width.
    if jumps.distinct_in_shape().len() > 1 { both(page) } else { page.side_by_side(both) }
}
