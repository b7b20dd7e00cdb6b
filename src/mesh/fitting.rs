//! Numbers the cells of a mesh so that only those sides meet that may, as a transition element needs.
//!
//! Each cell has a few placements: an element, and a rotation of its vertices. `Sides` says which placements of two
//! neighbours agree, and `search` finds one for each cell. Of several solutions the one is kept in which the most kinds
//! of side lie in the interior, since a side on the boundary is hardly tested.

use super::contacts::{Contact, View};
use super::search::{Answer, Choices, Link, Puzzle, members};
use super::{MeshWithElements, node_rotations};
use crate::base::error::Error;
use crate::base::phrases::join;
use crate::base::pseudo_random::index_below;
use crate::cell::{Cell, Entity};
use crate::element::sides::{LaidSide, Sides};
use crate::element::{Element, with_agreeing_nodes};
use std::collections::{BTreeSet, HashMap, HashSet};

/// The searches that are made for the best solution. A large mesh gets fewer, with about so many cells in all.
const MOST_ATTEMPTS: usize = 24;
const CELLS_IN_ALL_ATTEMPTS: usize = 100_000;

/// Fits meshes to elements that keep some of their sides apart.
pub(crate) struct Fitting<'a> {
    elements: &'a [Element],
    sides: Sides,
}

/// Whether a cell may take the other of two elements, if that is on the same reference cell.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ElementsOfCells {
    Fixed,
    Free,
}

/// An element on a cell.
struct Placement {
    element: usize,
    /// The permutations of the cell's nodes that show its neighbours the same unknowns.
    rotations: Vec<Vec<usize>>,
    /// The kind of side that each facet of the cell then is.
    kinds: Vec<Kind>,
}

/// An element, and the first of its facets that have the same unknowns.
type Kind = (usize, Entity);

impl<'a> Fitting<'a> {
    /// `None` if every numbering fits.
    pub fn needed_for(elements: &'a [Element]) -> Option<Self> {
        let sides = Sides::of(&with_agreeing_nodes(elements));
        sides.keeps_some_apart().then_some(Self { elements, sides })
    }

    pub fn fits(&self, layout: &MeshWithElements) -> bool {
        layout.first_neighbours_against(|near, far| self.sides.may_meet(near, far)).is_none()
    }

    /// The same cells, renumbered in an irregular way that `numbering` fixes.
    pub fn fit(
        &self,
        layout: &MeshWithElements,
        choice: ElementsOfCells,
        numbering: usize,
    ) -> Option<MeshWithElements> {
        let each_on_its_own: Vec<u32> = (0..layout.mesh.cell_count() as u32).collect();
        Task::new(self, layout, &each_on_its_own).solve(choice, Some(numbering))
    }

    /// The same cells, renumbered so that those of one class are placed alike. Classes count from 0 in the order of their
    /// first cells. The cells of a class have one shape, and no two of them are neighbours.
    pub(super) fn fit_in_classes(&self, layout: &MeshWithElements, class_of_cell: &[u32]) -> Option<MeshWithElements> {
        Task::new(self, layout, class_of_cell).solve(ElementsOfCells::Free, None)
    }

    /// The error for a mesh that was not fitted.
    pub fn none_found(&self, mesh: &str) -> Error {
        let elements = join(self.elements.iter().map(Element::name), " with ");
        let sides = word_for_sides(self.elements[0].cell());
        let message = format!("no numbering of {mesh} was found in which only like {sides} of {elements} meet");
        Error::new(message).hint("this is no verdict; `patchlab patch --mesh FILE` takes a mesh that is made to fit")
    }

    fn placements(&self, shape: &Element) -> Vec<Placement> {
        let cell = shape.cell();
        let mut placements: Vec<Placement> = Vec::new();
        for element in (0..self.elements.len()).filter(|&index| self.elements[index].cell() == cell) {
            for rotation in node_rotations(shape) {
                let side_on = |facet, rotation: &[usize]| rotated(LaidSide::own(element, cell, facet), cell, rotation);
                let looks_the_same = |known: &&mut Placement| {
                    let is_alike =
                        |facet| self.sides.are_alike(&side_on(facet, &rotation), &side_on(facet, &known.rotations[0]));
                    known.element == element && cell.facets().all(is_alike)
                };
                match placements.iter_mut().find(looks_the_same) {
                    Some(known) => known.rotations.push(rotation),
                    None => {
                        let kinds = cell.facets().map(|facet| self.kind_of(side_on(facet, &rotation))).collect();
                        placements.push(Placement { element, rotations: vec![rotation], kinds });
                    }
                }
            }
        }
        placements
    }

