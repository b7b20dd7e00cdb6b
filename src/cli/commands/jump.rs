//! `patchlab jump`

use crate::analysis::jump::jumps;
use crate::analysis::vector::vector_jumps;
use crate::base::error::{Result, refuse};
use crate::cli::flags::{Format, Loading, Plotting};
use crate::cli::outputs::outputs_sparing;
use crate::cli::{plot_file, terminal};
use crate::element::Element;
use crate::element::any::AnyElement;
use crate::element::vector::VectorElement;
use crate::render::plot;
use clap::Args;
use std::path::PathBuf;

/// Find the jumps across a shared edge or face, with the tests of Irons-Razzaque and Patterson
#[derive(Args)]
#[command(
    after_help = "Examples:\n  patchlab jump T7 --with Q8 --plot jump.svg\n  patchlab jump T7 --with T6 --gap gap.png\n  patchlab jump crouzeix-raviart\n  patchlab jump argyris --with bell\n  patchlab jump raviart-thomas-triangle-1 --plot jump.svg"
)]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    /// The neighbour [default: the element itself]
    #[arg(long, value_name = "ELEMENT")]
    with: Option<PathBuf>,
    #[command(flatten)]
    plotting: Plotting,
    /// Draw the gap between a function's surfaces over two plane cells, as SVG or PNG by the file's ending
    #[arg(long, value_name = "FILE")]
    gap: Option<PathBuf>,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let elements = self.loading.all_of_any_kind([&self.element].into_iter().chain(&self.with))?;
        match (&elements[0], &elements[elements.len() - 1]) {
            (AnyElement::Scalar(element), AnyElement::Scalar(neighbour)) => self.of_scalars(element, neighbour),
            (AnyElement::Vector(element), AnyElement::Vector(neighbour)) => self.of_vectors(element, neighbour),
            (AnyElement::Scalar(scalar), AnyElement::Vector(vector))
            | (AnyElement::Vector(vector), AnyElement::Scalar(scalar)) => {
                refuse!(
                    "{} is a vector element and {} a scalar one, so they cannot meet",
                    vector.label(),
                    scalar.label()
                )
            }
        }
    }

    fn of_vectors(&self, element: &VectorElement, neighbour: &VectorElement) -> Result<()> {
        if self.gap.is_some() {
            refuse!("--gap is for scalar elements; --plot draws both traces of a vector field, and their jump");
        }
        let files: Vec<PathBuf> = [element, neighbour].iter().filter_map(|own| own.definition().path.clone()).collect();
        let outputs = outputs_sparing([], &files);
        self.plotting.admit(&outputs)?;

        let jumps = vector_jumps(element, neighbour)?;

        self.plotting.write(outputs, || plot::vector_jump::jumps(&jumps))?;
        self.format.print(&jumps)
    }

    fn of_scalars(&self, element: &Element, neighbour: &Element) -> Result<()> {
        let mut outputs = outputs_sparing([element, neighbour], &[]);
        self.plotting.admit(&outputs)?;
        if let Some(path) = &self.gap {
            if element.cell().dimension() != 2 {
                refuse!("--gap is for triangles and quadrilaterals; --plot draws the jumps of any cell");
            }
            plot_file::admit(&outputs, path)?;
            outputs.admit_together(self.plotting.plot.iter().chain([path]).map(PathBuf::as_path))?;
        }

        let jumps = jumps(element, neighbour)?;

        if let Some(path) = &self.gap {
            match plot::jump::gap(&jumps) {
                Some(figure) => plot_file::add(&mut outputs, path, &figure)?,
                None if jumps.c1_conforming == Some(false) => terminal::warning(&format!(
                    "{} is not drawn: no value jumps, so there is no gap; --plot draws the jumps of the normal derivative",
                    path.display()
                )),
                None => terminal::warning(&format!("{} is not drawn: no function jumps", path.display())),
            }
        }
        let is_at_a_point = element.cell().dimension() == 1 && jumps.sampled_pairs().is_some();
        if self.plotting.plot.is_some() && is_at_a_point {
            terminal::warning(
                &"two intervals meet in a point, so t has no meaning: each jump is drawn as a level line",
            );
        }
        self.plotting.write(outputs, || plot::jump::jumps(&jumps))?;
        self.format.print(&jumps)
    }
}
