//! What a file says about an element, before anything is computed from it.

use super::constraint::Constraint;
use super::notation::Notation;
use super::operator::Operator;
use super::split::Split;
use super::unknown::Unknown;
use crate::algebra::decimal::Trust;
use crate::algebra::form::Form;
use crate::algebra::polynomial::PARAMETERS;
use crate::algebra::{Number, Polynomial};
use crate::base::choices::named_variants;
use crate::base::error::{Error, Place, Result, refuse};
use crate::base::printable::printable;
use crate::base::source::Source;
use crate::cell::{Cell, Entity};
use std::path::PathBuf;
use std::sync::Arc;

/// How the reference cell is mapped onto a cell of a mesh.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Geometry {
    /// By the mesh's own map: affine or multilinear through the vertices, unless the mesh is curved.
    #[default]
    Vertices,
    /// By the element's own basis.
    Isoparametric,
}

named_variants!(Geometry, "geometry", { Vertices => "vertices", Isoparametric => "isoparametric" });

impl Geometry {
    /// The word before "geometry".
    pub(crate) fn noun(self) -> &'static str {
        if self == Self::Vertices { "vertex" } else { self.name() }
    }
}

/// The equation that an element is meant for, and that its verdict rests on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Purpose {
    #[default]
    Poisson,
    Elasticity,
    Plate,
}

named_variants!(Purpose, "physics", { Poisson => "poisson", Elasticity => "elasticity", Plate => "plate" });

/// The coordinates in which the members of a space are polynomials.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Frame {
    /// Those of the reference cell, carried by the cell's whole map.
    #[default]
    Mapped,
    /// Those that only the affine part of the map carries, so the members are polynomials in space.
    Affine,
}

named_variants!(Frame, "frame", { Mapped => "mapped", Affine => "affine" });

#[derive(Clone, Debug)]
pub(crate) struct Parameter {
    pub name: String,
    pub value: Number,
    /// Whether the user chose the value, so that symbolic results keep it.
    pub is_set: bool,
}

/// A gradient as the author derived it.
#[derive(Clone, Debug)]
pub(crate) struct WrittenGradient {
    pub function: usize,
    /// Along each of the author's axes.
    pub derivatives: Vec<Polynomial>,
    /// How the file spells its coordinates.
    pub coordinate_names: Vec<String>,
}

/// What the rounded decimals in a file's nodes and formulas can do.
#[derive(Clone, Debug)]
pub(crate) struct RoundedInput {
    pub digits: u8,
    /// How far a node may be off, in our coordinates.
    pub node_error: f64,
    /// The largest sum of the changes in the functions, when each rounded number is nudged by its error.
    pub change_from_formulas: f64,
    /// The change in each function, in our coordinates. Empty if only their sum is known.
    pub changes: Arc<[Polynomial]>,
}

/// How a definition gives the function of each unknown. A formula is in our coordinates, the barycentric ones and the
/// parameters.
#[derive(Clone, Debug)]
pub(crate) enum Functions {
    /// As the author wrote them.
    Written(Vec<Polynomial>),
    /// As patchlab worked them out, in no form worth keeping.
    Derived(Vec<Polynomial>),
    /// As the basis of a space that is dual to the unknowns. `place` is where the file gives the space.
    DualIn { members: Vec<Polynomial>, place: Option<Place> },
}

/// What `nodal = false` says: the written functions only give the span, whose nodal basis is solved for.
#[derive(Clone, Debug)]
pub(crate) struct NotNodal {
    /// Where the file says so.
    pub place: Place,
    /// What rounding can do to the written functions. That of the definition is for the nodal ones.
    pub rounded: Option<RoundedInput>,
}

/// All that a file says about an element.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub name: String,
    pub title: Option<String>,
    pub source: Option<String>,
    pub cell: Cell,
    pub geometry: Geometry,
    pub taylor_correction: bool,
    pub parameters: Vec<Parameter>,
    pub unknowns: Vec<Unknown>,
    pub functions: Functions,
    pub purpose: Purpose,
    /// Whether no unknown is shared, wherever it lies.
    pub is_discontinuous: bool,
    /// Those that are still to cut the space down, on each cell.
    pub constraints: Vec<Constraint>,
    pub split: Option<Split>,
    /// The order of the derivatives that are continuous between the pieces of a split cell.
    pub smoothness: u32,
    /// A simplex has an affine map, and so always the mapped frame.
    pub frame: Frame,
    pub not_nodal: Option<NotNodal>,
    /// The formula of each internal mode.
    pub modes: Vec<Polynomial>,
    /// What the analyses multiply each by. Empty if they take them as written.
    pub mode_scales: Vec<Number>,
    /// How the file writes each function, and then each mode. The functions may have changed since, so these are only
    /// for `ElementText::form`, which checks them.
    pub forms: Arc<[Option<Form>]>,
    pub gradients: Vec<WrittenGradient>,
    pub notation: Notation,
    pub trust: Trust,
    pub rounded: Option<RoundedInput>,
    pub hints: Vec<String>,
    pub path: Option<PathBuf>,
    /// The text that it was read from, unless it has been changed since.
    pub file: Option<Arc<Source>>,
}

impl Definition {
    pub(super) fn new(name: String, cell: Cell) -> Self {
        Self {
            name,
            title: None,
            source: None,
            cell,
            geometry: Geometry::default(),
            taylor_correction: false,
            parameters: Vec::new(),
            unknowns: Vec::new(),
            functions: Functions::Written(Vec::new()),
            purpose: Purpose::default(),
            is_discontinuous: false,
            constraints: Vec::new(),
            split: None,
            smoothness: 0,
            frame: Frame::default(),
            not_nodal: None,
            modes: Vec::new(),
            mode_scales: Vec::new(),
            forms: Arc::default(),
            hints: Vec::new(),
            path: None,
            file: None,
            gradients: Vec::new(),
            notation: Notation::ours(cell),
            trust: Trust::default(),
            rounded: None,
        }
    }

