//! A panel's frame: its grid, ticks and labels. Lengths are in pixels.

use super::colour::{GREY, GRID};
use super::figure::{Align, Figure, THIN};
use super::font::{NORMAL_SIZE, text_width};
use super::geometry::{Rectangle, Spot};
use super::scale::{SHORTEST_LENGTH, Scale};
use crate::mesh::bounds;

/// What a panel leaves above the plotted area, for its title.
const TITLE_HEIGHT: f64 = 24.0;

/// The map from a plot's own plane to an area of the figure.
pub(super) struct Axes {
    pub area: Rectangle,
    ranges: [[f64; 2]; 2],
}

impl Axes {
    /// The map of axes that fill a panel. Nothing is drawn.
    pub fn filling(panel: Rectangle, x: &Scale, y: &Scale) -> Self {
        Self { area: room_within_frame(panel, y), ranges: [x.range, y.range] }
    }

    pub fn spot(&self, point: Spot) -> Spot {
        let [across, up] = [0, 1].map(|axis| {
            let [low, high] = self.ranges[axis];
            (point[axis] - low) / (high - low)
        });
        [self.area.left + across * self.area.width, self.area.top + (1.0 - up) * self.area.height]
    }

    pub fn spots(&self, points: impl IntoIterator<Item = Spot>) -> Vec<Spot> {
        points.into_iter().map(|point| self.spot(point)).collect()
    }
}

impl Figure {
    /// Axes that fill a panel.
    pub(super) fn axes(&mut self, panel: Rectangle, title: &str, x: &Scale, y: &Scale) -> Axes {
        let axes = Axes::filling(panel, x, y);
        self.frame(&axes, x, y);
        self.panel_title(panel, axes.area, title);
        axes
    }

    /// Axes around some points, with one scale for both directions. Without names, as for a view of a solid, there is
    /// no frame. `margin` is the share of the points' longer extent that is added on each side.
    pub(super) fn equal_axes(
        &mut self,
        panel: Rectangle,
        title: &str,
        names: Option<[&str; 2]>,
        points: &[Spot],
        margin: f64,
    ) -> Axes {
        let ranges = ranges_around(points, margin);
        let lengths = ranges.map(|[low, high]| high - low);
        let scales = names.map(|names| equal_scales(names, ranges, lengths));
        let room = match &scales {
            Some([_, y]) => room_within_frame(panel, y),
            None => room_without_frame(panel),
        };
        let axes = Axes { area: largest_within(room, lengths), ranges };
        if let Some([x, y]) = &scales {
            self.frame(&axes, x, y);
        }
        self.panel_title(panel, axes.area, title);
        axes
    }

    fn frame(&mut self, axes: &Axes, x: &Scale, y: &Scale) {
        const X_NAME_BELOW_FRAME: f64 = 30.0;
        const Y_NAME_BEFORE_TICKS: f64 = 18.0;
        self.x_ticks(axes, x);
        self.y_ticks(axes, y);
        let Rectangle { left, top, .. } = axes.area;
        let right = axes.area.right();
        let bottom = axes.area.bottom();
        self.line(vec![[left, top], [right, top], [right, bottom], [left, bottom], [left, top]], GREY, THIN);
        let [centre_x, centre_y] = axes.area.centre();
        self.label([centre_x, bottom + X_NAME_BELOW_FRAME], &x.name, Align::Centre);
        self.label([left - widest_tick(y) - Y_NAME_BEFORE_TICKS, centre_y], &y.name, Align::Upward);
    }

    /// Each tick has its line of the grid, but only as many have their text as fit side by side.
    fn x_ticks(&mut self, axes: &Axes, scale: &Scale) {
        const GAP_BETWEEN_TEXTS: f64 = 8.0;
        const TEXT_BELOW_FRAME: f64 = 12.0;
        let area = axes.area;
        let width_of_all = (widest_tick(scale) + GAP_BETWEEN_TEXTS) * scale.ticks.len() as f64;
        let stride = (width_of_all / area.width.max(1.0)).ceil().max(1.0) as usize;
        for (index, tick) in scale.ticks.iter().enumerate() {
            let [x, _] = axes.spot([tick.value, 0.0]);
            self.line(vec![[x, area.top], [x, area.bottom()]], GRID, THIN);
            if index % stride == 0 {
                self.label([x, area.bottom() + TEXT_BELOW_FRAME], &tick.text, Align::Centre);
            }
        }
    }

