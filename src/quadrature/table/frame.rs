//! The author's reference cell, an affine image of ours.

use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::{brief_point, join};
use crate::base::thresholds::TABLE_VERTEX_SLACK;
use crate::cell::{Cell, Point, to_point};
use crate::element::placed::read_points;
use nalgebra::{Matrix3, Vector3};

/// Takes the author's point `x` to ours, `to_ours * x + shift`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Frame {
    to_ours: Matrix3<f64>,
    shift: Vector3<f64>,
    pub measure: f64,
    /// `None` for our own cell.
    pub name: Option<String>,
}

impl Frame {
    pub fn ours(cell: Cell) -> Self {
        Self { to_ours: Matrix3::identity(), shift: Vector3::zeros(), measure: cell.measure().to_f64(), name: None }
    }

    /// The other cell in wide use: the box with sides [0, 1], or the simplex with vertices at -1 and 1.
    pub fn other_common(cell: Cell) -> Self {
        let (stretch, shift, name) = if cell.is_unit_simplex() {
            (0.5, 0.5, format!("the {cell} with vertices at -1 and 1"))
        } else {
            (2.0, -1.0, format!("the {cell} over [0, 1]"))
        };
        let on_own_axes =
            |value: f64, beyond: f64| Vector3::from_fn(|axis, _| if axis < cell.dimension() { value } else { beyond });
        Self::new(cell, Matrix3::from_diagonal(&on_own_axes(stretch, 1.0)), on_own_axes(shift, 0.0), name)
    }

    fn new(cell: Cell, to_ours: Matrix3<f64>, shift: Vector3<f64>, name: String) -> Self {
        Self { to_ours, shift, measure: cell.measure().to_f64() / to_ours.determinant().abs(), name: Some(name) }
    }

    /// From vertices such as `0,0 1,0 1,1`. Those of a box go round it, or in the order of a tensor product.
    pub fn read(cell: Cell, text: &str) -> Result<Self> {
        let mut points = read_points(text)?;
        if cell == Cell::Interval && points.len() == 1 {
            points = points[0].iter().map(|end| vec![end.clone()]).collect();
        }
        let count = cell.vertex_count();
        let dimension = cell.dimension();
        if points.len() != count || points.iter().any(|point| point.len() != dimension) {
            let example = join(cell.vertices().iter().map(|vertex| join(&vertex[..dimension], ",")), " ");
            let error =
                Error::new(format!("{} has {count} vertices, each of dimension {dimension}", cell.with_article()));
            return Err(error.hint(format!("write them as in \"{example}\"")));
        }
        let vertices: Vec<Point> = points.iter().map(|point| to_point(point)).collect();
        let shown = join(vertices.iter().map(|vertex| brief_point(&vertex[..dimension])), ", ");
        let name = format!("the {cell} with the vertices {shown}");
        let mut tensor_order = vertices.clone();
        for face in tensor_order.chunks_exact_mut(4) {
            face.swap(2, 3);
        }
        match Self::through(cell, &vertices, &name).or_else(|| Self::through(cell, &tensor_order, &name)) {
            Some(frame) => Ok(frame),
            None => refuse!("{name} is degenerate, or no affine image of the reference {cell}"),
        }
    }

    fn through(cell: Cell, vertices: &[Point], name: &str) -> Option<Self> {
        let neighbours = if cell.is_unit_simplex() { [1, 2, 3] } else { [1, 3, 4] };
        let edges = |vertex: &dyn Fn(usize) -> Point| {
            Matrix3::from_fn(|row, axis| {
                let is_own = axis < cell.dimension();
                if is_own { vertex(neighbours[axis])[row] - vertex(0)[row] } else { f64::from(row == axis) }
            })
        };
        let to_ours = edges(&|index| cell.vertex(index)) * edges(&|index| vertices[index]).try_inverse()?;
        let shift = Vector3::from(cell.vertex(0)) - to_ours * Vector3::from(vertices[0]);
        let frame = Self::new(cell, to_ours, shift, name.to_owned());
        let meets = |(index, vertex): (usize, &Point)| {
            (Vector3::from(frame.point(*vertex)) - Vector3::from(cell.vertex(index))).amax() < TABLE_VERTEX_SLACK
        };
        (frame.measure.is_normal() && vertices.iter().enumerate().all(meets)).then_some(frame)
    }

    pub fn point(&self, theirs: Point) -> Point {
        if self.name.is_none() { theirs } else { (self.to_ours * Vector3::from(theirs) + self.shift).into() }
    }

    /// How far our coordinates can move, if the author's move by this much.
    pub fn rounding(&self, theirs: Point) -> Point {
        (self.to_ours.abs() * Vector3::from(theirs)).into()
    }
}
