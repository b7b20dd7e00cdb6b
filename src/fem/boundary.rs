//! The parts of a mesh that a boundary condition names.

use crate::algebra::formula::Formula;
use crate::base::error::{Error, Result, refuse};
use crate::base::source::Snippet;
use crate::base::words::{nearest, shortened};
use crate::cell::{Entity, Point};
use crate::mesh::topology::Side;
use crate::mesh::{Group, Lists, Mesh, bounds};
use nalgebra::Vector3;
use std::cell::OnceCell;

/// The sides of the box around the mesh: the low and the high one of each axis.
const BOX_SIDES: [&str; 6] = ["left", "right", "bottom", "top", "front", "back"];

pub(super) struct Selector<'a> {
    mesh: &'a Mesh,
    boundary: OnceCell<Vec<Side>>,
    at_vertices: OnceCell<Lists>,
}

impl<'a> Selector<'a> {
    pub fn new(mesh: &'a Mesh) -> Self {
        Self { mesh, boundary: OnceCell::new(), at_vertices: OnceCell::new() }
    }

    pub fn boundary(&self) -> &[Side] {
        self.boundary.get_or_init(|| self.mesh.boundary())
    }

    /// A group's name or number, `all`, a side of the box, or equations. The result is never empty.
    pub fn select(&self, name: Snippet<'_>) -> Result<Vec<Side>> {
        let (word, dimension) = (name.text.trim(), self.mesh.dimension());
        let box_side = BOX_SIDES[..2 * dimension].iter().position(|side| side.eq_ignore_ascii_case(word));
        let sides = match (self.group(word), box_side) {
            (Some(group), _) => self.members(group, word)?,
            (None, Some(side)) => self.box_side(side / 2, side % 2),
            _ if word.eq_ignore_ascii_case("all") => self.boundary().to_vec(),
            _ if word.contains('=') => self.solutions(name)?,
            _ => return Err(self.unknown(word)),
        };
        if sides.is_empty() {
            refuse!("`{}` selects no part of the boundary", shortened(word, 60));
        }
        Ok(sides)
    }

    /// Of the groups that fit, one on the boundary comes first, and then the one of highest dimension.
    fn group(&self, word: &str) -> Option<&'a Group> {
        let fits = |group: &Group| match &group.name {
            Some(name) if name == word => 3,
            _ if word.parse() == Ok(group.number) => 2,
            name => u8::from(name.as_ref().is_some_and(|name| name.to_lowercase() == word.to_lowercase())),
        };
        self.mesh
            .groups
            .iter()
            .filter(|group| fits(group) > 0)
            .max_by_key(|group| (group.dimension < self.mesh.dimension(), fits(group), group.dimension))
    }

    fn members(&self, group: &Group, word: &str) -> Result<Vec<Side>> {
        if group.dimension >= self.mesh.dimension() {
            return Err(
                Error::new(format!("the group `{word}` holds cells, not parts of their boundary")).hint(self.choices())
            );
        }
        let at_vertices = self.at_vertices.get_or_init(|| self.mesh.cells_at_vertices());
        let side = |vertices| self.mesh.sides_with(vertices, at_vertices).into_iter().min();
        group
            .members
            .iter()
            .map(side)
            .collect::<Option<_>>()
            .ok_or_else(|| Error::new(format!("the group `{word}` has a member that belongs to no cell")))
    }

    fn choices(&self) -> String {
        let describe = |group: &Group| {
            group.name.as_ref().map_or(group.number.to_string(), |name| format!("{name} ({})", group.number))
        };
        let mut groups: Vec<String> = self.mesh.groups.iter().map(describe).collect();
        groups.dedup();
        let listed = if groups.is_empty() {
            "the mesh has no groups".to_owned()
        } else {
            format!("the groups are {}", shortened(&groups.join(", "), 2000))
        };
        format!(
            "{listed}; there are also all, {} and equations such as \"x = 0\"",
            BOX_SIDES[..2 * self.mesh.dimension()].join(", ")
        )
    }

    fn unknown(&self, word: &str) -> Error {
        let names = self.mesh.groups.iter().filter_map(|group| group.name.as_deref()).chain(BOX_SIDES).chain(["all"]);
        let guess = nearest(word, names).map_or(String::new(), |name| format!("did you mean `{name}`? "));
        Error::new(format!("unknown group `{}`", shortened(word, 60))).hint(guess + &self.choices())
    }

    /// Whether each vertex of an entity is within a small share of the entity's size of where `distance` is zero.
    fn lies_on(&self, side: Side, distance: &dyn Fn(Point) -> f64) -> bool {
        let corners = self.mesh.corners(side).map(|vertex| self.mesh.nodes[vertex as usize]);
        let [low, high] = if side.entity.dimension > 0 {
            bounds(corners.clone())
        } else {
            bounds(self.mesh.points(side.cell as usize))
        };
        let slack = 1e-4 * (Vector3::from(high) - Vector3::from(low)).norm();
        corners.into_iter().all(|corner| distance(corner) <= slack)
    }

    pub fn box_side(&self, axis: usize, end: usize) -> Vec<Side> {
        let level = self.mesh.bounds()[end][axis];
        self.boundary()
            .iter()
            .copied()
            .filter(|&side| self.lies_on(side, &|point| (point[axis] - level).abs()))
            .collect()
    }

    /// The facets on which all equations hold. Several equations may pick out edges or vertices instead.
    fn solutions(&self, text: Snippet<'_>) -> Result<Vec<Side>> {
        let equation = |part| {
            let Some((left, right)) = str::split_once(part, '=') else {
                return Err(text.part(part).blame_all(Error::new("expected an equation")));
            };
            Ok([Formula::parse(text.part(left))?, Formula::parse(text.part(right.strip_prefix('=').unwrap_or(right)))?])
        };
        let equations = text.text.split(" and ").map(equation).collect::<Result<Vec<_>>>()?;
        let distance = |point: Point| {
            let miss = |sides: &[Formula; 2]| {
                let [left, right] = [0, 1].map(|side| sides[side].jet(point, 3));
                let slope = (Vector3::from(left.gradient) - Vector3::from(right.gradient)).norm();
                if left.value == right.value {
                    0.0
                } else {
                    (left.value - right.value).abs() / if slope.is_finite() { slope } else { 0.0 }
                }
            };
            equations.iter().map(miss).sum()
        };
        let of_dimension = |dimension: usize| {
            let parts = |facet: &Side| {
                let (facet, cell) = (*facet, self.mesh.kind(facet.cell as usize));
                cell.entities(dimension)
                    .filter(move |&part| cell.touches(facet.entity, part))
                    .map(move |entity: Entity| Side { entity, ..facet })
            };
            self.boundary().iter().flat_map(parts).filter(|&side| self.lies_on(side, &distance)).collect::<Vec<_>>()
        };
        Ok((0..self.mesh.dimension())
            .rev()
            .take(equations.len())
            .map(of_dimension)
            .find(|sides| !sides.is_empty())
            .unwrap_or_default())
    }
}

impl Mesh {
    /// The facets on the low (0) or the high (1) side of the box around the mesh.
    pub fn box_side(&self, axis: usize, end: usize) -> Vec<Side> {
        Selector::new(self).box_side(axis, end)
    }
}
