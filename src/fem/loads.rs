//! Data put onto a space: body loads, loads on facets, and prescribed values.

use super::dof_handler::DofHandler;
use super::mapped_element::{CellCoordinates, CellValues, MappedElement};
use crate::base::error::Result;
use crate::base::memory;
use crate::cell::{Cell, Entity, Point};
use crate::element::map::cofactors;
use crate::element::tabulator::Tabulation;
use crate::mesh::topology::Side;
use crate::quadrature::Rule;
use nalgebra::Vector3;
use rayon::prelude::*;
use std::ops::Range;

pub(crate) type Data<'a> = &'a (dyn Fn(Point) -> Result<Vector3<f64>> + Sync);

/// The rules and tables for data of some degree on a space.
pub(crate) struct Loader<'a> {
    dof_handler: &'a DofHandler,
    components: usize,
    mapped_elements: Vec<Tables>,
}

struct Tables {
    inside: CellValues,
    /// Of each function, over the reference cell.
    integrals: Vec<f64>,
    /// For each facet: a rule on it, and its outward normal, scaled to its measure.
    facets: Vec<(CellValues, Vector3<f64>)>,
    /// For each unknown: the shape's functions at the points that it weighs, and the weights.
    stencils: Vec<(Tabulation, Vec<f64>)>,
}

/// A point of a facet's rule.
pub(crate) struct FacetPoint<'a> {
    pub position: Point,
    pub normal: Vector3<f64>,
    pub weight: f64,
    /// The number and the value of each function but the internal modes, which carry no load from outside.
    pub numbers: &'a [u32],
    pub values: &'a [f64],
}

fn mean_rule(cell: Cell, entity: Entity, degree: u32) -> Result<Vec<(Point, f64)>> {
    cell.shape_of(entity).map_or(Ok(vec![([0.0; 3], 1.0)]), |shape| Ok(Rule::of_degree(shape, degree)?.as_unit_mean()))
}

impl Tables {
    fn new(mapped: &MappedElement, data_degree: u32) -> Result<Self> {
        let (cell, degree) = (mapped.cell(), mapped.element.exact_basis().highest_degree() + data_degree);
        let facet = |facet: Entity| {
            let corners: Vec<Vector3<f64>> =
                cell.corners(facet).iter().map(|&vertex| cell.vertex(vertex).into()).collect();
            let axes = [corners[1 % corners.len()] - corners[0], corners[corners.len() - 1] - corners[0]];
            let normal = match corners.len() {
                1 => corners[0],
                2 => axes[0].cross(&Vector3::z()),
                count => axes[0].cross(&axes[1]) / if count == 3 { 2.0 } else { 1.0 },
            };
            let place = |(local, weight): (Point, f64)| {
                (Point::from(corners[0] + local[0] * axes[0] + local[1] * axes[1]), weight)
            };
            let (points, weights): (Vec<Point>, Vec<f64>) =
                mean_rule(cell, facet, degree + mapped.jacobian_degree())?.into_iter().map(place).unzip();
            let mut cell_values = mapped.at(&points);
            cell_values.weights = weights;
            Ok((cell_values, normal))
        };
        let stencil = |unknown: &crate::element::Unknown| {
            let rule = unknown.moment_degree().map(|own| mean_rule(cell, unknown.entity, own + degree)).transpose()?;
            let (points, weights): (Vec<Point>, Vec<f64>) =
                unknown.stencil(cell, &rule.unwrap_or_default()).into_iter().unzip();
            Ok((mapped.shape.tabulator().at(&points), weights))
        };
        let (facets, stencils) = (
            cell.facets().map(facet).collect::<Result<_>>()?,
            mapped.element.unknowns().iter().map(stencil).collect::<Result<_>>()?,
        );
        let integrals = mapped
            .element
            .exact_basis()
            .functions()
            .iter()
            .map(|function| cell.integral(function.polynomial()).to_f64())
            .collect();
        Ok(Self { inside: mapped.for_degree(degree)?, integrals, facets, stencils })
    }
}

