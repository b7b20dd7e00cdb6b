//! The `[[node]]` tables of an element file: their places and their orbits.

use super::formulas::{Formulas, Meaning};
use super::keys::{TOP_KEYS, admit_count};
use super::reference_cell::hint_for_another_cell;
use super::slips::decimal_slip;
use crate::algebra::Number;
use crate::base::document::{Table, Value};
use crate::base::error::{Error, Result};
use crate::base::phrases::{join, tuple};
use crate::cell::{Cell, Symmetry};
use crate::element::notation::Notation;
use crate::element::rounded_nodes::Shares;
use crate::element::{Operator, Unknown};

/// An unknown as the file gave it.
pub(super) struct Entry<'a> {
    pub unknown: Unknown,
    /// `None` if the basis is to be solved for.
    pub function: Option<Meaning<'a>>,
    pub gradient: Option<Value<'a>>,
    /// A moment's own weight.
    pub weight: Option<Value<'a>>,
    pub table: Table<'a>,
}

/// A node before its reference cell is known.
pub(super) struct WrittenNode<'a> {
    table: Table<'a>,
    at: Value<'a>,
    numbers: Vec<Number>,
    is_barycentric: bool,
    pub is_orbit: bool,
    operators: Vec<Operator>,
}

impl<'a> WrittenNode<'a> {
    pub fn read(cell: Cell, table: Table<'a>, numbers: &mut Formulas<'_>) -> Result<Self> {
        let node = Self::placed(cell, table, numbers)?;
        Ok(Self { operators: operators(cell, &node.table)?, ..node })
    }

    /// Its place and its orbit, with the value for its one unknown.
    pub fn placed(cell: Cell, table: Table<'a>, numbers: &mut Formulas<'_>) -> Result<Self> {
        table.allow(&["at", "basis", "gradient", "orbit", "name", "unknowns"], TOP_KEYS)?;
        let at = table.require("at", "[...], the node's coordinates")?;
        let items = at.items();
        let is_barycentric = cell.is_simplex() && items.len() == cell.vertex_count();
        if !is_barycentric && items.len() != cell.dimension() {
            return Err(wrong_count(cell, at));
        }
        let numbers = items.into_iter().map(|item| numbers.number(item)).collect::<Result<_>>()?;
        let is_orbit = table.get("orbit").map_or(Ok(false), |value| value.flag())?;
        Ok(Self { table, at, numbers, is_barycentric, is_orbit, operators: vec![Operator::Value] })
    }

    pub fn is_rounded(&self) -> bool {
        self.numbers.iter().any(|number| number.trusted_digits().is_some())
    }

    /// The node in our coordinates. `shares` is given if the file has rounded numbers.
    fn point(&self, notation: &Notation, shares: Option<&mut Shares>) -> Result<Vec<Number>> {
        let cell = notation.cell;
        if !self.is_barycentric {
            let point = match &notation.authors_cell {
                Some(theirs) => theirs.our_point(&self.numbers),
                None => self.numbers.clone(),
            };
            return Ok(match shares {
                Some(shares) => shares.settled_point(cell, &point),
                None => point,
            });
        }
        let sum: Number = self.numbers.iter().cloned().sum();
        let weights = match shares {
            Some(shares) if (&sum - &Number::one()).to_f64().abs() <= shares.slack => shares.settled(&self.numbers),
            None if sum.is_one() => self.numbers.clone(),
            _ => return Err(self.wrong_sum(&sum)),
        };
        let blend = |axis: usize| {
            weights.iter().zip(cell.vertices()).map(|(w, vertex)| w * &Number::int(vertex[axis].into())).sum()
        };
        Ok((0..cell.dimension()).map(blend).collect())
    }

    fn wrong_sum(&self, sum: &Number) -> Error {
        let slip = self.at.items().iter().find_map(|item| decimal_slip(item.text().ok()?, |_| self.is_rounded()));
        let error = self.at.error(format!("barycentric coordinates must sum to 1, and these sum to {sum}"));
        let advice = slip.unwrap_or_else(|| "write exact fractions in quotes, such as \"1/3\"".to_owned());
        error.hint(format!("{advice}; `digits` says how far rounded decimals go"))
    }

    fn outside(&self, notation: &Notation, all: &[Self]) -> Error {
        let cell = notation.cell;
        let none_negative = "no barycentric coordinate may be negative";
        let range = if self.is_barycentric {
            none_negative.to_owned()
        } else if notation.authors_cell.is_some() {
            format!("its vertices are {}", join(notation.vertices().iter().map(tuple), " "))
        } else {
            let ours = if cell.is_unit_simplex() { none_negative } else { "each coordinate runs from -1 to 1" };
            format!("{ours}; {}", hint_for_another_cell(cell, &coordinates(all)))
        };
        self.at.error(format!("the node {} is outside the {cell}", tuple(&self.numbers))).hint(range)
    }

