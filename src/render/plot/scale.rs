//! The range of an axis, and the choice of its ticks.
//!
//! Ticks are the multiples of a round step: the least of 1, 2 or 5 times a power of ten that does not crowd the axis.

use super::typeset::{formula, symbol};
use crate::base::phrases::brief;

/// A quotient that misses a whole number by no more than this counts as that number.
const ROUND_OFF: f64 = 1e-9;
/// Shorter lengths count as none, and larger values as not finite, so that dividing by a range cannot overflow.
pub(super) const SHORTEST_LENGTH: f64 = 1e-290;
const LARGEST_VALUE: f64 = 1e300;

pub(super) struct Scale {
    pub name: String,
    pub range: [f64; 2],
    pub ticks: Vec<Tick>,
}

pub(super) struct Tick {
    pub value: f64,
    pub text: String,
}

impl Scale {
    /// `margin` is the share of the extent that is added at each end.
    pub fn linear(name: &str, extent: [f64; 2], margin: f64) -> Self {
        const MOST_STEPS: f64 = 7.5;
        Self::with_round_ticks(name, widened(extent, margin), MOST_STEPS)
    }

    pub fn with_round_ticks(name: &str, range: [f64; 2], most_steps: f64) -> Self {
        /// Reached only by a range that round-off has spoilt.
        const MOST_TICKS: usize = 20;
        let [low, high] = range;
        let step = round_step(high - low, most_steps);
        let first = (low / step - ROUND_OFF).ceil() as i64;
        let last = (high / step + ROUND_OFF).floor() as i64;
        let values = (first..=last).take(MOST_TICKS).map(|multiple| multiple as f64 * step);
        let ticks = values.map(|value| Tick { value, text: tick_text(value, step) }).collect();
        Self { name: symbol(name), range, ticks }
    }

    /// For values that are already logarithms to base ten. The range is a whole number of decades.
    pub fn decades(name: &str, [low, high]: [f64; 2]) -> Self {
        const LEAST_MARGIN: f64 = 0.05;
        const MOST_STEPS: f64 = 8.0;
        let low = (low - LEAST_MARGIN).floor();
        let high = (high + LEAST_MARGIN).ceil();
        let step = ((high - low) / MOST_STEPS).ceil() as usize;
        let powers = (low as i32..=high as i32).step_by(step);
        let ticks =
            powers.map(|power| Tick { value: f64::from(power), text: formula(&format!("1e{power}")) }).collect();
        Self { name: name.to_owned(), range: [low, high], ticks }
    }
}

/// The least step of 1, 2 or 5 times a power of ten that goes into `length` at most `most_steps` times.
pub(super) fn round_step(length: f64, most_steps: f64) -> f64 {
    let power_of_ten = 10f64.powf((length / most_steps).log10().floor());
    for factor in [1.0, 2.0, 5.0] {
        let step = factor * power_of_ten;
        if length / step <= most_steps + ROUND_OFF {
            return step;
        }
    }
    10.0 * power_of_ten
}

/// A multiple of `step`, with as many digits as tell it from the next.
pub(super) fn tick_text(value: f64, step: f64) -> String {
    /// So many multiples of a step differ within the digits that `brief` shows.
    const BRIEF_MULTIPLES: f64 = 1e5;
    const MOST_DECIMALS: f64 = 16.0;
    if value.abs() < BRIEF_MULTIPLES * step {
        return formula(&brief(value));
    }
    let decimals = (-step.log10()).ceil().clamp(0.0, MOST_DECIMALS) as usize;
    formula(&format!("{value:.decimals$}"))
}

/// The least and the greatest of the finite values, moved apart if they are equal.
pub(super) fn extent(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    /// Values that differ by a smaller share of their size are equal but for round-off.
    const LEAST_RELATIVE_LENGTH: f64 = 1e-11;
    let mut low = f64::MAX;
    let mut high = f64::MIN;
    for value in values.into_iter().filter(|value| value.abs() < LARGEST_VALUE) {
        low = low.min(value);
        high = high.max(value);
    }
    let size = high.abs();
    if high - low > (LEAST_RELATIVE_LENGTH * size).max(SHORTEST_LENGTH) {
        [low, high]
    } else if low <= high && size > SHORTEST_LENGTH {
        [low - 0.5 * size, high + 0.5 * size]
    } else {
        [-1.0, 1.0]
    }
}

/// The extent of some values and of one more that must be in view.
pub(super) fn extent_with(also: f64, values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    extent(values.into_iter().chain([also]))
}

/// With a share of its length added at each end.
pub(super) fn widened([low, high]: [f64; 2], share: f64) -> [f64; 2] {
    let margin = share * (high - low);
    [low - margin, high + margin]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(scale: &Scale) -> Vec<&str> {
        scale.ticks.iter().map(|tick| tick.text.as_str()).collect()
    }

    #[test]
    fn the_step_is_the_least_round_one_that_does_not_crowd() {
        let steps = [10.0, 11.0, 20.0, 21.0, 50.0, 51.0].map(|length| round_step(length, 10.0));
        assert_eq!(steps, [1.0, 2.0, 2.0, 5.0, 5.0, 10.0]);
    }

    #[test]
    fn ticks_are_the_multiples_within_the_range() {
        assert_eq!(texts(&Scale::linear("", [0.0, 1.0], 0.03)), ["0", "0.2", "0.4", "0.6", "0.8", "1"]);
        assert_eq!(texts(&Scale::linear("", [-7.0, 12.0], 0.0)), ["−5", "0", "5", "10"]);
    }

    #[test]
    fn round_off_does_not_lose_the_tick_at_an_end() {
        // In floating point, 0.3 / 0.1 is less than 3.
        assert_eq!(texts(&Scale::with_round_ticks("", [0.0, 0.3], 4.0)), ["0", "0.1", "0.2", "0.3"]);
    }

    #[test]
    fn close_ticks_far_from_zero_can_be_told_apart() {
        let scale = Scale::with_round_ticks("", [999.9999, 1000.0041], 3.0);
        assert_eq!(texts(&scale), ["1000.000", "1000.002", "1000.004"]);
    }

    #[test]
    fn decades_enclose_the_values_and_thin_out() {
        assert_eq!(texts(&Scale::decades("", [-2.5, -1.0])), ["10⁻³", "10⁻²", "10⁻¹", "10⁰"]);
        assert_eq!(texts(&Scale::decades("", [-9.5, -0.5])), ["10⁻¹⁰", "10⁻⁸", "10⁻⁶", "10⁻⁴", "10⁻²", "10⁰"]);
    }

    #[test]
    fn an_extent_is_never_empty_or_infinite() {
        assert_eq!(extent([3.0, f64::NAN, -2.0, f64::INFINITY]), [-2.0, 3.0]);
        assert_eq!(extent([4.0, 4.0]), [2.0, 6.0]);
        assert_eq!(extent([0.0]), [-1.0, 1.0]);
        assert_eq!(extent([f64::NAN]), [-1.0, 1.0]);
    }
}
