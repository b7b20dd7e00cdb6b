//! Whether the error of a test is a defect of the element.
//!
//! Two other things can cause it. Round-off is magnified by the basis, through its Lebesgue constant `L`, and by the
//! solve, through the least eigenvalue `e` of the scaled matrix, to some `L (L + 1/e)` epsilons. And an element that is
//! written in rounded decimals is itself a little wrong, which the solve magnifies by up to `1/e`. Both show more in the
//! gradient on a thin cell. Where either could hide a defect, there is no verdict.

use crate::base::thresholds::{
    PATCH_ASSEMBLY_ROUND_OFF, PATCH_COORDINATE_NOISE_GAIN, PATCH_LARGEST_DOUBTFUL_ERROR,
    PATCH_LARGEST_LEBESGUE_CONSTANT, PATCH_LARGEST_ROUNDING_ERROR, PATCH_LEAST_SOUND_EIGENVALUE, PATCH_NEVER_ROUND_OFF,
    PATCH_ORDINARY_ASPECT_RATIO, PATCH_POSSIBLE_ROUNDING_GAIN, PATCH_ROUND_OFF, PATCH_ROUNDING_GAIN,
    ROUTINE_DOUBTFUL_NOISE_GAIN, ROUTINE_LEAST_EIGENVALUE_OVER_NOISE, ROUTINE_NOISE_GAIN,
};

/// An error past this comes of a NaN or an overflow, as where a Jacobian vanishes. It measures nothing.
const NO_NUMBER: f64 = 1e100;

/// What can spoil a test on one patch.
pub(super) struct Tolerance {
    pub lebesgue_constant: f64,
    /// How far the nodes may be off, relative to the patch, from having been stored far from the origin.
    pub coordinate_noise: f64,
    /// How many times steeper the functions are on the thinnest cell than on an ordinary one; at least 1.
    pub slope_gain: f64,
    /// The largest error in a function's value that the elements' rounded decimals explain; 0 if they are exact.
    pub rounding: f64,
    /// The relative error in the entries of a matrix from outside; `None` for one of our own.
    pub matrix_noise: Option<f64>,
    /// `None` if all elements merely map.
    pub cell_shapes: Option<CellShapes>,
}

/// What magnifies the round-off of a basis that is built on each cell.
pub(super) struct CellShapes {
    /// The least extent `h` of any cell.
    pub thinnest: f64,
    /// The largest, `a`, of any cell.
    pub aspect_ratio: f64,
    /// `m`, which is 2 for a plate.
    pub order_of_the_equation: u32,
    /// `k`, that of the highest derivative among the unknowns and constraints.
    pub order_of_the_unknowns: u32,
}

impl CellShapes {
    /// On a thin cell that lies askew, the derivatives along it are small differences of those along the axes. Building
    /// the basis so loses a factor `a^k`.
    fn loss_in_the_basis(&self) -> f64 {
        (self.aspect_ratio / PATCH_ORDINARY_ASPECT_RATIO).max(1.0).powi(self.order_of_the_unknowns as i32)
    }

    /// A curvature magnifies an error in the values by one more factor `1/h` than a slope does.
    fn gain_of_the_curvature(&self) -> f64 {
        self.thinnest.powi(1 - self.order_of_the_equation as i32)
    }

    /// How small the least eigenvalue may be without any mechanism. The stiffness across the thinnest cell is `h^-2m`
    /// times that of the whole patch, and the loss in the basis counts twice in an energy.
    fn least_sound_eigenvalue(&self) -> f64 {
        self.thinnest.powi(2 * self.order_of_the_equation as i32) / self.loss_in_the_basis().powi(2)
    }
}

#[derive(Debug, PartialEq)]
pub(super) enum Judgement {
    Negligible,
    Defect,
    /// Too large to pass, but round-off could be as large.
    PerhapsRoundOff,
    /// Too large to pass, but the rounded decimals could cause it.
    PerhapsRounding,
}

impl Tolerance {
    /// The first line that applies decides:
    ///
    /// | the error is within | judgement |
    /// | --- | --- |
    /// | what the rounded decimals surely explain | negligible |
    /// | what round-off explains | negligible if it is also small, and else perhaps round-off |
    /// | what the rounded decimals might explain | perhaps rounding |
    /// | none of these | a defect, unless it is no number |
    pub fn judge(&self, error: f64, least_eigenvalue: f64) -> Judgement {
        let surely_rounding = (PATCH_ROUNDING_GAIN * self.rounding).min(PATCH_LARGEST_ROUNDING_ERROR);
        if error <= surely_rounding {
            Judgement::Negligible
        } else if error <= self.round_off(least_eigenvalue) {
            if error <= PATCH_NEVER_ROUND_OFF { Judgement::Negligible } else { Judgement::PerhapsRoundOff }
        } else if error <= self.perhaps_rounding(least_eigenvalue) {
            Judgement::PerhapsRounding
        } else if error < NO_NUMBER {
            Judgement::Defect
        } else {
            Judgement::PerhapsRoundOff
        }
    }

