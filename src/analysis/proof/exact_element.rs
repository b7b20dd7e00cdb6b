//! An element together with its map, for any vertices.
//!
//! A cell with the vertices `x_v` is mapped by `x = sum of x_v G_v`. Under vertex geometry the `G_v` are the vertex
//! functions `L_v`. Under an isoparametric one they are the element's interpolants of those.

use crate::algebra::linear::cofactor;
use crate::algebra::{Number, Polynomial};
use crate::base::thresholds::{FORCE_ROUNDING_GAIN, FORCE_ROUNDING_GAIN_OF_A_BENT_MAP};
use crate::cell::Cell;
use crate::element::precision::Precision;
use crate::element::{Element, Function, Geometry};

/// The cells of which a claim is made. On a simplex the two are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CellClass {
    /// Simplices, parallelograms and parallelepipeds.
    Affine,
    /// Any cell with straight edges.
    General,
}

pub(in crate::analysis) struct ExactElement {
    pub element: Element,
    /// For a family: its functions with the parameter as a symbol.
    symbolic_functions: Option<Vec<Function>>,
    /// `G_v`.
    pub map_functions: Vec<Function>,
    /// `I L_v`. The interpolant of a linear field is their sum, weighted by its values at the vertices.
    vertex_interpolants: Vec<Function>,
}

impl ExactElement {
    /// Without a geometry it takes the element's own.
    pub fn of(element: &Element, geometry: Option<Geometry>) -> Self {
        Self::new(element, None, geometry.unwrap_or(element.definition().geometry))
    }

    pub fn of_a_family(any_member: &Element, functions: &[Function]) -> Self {
        Self::new(any_member, Some(functions.to_vec()), any_member.definition().geometry)
    }

    fn new(element: &Element, symbolic_functions: Option<Vec<Function>>, geometry: Geometry) -> Self {
        let cell = element.cell();
        let vertex_functions: Vec<Function> = cell.vertex_functions().into_iter().map(Function::from).collect();
        let mut exact = Self {
            element: element.clone(),
            symbolic_functions,
            map_functions: vertex_functions,
            vertex_interpolants: Vec::new(),
        };
        exact.vertex_interpolants = exact.map_functions.iter().map(|function| exact.interpolant(function)).collect();
        let mut pairs = exact.map_functions.iter().zip(&exact.vertex_interpolants);
        let holds_them = pairs.all(|(function, interpolant)| element.precision().agree(cell, function, interpolant));
        if geometry == Geometry::Isoparametric && !holds_them {
            exact.map_functions = with_sum_one(&exact.vertex_interpolants);
        }
        exact
    }

    pub fn cell(&self) -> Cell {
        self.element.cell()
    }

    /// All of them, modes last.
    pub fn functions(&self) -> &[Function] {
        self.symbolic_functions.as_deref().unwrap_or(self.element.exact_basis().functions())
    }

    pub fn modes(&self) -> &[Function] {
        &self.functions()[self.element.unknown_count()..]
    }

    /// Whether the gradient of this function takes Taylor's correction.
    pub fn is_corrected(&self, function: usize) -> bool {
        self.element.definition().taylor_correction && function >= self.element.unknown_count()
    }

    /// `I u = sum of l_i(u) N_i`, for a field without parameters.
    pub fn interpolant(&self, field: &Function) -> Function {
        let basis = self.element.exact_basis();
        if self.symbolic_functions.is_none() && self.is_a_projection() && basis.span().contains(field) {
            return field.clone();
        }
        combination(&basis.measure(field), self.functions())
    }

    /// Whether `I u = u` just if u is in the span, which is far quicker to ask.
    pub fn is_a_projection(&self) -> bool {
        let basis = self.element.exact_basis();
        basis.precision().is_exact() && basis.mode_count() == 0 && basis.duality_defect().is_none()
    }

    /// Functions of which each coordinate of each cell of the class is a combination, and every combination is one.
    pub fn coordinate_functions(&self, class: CellClass) -> Vec<Function> {
        self.vertex_values(class).iter().map(|values| combination(values, &self.map_functions)).collect()
    }

    /// `u - I u` for each of those.
    pub fn interpolation_errors(&self, class: CellClass) -> Vec<Function> {
        self.vertex_values(class).iter().map(|values| self.interpolation_error(values)).collect()
    }

