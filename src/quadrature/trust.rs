//! How far the numbers of a rule can be trusted, and what is known of where they came from.

use serde::Serialize;

pub(crate) const DEFAULT_TOLERANCE: f64 = 1e-12;
/// However few digits a table has, an error this large is no rounding.
const LOOSEST: f64 = 2e-2;

/// The error that counts as none, relative to the cell's measure. A rounded point tells more on a steeper polynomial.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Tolerance {
    pub base: f64,
    pub per_degree: f64,
}

impl Tolerance {
    pub const DEFAULT: Self = Self::uniform(DEFAULT_TOLERANCE);

    pub const fn uniform(base: f64) -> Self {
        Self { base, per_degree: 0.0 }
    }

    pub fn at(self, degree: u32) -> f64 {
        let grown = self.base + self.per_degree * f64::from(degree);
        if self.per_degree == 0.0 { grown } else { grown.min(LOOSEST) }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Trust {
    /// For an audit that is given none.
    pub tolerance: Tolerance,
    /// How far a point may lie from where it should.
    pub point_rounding: f64,
    /// How its table was taken.
    pub reading: Option<String>,
    pub notes: Vec<String>,
    pub suspect: Option<Suspect>,
}

impl Default for Trust {
    fn default() -> Self {
        Self { tolerance: Tolerance::DEFAULT, point_rounding: 0.0, reading: None, notes: Vec::new(), suspect: None }
    }
}

/// The number of a table that is likely wrong.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Suspect {
    /// `weight` or `coordinate`.
    pub entry: &'static str,
    /// The listed points that have it, counted from 1.
    pub rows: Vec<usize>,
    pub lines: Vec<usize>,
    pub printed: f64,
    pub likely: f64,
    /// The degree with the likely value in its place.
    pub degree: u32,
}

impl std::fmt::Display for Suspect {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { entry, printed, likely, degree, .. } = self;
        let rows = listed("row", &self.rows);
        let lines = if self.lines == self.rows { String::new() } else { format!(" ({})", listed("line", &self.lines)) };
        write!(f, "the {entry} {printed} in {rows}{lines} is likely wrong: with {likely} the degree is {degree}")
    }
}

/// Such as `rows 1, 3 and 5`.
fn listed(noun: &str, numbers: &[usize]) -> String {
    match numbers {
        [earlier @ .., last] if !earlier.is_empty() => {
            format!("{noun}s {} and {last}", crate::base::phrases::join(earlier, ", "))
        }
        _ => format!("{noun} {}", crate::base::phrases::join(numbers, "")),
    }
}
