//! The vertex functions L1, L2, ..., each 1 at its own vertex and 0 at the others.
//!
//! On a simplex they are the barycentric coordinates: `L1 = 1 - xi - eta - zeta`, `L2 = xi`, and so on. On a box, that
//! of the vertex v is the product over the axes of `(1 + v[axis] x[axis]) / 2`.

use super::reference::{Cell, CellFamily};
use crate::algebra::polynomial::{BARYCENTRIC, COORDINATES};
use crate::algebra::{Number, Polynomial};

impl Cell {
    /// L1, L2, ... in the coordinates.
    pub(crate) fn vertex_functions(self) -> Vec<Polynomial> {
        let coordinates: Vec<Polynomial> = (0..self.dimension()).map(Polynomial::variable).collect();
        match self.family() {
            CellFamily::Simplex => {
                let first = &Polynomial::one() - &coordinates.iter().cloned().sum();
                std::iter::once(first).chain(coordinates).collect()
            }
            CellFamily::Box => {
                self.vertices().iter().map(|vertex| multilinear_function(vertex, &coordinates)).collect()
            }
        }
    }

    /// The values of L1, L2, ... at a point.
    pub(crate) fn vertex_weights(self, point: &[Number]) -> Vec<Number> {
        match self.family() {
            CellFamily::Simplex => {
                let first = &Number::one() - &point.iter().cloned().sum();
                std::iter::once(first).chain(point.iter().cloned()).collect()
            }
            CellFamily::Box => self.vertices().iter().map(|vertex| multilinear_weight(vertex, point)).collect(),
        }
    }

    /// Removes L1, L2, ..., so that equal functions become equal polynomials.
    pub(crate) fn in_coordinates(self, polynomial: &Polynomial) -> Polynomial {
        if polynomial.degree_in(BARYCENTRIC) == 0 {
            return polynomial.clone();
        }
        let images: Vec<(usize, Polynomial)> = BARYCENTRIC.zip(self.vertex_functions()).collect();
        polynomial.substitute(&images)
    }

    /// A polynomial in the coordinates of a simplex as a homogeneous one in L1, L2, ...
    ///
    /// The coordinates are L2, L3, ..., and each term is raised to the full degree by a power of `L1 + L2 + ... = 1`.
    pub(crate) fn homogeneous(self, polynomial: &Polynomial) -> Polynomial {
        // Until the substitution, the variable of L1 stands for that sum.
        let placeholder = BARYCENTRIC.start;
        let degree = polynomial.degree_in(COORDINATES.start..BARYCENTRIC.end);
        let mut raised = Polynomial::zero();
        for (monomial, coefficient) in polynomial.terms() {
            let missing_degree = degree - monomial.degree_in(COORDINATES);
            raised.add_term(monomial.with(placeholder, missing_degree as u8), coefficient.clone());
        }

        let sum_of_all = (0..self.vertex_count()).map(vertex_variable).sum();
        let mut images = vec![(placeholder, sum_of_all)];
        for axis in 0..self.dimension() {
            images.push((axis, vertex_variable(axis + 1)));
        }
        raised.substitute(&images)
    }
}

/// The function of a vertex as a variable of its own: L1 for the vertex 0.
pub(super) fn vertex_variable(vertex: usize) -> Polynomial {
    Polynomial::variable(BARYCENTRIC.start + vertex)
}

fn multilinear_function(vertex: &[i8; 3], coordinates: &[Polynomial]) -> Polynomial {
    let mut product = Polynomial::one();
    for (coordinate, &side) in coordinates.iter().zip(vertex) {
        let towards_the_vertex = coordinate.scaled(&Number::int(side.into()));
        product = &product * &(&Polynomial::one() + &towards_the_vertex).scaled(&Number::ratio(1, 2));
    }
    product
}

fn multilinear_weight(vertex: &[i8; 3], point: &[Number]) -> Number {
    let mut product = Number::one();
    for (coordinate, &side) in point.iter().zip(vertex) {
        let towards_the_vertex = coordinate * &Number::int(side.into());
        product = &product * &(&(&Number::one() + &towards_the_vertex) * &Number::ratio(1, 2));
    }
    product
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomial::VARIABLE_NAMES;
    use crate::algebra::testing::polynomial;

    #[test]
    fn each_vertex_function_is_one_at_its_own_vertex_alone() {
        for &cell in Cell::ALL {
            for vertex in 0..cell.vertex_count() {
                let point = cell.exact_vertex(vertex);
                let delta: Vec<_> =
                    (0..cell.vertex_count()).map(|other| Number::int((other == vertex).into())).collect();
                let values: Vec<_> =
                    cell.vertex_functions().iter().map(|function| function.at(&point).value()).collect();
                assert_eq!(values, delta);
                assert_eq!(cell.vertex_weights(&point), delta);
            }
        }
    }

    #[test]
    fn the_homogeneous_form_of_an_edge_function() {
        let edge_function = polynomial("4*x - 4*x^2 - 4*x*y");
        let homogeneous = Cell::Triangle.homogeneous(&edge_function);
        assert_eq!(homogeneous.display(&VARIABLE_NAMES), "4*L1*L2");
        assert_eq!(Cell::Triangle.in_coordinates(&homogeneous), edge_function);
    }
}
