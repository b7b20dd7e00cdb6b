//! What the exact test needs of one cell: how its basis holds the fields, and the forces on its unknowns.

use crate::algebra::linear::determinant;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::element::per_cell::{CellInSpace, EdgeSet, RationalDuals};
use crate::element::{Element, Function};

/// All that a cell's basis depends on. Cells that differ by a translation have the same.
#[derive(Clone, PartialEq)]
pub(super) struct CellKind {
    /// An index among the elements.
    pub element: usize,
    /// The first is at the origin.
    pub vertices: Vec<Vec<Number>>,
    pub reversed_edges: EdgeSet,
}

pub(super) struct ExactCell {
    pub cell: CellInSpace,
    /// `I u - u` for each field.
    pub interpolation_errors: Vec<Function>,
    /// For each derivative `D`, the integral of `D N_i` for each unknown. For a normal derivative it is over the length
    /// of the edge, in both cells alike.
    pub forces: Vec<Vec<Number>>,
}

impl ExactCell {
    /// `None` if the cell is degenerate, or has no basis. A derivative is given as a monomial: `x*y` for `d2/dx dy`.
    pub fn new(element: &Element, kind: &CellKind, fields: &[Monomial], derivatives: &[Monomial]) -> Option<Self> {
        let mut cell = CellInSpace::new(element.definition(), kind.vertices.clone()).ok()?;
        cell.reversed_edges = kind.reversed_edges;
        let basis = RationalDuals::new(element, &cell)?;
        let interpolation_errors = fields.iter().map(|&field| basis.interpolation_error(&field.into())).collect();
        let forces_of = |&derivative: &Monomial| basis.of_each_function(|member| force(&cell, member, derivative));
        let forces = derivatives.iter().map(forces_of).collect();
        Some(Self { cell, interpolation_errors, forces })
    }
}

/// The integral of a derivative over the cell in space. A plate always has a linear frame.
fn force(cell: &CellInSpace, function: &Function, derivative: Monomial) -> Number {
    let axes: Vec<usize> =
        derivative.factors().flat_map(|(axis, times)| std::iter::repeat_n(axis, times.into())).collect();
    if !cell.has_a_linear_frame() {
        return force_in_a_bent_frame(cell, function, axes[0]);
    }
    cell.integral(&axes.iter().fold(function.clone(), |so_far, &axis| cell.derivative(&so_far, axis)))
}

/// There `dN/dx` is no polynomial, but `dN/dx det J` is: it is `det J` with `N` in the place of `x`.
fn force_in_a_bent_frame(cell: &CellInSpace, function: &Function, axis: usize) -> Number {
    let axes = 0..cell.cell.dimension();
    let gradient = |of: &Polynomial| axes.clone().map(|along| of.derivative(along)).collect::<Vec<_>>();
    let map = axes.clone().map(|coordinate| cell.field(&Polynomial::variable(coordinate)));
    let jacobian: Vec<_> = map.map(|coordinate| gradient(coordinate.polynomial())).collect();
    let integrand = function.map(|piece| {
        let mut rows = jacobian.clone();
        rows[axis] = gradient(piece);
        determinant(&rows)
    });
    &integrand.mean(cell.cell).value() * &cell.cell.measure()
}