    /// The node and, for an orbit, its images, in entity order. `earlier` unknowns stand before them.
    fn entries(&self, cell: Cell, point: &[Number], earlier: usize) -> Result<Vec<Entry<'a>>> {
        let symmetries = if self.is_orbit { cell.symmetries() } else { &cell.symmetries()[..1] };
        let mut images: Vec<(Unknown, &'static Symmetry)> = Vec::new();
        for symmetry in symmetries {
            let image = symmetry.point(point);
            if images.iter().all(|(unknown, _)| unknown.point() != Some(&image)) {
                images.extend(Unknown::node(cell, image).map(|unknown| (unknown, symmetry)));
            }
        }
        images.sort_by_cached_key(|(unknown, _)| unknown.order(cell));
        let written = images.iter().position(|(unknown, _)| unknown.point() == Some(point)).unwrap_or(0);

        let name = self.table.text("name")?;
        let is_numbered = images.len() > 1;
        let mut entries = Vec::new();
        for (position, (mut unknown, symmetry)) in images.into_iter().enumerate() {
            if let Some(name) = &name {
                unknown.name = if is_numbered { format!("{name}{}", position + 1) } else { name.clone() };
            }
            let meaning = |formula| match position == written {
                true => Meaning::Formula(formula),
                false => Meaning::Image { of_unknown: earlier + written, symmetry },
            };
            let function = self.table.get("basis").map(meaning);
            let gradient = self.table.get("gradient").filter(|_| position == written);
            for &operator in &self.operators {
                let unknown = self.unknown_at(cell, &unknown, operator)?;
                entries.push(Entry { unknown, function, gradient, weight: None, table: self.table.clone() });
            }
        }
        Ok(entries)
    }

    /// The derivative `dx` at the node `a` is named `a_dx`.
    fn unknown_at(&self, cell: Cell, node: &Unknown, operator: Operator) -> Result<Unknown> {
        if operator == Operator::Dn && node.entity.dimension != 1 {
            let place = if node.entity == cell.interior() { "inside the cell" } else { "at a vertex" };
            return Err(self.at.error(format!("`dn` needs a node inside an edge, and this one is {place}")));
        }
        let mut unknown = node.clone().of(operator);
        if operator != Operator::Value && !unknown.name.is_empty() {
            unknown.name = format!("{}_{operator}", unknown.name);
        }
        Ok(unknown)
    }
}

/// What `unknowns` lists.
fn operators(cell: Cell, table: &Table<'_>) -> Result<Vec<Operator>> {
    let Some(list) = table.get("unknowns") else { return Ok(vec![Operator::Value]) };
    let mut operators = Vec::new();
    for item in list.items() {
        let operator: Operator = item.choice()?;
        if operators.contains(&operator) {
            return Err(item.error(format!("`{operator}` is given twice")));
        }
        if operator.axes().iter().any(|&axis| axis >= cell.dimension()) {
            return Err(item.error(format!("{} has no axis for `{operator}`", cell.with_article())));
        }
        if operator == Operator::Dn && cell.dimension() != 2 {
            return Err(item.error("`dn` is taken on the edges of a triangle or a quadrilateral"));
        }
        operators.push(operator);
    }
    if operators.is_empty() {
        return Err(list.error("the node has no unknown").hint("write unknowns = [\"value\"], or leave the key out"));
    }
    Ok(operators)
}

fn wrong_count(cell: Cell, at: Value<'_>) -> Error {
    let mut expected = format!("{} coordinates", cell.dimension());
    if cell.is_simplex() {
        expected += &format!(", or {} barycentric ones", cell.vertex_count());
    }
    let error = at.error(format!("expected {expected}, and found {}", at.items().len()));
    error.hint("write a decimal with a point, and a fraction in quotes: \"1/2\"")
}

/// The nodes that are given by their coordinates, and not by barycentric ones.
pub(super) fn coordinates<'n>(nodes: &'n [WrittenNode<'_>]) -> Vec<&'n [Number]> {
    nodes.iter().filter(|node| !node.is_barycentric).map(|node| node.numbers.as_slice()).collect()
}

/// All nodes, with their orbits.
pub(super) fn node_entries<'a>(
    nodes: &[WrittenNode<'a>],
    notation: &Notation,
    mut shares: Option<Shares>,
) -> Result<Vec<Entry<'a>>> {
    let cell = notation.cell;
    // Exact nodes are settled first, so that rounded ones move to them.
    if let Some(shares) = &mut shares {
        for node in nodes.iter().filter(|node| !node.is_rounded()) {
            node.point(notation, Some(shares))?;
        }
    }
    let mut entries = Vec::new();
    for node in nodes {
        let point = node.point(notation, shares.as_mut())?;
        if cell.locate(&point).is_none() {
            return Err(node.outside(notation, nodes));
        }
        entries.extend(node.entries(cell, &point, entries.len())?);
        admit_count(&node.table, entries.len())?;
    }
    Ok(entries)
}
