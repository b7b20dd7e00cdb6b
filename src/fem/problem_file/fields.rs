//! The numbers, points and fields of a problem file.

use crate::algebra::formula::{Formula, FormulaReader};
use crate::base::document::{Table, Value};
use crate::base::error::Result;
use crate::base::phrases::counted;
use crate::cell::{Point, padded};
use crate::fem::equation::{AXES, FormulaField};
use crate::fem::problem::zero_where_free;

/// Reads fields that have as many components as the solution has.
#[derive(Clone, Copy)]
pub(super) struct FieldReader<'a> {
    pub formulas: &'a FormulaReader,
    pub components: usize,
}

impl FieldReader<'_> {
    /// A field that is zero in the components that are left out.
    pub fn field(&self, entry: Value<'_>) -> Result<FormulaField> {
        Ok(zero_where_free(&self.given_components(entry)?))
    }

    /// A formula for each component that is given: in a list, where "free" leaves one out, or in a table by axis.
    pub fn given_components(&self, entry: Value<'_>) -> Result<Vec<Option<Formula>>> {
        if entry.is_table() { self.by_axis(&entry.table()?) } else { self.listed(entry) }
    }

    /// A deflection or a load of a plate. It has no component along an axis of the mesh.
    pub fn transverse(&self, entry: Value<'_>) -> Result<Formula> {
        match entry.items()[..] {
            [only] if !only.is_table() => self.component(only)?.ok_or_else(|| {
                entry
                    .error("expected a formula, and found `free`")
                    .hint("a free side has support = \"free\", or no table")
            }),
            _ => Err(entry.error("expected one formula: a plate or a beam moves, and is loaded, only across itself")),
        }
    }

    /// Such as `{ y = 0 }`.
    fn by_axis(&self, table: &Table<'_>) -> Result<Vec<Option<Formula>>> {
        let axes = &AXES[..self.components];
        table.allow(axes, &[])?;
        let mut formulas = Vec::new();
        for axis in axes {
            formulas.push(match table.get(axis) {
                Some(item) => self.component(item)?,
                None => None,
            });
        }
        Ok(formulas)
    }

    /// Such as `["free", 0]`. A lone zero stands for zero in every component.
    fn listed(&self, entry: Value<'_>) -> Result<Vec<Option<Formula>>> {
        let items = entry.items();
        if items.len() == self.components {
            return items.into_iter().map(|item| self.component(item)).collect();
        }
        if let [only] = items[..]
            && let Some(formula) = self.component(only)?
            && formula.as_constant() == Some(0.0)
        {
            return Ok(vec![Some(Formula::constant(0.0)); self.components]);
        }
        Err(entry.error(format!("expected {}, and found {}", counted(self.components, "component"), items.len())))
    }

    fn component(&self, item: Value<'_>) -> Result<Option<Formula>> {
        let written = item.formula()?;
        if written.text.trim().eq_ignore_ascii_case("free") {
            return Ok(None);
        }
        Ok(Some(self.formulas.formula(written)?))
    }
}

/// A number, or a formula for one, such as `"1/3"`.
pub(super) fn read_number(entry: Value<'_>) -> Result<f64> {
    Formula::number(entry.formula()?)
}

pub(super) fn read_probes(list: Value<'_>, dimension: usize) -> Result<Vec<Point>> {
    list.items().into_iter().map(|entry| read_probe(entry, dimension)).collect()
}

fn read_probe(entry: Value<'_>, dimension: usize) -> Result<Point> {
    let coordinates = entry.items().into_iter().map(read_number).collect::<Result<Vec<_>>>()?;
    if coordinates.len() != dimension {
        let expected = counted(dimension, "coordinate");
        let error = entry.error(format!("expected a point with {expected}, and found {}", coordinates.len()));
        return Err(error.hint("probes is a list of points: [[0.5, 0.5]]"));
    }
    Ok(padded(&coordinates))
}
