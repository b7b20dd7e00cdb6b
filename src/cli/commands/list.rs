//! `patchlab list`

use crate::base::error::Result;
use crate::cell::Cell;
use crate::cli::flags::{Format, parsed};
use crate::element::built_in::{BuiltIn, Kind};
use crate::element::listing::{ListedFamily, ListedFile};
use crate::render::page::{Page, Text};
use clap::Args;
use serde_json::json;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// List the built-in elements, and the generated names
#[derive(Args)]
#[command(
    after_help = "Examples:\n  patchlab list\n  patchlab list --kind h-div --cell triangle\n  patchlab list serendipity"
)]
pub(crate) struct Arguments {
    /// Only those with this word in their name, title or source, in any letter case and with or without accents
    word: Option<String>,
    /// Only these kinds: conforming, nonconforming, plate, discontinuous, h-div, h-curl, vector
    #[arg(long, value_name = "KIND,...", value_delimiter = ',', value_parser = parsed::<Kind>)]
    kind: Vec<Kind>,
    /// Only those for these cells: interval, triangle, quadrilateral, tetrahedron, hexahedron
    #[arg(long, value_name = "CELL,...", value_delimiter = ',', value_parser = parsed::<Cell>)]
    cell: Vec<Cell>,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let mut files = BuiltIn::all().into_iter().map(ListedFile::of).collect::<Result<Vec<_>>>()?;
        files.retain(|file| {
            let texts = [Some(file.name), file.title.as_deref(), file.source.as_deref()];
            self.wants(file.kind, &[file.cell], texts.into_iter().flatten())
        });
        let mut families = ListedFamily::all();
        families.retain(|family| self.wants(family.kind, &family.cells, [family.name.as_str(), family.title]));
        self.format.print_either(&json!({ "elements": files, "generated": families }), || page(&files, &families))
    }

    fn wants<'a>(&self, kind: Kind, cells: &[Cell], texts: impl IntoIterator<Item = &'a str>) -> bool {
        let word = plain(self.word.as_deref().unwrap_or(""));
        let is_of_the_kind = self.kind.is_empty() || self.kind.contains(&kind);
        let is_for_the_cell = self.cell.is_empty() || self.cell.iter().any(|cell| cells.contains(cell));
        is_of_the_kind && is_for_the_cell && texts.into_iter().any(|text| plain(text).contains(&word))
    }
}

/// A table for each kind.
fn page(files: &[ListedFile], families: &[ListedFamily]) -> Page {
    if files.is_empty() && families.is_empty() {
        return Page::default().line("No built-in element matches.");
    }
    let mut page = Page::default();
    for &kind in Kind::ALL {
        let of_files = files.iter().filter(|file| file.kind == kind).map(file_row);
        let of_families = families.iter().filter(|family| family.kind == kind).map(family_row);
        let rows: Vec<Vec<Text>> = of_files.chain(of_families).collect();
        if !rows.is_empty() {
            page = page.line(format!("{kind}:")).table(&[], rows);
        }
    }
    let example = |family: &ListedFamily| family.name.replace("CELL-DEGREE", "tetrahedron-2");
    page.lines(families.first().map(|family| format!("Fill in CELL and DEGREE, as in {}.", example(family))))
}

fn file_row(file: &ListedFile) -> Vec<Text> {
    vec![file.name.into(), file.cell.name().into(), file.title.as_deref().unwrap_or("").into()]
}

fn family_row(family: &ListedFamily) -> Vec<Text> {
    let cells = if family.cells.contains(&Cell::Interval) { "any cell" } else { "plane or solid" };
    vec![
        family.name.as_str().into(),
        cells.into(),
        format!("{}; from degree {}", family.title, family.lowest_degree).into(),
    ]
}

/// In lower case, and without accents.
fn plain(text: &str) -> String {
    text.to_lowercase().nfd().filter(|&letter| !is_combining_mark(letter)).collect()
}
