//! Each wish as linear equations in the amplitudes of an ansatz.

use super::ansatz::Ansatz;
use super::continuity::{jumps_against, jumps_alone};
use super::soundness::{forces_cancel, vertex_functions};
use super::wishes::Wish;
use crate::algebra::linear::{LinearForm, Span};
use crate::algebra::{Monomial, Number, OpenPolynomial, Polynomial};
use rayon::prelude::*;

impl Ansatz {
    pub fn equations_of(&self, wish: &Wish) -> Vec<LinearForm> {
        match wish {
            Wish::Degree(degree) => self.has_degree(*degree),
            Wish::Load { .. } | Wish::KeptSpectrum(_) => has_loads(&self.loads, wish),
            Wish::Jumps(continuity) => jumps_alone(self, *continuity),
            Wish::JumpsAgainst(neighbour, continuity) => jumps_against(self, neighbour, *continuity),
            Wish::EveryMesh => {
                [self.reproduces(&vertex_functions(self)), forces_cancel(self, &self.functions)].concat()
            }
            // The first two are in the ansatz, and the last is no equation.
            Wish::Nodal | Wish::Symmetric | Wish::Positive => Vec::new(),
        }
    }

    /// Above the linear fields, the modes may make up what the interpolant lacks.
    pub fn has_degree(&self, degree: u32) -> Vec<LinearForm> {
        let definition = self.draft.definition();
        let monomials = Monomial::all_up_to(definition.cell.dimension(), degree);
        if monomials.len() > self.functions.len() + definition.modes.len() {
            let contradiction = LinearForm::constant(Number::one());
            return vec![contradiction];
        }
        let modes = Span::of(&Vec::from_iter(definition.modes.iter().map(|mode| definition.in_coordinates(mode))));
        let equations = |field: Monomial| {
            let error = self.interpolation_error(&field.into());
            if field.degree() > 1 { error.map(|part| modes.remainder(part)).vanishes() } else { error.vanishes() }
        };
        monomials.into_par_iter().flat_map(equations).collect()
    }

    /// `sum of l_i(u) N_i = u` for each field u.
    pub fn reproduces(&self, fields: &[Polynomial]) -> Vec<LinearForm> {
        fields.par_iter().flat_map(|field| self.interpolation_error(field).vanishes()).collect()
    }

    fn interpolation_error(&self, field: &Polynomial) -> OpenPolynomial {
        let mut error = OpenPolynomial::from(-field);
        for (unknown, function) in self.draft.unknowns().iter().zip(&self.functions) {
            error.add_scaled(&unknown.measure(self.draft.cell(), &field.clone().into()).value(), function);
        }
        error
    }
}

/// There are none unless the wish is for loads.
pub(super) fn has_loads(loads: &[LinearForm], wish: &Wish) -> Vec<LinearForm> {
    match wish {
        Wish::Load { load, unknowns, .. } => unknowns.iter().map(|&one| loads[one].equals_number(load)).collect(),
        Wish::KeptSpectrum(kept) => loads.iter().zip(kept).map(|(load, kept)| load.equals_number(kept)).collect(),
        _ => Vec::new(),
    }
}
