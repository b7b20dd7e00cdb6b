//! Texts beside markers. Each in turn takes the best of a few places that covers no marker and no earlier text.
//! Lengths are in pixels.

use crate::render::plot::colour::{GRID, INK, WHITE};
use crate::render::plot::figure::{Align, Figure, Mark};
use crate::render::plot::font::{SMALL_SIZE, text_width};
use crate::render::plot::geometry::{Rectangle, Spot, step_along};

const HALF_MARKER: f64 = 5.0;
const HALF_TEXT_HEIGHT: f64 = 6.0;
const TEXT_PADDING: f64 = 1.0;

pub(super) struct Annotation {
    pub marker: Spot,
    pub text: String,
    /// How much farther than a plain marker its sign reaches.
    pub excess: f64,
}

/// A text that fits nowhere within `room` is left out.
pub(super) fn annotate(figure: &mut Figure, room: Rectangle, markers: &[Spot], annotations: Vec<Annotation>) {
    let centre = [0, 1].map(|axis| markers.iter().map(|marker| marker[axis]).sum::<f64>() / markers.len() as f64);
    let on_edges = spots_on_edges(figure);
    let mut taken: Vec<Place> = markers.iter().map(|&marker| Place::around(marker, HALF_MARKER, HALF_MARKER)).collect();
    for &Annotation { marker, excess, .. } in annotations.iter().filter(|annotation| annotation.excess > 0.0) {
        taken.push(Place::around(marker, HALF_MARKER + excess, HALF_MARKER + excess));
    }
    for Annotation { marker, text, excess } in annotations {
        let half_width = text_width(&text, SMALL_SIZE) / 2.0 + TEXT_PADDING;
        let is_free = |place: &Place| place.is_within(room) && taken.iter().all(|other| place.is_clear_of(other));
        let free: Vec<Place> = places_beside(marker, excess, half_width, centre).into_iter().filter(is_free).collect();
        // Where there is a choice, a text also keeps off the cell's edges.
        let off_the_edges = free.iter().find(|place| !on_edges.iter().any(|&spot| place.covers(spot)));
        let Some(&place) = off_the_edges.or(free.first()) else { continue };
        figure.area(place.corners(), WHITE);
        let middle = [place.left + half_width, place.top + HALF_TEXT_HEIGHT];
        figure.styled_label(middle, text, SMALL_SIZE, Align::Centre, INK);
        taken.push(place);
    }
}

/// Best first: six near places, from that which points most away from `centre`, and then two farther ones.
fn places_beside([x, y]: Spot, excess: f64, half_width: f64, centre: Spot) -> Vec<Place> {
    const SIDE_GAP: f64 = 3.0;
    const DIAGONAL_RISE: f64 = 12.0;
    const NEAR: f64 = 14.0;
    const FAR: f64 = 26.0;
    let aside = half_width + SIDE_GAP;
    let mut offsets = vec![
        [aside, -DIAGONAL_RISE],
        [-aside, -DIAGONAL_RISE],
        [0.0, -NEAR],
        [0.0, NEAR],
        [aside, DIAGONAL_RISE],
        [-aside, DIAGONAL_RISE],
    ];
    let outwardness = |&[dx, dy]: &Spot| (dx * (x - centre[0]) + dy * (y - centre[1])) / dx.hypot(dy);
    offsets.sort_by(|one, other| outwardness(other).total_cmp(&outwardness(one)));
    offsets.extend([[0.0, -FAR], [0.0, FAR]]);
    let farther = |step: f64| if step == 0.0 { step } else { step + excess.copysign(step) };
    offsets
        .into_iter()
        .map(|[dx, dy]| Place::around([x + farther(dx), y + farther(dy)], half_width, HALF_TEXT_HEIGHT))
        .collect()
}

/// Closely spaced spots along every straight line that is drawn so far, but for the grid.
fn spots_on_edges(figure: &Figure) -> Vec<Spot> {
    const STEPS: usize = 60;
    let mut on_edges = Vec::new();
    for mark in &figure.marks {
        if let Mark::Line { spots, colour, .. } = mark
            && let [from, to] = spots[..]
            && *colour != GRID
        {
            on_edges.extend((0..=STEPS).map(|step| step_along([from, to], step, STEPS)));
        }
    }
    on_edges
}

/// What a marker or a text takes up.
#[derive(Clone, Copy)]
struct Place {
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
}

impl Place {
    fn around([x, y]: Spot, half_width: f64, half_height: f64) -> Self {
        Self { left: x - half_width, right: x + half_width, top: y - half_height, bottom: y + half_height }
    }

    fn is_within(&self, room: Rectangle) -> bool {
        self.left > room.left && self.right < room.right() && self.top > room.top && self.bottom < room.bottom()
    }

    fn is_clear_of(&self, other: &Self) -> bool {
        self.right <= other.left || other.right <= self.left || self.bottom <= other.top || other.bottom <= self.top
    }

    fn covers(&self, [x, y]: Spot) -> bool {
        (self.left..self.right).contains(&x) && (self.top..self.bottom).contains(&y)
    }

    fn corners(&self) -> Vec<Spot> {
        vec![[self.left, self.top], [self.right, self.top], [self.right, self.bottom], [self.left, self.bottom]]
    }
}
