//! Fields on meshes: solutions, the error on a patch, and mechanisms.

use super::axes::{Axes, Scale, extent};
use super::contour::{BAR_WIDTH, Bands, Surface, triangulated};
use super::{Figure, GREY, INK, Rectangle, SERIES, Spot, projected};
use crate::base::error::{Result, refuse};
use crate::cell::{Cell, Point};
use crate::fem::field::Field;
use crate::fem::mapped_element::CellCoordinates;
use crate::mesh::Mesh;
use crate::{PatchVerdict, Solution, Stiffness};
use nalgebra::Vector3;
use std::collections::HashMap;

/// Up to this many cells, each is drawn on its own and outlined, so that jumps between them show.
const MOST_OUTLINED: usize = 600;

/// The field at a point: where that lies in the mesh that is drawn and in the field's own, and the value.
#[derive(Clone, Copy)]
struct Sample {
    shown: Point,
    own: Point,
    value: Vector3<f64>,
}

/// Samples each cell at the points that `points` gives for its reference cell.
fn sample<'a>(
    field: &'a Field,
    mesh: &'a Mesh,
    points: impl Fn(Cell) -> Vec<Point>,
) -> impl Iterator<Item = Vec<Sample>> + 'a {
    let dof_handler = &field.dof_handler;
    let all_cell_values: Vec<_> =
        dof_handler.mapped_elements.iter().map(|mapped| mapped.at(&points(mapped.cell()))).collect();
    let (mut shown, mut own) = (CellCoordinates::default(), CellCoordinates::default());
    (0..mesh.cell_count()).map(move |cell| {
        let (cell_values, shown, own) = (
            &all_cell_values[dof_handler.element_index(cell)],
            shown.place(mesh.points(cell)),
            own.place(dof_handler.mesh.points(cell)),
        );
        let at = |point| Sample {
            shown: shown.position(&cell_values.map, point),
            own: own.position(&cell_values.map, point),
            value: field.value(cell, cell_values, point),
        };
        (0..cell_values.len()).map(at).collect()
    })
}

/// Each edge of each cell, as a run of samples.
fn edges(field: &Field, mesh: &Mesh) -> Vec<Vec<Sample>> {
    let steps = if mesh.cell_count() > 100 { 4 } else { 16 };
    let points = |cell: Cell| {
        let along = |edge: &&[usize], step: usize| {
            Vector3::from(cell.vertex(edge[0])).lerp(&cell.vertex(edge[1]).into(), step as f64 / steps as f64).into()
        };
        cell.entity_vertices(1).iter().flat_map(|edge| (0..=steps).map(move |step| along(edge, step))).collect()
    };
    sample(field, mesh, points)
        .take(5 * MOST_OUTLINED)
        .flat_map(|samples| samples.chunks(steps + 1).map(<[Sample]>::to_vec).collect::<Vec<_>>())
        .collect()
}

fn surfaces(field: &Field, mesh: &Mesh, height: &dyn Fn(&Sample) -> f64) -> Vec<Surface> {
    let divisions = (12_000 / mesh.cell_count()).isqrt().clamp(1, 32);
    let grids: HashMap<Cell, _> =
        mesh.shapes.iter().map(|shape| (shape.cell(), triangulated(shape.cell(), divisions))).collect();
    let cells = sample(field, mesh, |cell| grids[&cell].0.clone()).enumerate().map(|(cell, samples)| Surface {
        points: samples.iter().map(|sample| projected(sample.shown, 2)).collect(),
        values: samples.iter().map(height).collect(),
        triangles: grids[&mesh.reference_cell(cell)].1.clone(),
    });
    if mesh.cell_count() <= MOST_OUTLINED {
        return cells.collect();
    }
    // Cells this small are welded into one surface, with the mean value where they meet.
    let (mut whole, mut counts, mut known) = (Surface::default(), Vec::new(), HashMap::new());
    let ([low, _], grain) = (mesh.bounds(), 1.234_567e-8 * mesh.size());
    for surface in cells {
        let weld = |(point, value): (&Spot, &f64)| {
            let index = *known
                .entry([0, 1].map(|axis| ((point[axis] - low[axis]) / grain).round() as i32))
                .or_insert(whole.points.len());
            if index == whole.points.len() {
                whole.points.push(*point);
                whole.values.push(0.0);
                counts.push(0.0);
            }
            counts[index] += 1.0;
            whole.values[index] += (value - whole.values[index]) / counts[index];
            index as u32
        };
        let indices: Vec<u32> = surface.points.iter().zip(&surface.values).map(weld).collect();
        whole.triangles.extend(surface.triangles.iter().map(|corners| corners.map(|corner| indices[corner as usize])));
    }
    vec![whole]
}

