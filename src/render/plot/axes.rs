//! A panel's frame: its scales, grid, ticks and labels.

use super::{Align, FONT_SIZE, Figure, GREY, GRID, Rectangle, Spot, paint};
use crate::base::phrases::brief;

pub(super) struct Scale {
    pub range: [f64; 2],
    pub ticks: Vec<(f64, String)>,
    pub name: String,
}

/// The step of 1, 2 or 5 times a power of ten that gives at most `most` parts.
pub(super) fn round_step(length: f64, most: f64) -> f64 {
    let power = 10f64.powf((length / most).log10().floor());
    [1.0, 2.0, 5.0]
        .map(|factor| factor * power)
        .into_iter()
        .find(|step| length / step <= most + 1e-9)
        .unwrap_or(10.0 * power)
}

/// A multiple of `step`, with as many digits as tell it from the next.
pub(super) fn tick_text(value: f64, step: f64) -> String {
    if value.abs() < 1e5 * step {
        brief(value)
    } else {
        format!("{value:.*}", (-step.log10()).ceil().clamp(0.0, 16.0) as usize)
    }
}

/// The least and the greatest of the finite values, moved apart if they are equal.
pub(super) fn extent(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let [low, high] = values
        .into_iter()
        .filter(|value| value.abs() < 1e300)
        .fold([f64::MAX, f64::MIN], |[low, high], value| [low.min(value), high.max(value)]);
    match high - low {
        length if length > (1e-11 * high.abs()).max(1e-290) => [low, high],
        length if length >= 0.0 && high.abs() > 1e-290 => [low - 0.5 * high.abs(), high + 0.5 * high.abs()],
        _ => [-1.0, 1.0],
    }
}

impl Scale {
    /// `margin` is the share of the extent that is added at each end.
    pub fn linear(name: &str, [low, high]: [f64; 2], margin: f64) -> Self {
        Self::ticked(name, [low - margin * (high - low), high + margin * (high - low)], 7.5)
    }

    fn ticked(name: &str, range: [f64; 2], most: f64) -> Self {
        let step = round_step(range[1] - range[0], most);
        let ticks = ((range[0] / step - 1e-9).ceil() as i64..=(range[1] / step + 1e-9).floor() as i64)
            .take(20)
            .map(|k| k as f64 * step);
        Self { range, ticks: ticks.map(|value| (value, tick_text(value, step))).collect(), name: name.to_owned() }
    }

    /// For values that are already logarithms to base ten.
    pub fn decades(name: &str, [low, high]: [f64; 2]) -> Self {
        let (low, high) = ((low - 0.05).floor(), (high + 0.05).ceil());
        let ticks = (low as i32..=high as i32)
            .step_by(((high - low) / 8.0).ceil() as usize)
            .map(|power| (f64::from(power), format!("1e{power}")));
        Self { range: [low, high], ticks: ticks.collect(), name: name.to_owned() }
    }
}

pub(super) struct Axes {
    pub area: Rectangle,
    ranges: [[f64; 2]; 2],
}

impl Axes {
    pub fn spot(&self, point: Spot) -> Spot {
        let share = |axis: usize| (point[axis] - self.ranges[axis][0]) / (self.ranges[axis][1] - self.ranges[axis][0]);
        [self.area.left + share(0) * self.area.width, self.area.top + (1.0 - share(1)) * self.area.height]
    }

    pub fn spots(&self, points: impl IntoIterator<Item = Spot>) -> Vec<Spot> {
        points.into_iter().map(|point| self.spot(point)).collect()
    }
}

/// The room that ticks and labels leave in a panel.
fn inner(panel: Rectangle, tick_width: f64) -> Rectangle {
    let left = 32.0 + tick_width.max(24.0);
    Rectangle {
        left: panel.left + left,
        top: panel.top + 24.0,
        width: panel.width - left - 14.0,
        height: panel.height - 68.0,
    }
}

fn tick_width(scale: &Scale) -> f64 {
    scale.ticks.iter().map(|(_, text)| paint::text_width(text, FONT_SIZE)).fold(0.0, f64::max)
}

