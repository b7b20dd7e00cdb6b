//! The parts of a mesh that a boundary condition names.

mod box_side;
mod equations;
mod inside;
mod named;

pub(crate) use box_side::BoxSide;

use crate::algebra::formula::FormulaReader;
use crate::base::choices::nearest;
use crate::base::error::{Error, Result, refuse};
use crate::base::printable::shortened;
use crate::base::source::Snippet;
use crate::mesh::Mesh;
use crate::mesh::groups::Group;
use crate::mesh::topology::Side;
use equations::Equations;
use named::Named;
use std::cell::{OnceCell, RefCell};

/// Turns the names that a problem gives to parts of a mesh into sides of its cells.
pub(super) struct Selector<'a> {
    mesh: &'a Mesh,
    reader: FormulaReader,
    /// The mesh's boundary, found when it is first needed.
    boundary: OnceCell<Vec<Side>>,
    /// How names were taken, where a user might expect otherwise.
    notes: RefCell<Vec<String>>,
    /// Whether equations select inside the mesh too, where a plate has walls, columns and loads.
    pub looks_inside: bool,
}

impl<'a> Selector<'a> {
    pub fn new(mesh: &'a Mesh) -> Self {
        Self::with_reader(mesh, FormulaReader::without_indices())
    }

    /// For equations that count their indices as the rest of their file does.
    pub fn with_reader(mesh: &'a Mesh, reader: FormulaReader) -> Self {
        Self { mesh, reader, boundary: OnceCell::new(), notes: RefCell::default(), looks_inside: false }
    }

    pub fn boundary(&self) -> &[Side] {
        self.boundary.get_or_init(|| self.mesh.boundary())
    }

    /// A group's name or number, `all`, a side of the box, or equations. The result is never empty.
    pub fn select(&self, name: Snippet<'_>) -> Result<Vec<Side>> {
        let word = name.text.trim();
        let sides = match named::find(self.mesh, self.boundary(), word)? {
            Named::Sides { sides, note } => {
                self.notes.borrow_mut().extend(note);
                sides
            }
            // Many files call their set of cells `ALL`, and its boundary is the whole boundary.
            Named::Cells | Named::NodesOfCells | Named::Nothing if word.eq_ignore_ascii_case("all") => {
                self.boundary().to_vec()
            }
            Named::Cells => {
                let message = format!("the group `{word}` holds cells, not parts of their boundary");
                return Err(Error::new(message).hint(self.choices()));
            }
            Named::NodesOfCells => {
                let message = format!(
                    "the node set `{word}` has all the nodes of a cell: either it holds cells, \
                     or lines of it meet there, and nodes cannot tell which sides are meant"
                );
                let way_out = "give each line a node set of its own, and list them, as in on = [\"a\", \"b\"]";
                return Err(Error::new(message).hint(format!("{way_out}; {}", self.choices())));
            }
            Named::Nothing => self.select_by_position(name)?,
        };
        if sides.is_empty() {
            refuse!("`{}` selects no part of the boundary", shortened(word, 60));
        }
        Ok(sides)
    }

    /// A side of the box, or equations.
    fn select_by_position(&self, name: Snippet<'_>) -> Result<Vec<Side>> {
        let word = name.text.trim();
        if let Some(side) = self.box_sides().find(|side| side.name.eq_ignore_ascii_case(word)) {
            return Ok(self.facets_on(side));
        }
        if word.contains('=') {
            return self.select_by_equations(name);
        }
        Err(self.unknown(word))
    }

    fn select_by_equations(&self, text: Snippet<'_>) -> Result<Vec<Side>> {
        let equations = Equations::parse(text, &self.reader)?;
        if !self.looks_inside {
            return Ok(equations.solutions(self.mesh, self.boundary()));
        }
        let quoted = shortened(text.text.trim(), 60);
        let inside::Found { sides, left_out } = inside::solutions(self.mesh, self.boundary(), &equations);
        if sides.is_empty() {
            let message = format!("`{quoted}` selects no side or vertex of the mesh");
            let rule = "one equation selects sides of cells that follow it, and two select a vertex";
            return Err(Error::new(message).hint(rule));
        }
        self.notes.borrow_mut().extend(left_out.map(|part| format!("`{quoted}` {part}")));
        Ok(sides)
    }