impl Figure {
    fn wires(
        &mut self,
        axes: &Axes,
        edges: &[Vec<Sample>],
        colour: plotters::style::RGBColor,
        width: f64,
        place: impl Fn(&Sample) -> Spot,
    ) {
        edges.iter().for_each(|edge| self.line(axes.spots(edge.iter().map(&place)), colour, width));
    }

    /// A scalar: as a graph over an interval, as contours in the plane, and by each cell's largest value in a solid.
    fn scalar(
        &mut self,
        panel: Rectangle,
        title: &str,
        (field, mesh): (&Field, &Mesh),
        height: &dyn Fn(&Sample) -> f64,
    ) {
        let (dimension, narrower) = (mesh.dimension(), Rectangle { width: panel.width - BAR_WIDTH, ..panel });
        let bands_for = |values: Vec<f64>| {
            let flat_zero = values.iter().all(|&value| value == 0.0);
            let is_signed = extent(values.iter().copied()).iter().product::<f64>()
                < -1e-3 * values.iter().fold(0.0, |most: f64, v| most.max(v * v));
            if flat_zero { Bands::new([0.0, 1e-9], false) } else { Bands::new(values, is_signed) }
        };
        if dimension == 1 {
            let graphs: Vec<Vec<Spot>> =
                sample(field, mesh, |cell| cell.lattice((2000 / mesh.cell_count()).clamp(1, 32) as u32))
                    .map(|cell| cell.iter().map(|at| [at.shown[0], height(at)]).collect())
                    .collect();
            let [x, y] = [0, 1].map(|axis| {
                Scale::linear(["x", "value"][axis], extent(graphs.iter().flatten().map(|point| point[axis])), 0.05)
            });
            let axes = self.axes(panel, title, &x, &y);
            return graphs.into_iter().for_each(|graph| self.line(axes.spots(graph), SERIES[0], 2.0));
        }
        let (axes, bands);
        if dimension == 2 {
            let surfaces = surfaces(field, mesh, height);
            axes = self.equal_axes(
                narrower,
                title,
                Some(["x", "y"]),
                &surfaces.iter().flat_map(|surface| surface.points.clone()).collect::<Vec<_>>(),
                0.03,
            );
            bands = bands_for(surfaces.iter().flat_map(|surface| surface.values.clone()).collect());
            surfaces.iter().for_each(|surface| self.contours(&axes, surface, &bands));
            if mesh.cell_count() <= MOST_OUTLINED {
                self.wires(&axes, &edges(field, mesh), INK, if mesh.cell_count() > 50 { 0.4 } else { 1.0 }, |at| {
                    projected(at.shown, 2)
                });
            }
        } else {
            axes = self.equal_axes(
                narrower,
                title,
                None,
                &mesh.nodes.iter().map(|&node| projected(node, 3)).collect::<Vec<_>>(),
                0.05,
            );
            self.wires(&axes, &edges(field, mesh), GREY, 0.5, |at| projected(at.shown, 3));
            let summary =
                |samples: Vec<Sample>| (samples[0].shown, samples.iter().map(height).fold(f64::MIN, f64::max));
            let cells: Vec<(Point, f64)> = sample(field, mesh, |cell| [vec![cell.centre()], cell.lattice(3)].concat())
                .take(5 * MOST_OUTLINED)
                .map(summary)
                .collect();
            bands = bands_for(cells.iter().map(|cell| cell.1).chain([0.0]).collect());
            cells.iter().for_each(|&(centre, value)| {
                self.marker(axes.spot(projected(centre, 3)), 6.0, bands.colour(value), INK)
            });
        }
        self.colour_bar(axes.area, &bands);
    }

