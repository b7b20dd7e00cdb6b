//! The words for what a patch test finds.

use crate::algebra::Number;
use crate::analysis::patch::{
    ExactFault, FaultKind, Fit, MonomialField, PatchFailure, PatchMesh, PatchTest, PatchTitle, PatchWitness, Undecided,
    WrongUnknown,
};
use crate::base::phrases::{brief, brief_point, join, tuple};
use crate::base::printable::printable;
use crate::element::Element;
use crate::fem::equation::AXES;
use crate::fem::settings::Method;
use crate::mesh::fitting::word_for_sides;
use std::fmt::{Display, Formatter, Result};

impl Display for PatchWitness {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Exact { .. } if self.needs_moments_at_the_ends() => {
                write!(f, "exact but for round-off, with each edge's bending moment put on the slopes at its ends")
            }
            Self::Exact { digits: None, .. } => write!(f, "exact but for round-off"),
            Self::Exact { digits: Some(digits), .. } => write!(f, "exact but for the rounding to {digits} digits"),
            Self::Residual { field, residual } => {
                write!(f, "the field u = {field} leaves an interior residual of {residual:.2e}")
            }
            Self::WrongSolution { field, error, unknown } => {
                write!(f, "the field u = {field} is off by {error:.2e}")?;
                unknown.iter().try_for_each(|unknown| write!(f, ": {unknown}"))
            }
            Self::Mechanism(mechanism) => write!(f, "the system is singular: {mechanism}"),
            Self::Dependence(dependence) => write!(f, "the system is singular: {dependence}"),
            Self::ExactDefect(found) => write!(f, "in exact arithmetic, {found}"),
            Self::ExactFault(found) => write!(f, "in exact arithmetic, {found}"),
            Self::Undecided(reason) => write!(f, "undecided: {reason}"),
        }
    }
}

/// Such as ``the unknown `value` at (0.5, 0.5) is 0.213889, not 0.25``.
impl Display for WrongUnknown {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let quantity = if self.is_a_moment { "the moment of" } else { "the unknown" };
        write!(f, "{quantity} `{}` at {} ", self.operator, brief_point(&self.point))?;
        let found = brief(self.expected + self.error);
        let expected = brief(self.expected);
        if found == expected {
            write!(f, "misses {expected} by {}", brief(self.error))
        } else {
            write!(f, "is {found}, not {expected}")
        }
    }
}

impl Display for ExactFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        if self.has_rounded_vertices {
            write!(f, "with the vertices rounded, ")?;
        }
        match &self.kind {
            FaultKind::NotInTheSpan { field, cell, error } => {
                write!(f, "the field u = {} is not in the span on {cell}", field.display(&AXES))?;
                write!(f, ": a coefficient of its interpolant is off by {}", exactly_if_short(error))
            }
            FaultKind::Imbalance { derivative, unknown, sum } => {
                let axes = derivative.factors().map(|(axis, times)| AXES[axis].repeat(times.into()));
                write!(f, "the forces do not balance at {unknown}: ")?;
                write!(f, "the integral of `d{}` of its function is {}, not 0", join(axes, ""), exactly_if_short(sum))
            }
        }
    }
}

fn exactly_if_short(value: &Number) -> String {
    const LONGEST_FRACTION: usize = 40;
    let exact = value.to_string();
    let near = value.to_f64();
    if exact.len() <= LONGEST_FRACTION || !near.is_normal() { exact } else { format!("about {}", brief(near)) }
}

impl Display for Undecided {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::IllConditioned { test } => {
                write!(f, "the system of test {test} is too ill-conditioned for floating point")
            }
            Self::TooFewDigits { test, error } => {
                write!(f, "the error in test {test}, {error:.1e}, may come from the rounded decimals; give more digits")
            }
            Self::DegreeBelowOrder { element } => {
                write!(f, "the error is within round-off, but the degree of {element} is below the order")
            }
            Self::Stopped(error) => write!(f, "the tests were cut short: {}", error.message()),
        }
    }
}

impl Display for PatchFailure {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "fails {}; in test {}, {}", join(&self.tests, ", "), self.tests[0], self.witness)
    }
}

impl Display for PatchTest {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}", self.letter())
    }
}

/// Such as `x*y`, or `(0, x*y)`.
impl Display for MonomialField {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let monomial = self.monomial.display(&AXES);
        if self.components == 1 {
            return f.write_str(&monomial);
        }
        let mut components = vec!["0"; self.components];
        components[self.component] = &monomial;
        f.write_str(&tuple(components))
    }
}

impl Display for PatchTitle<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let elements = join(self.elements.iter().map(Element::label), " with ");
        let mesh = match &self.options.mesh {
            PatchMesh::Distorted if self.fit == Fit::OnAGrid => "a distorted grid".to_owned(),
            PatchMesh::Distorted => "the distorted patch".to_owned(),
            PatchMesh::Parallelogram => "parallelograms".to_owned(),
            PatchMesh::Crisscross => "the crisscross patch".to_owned(),
            PatchMesh::Alternating => "the alternating patch".to_owned(),
            PatchMesh::Parallel => "the parallel patch".to_owned(),
            PatchMesh::Trapezoid => "the trapezoid patch".to_owned(),
            PatchMesh::Rectangles => "the patch along the axes".to_owned(),
            PatchMesh::File(path) => printable(&path.display().to_string()),
        };
        let sides = word_for_sides(self.elements[0].cell());
        let fit = match self.fit {
            Fit::NotNeeded => String::new(),
            Fit::LikeSidesMeet | Fit::OnAGrid => format!(", where like {sides} meet"),
            Fit::FileRenumbered => format!(", renumbered, where like {sides} meet"),
        };
        let method = Method { settings: &self.options.settings, element: &self.elements[0] };
        write!(f, "{elements} on {mesh}{fit}, order {}, {method}", self.options.order)
    }
}
