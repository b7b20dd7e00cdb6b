//! A Python module that creates a vector element in Basix.
//!
//! Basix's reference cell is taken as a cell of a mesh, with Basix's numbers for its vertices. The unknowns there are
//! those that Basix needs: all like entities list them alike, each in its own coordinates.

use super::languages::python_module_with;
use super::stencil::{RulePoint, highest_degree, rule_on, unit_vector, weight_vectors};
use super::turns::{turns, unknowns_on};
use crate::algebra::{Number, Polynomial};
use crate::analysis::vector::vector_jumps;
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::join;
use crate::cell::{Cell, Entity, Point};
use crate::element::vector::{
    AffineCell, Mapping, Orientation, OrientedEntity, Part, VectorElement, VectorField, VectorUnknown,
};
use crate::render::export::basix::{find_or_append, list};
use crate::render::export::basix_order::{basix_vertex, corners};

const SUMMARY: &str = "A vector element for Basix: call create_element().";

pub(super) fn module(element: &VectorElement) -> Result<String> {
    admit(element).map_err(|error| error.within(format!("Basix cannot express {}", element.label())))?;
    let cell = element.cell();
    let routine = python_module_with(element, SUMMARY, "import basix\n")?;
    let in_basix = BasixCell::new(element);
    let entities = (0..=cell.dimension()).flat_map(|dimension| cell.entities(dimension));
    let entries = entities.map(|entity| in_basix.entry(entity)).collect::<Result<String>>()?;
    let numbers = join(numbers(cell), ", ");
    let map_type = match element.mapping() {
        Mapping::Identity => "identity",
        Mapping::Contravariant => "contravariantPiola",
        Mapping::Covariant => "covariantPiola",
    };
    let low = if cell.is_unit_simplex() { "0.0" } else { "-1.0" };
    let sobolev_space = sobolev_space(element)?;
    let discontinuous = if element.definition().is_discontinuous { "True" } else { "False" };
    let subdegree = subdegree(element);
    let superdegree = highest_degree(element);
    let creation = include_str!("basix.py.in");
    Ok(format!(
        "{routine}

CELL = basix.CellType.{cell}
MAP_TYPE = basix.MapType.{map_type}
SOBOLEV_SPACE = basix.SobolevSpace.{sobolev_space}
DISCONTINUOUS = {discontinuous}
SUBDEGREE = {subdegree}
SUPERDEGREE = {superdegree}

# Basix's number for each vertex of the cell of `tabulate`.
BASIX_NUMBERS = [{numbers}]
# The points below are on a cell that spans [LOW, 1], and the weights are for fields on Basix's.
LOW = {low}

# For each entity, by its vertices as Basix numbers them: the points at which its unknowns take values, and the unknowns.
# An unknown is the index of its function in `tabulate`, the first of its points, and weights for each point from there.
ENTITIES: dict[tuple[int, ...], tuple[list[list[float]], list[tuple[int, int, list[list[float]]]]]] = {{
{entries}}}
{creation}"
    ))
}

fn admit(element: &VectorElement) -> Result<()> {
    const OTHER_TARGETS: &str = "--to c, rust, fortran and python build the basis on each cell";
    if element.is_built_per_cell() {
        let reason = format!(
            "the {} mapping does not keep all its unknowns and constraints, and Basix maps one basis to all cells",
            element.mapping()
        );
        return Err(Error::new(reason).hint(OTHER_TARGETS));
    }
    if element.definition().split.is_some() {
        return Err(Error::new("its cell is split, and the module holds polynomials").hint(OTHER_TARGETS));
    }
    // Basix finds how unknowns change under each order on its first edge and first face, and applies that to all.
    let turns = turns(element)?;
    let of_each_entity: Vec<_> = turns.chunk_by(|one, other| one.order.entity == other.order.entity).collect();
    for pair in of_each_entity.windows(2) {
        let [first, second] = [pair[0], pair[1]].map(|turns| turns[0].order.entity);
        let are_alike = pair[0].iter().zip(pair[1]).all(|(one, other)| one.matrix == other.matrix);
        if first.dimension == second.dimension && !are_alike {
            let [first, second] = [first, second].map(|entity| element.cell().describe(entity));
            refuse!("the unknowns on {first} and on {second} change differently when they are taken in another order");
        }
    }
    Ok(())
}

fn numbers(cell: Cell) -> Vec<u32> {
    (0..cell.vertex_count()).map(|vertex| basix_vertex(cell, vertex) as u32).collect()
}

/// The space that its mapping is made for, if it conforms to that.
fn sobolev_space(element: &VectorElement) -> Result<&'static str> {
    if element.definition().is_discontinuous || !vector_jumps(element, element)?.conforming {
        return Ok("L2");
    }
    Ok(match element.mapping() {
        Mapping::Identity => "H1",
        Mapping::Contravariant => "HDiv",
        Mapping::Covariant => "HCurl",
    })
}

