//! Convergence and benchmarks: a line for each element.

use super::axes::{Axes, Scale, extent};
use super::{Align, Figure, GREY, Mark, SERIES, Spot, WHITE};
use crate::base::printable::printable;
use crate::{Benchmark, BenchmarkResults, Convergence};

impl Figure {
    /// Later lines are thinner, so that lines that coincide can all be seen.
    fn series(&mut self, axes: &Axes, index: usize, count: usize, points: Vec<Spot>) {
        let (spots, colour, extra) =
            (axes.spots(points), SERIES[index % SERIES.len()], (count - 1 - index) as f64 / count as f64);
        self.line(spots.clone(), colour, 1.5 + 1.5 * extra);
        spots.into_iter().for_each(|spot| {
            self.marker(spot, 3.0 + 2.5 * extra, if index < SERIES.len() { colour } else { WHITE }, colour)
        });
    }
}

fn legend_entries(names: impl Iterator<Item = String>) -> Vec<(String, plotters::style::RGBColor)> {
    names.zip(SERIES.into_iter().cycle()).collect()
}

pub(crate) fn convergence(studies: &[&Convergence]) -> Figure {
    let (mut figure, panels) =
        Figure::with_panels("Errors as the mesh is refined; dashes are reference slopes", 2, 2, [400.0, 320.0]);
    let mut counts: Vec<usize> = studies.iter().flat_map(|study| study.levels.iter().map(|level| level.n)).collect();
    counts.sort_unstable();
    counts.dedup();
    let [first, last] = extent(counts.iter().map(|&n| (n as f64).log10()));
    let ticks = counts.iter().map(|&n| ((n as f64).log10(), n.to_string())).collect();
    let x = Scale {
        ticks,
        range: [first - 0.08 * (last - first), last + 0.14 * (last - first)],
        name: "cells to a side".to_owned(),
    };
    for (norm, (&panel, name)) in panels.iter().zip(["L2 error", "H1 error"]).enumerate() {
        let points = |study: &&Convergence| {
            study
                .levels
                .iter()
                .map(|level| [(level.n as f64).log10(), [level.l2, level.h1][norm].max(1e-17).log10()])
                .collect()
        };
        let lines: Vec<Vec<Spot>> = studies.iter().map(points).collect();
        // For each whole rate, a line of that slope below the lowest study that has it.
        let mut slopes = std::collections::BTreeMap::new();
        for (study, line) in studies.iter().zip(&lines) {
            let rate = [study.rates.l2, study.rates.h1][norm].map_or(0, |rate| rate.round().max(0.0) as u32).max(1);
            let level = line.iter().map(|point| point[1] + f64::from(rate) * point[0]).fold(f64::MAX, f64::min) - 0.25;
            slopes.entry(rate).and_modify(|known: &mut f64| *known = known.min(level)).or_insert(level);
        }
        let guide = |(&rate, level): (&u32, &f64)| [first, last].map(|x| [x, level - f64::from(rate) * x]);
        let heights = lines.concat().into_iter().chain(slopes.iter().flat_map(guide)).map(|point| point[1]);
        let axes = figure.axes(panel, "", &x, &Scale::decades(name, extent(heights)));
        for slope in &slopes {
            let ends = guide(slope).map(|point| axes.spot(point));
            figure.dashed(ends, GREY);
            figure.marks.push(Mark::Label(
                [ends[1][0] + 6.0, ends[1][1] - 2.0],
                slope.0.to_string(),
                11.0,
                Align::Left,
                GREY,
            ));
        }
        lines.into_iter().enumerate().for_each(|(index, line)| figure.series(&axes, index, studies.len(), line));
    }
    figure.legend(&legend_entries(studies.iter().map(|study| study.title.clone())));
    figure
}

pub(crate) fn benchmark(results: &BenchmarkResults) -> Figure {
    let (mut figure, panels) = Figure::with_panels(results.title(), 1, 1, [540.0, 300.0]);
    let (series, is_refined): (Vec<_>, _) = (results.series().collect(), results.benchmark != Benchmark::Cantilever);
    let meshes = series.first().copied().unwrap_or_default().iter().enumerate();
    let ticks: Vec<(f64, String)> = meshes
        .map(|(index, result)| (result.mesh.parse().map_or(index as f64, f64::log2), result.mesh.clone()))
        .collect();
    let range = Scale::linear("", extent(ticks.iter().map(|tick| tick.0)), if is_refined { 0.06 } else { 0.2 }).range;
    let x = Scale { ticks, range, name: if is_refined { "cells to a side" } else { "mesh" }.to_owned() };
    let y = Scale::linear(
        "deflection",
        extent(results.results.iter().map(|result| result.value).chain([results.reference])),
        0.08,
    );
    let axes = figure.axes(panels[0], &format!("dashes: the reference, {}", results.reference), &x, &y);
    figure.dashed(range.map(|end| axes.spot([end, results.reference])), GREY);
    for (index, values) in series.iter().enumerate() {
        figure.series(
            &axes,
            index,
            series.len(),
            x.ticks.iter().zip(*values).map(|(tick, result)| [tick.0, result.value]).collect(),
        );
    }
    figure.legend(&legend_entries(series.iter().map(|values| printable(&values[0].element))));
    figure
}
