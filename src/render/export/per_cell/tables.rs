//! An element as the numbers that the templates read. Indices count from 0 in every language.

use super::polynomials::{Polynomials, from_the_authors_cell};
use super::preface::has_a_direction;
use crate::algebra::{Monomial, Polynomial};
use crate::base::error::{Result, refuse};
use crate::base::thresholds::{
    COORDINATE_ROUND_OFF, DEGENERATE_CELL_ROUND_OFF, LARGEST_COEFFICIENT_ON_A_CELL, STRAIGHT_CELL_DEVIATION,
};
use crate::cell::{Cell, Point};
use crate::element::notation::Notation;
use crate::element::per_cell::Space;
use crate::element::{Element, Frame, Operator};
use crate::fem::stencil::Stencil;
use crate::render::export::syntax::Syntax;

#[derive(Clone, Copy)]
pub(in crate::render::export) enum Entry {
    Whole(usize),
    Real(f64),
}

pub(in crate::render::export) struct Constant {
    pub name: &'static str,
    pub meaning: &'static str,
    pub value: Entry,
}

/// It has at least one row and one column, and its entries are of one kind.
pub(in crate::render::export) struct Table {
    pub name: &'static str,
    pub meaning: &'static str,
    pub rows: Vec<Vec<Entry>>,
}

impl Entry {
    pub fn literal(self, syntax: &Syntax) -> String {
        match self {
            Self::Whole(count) => count.to_string(),
            Self::Real(value) => syntax.literal(value),
        }
    }

    /// Whichever of a language's two types it has.
    pub fn kind(self, whole: &'static str, real: &'static str) -> &'static str {
        if matches!(self, Self::Whole(_)) { whole } else { real }
    }

    fn fits_floating_point(self) -> bool {
        !matches!(self, Self::Real(value) if value != 0.0 && !value.is_normal())
    }
}

impl Constant {
    pub fn whole(name: &'static str, count: usize, meaning: &'static str) -> Self {
        Self { name, meaning, value: Entry::Whole(count) }
    }

    pub fn real(name: &'static str, value: f64, meaning: &'static str) -> Self {
        Self { name, meaning, value: Entry::Real(value) }
    }
}

pub(in crate::render::export) fn constants_and_tables(
    element: &Element,
    space: &Space,
) -> Result<(Vec<Constant>, Vec<Table>)> {
    let cell = element.cell();
    let polynomials = Polynomials::of(element, space);
    let mut tables = shared_tables(element.notation(), &polynomials);
    tables.push(Table {
        name: "EDGE_ENDS",
        meaning: "The first and the second vertex of each edge.",
        rows: cell.entity_vertices(1).iter().map(|ends| whole_numbers(ends)).collect(),
    });
    tables.extend(tables_of_functionals(element, space)?);
    admit_range(element.name(), &tables)?;

    let definition = element.definition();
    let mut constants = shared_constants(cell, space.unknown_count, space.members.len(), &polynomials);
    constants.extend([
        Constant::whole("EDGE_COUNT", edge_count(cell), "The edges of the cell."),
        Constant::whole(
            "AFFINE_FRAME",
            (definition.frame == Frame::Affine).into(),
            "1 if a box's functions are not mapped.",
        ),
        Constant::whole(
            "ONLY_RECTANGLES",
            definition.is_only_for_rectangles().into(),
            "1 if edges must follow the axes.",
        ),
        Constant::real(
            "SLANT",
            STRAIGHT_CELL_DEVIATION,
            "An edge may leave its axis by this share of the cell's size,",
        ),
        Constant::real("ROUND_OFF", COORDINATE_ROUND_OFF, "and by this share of the coordinates."),
    ]);
    Ok((constants, tables))
}

pub(in crate::render::export) fn admit_range(name: &str, tables: &[Table]) -> Result<()> {
    if !tables.iter().flat_map(|table| table.rows.iter().flatten()).all(|entry| entry.fits_floating_point()) {
        refuse!("a coefficient of {name} is past the range of floating point");
    }
    Ok(())
}