impl Figure {
    pub(super) fn axes(&mut self, panel: Rectangle, title: &str, x: &Scale, y: &Scale) -> Axes {
        self.framed(panel, inner(panel, tick_width(y)), title, x, y)
    }

    fn framed(&mut self, panel: Rectangle, area: Rectangle, title: &str, x: &Scale, y: &Scale) -> Axes {
        let (axes, bottom, right) =
            (Axes { area, ranges: [x.range, y.range] }, area.top + area.height, area.left + area.width);
        let stride = ((tick_width(x) + 8.0) * x.ticks.len() as f64 / area.width.max(1.0)).ceil().max(1.0) as usize;
        for (index, (value, text)) in x.ticks.iter().enumerate() {
            let [at, _] = axes.spot([*value, 0.0]);
            self.line(vec![[at, area.top], [at, bottom]], GRID, 1.0);
            if index % stride == 0 {
                self.label([at, bottom + 12.0], text, Align::Centre);
            }
        }
        for (value, text) in &y.ticks {
            let [_, at] = axes.spot([0.0, *value]);
            self.line(vec![[area.left, at], [right, at]], GRID, 1.0);
            self.label([area.left - 6.0, at], text, Align::Right);
        }
        self.line(
            vec![[area.left, area.top], [right, area.top], [right, bottom], [area.left, bottom], [area.left, area.top]],
            GREY,
            1.0,
        );
        self.label([area.left + area.width / 2.0, bottom + 30.0], &x.name, Align::Centre);
        self.label([area.left - tick_width(y) - 18.0, area.top + area.height / 2.0], &y.name, Align::Upward);
        self.panel_title(panel, area, title);
        axes
    }

    fn panel_title(&mut self, panel: Rectangle, area: Rectangle, title: &str) {
        let (room, half) = (panel.width - 12.0, paint::text_width(title, FONT_SIZE).min(panel.width - 12.0) / 2.0);
        let centre =
            (area.left + area.width / 2.0).min(panel.left + panel.width - 6.0 - half).max(panel.left + 6.0 + half);
        self.fitted([centre, area.top - 12.0], title, FONT_SIZE, room, Align::Centre);
    }

    /// Axes with one scale for both directions, around some points. Without names, as for a view of a solid, there is no frame.
    pub(super) fn equal_axes(
        &mut self,
        panel: Rectangle,
        title: &str,
        names: Option<[&str; 2]>,
        points: &[Spot],
        margin: f64,
    ) -> Axes {
        let bounds = crate::mesh::bounds(points.iter().map(|&[x, y]| [x, y, 0.0]));
        let longest = (0..2).map(|axis| bounds[1][axis] - bounds[0][axis]).fold(1e-290, f64::max);
        let ranges = [0, 1].map(|axis| {
            let (middle, half) = (
                (bounds[0][axis] + bounds[1][axis]) / 2.0,
                ((bounds[1][axis] - bounds[0][axis]) / 2.0).max(0.08 * longest) + margin * longest,
            );
            [middle - half, middle + half]
        });
        let lengths = ranges.map(|[low, high]| high - low);
        let scale = |axis: usize| {
            Scale::ticked(
                names.map_or("", |names| names[axis]),
                ranges[axis],
                (6.0 * lengths[axis] / lengths[0].max(lengths[1])).max(2.5),
            )
        };
        let bare = Rectangle {
            left: panel.left + 10.0,
            top: panel.top + 24.0,
            width: panel.width - 20.0,
            height: panel.height - 32.0,
        };
        let room = if names.is_some() { inner(panel, tick_width(&scale(1))) } else { bare };
        let [width, height] = lengths.map(|length| length * (room.width / lengths[0]).min(room.height / lengths[1]));
        let area = Rectangle {
            left: room.left + (room.width - width) / 2.0,
            top: room.top + (room.height - height) / 2.0,
            width,
            height,
        };
        if names.is_some() {
            return self.framed(panel, area, title, &scale(0), &scale(1));
        }
        self.panel_title(panel, area, title);
        Axes { area, ranges }
    }
}