/// The degree of the largest Lagrange element that the span holds in each component; -1 if it lacks even the constants.
fn subdegree(element: &VectorElement) -> i64 {
    let cell = element.cell();
    let span = element.span_of(element.members());
    let holds_lagrange = |&degree: &u32| {
        let monomials: Vec<Polynomial> = cell.monomials(degree).into_iter().map(Polynomial::from).collect();
        VectorField::in_each_component(&monomials, cell.dimension()).iter().all(|field| span.contains(field))
    };
    (0..=highest_degree(element)).take_while(holds_lagrange).count() as i64 - 1
}

/// The element on Basix's reference cell.
struct BasixCell<'a> {
    element: &'a VectorElement,
    cell: AffineCell,
    orientation: Orientation,
}

/// An unknown as a sum over points of our reference cell.
#[derive(Default)]
struct Stencil {
    points: Vec<Point>,
    weights: Vec<Point>,
}

impl Stencil {
    /// Each term is a polynomial on the rule's entity, times a direction.
    fn add(&mut self, rule: &[RulePoint], terms: &[(Polynomial, Vec<Number>)]) {
        self.points.extend(rule.iter().map(|at| at.point));
        self.weights.extend(weight_vectors(rule, terms));
    }
}

impl<'a> BasixCell<'a> {
    fn new(element: &'a VectorElement) -> Self {
        let cell = element.cell();
        let unit =
            |vertex: &[i8; 3]| vertex[..cell.dimension()].iter().map(|&x| Number::int(x.max(0).into())).collect();
        let vertices: Vec<Vec<Number>> = cell.vertices().iter().map(unit).collect();
        let orientation = match element.definition().is_discontinuous {
            true => Orientation::default(),
            false => Orientation::by_numbers(cell, &numbers(cell)),
        };
        Self { element, cell: AffineCell::new(cell, &vertices).expect("the unit cell is not flat"), orientation }
    }

    /// An entity's entry in `ENTITIES`. Its moments share their points.
    fn entry(&self, entity: Entity) -> Result<String> {
        let cell = self.element.cell();
        let vector = |vector: &Point| list(&vector[..cell.dimension()]);
        let indices = unknowns_on(self.element, entity);
        let weight_degree = indices.iter().map(|&index| self.element.unknowns()[index].weight_degree()).max();
        let degree = weight_degree.unwrap_or(0) + highest_degree(self.element);

        let mut points: Vec<Point> = Vec::new();
        let mut unknowns = String::new();
        for index in indices {
            let stencil = self.stencil(&self.element.unknowns()[index], degree)?;
            let first = find_or_append(&mut points, &stencil.points);
            unknowns += &format!("        ({index}, {first}, [{}]),\n", join(stencil.weights.iter().map(vector), ", "));
        }
        let vertices = join(corners(cell, entity).into_iter().map(|vertex| basix_vertex(cell, vertex)), ", ");
        let comma = if entity.dimension == 0 { "," } else { "" };
        Ok(format!("    ({vertices}{comma}): ([{}], [\n{unknowns}    ]),\n", join(points.iter().map(vector), ", ")))
    }

    fn stencil(&self, unknown: &VectorUnknown, degree: u32) -> Result<Stencil> {
        let cell = self.element.cell();
        let entity = unknown.on(cell, &self.orientation);
        let mut terms = Vec::new();
        for (part, weight) in &unknown.terms {
            let direction = match *part {
                Part::Component(axis) => unit_vector(axis, cell.dimension()),
                Part::Normal => self.cell.normal(&entity),
                Part::Tangent(local_axis) => self.cell.tangent(&entity, local_axis),
                Part::ReferenceComponent(axis) => self.cell.backward_matrix(self.element.mapping()).swap_remove(axis),
                Part::Outflow => return self.outflow_by_parts(weight, degree),
                Part::Divergence => unreachable!("no mapping keeps it, so its element is refused"),
            };
            terms.push((weight.clone(), direction));
        }
        let mut stencil = Stencil::default();
        stencil.add(&rule_on(self.element, &entity, unknown.node.as_deref(), degree)?, &terms);
        Ok(stencil)
    }

    /// `integral of w div v = flux of w v - integral of v . grad w`, since FEniCSx interpolates from values alone.
    /// The coordinates of the interior, in which w is written, are those of Basix's cell.
    fn outflow_by_parts(&self, weight: &Polynomial, degree: u32) -> Result<Stencil> {
        let cell = self.element.cell();
        let dimension = cell.dimension();
        let minus_volume = -&(&self.cell.determinant * &cell.measure());
        let slope = |axis: usize| (weight.derivative(axis).scaled(&minus_volume), unit_vector(axis, dimension));
        let interior = OrientedEntity::as_on_the_reference_cell(cell, cell.interior());
        let mut stencil = Stencil::default();
        stencil.add(&rule_on(self.element, &interior, None, degree)?, &Vec::from_iter((0..dimension).map(slope)));

        let on_our_cell = self.cell.in_reference_coordinates(weight);
        for facet in cell.facets() {
            let facet = OrientedEntity::as_on_the_reference_cell(cell, facet);
            let flux = (facet.chart().trace(&on_our_cell), self.cell.normal(&facet));
            stencil.add(&rule_on(self.element, &facet, None, degree)?, &[flux]);
        }
        Ok(stencil)
    }
}