    /// The solve magnifies the noise of a matrix that has few digits, and so its error says little. But the field is the
    /// solution if it leaves no `imbalance` in the equations, and if these have only one solution.
    pub fn allow_for_matrix_noise(
        &self,
        of_the_error: Judgement,
        imbalance: impl FnOnce() -> f64,
        least_eigenvalue: f64,
    ) -> Judgement {
        let Some(noise) = self.matrix_noise else { return of_the_error };
        let imbalance = imbalance();
        let may_be_singular = least_eigenvalue < ROUTINE_LEAST_EIGENVALUE_OVER_NOISE * noise;
        if imbalance > ROUTINE_DOUBTFUL_NOISE_GAIN * noise {
            of_the_error
        } else if may_be_singular {
            Judgement::PerhapsRounding
        } else if imbalance <= ROUTINE_NOISE_GAIN * noise || of_the_error == Judgement::Negligible {
            Judgement::Negligible
        } else {
            Judgement::PerhapsRounding
        }
    }

    /// The largest error that round-off explains: that of the arithmetic, which grows as `L (L + 1/e)`, or that of the
    /// nodes' coordinates. It is never below a fixed floor.
    fn round_off(&self, least_eigenvalue: f64) -> f64 {
        let lebesgue = self.lebesgue_constant;
        let of_arithmetic = PATCH_ASSEMBLY_ROUND_OFF * lebesgue * (lebesgue + 1.0 / least_eigenvalue) * self.slope_gain;
        let of_coordinates = PATCH_COORDINATE_NOISE_GAIN * self.coordinate_noise;
        let Some(shapes) = &self.cell_shapes else { return PATCH_ROUND_OFF.max(of_arithmetic).max(of_coordinates) };
        let of_the_basis = PATCH_ASSEMBLY_ROUND_OFF * lebesgue * shapes.loss_in_the_basis() * self.slope_gain;
        let of_all_arithmetic = (of_arithmetic + of_the_basis) * shapes.gain_of_the_curvature();
        PATCH_ROUND_OFF.max(of_all_arithmetic).max(of_coordinates * self.slope_gain)
    }

    /// The largest error that the rounded decimals might explain.
    fn perhaps_rounding(&self, least_eigenvalue: f64) -> f64 {
        let in_any_system = (PATCH_POSSIBLE_ROUNDING_GAIN * self.rounding).min(PATCH_LARGEST_DOUBTFUL_ERROR);
        let in_this_system = self.rounding * self.slope_gain / least_eigenvalue;
        in_any_system.max(in_this_system)
    }

    /// Whether the basis or the cells are so ill-conditioned that a failure to solve says nothing of the element.
    pub fn round_off_can_stop_the_solver(&self) -> bool {
        let is_too_thin = |shapes: &CellShapes| shapes.least_sound_eigenvalue() < PATCH_LEAST_SOUND_EIGENVALUE;
        self.lebesgue_constant > PATCH_LARGEST_LEBESGUE_CONSTANT || self.cell_shapes.as_ref().is_some_and(is_too_thin)
    }
}

/// The largest absolute value. A NaN counts as huge, where `f64::max` would skip it and let a test pass.
pub(super) fn largest_magnitude(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, larger_magnitude)
}

pub(super) fn larger_magnitude(largest: f64, value: f64) -> f64 {
    if value.is_nan() { f64::MAX } else { largest.max(value.abs()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    const EXACT: Tolerance = Tolerance {
        lebesgue_constant: 1.0,
        coordinate_noise: 0.0,
        slope_gain: 1.0,
        rounding: 0.0,
        matrix_noise: None,
        cell_shapes: None,
    };

    #[test]
    fn conditioning_excuses_a_small_error_and_leaves_a_large_one_open() {
        assert_eq!(EXACT.judge(1e-10, 1.0), Judgement::Negligible);
        assert_eq!(EXACT.judge(1e-7, 1.0), Judgement::Defect);
        assert_eq!(EXACT.judge(1e-7, 1e-12), Judgement::Negligible);
        assert_eq!(EXACT.judge(1e-4, 1e-12), Judgement::PerhapsRoundOff);
        assert_eq!(EXACT.judge(1.0, 1e-12), Judgement::Defect);
    }

    #[test]
    fn an_error_that_is_no_number_neither_passes_nor_fails() {
        for error in [f64::NAN, f64::INFINITY, largest_magnitude([f64::NAN]) / 2.0] {
            assert_eq!(EXACT.judge(error, 1.0), Judgement::PerhapsRoundOff);
        }
    }

    #[test]
    fn a_noisy_matrix_is_judged_by_its_imbalance() {
        let noisy = Tolerance { matrix_noise: Some(1e-7), ..EXACT };
        let judge = |imbalance: f64, least_eigenvalue| {
            noisy.allow_for_matrix_noise(Judgement::Defect, || imbalance, least_eigenvalue)
        };
        assert_eq!(judge(1e-7, 1e-3), Judgement::Negligible);
        assert_eq!(judge(1e-7, 1e-7), Judgement::PerhapsRounding);
        assert_eq!(judge(1e-5, 1e-3), Judgement::PerhapsRounding);
        assert_eq!(judge(1e-3, 1e-3), Judgement::Defect);
    }

    #[test]
    fn so_do_rounded_decimals() {
        let rounded = Tolerance { rounding: 1e-6, ..EXACT };
        assert_eq!(rounded.judge(5e-5, 1.0), Judgement::Negligible);
        assert_eq!(rounded.judge(5e-4, 1.0), Judgement::PerhapsRounding);
        assert_eq!(rounded.judge(5e-3, 1.0), Judgement::Defect);
        assert_eq!(rounded.judge(5e-3, 1e-5), Judgement::PerhapsRounding);
    }
}
