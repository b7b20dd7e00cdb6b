//! The mesh that a problem file names: a grid such as `square:32`, or a file.

use super::method::Method;
use crate::base::error::{Result, refuse};
use crate::fem::dof_handler::admit_grid;
use crate::mesh::generate::Boxes;
use crate::mesh::{self, Mesh, MeshWithElements};
use std::num::IntErrorKind;
use std::path::Path;

pub(super) fn read_mesh(name: &str, folder: &Path, method: &Method, most_unknowns: usize) -> Result<MeshWithElements> {
    let Some(grid) = GridName::parse(name) else {
        return load_file(&folder.join(name))?.with_elements(&method.elements);
    };
    if grid.dimension != method.cell().dimension() {
        let element = method.elements[0].name();
        let cell = method.cell().with_article();
        refuse!("the cells of `{name}` do not fit the element: {element} is for {cell}");
    }
    let boxes_to_a_side = grid.boxes_to_a_side()?;
    admit_grid(&method.elements, boxes_to_a_side, method.components, most_unknowns)?;
    Boxes::unit(grid.dimension, boxes_to_a_side as usize).into_mesh(&method.elements)
}

fn load_file(path: &Path) -> Result<Mesh> {
    let hint = "a mesh is a Gmsh or Abaqus file's path, relative to this file, or interval:N, square:N or cube:N";
    mesh::load(path).map_err(|error| if path.exists() { error } else { error.hint(hint) })
}

/// `interval:N`, `square:N` or `cube:N`.
struct GridName<'a> {
    dimension: usize,
    /// The `N`, as it was written.
    count: &'a str,
}

impl<'a> GridName<'a> {
    fn parse(name: &'a str) -> Option<Self> {
        let (domain, count) = name.split_once(':')?;
        let dimension = match domain.trim().to_ascii_lowercase().as_str() {
            "interval" => 1,
            "square" => 2,
            "cube" => 3,
            _ => return None,
        };
        Some(Self { dimension, count: count.trim() })
    }

    fn boxes_to_a_side(&self) -> Result<u64> {
        match self.count.parse::<u64>() {
            Ok(count) if count > 0 => Ok(count),
            // It is a whole number, so the limit on unknowns is the right one to refuse it.
            Err(cause) if *cause.kind() == IntErrorKind::PosOverflow => Ok(u64::MAX),
            _ => refuse!("the number of cells to a side is a whole number from 1, and this is `{}`", self.count),
        }
    }
}
