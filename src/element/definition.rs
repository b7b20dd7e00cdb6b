//! What a file says about an element, before anything is computed from it.

use super::Unknown;
use crate::algebra::{Number, Polynomial};
use crate::base::words::named_variants;
use crate::cell::Cell;
use std::path::PathBuf;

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
    /// A function for each unknown, then the internal modes, in the author's variables.
    pub written: Vec<Polynomial>,
    /// Whether the basis was solved for, and so has no author's form.
    pub is_solved: bool,
    pub hints: Vec<String>,
    pub path: Option<PathBuf>,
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
            written: Vec::new(),
            is_solved: false,
            hints: Vec::new(),
            path: None,
        }
    }
}
