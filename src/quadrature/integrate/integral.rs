//! What an integration is asked for, and what it gives.

use crate::algebra::Number;
use crate::base::error::{Error, Result};
use crate::base::phrases::{brief, tuple};
use crate::cell::{Cell, Point};
use serde::{Serialize, Serializer};
use std::collections::BTreeMap;

/// A point is shown to 12 places, so that a box beside a vertex is shown as that vertex.
const PLACES_SHOWN: f64 = 1e12;

/// How closely to integrate.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Accuracy {
    /// Exactly where that is possible; else adaptively, to 1e-10 of the integral of the absolute value.
    #[default]
    Automatic,
    /// By one fixed rule of this degree.
    Degree(u32),
    /// Adaptively, until the estimated absolute error is at most this. Not reaching it is an error.
    Tolerance(f64),
}

/// The result of an integration.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Integral {
    /// The integral, as far as it was computed.
    pub value: f64,
    /// An estimate of the absolute error of `value`.
    pub error_estimate: f64,
    /// The exact integral of a polynomial on a straight simplex.
    pub exact: Option<Number>,
    pub(crate) shortfall: Option<Shortfall>,
    /// How indices were read, if there are any.
    #[serde(skip)]
    pub(crate) hint: Option<String>,
    /// What was integrated over, if it was a mesh.
    #[serde(flatten)]
    pub(crate) mesh: Option<CellsTaken>,
}

/// The cells of a mesh file that an integral runs over.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct CellsTaken {
    pub cells: usize,
    pub dimension: usize,
    pub cell_counts: BTreeMap<Cell, usize>,
    /// Why the file lacks the cells of a higher dimension.
    pub note: Option<String>,
}

/// A tolerance that was not reached.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortfall {
    pub tolerance: f64,
    pub value: f64,
    pub error_estimate: f64,
    /// Where the largest error is left. `None` if all that is left is round-off.
    pub hardest_point: Option<Point>,
}

impl Integral {
    pub(super) fn new(value: f64, error_estimate: f64) -> Self {
        Self { value, error_estimate, exact: None, shortfall: None, hint: None, mesh: None }
    }

    /// The integral, unless it falls short of its tolerance.
    pub(crate) fn reached(self) -> Result<Self> {
        match self.shortfall {
            Some(shortfall) => Err(Error::new(shortfall.error_message())),
            None => Ok(self),
        }
    }
}

impl Shortfall {
    fn error_message(self) -> String {
        let Self { tolerance, value, error_estimate, hardest_point } = self;
        let cause = match hardest_point {
            Some(point) => {
                let shown = point.map(|x| brief((x * PLACES_SHOWN).round() / PLACES_SHOWN));
                format!("the integrand may be singular or not smooth near {}", tuple(shown))
            }
            None => "round-off allows no better".to_owned(),
        };
        format!(
            "the tolerance {tolerance:.1e} was not reached: \
             the value is {value} with an estimated error of {error_estimate:.1e}; {cause}"
        )
    }
}

/// In JSON it is the message of its error.
impl Serialize for Shortfall {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.error_message())
    }
}
