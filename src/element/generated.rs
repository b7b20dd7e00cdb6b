//! The scalar elements that have a name such as `lagrange-triangle-3`, and no file.

use super::Element;
use super::lagrange::{discontinuous, lagrange};
use crate::algebra::expand::degree_too_high;
use crate::base::choices::named_variants;
use crate::base::error::{Error, Result};
use crate::cell::Cell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ScalarFamily {
    Lagrange,
    Discontinuous,
}

named_variants!(ScalarFamily, "family", { Lagrange => "lagrange", Discontinuous => "discontinuous" });

impl ScalarFamily {
    /// The family with which a name begins.
    pub(super) fn of(name: &str) -> Option<Self> {
        let lower_case = name.to_ascii_lowercase();
        Self::ALL.iter().copied().find(|family| lower_case.starts_with(family.name()))
    }

    /// The element `FAMILY-CELL-DEGREE`.
    pub(super) fn member_named(self, name: &str) -> Result<Element> {
        let lower_case = name.to_ascii_lowercase();
        let cell_and_degree = lower_case.strip_prefix(&format!("{self}-")).and_then(|rest| rest.split_once('-'));
        let is_a_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let Some((cell, digits)) = cell_and_degree.filter(|(_, degree)| is_a_number(degree)) else {
            return Err(unknown_element(name).hint(format!("write {self}-CELL-DEGREE, such as {self}-triangle-3")));
        };
        let degree = digits.parse().map_err(|_| degree_too_high());
        self.member(cell.parse()?, degree?).map_err(|error| error.within(name))
    }

    fn member(self, cell: Cell, degree: u32) -> Result<Element> {
        match self {
            Self::Lagrange => lagrange(cell, degree),
            Self::Discontinuous => discontinuous(cell, degree),
        }
    }
}

pub(super) fn unknown_element(name: &str) -> Error {
    Error::new(format!("unknown element `{name}`"))
}
