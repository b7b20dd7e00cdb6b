//! What a list says of each built-in element and each generated family. No basis is solved for, so it is quick.

use super::built_in::{BuiltIn, Kind};
use super::file;
use super::generated::ScalarFamily;
use crate::base::error::Result;
use crate::cell::Cell;
use serde::Serialize;

#[derive(Serialize)]
pub(crate) struct ListedFile {
    pub name: &'static str,
    pub kind: Kind,
    pub is_vector: bool,
    pub cell: Cell,
    pub title: Option<String>,
    pub source: Option<String>,
    /// Whether its basis is built on each cell.
    pub per_cell: bool,
}

#[derive(Serialize)]
pub(crate) struct ListedFamily {
    /// Such as `lagrange-CELL-DEGREE`.
    pub name: String,
    pub kind: Kind,
    pub is_vector: bool,
    pub cells: Vec<Cell>,
    pub lowest_degree: u32,
    pub title: &'static str,
}

impl ListedFile {
    pub fn of(built_in: &BuiltIn) -> Result<Self> {
        let definition = file::read_plainly(built_in.text()?, built_in.name)?;
        Ok(Self {
            name: built_in.name,
            kind: built_in.kind,
            is_vector: false,
            cell: definition.cell,
            per_cell: definition.why_built_per_cell().is_some(),
            title: definition.title,
            source: definition.source,
        })
    }
}

impl ListedFamily {
    pub fn all() -> Vec<Self> {
        ScalarFamily::ALL.iter().copied().map(Self::of_scalars).collect()
    }

    fn of_scalars(family: ScalarFamily) -> Self {
        let (kind, lowest_degree, title) = match family {
            ScalarFamily::Lagrange => (Kind::Conforming, 1, "P on a simplex and Q on a box, on evenly spaced nodes"),
            ScalarFamily::Discontinuous => (Kind::Discontinuous, 0, "P of that total degree, with no unknown shared"),
        };
        let name = format!("{family}-CELL-DEGREE");
        Self { name, kind, is_vector: false, cells: Cell::ALL.to_vec(), lowest_degree, title }
    }
}
