//! The JSON of a proof. Vertices, cells and elements count from 1, and exact numbers are strings.

use crate::algebra::Number;
use crate::analysis::fits::Fits;
use crate::analysis::proof::{Counterexample, Defect, HoldsOn, OrderBounds, Orders, Proof, Stability};
use crate::analysis::valid_map::MapValidity;
use crate::fem::equation::AXES;
use serde::{Serialize, Serializer};

#[derive(Serialize)]
struct ProofEntry<'a> {
    holds_on: Option<HoldsOn>,
    order: Orders,
    stable: Stability,
    counterexample: &'a Option<Counterexample>,
    grounds: Grounds,
    fold: Option<String>,
    fits: &'a Option<Fits>,
    digits: Option<u8>,
}

/// What each claim rests on, in words.
#[derive(Serialize)]
struct Grounds {
    affine: Theorems,
    general: Theorems,
    poisson: String,
    elasticity: String,
}

#[derive(Serialize)]
struct Theorems {
    at_least: Option<String>,
    at_most: Option<String>,
}

impl Serialize for Proof {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let theorems =
            |bounds: &OrderBounds| Theorems { at_least: bounds.lower_theorem(), at_most: bounds.upper_theorem() };
        let entry = ProofEntry {
            holds_on: self.holds_on,
            order: self.order,
            stable: self.stable,
            counterexample: &self.counterexample,
            grounds: Grounds {
                affine: theorems(&self.order.affine),
                general: theorems(&self.order.general),
                poisson: self.in_poisson.to_string(),
                elasticity: self.in_elasticity.to_string(),
            },
            fold: if let MapValidity::Folds(fold) = &self.map { Some(fold.to_string()) } else { None },
            fits: &self.fits,
            digits: self.digits,
        };
        entry.serialize(serializer)
    }
}

#[derive(Serialize)]
struct CounterexampleEntry<'a> {
    vertices: &'a [Vec<Number>],
    cells: Vec<Vec<usize>>,
    elements: Vec<usize>,
    field: String,
    /// What `residual` is of.
    kind: &'static str,
    cell: usize,
    unknown: Option<String>,
    at: Vec<Number>,
    residual: &'a Number,
    detail: String,
}

impl Serialize for Counterexample {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let from_one = |indices: &Vec<usize>| indices.iter().map(|index| index + 1).collect();
        let (kind, unknown, residual) = match &self.defect {
            Defect::Residual { at, residual } => {
                ("equation", Some(self.mesh.element_on(at.cell).text().name_of(at.function)), residual)
            }
            Defect::NotReproduced { error, .. } => ("interpolant", None, error),
            Defect::AlteredByTheCorrection { error, .. } => ("gradient", None, error),
        };
        let entry = CounterexampleEntry {
            vertices: &self.mesh.vertices,
            cells: self.mesh.cells.iter().map(from_one).collect(),
            elements: from_one(&self.mesh.element_of_cell),
            field: self.field.display(&AXES),
            kind,
            cell: self.cell() + 1,
            unknown,
            at: self.position(),
            residual,
            detail: self.to_string(),
        };
        entry.serialize(serializer)
    }
}
