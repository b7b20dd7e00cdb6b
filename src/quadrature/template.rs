//! An element's nodes as a cubature template: the points are given, and only the weights are free.

use super::rule::{Origin, Rule};
use super::trust::{Tolerance, Trust};
use crate::algebra::linear::Matrix;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Result, refuse};
use crate::base::limits;
use crate::base::thresholds::{DEFAULT_AUDIT_TOLERANCE, ERROR_OF_A_RULE};
use crate::element::Element;

/// Undetermined coefficients are found by exact elimination, whose cost climbs steeply.
const MOST_FITTED_ORBITS: usize = 120;
/// No rule on the nodes of an element within the limits reaches this degree.
const UNREACHABLE_DEGREE: u32 = 2 * limits::DEGREE + 2;

impl Rule {
    /// The element's loads as weights at its nodes: exactly, unless its decimals are rounded.
    pub fn from_loads(element: &Element) -> Result<Self> {
        let loads = element.exact_basis().loads();
        let name = format!("loads of {}", element.label());
        Ok(rule_on_nodes(&name, element, nodes(element)?, &loads))
    }

    /// The weights of highest degree on the element's nodes, by undetermined coefficients; the smallest, if there is
    /// a choice.
    pub fn fitted(element: &Element) -> Result<Self> {
        let points = nodes(element)?;
        let orbits = Orbits::of(element);
        if orbits.count > MOST_FITTED_ORBITS {
            refuse!(
                "fitting weights is limited to {MOST_FITTED_ORBITS} orbits of nodes, and {} has {}",
                element.name(),
                orbits.count
            );
        }
        let share_in_orbit = shares_of_highest_degree(element, &orbits);
        let share = |&orbit: &usize| element.precision().shown(&share_in_orbit[orbit]);
        let shares: Vec<Number> = orbits.of_node.iter().map(share).collect();
        let name = format!("fitted on the nodes of {}", element.label());
        Ok(rule_on_nodes(&name, element, points, &shares))
    }
}

/// Undetermined coefficients. Let each node of orbit `k` have the share `s_k` of the cell's measure. A monomial `m`
/// is integrated if
///
/// ```text
/// sum over k of s_k (sum of m over the nodes of orbit k) = the mean of m
/// ```
///
/// These equations are added a degree at a time, until they have no solution.
fn shares_of_highest_degree(element: &Element, orbits: &Orbits) -> Vec<Number> {
    let cell = element.cell();
    let mut equations = MomentEquations::default();
    let mut shares = Vec::new();
    for degree in 0..=UNREACHABLE_DEGREE {
        for monomial in Monomial::all_of_degree(cell.dimension(), degree) {
            let monomial = Polynomial::from(monomial);
            let mean = cell.mean(&monomial).value();
            let nodal_values = element.exact_basis().measure(&monomial.into());
            equations.add(orbits.sums(&nodal_values), mean);
        }
        match element.precision().least_norm_solution(&equations.orbit_sums, &equations.means) {
            Some(solution) => shares = solution,
            None => break,
        }
    }
    shares
}

#[derive(Default)]
struct MomentEquations {
    orbit_sums: Matrix,
    means: Vec<Number>,
}

impl MomentEquations {
    /// Monomials that are images of each other give the same equation, which is kept once.
    fn add(&mut self, orbit_sums: Vec<Number>, mean: Number) {
        let is_known = (0..self.means.len()).any(|row| self.orbit_sums[row] == orbit_sums && self.means[row] == mean);
        if !is_known {
            self.orbit_sums.push(orbit_sums);
            self.means.push(mean);
        }
    }
}

/// The orbits of the nodes, under the symmetries that keep them. Averaging a rule over these loses no degree, so the
/// nodes of an orbit may as well have one weight.
struct Orbits {
    of_node: Vec<usize>,
    count: usize,
}

impl Orbits {
    /// Numbered in the order of their first nodes.
    fn of(element: &Element) -> Self {
        let first_images = first_images(element);
        let leaders: Vec<usize> = (0..first_images.len()).filter(|&node| first_images[node] == node).collect();
        let orbit_led_by = |&first: &usize| leaders.partition_point(|&leader| leader < first);
        let of_node: Vec<usize> = first_images.iter().map(orbit_led_by).collect();
        let count = of_node.iter().max().map_or(0, |last| last + 1);
        Self { of_node, count }
    }

    fn sums(&self, nodal_values: &[Number]) -> Vec<Number> {
        let mut sums = vec![Number::zero(); self.count];
        for (value, &orbit) in nodal_values.iter().zip(&self.of_node) {
            sums[orbit] += value;
        }
        sums
    }
}

/// For each node, the first node to which a symmetry of the element takes it.
fn first_images(element: &Element) -> Vec<usize> {
    let unknowns = element.unknowns();
    let mut first_images: Vec<usize> = (0..unknowns.len()).collect();
    for symmetry in element.cell().symmetries() {
        let images = unknowns.iter().map(|unknown| unknown.image_among(symmetry, unknowns));
        let Some(images) = images.collect::<Option<Vec<usize>>>() else { continue };
        for (first, image) in first_images.iter_mut().zip(images) {
            *first = image.min(*first);
        }
    }
    first_images
}

fn nodes(element: &Element) -> Result<Vec<Vec<Number>>> {
    let mut nodes = Vec::new();
    for unknown in element.unknowns() {
        let Some(point) = unknown.point() else {
            let others = if unknown.site().is_some() { "derivatives" } else { "moments" };
            refuse!("{} has {others} among its unknowns, so its nodes make no cubature rule", element.name());
        };
        nodes.push(point.to_vec());
    }
    Ok(nodes)
}

/// The rule whose weights are these shares of the cell's measure. It is exact; but on an element with rounded
/// decimals it is kept in floating point, and tested as far as they go.
fn rule_on_nodes(name: &str, element: &Element, nodes: Vec<Vec<Number>>, shares: &[Number]) -> Rule {
    let measure = element.cell().measure();
    let weights = shares.iter().map(|share| share * &measure);
    let rule = Rule::from_exact(name, element.cell(), nodes.into_iter().zip(weights).collect());
    let precision = element.precision().magnified(ERROR_OF_A_RULE);
    if precision.digits.is_none() {
        return rule;
    }
    let trust = Trust {
        tolerance: Tolerance::uniform(precision.tolerance.max(DEFAULT_AUDIT_TOLERANCE)),
        element_digits: precision.digits,
        ..Trust::default()
    };
    Rule { origin: Origin::Floats, trust, ..rule }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cell::Cell;
    use crate::element::lagrange::lagrange;

    fn sorted_weights(rule: &Rule) -> Vec<Number> {
        let mut weights: Vec<Number> = rule.exact_terms().unwrap().iter().map(|(_, weight)| weight.clone()).collect();
        weights.sort();
        weights
    }

    #[test]
    fn the_quadratic_interval_gives_simpsons_rule() {
        let element = lagrange(Cell::Interval, 2).unwrap();
        let simpson = [Number::ratio(1, 3), Number::ratio(1, 3), Number::ratio(4, 3)];
        assert_eq!(sorted_weights(&Rule::from_loads(&element).unwrap()), simpson);
        assert_eq!(sorted_weights(&Rule::fitted(&element).unwrap()), simpson);
    }

    #[test]
    fn the_cubic_triangle_has_orbits_of_vertices_edge_nodes_and_the_centre() {
        let orbits = Orbits::of(&lagrange(Cell::Triangle, 3).unwrap());
        assert_eq!(orbits.sums(&vec![Number::int(1); 10]), [3, 6, 1].map(Number::int));
    }
}
