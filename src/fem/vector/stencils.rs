//! The unknowns of a vector element in floating point: `l(v) = sum over points and parts of weight * part(v)`.
//!
//! The points are fixed in the coordinates of an entity. So all cells at the entity measure at the same places in
//! space, and agree even where no rule is exact.

use super::piola::{LocalMap, MappedFields, Sites};
use crate::algebra::Polynomial;
use crate::base::error::Result;
use crate::cell::{Cell, Entity, Point, to_point};
use crate::element::Function;
use crate::element::notation::{Notation, unit_coordinate};
use crate::element::tabulator::Tabulator;
use crate::element::vector::{Orientation, OrientedEntity, Part, VectorUnknown};
use crate::fem::member_table::add_multiple;
use crate::fem::piecewise_rules::mean_rule_on;
use nalgebra::Vector3;
use std::collections::BTreeMap;

/// All that an unknown can take of a field at a point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub value: Vector3<f64>,
    pub divergence: f64,
}

/// Some unknowns of one entity, which share their points.
pub(super) struct EntityStencils {
    pub entity: Entity,
    cell: Cell,
    /// Each with its index among the element's unknowns and constraints.
    pub stencils: Vec<(usize, Stencil)>,
    /// In the coordinates of the entity: the points of a rule, and then the nodes.
    local_points: Vec<Point>,
    placements: BTreeMap<OrientedEntity, Placement>,
}

pub(super) struct Stencil {
    /// A node has its own point. A moment has all those of the rule, from the first on.
    first_point: usize,
    /// Each part, with its weight at each point.
    terms: Vec<(Part, Vec<f64>)>,
}

/// An entity in one order of its corners.
pub(super) struct Placement {
    pub sites: Sites,
    /// On the reference cell.
    tangents: Vec<Vector3<f64>>,
    /// Zero unless it is a facet.
    normal: Vector3<f64>,
    measure_of_the_cell: f64,
}

impl EntityStencils {
    /// One for each entity of these functionals. They are exact for fields of this degree, and are placed for each of
    /// these orientations.
    pub fn group(
        mapped: &MappedFields,
        functionals: &[(usize, &VectorUnknown)],
        degree: u32,
        orientations: &[Orientation],
    ) -> Result<Vec<Self>> {
        let mut by_entity: BTreeMap<Entity, Vec<(usize, &VectorUnknown)>> = BTreeMap::new();
        for &(index, functional) in functionals {
            by_entity.entry(functional.entity).or_default().push((index, functional));
        }
        let mut groups = Vec::new();
        for (entity, functionals) in by_entity {
            let mut group = Self::new(mapped, entity, &functionals, degree)?;
            for orientation in orientations {
                let oriented = orientation.of(group.cell, entity);
                let place = |oriented: &OrientedEntity| Placement::new(mapped, oriented, &group.local_points);
                group.placements.entry(oriented).or_insert_with_key(place);
            }
            groups.push(group);
        }
        Ok(groups)
    }

    fn new(
        mapped: &MappedFields,
        entity: Entity,
        functionals: &[(usize, &VectorUnknown)],
        degree: u32,
    ) -> Result<Self> {
        let cell = mapped.element.cell();
        let moments = functionals.iter().map(|(_, functional)| functional).filter(|one| one.node.is_none());
        let rule = match moments.clone().map(|moment| moment.weight_degree()).max() {
            Some(of_weights) => mean_rule_on(cell, mapped.element.definition().split, entity, degree + of_weights)?,
            None => Vec::new(),
        };
        let weights: Vec<&Polynomial> = moments.flat_map(|moment| &moment.terms).map(|(_, weight)| weight).collect();
        let mut weights = weights_on_a_rule(cell.shape_of(entity), &weights, &rule).into_iter();

        let mut local_points: Vec<Point> = rule.iter().map(|&(point, _)| point).collect();
        let mut stencils = Vec::new();
        for &(index, functional) in functionals {
            let parts = functional.terms.iter().map(|&(part, _)| part);
            let stencil = match &functional.node {
                None => Stencil { first_point: 0, terms: parts.zip(&mut weights).collect() },
                Some(node) => {
                    local_points.push(to_point(node));
                    Stencil {
                        first_point: local_points.len() - 1,
                        terms: parts.map(|part| (part, vec![1.0])).collect(),
                    }
                }
            };
            stencils.push((index, stencil));
        }
        Ok(Self { entity, cell, stencils, local_points, placements: BTreeMap::new() })
    }

