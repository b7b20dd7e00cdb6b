//! An orthogonal change of some unknowns, `u = Q u'`. It turns `K u = f` into `Q^T K Q u' = Q^T f`.

use crate::fem::sparse::Sparse;
use nalgebra::DMatrix;
use std::collections::BTreeMap;

/// `Q`. The default changes nothing, and costs nothing.
#[derive(Default)]
pub(in crate::fem::problem) struct Rotation {
    /// The rows that are not the identity's, each as its columns and entries.
    rows: BTreeMap<usize, Vec<(usize, f64)>>,
}

impl Rotation {
    /// Mixes these rows, which are not mixed yet. Each column of `block` is a new unknown.
    pub(super) fn add(&mut self, rows: &[usize], block: &DMatrix<f64>) {
        for (&row, entries) in rows.iter().zip(block.row_iter()) {
            self.rows.insert(row, rows.iter().copied().zip(entries.iter().copied()).collect());
        }
    }

    /// `Q^T f`
    pub fn apply(&self, vector: &mut [f64]) {
        let old: Vec<f64> = self.rows.keys().map(|&row| std::mem::take(&mut vector[row])).collect();
        for (entries, value) in self.rows.values().zip(old) {
            for &(column, entry) in entries {
                vector[column] += entry * value;
            }
        }
    }

    /// `Q u'`
    pub fn undo(&self, vector: &mut [f64]) {
        let product = |entries: &Vec<(usize, f64)>| entries.iter().map(|&(column, entry)| entry * vector[column]).sum();
        let restored: Vec<f64> = self.rows.values().map(product).collect();
        for (&row, value) in self.rows.keys().zip(restored) {
            vector[row] = value;
        }
    }

    /// `Q^T K Q`. The pattern may grow, where unlike elements share only some of a node's unknowns.
    pub fn applied_to(&self, matrix: Sparse) -> Sparse {
        if self.rows.is_empty() {
            return matrix;
        }
        let mut is_mixed = vec![false; matrix.size()];
        self.rows.keys().for_each(|&row| is_mixed[row] = true);
        let changed = self.changed_entries(&matrix, &is_mixed);

        let mut rotated = Sparse { starts: vec![0], rows: Vec::new(), values: Vec::new() };
        let mut entries = Vec::new();
        for column in 0..matrix.size() {
            let old = matrix.column(column).map(|entry| (matrix.rows[entry] as usize, matrix.values[entry]));
            entries.extend(old.filter(|&(row, _)| !is_mixed[row] && !is_mixed[column]));
            entries.extend(changed.range((column, 0)..(column + 1, 0)).map(|(&(_, row), &value)| (row, value)));
            entries.sort_by_key(|&(row, _)| row);
            for (row, value) in entries.drain(..) {
                rotated.rows.push(row as u32);
                rotated.values.push(value);
            }
            rotated.starts.push(rotated.rows.len() as u32);
        }
        rotated
    }

    /// The lower triangle of `Q^T K Q` in the mixed rows and columns, by column and row.
    fn changed_entries(&self, matrix: &Sparse, is_mixed: &[bool]) -> BTreeMap<(usize, usize), f64> {
        let mut changed = BTreeMap::new();
        let mut share_out = |row: usize, column: usize, value: f64| {
            for (new_row, left) in self.row(row) {
                for (new_column, right) in self.row(column).filter(|&(new_column, _)| new_column <= new_row) {
                    *changed.entry((new_column, new_row)).or_insert(0.0) += left * value * right;
                }
            }
        };
        for column in 0..matrix.size() {
            for entry in matrix.column(column) {
                let row = matrix.rows[entry] as usize;
                if is_mixed[row] || is_mixed[column] {
                    share_out(row, column, matrix.values[entry]);
                    // The entry stands for its mirror image too.
                    if row != column {
                        share_out(column, row, matrix.values[entry]);
                    }
                }
            }
        }
        changed
    }

    fn row(&self, row: usize) -> impl Iterator<Item = (usize, f64)> {
        let mixed = self.rows.get(&row);
        mixed.into_iter().flatten().copied().chain(mixed.is_none().then_some((row, 1.0)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    #[test]
    fn the_rotated_matrix_is_the_product_even_where_the_pattern_must_grow() {
        let chain = Sparse {
            starts: vec![0, 2, 4, 6, 7],
            rows: vec![0, 1, 1, 2, 2, 3, 3],
            values: vec![1.0, -1.0, 3.0, -2.0, 5.0, -3.0, 7.0],
        };
        let mut rotation = Rotation::default();
        rotation.add(&[0, 2], &DMatrix::from_row_slice(2, 2, &[0.6, -0.8, 0.8, 0.6]));
        let mut vector = vec![1.0, -2.0, 4.0, 8.0];
        let found = rotation.applied_to(chain.clone()).times(&vector);

        rotation.undo(&mut vector);
        assert_abs_diff_eq!(vector[..], [-2.6, -2.0, 3.2, 8.0], epsilon = 1e-14);
        let mut expected = chain.times(&vector);
        rotation.apply(&mut expected);
        assert_abs_diff_eq!(found[..], expected[..], epsilon = 1e-13);
    }

    #[test]
    fn a_pattern_that_holds_the_product_is_kept() {
        let matrix = Sparse { starts: vec![0, 2, 3], rows: vec![0, 1, 1], values: vec![1.0, 2.0, 5.0] };
        let mut quarter_turn = Rotation::default();
        quarter_turn.add(&[0, 1], &DMatrix::from_row_slice(2, 2, &[0.0, -1.0, 1.0, 0.0]));
        let rotated = quarter_turn.applied_to(matrix);
        assert_eq!(rotated.rows, [0, 1, 1]);
        assert_eq!(rotated.values, [5.0, -2.0, 1.0]);
    }
}
