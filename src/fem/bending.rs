//! The stiffness matrix of one cell for an equation of second derivatives: `K = sum over points of w det J B^T C B`.
//!
//! `B` has the curvatures `d2N/dx_a dx_p` of each function, and `C` is what the terms make of two such.
//!
//! In a mapped frame a plate's cell is affine. Then the members' curvatures in the frame have the same integrals on every
//! cell, and the sum over the points is made once. With `T_r` for what a unit of the frame's curvature r is in space,
//!
//! ```text
//! M[k, l] = det J * sum over r and s of (T_r . C T_s) * integral of (D_r p_k) (D_s p_l)
//! ```
//!
//! is the form between the members, and the cell's basis takes it to its functions.

use super::cell_coordinates::CellCoordinates;
use super::cell_values::CellValues;
use super::member_table::{MemberTable, add_multiple};
use super::weak_form::Term;
use crate::base::error::Result;
use nalgebra::{DMatrix, DVector, Matrix3, Vector3};

pub(super) struct Bending {
    cell_values: CellValues,
    /// `C`, with a row for each pair `(a, p)`.
    law: DMatrix<f64>,
    /// `None` in an affine frame.
    products: Option<Vec<CurvatureProducts>>,
}

/// The integrals of `(D_r p_k) (D_s p_l)` on the reference cell; if r and s differ, plus their transpose.
struct CurvatureProducts {
    r: Axes,
    s: Axes,
    integrals: DMatrix<f64>,
}

/// The two axes of the frame along which a curvature is taken.
type Axes = [usize; 2];

impl Bending {
    pub fn new(terms: &[Term], cell_values: CellValues) -> Self {
        let dimension = cell_values.dimension;
        let entry = |row: usize, column: usize| {
            let along = |index: usize| Vector3::ith(index % dimension, 1.0);
            terms
                .iter()
                .map(|term| term.integrand(&along(row), row / dimension, &along(column), column / dimension))
                .sum()
        };
        let law = DMatrix::from_fn(dimension * dimension, dimension * dimension, entry);
        let members = cell_values.builder().and_then(|(builder, sites)| builder.fixed_members(sites));
        let products = members.map(|members| curvature_products(members, &cell_values.weights));
        Self { cell_values, law, products }
    }

    pub fn cell_values(&self) -> &CellValues {
        &self.cell_values
    }

    pub fn stiffness(&self, coordinates: &CellCoordinates) -> Result<DMatrix<f64>> {
        let (Some(products), Some((builder, _))) = (&self.products, self.cell_values.builder()) else {
            return self.point_by_point(coordinates);
        };
        let basis = builder.on_cell(coordinates);
        basis.admit()?;
        let frame = basis.frame_gradients();
        let determinant = 1.0 / frame.determinant();
        let mut between_members = products[0].integrals.map(|_| 0.0);
        for CurvatureProducts { r, s, integrals } in products {
            let factor = determinant * self.energy_between(&in_space(*r, frame), &in_space(*s, frame));
            add_multiple(between_members.as_mut_slice(), factor, integrals.as_slice());
        }
        Ok(basis.between_functions(&between_members))
    }

    /// `T_r . C T_s`
    fn energy_between(&self, first: &Matrix3<f64>, second: &Matrix3<f64>) -> f64 {
        let dimension = self.cell_values.dimension;
        let pairs = || (0..dimension).flat_map(|a| (0..dimension).map(move |p| (a, p))).enumerate();
        let mut energy = 0.0;
        for (row, of_the_first) in pairs() {
            for (column, of_the_second) in pairs() {
                energy += first[of_the_first] * self.law[(row, column)] * second[of_the_second];
            }
        }
        energy
    }

    fn point_by_point(&self, coordinates: &CellCoordinates) -> Result<DMatrix<f64>> {
        let curvatures = self.cell_values.curvatures(coordinates)?;
        let measures = self.cell_values.measures(coordinates);
        let per_point = self.law.nrows();

        let mut moments = DMatrix::zeros(curvatures.nrows(), curvatures.ncols());
        let at_points = curvatures.as_slice().chunks_exact(per_point).zip(measures.iter().cycle());
        for (moment, (curvature, measure)) in moments.as_mut_slice().chunks_exact_mut(per_point).zip(at_points) {
            // `C` is symmetric, so its columns are its rows.
            for (entry, row) in moment.iter_mut().zip(self.law.as_slice().chunks_exact(per_point)) {
                *entry = measure * row.iter().zip(curvature).map(|(c, b)| c * b).sum::<f64>();
            }
        }
        Ok(curvatures.transpose() * moments)
    }
}

/// `T_r = grad xi_i (grad xi_j)^T`. A mixed curvature stands for both orders of its axes.
fn in_space([i, j]: Axes, frame_gradients: &Matrix3<f64>) -> Matrix3<f64> {
    let product = frame_gradients.row(i).transpose() * frame_gradients.row(j);
    if i == j { product } else { product + product.transpose() }
}

fn curvature_products(members: &MemberTable, weights: &[f64]) -> Vec<CurvatureProducts> {
    let all_axes: Vec<Axes> = (0..members.dimension).flat_map(|j| (0..=j).map(move |i| [i, j])).collect();
    let mut products = Vec::new();
    for (index, &s) in all_axes.iter().enumerate() {
        for &r in &all_axes[..=index] {
            let mut integrals = DMatrix::zeros(members.member_count, members.member_count);
            for (point, &weight) in weights.iter().enumerate() {
                let [first, second] = [r, s].map(|[i, j]| DVector::from_column_slice(members.curvatures(point, i, j)));
                integrals += weight * first * second.transpose();
            }
            let integrals = if r == s { integrals } else { &integrals + integrals.transpose() };
            products.push(CurvatureProducts { r, s, integrals });
        }
    }
    products
}
