//! Gathers the conditions at each node with derivative unknowns, and finds the combinations that they prescribe.

use super::rotation::Rotation;
use super::side::{Hold, Tangents};
use super::subspace::{Subspace, Tensor, curvature, slope};
use crate::algebra::Number;
use crate::algebra::formula::Formula;
use crate::base::error::{Error, Result};
use crate::base::phrases::brief_point;
use crate::base::thresholds::{AGREEING_BRANCHES_SHARE, DEPENDENT_DERIVATIVE_SHARE};
use crate::cell::Point;
use crate::element::Operator;
use crate::fem::dof_handler::DofHandler;
use crate::fem::equation::FormulaField;
use crate::fem::kinked_data::{into_the_cell, just_within};
use crate::fem::loads::Loader;
use crate::fem::stencil::Derivative;
use crate::mesh::topology::Side;
use nalgebra::{DMatrix, Vector3};
use std::collections::BTreeMap;

/// The nodes with derivative unknowns on which some condition holds.
pub(in crate::fem::problem) struct SupportedNodes<'a> {
    dof_handler: &'a DofHandler,
    mesh_size: f64,
    groups: BTreeMap<GroupName, Group>,
    /// The conditions so far.
    condition_count: usize,
}

/// The same from every cell that has the node.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct GroupName {
    /// The mesh's vertices that have a weight at the node, with those weights.
    node: BTreeMap<u32, Number>,
    order: u32,
    component: usize,
}

/// The derivatives of one order, of one component, at one node.
#[derive(Default)]
struct Group {
    /// The derivative that each unknown takes, by its row.
    unknowns: BTreeMap<usize, Tensor>,
    /// By the place of the condition among all.
    wishes: BTreeMap<usize, Wish>,
    /// Derivatives within this angle are one.
    slack: f64,
}

/// What one condition asks of a group.
struct Wish {
    /// From all its sides at the node.
    derivatives: Vec<Tensor>,
    /// The gradient or the curvature of its formula there.
    data: Tensor,
}

impl Wish {
    /// Data that meet both wishes, if there are any. They come from two branches of a formula with a kink.
    fn data_agreed_with(&self, other: &Self, slack: f64, size_nearby: f64) -> Option<Tensor> {
        let (_, data) = combined(&[self, other], slack);
        let tolerance = AGREEING_BRANCHES_SHARE * size_nearby + slack * (self.data - other.data).norm();
        let is_met = |derivative: &Tensor| derivative.dot(&(data - self.data)).abs() <= tolerance;
        self.derivatives.iter().all(is_met).then_some(data)
    }
}

impl<'a> SupportedNodes<'a> {
    pub fn new(dof_handler: &'a DofHandler) -> Self {
        Self { dof_handler, mesh_size: dof_handler.mesh.size(), groups: BTreeMap::new(), condition_count: 0 }
    }

    /// Adds a condition, for each component that has a formula. It says whether that bears on any derivative at a node.
    pub fn add(
        &mut self,
        loader: &Loader<'_>,
        sides: &[Side],
        hold: Hold,
        formulas: &[Option<Formula>],
    ) -> Result<bool> {
        let mesh = &self.dof_handler.mesh;
        let mut bears_on_any = false;
        for &side in sides {
            let cell = side.cell as usize;
            let element = &self.dof_handler.mapped_element_on(cell).element;
            for (index, unknown) in element.unknowns().iter().enumerate() {
                let is_a_derivative_at_a_node = unknown.operator != Operator::Value && unknown.site().is_some();
                if is_a_derivative_at_a_node && element.cell().touches(side.entity, unknown.entity) {
                    let weights = mesh.reference_cell(cell).vertex_weights(unknown.anchor());
                    let found = FoundUnknown {
                        number: self.dof_handler.numbers.get(cell)[index] as usize,
                        order: unknown.operator.order(),
                        derivative: as_a_tensor(loader.derivative_of(cell, index)),
                        weights,
                    };
                    bears_on_any |= self.add_wish(&found, side, hold, formulas)?;
                }
            }
        }
        self.condition_count += 1;
        Ok(bears_on_any)
    }

    fn add_wish(&mut self, found: &FoundUnknown, side: Side, hold: Hold, formulas: &[Option<Formula>]) -> Result<bool> {
        let mesh = &self.dof_handler.mesh;
        let cell = side.cell as usize;
        let weights: Vec<f64> = found.weights.iter().map(Number::to_f64).collect();
        let tangents = Tangents::of(mesh, self.mesh_size, side, &weights);
        let derivatives = tangents.determined(hold, found.order);
        if derivatives.is_empty() {
            return Ok(false);
        }
        let position: Vector3<f64> =
            mesh.points(cell).zip(weights).map(|(at, weight)| weight * Vector3::from(at)).sum();
        let position = mesh.snapped(cell, position.into());
        let weighted_vertices = mesh.vertices(cell).iter().copied().zip(found.weights.iter().cloned());
        let node: BTreeMap<u32, Number> = weighted_vertices.filter(|(_, weight)| !weight.is_zero()).collect();

        let dimension = mesh.reference_cell(cell).dimension();
        for (component, formula) in formulas.iter().enumerate() {
            let Some(formula) = formula else { continue };
            let branch = formula.branch_at(just_within(mesh, side, position).into());
            let data = derivatives_of(&branch, found.order, position, dimension)?;
            let nearby = mesh.middle_of(side) + into_the_cell(mesh, side);
            let size_nearby =
                derivatives_of(&branch, found.order, nearby.into(), dimension).map_or(0.0, |at| at.norm());
            let group = self.groups.entry(GroupName { node: node.clone(), order: found.order, component }).or_default();
            group.unknowns.insert(found.number * formulas.len() + component, found.derivative);
            // Turning a side by a small angle turns its second derivatives by sqrt(2) times as much.
            group.slack = group.slack.max(tangents.slack * f64::from(found.order).sqrt());
            let wish = group.wishes.entry(self.condition_count).or_insert(Wish { derivatives: Vec::new(), data });
            if formula.has_branches() {
                let of_this_side = Wish { derivatives: derivatives.clone(), data };
                let agreed = wish.data_agreed_with(&of_this_side, group.slack, size_nearby);
                wish.data = agreed.ok_or_else(|| sides_disagree(formula, found.order, &position[..dimension]))?;
            }
            wish.derivatives.extend(&derivatives);
        }
        Ok(true)
    }