    fn kind_of(&self, side: LaidSide) -> Kind {
        let cell = self.elements[side.element].cell();
        let is_alike_when_turned = |&facet: &Entity| {
            let mut other = LaidSide::own(side.element, cell, facet);
            (0..other.corners.len()).any(|_| {
                other.corners.rotate_left(1);
                self.sides.are_alike(&side, &other)
            })
        };
        (side.element, cell.facets().find(is_alike_when_turned).unwrap_or(side.facet))
    }
}

/// `ends`, `edges` or `faces`.
pub(crate) fn word_for_sides(cell: Cell) -> &'static str {
    ["ends", "edges", "faces"][cell.dimension() - 1]
}

/// The side that takes the place of this one when the cell's vertices are renumbered.
fn rotated(side: LaidSide, cell: Cell, rotation: &[usize]) -> LaidSide {
    let new_number = |&corner: &usize| rotation.iter().position(|&old| old == corner).unwrap_or(corner);
    let corners: Vec<usize> = side.corners.iter().map(new_number).collect();
    LaidSide { element: side.element, facet: cell.entity_with(&corners).unwrap_or(side.facet), corners }
}

/// The fitting of one mesh. The search sees each class of cells as one cell.
struct Task<'a> {
    fitting: &'a Fitting<'a>,
    layout: &'a MeshWithElements,
    class_of_cell: &'a [u32],
    first_cell_of_class: Vec<usize>,
    /// Between classes, without repeats.
    contacts: Vec<Contact>,
    placements_of_shapes: Vec<Vec<Placement>>,
}

impl<'a> Task<'a> {
    fn new(fitting: &'a Fitting<'a>, layout: &'a MeshWithElements, class_of_cell: &'a [u32]) -> Self {
        let mut first_cell_of_class = Vec::new();
        for (cell, &class) in class_of_cell.iter().enumerate() {
            if class as usize == first_cell_of_class.len() {
                first_cell_of_class.push(cell);
            }
        }
        let mut contacts = layout.mesh.contacts();
        let mut seen = HashSet::new();
        contacts.retain_mut(|contact| {
            contact.cells = contact.cells.map(|cell| class_of_cell[cell as usize]);
            seen.insert(*contact)
        });
        let placements_of_shapes = layout.mesh.shapes.iter().map(|shape| fitting.placements(shape)).collect();
        Self { fitting, layout, class_of_cell, first_cell_of_class, contacts, placements_of_shapes }
    }

    fn solve(&self, choice: ElementsOfCells, numbering: Option<usize>) -> Option<MeshWithElements> {
        let puzzle = self.puzzle(choice);
        let class_count = self.first_cell_of_class.len();
        let all_kinds: BTreeSet<&Kind> =
            self.placements_of_shapes.iter().flatten().flat_map(|one| &one.kinds).collect();
        let mut best: Option<(usize, Vec<usize>)> = None;
        for attempt in 0..(CELLS_IN_ALL_ATTEMPTS / class_count).clamp(1, MOST_ATTEMPTS) {
            let first_draw = (numbering.unwrap_or(0) * MOST_ATTEMPTS + attempt) * class_count;
            let pick = |class: usize, open: Choices| {
                // The first attempt changes a cell's element only where it must.
                let preferred = if attempt == 0 { open & self.with_the_given_element(class) } else { 0 };
                let candidates: Vec<usize> = members(if preferred == 0 { open } else { preferred }).collect();
                candidates[index_below(candidates.len(), first_draw + class)]
            };
            let solution = match puzzle.solve(pick, |solution| self.keeps_every_element(solution)) {
                Answer::Found(solution) => solution,
                Answer::Impossible => break,
                Answer::PastTheLimit => continue,
            };
            let kinds = self.count_kinds_in_the_interior(&solution);
            if best.as_ref().is_none_or(|(most, _)| kinds > *most) {
                best = Some((kinds, solution));
            }
            if kinds == all_kinds.len() {
                break;
            }
        }
        best.map(|(_, solution)| self.placed(&solution, numbering))
    }

