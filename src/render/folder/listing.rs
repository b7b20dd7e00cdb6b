//! The files of one kind in a folder.

use crate::base::error::{Error, Result};
use std::io;
use std::path::{Path, PathBuf};

/// By name, and with the ending in any letter case. Hidden files are left out, since editors keep theirs there.
pub(super) fn files_ending_in(folder: &Path, ending: &str) -> Result<Vec<PathBuf>> {
    let cannot_read = |cause: io::Error| Error::new(format!("cannot read the folder {}: {cause}", folder.display()));
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder).map_err(cannot_read)? {
        let entry = entry.map_err(cannot_read)?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if name.ends_with(ending) && !name.starts_with('.') {
            files.push(entry.path());
        }
    }
    files.sort();
    Ok(files)
}
