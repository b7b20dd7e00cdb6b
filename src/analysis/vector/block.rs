//! The block of the Vandermonde matrix that changes from cell to cell, in floating point.
//!
//! A part of the field `v = M V` is a combination of the components of `V`, or of their slopes, with coefficients that
//! depend on the Jacobian alone. So those are measured once, exactly, and each further cell costs a few sums.

use crate::algebra::Number;
use crate::algebra::linear::Matrix;
use crate::element::vector::{
    AffineCell, Mapping, Orientation, OrientedEntity, Part, VectorElement, VectorField, VectorUnknown,
};
use nalgebra::{DMatrix, Matrix3, Vector3};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The edges of a cell from its first vertex, as columns. In the plane the third is the unit vector along z.
///
/// They stand for the Jacobian: the size of a cell only scales the rows of the block.
pub(super) type Edges = Matrix3<f64>;

/// The unknowns and constraints that change, for their own members. The other rows are those of the identity.
pub(super) struct ChangingUnknowns<'a> {
    element: &'a VectorElement,
    unknowns: Vec<&'a VectorUnknown>,
    constraints: Vec<&'a VectorUnknown>,
    members: Vec<VectorField>,
    /// The rows of each entity's unknowns, for each order of it that has been asked for.
    known: BTreeMap<OrientedEntity, Arc<Vec<Row>>>,
    rows_of_the_constraints: Arc<Vec<Row>>,
}

/// Their rows under one orientation.
pub(super) struct Block {
    mapping: Mapping,
    rows: Vec<Arc<Vec<Row>>>,
}

type Row = Vec<Term>;

struct Term {
    part: Part,
    /// The normal or the tangent on the reference cell, or the axis of a component.
    direction: Vector3<f64>,
    /// For each `V_a`, or each `dV_a/dxi_j` at the place `3 a + j`: its weighted mean for each member.
    means: Vec<(usize, Vec<f64>)>,
    size: f64,
}

impl<'a> ChangingUnknowns<'a> {
    /// If the moments `are_directed`, all on edges and faces change with the numbering.
    pub fn new(element: &'a VectorElement, are_directed: bool) -> Self {
        let is_mapped = |unknown: &VectorUnknown| unknown.is_kept_by(element.mapping());
        let turns = |unknown: &VectorUnknown| {
            are_directed && (1..element.cell().dimension()).contains(&unknown.entity.dimension)
        };
        let (of_unknowns, of_constraints) = element.members().split_at(element.unknown_count());
        let unknowns = element.unknowns().iter().zip(of_unknowns).filter(|(own, _)| !is_mapped(own) || turns(own));
        let constraints = element.constraints().iter().zip(of_constraints).filter(|(own, _)| !is_mapped(own));
        let mut changing = Self {
            element,
            members: unknowns.clone().chain(constraints.clone()).map(|(_, member)| member.clone()).collect(),
            unknowns: unknowns.map(|(unknown, _)| unknown).collect(),
            constraints: constraints.map(|(constraint, _)| constraint).collect(),
            known: BTreeMap::new(),
            rows_of_the_constraints: Arc::default(),
        };
        changing.rows_of_the_constraints = Arc::new(changing.rows(&changing.constraints, &Orientation::default()));
        changing
    }

    pub fn count(&self) -> usize {
        self.members.len()
    }

    pub fn exactly_on(&self, cell: &AffineCell, orientation: &Orientation) -> Matrix {
        let mapping = self.element.mapping();
        let fields = cell.push_forward(mapping, &self.members);
        let mut rows = cell.vandermonde(self.unknowns.iter().copied(), &fields, mapping, orientation);
        rows.extend(cell.vandermonde(self.constraints.iter().copied(), &fields, mapping, &Orientation::default()));
        rows
    }

    /// The entities that have any of these unknowns, each once.
    pub fn entities(&self, order_of: impl Fn(&VectorUnknown) -> OrientedEntity) -> Vec<OrientedEntity> {
        let mut firsts = self.unknowns.clone();
        firsts.sort_by_key(|unknown| unknown.entity);
        firsts.dedup_by_key(|unknown| unknown.entity);
        firsts.into_iter().map(order_of).collect()
    }

    /// With those entities in these orders.
    pub fn block(&mut self, orders: &[OrientedEntity]) -> Block {
        let mut rows = vec![self.rows_of_the_constraints.clone()];
        for order in orders {
            if !self.known.contains_key(order) {
                let mut orientation = Orientation::default();
                orientation.set(order.clone());
                let own: Vec<_> = self.unknowns.iter().copied().filter(|own| own.entity == order.entity).collect();
                self.known.insert(order.clone(), Arc::new(self.rows(&own, &orientation)));
            }
            rows.push(self.known[order].clone());
        }
        Block { mapping: self.element.mapping(), rows }
    }

