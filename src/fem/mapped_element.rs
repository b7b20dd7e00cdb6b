//! An element on cells of one shape: its map, and the rules that suit the two.

use super::cell_basis::BasisBuilder;
use super::cell_values::CellValues;
use super::piecewise_rules::{on_each_piece, shape_of_the_pieces};
use super::settings::RuleChoice;
use crate::algebra::{Number, Polynomial};
use crate::base::error::{Error, Result, refuse};
use crate::base::thresholds::MODERATE_MODE_MEAN_SQUARE;
use crate::cell::{Cell, Point};
use crate::element::map::geometric_map;
use crate::element::{Element, Frame, Geometry};
use crate::quadrature::Rule;
use std::sync::Arc;

/// The limit on a rule's points times the element's functions.
const MOST_VALUES_ON_A_CELL: usize = 5_000_000;

#[derive(Clone)]
pub(crate) struct MappedElement {
    pub element: Element,
    /// The mesh's own map, or geometric interpolation. It says where the unknowns lie.
    pub shape: Element,
    /// The map that the integrals use: `shape` itself, or under an isoparametric geometry the element's interpolant
    /// of it.
    pub map: Element,
    /// `None` for an element that merely maps.
    builder: Option<Arc<BasisBuilder>>,
}

impl MappedElement {
    /// Without a geometry it takes the element's own.
    pub fn new(element: &Element, shape: &Element, geometry: Option<Geometry>) -> Result<Self> {
        let geometry = geometry.unwrap_or(element.definition().geometry);
        if geometry == Geometry::Isoparametric {
            element.admit_as_merely_mapped("an isoparametric geometry")?;
        }
        let map = geometric_map(element, shape, geometry);
        let builder = BasisBuilder::of(element, &map)?.map(Arc::new);
        Ok(Self { element: with_modes_of_moderate_size(element), shape: shape.clone(), map, builder })
    }

    pub fn cell(&self) -> Cell {
        self.element.cell()
    }

    pub fn function_count(&self) -> usize {
        self.element.exact_basis().function_count()
    }

    /// With weights of zero, so not for integrals.
    pub fn cell_values_at(&self, points: &[Point]) -> CellValues {
        CellValues::new(&self.element, &self.map, self.builder.as_ref(), points)
    }

    /// A split cell takes the rule on each piece.
    pub fn cell_values_on(&self, rule: &Rule) -> CellValues {
        let (points, weights): (Vec<Point>, Vec<f64>) = on_each_piece(&self.element, rule).into_iter().unzip();
        let mut cell_values = self.cell_values_at(&points);
        cell_values.weights = weights;
        cell_values
    }

    /// On a rule that is exact for `p det J`, where `p` has this degree in the reference coordinates.
    pub fn cell_values_for_degree(&self, degree: u32) -> Result<CellValues> {
        Ok(self.cell_values_on(&Rule::of_degree(self.cell_of_the_rules(), degree + self.jacobian_degree())?))
    }

    /// The element's cell, or the shape of its pieces.
    pub fn cell_of_the_rules(&self) -> Cell {
        shape_of_the_pieces(&self.element)
    }

    /// For an equation in derivatives of this order. For `Selective` it is the full one.
    pub fn stiffness_rule(&self, choice: &RuleChoice, order: u32) -> Result<Rule> {
        let cell = self.cell_of_the_rules();
        let full_degree = if self.builder.is_some() { self.full_degree_per_cell(order) } else { self.full_degree() };
        let rule = match choice {
            RuleChoice::Full | RuleChoice::Selective => Rule::of_degree(cell, full_degree),
            // Two degrees less is one Gauss point fewer along each axis.
            RuleChoice::Reduced => Rule::of_degree(cell, full_degree.saturating_sub(2)),
            RuleChoice::Degree(degree) => Rule::of_degree(cell, *degree),
            RuleChoice::Points(counts) if cell.is_unit_simplex() || counts.len() != cell.dimension() => {
                let hint = if cell.is_unit_simplex() { "use degree:N" } else { "give a count for each axis" };
                Err(Error::new(format!("the rule {choice} does not fit {}", cell.with_article())).hint(hint))
            }
            RuleChoice::Points(counts) => Rule::gauss(counts),
            RuleChoice::Table { .. } => choice.table(cell),
        }?;
        if rule.len() * self.function_count() > MOST_VALUES_ON_A_CELL {
            refuse!("a rule of {} points is past the limit of 5 million values for one cell", rule.len());
        }
        Ok(rule)
    }

