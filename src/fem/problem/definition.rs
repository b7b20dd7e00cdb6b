//! What a boundary-value problem states: a mesh with its elements, an equation, a source, and boundary conditions.

use crate::algebra::formula::Formula;
use crate::base::error::Result;
use crate::base::limits;
use crate::cell::Point;
use crate::element::sides::Sides;
use crate::element::{Element, with_agreeing_nodes};
use crate::fem::equation::{Equation, FormulaField};
use crate::fem::settings::{Physics, Settings};
use crate::mesh::fitting::word_for_sides;
use crate::mesh::topology::Side;
use crate::mesh::{Mesh, MeshWithElements};
use std::path::PathBuf;
use std::sync::Arc;

/// A problem file, read and checked.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) elements: Vec<Element>,
    pub(crate) mesh: Arc<Mesh>,
    /// For each cell, the index of its element in `elements`.
    pub(crate) element_of_cell: Vec<u8>,
    pub(crate) settings: Settings,
    pub(crate) equation: Equation,
    pub(crate) source: BodyLoad,
    /// Each condition with the sides on which it holds. Where two prescribe one unknown, the later one counts.
    pub(crate) conditions: Vec<(Vec<Side>, Condition)>,
    /// Whether a condition prescribes every unknown on its sides, even a derivative that it does not determine.
    pub(crate) fixes_every_unknown: bool,
    /// The points at which the solution is reported.
    pub(crate) probes: Vec<Point>,
    /// The solution against which errors are measured.
    pub(crate) exact: Option<FormulaField>,
    pub(crate) most_unknowns: usize,
    /// The files that it was read from.
    pub(crate) inputs: Vec<PathBuf>,
    /// How its file was read, where a user might expect otherwise.
    pub(crate) hints: Vec<String>,
}

/// What holds on a part of the boundary.
#[derive(Clone, Debug)]
pub(crate) enum Condition {
    /// Prescribes each component that has a formula, and so its derivatives along the boundary. A plate is then simply
    /// supported.
    Fixed(Vec<Option<Formula>>),
    /// Prescribes a plate's deflection and its slope across the boundary, both as those of this formula.
    Clamped(Formula),
    /// A flux, a force per area, or on a plate a force per length.
    Traction(FormulaField),
    /// The bending moment `m_nn` on sides of a plate, or at ends of a beam, with the engineers' sign.
    Moment(Formula),
    /// A transverse force at each of some vertices.
    Force(Formula),
    /// `du/dn + alpha u = g`
    Robin { alpha: Formula, g: FormulaField },
}

/// The right-hand side of the equation: a source, or a force per volume.
#[derive(Clone, Debug)]
pub(crate) enum BodyLoad {
    Given(FormulaField),
    /// Whatever makes this field the solution.
    Manufactured(FormulaField),
}

impl Problem {
    /// Notes on how the problem's file was read, such as whether its indices count from 0.
    pub fn hints(&self) -> &[String] {
        &self.hints
    }

    /// A problem with no loads and no supports yet.
    pub(crate) fn new(elements: &[Element], cells: MeshWithElements, settings: &Settings) -> Result<Self> {
        let hints = Vec::from_iter(note_on_unlike_sides(elements, &cells));
        let MeshWithElements { mesh, element_of_cell } = cells;
        let physics = settings.physics_for(&elements[0]).unwrap_or(Physics::Poisson);
        let equation = Equation::new(physics, settings.material, mesh.dimension())?;
        Ok(Self {
            elements: elements.to_vec(),
            mesh: Arc::new(mesh),
            element_of_cell,
            settings: settings.clone(),
            equation,
            source: BodyLoad::Given(FormulaField::default()),
            conditions: Vec::new(),
            fixes_every_unknown: false,
            probes: Vec::new(),
            exact: None,
            most_unknowns: limits::PROBLEM_UNKNOWNS,
            inputs: Vec::new(),
            hints,
        })
    }
}

/// A file's mesh keeps its numbering, whichever sides then meet. A grid is fitted, but only as far as its elements fit.
fn note_on_unlike_sides(elements: &[Element], cells: &MeshWithElements) -> Option<String> {
    let is_generated = cells.mesh.tags.is_empty();
    if is_generated && !elements.iter().any(Element::is_built_per_cell) {
        return None;
    }
    let neighbours = cells.unlike_neighbours(&Sides::of(&with_agreeing_nodes(elements)))?;
    let [first, second] = neighbours.map(|cell| cells.mesh.describe(cell));
    let sides = word_for_sides(elements[0].cell());
    Some(format!(
        "unlike {sides} meet in this mesh, as between {first} and {second}: \
         they do not have the same unknowns, so the solution may not converge"
    ))
}

/// The field that is zero in each component that has no formula.
pub(in crate::fem) fn zero_where_free(formulas: &[Option<Formula>]) -> FormulaField {
    let or_zero = |formula: &Option<Formula>| formula.clone().unwrap_or(Formula::constant(0.0));
    FormulaField(formulas.iter().map(or_zero).collect())
}
