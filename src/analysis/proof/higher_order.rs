//! A patch test of higher order, exact, on a block of affine cells.
//!
//! Suppose that a polynomial u of degree k leaves a residual at an interior unknown. Tile a domain with copies of the
//! block, of size h, and let w be the sum of that unknown's functions. Then `a(u - u_h, w) / |w|` is at least
//! `c h^(k - 1)`, and so is the error. The order is below k.

use super::block::Block;
use super::company::Company;
use super::exact_element::CellClass;
use super::exact_mesh::assembled;
use crate::algebra::{Monomial, Number};
use crate::base::thresholds::{HIGHER_ORDER_ROUNDING_GAIN, MOST_FUNCTIONS_IN_AN_EXACT_ASSEMBLY};
use rayon::prelude::*;
use std::ops::RangeInclusive;

/// The regular numbering of the block's cells, and an irregular one.
const NUMBERINGS: usize = 2;

/// The first of these degrees for which a residual is found. Finding none proves nothing.
pub(super) fn degree_with_a_residual(company: &Company, mut degrees: RangeInclusive<u32>) -> Option<u32> {
    if degrees.is_empty() || !company.all(|member| member.functions().len() <= MOST_FUNCTIONS_IN_AN_EXACT_ASSEMBLY) {
        return None;
    }
    let block = Block::new(company)?;
    degrees.find(|&degree| (0..NUMBERINGS).any(|numbering| has_a_residual(company, &block, numbering, degree)))
}

fn has_a_residual(company: &Company, block: &Block<'_>, numbering: usize, degree: u32) -> bool {
    let Some(mut mesh) = block.completed(&[], numbering) else { return false };
    mesh.vertices = block.irregular_placement(CellClass::Affine, 0);
    // About the centre, a monomial and its derivatives are of moderate size.
    for coordinate in mesh.vertices.iter_mut().flatten() {
        *coordinate -= &Number::one();
    }
    let cells = mesh.exact_cells(company);
    let unknowns = mesh.interior_unknowns();
    let precision = company.precision_of_forces();
    let is_real = |residual: Number| match precision.is_exact() {
        true => !residual.is_zero(),
        false => residual.to_f64().abs() > HIGHER_ORDER_ROUNDING_GAIN * precision.tolerance,
    };
    Monomial::all_of_degree(company.dimension(), degree).into_iter().any(|field| {
        let of_cells: Vec<Vec<Number>> = cells.par_iter().map(|cell| cell.residuals_of_the_field(field)).collect();
        unknowns.iter().any(|unknown| is_real(assembled(unknown, &of_cells)))
    })
}
