//! The error against the number of cells to a side, both on logarithmic scales.
//!
//! An error `e = C n^(-p)` is the straight line `log e = log C - p log n`, so the rate p is read as a slope.

use super::lines::{draw_legend, draw_lines};
use crate::analysis::converge::{Convergence, Level};
use crate::render::plot::axes::Axes;
use crate::render::plot::colour::{GREY, WHITE};
use crate::render::plot::figure::{Align, Figure};
use crate::render::plot::font::SMALL_SIZE;
use crate::render::plot::geometry::{Size, Spot};
use crate::render::plot::scale::{Scale, Tick, extent};
use std::collections::BTreeMap;

const TITLE: &str = "Errors as the mesh is refined; dashes are reference slopes";
const PANEL: Size = Size { width: 400.0, height: 320.0 };
/// In pixels. It covers the marker of a line.
const HOLLOW_RADIUS: f64 = 4.5;

/// One norm of the error, with a line for each study.
pub(in crate::render::plot) struct ErrorPanel {
    pub name: String,
    pub lines: Vec<ErrorLine>,
}

pub(in crate::render::plot) struct ErrorLine {
    /// The cells to a side of each mesh, with its error. It is empty if the study lacks this norm.
    pub errors: Vec<(usize, f64)>,
    /// That of its reference slope, if it has one.
    pub whole_rate: Option<u32>,
    /// The cells to a side of the meshes whose errors are known to be round-off.
    pub in_round_off: Vec<usize>,
}

pub(crate) fn convergence(studies: &[&Convergence]) -> Figure {
    let mut norms = vec![Norm::L2, Norm::H1];
    norms.extend(studies.iter().any(|study| study.rates.are_of_a_plate).then_some(Norm::H2));
    let panel = |norm: Norm| ErrorPanel {
        name: norm.axis_name().to_owned(),
        lines: studies.iter().map(|study| norm.line(study)).collect(),
    };
    let panels: Vec<ErrorPanel> = norms.into_iter().map(panel).collect();
    errors_and_slopes(&panels, studies.iter().map(|study| study.title.clone()))
}

pub(in crate::render::plot) fn errors_and_slopes(norms: &[ErrorPanel], titles: impl Iterator<Item = String>) -> Figure {
    let (mut figure, panels) = Figure::with_panels(TITLE, norms.len(), norms.len(), PANEL);
    let ticks = mesh_ticks(norms);
    let ends = extent(ticks.iter().map(|tick| tick.value));
    let x = Scale { name: "cells to a side".to_owned(), range: with_margins(ends), ticks };
    for (panel, norm) in panels.into_iter().zip(norms) {
        let lines: Vec<Vec<Spot>> = norm.lines.iter().map(ErrorLine::logarithms).collect();
        let slopes = reference_slopes(&norm.lines, ends);
        let all_points = lines.iter().flatten().chain(slopes.iter().flat_map(|slope| &slope.ends));
        let y = Scale::decades(&norm.name, extent(all_points.map(|&[_, log_error]| log_error)));
        let round_off: Vec<Spot> = norm.lines.iter().flat_map(ErrorLine::points_in_round_off).collect();
        let axes = figure.axes(panel, if round_off.is_empty() { "" } else { "hollow: round-off" }, &x, &y);
        for slope in &slopes {
            slope.draw(&mut figure, &axes);
        }
        draw_lines(&mut figure, &axes, &lines);
        for point in round_off {
            figure.marker(axes.spot(point), HOLLOW_RADIUS, WHITE, GREY);
        }
    }
    draw_legend(&mut figure, titles);
    figure
}

#[derive(Clone, Copy)]
enum Norm {
    L2,
    H1,
    H2,
}

