//! A vector element as the numbers that the templates read. Indices count from 0 in every language.

use super::stencil::{highest_degree, rule_on, unit_vector, weight_vectors};
use super::tabulation::curl_planes;
use super::turns::{owner, turns, unknowns_on};
use crate::algebra::Polynomial;
use crate::base::error::{Result, refuse};
use crate::base::limits;
use crate::element::Function;
use crate::element::vector::{Mapping, OrientedEntity, Part, VectorElement, VectorUnknown};
use crate::render::export::per_cell::polynomials::Polynomials;
use crate::render::export::per_cell::tables::{
    Constant, Entry, Table, admit_range, from_the_centre, shared_constants, shared_tables, whole_numbers,
};

pub(super) fn constants_and_tables(element: &VectorElement) -> Result<(Vec<Constant>, Vec<Table>)> {
    let cell = element.cell();
    let components: Vec<Function> = element.members().iter().flat_map(|field| field.components.clone()).collect();
    let polynomials = Polynomials::new(cell, element.definition().split, &components);
    let coefficient_count = polynomials.members.len() * polynomials.monomials.len();
    let limit = limits::EXPORTED_COEFFICIENTS;
    if coefficient_count > limit {
        refuse!("its code would hold {coefficient_count} coefficients, past the limit of {limit}");
    }

    let planes = curl_planes(cell.dimension());
    let mut tables = shared_tables(element.notation(), &polynomials);
    tables.push(Table {
        name: "CURL_PLANES",
        meaning: "a and b, for each component dv_b/dx_a - dv_a/dx_b of the curl.",
        rows: planes.iter().map(|plane| whole_numbers(plane)).collect(),
    });
    tables.extend(tables_of_orders(element)?);
    tables.extend(tables_of_functionals(element)?);
    admit_range(element.name(), &tables)?;

    let is = |mapping: Mapping| usize::from(element.mapping() == mapping);
    let determinant = element.authors_cell().determinant.to_f64().abs();
    if !determinant.is_normal() {
        refuse!("the size of its reference cell is past the range of floating point");
    }
    let mut constants = shared_constants(cell, element.unknown_count(), element.members().len(), &polynomials);
    constants.extend([
        Constant::whole("CURL_AXES", planes.len(), "The components of a curl."),
        Constant::whole("CONTRAVARIANT", is(Mapping::Contravariant), "1 if a field V is mapped to J V / det J."),
        Constant::whole("COVARIANT", is(Mapping::Covariant), "1 if it is mapped to J^-T V."),
        Constant::whole("PER_CELL", element.is_built_per_cell().into(), "1 if the basis is solved for on each cell."),
        Constant::real("REFERENCE_DETERMINANT", determinant, "det J of the reference cell, along u."),
    ]);
    Ok((constants, tables))
}

/// For each unknown: the dimension and the index of its entity, its slot there, and a flag for each vertex of the cell.
pub(super) fn places_of_the_unknowns(element: &VectorElement, first_index: usize) -> Vec<Vec<Entry>> {
    let cell = element.cell();
    let mut rows = vec![Vec::new(); element.unknown_count()];
    for entity in (0..=cell.dimension()).flat_map(|dimension| cell.entities(dimension)) {
        for (slot, unknown) in unknowns_on(element, entity).into_iter().enumerate() {
            let mut row = vec![entity.dimension, first_index + entity.index, first_index + slot];
            row.extend((0..cell.vertex_count()).map(|vertex| usize::from(cell.corners(entity).contains(&vertex))));
            rows[unknown] = whole_numbers(&row);
        }
    }
    rows
}

fn tables_of_orders(element: &VectorElement) -> Result<[Table; 3]> {
    let mut pairs = Vec::new();
    let mut factors = Vec::new();
    let turning = 1..element.cell().dimension();
    for function in (0..element.unknown_count()).filter(|&index| !turning.contains(&owner(element, index).dimension)) {
        pairs.push(whole_numbers(&[function, function]));
        factors.push(vec![Entry::Real(1.0)]);
    }
    let mut orders = vec![whole_numbers(&[0, 0, 0, 0, 1, 0, pairs.len()])];

    for turn in turns(element)? {
        let first = pairs.len();
        for (&function, coefficients) in turn.functions.iter().zip(&turn.matrix) {
            for (&source, coefficient) in turn.functions.iter().zip(coefficients).filter(|(_, c)| !c.is_zero()) {
                pairs.push(whole_numbers(&[function, source]));
                factors.push(vec![Entry::Real(coefficient.to_f64())]);
            }
        }
        let corners = &turn.order.corners;
        let mut row: Vec<usize> = (0..4).map(|position| corners[position.min(corners.len() - 1)]).collect();
        row.extend([usize::from(!turn.order.is_reordered()), first, pairs.len()]);
        orders.push(whole_numbers(&row));
    }
    Ok([
        Table {
            name: "ORDERS",
            meaning: "Each order of each edge and face: its vertices, with the last repeated up to four; 1 if it is that of the\n\
                      reference cell; its first row of TURNS, and the row after its last. The first is for all other unknowns.",
            rows: orders,
        },
        Table {
            name: "TURNS",
            meaning: "A function in that order, and one in the order of the reference cell of which it has a multiple.",
            rows: pairs,
        },
        Table { name: "TURN_FACTORS", meaning: "That multiple.", rows: factors },
    ])
}

