//! Reads Gmsh files: formats 2.2 and 4.1, text and binary.

mod cursor;
mod types;

use super::{Group, Lists, Mesh};
use crate::base::error::{Error, Result, refuse};
use crate::base::source::decoded;
use crate::cell::Point;
use cursor::Cursor;
use std::collections::{BTreeMap, HashMap};
use std::path::Path;
use types::ElementType;

/// Elements of one type that belong to the same physical groups.
struct Block {
    number: i64,
    kind: ElementType,
    groups: Vec<i64>,
    /// The model entity, whose groups format 4 lists elsewhere.
    entity: Option<(i64, i64)>,
    /// The tag of each element, then those of its nodes.
    records: Vec<u64>,
}

#[derive(Default)]
struct Contents {
    node_tags: Vec<u64>,
    points: Vec<Point>,
    blocks: Vec<Block>,
    names: BTreeMap<(usize, i64), String>,
    entity_groups: HashMap<(i64, i64), Vec<i64>>,
}

pub(crate) fn load(path: &Path) -> Result<Mesh> {
    let origin = path.display().to_string();
    let cannot_read = |cause| Error::new(format!("cannot read {origin}: {cause}"));
    if !path.metadata().map_err(cannot_read)?.is_file() {
        refuse!("cannot read {origin}: it is not a regular file");
    }
    read(&origin, &std::fs::read(path).map_err(cannot_read)?)
}

pub(crate) fn read(origin: &str, bytes: &[u8]) -> Result<Mesh> {
    if encoding_rs::Encoding::for_bom(bytes).is_some() {
        return read(origin, decoded(bytes).trim_start_matches('\u{feff}').as_bytes());
    }
    if bytes.contains(&b'\r') && !bytes.contains(&b'\n') {
        return read(origin, &bytes.iter().map(|&byte| if byte == b'\r' { b'\n' } else { byte }).collect::<Vec<_>>());
    }
    let (mut cursor, mut contents, mut format) = (Cursor::new(origin, bytes), Contents::default(), None);
    while cursor.open_section() {
        cursor.is_binary = format.is_some_and(|(_, is_binary)| is_binary);
        match (cursor.section.as_str(), format.map(|(version, _)| version)) {
            ("MeshFormat", _) => format = Some(header(&mut cursor)?),
            ("PhysicalNames", Some(_)) => contents.physical_names(&mut cursor)?,
            ("Entities", Some(4)) => contents.entities(&mut cursor)?,
            ("PartitionedEntities", Some(_)) => {
                return Err(cursor.error("partitioned meshes are not supported; save it in one piece"));
            }
            ("Nodes", Some(2)) => contents.nodes_2(&mut cursor)?,
            ("Nodes", Some(_)) => contents.nodes_4(&mut cursor)?,
            ("Elements", Some(2)) => contents.elements_2(&mut cursor)?,
            ("Elements", Some(_)) => contents.elements_4(&mut cursor)?,
            _ => {
                cursor.skip_section()?;
                continue;
            }
        }
        cursor.close_section()?;
    }
    if format.is_none() {
        refuse!("{origin} is not a Gmsh mesh: it has no $MeshFormat");
    }
    contents.into_mesh().map_err(|error| error.within(origin))
}

/// The major version, and whether the file is binary.
fn header(cursor: &mut Cursor<'_>) -> Result<(u8, bool)> {
    let (version, form, width): (f64, u8, usize) =
        (cursor.word("a version")?, cursor.word("0 or 1")?, cursor.word("a size")?);
    if !(2.0..=2.2).contains(&version) && version != 4.1 {
        return Err(cursor.error(format!("format {version} is not supported; save the mesh as 2.2 or 4.1")));
    }
    if form > 1 || (form == 1 && width != 8 && (width != 4 || version < 4.0)) {
        return Err(cursor.error("the file type must be 0 or 1, and the data size 8"));
    }
    cursor.size_width = if version < 4.0 { 4 } else { width };
    if form == 1 {
        cursor.line();
        (cursor.is_binary, cursor.is_big_endian) = (true, false);
        cursor.is_big_endian = match cursor.int()? {
            1 => false,
            0x0100_0000 => true,
            _ => return Err(cursor.error("the binary header is damaged; was the file copied as text?")),
        };
    }
    Ok((version as u8, form == 1))
}

