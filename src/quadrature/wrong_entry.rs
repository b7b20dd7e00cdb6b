//! The entries of a table that are likely wrong.

use crate::base::phrases::join;
use serde::Serialize;
use std::fmt;

/// A number whose correction gives the table a higher degree.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Suspect {
    pub entry: Quantity,
    /// The listed points that have it.
    #[serde(flatten)]
    pub rows: Rows,
    pub printed: f64,
    pub likely: f64,
    /// The degree with the likely value in its place.
    pub degree: u32,
}

/// An entry that does not agree with the others, whatever the degree. Each gap is more than the digits explain.
#[derive(Clone, Debug)]
pub(crate) enum OddEntry {
    /// The barycentric coordinates of a row sum to `1 + excess`.
    BarycentricSum { row: Rows, excess: f64 },
    /// One row is in every mismatch with the table's symmetry.
    AsymmetricRow { entry: Quantity, row: Rows, gap: f64 },
    /// Two rows should be images of each other, and nothing tells which is wrong.
    AsymmetricPair { entry: Quantity, rows: Rows, gap: f64 },
    /// No one wrong number explains the mismatches. This row is in the widest.
    SeveralAsymmetries { entry: Quantity, row: Rows, gap: f64 },
}

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Quantity {
    Weight,
    Coordinate,
}

/// A place in a table: some of its points, and the lines of the file that hold them. Both count from 1.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Rows {
    pub rows: Vec<usize>,
    /// Empty where they would not help to find the points.
    pub lines: Vec<usize>,
}

/// Such as `row 2` or `rows 1 and 3 (lines 4 and 6)`.
impl fmt::Display for Rows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", listed("row", &self.rows))?;
        if !self.lines.is_empty() && self.lines != self.rows {
            write!(f, " ({})", listed("line", &self.lines))?;
        }
        Ok(())
    }
}

/// Such as `rows 1, 3 and 5`.
fn listed(noun: &str, numbers: &[usize]) -> String {
    match numbers {
        [earlier @ .., last] if !earlier.is_empty() => format!("{noun}s {} and {last}", join(earlier, ", ")),
        _ => format!("{noun} {}", join(numbers, "")),
    }
}