    /// For one of the orientations that it was made for.
    pub fn placed(&self, orientation: &Orientation) -> &Placement {
        &self.placements[&orientation.of(self.cell, self.entity)]
    }

    /// A row for each stencil, with its value for each field. The samples go by point, then by field.
    pub fn measure(&self, placement: &Placement, maps: &[LocalMap], samples: &[Sample]) -> Vec<Vec<f64>> {
        let field_count = samples.len() / maps.len();
        let mut tables: BTreeMap<Part, Vec<f64>> = BTreeMap::new();
        let mut rows = Vec::new();
        for (_, stencil) in &self.stencils {
            let mut row = vec![0.0; field_count];
            for (part, weights) in &stencil.terms {
                let table = tables.entry(*part).or_insert_with(|| placement.table_of(*part, maps, samples));
                for (&weight, at_a_point) in
                    weights.iter().zip(table.chunks_exact(field_count).skip(stencil.first_point))
                {
                    add_multiple(&mut row, weight, at_a_point);
                }
            }
            rows.push(row);
        }
        rows
    }
}

/// Each weight at each point of a rule, times that point's share of the mean.
fn weights_on_a_rule(shape: Option<Cell>, weights: &[&Polynomial], rule: &[(Point, f64)]) -> Vec<Vec<f64>> {
    let Some(shape) = shape.filter(|_| !weights.is_empty()) else {
        // A vertex has no coordinates, so its weights are numbers.
        return weights.iter().map(|weight| vec![weight.value().to_f64()]).collect();
    };
    // A tabulator keeps the digits of a high degree. It works on the reference cell of the entity's shape.
    let local_coordinates: Vec<Polynomial> = (0..shape.dimension()).map(|axis| unit_coordinate(shape, axis)).collect();
    let on_the_shape: Vec<Function> = weights.iter().map(|weight| weight.compose(&local_coordinates).into()).collect();
    let place = |local: Point| if shape.is_unit_simplex() { local } else { local.map(|u| 2.0 * u - 1.0) };
    let points: Vec<Point> = rule.iter().map(|&(local, _)| place(local)).collect();
    let table = Tabulator::new(&Notation::ours(shape), &on_the_shape).at(&points);
    let weighted = |index: usize| {
        rule.iter().enumerate().map(|(point, &(_, share))| share * table.values_at(point)[index]).collect()
    };
    (0..weights.len()).map(weighted).collect()
}

impl Placement {
    pub fn new(mapped: &MappedFields, oriented: &OrientedEntity, local_points: &[Point]) -> Self {
        let cell = oriented.cell;
        let dimension = oriented.entity.dimension;
        let tangents: Vec<Vector3<f64>> = (0..dimension).map(|axis| to_point(&oriented.tangent(axis)).into()).collect();
        let start = Vector3::from(cell.vertex(oriented.corners[0]));
        let in_the_cell = |local: &Point| -> Point {
            tangents.iter().zip(local).fold(start, |point, (tangent, &step)| point + step * tangent).into()
        };
        let points: Vec<Point> = local_points.iter().map(in_the_cell).collect();
        let is_a_facet = dimension + 1 == cell.dimension();
        let normal = if is_a_facet { to_point(&oriented.normal()).into() } else { Vector3::zeros() };
        Self { sites: mapped.sites(&points), tangents, normal, measure_of_the_cell: cell.measure().to_f64() }
    }

    /// One part of each sample. Each is `direction . v + factor * div v`.
    pub fn table_of(&self, part: Part, maps: &[LocalMap], samples: &[Sample]) -> Vec<f64> {
        let mut table = Vec::with_capacity(samples.len());
        for (map, samples) in maps.iter().zip(samples.chunks_exact(samples.len() / maps.len())) {
            let (direction, factor) = match part {
                Part::Component(axis) => (Vector3::ith(axis, 1.0), 0.0),
                Part::Normal => (map.inverse_jacobian.tr_mul(&self.normal) * map.determinant, 0.0),
                Part::Tangent(local_axis) => (map.jacobian * self.tangents[local_axis], 0.0),
                Part::ReferenceComponent(axis) => (map.backward().row(axis).transpose(), 0.0),
                Part::Divergence => (Vector3::zeros(), 1.0),
                Part::Outflow => (Vector3::zeros(), map.determinant * self.measure_of_the_cell),
            };
            table.extend(samples.iter().map(|sample| direction.dot(&sample.value) + factor * sample.divergence));
        }
        table
    }
}
