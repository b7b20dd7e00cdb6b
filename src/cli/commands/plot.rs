//! `patchlab plot`

use crate::analysis::family::conditions;
use crate::base::destination::is_standard_output;
use crate::base::error::{Error, Result, refuse};
use crate::cli::flags::{Format, Loading};
use crate::cli::outputs::{outputs_sparing_any, wrote};
use crate::cli::plot_file;
use crate::element::Element;
use crate::element::any::AnyElement;
use crate::element::vector::VectorElement;
use crate::render::page::Page;
use crate::render::plot::{self, Figure};
use clap::Args;
use serde_json::json;
use std::path::PathBuf;

/// Draw the nodes with their loads, and each kind of basis function
#[derive(Args)]
#[command(
    after_help = "Examples:\n  patchlab plot T7 -o T7.svg\n  patchlab plot Q8 --surfaces -o Q8.png\n  patchlab plot Hex20 -o Hex20.png\n  patchlab plot argyris -o argyris.svg\n  patchlab plot bdm-triangle-2 --diagram -o bdm.svg\n  patchlab plot family.toml --symbolic -o family.svg"
)]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    /// SVG or PNG, by the file's ending; - is standard output, as SVG
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Draw a family instead: its loads against the one free parameter, and where each check holds
    #[arg(long)]
    symbolic: bool,
    /// Draw each kind of function as a surface over its triangle or quadrilateral instead
    #[arg(long, conflicts_with = "symbolic")]
    surfaces: bool,
    /// Draw the unknowns alone, without the functions
    #[arg(long, conflicts_with_all = ["symbolic", "surfaces"])]
    diagram: bool,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let path = &self.output;
        self.format.admit_beside(path)?;
        let element = self.loading.one_of_any_kind(&self.element)?;
        let mut outputs = outputs_sparing_any([&element]);
        plot_file::admit(&outputs, path)?;

        let figure = match &element {
            AnyElement::Scalar(element) => self.figure_of_a_scalar(element)?,
            AnyElement::Vector(element) => self.figure_of_a_vector(element)?,
        };

        plot_file::add(&mut outputs, path, &figure)?;
        outputs.commit()?;
        if is_standard_output(path) {
            return Ok(());
        }
        self.format.print_either(&json!({ "file": path.to_string_lossy() }), || Page::default().line(wrote(path)))
    }

    fn figure_of_a_scalar(&self, element: &Element) -> Result<Figure> {
        if self.symbolic {
            element.admit_as_merely_mapped("--symbolic")?;
            return Ok(plot::family::family(element, &conditions(element)?));
        }
        if self.surfaces {
            return plot::element::surfaces(element).ok_or_else(|| {
                let cell = element.cell().with_article();
                let name = element.label();
                Error::new(format!("--surfaces is for a triangle or a quadrilateral, and {name} is on {cell}"))
                    .hint("leave out --surfaces")
            });
        }
        let with_nodes = true;
        Ok(if self.diagram { plot::element::nodes(element) } else { plot::element::functions(element, with_nodes) })
    }

    fn figure_of_a_vector(&self, element: &VectorElement) -> Result<Figure> {
        if self.symbolic || self.surfaces {
            let flag = if self.symbolic { "--symbolic" } else { "--surfaces" };
            refuse!("{flag} is for a scalar element, and {} is a vector one", element.label());
        }
        let with_diagram = true;
        Ok(if self.diagram { plot::vector::diagram(element) } else { plot::vector::fields(element, with_diagram) })
    }
}
