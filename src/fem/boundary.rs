//! The parts of a mesh that a boundary condition names.

mod equations;
mod named;

use crate::algebra::formula::FormulaReader;
use crate::base::choices::nearest;
use crate::base::error::{Error, Result, refuse};
use crate::base::printable::shortened;
use crate::base::source::Snippet;
use crate::mesh::Mesh;
use crate::mesh::groups::Group;
use crate::mesh::topology::Side;
use named::Named;
use std::cell::{OnceCell, RefCell};

/// The sides of the box around the mesh: the low and the high one of each axis.
const BOX_SIDES: [&str; 6] = ["left", "right", "bottom", "top", "front", "back"];

pub(super) struct Selector<'a> {
    mesh: &'a Mesh,
    reader: FormulaReader,
    boundary: OnceCell<Vec<Side>>,
    notes: RefCell<Vec<String>>,
}

impl<'a> Selector<'a> {
    pub fn new(mesh: &'a Mesh) -> Self {
        Self::with_reader(mesh, FormulaReader::without_indices())
    }

    /// For equations that count their indices as the rest of their file does.
    pub fn with_reader(mesh: &'a Mesh, reader: FormulaReader) -> Self {
        Self { mesh, reader, boundary: OnceCell::new(), notes: RefCell::default() }
    }

    pub fn boundary(&self) -> &[Side] {
        self.boundary.get_or_init(|| self.mesh.boundary())
    }

    /// A group's name or number, `all`, a side of the box, or equations. The result is never empty.
    pub fn select(&self, name: Snippet<'_>) -> Result<Vec<Side>> {
        let word = name.text.trim();
        let box_side = self.box_sides().iter().position(|side| side.eq_ignore_ascii_case(word));
        let sides = match (named::find(self.mesh, self.boundary(), word)?, box_side) {
            (Named::Sides { sides, note }, _) => {
                self.notes.borrow_mut().extend(note);
                sides
            }
            // Many files call their set of cells `ALL`, and its boundary is the whole boundary.
            _ if word.eq_ignore_ascii_case("all") => self.boundary().to_vec(),
            (Named::Cells, _) => {
                let message = format!("the group `{word}` holds cells, not parts of their boundary");
                return Err(Error::new(message).hint(self.choices()));
            }
            (Named::Nothing, Some(side)) => self.box_side(side / 2, side % 2),
            _ if word.contains('=') => equations::solutions(self.mesh, self.boundary(), name, &self.reader)?,
            _ => return Err(self.unknown(word)),
        };
        if sides.is_empty() {
            refuse!("`{}` selects no part of the boundary", shortened(word, 60));
        }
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

    pub fn box_side(&self, axis: usize, end: usize) -> Vec<Side> {
        let level = self.mesh.bounds()[end][axis];
        let is_on_it = |&side: &Side| equations::lies_on(self.mesh, side, &|point| (point[axis] - level).abs());
        self.boundary().iter().copied().filter(is_on_it).collect()
    }

    fn box_sides(&self) -> &'static [&'static str] {
        &BOX_SIDES[..2 * self.mesh.dimension()]
    }

    fn choices(&self) -> String {
        let mut labels: Vec<String> = self.mesh.groups.iter().map(Group::label).collect();
        labels.dedup();
        let groups = match self.mesh.lost_groups {
            _ if !labels.is_empty() => format!("the groups are {}", shortened(&labels.join(", "), 2000)),
            Some(cause) => format!("the mesh has no groups ({cause})"),
            None => "the mesh has no groups".to_owned(),
        };
        format!("{groups}; there are also all, {} and equations such as \"x = 0\"", self.box_sides().join(", "))
    }

    fn unknown(&self, word: &str) -> Error {
        let names = self.mesh.groups.iter().filter_map(|group| group.name.as_deref()).chain(BOX_SIDES).chain(["all"]);
        let guess = nearest(word, names).map_or(String::new(), |name| format!("did you mean `{name}`? "));
        Error::new(format!("unknown group `{}`", shortened(word, 60))).hint(guess + &self.choices())
    }
}

impl Mesh {
    /// The facets on the low (0) or the high (1) side of the box around the mesh.
    pub fn box_side(&self, axis: usize, end: usize) -> Vec<Side> {
        Selector::new(self).box_side(axis, end)
    }
}

#[cfg(test)]
mod tests {
    use super::Selector;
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
        assert_eq!(selector.select_for_load(name.whole()).unwrap(), mesh.box_side(0, 0));
        assert!(selector.into_notes()[0].contains("have no measure"));
    }

    #[test]
    fn a_number_of_two_groups_takes_the_higher_and_says_so() {
        let mut mesh = held_points_and_curve();
        for group in mesh.groups.iter_mut().filter(|group| !matches!(group.members, Members::Cells)) {
            group.number = Some(1);
        }
        let selector = Selector::new(&mesh);
        assert_eq!(selector.select(Source::new("on", "1").whole()).unwrap(), mesh.box_side(0, 0));
        assert_eq!(selector.select(Source::new("on", "point 1").whole()).unwrap().len(), 2);
        let notes = selector.into_notes();
        assert_eq!(notes.len(), 1);
        assert!(notes[0].contains("\"point 1\""), "{}", notes[0]);
    }
}
