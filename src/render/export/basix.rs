//! A Python module that creates the element in Basix.

use super::basix_order::{admit_symmetry, basix_vertex, corners, unknowns_on};
use super::python;
use crate::analysis::jump::jumps;
use crate::base::error::{Result, refuse};
use crate::base::phrases::join;
use crate::cell::{Entity, Point};
use crate::element::basis::DualityDefect;
use crate::element::{Element, Unknown};
use crate::quadrature::Rule;

pub(super) fn module(element: &Element) -> Result<String> {
    // Basix solves for the basis that is dual to the unknowns, and can hold no other.
    let summary = match element.is_written_in_another_basis() {
        true => "A finite element for Basix, in the nodal basis of its span: call create_element().",
        false => "A finite element for Basix: call create_element().",
    };
    let element = &element.as_nodal();
    admit(element).map_err(|error| error.within(format!("Basix cannot express {}", element.name())))?;
    let cell = element.cell();
    let entities = (0..=cell.dimension()).flat_map(|dimension| cell.entities(dimension));
    let entries = entities.map(|entity| entry(element, entity)).collect::<Result<String>>()?;
    let routine = python::module_with(element, summary, "import basix\n")?;
    let low = if cell.is_unit_simplex() { "0.0" } else { "-1.0" };
    let discontinuous = if element.is_discontinuous() { "True" } else { "False" };
    let sobolev_space = if !element.is_discontinuous() && jumps(element, element)?.conforming { "H1" } else { "L2" };
    let subdegree = subdegree(element);
    let superdegree = element.exact_basis().highest_degree();
    let creation = include_str!("basix.py.in").replace("{discontinuous}", discontinuous);
    Ok(format!(
        "{routine}

CELL = basix.CellType.{cell}
LOW = {low}
SOBOLEV_SPACE = basix.SobolevSpace.{sobolev_space}
SUBDEGREE = {subdegree}
SUPERDEGREE = {superdegree}

# For each entity, by its vertices as Basix numbers them: the points at which its unknowns take values, and the unknowns.
# An unknown is the index of its function in `tabulate`, the first of its points, and a weight for each point from there.
# Basix turns every edge or face as it does the first, so all list their unknowns alike, each in its own coordinates.
ENTITIES: dict[tuple[int, ...], tuple[list[list[float]], list[tuple[int, int, list[float]]]]] = {{
{entries}}}
{creation}"
    ))
}

fn admit(element: &Element) -> Result<()> {
    if element.exact_basis().mode_count() > 0 {
        refuse!("its internal modes belong to no unknown, and Basix defines each function by one");
    }
    if let Some(DualityDefect { function, unknown, value }) = element.exact_basis().duality_defect() {
        let function = element.text().describe(*function);
        let unknown = element.text().describe(*unknown);
        refuse!(
            "Basix would solve for another basis, since this one is not Kronecker: \
             the function of {function} is {value} at {unknown}"
        );
    }
    admit_symmetry(element)
}

/// The degree of the largest Lagrange element that the span holds; -1 if it lacks even the constants.
fn subdegree(element: &Element) -> i64 {
    let basis = element.exact_basis();
    let holds_lagrange = |&degree: &u32| {
        let monomials = element.cell().monomials(degree);
        monomials.into_iter().all(|monomial| basis.span().contains(&monomial.into()))
    };
    let degrees_held = (0..=basis.highest_degree()).take_while(holds_lagrange).count();
    degrees_held as i64 - 1
}

/// An entity's entry in `ENTITIES`. Moments of one degree share their points.
fn entry(element: &Element, entity: Entity) -> Result<String> {
    let cell = element.cell();
    let mut points: Vec<Point> = Vec::new();
    let mut unknowns = String::new();
    for index in unknowns_on(element, entity)? {
        let (own_points, weights): (Vec<Point>, Vec<f64>) =
            stencil(element, &element.unknowns()[index])?.into_iter().unzip();
        let first = find_or_append(&mut points, &own_points);
        unknowns += &format!("        ({index}, {first}, {}),\n", list(&weights));
    }
    let vertices = join(corners(cell, entity).into_iter().map(|vertex| basix_vertex(cell, vertex)), ", ");
    let comma = if entity.dimension == 0 { "," } else { "" };
    let points = join(points.iter().map(|point| list(&point[..cell.dimension()])), ", ");
    Ok(format!("    ({vertices}{comma}): ([{points}], [\n{unknowns}    ]),\n"))
}

/// The index at which a run of points starts in a list, to which it is added if need be.
pub(super) fn find_or_append(points: &mut Vec<Point>, run: &[Point]) -> usize {
    if let Some(start) = points.windows(run.len()).position(|earlier| earlier == run) {
        return start;
    }
    points.extend(run);
    points.len() - run.len()
}

/// An unknown as a weighted sum of values, exact for all of the element's functions.
fn stencil(element: &Element, unknown: &Unknown) -> Result<Vec<(Point, f64)>> {
    let cell = element.cell();
    let rule = match (unknown.moment_degree(), cell.shape_of(unknown.entity)) {
        (Some(degree), Some(shape)) => {
            Rule::of_degree(shape, degree + element.exact_basis().highest_degree())?.as_unit_mean()
        }
        _ => Vec::new(),
    };
    Ok(unknown.stencil(cell, &rule))
}

pub(super) fn list(numbers: &[f64]) -> String {
    format!("[{}]", join(numbers.iter().map(|&number| python::SYNTAX.literal(number)), ", "))
}
