//! What solving a problem gives.

use crate::base::thresholds::{ROUNDINGS_AMPLIFIED_BY_CONDITION, ROUNDINGS_IN_ANY_SOLUTION};
use crate::fem::field::{Errors, Field};
use serde::{Serialize, Serializer};

/// What solving a [`Problem`](crate::Problem) gives.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// The number of unknowns, prescribed ones and internal modes included.
    pub dofs: usize,
    /// The number of cells.
    pub cells: usize,
    /// The length, area or volume of the mesh.
    pub measure: f64,
    /// The values at the probes.
    pub probes: Vec<Probe>,
    /// The errors, if the problem gives the exact solution.
    pub errors: Option<Errors>,
    pub(crate) seconds: Seconds,
    #[serde(skip)]
    pub(crate) field: Field,
    /// About the least eigenvalue of the matrix, once that is scaled to a unit diagonal.
    #[serde(skip)]
    pub(crate) least_eigenvalue: f64,
}

impl Solution {
    /// About the largest error in a value that round-off explains.
    ///
    /// The scaled matrix has a largest eigenvalue near 1, so its condition number is about one over the least.
    pub(crate) fn round_off(&self) -> f64 {
        let largest_value = self.field.size();
        let roundings = ROUNDINGS_IN_ANY_SOLUTION + ROUNDINGS_AMPLIFIED_BY_CONDITION / self.least_eigenvalue;
        let of_arithmetic = f64::EPSILON * roundings;
        let of_rounded_decimals = self.field.dof_handler.rounding_tolerance();
        largest_value * (of_arithmetic + of_rounded_decimals)
    }
}

/// The solution at a probe.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Probe {
    /// The point.
    pub at: Vec<f64>,
    /// One number for Poisson's equation, or the components of a displacement.
    #[serde(serialize_with = "number_or_list")]
    pub value: Vec<f64>,
}

fn number_or_list<S: Serializer>(value: &[f64], serializer: S) -> Result<S::Ok, S::Error> {
    match value {
        [scalar] => scalar.serialize(serializer),
        vector => vector.serialize(serializer),
    }
}

/// How long each stage took.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Seconds {
    pub assemble: f64,
    pub solve: f64,
}
