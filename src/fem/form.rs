//! The stiffness matrix of one cell, from a weak form.
//!
//! Each term is linear in the test function's gradient and in the trial function's. With `grad N_i` written as the sum
//! of `dN_i/dp grad p` over some coordinates `p`, the entry for components `a` and `b` of functions `i` and `j` is
//!
//! ```text
//! K[ia, jb] = sum over p and q of  integrand(grad p, a, grad q, b) * integral of dN_i/dp dN_j/dq
//! ```
//!
//! provided that `grad p` is constant. Where the Jacobian is uniform the reference coordinates will do, and then the
//! integrals are the same for every cell but for the determinant. On any other cell `p` and `q` are the axes of space.
//! An equation in second derivatives is integrated in `bending.rs`.

use super::bending::Bending;
use super::cell_coordinates::CellCoordinates;
use super::cell_values::{CellValues, reference_gradients};
use super::equation::Equation;
use super::mapped_element::MappedElement;
use super::settings::RuleChoice;
use super::weak_form::{SelectiveForm, Term};
use crate::base::error::{Result, refuse};
use crate::base::phrases::brief;
use crate::element::map::cofactors;
use crate::quadrature::Rule;
use nalgebra::{DMatrix, Matrix3, Vector3};
use std::sync::OnceLock;

/// An equation's weak form for one element, ready to be integrated over its cells.
pub(crate) struct Form {
    components: usize,
    function_count: usize,
    integrals: Integrals,
}

enum Integrals {
    /// One for each rule: two under selective integration.
    OfGradients(Vec<Integral>),
    OfCurvatures(Box<Bending>),
}

/// The terms that share a rule.
struct Integral {
    terms: Vec<Term>,
    cell_values: CellValues,
    /// Computed for the first cell with a uniform Jacobian, and kept for all others.
    on_the_reference_cell: OnceLock<Vec<DerivativeProducts>>,
}

/// The integrals of `dN_i/dp dN_j/dq` for one pair of coordinates, in row `i` and column `j`.
struct DerivativeProducts {
    p: usize,
    q: usize,
    integrals: DMatrix<f64>,
}

/// The coordinates in which derivatives were taken, as space sees them.
struct Frame {
    /// Column `p` is `grad p`.
    coordinate_gradients: Matrix3<f64>,
    /// The measure in space of a unit of measure in these coordinates.
    determinant: f64,
}

impl Form {
    pub fn new(mapped: &MappedElement, equation: Equation, choice: &RuleChoice) -> Result<Self> {
        if equation.order() == 2 {
            mapped.element.definition().admit_as_a_plate()?;
        }
        let rule = mapped.stiffness_rule(choice, equation.order())?;
        if *choice != RuleChoice::Selective || equation.order() == 2 {
            return Ok(Self::with_rule(mapped, equation, &rule));
        }
        let SelectiveForm { full, reduced } = equation.selective_form();
        let mut integrals = vec![Integral::new(full, mapped.cell_values_on(&rule))];
        if !reduced.is_empty() {
            let reduced_rule = mapped.stiffness_rule(&RuleChoice::Reduced, equation.order())?;
            integrals.push(Integral::new(reduced, mapped.cell_values_on(&reduced_rule)));
        }
        let integrals = Integrals::OfGradients(integrals);
        Ok(Self { components: equation.components(), function_count: mapped.function_count(), integrals })
    }

    pub fn with_rule(mapped: &MappedElement, equation: Equation, rule: &Rule) -> Self {
        let cell_values = mapped.cell_values_on(rule);
        let integrals = match equation.order() {
            1 => Integrals::OfGradients(vec![Integral::new(equation.weak_form(), cell_values)]),
            _ => Integrals::OfCurvatures(Box::new(Bending::new(&equation.weak_form(), cell_values))),
        };
        Self { components: equation.components(), function_count: mapped.function_count(), integrals }
    }

