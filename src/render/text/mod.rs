//! What each result says. The terminal and the report both show these pages.

mod assembled;
pub(crate) mod exact;
mod integral;
mod patch_witness;
pub(crate) mod rules;

use super::page::Page;
use crate::{
    BenchmarkResults, Comparison, Condensation, Convergence, Integral, Jumps, PatchVerdict, Solution, Spectrum,
    Stiffness, Verdict,
};

pub(crate) trait Describe {
    fn page(&self) -> Page;
}

macro_rules! display_as_page {
    ($($result:ty),*) => {$(
        impl std::fmt::Display for $result {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}", self.page())
            }
        }
    )*};
}

display_as_page!(
    Verdict,
    Spectrum,
    Jumps,
    Comparison,
    Condensation,
    Integral,
    Stiffness,
    PatchVerdict,
    Convergence,
    BenchmarkResults,
    Solution
);

pub(crate) fn degree_text(degree: Option<u32>) -> String {
    degree.map_or("none".to_owned(), |degree| degree.to_string())
}
