//! `patchlab list`

use crate::base::error::Result;
use crate::cell::Cell;
use crate::cli::flags::Format;
use crate::element::{Element, catalogue};
use crate::render::page::{Page, Text};
use clap::Args;
use serde::Serialize;
use serde_json::json;

/// List the built-in elements
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab list")]
pub(crate) struct Arguments {
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let entries = Element::catalogue().into_iter().map(Entry::of).collect::<Result<Vec<_>>>()?;
        self.format.print_either(&json!({ "elements": entries }), || page(&entries))
    }
}

#[derive(Serialize)]
struct Entry<'a> {
    name: &'a str,
    cell: Cell,
    title: Option<String>,
    /// Whether its basis is built on each cell.
    per_cell: bool,
}

impl<'a> Entry<'a> {
    fn of(name: &'a str) -> Result<Self> {
        let element = catalogue::built_in(name)?;
        let title = element.definition().title.clone();
        Ok(Self { name, cell: element.cell(), title, per_cell: element.is_built_per_cell() })
    }

    fn row(&self) -> Vec<Text> {
        let title = self.title.as_deref().unwrap_or("");
        vec![self.name.into(), self.cell.name().into(), title.into()]
    }
}

fn page(entries: &[Entry<'_>]) -> Page {
    Page::default()
        .table(&[], entries.iter().map(Entry::row))
        .line("There is also lagrange-CELL-DEGREE, such as lagrange-tetrahedron-3.")
}
