//! Integrals over cells in space: exact, by a fixed rule, or adaptive.

use super::Rule;
use super::adaptive::Subdivision;
use super::audit::admit_tolerance;
use crate::algebra::formula::{FormulaReader, POINT_NAMES};
use crate::algebra::linear::determinant;
use crate::algebra::{Number, Polynomial};
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::{brief, tuple};
use crate::base::source::Source;
use crate::cell::{Cell, Point};
use crate::element::map::{exact_map, oriented_density, position, tangents};
use crate::element::tabulator::Tabulation;
use crate::element::{Element, PlacedCell};
use rayon::prelude::*;
use serde::Serialize;
use std::collections::BTreeMap;

const AUTOMATIC_TOLERANCE: f64 = 1e-10;
const EVALUATIONS: usize = 30_000_000;

/// How closely to integrate.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Accuracy {
    /// Exactly where that is possible; else adaptively, to 1e-10 of the integral of the absolute value.
    #[default]
    Automatic,
    /// By one fixed rule of this degree.
    Degree(u32),
    /// Adaptively, until the estimated absolute error is at most this. Not reaching it is an error.
    Tolerance(f64),
}

/// The result of an integration.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Integral {
    /// The integral, as far as it was computed.
    pub value: f64,
    /// An estimate of the absolute error of `value`.
    pub error_estimate: f64,
    /// The exact integral of a polynomial on a straight simplex.
    pub exact: Option<Number>,
    /// Why the tolerance was not reached, if it was not.
    pub(crate) shortfall: Option<String>,
    /// How indices were read, if there are any.
    #[serde(skip)]
    pub(crate) hint: Option<String>,
    /// What was integrated over, if it was a mesh.
    #[serde(flatten)]
    pub(crate) mesh: Option<CellsTaken>,
}

/// The cells of a mesh file that an integral runs over.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct CellsTaken {
    pub cells: usize,
    pub dimension: usize,
    pub cell_counts: BTreeMap<Cell, usize>,
    /// Why the file lacks the cells of a higher dimension.
    pub note: Option<String>,
}

impl Integral {
    pub(crate) fn reached(self) -> Result<Self> {
        self.shortfall.clone().map_or(Ok(self), |shortfall| Err(Error::new(shortfall)))
    }
}

pub(crate) struct Integrand<'a>(pub &'a (dyn Fn(Point) -> f64 + Sync));

impl Integrand<'_> {
    pub fn at(&self, point: Point) -> Result<f64> {
        let value = self.0(point);
        if value.is_finite() {
            Ok(value)
        } else {
            refuse!("the integrand is not finite at {}", tuple(point.map(brief)))
        }
    }
}

/// A compensated sum of values, with the sums of their sizes and of their errors.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    sum: f64,
    lost: f64,
    pub absolute: f64,
    pub error: f64,
    /// The largest error of one box, and where it lies.
    pub hardest: Option<(f64, Point)>,
}

impl Tally {
    pub fn plus(self, value: f64, absolute: f64, error: f64) -> Self {
        let sum = self.sum + value;
        let lost = if self.sum.abs() > value.abs() { (self.sum - sum) + value } else { (value - sum) + self.sum };
        Self { sum, lost: self.lost + lost, absolute: self.absolute + absolute, error: self.error + error, ..self }
    }

    pub fn value(&self) -> f64 {
        self.sum + self.lost
    }

    fn merged(self, other: &Self) -> Self {
        let hardest = if other.hardest.map(|h| h.0) > self.hardest.map(|h| h.0) { other.hardest } else { self.hardest };
        Self { hardest, ..self.plus(other.value(), other.absolute, other.error) }
    }
}

/// Integrates a function of the point `[x, y, z]` over a cell.
///
/// ```
/// use patchlab::{Accuracy, Cell, PlacedCell, integrate};
///
/// let triangle = PlacedCell::parse(Cell::Triangle, "0,0 1,0 0,1")?;
/// let integral = integrate(|[x, y, _]| (x + y).exp(), &triangle, Accuracy::Tolerance(1e-12))?;
/// assert!((integral.value - 1.0).abs() < 1e-12);
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn integrate(function: impl Fn([f64; 3]) -> f64 + Sync, cell: &PlacedCell, accuracy: Accuracy) -> Result<Integral> {
    over_cells(&Integrand(&function), std::slice::from_ref(&cell.shape), 1, &|_| (0, cell.nodes.clone()), accuracy)?
        .reached()
}

