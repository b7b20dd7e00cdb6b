//! Reads Gmsh files: formats 1, 2.2 and 4.1, as text or binary.

mod build;
mod contents;
mod cursor;
mod format2;
mod format4;
mod types;

pub(super) use types::node_places;

use super::Mesh;
use crate::base::error::{Result, refuse};
use contents::Contents;
use cursor::Cursor;

#[derive(Clone, Copy)]
enum Version {
    Two,
    Four,
}

#[derive(Clone, Copy)]
struct Format {
    version: Version,
    is_binary: bool,
}

/// Whether some line opens a section that only Gmsh's files have.
pub(super) fn recognises(bytes: &[u8]) -> bool {
    const SECTIONS: [&[u8]; 3] = [b"$MeshFormat", b"$NOD", b"$Nodes"];
    bytes.split(|&byte| byte == b'\n').any(|line| SECTIONS.contains(&line.trim_ascii()))
}

pub(super) fn read(origin: &str, bytes: &[u8]) -> Result<Mesh> {
    let mut cursor = Cursor::new(origin, bytes);
    let mut contents = Contents::default();
    let mut format: Option<Format> = None;
    let mut has_elements = false;
    while cursor.open_section() {
        cursor.is_binary = format.is_some_and(|format| format.is_binary);
        match (cursor.section.as_str(), format.map(|format| format.version)) {
            ("MeshFormat", _) => format = Some(header(&mut cursor)?),
            ("PhysicalNames", Some(_)) => contents.read_names(&mut cursor)?,
            ("Entities", Some(Version::Four)) => format4::entities(&mut cursor, &mut contents)?,
            ("PartitionedEntities", Some(_)) => {
                return Err(cursor.error("partitioned meshes are not supported; save it in one piece"));
            }
            ("NOD", None) | ("Nodes", Some(Version::Two)) => format2::nodes(&mut cursor, &mut contents)?,
            ("ParametricNodes", Some(Version::Two)) => format2::parametric_nodes(&mut cursor, &mut contents)?,
            ("Nodes", Some(Version::Four)) => format4::nodes(&mut cursor, &mut contents)?,
            ("ELM", None) => format2::elements_of_format_1(&mut cursor, &mut contents)?,
            ("Elements", Some(Version::Two)) => format2::elements(&mut cursor, &mut contents)?,
            ("Elements", Some(Version::Four)) => format4::elements(&mut cursor, &mut contents)?,
            ("Nodes" | "Elements", None) => {
                return Err(cursor.error(format!("${} comes with no $MeshFormat before it", cursor.section)));
            }
            _ => {
                cursor.skip_section()?;
                continue;
            }
        }
        has_elements |= matches!(cursor.section.as_str(), "Elements" | "ELM");
        cursor.close_section()?;
    }
    if !has_elements && !contents.points.is_empty() {
        refuse!("{origin} has nodes but no section of elements; is the file truncated?");
    }
    build::mesh(contents).map_err(|error| error.within(origin))
}

/// Reads `version file-type data-size`, and in a binary file the number 1, which shows the order of bytes.
fn header(cursor: &mut Cursor<'_>) -> Result<Format> {
    let number: f64 = cursor.word("a version")?;
    let file_type: u8 = cursor.word("0 or 1")?;
    let data_size: usize = cursor.word("a size")?;
    let version = match number {
        2.0..=2.2 => Version::Two,
        4.1 => Version::Four,
        _ => {
            return Err(cursor
                .error(format!("format {number:?} is not supported; save the mesh as 2.2 or 4.1"))
                .hint("`gmsh OLD.msh -save -format msh41 -o NEW.msh` converts it"));
        }
    };
    if file_type > 1 {
        return Err(cursor.error(format!("the file type is {file_type}, and must be 0 for text or 1 for binary")));
    }
    let is_binary = file_type == 1;
    if is_binary {
        cursor.size_width = match (version, data_size) {
            (Version::Two, 8) | (Version::Four, 4) => 4,
            (Version::Four, 8) => 8,
            _ => return Err(cursor.error(format!("the data size is {data_size}, and must be 8"))),
        };
        cursor.line();
        cursor.is_binary = true;
        cursor.is_big_endian = false;
        cursor.is_big_endian = match cursor.int()? {
            1 => false,
            0x0100_0000 => true,
            _ => return Err(cursor.error("the binary header is damaged; was the file copied as text?")),
        };
    }
    Ok(Format { version, is_binary })
}
