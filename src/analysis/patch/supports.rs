//! What each test prescribes. Each function says of each row of the stiffness matrix whether it is fixed.

use super::scaled_patch::ScaledPatch;
use super::tolerance::largest_magnitude;
use crate::base::error::Result;
use crate::base::thresholds::{PATCH_LEAST_RIGID_MOTION, PATCH_TIE};
use crate::fem::dof_handler::DofHandler;
use crate::fem::equation::{Equation, FormulaField};
use crate::fem::loads::Loader;

/// For test A: every unknown. The internal modes, which come last among a cell's functions, stay free.
pub(super) fn all_but_the_modes(dof_handler: &DofHandler, components: usize) -> Vec<bool> {
    let mut is_fixed = vec![false; dof_handler.function_count * components];
    for (cell, numbers) in dof_handler.numbers.iter().enumerate() {
        let unknown_count = dof_handler.mapped_element_on(cell).element.unknown_count();
        for &number in &numbers[..unknown_count] {
            flag_all_components(&mut is_fixed, number as usize, components);
        }
    }
    is_fixed
}

/// For test B: the unknowns on the boundary's facets, and on their edges and vertices.
pub(super) fn boundary_unknowns(patch: &ScaledPatch, loader: &Loader<'_>, components: usize) -> Result<Vec<bool>> {
    let mut is_on_boundary = vec![false; patch.dof_handler.function_count * components];
    // Interpolating any field there visits just these unknowns.
    let flag = |number, _value| flag_all_components(&mut is_on_boundary, number, components);
    loader.interpolate(patch.boundary.iter().copied(), &FormulaField::default(), flag)?;
    Ok(is_on_boundary)
}

/// The same for each function, where there is no loader.
pub(super) fn boundary_functions(dof_handler: &DofHandler) -> Vec<bool> {
    let mut is_on_boundary = vec![false; dof_handler.function_count];
    for facet in dof_handler.mesh.boundary() {
        let element = &dof_handler.mapped_element_on(facet.cell as usize).element;
        for (unknown, &number) in element.unknowns().iter().zip(dof_handler.numbers.get(facet.cell as usize)) {
            is_on_boundary[number as usize] |= element.cell().touches(facet.entity, unknown.entity);
        }
    }
    is_on_boundary
}

fn flag_all_components(flags: &mut [bool], number: usize, components: usize) {
    flags[number * components..(number + 1) * components].fill(true);
}

/// For test C: one support for each rigid motion. Any more could hide a mechanism.
///
/// In the units of its cell a slope moves less than a value far away, so values are held where there are any.
pub(super) fn fewest_supports(loader: &Loader<'_>, equation: Equation, units: &[f64]) -> Result<Vec<bool>> {
    let mut motions = Vec::new();
    for motion in equation.rigid_motions()? {
        motions.push(loader.interpolant(&motion)?.iter().zip(units).map(|(value, unit)| value / unit).collect());
    }
    Ok(supports_against(motions))
}

/// Gaussian elimination with pivoting. A motion is supported where it is largest, and a multiple of it is taken from
/// each of the others, so that they leave that support at rest.
fn supports_against(mut motions: Vec<Vec<f64>>) -> Vec<bool> {
    let mut is_fixed = vec![false; motions[0].len()];
    while let Some(motion) = motions.pop() {
        let largest = largest_magnitude(motion.iter().copied());
        let large_enough = (PATCH_TIE * largest).max(PATCH_LEAST_RIGID_MOTION);
        // A motion that the earlier supports have already stopped needs none.
        let Some(support) = motion.iter().position(|value| value.abs() > large_enough) else { continue };
        is_fixed[support] = true;
        for other in &mut motions {
            let multiple = other[support] / motion[support];
            for (entry, own) in other.iter_mut().zip(&motion) {
                *entry -= multiple * own;
            }
        }
    }
    is_fixed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_beam_gets_a_pin_and_a_roller() {
        // The motions of the points (-1, 0), (0, 0) and (1, 0).
        let along = vec![1.0, 0.0, 1.0, 0.0, 1.0, 0.0];
        let across = vec![0.0, 1.0, 0.0, 1.0, 0.0, 1.0];
        let rotation = vec![0.0, -1.0, 0.0, 0.0, 0.0, 1.0];
        assert_eq!(supports_against(vec![along, across, rotation]), [true, true, false, false, false, true]);
    }
}
