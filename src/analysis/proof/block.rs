//! The mesh of a counterexample: two boxes to a side round one vertex, cut into simplices where an element needs them.
//!
//! Any two sides can be made to meet there, with any of their vertices at the centre. What remains is to give each
//! other cell an element and a numbering, and to place the vertices.

use super::company::Company;
use super::exact_element::CellClass;
use super::exact_mesh::{ExactMesh, MeshSide};
use crate::algebra::Number;
use crate::base::pseudo_random::index_below;
use crate::cell::Cell;
use crate::element::lagrange::shape;
use crate::element::sides::LaidSide;
use crate::mesh::generate::Boxes;

/// A search for numberings that fit gives up after trying so many cells.
const MOST_STEPS: usize = 20_000;
/// Each of so many irregular placements is tried. A polynomial that is not zero seldom vanishes at even one.
const IRREGULAR_PLACEMENTS: usize = 4;

/// An element for one cell, and the cell's vertices in the order of that element's reference cell.
#[derive(Clone, PartialEq)]
pub(super) struct Choice {
    pub element: usize,
    pub vertices: Vec<usize>,
}

/// A cell whose choice is fixed.
pub(super) type Pin = (usize, Choice);

pub(super) struct Block<'a> {
    company: &'a Company,
    /// With whole coordinates from 0 to 2.
    grid: ExactMesh,
    pub shared_sides: Vec<MeshSide>,
}

impl<'a> Block<'a> {
    pub fn new(company: &'a Company) -> Option<Self> {
        let grid = grid(company)?;
        let mut shared_sides = grid.sides();
        shared_sides.retain(|side| side.cells.len() == 2);
        Some(Self { company, grid, shared_sides })
    }

    pub fn cell_count(&self) -> usize {
        self.grid.cells.len()
    }

    /// Each element that fits a cell, under each rotation.
    pub fn choices(&self, cell: usize) -> Vec<Choice> {
        let reference = self.grid.reference_cell(cell);
        let mut choices = Vec::new();
        for element in (0..self.company.members.len()).filter(|&index| self.company.members[index].cell() == reference)
        {
            for rotation in reference.symmetries().iter().filter(|symmetry| symmetry.is_rotation) {
                let vertices = rotation.vertices.iter().map(|&corner| self.grid.cells[cell][corner]).collect();
                choices.push(Choice { element, vertices });
            }
        }
        choices
    }

    /// The block with these cells pinned, and the others chosen so that only sides meet that may, if that is found.
    /// `shuffle` turns the other cells irregularly, unless it is 0.
    pub fn completed(&self, pins: &[Pin], shuffle: usize) -> Option<ExactMesh> {
        let options = self.options(pins, shuffle);
        let mut chosen = Vec::new();
        let mut steps_left = MOST_STEPS;
        self.extend(&mut chosen, &options, &mut steps_left).then(|| self.mesh_with(&chosen))
    }

    fn options(&self, pins: &[Pin], shuffle: usize) -> Vec<Vec<Choice>> {
        let mut options = Vec::new();
        for cell in 0..self.cell_count() {
            let mut choices = self.choices(cell);
            if shuffle > 0 {
                let turn = index_below(choices.len(), shuffle * self.cell_count() + cell);
                choices.rotate_left(turn);
            }
            // Two elements take turns where they can, so that the mesh has both.
            choices.sort_by_key(|choice| choice.element != cell % self.company.members.len());
            let pinned = pins.iter().find(|(pinned, _)| *pinned == cell);
            options.push(pinned.map_or(choices, |(_, choice)| vec![choice.clone()]));
        }
        options
    }

