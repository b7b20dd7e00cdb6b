//! The command that integrates an expression.

use super::options::{Format, number, parsed};
use crate::algebra::formula::{FormulaReader, POINT_NAMES};
use crate::base::error::Result;
use crate::base::source::Source;
use crate::quadrature::integrate::{CellsTaken, expression_over};
use crate::{Accuracy, Cell, Integral, PlacedCell};
use clap::{ArgGroup, Args};
use std::path::{Path, PathBuf};

/// Integrate an expression in x, y and z over a cell or a mesh
#[derive(Args)]
#[command(group = ArgGroup::new("region").required(true), after_help = "Examples:
  patchlab integrate \"x*y*z\" --cell triangle --coordinates \"1,0,0 0,1,0 0,0,1\"
  patchlab integrate \"1/sqrt(x^2 + y^2)\" --cell triangle --tolerance 1e-12
  patchlab integrate 1 --mesh surface.msh")]
pub(super) struct Integrate {
    /// The integrand
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    expression: String,
    /// interval, triangle, quadrilateral, tetrahedron or hexahedron
    #[arg(long, group = "region", value_parser = parsed::<Cell>)]
    cell: Option<Cell>,
    /// The vertices, or all nodes of a curved cell [default: the reference cell]
    #[arg(long, value_name = "POINTS", conflicts_with = "mesh", allow_hyphen_values = true)]
    coordinates: Option<String>,
    /// A Gmsh .msh or an Abaqus .inp file
    #[arg(long, value_name = "FILE", group = "region")]
    mesh: Option<PathBuf>,
    /// Use one fixed rule of this degree
    #[arg(long, conflicts_with = "tolerance")]
    degree: Option<u32>,
    /// Subdivide until the absolute error is at most this [default: 1e-10 of the integral of |EXPR|]
    #[arg(long, value_parser = number, allow_hyphen_values = true)]
    tolerance: Option<f64>,
    #[command(flatten)]
    format: Format,
}

impl Integrate {
    pub fn run(self) -> Result<()> {
        let accuracy =
            self.degree.map(Accuracy::Degree).or(self.tolerance.map(Accuracy::Tolerance)).unwrap_or_default();
        let cell = self.cell.unwrap_or(Cell::Interval);
        let integral = super::terminal::with_progress(|_| match (&self.mesh, &self.coordinates) {
            (Some(path), _) => over_mesh(&self.expression, path, accuracy),
            (None, Some(text)) => expression_over(&self.expression, &PlacedCell::parse(cell, text)?, accuracy),
            (None, None) => expression_over(&self.expression, &PlacedCell::reference(cell)?, accuracy),
        })?;
        if let Some(hint) = &integral.hint {
            super::terminal::remark("hint", hint);
        }
        self.format.result(&integral)?;
        integral.reached().map(drop)
    }
}

fn over_mesh(expression: &str, path: &Path, accuracy: Accuracy) -> Result<Integral> {
    let mesh = crate::mesh::load(path)?;
    let source = Source::new("expression", expression);
    let space_dimension = if mesh.fills_its_space() { mesh.dimension() } else { 3 };
    let reader = FormulaReader::new(&[source.whole()], space_dimension, &POINT_NAMES)?;
    let mut integral = mesh.integrate(&reader.formula(source.whole())?, accuracy)?;
    integral.hint = reader.note;
    // A mesh that fills its space is most likely what was meant, unless the file shows otherwise.
    let missing = mesh.missing_cells.filter(|missing| missing.is_certain() || !mesh.fills_its_space());
    integral.mesh = Some(CellsTaken {
        cells: mesh.cell_count(),
        dimension: mesh.dimension(),
        cell_counts: mesh.cell_counts(),
        note: missing.map(|missing| missing.to_string()),
    });
    Ok(integral)
}
