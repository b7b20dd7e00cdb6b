//! What each result says. The terminal and the report both show these pages.

pub(crate) mod assembled;
pub(crate) mod audit;
mod basis_fault;
mod comparison;
mod design;
pub(crate) mod exact;
mod family;
mod finding;
mod fits;
mod fold;
pub(crate) mod in_space;
pub(crate) mod infsup;
mod integral;
mod jumps;
mod mechanism;
mod method;
pub(crate) mod mixed;
mod patch_witness;
pub(crate) mod proof;
pub(crate) mod rules;
pub(crate) mod sampled;
pub(crate) mod typeset;
pub(crate) mod vector;
mod verdict;
mod wrong_derivatives;

use super::page::Page;
use crate::analysis::audit::shape::ShapeAudit;
use crate::analysis::audit::stiffness::StiffnessAudit;
use crate::analysis::benchmark::BenchmarkResults;
use crate::analysis::check::Verdict;
use crate::analysis::compare::Comparison;
use crate::analysis::converge::Convergence;
use crate::analysis::design::{Design, Repair};
use crate::analysis::jump::Jumps;
use crate::analysis::patch::PatchVerdict;
use crate::analysis::proof::Proof;
use crate::analysis::spectrum::Spectrum;
use crate::analysis::stiffness::Stiffness;
use crate::element::condense::Condensation;
use crate::fem::problem::Solution;
use crate::quadrature::integrate::Integral;

pub(crate) trait Describe {
    fn page(&self) -> Page;
}

macro_rules! display_as_page {
    ($($result:ty),*) => {$(
        impl std::fmt::Display for $result {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}", $crate::render::text::Describe::page(self))
            }
        }
    )*};
}
use display_as_page;

display_as_page!(
    Verdict,
    Proof,
    Spectrum,
    Jumps,
    Comparison,
    Condensation,
    Design,
    Repair,
    Integral,
    Stiffness,
    PatchVerdict,
    Convergence,
    BenchmarkResults,
    ShapeAudit,
    Solution,
    StiffnessAudit
);

pub(crate) fn degree_text(degree: Option<u32>) -> String {
    degree.map_or("none".to_owned(), |degree| degree.to_string())
}

/// What a result rests on, if its element has rounded decimals.
fn to_the_digits(digits: Option<u8>) -> Option<String> {
    digits.map(|digits| format!("The decimals are rounded, so this is decided to {digits} digits."))
}
