//! The basis of an element that is built on each cell, in floating point.
//!
//! As in `element/per_cell/basis.rs`, `N_j = sum over k of inverse(V)[k][j] p_k`, with `V[i][k] = l_i(p_k)`. The members
//! `p_k` are polynomials in the frame, and `A` is the Jacobian of space by the frame. So the derivative along a
//! direction `d` of space is that along `A^-1 d` in the frame, and the members are tabulated once for all cells. Only an
//! affine frame on a distorted box moves the points, and is tabulated again.

use super::cell_coordinates::CellCoordinates;
use super::member_table::{MemberTable, add_multiple};
use super::small_inverse::invert;
use super::stencil::{Derivative, Stencil};
use crate::base::error::{Error, Result};
use crate::base::thresholds::LARGEST_COEFFICIENT_ON_A_CELL;
use crate::cell::Point;
use crate::element::map::{cofactors, jacobian, position};
use crate::element::per_cell::Space;
use crate::element::tabulator::Tabulation;
use crate::element::{Element, Frame};
use nalgebra::{DMatrix, Matrix3, Vector3};
use std::borrow::Cow;

/// All that is the same on every cell.
pub(crate) struct BasisBuilder {
    element: Element,
    /// The mesh's map, and its functions at the cell's centre.
    map: Element,
    map_at_centre: Tabulation,
    /// One for each unknown, then one for each constraint.
    stencils: Vec<Stencil>,
    /// At the points of all stencils, one after the other.
    at_the_stencils: Sites,
}

/// Some points of the reference cell, with the map and the members there.
pub(crate) struct Sites {
    count: usize,
    map: Tabulation,
    members: MemberTable,
}

/// The basis on one cell.
pub(crate) struct BuiltBasis<'a> {
    builder: &'a BasisBuilder,
    coordinates: &'a CellCoordinates,
    frame: CellFrame,
    /// A row for each unknown, and a column for each member.
    coefficients: DMatrix<f64>,
    is_determined: bool,
}

/// The affine part of a cell's map, `x = centre + A (xi - xi_centre)`.
struct CellFrame {
    centre: Vector3<f64>,
    /// `A^-1`
    inverse: Matrix3<f64>,
    /// A length of the cell's order.
    size: f64,
}

impl BasisBuilder {
    /// `None` for an element that merely maps.
    pub fn of(element: &Element, map: &Element) -> Result<Option<Self>> {
        let Some(space) = element.space_per_cell() else { return Ok(None) };
        let stencil = |functional| Stencil::new(element, functional, space.highest_degree());
        let stencils = space.functionals.iter().map(stencil).collect::<Result<Vec<_>>>()?;
        let points: Vec<Point> = stencils.iter().flat_map(|stencil| stencil.points.iter().copied()).collect();
        let mut at_the_stencils = Sites::new(space, map, &points);
        at_the_stencils.members = at_the_stencils.members.without_round_off();
        Ok(Some(Self {
            element: element.clone(),
            map: map.clone(),
            map_at_centre: map.tabulator().at(&[element.cell().centre()]),
            at_the_stencils,
            stencils,
        }))
    }

    fn space(&self) -> &Space {
        self.element.space_per_cell().expect("a builder is made only for an element that has a space")
    }

