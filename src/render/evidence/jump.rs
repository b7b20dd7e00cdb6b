//! Each jump between two elements.

use super::polynomial::Polynomial;
use crate::algebra::Number;
use crate::algebra::univariate::Root;
use crate::analysis::jump::{self as found, JumpQuantity, Jumps};
use crate::base::phrases::{counted, join};
use crate::element::precision::Precision;
use crate::element::{Element, Stretch};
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
    /// The first trace less the second. If a split cell cuts the edge in two, this and `traces` hold only on the first
    /// half: see [`Jump::stretches`].
    pub polynomial: Polynomial,
    /// The function, or its normal derivative, on the side, as the first cell has it and as the second has it.
    pub traces: [Polynomial; 2],
    /// The integral in the side's own coordinates: over the unit interval, triangle or square.
    pub integral: Number,
    /// The jump is orthogonal to all polynomials of a lower degree than this.
    pub vanishing_moments: u32,
    /// The distinct zeros on the closed edge, in rising order; `None` unless the side is an edge of a plane cell.
    /// A stretch on which the jump is zero throughout is given by its two ends.
    pub zeros: Option<Vec<EdgeZero>>,
    /// Such as `node 1 on edge 1-2`.
    place: String,
    /// The jump in words, with its stretches and its cells.
    formula: String,
    quantity: JumpQuantity,
    stretches: Vec<JumpStretch>,
    cells: Option<[Vec<Vec<Number>>; 2]>,
}

/// A part of a side on which a [`Jump`] and both its traces are polynomials.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct JumpStretch {
    /// Where it starts on an edge; 0 for a whole side.
    pub from: Number,
    /// Where it ends on an edge; 1 for a whole side.
    pub to: Number,
    /// The first trace less the second, in the coordinates of the whole side.
    pub polynomial: Polynomial,
    /// The trace from the first cell, and that from the second.
    pub traces: [Polynomial; 2],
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
    /// Every jump, by side and then by unknown, with those of the first element first. It is empty if nothing jumps.
    ///
    /// Where pairs of cells are [sampled](Self::sampled_pairs()), these are the jumps on the first pair, values before
    /// normal derivatives. Then comes a witness for each test that only a later pair fails.
    ///
    /// An unknown comes more than once on a side if its jump depends on how the neighbour is laid.
    pub fn list(&self) -> Vec<Jump> {
        let [first, second] = &self.elements;
        let precision = first.precision().together_with(second.precision());
        self.jumps.iter().map(|jump| Jump::of(jump, precision)).collect()
    }
}

impl Jump {
    /// Whether it is the value that jumps, or the normal derivative.
    pub fn quantity(&self) -> JumpQuantity {
        self.quantity
    }

    /// The whole side, or the two halves of an edge if a trace is another polynomial on each.
    pub fn stretches(&self) -> &[JumpStretch] {
        &self.stretches
    }

    /// The vertices of the two cells on which it was found; `None` if it is the same on all cells.
    pub fn cells(&self) -> Option<&[Vec<Vec<Number>>; 2]> {
        self.cells.as_ref()
    }

    pub(super) fn of(jump: &found::Jump, precision: Precision) -> Self {
        let shape = &jump.shape;
        let stretches = JumpStretch::all_of(jump, precision);
        let side = jump.cells.as_ref().map_or(jump.cell.corners(jump.facet), |cells| &cells.sides[0].corners);
        Self {
            element: jump.owner.clone(),
            is_of_the_second: jump.is_of_the_second,
            unknown: jump.owner.text().name_of(jump.function),
            side: side.to_vec(),
            polynomial: stretches[0].polynomial.clone(),
            traces: stretches[0].traces.clone(),
            integral: shape.integral.clone(),
            vanishing_moments: shape.vanishing_moments,
            zeros: shape.on_the_edge.as_ref().map(|edge| edge.zeros.iter().map(EdgeZero::of).collect()),
            place: jump.place(),
            formula: jump.formula() + &jump.on_its_cells(),
            quantity: jump.quantity,
            stretches,
            cells: jump.cells.as_ref().map(|cells| cells.vertices.clone()),
        }
    }
}

impl JumpStretch {
    fn all_of(jump: &found::Jump, precision: Precision) -> Vec<Self> {
        let on_the_side = |polynomial| Polynomial::on_a_side(polynomial, jump.facet);
        let stretch = |(half, Stretch { from, to, .. })| Self {
            from,
            to,
            polynomial: on_the_side(jump.shape.function.on_half(half).clone()),
            traces: jump.traces.each_ref().map(|trace| on_the_side(precision.trimmed(trace.on_half(half)))),
        };
        let [first, second] = &jump.traces;
        let finest = if first.whole().is_none() { first } else { second };
        finest.stretches().into_iter().enumerate().map(stretch).collect()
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
        write!(f, "{} jumps by {}; integral {}; {moments}", self.place, self.formula, self.integral)?;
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
