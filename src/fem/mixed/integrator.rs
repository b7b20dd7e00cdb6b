//! Integrals over a mesh: the matrix of a form in two fields, a load, and the distance of a field from a function.

use super::common_rule::common_rule;
use super::field_space::FieldSpace;
use super::matrix::SparseMatrix;
use super::term::{FieldOperator, Term};
use crate::base::error::{Result, refuse};
use crate::cell::Point;
use crate::element::map::jacobian;
use crate::element::split::Split;
use crate::element::tabulator::Tabulation;
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::mapped_element::jacobian_degree;
use crate::mesh::Mesh;
use nalgebra::{DMatrix, DVector};
use rayon::prelude::*;

/// The limit on a rule's points times a field's functions on one cell.
const MOST_VALUES_ON_A_CELL: usize = 2_000_000;

/// A function of the place in space. It gives an operator's entries, and may give more, which are ignored.
pub(crate) type Given<'a> = &'a (dyn Fn(Point) -> Result<Vec<f64>> + Sync);

/// One rule for some fields on one mesh. The map of the first field gives the positions and measures for all.
pub(crate) struct Integrator<'a> {
    mesh: &'a Mesh,
    points: Vec<Point>,
    weights: Vec<f64>,
    map: Tabulation,
}

impl<'a> Integrator<'a> {
    /// Exact for `p det J`, where `p` has this degree in the reference coordinates, on each piece of each field.
    pub fn of_degree(spaces: &[&'a dyn FieldSpace], degree: u32) -> Result<Self> {
        let map = spaces[0].map();
        let splits: Vec<Split> = spaces.iter().filter_map(|space| space.split()).collect();
        let rule = common_rule(map.cell(), &splits, degree + jacobian_degree(map))?;
        if spaces.iter().any(|space| rule.len() * space.numbers(0).len() > MOST_VALUES_ON_A_CELL) {
            refuse!("a rule of {} points is past the limit of 2 million values for one cell", rule.len());
        }
        let (points, weights): (Vec<Point>, Vec<f64>) = rule.into_iter().unzip();
        Ok(Self { mesh: spaces[0].mesh(), map: map.tabulator().at(&points), points, weights })
    }

    /// The matrix of a form, with a row for each function of `test` and a column for each of `trial`.
    pub fn matrix(&self, test: &dyn FieldSpace, form: &[Term], trial: &dyn FieldSpace) -> Result<SparseMatrix> {
        if let Some(term) = form.iter().find(|term| term.test.entry_count(test) != term.trial.entry_count(trial)) {
            refuse!("the term {term:?} pairs quantities of different sizes");
        }
        SparseMatrix::admit(self.mesh.cell_count() * test.numbers(0).len() * trial.numbers(0).len())?;
        let test_on = test.at(&self.points)?;
        let trial_on = if std::ptr::addr_eq(test, trial) { None } else { Some(trial.at(&self.points)?) };
        let cell_matrices = self.map_cells(|cell, coordinates| {
            let measures = self.measures(cell, coordinates)?;
            let v = test_on(cell)?;
            let other = trial_on.as_ref().map(|trial_on| trial_on(cell)).transpose()?;
            let u = other.as_ref().unwrap_or(&v);
            let mut matrix = DMatrix::zeros(v.function_count, u.function_count);
            for term in form {
                let weighted = weighted(term.test.table(test, &v), &measures).transpose();
                matrix.gemm(term.coefficient, &weighted, &term.trial.table(trial, u), 1.0);
            }
            Ok(matrix)
        })?;
        let entries = cell_matrices.into_iter().enumerate().flat_map(|(cell, matrix)| {
            let rows = test.numbers(cell);
            let columns = trial.numbers(cell);
            let values: Vec<f64> = matrix.data.into();
            values.into_iter().enumerate().map(move |(k, value)| (rows[k % rows.len()], columns[k / rows.len()], value))
        });
        Ok(SparseMatrix::new(test.size(), trial.size(), entries))
    }

    /// The integral of `operator(v) . f` for each function `v`.
    pub fn load(&self, test: &dyn FieldSpace, operator: FieldOperator, f: Given<'_>) -> Result<Vec<f64>> {
        let test_on = test.at(&self.points)?;
        let cell_loads = self.map_cells(|cell, coordinates| {
            let weighted = weighted(operator.table(test, &test_on(cell)?), &self.measures(cell, coordinates)?);
            Ok(weighted.tr_mul(&self.sampled(f, operator.entry_count(test), coordinates)?))
        })?;
        let mut load = vec![0.0; test.size()];
        for (cell, cell_load) in cell_loads.iter().enumerate() {
            for (number, value) in test.numbers(cell).into_iter().zip(cell_load) {
                load[number] += value;
            }
        }
        Ok(load)
    }

    /// The L2 norm of `operator(u) - f`, for the field `u` with these coefficients.
    pub fn distance(&self, space: &dyn FieldSpace, u: &[f64], operator: FieldOperator, f: Given<'_>) -> Result<f64> {
        let space_on = space.at(&self.points)?;
        let entry_count = operator.entry_count(space);
        let squares = self.map_cells(|cell, coordinates| {
            let on_the_cell = DVector::from_vec(space.numbers(cell).iter().map(|&number| u[number]).collect());
            let found = operator.table(space, &space_on(cell)?) * on_the_cell;
            let errors = found - self.sampled(f, entry_count, coordinates)?;
            let measures = self.measures(cell, coordinates)?;
            Ok(errors.iter().enumerate().map(|(row, error)| measures[row / entry_count] * error * error).sum::<f64>())
        })?;
        Ok(squares.iter().sum::<f64>().sqrt())
    }

    /// `w det J` at each point.
    fn measures(&self, cell: usize, coordinates: &CellCoordinates) -> Result<Vec<f64>> {
        let dimension = self.mesh.reference_cell(cell).dimension();
        let mut measures = Vec::with_capacity(self.weights.len());
        for (point, weight) in self.weights.iter().enumerate() {
            let determinant = jacobian(&self.map, point, &coordinates.nodes, dimension).determinant();
            if determinant.is_nan() || determinant <= 0.0 {
                refuse!("{}: the Jacobian of its map is not positive", self.mesh.describe(cell));
            }
            measures.push(weight * determinant);
        }
        Ok(measures)
    }

    /// A function at the points of a cell, in the rows of an operator's table.
    fn sampled(&self, f: Given<'_>, entry_count: usize, coordinates: &CellCoordinates) -> Result<DVector<f64>> {
        let mut samples = Vec::with_capacity(self.points.len() * entry_count);
        for point in 0..self.points.len() {
            samples.extend(&f(coordinates.position(&self.map, point))?[..entry_count]);
        }
        Ok(DVector::from_vec(samples))
    }

    /// In parallel. The results, and the first error, come in the cells' order.
    fn map_cells<T: Send>(&self, work: impl Fn(usize, &CellCoordinates) -> Result<T> + Sync) -> Result<Vec<T>> {
        let on_cell = |coordinates: &mut CellCoordinates, cell| work(cell, coordinates.move_to(self.mesh.points(cell)));
        let cells = (0..self.mesh.cell_count()).into_par_iter();
        let results: Vec<Result<T>> = cells.map_init(CellCoordinates::default, on_cell).collect();
        results.into_iter().collect()
    }
}

/// An operator's table, with each row times the measure of its point.
fn weighted(mut table: DMatrix<f64>, measures: &[f64]) -> DMatrix<f64> {
    let entry_count = table.nrows() / measures.len();
    for (at_a_point, measure) in table.as_mut_slice().chunks_exact_mut(entry_count).zip(measures.iter().cycle()) {
        at_a_point.iter_mut().for_each(|entry| *entry *= measure);
    }
    table
}