/// Integrates an expression in `x`, `y` and `z` over a cell. A polynomial on a straight simplex is integrated exactly.
pub fn integrate_expression(expression: &str, cell: &PlacedCell, accuracy: Accuracy) -> Result<Integral> {
    expression_over(expression, cell, accuracy)?.reached()
}

/// Like `integrate_expression`, but a tolerance that is not reached is only noted.
pub(crate) fn expression_over(expression: &str, cell: &PlacedCell, accuracy: Accuracy) -> Result<Integral> {
    let source = Source::new("expression", expression);
    // Only on the reference cell is xi the same as x.
    let point_names = [&POINT_NAMES[..], if cell.is_the_reference_cell() { &["xi"] } else { &[] }].concat();
    let reader = FormulaReader::new(&[source.whole()], cell.space_dimension(), &point_names)?;
    let formula = reader.formula(source.whole())?;
    let exact = reader.polynomial(source.whole()).ok().and_then(|polynomial| exactly(&polynomial, cell));
    if let Accuracy::Tolerance(tolerance) = accuracy {
        admit_tolerance(tolerance)?;
    }
    let numerically = || {
        over_cells(
            &Integrand(&|point| formula.at(point)),
            std::slice::from_ref(&cell.shape),
            1,
            &|_| (0, cell.nodes.clone()),
            accuracy,
        )
    };
    let Some(truth) = exact.as_ref().map(Number::to_f64).filter(|truth| truth.is_finite()) else {
        return Ok(Integral { hint: reader.note, ..numerically()? });
    };
    let value = if matches!(accuracy, Accuracy::Degree(_)) { numerically()?.value } else { truth };
    Ok(Integral { value, error_estimate: (value - truth).abs(), exact, shortfall: None, hint: reader.note, mesh: None })
}

fn exactly(polynomial: &Polynomial, placed: &PlacedCell) -> Option<Number> {
    let (cell, mut map) = (placed.shape.cell(), exact_map(&placed.shape, &placed.exact_nodes));
    if !cell.is_simplex() || map.iter().any(|coordinate| coordinate.degree() > 1) {
        return None;
    }
    let slopes: Vec<Vec<Polynomial>> =
        (0..cell.dimension()).map(|axis| map.iter().map(|x| x.derivative(axis)).collect()).collect();
    let dot = |a: &Vec<Polynomial>, b: &Vec<Polynomial>| a.iter().zip(b).map(|(x, y)| x * y).sum();
    let density = match map.len() == cell.dimension() {
        true => determinant(&slopes).value().abs(),
        false => determinant(&slopes.iter().map(|a| slopes.iter().map(|b| dot(a, b)).collect()).collect::<Vec<_>>())
            .value()
            .sqrt()
            .ok()?,
    };
    map.resize(3, Polynomial::default());
    Some(&cell.integral(&polynomial.compose(&map)) * &density)
}

/// A rule, with a shape's functions at its points.
struct FixedRule {
    rule: Rule,
    table: Tabulation,
}

impl FixedRule {
    fn new(shape: &Element, degree: u32) -> Result<Self> {
        let rule = Rule::of_degree(shape.cell(), degree)?;
        if rule.len() * shape.unknown_count() > 8_000_000 {
            refuse!("a rule of {} points is past the limit for integration; use a tolerance instead", rule.len());
        }
        Ok(Self { table: shape.tabulator().at(&rule.points), rule })
    }

