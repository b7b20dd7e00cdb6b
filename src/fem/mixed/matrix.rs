//! A sparse matrix of any shape.

use crate::base::error::{Result, refuse};
use crate::base::memory;
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};

/// By columns, each with its rows in rising order. A symmetric matrix holds both its triangles.
#[derive(Clone)]
pub(crate) struct SparseMatrix {
    row_count: usize,
    /// Where each column starts in `rows` and `values`, and where the last one ends.
    starts: Vec<u32>,
    rows: Vec<u32>,
    values: Vec<f64>,
}

/// A row, a column and a value.
pub(crate) type Entry = (usize, usize, f64);

impl SparseMatrix {
    /// Entries in one place are summed. A zero keeps its place, so the pattern does not depend on the values.
    pub fn new(row_count: usize, column_count: usize, entries: impl IntoIterator<Item = Entry>) -> Self {
        let mut columns: Vec<Vec<(u32, f64)>> = vec![Vec::new(); column_count];
        for (row, column, value) in entries {
            columns[column].push((row as u32, value));
        }
        let mut matrix = Self { row_count, starts: vec![0], rows: Vec::new(), values: Vec::new() };
        for mut column in columns {
            column.sort_by_key(|&(row, _)| row);
            for in_one_place in column.chunk_by(|first, second| first.0 == second.0) {
                matrix.rows.push(in_one_place[0].0);
                matrix.values.push(in_one_place.iter().map(|(_, value)| value).sum());
            }
            matrix.starts.push(matrix.rows.len() as u32);
        }
        matrix
    }

    /// Refuses a matrix that is to be made from too many entries.
    pub(super) fn admit(entry_count: usize) -> Result<()> {
        /// In the cells' matrices, in growing columns, and in the result.
        const BYTES_OF_AN_ENTRY: u64 = 48;
        /// Leaves room for a matrix of four such blocks.
        const MOST_ENTRIES: usize = 500_000_000;
        if entry_count > MOST_ENTRIES {
            refuse!("the cells' matrices have {entry_count} entries in all, past the limit of 500 million");
        }
        memory::admit(BYTES_OF_AN_ENTRY * entry_count as u64, "the matrix")
    }

    /// `[A B^T; B 0]`
    pub fn saddle_point(a: &Self, b: &Self) -> Self {
        let offset = a.row_count;
        let size = offset + b.row_count;
        let below = b.entries().map(|(row, column, value)| (offset + row, column, value));
        let beside = b.entries().map(|(row, column, value)| (column, offset + row, value));
        Self::new(size, size, a.entries().chain(below).chain(beside))
    }

    pub fn row_count(&self) -> usize {
        self.row_count
    }

    pub fn column_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where a column's entries are in `rows` and `values`.
    fn column(&self, column: usize) -> std::ops::Range<usize> {
        self.starts[column] as usize..self.starts[column + 1] as usize
    }

    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        (0..self.column_count()).flat_map(move |column| {
            self.column(column).map(move |entry| (self.rows[entry] as usize, column, self.values[entry]))
        })
    }

    fn place_of(&self, row: usize, column: usize) -> Option<usize> {
        let entries = self.column(column);
        self.rows[entries.clone()].binary_search(&(row as u32)).ok().map(|offset| entries.start + offset)
    }

    pub fn diagonal(&self) -> Vec<f64> {
        (0..self.row_count).map(|row| self.place_of(row, row).map_or(0.0, |place| self.values[place])).collect()
    }

    /// For an entry that the pattern has.
    pub(super) fn add(&mut self, (row, column, value): Entry) {
        let place = self.place_of(row, column).expect("the pattern has room for the entry");
        self.values[place] += value;
    }

    pub fn scaled(mut self, factor: f64) -> Self {
        self.values.iter_mut().for_each(|value| *value *= factor);
        self
    }

    /// The part in these rows and columns, numbered in the order given. `None` keeps them all.
    pub fn restricted(&self, rows: Option<&[usize]>, columns: Option<&[usize]>) -> Self {
        let new_row = new_numbers(self.row_count, rows);
        let new_column = new_numbers(self.column_count(), columns);
        let kept = self.entries().filter_map(|(row, column, value)| Some((new_row[row]?, new_column[column]?, value)));
        Self::new(new_row.iter().flatten().count(), new_column.iter().flatten().count(), kept)
    }

    pub fn times(&self, vector: &[f64]) -> Vec<f64> {
        let mut product = vec![0.0; self.row_count];
        for (column, factor) in vector.iter().enumerate() {
            for entry in self.column(column) {
                product[self.rows[entry] as usize] += self.values[entry] * factor;
            }
        }
        product
    }

    pub fn transpose_times(&self, vector: &[f64]) -> Vec<f64> {
        let term = |entry: usize| self.values[entry] * vector[self.rows[entry] as usize];
        (0..self.column_count()).map(|column| self.column(column).map(term).sum()).collect()
    }

    pub(super) fn as_faer(&self) -> SparseColMatRef<'_, u32, f64> {
        let pattern =
            SymbolicSparseColMatRef::new_checked(self.row_count, self.column_count(), &self.starts, None, &self.rows);
        SparseColMatRef::new(pattern, &self.values)
    }
}

fn new_numbers(count: usize, kept: Option<&[usize]>) -> Vec<Option<usize>> {
    let Some(kept) = kept else { return (0..count).map(Some).collect() };
    let mut numbers = vec![None; count];
    for (new, &old) in kept.iter().enumerate() {
        numbers[old] = Some(new);
    }
    numbers
}

pub(crate) fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(a, b)| a * b).sum()
}
