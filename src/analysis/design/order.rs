//! An ansatz together with the equations of each wish, so that any choice of the wishes can be tried.

use super::ansatz::Ansatz;
use super::bases::Bases;
use super::wishes::Wish;
use crate::algebra::linear::{LinearForm, LinearSystem};
use crate::base::error::Result;
use crate::element::Draft;
use rayon::prelude::*;

pub(super) struct Order {
    pub ansatz: Ansatz,
    /// Of each wish but symmetry, which is in the ansatz.
    pub demands: Vec<Demand>,
}

pub(super) struct Demand {
    pub wish: Wish,
    /// Independent ones; `None` if they contradict each other.
    equations: Option<Vec<LinearForm>>,
}

pub(super) fn asks_for_symmetry(wishes: &[Wish]) -> bool {
    wishes.iter().any(|wish| matches!(wish, Wish::Symmetric))
}

pub(super) fn without_symmetry(wishes: &[Wish]) -> Vec<Wish> {
    wishes.iter().filter(|wish| !matches!(wish, Wish::Symmetric)).cloned().collect()
}

impl Order {
    /// `None` if the space has no nodal basis, or no symmetric one where that is wished.
    pub fn new(draft: &Draft, wishes: &[Wish]) -> Result<Option<Self>> {
        let Some(ansatz) = Ansatz::new(draft, asks_for_symmetry(wishes))? else { return Ok(None) };
        let demands = without_symmetry(wishes).into_par_iter().map(|wish| Demand::of(wish, &ansatz)).collect();
        Ok(Some(Self { ansatz, demands }))
    }

    /// The bases that meet every wish. If positive loads are wished, only some of them need have those.
    pub fn bases(&self) -> Option<Bases<'_>> {
        self.bases_that_meet(&Vec::from_iter(&self.demands))
    }

    /// The same for some of the wishes.
    pub fn bases_that_meet(&self, demands: &[&Demand]) -> Option<Bases<'_>> {
        let mut bases = Bases::all_of(&self.ansatz);
        for demand in demands {
            bases = bases.with(demand.equations.as_ref()?)?;
        }
        let must_be_positive = demands.iter().any(|demand| matches!(demand.wish, Wish::Positive));
        (!must_be_positive || bases.may_have_positive_loads()).then_some(bases)
    }
}

impl Demand {
    pub fn of(wish: Wish, ansatz: &Ansatz) -> Self {
        let solved = LinearSystem::default().with(&ansatz.equations_of(&wish));
        Self { wish, equations: solved.map(|system| system.equations()) }
    }
}
