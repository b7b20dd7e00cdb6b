//! The bases of an ansatz that meet some equations, and the ways to narrow them down.

use super::ansatz::Ansatz;
use super::continuity::jumps_alone;
use super::positive::{FixedMean, least_fixed_mean, obstacle};
use super::soundness::{forces_cancel, moments_that_make_forces_cancel, vertex_functions};
use super::wishes::Continuity;
use crate::algebra::OpenPolynomial;
use crate::algebra::linear::{LinearForm, LinearSystem};
use rayon::prelude::*;

/// There is always at least one.
#[derive(Clone)]
pub(super) struct Bases<'a> {
    pub ansatz: &'a Ansatz,
    pub system: LinearSystem,
}

impl<'a> Bases<'a> {
    pub fn all_of(ansatz: &'a Ansatz) -> Self {
        Self { ansatz, system: LinearSystem::default() }
    }

    /// The dimension of the family.
    pub fn free_count(&self) -> usize {
        self.ansatz.amplitude_count - self.system.rank()
    }

    /// In the amplitudes that are still free.
    pub fn functions(&self) -> Vec<OpenPolynomial> {
        self.ansatz.functions.par_iter().map(|function| function.under(&self.system)).collect()
    }

    /// The load of each orbit.
    fn loads(&self) -> Vec<LinearForm> {
        let orbits = self.ansatz.orbits.list.iter();
        orbits.map(|orbit| self.system.reduced(&self.ansatz.loads[orbit.unknowns[0]])).collect()
    }

    /// Those that meet more equations, if any do.
    pub fn with(&self, equations: &[LinearForm]) -> Option<Self> {
        Some(Self { ansatz: self.ansatz, system: self.system.with(equations)? })
    }

    /// Those that pass the patch tests on every mesh; or if none does, test A. `continuity` is what all have already.
    pub fn sound_ones(&self, continuity: Continuity) -> Option<Self> {
        let holding_linear_fields = self.with(&self.ansatz.reproduces(&vertex_functions(self.ansatz)))?;
        let needed = moments_that_make_forces_cancel(self.ansatz.draft.cell());
        if !matches!(continuity, Continuity::VanishingMoments(count) if count < needed) {
            return Some(holding_linear_fields);
        }
        let with_moments = holding_linear_fields.with(&jumps_alone(self.ansatz, Continuity::VanishingMoments(needed)));
        with_moments
            .or_else(|| holding_linear_fields.with(&forces_cancel(self.ansatz, &holding_linear_fields.functions())))
    }

    /// A mean of the orbits' loads that is positive in none of them; `None` if one has only positive loads.
    pub fn obstacle_to_positive_loads(&self) -> Option<FixedMean> {
        obstacle(&self.loads())
    }

    pub fn may_have_positive_loads(&self) -> bool {
        self.obstacle_to_positive_loads().is_none()
    }

    /// Those whose least load is as large as it can be, and then the next least, and so on.
    pub fn with_most_even_loads(mut self) -> Self {
        loop {
            let mut open_loads = self.loads();
            open_loads.retain(|load| load.as_constant().is_none());
            let Some(mean) = least_fixed_mean(&open_loads) else { return self };
            for (position, _) in mean.weights {
                self.system.impose(&open_loads[position].equals_number(&mean.value));
            }
        }
    }
}
