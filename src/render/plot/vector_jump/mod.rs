//! The jumps of vector elements: a row of panels for each part that jumps, with both traces and their difference.

use super::figure::{Align, Figure, LegendEntry};
use super::font::SMALL_SIZE;
use super::jump::traces::{TRACE_COLOURS, TraceRow, draw_no_jump, panels_for};
use crate::algebra::Number;
use crate::algebra::univariate::Univariate;
use crate::analysis::jump::SideFunction;
use crate::analysis::vector::VectorJumps;
use crate::analysis::vector::jump::VectorJump;

/// The normal and the tangential part together are the whole field, so that has no row of its own.
pub(crate) fn jumps(found: &VectorJumps) -> Figure {
    const JUMPS_OF_A_PART: usize = 2;
    let mut shown: Vec<&VectorJump> = Vec::new();
    for part in [&found.normal, &found.tangential] {
        let mut jumps: Vec<&VectorJump> = part.jumps.iter().collect();
        jumps.sort_by_key(|jump| jump.has_mean_zero());
        shown.extend(jumps.into_iter().take(JUMPS_OF_A_PART));
    }
    let cell = found.elements[0].cell();
    let (mut figure, rows) = panels_for(&title(found), shown.len(), cell);
    if shown.is_empty() {
        draw_no_jump(&mut figure, rows[0][0]);
        return figure;
    }
    for (jump, panels) in shown.iter().zip(&rows) {
        row_of(jump).draw(&mut figure, panels, cell);
    }
    if cell.dimension() == 2 {
        figure.legend(&[0, 1].map(|side| LegendEntry {
            text: format!("from the {} cell, {}", ["first", "second"][side], found.elements[side].label()),
            colour: TRACE_COLOURS[side],
        }));
    }
    name_the_functions(&mut figure, &shown);
    figure
}

fn title(found: &VectorJumps) -> String {
    let drawn = match (found.normal.continuous, found.tangential.continuous) {
        (None, None) => "jumps of the normal and the tangential part",
        (None, Some(_)) => "jumps of the normal part; the tangential part has none",
        (Some(_), None) => "jumps of the tangential part; the normal part has none",
        (Some(_), Some(_)) => "no function jumps",
    };
    format!("{}: {drawn}", found.title())
}

/// Of the two tangential components on a face, the first that jumps, and with a mean if either has one.
fn row_of(jump: &VectorJump) -> TraceRow {
    let with_a_mean = jump.mean.iter().position(|mean| !mean.is_zero());
    let component = with_a_mean.or_else(|| jump.jump.iter().position(|own| *own != SideFunction::zero())).unwrap_or(0);
    let name = jump.part.component_names(jump.facet.cell)[component];
    let unknown = &jump.owner.unknowns()[jump.unknown].name;
    let is_an_edge = jump.facet.entity.dimension == 1;
    TraceRow {
        traces: jump.traces.each_ref().map(|trace| trace[component].clone()),
        jump: jump.jump[component].clone(),
        zeros: if is_an_edge { zeros_of(&jump.jump[component]) } else { Vec::new() },
        heading: format!("unknown {unknown}: {}", if is_an_edge { jump.part.noun() } else { name }),
        labels: [name.to_owned(), "jump".to_owned()],
    }
}

fn zeros_of(jump: &SideFunction) -> Vec<f64> {
    let mut zeros = Vec::new();
    for stretch in jump.stretches().iter().filter(|stretch| !stretch.polynomial.is_zero()) {
        let ends = [&stretch.from, &stretch.to].into_iter();
        let is_a_zero = |end: &&Number| stretch.polynomial.at(std::slice::from_ref(*end)).is_zero();
        zeros.extend(ends.filter(is_a_zero).map(Number::to_f64));
        let roots = Univariate::of(&stretch.polynomial, 0).roots_in(&stretch.from, &stretch.to);
        zeros.extend(roots.iter().map(|root| root.value));
    }
    zeros.sort_by(f64::total_cmp);
    zeros.dedup();
    zeros
}

/// Lengthens the figure by a line for each function, and one for each cell.
fn name_the_functions(figure: &mut Figure, jumps: &[&VectorJump]) {
    const LINE_HEIGHT: f64 = 18.0;
    const MARGINS: f64 = 16.0;
    let outlines = |jump: &VectorJump| jump.outlines().map(|outline| outline.text);
    let mut lines = Vec::new();
    for run in jumps.chunk_by(|one, next| outlines(one) == outlines(next)) {
        let mut functions: Vec<String> = run.iter().map(|jump| jump.function()).collect();
        functions.sort();
        functions.dedup();
        lines.extend(functions);
        let [first, second] = outlines(run[0]);
        lines.extend([format!("between the cell {first}"), format!("and the cell {second}")]);
    }
    for line in lines {
        let middle = [figure.width / 2.0, figure.height + LINE_HEIGHT / 2.0];
        figure.fitted_label(middle, &line, SMALL_SIZE, figure.width - MARGINS, Align::Centre);
        figure.height += LINE_HEIGHT;
    }
}
