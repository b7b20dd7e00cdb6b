//! The pages of mixed Poisson and Maxwell problems.

mod cavity;
mod convergence;
mod patch;

use super::display_as_page;
use crate::analysis::mixed::{Cavity, FieldConvergence, FieldMethod, FieldPatchVerdict};

display_as_page!(FieldConvergence, FieldPatchVerdict, Cavity);

impl FieldMethod {
    /// Such as `bdm-triangle-1 with discontinuous-triangle-0, mixed-poisson`.
    fn title(&self) -> String {
        let pair = self.pair.as_ref().map(|scalar| format!(" with {}", scalar.label())).unwrap_or_default();
        format!("{}{pair}, {}", self.element.label(), self.physics())
    }

    fn remark_on_the_pair(&self) -> Option<String> {
        let scalar = self.pair.as_ref().filter(|_| self.has_the_natural_pair)?;
        Some(format!("The scalar is {}, which the divergences span on the reference cell.", scalar.label()))
    }
}
