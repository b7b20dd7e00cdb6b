//! One cell in space, as a user gives it.

use super::map::JacobianBounds;
use super::{Element, Geometry, lagrange};
use crate::algebra::Number;
use crate::algebra::expand::Expander;
use crate::base::error::{Result, refuse};
use crate::base::source::Source;
use crate::cell::{Cell, Point, to_point};

/// A cell placed in space by its vertices, or by all nodes of a curved cell in the catalogue's order.
#[derive(Clone, Debug)]
pub struct PlacedCell {
    pub(crate) shape: Element,
    pub(crate) nodes: Vec<Point>,
    pub(crate) exact_nodes: Vec<Vec<Number>>,
}

impl PlacedCell {
    /// Each point has one to three coordinates. A degenerate or folded cell is refused.
    pub fn new(cell: Cell, points: &[impl AsRef<[f64]>]) -> Result<Self> {
        let as_written =
            |x: &f64| if x.is_finite() { format!("{x:e}").parse() } else { refuse!("a coordinate is {x}") };
        let points =
            points.iter().map(|point| point.as_ref().iter().map(as_written).collect()).collect::<Result<Vec<_>>>()?;
        Self::unchecked(lagrange::shape(cell, points.len())?, points)?.checked()
    }

    /// Reads points such as `"0,0 1,0 1/2,sqrt(3)/2"`, exactly.
    pub fn parse(cell: Cell, text: &str) -> Result<Self> {
        let points = read_points(text)?;
        Self::unchecked(lagrange::shape(cell, points.len())?, points)?.checked()
    }

    /// Like `parse`, but the points may also be an element's own nodes, and the sign of the Jacobian is left to the caller.
    pub(crate) fn for_element(element: &Element, geometry: Option<Geometry>, text: &str) -> Result<Self> {
        let (cell, points) = (element.cell(), read_points(text)?);
        let are_its_nodes = points.len() == element.unknown_count()
            && points.len() > cell.vertex_count()
            && element.unknowns().iter().all(|u| u.point().is_some());
        let is_isoparametric = geometry.unwrap_or(element.definition().geometry) == Geometry::Isoparametric;
        match lagrange::shape(cell, points.len()) {
            Ok(shape) if !(are_its_nodes && is_isoparametric) => Self::unchecked(shape, points),
            Err(error) if !are_its_nodes => Err(error),
            _ if is_isoparametric => Self::unchecked(element.clone(), points),
            _ => refuse!(
                "only the basis of {} can map a cell through its {} nodes; add --geometry isoparametric",
                element.name(),
                points.len()
            ),
        }
    }

    pub(crate) fn reference(cell: Cell) -> Result<Self> {
        Self::new(
            cell,
            &(0..cell.vertex_count())
                .map(|vertex| cell.vertex(vertex)[..cell.dimension()].to_vec())
                .collect::<Vec<_>>(),
        )
    }

    /// The number of coordinates that its points were given with.
    pub(crate) fn space_dimension(&self) -> usize {
        self.exact_nodes[0].len()
    }

    pub(crate) fn is_the_reference_cell(&self) -> bool {
        let cell = self.shape.cell();
        self.exact_nodes.iter().cloned().eq((0..cell.vertex_count()).map(|vertex| cell.exact_vertex(vertex)))
    }

    fn unchecked(shape: Element, exact_nodes: Vec<Vec<Number>>) -> Result<Self> {
        let cell = shape.cell();
        for (number, point) in (1..).zip(&exact_nodes) {
            if !(cell.dimension()..=3).contains(&point.len()) || point.len() != exact_nodes[0].len() {
                refuse!(
                    "point {number} has {} coordinates; all must have as many, from {} to 3",
                    point.len(),
                    cell.dimension()
                );
            }
            if !point.iter().all(|coordinate| coordinate.to_f64().abs() < 1e100) {
                refuse!("point {number} has a coordinate past the limit of 1e100");
            }
        }
        Ok(Self { shape, nodes: exact_nodes.iter().map(|point| to_point(point)).collect(), exact_nodes })
    }

    fn checked(self) -> Result<Self> {
        JacobianBounds::new(&self.shape)
            .orientation(&self.nodes)
            .map_err(|error| error.within(format!("the {}", self.shape.cell())))?;
        Ok(self)
    }
}

/// Commas part the coordinates of a point; spaces or semicolons part the points.
pub(crate) fn read_points(text: &str) -> Result<Vec<Vec<Number>>> {
    let tight = text.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    let source = Source::new("coordinates", &tight);
    let (whole, mut expander) = (source.whole(), Expander::new(false));
    let parts_points = |c: char| if tight.contains(';') { c == ';' } else { c.is_whitespace() };
    let mut points = Vec::new();
    for point in whole.text.split(parts_points).map(str::trim).filter(|point| !point.is_empty()) {
        let inside =
            point.strip_prefix(['(', '[']).and_then(|rest| rest.trim_end_matches(',').strip_suffix([')', ']']));
        let point = inside.filter(|inside| inside.contains(',') && !inside.starts_with('(')).unwrap_or(point);
        points.push(point.split(',').map(|coordinate| expander.number(whole.part(coordinate))).collect::<Result<_>>()?);
    }
    Ok(points)
}
