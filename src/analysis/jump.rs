//! Jumps across a shared edge or face, and the tests of Irons-Razzaque and Patterson.

use super::trace::{Difference, differences};
use super::zeros::zeros_on_the_edge;
use crate::algebra::univariate::{Root, Univariate};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::Result;
use crate::base::phrases::{counted, join};
use crate::cell::Chart;
use crate::element::precision::Precision;
use crate::element::{Element, with_agreeing_nodes};
use crate::fem::dof_handler::admit_cells;
use serde::Serialize;
use std::collections::BTreeMap;

/// How two elements meet, over every pairing of their edges or faces.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Jumps {
    /// Whether there is no jump at all.
    pub conforming: bool,
    /// Whether every jump has integral zero.
    pub irons_razzaque: bool,
    /// Whether every jump has two distinct zeros on the closed edge; `None` unless the cells are plane.
    pub patterson: Option<bool>,
    /// Whether every unknown on the shared side has a partner across it.
    pub nodes_match: bool,
    /// If an element has rounded decimals: the significant digits to which all this is decided.
    pub digits: Option<u8>,
    pub(crate) jumps: Vec<Jump>,
    #[serde(skip)]
    pub(crate) elements: [Element; 2],
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Jump {
    pub edge: String,
    pub element: String,
    pub node: String,
    pub at: Option<Vec<Number>>,
    #[serde(flatten)]
    pub shape: Shape,
    /// Such as `node 1 on edge 1-2`.
    #[serde(skip)]
    pub place: String,
    #[serde(skip)]
    pub traces: [Polynomial; 2],
}

/// All that depends on the jump's polynomial alone.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Shape {
    pub polynomial: String,
    pub coefficients: Option<Vec<Number>>,
    pub integral: Number,
    pub zeros: Option<Vec<f64>>,
    /// The jump is orthogonal to all polynomials of lower degree than this.
    pub vanishing_moments: u32,
    pub first_moment: Option<Number>,
    pub square_integral: Number,
    pub extremes: Vec<Extreme>,
    #[serde(skip)]
    pub exact_zeros: Vec<Root>,
    /// The jump without the places that are only rounding.
    #[serde(skip)]
    pub shown: Polynomial,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Extreme {
    pub t: String,
    pub value: String,
}

impl Shape {
    fn new(jump: &Polynomial, chart: &Chart, is_triangle: bool, precision: Precision) -> Self {
        let share = if is_triangle { Number::ratio(1, 2) } else { Number::one() };
        let integral = |polynomial: &Polynomial| &chart.mean(polynomial).value() * &share;
        let moment = |monomial: Monomial| precision.shown_defect(&integral(&(jump * &monomial.into())));
        let vanishes = |&degree: &u32| {
            Monomial::all_of_degree(chart.dimension, degree).into_iter().all(|monomial| moment(monomial).is_zero())
        };
        let shown = precision.shown_defect_polynomial(jump);
        let on_edge = (chart.dimension == 1).then(|| Univariate::of(jump, 0));
        let exact_zeros = on_edge.as_ref().map(|curve| zeros_on_the_edge(curve, precision));
        let exact_zeros =
            exact_zeros.map(|zeros| zeros.into_iter().map(|zero| shown_root(zero, precision)).collect::<Vec<_>>());
        let shown_curve = on_edge.as_ref().map(|_| Univariate::of(&shown, 0));
        Self {
            polynomial: shown.display(Chart::names(chart.dimension)),
            integral: moment(Monomial::default()),
            zeros: exact_zeros.as_ref().map(|zeros| zeros.iter().map(|zero| zero.value).collect()),
            vanishing_moments: (0..shown.degree()).take_while(vanishes).count() as u32,
            first_moment: on_edge.as_ref().map(|_| moment(Monomial::of(&[1]))),
            square_integral: integral(&(&shown * &shown)),
            extremes: shown_curve.as_ref().map(|curve| extremes(curve, precision)).unwrap_or_default(),
            exact_zeros: exact_zeros.unwrap_or_default(),
            coefficients: shown_curve.map(|curve| curve.0),
            shown,
        }
    }
}

/// A root of a rounded polynomial has no closed form worth the name.
fn shown_root(root: Root, precision: Precision) -> Root {
    let is_an_end = root.exact.as_ref().is_some_and(|t| t.as_i64().is_some());
    if precision.is_exact() || is_an_end { root } else { Root { exact: None, ..root } }
}

fn extremes(jump: &Univariate, precision: Precision) -> Vec<Extreme> {
    let extreme = |root: Root| {
        let value = jump.at(&root.near);
        let root = shown_root(root, precision);
        let value = if root.exact.is_some() { value.to_string() } else { format!("{:.10}", value.to_f64()) };
        Extreme { t: root.to_string(), value }
    };
    jump.derivative().roots_in(&Number::zero(), &Number::one()).into_iter().map(extreme).collect()
}

