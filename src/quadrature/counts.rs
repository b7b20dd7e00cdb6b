//! The number of points on each axis of a product rule.

use crate::base::error::{Result, refuse};
use crate::base::limits;
use crate::base::phrases::counted;

/// Reads `5`, `3x2` or `2x2x2`.
pub(crate) fn read_counts(text: &str) -> Option<Vec<usize>> {
    text.split(['x', 'X', '×']).map(str::trim).map(read_count).collect()
}

/// A count too large to hold is still a count, which `admit_counts` refuses with the limit.
fn read_count(text: &str) -> Option<usize> {
    let is_whole_number = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    is_whole_number.then(|| text.parse().unwrap_or(usize::MAX))
}

pub(super) fn admit_counts(counts: &[usize], fewest_on_an_axis: usize) -> Result<()> {
    if !(1..=3).contains(&counts.len()) {
        refuse!("a rule has one, two or three axes, not {}", counts.len());
    }
    if counts.iter().any(|&count| count < fewest_on_an_axis) {
        refuse!("each axis needs at least {}", counted(fewest_on_an_axis, "point"));
    }
    if counts.iter().any(|&count| count > limits::AXIS_POINTS) {
        refuse!("the rule is past the limit of 10,000 points on an axis");
    }
    let point_count: u64 = counts.iter().map(|&count| count as u64).product();
    if point_count > limits::RULE_POINTS as u64 {
        refuse!("the rule is past the limit of 10 million points in all");
    }
    Ok(())
}