    /// The members at some sites, if they are the same on every cell.
    pub(super) fn fixed_members<'s>(&self, sites: &'s Sites) -> Option<&'s MemberTable> {
        (!self.has_an_affine_frame()).then_some(&sites.members)
    }

    pub fn sites(&self, points: &[Point]) -> Sites {
        Sites::new(self.space(), &self.map, points)
    }

    /// Where the unknowns do not determine it, the basis is no number, and `BuiltBasis::admit` says so.
    pub fn on_cell<'a>(&'a self, coordinates: &'a CellCoordinates) -> BuiltBasis<'a> {
        let frame = self.frame_of(coordinates);
        let members = self.members_at(&self.at_the_stencils, coordinates, &frame);
        let count = self.stencils.len();

        // Each derivative is taken times a power of the cell's size, so that all rows of `V` are of one size.
        let powers = [1.0, frame.size, frame.size * frame.size];
        let unit_of = |stencil: &Stencil| powers[stencil.operator.order() as usize];
        let mut rows = vec![0.0; count * count];
        let mut point = 0;
        for (stencil, row) in self.stencils.iter().zip(rows.chunks_exact_mut(count)) {
            let derivative = frame.carried_back(stencil.derivative_on(coordinates));
            for weight in stencil.weights_on(coordinates) {
                members.add_derivatives(point, derivative, weight * unit_of(stencil), row);
                point += 1;
            }
        }

        let is_moderate = |entry: &f64| entry.abs() < LARGEST_COEFFICIENT_ON_A_CELL;
        let is_determined = invert(&mut rows, count) && rows.iter().all(is_moderate);
        if !is_determined {
            rows.fill(f64::NAN);
        }
        let unknown_count = self.space().unknown_count;
        let units: Vec<f64> = self.stencils[..unknown_count].iter().map(unit_of).collect();
        let mut entries = Vec::with_capacity(unknown_count * count);
        for of_a_member in rows.chunks_exact(count) {
            entries.extend(of_a_member.iter().zip(&units).map(|(entry, unit)| entry * unit));
        }
        let coefficients = DMatrix::from_vec(unknown_count, count, entries);
        BuiltBasis { builder: self, coordinates, frame, coefficients, is_determined }
    }

    fn frame_of(&self, coordinates: &CellCoordinates) -> CellFrame {
        let dimension = self.element.cell().dimension();
        let axes = jacobian(&self.map_at_centre, 0, &coordinates.nodes, dimension);
        let determinant = axes.determinant();
        CellFrame {
            centre: position(&self.map_at_centre, 0, &coordinates.nodes).into(),
            inverse: cofactors(&axes).transpose() / determinant,
            size: determinant.abs().powf(1.0 / dimension as f64),
        }
    }

    fn has_an_affine_frame(&self) -> bool {
        self.element.definition().frame == Frame::Affine
    }

    /// An affine frame is only on a box, whose centre is its origin.
    fn members_at<'s>(
        &self,
        sites: &'s Sites,
        coordinates: &CellCoordinates,
        frame: &CellFrame,
    ) -> Cow<'s, MemberTable> {
        if !self.has_an_affine_frame() {
            return Cow::Borrowed(&sites.members);
        }
        let in_the_frame = |point: usize| {
            let from_the_centre = Vector3::from(position(&sites.map, point, &coordinates.nodes)) - frame.centre;
            (frame.inverse * from_the_centre).into()
        };
        let points: Vec<Point> = (0..sites.count).map(in_the_frame).collect();
        Cow::Owned(MemberTable::new(self.space(), &points, sites.members.dimension))
    }
}