/// The jumps between two elements; give one element twice for a mesh of it alone.
///
/// ```
/// use patchlab::{Element, jumps};
///
/// let found = jumps(&Element::load("T7")?, &Element::load("Q8")?)?;
/// assert!(found.irons_razzaque && !found.conforming);
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn jumps(first: &Element, second: &Element) -> Result<Jumps> {
    admit_cells(first, second)?;
    Ok(Jumps::between(first, second))
}

impl Jumps {
    pub(super) fn between(first: &Element, second: &Element) -> Self {
        let is_alone = first.is_a_copy_of(second);
        let cell = first.cell();
        let pair = with_agreeing_nodes(&[first.clone(), if is_alone { first } else { second }.clone()]);
        let (first, second) = (&pair[0], &pair[1]);
        let elements = [first.clone(), second.clone()];
        let precision = if is_alone { first.precision() } else { first.precision().together_with(second.precision()) };
        let found = differences(
            (first, first.exact_basis().functions()),
            (!is_alone).then_some((second, second.exact_basis().functions())),
        );
        let nodes_match = !found.iter().any(|difference| difference.is_unmatched);
        let mut shapes = BTreeMap::new();
        let describe = |difference: Difference| {
            let (Difference { facet, function, .. }, owner) = (&difference, &elements[difference.owner]);
            let is_triangle = cell.corners(*facet).len() == 3;
            let shape = shapes
                .entry(difference.jump())
                .or_insert_with_key(|jump| Shape::new(jump, &Chart::of(cell, *facet), is_triangle, precision));
            let whose = if difference.owner == 1 { format!(" of {}", owner.label()) } else { String::new() };
            Jump {
                edge: cell.label(*facet),
                element: owner.name().to_owned(),
                node: owner.text().name_of(*function),
                at: owner.text().listed_point(*function),
                shape: shape.clone(),
                place: format!("{}{whose} on {}", owner.text().describe(*function), cell.describe(*facet)),
                traces: difference.traces,
            }
        };
        let jumps: Vec<Jump> = found.into_iter().map(describe).collect();
        let mut result = Self {
            conforming: jumps.is_empty(),
            irons_razzaque: true,
            patterson: None,
            nodes_match,
            digits: precision.digits,
            jumps,
            elements,
        };
        result.irons_razzaque = result.against_irons_razzaque().is_none();
        result.patterson = (cell.dimension() == 2).then(|| result.against_patterson().is_none());
        result
    }

    pub(crate) fn against_conformity(&self) -> Option<String> {
        self.jumps.first().map(|jump| format!("{} jumps by {}", jump.place, jump.shape.polynomial))
    }

    pub(crate) fn against_irons_razzaque(&self) -> Option<String> {
        let Jump { place, shape, .. } = self.jumps.iter().find(|jump| !jump.shape.integral.is_zero())?;
        Some(format!("{place} jumps by {}, whose integral is {}", shape.polynomial, shape.integral))
    }

    pub(crate) fn against_patterson(&self) -> Option<String> {
        let Jump { place, shape, .. } = self.jumps.iter().find(|jump| jump.shape.exact_zeros.len() < 2)?;
        let zeros = if shape.exact_zeros.is_empty() {
            "no zero".to_owned()
        } else {
            format!("one zero, at t = {}", shape.exact_zeros[0])
        };
        Some(format!("{place} jumps by {}, which has {zeros}", shape.polynomial))
    }

    /// What stands beside a Patterson verdict, since shared vertices alone satisfy that test.
    pub(crate) fn moments_remark(&self) -> String {
        match self.jumps.iter().map(|jump| jump.shape.vanishing_moments).min() {
            None => "there is no jump".to_owned(),
            Some(0) => "some jump has no vanishing moment".to_owned(),
            Some(count) => format!("every jump has at least {}", counted(count as usize, "vanishing moment")),
        }
    }

    /// Each distinct jump once, with the places where it occurs.
    pub(crate) fn distinct(&self) -> Vec<(&Jump, String)> {
        let mut groups: Vec<Vec<&Jump>> = Vec::new();
        let mut index_of = BTreeMap::new();
        for jump in &self.jumps {
            let index = *index_of.entry(&jump.shape.polynomial).or_insert(groups.len());
            groups.resize_with(groups.len().max(index + 1), Vec::new);
            groups[index].push(jump);
        }
        let places = |group: &[&Jump]| {
            let more = if group.len() > 4 { format!(", and {} more", group.len() - 4) } else { String::new() };
            join(group.iter().take(4).map(|jump| &jump.place), ", ") + &more
        };
        groups.iter().map(|group| (group[0], places(group))).collect()
    }
}
