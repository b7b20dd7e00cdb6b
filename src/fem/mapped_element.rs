//! An element on cells of one shape: its map, its rules, and its functions at points of a cell in space.

use super::settings::RuleChoice;
use crate::algebra::{Number, Polynomial};
use crate::base::error::{Error, Result, refuse};
use crate::cell::{Cell, Point};
use crate::element::map::{cofactors, geometric_map, jacobian, position};
use crate::element::tabulator::Tabulation;
use crate::element::{Element, Geometry};
use crate::quadrature::Rule;
use nalgebra::{Matrix3, Vector3};

#[derive(Clone, Debug)]
pub(crate) struct MappedElement {
    pub element: Element,
    /// The mesh's own map, which says where the unknowns lie.
    pub shape: Element,
    /// The map that the integrals use.
    pub map: Element,
}

/// The nodes of one cell, measured from their mean so that no result depends on where the cell lies.
#[derive(Default)]
pub(crate) struct CellCoordinates {
    pub origin: Vector3<f64>,
    pub nodes: Vec<Point>,
}

impl CellCoordinates {
    pub fn place(&mut self, nodes: impl Iterator<Item = Point> + Clone) -> &Self {
        self.nodes.clear();
        self.nodes.extend(nodes);
        self.origin =
            self.nodes.iter().map(|&node| Vector3::from(node)).sum::<Vector3<f64>>() / self.nodes.len() as f64;
        self.nodes.iter_mut().for_each(|node| *node = (Vector3::from(*node) - self.origin).into());
        self
    }

    pub fn position(&self, table: &Tabulation, point: usize) -> Point {
        (self.origin + Vector3::from(position(table, point, &self.nodes))).into()
    }
}

impl MappedElement {
    pub fn new(element: &Element, shape: &Element, geometry: Option<Geometry>) -> Self {
        let map = geometric_map(element, shape, geometry.unwrap_or(element.definition().geometry));
        Self { element: with_modes_of_unit_size(element), shape: shape.clone(), map }
    }

    pub fn cell(&self) -> Cell {
        self.element.cell()
    }

    pub fn function_count(&self) -> usize {
        self.element.exact_basis().function_count()
    }

    /// The degree that a Jacobian adds to an integrand.
    pub fn jacobian_degree(&self) -> u32 {
        let (dimension, order) = (self.cell().dimension() as u32, self.map.exact_basis().highest_degree().max(1));
        if self.cell().is_unit_simplex() { dimension * (order - 1) } else { dimension * order - 1 }
    }

    /// Exact for the stiffness of an undistorted cell, and for the forces of a uniform stress on any.
    fn full_degree(&self) -> u32 {
        let (cell, others) = (self.cell(), self.cell().dimension() as u32 - 1);
        let slope = |axis| {
            self.element.exact_basis().functions().iter().map(move |function| function.derivative(axis).degree_on(cell))
        };
        let (gradient, order) =
            ((0..cell.dimension()).flat_map(slope).max().unwrap_or(0), self.map.exact_basis().highest_degree().max(1));
        let forces = if cell.is_unit_simplex() {
            gradient + others * (order - 1)
        } else {
            (self.element.exact_basis().highest_degree() + others * order).saturating_sub(1)
        };
        forces.max(2 * gradient)
    }

    /// The rule for the stiffness. For `Selective` it is the full one.
    pub fn rule(&self, choice: &RuleChoice) -> Result<Rule> {
        let cell = self.cell();
        let rule = match choice {
            RuleChoice::Full | RuleChoice::Selective => Rule::of_degree(cell, self.full_degree()),
            RuleChoice::Reduced => Rule::of_degree(cell, self.full_degree().saturating_sub(2)),
            RuleChoice::Degree(degree) => Rule::of_degree(cell, *degree),
            RuleChoice::Points(counts) if cell.is_unit_simplex() || counts.len() != cell.dimension() => {
                let hint = if cell.is_unit_simplex() { "use degree:N" } else { "give a count for each axis" };
                Err(Error::new(format!("the rule {choice} does not fit {}", cell.with_article())).hint(hint))
            }
            RuleChoice::Points(counts) => Rule::gauss(counts),
            RuleChoice::Table { .. } => choice.table(cell),
        }?;
        if rule.len() * self.function_count() > 5_000_000 {
            refuse!("a rule of {} points is past the limit of 5 million values for one cell", rule.len());
        }
        Ok(rule)
    }

