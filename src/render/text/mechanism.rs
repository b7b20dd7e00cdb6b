//! The words for the witness of a singular system.

use crate::base::phrases::brief_point;
use crate::fem::mechanism::{Dependence, Mechanism, Peak};
use std::fmt;

impl fmt::Display for Mechanism {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a mechanism takes no energy; it is largest at {}", self.0)
    }
}

impl fmt::Display for Dependence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the functions are dependent: a combination is zero everywhere; its largest weight is at {}", self.0)
    }
}

impl fmt::Display for Peak {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let point = brief_point(&self.point);
        let unknown = self.element.text().describe(self.function);
        write!(f, "{point}, {unknown} of {}", self.cell)
    }
}
