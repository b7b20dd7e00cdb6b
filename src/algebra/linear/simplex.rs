//! Linear programmes, by Dantzig's simplex method in exact arithmetic.
//!
//! Each row starts with an artificial variable, whose cost outweighs any other, and which is dropped once it leaves the
//! basis. Bland's rule, which always takes the first variable that will do, rules out a cycle.

use super::elimination::clear_column;
use super::matrix::Matrix;
use crate::algebra::Number;

/// The `y >= 0` with `rows * y = right` for which `costs . y` is least; `None` if there is none. No entry of `right` may
/// be negative.
pub(crate) fn cheapest_solution(costs: &[Number], rows: &Matrix, right: &[Number]) -> Option<Vec<Number>> {
    let augmented = rows.iter().zip(right).map(|(row, value)| row.iter().chain([value]).cloned().collect());
    let mut tableau = Tableau { costs, rows: augmented.collect(), basis: vec![None; rows.len()] };
    while let Some(entering) = (0..costs.len()).find(|&column| tableau.lowers_the_cost(column)) {
        let leaving = tableau.first_row_to_reach_zero(entering)?;
        clear_column(&mut tableau.rows, leaving, entering);
        tableau.basis[leaving] = Some(entering);
    }
    tableau.solution()
}

struct Tableau<'a> {
    costs: &'a [Number],
    /// Each ends with the value of its variable.
    rows: Matrix,
    /// The variable of each row; `None` for an artificial one.
    basis: Vec<Option<usize>>,
}

impl Tableau<'_> {
    fn lowers_the_cost(&self, column: usize) -> bool {
        let mut artificial_cost = Number::zero();
        let mut true_cost = self.costs[column].clone();
        for (row, variable) in self.rows.iter().zip(&self.basis) {
            match variable {
                None => artificial_cost -= &row[column],
                Some(variable) => true_cost -= &(&self.costs[*variable] * &row[column]),
            }
        }
        artificial_cost.sign().then(true_cost.sign()).is_lt()
    }

    fn first_row_to_reach_zero(&self, column: usize) -> Option<usize> {
        let falling = (0..self.rows.len()).filter(|&row| self.rows[row][column].sign().is_gt());
        falling.min_by_key(|&row| (self.value(row) / &self.rows[row][column], self.basis[row]))
    }

    fn value(&self, row: usize) -> &Number {
        &self.rows[row][self.costs.len()]
    }

    /// `None` if an artificial variable is still needed.
    fn solution(&self) -> Option<Vec<Number>> {
        let mut solution = vec![Number::zero(); self.costs.len()];
        for (row, variable) in self.basis.iter().enumerate() {
            match variable {
                Some(variable) => solution[*variable] = self.value(row).clone(),
                None if self.value(row).is_zero() => {}
                None => return None,
            }
        }
        Some(solution)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{matrix, numbers};

    #[test]
    fn the_cheapest_mixture_with_a_mean_of_zero_is_found() {
        let rows = matrix("1, 1, 1, 1; -1, 0, 3, 1; -2, 0, 6, 2");
        let found = cheapest_solution(&numbers("1, 3, 5, 4"), &rows, &numbers("1, 0, 0"));
        assert_eq!(found, Some(numbers("3/4, 0, 1/4, 0")));
    }

    #[test]
    fn no_mixture_of_positive_numbers_has_a_mean_of_zero() {
        assert_eq!(cheapest_solution(&numbers("1, 1"), &matrix("1, 1; 1, 2"), &numbers("1, 0")), None);
    }

    /// Beale's example, on which the rule of the steepest descent cycles. Its least cost is -5/4.
    #[test]
    fn a_degenerate_programme_ends() {
        let costs = numbers("-3/4, 20, -1/2, 6, 0, 0, 0");
        let rows = matrix("1/4, -8, -1, 9, 1, 0, 0; 1/2, -12, -1/2, 3, 0, 1, 0; 0, 0, 1, 0, 0, 0, 1");
        let found = cheapest_solution(&costs, &rows, &numbers("0, 0, 1")).unwrap();
        assert_eq!(crate::algebra::linear::dot(&costs, &found), Number::ratio(-5, 4));
    }
}
