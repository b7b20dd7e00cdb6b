//! `patchlab integrate`

use crate::algebra::formula::{FormulaReader, POINT_NAMES};
use crate::base::error::Result;
use crate::base::source::Source;
use crate::cell::Cell;
use crate::cli::flags::{Format, number, parsed};
use crate::cli::progress::with_progress;
use crate::cli::terminal;
use crate::element::placed::PlacedCell;
use crate::mesh::{self, Mesh};
use crate::quadrature::integrate::{Accuracy, CellsTaken, Integral, expression_over};
use clap::{ArgGroup, Args};
use std::path::{Path, PathBuf};

/// Integrate an expression in x, y and z over a cell or a mesh
#[derive(Args)]
#[command(group = ArgGroup::new("region").required(true), after_help = "Examples:
  patchlab integrate \"x*y*z\" --cell triangle --coordinates \"1,0,0 0,1,0 0,0,1\"
  patchlab integrate \"1/sqrt(x^2 + y^2)\" --cell triangle --tolerance 1e-12
  patchlab integrate 1 --mesh surface.msh")]
pub(crate) struct Arguments {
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

impl Arguments {
    pub fn run(self) -> Result<()> {
        let integral = with_progress(|_| match &self.mesh {
            Some(path) => self.over_mesh(path),
            None => self.over_cell(),
        })?;
        if let Some(hint) = &integral.hint {
            terminal::hint(hint);
        }
        self.format.print(&integral)?;
        // A value that misses its tolerance is printed, and only then refused.
        integral.reached()?;
        Ok(())
    }

    fn accuracy(&self) -> Accuracy {
        match (self.degree, self.tolerance) {
            (Some(degree), _) => Accuracy::Degree(degree),
            (None, Some(tolerance)) => Accuracy::Tolerance(tolerance),
            (None, None) => Accuracy::default(),
        }
    }

    fn over_cell(&self) -> Result<Integral> {
        let cell = self.cell.unwrap_or(Cell::Interval);
        let placed = match &self.coordinates {
            Some(text) => PlacedCell::parse(cell, text)?,
            None => PlacedCell::reference(cell)?,
        };
        expression_over(&self.expression, &placed, self.accuracy())
    }

    fn over_mesh(&self, path: &Path) -> Result<Integral> {
        let mesh = mesh::load(path)?;
        let source = Source::new("expression", &self.expression);
        let space_dimension = if mesh.fills_its_space() { mesh.dimension() } else { 3 };
        let reader = FormulaReader::new(&[source.whole()], space_dimension, &POINT_NAMES)?;
        let integrand = reader.formula(source.whole())?;

        let mut integral = mesh.integrate(&integrand, self.accuracy())?;
        integral.hint = reader.note;
        integral.mesh = Some(cells_taken(&mesh));
        Ok(integral)
    }
}

fn cells_taken(mesh: &Mesh) -> CellsTaken {
    // A mesh that fills its space is most likely what was meant, unless the file shows otherwise.
    let missing = mesh.missing_cells.filter(|missing| missing.is_certain() || !mesh.fills_its_space());
    CellsTaken {
        cells: mesh.cell_count(),
        dimension: mesh.dimension(),
        cell_counts: mesh.cell_counts(),
        note: missing.map(|missing| missing.to_string()),
    }
}
