//! The `weights` of a moment or a constraint: polynomials in t on an edge, and in the cell's coordinates on the interior.

use super::formulas::Formulas;
use crate::algebra::Polynomial;
use crate::algebra::expand::degree_too_high;
use crate::algebra::polynomial::PARAMETERS;
use crate::base::document::{Table, Value};
use crate::base::error::Result;
use crate::base::limits;
use crate::cell::{Cell, Chart};

/// How a table says which moments it means.
pub(super) enum Weights<'a> {
    OfDegree(u32),
    Written(Vec<Value<'a>>),
}

impl<'a> Weights<'a> {
    pub fn of(cell: Cell, table: &Table<'a>, entity_dimension: usize) -> Result<Self> {
        let weights = Self::on_any_entity(table)?;
        if let Some(list) = table.get("weights").filter(|_| entity_dimension == 2 && cell.dimension() == 3) {
            return Err(list.error("`weights` are for edges and the interior").hint("on faces give a `degree`"));
        }
        Ok(weights)
    }

    /// A vector element may have weights of its own on faces too.
    pub fn on_any_entity(table: &Table<'a>) -> Result<Self> {
        let Some(list) = table.get("weights") else { return Ok(Self::OfDegree(degree(table)?)) };
        if table.get("degree").is_some() {
            return Err(list.error("`weights` and `degree` are both given").hint("leave out one of them"));
        }
        if list.items().is_empty() {
            return Err(list.error("there is no weight").hint("write one such as \"2*t - 1\""));
        }
        Ok(Self::Written(list.items()))
    }
}

fn degree(table: &Table<'_>) -> Result<u32> {
    let value = table.require("degree", "0")?;
    let degree = u32::try_from(value.whole_number()?).ok().filter(|&degree| degree <= limits::DEGREE);
    degree.ok_or_else(|| value.blame(degree_too_high()))
}

/// The formulas in which weights are written.
pub(super) struct WeightReader<'r, 'a> {
    pub cell: Cell,
    /// Those of the file.
    pub on_the_cell: &'r mut Formulas<'a>,
    /// They know t, and the helpers that are numbers. `None` if a helper is itself named t.
    pub on_an_edge: Option<Formulas<'a>>,
}

impl WeightReader<'_, '_> {
    /// One weight, in the chart of its entity.
    pub fn weight(&mut self, entity_dimension: usize, written: Value<'_>) -> Result<Polynomial> {
        let cell = self.cell;
        let weight = if entity_dimension == cell.dimension() {
            let in_the_cell = cell.in_coordinates(&self.on_the_cell.polynomial(written)?);
            Chart::of(cell, cell.interior()).trace(&in_the_cell)
        } else if let Some(formulas) = &mut self.on_an_edge {
            formulas.polynomial(written)?
        } else {
            let error = written.error("in a weight, t runs along the edge, and [let] gives it another meaning");
            return Err(error.hint("give that helper another name"));
        };
        if weight.degree_in(PARAMETERS) > 0 {
            return Err(written.error("a parameter may stand in `basis`, but not in a weight"));
        }
        if weight.is_zero() {
            return Err(written.error("this weight is zero"));
        }
        Ok(weight)
    }
}
