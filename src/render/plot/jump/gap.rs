//! A jump as the gap between the surfaces of one function over two plane cells.
//!
//! The shared edge runs from (0, 0) to (0, 1) on the ground, so that y is the t of the jump.

use super::traces::{TRACE_COLOURS, legend, name_the_cells, sign_colour, values_at};
use crate::analysis::jump::{Jump, JumpQuantity, Jumps};
use crate::render::plot::colour::{GREEN, GREY, INK, PURPLE, WHITE, blend};
use crate::render::plot::figure::{Align, Figure, LegendEntry, MEDIUM, THIN};
use crate::render::plot::font::{NORMAL_SIZE, SMALL_SIZE};
use crate::render::plot::geometry::{Rectangle, Size, Spot};
use crate::render::plot::relief::{Placement, Position, Relief};
use crate::render::plot::scale::round_step;
use crate::render::plot::scene::{Scene, Tile, foot};
use crate::render::plot::typeset::three_digits;

const PANEL: Size = Size { width: 400.0, height: 260.0 };
const MOST_JUMPS: usize = 2;
/// The turns of the ground that are tried, in degrees: from either end of the edge, and from either cell's side.
const TURNS: [f64; 4] = [-48.0, 48.0, 132.0, -132.0];
const STEPS_ALONG_THE_EDGE: usize = 60;
/// A gap of fewer pixels cannot be seen. It is magnified to about the second number.
const LEAST_GAP: f64 = 3.0;
const MAGNIFIED_GAP: f64 = 10.0;

/// `None` if no value jumps, or if the cells are not plane.
pub(crate) fn gap(found: &Jumps) -> Option<Figure> {
    let mut distinct = found.distinct_in_shape();
    distinct.retain(|jump| jump.quantity == JumpQuantity::Value);
    if distinct.is_empty() || found.elements[0].cell().dimension() != 2 {
        return None;
    }
    let shown = distinct.len().min(MOST_JUMPS);
    let mut title = format!("{}: the gap", found.title());
    if shown < distinct.len() {
        title += &format!(", for {shown} of {} distinct jumps", distinct.len());
    }
    let (mut figure, panels) = Figure::with_panels(&title, shown, MOST_JUMPS, PANEL);
    for (jump, panel) in distinct.iter().zip(panels) {
        draw_panel(&mut figure, panel, found, jump);
    }
    let signs = [("gap: the first is higher", GREEN), ("gap: the second is higher", PURPLE)];
    let signs = signs.map(|(text, colour)| LegendEntry { text: text.to_owned(), colour });
    figure.legend(&legend(found));
    figure.legend(&signs);
    name_the_cells(&mut figure, &distinct[..shown]);
    Some(figure)
}

/// The function on one of the two cells.
struct Side<'a> {
    relief: Relief<'a>,
    /// The cell's vertices at t = 0 and at t = 1.
    edge: [usize; 2],
}

fn sides<'a>(found: &'a Jumps, jump: &'a Jump) -> [Side<'a>; 2] {
    let corners = [jump.cell.corners(jump.facet), &jump.second_corners];
    let functions = [(!jump.is_of_the_second).then_some(jump.function), jump.second_function];
    [0, 1].map(|side| {
        let element = &found.elements[side];
        let edge = [corners[side][0], corners[side][1]];
        let placement = match &jump.cells {
            Some(cells) => Placement::in_its_shape(element.cell(), &cells.vertices[side], edge),
            None => Placement::on_edge(element.cell(), edge, [-1.0, 1.0][side]),
        };
        let basis = jump.cells.as_ref().map(|cells| cells.bases[side].as_slice());
        Side { relief: Relief { element, function: functions[side], placement, basis }, edge }
    })
}

fn draw_panel(figure: &mut Figure, panel: Rectangle, found: &Jumps, jump: &Jump) {
    const TITLE_MIDDLE: f64 = 12.0;
    const REMARK_MIDDLE: f64 = 28.0;
    const ABOVE: f64 = 58.0;
    const BELOW: f64 = 18.0;
    const BESIDE: f64 = 16.0;
    let sides = sides(found, jump);
    let curtain = Curtain::of(jump);
    let scene = best_view(&sides, &curtain, panel.inset(BESIDE, ABOVE, BELOW));

    let greatest = greatest_size(jump, &curtain);
    let pixels = scene.pixels_of(greatest);
    let is_magnified = pixels < LEAST_GAP && pixels.is_normal();
    let magnification = if is_magnified { round_step(MAGNIFIED_GAP / pixels, 1.0) } else { 1.0 };
    let scale = match is_magnified {
        true => format!("too small to see, so magnified {} times", three_digits(magnification)),
        false => "drawn to scale".to_owned(),
    };
    let remark = format!("greatest gap {}, {scale}", three_digits(greatest));
    let [middle, room] = [panel.centre()[0], panel.width - BESIDE];
    figure.fitted_label([middle, panel.top + TITLE_MIDDLE], &jump.place(), NORMAL_SIZE, room, Align::Centre);
    figure.fitted_label([middle, panel.top + REMARK_MIDDLE], &remark, SMALL_SIZE, room, Align::Centre);

    draw_surfaces(figure, &scene, &sides);
    curtain.draw(figure, &scene, magnification);
    for (side, colour) in sides.iter().zip(TRACE_COLOURS) {
        let trace = side.relief.rim(side.edge);
        figure.line(scene.spots(&trace), colour, THIN);
        scene.draw_curve(figure, &trace, colour, MEDIUM);
    }
    for side in &sides {
        scene.draw_nodes(figure, &side.relief.nodes());
    }
    draw_own_node(figure, &scene, &sides[usize::from(jump.is_of_the_second)].relief);
    name_the_ends(figure, &scene, &sides);
}

