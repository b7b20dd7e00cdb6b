//! The author's reference cell: as `vertices` gives it, or as the nodes show it.

use super::doubts::{Doubts, Reading};
use super::formulas::Formulas;
use crate::algebra::Number;
use crate::base::document::Value;
use crate::base::error::{Error, Result};
use crate::base::phrases::{counted, join, tuple};
use crate::cell::{Cell, to_point};
use crate::element::notation::AuthorsCell;

/// A node that is this near to a side counts as on it, when the cell is recognised. Its own rounding is judged later.
const NEAR_A_SIDE: f64 = 1e-9;

/// The cell in which a file is written.
pub(super) struct ReferenceCell {
    /// `None` for ours.
    pub authors: Option<AuthorsCell>,
    /// Our vertex for each that the author lists.
    pub vertex_order: Vec<usize>,
    pub note: Option<String>,
}

impl ReferenceCell {
    fn ours(cell: Cell) -> Self {
        Self { authors: None, vertex_order: (0..cell.vertex_count()).collect(), note: None }
    }

    /// Reads `vertices`. `error` is the relative error of a rounded coordinate.
    pub fn given(cell: Cell, list: Value<'_>, numbers: &mut Formulas<'_>, error: f64) -> Result<Self> {
        let listed = read_vertices(cell, list, numbers)?;
        let going_round: Vec<usize> = (0..cell.vertex_count()).collect();
        // Basix, deal.II and others count the vertices of a box with x fastest, which exchanges every third and fourth.
        let x_fastest: Vec<usize> = going_round.iter().map(|vertex| vertex ^ (vertex >> 1 & 1)).collect();

        if let Some(authors) = affine_image(cell, &listed, error) {
            let is_ours = listed == our_vertices(cell);
            return Ok(Self { authors: (!is_ours).then_some(authors), ..Self::ours(cell) });
        }
        if cell.is_simplex() {
            return Err(list.error(format!("these vertices make a flat {cell}")));
        }
        let reordered: Vec<Vec<Number>> = x_fastest.iter().map(|&position| listed[position].clone()).collect();
        let Some(authors) = affine_image(cell, &reordered, error) else {
            let shape = if cell.dimension() == 2 { "a parallelogram" } else { "a parallelepiped" };
            let error =
                list.error(format!("a reference cell is an affine image of ours, and these vertices are not {shape}"));
            return Err(
                error.hint(format!("list them going round, as in {}", vertices_line(&other_usual_vertices(cell))))
            );
        };
        let note = format!(
            "the vertices are listed with x fastest; edges and faces are named going round, by {}",
            join(reordered.iter().map(tuple), " ")
        );
        Ok(Self { authors: Some(authors), vertex_order: x_fastest, note: Some(note) })
    }

    /// Ours, unless the nodes make sense only on the unit box, or only on the simplex with vertices at -1 and 1.
    /// `nodes` are those that are given by their coordinates.
    pub fn recognised(
        cell: Cell,
        nodes: &[&[Number]],
        has_orbits: bool,
        reading: Reading<'_>,
        doubts: &mut Doubts,
    ) -> Self {
        let is_inside = |point: &[Number]| cell.excess(to_point(point)) <= NEAR_A_SIDE;
        let fits_ours = nodes.iter().all(|node| is_inside(node));
        let has_a_negative_coordinate = nodes.iter().any(|node| node.iter().any(|x| x.to_f64() < -NEAR_A_SIDE));
        if nodes.is_empty() || if cell.is_unit_simplex() { fits_ours } else { has_a_negative_coordinate } {
            return Self::ours(cell);
        }
        let vertices = other_usual_vertices(cell);
        let Some(other) = AuthorsCell::through(cell, &vertices) else { return Self::ours(cell) };
        let on_other: Vec<Vec<Number>> = nodes.iter().map(|node| other.our_point(node)).collect();
        if !on_other.iter().all(|point| is_inside(point)) {
            return Self::ours(cell);
        }

        let line = vertices_line(&vertices);
        let question = format!(
            "all nodes lie in [0, 1], but the {cell} runs over [-1, 1]; if it was written for [0, 1], add {line}"
        );
        let is_the_other = match (cell.is_unit_simplex(), has_orbits) {
            (true, true) => true,
            // The orbits of nodes in [0, 1] fill either box.
            (false, true) => {
                doubts.may_be_on_the_unit_box = true;
                doubts.hints_if_no_reading_fits.push(question.clone());
                reading.takes_the_unit_box
            }
            (_, false) => reach_every_side(cell, &on_other),
        };
        if !is_the_other {
            let is_lopsided = !cell.is_unit_simplex() && !has_orbits && nodes.len() > 1;
            return Self { note: is_lopsided.then_some(question), ..Self::ours(cell) };
        }
        let which =
            if cell.is_unit_simplex() { "with vertices at -1 and 1" } else { "over [0, 1], and not over [-1, 1]" };
        let note = format!("the nodes are those of the {cell} {which}, so the file is read with {line}");
        Self { authors: Some(other), note: Some(note), ..Self::ours(cell) }
    }
}

