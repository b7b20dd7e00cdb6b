//! All that follows from the polynomial of a jump alone: its moments and, on an edge, its zeros and extremes.

use super::zeros::zeros_on_the_edge;
use crate::algebra::univariate::{Root, Univariate};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::cell::{Cell, Chart, Entity};
use crate::element::precision::Precision;

#[derive(Clone, Debug)]
pub(crate) struct JumpShape {
    /// The jump in the facet's own coordinates, without the places that are only rounding.
    pub polynomial: Polynomial,
    pub integral: Number,
    /// The jump is orthogonal to all polynomials of lower degree than this.
    pub vanishing_moments: u32,
    pub square_integral: Number,
    /// `None` unless the facet is an edge.
    pub on_the_edge: Option<EdgeShape>,
}

/// A jump as a function of t, from 0 to 1.
#[derive(Clone, Debug)]
pub(crate) struct EdgeShape {
    /// From the constant up.
    pub coefficients: Vec<Number>,
    /// The integral of t times the jump.
    pub first_moment: Number,
    pub zeros: Vec<Root>,
    pub extremes: Vec<Extreme>,
}

#[derive(Clone, Debug)]
pub(crate) struct Extreme {
    pub t: Root,
    /// Exact only if `t` is.
    pub value: Number,
}

impl JumpShape {
    pub(super) fn new(jump: &Polynomial, cell: Cell, facet: Entity, precision: Precision) -> Self {
        let facet = Facet::new(cell, facet, precision);
        let polynomial = precision.shown_defect_polynomial(jump);
        let vanishing_degrees = (0..polynomial.degree()).take_while(|&degree| facet.has_no_moment_of(jump, degree));
        Self {
            integral: facet.moment(jump, Monomial::default()),
            vanishing_moments: vanishing_degrees.count() as u32,
            square_integral: facet.integral(&(&polynomial * &polynomial)),
            on_the_edge: (facet.chart.dimension == 1).then(|| facet.edge_shape(jump, &polynomial)),
            polynomial,
        }
    }

    /// The distinct zeros on the closed edge; none on a face.
    pub fn zeros(&self) -> &[Root] {
        self.on_the_edge.as_ref().map_or(&[], |edge| &edge.zeros)
    }
}

/// The unit interval, triangle or square on which a jump lives.
struct Facet {
    chart: Chart,
    measure: Number,
    precision: Precision,
}

impl Facet {
    fn new(cell: Cell, facet: Entity, precision: Precision) -> Self {
        let is_a_triangle = cell.corners(facet).len() == 3;
        let measure = if is_a_triangle { Number::ratio(1, 2) } else { Number::one() };
        Self { chart: Chart::of(cell, facet), measure, precision }
    }

    fn integral(&self, polynomial: &Polynomial) -> Number {
        &self.chart.mean(polynomial).value() * &self.measure
    }

    /// The integral of the jump times a monomial; 0 if that is only rounding.
    fn moment(&self, jump: &Polynomial, monomial: Monomial) -> Number {
        self.precision.shown_defect(&self.integral(&(jump * &monomial.into())))
    }

    fn has_no_moment_of(&self, jump: &Polynomial, degree: u32) -> bool {
        let mut monomials = Monomial::all_of_degree(self.chart.dimension, degree).into_iter();
        monomials.all(|monomial| self.moment(jump, monomial).is_zero())
    }

    /// Zeros decide a verdict, so they come from the jump with all its places. The rest is of the jump as it is shown.
    fn edge_shape(&self, jump: &Polynomial, shown: &Polynomial) -> EdgeShape {
        let zeros = zeros_on_the_edge(&Univariate::of(jump, 0), self.precision);
        let curve = Univariate::of(shown, 0);
        let turning_points = curve.derivative().roots_in(&Number::zero(), &Number::one());
        let extreme = |t: Root| Extreme { value: curve.at(&t.near), t: self.shown_root(t) };
        EdgeShape {
            first_moment: self.moment(jump, Monomial::of(&[1])),
            zeros: zeros.into_iter().map(|zero| self.shown_root(zero)).collect(),
            extremes: turning_points.into_iter().map(extreme).collect(),
            coefficients: curve.0,
        }
    }

    /// A root of a rounded polynomial has no closed form worth the name.
    fn shown_root(&self, root: Root) -> Root {
        let is_an_end = root.exact.as_ref().is_some_and(|t| t.as_i64().is_some());
        if self.precision.is_exact() || is_an_end { root } else { Root { exact: None, ..root } }
    }
}
