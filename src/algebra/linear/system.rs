//! Sparse linear equations, solved as they come.
//!
//! Each new equation is solved for its first variable, which is then eliminated from all the others. So every variable is
//! either free, or known as a linear form in the free ones.

use super::form::LinearForm;
use crate::algebra::Number;
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default)]
pub(crate) struct LinearSystem {
    solved: BTreeMap<usize, LinearForm>,
}

impl LinearSystem {
    /// With more equations; `None` if there is then no solution.
    pub fn with<'a>(&self, equations: impl IntoIterator<Item = &'a LinearForm>) -> Option<Self> {
        let mut system = self.clone();
        equations.into_iter().all(|equation| system.impose(equation)).then_some(system)
    }

    /// Adds an equation, unless it contradicts the others. Says whether it now holds.
    pub fn impose(&mut self, equation: &LinearForm) -> bool {
        let mut rest = self.reduced(equation);
        let Some(variable) = rest.first_variable() else { return rest.constant.is_zero() };
        let coefficient = rest.remove(variable).unwrap_or_else(Number::one);
        let mut solution = LinearForm::zero();
        solution.add_scaled(&-&coefficient.inverse(), &rest);

        for earlier in self.solved.values_mut() {
            if let Some(factor) = earlier.remove(variable) {
                earlier.add_scaled(&factor, &solution);
            }
        }
        self.solved.insert(variable, solution);
        true
    }

    /// The same quantity in the free variables alone. It is a constant just if the equations force its value.
    pub fn reduced(&self, form: &LinearForm) -> LinearForm {
        let mut reduced = LinearForm::constant(form.constant.clone());
        for (variable, coefficient) in form.terms() {
            match self.solved.get(&variable) {
                Some(solution) => reduced.add_scaled(coefficient, solution),
                None => reduced.add_term(variable, coefficient),
            }
        }
        reduced
    }

    /// The number of independent equations.
    pub fn rank(&self) -> usize {
        self.solved.len()
    }

    pub fn is_free(&self, variable: usize) -> bool {
        !self.solved.contains_key(&variable)
    }

    /// Independent equations with the same solutions.
    pub fn equations(&self) -> Vec<LinearForm> {
        self.solved.iter().map(|(&variable, solution)| LinearForm::variable(variable).equals(solution)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `a x + b y + c z = d`
    fn equation([a, b, c, d]: [i64; 4]) -> LinearForm {
        let mut form = LinearForm::constant(Number::int(-d));
        for (variable, coefficient) in [a, b, c].into_iter().enumerate() {
            form.add_term(variable, &Number::int(coefficient));
        }
        form
    }

    #[test]
    fn two_planes_force_what_is_constant_on_their_line() {
        let line = LinearSystem::default().with(&[[1, 1, 1, 6], [1, -1, 1, 2], [2, 0, 2, 8]].map(equation)).unwrap();
        assert_eq!(line.rank(), 2);
        assert_eq!(line.reduced(&LinearForm::variable(1)).as_constant(), Some(&Number::int(2)));
        assert_eq!(line.reduced(&LinearForm::variable(0)).as_constant(), None);
        assert!(line.with(&[equation([1, 0, 1, 5])]).is_none());
    }
}