    /// A motion, as the cells deformed by it over their outline. A scalar one lifts the cells, or is shown by contours.
    fn mechanism(&mut self, panel: Rectangle, title: &str, field: &Field, mesh: &Mesh) {
        let dimension = mesh.dimension();
        if field.components() == 1 && dimension < 3 {
            return self.scalar(panel, title, (field, mesh), &|at| at.value[0]);
        }
        let edges = edges(field, mesh);
        let largest = edges.iter().flatten().fold(1.0, |most: f64, at| most.max(at.value.amax()));
        let scale = 0.14 * mesh.size() / (mesh.cell_count() as f64).powf(0.5 / dimension as f64) / largest;
        let moved = |at: &Sample| {
            projected(
                (Vector3::from(at.shown) + scale * if field.components() == 1 { at.value.zyx() } else { at.value })
                    .into(),
                dimension,
            )
        };
        let spots: Vec<Spot> =
            edges.iter().flatten().flat_map(|at| [projected(at.shown, dimension), moved(at)]).collect();
        let axes = self.equal_axes(panel, title, (dimension == 2).then_some(["x", "y"]), &spots, 0.05);
        self.wires(&axes, &edges, GREY, 1.0, |at| projected(at.shown, dimension));
        self.wires(&axes, &edges, SERIES[1], 2.0, moved);
    }
}

/// A panel as high as the mesh needs at this width.
fn panel_size(mesh: &Mesh, width: f64) -> [f64; 2] {
    let [low, high] = mesh.bounds();
    let aspect = if mesh.dimension() == 2 { (high[1] - low[1]) / (high[0] - low[0]) } else { 0.7 };
    [width, (75.0 + (width - BAR_WIDTH - 70.0) * aspect).clamp(220.0, 560.0).round()]
}

pub(crate) fn admit(mesh: &Mesh) -> Result<()> {
    if mesh.dimension() == 3 {
        refuse!("a plot is for problems on a line or in the plane; write a solid's solution with -o FILE.vtu");
    }
    Ok(())
}

pub(crate) fn solution(solution: &Solution) -> Figure {
    let (field, mesh) = (&solution.field, &*solution.field.dof_handler.mesh);
    let names = crate::base::phrases::join(
        field.dof_handler.mapped_elements.iter().map(|mapped| mapped.element.label()),
        " and ",
    );
    let size = panel_size(mesh, if field.components() == 1 { 600.0 } else { 500.0 });
    let (mut figure, panels) =
        Figure::with_panels(&format!("{names}, {} unknowns", solution.dofs), field.components(), 2, size);
    for (component, &panel) in panels.iter().enumerate() {
        let title = if panels.len() == 1 { "u" } else { ["displacement in x", "displacement in y"][component] };
        figure.scalar(panel, title, (field, mesh), &|at| at.value[component]);
    }
    figure
}

pub(crate) fn patch(verdict: &PatchVerdict) -> Figure {
    let (result, picture) = (verdict.most_telling(), &verdict.most_telling().picture);
    let (mut figure, panels) = Figure::with_panels(&verdict.title, 1, 1, panel_size(&picture.mesh, 620.0));
    let test = format!("{}, test {}", result.physics, result.test);
    match &picture.exact {
        None => figure.mechanism(panels[0], &format!("{test}: a mechanism"), &picture.field, &picture.mesh),
        Some(_) if result.pass => figure.scalar(
            panels[0],
            &format!("{test}: the error is only round-off"),
            (&picture.field, &picture.mesh),
            &|_| 0.0,
        ),
        Some(exact) => {
            let error = |at: &Sample| exact.at(at.own).map_or(0.0, |value| (at.value - value).norm());
            figure.scalar(
                panels[0],
                &format!("{test}: the error in the values of the worst field"),
                (&picture.field, &picture.mesh),
                &error,
            );
        }
    }
    figure
}

pub(crate) fn spurious_modes(stiffness: &Stiffness) -> Figure {
    const MOST_MODES: usize = 12;
    let (count, shown) = (stiffness.spurious_modes, stiffness.spurious_modes.min(MOST_MODES));
    let which = if count > shown {
        format!("{shown} of {count} spurious modes")
    } else {
        crate::base::phrases::counted(count, "spurious mode")
    };
    let (mut figure, panels) =
        Figure::with_panels(&format!("{}: {which}", stiffness.title), shown.max(1), 3, [310.0, 270.0]);
    for (number, (&panel, field)) in (1..).zip(panels.iter().zip(&stiffness.drawn)) {
        figure.mechanism(
            panel,
            &if count == 0 { "at rest".to_owned() } else { format!("mode {number}") },
            field,
            &field.dof_handler.mesh,
        );
    }
    figure
}