/// The error for nodes that suit both our box and the unit box.
pub(super) fn on_either_box(cell: Cell) -> Error {
    let [ours, unit] = [our_vertices(cell), other_usual_vertices(cell)].map(|vertices| vertices_line(&vertices));
    Error::new(format!("these nodes suit a discontinuous {cell} over [-1, 1], and one over [0, 1]"))
        .hint(format!("add {ours} or {unit}"))
}

fn read_vertices(cell: Cell, list: Value<'_>, numbers: &mut Formulas<'_>) -> Result<Vec<Vec<Number>>> {
    let example = || format!("as in {}", vertices_line(&other_usual_vertices(cell)));
    let items = list.items();
    if items.len() != cell.vertex_count() {
        let message =
            format!("{} has {} vertices, and here are {}", cell.with_article(), cell.vertex_count(), items.len());
        return Err(list.error(message).hint(example()));
    }
    let mut vertices = Vec::new();
    for vertex in items {
        let coordinates = vertex.items().into_iter().map(|item| numbers.number(item)).collect::<Result<Vec<_>>>()?;
        if coordinates.len() != cell.dimension() {
            let message =
                format!("expected {}, and found {}", counted(cell.dimension(), "coordinate"), coordinates.len());
            return Err(vertex.error(message).hint(example()));
        }
        if !coordinates.iter().all(|coordinate| coordinate.to_f64().abs() < 1e100) {
            return Err(vertex.error("a coordinate is past the limit of 1e100"));
        }
        vertices.push(coordinates);
    }
    Ok(vertices)
}

/// The cell with these vertices in our order, if it is an affine image of ours.
fn affine_image(cell: Cell, vertices: &[Vec<Number>], error: f64) -> Option<AuthorsCell> {
    let authors = AuthorsCell::through(cell, vertices)?;
    // The farthest vertex of a cube is found from four others, and has an error of its own.
    let slack = 6.0 * error * vertices.iter().flatten().map(|x| x.to_f64().abs()).fold(0.0, f64::max);
    let is_near = |(a, b): (&Number, &Number)| a == b || (error > 0.0 && (a - b).to_f64().abs() <= slack);
    let is_its_image =
        |(ours, theirs): (&Vec<Number>, &Vec<Number>)| authors.point(ours).iter().zip(theirs).all(is_near);
    our_vertices(cell).iter().zip(vertices).all(is_its_image).then_some(authors)
}

fn our_vertices(cell: Cell) -> Vec<Vec<Number>> {
    (0..cell.vertex_count()).map(|vertex| cell.exact_vertex(vertex)).collect()
}

/// The unit box, or the simplex with vertices at -1 and 1.
pub(super) fn other_usual_vertices(cell: Cell) -> Vec<Vec<Number>> {
    let moved = |ours: i8| if cell.is_unit_simplex() { 2 * ours - 1 } else { ours.max(0) };
    let vertex = |ours: &[i8; 3]| ours[..cell.dimension()].iter().map(|&x| Number::int(moved(x).into())).collect();
    cell.vertices().iter().map(vertex).collect()
}

fn reach_every_side(cell: Cell, points: &[Vec<Number>]) -> bool {
    let all_weights: Vec<Vec<Number>> = points.iter().map(|point| cell.vertex_weights(point)).collect();
    cell.facets().all(|facet| {
        let share_of_the_facet =
            |weights: &Vec<Number>| cell.corners(facet).iter().map(|&v| weights[v].to_f64()).sum::<f64>();
        all_weights.iter().any(|weights| share_of_the_facet(weights) >= 1.0 - NEAR_A_SIDE)
    })
}

/// What to tell the author of a node that is outside our cell.
pub(super) fn hint_for_another_cell(cell: Cell, nodes: &[&[Number]]) -> String {
    let first_nodes: Vec<Vec<Number>> = nodes.iter().take(cell.vertex_count()).map(|node| node.to_vec()).collect();
    let through_first =
        (first_nodes.len() == cell.vertex_count()).then(|| affine_image(cell, &first_nodes, NEAR_A_SIDE));
    let holds_all =
        |guess: &AuthorsCell| nodes.iter().all(|node| cell.excess(to_point(&guess.our_point(node))) <= NEAR_A_SIDE);
    match through_first.flatten().filter(holds_all) {
        Some(_) => {
            format!("if the first nodes are the vertices of your reference cell, add {}", vertices_line(&first_nodes))
        }
        None => "for another reference cell, give its `vertices`".to_owned(),
    }
}

/// Such as `vertices = [[0], [1]]`.
pub(super) fn vertices_line(vertices: &[Vec<Number>]) -> String {
    let coordinate = |x: &Number| if x.as_i64().is_some() { x.to_string() } else { format!("\"{x}\"") };
    let vertex = |point: &Vec<Number>| format!("[{}]", join(point.iter().map(coordinate), ", "));
    format!("vertices = [{}]", join(vertices.iter().map(vertex), ", "))
}