    fn y_ticks(&mut self, axes: &Axes, scale: &Scale) {
        const TEXT_BEFORE_FRAME: f64 = 6.0;
        let area = axes.area;
        for tick in &scale.ticks {
            let [_, y] = axes.spot([0.0, tick.value]);
            self.line(vec![[area.left, y], [area.right(), y]], GRID, THIN);
            self.label([area.left - TEXT_BEFORE_FRAME, y], &tick.text, Align::Right);
        }
    }

    /// Centred over the plotted area, as far as that keeps it within the panel.
    fn panel_title(&mut self, panel: Rectangle, area: Rectangle, title: &str) {
        const SIDE_MARGIN: f64 = 6.0;
        let room = panel.width - 2.0 * SIDE_MARGIN;
        let half_width = text_width(title, NORMAL_SIZE).min(room) / 2.0;
        let leftmost = panel.left + SIDE_MARGIN + half_width;
        let rightmost = panel.right() - SIDE_MARGIN - half_width;
        let centre = area.centre()[0].min(rightmost).max(leftmost);
        self.fitted_label([centre, area.top - TITLE_HEIGHT / 2.0], title, NORMAL_SIZE, room, Align::Centre);
    }
}

fn widest_tick(scale: &Scale) -> f64 {
    scale.ticks.iter().map(|tick| text_width(&tick.text, NORMAL_SIZE)).fold(0.0, f64::max)
}

/// What the title, the ticks and the names of the axes leave of a panel.
fn room_within_frame(panel: Rectangle, y: &Scale) -> Rectangle {
    const Y_NAME_WIDTH: f64 = 32.0;
    const LEAST_TICK_WIDTH: f64 = 24.0;
    const RIGHT_MARGIN: f64 = 14.0;
    const BOTTOM_MARGIN: f64 = 44.0;
    let left_margin = Y_NAME_WIDTH + widest_tick(y).max(LEAST_TICK_WIDTH);
    Rectangle {
        left: panel.left + left_margin,
        top: panel.top + TITLE_HEIGHT,
        width: panel.width - left_margin - RIGHT_MARGIN,
        height: panel.height - (TITLE_HEIGHT + BOTTOM_MARGIN),
    }
}

fn room_without_frame(panel: Rectangle) -> Rectangle {
    const SIDE_MARGIN: f64 = 10.0;
    const BOTTOM_MARGIN: f64 = 8.0;
    Rectangle {
        left: panel.left + SIDE_MARGIN,
        top: panel.top + TITLE_HEIGHT,
        width: panel.width - 2.0 * SIDE_MARGIN,
        height: panel.height - (TITLE_HEIGHT + BOTTOM_MARGIN),
    }
}

fn ranges_around(points: &[Spot], margin: f64) -> [[f64; 2]; 2] {
    /// Points along a line still get a range across it: this share of their length, to each side.
    const LEAST_HALF_RANGE: f64 = 0.08;
    let [low, high] = bounds(points.iter().map(|&[x, y]| [x, y, 0.0]));
    let longest = SHORTEST_LENGTH.max(high[0] - low[0]).max(high[1] - low[1]);
    [0, 1].map(|axis| {
        let middle = (low[axis] + high[axis]) / 2.0;
        let half_extent = (high[axis] - low[axis]) / 2.0;
        let half_range = half_extent.max(LEAST_HALF_RANGE * longest) + margin * longest;
        [middle - half_range, middle + half_range]
    })
}

/// The shorter axis has fewer ticks, in proportion.
fn equal_scales(names: [&str; 2], ranges: [[f64; 2]; 2], lengths: [f64; 2]) -> [Scale; 2] {
    const STEPS_ON_THE_LONGER: f64 = 6.0;
    const STEPS_ON_THE_SHORTEST: f64 = 2.5;
    let longer = lengths[0].max(lengths[1]);
    [0, 1].map(|axis| {
        let most_steps = (STEPS_ON_THE_LONGER * lengths[axis] / longer).max(STEPS_ON_THE_SHORTEST);
        Scale::with_round_ticks(names[axis], ranges[axis], most_steps)
    })
}

/// The largest rectangle with sides in the proportion of `lengths`, in the middle of `room`.
fn largest_within(room: Rectangle, lengths: [f64; 2]) -> Rectangle {
    let pixels_to_the_unit = (room.width / lengths[0]).min(room.height / lengths[1]);
    let [width, height] = lengths.map(|length| length * pixels_to_the_unit);
    let left = room.left + (room.width - width) / 2.0;
    let top = room.top + (room.height - height) / 2.0;
    Rectangle { left, top, width, height }
}
