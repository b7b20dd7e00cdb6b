//! Finds a routine's reference cell.
//!
//! On its own cell, the symmetries take each function to another or to its negative, and many functions vanish on
//! each side. A few wrong functions leave most of that. The cells are tried in turn, each at points of its own.

use super::frame::{usual_cells, with_vertices};
use super::linear_fields::LinearFields;
use super::points::{on_a_facet, scattered, shrunk};
use super::recognition::simple_number;
use super::samples::{Sampler, Samples, column, largest};
use crate::algebra::Number;
use crate::base::error::{Error, Result};
use crate::base::phrases::{join, tuple};
use crate::base::thresholds::{FOUND_NODE_MARGIN, LOOKS_ALIKE, SMALLEST_ROUTINE_DEFECT};
use crate::cell::{Cell, Point};
use crate::element::notation::Notation;
use crate::mesh::bounds;
use nalgebra::Vector3;

/// How many points, with their images, tell two functions apart.
const POINTS_PER_SYMMETRY: usize = 4;

/// How the cell is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CellSource {
    Given,
    /// The functions have all of its symmetries.
    Symmetry,
    /// No cell that was tried suits them better.
    BestFit,
}

/// A routine's answers at a few points of a cell, and at their images under each symmetry.
pub(super) struct Probe {
    pub notation: Notation,
    pub samples: Samples,
}

impl Probe {
    pub fn of(sampler: &mut Sampler<'_, '_>, notation: Notation) -> Result<Self> {
        let cell = notation.cell;
        let seeds: Vec<Point> = scattered(cell, 0..POINTS_PER_SYMMETRY);
        let mut points = Vec::new();
        for symmetry in cell.symmetries() {
            points.extend(seeds.iter().map(|&seed| symmetry.float_point(shrunk(cell, seed, 0.8))));
        }
        let samples = sampler.at(&notation, points)?;
        if largest(&samples.values) == 0.0 {
            return Err(Error::new("the routine's values are all zero"));
        }
        Ok(Self { notation, samples })
    }

    /// Whether each symmetry takes each function to one of them, or to its negative.
    pub fn is_symmetric(&self, tolerance: f64) -> bool {
        self.symmetric_share(|_| tolerance) == 1.0
    }

    fn share_that_looks_symmetric(&self) -> f64 {
        self.symmetric_share(|values| LOOKS_ALIKE * largest(values))
    }

    /// Of all pairs of a function and a symmetry. `tolerance_for` is given a function's values.
    fn symmetric_share(&self, tolerance_for: impl Fn(&[f64]) -> f64) -> f64 {
        let table = &self.samples.values;
        let functions: Vec<&[f64]> = (0..table.ncols()).map(|index| column(table, index)).collect();
        let mut kept = 0;
        // A piecewise function is zero on a cell that is only a part of its own.
        for function in functions.iter().filter(|function| largest(**function) > 0.0) {
            let tolerance = tolerance_for(function);
            for image in function.chunks(POINTS_PER_SYMMETRY) {
                let is_multiple = |other: &[f64], sign: f64| {
                    image.iter().zip(other).all(|(value, other)| (value - sign * other).abs() <= tolerance)
                };
                kept += usize::from(functions.iter().any(|other| is_multiple(other, 1.0) || is_multiple(other, -1.0)));
            }
        }
        kept as f64 / (table.len() / POINTS_PER_SYMMETRY) as f64
    }

    /// Of all pairs of a function and a facet. It is 0 if the routine does not answer on the facets.
    fn vanishing_share(&self, sampler: &mut Sampler<'_, '_>) -> f64 {
        let cell = self.notation.cell;
        let facets: Vec<Vec<Point>> = cell.facets().map(|facet| on_a_facet(cell, facet)).collect();
        let Ok(on_facets) = sampler.at(&self.notation, facets.concat()) else { return 0.0 };
        let functions = on_facets.values.ncols();
        let mut vanishing = 0;
        for function in 0..functions {
            let tolerance = LOOKS_ALIKE * largest(column(&self.samples.values, function));
            let traces = column(&on_facets.values, function).chunks(facets[0].len());
            vanishing += traces.filter(|trace| largest(*trace) < tolerance).count();
        }
        vanishing as f64 / (functions * facets.len()) as f64
    }
}

