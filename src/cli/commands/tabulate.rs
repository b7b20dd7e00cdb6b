//! `patchlab tabulate`

use crate::algebra::Number;
use crate::base::error::{Result, refuse};
use crate::base::phrases::{counted, tuple};
use crate::cell::Cell;
use crate::cli::flags::{Format, Loading};
use crate::cli::terminal;
use crate::element::Element;
use crate::element::any::AnyElement;
use crate::element::per_cell::SPACE_NAMES;
use crate::element::placed::read_points;
use crate::element::vector::{Mapping, VectorElement};
use crate::render::page::Page;
use crate::render::text::exact::ON_THE_REFERENCE_CELL;
use clap::Args;
use serde::Serialize;
use std::path::PathBuf;

/// Evaluate the basis functions and their gradients at points of the reference cell
#[derive(Args)]
#[command(
    after_help = "Examples:\n  patchlab tabulate T6 --points \"1/3,1/3 0.5,0\"\n  patchlab tabulate nedelec-triangle-0 --points 1/3,1/3"
)]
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
        let element = self.loading.one_of_any_kind(&self.element)?;
        let points = read_points(&self.points)?;
        admit_points(element.cell(), &points)?;
        match &element {
            AnyElement::Scalar(element) => self.tabulate_functions(element, &points),
            AnyElement::Vector(element) => self.tabulate_fields(element, &points),
        }
    }

    fn tabulate_functions(&self, element: &Element, points: &[Vec<Number>]) -> Result<()> {
        if element.is_built_per_cell() {
            terminal::hint(&ON_THE_REFERENCE_CELL);
        }

        let coordinates: Vec<f64> = points.iter().flatten().map(Number::to_f64).collect();
        let tabulation = element.tabulator().tabulate(&coordinates)?;
        admit_range(&[&tabulation.values, &tabulation.gradients])?;

        let table = Table {
            values: tabulation.values.chunks(element.exact_basis().function_count()).collect(),
            gradients: (0..points.len()).map(|point| tabulation.gradients_at(point).collect()).collect(),
        };
        self.format.print_either(&table, || table.page(element, points))
    }

    fn tabulate_fields(&self, element: &VectorElement, points: &[Vec<Number>]) -> Result<()> {
        if element.is_built_per_cell() {
            terminal::hint(&ON_THE_REFERENCE_CELL);
        }

        let coordinates: Vec<f64> = points.iter().flatten().map(Number::to_f64).collect();
        let fields = element.tabulate(&coordinates)?;
        admit_range(&[&fields.values, &fields.gradients, &fields.divergences, &fields.curls])?;

        let functions = element.unknown_count();
        let axes = element.cell().dimension();
        let curl_axes = if axes == 2 { 1 } else { 3 };
        let table = FieldTable {
            values: grouped(fields.values.chunks(axes).collect(), functions),
            gradients: grouped(grouped(fields.gradients.chunks(axes).collect(), axes), functions),
            divergences: fields.divergences.chunks(functions).collect(),
            curls: grouped(fields.curls.chunks(curl_axes).collect(), functions),
        };
        self.format.print_either(&table, || table.page(element, points))
    }
}

fn grouped<T: Clone>(items: Vec<T>, size: usize) -> Vec<Vec<T>> {
    items.chunks(size).map(<[T]>::to_vec).collect()
}

fn admit_range(lists: &[&[f64]]) -> Result<()> {
    if !lists.iter().copied().flatten().all(|value| value.is_finite()) {
        refuse!("a value is past the range of floating point");
    }
    Ok(())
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

/// Each list runs by point, then by function.
#[derive(Serialize)]
struct FieldTable<'a> {
    /// By component.
    values: Vec<Vec<&'a [f64]>>,
    /// By component, then by axis.
    gradients: Vec<Vec<Vec<&'a [f64]>>>,
    divergences: Vec<&'a [f64]>,
    /// By component. In the plane there is one.
    curls: Vec<Vec<&'a [f64]>>,
}

impl FieldTable<'_> {
    /// A row for each component. The last column has the derivative that the element's mapping is made for.
    fn page(&self, element: &VectorElement, points: &[Vec<Number>]) -> Page {
        let shows_the_curl = element.mapping() == Mapping::Covariant;
        let mut rows = Vec::new();
        for (point, coordinates) in points.iter().enumerate() {
            for (function, unknown) in element.unknowns().iter().enumerate() {
                let divergence = [self.divergences[point][function]];
                let derivative = if shows_the_curl { self.curls[point][function] } else { &divergence };
                for (axis, value) in self.values[point][function].iter().enumerate() {
                    rows.push(vec![
                        tuple(coordinates).into(),
                        unknown.name.as_str().into(),
                        SPACE_NAMES[axis].into(),
                        scientific(value).into(),
                        tuple(self.gradients[point][function][axis].iter().map(scientific)).into(),
                        derivative.get(axis).map(scientific).unwrap_or_default().into(),
                    ]);
                }
            }
        }
        let derivative = if shows_the_curl { "curl" } else { "divergence" };
        Page::default().table(&["point", "unknown", "component", "value", "gradient", derivative], rows)
    }
}

fn scientific(value: &f64) -> String {
    format!("{value:.12e}")
}
