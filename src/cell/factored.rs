//! The factors of a polynomial on a cell.
//!
//! On a simplex `L1 + L2 + ... = 1`, so the factor `2 L1 - 1` may hide as `L1 - L2 - L3`. It shows once another of the
//! barycentric coordinates is eliminated.

use super::coordinates::vertex_variable;
use super::reference::Cell;
use crate::algebra::Polynomial;
use crate::algebra::form::{Factors, Form};
use crate::algebra::polynomial::{BARYCENTRIC, COORDINATES};

/// Eliminating a coordinate may leave a term for every monomial of the degree.
const MOST_MONOMIALS: usize = 300;

impl Cell {
    /// A form that is the same function on this cell.
    pub(crate) fn factored(self, polynomial: &Polynomial) -> Form {
        let as_it_stands = Form::factored(polynomial);
        match self.barycentric_factors(polynomial) {
            Some(form) if form.length() < as_it_stands.length() => form,
            _ => as_it_stands,
        }
    }

    fn barycentric_factors(self, polynomial: &Polynomial) -> Option<Form> {
        let is_barycentric = self.is_unit_simplex() && polynomial.degree_in(COORDINATES) == 0;
        let degree = polynomial.degree_in(BARYCENTRIC);
        if !is_barycentric || degree == 0 || self.monomial_count(degree) > MOST_MONOMIALS {
            return None;
        }
        let mut factors = Factors::begin(polynomial)?;
        for vertex in [0, 1] {
            factors.rest = self.without_vertex(&factors.rest, vertex);
            if factors.rest.is_zero() {
                return None;
            }
            factors.take_out_roots();
        }
        factors.rest = self.homogeneous(&self.in_coordinates(&factors.rest));
        factors.take_out_diagonals();

        let others = (0..self.vertex_count()).map(|vertex| self.without_vertex(&factors.rest, vertex));
        let spellings = [factors.rest.clone()].into_iter().chain(others);
        factors.rest = spellings.min_by_key(|rest| rest.terms().len())?;
        Some(factors.form())
    }

    /// With one barycentric coordinate replaced by 1 less the others.
    fn without_vertex(self, polynomial: &Polynomial, vertex: usize) -> Polynomial {
        let others = (0..self.vertex_count()).filter(|&other| other != vertex).map(vertex_variable).sum();
        polynomial.substitute(&[(BARYCENTRIC.start + vertex, &Polynomial::one() - &others)])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Number;
    use crate::base::pseudo_random::index_below;

    #[test]
    fn hidden_factors_are_found_and_are_the_same_function() {
        for seed in 0..60 {
            let cell = [Cell::Triangle, Cell::Tetrahedron][seed % 2];
            let line = |draw: usize| {
                let pick = |count: usize, part: usize| index_below(count, 16 * seed + 3 * draw + part);
                let slope = vertex_variable(pick(cell.vertex_count(), 0)).scaled(&Number::int(2 + pick(3, 1) as i64));
                &slope - &Polynomial::constant(Number::int(pick(2, 2) as i64))
            };
            let function = cell.in_coordinates(&(0..4).map(line).product());
            let form = cell.factored(&cell.homogeneous(&function));
            assert_eq!(cell.in_coordinates(&form.polynomial()), function, "seed {seed}");
            assert!(form.length() <= 1 + 4 * 3, "seed {seed}: {form:?}");
        }
    }
}
