//! What a file or a generated name says about a vector element, before its basis is solved for.

use super::affine_cell::{AffineCell, transposed};
use super::field::VectorField;
use super::mapping::Mapping;
use super::unknown::{Part, Quantity, VectorUnknown};
use crate::algebra::Polynomial;
use crate::base::error::Place;
use crate::base::phrases::tuple;
use crate::cell::{Cell, Chart};
use crate::element::notation::Notation;
use crate::element::split::Split;
use crate::element::unknown::weight_as_written;
use std::path::PathBuf;

#[derive(Clone, Debug)]
pub(crate) struct VectorDefinition {
    pub name: String,
    pub title: Option<String>,
    pub source: Option<String>,
    pub cell: Cell,
    pub mapping: Mapping,
    /// Whether neighbours share no unknown.
    pub is_discontinuous: bool,
    pub split: Option<Split>,
    /// Independent fields on the author's reference cell, which the constraints are still to cut down.
    pub space: Vec<VectorField>,
    /// Where the file gives them.
    pub place_of_the_space: Option<Place>,
    /// Whether they are the author's functions, one for each unknown, and so claim to be dual to the unknowns.
    pub has_written_functions: bool,
    pub unknowns: Vec<VectorUnknown>,
    /// Moments that must vanish. They take each entity in the order of the reference cell.
    pub constraints: Vec<VectorUnknown>,
    pub notation: Notation,
    pub hints: Vec<String>,
    pub path: Option<PathBuf>,
}

impl VectorDefinition {
    pub fn new(name: String, cell: Cell, mapping: Mapping) -> Self {
        Self {
            name,
            title: None,
            source: None,
            cell,
            mapping,
            is_discontinuous: false,
            split: None,
            space: Vec::new(),
            place_of_the_space: None,
            has_written_functions: false,
            unknowns: Vec::new(),
            constraints: Vec::new(),
            notation: Notation::ours(cell),
            hints: Vec::new(),
            path: None,
        }
    }

    /// Whether the mapping fails to keep an unknown or a constraint, so that the basis depends on a cell's shape.
    pub fn is_built_per_cell(&self) -> bool {
        !self.unknowns.iter().chain(&self.constraints).all(|functional| functional.is_kept_by(self.mapping))
    }

    /// Names each unknown that has no name by its position.
    pub fn number_the_unknowns(&mut self) {
        for (unknown, number) in self.unknowns.iter_mut().zip(1..) {
            if unknown.name.is_empty() {
                unknown.name = format!("{number}");
            }
        }
    }

    /// The weight against `V` on our cell that gives the same mean as this one against `v = M V` on the author's.
    pub fn our_interior_weight(&self, theirs: &[Polynomial]) -> Vec<Polynomial> {
        let forward = AffineCell::of_the_author(&self.notation).forward_matrix(self.mapping);
        theirs.iter().cloned().collect::<VectorField>().transformed(&transposed(&forward)).polynomials()
    }

    /// What an unknown takes, and where, such as `flux through edge 1-2, weight 2*t`.
    pub fn describe(&self, unknown: &VectorUnknown) -> String {
        const AXES: [&str; 3] = ["x", "y", "z"];
        let entity = self.cell.describe(unknown.entity);
        let part = unknown.terms[0].0;
        if unknown.node.is_some() {
            let what = match part {
                Part::Component(axis) | Part::ReferenceComponent(axis) => format!("{} component", AXES[axis]),
                Part::Normal => "normal part".to_owned(),
                Part::Tangent(axis) => format!("part along {}", Chart::names(unknown.entity.dimension)[axis]),
                Part::Divergence | Part::Outflow => "divergence".to_owned(),
            };
            return format!("{what} at {}", tuple(self.notation.spoken_point(&unknown.anchor(self.cell))));
        }
        let what = match unknown.quantity() {
            Quantity::Value => format!("mean on {entity}"),
            Quantity::Normal => format!("flux through {entity}"),
            Quantity::Tangent if unknown.entity.dimension == 1 => format!("circulation along {entity}"),
            Quantity::Tangent => format!("tangential mean on {entity}"),
            Quantity::Divergence => format!("integral of the divergence on {entity}"),
        };
        let weight = self.authors_weight(unknown);
        let text = |component: &Polynomial| weight_as_written(component, unknown.entity.dimension, &self.notation);
        match weight.as_slice() {
            [only] if *only == Polynomial::one() => what,
            [only] => format!("{what}, weight {}", text(only)),
            components => format!("{what}, weight {}", tuple(components.iter().map(text))),
        }
    }

    /// A moment's weight for each part of its quantity, in the coordinates of its entity.
    pub fn authors_weight(&self, moment: &VectorUnknown) -> Vec<Polynomial> {
        let parts = moment.quantity().parts_in_a_moment(self.cell, moment.entity.dimension);
        let weight_of = |part: &Part| moment.terms.iter().find(|(own, _)| own == part).map(|(_, w)| w.clone());
        let ours: VectorField = parts.iter().map(|part| weight_of(part).unwrap_or_default()).collect();
        if !matches!(parts[0], Part::ReferenceComponent(_)) {
            return ours.polynomials();
        }
        let backward = AffineCell::of_the_author(&self.notation).backward_matrix(self.mapping);
        ours.transformed(&transposed(&backward)).polynomials()
    }
}