impl BuiltBasis<'_> {
    pub fn admit(&self) -> Result<()> {
        if self.is_determined {
            return Ok(());
        }
        let message = format!("the unknowns of {} do not determine its space there", self.builder.element.label());
        Err(Error::new(message).hint("the cell may be too thin; `patchlab show --coordinates` decides it exactly"))
    }

    /// The functions at some sites, with their gradients in the reference coordinates, as a mapped element has them.
    pub fn table_at(&self, sites: &Sites) -> Tabulation {
        let members = self.builder.members_at(sites, self.coordinates, &self.frame);
        let dimension = members.dimension;
        let values = self.combined(&members, (0..sites.count).map(|point| (point, Derivative::None)));

        let along_a_reference_axis = |point: usize, axis: usize| match self.builder.has_an_affine_frame() {
            true => self.frame.inverse * jacobian(&sites.map, point, &self.coordinates.nodes, dimension).column(axis),
            false => Vector3::ith(axis, 1.0),
        };
        let at = |point: usize| {
            (0..dimension).map(move |axis| (point, Derivative::First(along_a_reference_axis(point, axis))))
        };
        let slopes = self.combined(&members, (0..sites.count).flat_map(at));

        let mut table = Tabulation::empty(self.coefficients.nrows(), dimension);
        table.values.extend(values.iter());
        for point in 0..sites.count {
            table.gradients.extend(slopes.columns(point * dimension, dimension).transpose().iter());
        }
        table
    }

    /// The second derivatives in space. Each function has a column, and `d2/dx_a dx_b` at a point has the row
    /// `(point * dimension + a) * dimension + b`.
    pub fn curvatures_at(&self, sites: &Sites) -> DMatrix<f64> {
        let members = self.builder.members_at(sites, self.coordinates, &self.frame);
        let dimension = members.dimension;
        let axis = |index: usize| self.frame.inverse.column(index).into_owned();
        let at = |point: usize| {
            (0..dimension * dimension)
                .map(move |ab| (point, Derivative::Second(axis(ab / dimension), axis(ab % dimension))))
        };
        self.combined(&members, (0..sites.count).flat_map(at)).transpose()
    }

    /// For each function, the sum of its values at some sites times these weights.
    pub fn weighted_sums(&self, sites: &Sites, weights: impl Iterator<Item = f64>) -> Vec<f64> {
        let members = self.builder.members_at(sites, self.coordinates, &self.frame);
        let mut of_members = vec![0.0; members.member_count];
        for (point, weight) in weights.enumerate() {
            members.add_derivatives(point, Derivative::None, weight, &mut of_members);
        }
        let mut sums = vec![0.0; self.coefficients.nrows()];
        for (coefficients, &sum) in
            self.coefficients.as_slice().chunks_exact(self.coefficients.nrows()).zip(&of_members)
        {
            add_multiple(&mut sums, sum, coefficients);
        }
        sums
    }

    /// A symmetric form between the functions, `C M C^T`, from its matrix `M` between the members.
    pub fn between_functions(&self, between_members: &DMatrix<f64>) -> DMatrix<f64> {
        self.combine_columns(&self.combine_columns(between_members).transpose())
    }

    /// `M C^T`. Most coefficients are zero.
    fn combine_columns(&self, of_members: &DMatrix<f64>) -> DMatrix<f64> {
        let height = of_members.nrows();
        let function_count = self.coefficients.nrows();
        let mut of_functions = vec![0.0; height * function_count];
        let by_member = self.coefficients.as_slice().chunks_exact(function_count);
        for (coefficients, column) in by_member.zip(of_members.as_slice().chunks_exact(height)) {
            for (sums, &coefficient) in of_functions.chunks_exact_mut(height).zip(coefficients) {
                add_multiple(sums, coefficient, column);
            }
        }
        DMatrix::from_vec(height, function_count, of_functions)
    }

    /// `A^-1`, whose row i is the gradient in space of the frame's coordinate i.
    pub fn frame_gradients(&self) -> &Matrix3<f64> {
        &self.frame.inverse
    }

    /// A row for each function, and a column for each of these derivatives at a point.
    fn combined(&self, members: &MemberTable, derivatives: impl Iterator<Item = (usize, Derivative)>) -> DMatrix<f64> {
        let count = members.member_count;
        let mut entries = Vec::new();
        for (point, derivative) in derivatives {
            let start = entries.len();
            entries.resize(start + count, 0.0);
            members.add_derivatives(point, derivative, 1.0, &mut entries[start..]);
        }
        &self.coefficients * DMatrix::from_vec(count, entries.len() / count, entries)
    }
}

impl CellFrame {
    fn carried_back(&self, in_space: Derivative) -> Derivative {
        match in_space {
            Derivative::None => Derivative::None,
            Derivative::First(direction) => Derivative::First(self.inverse * direction),
            Derivative::Second(first, second) => Derivative::Second(self.inverse * first, self.inverse * second),
        }
    }
}

impl Sites {
    fn new(space: &Space, map: &Element, points: &[Point]) -> Self {
        let members = MemberTable::new(space, points, map.cell().dimension());
        Self { count: points.len(), map: map.tabulator().at(points), members }
    }
}
