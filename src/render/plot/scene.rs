//! Surfaces over the ground, seen obliquely from above in parallel projection.
//!
//! Of two points on one line of sight, that whose foot is nearer hides the other. So tiles are painted in the order of
//! their feet, from far to near. Lines and markers come after all tiles, and only where no tile lies before them.

use super::colour::{Colour, GREY, INK, WHITE, blend};
use super::figure::{Figure, THIN};
use super::geometry::{Rectangle, Spot};
use super::relief::Position;
use super::scale::{extent, extent_with};
use super::surface::twice_signed_area;
use nalgebra::{Rotation3, Vector2, Vector3};

/// The angle at which the viewer looks down, in degrees.
const ELEVATION: f64 = 30.0;
/// What the range of all heights is drawn as, in lengths of a side.
const DRAWN_HEIGHT: f64 = 0.7;

/// A small piece of a surface, with its colour in full light.
#[derive(Clone)]
pub(super) struct Tile {
    pub corners: Vec<Position>,
    pub colour: Colour,
}

impl Tile {
    pub fn centre(corners: &[Position]) -> Position {
        corners.iter().sum::<Position>() / corners.len() as f64
    }
}

pub(super) struct Scene {
    turn: Rotation3<f64>,
    /// Drawn heights to true ones.
    stretch: f64,
    pixels_to_the_unit: f64,
    /// Where the ground's origin is on the figure.
    origin: Spot,
    tiles: Vec<Tile>,
    /// The tiles as triangles, each corner with its spot and its distance.
    screens: Vec<[(Spot, f64); 3]>,
}

impl Scene {
    /// The viewer looks along y, after the ground is turned anticlockwise by `degrees`. The tiles and their feet fill `room`.
    pub fn new(tiles: Vec<Tile>, degrees: f64, room: Rectangle) -> Self {
        let corners = || tiles.iter().flat_map(|tile| &tile.corners);
        let [lowest, highest] = extent_with(0.0, corners().map(|corner| corner.z));
        let mut scene = Self {
            turn: Rotation3::from_axis_angle(&Vector3::z_axis(), degrees.to_radians()),
            stretch: DRAWN_HEIGHT / (highest - lowest),
            pixels_to_the_unit: 1.0,
            origin: [0.0, 0.0],
            tiles: Vec::new(),
            screens: Vec::new(),
        };
        let in_view: Vec<Spot> =
            corners().flat_map(|&corner| [corner, foot(corner)]).map(|at| scene.spot(at)).collect();
        let [[left, right], [top, bottom]] = [0, 1].map(|axis| extent(in_view.iter().map(|spot| spot[axis])));
        let scale = (room.width / (right - left)).min(room.height / (bottom - top));
        let [centre_x, centre_y] = room.centre();
        scene.pixels_to_the_unit = scale;
        scene.origin = [centre_x - scale * (left + right) / 2.0, centre_y - scale * (top + bottom) / 2.0];

        for Tile { corners, .. } in &tiles {
            for pair in corners[1..].windows(2) {
                scene.screens.push([corners[0], pair[0], pair[1]].map(|at| (scene.spot(at), scene.distance(at))));
            }
        }
        scene.tiles = tiles;
        scene
    }

    /// To the right, away from the viewer, and up.
    fn turned(&self, position: Position) -> Vector3<f64> {
        self.turn * position.xy().push(position.z * self.stretch)
    }

    fn distance(&self, position: Position) -> f64 {
        self.turned(position).y
    }

    pub fn spot(&self, position: Position) -> Spot {
        let (sine, cosine) = ELEVATION.to_radians().sin_cos();
        let turned = self.turned(position);
        let up = turned.y * sine + turned.z * cosine;
        [self.origin[0] + self.pixels_to_the_unit * turned.x, self.origin[1] - self.pixels_to_the_unit * up]
    }

    pub fn spots(&self, positions: &[Position]) -> Vec<Spot> {
        positions.iter().map(|&position| self.spot(position)).collect()
    }

    /// How long a height appears.
    pub fn pixels_of(&self, height: f64) -> f64 {
        height * self.stretch * ELEVATION.to_radians().cos() * self.pixels_to_the_unit
    }

    pub fn shows(&self, position: Position) -> bool {
        /// A point of the true surface may lie this far behind the flat tile that stands for it.
        const SLACK: f64 = 0.025;
        const ROUND_OFF: f64 = 1e-9;
        let spot = self.spot(position);
        let distance = self.distance(position);
        !self.screens.iter().any(|&[(a, to_a), (b, to_b), (c, to_c)]| {
            if (0..2).any(|axis| [a, b, c].iter().all(|corner| corner[axis] < spot[axis] - ROUND_OFF)) {
                return false;
            }
            let area = twice_signed_area(&[a, b, c]);
            let weights = [[spot, b, c], [a, spot, c], [a, b, spot]].map(|part| twice_signed_area(&part) / area);
            let its_distance = weights[0] * to_a + weights[1] * to_b + weights[2] * to_c;
            weights.iter().all(|&weight| weight >= -ROUND_OFF) && its_distance < distance - SLACK
        })
    }

