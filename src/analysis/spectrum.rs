//! The nodal load spectrum.

use crate::algebra::linear::{determinant, dot};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Result, refuse};
use crate::base::thresholds::ERROR_OF_A_RULE;
use crate::element::map::{JacobianBounds, exact_map, geometric_map};
use crate::element::{Element, Function, Geometry, PlacedCell};
use crate::quadrature::Rule;
use serde::Serialize;

/// The mapped loads may take this many products of terms, which is some seconds of exact arithmetic.
const MOST_PRODUCTS_OF_TERMS: usize = 20_000_000;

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
    /// Under an isoparametric geometry: what is wrong with the map, if the loads have no `mapped_load`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) why_no_mapped_loads: Option<String>,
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
    /// The mean of its function. Under `nodal = false`, that is its function in the nodal basis of the span.
    pub load: Number,
    /// The same in floating point.
    pub decimal: f64,
    /// Its share on the undistorted cell under the element's isoparametric map: the integral of `N det J` over that of
    /// `det J`. `None` under the vertex geometry, and for a map that folds the cell.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mapped_load: Option<Number>,
    /// Under `nodal = false`: the mean of the function that is written for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) written_mean: Option<Number>,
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
    let is_isoparametric = element.definition().geometry == Geometry::Isoparametric;
    let (mapped_loads, why_no_mapped_loads) = match is_isoparametric.then(|| mapped_loads(element)) {
        Some(Ok(loads)) => (Some(loads), None),
        Some(Err(error)) => (None, Some(error.message().to_owned())),
        None => (None, None),
    };
    let written_means = element.is_written_in_another_basis().then(|| written_means(element));

    let mut loads = Vec::new();
    for (unknown, load) in element.exact_basis().loads().into_iter().enumerate() {
        loads.push(Load {
            node: text.name_of(unknown),
            at: text.listed_point(unknown),
            decimal: load.to_f64(),
            load,
            mapped_load: mapped_loads.as_ref().map(|loads| loads[unknown].clone()),
            written_mean: written_means.as_ref().map(|means| means[unknown].clone()),
        });
    }
    Spectrum {
        loads,
        cubature_degree: cubature_degree(element),
        digits: element.precision().digits,
        why_no_mapped_loads,
        element: element.clone(),
    }
}

fn written_means(element: &Element) -> Vec<Number> {
    let written = element.as_written();
    let mean = |function: &Function| written.precision().shown(&function.mean(element.cell()).value());
    written.exact_basis().nodal_functions().iter().map(mean).collect()
}

/// `integral of N_i det J / integral of det J`, where the map is the element's interpolant of the identity.
///
/// An affine image of the cell multiplies `det J` by a constant, so these are the loads of every undistorted cell.
fn mapped_loads(element: &Element) -> Result<Vec<Number>> {
    let cell = element.cell();
    let basis = element.exact_basis();
    if !basis.reproduces(&Function::one()) {
        refuse!("the functions do not sum to 1, so the map depends on where the cell lies");
    }
    if (0..cell.dimension()).all(|axis| basis.reproduces(&Polynomial::variable(axis).into())) {
        return Ok(basis.loads());
    }

    let determinant = jacobian_determinant(element)?;
    let measure = cell.mean(&determinant).value();
    if element.precision().is_zero(&measure) {
        refuse!("the mapped cell has measure zero");
    }
    let load = |function: &Function| {
        let integral = cell.mean(&(function.polynomial() * &determinant)).value();
        element.precision().shown(&(&integral * &measure.inverse()))
    };
    Ok(basis.nodal_functions().iter().map(load).collect())
}

/// `det J` of the isoparametric map of the reference cell. A map that folds or flattens the cell is refused.
fn jacobian_determinant(element: &Element) -> Result<Polynomial> {
    let cell = element.cell();
    let undistorted = PlacedCell::reference(cell)?;
    let map = geometric_map(element, &undistorted.shape, Geometry::Isoparametric);

    let terms_of_determinant = cell.monomial_count(cell.dimension() as u32 * map.exact_basis().highest_degree());
    let functions = element.exact_basis().nodal_functions();
    let terms_of_functions: usize = functions.iter().map(|function| function.polynomial().terms().len()).sum();
    if terms_of_determinant.saturating_mul(terms_of_functions) > MOST_PRODUCTS_OF_TERMS {
        refuse!("the map's degree is too high to integrate them exactly");
    }
    JacobianBounds::new(&map).orientation(&undistorted.nodes).map_err(|error| error.within("the mapped cell"))?;

    let gradient = |coordinate: &Polynomial| (0..cell.dimension()).map(|axis| coordinate.derivative(axis)).collect();
    let jacobian: Vec<Vec<Polynomial>> = exact_map(&map, &undistorted.exact_nodes).iter().map(gradient).collect();
    Ok(determinant(&jacobian))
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
