//! The words for a point where an isoparametric map is not valid.

use super::typeset::{equation, point_text, relation, symbol, tuple_text};
use crate::analysis::valid_map::Fold;
use crate::render::math::Sign;
use crate::render::page::{Text, number, phrase};
use std::fmt;

impl Fold {
    pub(crate) fn words(&self) -> Text {
        let fault = if self.determinant.is_zero() { "is singular on" } else { "folds" };
        let place = match (self.coordinate_names.as_slice(), self.point.as_slice()) {
            ([name], [coordinate]) => equation(name, number(coordinate)),
            (names, point) => {
                relation(tuple_text(names.iter().map(|name| symbol(name))), Sign::Equals, point_text(point))
            }
        };
        phrase![
            "the map ",
            fault,
            " an undistorted cell: det ",
            equation("J", number(&self.determinant)),
            " at ",
            place
        ]
    }
}

impl fmt::Display for Fold {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.words().fmt(f)
    }
}
