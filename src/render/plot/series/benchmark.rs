//! A benchmark's deflection on each mesh, beside its reference value.

use super::lines::{draw_legend, draw_lines};
use crate::analysis::benchmark::{Benchmark, BenchmarkResults, BenchmarkValue};
use crate::base::printable::printable;
use crate::render::plot::colour::GREY;
use crate::render::plot::figure::Figure;
use crate::render::plot::geometry::{Size, Spot};
use crate::render::plot::scale::{Scale, Tick, extent, extent_with, widened};

const PANEL: Size = Size { width: 540.0, height: 300.0 };
const DEFLECTION_MARGIN: f64 = 0.08;

pub(crate) fn benchmark(results: &BenchmarkResults) -> Figure {
    let (mut figure, panel) = Figure::with_one_panel(results.title(), PANEL);
    let by_element: Vec<&[BenchmarkValue]> = results.series().collect();
    let reference = results.reference;

    let x = mesh_scale(results.benchmark, by_element.first().copied().unwrap_or_default());
    let deflections = results.results.iter().map(|result| result.value);
    let y = Scale::linear("deflection", extent_with(reference, deflections), DEFLECTION_MARGIN);
    let axes = figure.axes(panel, &format!("dashes: the reference, {reference}"), &x, &y);
    figure.dashed_line(x.range.map(|end| axes.spot([end, reference])), GREY);

    let lines: Vec<Vec<Spot>> = by_element.iter().map(|values| line(&x.ticks, values)).collect();
    draw_lines(&mut figure, &axes, &lines);
    draw_legend(&mut figure, by_element.iter().map(|values| printable(&values[0].element)));
    figure
}

fn line(meshes: &[Tick], values: &[BenchmarkValue]) -> Vec<Spot> {
    meshes.iter().zip(values).map(|(mesh, result)| [mesh.value, result.value]).collect()
}

/// A mesh that is named by its cells to a side stands at their logarithm. Others are evenly spaced.
fn mesh_scale(benchmark: Benchmark, of_one_element: &[BenchmarkValue]) -> Scale {
    const MARGIN_OF_NUMBERS: f64 = 0.06;
    const MARGIN_OF_NAMES: f64 = 0.2;
    let mut ticks = Vec::new();
    for (index, result) in of_one_element.iter().enumerate() {
        let value = result.mesh.parse().map_or(index as f64, f64::log2);
        ticks.push(Tick { value, text: result.mesh.clone() });
    }
    let is_refined = benchmark != Benchmark::Cantilever;
    let name = if is_refined { "cells to a side" } else { "mesh" };
    let margin = if is_refined { MARGIN_OF_NUMBERS } else { MARGIN_OF_NAMES };
    let range = widened(extent(ticks.iter().map(|tick| tick.value)), margin);
    Scale { name: name.to_owned(), range, ticks }
}
