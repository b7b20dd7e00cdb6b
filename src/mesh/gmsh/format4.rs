//! The sections of format 4.1, which lists nodes and elements in a block for each entity of the model.

use super::contents::{Block, Contents, Owner, read_element_type};
use super::cursor::Cursor;
use crate::base::error::Result;

/// Each entity has its tag, its place or its box, its physical groups and, unless it is a point, its boundary.
pub(super) fn entities(cursor: &mut Cursor<'_>, contents: &mut Contents) -> Result<()> {
    let counts = (0..4).map(|_| cursor.count(8, "entities")).collect::<Result<Vec<_>>>()?;
    for (dimension, count) in (0..).zip(counts) {
        for _ in 0..count {
            let tag = cursor.int()?;
            cursor.skip_floats(if dimension == 0 { 3 } else { 6 })?;
            contents.entity_groups.insert((dimension, tag), tag_list(cursor, "groups")?);
            if dimension > 0 {
                tag_list(cursor, "bounding entities")?;
            }
        }
    }
    Ok(())
}

/// A count and that many tags, without the signs that give their orientation.
fn tag_list(cursor: &mut Cursor<'_>, things: &str) -> Result<Vec<i64>> {
    (0..cursor.count(2, things)?).map(|_| Ok(cursor.int()?.saturating_abs())).collect()
}

/// A block is `dimension entity parametric count`, the tags, and then the coordinates.
pub(super) fn nodes(cursor: &mut Cursor<'_>, contents: &mut Contents) -> Result<()> {
    let blocks = cursor.count(8, "blocks")?;
    let total = cursor.count(8, "nodes")?;
    let _range_of_tags = [cursor.size()?, cursor.size()?];
    let mut found = 0;
    for _ in 0..blocks {
        let dimension = cursor.int()?;
        let _entity = cursor.int()?;
        let parameters = if cursor.int()? == 0 { 0 } else { dimension };
        let count = cursor.count(8, "nodes")?;
        for _ in 0..count {
            contents.node_tags.push(cursor.size()?);
        }
        for _ in 0..count {
            contents.read_point(cursor)?;
            cursor.skip_floats(parameters)?;
        }
        found += count;
    }
    cursor.confirm_count(total, found, "nodes")
}

/// A block is `dimension entity type count`, and then each element's tag and nodes.
pub(super) fn elements(cursor: &mut Cursor<'_>, contents: &mut Contents) -> Result<()> {
    let blocks = cursor.count(8, "blocks")?;
    let total = cursor.count(4, "elements")?;
    let _range_of_tags = [cursor.size()?, cursor.size()?];
    let mut found = 0;
    for _ in 0..blocks {
        let owner = Owner::Entity((cursor.int()?, cursor.int()?));
        let element_type = read_element_type(cursor)?;
        let count = cursor.count(2 * (element_type.nodes as u64 + 1), "elements")?;
        let records = (0..count * (element_type.nodes + 1)).map(|_| cursor.size()).collect::<Result<_>>()?;
        contents.blocks.push(Block { element_type, owner, records });
        found += count;
    }
    cursor.confirm_count(total, found, "elements")
}
