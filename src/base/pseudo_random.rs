//! Numbers without a pattern that are the same on every run and machine, so that a verdict can be repeated.
//!
//! Each is a hash of a counter: two multiplications by the odd constants of SplitMix64, with the high bits moved down
//! between them. The high bits of the result are the best mixed, and only they are used.

/// 2^64 over the golden ratio, which spreads consecutive counters evenly.
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;
const MIX: u64 = 0xbf58_476d_1ce4_e5b9;

fn spread(counter: usize) -> u64 {
    (counter as u64 + 1).wrapping_mul(SPREAD)
}

/// An index below `count`.
pub(crate) fn index_below(count: usize, counter: usize) -> usize {
    let bits = spread(counter);
    let mixed = (bits ^ bits >> 29).wrapping_mul(MIX);
    (mixed >> 40) as usize % count
}

/// A number from -1 up to 1.
pub(crate) fn signed_fraction(counter: usize) -> f64 {
    let mixed = spread(counter).rotate_left(23).wrapping_mul(MIX);
    let from_zero_to_two = (mixed >> 11) as f64 / 2f64.powi(52);
    from_zero_to_two - 1.0
}
