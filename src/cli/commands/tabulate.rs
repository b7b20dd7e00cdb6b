//! `patchlab tabulate`

use crate::algebra::Number;
use crate::base::error::{Result, refuse};
use crate::base::phrases::{counted, tuple};
use crate::cell::Cell;
use crate::cli::flags::{Format, Loading};
use crate::cli::terminal;
use crate::element::Element;
use crate::element::placed::read_points;
use crate::render::page::Page;
use crate::render::text::exact::ON_THE_REFERENCE_CELL;
use clap::Args;
use serde::Serialize;
use std::path::PathBuf;

/// Evaluate the basis functions and their gradients at points of the reference cell
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab tabulate T6 --points \"1/3,1/3 0.5,0\"")]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    /// Points of the element's reference cell, with spaces between them
    #[arg(long, allow_hyphen_values = true)]
    points: String,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let element = self.loading.one(&self.element)?;
        let points = read_points(&self.points)?;
        admit_points(element.cell(), &points)?;

        if element.is_built_per_cell() {
            terminal::hint(&ON_THE_REFERENCE_CELL);
        }

        let coordinates: Vec<f64> = points.iter().flatten().map(Number::to_f64).collect();
        let tabulation = element.tabulator().tabulate(&coordinates)?;
        if !tabulation.values.iter().chain(&tabulation.gradients).all(|value| value.is_finite()) {
            refuse!("a value is past the range of floating point");
        }

        let table = Table {
            values: tabulation.values.chunks(element.exact_basis().function_count()).collect(),
            gradients: (0..points.len()).map(|point| tabulation.gradients_at(point).collect()).collect(),
        };
        self.format.print_either(&table, || table.page(&element, &points))
    }
}

fn admit_points(cell: Cell, points: &[Vec<Number>]) -> Result<()> {
    for point in points {
        if point.len() != cell.dimension() {
            let coordinates = counted(cell.dimension(), "coordinate");
            refuse!("a point of {} has {coordinates}, and {} does not", cell.with_article(), tuple(point));
        }
    }
    Ok(())
}

#[derive(Serialize)]
struct Table<'a> {
    /// By point, then by function.
    values: Vec<&'a [f64]>,
    /// By point, then by function, then by axis.
    gradients: Vec<Vec<&'a [f64]>>,
}

impl Table<'_> {
    fn page(&self, element: &Element, points: &[Vec<Number>]) -> Page {
        let mut rows = Vec::new();
        for (point, coordinates) in points.iter().enumerate() {
            for (function, value) in self.values[point].iter().enumerate() {
                let name = element.text().name_of(function);
                let gradient = tuple(self.gradients[point][function].iter().map(scientific));
                rows.push(vec![tuple(coordinates).into(), name.into(), scientific(value).into(), gradient.into()]);
            }
        }
        Page::default().table(&["point", "node", "value", "gradient"], rows)
    }
}

fn scientific(value: &f64) -> String {
    format!("{value:.12e}")
}
