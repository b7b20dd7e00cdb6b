//! How far the numbers of a rule can be trusted, and what is known of where they came from.

use super::wrong_entry::{OddEntry, Suspect};
use crate::base::error::{Result, refuse};
use crate::base::thresholds::{DEFAULT_AUDIT_TOLERANCE, LOOSEST_TABLE_TOLERANCE};

/// The error that counts as none, relative to the cell's measure. A rounded point tells more on a steeper polynomial.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Tolerance {
    pub base: f64,
    pub per_degree: f64,
}

impl Tolerance {
    pub const DEFAULT: Self = Self::uniform(DEFAULT_AUDIT_TOLERANCE);

    pub const fn uniform(base: f64) -> Self {
        Self { base, per_degree: 0.0 }
    }

    pub fn at(self, degree: u32) -> f64 {
        let grown = self.base + self.per_degree * f64::from(degree);
        if self.per_degree == 0.0 { grown } else { grown.min(LOOSEST_TABLE_TOLERANCE) }
    }

    /// Only the tolerance of a rounded table grows with the degree.
    pub fn is_of_printed_digits(self) -> bool {
        self.per_degree > 0.0
    }
}

impl Default for Tolerance {
    fn default() -> Self {
        Self::DEFAULT
    }
}

pub(super) fn admit_tolerance(tolerance: f64) -> Result<()> {
    if tolerance <= 0.0 || !tolerance.is_finite() {
        refuse!("a tolerance is a positive number, and this is {tolerance}");
    }
    Ok(())
}

/// The lowest degree whose moments no numbers within a table's digits can meet together.
#[derive(Clone, Copy, Debug)]
pub(super) struct Refutation {
    pub degree: u32,
    /// The relative error on a polynomial that shows it.
    pub error: f64,
    /// The most that rounding could do to that polynomial.
    pub allowed: f64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Trust {
    /// For an audit that is given none.
    pub tolerance: Tolerance,
    pub refutation: Option<Refutation>,
    /// How far a point may lie from where it should.
    pub point_rounding: f64,
    /// For a rule on the nodes of an element with rounded decimals, the digits that they have.
    pub element_digits: Option<u8>,
    /// How its table was taken.
    pub reading: Option<String>,
    /// What the reader of its table left out, assumed or doubted.
    pub notes: Vec<String>,
    /// Whether it nearly has a symmetry, and misses it by more than its digits explain.
    pub is_asymmetric: bool,
    pub odd_entry: Option<OddEntry>,
    /// Each would mend the table as well as the others.
    pub suspects: Vec<Suspect>,
}
