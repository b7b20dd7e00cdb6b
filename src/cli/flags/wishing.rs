//! What a new basis is to have.

use super::values::{named_numbers, parsed};
use crate::analysis::design::{Continuity, Wishes};
use crate::base::error::Result;
use crate::element::Element;
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
#[command(next_help_heading = "Wishes")]
pub(crate) struct Wishing {
    /// Reproduce all polynomials of this degree [default: 1]
    #[arg(long, value_name = "K")]
    degree: Option<u32>,
    /// The loads to have, for corner, side, face, interior, an orbit such as side2, or a node's name
    #[arg(long, value_name = "NAME=LOAD,...", value_delimiter = ',')]
    spectrum: Vec<String>,
    /// Have only positive loads
    #[arg(long)]
    positive: bool,
    /// none, or the number of vanishing moments that every jump must have [default: none]
    #[arg(long, value_name = "none|K", value_parser = parsed::<Continuity>)]
    jumps: Option<Continuity>,
    /// Ask the same of the jumps against this element
    #[arg(long, value_name = "ELEMENT")]
    pub with: Option<PathBuf>,
    /// Hold test A on every mesh
    #[arg(long)]
    every_mesh: bool,
    /// Do not keep the symmetries of the unknowns
    #[arg(long)]
    unsymmetric: bool,
}

impl Wishing {
    /// `neighbour` is the element that `--with` names.
    pub fn wishes(&self, neighbour: Option<Element>) -> Result<Wishes> {
        Ok(Wishes {
            degree: self.degree,
            spectrum: named_numbers(&self.spectrum)?,
            positive: self.positive,
            jumps: self.jumps,
            with: neighbour,
            unsymmetric: self.unsymmetric,
            every_mesh: self.every_mesh,
        })
    }
}