/// A count on a line of its own, which is text even in a binary file.
fn count_line(cursor: &mut Cursor<'_>, bytes: u64, things: &str) -> Result<usize> {
    let count = cursor.word("a count")?;
    let count = cursor.admit(count, bytes, things)?;
    cursor.line();
    Ok(count)
}

fn element_type(cursor: &mut Cursor<'_>) -> Result<(i64, ElementType)> {
    let number = cursor.int()?;
    Ok((number, ElementType::of(number).map_err(|message| cursor.error(message))?))
}

impl Contents {
    fn physical_names(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        for _ in 0..count_line(cursor, 6, "names")? {
            let key = (cursor.word("a dimension")?, cursor.word("a group's number")?);
            self.names.insert(key, decoded(cursor.line()).trim_matches('"').to_owned());
        }
        Ok(())
    }

    fn entities(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let counts = (0..4).map(|_| cursor.count(8, "entities")).collect::<Result<Vec<_>>>()?;
        for (dimension, count) in (0..).zip(counts) {
            for _ in 0..count {
                let tag = cursor.int()?;
                (0..if dimension == 0 { 3 } else { 6 }).try_for_each(|_| cursor.float().map(drop))?;
                let groups = (0..cursor.count(2, "groups")?)
                    .map(|_| Ok(cursor.int()?.saturating_abs()))
                    .collect::<Result<_>>()?;
                self.entity_groups.insert((dimension, tag), groups);
                if dimension > 0 {
                    (0..cursor.count(2, "bounding entities")?).try_for_each(|_| cursor.int().map(drop))?;
                }
            }
        }
        Ok(())
    }

    fn point(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let point = [cursor.float()?, cursor.float()?, cursor.float()?];
        if !point.iter().all(|coordinate| coordinate.abs() < 1e100) {
            return Err(cursor.error("a coordinate is not finite, or is past the limit of 1e100"));
        }
        self.points.push(point);
        Ok(())
    }

    fn nodes_2(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        (0..count_line(cursor, 8, "nodes")?).try_for_each(|_| {
            self.node_tags.push(cursor.size()?);
            self.point(cursor)
        })
    }

    fn nodes_4(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let (blocks, total, earlier) = (cursor.count(8, "blocks")?, cursor.count(8, "nodes")?, self.points.len());
        let _range_of_tags = (cursor.size()?, cursor.size()?);
        for _ in 0..blocks {
            let (dimension, _, is_parametric, count) =
                (cursor.int()?, cursor.int()?, cursor.int()? != 0, cursor.count(8, "nodes")?);
            (0..count).try_for_each(|_| cursor.size().map(|tag| self.node_tags.push(tag)))?;
            for _ in 0..count {
                self.point(cursor)?;
                (0..if is_parametric { dimension } else { 0 }).try_for_each(|_| cursor.float().map(drop))?;
            }
        }
        agree(cursor, total, self.points.len() - earlier, "nodes")
    }

    fn elements_2(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let (total, mut read) = (count_line(cursor, 8, "elements")?, 0);
        while read < total {
            let text_tag = if cursor.is_binary { None } else { Some(cursor.size()?) };
            let (number, kind) = element_type(cursor)?;
            let run = if cursor.is_binary { cursor.count(8, "elements")? } else { 1 };
            let labels = cursor.count(2, "tags")?;
            for _ in 0..run {
                let (tag, mut group) = (text_tag.map_or_else(|| cursor.size(), Ok)?, None);
                for label in 0..labels {
                    group = group.or(Some(cursor.int()?.saturating_abs()).filter(|&group| label == 0 && group != 0));
                }
                if !self.blocks.last().is_some_and(|block| block.number == number && block.groups == group.as_slice()) {
                    self.blocks.push(Block {
                        number,
                        kind,
                        groups: Vec::from_iter(group),
                        entity: None,
                        records: Vec::new(),
                    });
                }
                let last = self.blocks.len() - 1;
                self.blocks[last].records.push(tag);
                (0..kind.nodes).try_for_each(|_| cursor.size().map(|node| self.blocks[last].records.push(node)))?;
            }
            read += run;
        }
        agree(cursor, total, read, "elements")
    }

