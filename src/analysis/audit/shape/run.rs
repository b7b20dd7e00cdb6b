//! The steps of an audit.

use super::cell_search::{CellSource, Probe, find_cell};
use super::frame::given_cell;
use super::identity::Identity;
use super::known::{Likeness, likenesses};
use super::outcome::ShapeAudit;
use super::samples::{Sampler, Samples, largest};
use super::survey::Survey;
use crate::base::error::{Error, Result};
use crate::base::routine::Routine;
use crate::base::thresholds::{LOOKS_ALIKE, ROUND_OFF_OF_SOLVED_COEFFICIENTS, ROUTINE_MARGIN};
use crate::cell::Cell;

/// How a routine for shape functions is to be called.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ShapeAuditOptions {
    /// The vertices of its reference cell, as in `"0,0 1,0 1/2,sqrt(3)/2"`. `None` lets the audit find them.
    pub vertices: Option<String>,
    /// Whether it returns no gradients.
    pub values_only: bool,
}

/// Audits a routine for shape functions. It is given a point, and returns the values, then the gradients, function by
/// function. An error means that it could not be audited, as when it returns a NaN.
///
/// ```
/// use patchlab::{Cell, ShapeAuditOptions, audit_shape};
///
/// let linear = |p: &[f64]| vec![p[0], p[1], 1.0 - p[0] - p[1], 1.0, 0.0, 0.0, 1.0, -1.0, -1.0];
/// let audit = audit_shape(Cell::Triangle, linear, &ShapeAuditOptions::default())?;
/// audit.assert_pass();
/// assert_eq!(audit.matches.as_deref(), Some("T3"));
/// assert_eq!(audit.order, Some(vec![2, 3, 1]));
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn audit_shape(
    cell: Cell,
    routine: impl FnMut(&[f64]) -> Vec<f64>,
    options: &ShapeAuditOptions,
) -> Result<ShapeAudit> {
    audit_shape_routine(cell, &mut Routine::closure(routine), options)
}

pub(crate) fn audit_shape_routine(
    cell: Cell,
    routine: &mut Routine<'_>,
    options: &ShapeAuditOptions,
) -> Result<ShapeAudit> {
    let mut sampler = Sampler::new(routine, if options.values_only { 0 } else { cell.dimension() });
    let (probe, cell_source) = match &options.vertices {
        Some(vertices) => (Probe::of(&mut sampler, given_cell(cell, vertices)?)?, CellSource::Given),
        None => find_cell(&mut sampler, cell)?,
    };
    admit_values_first(&probe.samples)?;
    let mut survey = Survey::of(&mut sampler, probe.notation.clone())?;
    let is_symmetric = probe.is_symmetric(survey.tolerance);

    let likenesses = likenesses_but_for_round_off(&mut survey);
    let identity = match likenesses.first().filter(|likest| likest.is_a_match()) {
        Some(known) => Identity::of_the_known(&survey, known),
        None => Identity::of_another(&survey, &likenesses, is_symmetric, &mut sampler),
    };
    Ok(identity.audit(&survey, &likenesses, cell_source))
}

/// Coefficients that the routine has solved for carry round-off, which is smooth and so does not show as noise.
fn likenesses_but_for_round_off(survey: &mut Survey) -> Vec<Likeness> {
    let found = likenesses(survey);
    match found.first().map(Likeness::largest_gap) {
        Some(gap) if gap > survey.tolerance && gap <= ROUND_OFF_OF_SOLVED_COEFFICIENTS => {
            survey.tolerance = ROUTINE_MARGIN * gap;
            likenesses(survey)
        }
        _ => found,
    }
}

/// Refuses an answer whose values would be taken for gradients.
fn admit_values_first(samples: &Samples) -> Result<()> {
    let of_the_first = samples.values.column_sum().add_scalar(-1.0);
    let of_all = &of_the_first + samples.gradients.column_sum();
    if largest(&of_the_first) <= 10.0 * LOOKS_ALIKE || largest(&of_all) > LOOKS_ALIKE {
        return Ok(());
    }
    let count = samples.values.ncols();
    let all = count + samples.gradients.ncols();
    let error = Error::new(format!("the routine's {all} numbers sum to 1, but the first {count}, its values, do not"));
    Err(error.hint("print all values before the gradients; if there are no gradients, pass --values-only"))
}