    fn apply(&self, integrand: &Integrand<'_>, nodes: &[Point]) -> Result<Tally> {
        let relative: Vec<Point> =
            nodes.iter().map(|node| std::array::from_fn(|axis| node[axis] - nodes[0][axis])).collect();
        self.rule.weights.iter().enumerate().try_fold(Tally::default(), |tally, (point, weight)| {
            let density = oriented_density(&tangents(&self.table, point, &relative), self.rule.cell.dimension()).norm();
            let offset = position(&self.table, point, &relative);
            let term = weight * density * integrand.at(std::array::from_fn(|axis| nodes[0][axis] + offset[axis]))?;
            Ok(tally.plus(term, term.abs(), 0.0))
        })
    }
}

/// Integrates over `count` cells. `cell` gives the index of each one's shape, and its nodes.
pub(crate) fn over_cells(
    integrand: &Integrand<'_>,
    shapes: &[Element],
    count: usize,
    cell: &(dyn Fn(usize) -> (usize, Vec<Point>) + Sync),
    accuracy: Accuracy,
) -> Result<Integral> {
    let degrees = match accuracy {
        Accuracy::Degree(degree) => [degree, degree.saturating_add(4)],
        Accuracy::Tolerance(tolerance) => admit_tolerance(tolerance).map(|()| [10, 7])?,
        Accuracy::Automatic => [10, 7],
    };
    let pair = |shape: &Element| Ok([FixedRule::new(shape, degrees[0])?, FixedRule::new(shape, degrees[1])?]);
    let rules = shapes.iter().map(pair).collect::<Result<Vec<_>>>()?;
    let by_rule = |index: usize| -> Result<Tally> {
        let (shape, nodes) = cell(index);
        let (tally, rival) = (rules[shape][0].apply(integrand, &nodes)?, rules[shape][1].apply(integrand, &nodes)?);
        Ok(Tally { error: 2.0 * (tally.value() - rival.value()).abs() + 4.0 * f64::EPSILON * tally.absolute, ..tally })
    };
    let total = |tallies: &[Tally]| tallies.iter().fold(Tally::default(), Tally::merged);
    let mut tallies =
        (0..count).into_par_iter().map(by_rule).collect::<Vec<_>>().into_iter().collect::<Result<Vec<_>>>()?;
    let wanted = |tally: &Tally| match accuracy {
        Accuracy::Tolerance(tolerance) => tolerance,
        _ => AUTOMATIC_TOLERANCE * tally.absolute,
    };
    let is_adaptive = !matches!(accuracy, Accuracy::Degree(_));
    if is_adaptive {
        // On a fine mesh most cells are settled by the two fixed rules.
        let share = wanted(&total(&tallies)) / (2 * count) as f64;
        let is_open = |tally: &Tally| count < 1000 || tally.error > share;
        let open = tallies.iter().filter(|tally| is_open(tally)).count().max(1);
        let subdivisions: Vec<Subdivision> = shapes.iter().map(Subdivision::new).collect();
        let tolerance = |tally: &Tally| if count == 1 { wanted(tally) } else { share * count as f64 / open as f64 };
        let refine = |(index, tally): (usize, &Tally)| {
            let (shape, nodes) = cell(index);
            let budget = EVALUATIONS / open.isqrt().min(100);
            if is_open(tally) {
                subdivisions[shape].integrate(integrand, &nodes, &tolerance, budget)
            } else {
                Ok(*tally)
            }
        };
        tallies = tallies.par_iter().enumerate().map(refine).collect::<Vec<_>>().into_iter().collect::<Result<_>>()?;
    }
    let tally = total(&tallies);
    if !tally.value().is_finite() || !tally.error.is_finite() {
        refuse!("the integral is not finite: it is past the limit of 1e308");
    }
    let shortfall = (is_adaptive && tally.error > wanted(&tally)).then(|| {
        let cause = match tally.hardest {
            Some((_, point)) => format!(
                "the integrand may be singular or not smooth near {}",
                tuple(point.map(|x| brief((x * 1e12).round() / 1e12)))
            ),
            None => "round-off allows no better".to_owned(),
        };
        format!(
            "the tolerance {:.1e} was not reached: the value is {} with an estimated error of {:.1e}; {cause}",
            wanted(&tally),
            tally.value(),
            tally.error
        )
    });
    Ok(Integral { value: tally.value(), error_estimate: tally.error, exact: None, shortfall, hint: None, mesh: None })
}
