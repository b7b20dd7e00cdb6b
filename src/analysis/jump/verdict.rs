//! Whether two elements conform, and pass the tests of Irons-Razzaque and Patterson.
//!
//! In a mesh, the function of an unknown has a trace on a side from each of the two cells there. Its jump is the first
//! trace less the second.

use super::function::JumpQuantity;
use super::list::{Found, Jump, on_all_cells, on_sampled_cells, precision_of};
use super::sample::{compares_slopes, layouts};
use crate::analysis::fits::Fits;
use crate::base::error::{Error, Result};
use crate::cell::Cell;
use crate::element::per_cell::has_a_kink;
use crate::element::{Element, Unknown, with_agreeing_nodes};
use crate::fem::dof_handler::admit_cells;
use serde::Serialize;

/// How two elements meet, over every pairing of their edges or faces. A transition element is judged where like sides meet.
///
/// An element whose basis is built on each cell is judged on a few pairs of cells: see [`Jumps::sampled_pairs`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Jumps {
    /// Whether no value jumps.
    pub conforming: bool,
    /// Whether no value and no slope jumps, not even between the pieces of a cell; `None` for solids, and unless an unknown is a derivative.
    pub c1_conforming: Option<bool>,
    /// Whether every jump of a value has integral zero. For a plate it is asked of the gradient instead.
    pub irons_razzaque: bool,
    /// Whether every jump of a value, and for a plate of a normal derivative too, has two distinct zeros on the closed
    /// edge; `None` unless the cells are plane.
    pub patterson: Option<bool>,
    /// Whether every unknown on the shared side has a partner across it.
    pub nodes_match: bool,
    /// If an element has rounded decimals: the significant digits to which all this is decided.
    pub digits: Option<u8>,
    sampled_pairs: Option<usize>,
    pub(crate) jumps: Vec<Jump>,
    /// Which sides fit which, if some pairings are left out.
    pub(crate) fits: Option<Fits>,
    #[serde(skip)]
    pub(crate) elements: [Element; 2],
    /// An element, and a function of it whose slope jumps inside the reference cell.
    #[serde(skip)]
    pub(crate) kink: Option<(Element, usize)>,
    #[serde(skip)]
    obstacle: Option<Error>,
    /// Over all sampled pairs, also those whose jumps are not listed.
    #[serde(skip)]
    fewest_vanishing_moments: Option<u32>,
}

/// What may be asked of every jump.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum JumpTest {
    /// That of the value is zero.
    Conformity,
    /// It is zero, and so is that of the normal derivative.
    SmoothConformity,
    /// That of the value has integral zero. For a plate, that of the gradient has.
    IronsRazzaque,
    /// That of the value has two distinct zeros on the closed edge. For a plate, so has that of the normal derivative.
    Patterson,
}

impl JumpTest {
    pub fn applies_to(self, cell: Cell) -> bool {
        self != Self::Patterson || cell.dimension() == 2
    }

    fn is_failed_by(self, jump: &Jump, is_of_a_plate: bool) -> bool {
        let is_of_the_value = jump.quantity == JumpQuantity::Value;
        let is_judged = is_of_the_value || is_of_a_plate;
        match self {
            Self::Conformity => is_of_the_value,
            Self::SmoothConformity => true,
            // The value's part in the gradient is its derivative along the edge.
            Self::IronsRazzaque if is_of_a_plate && is_of_the_value => {
                jump.tangential_mean().is_some_and(|mean| !mean.is_zero())
            }
            Self::IronsRazzaque => is_judged && !jump.shape.integral.is_zero(),
            Self::Patterson => is_judged && jump.shape.zeros().len() < 2,
        }
    }
}

/// The first jump that fails a test.
#[derive(Clone, Debug)]
pub(crate) struct JumpFault {
    pub test: JumpTest,
    pub jump: Jump,
    pub is_of_a_plate: bool,
    /// Of all jumps. It stands beside Patterson's verdict, since shared vertices alone satisfy that test.
    pub fewest_vanishing_moments: Option<u32>,
}

/// The jumps between two elements; give one element twice for a mesh of it alone.
///
/// It is an error if their cells cannot share a side, or if an element has no basis on one of the sampled cells.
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
    let found = Jumps::between(first, second);
    found.obstacle().cloned().map_or(Ok(found), Err)
}