pub(super) fn find_cell(sampler: &mut Sampler<'_, '_>, cell: Cell) -> Result<(Probe, CellSource)> {
    let mut probes: Vec<Probe> = Vec::new();
    let mut first_error = None;
    for (tried, notation) in usual_cells(cell).into_iter().enumerate() {
        // A box that holds the first one, or a third simplex that overlaps the first two, would fail as they did.
        let is_hopeless = probes.is_empty() && tried > usize::from(cell.is_unit_simplex());
        if is_hopeless {
            break;
        }
        match Probe::of(sampler, notation) {
            Ok(probe) if probe.share_that_looks_symmetric() == 1.0 => return Ok((probe, CellSource::Symmetry)),
            Ok(probe) => probes.push(probe),
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    let Some(first) = probes.first() else { return Err(no_cell_answers(cell, first_error)) };
    let round_the_nodes = cell_round_the_nodes(sampler, &first.notation);
    probes.extend(round_the_nodes.and_then(|notation| Probe::of(sampler, notation).ok()));
    Ok(best_fit(sampler, probes))
}

/// Of cells that fit equally well, the first is taken. There is at least one.
fn best_fit(sampler: &mut Sampler<'_, '_>, mut probes: Vec<Probe>) -> (Probe, CellSource) {
    let score = |probe: &Probe| probe.share_that_looks_symmetric() + probe.vanishing_share(sampler);
    let scores: Vec<f64> = probes.iter().map(score).collect();
    let best = scores.iter().position(|&score| score == largest(&scores)).unwrap_or(0);
    let probe = probes.swap_remove(best);
    let source = if probe.share_that_looks_symmetric() == 1.0 { CellSource::Symmetry } else { CellSource::BestFit };
    (probe, source)
}

fn no_cell_answers(cell: Cell, error: Option<Error>) -> Error {
    let vertices = join(usual_cells(cell)[0].vertices().iter().map(tuple), " ");
    let note = format!("it was tried in the {cell} {vertices}; if it refuses points outside another, give --vertices");
    error.unwrap_or_else(|| Error::new("the routine does not answer")).note(note)
}

/// The simplex, or the box along the axes, that just holds the points `x_i` of `x = sum of x_i N_i`.
fn cell_round_the_nodes(sampler: &mut Sampler<'_, '_>, tried: &Notation) -> Option<Notation> {
    let cell = tried.cell;
    let functions = sampler.function_count()?;
    let samples = sampler.at(tried, scattered(cell, 0..2 * functions + 20)).ok()?;
    let fields = LinearFields::of(cell, &samples, 0.0).ok()?;
    let error = (FOUND_NODE_MARGIN * fields.largest_misfit()).max(SMALLEST_ROUTINE_DEFECT);

    let onto_theirs = tried.float_map();
    let has_a_node = |&function: &usize| (fields.of_the_constant[function] - 1.0).abs() <= LOOKS_ALIKE;
    let nodes: Vec<Point> = (0..functions).filter(has_a_node).map(|i| onto_theirs.at(fields.home(i))).collect();
    let corners = if cell.is_unit_simplex() { simplex_round(cell, &nodes)? } else { box_round(cell, &nodes)? };
    let exact = |corner: &Point| corner[..cell.dimension()].iter().map(|&x| simple_number(x, error)).collect();
    with_vertices(cell, &corners.iter().map(exact).collect::<Option<Vec<Vec<Number>>>>()?)
}

fn box_round(cell: Cell, nodes: &[Point]) -> Option<Vec<Point>> {
    let [low, high] = (!nodes.is_empty()).then(|| bounds(nodes.iter().copied()))?;
    let corner = |ours: &[i8; 3]| std::array::from_fn(|axis| if ours[axis] == 1 { high[axis] } else { low[axis] });
    Some(cell.vertices().iter().map(corner).collect())
}

/// The node farthest from any one is a vertex. Each further vertex is the node farthest from the span of those before.
fn simplex_round(cell: Cell, nodes: &[Point]) -> Option<Vec<Point>> {
    let farthest =
        |offsets: &[Vector3<f64>]| (0..offsets.len()).max_by(|&a, &b| offsets[a].norm().total_cmp(&offsets[b].norm()));
    let offsets_from = |origin: Point| -> Vec<Vector3<f64>> {
        nodes.iter().map(|&node| Vector3::from(node) - Vector3::from(origin)).collect()
    };
    let mut vertices = vec![farthest(&offsets_from(*nodes.first()?))?];
    let mut offsets = offsets_from(nodes[vertices[0]]);
    for _ in 0..cell.dimension() {
        let vertex = farthest(&offsets)?;
        let direction = offsets[vertex].try_normalize(0.0)?;
        offsets.iter_mut().for_each(|offset| *offset -= direction * direction.dot(offset));
        vertices.push(vertex);
    }
    vertices.sort_unstable();
    Some(vertices.into_iter().map(|vertex| nodes[vertex]).collect())
}
