//! The sections of formats 1 and 2, which list nodes and elements one by one.

use super::contents::{Block, Contents, Owner, read_element_type};
use super::cursor::Cursor;
use super::types::ElementType;
use crate::base::error::Result;

/// Each node is `tag x y z`.
pub(super) fn nodes(cursor: &mut Cursor<'_>, contents: &mut Contents) -> Result<()> {
    for _ in 0..cursor.count_line(8, "nodes")? {
        contents.node_tags.push(cursor.size()?);
        contents.read_point(cursor)?;
    }
    Ok(())
}

/// Each node is `tag x y z dimension entity`, then `u` on a curve and `u v` on a surface.
pub(super) fn parametric_nodes(cursor: &mut Cursor<'_>, contents: &mut Contents) -> Result<()> {
    for _ in 0..cursor.count_line(12, "nodes")? {
        contents.node_tags.push(cursor.size()?);
        contents.read_point(cursor)?;
        let dimension = cursor.int()?;
        let _entity = cursor.int()?;
        match dimension {
            0 | 3 => {}
            1 | 2 => cursor.skip_floats(dimension)?,
            _ => return Err(cursor.error(format!("a node lies on an entity of dimension {dimension}, not 0 to 3"))),
        }
    }
    Ok(())
}

/// As text, each element is `tag type label-count labels nodes`. In binary, `type count label-count` heads a run of
/// elements, each `tag labels nodes`. The first label is the physical group.
pub(super) fn elements(cursor: &mut Cursor<'_>, contents: &mut Contents) -> Result<()> {
    let total = cursor.count_line(8, "elements")?;
    let mut found = 0;
    while found < total {
        let text_tag = if cursor.is_binary { None } else { Some(cursor.size()?) };
        let element_type = read_element_type(cursor)?;
        let run = if cursor.is_binary { cursor.count(8, "elements")? } else { 1 };
        let labels = cursor.count(2, "tags")?;
        for _ in 0..run {
            let tag = text_tag.map_or_else(|| cursor.size(), Ok)?;
            let group = if labels > 0 { cursor.int()? } else { 0 };
            for _ in 1..labels {
                cursor.int()?;
            }
            element(cursor, contents, element_type, tag, group)?;
        }
        found += run;
    }
    cursor.confirm_count(total, found, "elements")
}

/// Each element is `tag type group entity node-count nodes`.
pub(super) fn elements_of_format_1(cursor: &mut Cursor<'_>, contents: &mut Contents) -> Result<()> {
    for _ in 0..cursor.count_line(12, "elements")? {
        let tag = cursor.size()?;
        let element_type = read_element_type(cursor)?;
        let group = cursor.int()?;
        let _entity = cursor.int()?;
        let nodes = cursor.size()?;
        if nodes != element_type.nodes as u64 {
            return Err(
                cursor.error(format!("element {tag} counts {nodes} nodes, and its type has {}", element_type.nodes))
            );
        }
        element(cursor, contents, element_type, tag, group)?;
    }
    Ok(())
}

/// Reads the nodes of one element. Group 0 is no group, and a sign gives only the orientation.
fn element(
    cursor: &mut Cursor<'_>,
    contents: &mut Contents,
    element_type: ElementType,
    tag: u64,
    group: i64,
) -> Result<()> {
    let owner = Owner::Group((group != 0).then_some(group.saturating_abs()));
    if !contents.blocks.last().is_some_and(|block| block.element_type == element_type && block.owner == owner) {
        contents.blocks.push(Block { element_type, owner, records: Vec::new() });
    }
    let last = contents.blocks.len() - 1;
    let records = &mut contents.blocks[last].records;
    records.push(tag);
    for _ in 0..element_type.nodes {
        records.push(cursor.size()?);
    }
    Ok(())
}