/// The view in which most of the curtain shows, and most of the surfaces.
fn best_view(sides: &[Side; 2], curtain: &Curtain, room: Rectangle) -> Scene {
    const PALENESS: f64 = 0.82;
    /// Only one tile in so many is looked at.
    const STRIDE: usize = 7;
    /// A later view must be better by this much, so that round-off does not choose between equal ones.
    const CLEAR_GAIN: f64 = 0.02;
    let mut tiles = Vec::new();
    for (side, colour) in sides.iter().zip(TRACE_COLOURS) {
        let colour = blend(colour, WHITE, PALENESS);
        tiles.extend(side.relief.tiles().into_iter().map(|corners| Tile { corners, colour }));
    }
    let merit = |scene: &Scene| {
        let shown = tiles.iter().step_by(STRIDE).filter(|tile| scene.shows(Tile::centre(&tile.corners))).count();
        curtain.share_shown(scene) + 2.0 * (shown * STRIDE) as f64 / tiles.len() as f64
    };
    let [first, others @ ..] = TURNS.map(|degrees| Scene::new(tiles.clone(), degrees, room));
    others.into_iter().fold(first, |best, next| if merit(&next) > merit(&best) + CLEAR_GAIN { next } else { best })
}

fn draw_surfaces(figure: &mut Figure, scene: &Scene, sides: &[Side; 2]) {
    const GRID_WIDTH: f64 = 0.3;
    const GRID_PALENESS: f64 = 0.2;
    scene.draw_tiles(figure);
    for (side, colour) in sides.iter().zip(TRACE_COLOURS) {
        for curve in side.relief.grid() {
            scene.draw_curve(figure, &curve, blend(colour, WHITE, GRID_PALENESS), GRID_WIDTH);
        }
        scene.draw_curve(figure, &side.relief.placement.outline(), GREY, THIN);
        for rim in side.relief.rims() {
            scene.draw_curve(figure, &[foot(rim[0]), rim[0]], GREY, THIN);
            scene.draw_curve(figure, &rim, colour, THIN);
        }
    }
}

fn draw_own_node(figure: &mut Figure, scene: &Scene, relief: &Relief) {
    const RADIUS: f64 = 4.5;
    if let Some(node) = relief.own_node() {
        figure.marker(scene.spot(node), RADIUS, INK, WHITE);
    }
}

/// The nearer end of the edge is named under itself, and the farther above itself.
fn name_the_ends(figure: &mut Figure, scene: &Scene, sides: &[Side; 2]) {
    const CLEARANCE: f64 = 12.0;
    let ground = [0.0, 1.0].map(|t| scene.spot(Position::new(0.0, t, 0.0)));
    for end in 0..2 {
        let tip = |side: &Side| side.relief.over(&[side.relief.element.cell().vertex(side.edge[end])])[0];
        let levels = sides.iter().map(|side| scene.spot(tip(side))[1]);
        let [x, y] = ground[end];
        let is_nearer = y > ground[1 - end][1];
        let level = if is_nearer { levels.fold(y, f64::max) + CLEARANCE } else { levels.fold(y, f64::min) - CLEARANCE };
        figure.styled_label([x, level], format!("t = {end}"), SMALL_SIZE, Align::Centre, INK);
    }
}

/// The largest absolute value of the jump.
fn greatest_size(jump: &Jump, curtain: &Curtain) -> f64 {
    let extremes = jump.shape.on_the_edge.iter().flat_map(|edge| &edge.extremes).map(|extreme| extreme.value.to_f64());
    extremes.chain(curtain.threads.iter().map(|thread| thread.jump)).map(f64::abs).fold(0.0, f64::max)
}

/// The upright sheet between the two traces.
struct Curtain {
    threads: Vec<Thread>,
}

/// The curtain at one place on the edge.
struct Thread {
    t: f64,
    second_trace: f64,
    jump: f64,
}

impl Thread {
    /// The second trace is at 0, and the first at 1.
    fn at(&self, share: f64) -> Position {
        Position::new(0.0, self.t, self.second_trace + share * self.jump)
    }
}

