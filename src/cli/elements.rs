//! The commands that answer exact questions about elements.

use super::options::{Format, Loading, Plotting, outputs, parsed};
use crate::analysis::family::conditions;
use crate::analysis::spectrum::symbolic_loads;
use crate::base::error::{Result, refuse};
use crate::base::phrases::{counted, tuple};
use crate::element::placed::read_points;
use crate::render::page::Page;
use crate::render::plot;
use crate::render::text::{Describe, exact};
use crate::{CheckId, Element, Number};
use clap::Args;
use serde_json::json;
use std::path::PathBuf;

/// List the built-in elements
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab list")]
pub(super) struct List {
    #[command(flatten)]
    format: Format,
}

impl List {
    pub fn run(self) -> Result<()> {
        let elements = Element::catalogue()
            .into_iter()
            .map(|name| Ok((name, crate::element::catalogue::built_in(name)?)))
            .collect::<Result<Vec<_>>>()?;
        let entries: Vec<_> = elements
            .iter()
            .map(|(name, element)| json!({ "name": name, "cell": element.cell(), "title": element.definition().title }))
            .collect();
        let row = |(name, element): &(&str, Element)| {
            vec![name.into(), element.cell().name().into(), element.definition().title.as_deref().unwrap_or("").into()]
        };
        let also = "There is also lagrange-CELL-DEGREE, such as lagrange-tetrahedron-3.";
        self.format
            .print(&json!({ "elements": entries }), || Page::default().table(&[], elements.iter().map(row)).line(also))
    }
}