impl Jumps {
    /// If there is an `obstacle`, no test is passed, and there is no jump or fault to show for it.
    pub(in crate::analysis) fn between(first: &Element, second: &Element) -> Self {
        let is_alone = first.is_a_copy_of(second);
        let pair = with_agreeing_nodes(&[first.clone(), if is_alone { first } else { second }.clone()]);
        let elements = [pair[0].clone(), pair[1].clone()];
        let is_sampled = elements.iter().any(Element::is_built_per_cell);
        let outcome = if is_sampled { on_sampled_cells(&elements) } else { Ok(on_all_cells(&elements)) };
        let obstacle = outcome.as_ref().err().cloned();
        let Found { jumps, nodes_match } = outcome.unwrap_or_default();

        let cell = first.cell();
        let is_of_a_plate = has_a_plate(&elements);
        let passes =
            |test: JumpTest| obstacle.is_none() && !jumps.iter().any(|jump| test.is_failed_by(jump, is_of_a_plate));
        let kink = elements.iter().find_map(first_kink);
        let judged = jumps.iter().filter(|jump| is_of_a_plate || jump.quantity == JumpQuantity::Value);
        Self {
            conforming: passes(JumpTest::Conformity),
            c1_conforming: compares_slopes(&elements).then(|| passes(JumpTest::SmoothConformity) && kink.is_none()),
            kink,
            irons_razzaque: passes(JumpTest::IronsRazzaque),
            patterson: JumpTest::Patterson.applies_to(cell).then(|| passes(JumpTest::Patterson)),
            nodes_match: nodes_match && !elements.iter().any(keeps_a_node_of_a_side),
            digits: precision_of(&elements).digits,
            sampled_pairs: is_sampled.then(|| layouts(&elements).len()),
            fewest_vanishing_moments: judged.map(|jump| jump.shape.vanishing_moments).min(),
            jumps: worth_listing(jumps, cell, is_of_a_plate),
            fits: Fits::of(&elements),
            elements,
            obstacle,
        }
    }

    /// The number of pairs of cells on which all this was checked exactly, if an element's basis is built on each cell.
    /// A pass is then not proved for all cells. `None` for other elements, whose jumps are the same on all.
    pub fn sampled_pairs(&self) -> Option<usize> {
        self.sampled_pairs
    }

    /// Why nothing could be decided: an element has no basis on one of the sampled cells.
    pub(crate) fn obstacle(&self) -> Option<&Error> {
        self.obstacle.as_ref()
    }

    /// Whether the tests are those of a plate or a beam.
    pub(crate) fn is_of_a_plate(&self) -> bool {
        has_a_plate(&self.elements)
    }

    /// `None` is a pass only if there is no `obstacle`.
    pub(crate) fn fault(&self, test: JumpTest) -> Option<JumpFault> {
        let is_of_a_plate = self.is_of_a_plate();
        let jump = self.jumps.iter().find(|jump| test.is_failed_by(jump, is_of_a_plate))?.clone();
        Some(JumpFault { test, jump, is_of_a_plate, fewest_vanishing_moments: self.fewest_vanishing_moments })
    }

    /// `None` for an element beside itself.
    pub(crate) fn neighbour(&self) -> Option<&Element> {
        let [first, second] = &self.elements;
        (!first.is(second)).then_some(second)
    }

    /// Of the jumps of values and, for a plate, of normal derivatives. `None` if there is no such jump.
    pub(crate) fn fewest_vanishing_moments(&self) -> Option<u32> {
        self.fewest_vanishing_moments
    }
}

fn first_kink(element: &Element) -> Option<(Element, usize)> {
    let function =
        element.exact_basis().functions().iter().position(|function| has_a_kink(element.cell(), function))?;
    Some((element.clone(), function))
}

/// Whether it is discontinuous, and so gives no partner to an unknown that lies on a side.
fn keeps_a_node_of_a_side(element: &Element) -> bool {
    let lies_on_a_side = |unknown: &Unknown| unknown.entity != element.cell().interior();
    element.is_discontinuous() && element.unknowns().iter().any(lies_on_a_side)
}

fn has_a_plate(elements: &[Element; 2]) -> bool {
    elements.iter().any(Element::is_a_plate)
}

/// Those of the first pair of cells, and a witness for each test that only a later pair fails.
fn worth_listing(jumps: Vec<Jump>, cell: Cell, is_of_a_plate: bool) -> Vec<Jump> {
    let tests = [JumpTest::Conformity, JumpTest::SmoothConformity, JumpTest::IronsRazzaque, JumpTest::Patterson];
    let first_to_fail = |test: JumpTest| jumps.iter().position(|jump| test.is_failed_by(jump, is_of_a_plate));
    let witnesses: Vec<usize> =
        tests.into_iter().filter(|test| test.applies_to(cell)).filter_map(first_to_fail).collect();

    let is_of_the_first_pair = |jump: &Jump| jump.cells.as_ref().is_none_or(|cells| cells.index == 0);
    let listed =
        jumps.into_iter().enumerate().filter(|(index, jump)| is_of_the_first_pair(jump) || witnesses.contains(index));
    listed.map(|(_, jump)| jump).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_test_is_passed_without_a_basis() {
        // Numbered from the next vertex, its cubics run along y.
        let space = "space = ['Q1', 'xi^2', 'xi^3', 'xi^2*eta', 'xi^3*eta']";
        let nodes = "node = [{ at = [-1, -1], unknowns = ['value', 'dx'], orbit = true }]";
        let element = Element::parse(&format!("cell = 'quadrilateral'\n{space}\n{nodes}")).unwrap();
        let found = Jumps::between(&element, &element);
        assert!(found.obstacle().is_some() && !found.conforming && !found.irons_razzaque);
        assert_eq!([found.c1_conforming, found.patterson], [Some(false); 2]);
    }
}
