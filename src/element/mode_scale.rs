//! The scale of a rounded element's modes.
//!
//! A mode belongs to no unknown, so its scale means nothing. But one tolerance serves all functions of a rounded element:
//! a tiny mode would pass for zero under it, and a huge one would raise it. So the analyses take each at about size 1.

use super::definition::Definition;
use super::precision::largest_value;
use crate::algebra::{Number, Polynomial};
use crate::base::thresholds::USUAL_SIZE_OF_A_ROUNDED_MODE;

/// A power of ten for each mode; none at all if each may stay as it is.
pub(super) fn mode_scales(definition: &Definition) -> Vec<Number> {
    let scales: Vec<Number> = definition.modes.iter().map(|mode| scale_of(mode, definition)).collect();
    if scales.iter().all(Number::is_one) { Vec::new() } else { scales }
}

fn scale_of(mode: &Polynomial, definition: &Definition) -> Number {
    let size = largest_value(definition.cell, &definition.in_coordinates(mode));
    if !size.is_normal() || USUAL_SIZE_OF_A_ROUNDED_MODE.contains(&size) {
        return Number::one();
    }
    let power_of_ten = Number::int(10).pow(size.log10().abs().round() as u32);
    if size < 1.0 { power_of_ten } else { power_of_ten.inverse() }
}

/// A note for each mode that is scaled.
pub(super) fn notes_on_scales(scales: &[Number]) -> impl Iterator<Item = String> {
    let scaled = (1..).zip(scales).filter(|(_, scale)| !scale.is_one());
    scaled
        .map(|(mode, scale)| format!("the analyses take mode m{mode} times {scale}, which leaves the element as it is"))
}
