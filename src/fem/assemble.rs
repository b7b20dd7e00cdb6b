//! The sparse stiffness matrix.
//!
//! Each thread owns a range of columns and adds to them every cell that touches them, in the cells' order.
//! So there are no locks, and the sums do not depend on the number of threads.

use super::dof_handler::DofHandler;
use super::equation::Equation;
use super::form::Form;
use super::mapped_element::CellCoordinates;
use super::settings::RuleChoice;
use crate::base::error::{Error, Result, refuse};
use crate::base::memory;
use crate::base::phrases::join;
use crate::cell::Point;
use crate::element::map::JacobianBounds;
use crate::mesh::{Lists, node_permutations};
use rayon::prelude::*;
use std::ops::Range;

/// The lower triangle of a symmetric matrix, by columns. Each column starts with its diagonal entry.
#[derive(Clone)]
pub(crate) struct Sparse {
    pub starts: Vec<u32>,
    pub rows: Vec<u32>,
    pub values: Vec<f64>,
}

impl Sparse {
    pub fn size(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn column(&self, column: usize) -> Range<usize> {
        self.starts[column] as usize..self.starts[column + 1] as usize
    }

    pub fn diagonal(&self) -> impl Iterator<Item = f64> + Clone {
        self.starts[..self.size()].iter().map(|&start| self.values[start as usize])
    }

    /// Adds to an entry of the pattern; those above the diagonal are ignored.
    pub fn add(&mut self, row: u32, column: u32, value: f64) {
        let range = self.column(column as usize);
        if let Ok(offset) = self.rows[range.clone()].binary_search(&row) {
            self.values[range.start + offset] += value;
        }
    }

    pub fn times(&self, vector: &[f64]) -> Vec<f64> {
        let mut product = vec![0.0; self.size()];
        for column in 0..self.size() {
            for entry in self.column(column) {
                let (row, value) = (self.rows[entry] as usize, self.values[entry]);
                product[row] += value * vector[column];
                product[column] += if row == column { 0.0 } else { value * vector[row] };
            }
        }
        product
    }
}

/// A range of scalar unknowns, the cells that touch it, and for each unknown its neighbours from itself upward.
struct Band {
    unknowns: Range<u32>,
    cells: Vec<u32>,
    neighbours: Lists,
}

impl Band {
    fn new(dof_handler: &DofHandler, unknowns: Range<u32>) -> Self {
        let numbers = &dof_handler.numbers;
        let cells: Vec<u32> = (0..)
            .zip(numbers.iter())
            .filter(|(_, own)| own.iter().any(|n| unknowns.contains(n)))
            .map(|(cell, _)| cell)
            .collect();
        let inside =
            |&cell: &u32| numbers.get(cell as usize).iter().filter(|&n| unknowns.contains(n)).map(move |n| (n, cell));
        let at_unknowns =
            Lists::grouped(unknowns.len(), cells.iter().flat_map(inside).map(|(n, cell)| (n - unknowns.start, cell)));
        let (mut neighbours, mut found) = (Lists::default(), Vec::new());
        neighbours.starts.reserve(unknowns.len());
        neighbours.items = memory::large_buffer(at_unknowns.items.len() * numbers.items.len() / numbers.len() / 2);
        for (unknown, around) in unknowns.clone().zip(at_unknowns.iter()) {
            found.clear();
            around
                .iter()
                .for_each(|&cell| found.extend(numbers.get(cell as usize).iter().filter(|&&other| other >= unknown)));
            found.sort_unstable();
            found.dedup();
            neighbours.push(found.iter().copied());
        }
        Self { unknowns, cells, neighbours }
    }

    fn entry_count(&self, components: usize) -> usize {
        self.neighbours.items.len() * components * components - self.unknowns.len() * components * (components - 1) / 2
    }

