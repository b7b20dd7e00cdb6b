//! The polynomial data of a patch test.

use crate::algebra::Monomial;
use crate::analysis::mixed::method::FieldPhysics;
use crate::base::error::Result;
use crate::base::phrases::join;
use crate::fem::equation::{AXES, FormulaField};

/// A power of x, y and z, and what it stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum PatchField {
    /// The scalar `u` of mixed Poisson. Its flux is `-grad u`.
    Potential(Monomial),
    /// Maxwell's `u`, along one axis.
    Field(usize, Monomial),
    /// A magnetisation along one axis, under the source that balances it, so that `u = 0`.
    ///
    /// A constant field has no curl, and so says nothing of how cells join. This stands for the curl of a solution,
    /// which the element need not hold: any load that is left of it comes from jumps.
    Magnetisation(usize, Monomial),
}

impl PatchField {
    /// Those that convergence of this order needs. The vector fields have one degree less.
    pub(super) fn all(physics: FieldPhysics, dimension: usize, order: u32) -> Vec<Self> {
        let below = |end: u32| (0..end).flat_map(move |degree| Monomial::all_of_degree(dimension, degree));
        if physics == FieldPhysics::MixedPoisson {
            return below(order + 1).map(Self::Potential).collect();
        }
        let axes_of_a_curl = if dimension == 2 { 2..3 } else { 0..3 };
        let fields = below(order).flat_map(|power| (0..dimension).map(move |axis| Self::Field(axis, power)));
        let magnetisations =
            below(order + 1).flat_map(|power| axes_of_a_curl.clone().map(move |axis| Self::Magnetisation(axis, power)));
        fields.chain(magnetisations).collect()
    }

    pub fn power(self) -> Monomial {
        let (Self::Potential(power) | Self::Field(_, power) | Self::Magnetisation(_, power)) = self;
        power
    }

    /// Such as `x^2*y`.
    pub fn expression(self) -> String {
        let factor = |(axis, &exponent): (&&str, &u8)| match exponent {
            0 => None,
            1 => Some((*axis).to_owned()),
            _ => Some(format!("{axis}^{exponent}")),
        };
        let factors: Vec<String> = AXES.iter().zip(&self.power().0).filter_map(factor).collect();
        if factors.is_empty() { "1".to_owned() } else { join(factors, "*") }
    }

    pub(super) fn formulas(self) -> Result<FormulaField> {
        match self {
            Self::Potential(_) => FormulaField::with_components(1, &[(0, self.expression())]),
            Self::Field(axis, _) | Self::Magnetisation(axis, _) => {
                FormulaField::with_components(3, &[(axis, self.expression())])
            }
        }
    }
}
