//! A polynomial together with the names of its variables.

use crate::algebra::{self, Monomial, Number};
use crate::base::error::{Result, refuse};
use crate::base::phrases::{counted, tuple};
use crate::cell::{Chart, Entity};
use crate::element::{Element, Function};
use crate::fem::equation::AXES;
use std::fmt;

/// A polynomial with exact coefficients, in named variables.
///
/// On a cell the variables are the coordinates of the element's file, under the names that its results show. On an edge
/// or a face they are that side's own, and in a mesh they are `x`, `y` and `z`.
///
/// `Display` gives the text of the command line, which on a triangle or a tetrahedron is in barycentric coordinates
/// unless that takes more terms. All else is in [`variables`](Self::variables()).
///
/// ```
/// use patchlab::{Element, jumps};
///
/// let jump = &jumps(&Element::load("T7")?, &Element::load("T6")?)?.list()[0].polynomial;
/// assert_eq!(jump.to_string(), "-3*t^3 + 9/2*t^2 - 3/2*t");
/// assert_eq!(jump.variables(), ["t"]);
/// assert_eq!(jump.at(&["1/4".parse()?])?.to_string(), "-9/64");
/// # Ok::<(), patchlab::Error>(())
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub struct Polynomial {
    /// In its first variables, one for each name.
    exact: algebra::Polynomial,
    variables: Vec<String>,
    text: String,
}

impl Polynomial {
    /// The names of the variables, whether or not each occurs. Points and exponents follow this order.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The total degree; `None` for the zero polynomial.
    pub fn degree(&self) -> Option<u32> {
        (!self.is_zero()).then(|| self.exact.degree())
    }

    /// Whether it has no term.
    pub fn is_zero(&self) -> bool {
        self.exact.is_zero()
    }

    /// The exact value at a point. It is an error unless the point has one number for each variable.
    pub fn at(&self, point: &[Number]) -> Result<Number> {
        if point.len() != self.variables.len() {
            let needed = counted(self.variables.len(), "coordinate");
            refuse!("a point in {} has {needed}, not {}", tuple(&self.variables), point.len());
        }
        Ok(self.exact.at(point).value())
    }

    /// The terms that are not zero, by falling degree: the exponent of each variable, and the coefficient.
    pub fn terms(&self) -> Vec<(Vec<u32>, Number)> {
        let mut terms = Vec::new();
        for (monomial, coefficient) in self.exact.ordered_terms() {
            let exponents = (0..self.variables.len()).map(|variable| monomial.exponent(variable).into());
            terms.push((exponents.collect(), coefficient.clone()));
        }
        terms
    }

    /// The coefficients from the constant up to the degree; `None` unless there is just one variable.
    pub fn coefficients(&self) -> Option<Vec<Number>> {
        let count = self.degree().map_or(0, |degree| degree + 1);
        let of_power = |power: u32| self.exact.coefficient(&Monomial::of(&[power as u8]));
        (self.variables.len() == 1).then(|| (0..count).map(of_power).collect())
    }

    pub(super) fn new(exact: algebra::Polynomial, names: &[impl AsRef<str>]) -> Self {
        let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
        Self { text: exact.display(&names), variables: names.into_iter().map(str::to_owned).collect(), exact }
    }

    /// A function on our reference cell, as one on the author's, without the places that are only rounding.
    pub(super) fn on_the_cell(element: &Element, function: &Function) -> Self {
        let precision = element.precision();
        let theirs = element.notation().polynomial(&precision.trimmed(function.polynomial()));
        Self {
            exact: precision.shown_defect_polynomial(&theirs),
            variables: element.notation().coordinate_names.clone(),
            text: element.text().short(function),
        }
    }

    pub(super) fn on_a_side(trace: algebra::Polynomial, side: Entity) -> Self {
        Self::new(trace, &Chart::names(side.dimension)[..side.dimension])
    }

    pub(super) fn in_a_mesh(field: algebra::Polynomial, dimension: usize) -> Self {
        Self::new(field, &AXES[..dimension])
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Two are equal if they have the same variables and the same terms.
impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.variables == other.variables && self.exact == other.exact
    }
}