    fn rows(&self, unknowns: &[&VectorUnknown], orientation: &Orientation) -> Vec<Row> {
        let shape = self.element.cell();
        let reference = AffineCell::reference(shape);
        let axes = 0..shape.dimension();
        let is_of_slopes = |part: Part| matches!(part, Part::Divergence | Part::Outflow);

        // Each term by itself, for each component in turn.
        let mut probes = Vec::new();
        for unknown in unknowns {
            for (_, weight) in &unknown.terms {
                let probe =
                    |a| VectorUnknown { terms: vec![(Part::Component(a), weight.clone())], ..(*unknown).clone() };
                probes.extend(axes.clone().map(probe));
            }
        }
        let measure = |fields: &[VectorField]| reference.vandermonde(&probes, fields, Mapping::Identity, orientation);
        let slopes_along = |j: usize| -> Vec<VectorField> {
            self.members.iter().map(|member| member.map(|component| component.derivative(j))).collect()
        };
        let needs_slopes = unknowns.iter().flat_map(|unknown| &unknown.terms).any(|(part, _)| is_of_slopes(*part));
        let of_values = measure(&self.members);
        let of_slopes: Vec<Matrix> = axes.clone().filter(|_| needs_slopes).map(|j| measure(&slopes_along(j))).collect();

        let mut rows = Vec::new();
        let mut first_probe = 0;
        for unknown in unknowns {
            let mut row = Row::new();
            for &(part, _) in &unknown.terms {
                let mut means = Vec::new();
                for a in axes.clone() {
                    if is_of_slopes(part) {
                        means.extend(axes.clone().map(|j| (3 * a + j, floats(&of_slopes[j][first_probe + a]))));
                    } else {
                        means.push((a, floats(&of_values[first_probe + a])));
                    }
                }
                let size = means.iter().flat_map(|(_, values)| values).map(|value| value * value).sum::<f64>().sqrt();
                row.push(Term { part, direction: direction_of(part, &unknown.on(shape, orientation)), means, size });
                first_probe += axes.len();
            }
            rows.push(row);
        }
        rows
    }
}

fn floats(numbers: &[Number]) -> Vec<f64> {
    numbers.iter().map(Number::to_f64).collect()
}

fn direction_of(part: Part, on: &OrientedEntity) -> Vector3<f64> {
    let padded = |exact: Vec<Number>| Vector3::from_fn(|axis, _| exact.get(axis).map_or(0.0, Number::to_f64));
    match part {
        Part::Component(axis) | Part::ReferenceComponent(axis) => Vector3::ith(axis, 1.0),
        Part::Normal => padded(on.normal()),
        Part::Tangent(local_axis) => padded(on.tangent(local_axis)),
        Part::Divergence | Part::Outflow => Vector3::zeros(),
    }
}

impl Block {
    /// Each row is divided by the size that it would have if nothing in it cancelled, so a positive factor of a whole
    /// row may be left out.
    pub fn on(&self, edges: &Edges) -> DMatrix<f64> {
        let inverse = edges.try_inverse().unwrap_or_default();
        let forward = match self.mapping {
            Mapping::Identity => Matrix3::identity(),
            Mapping::Contravariant => *edges,
            Mapping::Covariant => inverse.transpose(),
        };
        // d . v = (M^T d) . V, and div v = sum of (J^-1 M)[j][a] dV_a/dxi_j.
        let of_a_component = forward.transpose();
        let of_a_normal = of_a_component * inverse.transpose();
        let of_a_tangent = of_a_component * edges;
        let of_the_slopes = inverse * forward;

        let count = self.rows.iter().map(|rows| rows.len()).sum();
        let mut entries = Vec::with_capacity(count * count);
        for row in self.rows.iter().flat_map(|rows| rows.iter()) {
            let mut sums = vec![0.0; count];
            let mut size = f64::MIN_POSITIVE;
            for term in row {
                let of_the_values = match term.part {
                    Part::Component(_) => Some(of_a_component * term.direction),
                    Part::Normal => Some(of_a_normal * term.direction),
                    Part::Tangent(_) => Some(of_a_tangent * term.direction),
                    Part::ReferenceComponent(_) => Some(term.direction),
                    Part::Divergence | Part::Outflow => None,
                };
                let coefficients = of_the_values.as_ref().map_or(of_the_slopes.as_slice(), Vector3::as_slice);
                for (place, means) in &term.means {
                    let coefficient = coefficients[*place];
                    sums.iter_mut().zip(means).for_each(|(sum, mean)| *sum += coefficient * mean);
                }
                size +=
                    term.size * term.means.iter().map(|(place, _)| coefficients[*place].powi(2)).sum::<f64>().sqrt();
            }
            entries.extend(sums.iter().map(|sum| sum / size));
        }
        DMatrix::from_row_slice(count, count, &entries)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::vector::cells::cell_with_edges;

    #[test]
    fn each_row_is_a_positive_multiple_of_an_exact_one() {
        for name in ["alfeld-sorokina", "guzman-neilan", "huang-zhang", "bernardi-raugel-tetrahedron"] {
            let element = VectorElement::load(name).unwrap();
            let edges = match element.cell().dimension() {
                2 => Edges::new(3.0, -1.0, 0.0, 2.0, 5.0, 0.0, 0.0, 0.0, 1.0),
                _ => Edges::new(3.0, -1.0, 1.0, 2.0, 5.0, -2.0, 1.0, 0.0, 4.0),
            };
            let mut changing = ChangingUnknowns::new(&element, false);
            let orders = changing.entities(|unknown| unknown.on(element.cell(), &Orientation::default()));
            let rounded = changing.block(&orders).on(&edges);
            let cell = cell_with_edges(element.cell(), &edges).unwrap();
            for exact in changing.exactly_on(&cell, &Orientation::default()) {
                let exact = nalgebra::RowDVector::from_vec(floats(&exact)).normalize();
                assert!(rounded.row_iter().any(|row| (row.normalize() - &exact).norm() < 1e-10), "{name}");
            }
        }
    }
}
