//! What the loads need of an element on its reference cell. It is computed once, and serves every cell.

use crate::base::error::Result;
use crate::cell::{Cell, Entity, Point};
use crate::element::Unknown;
use crate::element::tabulator::Tabulation;
use crate::fem::cell_values::CellValues;
use crate::fem::mapped_element::MappedElement;
use crate::fem::piecewise_rules::mean_rule;
use crate::fem::stencil::Stencil;
use nalgebra::Vector3;

pub(super) struct Tables {
    /// The functions at the points of a rule on the cell.
    pub cell_values: CellValues,
    /// The integral of each function over the reference cell.
    pub integrals: Vec<f64>,
    /// One for each facet.
    pub facet_values: Vec<FacetValues>,
    /// One for each unknown.
    pub stencils: Vec<PlacedStencil>,
}

impl Tables {
    /// Exact for data of this degree in reference coordinates.
    pub fn new(mapped: &MappedElement, data_degree: u32) -> Result<Self> {
        let cell = mapped.cell();
        let basis = mapped.element.exact_basis();
        // That of the integrand `N_i` times the data.
        let degree = basis.highest_degree() + data_degree;
        let facet_values = cell.facets().map(|facet| FacetValues::new(mapped, facet, degree));
        let stencils = mapped.element.unknowns().iter().map(|unknown| PlacedStencil::new(mapped, unknown, degree));
        let integrals =
            basis.functions().iter().map(|function| (&function.mean(cell).value() * &cell.measure()).to_f64());
        Ok(Self {
            facet_values: facet_values.collect::<Result<_>>()?,
            stencils: stencils.collect::<Result<_>>()?,
            integrals: integrals.collect(),
            cell_values: mapped.cell_values_for_degree(degree)?,
        })
    }
}

/// The functions at the points of a rule on one facet.
pub(super) struct FacetValues {
    /// Its weights sum to 1.
    pub cell_values: CellValues,
    /// The outward normal in the reference cell, times the facet's measure: `n_0 A_0`.
    pub reference_area: Vector3<f64>,
}

impl FacetValues {
    fn new(mapped: &MappedElement, facet: Entity, degree: u32) -> Result<Self> {
        let reference_facet = ReferenceFacet::new(mapped.cell(), facet);
        let rule = mean_rule(&mapped.element, facet, degree + mapped.jacobian_degree())?;
        let points: Vec<Point> = rule.iter().map(|&(point, _)| reference_facet.in_cell(point)).collect();
        let mut cell_values = mapped.cell_values_at(&points);
        cell_values.weights = rule.iter().map(|&(_, weight)| weight).collect();
        Ok(Self { cell_values, reference_area: reference_facet.area() })
    }
}

/// A facet of a reference cell, as the points `origin + s first_axis + t second_axis`.
struct ReferenceFacet {
    corner_count: usize,
    origin: Vector3<f64>,
    first_axis: Vector3<f64>,
    second_axis: Vector3<f64>,
}

impl ReferenceFacet {
    /// The axes run from the first corner to the next one and to the last one.
    fn new(cell: Cell, facet: Entity) -> Self {
        let corners = cell.corners(facet);
        let corner_count = corners.len();
        let corner = |index: usize| Vector3::from(cell.vertex(corners[index % corner_count]));
        let origin = corner(0);
        Self { corner_count, origin, first_axis: corner(1) - origin, second_axis: corner(corner_count - 1) - origin }
    }

    fn in_cell(&self, [s, t, _]: Point) -> Point {
        (self.origin + s * self.first_axis + t * self.second_axis).into()
    }

    /// The normal times the measure. It points outward because the corners run anticlockwise.
    fn area(&self) -> Vector3<f64> {
        match self.corner_count {
            // The ends of the interval are -1 and 1, which are their own normals.
            1 => self.origin,
            2 => self.first_axis.cross(&Vector3::z()),
            3 => self.first_axis.cross(&self.second_axis) / 2.0,
            _ => self.first_axis.cross(&self.second_axis),
        }
    }
}

/// An unknown, ready to be applied to data.
pub(super) struct PlacedStencil {
    pub stencil: Stencil,
    /// The functions of the mesh's shape at its points, which say where in space these lie.
    pub shape_values: Tabulation,
}

impl PlacedStencil {
    fn new(mapped: &MappedElement, unknown: &Unknown, degree: u32) -> Result<Self> {
        let stencil = Stencil::new(&mapped.element, unknown, degree)?;
        Ok(Self { shape_values: mapped.shape.tabulator().at(&stencil.points), stencil })
    }
}
