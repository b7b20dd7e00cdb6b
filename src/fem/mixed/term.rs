//! A form as on paper: `(curl u, curl v) + (u, v)` is `[Term::new(Curl, 1.0, Curl), Term::new(Value, 1.0, Value)]`.

use super::field_space::{FieldSpace, FieldValues};
use nalgebra::DMatrix;

/// What a form takes of a field, cell by cell. It is a list of numbers, its entries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FieldOperator {
    /// An entry for each component.
    Value,
    /// By component, then by axis.
    Gradient,
    Divergence,
    /// One entry in the plane, and three in space.
    Curl,
}

/// The integral of `coefficient * test(v) . trial(u)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub test: FieldOperator,
    pub coefficient: f64,
    pub trial: FieldOperator,
}

impl Term {
    pub const fn new(test: FieldOperator, coefficient: f64, trial: FieldOperator) -> Self {
        Self { test, coefficient, trial }
    }
}

impl FieldOperator {
    pub fn entry_count(self, space: &dyn FieldSpace) -> usize {
        let dimension = space.mesh().dimension();
        match self {
            Self::Value => space.components(),
            Self::Gradient => space.components() * dimension,
            Self::Curl if dimension == 3 => 3,
            Self::Divergence | Self::Curl => 1,
        }
    }

    /// A column for each function of a cell, and the row `point * entry_count + entry`.
    pub fn table(self, space: &dyn FieldSpace, functions: &FieldValues) -> DMatrix<f64> {
        let dimension = space.mesh().dimension();
        let components = space.components();
        let mut entries = Vec::with_capacity(functions.values.len() * self.entry_count(space));
        for function in 0..functions.function_count {
            for slot in (function..functions.values.len()).step_by(functions.function_count) {
                let gradient = &functions.gradients[slot];
                let rotation = |from: usize, to: usize| gradient[(to, from)] - gradient[(from, to)];
                match self {
                    Self::Value => entries.extend(&functions.values[slot].as_slice()[..components]),
                    Self::Gradient => {
                        for component in 0..components {
                            entries.extend((0..dimension).map(|axis| gradient[(component, axis)]));
                        }
                    }
                    Self::Divergence => entries.push(gradient.trace()),
                    Self::Curl if dimension == 3 => entries.extend([rotation(1, 2), rotation(2, 0), rotation(0, 1)]),
                    Self::Curl => entries.push(rotation(0, 1)),
                }
            }
        }
        DMatrix::from_vec(entries.len() / functions.function_count, functions.function_count, entries)
    }
}
