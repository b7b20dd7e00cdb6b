//! The page of an integral.

use super::Describe;
use crate::base::phrases::join;
use crate::cell::Cell;
use crate::quadrature::integrate::Integral;
use crate::render::page::{Page, formula};

impl Describe for Integral {
    fn page(&self) -> Page {
        let mut rows = Vec::new();
        if let Some(exact) = &self.exact {
            rows.push(vec!["exact".into(), formula(exact)]);
        }
        rows.push(vec!["value".into(), formula(format!("{:?}", self.value))]);
        rows.push(vec!["error estimate".into(), formula(format!("{:.1e}", self.error_estimate))]);
        if let Some(mesh) = &self.mesh {
            let counts = mesh.cell_counts.iter().map(|(&cell, &count)| counted_cells(count, cell));
            rows.push(vec!["cells".into(), join(counts, " and ").into()]);
        }
        let note = self.mesh.as_ref().and_then(|mesh| mesh.note.as_ref());
        Page::default().table(&[], rows).lines(note.map(|note| format!("Note: {note}.")))
    }
}

fn counted_cells(count: usize, cell: Cell) -> String {
    match cell.name().strip_suffix("hedron") {
        _ if count == 1 => format!("1 {cell}"),
        Some(stem) => format!("{count} {stem}hedra"),
        None => format!("{count} {cell}s"),
    }
}