    fn elements_4(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let (blocks, total, mut read) = (cursor.count(8, "blocks")?, cursor.count(4, "elements")?, 0);
        let _range_of_tags = (cursor.size()?, cursor.size()?);
        for _ in 0..blocks {
            let (entity, (number, kind)) = ((cursor.int()?, cursor.int()?), element_type(cursor)?);
            let count = cursor.count(2 * (kind.nodes as u64 + 1), "elements")?;
            let records = (0..count * (kind.nodes + 1)).map(|_| cursor.size()).collect::<Result<_>>()?;
            self.blocks.push(Block { number, kind, groups: Vec::new(), entity: Some(entity), records });
            read += count;
        }
        agree(cursor, total, read, "elements")
    }

    fn into_mesh(mut self) -> Result<Mesh> {
        self.blocks.retain(|block| !block.records.is_empty());
        let Some(dimension) =
            self.blocks.iter().map(|block| block.kind.dimension()).max().filter(|&highest| highest > 0)
        else {
            refuse!("the mesh has no cells; is the file truncated, or was it saved before meshing?");
        };
        let mut by_tag: Vec<(u64, u32)> = self.node_tags.iter().copied().zip(0..).collect();
        by_tag.sort_unstable();
        if let Some(pair) = by_tag.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            refuse!("two nodes have the tag {}", pair[0].0);
        }
        let node = |element: u64, tag: u64| {
            let without_gaps = by_tag
                .first()
                .and_then(|first| by_tag.get(tag.checked_sub(first.0)? as usize))
                .filter(|found| found.0 == tag);
            let found = without_gaps
                .or_else(|| by_tag.binary_search_by_key(&tag, |known| known.0).ok().map(|index| &by_tag[index]));
            found
                .map(|found| found.1)
                .ok_or_else(|| Error::new(format!("element {element} uses node {tag}, which the file does not define")))
        };
        let mut mesh = Mesh { nodes: self.points, ..Mesh::default() };
        let mut members: BTreeMap<(usize, i64), Lists> =
            self.names.keys().map(|&key| (key, Lists::default())).collect();
        let (mut orders, mut nodes): (HashMap<i64, Vec<usize>>, Vec<u32>) = Default::default();
        for block in &self.blocks {
            let groups = block.entity.and_then(|entity| self.entity_groups.get(&entity)).unwrap_or(&block.groups);
            groups.iter().for_each(|&group| _ = members.entry((block.kind.dimension(), group)).or_default());
            let shape = block
                .kind
                .cell
                .filter(|cell| cell.dimension() == dimension)
                .map(|cell| mesh.shape_index(cell, block.kind.nodes))
                .transpose()?;
            let order = orders.entry(block.number).or_insert_with(|| match shape {
                Some(shape) => block.kind.positions(&mesh.shapes[usize::from(shape)]),
                None => (0..block.kind.cell.map_or(1, |cell| cell.vertex_count())).collect(),
            });
            for record in block.records.chunks_exact(block.kind.nodes + 1) {
                nodes.clear();
                order
                    .iter()
                    .try_for_each(|position| node(record[0], record[1 + position]).map(|index| nodes.push(index)))?;
                if let Some(shape) = shape {
                    mesh.cells.push(nodes.iter().copied());
                    mesh.shape_of.push(shape);
                    mesh.tags.push(record[0]);
                } else {
                    groups.iter().for_each(|&group| {
                        members.entry((block.kind.dimension(), group)).or_default().push(nodes.iter().copied())
                    });
                }
            }
        }
        let group = |((dimension, number), members)| Group {
            number,
            name: self.names.remove(&(dimension, number)),
            dimension,
            members,
        };
        mesh.groups = members.into_iter().map(group).collect();
        mesh.compact();
        mesh.orient()?;
        Ok(mesh)
    }
}

fn agree(cursor: &Cursor<'_>, announced: usize, found: usize, things: &str) -> Result<()> {
    if announced == found {
        Ok(())
    } else {
        Err(cursor.error(format!("the header counts {announced} {things}, and the section holds {found}")))
    }
}
