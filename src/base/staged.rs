//! A file that is written beside its target, and removed again unless it is moved into place.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use tempfile::NamedTempFile;

/// The files that now exist, for an exit that cannot unwind the stack.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub(crate) struct StagedFile {
    pub file: NamedTempFile,
    _listing: Listing,
}

/// A path's place in `UNFINISHED`.
struct Listing(PathBuf);

impl Listing {
    fn new(path: &Path) -> Self {
        UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner).push(path.to_owned());
        Self(path.to_owned())
    }
}

impl Drop for Listing {
    fn drop(&mut self) {
        UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner).retain(|path| *path != self.0);
    }
}

impl StagedFile {
    pub fn new_in(folder: &Path) -> io::Result<Self> {
        let mut listing = None;
        let file = tempfile::Builder::new().prefix(".patchlab-").make_in(folder, |path| {
            listing = Some(Listing::new(path));
            File::create_new(path)
        })?;
        Ok(Self { file, _listing: listing.ok_or(io::ErrorKind::NotFound)? })
    }

    pub fn move_to(self, target: &Path, replace: bool) -> io::Result<()> {
        let moved = if replace { self.file.persist(target) } else { self.file.persist_noclobber(target) };
        moved.map(drop).map_err(|failure| failure.error)
    }
}

/// Waits for no lock, since the thread that holds it may be the one that ran out of memory.
pub(crate) fn remove_unfinished() {
    if let Ok(paths) = UNFINISHED.try_lock() {
        for path in paths.iter() {
            _ = std::fs::remove_file(path);
        }
    }
}
