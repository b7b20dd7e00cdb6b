//! The words for a point where an isoparametric map is not valid.

use crate::analysis::valid_map::Fold;
use crate::base::phrases::tuple;
use std::fmt;

impl fmt::Display for Fold {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault = if self.determinant.is_zero() { "is singular on" } else { "folds" };
        let place = match (self.coordinate_names.as_slice(), self.point.as_slice()) {
            ([name], [coordinate]) => format!("{name} = {coordinate}"),
            (names, point) => format!("{} = {}", tuple(names), tuple(point)),
        };
        write!(f, "the map {fault} an undistorted cell: det J = {} at {place}", self.determinant)
    }
}
