//! The nodal load spectrum.

use crate::algebra::linear::dot;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::element::Element;
use crate::quadrature::Rule;
use crate::quadrature::template::ERROR_OF_A_RULE;
use serde::Serialize;

/// How a uniform body force is shared among an element's unknowns.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Spectrum {
    /// The load of each node and moment.
    pub loads: Vec<Load>,
    /// The degree of the rule with the loads as weights; `None` if there are moments, or the loads do not sum to 1.
    pub cubature_degree: Option<u32>,
    /// If the element has rounded decimals: the significant digits to which the degree is decided.
    pub digits: Option<u8>,
    #[serde(skip)]
    pub(crate) element: Element,
}

/// The share of one unknown.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Load {
    /// The unknown's name.
    pub node: String,
    /// The node: barycentric on a triangle or a tetrahedron. `None` for a moment.
    pub at: Option<Vec<Number>>,
    /// The mean of its function.
    pub load: Number,
}

/// The share of a uniform body force that each unknown carries: the mean of its function.
///
/// ```
/// let spectrum = patchlab::spectrum(&patchlab::Element::load("Q8")?);
/// assert_eq!(spectrum.loads[0].load.to_string(), "-1/12");
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn spectrum(element: &Element) -> Spectrum {
    let load =
        |(index, load)| Load { node: element.text().name_of(index), at: element.text().listed_point(index), load };
    Spectrum {
        loads: element.exact_basis().loads().into_iter().enumerate().map(load).collect(),
        cubature_degree: cubature_degree(element),
        digits: element.precision().digits,
        element: element.clone(),
    }
}

fn cubature_degree(element: &Element) -> Option<u32> {
    let audited = Rule::from_loads(element).ok()?.audit_to_its_digits().ok()?.degree?;
    if element.precision().digits.is_none_or(|digits| u32::from(digits) <= f64::DIGITS) {
        return Some(audited);
    }
    // The audit is in floating point, and cannot see the digits past those of a double.
    let precision = element.precision().magnified(ERROR_OF_A_RULE);
    let loads = element.exact_basis().loads();
    let is_integrated = |monomial: Monomial| {
        let monomial = Polynomial::from(monomial);
        precision.are_equal(
            &dot(&loads, &element.exact_basis().measure(&monomial.clone().into())),
            &element.cell().mean(&monomial).value(),
        )
    };
    let dimension = element.cell().dimension();
    (0..=audited).take_while(|&degree| Monomial::all_of_degree(dimension, degree).into_iter().all(is_integrated)).last()
}

/// The loads as polynomials in the parameters that were not set.
pub(crate) fn symbolic_loads(element: &Element) -> Vec<String> {
    element.symbolic_functions()[..element.unknown_count()]
        .iter()
        .map(|function| {
            element.text().display(&function.mean(element.cell()).map_coefficients(|c| element.precision().shown(c)))
        })
        .collect()
}