    /// Writes the matrix, column by column. Its rows run over the functions, and within each over the components.
    pub fn stiffness(&self, coordinates: &CellCoordinates, matrix: &mut Vec<f64>) -> Result<()> {
        matrix.clear();
        match &self.integrals {
            Integrals::OfGradients(integrals) => self.sum_of(integrals, coordinates, matrix),
            Integrals::OfCurvatures(bending) => {
                admit_determinants(bending.cell_values(), coordinates)?;
                matrix.extend_from_slice(bending.stiffness(coordinates)?.as_slice());
                Ok(())
            }
        }
    }

    fn sum_of(&self, integrals: &[Integral], coordinates: &CellCoordinates, matrix: &mut Vec<f64>) -> Result<()> {
        let size = self.function_count * self.components;
        matrix.resize(size * size, 0.0);
        for integral in integrals {
            // With the count known to the compiler, the loops over components unroll.
            match self.components {
                1 => integral.add_to::<1>(matrix, coordinates)?,
                2 => integral.add_to::<2>(matrix, coordinates)?,
                3 => integral.add_to::<3>(matrix, coordinates)?,
                more => unreachable!("a field has at most three components, not {more}"),
            }
        }
        Ok(())
    }
}

impl Integral {
    fn new(terms: Vec<Term>, cell_values: CellValues) -> Self {
        Self { terms, cell_values, on_the_reference_cell: OnceLock::new() }
    }

    fn add_to<const COMPONENTS: usize>(&self, matrix: &mut [f64], coordinates: &CellCoordinates) -> Result<()> {
        if !self.cell_values.is_built_per_cell()
            && let Some(jacobian) = self.cell_values.uniform_jacobian(coordinates)
        {
            let determinant = jacobian.determinant();
            admit_determinant(determinant)?;
            let reference = Frame { coordinate_gradients: cofactors(&jacobian) / determinant, determinant };
            let products = self.on_the_reference_cell.get_or_init(|| self.reference_products());
            self.add_products::<COMPONENTS>(matrix, products, &reference);
        } else {
            // These products have `det J` in their weights already.
            let space = Frame { coordinate_gradients: Matrix3::identity(), determinant: 1.0 };
            let products = self.products_in_space(coordinates)?;
            self.add_products::<COMPONENTS>(matrix, &products, &space);
        }
        Ok(())
    }

    /// On the reference cell itself, where `det J = 1`.
    fn reference_products(&self) -> Vec<DerivativeProducts> {
        derivative_products(&self.cell_values, |point, gradients| {
            gradients.clear();
            gradients.extend(reference_gradients(self.cell_values.reference_basis(), point));
            1.0
        })
    }

    fn products_in_space(&self, coordinates: &CellCoordinates) -> Result<Vec<DerivativeProducts>> {
        let cell_values = &self.cell_values;
        admit_determinants(cell_values, coordinates)?;
        let basis = cell_values.admitted_basis_on(coordinates)?;
        Ok(derivative_products(cell_values, |point, gradients| {
            cell_values.gradients(&basis, coordinates, point, gradients)
        }))
    }

    /// The sum over `p` and `q` at the top of this file.
    fn add_products<const COMPONENTS: usize>(
        &self,
        matrix: &mut [f64],
        products: &[DerivativeProducts],
        frame: &Frame,
    ) {
        for DerivativeProducts { p, q, integrals } in products {
            let grad_p = frame.coordinate_gradients.column(*p).into_owned();
            let grad_q = frame.coordinate_gradients.column(*q).into_owned();
            let block = self.block::<COMPONENTS>(&grad_p, &grad_q, frame.determinant);
            add_kronecker_product(matrix, integrals, &block);
        }
    }

    /// The sum of the terms' integrands for each pair of components, times `scale`. It is stored by columns.
    fn block<const COMPONENTS: usize>(
        &self,
        test_gradient: &Vector3<f64>,
        trial_gradient: &Vector3<f64>,
        scale: f64,
    ) -> [[f64; COMPONENTS]; COMPONENTS] {
        let mut block = [[0.0; COMPONENTS]; COMPONENTS];
        for term in &self.terms {
            for (b, column) in block.iter_mut().enumerate() {
                for (a, entry) in column.iter_mut().enumerate() {
                    *entry += term.integrand(test_gradient, a, trial_gradient, b);
                }
            }
        }
        for entry in block.as_flattened_mut() {
            *entry *= scale;
        }
        block
    }
}