    pub fn jacobian_degree(&self) -> u32 {
        jacobian_degree(&self.map)
    }

    /// Exact for the stiffness of an undistorted cell, and for the forces of a uniform stress on any.
    ///
    /// The first integrand is a product of two gradients. The second is a gradient times a cofactor of the Jacobian,
    /// which is a product of the map's derivatives along the other axes.
    ///
    /// With functions of degree `p` and a map of degree `m` in `d` dimensions, the second has the degree
    /// `(p - 1) + (d - 1) (m - 1)` on a simplex, and `(p - 1) + (d - 1) m` along each axis of a box.
    fn full_degree(&self) -> u32 {
        let other_axes = self.cell().dimension() as u32 - 1;
        let gradient_degree = self.gradient_degree();
        let force_degree = if self.cell().is_unit_simplex() {
            gradient_degree + other_axes * (self.map_order() - 1)
        } else {
            (self.element.exact_basis().highest_degree() + other_axes * self.map_order()).saturating_sub(1)
        };
        force_degree.max(2 * gradient_degree)
    }

    /// The same for a basis that is built on each cell, which is straight.
    ///
    /// Where degrees count in total, each derivative lowers them. A distorted box adds the degree of `det J`, which is 1
    /// in the plane and 2 in space. Along the axes of a mapped box, a derivative leaves the other axes as they are.
    fn full_degree_per_cell(&self, order: u32) -> u32 {
        let degree = self.element.exact_basis().highest_degree();
        let of_the_product = 2 * degree.saturating_sub(order);
        let of_the_jacobian = self.cell().dimension() as u32 - 1;
        if self.cell().is_simplex() {
            of_the_product
        } else if self.cell_of_the_rules().is_simplex() || self.element.definition().frame == Frame::Affine {
            of_the_product + of_the_jacobian
        } else {
            (2 * degree).max(degree + of_the_jacobian)
        }
    }

    fn gradient_degree(&self) -> u32 {
        let cell = self.cell();
        let mut highest = 0;
        for function in self.element.exact_basis().functions() {
            for axis in 0..cell.dimension() {
                highest = highest.max(function.derivative(axis).degree_on(cell));
            }
        }
        highest
    }

    fn map_order(&self) -> u32 {
        self.map.exact_basis().highest_degree().max(1)
    }
}

/// The degree of a map's `det J`, a product of one derivative of the map along each axis.
///
/// Degrees are total on a simplex, where every derivative lowers them. On a box they are taken along each axis,
/// and only the derivative along that axis does.
pub(super) fn jacobian_degree(map: &Element) -> u32 {
    let dimension = map.cell().dimension() as u32;
    let order = map.exact_basis().highest_degree().max(1);
    if map.cell().is_unit_simplex() { dimension * (order - 1) } else { dimension * order - 1 }
}

/// The size of a mode is arbitrary, and a wild one would look like a mechanism in floating point.
fn with_modes_of_moderate_size(element: &Element) -> Element {
    let basis = element.exact_basis();
    let mut formulas = None;
    for (index, mode) in basis.modes().iter().enumerate() {
        if let Some(rescaled) = rescaled_if_wild(element.cell(), mode.polynomial()) {
            let formulas = formulas.get_or_insert_with(|| basis.formulas().to_vec());
            formulas[element.unknown_count() + index] = rescaled;
        }
    }
    match formulas {
        Some(formulas) => Element::with_formulas(element.definition().clone(), formulas),
        None => element.clone(),
    }
}

/// The mode with a mean square of 1, unless its size is moderate already or it is zero.
fn rescaled_if_wild(cell: Cell, mode: &Polynomial) -> Option<Polynomial> {
    if MODERATE_MODE_MEAN_SQUARE.contains(&mean_square(cell, mode)) {
        return None;
    }
    // An exact scaling comes first, since the mean square may be past the range of floating point.
    let largest_coefficient = mode.terms().map(|(_, coefficient)| coefficient.abs()).max()?;
    let mode = mode.scaled(&largest_coefficient.inverse());
    Some(mode.scaled(&Number::from_f64(1.0 / mean_square(cell, &mode).sqrt())))
}

fn mean_square(cell: Cell, polynomial: &Polynomial) -> f64 {
    cell.mean(&(polynomial * polynomial)).value().to_f64()
}
