//! The nodal load spectrum.

use crate::algebra::linear::dot;
use crate::algebra::{Monomial, Number};
use crate::base::thresholds::ERROR_OF_A_RULE;
use crate::element::{Element, Function};
use crate::quadrature::Rule;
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
    let text = element.text();
    let mut loads = Vec::new();
    for (unknown, load) in element.exact_basis().loads().into_iter().enumerate() {
        loads.push(Load { node: text.name_of(unknown), at: text.listed_point(unknown), load });
    }
    Spectrum {
        loads,
        cubature_degree: cubature_degree(element),
        digits: element.precision().digits,
        element: element.clone(),
    }
}

/// The highest degree up to which `sum of load_i * p(x_i)` is the mean of every polynomial p.
fn cubature_degree(element: &Element) -> Option<u32> {
    let audited = Rule::from_loads(element).ok()?.audit_to_its_digits().ok()?.degree?;
    if element.precision().digits.is_none_or(|digits| u32::from(digits) <= f64::DIGITS) {
        return Some(audited);
    }
    // The audit is in floating point, and cannot see the digits past those of a double.
    let loads = element.exact_basis().loads();
    (0..=audited).take_while(|&degree| integrates_degree(element, &loads, degree)).last()
}

fn integrates_degree(element: &Element, loads: &[Number], degree: u32) -> bool {
    let cell = element.cell();
    let precision = element.precision().magnified(ERROR_OF_A_RULE);
    Monomial::all_of_degree(cell.dimension(), degree).into_iter().all(|monomial| {
        let monomial = Function::from(monomial);
        let by_the_rule = dot(loads, &element.exact_basis().measure(&monomial));
        precision.are_equal(&by_the_rule, &monomial.mean(cell).value())
    })
}
