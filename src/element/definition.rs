//! What a file says about an element, before anything is computed from it.

use super::notation::Notation;
use super::unknown::Unknown;
use crate::algebra::decimal::Trust;
use crate::algebra::form::Form;
use crate::algebra::polynomial::PARAMETERS;
use crate::algebra::{Number, Polynomial};
use crate::base::choices::named_variants;
use crate::base::error::Place;
use crate::base::source::Source;
use crate::cell::Cell;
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
