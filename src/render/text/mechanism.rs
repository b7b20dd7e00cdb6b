//! The words for the witness of a singular system.

use crate::base::phrases::brief_point;
use crate::fem::mechanism::Mechanism;
use std::fmt;

impl fmt::Display for Mechanism {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let point = brief_point(&self.point);
        let unknown = self.element.text().describe(self.function);
        write!(f, "a mechanism takes no energy; it is largest at {point}, {unknown} of {}", self.cell)
    }
}
