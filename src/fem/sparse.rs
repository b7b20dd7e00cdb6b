//! A sparse symmetric matrix.

use std::ops::Range;

/// The lower triangle of a symmetric matrix, by columns. Each column starts with its diagonal entry.
#[derive(Clone)]
pub(crate) struct Sparse {
    /// Where each column starts in `rows` and `values`, and where the last one ends.
    pub starts: Vec<u32>,
    pub rows: Vec<u32>,
    pub values: Vec<f64>,
}

impl Sparse {
    pub fn size(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where a column's entries are in `rows` and `values`.
    pub fn column(&self, column: usize) -> Range<usize> {
        self.starts[column] as usize..self.starts[column + 1] as usize
    }

    pub fn diagonal(&self) -> impl Iterator<Item = f64> + Clone {
        self.starts[..self.size()].iter().map(|&start| self.values[start as usize])
    }

    pub fn add_to_diagonal(&mut self, row: usize, value: f64) {
        self.values[self.starts[row] as usize] += value;
    }

    /// Adds to an entry of the pattern; those above the diagonal are ignored.
    pub fn add(&mut self, row: u32, column: u32, value: f64) {
        let entries = self.column(column as usize);
        if let Ok(offset) = self.rows[entries.clone()].binary_search(&row) {
            self.values[entries.start + offset] += value;
        }
    }

    pub fn times(&self, vector: &[f64]) -> Vec<f64> {
        let mut product = vec![0.0; self.size()];
        for column in 0..self.size() {
            for entry in self.column(column) {
                let row = self.rows[entry] as usize;
                let value = self.values[entry];
                product[row] += value * vector[column];
                if row != column {
                    product[column] += value * vector[row];
                }
            }
        }
        product
    }

    /// Leaves each fixed unknown alone in its row and column, with 1 on the diagonal. The other entries close up.
    pub fn decouple_fixed(&mut self, is_fixed: &[bool]) {
        let size = self.size();
        let mut kept = 0;
        for column in 0..size {
            let entries = self.column(column);
            self.starts[column] = kept as u32;
            for entry in entries {
                let row = self.rows[entry] as usize;
                if row != column && (is_fixed[row] || is_fixed[column]) {
                    continue;
                }
                self.rows[kept] = row as u32;
                self.values[kept] = if is_fixed[row] { 1.0 } else { self.values[entry] };
                kept += 1;
            }
        }
        self.starts[size] = kept as u32;
        self.rows.truncate(kept);
        self.values.truncate(kept);
    }
}