    fn puzzle(&self, choice: ElementsOfCells) -> Puzzle {
        let open_to = |class| match choice {
            ElementsOfCells::Fixed => self.with_the_given_element(class),
            ElementsOfCells::Free => (1 << self.placements(class).len()) - 1,
        };
        let mut tables = Vec::new();
        let mut table_of_views = HashMap::new();
        let mut links = Vec::new();
        for Contact { cells, views } in &self.contacts {
            for (near, far) in [(0, 1), (1, 0)] {
                let table = *table_of_views.entry([views[near], views[far]]).or_insert_with(|| {
                    tables.push(self.agreements(views[near], views[far]));
                    tables.len() as u32 - 1
                });
                links.push(Link { from: cells[near], to: cells[far], table });
            }
        }
        Puzzle::new((0..self.first_cell_of_class.len()).map(open_to).collect(), links, tables)
    }

    /// For each placement of the near cell, those of the far cell that it may meet.
    fn agreements(&self, near: View, far: View) -> Vec<Choices> {
        let far_sides = self.sides_on(far);
        let may_meet =
            |near_side: &LaidSide| set_where(&far_sides, |side| self.fitting.sides.may_meet(near_side, side));
        self.sides_on(near).iter().map(may_meet).collect()
    }

    /// The side that each placement puts on a facet.
    fn sides_on(&self, view: View) -> Vec<LaidSide> {
        let shape = usize::from(view.shape);
        let cell = self.layout.mesh.shapes[shape].cell();
        let side =
            |placement: &Placement| rotated(view.side_of(placement.element, cell), cell, &placement.rotations[0]);
        self.placements_of_shapes[shape].iter().map(side).collect()
    }

    fn placements(&self, class: usize) -> &[Placement] {
        &self.placements_of_shapes[self.layout.mesh.shape_index_of(self.first_cell_of_class[class])]
    }

    fn given_element(&self, class: usize) -> usize {
        usize::from(self.layout.element_of_cell[self.first_cell_of_class[class]])
    }

    fn with_the_given_element(&self, class: usize) -> Choices {
        set_where(self.placements(class), |placement| placement.element == self.given_element(class))
    }

    fn keeps_every_element(&self, solution: &[usize]) -> bool {
        let classes = 0..solution.len();
        let given: BTreeSet<usize> = classes.clone().map(|class| self.given_element(class)).collect();
        let placed: BTreeSet<usize> = classes.map(|class| self.placements(class)[solution[class]].element).collect();
        given.is_subset(&placed)
    }

    fn count_kinds_in_the_interior(&self, solution: &[usize]) -> usize {
        let mut kinds = BTreeSet::new();
        for Contact { cells, views } in &self.contacts {
            for (&class, view) in cells.iter().zip(views) {
                let placement = &self.placements(class as usize)[solution[class as usize]];
                kinds.insert(placement.kinds[usize::from(view.facet)]);
            }
        }
        kinds.len()
    }

    fn placed(&self, solution: &[usize], numbering: Option<usize>) -> MeshWithElements {
        let mut fitted = self.layout.clone();
        let cell_count = self.class_of_cell.len();
        for (cell, &class) in self.class_of_cell.iter().enumerate() {
            let Placement { element, rotations, .. } = &self.placements(class as usize)[solution[class as usize]];
            // These draws are counted from the far end, to be none of those that the search has used.
            let draw = |numbering: usize| index_below(rotations.len(), usize::MAX - 1 - numbering * cell_count - cell);
            fitted.mesh.renumber_vertices(cell, &rotations[numbering.map_or(0, draw)]);
            fitted.element_of_cell[cell] = *element as u8;
        }
        fitted
    }
}

/// The set of the positions at which a condition holds.
fn set_where<T>(items: &[T], holds: impl Fn(&T) -> bool) -> Choices {
    items.iter().enumerate().filter(|(_, item)| holds(item)).map(|(position, _)| 1 << position).sum()
}