    /// Like `select`, for a flux or a traction. Points and edges have no measure there, so where a name also has
    /// facets, the load acts on those alone.
    pub fn select_for_load(&self, name: Snippet<'_>) -> Result<Vec<Side>> {
        let mut sides = self.select(name)?;
        let is_facet = |side: &Side| side.entity.dimension + 1 == self.mesh.dimension();
        if sides.iter().any(is_facet) && !sides.iter().all(is_facet) {
            sides.retain(is_facet);
            self.notes.borrow_mut().push(format!(
                "the load on `{}` acts on its sides of cells; its other points or lines have no measure, and take none",
                shortened(name.text.trim(), 60)
            ));
        }
        Ok(sides)
    }

    /// How names were taken, where a user might expect otherwise.
    pub fn into_notes(self) -> Vec<String> {
        self.notes.into_inner()
    }

    /// The facets on one side of the box around the mesh.
    pub fn facets_on(&self, side: BoxSide) -> Vec<Side> {
        let distance = side.distance_in(self.mesh);
        self.boundary().iter().copied().filter(|&facet| equations::lies_on(self.mesh, facet, &distance)).collect()
    }

    fn box_sides(&self) -> impl Iterator<Item = BoxSide> {
        BoxSide::in_dimension(self.mesh.dimension())
    }

    /// All that can be selected, as a hint.
    fn choices(&self) -> String {
        let groups = self.group_choices();
        let names: Vec<&str> = self.box_sides().map(|side| side.name).collect();
        let box_sides = names.join(", ");
        format!("{groups}; there are also all, {box_sides} and equations such as \"x = 0\"")
    }

    fn group_choices(&self) -> String {
        let mut labels: Vec<String> = self.mesh.groups.iter().map(Group::label).collect();
        labels.dedup();
        if !labels.is_empty() {
            return format!("the groups are {}", shortened(&labels.join(", "), 2000));
        }
        match self.mesh.lost_groups {
            Some(cause) => format!("the mesh has no groups ({cause})"),
            None => "the mesh has no groups".to_owned(),
        }
    }

    fn unknown(&self, word: &str) -> Error {
        let group_names = self.mesh.groups.iter().filter_map(|group| group.name.as_deref());
        let names = group_names.chain(BoxSide::ALL.map(|side| side.name)).chain(["all"]);
        let guess = match nearest(word, names) {
            Some(name) => format!("did you mean `{name}`? "),
            None => String::new(),
        };
        Error::new(format!("unknown group `{}`", shortened(word, 60))).hint(guess + &self.choices())
    }
}

impl Mesh {
    /// The facets on one side of the box around the mesh.
    pub fn facets_on(&self, side: BoxSide) -> Vec<Side> {
        Selector::new(self).facets_on(side)
    }
}

#[cfg(test)]
mod tests {
    use super::{BoxSide, Selector};
    use crate::base::source::Source;
    use crate::mesh::groups::Members;

    fn held_points_and_curve() -> crate::mesh::Mesh {
        crate::mesh::load("tests/cases/meshes/one-name-twice.msh".as_ref()).unwrap()
    }

    #[test]
    fn a_load_takes_the_facets_of_a_name_and_says_so() {
        let mesh = held_points_and_curve();
        let selector = Selector::new(&mesh);
        let name = Source::new("on", "held");
        assert_eq!(selector.select(name.whole()).unwrap().len(), 3);
        assert_eq!(selector.select_for_load(name.whole()).unwrap(), mesh.facets_on(BoxSide::LEFT));
        assert!(selector.into_notes()[0].contains("have no measure"));
    }

    #[test]
    fn a_number_of_two_groups_takes_the_higher_and_says_so() {
        let mut mesh = held_points_and_curve();
        for group in mesh.groups.iter_mut().filter(|group| !matches!(group.members, Members::Cells)) {
            group.number = Some(1);
        }
        let selector = Selector::new(&mesh);
        assert_eq!(selector.select(Source::new("on", "1").whole()).unwrap(), mesh.facets_on(BoxSide::LEFT));
        assert_eq!(selector.select(Source::new("on", "point 1").whole()).unwrap().len(), 2);
        let notes = selector.into_notes();
        assert_eq!(notes.len(), 1);
        assert!(notes[0].contains("\"point 1\""), "{}", notes[0]);
    }
}
