//! Which element each cell of a mesh takes.

use super::Mesh;
use super::groups::ELEMENT_GROUPS;
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::join;
use crate::cell::Cell;
use crate::element::Element;

/// A mesh in which each cell has been given one of a list of elements.
#[derive(Clone)]
pub(crate) struct MeshWithElements {
    pub mesh: Mesh,
    /// For each cell, the index of its element in that list.
    pub element_of_cell: Vec<u8>,
}

impl Mesh {
    /// Gives each cell an element on its reference cell. Where several fit, they take turns.
    pub(crate) fn with_elements(self, elements: &[Element]) -> Result<MeshWithElements> {
        self.admit_for_analysis()?;
        let mut fitting_each_shape = Vec::new();
        for shape in &self.shapes {
            fitting_each_shape.push(self.elements_for(shape.cell(), elements)?);
        }
        let mut element_of_cell = Vec::with_capacity(self.cell_count());
        for cell in 0..self.cell_count() {
            let fitting = &fitting_each_shape[self.shape_index_of(cell)];
            element_of_cell.push(fitting[cell % fitting.len()]);
        }
        Ok(MeshWithElements { mesh: self, element_of_cell })
    }

    pub(crate) fn has_element_groups(&self) -> bool {
        !self.in_element_groups.is_empty()
    }

    /// Gives each cell the one of two elements that its group names.
    pub(crate) fn with_elements_by_group(self, elements: &[Element]) -> Result<MeshWithElements> {
        self.admit_for_analysis()?;
        let [first, second] = ELEMENT_GROUPS;
        let mut element_of_cell = Vec::with_capacity(self.cell_count());
        for (cell, is_in) in self.in_element_groups.iter().enumerate() {
            let label = self.label(cell);
            let index = match is_in {
                [true, false] => 0,
                [false, true] => 1,
                [true, true] => refuse!("{label} is in both of the groups `{first}` and `{second}`"),
                [false, false] => refuse!("{label} is in neither of the groups `{first}` and `{second}`"),
            };
            let element = &elements[index];
            if element.cell() != label.reference_cell {
                let needed = element.cell().with_article();
                refuse!("{label} is in the group `{}`, but {} is for {needed}", ELEMENT_GROUPS[index], element.name());
            }
            element_of_cell.push(index as u8);
        }
        Ok(MeshWithElements { mesh: self, element_of_cell })
    }

    /// The indices of the elements on this reference cell, of which there must be at least one.
    fn elements_for(&self, cell: Cell, elements: &[Element]) -> Result<Vec<u8>> {
        let fitting = (0..elements.len()).filter(|&index| elements[index].cell() == cell);
        let fitting: Vec<u8> = fitting.map(|index| index as u8).collect();
        if fitting.is_empty() {
            return Err(self.no_element_for(cell, elements));
        }
        Ok(fitting)
    }

    fn no_element_for(&self, cell: Cell, elements: &[Element]) -> Error {
        let offer = |element: &Element| format!("{} is for {}", element.name(), element.cell().with_article());
        let offered = join(elements.iter().map(offer), ", and ");
        let message = format!("the mesh's cells do not fit the element: it has {}, but {offered}", cell.with_article());
        let hint = match self.missing_cells {
            Some(missing) if missing.saved < elements[0].cell().dimension() => missing.to_string(),
            _ => "name an element for each kind of cell".to_owned(),
        };
        Error::new(message).hint(hint)
    }
}
