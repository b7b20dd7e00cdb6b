//! The unknown at which each of a routine's functions stands in an element file.

use super::fit::Fit;
use super::formula::Formula;
use super::known::Likeness;
use super::samples::largest;
use crate::algebra::Number;
use crate::base::error::Error;
use crate::cell::{Cell, Entity, to_point};
use crate::element::{Function, Unknown};

/// The moments of nonconforming elements are sought up to this degree.
const HIGHEST_MOMENT_DEGREE: u32 = 4;

#[derive(Clone)]
pub(super) enum Place {
    /// In our coordinates.
    Node(Vec<Number>),
    /// `rank` orders the moments of a file.
    Moment {
        entity_dimension: usize,
        degree: u32,
        rank: usize,
    },
    Mode,
}

#[derive(Clone)]
pub(super) struct Layout {
    /// For each function.
    pub places: Vec<Place>,
    /// Whether the functions are meant to be dual to these unknowns.
    pub is_dual: bool,
}

/// Why a routine gives no element.
#[derive(Clone, Debug)]
pub(crate) enum NoElement {
    NotPolynomial,
    /// A fault of the functions leaves open what their unknowns are.
    Faulty,
    /// They are not nodal, and belong to no sides, by their traces or by their moments.
    UnknownsNotFound,
    /// No symmetric set of nodes on a face has as many as there are functions.
    FunctionsOnAFace(usize),
    Refused(Error),
}

impl Layout {
    pub fn of_the_known(likeness: &Likeness) -> Self {
        let place = |&rank: &usize| match likeness.element.unknowns().get(rank) {
            None => Place::Mode,
            Some(unknown) => match unknown.moment_degree() {
                Some(degree) => Place::Moment { entity_dimension: unknown.entity.dimension, degree, rank },
                None => Place::Node(unknown.anchor().to_vec()),
            },
        };
        Self { places: likeness.order.iter().map(place).collect(), is_dual: true }
    }

    /// Some of `count` functions have these nodes, and the others are modes.
    pub fn of_nodes(count: usize, functions: &[usize], nodes: Vec<Vec<Number>>) -> Self {
        let mut places = vec![Place::Mode; count];
        for (&function, node) in functions.iter().zip(nodes) {
            places[function] = Place::Node(node);
        }
        Self { places, is_dual: true }
    }

    /// Each entity gets as many nodes as it owns functions. A function without an owner is a mode.
    pub fn of_owners(fit: &Fit, owners: &[Option<Entity>]) -> Result<Self, NoElement> {
        let cell = fit.cell;
        let mut places = vec![Place::Mode; owners.len()];
        for entity in (0..=cell.dimension()).flat_map(|dimension| cell.entities(dimension)) {
            let functions: Vec<usize> = (0..owners.len()).filter(|&index| owners[index] == Some(entity)).collect();
            let nodes = match evenly_spaced_nodes(cell, entity, functions.len()) {
                _ if entity == cell.interior() => nodes_for_bubbles(fit, &functions),
                Some(nodes) => nodes,
                None => return Err(NoElement::FunctionsOnAFace(functions.len())),
            };
            for (&function, node) in functions.iter().zip(nodes) {
                places[function] = Place::Node(node);
            }
        }
        Ok(Self { places, is_dual: false })
    }

    /// The most moments on the facets such that each function has them on at most one, and each facet has its share
    /// of functions. The others stand at moments of the interior, or else are modes.
    pub fn of_moments(cell: Cell, formulas: &[Formula], tolerance: f64) -> Option<Self> {
        (0..=HIGHEST_MOMENT_DEGREE).rev().find_map(|degree| Self::with_moments_of(cell, degree, formulas, tolerance))
    }