/// Print an element's nodes and basis functions
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab show T7\n  patchlab show lagrange-triangle-4 --json")]
pub(super) struct Show {
    /// A file, or a built-in name
    element: PathBuf,
    /// Keep the parameters as symbols
    #[arg(long)]
    symbolic: bool,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Show {
    pub fn run(self) -> Result<()> {
        let element = self.loading.one(&self.element)?;
        if !self.format.json {
            return super::terminal::print_page(&exact::basis(&element, self.symbolic));
        }
        let entry = |(index, basis)| json!({ "name": element.text().name_of(index), "at": element.text().listed_point(index), "basis": basis });
        let mut nodes: Vec<_> =
            exact::shown_basis(&element, self.symbolic).into_iter().enumerate().map(entry).collect();
        let (modes, definition) = (nodes.split_off(element.unknown_count()), element.definition());
        let parameters: serde_json::Map<_, _> =
            definition.parameters.iter().map(|parameter| (parameter.name.clone(), json!(parameter.value))).collect();
        super::terminal::print_json(&json!({
            "name": element.name(), "title": definition.title, "source": definition.source, "cell": element.cell(),
            "geometry": definition.geometry, "parameters": parameters, "nodes": nodes, "modes": modes,
            "vertices": element.notation().vertices(), "coordinates": element.notation().coordinate_names,
            "barycentric": element.notation().barycentric_names, "digits": element.precision().digits,
        }))
    }
}

/// Run every check, and give a verdict: exit code 1 if it is a failure
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab check T6 T7
  patchlab check mine.toml --require kronecker,conformity,positive-loads
  patchlab check family.toml --symbolic")]
pub(super) struct Check {
    /// Files, or built-in names
    #[arg(required = true, value_name = "ELEMENT")]
    elements: Vec<PathBuf>,
    /// Rest the verdict on these checks, instead of those marked *
    #[arg(long, value_name = "ID,...", value_delimiter = ',', value_parser = parsed::<CheckId>)]
    require: Vec<CheckId>,
    /// Say for which values of the one free parameter each exact check holds
    #[arg(long)]
    symbolic: bool,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Check {
    pub fn run(self) -> Result<bool> {
        let judge = |element: &Element| {
            let (family, verdict) = (self.symbolic.then(|| conditions(element)).transpose()?, crate::check(element));
            Ok((if self.require.is_empty() { verdict } else { verdict.require(&self.require) }, family))
        };
        let elements = self.loading.all(&self.elements)?;
        let results = super::terminal::with_progress(|_| elements.iter().map(judge).collect::<Result<Vec<_>>>())?;
        let (pass, mut entries, mut page) =
            (results.iter().all(|(verdict, _)| verdict.pass), Vec::new(), Page::default());
        for (verdict, family) in &results {
            let mut entry = json!(verdict);
            family.iter().for_each(|family| entry["symbolic"] = json!(family));
            entries.push(entry);
            page = page.then(verdict.page()).then(family.as_ref().map(Describe::page).unwrap_or_default());
        }
        self.format.print(&json!({ "pass": pass, "elements": entries }), || page)?;
        if !pass && results.iter().all(|(verdict, _)| verdict.failures().next().is_none()) {
            refuse!("a required check could not be decided");
        }
        Ok(pass)
    }
}

/// Print the nodal loads, and the degree of the cubature that they make
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab spectrum T7\n  patchlab spectrum family.toml --symbolic")]
pub(super) struct Spectrum {
    /// A file, or a built-in name
    element: PathBuf,
    /// Keep the parameters as symbols
    #[arg(long)]
    symbolic: bool,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Spectrum {
    pub fn run(self) -> Result<()> {
        let element = self.loading.one(&self.element)?;
        let spectrum = crate::spectrum(&element);
        if !self.symbolic || element.definition().parameters.iter().all(|parameter| parameter.is_set) {
            return self.format.result(&spectrum);
        }
        let mut entry = json!(spectrum);
        symbolic_loads(&element)
            .into_iter()
            .enumerate()
            .for_each(|(index, load)| entry["loads"][index]["load"] = json!(load));
        // The degree belongs to one member, and not to the family.
        entry["cubature_degree"] = json!(null);
        self.format.print(&entry, || exact::symbolic_spectrum(&element))
    }
}

/// Find the jumps across a shared edge or face, with the tests of Irons-Razzaque and Patterson
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab jump T7 --with Q8 --plot jump.svg\n  patchlab jump crouzeix-raviart")]
pub(super) struct Jump {
    /// A file, or a built-in name
    element: PathBuf,
    /// The neighbour [default: the element itself]
    #[arg(long, value_name = "ELEMENT")]
    with: Option<PathBuf>,
    #[command(flatten)]
    plotting: Plotting,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Jump {
    pub fn run(self) -> Result<()> {
        let (element, with) = self.loading.pair(&self.element, self.with.as_ref())?;
        let other = with.as_ref().unwrap_or(&element);
        let jumps = self.plotting.around(
            outputs([&element, other], &[], true),
            |_| crate::jumps(&element, other),
            plot::jump::jumps,
        )?;
        self.format.result(&jumps)
    }
}

/// Say whether two elements have the same space, the same basis and the same traces
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab compare mine.toml T6\n  patchlab compare T10 lagrange-triangle-3")]
pub(super) struct Compare {
    /// A file, or a built-in name
    #[arg(value_name = "ELEMENT")]
    first: PathBuf,
    /// The element to hold it against
    #[arg(value_name = "ELEMENT")]
    second: PathBuf,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Compare {
    pub fn run(self) -> Result<()> {
        let elements = self.loading.all([&self.first, &self.second])?;
        self.format.result(&crate::compare(&elements[0], &elements[1]))
    }
}

/// Evaluate the basis functions and their gradients at points of the reference cell
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab tabulate T6 --points \"1/3,1/3 0.5,0\"")]
pub(super) struct Tabulate {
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

impl Tabulate {
    pub fn run(self) -> Result<()> {
        let (element, points) = (self.loading.one(&self.element)?, read_points(&self.points)?);
        let (cell, count) = (element.cell(), element.exact_basis().function_count());
        if let Some(point) = points.iter().find(|point| point.len() != cell.dimension()) {
            refuse!(
                "a point of {} has {}, and {} does not",
                cell.with_article(),
                counted(cell.dimension(), "coordinate"),
                tuple(point)
            );
        }
        let table = element.tabulator().tabulate(&points.iter().flatten().map(Number::to_f64).collect::<Vec<_>>())?;
        if !table.values.iter().chain(&table.gradients).all(|value| value.is_finite()) {
            refuse!("a value is past the range of floating point");
        }
        let values: Vec<&[f64]> = table.values.chunks(count).collect();
        let gradients: Vec<Vec<&[f64]>> = (0..points.len()).map(|point| table.gradients_at(point).collect()).collect();
        let row = |index: usize| {
            let (point, function, shown) = (index / count, index % count, |x: &f64| format!("{x:.12e}"));
            let gradient = tuple(gradients[point][function].iter().map(shown));
            [tuple(&points[point]), element.text().name_of(function), shown(&values[point][function]), gradient]
                .map(Into::into)
                .into()
        };
        let page = || Page::default().table(&["point", "node", "value", "gradient"], (0..table.values.len()).map(row));
        self.format.print(&json!({ "values": values, "gradients": gradients }), page)
    }
}
