//! The one door to the mesh readers. A file's content, never its name, decides which of them reads it.

use super::{Mesh, abaqus, foreign, gmsh};
use crate::base::error::{Error, Result, refuse};
use crate::base::source::{Source, decoded};
use std::path::{Path, PathBuf};

enum MeshFile {
    Gmsh(Vec<u8>),
    Abaqus(Source),
}

/// Reads a Gmsh or an Abaqus file.
pub(crate) fn load(path: &Path) -> Result<Mesh> {
    let origin = path.display().to_string();
    let mut mesh = match open(path)? {
        MeshFile::Gmsh(bytes) => gmsh::read(&origin, &bytes)?,
        MeshFile::Abaqus(source) => abaqus::read(path, source)?,
    };
    mesh.compact();
    mesh.orient().map_err(|error| error.within(origin))?;
    Ok(mesh)
}

/// The files that `load` reads, none of which an output may replace: this one, and those that it includes.
pub(crate) fn input_files(path: &Path) -> Vec<PathBuf> {
    // If a file cannot be read, `load` says why, and nothing is written.
    let included = match open(path) {
        Ok(MeshFile::Abaqus(source)) => abaqus::Deck::read(path, source).map(|deck| deck.paths).ok(),
        _ => None,
    };
    included.unwrap_or_else(|| vec![path.to_owned()])
}

fn open(path: &Path) -> Result<MeshFile> {
    let origin = path.display().to_string();
    let cannot_read = |cause| Error::new(format!("cannot read {origin}: {cause}"));
    if !path.metadata().map_err(cannot_read)?.is_file() {
        refuse!("cannot read {origin}: it is not a regular file");
    }
    let bytes = std::fs::read(path).map_err(cannot_read)?;
    if let Some(refusal) = foreign::by_magic_bytes(&origin, &bytes) {
        return Err(refusal);
    }
    // A Gmsh file may be binary, so it is decoded only if it has been saved again as text of another kind.
    let is_plain = encoding_rs::Encoding::for_bom(&bytes).is_none() && bytes.contains(&b'\n');
    if is_plain && gmsh::recognises(&bytes) {
        return Ok(MeshFile::Gmsh(bytes));
    }
    let source = Source::new(&origin, &decoded(&bytes));
    if gmsh::recognises(source.text.as_bytes()) {
        Ok(MeshFile::Gmsh(source.text.into_bytes()))
    } else if abaqus::recognises(&source.text) {
        Ok(MeshFile::Abaqus(source))
    } else {
        Err(foreign::unreadable(&origin, &source.text))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn included_files_are_inputs() {
        let folder = tempfile::tempdir().unwrap();
        let paths = ["job.inp", "mesh.inp", "nodes.txt"].map(|name| folder.path().join(name));
        let texts = ["*INCLUDE, INPUT=mesh.inp\n", "*NODE, INPUT=nodes.txt\n", "1, 0, 0\n"];
        for (path, text) in paths.iter().zip(texts) {
            std::fs::write(path, text).unwrap();
        }
        assert_eq!(crate::mesh::input_files(&paths[0]), paths);
        assert_eq!(crate::mesh::input_files(&paths[2]), paths[2..]);
    }
}
