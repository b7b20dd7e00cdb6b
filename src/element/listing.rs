//! What a list says of each built-in element and each generated family. No basis is solved for, so it is quick.

use super::built_in::{BuiltIn, Kind};
use super::file;
use super::generated::ScalarFamily;
use super::vector::Family;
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
        if built_in.kind.is_scalar() { Self::of_a_scalar(built_in) } else { Self::of_a_vector(built_in) }
    }

    fn of_a_vector(built_in: &BuiltIn) -> Result<Self> {
        let definition = file::vector::read_definition(&built_in.text()?, built_in.name)?;
        Ok(Self {
            name: built_in.name,
            kind: built_in.kind,
            is_vector: true,
            cell: definition.cell,
            per_cell: definition.is_built_per_cell(),
            title: definition.title,
            source: definition.source,
        })
    }

    fn of_a_scalar(built_in: &BuiltIn) -> Result<Self> {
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
        let of_scalars = ScalarFamily::ALL.iter().copied().map(Self::of_scalars);
        of_scalars.chain(Family::ALL.iter().copied().map(Self::of_vectors)).collect()
    }

    fn of_vectors(family: Family) -> Self {
        let (kind, title) = match family {
            Family::RaviartThomas => (Kind::HDiv, "Raviart and Thomas's family (RT)"),
            Family::Nedelec => (Kind::HCurl, "Nedelec's first family"),
            Family::BrezziDouglasMarini => (Kind::HDiv, "Brezzi, Douglas and Marini's family, or serendipity on a box"),
            Family::NedelecOfTheSecondKind => (Kind::HCurl, "Nedelec's second family, or serendipity on a box"),
        };
        Self {
            name: format!("{family}-CELL-DEGREE"),
            kind,
            is_vector: true,
            cells: Cell::ALL.iter().copied().filter(|cell| cell.dimension() > 1).collect(),
            lowest_degree: family.lowest_degree(),
            title,
        }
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
