//! The repair of internal modes.
//!
//! No neighbour shares a mode, so it jumps by its whole trace. Each gives way to the nearest polynomial whose traces
//! are allowed as jumps. One that then adds nothing to the span is dropped.

use super::ansatz::admit_dimension;
use super::continuity::is_allowed;
use super::nearest::{admit_freedom, make_least};
use super::wishes::Continuity;
use crate::algebra::linear::{LinearSystem, Span};
use crate::algebra::{Number, OpenPolynomial, Polynomial};
use crate::base::error::Result;
use crate::cell::Chart;
use crate::element::{Draft, Element, Function};

#[derive(Clone, Debug)]
pub(crate) struct MendedMode {
    pub nearest: Function,
    /// The nearest less the written one.
    pub added: Function,
    pub is_dropped: bool,
}

pub(super) fn mended_modes(element: &Element, draft: &Draft, continuity: Continuity) -> Result<Vec<MendedMode>> {
    let mut mended = Vec::new();
    for mode in element.as_written().exact_basis().modes() {
        let written = mode.polynomial().map_coefficients(Number::taken_as_exact);
        let nearest = nearest_allowed(&written, draft, continuity)?;
        mended.push(MendedMode { added: (&nearest - &written).into(), nearest: nearest.into(), is_dropped: false });
    }
    Ok(mended)
}

/// `nodal_functions` are the new ones.
pub(super) fn drop_the_dependent(modes: &mut [MendedMode], nodal_functions: &[Polynomial]) {
    let mut span = Span::of(nodal_functions);
    for mode in modes {
        mode.is_dropped = !span.insert(mode.nearest.polynomial());
    }
}

/// With these modes in place of its own. An empty list leaves its own.
pub(super) fn with_mended_modes(draft: &Draft, modes: &[MendedMode]) -> Draft {
    let kept = modes.iter().filter(|mode| !mode.is_dropped).map(|mode| mode.nearest.polynomial().clone());
    if modes.is_empty() { draft.clone() } else { draft.with_modes(kept.collect()) }
}

/// Among the polynomials of the mode's own degree, or of the space's if that is higher.
fn nearest_allowed(mode: &Polynomial, draft: &Draft, continuity: Continuity) -> Result<Polynomial> {
    let cell = draft.cell();
    let degree = cell.degree_of(mode).max(draft.degree_of_the_space());
    admit_dimension(cell.monomial_count(degree))?;
    let monomials: Vec<Polynomial> = cell.monomials(degree).into_iter().map(Polynomial::from).collect();
    let candidate = OpenPolynomial::any_combination_of(&monomials, 0);
    let mut system = LinearSystem::default();
    for facet in cell.facets() {
        let chart = Chart::of(cell, facet);
        for equation in is_allowed(&candidate.map(|part| chart.trace(part)), &chart, continuity) {
            system.impose(&equation);
        }
    }
    admit_freedom(monomials.len() - system.rank())?;
    let error = candidate.under(&system).minus(&mode.clone().into());
    make_least(&[error], cell, &mut system);
    Ok(candidate.under(&system).fixed)
}
