//! A range of the matrix's columns: its pattern, and the scatter of the cells' matrices into it.
//!
//! Two functions are neighbours if they share a cell. The column of component `b` of a function has a row for each
//! component of each neighbour, in rising order, from the diagonal down. The function is its own first neighbour, and
//! the `b` rows above the diagonal are left out. So component `a` of its neighbour at position `k` is entry
//! `k * components + a - b` of the column.

use super::cell_stiffness::CellStiffness;
use crate::base::error::Result;
use crate::base::memory;
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::dof_handler::DofHandler;
use crate::fem::sparse::Sparse;
use crate::mesh::Lists;
use std::ops::Range;

pub(super) struct Band {
    /// The numbers of the functions whose columns these are.
    functions: Range<u32>,
    components: usize,
    /// The cells that have any of these functions.
    cells: Vec<u32>,
    /// For each function: its neighbours, from itself upward.
    neighbours: Lists,
}

/// Consecutive columns of a `Sparse`, lent to one thread.
pub(super) struct Columns<'a> {
    /// The index in the whole matrix of the first of these entries.
    first_entry: usize,
    starts: &'a mut [u32],
    rows: &'a mut [u32],
    values: &'a mut [f64],
}

impl Band {
    pub fn new(dof_handler: &DofHandler, functions: Range<u32>, components: usize) -> Self {
        let cells = cells_with(&functions, &dof_handler.numbers);
        let neighbours = neighbours_of(&functions, &cells, &dof_handler.numbers);
        Self { functions, components, cells, neighbours }
    }

    fn column_count(&self) -> usize {
        self.functions.len() * self.components
    }

    /// A block for each pair of neighbours, less the entries above the diagonal in each function's own block.
    pub fn entry_count(&self) -> usize {
        let in_whole_blocks = self.neighbours.items.len() * self.components * self.components;
        let above_the_diagonal = self.column_count() * (self.components - 1) / 2;
        in_whole_blocks - above_the_diagonal
    }

    /// Writes the pattern and the values. `stiffnesses` has one for each mapped element.
    pub fn fill(
        &self,
        mut columns: Columns<'_>,
        dof_handler: &DofHandler,
        stiffnesses: &[impl CellStiffness],
    ) -> Result<()> {
        self.write_pattern(&mut columns);
        // They are zero already. But a fresh page that is read before it is written is faulted in twice.
        columns.values.fill(0.0);
        let mut coordinates = CellCoordinates::default();
        let mut cell_matrix = Vec::new();
        for &cell in &self.cells {
            let cell = cell as usize;
            dof_handler.move_to(cell, &mut coordinates);
            let stiffness = &stiffnesses[dof_handler.mapped_index(cell)];
            stiffness.write(cell, &coordinates, &mut cell_matrix).map_err(|error| dof_handler.blame(cell, error))?;
            self.scatter(&cell_matrix, dof_handler.numbers.get(cell), &mut columns);
        }
        Ok(())
    }

    fn write_pattern(&self, columns: &mut Columns<'_>) {
        let components = self.components;
        let mut entry = 0;
        for (function, neighbours) in self.neighbours.iter().enumerate() {
            for b in 0..components {
                columns.starts[function * components + b] = (columns.first_entry + entry) as u32;
                for (position, &neighbour) in neighbours.iter().enumerate() {
                    for a in self.stored_components(position, b) {
                        columns.rows[entry] = neighbour * components as u32 + a as u32;
                        entry += 1;
                    }
                }
            }
        }
    }

    /// The components of the neighbour at `position` that have a row in a column of component `b`.
    fn stored_components(&self, position: usize, b: usize) -> Range<usize> {
        let is_the_function_itself = position == 0;
        if is_the_function_itself { b..self.components } else { 0..self.components }
    }

    /// `K[numbers[i] a, numbers[j] b] += cell_matrix[i a, j b]`, within this band and the lower triangle.
    fn scatter(&self, cell_matrix: &[f64], numbers: &[u32], columns: &mut Columns<'_>) {
        let components = self.components;
        let size = numbers.len() * components;
        for (j, &trial) in numbers.iter().enumerate() {
            if !self.functions.contains(&trial) {
                continue;
            }
            let function = (trial - self.functions.start) as usize;
            let neighbours = self.neighbours.get(function);
            for (i, &test) in numbers.iter().enumerate() {
                if test < trial {
                    continue;
                }
                let position = neighbours.partition_point(|&neighbour| neighbour < test);
                if components == 1 {
                    // The same as below, without the cost of its loops.
                    columns.values[columns.start(function) + position] += cell_matrix[j * size + i];
                    continue;
                }
                for b in 0..components {
                    let in_the_matrix = columns.start(function * components + b) + position * components;
                    let in_the_cell = (j * components + b) * size + i * components;
                    for a in self.stored_components(position, b) {
                        columns.values[in_the_matrix + a - b] += cell_matrix[in_the_cell + a];
                    }
                }
            }
        }
    }
}

fn cells_with(functions: &Range<u32>, numbers: &Lists) -> Vec<u32> {
    let mut cells = Vec::new();
    for (cell, of_cell) in numbers.iter().enumerate() {
        if of_cell.iter().any(|number| functions.contains(number)) {
            cells.push(cell as u32);
        }
    }
    cells
}

fn neighbours_of(functions: &Range<u32>, cells: &[u32], numbers: &Lists) -> Lists {
    let function_and_cell = cells.iter().flat_map(|&cell| {
        let in_the_band = numbers.get(cell as usize).iter().filter(|&number| functions.contains(number));
        in_the_band.map(move |number| (number - functions.start, cell))
    });
    let cells_at_functions = Lists::grouped(functions.len(), function_and_cell);

    // About half of a cell's functions have a higher number than any one of them.
    let expected_count = cells_at_functions.items.len() * numbers.items.len() / numbers.len() / 2;
    let mut neighbours = Lists { items: memory::large_buffer(expected_count), ..Lists::default() };
    neighbours.starts.reserve(functions.len());
    let mut found = Vec::new();
    for (function, cells_around) in functions.clone().zip(cells_at_functions.iter()) {
        found.clear();
        for &cell in cells_around {
            found.extend(numbers.get(cell as usize).iter().filter(|&&other| other >= function));
        }
        found.sort_unstable();
        found.dedup();
        neighbours.push(found.iter().copied());
    }
    neighbours
}

impl<'a> Columns<'a> {
    pub fn all_of(matrix: &'a mut Sparse) -> Self {
        Self { first_entry: 0, starts: &mut matrix.starts, rows: &mut matrix.rows, values: &mut matrix.values }
    }

    /// The columns of a band that comes first, and those after it.
    pub fn split_after(self, band: &Band) -> (Self, Self) {
        let (starts, later_starts) = self.starts.split_at_mut(band.column_count());
        let (rows, later_rows) = self.rows.split_at_mut(band.entry_count());
        let (values, later_values) = self.values.split_at_mut(band.entry_count());
        let own = Self { first_entry: self.first_entry, starts, rows, values };
        let first_entry = self.first_entry + band.entry_count();
        (own, Self { first_entry, starts: later_starts, rows: later_rows, values: later_values })
    }

    /// Where one of these columns starts in `values`.
    fn start(&self, column: usize) -> usize {
        self.starts[column] as usize - self.first_entry
    }
}