    pub fn at(&self, points: &[Point]) -> CellValues {
        let is_corrected = self.element.definition().taylor_correction && self.element.exact_basis().mode_count() > 0;
        CellValues {
            dimension: self.cell().dimension(),
            weights: vec![0.0; points.len()],
            basis: self.element.tabulator().at(points),
            map: self.map.tabulator().at(points),
            centre: is_corrected
                .then(|| (self.element.unknown_count(), self.map.tabulator().at(&[self.cell().centre()]))),
            is_affine: self.map.exact_basis().functions().iter().all(|function| function.total_degree() <= 1),
        }
    }

    pub fn on(&self, rule: &Rule) -> CellValues {
        CellValues { weights: rule.weights.clone(), ..self.at(&rule.points) }
    }

    /// At a rule for integrands of this degree, besides the Jacobian.
    pub fn for_degree(&self, degree: u32) -> Result<CellValues> {
        Ok(self.on(&Rule::of_degree(self.cell(), degree + self.jacobian_degree())?))
    }
}

/// The size of a mode is arbitrary, and a wild one would look like a mechanism in floating point.
fn with_modes_of_unit_size(element: &Element) -> Element {
    let basis = element.exact_basis();
    let mean_square = |mode: &Polynomial| element.cell().mean(&(mode * mode)).value().to_f64();
    let mut formulas = None;
    for (mode, index) in basis.modes().iter().zip(element.unknown_count()..) {
        let mode = mode.polynomial();
        let largest_coefficient = mode.terms().map(|(_, coefficient)| coefficient.abs()).max();
        let Some(largest) = largest_coefficient.filter(|_| !(1e-6..1e4).contains(&mean_square(mode))) else { continue };
        let mode = mode.scaled(&largest.inverse());
        let of_unit_size = mode.scaled(&Number::from_f64(1.0 / mean_square(&mode).sqrt()));
        formulas.get_or_insert_with(|| basis.formulas().to_vec())[index] = of_unit_size;
    }
    formulas.map_or_else(|| element.clone(), |formulas| Element::with_formulas(element.definition().clone(), formulas))
}

/// A kind's functions at some reference points.
pub(crate) struct CellValues {
    pub dimension: usize,
    pub weights: Vec<f64>,
    pub basis: Tabulation,
    pub map: Tabulation,
    /// For Taylor's correction: the index of the first mode, and the map at the centre.
    centre: Option<(usize, Tabulation)>,
    pub is_affine: bool,
}

impl CellValues {
    pub fn len(&self) -> usize {
        self.weights.len()
    }

    pub fn jacobian(&self, coordinates: &CellCoordinates, point: usize) -> Matrix3<f64> {
        jacobian(&self.map, point, &coordinates.nodes, self.dimension)
    }

    /// The Jacobian, if it is the same throughout this cell.
    pub fn uniform_jacobian(&self, coordinates: &CellCoordinates) -> Option<Matrix3<f64>> {
        let first = self.jacobian(coordinates, 0);
        let slack = || 1e-13 * first.view((0, 0), (self.dimension, self.dimension)).amax();
        let agrees = |jacobian: Matrix3<f64>| (jacobian - first).amax() <= slack();
        let at_centre = self.centre.iter().map(|(_, table)| jacobian(table, 0, &coordinates.nodes, self.dimension));
        (self.is_affine || (1..self.len()).map(|point| self.jacobian(coordinates, point)).chain(at_centre).all(agrees))
            .then_some(first)
    }

    /// Fills in each function's gradient in space, and returns the Jacobian's determinant.
    pub fn gradients(&self, coordinates: &CellCoordinates, point: usize, gradients: &mut Vec<Vector3<f64>>) -> f64 {
        let matrix = self.jacobian(coordinates, point);
        let determinant = matrix.determinant();
        let own = cofactors(&matrix) / determinant;
        let (first_mode, corrected) = match &self.centre {
            Some((first, table)) => {
                (*first, cofactors(&jacobian(table, 0, &coordinates.nodes, self.dimension)) / determinant)
            }
            None => (usize::MAX, own),
        };
        let in_space = |(index, slopes): (usize, &[f64])| if index < first_mode { own } else { corrected } * Vector3::from(crate::cell::padded(slopes));
        gradients.clear();
        gradients.extend(self.basis.gradients_at(point).enumerate().map(in_space));
        determinant
    }
}
