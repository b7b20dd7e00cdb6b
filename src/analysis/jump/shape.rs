//! All that follows from the polynomial of a jump alone: its moments and, on an edge, its zeros and extremes.

use super::function::SideFunction;
use crate::algebra::univariate::{Root, Univariate};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::analysis::zeros::{exactly_at, zeros_between};
use crate::cell::{Cell, Chart, Entity};
use crate::element::Stretch;
use crate::element::precision::Precision;

#[derive(Clone, Debug)]
pub(crate) struct JumpShape {
    /// The jump in the facet's own coordinates, without the places that are only rounding.
    pub function: SideFunction,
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
    /// Its value at t = 1 less that at t = 0.
    pub rise: Number,
    /// The integral of t times the jump.
    pub first_moment: Number,
    /// A stretch on which the jump is zero throughout is here by its two ends.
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
    pub(super) fn new(jump: &SideFunction, cell: Cell, facet: Entity, precision: Precision) -> Self {
        let facet = Facet::new(cell, facet, precision);
        let jump =
            &jump.map(|part| if precision.vanishes_on_facet(cell, part) { Polynomial::zero() } else { part.clone() });
        let function = jump.map(|part| precision.shown_defect_polynomial(part));
        // Only zero is orthogonal to as many powers of t as it has coefficients.
        let degree = function.parts().iter().map(Polynomial::degree).max().unwrap_or(0);
        let most_moments = function.parts().len() as u32 * (degree + 1) - 1;
        let vanishing_degrees = (0..most_moments).take_while(|&degree| facet.has_no_moment_of(jump, degree));
        Self {
            integral: facet.moment(jump, Monomial::default()),
            vanishing_moments: vanishing_degrees.count() as u32,
            square_integral: facet.integral(&function.map(|part| part * part)),
            on_the_edge: (facet.chart.dimension == 1).then(|| facet.edge_shape(jump, &function)),
            function,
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

    fn integral(&self, function: &SideFunction) -> Number {
        match function.whole() {
            Some(polynomial) => &self.chart.mean(polynomial).value() * &self.measure,
            None => function.stretches().iter().map(|stretch| stretch.moment(&Polynomial::one())).sum(),
        }
    }

    /// The integral of the jump times a monomial; 0 if that is only rounding.
    fn moment(&self, jump: &SideFunction, monomial: Monomial) -> Number {
        self.precision.shown_defect(&self.integral(&jump.map(|part| part * &monomial.into())))
    }

    fn has_no_moment_of(&self, jump: &SideFunction, degree: u32) -> bool {
        let mut monomials = Monomial::all_of_degree(self.chart.dimension, degree).into_iter();
        monomials.all(|monomial| self.moment(jump, monomial).is_zero())
    }

    /// Zeros decide a verdict, so they come from the jump with all its places. The rest is of the jump as it is shown.
    fn edge_shape(&self, jump: &SideFunction, shown: &SideFunction) -> EdgeShape {
        let at_the_start = jump.on_half(0).at(&[Number::zero()]).value();
        let at_the_end = jump.on_half(1).at(&[Number::one()]).value();
        EdgeShape {
            rise: self.precision.shown_defect(&(&at_the_end - &at_the_start)),
            first_moment: self.moment(jump, Monomial::of(&[1])),
            zeros: self.zeros(jump),
            extremes: self.extremes(shown),
        }
    }

    fn zeros(&self, jump: &SideFunction) -> Vec<Root> {
        let mut zeros = Vec::new();
        for Stretch { from, to, polynomial } in jump.stretches() {
            zeros.extend(zeros_between(&Univariate::of(&polynomial, 0), &from, &to, self.precision));
        }
        // Two stretches may share the zero where they meet.
        zeros.dedup_by(|next, last| jump.whole().is_none() && next.near == last.near);
        zeros.into_iter().map(|zero| self.shown_root(zero)).collect()
    }

    /// Where the slope is zero, and where it changes its sign between two stretches.
    fn extremes(&self, jump: &SideFunction) -> Vec<Extreme> {
        let mut extremes = Vec::new();
        for Stretch { from, to, polynomial } in jump.stretches() {
            let curve = Univariate::of(&polynomial, 0);
            let mut turning_points = curve.derivative().roots_in(&from, &to);
            if turns_in_the_middle(jump) {
                turning_points.push(exactly_at(&Number::ratio(1, 2)));
                turning_points.sort_by(|one, other| one.near.cmp(&other.near));
            }
            let extreme = |t: Root| Extreme { value: curve.at(&t.near), t: self.shown_root(t) };
            extremes.extend(turning_points.into_iter().map(extreme));
        }
        extremes.dedup_by(|next, last| next.t.near == last.t.near && next.value == last.value);
        extremes
    }

    /// A root of a rounded polynomial has no closed form worth the name.
    fn shown_root(&self, root: Root) -> Root {
        let is_an_end = root.exact.as_ref().is_some_and(|t| t.as_i64().is_some());
        if self.precision.is_exact() || is_an_end { root } else { Root { exact: None, ..root } }
    }
}

fn turns_in_the_middle(jump: &SideFunction) -> bool {
    let [before, after] = [0, 1].map(|half| jump.on_half(half).derivative(0).at(&[Number::ratio(1, 2)]).value());
    (&before * &after).sign().is_lt()
}
