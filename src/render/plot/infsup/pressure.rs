//! A pressure mode, cell by cell: a mean between cells would wipe out a chessboard. A cube is cut where the mode is largest.

use crate::cell::{Entity, Point};
use crate::fem::field::Field;
use crate::mesh::Mesh;
use crate::mesh::topology::Side;
use crate::render::plot::bands::{Bands, Palette};
use crate::render::plot::colour::{INK, WHITE};
use crate::render::plot::contour::COLOUR_BAR_ROOM;
use crate::render::plot::figure::Figure;
use crate::render::plot::geometry::{Rectangle, Spot, in_plane};
use crate::render::plot::surface::{Surface, Triangulation, twice_signed_area};
use nalgebra::Vector3;
use std::collections::BTreeMap;

/// Of a finer mesh, only so many boxes to a side are drawn, around the mode's peak.
const MOST_BOXES_TO_A_SIDE: usize = 16;
/// The cells are divided until a side of the picture has about this many parts.
const PARTS_TO_A_SIDE: usize = 32;
const MARGIN: f64 = 0.03;
const HAIRLINE: f64 = 0.4;

/// A plane cell, or a face of a solid one, as it is seen from above.
struct Tile {
    outline: Vec<Spot>,
    surface: Surface,
}

/// The mesh is of the unit square or cube, with `n` boxes to a side.
pub(super) fn draw_pressure(figure: &mut Figure, panel: Rectangle, title: &str, mode: &Field, n: usize) {
    let mesh = &mode.dof_handler.mesh;
    let divisions = PARTS_TO_A_SIDE / n.min(MOST_BOXES_TO_A_SIDE);
    let (title, mut tiles) = if mesh.dimension() == 2 {
        let whole = |cell: usize| Side { cell: cell as u32, entity: mesh.reference_cell(cell).interior() };
        (title.to_owned(), tiles(mode, &Vec::from_iter((0..mesh.cell_count()).map(whole)), divisions))
    } else {
        let cuts = sections(mesh, n).into_iter().map(|(section, faces)| (section, tiles(mode, &faces, divisions)));
        let strongest = cuts.max_by(|first, second| strength(&first.1).total_cmp(&strength(&second.1)));
        let Some((Section { plane, is_above }, tiles)) = strongest else { return };
        (format!("{title}, just {} z = {plane}/{n}", if is_above { "above" } else { "below" }), tiles)
    };
    let Some((peak_at, peak)) = peak(&tiles) else { return };
    if n > MOST_BOXES_TO_A_SIDE {
        keep_around(&mut tiles, peak_at, n);
    }

    let corners: Vec<Spot> = tiles.iter().flat_map(|tile| tile.outline.clone()).collect();
    let axes = figure.equal_axes(panel.narrowed(COLOUR_BAR_ROOM), &title, Some(["x", "y"]), &corners, MARGIN);
    let bands = signed_bands();
    for tile in &mut tiles {
        tile.surface.values.iter_mut().for_each(|value| *value /= peak);
        figure.contours(&axes, &tile.surface, &bands);
    }
    for tile in &tiles {
        figure.line(axes.spots(tile.outline.iter().chain(tile.outline.first()).copied()), INK, HAIRLINE);
    }
    figure.colour_bar(axes.area, &bands);
}

/// From -1 to 1. The two bands at zero are white, or round-off would give it a sign.
fn signed_bands() -> Bands {
    let mut bands = Bands::covering([-1.0, 1.0], Palette::Signed);
    let middle = bands.count() / 2;
    bands.colours[middle - 1..=middle].fill(WHITE);
    bands
}

/// The plane `z = plane / n` of the grid, from the cells on one side of it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Section {
    plane: usize,
    is_above: bool,
}

