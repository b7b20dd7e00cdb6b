//! Every way to take a table that agrees with what it states about itself.

use super::columns::{assignments, skipped_index};
use super::comments::{Comment, stated};
use super::frame::Frame;
use super::grid::Grid;
use super::orbit::Group;
use super::reading::{Completion, Reading, Term, has_repeats};
use crate::base::error::Result;
use crate::cell::Cell;

/// What the comments of a table, or a flag, settle.
#[derive(Default)]
pub(super) struct Stated {
    pub frame: Option<Frame>,
    pub is_by_columns: Option<bool>,
    pub listed: Option<Listed>,
    /// Comments that look like such statements, and are none.
    pub notes: Vec<String>,
}

/// Which points the rows are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Listed {
    All,
    OneOfEach(Group),
}

impl Stated {
    pub fn read(cell: Cell, comments: &[Comment], vertices: Option<&str>) -> Result<Self> {
        let mut this = Self { frame: vertices.map(|text| Frame::read(cell, text)).transpose()?, ..Self::default() };
        if let Some(text) = stated(comments, "vertices").filter(|_| vertices.is_none()) {
            match Frame::read(cell, &text) {
                Ok(frame) => this.frame = Some(frame),
                Err(error) => this.notes.push(format!("the comment on vertices is not used: {}", error.on_one_line())),
            }
        }
        match stated(comments, "layout").as_deref() {
            Some("rows") => this.is_by_columns = Some(false),
            Some("columns") => this.is_by_columns = Some(true),
            Some(_) => this.notes.push("the comment on layout is not used: write rows or columns".to_owned()),
            None => {}
        }
        match stated(comments, "listed").as_deref() {
            Some("all") => this.listed = Some(Listed::All),
            Some("half") if !cell.is_unit_simplex() => this.listed = Some(Listed::OneOfEach(Group::Mirrors)),
            Some("orbits") => this.listed = Some(Listed::OneOfEach(Group::All)),
            Some(_) => this
                .notes
                .push("the comment on what is listed is not used: write all, orbits or, on a box, half".to_owned()),
            None => {}
        }
        Ok(this)
    }
}

/// The plainest comes first. `may_complete` says whether rows may stand for their images without the table saying so.
pub(super) fn readings<'a>(cell: Cell, grids: &'a [Grid], stated: &Stated, may_complete: bool) -> Vec<Reading<'a>> {
    let frames = stated.frame.clone().map_or(vec![Frame::ours(cell), Frame::other_common(cell)], |frame| vec![frame]);
    let mut readings = Vec::new();
    for grid in grids.iter().filter(|grid| stated.is_by_columns.is_none_or(|wanted| wanted == grid.is_by_columns)) {
        for columns in assignments(grid, cell) {
            // Barycentric coordinates do not show which cell their author has in mind.
            for frame in frames.iter().take(if columns.is_barycentric { 1 } else { frames.len() }) {
                let frame = frame.clone();
                let plain =
                    Reading { cell, grid, columns: columns.clone(), frame, has_shares: false, completion: None };
                for completion in completions(&plain, stated, may_complete) {
                    let reading = Reading { completion, ..plain.clone() };
                    let with_shares = Reading { has_shares: true, ..reading.clone() };
                    readings.push(reading);
                    readings.extend((plain.frame.measure != 1.0).then_some(with_shares));
                }
            }
        }
    }
    readings
}

fn completions(reading: &Reading<'_>, stated: &Stated, may_complete: bool) -> Vec<Option<Completion>> {
    let each_point = |group| Some(Completion { group, divides_weight: false });
    let either_weight = |group| vec![each_point(group), Some(Completion { group, divides_weight: true })];
    let cell = reading.cell;
    let columns = &reading.columns;
    match stated.listed {
        Some(Listed::OneOfEach(group)) => return either_weight(group),
        Some(Listed::All) => return vec![None],
        // The sizes may also stand beside a table that lists every point.
        None if columns.multiplicity.is_some() => return [either_weight(Group::All), vec![None]].concat(),
        None => {}
    }
    let coordinates = || columns.coordinates.iter().flat_map(|&column| reading.grid.column(column));
    let has_gap = columns.indices.iter().any(|&column| skipped_index(reading.grid, column).is_some());
    if !may_complete || has_gap || coordinates().any(|entry| entry.has_both_signs) {
        return vec![None];
    }
    if cell.is_unit_simplex() {
        return vec![None, each_point(Group::All)];
    }
    // A half table lists the positive side of a centred box. Any other half has more likely lost its rows.
    let is_positive_side = reading.frame.point([0.0; 3]) == [0.0; 3] && coordinates().all(|entry| entry.value >= 0.0);
    match cell {
        _ if !is_positive_side || columns.is_barycentric || is_paired_about_one_half(reading) => vec![None],
        Cell::Interval => vec![None, each_point(Group::Mirrors)],
        _ => vec![None, each_point(Group::Mirrors), each_point(Group::All)],
    }
}

/// Whether two points of one weight mirror each other in the box over [0, 1]. The table is then for that box, and
/// the symmetries of ours could make up for a row that it has lost.
fn is_paired_about_one_half(reading: &Reading<'_>) -> bool {
    let on_unit_box = Reading { frame: Frame::other_common(reading.cell), ..reading.clone() };
    let mut terms = on_unit_box.terms(&reading.grid.rows).unwrap_or_default();
    for term in &mut terms {
        term.point = term.point.map(f64::abs);
    }
    terms.sort_by(|a, b| a.weight.total_cmp(&b.weight));
    let weigh_alike = |a: &Term, b: &Term| b.weight - a.weight <= a.weight_rounding + b.weight_rounding;
    terms.chunk_by(weigh_alike).any(has_repeats)
}
