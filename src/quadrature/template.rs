//! An element's nodes as a cubature template.

use super::Rule;
use super::audit::DEFAULT_TOLERANCE;
use crate::algebra::linear::Matrix;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Result, refuse};
use crate::base::limits;
use crate::cell::Cell;
use crate::element::Element;
use crate::element::lagrange::lagrange;

/// Undetermined coefficients are found by exact elimination, whose cost climbs steeply.
const MOST_FITTED_ORBITS: usize = 120;

/// A rule adds the errors of its points to those of its weights, and is tested on polynomials steeper than the basis.
pub(crate) const ERROR_OF_A_RULE: f64 = 4.0;

impl Rule {
    /// The element's loads as weights at its nodes: exactly, unless its decimals are rounded.
    pub fn from_loads(element: &Element) -> Result<Self> {
        let cell = element.cell();
        let weights = element.exact_basis().loads().into_iter().map(|load| &load * &cell.measure());
        let terms = nodes(element)?.into_iter().zip(weights).collect();
        Ok(Self::on_nodes(&format!("loads of {}", element.label()), element, terms))
    }

    /// An exact rule; or, on an element with rounded decimals, one that is tested as far as they go.
    fn on_nodes(name: &str, element: &Element, terms: Vec<(Vec<Number>, Number)>) -> Self {
        let rule = Self::from_exact(name, element.cell(), terms);
        let precision = element.precision().magnified(ERROR_OF_A_RULE);
        let Some(digits) = precision.digits else { return rule };
        let tolerance = precision.tolerance.max(DEFAULT_TOLERANCE);
        let note = format!(
            "the element's decimals are rounded to {digits} digits, which allow a relative error of {tolerance:.0e}"
        );
        rule.trusted_to(tolerance, note)
    }

    /// The weights of highest degree on the element's nodes, by undetermined coefficients; the smallest, if there is a choice.
    pub fn fitted(element: &Element) -> Result<Self> {
        let (cell, points) = (element.cell(), nodes(element)?);
        let orbit_of = orbits(element);
        let orbit_count = orbit_of.iter().max().map_or(0, |last| last + 1);
        if orbit_count > MOST_FITTED_ORBITS {
            refuse!(
                "fitting weights is limited to {MOST_FITTED_ORBITS} orbits of nodes, and {} has {orbit_count}",
                element.name()
            );
        }
        let (mut rows, mut right, mut best): (Matrix, Vec<Number>, Vec<Number>) = Default::default();
        for degree in 0..=2 * limits::DEGREE + 2 {
            for monomial in Monomial::all_of_degree(cell.dimension(), degree).into_iter().map(Polynomial::from) {
                let mut row = vec![Number::zero(); orbit_count];
                element
                    .exact_basis()
                    .measure(&monomial.clone().into())
                    .iter()
                    .zip(&orbit_of)
                    .for_each(|(value, &orbit)| row[orbit] += value);
                if !rows.iter().zip(&right).any(|(known, mean)| *known == row && *mean == cell.mean(&monomial).value())
                {
                    rows.push(row);
                    right.push(cell.mean(&monomial).value());
                }
            }
            let Some(shares) = element.precision().least_norm_solution(&rows, &right) else { break };
            best = shares;
        }
        let weights = orbit_of.iter().map(|&orbit| &element.precision().shown(&best[orbit]) * &cell.measure());
        let terms = points.into_iter().zip(weights).collect();
        Ok(Self::on_nodes(&format!("fitted on the nodes of {}", element.label()), element, terms))
    }
}

fn nodes(element: &Element) -> Result<Vec<Vec<Number>>> {
    match element.unknowns().iter().map(|unknown| unknown.point().map(<[Number]>::to_vec)).collect() {
        Some(points) => Ok(points),
        None => refuse!("{} has moments among its unknowns, so its nodes make no cubature rule", element.name()),
    }
}

/// Numbers the orbits under the symmetries that keep the nodes. Averaging over them loses no degree.
fn orbits(element: &Element) -> Vec<usize> {
    let unknowns = element.unknowns();
    let mut first: Vec<usize> = (0..unknowns.len()).collect();
    for symmetry in element.cell().symmetries() {
        let images: Option<Vec<usize>> =
            unknowns.iter().map(|unknown| unknown.image_among(symmetry, unknowns)).collect();
        first.iter_mut().zip(images.unwrap_or_default()).for_each(|(first, image)| *first = image.min(*first));
    }
    first.iter().map(|&leader| (0..leader).filter(|&earlier| first[earlier] == earlier).count()).collect()
}

pub(super) fn newton_cotes(count: usize) -> Result<Rule> {
    if count > limits::DEGREE as usize + 1 {
        refuse!("Newton-Cotes with {count} points is past the limit of 41, which is polynomial degree 40");
    }
    let mut terms =
        Rule::from_loads(&lagrange(Cell::Interval, count as u32 - 1)?)?.exact_terms().unwrap_or_default().to_vec();
    terms.sort();
    Ok(Rule::from_exact("", Cell::Interval, terms))
}
