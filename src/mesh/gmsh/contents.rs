//! What the sections of a Gmsh file hold, whatever its format.

use super::cursor::Cursor;
use super::types::ElementType;
use crate::base::error::Result;
use crate::base::source::decoded;
use crate::cell::Point;
use crate::mesh::numbering::admit_point;
use std::collections::{BTreeMap, HashMap};

/// A point, curve, surface or volume of the geometric model: its dimension and its tag.
pub(super) type ModelEntity = (i64, i64);

/// A physical group: its dimension and its number.
pub(super) type GroupKey = (usize, i64);

/// How elements come to be in physical groups.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Owner {
    /// Formats 1 and 2 give each element's group, if it has one.
    Group(Option<i64>),
    /// Format 4 gives its entity, whose groups are listed elsewhere.
    Entity(ModelEntity),
}

/// Elements of one type and one owner.
pub(super) struct Block {
    pub element_type: ElementType,
    pub owner: Owner,
    /// The tag of each element, then those of its nodes.
    pub records: Vec<u64>,
}

#[derive(Default)]
pub(super) struct Contents {
    pub node_tags: Vec<u64>,
    pub points: Vec<Point>,
    pub blocks: Vec<Block>,
    pub names: BTreeMap<GroupKey, String>,
    pub entity_groups: HashMap<ModelEntity, Vec<i64>>,
}

impl Contents {
    /// Reads `$PhysicalNames`: lines of `dimension number "name"`.
    pub fn read_names(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        for _ in 0..cursor.count_line(6, "names")? {
            let dimension = cursor.word("a dimension")?;
            let number = cursor.word("a group's number")?;
            self.names.insert((dimension, number), decoded(cursor.line()).trim_matches('"').to_owned());
        }
        Ok(())
    }

    pub fn read_point(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let point = [cursor.float()?, cursor.float()?, cursor.float()?];
        self.points.push(admit_point(point).map_err(|error| cursor.error(error.message()))?);
        Ok(())
    }

    /// The numbers of the physical groups that a block's elements are in.
    pub fn groups_of<'a>(&'a self, block: &'a Block) -> &'a [i64] {
        match &block.owner {
            Owner::Group(group) => group.as_slice(),
            Owner::Entity(entity) => self.entity_groups.get(entity).map_or(&[], Vec::as_slice),
        }
    }
}

pub(super) fn read_element_type(cursor: &mut Cursor<'_>) -> Result<ElementType> {
    let number = cursor.int()?;
    ElementType::of(number).map_err(|error| cursor.error(error.message()))
}
