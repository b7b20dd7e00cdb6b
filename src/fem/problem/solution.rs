//! What solving a problem gives.

use crate::base::thresholds::{NOTABLE_ROUND_OFF, ROUNDINGS_AMPLIFIED_BY_CONDITION, ROUNDINGS_IN_ANY_SOLUTION};
use crate::fem::equation::Equation;
use crate::fem::field::{Errors, Field};
use crate::fem::moments::Moment;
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
    #[serde(skip)]
    pub(crate) equation: Equation,
    /// About the least eigenvalue of the matrix, once that is scaled to a unit diagonal.
    #[serde(skip)]
    pub(crate) least_eigenvalue: f64,
}

impl Solution {
    /// About the largest error in a value that round-off explains.
    ///
    /// The scaled matrix has a largest eigenvalue near 1, so its condition number is about one over the least.
    pub(crate) fn round_off(&self) -> f64 {
        let of_rounded_decimals = self.field.dof_handler.rounding_tolerance();
        self.field.size() * (self.share_of_arithmetic() + of_rounded_decimals)
    }

    fn share_of_arithmetic(&self) -> f64 {
        f64::EPSILON * (ROUNDINGS_IN_ANY_SOLUTION + ROUNDINGS_AMPLIFIED_BY_CONDITION / self.least_eigenvalue)
    }

    /// The share of a deflection that may be round-off, if it is enough to matter. It grows as `h^-4`.
    pub(crate) fn notable_round_off(&self) -> Option<f64> {
        let share = self.share_of_arithmetic();
        (self.equation.order() == 2 && share > NOTABLE_ROUND_OFF).then_some(share)
    }

    /// The bending moments that it has: none unless it is of a plate or a beam.
    pub(crate) fn moments(&self) -> &'static [Moment] {
        Moment::all_of(self.equation, self.field.dof_handler.mesh.dimension())
    }
}

/// The solution at a probe.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Probe {
    /// The point.
    pub at: Vec<f64>,
    /// One number for Poisson's equation or a deflection, or the components of a displacement.
    #[serde(serialize_with = "number_or_list")]
    pub value: Vec<f64>,
    /// The bending moments `m_xx`, `m_yy` and `m_xy` of a plate, or the one of a beam; else none.
    /// They have the engineers' sign: `m_xx = -D (w_xx + nu w_yy)` and `m_xy = -D (1 - nu) w_xy`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub moments: Vec<f64>,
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