/// `matrix[ia, jb] += block[a, b] * integrals[i, j]`. All three are stored by columns.
fn add_kronecker_product<const COMPONENTS: usize>(
    matrix: &mut [f64],
    integrals: &DMatrix<f64>,
    block: &[[f64; COMPONENTS]; COMPONENTS],
) {
    if COMPONENTS == 1 {
        // One long loop is faster than many short ones.
        for (entry, integral) in matrix.iter_mut().zip(integrals.as_slice()) {
            *entry += block[0][0] * integral;
        }
        return;
    }
    let function_count = integrals.nrows();
    let mut columns = matrix.chunks_exact_mut(function_count * COMPONENTS);
    for integrals_of_j in integrals.as_slice().chunks_exact(function_count) {
        for (factors_of_b, column) in block.iter().zip(&mut columns) {
            for (entries_of_i, integral) in column.as_chunks_mut::<COMPONENTS>().0.iter_mut().zip(integrals_of_j) {
                for (entry, factor) in entries_of_i.iter_mut().zip(factors_of_b) {
                    *entry += factor * integral;
                }
            }
        }
    }
}

/// The products for every pair of coordinates. `gradients_at` fills in the functions' gradients at a point of the
/// rule, and returns `det J` there.
///
/// Let `S[p i, k] = sqrt(|w_k| det J) dN_i/dp` at point `k` of the rule. Then all the products are blocks of
/// `S sign(W) S^T`, which is one fast product of matrices. The sign is there for rules with negative weights.
fn derivative_products(
    cell_values: &CellValues,
    gradients_at: impl Fn(usize, &mut Vec<Vector3<f64>>) -> f64,
) -> Vec<DerivativeProducts> {
    let dimension = cell_values.dimension;
    let count = cell_values.function_count();
    let mut gradients = Vec::new();
    let mut derivatives = DMatrix::zeros(count * dimension, cell_values.len());
    for (point, weight) in cell_values.weights.iter().enumerate() {
        let determinant = gradients_at(point, &mut gradients);
        let root = (weight.abs() * determinant).sqrt();
        for axis in 0..dimension {
            for (function, gradient) in gradients.iter().enumerate() {
                derivatives[(axis * count + function, point)] = root * gradient[axis];
            }
        }
    }
    let mut signed_transpose = derivatives.transpose();
    for (point, &weight) in cell_values.weights.iter().enumerate() {
        if weight < 0.0 {
            signed_transpose.row_mut(point).neg_mut();
        }
    }
    let all_products = derivatives * signed_transpose;
    let mut products = Vec::with_capacity(dimension * dimension);
    for p in 0..dimension {
        for q in 0..dimension {
            let integrals = all_products.view((p * count, q * count), (count, count)).into_owned();
            products.push(DerivativeProducts { p, q, integrals });
        }
    }
    products
}

fn admit_determinants(cell_values: &CellValues, coordinates: &CellCoordinates) -> Result<()> {
    let points_that_differ = if cell_values.is_affine { 1 } else { cell_values.len() };
    (0..points_that_differ)
        .try_for_each(|point| admit_determinant(cell_values.jacobian(coordinates, point).determinant()))
}

