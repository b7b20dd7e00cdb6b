//! Where the assembler gets a cell's matrix.

use crate::base::error::Result;
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::form::Form;
use nalgebra::DMatrix;

/// Gives the stiffness matrix of any cell of one element. The assembler does not care how.
///
/// It is called from several threads, and may be asked for a cell more than once.
pub(crate) trait CellStiffness: Sync {
    /// Replaces `matrix` by the cell's own, which is symmetric. Its rows run over the element's functions, and within
    /// each over the components. The assembler adds the cell's name to an error.
    fn write(&self, cell: usize, coordinates: &CellCoordinates, matrix: &mut Vec<f64>) -> Result<()>;
}

impl CellStiffness for Form {
    fn write(&self, _cell: usize, coordinates: &CellCoordinates, matrix: &mut Vec<f64>) -> Result<()> {
        self.stiffness(coordinates, matrix)
    }
}

/// Matrices from outside, one for each cell of the mesh.
impl CellStiffness for &[DMatrix<f64>] {
    fn write(&self, cell: usize, _: &CellCoordinates, matrix: &mut Vec<f64>) -> Result<()> {
        matrix.clear();
        matrix.extend(&self[cell]);
        Ok(())
    }
}
