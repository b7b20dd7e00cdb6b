//! Each jump between two elements.

use super::polynomial::Polynomial;
use crate::algebra::Number;
use crate::algebra::univariate::Root;
use crate::analysis::jump::{self as found, Jumps};
use crate::base::phrases::{counted, join};
use crate::element::Element;
use crate::element::precision::Precision;
use std::fmt;

/// The jump of one function across an edge or a face. Its `Display` is one line, fit for a snapshot.
///
/// Its polynomials are in the side's own coordinates, which are 0 at the side's first vertex. The first of them is 1 at
/// the second vertex. A face has one more, which is 1 at the last vertex.
///
/// ```
/// use patchlab::{Element, jumps};
///
/// let jump = &jumps(&Element::load("T7")?, &Element::load("T6")?)?.list()[0];
/// assert_eq!((jump.unknown.as_str(), jump.side.as_slice()), ("1", &[0, 1][..]));
/// assert_eq!(jump.integral.to_string(), "0");
/// assert_eq!(jump.zeros.as_ref().unwrap()[1].t, 0.5);
/// # Ok::<(), patchlab::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Jump {
    /// The element that names the unknown: the first, unless only the second has it.
    pub element: Element,
    /// Whether only the second element has the unknown.
    pub is_of_the_second: bool,
    /// The name of the unknown, or of the mode, whose function jumps.
    pub unknown: String,
    /// The vertices of the side in the first element's cell, counted from 0. The text calls `[0, 1]` edge 1-2.
    pub side: Vec<usize>,
    /// The first trace less the second.
    pub polynomial: Polynomial,
    /// The function on the side, as the first cell has it and as the second has it.
    pub traces: [Polynomial; 2],
    /// The integral in the side's own coordinates: over the unit interval, triangle or square.
    pub integral: Number,
    /// The jump is orthogonal to all polynomials of a lower degree than this.
    pub vanishing_moments: u32,
    /// The distinct zeros on the closed edge, in rising order; `None` unless the side is an edge of a plane cell.
    pub zeros: Option<Vec<EdgeZero>>,
    /// Such as `node 1 on edge 1-2`.
    place: String,
}

/// A zero of a [`Jump`] on its edge.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EdgeZero {
    /// Where it is, from 0 to 1.
    pub t: f64,
    /// The same exactly, if it is rational or the root of a quadratic factor. Rounded decimals leave only 0 and 1 exact.
    pub exact: Option<Number>,
}

impl Jumps {
    /// Every jump, by side and then by unknown, with those of the first element first. It is empty if they conform.
    ///
    /// An unknown comes more than once on a side if its jump depends on how the neighbour is laid.
    pub fn list(&self) -> Vec<Jump> {
        let [first, second] = &self.elements;
        let precision = first.precision().together_with(second.precision());
        self.jumps.iter().map(|jump| Jump::of(jump, precision)).collect()
    }
}

impl Jump {
    pub(super) fn of(jump: &found::Jump, precision: Precision) -> Self {
        let shape = &jump.shape;
        Self {
            element: jump.owner.clone(),
            is_of_the_second: jump.is_of_the_second,
            unknown: jump.owner.text().name_of(jump.function),
            side: jump.cell.corners(jump.facet).to_vec(),
            polynomial: Polynomial::on_a_side(shape.polynomial.clone(), jump.facet),
            traces: jump.traces.each_ref().map(|trace| Polynomial::on_a_side(precision.trimmed(trace), jump.facet)),
            integral: shape.integral.clone(),
            vanishing_moments: shape.vanishing_moments,
            zeros: shape.on_the_edge.as_ref().map(|edge| edge.zeros.iter().map(EdgeZero::of).collect()),
            place: jump.place(),
        }
    }
}

impl EdgeZero {
    fn of(root: &Root) -> Self {
        Self { t: root.value, exact: root.exact.clone() }
    }
}

impl fmt::Display for Jump {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let moments = counted(self.vanishing_moments as usize, "vanishing moment");
        write!(f, "{} jumps by {}; integral {}; {moments}", self.place, self.polynomial, self.integral)?;
        match self.zeros.as_deref() {
            None => Ok(()),
            Some([]) => f.write_str("; no zero"),
            Some(zeros) => write!(f, "; zero at t = {}", join(zeros, ", ")),
        }
    }
}

/// The exact number if there is one, and else ten decimal places.
impl fmt::Display for EdgeZero {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.exact {
            Some(exact) => write!(f, "{exact}"),
            None => write!(f, "{:.10}", self.t),
        }
    }
}
