//! What differs between programming languages in a list of assignments, and how all of them write numbers.

use crate::algebra::Number;

/// How a language writes the pieces. Functions and axes are counted from 0.
pub(super) struct Syntax {
    /// What follows each floating-point literal.
    pub suffix: &'static str,
    /// A coordinate of the point that the routine is given.
    pub coordinate: fn(axis: usize) -> String,
    /// Where a function's value is stored.
    pub value: fn(function: usize) -> String,
    /// Where a component of its gradient is stored.
    pub gradient: fn(function: usize, axis: usize, dimension: usize) -> String,
    /// The statement that introduces a variable.
    pub define: fn(name: &str, expression: &str) -> String,
    pub assign: fn(target: &str, expression: &str) -> String,
    pub add_to: fn(target: &str, expression: &str) -> String,
}

impl Syntax {
    /// The shortest decimal that reads back as the same number, always with a point.
    pub fn literal(&self, value: f64) -> String {
        let without_negative_zero = value + 0.0;
        let text = format!("{without_negative_zero:?}");
        let with_point = if text.contains('.') { text } else { text.replace('e', ".0e") };
        with_point + self.suffix
    }

    /// A positive number. A short fraction whose decimal is long stays a fraction, so that it can be read.
    pub fn coefficient(&self, size: &Number) -> String {
        const LONGEST_PLAIN_DECIMAL: usize = 12;
        const LARGEST_IN_A_FRACTION: i64 = 99_999;
        let decimal = self.literal(size.to_f64());
        let denominator = Number::common_denominator([size]);
        let numerator = size * &denominator;
        if decimal.len() > LONGEST_PLAIN_DECIMAL
            && let Some(numerator) = numerator.as_i64()
            && let Some(denominator) = denominator.as_i64()
            && denominator > 1
            && numerator.max(denominator) <= LARGEST_IN_A_FRACTION
        {
            return format!("{} / {}", self.literal(numerator as f64), self.literal(denominator as f64));
        }
        decimal
    }

    /// A positive number times a variable.
    pub fn multiple(&self, size: &Number, variable: &str) -> String {
        if size.is_one() { variable.to_owned() } else { format!("{} * {variable}", self.coefficient(size)) }
    }
}
