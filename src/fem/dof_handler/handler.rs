//! Which element each cell has, and the global number of each of its functions.
//!
//! A number belongs to a scalar function, so one handler serves every equation. For a field of several components,
//! component `a` of function number `n` is the degree of freedom `n * components + a`.

use super::built_per_cell::{admit_cell, reversed_edges};
use super::numbering::number_functions;
use crate::base::error::{Result, refuse};
use crate::base::memory;
use crate::element::per_cell::EdgeSet;
use crate::element::{Element, Geometry, with_agreeing_nodes};
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::mapped_element::MappedElement;
use crate::mesh::{Lists, Mesh};
use rayon::prelude::*;
use std::sync::Arc;

/// Fewer cells than this are not worth handing to another thread.
const FEWEST_CELLS_IN_A_TASK: usize = 64;

pub(crate) struct DofHandler {
    pub mesh: Arc<Mesh>,
    /// One for each pair of an element and a shape that occurs in the mesh.
    pub mapped_elements: Vec<MappedElement>,
    /// For each cell, its index among those.
    mapped_index_of_cell: Vec<u8>,
    /// The number of each function of each cell. Cells that share an unknown give its function the same number.
    pub numbers: Lists,
    /// How many numbers there are: the unknowns of the mesh, and the internal modes of all its cells.
    pub function_count: usize,
    /// For each cell; empty if no unknown has a direction.
    reversed_edges: Vec<EdgeSet>,
}

impl DofHandler {
    /// `element_of_cell` holds indices into `elements`. Without a geometry each element takes its own.
    pub fn new(
        mesh: Arc<Mesh>,
        elements: &[Element],
        element_of_cell: &[u8],
        geometry: Option<Geometry>,
    ) -> Result<Self> {
        let elements = with_agreeing_nodes(elements);
        // The element and the shape of each mapped element, as indices.
        let mut pairs = Vec::new();
        let mut mapped_elements = Vec::new();
        let mut mapped_index_of_cell = Vec::with_capacity(element_of_cell.len());
        for (&element, &shape) in element_of_cell.iter().zip(&mesh.shape_of) {
            let index = pairs.iter().position(|&pair| pair == (element, shape)).unwrap_or(pairs.len());
            if index == pairs.len() {
                pairs.push((element, shape));
                let element = &elements[usize::from(element)];
                let shape = &mesh.shapes[usize::from(shape)];
                mapped_elements.push(MappedElement::new(element, shape, geometry)?);
            }
            if mapped_elements[index].element.is_built_per_cell() {
                admit_cell(&mesh, mapped_index_of_cell.len(), &mapped_elements[index])?;
            }
            mapped_index_of_cell.push(index as u8);
        }
        let mut numbers = room_for_numbers(&mapped_elements, &mapped_index_of_cell)?;
        let function_count = number_functions(&mesh, &mapped_elements, &mapped_index_of_cell, &mut numbers);
        let reversed_edges = reversed_edges(&mesh, &elements);
        Ok(Self { mesh, mapped_elements, mapped_index_of_cell, numbers, function_count, reversed_edges })
    }

    /// Moves `coordinates` on to a cell, with the directions that its edges have in the mesh.
    pub fn move_to<'c>(&self, cell: usize, coordinates: &'c mut CellCoordinates) -> &'c CellCoordinates {
        coordinates.move_to(self.mesh.points(cell));
        coordinates.reversed_edges = self.reversed_edges.get(cell).copied().unwrap_or_default();
        coordinates
    }

    pub fn coordinates_of(&self, cell: usize) -> CellCoordinates {
        let mut coordinates = CellCoordinates::default();
        self.move_to(cell, &mut coordinates);
        coordinates
    }

    /// For each number `h^-order`, by the size `h` of a cell that has it and the order of its derivative. That is about
    /// its coefficient in a field of size 1 that varies from cell to cell. `None` if no unknown is a derivative.
    pub fn units(&self) -> Option<Vec<f64>> {
        if !self.mapped_elements.iter().any(|mapped| mapped.element.definition().has_derivatives()) {
            return None;
        }
        let mut units = vec![1.0; self.function_count];
        let mut coordinates = CellCoordinates::default();
        for (cell, numbers) in self.numbers.iter().enumerate() {
            let size = self.move_to(cell, &mut coordinates).radius();
            for (unknown, &number) in self.mapped_element_on(cell).element.unknowns().iter().zip(numbers) {
                units[number as usize] = size.powi(-(unknown.operator.order() as i32));
            }
        }
        Some(units)
    }

    /// The largest error in a value that the elements' rounded decimals explain; 0 if they are exact.
    pub fn rounding_tolerance(&self) -> f64 {
        self.mapped_elements.iter().map(|mapped| mapped.element.precision().tolerance).fold(0.0, f64::max)
    }

    /// The index of a cell's element among the `mapped_elements`.
    pub fn mapped_index(&self, cell: usize) -> usize {
        usize::from(self.mapped_index_of_cell[cell])
    }

    pub fn mapped_element_on(&self, cell: usize) -> &MappedElement {
        &self.mapped_elements[self.mapped_index(cell)]
    }

    /// Makes something for each mapped element, to be looked up by `mapped_index`.
    pub fn for_each_mapped_element<T>(&self, make: impl Fn(&MappedElement) -> Result<T>) -> Result<Vec<T>> {
        self.mapped_elements.iter().map(make).collect()
    }

    /// Runs `work` on every cell in parallel. The results, and the first error, come in the cells' order.
    pub fn map_cells<T: Send>(&self, work: impl Fn(usize, &CellCoordinates) -> Result<T> + Sync) -> Result<Vec<T>> {
        let cells = (0..self.mesh.cell_count()).into_par_iter().with_min_len(FEWEST_CELLS_IN_A_TASK);
        let on_cell = |coordinates: &mut CellCoordinates, cell| work(cell, self.move_to(cell, coordinates));
        let results: Vec<Result<T>> = cells.map_init(CellCoordinates::default, on_cell).collect();
        results.into_iter().collect()
    }

    /// One element on the unit interval, square or cube, with `n` boxes to a side.
    #[cfg(test)]
    pub fn on_unit_grid(element: &Element, n: usize) -> Self {
        let elements = std::slice::from_ref(element);
        let boxes = crate::mesh::generate::Boxes::unit(element.cell().dimension(), n);
        let cells = boxes.into_mesh(elements).unwrap();
        Self::new(Arc::new(cells.mesh), elements, &cells.element_of_cell, None).unwrap()
    }
}

