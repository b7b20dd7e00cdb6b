//! A `[[boundary]]` of a problem file: one condition, and the parts of the mesh on which it holds.

use super::fields::FieldReader;
use super::keys::{TOP_KEYS, condition_keys, condition_keys_of};
use crate::base::document::{Table, Value};
use crate::base::error::Result;
use crate::base::source::Snippet;
use crate::fem::boundary::Selector;
use crate::fem::problem::Condition;
use crate::fem::settings::Physics;
use crate::mesh::topology::Side;

pub(super) struct ConditionReader<'a> {
    pub fields: FieldReader<'a>,
    pub selector: &'a Selector<'a>,
    pub physics: Physics,
    pub dimension: usize,
}

/// A condition as it was written, such as `neumann = 1`.
#[derive(Clone, Copy)]
pub(super) struct Statement<'a> {
    pub key: &'static str,
    pub value: Value<'a>,
}

impl ConditionReader<'_> {
    pub fn read(&self, table: &Table<'_>) -> Result<(Vec<Side>, Condition)> {
        let statement = only_statement(table, &given_statements(table)?, self.physics)?;
        admit_fitting(statement, self.physics)?;
        let condition = self.condition(statement)?;
        let on = table.require("on", "\"all\"")?;
        let sides = match condition {
            Condition::Fixed(_) => union_of(on, |name| self.selector.select(name))?,
            _ => self.loaded_facets(on, statement)?,
        };
        Ok((sides, condition))
    }

    fn condition(&self, Statement { key, value }: Statement<'_>) -> Result<Condition> {
        match key {
            key if is_a_prescribed_value(key) => Ok(Condition::Fixed(self.fields.given_components(value)?)),
            "robin" => self.robin(&value.table()?),
            _ => Ok(Condition::Traction(self.fields.field(value)?)),
        }
    }

    fn robin(&self, table: &Table<'_>) -> Result<Condition> {
        table.allow(&["alpha", "g"], &[])?;
        let alpha = self.fields.formulas.formula(table.require("alpha", "\"1\"")?.formula()?)?;
        let g = self.fields.field(table.require("g", "\"0\"")?)?;
        Ok(Condition::Robin { alpha, g })
    }

    /// A flux or a traction is given per area, so it needs facets.
    fn loaded_facets(&self, on: Value<'_>, Statement { key, .. }: Statement<'_>) -> Result<Vec<Side>> {
        let sides = union_of(on, |name| self.selector.select_for_load(name))?;
        let facet_dimension = self.dimension - 1;
        if sides.iter().any(|side| side.entity.dimension < facet_dimension) {
            let message =
                format!("`{key}` acts on sides of cells, and this selects points or lines that have no measure there");
            return Err(on.error(message));
        }
        Ok(sides)
    }
}

/// The conditions that a table states. It may have no other key but `on`.
pub(super) fn given_statements<'t>(table: &Table<'t>) -> Result<Vec<Statement<'t>>> {
    let known_keys: Vec<&str> = ["on"].into_iter().chain(condition_keys()).collect();
    table.allow(&known_keys, TOP_KEYS)?;
    Ok(condition_keys().filter_map(|key| Some(Statement { key, value: table.get(key)? })).collect())
}

pub(super) fn only_statement<'t>(
    table: &Table<'t>,
    given: &[Statement<'t>],
    physics: Physics,
) -> Result<Statement<'t>> {
    match *given {
        [statement] => Ok(statement),
        _ => Err(table.error(format!("expected one condition, and found {}", given.len())).hint(choices(physics))),
    }
}

pub(super) fn admit_fitting(Statement { key, value }: Statement<'_>, physics: Physics) -> Result<()> {
    if condition_keys_of(physics).contains(&key) {
        return Ok(());
    }
    let is_for_plates_alone = condition_keys_of(Physics::Plate).contains(&key) && !is_a_prescribed_value(key);
    let reason = if is_for_plates_alone { ": it is only for plates and beams" } else { "" };
    Err(value.error(format!("`{key}` does not fit the physics{reason}")).hint(choices(physics)))
}

pub(super) fn is_a_prescribed_value(key: &str) -> bool {
    matches!(key, "dirichlet" | "displacement")
}

fn choices(physics: Physics) -> String {
    format!("each [[boundary]] has one of {}", condition_keys_of(physics).join(", "))
}

/// All that the names of a list select, each side once.
pub(super) fn union_of(names: Value<'_>, select: impl Fn(Snippet<'_>) -> Result<Vec<Side>>) -> Result<Vec<Side>> {
    let mut sides = Vec::new();
    for name in names.items() {
        sides.extend(select(name.text()?).map_err(|error| name.blame(error))?);
    }
    sides.sort_unstable();
    sides.dedup();
    if sides.is_empty() {
        return Err(names.error("the list is empty"));
    }
    Ok(sides)
}