impl Curtain {
    fn of(jump: &Jump) -> Self {
        let points =
            Vec::from_iter((0..=STEPS_ALONG_THE_EDGE).map(|step| [step as f64 / STEPS_ALONG_THE_EDGE as f64, 0.0]));
        let [first, second] = &jump.traces;
        let values = values_at(second, &points).into_iter().zip(values_at(&(first - second), &points));
        let thread = |(&[t, _], (second_trace, jump)): (&Spot, _)| Thread { t, second_trace, jump };
        Self { threads: points.iter().zip(values).map(thread).collect() }
    }

    fn share_shown(&self, scene: &Scene) -> f64 {
        let size = |thread: &Thread| thread.jump.abs();
        let shown: f64 = self.threads.iter().filter(|thread| scene.shows(thread.at(0.5))).map(size).sum();
        shown / self.threads.iter().map(size).sum::<f64>()
    }

    /// It is painted over the surfaces: a jump that changes its sign has a part behind one of them in every view.
    fn draw(&self, figure: &mut Figure, scene: &Scene, magnification: f64) {
        const PALENESS: f64 = 0.05;
        const PLEAT_DEPTH: f64 = 0.35;
        const PLEAT_WIDTH: f64 = 0.5;
        const THREADS_TO_A_PLEAT: usize = 2;
        let ends = |thread: &Thread| [0.0, magnification].map(|share| scene.spot(thread.at(share)));
        let strips: Vec<&[Thread]> = self.threads.windows(2).collect();
        let is_positive = |strip: &[Thread]| strip[0].jump + strip[1].jump > 0.0;
        for lobe in strips.chunk_by(|one, next| is_positive(one) == is_positive(next)) {
            let threads: Vec<&Thread> = lobe.iter().map(|strip| &strip[0]).chain([&lobe[lobe.len() - 1][1]]).collect();
            let there = threads.iter().map(|thread| ends(thread)[0]);
            let back = threads.iter().rev().map(|thread| ends(thread)[1]);
            let colour = sign_colour(is_positive(lobe[0]));
            figure.area(there.chain(back).collect(), blend(colour, WHITE, PALENESS));
            for thread in threads.iter().step_by(THREADS_TO_A_PLEAT) {
                figure.line(ends(thread).to_vec(), blend(colour, INK, PLEAT_DEPTH), PLEAT_WIDTH);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::jump::jumps;
    use crate::element::Element;
    use approx::assert_abs_diff_eq;

    fn between(first: &str, second: &str) -> Jumps {
        jumps(&Element::load(first).unwrap(), &Element::load(second).unwrap()).unwrap()
    }

    /// `[t, first height less second]` along the edge, where the two surfaces must stand on the same feet.
    fn steps(sides: &[Side; 2]) -> Vec<Spot> {
        let along = |side: &Side, t: f64| {
            let [from, to] = side.edge.map(|vertex| Position::from(side.relief.element.cell().vertex(vertex)));
            side.relief.over(&[from.lerp(&to, t).into()])[0]
        };
        let step = |t: f64| {
            let [first, second] = sides.each_ref().map(|side| along(side, t));
            for position in [first, second] {
                assert_abs_diff_eq!(position.x.hypot(position.y - t), 0.0, epsilon = 1e-12);
            }
            [t, first.z - second.z]
        };
        [0.0, 0.125, 0.25, 0.5, 0.875, 1.0].map(step).to_vec()
    }

    #[test]
    fn the_surfaces_differ_along_the_edge_by_just_the_jump() {
        let names = ["T3", "T6", "T7", "T10", "Q4", "Q8", "QM6", "crouzeix-raviart", "rannacher-turek"];
        let per_cell = [("morley", "morley"), ("adini", "T6"), ("hct", "Q8"), ("rannacher-turek-nonparametric", "Q4")];
        let pairs = names.iter().flat_map(|&first| names.map(|second| (first, second))).chain(per_cell);
        let mut count = 0;
        for found in pairs.map(|(first, second)| between(first, second)) {
            for jump in found.jumps.iter().filter(|jump| jump.quantity == JumpQuantity::Value) {
                let sides = sides(&found, jump);
                for [t, step] in steps(&sides) {
                    assert_abs_diff_eq!(step, values_at(&jump.shape.function, &[[t, 0.0]])[0], epsilon = 1e-11);
                }
                let [first, second] = sides.map(|side| Tile::centre(&side.relief.placement.outline()).x);
                assert!(first < 0.0 && second > 0.0);
                count += 1;
            }
        }
        assert!(count > 500, "{count}");
    }

    #[test]
    fn a_second_cell_that_is_laid_the_wrong_way_round_leaves_another_gap() {
        // With L = 1 - t, the corner traces L(6L² - 5L + 1)/2 and L(2L - 1) differ by -(3/2) t (1 - t)(1 - 2t).
        let is_the_jump = |[t, step]: Spot| (step + 1.5 * t * (1.0 - t) * (1.0 - 2.0 * t)).abs() < 1e-12;
        let found = between("T7", "Q8");
        let mut jump = found.jumps[0].clone();
        assert!(steps(&sides(&found, &jump)).into_iter().all(is_the_jump));
        jump.second_corners.reverse();
        assert!(!steps(&sides(&found, &jump)).into_iter().all(is_the_jump));
    }
}
