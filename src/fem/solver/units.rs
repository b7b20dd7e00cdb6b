//! Takes the unit of length out of a system whose unknowns are derivatives too.
//!
//! The stiffness of a second derivative is `h^4` times that of a value, for cells of size `h`. In millimetres or in
//! kilometres one of them would look like round-off beside the other. With `u = S u'`, where `S` has `h^-order` for each
//! unknown, `S K S u' = S f` has entries of one size.

use super::system::LoadCase;
use crate::fem::dof_handler::DofHandler;
use crate::fem::sparse::Sparse;

/// `S`, for each row.
pub(super) struct Units(Vec<f64>);

impl Units {
    /// `None` if no unknown is a derivative.
    pub fn of(dof_handler: &DofHandler, rows: usize) -> Option<Self> {
        let of_functions = dof_handler.units()?;
        let components = rows / of_functions.len();
        Some(Self(of_functions.into_iter().flat_map(|unit| std::iter::repeat_n(unit, components)).collect()))
    }

    pub fn scale_matrix(&self, matrix: &mut Sparse) {
        for column in 0..matrix.size() {
            for entry in matrix.column(column) {
                matrix.values[entry] *= self.0[matrix.rows[entry] as usize] * self.0[column];
            }
        }
    }

    pub fn scaled_case(&self, case: &LoadCase) -> LoadCase {
        LoadCase {
            loads: case.loads.iter().zip(&self.0).map(|(load, unit)| load * unit).collect(),
            prescribed: case.prescribed.iter().zip(&self.0).map(|(value, unit)| value / unit).collect(),
        }
    }

    pub fn restore(&self, solution: &mut [f64]) {
        for (value, unit) in solution.iter_mut().zip(&self.0) {
            *value *= unit;
        }
    }
}
