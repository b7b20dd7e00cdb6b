//! A routine's answers at points of a cell.

use crate::base::error::{Result, refuse};
use crate::base::limits;
use crate::base::routine::{Count, Routine};
use crate::cell::Point;
use crate::element::notation::Notation;
use nalgebra::DMatrix;

/// A row for each point, and a column for each function or derivative.
pub(super) type Table = DMatrix<f64>;

/// Squares of larger numbers could overflow in a sum.
const LARGEST_ANSWER: f64 = 1e100;

pub(super) struct Samples {
    /// On our cell.
    pub points: Vec<Point>,
    pub values: Table,
    /// Function by function, along the author's axes. It has no columns if the routine gives only values.
    pub gradients: Table,
}

pub(super) struct Sampler<'a, 'r> {
    routine: &'a mut Routine<'r>,
    derivatives_per_function: usize,
    /// Known from the first answer on.
    function_count: Option<usize>,
}

impl<'a, 'r> Sampler<'a, 'r> {
    pub fn new(routine: &'a mut Routine<'r>, derivatives_per_function: usize) -> Self {
        Self { routine, derivatives_per_function, function_count: None }
    }

    /// The routine is given each point in the author's cell. There must be at least one.
    pub fn at(&mut self, notation: &Notation, points: Vec<Point>) -> Result<Samples> {
        let onto_theirs = notation.float_map();
        let line = |&point: &Point| onto_theirs.at(point)[..notation.cell.dimension()].to_vec();
        let lines: Vec<Vec<f64>> = points.iter().map(line).collect();
        let answers = self.routine.ask(&lines, &self.count())?;
        if let Some(number) = answers.iter().flatten().find(|number| number.abs() > LARGEST_ANSWER) {
            refuse!("the routine answers with {number:e}, past the limit of 1e100; is a variable left unset?");
        }

        let numbers = answers[0].len();
        let functions = numbers / (1 + self.derivatives_per_function);
        if let Some(earlier) = self.function_count.filter(|&earlier| earlier != functions) {
            refuse!("the routine answers for {functions} functions, and earlier it did for {earlier}");
        }
        self.function_count = Some(functions);
        let values = Table::from_fn(points.len(), functions, |row, column| answers[row][column]);
        let gradients =
            Table::from_fn(points.len(), numbers - functions, |row, column| answers[row][functions + column]);
        Ok(Samples { points, values, gradients })
    }

    pub fn function_count(&self) -> Option<usize> {
        self.function_count
    }

    fn count(&self) -> Count {
        let group = 1 + self.derivatives_per_function;
        let wanted = match group {
            1 => "a value for each of up to 1,000 functions".to_owned(),
            _ => format!(
                "{group} for each of up to 1,000 functions: all values, then the gradients (or pass --values-only)"
            ),
        };
        Count::in_groups(group, limits::ELEMENT_UNKNOWNS, wanted)
    }
}

/// The largest size of any entry; 0 if there is none.
pub(super) fn largest<'a>(entries: impl IntoIterator<Item = &'a f64>) -> f64 {
    entries.into_iter().fold(0.0, |largest, entry| entry.abs().max(largest))
}

/// The largest difference between two lists.
pub(super) fn gap(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |largest, (a, b)| (a - b).abs().max(largest))
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Where two lists differ the most.
pub(super) fn place_of_the_gap(a: &[f64], b: &[f64]) -> usize {
    let difference = |index: usize| (a[index] - b[index]).abs();
    (0..a.len()).max_by(|&i, &j| difference(i).total_cmp(&difference(j))).unwrap_or(0)
}

pub(super) fn column(table: &Table, index: usize) -> &[f64] {
    &table.as_slice()[index * table.nrows()..][..table.nrows()]
}