/// The faces in each section. A distorted grid moves its nodes only a little way out of their planes.
fn sections(mesh: &Mesh, n: usize) -> BTreeMap<Section, Vec<Side>> {
    /// As a share of the spacing. A tetrahedron's centroid is a quarter of it from the nearest plane.
    const GREATEST_OFFSET: f64 = 0.1;
    let mut sections: BTreeMap<Section, Vec<Side>> = BTreeMap::new();
    for cell in 0..mesh.cell_count() {
        let side = |entity: Entity| Side { cell: cell as u32, entity };
        let height_of = |entity: Entity| mesh.middle_of(side(entity)).z * n as f64;
        for face in mesh.reference_cell(cell).facets() {
            let plane = height_of(face).round();
            let is_in_the_plane =
                |vertex: u32| (mesh.nodes[vertex as usize][2] * n as f64 - plane).abs() < GREATEST_OFFSET;
            if mesh.corners(side(face)).all(is_in_the_plane) {
                let is_above = height_of(mesh.reference_cell(cell).interior()) > plane;
                sections.entry(Section { plane: plane as usize, is_above }).or_default().push(side(face));
            }
        }
    }
    sections
}

fn tiles(mode: &Field, sides: &[Side], divisions: usize) -> Vec<Tile> {
    let mesh = &mode.dof_handler.mesh;
    let mapped = mode.dof_handler.mapped_element_on(0);
    let cell = mapped.cell();
    let mut prepared = BTreeMap::new();
    let mut tiles = Vec::new();
    for &side in sides {
        let Some(shape) = cell.shape_of(side.entity) else { continue };
        let (grid, cell_values) = prepared.entry(side.entity).or_insert_with(|| {
            let grid = Triangulation::of(shape, divisions);
            let corners: Vec<Point> = cell.corners(side.entity).iter().map(|&corner| cell.vertex(corner)).collect();
            let points: Vec<Point> = grid.points.iter().map(|&point| between(&corners, point)).collect();
            (grid, mapped.cell_values_at(&points))
        });
        let coordinates = mode.dof_handler.coordinates_of(side.cell as usize);
        let outline: Vec<Spot> = mesh.corners(side).map(|vertex| in_plane(mesh.nodes[vertex as usize])).collect();
        let mut surface = Surface {
            points: (0..cell_values.len())
                .map(|point| in_plane(coordinates.position(&cell_values.map, point)))
                .collect(),
            values: mode.values_on(side.cell as usize, cell_values).iter().map(|value| value.x).collect(),
            triangles: grid.triangles.clone(),
        };
        if twice_signed_area(&outline) < 0.0 {
            surface.triangles.iter_mut().for_each(|triangle| triangle.reverse());
        }
        tiles.push(Tile { outline, surface });
    }
    tiles
}

/// Carries a point of the reference triangle or square onto the triangle or parallelogram with these corners.
fn between(corners: &[Point], [s, t, _]: Point) -> Point {
    let [s, t] = if corners.len() == 3 { [s, t] } else { [s, t].map(|xi| (xi + 1.0) / 2.0) };
    let [origin, next, previous] = [0, 1, corners.len() - 1].map(|corner| Vector3::from(corners[corner]));
    (origin + s * (next - origin) + t * (previous - origin)).into()
}

fn strength(tiles: &[Tile]) -> f64 {
    tiles.iter().flat_map(|tile| &tile.surface.values).map(|value| value * value).sum()
}

/// Where the value is furthest from zero, and that value.
fn peak(tiles: &[Tile]) -> Option<(Spot, f64)> {
    let samples =
        tiles.iter().flat_map(|tile| tile.surface.points.iter().copied().zip(tile.surface.values.iter().copied()));
    samples.max_by(|first, second| first.1.abs().total_cmp(&second.1.abs()))
}

fn keep_around(tiles: &mut Vec<Tile>, centre: Spot, n: usize) {
    let width = MOST_BOXES_TO_A_SIDE as f64;
    let first_box = centre.map(|x| (x * n as f64 - width / 2.0).round().clamp(0.0, n as f64 - width));
    let is_in_view =
        |corner: &Spot| (0..2).all(|axis| (-0.5..width + 0.5).contains(&(corner[axis] * n as f64 - first_box[axis])));
    tiles.retain(|tile| tile.outline.iter().all(is_in_view));
}