    /// `u - I u` for the linear field with these values at the vertices.
    pub fn interpolation_error(&self, at_vertices: &[Number]) -> Function {
        &combination(at_vertices, &self.map_functions) - &combination(at_vertices, &self.vertex_interpolants)
    }

    /// Whether the cells of the class are mapped as under vertex geometry.
    pub fn has_the_vertex_map(&self, class: CellClass) -> bool {
        self.departures_from_the_vertex_map(class).iter().all(|departure| self.vanishes(departure))
    }

    pub fn departures_from_the_vertex_map(&self, class: CellClass) -> Vec<Function> {
        let vertex_functions: Vec<Function> = self.cell().vertex_functions().into_iter().map(Function::from).collect();
        let departure =
            |values: &Vec<Number>| &combination(values, &self.map_functions) - &combination(values, &vertex_functions);
        self.vertex_values(class).iter().map(departure).collect()
    }

    pub fn vanishes(&self, function: &Function) -> bool {
        self.element.precision().vanishes(self.cell(), function)
    }

    /// What counts as zero in a force, or in a gradient.
    pub fn precision_of_forces(&self) -> Precision {
        let precision = self.element.precision();
        if precision.is_exact() || self.has_the_vertex_map(CellClass::General) {
            return precision.magnified(FORCE_ROUNDING_GAIN);
        }
        precision.magnified(FORCE_ROUNDING_GAIN_OF_A_BENT_MAP)
    }

    /// A basis of the values that a linear field can take at the vertices of a cell of the class.
    fn vertex_values(&self, class: CellClass) -> Vec<Vec<Number>> {
        let cell = self.cell();
        let vertices = 0..cell.vertex_count();
        if class == CellClass::General || cell.is_simplex() {
            let one_at = |vertex: usize| vertices.clone().map(|other| Number::int((other == vertex).into())).collect();
            return vertices.clone().map(one_at).collect();
        }
        let mut values = vec![vec![Number::one(); cell.vertex_count()]];
        for axis in 0..cell.dimension() {
            values.push(vertices.clone().map(|vertex| cell.exact_vertex(vertex).swap_remove(axis)).collect());
        }
        values
    }
}

pub(super) fn combination(weights: &[Number], functions: &[Function]) -> Function {
    weights.iter().zip(functions).map(|(weight, function)| function.scaled(weight)).sum()
}

/// The assembler measures a cell's vertices from their mean, which adds an equal share of `1 - sum` to each function.
fn with_sum_one(functions: &[Function]) -> Vec<Function> {
    let lack = &Function::one() - &functions.iter().cloned().sum();
    let share = lack.scaled(&Number::ratio(1, functions.len() as i64));
    functions.iter().map(|function| function + &share).collect()
}

/// A polynomial for each axis.
pub(super) type Vector = Vec<Polynomial>;

pub(super) fn gradient(cell: Cell, function: &Function) -> Vector {
    (0..cell.dimension()).map(|axis| function.polynomial().derivative(axis)).collect()
}

pub(super) fn dot(left: &[Polynomial], right: &[Polynomial]) -> Polynomial {
    left.iter().zip(right).map(|(x, y)| x * y).sum()
}

/// The vector c with `c . grad N = det(grad N, grad A, grad B)`, for one function fewer than the cell has axes.
/// It is `grad A x grad B` in space, `grad A` turned clockwise in the plane, and 1 on a line.
pub(super) fn cross_product(cell: Cell, functions: &[&Function]) -> Vector {
    let mut rows = vec![vec![Polynomial::zero(); cell.dimension()]];
    rows.extend(functions.iter().map(|function| gradient(cell, function)));
    (0..cell.dimension()).map(|axis| cofactor(&rows, 0, axis)).collect()
}

/// As Taylor's correction takes it.
pub(super) fn at_the_centre(cell: Cell, vector: &[Polynomial]) -> Vector {
    let centre = cell.exact_centre();
    vector.iter().map(|component| component.at(&centre)).collect()
}

/// Each rising list of `length` indices below `count`.
pub(super) fn rising_lists(count: usize, length: usize) -> Vec<Vec<usize>> {
    let Some(shorter) = length.checked_sub(1) else { return vec![Vec::new()] };
    let mut lists = Vec::new();
    for last in 0..count {
        for mut list in rising_lists(last, shorter) {
            list.push(last);
            lists.push(list);
        }
    }
    lists
}