    /// Finds the change of unknowns, and gives `fix` each row that is prescribed after it, with its value.
    pub fn prescribe(self, mut fix: impl FnMut(usize, f64)) -> Rotation {
        let mut rotation = Rotation::default();
        for group in self.groups.values() {
            group.prescribe(&mut rotation, &mut fix);
        }
        rotation
    }
}

/// A derivative at a node, as one cell has it.
struct FoundUnknown {
    number: usize,
    order: u32,
    derivative: Tensor,
    /// Those of the cell's vertices at the node.
    weights: Vec<Number>,
}

impl Group {
    /// The unknowns are prescribed as far as their span meets that of the wishes. The fixed combinations come first.
    fn prescribe(&self, rotation: &mut Rotation, fix: &mut impl FnMut(usize, f64)) {
        let (wished, data) = combined(&Vec::from_iter(self.wishes.values()), self.slack);
        let rows: Vec<usize> = self.unknowns.keys().copied().collect();
        let of_unknowns: Vec<Tensor> = self.unknowns.values().copied().collect();
        let left_free = Subspace::spanned_by(&of_unknowns, DEPENDENT_DERIVATIVE_SHARE).apart_from(&wished, self.slack);

        // From here on a tensor is a list of the unknowns' values.
        let measured = |tensor: &Tensor| {
            Tensor::from_fn(|index, _| of_unknowns.get(index).map_or(0.0, |unknown| unknown.dot(tensor)))
        };
        let free: Vec<Tensor> = left_free.basis.iter().map(measured).collect();
        let free = Subspace::spanned_by(&free, DEPENDENT_DERIVATIVE_SHARE);

        // Along the axes, whole unknowns are left free, and nothing need turn.
        let is_wholly_fixed = |&index: &usize| free.basis.iter().all(|combination| combination[index] == 0.0);
        let wholly_fixed: Vec<usize> = (0..rows.len()).filter(is_wholly_fixed).collect();
        if wholly_fixed.len() + free.basis.len() == rows.len() {
            let values = measured(&data);
            wholly_fixed.iter().for_each(|&index| fix(rows[index], values[index]));
            return;
        }

        let each_alone = Subspace { basis: (0..rows.len()).map(|index| Tensor::ith(index, 1.0)).collect() };
        let fixed = each_alone.apart_from(&free, self.slack);
        for (&row, combination) in rows.iter().zip(&fixed.basis) {
            fix(row, combination.dot(&measured(&data)));
        }
        if !fixed.basis.is_empty() {
            let combinations = [fixed.basis, free.basis].concat();
            rotation.add(&rows, &DMatrix::from_fn(rows.len(), rows.len(), |old, new| combinations[new][old]));
        }
    }
}

/// The span of all that is wished, and a gradient or a curvature that has the wished values.
///
/// It starts from the last wish. Each earlier one adds only what the later ones leave open.
fn combined(wishes: &[&Wish], slack: f64) -> (Subspace, Tensor) {
    let mut wished = Subspace::default();
    let mut data = wishes.last().map_or_else(Tensor::zeros, |last| last.data);
    for wish in wishes.iter().rev() {
        let still_open = Subspace::spanned_by(&wish.derivatives, slack).apart_from(&wished, slack);
        for derivative in &still_open.basis {
            // A step along this changes nothing that is settled.
            let step = wished.remainder_of(derivative);
            data += step * (derivative.dot(&(wish.data - data)) / derivative.dot(&step));
            wished.extend_by(&step);
        }
    }
    (wished, data)
}

fn sides_disagree(formula: &Formula, order: u32, node: &[f64]) -> Error {
    let derivatives = if order == 1 { "slopes" } else { "second derivatives" };
    let message = format!(
        "`{}` has a kink at {}: the sides that meet there give different {derivatives}, and the element has only one",
        formula.text(),
        brief_point(node)
    );
    Error::new(message).hint(format!("give smooth data, or take an element without {derivatives} at its vertices"))
}

fn as_a_tensor(derivative: Derivative) -> Tensor {
    match derivative {
        Derivative::None => Tensor::zeros(),
        Derivative::First(direction) => slope(&direction),
        Derivative::Second(first, second) => curvature(&first, &second),
    }
}

/// The gradient for order 1, and the curvature for order 2.
fn derivatives_of(formula: &Formula, order: u32, position: Point, dimension: usize) -> Result<Tensor> {
    let field = FormulaField(vec![formula.clone()]);
    Ok(match order {
        1 => slope(&field.value_and_gradient(position, dimension)?.1.row(0).transpose()),
        _ => Tensor::from_column_slice(field.curvatures(position, dimension)?[0].as_slice()),
    })
}
