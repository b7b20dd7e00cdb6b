//! The ways to tell the columns of a grid apart: coordinates, the weight, an index, the sizes of orbits.

use super::entry::Entry;
use super::grid::Grid;
use super::role::Role;
use crate::base::thresholds::{BARYCENTRIC_SUM_NOISE, UNITS_OF_A_BROKEN_BARYCENTRIC_SUM};
use crate::cell::Cell;

/// The numbers of points that an orbit can have in some cell.
const ORBIT_SIZES: [i64; 9] = [1, 2, 3, 4, 6, 8, 12, 24, 48];

#[derive(Clone, Debug, Default)]
pub(super) struct Columns {
    pub coordinates: Vec<usize>,
    pub is_barycentric: bool,
    pub weight: usize,
    pub indices: Vec<usize>,
    pub multiplicity: Option<usize>,
    /// Coordinates that the cell does not have, which are all zero.
    pub zeros: Vec<usize>,
    /// Whether only the numbers, by making a rule, can speak for it.
    pub is_guess: bool,
}

/// The plainest comes first. Barycentric coordinates are not yet known to sum to 1.
pub(super) fn assignments(grid: &Grid, cell: Cell) -> Vec<Columns> {
    let role = |column: usize| grid.rows[0][column].role;
    let named = |wanted: Role| (0..grid.width()).filter(move |&column| role(column) == Some(wanted));
    let named_weight = named(Role::Weight).next();
    let stated = Columns {
        indices: named(Role::Index).collect(),
        multiplicity: named(Role::Multiplicity).next(),
        ..Columns::default()
    };
    let mut found = Vec::new();
    for columns in with_counting_columns(grid, stated) {
        let is_free = |column: &usize| !columns.indices.contains(column) && columns.multiplicity != Some(*column);
        let free: Vec<usize> = (0..grid.width()).filter(is_free).collect();
        let [first, .., last] = free[..] else { continue };
        for weight in named_weight.map_or(vec![last, first], |weight| vec![weight]) {
            let mut coordinates: Vec<usize> = free.iter().copied().filter(|&column| column != weight).collect();
            if coordinates.iter().all(|&column| matches!(role(column), Some(Role::Axis(_)))) {
                coordinates.sort_by_key(|&column| if let Some(Role::Axis(axis)) = role(column) { axis } else { 0 });
            }
            let is_guess = columns.is_guess || (named_weight.is_none() && weight == first);
            found.extend(kinds_of_coordinates(
                grid,
                cell,
                Columns { coordinates, weight, is_guess, ..columns.clone() },
            ));
        }
    }
    found.retain(|columns| grid.column(columns.weight).all(|weight| !weight.has_both_signs));
    found
}

/// The columns as they are named, and with each unnamed one that could count rows or the points of orbits.
fn with_counting_columns(grid: &Grid, stated: Columns) -> Vec<Columns> {
    let mut all = vec![stated.clone()];
    let first_role = grid.rows[0][0].role;
    if matches!(first_role, None | Some(Role::Point)) && counts_rows(grid, 0) {
        let indices = [&[0], &stated.indices[..]].concat();
        let is_guess = grid.rows.len() == 1;
        all.push(Columns { indices, is_guess, ..stated.clone() });
    }
    let is_size =
        |entry: &Entry| entry.decimal.is_none() && entry.whole_number().is_some_and(|n| ORBIT_SIZES.contains(&n));
    for column in (0..grid.width()).filter(|_| stated.multiplicity.is_none()) {
        if grid.rows[0][column].role.is_none() && grid.column(column).all(is_size) {
            all.push(Columns { multiplicity: Some(column), is_guess: true, ..stated.clone() });
        }
    }
    all
}

fn counts_rows(grid: &Grid, column: usize) -> bool {
    let numbers: Option<Vec<i64>> = grid.column(column).map(Entry::whole_number).collect();
    numbers.is_some_and(|numbers| numbers[0] >= 0 && numbers.is_sorted_by(|earlier, later| earlier < later))
}

/// The first number that a rising index leaves out.
pub(super) fn skipped_index(grid: &Grid, column: usize) -> Option<i64> {
    let first = grid.rows[0][column].whole_number().filter(|_| counts_rows(grid, column))?;
    let mut expected = (first.min(1)..).zip(grid.column(column));
    expected.find(|(number, entry)| entry.whole_number() != Some(*number)).map(|(number, _)| number)
}

fn kinds_of_coordinates(grid: &Grid, cell: Cell, columns: Columns) -> Vec<Columns> {
    let dimension = cell.dimension();
    let Some((own, extra)) = columns.coordinates.split_at_checked(dimension) else { return Vec::new() };
    if extra.is_empty() {
        return vec![columns];
    }
    let mut kinds = Vec::new();
    if cell.is_simplex() && extra.len() == 1 {
        kinds.push(Columns { is_barycentric: true, ..columns.clone() });
    }
    let is_zero = |&column: &usize| grid.column(column).all(|entry| entry.value == 0.0);
    if columns.coordinates.len() <= 3 && extra.iter().all(is_zero) {
        let is_guess = columns.is_guess || grid.rows.len() == 1;
        kinds.push(Columns { coordinates: own.to_vec(), zeros: extra.to_vec(), is_guess, ..columns.clone() });
    }
    kinds
}

impl Columns {
    pub fn coordinate_sum(&self, row: &[Entry]) -> f64 {
        self.coordinates.iter().map(|&column| row[column].value).sum()
    }

    /// Whether this row's barycentric coordinates miss the sum 1 by more than a unit in the last place of each.
    pub fn is_strained_by(&self, row: &[Entry]) -> bool {
        let rounding: f64 = self.coordinates.iter().map(|&column| row[column].rounding).sum();
        self.is_barycentric && (self.coordinate_sum(row) - 1.0).abs() > rounding + BARYCENTRIC_SUM_NOISE
    }

    /// Whether this row's coordinates are barycentric and yet do not sum to 1.
    pub fn is_broken_by(&self, row: &[Entry]) -> bool {
        let rounding = self.coordinates.iter().map(|&column| row[column].rounding).fold(0.0, f64::max);
        self.is_barycentric
            && (self.coordinate_sum(row) - 1.0).abs()
                > UNITS_OF_A_BROKEN_BARYCENTRIC_SUM * rounding + BARYCENTRIC_SUM_NOISE
    }
}