fn tables_of_functionals(element: &VectorElement) -> Result<[Table; 3]> {
    let dimension = element.cell().dimension();
    let mut functionals = Vec::new();
    let mut growths = Vec::new();
    let mut points = Vec::new();
    for functional in element.unknowns().iter().chain(element.constraints()) {
        let first = points.len();
        let part = functional.terms[0].0;
        let is_kept = functional.is_kept_by(element.mapping());
        if !is_kept {
            points.extend(stencil(element, functional)?);
        }
        functionals.push(whole_numbers(&[if is_kept { 0 } else { code_of(part) }, first, points.len()]));
        growths.push(vec![Entry::Real(if is_kept { 0.0 } else { growth(element.mapping(), part, dimension) })]);
    }
    if points.is_empty() {
        points.push(vec![Entry::Real(0.0); 2 * dimension]);
    }
    Ok([
        Table {
            name: "FUNCTIONALS",
            meaning: "The unknowns, then the constraints. Each has what it takes, its first row of STENCILS, and the row after its\n\
                      last. It takes 1: v; 2: det J J^-1 v; 3: J^T v; 4: div v; 5: det J div v. With 0 the mapping keeps it, so it\n\
                      is 1 for its own member and 0 for all others.",
            rows: functionals,
        },
        Table {
            name: "GROWTHS",
            meaning: "The power of a cell's size with which each functional of a mapped member grows.",
            rows: growths,
        },
        Table {
            name: "STENCILS",
            meaning: "A functional is a sum over points. Each has u, and a weight for each component of what is taken.",
            rows: points,
        },
    ])
}

/// As `FUNCTIONALS` explains it.
fn code_of(part: Part) -> usize {
    match part {
        Part::ReferenceComponent(_) => 0,
        Part::Component(_) => 1,
        Part::Normal => 2,
        Part::Tangent(_) => 3,
        Part::Divergence => 4,
        Part::Outflow => 5,
    }
}

fn growth(mapping: Mapping, part: Part, dimension: usize) -> f64 {
    let of_a_facet = dimension as f64 - 1.0;
    let of_the_field = match mapping {
        Mapping::Identity => 0.0,
        Mapping::Contravariant => -of_a_facet,
        Mapping::Covariant => -1.0,
    };
    match part {
        Part::ReferenceComponent(_) => 0.0,
        Part::Component(_) => of_the_field,
        Part::Normal | Part::Outflow => of_the_field + of_a_facet,
        Part::Tangent(_) => of_the_field + 1.0,
        Part::Divergence => of_the_field - 1.0,
    }
}

/// Normals and tangents are those of our reference cell. The code carries them into space.
fn stencil(element: &VectorElement, functional: &VectorUnknown) -> Result<Vec<Vec<Entry>>> {
    let cell = element.cell();
    let dimension = cell.dimension();
    let entity = OrientedEntity::as_on_the_reference_cell(cell, functional.entity);
    let of_the_jacobian = if cell.is_simplex() { 0 } else { dimension as u32 - 1 };
    let degree = functional.weight_degree() + highest_degree(element) + of_the_jacobian;
    let rule = rule_on(element, &entity, functional.node.as_deref(), degree)?;

    let term = |(part, weight): &(Part, Polynomial)| match *part {
        Part::Component(axis) | Part::ReferenceComponent(axis) => (weight.clone(), unit_vector(axis, dimension)),
        Part::Normal => (weight.clone(), entity.normal()),
        Part::Tangent(local_axis) => (weight.clone(), entity.tangent(local_axis)),
        Part::Divergence => (weight.clone(), unit_vector(0, dimension)),
        Part::Outflow => (weight.scaled(&cell.measure()), unit_vector(0, dimension)),
    };
    let terms: Vec<_> = functional.terms.iter().map(term).collect();
    let mut rows = Vec::new();
    for (at, weights) in rule.iter().zip(weight_vectors(&rule, &terms)) {
        let mut row = from_the_centre(cell, at.point);
        row.extend(weights[..dimension].iter().copied().map(Entry::Real));
        rows.push(row);
    }
    Ok(rows)
}