impl<'a> Loader<'a> {
    /// Exact for polynomial data of `degree` in space; `None` takes a degree that suits each element.
    pub fn new(dof_handler: &'a DofHandler, components: usize, degree: Option<u32>) -> Result<Self> {
        let data_degree = |mapped: &MappedElement| {
            degree.map_or(mapped.element.exact_basis().highest_degree() + 1, |degree| {
                degree * mapped.map.exact_basis().highest_degree().max(mapped.shape.exact_basis().highest_degree())
            })
        };
        Ok(Self {
            dof_handler,
            components,
            mapped_elements: dof_handler.for_each_element(|mapped| Tables::new(mapped, data_degree(mapped)))?,
        })
    }

    pub fn zeros(&self) -> Vec<f64> {
        memory::zeros(self.dof_handler.count * self.components)
    }

    pub fn body(&self, source: Data<'_>) -> Result<Vec<f64>> {
        self.add_up(|tables, coordinates, shares| {
            let (cell_values, mut determinant) = (&tables.inside, 0.0);
            for (point, weight) in cell_values.weights.iter().enumerate() {
                if point == 0 || !cell_values.is_affine {
                    determinant = cell_values.jacobian(coordinates, point).determinant();
                }
                let force = weight * determinant * source(coordinates.position(&cell_values.map, point))?;
                self.spread(force, cell_values.basis.values_at(point), shares);
            }
            Ok(())
        })
    }

    /// On affine cells a uniform source is shared out by the load spectrum, with no rule.
    pub fn uniform_body(&self, force: Vector3<f64>) -> Result<Vec<f64>> {
        if !self.mapped_elements.iter().all(|tables| tables.inside.is_affine) {
            return self.body(&|_| Ok(force));
        }
        self.add_up(|tables, coordinates, shares| {
            self.spread(force * tables.inside.jacobian(coordinates, 0).determinant(), &tables.integrals, shares);
            Ok(())
        })
    }

    fn spread(&self, force: Vector3<f64>, weights: &[f64], shares: &mut [f64]) {
        for component in 0..self.components {
            let shares = shares[component..].iter_mut().step_by(self.components);
            shares.zip(weights).for_each(|(share, weight)| *share += weight * force[component]);
        }
    }

    /// Finds each cell's loads in parallel, and sums them in the cells' order.
    fn add_up(&self, of_cell: impl Fn(&Tables, &CellCoordinates, &mut [f64]) -> Result<()> + Sync) -> Result<Vec<f64>> {
        const BATCH: usize = 2048;
        let (dof_handler, components, starts) = (self.dof_handler, self.components, &self.dof_handler.numbers.starts);
        let (mut shares, mut batches) = (memory::zeros(dof_handler.numbers.items.len() * components), Vec::new());
        let mut rest = shares.as_mut_slice();
        for first in (0..dof_handler.mesh.cell_count()).step_by(BATCH) {
            let end = (first + BATCH).min(dof_handler.mesh.cell_count());
            batches
                .extend(rest.split_off_mut(..(starts[end] - starts[first]) * components).map(|own| (first..end, own)));
        }
        let batch = |(mut cells, own): (Range<usize>, &mut [f64])| {
            let (mut coordinates, offset) = (CellCoordinates::default(), starts[cells.start]);
            cells.try_for_each(|cell| {
                let tables = &self.mapped_elements[dof_handler.element_index(cell)];
                of_cell(
                    tables,
                    coordinates.place(dof_handler.mesh.points(cell)),
                    &mut own[(starts[cell] - offset) * components..],
                )
            })
        };
        batches.into_par_iter().map(batch).collect::<Vec<_>>().into_iter().collect::<Result<()>>()?;
        let mut loads = self.zeros();
        for (shares, &number) in shares.chunks_exact(components).zip(&dof_handler.numbers.items) {
            loads[number as usize * components..].iter_mut().zip(shares).for_each(|(load, share)| *load += share);
        }
        Ok(loads)
    }

