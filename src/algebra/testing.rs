//! Short ways for unit tests to write exact things.

use super::formula::FormulaReader;
use super::{Number, Polynomial};
use crate::base::source::Source;

/// Such as `x^2 - y/3`.
pub(crate) fn polynomial(text: &str) -> Polynomial {
    FormulaReader::without_indices().polynomial(Source::new("test", text).whole()).unwrap()
}

/// Such as `1/2, sqrt(3)`.
pub(crate) fn numbers(list: &str) -> Vec<Number> {
    list.split(',').map(|text| text.parse().unwrap()).collect()
}

/// Such as `1, 2; 3, 4`.
pub(crate) fn matrix(rows: &str) -> Vec<Vec<Number>> {
    rows.split(';').map(numbers).collect()
}
