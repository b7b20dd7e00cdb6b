//! The global numbers of a vector element's unknowns.

use crate::base::error::{Result, refuse};
use crate::element::vector::VectorElement;
use crate::mesh::topology::{Key, Side, key};
use crate::mesh::{Lists, Mesh};
use std::collections::HashMap;

/// Keeps the numbers within 32 bits, and the tables within memory.
const MOST_FUNCTIONS_ON_ALL_CELLS: usize = 100_000_000;

pub(super) struct Numbering {
    /// The number of each unknown of each cell.
    pub numbers: Lists,
    pub size: usize,
}

impl Numbering {
    /// An unknown is known by its entity of the mesh and its slot there, unless it is one cell's own.
    pub fn new(mesh: &Mesh, element: &VectorElement) -> Result<Self> {
        if mesh.cell_count() * element.unknown_count() > MOST_FUNCTIONS_ON_ALL_CELLS {
            refuse!("the cells have more than 100 million functions in all, which is the limit");
        }
        let mut shared: HashMap<(Key, usize), usize> = HashMap::new();
        let mut numbers = Lists::default();
        let mut size = 0;
        for cell in 0..mesh.cell_count() as u32 {
            let mut of_the_cell = Vec::with_capacity(element.unknown_count());
            for (unknown, &slot) in element.unknowns().iter().zip(element.slots()) {
                let entity = unknown.entity;
                let is_its_own = element.definition().is_discontinuous || entity == element.cell().interior();
                let number = match is_its_own {
                    true => size,
                    false => *shared.entry((key(mesh.corners(Side { cell, entity })), slot)).or_insert(size),
                };
                size = size.max(number + 1);
                of_the_cell.push(number as u32);
            }
            numbers.push(of_the_cell);
        }
        Ok(Self { numbers, size })
    }
}
