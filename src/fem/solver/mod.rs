//! The solver. `solve` is the one way in, and the methods lie behind it.

mod cholesky;
mod direct;
mod system;
mod units;

use super::dof_handler::DofHandler;
use super::sparse::Sparse;
use crate::base::error::{Result, refuse};
use direct::Answer;
use units::Units;

pub(crate) use direct::make_the_largest_entry_one;
pub(crate) use system::LoadCase;

pub(crate) enum Outcome {
    Solved {
        /// One for each case.
        solutions: Vec<Vec<f64>>,
        /// An estimate from above, for the free part of the matrix scaled to a unit diagonal.
        least_eigenvalue: f64,
    },
    /// A motion of largest entry 1 that the supports allow and that takes no energy.
    Singular(Vec<f64>),
}

/// Solves `K u = f` for each case, with `u` prescribed where `is_fixed`.
///
/// `dof_handler` serves only to order the elimination.
///
/// Only the direct method may call a system singular, since only it looks for the mechanism.
pub(crate) fn solve(
    dof_handler: &DofHandler,
    mut matrix: Sparse,
    is_fixed: &[bool],
    cases: &[&LoadCase],
) -> Result<Outcome> {
    let Some(units) = Units::of(dof_handler, matrix.size()) else {
        return solve_as_it_stands(dof_handler, matrix, is_fixed, cases);
    };
    units.scale_matrix(&mut matrix);
    let scaled: Vec<LoadCase> = cases.iter().map(|case| units.scaled_case(case)).collect();
    let mut outcome = solve_as_it_stands(dof_handler, matrix, is_fixed, &Vec::from_iter(&scaled))?;
    match &mut outcome {
        Outcome::Solved { solutions, .. } => solutions.iter_mut().for_each(|solution| units.restore(solution)),
        Outcome::Singular(motion) => {
            units.restore(motion);
            make_the_largest_entry_one(motion);
        }
    }
    Ok(outcome)
}

fn solve_as_it_stands(
    dof_handler: &DofHandler,
    matrix: Sparse,
    is_fixed: &[bool],
    cases: &[&LoadCase],
) -> Result<Outcome> {
    if !matrix.values.iter().all(|value| value.is_finite()) {
        refuse!("the matrix is not finite: the coefficients or the cells' sizes are past the range of floating point");
    }
    let system = system::System::new(matrix, is_fixed, cases);
    Ok(match direct::solve(dof_handler, system)? {
        Answer::Mechanism(motion) => Outcome::Singular(motion),
        Answer::Solutions { columns, least_eigenvalue } => {
            let solutions = system::with_prescribed_values(&columns, is_fixed, cases);
            Outcome::Solved { solutions, least_eigenvalue }
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::element::Element;
    use approx::assert_abs_diff_eq;

    /// Three springs in a row, pulled at the far end by a force of 6. The near end is held at 1, if it is held.
    fn pull([k1, k2, k3]: [f64; 3], is_fixed: [bool; 4]) -> Result<Outcome> {
        let chain = DofHandler::on_unit_grid(&Element::load("lagrange-interval-1")?, 3);
        let matrix = Sparse {
            starts: vec![0, 2, 4, 6, 7],
            rows: vec![0, 1, 1, 2, 2, 3, 3],
            values: vec![k1, -k1, k1 + k2, -k2, k2 + k3, -k3, k3],
        };
        let case = LoadCase { loads: vec![0.0, 0.0, 0.0, 6.0], prescribed: vec![1.0; 4] };
        solve(&chain, matrix, &is_fixed, &[&case])
    }

    const HELD: [bool; 4] = [true, false, false, false];

    #[test]
    fn each_spring_stretches_by_the_force_over_its_stiffness() {
        let Ok(Outcome::Solved { solutions, .. }) = pull([1.0, 2.0, 3.0], HELD) else { panic!("it is not solved") };
        assert_abs_diff_eq!(solutions[0][..], [1.0, 7.0, 10.0, 12.0], epsilon = 1e-13);
    }

    #[test]
    fn a_loose_chain_slides_as_a_whole() {
        let Ok(Outcome::Singular(motion)) = pull([0.1, 0.2, 0.3], [false; 4]) else { panic!("it is not singular") };
        assert_abs_diff_eq!(motion[..], [1.0; 4], epsilon = 1e-9);
    }

    #[test]
    fn what_lies_past_a_broken_spring_slides() {
        let Ok(Outcome::Singular(motion)) = pull([1.0, 0.0, 3.0], HELD) else { panic!("it is not singular") };
        assert_abs_diff_eq!(motion[..], [0.0, 0.0, 1.0, 1.0], epsilon = 1e-9);
    }

    #[test]
    fn a_negative_or_an_infinite_spring_is_refused() {
        for (stiffness, cause) in [(-2.0, "not positive definite"), (f64::INFINITY, "not finite")] {
            assert!(pull([1.0, stiffness, 3.0], HELD).is_err_and(|error| error.message().contains(cause)));
        }
    }
}
