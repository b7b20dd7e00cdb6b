//! All bases of a space that are dual to some unknowns, written with open amplitudes.
//!
//! Two such bases differ by *bubbles*: members of the space on which every unknown vanishes. So
//!
//! ```text
//! N_i = M_i + sum over the bubbles of t_ij B_j
//! ```
//!
//! for any one of them, `M`. In a symmetric basis the first function of an orbit gives the others, and is itself kept by
//! each symmetry that keeps its unknown. Taking the mean over those leaves far fewer amplitudes.

use super::orbits::Orbits;
use crate::algebra::linear::{LinearForm, LinearSystem, Span};
use crate::algebra::{Number, OpenPolynomial, Polynomial};
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::cell::Symmetry;
use crate::element::Draft;
use rayon::prelude::*;

pub(super) struct Ansatz {
    pub draft: Draft,
    pub orbits: Orbits,
    /// One for each unknown.
    pub functions: Vec<OpenPolynomial>,
    /// The mean of each.
    pub loads: Vec<LinearForm>,
    pub amplitude_count: usize,
    /// Whether each of the symmetries carries the space into itself.
    pub space_is_symmetric: bool,
}

impl Ansatz {
    /// `None` if the space has no such basis.
    pub fn new(draft: &Draft, is_symmetric: bool) -> Result<Option<Self>> {
        admit_space(draft)?;
        let orbits = Orbits::of(draft, is_symmetric);
        let members = symmetric_part(draft.members(), &orbits);
        admit_amplitudes(draft, &orbits, members.len())?;
        let Some(Interpolation { dual_functions, bubbles }) = Interpolation::in_the_span_of(&members, draft) else {
            return Ok(None);
        };

        let mut functions = vec![OpenPolynomial::default(); draft.unknowns().len()];
        let mut amplitude_count = 0;
        for orbit in &orbits.list {
            let first = orbit.unknowns[0];
            let stabiliser: Vec<&Symmetry> = orbits.carrying(first, first).collect();
            let kept_bubbles: Vec<Polynomial> =
                bubbles.par_iter().map(|bubble| mean_over(&stabiliser, bubble)).collect();
            let kept_bubbles = Span::of(&kept_bubbles);
            let mut function = OpenPolynomial::any_combination_of(kept_bubbles.members(), amplitude_count);
            function.fixed = mean_over(&stabiliser, &dual_functions[first]);
            amplitude_count += kept_bubbles.dimension();
            for &unknown in &orbit.unknowns {
                if let Some(symmetry) = orbits.carrying(first, unknown).next() {
                    functions[unknown] = function.map(|part| symmetry.function(part));
                }
            }
        }

        let cell = draft.cell();
        let load = |function: &OpenPolynomial| function.measured_by(|part| cell.mean(part).value());
        Ok(Some(Self {
            draft: draft.clone(),
            loads: functions.par_iter().map(load).collect(),
            space_is_symmetric: members.len() == draft.members().len(),
            orbits,
            functions,
            amplitude_count,
        }))
    }
}

struct Interpolation {
    dual_functions: Vec<Polynomial>,
    bubbles: Vec<Polynomial>,
}

impl Interpolation {
    /// Solves `l_i(sum of c_k p_k) = d_i` for any data d. What a free `c_k` multiplies is then a bubble, and what `d_i`
    /// multiplies is dual to the unknowns. `None` if the data cannot be chosen freely.
    fn in_the_span_of(members: &[Polynomial], draft: &Draft) -> Option<Self> {
        let member = OpenPolynomial::any_combination_of(members, 0);
        let data = members.len()..members.len() + draft.unknowns().len();
        let mut system = LinearSystem::default();
        for (unknown, datum) in draft.unknowns().iter().zip(data.clone()) {
            let value = member.measured_by(|part| unknown.measure(draft.cell(), &part.clone().into()).value());
            system.impose(&value.equals(&LinearForm::variable(datum)));
        }
        if !data.clone().all(|datum| system.is_free(datum)) {
            return None;
        }
        let interpolant = member.under(&system);
        let bubbles = interpolant.directions().filter(|&(variable, _)| variable < members.len());
        Some(Self {
            bubbles: bubbles.map(|(_, bubble)| bubble.clone()).collect(),
            dual_functions: data.map(|datum| interpolant.direction(datum)).collect(),
        })
    }
}

fn mean_over(symmetries: &[&Symmetry], function: &Polynomial) -> Polynomial {
    let sum: Polynomial = symmetries.iter().map(|symmetry| symmetry.function(function)).sum();
    sum.scaled(&Number::ratio(1, symmetries.len() as i64))
}

/// The largest part of a space that the symmetries carry into itself. It holds every symmetric basis of the space.
fn symmetric_part(members: &[Polynomial], orbits: &Orbits) -> Vec<Polynomial> {
    let mut members = members.to_vec();
    loop {
        let span = Span::of(&members);
        let mut symmetries = orbits.permutations.iter().map(|permutation| permutation.symmetry);
        let leads_out = |symmetry: &&Symmetry| members.par_iter().any(|one| !span.contains(&symmetry.function(one)));
        let Some(symmetry) = symmetries.find(leads_out) else { return members };
        members = part_that_stays_inside(&members, symmetry);
    }
}

/// The members whose image is a member too.
fn part_that_stays_inside(members: &[Polynomial], symmetry: &Symmetry) -> Vec<Polynomial> {
    let image = OpenPolynomial::any_combination_of(members, 0);
    let original = OpenPolynomial::any_combination_of(members, members.len());
    let mut system = LinearSystem::default();
    for equation in original.map(|part| symmetry.function(part)).minus(&image).vanishes() {
        system.impose(&equation);
    }
    original.under(&system).directions().map(|(_, member)| member.clone()).collect()
}

fn admit_space(draft: &Draft) -> Result<()> {
    if draft.members().is_empty() {
        let error = Error::new(format!("{} has no space to design in", draft.definition().name));
        return Err(error.hint("add a line such as space = [\"P3\"] at the top of the file, or give --space"));
    }
    admit_dimension(draft.members().len())
}

pub(super) fn admit_dimension(dimension: usize) -> Result<()> {
    if dimension > limits::DESIGN_SPACE {
        let limit = limits::DESIGN_SPACE;
        return Err(Error::new(format!("the space has dimension {dimension}, past the limit of {limit} for a design")));
    }
    Ok(())
}

/// Each function has an amplitude for each bubble, and the symmetries share them out about equally.
fn admit_amplitudes(draft: &Draft, orbits: &Orbits, dimension: usize) -> Result<()> {
    let unknown_count = draft.unknowns().len();
    let count = unknown_count * dimension.saturating_sub(unknown_count) / orbits.permutations.len();
    if count <= limits::DESIGN_AMPLITUDES {
        return Ok(());
    }
    let limit = limits::DESIGN_AMPLITUDES;
    let error =
        Error::new(format!("the bases of this space have about {count} open coefficients, past the limit of {limit}"));
    Err(error.hint("take a smaller space, or keep the symmetry"))
}
