//! Writing files so that nothing is lost: all or none, and never over an input.

use super::error::{Error, Result, refuse};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// Files written beside their targets, which `commit` then moves into place.
pub(crate) struct Outputs {
    inputs: Vec<PathBuf>,
    replace: bool,
    staged: Vec<(NamedTempFile, PathBuf)>,
}

impl Outputs {
    /// `replace` says whether an existing file may be replaced. An input never is.
    pub fn new(inputs: impl IntoIterator<Item = PathBuf>, replace: bool) -> Self {
        Self { inputs: inputs.into_iter().map(|path| resolved(&path)).collect(), replace, staged: Vec::new() }
    }

    /// Refuses a target early, before long work is spent on its content.
    pub fn admit(&self, path: &Path) -> Result<()> {
        let (target, shown) = (resolved(path), path.display());
        if self.inputs.contains(&target) {
            return Err(
                Error::new(format!("{shown} is an input, and is never overwritten")).hint("choose another name")
            );
        }
        if self.staged.iter().any(|(_, earlier)| *earlier == target) {
            refuse!("{shown} is named for two outputs");
        }
        if target.is_dir() {
            refuse!("cannot write {shown}: it is a folder");
        }
        if !target.parent().is_some_and(Path::is_dir) {
            refuse!("cannot write {shown}: its folder does not exist");
        }
        if !self.replace && target.is_file() {
            return Err(Error::new(format!("{shown} exists already")).hint("add --force to replace it"));
        }
        Ok(())
    }

    pub fn add(&mut self, path: &Path, content: &[u8]) -> Result<()> {
        self.add_with(path, |file| file.write_all(content))
    }

    pub fn add_with(&mut self, path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        self.admit(path)?;
        self.stage(path, write).map_err(|cause| cannot_write(path, cause))
    }

    fn stage(&mut self, path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        let existing = path.metadata().ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            // A device or a pipe is written to; a rename would replace it.
            return write(&mut std::fs::OpenOptions::new().write(true).open(path)?);
        }
        let target = resolved(path);
        let folder = target.parent().unwrap_or(Path::new("."));
        let mut file =
            tempfile::Builder::new().prefix(".patchlab-").make_in(folder, |name| std::fs::File::create_new(name))?;
        if let Some(metadata) = existing {
            file.as_file().set_permissions(metadata.permissions())?;
        }
        let mut buffered = io::BufWriter::new(file.as_file_mut());
        write(&mut buffered)?;
        buffered.into_inner()?.sync_all()?;
        self.staged.push((file, target));
        Ok(())
    }

    pub fn commit(self) -> Result<()> {
        for (file, target) in self.staged {
            let moved = if self.replace { file.persist(&target) } else { file.persist_noclobber(&target) };
            moved.map_err(|cause| cannot_write(&target, cause.error))?;
        }
        Ok(())
    }
}

pub(crate) fn cannot_write(path: &Path, cause: io::Error) -> Error {
    Error::new(format!("cannot write {}: {cause}", path.display()))
}

/// The path with links followed, whether or not the file exists yet.
fn resolved(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        folder.canonicalize().unwrap_or_else(|_| folder.to_owned()).join(path.file_name().unwrap_or_default())
    })
}
