//! The `[[boundary]]` tables of a plate or a beam: supports, and loads on sides and at vertices.

use super::conditions::{Statement, admit_fitting, given_statements, is_a_prescribed_value, only_statement, union_of};
use super::fields::FieldReader;
use crate::algebra::formula::Formula;
use crate::base::choices::choose;
use crate::base::document::{Table, Value};
use crate::base::error::Result;
use crate::fem::boundary::Selector;
use crate::fem::equation::FormulaField;
use crate::fem::kinked_data::admit_one_slope_across;
use crate::fem::problem::Condition;
use crate::fem::settings::Physics;
use crate::mesh::Mesh;
use crate::mesh::topology::{Key, Side, key};
use std::collections::HashSet;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Support {
    Clamped,
    Simple,
    Free,
}

const SUPPORTS: &[(&str, Support)] = &[
    ("clamped", Support::Clamped),
    ("simply-supported", Support::Simple),
    ("free", Support::Free),
    ("fixed", Support::Clamped),
    ("built-in", Support::Clamped),
    ("simple", Support::Simple),
    ("pinned", Support::Simple),
    ("hinged", Support::Simple),
];

type Conditions = Vec<(Vec<Side>, Condition)>;

pub(super) struct PlateConditionReader<'a> {
    pub fields: FieldReader<'a>,
    pub selector: &'a Selector<'a>,
    pub mesh: &'a Mesh,
}

impl PlateConditionReader<'_> {
    /// Adds the condition of one table to those of the tables before it.
    pub fn read(&self, table: &Table<'_>, conditions: &mut Conditions) -> Result<()> {
        let mut given = given_statements(table)?;
        for &statement in &given {
            admit_fitting(statement, Physics::Plate)?;
        }
        // A `support` and its deflection are one condition.
        let deflection = given.iter().find(|statement| is_a_prescribed_value(statement.key)).copied();
        if let (Some(deflection), Some(_)) = (deflection, table.get("support")) {
            given.retain(|statement| statement.key != deflection.key);
        }
        let statement = only_statement(table, &given, Physics::Plate)?;
        let on = table.require("on", "\"all\"")?;
        let deflection = deflection.map(|deflection| deflection.value);
        match statement.key {
            "support" => self.add_support(on, read_support(statement.value)?, deflection, conditions),
            key if is_a_prescribed_value(key) => self.add_support(on, Support::Simple, deflection, conditions),
            _ => self.load(on, statement).map(|load| conditions.push(load)),
        }
    }

    /// It takes the place of any earlier support on the same sides.
    fn add_support(
        &self,
        on: Value<'_>,
        support: Support,
        deflection: Option<Value<'_>>,
        conditions: &mut Conditions,
    ) -> Result<()> {
        let formula = match deflection {
            Some(entry) if support == Support::Free => {
                return Err(entry.error("a free side has no prescribed deflection"));
            }
            Some(entry) => self.fields.transverse(entry)?,
            None => Formula::constant(0.0),
        };
        let sides = self.each_once(union_of(on, |name| self.selector.select(name))?);
        if support != Support::Simple {
            self.admit_points_on_facets(on, &sides)?;
        }
        if support == Support::Clamped && formula.has_branches() {
            let outer = self.keys(self.selector.boundary());
            for facet in self.facets_among(&sides).into_iter().filter(|&facet| !outer.contains(&self.key(facet))) {
                admit_one_slope_across(self.mesh, facet, &formula).map_err(|error| on.blame(error))?;
            }
        }
        self.release(&sides, conditions);
        match support {
            Support::Clamped => conditions.push((self.facets_among(&sides), Condition::Clamped(formula))),
            Support::Simple => conditions.push((sides, Condition::Fixed(vec![Some(formula)]))),
            Support::Free => {}
        }
        Ok(())
    }

    /// A plate's slope at one point takes no energy to hold, so a clamp there would fade as the mesh is refined.
    fn admit_points_on_facets(&self, on: Value<'_>, sides: &[Side]) -> Result<()> {
        let on_facets: HashSet<u32> =
            self.facets_among(sides).into_iter().flat_map(|facet| self.mesh.corners(facet)).collect();
        if sides.iter().flat_map(|&side| self.mesh.corners(side)).all(|vertex| on_facets.contains(&vertex)) {
            return Ok(());
        }
        let error = on.error("only the sides of a plate can be clamped or set free, and this selects a lone point");
        Err(error.hint("a point takes support = \"simply-supported\""))
    }

    fn release(&self, sides: &[Side], conditions: &mut Conditions) {
        let released = self.keys(sides);
        for (held, condition) in conditions.iter_mut() {
            if matches!(condition, Condition::Fixed(_) | Condition::Clamped(_)) {
                held.retain(|&side| !released.contains(&self.key(side)));
            }
        }
        conditions.retain(|(held, _)| !held.is_empty());
    }

    fn load(&self, on: Value<'_>, Statement { key, value }: Statement<'_>) -> Result<(Vec<Side>, Condition)> {
        let formula = self.fields.transverse(value)?;
        match key {
            "force" => Ok((self.vertices(on)?, Condition::Force(formula))),
            "moment" => Ok((self.outer_facets(on)?, Condition::Moment(formula))),
            _ if self.mesh.dimension() == 1 => {
                let error = value.error("a beam has no sides for a `line_load`");
                Err(error.hint("a load along it is the `source`, and one at a point is a `force`"))
            }
            _ => Ok((self.facets(on, key)?, Condition::Traction(FormulaField(vec![formula])))),
        }
    }

    fn vertices(&self, on: Value<'_>) -> Result<Vec<Side>> {
        let sides = self.each_once(union_of(on, |name| self.selector.select(name))?);
        if sides.iter().any(|side| side.entity.dimension > 0) {
            let error = on.error("a `force` acts at vertices, and this selects sides");
            return Err(error.hint("a force per length is a `line_load`; \"x = 1 and y = 0\" selects a vertex"));
        }
        Ok(sides)
    }

    fn facets(&self, on: Value<'_>, key: &str) -> Result<Vec<Side>> {
        let sides = self.each_once(union_of(on, |name| self.selector.select_for_load(name))?);
        if self.facets_among(&sides).len() < sides.len() {
            let error = on.error(format!("a `{key}` is given per length of side, and this selects points"));
            return Err(error.hint("a point takes a `force`"));
        }
        Ok(sides)
    }

    /// A moment's sign rests on the outward normal.
    fn outer_facets(&self, on: Value<'_>) -> Result<Vec<Side>> {
        let facets = self.facets(on, "moment")?;
        if !self.keys(&facets).is_subset(&self.keys(self.selector.boundary())) {
            return Err(on.error("a `moment` acts on the boundary, and this selects a place inside the mesh"));
        }
        Ok(facets)
    }

    fn facets_among(&self, sides: &[Side]) -> Vec<Side> {
        sides.iter().copied().filter(|side| side.entity.dimension + 1 == self.mesh.dimension()).collect()
    }

    /// Several cells may see one vertex or edge, which must take its load only once.
    fn each_once(&self, mut sides: Vec<Side>) -> Vec<Side> {
        let mut seen = HashSet::new();
        sides.retain(|&side| seen.insert(self.key(side)));
        sides
    }

    fn key(&self, side: Side) -> Key {
        key(self.mesh.corners(side))
    }

    fn keys(&self, sides: &[Side]) -> HashSet<Key> {
        sides.iter().map(|&side| self.key(side)).collect()
    }
}

fn read_support(entry: Value<'_>) -> Result<Support> {
    choose("support", entry.text()?.text, SUPPORTS).map_err(|error| entry.blame(error))
}
