//! One cell in space, as a user gives it.

use super::map::JacobianBounds;
use super::{Element, Geometry, lagrange};
use crate::algebra::Number;
use crate::algebra::expand::Expander;
use crate::base::error::{Result, refuse};
use crate::base::source::Source;
use crate::cell::{Cell, Point, to_point};

/// A volume is a product of three coordinates, and must stay within the range of floating point.
const COORDINATE_LIMIT: f64 = 1e100;

/// A cell placed in space by its vertices, or by all nodes of a curved cell in the catalogue's order.
#[derive(Clone, Debug)]
pub struct PlacedCell {
    /// The element whose functions map the reference cell through the nodes.
    pub(crate) shape: Element,
    pub(crate) nodes: Vec<Point>,
    /// The same nodes as they were given, each with as many coordinates.
    pub(crate) exact_nodes: Vec<Vec<Number>>,
}

impl PlacedCell {
    /// Each point has one to three coordinates. A degenerate or folded cell is refused.
    pub fn new(cell: Cell, points: &[impl AsRef<[f64]>]) -> Result<Self> {
        let exact_points = points.iter().map(|point| as_decimals(point.as_ref())).collect::<Result<_>>()?;
        Self::checked(cell, exact_points)
    }

    /// Reads points such as `"0,0 1,0 1/2,sqrt(3)/2"`, exactly.
    pub fn parse(cell: Cell, text: &str) -> Result<Self> {
        Self::checked(cell, read_points(text)?)
    }

    /// Like `parse`, but the points may also be an element's own nodes, and the sign of the Jacobian is left to the
    /// caller.
    pub(crate) fn for_element(element: &Element, geometry: Option<Geometry>, text: &str) -> Result<Self> {
        let points = read_points(text)?;
        let count = points.len();
        let are_its_nodes = is_mapped_by_nodes(element) && count == element.unknown_count();
        let is_isoparametric = geometry.unwrap_or(element.definition().geometry) == Geometry::Isoparametric;
        if are_its_nodes && is_isoparametric {
            return Self::unchecked(element.as_nodal(), points);
        }
        let shape = lagrange::shape(element.cell(), count);
        if are_its_nodes && shape.is_err() {
            let name = element.name();
            refuse!("only the basis of {name} can map a cell through its {count} nodes; add --geometry isoparametric");
        }
        Self::unchecked(shape?, points)
    }

    /// The reference cell, where it lies.
    pub(crate) fn reference(cell: Cell) -> Result<Self> {
        let vertex = |index: usize| cell.vertex(index)[..cell.dimension()].to_vec();
        let vertices: Vec<Vec<f64>> = (0..cell.vertex_count()).map(vertex).collect();
        Self::new(cell, &vertices)
    }

    /// The number of coordinates that its points were given with.
    pub(crate) fn space_dimension(&self) -> usize {
        self.exact_nodes[0].len()
    }

    pub(crate) fn is_the_reference_cell(&self) -> bool {
        let cell = self.shape.cell();
        let vertices: Vec<Vec<Number>> = (0..cell.vertex_count()).map(|index| cell.exact_vertex(index)).collect();
        self.exact_nodes == vertices
    }

    /// A cell that is neither degenerate nor folded, of the shape that has this many nodes.
    pub(crate) fn checked(cell: Cell, points: Vec<Vec<Number>>) -> Result<Self> {
        let shape = lagrange::shape(cell, points.len())?;
        let placed = Self::unchecked(shape, points)?;
        let orientation = JacobianBounds::new(&placed.shape).orientation(&placed.nodes);
        orientation.map_err(|error| error.within(format!("the {cell}")))?;
        Ok(placed)
    }

    /// A cell whose Jacobian may be anything.
    fn unchecked(shape: Element, exact_nodes: Vec<Vec<Number>>) -> Result<Self> {
        admit_coordinates(shape.cell(), &exact_nodes)?;
        let nodes = exact_nodes.iter().map(|point| to_point(point)).collect();
        Ok(Self { shape, nodes, exact_nodes })
    }
}

/// Whether all of an element's unknowns are values at points, and these are more than a cell's vertices.
fn is_mapped_by_nodes(element: &Element) -> bool {
    let are_all_nodes = element.unknowns().iter().all(|unknown| unknown.point().is_some());
    are_all_nodes && element.unknown_count() > element.cell().vertex_count()
}

fn admit_coordinates(cell: Cell, points: &[Vec<Number>]) -> Result<()> {
    let fewest = cell.dimension();
    for (number, point) in (1..).zip(points) {
        let count = point.len();
        if !(fewest..=3).contains(&count) || count != points[0].len() {
            refuse!("point {number} has {count} coordinates; all must have as many, from {fewest} to 3");
        }
        if !point.iter().all(|coordinate| coordinate.to_f64().abs() < COORDINATE_LIMIT) {
            refuse!("point {number} has a coordinate past the limit of {COORDINATE_LIMIT:e}");
        }
    }
    Ok(())
}

/// Each coordinate as the decimal that its author wrote: 0.1 is a tenth, and not the nearest binary fraction.
fn as_decimals(point: &[f64]) -> Result<Vec<Number>> {
    let mut decimals = Vec::new();
    for coordinate in point {
        if !coordinate.is_finite() {
            refuse!("a coordinate is {coordinate}");
        }
        decimals.push(format!("{coordinate:e}").parse()?);
    }
    Ok(decimals)
}

/// Commas part the coordinates of a point. Semicolons part the points; if there is none, spaces do.
pub(crate) fn read_points(text: &str) -> Result<Vec<Vec<Number>>> {
    let without_spaces_at_commas = text.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    let source = Source::new("coordinates", &without_spaces_at_commas);
    let whole = source.whole();
    let has_semicolons = text.contains(';');
    let is_separator = |character: char| if has_semicolons { character == ';' } else { character.is_whitespace() };

    let mut expander = Expander::new(false);
    let mut points = Vec::new();
    for written in whole.text.split(is_separator).map(str::trim).filter(|written| !written.is_empty()) {
        let mut point = Vec::new();
        for coordinate in without_brackets(written).split(',') {
            point.push(expander.number(whole.part(coordinate))?);
        }
        points.push(point);
    }
    Ok(points)
}

/// `1,2` for `(1,2)` or `[1,2],`. Brackets that may belong to a coordinate stay, as those of `(1+2)/(3+4)` do.
fn without_brackets(point: &str) -> &str {
    let Some(opened) = point.strip_prefix(['(', '[']) else { return point };
    let Some(inside) = opened.trim_end_matches(',').strip_suffix([')', ']']) else { return point };
    if inside.contains(',') && !inside.starts_with('(') { inside } else { point }
}