/// Those that the code of a vector element has too.
pub(in crate::render::export) fn shared_constants(
    cell: Cell,
    function_count: usize,
    member_count: usize,
    polynomials: &Polynomials,
) -> Vec<Constant> {
    let highest_power = polynomials.monomials.iter().flat_map(Monomial::factors).map(|(_, power)| power).max();
    let whole = Constant::whole;
    let real = Constant::real;
    vec![
        whole("AXES", cell.dimension(), "The dimension of the cell."),
        whole("VERTEX_COUNT", cell.vertex_count(), "The vertices of the cell."),
        whole("FUNCTION_COUNT", function_count, "One for each unknown."),
        whole("MEMBER_COUNT", member_count, "One for each unknown and each constraint."),
        whole("PIECE_COUNT", polynomials.sides.len(), "A function is one polynomial on each piece."),
        whole("SIDE_COUNT", polynomials.sides[0].len(), "The rows of PIECE_SIDES for each piece."),
        whole("MONOMIAL_COUNT", polynomials.monomials.len(), "The coefficients of a polynomial."),
        whole("HIGHEST_POWER", highest_power.unwrap_or(0).into(), "Of one coordinate."),
        whole("JET", jet(cell).len(), "A jet is a value, a gradient, and the second derivatives by rows."),
        real("FLAT", DEGENERATE_CELL_ROUND_OFF, "A Jacobian this small, relative to the coordinates, is zero."),
        real("LARGEST_INVERSE", LARGEST_COEFFICIENT_ON_A_CELL, "Past this, the unknowns determine no basis."),
    ]
}

/// Those that the code of a vector element has too.
pub(in crate::render::export) fn shared_tables(notation: &Notation, polynomials: &Polynomials) -> Vec<Table> {
    let mut tables = tables_of_the_cell(notation, polynomials);
    tables.extend(tables_of_polynomials(notation.cell, polynomials));
    tables
}

fn tables_of_the_cell(notation: &Notation, polynomials: &Polynomials) -> Vec<Table> {
    let cell = notation.cell;
    let linear = &polynomials.monomials[..=cell.dimension()];
    vec![
        Table {
            name: "FROM_REFERENCE",
            meaning: "The coordinates u, which are 0 at the centre: for each, a constant and its slopes along xi.",
            rows: coefficients(&from_the_authors_cell(notation), linear),
        },
        Table {
            name: "CORNERS",
            meaning: "The vertices, in u.",
            rows: (0..cell.vertex_count()).map(|vertex| from_the_centre(cell, cell.vertex(vertex))).collect(),
        },
        Table {
            name: "PIECE_SIDES",
            meaning: "For each piece, linear functions of u that are all positive within it.",
            rows: coefficients(&polynomials.sides.concat(), linear),
        },
    ]
}

fn tables_of_polynomials(cell: Cell, polynomials: &Polynomials) -> Vec<Table> {
    let powers = |monomial: &Monomial| -> Vec<Entry> {
        (0..cell.dimension()).map(|axis| Entry::Whole(monomial.exponent(axis).into())).collect()
    };
    let times_along_each_axis = |axes: &Vec<usize>| -> Vec<Entry> {
        (0..cell.dimension()).map(|axis| Entry::Whole(axes.iter().filter(|&&along| along == axis).count())).collect()
    };
    vec![
        Table {
            name: "DERIVATIVES",
            meaning: "How often each entry of a jet is differentiated along each axis.",
            rows: jet(cell).iter().map(times_along_each_axis).collect(),
        },
        Table {
            name: "EXPONENTS",
            meaning: "The monomials in u. A polynomial has a coefficient for each.",
            rows: polynomials.monomials.iter().map(powers).collect(),
        },
        Table {
            name: "VERTEX_FUNCTIONS",
            meaning: "The polynomial of each vertex in the cell's map.",
            rows: coefficients(&polynomials.vertex_functions, &polynomials.monomials),
        },
        Table {
            name: "MEMBERS",
            meaning: "The polynomials that span the space: all on the first piece, then all on the next.",
            rows: coefficients(&polynomials.members, &polynomials.monomials),
        },
    ]
}