fn admit_determinant(determinant: f64) -> Result<()> {
    if determinant > 0.0 {
        return Ok(());
    }
    let value = brief(determinant);
    refuse!("it is inverted, folded or degenerate: its Jacobian determinant is {value} at a point of the rule")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::element::Element;
    use crate::fem::settings::{Material, Physics};
    use approx::assert_abs_diff_eq;

    const TRIANGLE: [[f64; 2]; 3] = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]];
    const SQUARE: [[f64; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    const NU: f64 = 0.3;

    fn matrix(vertices: &[[f64; 2]], physics: Physics, rule: RuleChoice) -> Result<Vec<f64>> {
        let element = Element::load(if vertices.len() == 3 { "T3" } else { "Q4" })?;
        let mapped = MappedElement::new(&element, &element, None)?;
        let equation = Equation::new(physics, Material::new(1.0, NU)?, 2)?;
        let mut coordinates = CellCoordinates::default();
        coordinates.move_to(vertices.iter().map(|&[x, y]| [x, y, 0.0]));
        let mut matrix = Vec::new();
        Form::new(&mapped, equation, &rule)?.stiffness(&coordinates, &mut matrix)?;
        Ok(matrix)
    }

    #[test]
    fn the_laplacian_of_t3_and_q4() {
        let t3 = [1.0, -0.5, -0.5, -0.5, 0.5, 0.0, -0.5, 0.0, 0.5];
        assert_abs_diff_eq!(matrix(&TRIANGLE, Physics::Poisson, RuleChoice::Full).unwrap()[..], t3, epsilon = 1e-14);
        let q4 = [4, -1, -2, -1, -1, 4, -1, -2, -2, -1, 4, -1, -1, -2, -1, 4].map(|sixths| f64::from(sixths) / 6.0);
        assert_abs_diff_eq!(matrix(&SQUARE, Physics::Poisson, RuleChoice::Full).unwrap()[..], q4, epsilon = 1e-14);
    }

    #[test]
    fn the_constant_strain_triangle_is_area_times_bt_d_b() {
        // The triangle (0, 0), (2, 0), (1, 3) has area 3, and B holds the differences of its coordinates over 6.
        let b_rows = [[-3, 0, 3, 0, 0, 0], [0, -1, 0, -1, 0, 2], [-1, -3, -1, 3, 2, 0]];
        let b = DMatrix::from_fn(3, 6, |row, column| f64::from(b_rows[row][column]) / 6.0);
        let d = Matrix3::new(1.0, NU, 0.0, NU, 1.0, 0.0, 0.0, 0.0, (1.0 - NU) / 2.0) / (1.0 - NU * NU);
        let expected = 3.0 * b.transpose() * d * b;
        for rule in [RuleChoice::Full, RuleChoice::Selective] {
            let found = matrix(&[[0.0, 0.0], [2.0, 0.0], [1.0, 3.0]], Physics::PlaneStress, rule).unwrap();
            assert_abs_diff_eq!(found[..], expected.as_slice(), epsilon = 1e-14);
        }
    }

    #[test]
    fn the_square_q4_in_plane_stress() {
        let first_column = [
            1.0 / 2.0 - NU / 6.0,
            1.0 / 8.0 + NU / 8.0,
            -1.0 / 4.0 - NU / 12.0,
            -1.0 / 8.0 + 3.0 * NU / 8.0,
            -1.0 / 4.0 + NU / 12.0,
            -1.0 / 8.0 - NU / 8.0,
            NU / 6.0,
            1.0 / 8.0 - 3.0 * NU / 8.0,
        ];
        let found = matrix(&SQUARE, Physics::PlaneStress, RuleChoice::Full).unwrap();
        assert_abs_diff_eq!(found[..8], first_column.map(|entry| entry / (1.0 - NU * NU)), epsilon = 1e-14);
    }

    #[test]
    fn a_unit_gradient_on_a_trapezoid_has_the_energy_of_its_area() {
        let trapezoid = [[0.0, 0.0], [4.0, 0.0], [3.0, 2.0], [1.0, 2.0]];
        let stiffness = DMatrix::from_vec(4, 4, matrix(&trapezoid, Physics::Poisson, RuleChoice::Full).unwrap());
        let x = nalgebra::DVector::from_fn(4, |vertex, _| trapezoid[vertex][0]);
        assert_abs_diff_eq!(x.dot(&(stiffness * &x)), 6.0, epsilon = 1e-13);
    }

    #[test]
    fn a_clockwise_cell_is_refused() {
        let error = matrix(&[[0.0, 0.0], [0.0, 1.0], [1.0, 0.0]], Physics::Poisson, RuleChoice::Full).unwrap_err();
        assert!(error.message().contains("inverted"));
    }
}
