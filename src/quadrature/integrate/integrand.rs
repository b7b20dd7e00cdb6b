//! A function of a point in space, which must be finite wherever it is asked.

use crate::base::error::{Result, refuse};
use crate::base::phrases::{brief, tuple};
use crate::cell::Point;

pub(crate) struct Integrand<'a>(pub &'a (dyn Fn(Point) -> f64 + Sync));

impl Integrand<'_> {
    pub fn at(&self, point: Point) -> Result<f64> {
        let value = self.0(point);
        if !value.is_finite() {
            refuse!("the integrand is not finite at {}", tuple(point.map(brief)));
        }
        Ok(value)
    }
}
