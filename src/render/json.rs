//! The JSON of results whose keys are not just their fields.

use crate::algebra::univariate::Univariate;
use crate::algebra::{Number, Polynomial};
use crate::analysis::compare::Disagreement;
use crate::analysis::fits::{Fits, Side};
use crate::analysis::jump::{CellPair, Extreme, Jump, JumpQuantity, Vertices};
use crate::element::Stretch;
use serde::{Serialize, Serializer};
use std::collections::BTreeSet;

#[derive(Serialize)]
struct JumpEntry<'a> {
    edge: String,
    element: &'a str,
    node: String,
    at: Option<Vec<Number>>,
    polynomial: String,
    coefficients: Option<Vec<Number>>,
    integral: &'a Number,
    zeros: Option<Vec<f64>>,
    vanishing_moments: u32,
    first_moment: Option<&'a Number>,
    square_integral: &'a Number,
    extremes: &'a [Extreme],
    of: JumpQuantity,
    of_the_second: bool,
    tangential_mean: Option<Number>,
    /// `None` unless the jump is another polynomial on each half of its edge.
    stretches: Option<Vec<StretchEntry>>,
    cells: Option<CellsEntry<'a>>,
}

#[derive(Serialize)]
struct StretchEntry {
    from: Number,
    to: Number,
    polynomial: String,
    coefficients: Vec<Number>,
}

impl StretchEntry {
    fn of(Stretch { from, to, polynomial }: Stretch) -> Self {
        Self { from, to, coefficients: coefficients(&polynomial), polynomial: polynomial.display(&["t"]) }
    }
}

#[derive(Serialize)]
struct CellsEntry<'a> {
    /// From 1.
    pair: usize,
    first: &'a Vertices,
    second: &'a Vertices,
    side: Vertices,
}

impl<'a> CellsEntry<'a> {
    fn of(cells: &'a CellPair) -> Self {
        let [first, second] = &cells.vertices;
        Self { pair: cells.index + 1, first, second, side: cells.shared_vertices() }
    }
}

/// From the constant up.
fn coefficients(polynomial: &Polynomial) -> Vec<Number> {
    Univariate::of(polynomial, 0).0
}

impl Serialize for Jump {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let edge = self.shape.on_the_edge.as_ref();
        let function = &self.shape.function;
        let stretches = || function.stretches().into_iter().map(StretchEntry::of).collect();
        let entry = JumpEntry {
            edge: self.cell.label(self.facet),
            element: self.owner.name(),
            node: self.owner.text().name_of(self.function),
            at: self.owner.text().listed_point(self.function),
            polynomial: self.formula(),
            coefficients: edge.and(function.whole()).map(coefficients),
            integral: &self.shape.integral,
            zeros: edge.map(|edge| edge.zeros.iter().map(|zero| zero.value).collect()),
            vanishing_moments: self.shape.vanishing_moments,
            first_moment: edge.map(|edge| &edge.first_moment),
            square_integral: &self.shape.square_integral,
            extremes: edge.map_or(&[], |edge| &edge.extremes),
            of: self.quantity,
            of_the_second: self.is_of_the_second,
            tangential_mean: self.tangential_mean(),
            stretches: function.whole().is_none().then(stretches),
            cells: self.cells.as_deref().map(CellsEntry::of),
        };
        entry.serialize(serializer)
    }
}

#[derive(Serialize)]
struct ExtremeEntry {
    t: String,
    value: String,
}

impl Serialize for Extreme {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        ExtremeEntry { t: self.t.to_string(), value: self.value_text() }.serialize(serializer)
    }
}

#[derive(Serialize)]
struct SideEntry<'a> {
    element: &'a str,
    side: String,
}

/// A list of groups. A side fits only sides of its own group, and one that fits none is in no group.
impl Serialize for Fits {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let entry = |&side: &Side| SideEntry {
            element: self.elements[side.element].name(),
            side: self.cell_of(side).label(side.facet),
        };
        let mut groups: Vec<Vec<SideEntry<'_>>> = Vec::new();
        for group in self.groups.iter().filter(|group| !group.partners.is_empty()) {
            let sides: BTreeSet<&Side> = group.sides.iter().chain(&group.partners).collect();
            groups.push(sides.into_iter().map(entry).collect());
        }
        groups.serialize(serializer)
    }
}

impl Serialize for Disagreement {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