impl Norm {
    fn axis_name(self) -> &'static str {
        match self {
            Self::L2 => "L² error",
            Self::H1 => "H¹ error",
            Self::H2 => "H² error",
        }
    }

    fn error(self, level: &Level) -> Option<f64> {
        match self {
            Self::L2 => Some(level.l2),
            Self::H1 => Some(level.h1),
            Self::H2 => level.h2,
        }
    }

    /// The proved order, or else the whole rate that is nearest to the measured one and to what is proved.
    /// The order in L2 is at most one above that in H1, and none where that stalls. A plate's gains at most one
    /// for each derivative less than in H2.
    fn whole_rate(self, study: &Convergence) -> u32 {
        let nearest = |rate: Option<f64>| rate.map_or(1, |rate| rate.round().max(1.0) as u32);
        let at_most = study.bounds.at_most.unwrap_or(u32::MAX);
        match self {
            _ if study.stalls => 0,
            Self::L2 if study.rates.h2.is_some() => nearest(study.rates.l2).min(nearest(study.rates.h2) + 2),
            Self::H1 if study.rates.h2.is_some() => nearest(study.rates.h1).min(nearest(study.rates.h2) + 1),
            Self::L2 if at_most == 0 => 0,
            Self::L2 => nearest(study.rates.l2).min(at_most.saturating_add(1)),
            Self::H1 => nearest(study.rates.h1).max(study.bounds.at_least.unwrap_or(0)).min(at_most),
            Self::H2 => nearest(study.rates.h2),
        }
    }

    fn line(self, study: &Convergence) -> ErrorLine {
        let errors = study.levels.iter().filter_map(|level| Some((level.n, self.error(level)?))).collect();
        ErrorLine { errors, whole_rate: Some(self.whole_rate(study)), in_round_off: Vec::new() }
    }
}

impl ErrorLine {
    fn points_in_round_off(&self) -> Vec<Spot> {
        let points = self.errors.iter().zip(self.logarithms());
        points.filter(|((n, _), _)| self.in_round_off.contains(n)).map(|(_, point)| point).collect()
    }

    /// `[log n, log e]` for each mesh.
    fn logarithms(&self) -> Vec<Spot> {
        /// Zero has no logarithm, so it is drawn here, below round-off.
        const LEAST_ERROR: f64 = 1e-17;
        self.errors.iter().map(|&(n, error)| [(n as f64).log10(), error.max(LEAST_ERROR).log10()]).collect()
    }
}

/// A tick for each mesh of any study.
fn mesh_ticks(norms: &[ErrorPanel]) -> Vec<Tick> {
    let lines = norms.iter().flat_map(|norm| &norm.lines);
    let mut counts: Vec<usize> = lines.flat_map(|line| &line.errors).map(|&(n, _)| n).collect();
    counts.sort_unstable();
    counts.dedup();
    counts.into_iter().map(|n| Tick { value: (n as f64).log10(), text: n.to_string() }).collect()
}

/// The right margin is the wider, since the rates of the reference slopes stand there.
fn with_margins([first, last]: [f64; 2]) -> [f64; 2] {
    const LEFT_MARGIN: f64 = 0.08;
    const RIGHT_MARGIN: f64 = 0.14;
    let length = last - first;
    [first - LEFT_MARGIN * length, last + RIGHT_MARGIN * length]
}

struct ReferenceSlope {
    rate: u32,
    ends: [Spot; 2],
}

/// For each whole rate, a line of that slope below the lowest study that has it. `ends` are its values of `log n`.
fn reference_slopes(lines: &[ErrorLine], ends: [f64; 2]) -> Vec<ReferenceSlope> {
    const DECADES_BELOW: f64 = 0.25;
    let mut log_constants: BTreeMap<u32, f64> = BTreeMap::new();
    for line in lines.iter().filter(|line| !line.errors.is_empty()) {
        let Some(rate) = line.whole_rate else { continue };
        let through_each_point = line.logarithms().into_iter().map(|[log_n, log_e]| log_e + f64::from(rate) * log_n);
        let below_all = through_each_point.fold(f64::MAX, f64::min) - DECADES_BELOW;
        let lowest = log_constants.entry(rate).or_insert(below_all);
        *lowest = lowest.min(below_all);
    }
    let slope = |(rate, log_constant): (u32, f64)| ReferenceSlope {
        rate,
        ends: ends.map(|log_n| [log_n, log_constant - f64::from(rate) * log_n]),
    };
    log_constants.into_iter().map(slope).collect()
}

impl ReferenceSlope {
    fn draw(&self, figure: &mut Figure, axes: &Axes) {
        /// From the right end to the text of the rate, in pixels.
        const TEXT_OFFSET: Spot = [6.0, -2.0];
        let [start, end] = self.ends.map(|point| axes.spot(point));
        figure.dashed_line([start, end], GREY);
        let text_at = [end[0] + TEXT_OFFSET[0], end[1] + TEXT_OFFSET[1]];
        figure.styled_label(text_at, self.rate.to_string(), SMALL_SIZE, Align::Left, GREY);
    }
}
