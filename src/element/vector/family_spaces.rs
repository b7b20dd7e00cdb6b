//! The spaces of the generated families, as independent fields.
//!
//! `P(k)` has all polynomials of total degree up to k, `H(k)` the homogeneous ones of degree k, and x is the position.

use super::affine_cell::AffineCell;
use super::field::VectorField;
use super::span::FieldSpan;
use super::weights::bernstein;
use crate::algebra::{Monomial, Polynomial};
use crate::cell::Cell;
use crate::element::constraint::orthogonal_weights;

/// `P(k)` in each component.
pub(super) fn complete(dimension: usize, degree: u32) -> Vec<VectorField> {
    VectorField::in_each_component(&polynomials(Monomial::all_up_to(dimension, degree)), dimension)
}

/// The polynomials in which a space on a simplex is written.
pub(super) struct Factors {
    dimension: usize,
    /// A basis of `P(k)`.
    complete: Vec<Polynomial>,
    /// Their terms of degree k are a basis of `H(k)`.
    highest: Vec<Polynomial>,
}

impl Factors {
    /// These keep exact work short.
    pub fn powers(dimension: usize, degree: u32) -> Self {
        let complete = polynomials(Monomial::all_up_to(dimension, degree));
        Self { dimension, complete, highest: polynomials(Monomial::all_of_degree(dimension, degree)) }
    }

    /// Moments against powers are nearly dependent, and would cost a basis its digits in floating point.
    pub fn for_weights(simplex: Cell, degree: u32) -> Self {
        let highest = orthogonal_weights(simplex, simplex.interior(), degree, degree);
        Self { dimension: simplex.dimension(), complete: bernstein(simplex, degree), highest }
    }
}

/// `P(k)^d + x H(k)`
pub(super) fn raviart_thomas(factors: &Factors) -> Vec<VectorField> {
    let dimension = factors.dimension;
    let mut fields = VectorField::in_each_component(&factors.complete, dimension);
    for factor in &factors.highest {
        fields.push((0..dimension).map(|axis| factor * &Polynomial::variable(axis)).collect());
    }
    fields
}

/// `P(k)^d + H(k) r`, for the rigid rotations r about the origin.
pub(super) fn nedelec(factors: &Factors) -> Vec<VectorField> {
    let dimension = factors.dimension;
    let mut fields = VectorField::in_each_component(&factors.complete, dimension);
    for factor in &factors.highest {
        for second in 0..dimension {
            fields.extend((0..second).map(|first| rotation(first, second, factor, dimension)));
        }
    }
    independent(Cell::box_of(dimension), fields)
}

/// On a box: each component has one degree along its own axis, and another across it.
pub(super) fn tensor_product(cell: Cell, along: u32, across: u32) -> Vec<VectorField> {
    let dimension = cell.dimension();
    let mut fields = Vec::new();
    for component in 0..dimension {
        let limit = |axis: usize| if axis == component { along } else { across };
        let fits = |power: &Monomial| (0..dimension).all(|axis| u32::from(power.exponent(axis)) <= limit(axis));
        let powers = cell.monomials(along.max(across)).into_iter().filter(fits);
        fields.extend(powers.map(|power| VectorField::along(component, dimension, Polynomial::from(power))));
    }
    fields
}

/// Arnold and Awanou's space for H(curl) on a box: `P(k)^d`, the gradients of the serendipity space of degree k + 1,
/// and on a hexahedron the `twists` of degree k - 1.
pub(super) fn serendipity_curl(cell: Cell, degree: u32) -> Vec<VectorField> {
    let reference = AffineCell::reference(cell);
    let superlinear_degree = |power: &Monomial| -> u32 {
        power.factors().map(|(_, exponent)| u32::from(exponent)).filter(|&exponent| exponent > 1).sum()
    };
    let mut potentials = cell.monomials(degree + 1);
    potentials.retain(|power| superlinear_degree(power) <= degree + 1);

    let mut fields = complete(cell.dimension(), degree);
    fields.extend(polynomials(potentials).into_iter().map(|potential| reference.gradient(&potential.into())));
    if cell.dimension() == 3 {
        fields.extend(twists(degree - 1));
    }
    independent(cell, fields)
}

/// Theirs for H(div): that for H(curl) turned by a right angle, or `P(k)^3` and the curls of the `twists` of degree k.
pub(super) fn serendipity_div(cell: Cell, degree: u32) -> Vec<VectorField> {
    if cell.dimension() == 2 {
        let turned = |field: &VectorField| {
            let [x, y] = [0, 1].map(|axis| field.components[axis].polynomial());
            [y.clone(), -x].into_iter().collect()
        };
        return serendipity_curl(cell, degree).iter().map(turned).collect();
    }
    let reference = AffineCell::reference(cell);
    let mut fields = complete(3, degree);
    fields.extend(twists(degree).iter().map(|twist| reference.curl(twist)));
    independent(cell, fields)
}

/// `x w (0, -z, y)` for each w of `H(k)` that is free of x, and likewise about the other axes.
fn twists(degree: u32) -> Vec<VectorField> {
    let mut fields = Vec::new();
    for axis in 0..3 {
        for w in Monomial::all_of_degree(3, degree).into_iter().filter(|w| w.exponent(axis) == 0) {
            fields.push(rotation((axis + 1) % 3, (axis + 2) % 3, &w.with(axis, 1).into(), 3));
        }
    }
    fields
}

/// The rotation that turns the first axis towards the second, such as `(-y, x)`, times a factor.
fn rotation(first: usize, second: usize, factor: &Polynomial, dimension: usize) -> VectorField {
    let mut field = VectorField::zero(dimension);
    field.components[first] = (-&(factor * &Polynomial::variable(second))).into();
    field.components[second] = (factor * &Polynomial::variable(first)).into();
    field
}

fn polynomials(powers: Vec<Monomial>) -> Vec<Polynomial> {
    powers.into_iter().map(Polynomial::from).collect()
}

fn independent(cell: Cell, mut fields: Vec<VectorField>) -> Vec<VectorField> {
    let mut span = FieldSpan::empty(cell, None);
    fields.retain(|field| span.insert(field));
    fields
}
