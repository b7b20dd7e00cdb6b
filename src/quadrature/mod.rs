//! Quadrature rules, their audit, and integration over cells in space.

mod adaptive;
pub(crate) mod audit;
mod degree;
pub(crate) mod gauss;
pub(crate) mod integrate;
mod table;
pub(crate) mod template;
mod trust;

use crate::algebra::Number;
use crate::base::error::{Result, refuse};
use crate::base::limits;
use crate::base::phrases::join;
use crate::cell::{Cell, Point, padded, to_point};
use trust::{Tolerance, Trust};

/// Points in a reference cell, with weights that sum to its measure.
///
/// ```
/// let audit = patchlab::Rule::gauss(&[3, 2])?.audit(1e-12)?;
/// assert_eq!(audit.degree, Some(3));
/// # Ok::<(), patchlab::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rule {
    pub(crate) name: String,
    pub(crate) cell: Cell,
    pub(crate) points: Vec<Point>,
    pub(crate) weights: Vec<f64>,
    origin: Origin,
    trust: Trust,
}

/// What is known of a rule beyond its floats.
#[derive(Clone, Debug)]
enum Origin {
    Floats,
    Exact(Vec<(Vec<Number>, Number)>),
    /// A rule on the interval for each axis. On a simplex they are collapsed, and carry the Jacobian's weight.
    Product(Vec<Rule>),
}

impl Rule {
    /// A rule from its points, in the cell's coordinates, and its weights.
    pub fn new(cell: Cell, points: &[impl AsRef<[f64]>], weights: &[f64]) -> Result<Self> {
        if points.len() != weights.len() || points.is_empty() {
            refuse!(
                "a rule needs one weight for each point; there are {} points and {} weights",
                points.len(),
                weights.len()
            );
        }
        for (number, (point, weight)) in (1..).zip(points.iter().map(AsRef::as_ref).zip(weights)) {
            if point.len() != cell.dimension() || !point.iter().chain([weight]).all(|x| x.is_finite()) {
                refuse!("point {number} must have {} finite coordinates and a finite weight", cell.dimension());
            }
        }
        Ok(Self::from_floats(
            "given rule",
            cell,
            points.iter().map(|point| padded(point.as_ref())).zip(weights.iter().copied()),
        ))
    }

    fn from_floats(name: &str, cell: Cell, terms: impl IntoIterator<Item = (Point, f64)>) -> Self {
        let (points, weights) = terms.into_iter().unzip();
        Self { name: name.to_owned(), cell, points, weights, origin: Origin::Floats, trust: Trust::default() }
    }

    /// The rule in floating point, for numbers that are rounded: `audit_to_its_digits` tests it to this tolerance,
    /// and every audit carries the note.
    fn trusted_to(self, tolerance: f64, note: String) -> Self {
        let trust = Trust { tolerance: Tolerance::uniform(tolerance), notes: vec![note], ..Trust::default() };
        Self { origin: Origin::Floats, trust, ..self }
    }

    fn from_exact(name: &str, cell: Cell, terms: Vec<(Vec<Number>, Number)>) -> Self {
        let rounded =
            Self::from_floats(name, cell, terms.iter().map(|(point, weight)| (to_point(point), weight.to_f64())));
        Self { origin: Origin::Exact(terms), ..rounded }
    }

    /// Gauss-Legendre on the interval, the quadrilateral or the hexahedron, with a count for each axis.
    pub fn gauss(counts: &[usize]) -> Result<Self> {
        Self::tensor("Gauss-Legendre", counts, 1, |count| Ok(gauss::jacobi(count, 0)))
    }

    /// Gauss-Lobatto, with a count for each axis.
    pub fn lobatto(counts: &[usize]) -> Result<Self> {
        Self::tensor("Gauss-Lobatto", counts, 2, |count| Ok(gauss::lobatto(count)))
    }

    /// Closed Newton-Cotes, with a count of at most 41 for each axis.
    pub fn newton_cotes(counts: &[usize]) -> Result<Self> {
        Self::tensor("Newton-Cotes", counts, 2, template::newton_cotes)
    }

    /// The classical four-point triangle rule, of degree 3, with a negative weight at the centre.
    pub fn four_point_triangle() -> Self {
        let term = |(xi, eta, weight)| (vec![Number::ratio(xi, 15), Number::ratio(eta, 15)], Number::ratio(weight, 96));
        Self::from_exact(
            "four-point rule",
            Cell::Triangle,
            [(5, 5, -27), (3, 3, 25), (9, 3, 25), (3, 9, 25)].map(term).into(),
        )
    }

    /// A rule of at least this degree, with positive weights and points inside the cell.
    pub fn of_degree(cell: Cell, degree: u32) -> Result<Self> {
        let counts = vec![degree as usize / 2 + 1; cell.dimension()];
        if !cell.is_unit_simplex() {
            return Self::gauss(&counts);
        }
        if let Some(rule) = Self::symmetric(cell, degree.max(1) as usize) {
            return Ok(rule);
        }
        admit_counts(&counts, 1)?;
        let factors =
            (0..cell.dimension()).map(|axis| gauss::jacobi(counts[axis], jacobian_power(cell, axis))).collect();
        Ok(Self::product(&format!("collapsed Gauss-Jacobi {}", join(&counts, "x")), cell, factors))
    }