fn tables_of_functionals(element: &Element, space: &Space) -> Result<[Table; 2]> {
    let cell = element.cell();
    let jet = jet(cell);
    // As in a mesh, no edge is reversed for the sake of a constraint alone.
    let edges_have_directions = element.unknowns().iter().any(|unknown| has_a_direction(cell, unknown));
    let mut functionals = Vec::new();
    let mut points = Vec::new();
    for functional in &space.functionals {
        let stencil = Stencil::new(element, functional, space.highest_degree())?;
        let first_point = points.len();
        let is_normal = functional.operator == Operator::Dn;
        let follows_its_edge = edges_have_directions && has_a_direction(cell, functional);
        let reversed_sign = if is_normal { -1.0 } else { 1.0 };
        for (index, &point) in stencil.points.iter().enumerate() {
            let weight = stencil.weights[index];
            let reversed_weight =
                if follows_its_edge { reversed_sign * stencil.reversed_weights[index] } else { weight };
            let mut row = from_the_centre(cell, point);
            row.push(Entry::Real(weight));
            row.push(Entry::Real(reversed_weight));
            points.push(row);
        }

        let order = functional.operator.order() as usize;
        // A normal derivative is no one entry of a jet.
        let entry_in_a_jet = jet.iter().position(|axes| !is_normal && axes == functional.operator.axes());
        let entry = entry_in_a_jet.unwrap_or(jet.len());
        let edge = if has_a_direction(cell, functional) { functional.entity.index } else { edge_count(cell) };
        functionals.push(whole_numbers(&[order, entry, edge, first_point, points.len()]));
    }
    Ok([
        Table {
            name: "FUNCTIONALS",
            meaning: "The unknowns, then the constraints. Each has: the order of its derivative; its entry in a jet, or JET for\n\
                      dn; its edge, or EDGE_COUNT if it has no direction; its first row of STENCILS, and the row after its last.",
            rows: functionals,
        },
        Table {
            name: "STENCILS",
            meaning: "A functional is a weighted sum over points. Each has u, its weight, and its weight on a reversed edge.",
            rows: points,
        },
    ])
}

/// The axes along which each entry of a jet is differentiated.
fn jet(cell: Cell) -> Vec<Vec<usize>> {
    let axes = 0..cell.dimension();
    let gradient = axes.clone().map(|axis| vec![axis]);
    let second_derivatives = axes.clone().flat_map(|first| axes.clone().map(move |second| vec![first, second]));
    [Vec::new()].into_iter().chain(gradient).chain(second_derivatives).collect()
}

fn edge_count(cell: Cell) -> usize {
    cell.entity_vertices(1).len()
}

pub(in crate::render::export) fn whole_numbers(numbers: &[usize]) -> Vec<Entry> {
    numbers.iter().copied().map(Entry::Whole).collect()
}

pub(in crate::render::export) fn from_the_centre(cell: Cell, point: Point) -> Vec<Entry> {
    (0..cell.dimension()).map(|axis| Entry::Real(point[axis] - cell.centre()[axis])).collect()
}

/// A row for each polynomial. A coefficient that would round to zero is no number, so that it is refused.
fn coefficients(polynomials: &[Polynomial], monomials: &[Monomial]) -> Vec<Vec<Entry>> {
    let rounded = |polynomial: &Polynomial, monomial: &Monomial| {
        let exact = polynomial.coefficient(monomial);
        let value = exact.to_f64();
        Entry::Real(if value == 0.0 && !exact.is_zero() { f64::NAN } else { value })
    };
    let row = |polynomial| monomials.iter().map(|monomial| rounded(polynomial, monomial)).collect();
    polynomials.iter().map(row).collect()
}
