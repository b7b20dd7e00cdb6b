//! Jumps across a shared edge or face, and the tests of Irons-Razzaque and Patterson.
//!
//! In a mesh, the function of an unknown has a trace on a side from each of the two cells there. Its jump is the first
//! trace less the second.

use super::fits::Fits;
use super::jump_shape::JumpShape;
use super::trace::differences;
use crate::algebra::Polynomial;
use crate::base::error::Result;
use crate::cell::{Cell, Entity};
use crate::element::{Element, with_agreeing_nodes};
use crate::fem::dof_handler::admit_cells;
use serde::Serialize;
use std::collections::BTreeMap;
use std::sync::Arc;

/// How two elements meet, over every pairing of their edges or faces. A transition element is judged where like sides meet.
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
    /// Which sides fit which, if some pairings are left out.
    pub(crate) fits: Option<Fits>,
    #[serde(skip)]
    pub(crate) elements: [Element; 2],
}

/// The jump of one function on one facet.
#[derive(Clone, Debug)]
pub(crate) struct Jump {
    /// The first element's cell, and its facet.
    pub cell: Cell,
    pub facet: Entity,
    /// The element that names the function, and its index there.
    pub owner: Element,
    pub function: usize,
    pub is_of_the_second: bool,
    pub traces: [Polynomial; 2],
    /// The second cell's vertices that lie on those of `facet`, and its part of the function, if it has one.
    pub(crate) second_corners: Vec<usize>,
    pub(crate) second_function: Option<usize>,
    pub shape: Arc<JumpShape>,
}

/// What may be asked of every jump.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum JumpTest {
    /// It is zero.
    Conformity,
    /// It is zero, and so is that of the normal derivative.
    SmoothConformity,
    /// Its integral is zero.
    IronsRazzaque,
    /// It has two distinct zeros on the closed edge.
    Patterson,
}

impl JumpTest {
    pub fn applies_to(self, cell: Cell) -> bool {
        self != Self::Patterson || cell.dimension() == 2
    }

    fn is_failed_by(self, jump: &JumpShape) -> bool {
        match self {
            Self::Conformity | Self::SmoothConformity => true,
            Self::IronsRazzaque => !jump.integral.is_zero(),
            Self::Patterson => jump.zeros().len() < 2,
        }
    }
}

/// The first jump that fails a test.
#[derive(Clone, Debug)]
pub(crate) struct JumpFault {
    pub test: JumpTest,
    pub jump: Jump,
    /// Of all jumps. It stands beside Patterson's verdict, since shared vertices alone satisfy that test.
    pub fewest_vanishing_moments: Option<u32>,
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
        let pair = with_agreeing_nodes(&[first.clone(), if is_alone { first } else { second }.clone()]);
        let elements = [pair[0].clone(), pair[1].clone()];
        let [first, second] = &elements;
        let cell = first.cell();
        let precision = if is_alone { first.precision() } else { first.precision().together_with(second.precision()) };

        let neighbour = (!is_alone).then(|| (second, second.exact_basis().functions()));
        let found = differences((first, first.exact_basis().functions()), neighbour);
        let nodes_match = !found.iter().any(|difference| difference.is_unmatched);

        // Most jumps are the same polynomial on another facet.
        let mut shapes = BTreeMap::new();
        let mut jumps = Vec::new();
        for difference in found {
            let facet = difference.facet;
            let shape = shapes.entry(difference.jump());
            let shape = shape.or_insert_with_key(|jump| Arc::new(JumpShape::new(jump, cell, facet, precision)));
            jumps.push(Jump {
                cell,
                facet,
                owner: if difference.is_of_the_second { second } else { first }.clone(),
                function: difference.function,
                is_of_the_second: difference.is_of_the_second,
                traces: difference.traces,
                second_corners: difference.second_corners,
                second_function: difference.second_function,
                shape: shape.clone(),
            });
        }

        let passes = |test: JumpTest| !jumps.iter().any(|jump| test.is_failed_by(&jump.shape));
        Self {
            conforming: passes(JumpTest::Conformity),
            irons_razzaque: passes(JumpTest::IronsRazzaque),
            patterson: JumpTest::Patterson.applies_to(cell).then(|| passes(JumpTest::Patterson)),
            nodes_match,
            digits: precision.digits,
            jumps,
            fits: Fits::of(&elements),
            elements,
        }
    }

    pub(crate) fn fault(&self, test: JumpTest) -> Option<JumpFault> {
        let jump = self.jumps.iter().find(|jump| test.is_failed_by(&jump.shape))?.clone();
        Some(JumpFault { test, jump, fewest_vanishing_moments: self.fewest_vanishing_moments() })
    }

    /// `None` for an element beside itself.
    pub(crate) fn neighbour(&self) -> Option<&Element> {
        let [first, second] = &self.elements;
        (!first.is(second)).then_some(second)
    }

    /// `None` if there is no jump.
    pub(crate) fn fewest_vanishing_moments(&self) -> Option<u32> {
        self.jumps.iter().map(|jump| jump.shape.vanishing_moments).min()
    }
}