    /// A rule of Witherden and Vincent, moved from their cells with vertices at -1 and 1.
    fn symmetric(cell: Cell, degree: usize) -> Option<Self> {
        let (weights, points): (Vec<f64>, Vec<Vec<f64>>) = match cell {
            Cell::Triangle => fenris_quadrature::polyquad::triangle(degree)
                .map(|(w, p)| (w, p.into_iter().map(Vec::from).collect()))
                .ok()?,
            _ => fenris_quadrature::polyquad::tetrahedron(degree)
                .map(|(w, p)| (w, p.into_iter().map(Vec::from).collect()))
                .ok()?,
        };
        let moved = |point: &Vec<f64>| padded(&point.iter().map(|x| (x + 1.0) / 2.0).collect::<Vec<_>>());
        let shrink = 0.5f64.powi(cell.dimension() as i32);
        Some(Self::from_floats(
            "symmetric rule",
            cell,
            points.iter().map(moved).zip(weights.iter().map(|weight| weight * shrink)),
        ))
    }

    fn tensor(family: &str, counts: &[usize], fewest: usize, factor: impl Fn(usize) -> Result<Self>) -> Result<Self> {
        admit_counts(counts, fewest).map_err(|error| error.within(family))?;
        let factors = counts.iter().map(|&count| factor(count)).collect::<Result<_>>()?;
        Ok(Self::product(&format!("{family} {}", join(counts, "x")), Cell::box_of(counts.len()), factors))
    }

    fn product(name: &str, cell: Cell, mut factors: Vec<Self>) -> Self {
        if factors.len() == 1 {
            return Self { name: name.to_owned(), ..factors.remove(0) };
        }
        let term = |mut index: usize| {
            let (mut point, mut weight) = ([0.0; 3], 1.0);
            for (axis, factor) in factors.iter().enumerate() {
                let (x, share) = (factor.points[index % factor.len()][0], factor.weights[index % factor.len()]);
                let shrink = 0.5f64.powi(jacobian_power(cell, axis) as i32 + 1);
                (point[axis], weight) = if cell.is_unit_simplex() {
                    ((x + 1.0) / 2.0, weight * share * shrink)
                } else {
                    (x, weight * share)
                };
                index /= factor.len();
            }
            (if cell.is_unit_simplex() { cell.collapse(point) } else { point }, weight)
        };
        let rule = Self::from_floats(name, cell, (0..factors.iter().map(Self::len).product()).map(term));
        Self { origin: Origin::Product(factors), ..rule }
    }

    /// The reference cell.
    pub fn cell(&self) -> Cell {
        self.cell
    }

    /// The points, each with the cell's number of coordinates.
    pub fn points(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        self.points.iter().map(|point| &point[..self.cell.dimension()])
    }

    /// The weights, in the order of the points.
    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// How the rule's table was taken, with all that was inferred. `None` if it was not read from one.
    pub fn reading(&self) -> Option<&str> {
        self.trust.reading.as_deref()
    }

    /// What of its table was left out, and what hints at a fault.
    pub(crate) fn notes(&self) -> &[String] {
        &self.trust.notes
    }

    pub(crate) fn len(&self) -> usize {
        self.weights.len()
    }

    pub(crate) fn exact_terms(&self) -> Option<&[(Vec<Number>, Number)]> {
        if let Origin::Exact(terms) = &self.origin { Some(terms) } else { None }
    }

    /// The rule as a mean over the unit simplex or the unit box, which is what charts use.
    pub(crate) fn as_unit_mean(&self) -> Vec<(Point, f64)> {
        let (measure, dimension) = (self.cell.measure().to_f64(), self.cell.dimension());
        let unit = |point: &Point| {
            std::array::from_fn(|axis| {
                if self.cell.is_unit_simplex() || axis >= dimension { point[axis] } else { (point[axis] + 1.0) / 2.0 }
            })
        };
        self.points.iter().map(unit).zip(self.weights.iter().map(|weight| weight / measure)).collect()
    }
}

/// The power of a collapsed coordinate in the Jacobian of `Cell::collapse`.
fn jacobian_power(cell: Cell, axis: usize) -> usize {
    if cell.is_unit_simplex() { cell.dimension() - 1 - axis } else { 0 }
}

fn admit_counts(counts: &[usize], fewest: usize) -> Result<()> {
    if !(1..=3).contains(&counts.len()) {
        refuse!("a rule has one, two or three axes, not {}", counts.len());
    }
    if counts.iter().any(|&count| count < fewest) {
        refuse!("each axis needs at least {}", crate::base::phrases::counted(fewest, "point"));
    }
    if counts.iter().any(|&count| count > limits::AXIS_POINTS) {
        refuse!("the rule is past the limit of 10,000 points on an axis");
    }
    if counts.iter().map(|&count| count as u64).product::<u64>() > limits::RULE_POINTS as u64 {
        refuse!("the rule is past the limit of 10 million points in all");
    }
    Ok(())
}

/// Reads `5`, `3x2` or `2x2x2`.
pub(crate) fn read_counts(text: &str) -> Option<Vec<usize>> {
    let count = |part: &str| {
        (!part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit())).then(|| part.parse().unwrap_or(usize::MAX))
    };
    text.split(['x', 'X', '×']).map(str::trim).map(count).collect()
}