    /// Writes this band's columns, whose first entry has the index `offset` in the whole matrix.
    fn fill(
        &self,
        dof_handler: &DofHandler,
        forms: &[Form],
        components: usize,
        offset: usize,
        (starts, rows, values): Slices<'_>,
    ) -> Result<()> {
        let mut end = 0;
        for (starts, neighbours) in starts.chunks_exact_mut(components).zip(self.neighbours.iter()) {
            for (component, start) in starts.iter_mut().enumerate() {
                *start = (offset + end) as u32;
                for (position, &neighbour) in neighbours.iter().enumerate() {
                    for other in if position == 0 { component } else { 0 }..components {
                        rows[end] = neighbour * components as u32 + other as u32;
                        end += 1;
                    }
                }
            }
        }
        let (mut coordinates, mut local) = (CellCoordinates::default(), Vec::new());
        for cell in self.cells.iter().map(|&cell| cell as usize) {
            let (numbers, form) = (dof_handler.numbers.get(cell), &forms[dof_handler.element_index(cell)]);
            form.stiffness(coordinates.place(dof_handler.mesh.points(cell)), &mut local)
                .map_err(|error| dof_handler.blame(cell, error))?;
            let size = numbers.len() * components;
            for (j, &column) in numbers.iter().enumerate().filter(|&(_, column)| self.unknowns.contains(column)) {
                let own = (column - self.unknowns.start) as usize;
                let neighbours = self.neighbours.get(own);
                for (i, &row) in numbers.iter().enumerate().filter(|&(_, &row)| row >= column) {
                    let position = neighbours.partition_point(|&neighbour| neighbour < row);
                    if components == 1 {
                        values[starts[own] as usize - offset + position] += local[j * size + i];
                        continue;
                    }
                    for b in 0..components {
                        let start = starts[own * components + b] as usize - offset + position * components;
                        for a in if position == 0 { b } else { 0 }..components {
                            values[start + a - b] += local[(j * components + b) * size + i * components + a];
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

type Slices<'a> = (&'a mut [u32], &'a mut [u32], &'a mut [f64]);

impl DofHandler {
    /// Names the cell of an error, and its map if that is not the mesh's own.
    pub fn blame(&self, cell: usize, error: Error) -> Error {
        let mapped = self.element_on(cell);
        let map = if mapped.map.is(&mapped.shape) {
            String::new()
        } else {
            format!(", under the isoparametric map of {}", mapped.element.name())
        };
        let nodes: Vec<Point> = self.mesh.points(cell).collect();
        let unfolded = || JacobianBounds::new(&mapped.map).with_the_order_that_unfolds(error, &nodes);
        let error = self.merely_inverted(cell).unwrap_or_else(unfolded);
        error.within(format!("{}{map}", self.mesh.describe(cell)))
    }

    /// The error for a cell whose Jacobian is negative throughout, so that only its numbering is at fault.
    fn merely_inverted(&self, cell: usize) -> Option<Error> {
        let mapped = self.element_on(cell);
        let nodes: Vec<Point> = self.mesh.points(cell).collect();
        let mirrored: Vec<Point> = nodes.iter().map(|&[x, y, z]| [-x, y, z]).collect();
        if JacobianBounds::new(&mapped.map).not_positive_at(&mirrored).is_some() {
            return None;
        }
        if !mapped.map.is(&mapped.shape) {
            return Some(Error::new("it is merely inverted, not folded: the map is a mirror image"));
        }
        let how = ["run from right to left", "run clockwise", "make a left-handed cell"][mapped.cell().dimension() - 1];
        let error = Error::new(format!("it is merely inverted, not folded: its vertices {how}"));
        let permutations = node_permutations(&mapped.shape);
        let first_reflection = permutations.get(permutations.len() / 2).filter(|order| order.len() == nodes.len());
        Some(match first_reflection {
            Some(order) => {
                error.hint(format!("give its points in the order {}", join(order.iter().map(|node| node + 1), ", ")))
            }
            None => error,
        })
    }

    /// The unknown of component `a` of function number `n` is `n * components + a`.
    pub fn stiffness(&self, equation: Equation, rule: &RuleChoice) -> Result<Sparse> {
        let components = equation.components();
        let most_entries: u64 = self.numbers.iter().map(|own| ((own.len() * components).pow(2) / 2) as u64).sum();
        memory::admit(8 * most_entries, "the matrix")?;
        let forms = self.for_each_element(|mapped| Form::new(mapped, equation, rule))?;
        let band_count = if self.mesh.cell_count() < 500 { 1 } else { 2 * rayon::current_num_threads() };
        let edge = |band: usize| (self.count * band / band_count) as u32;
        let bands: Vec<Band> =
            (0..band_count).into_par_iter().map(|band| Band::new(self, edge(band)..edge(band + 1))).collect();
        let entries: usize = bands.iter().map(|band| band.entry_count(components)).sum();
        if entries > i32::MAX as usize {
            refuse!("the matrix has {entries} entries, past the limit of 2 thousand million");
        }
        memory::admit((entries * (size_of::<u32>() + size_of::<f64>())) as u64, "the matrix")?;
        let mut matrix = Sparse {
            starts: vec![entries as u32; self.count * components + 1],
            rows: memory::zeros(entries),
            values: memory::zeros(entries),
        };
        let (mut rest, mut offset, mut jobs) =
            ((&mut matrix.starts[..], &mut matrix.rows[..], &mut matrix.values[..]), 0, Vec::new());
        for band in &bands {
            let count = band.entry_count(components);
            let (starts, rows, values) = (
                rest.0.split_at_mut(band.unknowns.len() * components),
                rest.1.split_at_mut(count),
                rest.2.split_at_mut(count),
            );
            jobs.push((band, offset, (starts.0, rows.0, values.0)));
            (rest, offset) = ((starts.1, rows.1, values.1), offset + count);
        }
        let filled: Vec<Result<()>> = jobs
            .into_par_iter()
            .map(|(band, offset, slices)| band.fill(self, &forms, components, offset, slices))
            .collect();
        filled.into_iter().collect::<Result<()>>().map(|()| matrix)
    }
}