    fn with_moments_of(cell: Cell, degree: u32, formulas: &[Formula], tolerance: f64) -> Option<Self> {
        let mut moments: Vec<Unknown> = cell.facets().flat_map(|facet| Unknown::moments(cell, facet, degree)).collect();
        let inner_count = formulas.len().checked_sub(moments.len()).filter(|_| !moments.is_empty())?;
        let facet_moment_count = moments.len();
        let inner_degree = (0..=HIGHEST_MOMENT_DEGREE).find(|&degree| cell.monomial_count(degree) == inner_count);
        moments.extend(inner_degree.into_iter().flat_map(|degree| Unknown::moments(cell, cell.interior(), degree)));

        let mut layout = Self { places: Vec::new(), is_dual: true };
        let mut is_taken = vec![false; moments.len()];
        for formula in formulas {
            let function = Function::from(formula.polynomial.clone());
            let means: Vec<f64> =
                moments.iter().map(|moment| moment.measure(cell, &function).value().to_f64()).collect();
            let mut seen_by = (0..facet_moment_count).filter(|&rank| means[rank].abs() > tolerance);
            let entity = seen_by.next().map_or(cell.interior(), |rank| moments[rank].entity);
            if seen_by.any(|rank| moments[rank].entity != entity) {
                return None;
            }
            if entity == cell.interior() && inner_degree.is_none() {
                layout.places.push(Place::Mode);
                continue;
            }
            let free = (0..moments.len()).filter(|&rank| moments[rank].entity == entity && !is_taken[rank]);
            let rank = free.max_by(|&a, &b| means[a].total_cmp(&means[b]))?;
            is_taken[rank] = true;
            let kronecker_delta = |other: usize| f64::from(other == rank);
            layout.is_dual &= (0..means.len()).all(|other| (means[other] - kronecker_delta(other)).abs() <= tolerance);
            let degree = moments[rank].moment_degree()?;
            layout.places.push(Place::Moment { entity_dimension: entity.dimension, degree, rank });
        }
        is_taken.iter().all(|&taken| taken).then_some(layout)
    }

    /// The routine's function for each of the file's: nodes, then moments, then modes.
    pub fn file_order(&self) -> Vec<usize> {
        let mut functions: Vec<usize> = (0..self.places.len()).collect();
        functions.sort_by_key(|&function| match self.places[function] {
            Place::Node(_) => (0, 0),
            Place::Moment { rank, .. } => (1, rank),
            Place::Mode => (2, 0),
        });
        functions
    }

    /// For each function, the node to which it is dual.
    pub fn nodes(&self) -> Vec<Option<Vec<Number>>> {
        let node = |place: &Place| match place {
            Place::Node(node) if self.is_dual => Some(node.clone()),
            _ => None,
        };
        self.places.iter().map(node).collect()
    }

    pub fn has_moments(&self) -> bool {
        self.places.iter().any(|place| matches!(place, Place::Moment { .. }))
    }

    pub fn modes(&self) -> Vec<usize> {
        (0..self.places.len()).filter(|&function| matches!(self.places[function], Place::Mode)).collect()
    }
}

/// The points inside an entity of the lattice that has so many there.
fn evenly_spaced_nodes(cell: Cell, entity: Entity, count: usize) -> Option<Vec<Vec<Number>>> {
    let mut lattices = (1..=count as u32 + 3).map(|divisions| lattice_inside(cell, entity, divisions));
    lattices.find(|nodes| nodes.len() >= count).filter(|nodes| nodes.len() == count || count == 0)
}

fn lattice_inside(cell: Cell, entity: Entity, divisions: u32) -> Vec<Vec<Number>> {
    let points = cell.monomials(divisions).into_iter().map(|indices| cell.lattice_point(&indices, divisions));
    points.filter(|point| cell.locate(point) == Some(entity)).collect()
}

/// No neighbour sees these nodes, so any will do that tell the bubbles apart. The lattice of their degree has such
/// points, and elimination with pivoting picks them.
fn nodes_for_bubbles(fit: &Fit, bubbles: &[usize]) -> Vec<Vec<Number>> {
    let lattice = lattice_inside(fit.cell, fit.cell.interior(), fit.degree.max(1));
    let points: Vec<_> = lattice.iter().map(|point| to_point(point)).collect();
    let mut table = fit.at(&points).select_columns(bubbles);
    let mut nodes = Vec::new();
    for bubble in 0..bubbles.len() {
        let values = table.column(bubble).into_owned();
        let Some(pivot) = values.iter().position(|value| value.abs() == largest(&values)) else { break };
        table -= &values * table.row(pivot) / values[pivot];
        nodes.push(lattice[pivot].clone());
    }
    nodes
}
