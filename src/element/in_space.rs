//! An element's functions on one cell in space, as polynomials in x, y and z.

use super::definition::Geometry;
use super::function::Function;
use super::handle::Element;
use super::lagrange;
use super::map::geometric_map;
use super::per_cell::{CellInSpace, SPACE_NAMES};
use super::placed::PlacedCell;
use crate::algebra::Number;
use crate::base::error::{Error, Result};

pub(crate) struct FunctionsInSpace {
    pub cell: CellInSpace,
    /// Those of the unknowns, then the modes.
    pub functions: Vec<Function>,
}

impl Element {
    /// The functions of [`basis`](Self::basis()) on a straight cell, exactly, as text in `x`, `y` and `z`.
    ///
    /// A normal derivative is along the outward normal. It is an error if the element is not for such a cell, if its
    /// unknowns determine no basis there, or if the functions are no polynomials in space.
    ///
    /// ```
    /// use patchlab::{Cell, Element, PlacedCell};
    ///
    /// let cell = PlacedCell::parse(Cell::Interval, "0 2")?;
    /// assert_eq!(Element::load("hermite-beam")?.basis_on(&cell)?[1], "1/4*x^3 - x^2 + x");
    /// # Ok::<(), patchlab::Error>(())
    /// ```
    pub fn basis_on(&self, cell: &PlacedCell) -> Result<Vec<String>> {
        let in_space = self.functions_in_space(cell.exact_nodes.clone())?;
        Ok(in_space.functions.iter().map(|function| function.display(&SPACE_NAMES)).collect())
    }

    pub(crate) fn functions_in_space(&self, vertices: Vec<Vec<Number>>) -> Result<FunctionsInSpace> {
        let cell = CellInSpace::new(self.definition(), vertices)?;
        if !cell.has_a_linear_frame() || self.bends_a_straight_cell()? {
            let message = format!(
                "the map of this cell is not affine, so the functions of {} are no polynomials on it",
                self.label()
            );
            return Err(Error::new(message).hint("leave out the cell, for the functions in reference coordinates"));
        }
        let in_the_frame = match self.space_per_cell() {
            Some(space) => space.basis_on(cell.clone())?.functions,
            None => self.as_written().exact_basis().functions().to_vec(),
        };
        let in_space = |function: &Function| cell.in_space(function).map(|piece| self.precision().trimmed(piece));
        Ok(FunctionsInSpace { functions: in_the_frame.iter().map(in_space).collect(), cell })
    }

    /// Empty unless the cell is split. `place` takes a point of our reference cell to the cell that is meant.
    pub(crate) fn vertices_of_the_pieces(&self, place: impl Fn(&[Number]) -> Vec<Number>) -> Vec<Vec<Vec<Number>>> {
        let pieces = self.definition().split.iter().flat_map(|split| split.pieces(self.cell()));
        pieces.map(|piece| piece.vertices.iter().map(|vertex| place(vertex)).collect()).collect()
    }

    fn bends_a_straight_cell(&self) -> Result<bool> {
        let straight = lagrange::shape(self.cell(), self.cell().vertex_count())?;
        let is_isoparametric = self.definition().geometry == Geometry::Isoparametric;
        Ok(is_isoparametric && !geometric_map(self, &straight, Geometry::Isoparametric).is(&straight))
    }
}