    /// The entity through which neighbours share an unknown. It is the interior for one that they do not share.
    pub(crate) fn owner_of(&self, unknown: &Unknown) -> Entity {
        if self.is_discontinuous { self.cell.interior() } else { unknown.entity }
    }

    /// Whether an unknown or a constraint takes a derivative.
    pub(crate) fn has_derivatives(&self) -> bool {
        let of_unknowns = self.unknowns.iter().map(|unknown| unknown.operator);
        let of_constraints = self.constraints.iter().map(|constraint| constraint.operator);
        of_unknowns.chain(of_constraints).any(|operator| operator != Operator::Value)
    }

    /// Whether its basis changes with the direction of an edge.
    pub(crate) fn has_directions(&self) -> bool {
        self.unknowns.iter().any(Unknown::has_a_direction) || self.has_directed_constraints()
    }

    /// The interior of an interval is no edge.
    fn has_directed_constraints(&self) -> bool {
        self.cell.dimension() > 1 && self.constraints.iter().any(Constraint::has_a_direction)
    }

    /// Why its basis is built on each cell, and is not one set of polynomials that is merely mapped.
    pub(crate) fn why_built_per_cell(&self) -> Option<&'static str> {
        let has_own_weights = self.unknowns.iter().any(|unknown| unknown.own_weight().is_some());
        let reasons = [
            (self.has_derivatives(), "derivatives among its unknowns or constraints"),
            (self.frame == Frame::Affine, "an affine frame"),
            (self.split.is_some(), "a split cell"),
            (has_own_weights, "moments with weights of its own"),
            (self.has_directed_constraints(), "constraints that depend on the direction of an edge"),
        ];
        reasons.into_iter().find_map(|(holds, reason)| holds.then_some(reason))
    }

    /// Refuses an element that cannot bend: without a shared slope, its cells would turn freely about their sides.
    pub(crate) fn admit_as_a_plate(&self) -> Result<()> {
        let name = printable(&self.name);
        if self.cell.dimension() == 3 {
            refuse!("a plate is plane and a beam is a line, and {name} is for {}", self.cell.with_article());
        }
        if self.unknowns.iter().all(|unknown| unknown.operator == Operator::Value) {
            let error =
                Error::new(format!("{name} cannot be a plate or a beam: it has no derivative among its unknowns"));
            return Err(error.hint(
                "give its nodes unknowns = [\"value\", \"dx\", \"dy\"], or its edges a normal derivative, \"dn\"",
            ));
        }
        Ok(())
    }

    /// Refuses a discontinuous element, for work in which only shared unknowns hold the cells together.
    pub(crate) fn admit_as_joined(&self, work: &str) -> Result<()> {
        if !self.is_discontinuous {
            return Ok(());
        }
        let name = printable(&self.name);
        Err(Error::new(format!("{work} needs unknowns that neighbours share, and {name} is discontinuous")).hint(
            "such an element is the pressure of `infsup`, or the --pair of a flux under --physics mixed-poisson; \
             `check` tests it alone",
        ))
    }

    /// Derivatives along x and y suit the polynomials of a mapped box only if its edges run along those axes.
    pub(crate) fn is_only_for_rectangles(&self) -> bool {
        !self.cell.is_simplex() && self.frame == Frame::Mapped && self.has_derivatives()
    }

    /// Whether the function with this index has a form that its author chose.
    pub(crate) fn has_authors_form(&self, index: usize) -> bool {
        let is_a_mode = index >= self.unknowns.len();
        is_a_mode || (matches!(self.functions, Functions::Written(_)) && self.not_nodal.is_none())
    }

    /// The functions of the unknowns as they are written, if the basis is not those but the nodal one of their span.
    pub(crate) fn spanning_functions(&self) -> Option<&[Polynomial]> {
        match &self.functions {
            Functions::Written(written) if self.not_nodal.is_some() => Some(written),
            _ => None,
        }
    }

    /// The fewest digits of any rounded number, in the file or in a parameter; `None` if all are exact.
    pub(super) fn digits(&self) -> Option<u8> {
        let of_parameters = self.parameters.iter().filter_map(|parameter| parameter.value.trusted_digits());
        self.rounded.iter().map(|rounded| rounded.digits).chain(of_parameters).min()
    }

    /// A formula with each parameter at its value; if `symbolic`, only those that the user has set.
    pub(crate) fn with_parameters(&self, formula: &Polynomial, symbolic: bool) -> Polynomial {
        let values = self.parameter_values(symbolic);
        if values.is_empty() { formula.clone() } else { formula.substitute(&values) }
    }

    /// The variable and the value of each parameter; if `symbolic`, only of those that the user has set.
    pub(super) fn parameter_values(&self, symbolic: bool) -> Vec<(usize, Polynomial)> {
        let chosen = PARAMETERS.zip(&self.parameters).filter(|(_, parameter)| parameter.is_set || !symbolic);
        chosen.map(|(variable, parameter)| (variable, Polynomial::constant(parameter.value.clone()))).collect()
    }

    /// A formula in our coordinates alone, with each parameter at its value.
    pub(crate) fn in_coordinates(&self, formula: &Polynomial) -> Polynomial {
        if self.parameters.is_empty() {
            return self.cell.in_coordinates(formula);
        }
        self.cell.in_coordinates(&self.with_parameters(formula, false))
    }
}
