//! The rules that have names.

use super::counts::admit_counts;
use super::gauss;
use super::product::{jacobian_power, product};
use super::rule::{ExactTerm, Rule, to_unit_interval};
use crate::algebra::Number;
use crate::base::error::{Result, refuse};
use crate::base::limits;
use crate::base::phrases::join;
use crate::cell::{Cell, padded};
use crate::element::lagrange::lagrange;
use fenris_quadrature::polyquad;

/// Rules on the interval, one for each number of points.
struct Family {
    name: &'static str,
    fewest_points: usize,
    on_the_interval: fn(usize) -> Result<Rule>,
}

const GAUSS_LEGENDRE: Family =
    Family { name: "Gauss-Legendre", fewest_points: 1, on_the_interval: |count| Ok(gauss::legendre(count)) };
const GAUSS_LOBATTO: Family =
    Family { name: "Gauss-Lobatto", fewest_points: 2, on_the_interval: |count| Ok(gauss::lobatto(count)) };
const NEWTON_COTES: Family = Family { name: "Newton-Cotes", fewest_points: 2, on_the_interval: newton_cotes };

impl Rule {
    /// Gauss-Legendre on the interval, the quadrilateral or the hexahedron, with a count for each axis.
    pub fn gauss(counts: &[usize]) -> Result<Self> {
        GAUSS_LEGENDRE.on_a_box(counts)
    }

    /// Gauss-Lobatto, with a count for each axis.
    pub fn lobatto(counts: &[usize]) -> Result<Self> {
        GAUSS_LOBATTO.on_a_box(counts)
    }

    /// Closed Newton-Cotes, with a count of at most 41 for each axis.
    pub fn newton_cotes(counts: &[usize]) -> Result<Self> {
        NEWTON_COTES.on_a_box(counts)
    }

    /// The classical four-point triangle rule, of degree 3, with a negative weight at the centre.
    pub fn four_point_triangle() -> Self {
        let ratio = Number::ratio;
        let terms: Vec<ExactTerm> = vec![
            (vec![ratio(1, 3), ratio(1, 3)], ratio(-27, 96)),
            (vec![ratio(1, 5), ratio(1, 5)], ratio(25, 96)),
            (vec![ratio(3, 5), ratio(1, 5)], ratio(25, 96)),
            (vec![ratio(1, 5), ratio(3, 5)], ratio(25, 96)),
        ];
        Self::from_exact("four-point rule", Cell::Triangle, terms)
    }

    /// A rule of at least this degree, with positive weights and points inside the cell.
    pub fn of_degree(cell: Cell, degree: u32) -> Result<Self> {
        // A Gauss rule of n points has the degree 2n - 1.
        let counts = vec![degree as usize / 2 + 1; cell.dimension()];
        if !cell.is_unit_simplex() {
            return Self::gauss(&counts);
        }
        match witherden_vincent(cell, degree.max(1) as usize) {
            Some(rule) => Ok(rule),
            None => collapsed_gauss_jacobi(cell, &counts),
        }
    }
}

impl Family {
    fn on_a_box(&self, counts: &[usize]) -> Result<Rule> {
        admit_counts(counts, self.fewest_points).map_err(|error| error.within(self.name))?;
        let factors = counts.iter().copied().map(self.on_the_interval).collect::<Result<_>>()?;
        let name = format!("{} {}", self.name, join(counts, "x"));
        Ok(product(&name, Cell::box_of(counts.len()), factors))
    }
}

/// The weights are the integrals of the Lagrange functions on equally spaced points.
fn newton_cotes(count: usize) -> Result<Rule> {
    if count > limits::DEGREE as usize + 1 {
        refuse!("Newton-Cotes with {count} points is past the limit of 41, which is polynomial degree 40");
    }
    let element = lagrange(Cell::Interval, count as u32 - 1)?;
    let mut terms = Rule::from_loads(&element)?.exact_terms().unwrap_or_default().to_vec();
    terms.sort();
    Ok(Rule::from_exact("", Cell::Interval, terms))
}

fn collapsed_gauss_jacobi(simplex: Cell, counts: &[usize]) -> Result<Rule> {
    admit_counts(counts, 1)?;
    let on_axis = |axis: usize| gauss::jacobi(counts[axis], jacobian_power(simplex, axis));
    let factors = (0..simplex.dimension()).map(on_axis).collect();
    let name = format!("collapsed Gauss-Jacobi {}", join(counts, "x"));
    Ok(product(&name, simplex, factors))
}

/// A symmetric rule of Witherden and Vincent. `None` past the degrees that they tabulate.
fn witherden_vincent(simplex: Cell, degree: usize) -> Option<Rule> {
    if simplex == Cell::Triangle {
        let (weights, points) = polyquad::triangle(degree).ok()?;
        Some(moved_to_the_unit_simplex(simplex, &points, &weights))
    } else {
        let (weights, points) = polyquad::tetrahedron(degree).ok()?;
        Some(moved_to_the_unit_simplex(simplex, &points, &weights))
    }
}

/// Their simplices have vertices at -1 and 1, and so are twice as wide as ours.
fn moved_to_the_unit_simplex<const DIMENSION: usize>(
    simplex: Cell,
    points: &[[f64; DIMENSION]],
    weights: &[f64],
) -> Rule {
    let ratio_of_measures = 0.5f64.powi(DIMENSION as i32);
    let points = points.iter().map(|point| padded(&point.map(to_unit_interval)));
    let weights = weights.iter().map(|weight| weight * ratio_of_measures);
    Rule::from_floats("symmetric rule", simplex, points.zip(weights))
}
