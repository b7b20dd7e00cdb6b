//! The shape of an array, as far as a declaration or a call gives it.

use crate::base::error::{Error, Result, refuse};

#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub axes: Vec<Axis>,
    pub is_by_rows: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Axis {
    /// The lower bound in Fortran's `w(0:2)`.
    pub first: Option<i64>,
    /// `None` if it is left to the numbers, or is not in the file.
    pub length: Option<i64>,
}

impl Axis {
    pub fn of_length(length: Option<i64>) -> Self {
        Self { first: None, length: length.filter(|&length| length > 0) }
    }
}

impl Shape {
    pub fn size(&self) -> Option<i64> {
        self.axes.iter().try_fold(1i64, |size, axis| size.checked_mul(axis.length?))
    }

    /// Its length along each axis, if it holds this many numbers.
    pub fn lengths(&self, count: usize) -> Result<Vec<usize>> {
        let given = || self.axes.iter().filter_map(|axis| axis.length).map(|length| length as usize);
        let product = given().fold(1, usize::saturating_mul);
        match self.axes.len() - given().count() {
            0 if product != count => refuse!("this shape takes {product} numbers, and {count} are given"),
            1 if !count.is_multiple_of(product) => {
                refuse!("this shape takes a multiple of {product} numbers, and {count} are given")
            }
            0 | 1 => Ok(self.axes.iter().map(|axis| axis.length.map_or(count / product, |n| n as usize)).collect()),
            _ => Err(Error::new("the lengths of this array are not known, and so neither is the order of its numbers")
                .hint("give them their values on an earlier line")),
        }
    }
}
