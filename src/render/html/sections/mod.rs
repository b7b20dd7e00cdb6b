//! The sections of the report, in their order. Each shows its gist, and folds the rest away.

mod basis;
mod checks;
mod condensation;
mod convergence;
mod elasticity;
mod jumps;
mod patch_tests;
mod repair;
mod trials;

use super::document::Document;
use crate::analysis::study::Study;
use crate::base::error::Result;

pub(super) fn write_all(page: &mut Document, study: &Study) -> Result<()> {
    basis::write(page, study)?;
    checks::write(page, study)?;
    if study.element.is_discontinuous() {
        return Ok(());
    }
    jumps::write(page, study)?;
    condensation::write(page, study)?;
    if study.trials.is_empty() {
        patch_tests::write(page, study)?;
        convergence::write(page, study)?;
    } else {
        trials::write_patch_tests(page, study)?;
        trials::write_convergence(page, study)?;
    }
    repair::write(page, study)?;
    elasticity::write(page, study)
}