    pub fn draw_tiles(&self, figure: &mut Figure) {
        let distance = |tile: &Tile| self.distance(Tile::centre(&tile.corners));
        let mut far_to_near: Vec<&Tile> = self.tiles.iter().collect();
        far_to_near.sort_by(|one, other| distance(other).total_cmp(&distance(one)));
        for tile in far_to_near {
            figure.area(overlapping(&self.spots(&tile.corners)), self.shaded(tile));
        }
    }

    /// Lambert's law, under a light above the viewer's left shoulder.
    fn shaded(&self, tile: &Tile) -> Colour {
        const LIGHT: Vector3<f64> = Vector3::new(-0.45, -0.4, 0.8);
        const DEEPEST_SHADE: f64 = 0.36;
        let corner = |index: usize| self.turned(tile.corners[index % tile.corners.len()]);
        let normal = (corner(2) - corner(0)).cross(&(corner(3) - corner(1))).normalize();
        let towards_the_viewer = Vector3::new(0.0, -1.0, ELEVATION.to_radians().tan());
        let lit = normal.dot(&LIGHT) * normal.dot(&towards_the_viewer).signum();
        blend(tile.colour, INK, DEEPEST_SHADE * (1.0 - lit.clamp(0.0, 1.0)))
    }

    /// A curve in stretches, each with whether it shows.
    fn stretches(&self, curve: &[Position]) -> Vec<(bool, Vec<Spot>)> {
        /// Each part of about so many pixels shows, or is hidden, as a whole.
        const PART: f64 = 2.0;
        const MOST_PARTS: f64 = 200.0;
        let mut stretches: Vec<(bool, Vec<Spot>)> = Vec::new();
        for pair in curve.windows(2) {
            let length = (Vector2::from(self.spot(pair[1])) - Vector2::from(self.spot(pair[0]))).norm();
            let parts = (length / PART).ceil().clamp(1.0, MOST_PARTS) as usize;
            let after = |steps: f64| pair[0].lerp(&pair[1], steps / parts as f64);
            for part in 0..parts {
                let shows = self.shows(after(part as f64 + 0.5));
                let end = self.spot(after(part as f64 + 1.0));
                match stretches.last_mut() {
                    Some((showed, spots)) if *showed == shows => {
                        // Within one straight piece, the new end takes the place of the last.
                        spots.truncate(spots.len() - usize::from(part > 0));
                        spots.push(end);
                    }
                    _ => stretches.push((shows, vec![self.spot(after(part as f64)), end])),
                }
            }
        }
        stretches
    }

    /// What shows of a curve.
    pub fn draw_curve(&self, figure: &mut Figure, curve: &[Position], colour: Colour, width: f64) {
        for (_, spots) in self.stretches(curve).into_iter().filter(|(shows, _)| *shows) {
            figure.line(spots, colour, width);
        }
    }

    /// A cell's outline, dashed where it is hidden, as in a technical drawing.
    pub fn draw_outline(&self, figure: &mut Figure, outline: &[Position]) {
        for edge in outline.windows(2) {
            for (shows, spots) in self.stretches(edge) {
                if shows {
                    figure.line(spots, GREY, THIN);
                } else {
                    figure.dashed_line([spots[0], spots[spots.len() - 1]], GREY);
                }
            }
        }
    }

    /// Those of the nodes that show.
    pub fn draw_nodes(&self, figure: &mut Figure, nodes: &[Position]) {
        const MOST_LARGE_MARKERS: usize = 30;
        const LARGE_RADIUS: f64 = 3.25;
        const SMALL_RADIUS: f64 = 2.0;
        let radius = if nodes.len() > MOST_LARGE_MARKERS { SMALL_RADIUS } else { LARGE_RADIUS };
        for &node in nodes.iter().filter(|&&node| self.shows(node)) {
            figure.marker(self.spot(node), radius, WHITE, INK);
        }
    }
}

/// The point of the ground under a position.
pub(super) fn foot(position: Position) -> Position {
    position.xy().push(0.0)
}

/// A polygon with each side lengthened a little at both ends, so that no seam shows between neighbours.
fn overlapping(outline: &[Spot]) -> Vec<Spot> {
    const OVERLAP: f64 = 0.4;
    let count = outline.len();
    let corner = |index: usize| Vector2::from(outline[index % count]);
    let away_from = |other: usize, index: usize| (corner(index) - corner(other)).try_normalize(0.0).unwrap_or_default();
    let moved = |index| corner(index) + OVERLAP * (away_from(index + 1, index) + away_from(index + count - 1, index));
    (0..count).map(|index| moved(index).into()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ridge_hides_the_ground_behind_it_and_not_that_before_it() {
        let slope = |y: f64| {
            let corners = [[0.0, y, 0.0], [1.0, y, 0.0], [1.0, 0.5, 1.0], [0.0, 0.5, 1.0]];
            Tile { corners: corners.map(Position::from).to_vec(), colour: WHITE }
        };
        let room = Rectangle { left: 0.0, top: 0.0, width: 100.0, height: 100.0 };
        for (degrees, expected) in [(0.0, [true, true, false]), (180.0, [false, true, true])] {
            let scene = Scene::new(vec![slope(0.0), slope(1.0)], degrees, room);
            let shown = [[0.5, 0.0, 0.0], [0.5, 0.5, 1.0], [0.5, 1.0, 0.0]].map(|at| scene.shows(at.into()));
            assert_eq!(shown, expected);
        }
    }
}