    pub fn visit_facets(&self, facets: &[Side], mut visit: impl FnMut(&FacetPoint<'_>) -> Result<()>) -> Result<()> {
        let mut coordinates = CellCoordinates::default();
        for side in facets {
            let cell = side.cell as usize;
            let ((cell_values, normal), coordinates) = (
                &self.mapped_elements[self.dof_handler.element_index(cell)].facets[side.entity.index],
                coordinates.place(self.dof_handler.mesh.points(cell)),
            );
            let numbers =
                &self.dof_handler.numbers.get(cell)[..self.dof_handler.element_on(cell).element.unknown_count()];
            for (point, share) in cell_values.weights.iter().enumerate() {
                let area = cofactors(&cell_values.jacobian(coordinates, point)) * normal;
                let (normal, values) =
                    (area.try_normalize(0.0).unwrap_or_default(), &cell_values.basis.values_at(point)[..numbers.len()]);
                visit(&FacetPoint {
                    position: coordinates.position(&cell_values.map, point),
                    normal,
                    weight: share * area.norm(),
                    numbers,
                    values,
                })?;
            }
        }
        Ok(())
    }

    /// Adds a flux or a traction, given as a function of the point and the outward normal.
    pub fn add_traction(
        &self,
        facets: &[Side],
        traction: impl Fn(Point, Vector3<f64>) -> Result<Vector3<f64>>,
        loads: &mut [f64],
    ) -> Result<()> {
        self.visit_facets(facets, |point| {
            let force = point.weight * traction(point.position, point.normal)?;
            for (&number, value) in point.numbers.iter().zip(point.values) {
                (0..self.components).for_each(|component| {
                    loads[number as usize * self.components + component] += value * force[component]
                });
            }
            Ok(())
        })
    }

    /// Gives `set` the number of each unknown on the closure of these entities, and what it measures of a field.
    pub fn interpolate(
        &self,
        sides: impl IntoIterator<Item = Side>,
        field: Data<'_>,
        mut set: impl FnMut(usize, Vector3<f64>),
    ) -> Result<()> {
        let mut coordinates = CellCoordinates::default();
        for side in sides {
            let cell = side.cell as usize;
            let (element, coordinates) =
                (&self.dof_handler.element_on(cell).element, coordinates.place(self.dof_handler.mesh.points(cell)));
            let stencils = self.mapped_elements[self.dof_handler.element_index(cell)]
                .stencils
                .iter()
                .zip(self.dof_handler.numbers.get(cell));
            for (_, ((table, weights), &number)) in
                element.unknowns().iter().zip(stencils).filter(|(u, _)| element.cell().touches(side.entity, u.entity))
            {
                // Data such as sqrt(x) must see x = 0 on the boundary, and not -1e-17.
                let place = |point| self.dof_handler.mesh.snapped(cell, coordinates.position(table, point));
                let terms = weights.iter().enumerate().map(|(point, weight)| Ok(*weight * field(place(point))?));
                set(number as usize, terms.sum::<Result<Vector3<f64>>>()?);
            }
        }
        Ok(())
    }

    /// What every unknown measures of a field. Internal modes get zero.
    pub fn interpolant(&self, field: Data<'_>) -> Result<Vec<f64>> {
        let (mut values, mesh) = (self.zeros(), &self.dof_handler.mesh);
        let cells =
            (0..mesh.cell_count()).map(|cell| Side { cell: cell as u32, entity: mesh.reference_cell(cell).interior() });
        self.interpolate(cells, field, |number, value| {
            values[number * self.components..][..self.components].copy_from_slice(&value.as_slice()[..self.components])
        })?;
        Ok(values)
    }
}
