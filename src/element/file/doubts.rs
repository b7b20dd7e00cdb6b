//! The other ways in which a file might be read, which only a trial can settle.

use crate::algebra::survey::IndexStyle;
use crate::base::error::Error;
use crate::cell::Cell;

/// One way to read a file.
#[derive(Clone, Copy, Default)]
pub(super) struct Reading<'a> {
    /// A line such as `digits = 6`, which is read as if it stood at the top of the file.
    pub amendment: Option<&'a str>,
    /// Whether orbits of nodes in [0, 1] are on the unit box.
    pub takes_the_unit_box: bool,
    /// Whether `N3` is the fourth function, where the file does not show it.
    pub counts_functions_from_zero: bool,
}

/// A name in the formulas that is a coordinate, or that nothing defines.
#[derive(Clone)]
pub(super) struct UsedName {
    pub stem: String,
    pub index: Option<usize>,
    pub style: IndexStyle,
    pub spelling: String,
    pub is_known: bool,
}

/// What a reading has noticed, even if it then failed.
#[derive(Default)]
pub(super) struct Doubts {
    pub cell: Option<Cell>,
    pub has_a_space: bool,
    pub may_be_on_the_unit_box: bool,
    pub may_count_functions_from_zero: bool,
    /// Whether the reading failed for a name whose meaning it could not settle.
    pub has_unsettled_names: bool,
    pub used_names: Vec<UsedName>,
    /// The significant digits of each decimal.
    pub decimal_lengths: Vec<usize>,
    pub if_no_reading_fits: Option<Error>,
    pub hints_if_no_reading_fits: Vec<String>,
}

impl Doubts {
    pub fn other_readings(&self) -> Vec<Reading<'static>> {
        let mut readings = Vec::new();
        if self.may_be_on_the_unit_box {
            readings.push(Reading { takes_the_unit_box: true, ..Reading::default() });
        }
        if self.may_count_functions_from_zero {
            readings.push(Reading { counts_functions_from_zero: true, ..Reading::default() });
        }
        readings
    }
}