/// A list of zeros for each cell, with one for each function of its element.
fn room_for_numbers(mapped_elements: &[MappedElement], mapped_index_of_cell: &[u8]) -> Result<Lists> {
    let function_counts: Vec<usize> = mapped_elements.iter().map(MappedElement::function_count).collect();
    let mut starts = Vec::with_capacity(mapped_index_of_cell.len() + 1);
    let mut total = 0;
    for &index in mapped_index_of_cell {
        starts.push(total);
        total += function_counts[usize::from(index)];
    }
    starts.push(total);
    if total > i32::MAX as usize {
        refuse!("the cells have {total} functions in all, past the limit of 2 thousand million");
    }
    Ok(Lists { starts, items: memory::zeros(total) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cell::Cell;
    use crate::element::lagrange::lagrange;
    use crate::mesh::generate::Boxes;
    use crate::mesh::node_permutations;
    use std::collections::BTreeSet;

    /// Two cells with a facet in common, and vertices at whole coordinates.
    fn two_cells(element: &Element) -> Mesh {
        let cell = element.cell();
        let counts = &[2, 1, 1][..cell.dimension()];
        let boxes = Boxes::grid(counts, |index| index.map(|step| step as f64));
        let mut mesh = boxes.into_mesh(std::slice::from_ref(element)).unwrap().mesh;
        let first_two: Vec<Vec<u32>> = mesh.cells.iter().take(2).map(<[u32]>::to_vec).collect();
        mesh.shape_of.truncate(2);
        mesh.cells = Lists::default();
        for vertices in first_two {
            mesh.cells.push(vertices);
        }
        mesh
    }

    /// Each number with the place of its node, in twelfths, as each cell sees it.
    fn numbered_places(dof_handler: &DofHandler) -> BTreeSet<(u32, [i64; 3])> {
        let mut found = BTreeSet::new();
        let mut coordinates = CellCoordinates::default();
        let mapped = dof_handler.mapped_element_on(0);
        let nodes: Vec<_> = mapped.element.unknowns().iter().map(|unknown| unknown.position()).collect();
        let map = mapped.shape.tabulator().at(&nodes);
        for (cell, numbers) in dof_handler.numbers.iter().enumerate() {
            coordinates.move_to(dof_handler.mesh.points(cell));
            for (node, &number) in numbers.iter().enumerate() {
                found.insert((number, coordinates.position(&map, node).map(|x| (12.0 * x).round() as i64)));
            }
        }
        found
    }

    #[test]
    fn shared_nodes_have_one_number_under_every_numbering_of_a_neighbour() {
        // Twice the nodes of a cell, less those of a facet.
        let cases = [
            (Cell::Triangle, 4, 2 * 15 - 5),
            (Cell::Quadrilateral, 4, 2 * 25 - 5),
            (Cell::Tetrahedron, 4, 2 * 35 - 15),
            (Cell::Hexahedron, 3, 2 * 64 - 16),
        ];
        for (cell, degree, count) in cases {
            let element = lagrange(cell, degree).unwrap();
            let mesh = two_cells(&element);
            for permutation in node_permutations(&mesh.shapes[0]) {
                let mut turned = mesh.clone();
                turned.renumber_vertices(1, &permutation);
                let elements = std::slice::from_ref(&element);
                let dof_handler = DofHandler::new(Arc::new(turned), elements, &[0, 0], None).unwrap();
                let numbered = numbered_places(&dof_handler);
                let places: BTreeSet<_> = numbered.iter().map(|(_, place)| place).collect();
                assert_eq!(
                    [dof_handler.function_count, numbered.len(), places.len()],
                    [count; 3],
                    "{cell} {permutation:?}"
                );
            }
        }
    }

    #[test]
    fn a_discontinuous_element_shares_nothing() {
        let cases = [("triangle-0", 18), ("triangle-2", 18 * 6), ("quadrilateral-1", 9 * 3), ("hexahedron-2", 27 * 10)];
        for (cell_and_degree, count) in cases {
            let element = Element::load(format!("discontinuous-{cell_and_degree}")).unwrap();
            assert_eq!(DofHandler::on_unit_grid(&element, 3).function_count, count, "{cell_and_degree}");
        }
    }

    #[test]
    fn internal_modes_are_never_shared() {
        let wilson = DofHandler::on_unit_grid(&Element::load("Q6").unwrap(), 3);
        assert_eq!(wilson.function_count, 16 + 2 * 9);
    }
}
