//! A benchmark's deflection on each mesh, beside its reference value.

use super::lines::{draw_legend, draw_lines};
use crate::analysis::benchmark::{Benchmark, BenchmarkResults, Series};
use crate::base::printable::printable;
use crate::render::plot::colour::GREY;
use crate::render::plot::figure::Figure;
use crate::render::plot::geometry::{Size, Spot};
use crate::render::plot::scale::{Scale, Tick, extent, extent_with, widened};
use crate::render::plot::typeset::formula;

const PANEL: Size = Size { width: 540.0, height: 300.0 };
const DEFLECTION_MARGIN: f64 = 0.08;

pub(crate) fn benchmark(results: &BenchmarkResults) -> Figure {
    let (mut figure, panel) = Figure::with_one_panel(results.title(), PANEL);
    let reference = results.reference;

    let x = mesh_scale(results.benchmark, &results.mesh_names);
    let deflections = results.results.iter().map(|result| result.value);
    let y = Scale::linear("deflection", extent_with(reference, deflections), DEFLECTION_MARGIN);
    let axes = figure.axes(panel, &format!("dashes: the reference, {}", formula(&results.reference_text())), &x, &y);
    figure.dashed_line(x.range.map(|end| axes.spot([end, reference])), GREY);

    let lines: Vec<Vec<Spot>> = results.series.iter().map(|series| line(&x.ticks, series)).collect();
    draw_lines(&mut figure, &axes, &lines);
    draw_legend(&mut figure, results.series.iter().map(legend_entry));
    figure
}

/// Through the meshes on which the element has a value.
fn line(meshes: &[Tick], series: &Series) -> Vec<Spot> {
    let mut spots = Vec::new();
    for (mesh, deflection) in meshes.iter().zip(&series.deflections) {
        if let Ok(value) = deflection {
            spots.push([mesh.value, *value]);
        }
    }
    spots
}

fn legend_entry(series: &Series) -> String {
    let name = printable(&series.element);
    let has_a_value = series.deflections.iter().any(Result::is_ok);
    if has_a_value { name } else { format!("{name} (no value)") }
}

/// A mesh that is named by its cells to a side stands at their logarithm. Others are evenly spaced.
fn mesh_scale(benchmark: Benchmark, mesh_names: &[String]) -> Scale {
    const MARGIN_OF_NUMBERS: f64 = 0.06;
    const MARGIN_OF_NAMES: f64 = 0.2;
    let mut ticks = Vec::new();
    for (index, name) in mesh_names.iter().enumerate() {
        let value = name.parse().map_or(index as f64, f64::log2);
        ticks.push(Tick { value, text: name.clone() });
    }
    let is_refined = benchmark != Benchmark::Cantilever;
    let name = if is_refined { "cells to a side" } else { "mesh" };
    let margin = if is_refined { MARGIN_OF_NUMBERS } else { MARGIN_OF_NAMES };
    let range = widened(extent(ticks.iter().map(|tick| tick.value)), margin);
    Scale { name: name.to_owned(), range, ticks }
}
