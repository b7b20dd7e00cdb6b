//! Writing outputs so that nothing is lost: all files or none, and never over an input.

use super::destination::Destination;
use super::error::{Error, Result, refuse};
use super::staged::StagedFile;
use std::fs::OpenOptions;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

static STANDARD_OUTPUT_HOLDS_DATA: AtomicBool = AtomicBool::new(false);

/// Whether an output has gone to standard output, so that nothing else may.
pub(crate) fn standard_output_holds_data() -> bool {
    STANDARD_OUTPUT_HOLDS_DATA.load(Ordering::Relaxed)
}

/// Files written beside their targets, which `commit` then moves into place. Streams are written at once.
pub(crate) struct Outputs {
    inputs: Vec<PathBuf>,
    replace: bool,
    taken: Vec<Destination>,
    staged: Vec<(StagedFile, PathBuf)>,
}

impl Outputs {
    /// `replace` says whether an existing file may be replaced. An input never is.
    pub fn new(inputs: impl IntoIterator<Item = PathBuf>, replace: bool) -> Self {
        let inputs = inputs.into_iter().filter_map(|path| path.canonicalize().ok()).filter(|path| path.is_file());
        Self { inputs: inputs.collect(), replace, taken: Vec::new(), staged: Vec::new() }
    }

    /// Refuses a target early, before long work is spent on its content.
    pub fn admit(&self, path: &Path) -> Result<()> {
        self.admit_together([path])
    }

    /// The same for several targets, no two of which may be one.
    pub fn admit_together<'a>(&self, paths: impl IntoIterator<Item = &'a Path>) -> Result<()> {
        let mut taken = self.taken.clone();
        for path in paths {
            let destination = self.destination(path, &taken)?;
            if let Destination::File(target) = &destination {
                StagedFile::new_in(folder_of(target)).map_err(|cause| cannot_write(path, cause))?;
            }
            taken.push(destination);
        }
        Ok(())
    }

    fn destination(&self, path: &Path, taken: &[Destination]) -> Result<Destination> {
        let shown = path.display();
        let destination = Destination::of(path).map_err(|cause| cannot_write(path, cause))?;
        if path.as_os_str() != "-" && path.canonicalize().is_ok_and(|target| self.inputs.contains(&target)) {
            let error = Error::new(format!("{shown} is an input, and is never overwritten"));
            return Err(error.hint("choose another name"));
        }
        if taken.contains(&destination) && destination != Destination::Stream("/dev/null".into()) {
            refuse!("{shown} is named for two outputs");
        }
        match &destination {
            Destination::File(target) => self.admit_file(path, target)?,
            // The link of a descriptor has the mode in which it was opened.
            Destination::Stream(stream) => match stream.symlink_metadata() {
                Ok(found) if found.permissions().readonly() => refuse!("cannot write {shown}: it is read-only"),
                Ok(_) => {}
                Err(_) => refuse!("cannot write {shown}: that descriptor is not open"),
            },
            Destination::StandardOutput | Destination::StandardError => {}
        }
        Ok(destination)
    }

    fn admit_file(&self, path: &Path, target: &Path) -> Result<()> {
        let shown = path.display();
        let name = path.to_string_lossy();
        if target.is_dir() || name.ends_with(std::path::is_separator) || name.ends_with("/.") {
            return Err(Error::new(format!("cannot write {shown}: it is a folder")).hint("give the name of a file"));
        }
        if !folder_of(target).is_dir() {
            refuse!("cannot write {shown}: its folder does not exist");
        }
        if is_read_only(target) {
            refuse!("cannot write {shown}: it is read-only");
        }
        if is_read_only(folder_of(target)) {
            refuse!("cannot write {shown}: its folder is read-only");
        }
        if target.is_file() {
            if !self.replace {
                return Err(Error::new(format!("{shown} exists already")).hint("add --force to replace it"));
            }
            // A rename asks only the folder's leave, and would replace a file that we may not write.
            OpenOptions::new().write(true).open(target).map_err(|cause| cannot_write(path, cause))?;
        }
        Ok(())
    }

    pub fn add(&mut self, path: &Path, content: &[u8]) -> Result<()> {
        self.add_with(path, |file| file.write_all(content))
    }

    pub fn add_with(&mut self, path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let destination = self.destination(path, &self.taken)?;
        self.taken.push(destination.clone());
        let written = match destination {
            Destination::StandardOutput => {
                STANDARD_OUTPUT_HOLDS_DATA.store(true, Ordering::Relaxed);
                return to_standard_output(write);
            }
            Destination::StandardError => buffered(io::stderr().lock(), write),
            Destination::Stream(stream) => {
                OpenOptions::new().append(true).open(stream).and_then(|stream| buffered(stream, write))
            }
            Destination::File(target) => self.stage(target, write),
        };
        written.map_err(|cause| cannot_write(path, cause))
    }

    fn stage(&mut self, target: PathBuf, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        let staged = StagedFile::new_in(folder_of(&target))?;
        let file = staged.file.as_file();
        if let Ok(existing) = target.metadata() {
            file.set_permissions(existing.permissions())?;
        }
        buffered(file, write)?;
        file.sync_all()?;
        self.staged.push((staged, target));
        Ok(())
    }

    pub fn commit(self) -> Result<()> {
        for (file, target) in self.staged {
            file.move_to(&target, self.replace).map_err(|cause| cannot_write(&target, cause))?;
        }
        Ok(())
    }
}

/// A reader that has gone, as `head` does, is no error.
pub(crate) fn to_standard_output(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    match buffered(io::stdout().lock(), write) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => refuse!("cannot write to standard output: {cause}"),
        _ => Ok(()),
    }
}

fn buffered(stream: impl Write, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut stream = BufWriter::new(stream);
    write(&mut stream)?;
    stream.flush()
}

/// By the mode bits, which say what the owner wants even where we could override them.
pub(crate) fn is_read_only(path: &Path) -> bool {
    path.metadata().is_ok_and(|found| found.permissions().readonly())
}

fn folder_of(target: &Path) -> &Path {
    target.parent().unwrap_or(Path::new("."))
}

pub(crate) fn cannot_write(path: &Path, cause: io::Error) -> Error {
    Error::new(format!("cannot write {}: {cause}", path.display()))
}