    /// Chooses for the next cell and all after it, by trial and error.
    fn extend<'c>(&self, chosen: &mut Vec<&'c Choice>, options: &'c [Vec<Choice>], steps_left: &mut usize) -> bool {
        let cell = chosen.len();
        if cell == options.len() {
            return (0..self.company.members.len())
                .all(|element| chosen.iter().any(|choice| choice.element == element));
        }
        for choice in &options[cell] {
            let Some(fewer) = steps_left.checked_sub(1) else { return false };
            *steps_left = fewer;
            chosen.push(choice);
            if self.last_cell_fits(chosen, options) && self.extend(chosen, options, steps_left) {
                return true;
            }
            chosen.pop();
        }
        false
    }

    /// Whether it fits the cells before it, and the pinned ones after it.
    fn last_cell_fits(&self, chosen: &[&Choice], options: &[Vec<Choice>]) -> bool {
        let choice_of = |cell: usize| match &options[cell][..] {
            [pinned] => Some(pinned),
            _ => chosen.get(cell).copied(),
        };
        self.shared_sides.iter().filter(|side| side.cells.contains(&(chosen.len() - 1))).all(|side| {
            let laid = |cell: usize| self.laid(choice_of(cell)?, &side.vertices);
            let both = laid(side.cells[0]).zip(laid(side.cells[1]));
            both.is_none_or(|(near, far)| self.company.sides.may_meet(&near, &far))
        })
    }

    /// The side of a cell that has these vertices of the mesh, in their order.
    pub fn laid(&self, choice: &Choice, vertices: &[usize]) -> Option<LaidSide> {
        let corner_at = |vertex: &usize| choice.vertices.iter().position(|own| own == vertex);
        let corners: Vec<usize> = vertices.iter().map(corner_at).collect::<Option<_>>()?;
        let facet = self.company.members[choice.element].cell().entity_with(&corners)?;
        Some(LaidSide { element: choice.element, facet, corners })
    }

    fn mesh_with(&self, chosen: &[&Choice]) -> ExactMesh {
        ExactMesh {
            cells: chosen.iter().map(|choice| choice.vertices.clone()).collect(),
            element_of_cell: chosen.iter().map(|choice| choice.element).collect(),
            ..self.grid.clone()
        }
    }

    /// Whether a vertex is the one inside the block.
    pub fn is_the_centre(&self, vertex: usize) -> bool {
        self.grid.vertices[vertex].iter().all(Number::is_one)
    }

    /// Places for the vertices that give cells of the class, from the plainest on.
    pub fn placements(&self, class: CellClass) -> Vec<Vec<Vec<Number>>> {
        let mut placements = vec![self.grid.vertices.clone()];
        if class == CellClass::General || self.company.has_only_simplices() {
            placements.push(self.moved(|vertex, axis| match self.is_the_centre(vertex) {
                true => Number::ratio(1, 4 << axis),
                false => Number::zero(),
            }));
        }
        placements.extend((0..IRREGULAR_PLACEMENTS).map(|draw| self.irregular_placement(class, draw)));
        placements
    }

    /// In a block of parallelograms only the edges from the centre are free, and a vertex moves by the sum of those that
    /// lead to it.
    pub fn irregular_placement(&self, class: CellClass, draw: usize) -> Vec<Vec<Number>> {
        let is_free = |vertex: usize| {
            let mut cells = (0..self.cell_count()).filter(|&cell| self.grid.cells[cell].contains(&vertex));
            class == CellClass::General || cells.all(|cell| self.grid.reference_cell(cell).is_simplex())
        };
        self.moved(|vertex, axis| {
            if is_free(vertex) {
                return small_shift([draw, vertex, axis]);
            }
            let indices = self.grid.vertices[vertex].iter().map(|index| index.to_f64() as usize).enumerate();
            let edges = indices.filter(|&(_, index)| index != 1).map(|(direction, index)| 3 * direction + index);
            edges.map(|edge| small_shift([draw, edge, axis])).sum()
        })
    }

    fn moved(&self, shift: impl Fn(usize, usize) -> Number) -> Vec<Vec<Number>> {
        let moved = |(vertex, point): (usize, &Vec<Number>)| {
            point.iter().enumerate().map(|(axis, coordinate)| coordinate + &shift(vertex, axis)).collect()
        };
        self.grid.vertices.iter().enumerate().map(moved).collect()
    }
}

/// Up to 3/32 either way. That folds no cell, and a float holds it exactly.
fn small_shift([draw, item, axis]: [usize; 3]) -> Number {
    Number::ratio(index_below(7, 100 * draw + 3 * item + axis) as i64 - 3, 32)
}

/// A triangle beside a quadrilateral gets the upper row of boxes, so that each of the two also meets itself.
fn grid(company: &Company) -> Option<ExactMesh> {
    let boxes_for = |element: usize| {
        let boxes = Boxes::grid(&vec![2; company.dimension()], |index| index.map(|steps| steps as f64));
        // Like sides need not meet yet, so the cells are made for the plainest element.
        let cell = company.members[element].cell();
        let plain = shape(cell, cell.vertex_count()).ok()?;
        let mut mesh = ExactMesh::of(&boxes.into_mesh(&[plain]).ok()?, company, Number::from_f64);
        mesh.element_of_cell.fill(element);
        Some(mesh)
    };
    let element_on = |cell: Cell| company.members.iter().position(|member| member.cell() == cell);
    let Some((quadrilateral, triangle)) = element_on(Cell::Quadrilateral).zip(element_on(Cell::Triangle)) else {
        return boxes_for(0);
    };
    let mut mesh = boxes_for(quadrilateral)?;
    mesh.cells.truncate(2);
    mesh.cells.extend(boxes_for(triangle)?.cells.split_off(4));
    mesh.element_of_cell = [[quadrilateral; 2], [triangle; 2], [triangle; 2]].concat();
    Some(mesh)
}
