//! The words for bounds on an order, and for the theorem behind each.

use crate::analysis::proof::{LowerBoundBy, OrderBounds, UpperBoundBy};
use crate::base::phrases::counted;

/// Such as `order 2`, `order 1 to 3`, `order at most 2` or `no convergence`.
pub(crate) fn order_in_words(bounds: &OrderBounds) -> String {
    match (bounds.at_least, bounds.at_most) {
        (_, Some(0)) => "no convergence".to_owned(),
        (None, None) => "no proved order".to_owned(),
        _ => format!("order {}", range(bounds)),
    }
}

pub(crate) fn range(bounds: &OrderBounds) -> String {
    match (bounds.at_least, bounds.at_most) {
        (_, Some(0)) => "stalls".to_owned(),
        (Some(lower), Some(upper)) if lower == upper => lower.to_string(),
        (Some(lower), Some(upper)) => format!("{lower} to {upper}"),
        (Some(lower), None) => format!("at least {lower}"),
        (None, Some(upper)) => format!("at most {upper}"),
        (None, None) => "?".to_owned(),
    }
}

impl OrderBounds {
    /// `None` where no theorem applies, or where the error stalls.
    pub(crate) fn lower_theorem(&self) -> Option<String> {
        let order = self.at_least?;
        Some(match self.lower_by? {
            LowerBoundBy::Cea => format!("Cea's lemma: the space conforms, and reproduces degree {order}"),
            LowerBoundBy::Strang { moments } => {
                let moments = counted(moments as usize, "vanishing moment");
                format!("Strang's second lemma: degree {order} is reproduced, and every jump has {moments}")
            }
            LowerBoundBy::PatchTest => "sufficiency of the patch test: it holds, and neighbours are tied".to_owned(),
        })
    }

    pub(crate) fn upper_theorem(&self) -> Option<String> {
        let next = self.at_most? + 1;
        Some(match (self.upper_by?, next) {
            (UpperBoundBy::Degree, 1) => "best approximation: the span lacks a linear field".to_owned(),
            (UpperBoundBy::Degree, _) => format!("best approximation: the span lacks a polynomial of degree {next}"),
            (UpperBoundBy::ArnoldBoffiFalk, _) => format!("Arnold, Boffi and Falk: the span lacks part of Q{next}"),
            (UpperBoundBy::DegreeOnItsOwnMap, _) => {
                format!("best approximation: on its own map the span lacks a polynomial of degree {next}")
            }
            (UpperBoundBy::PatchTest, 1) => "necessity of the patch test: a linear field leaves a residual".to_owned(),
            (UpperBoundBy::PatchTest, _) => {
                format!("necessity of the patch test: a polynomial of degree {next} leaves a residual")
            }
        })
    }

    /// Each bound with its theorem.
    pub(crate) fn grounds(&self) -> Vec<String> {
        let upper = self.at_most.zip(self.upper_theorem());
        if let Some((0, theorem)) = upper {
            return vec![format!("by {theorem}")];
        }
        let lower = self.at_least.zip(self.lower_theorem());
        let worded = |which: &str, side: &str, bound: Option<(u32, String)>| match bound {
            Some((order, theorem)) => format!("at {which} {order}, by {theorem}"),
            None => format!("no theorem gives {side} bound"),
        };
        vec![worded("least", "a lower", lower), worded("most", "an upper", upper)]
    }
}
