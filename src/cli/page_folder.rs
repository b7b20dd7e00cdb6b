//! Where a page and its plots go.

use super::endings;
use super::outputs::wrote;
use crate::base::destination::{Destination, is_standard_output};
use crate::base::error::{Error, Result, refuse};
use crate::base::output::{Outputs, cannot_write, is_read_only};
use crate::base::phrases::counted;
use crate::base::staged::StagedFile;
use crate::render::html::PAGE;
use std::path::{Path, PathBuf};

pub(super) struct PageFolder {
    /// As the user wrote it.
    output: PathBuf,
    /// Where that leads, which need not exist yet. `None` for a stream, which gets the page alone.
    folder: Option<PathBuf>,
}

impl PageFolder {
    /// Refuses a folder that cannot be written.
    pub fn at(output: &Path) -> Result<Self> {
        let folder = match Destination::of(output).map_err(|cause| cannot_write(output, cause))? {
            Destination::File(folder) => Some(folder),
            _ => None,
        };
        if let Some(folder) = &folder {
            admit_folder(output, folder)?;
        }
        Ok(Self { output: output.to_owned(), folder })
    }

    /// Comes before the work, so that none is spent on a page that cannot be written.
    pub fn admit(output: &Path, outputs: &Outputs) -> Result<Self> {
        let folder = Self::at(output)?;
        if output.exists() {
            outputs.admit(&folder.page())?;
        }
        Ok(folder)
    }

    pub fn is_a_stream(&self) -> bool {
        self.folder.is_none()
    }

    pub fn page(&self) -> PathBuf {
        self.path_of(PAGE)
    }

    fn path_of(&self, file_name: &str) -> PathBuf {
        if self.is_a_stream() { self.output.clone() } else { self.output.join(file_name) }
    }

    /// Takes the name and the content of each file, and returns the names of those that go out.
    pub fn add(&self, mut files: Vec<(String, String)>, outputs: &mut Outputs) -> Result<Vec<String>> {
        match &self.folder {
            Some(folder) => std::fs::create_dir_all(folder).map_err(|cause| cannot_write(&self.output, cause))?,
            None => files.retain(|(name, _content)| name == PAGE),
        }
        let mut names = Vec::new();
        for (name, content) in files {
            outputs.add(&self.path_of(&name), content.as_bytes())?;
            names.push(name);
        }
        Ok(names)
    }

    /// The line that says so, unless the page went to standard output.
    pub fn wrote(&self, names: &[String]) -> Option<String> {
        let plots = counted(names.len() - 1, "plot");
        (!is_standard_output(&self.output)).then(|| format!("{} and {plots}", wrote(&self.page())))
    }
}

/// `output` is the folder as the user wrote it, and `folder` is where that leads.
fn admit_folder(output: &Path, folder: &Path) -> Result<()> {
    let nearest_existing = folder.ancestors().find(|path| path.exists()).unwrap_or(Path::new("."));
    if !nearest_existing.is_dir() {
        return Err(not_a_folder(output, nearest_existing));
    }
    let looks_like_a_file = endings::known_ending(output).is_some() && !output.to_string_lossy().ends_with('/');
    if looks_like_a_file && !folder.is_dir() {
        return Err(not_a_folder(output, output));
    }
    if is_read_only(nearest_existing) {
        refuse!("cannot write {}: the folder {} is read-only", output.display(), nearest_existing.display());
    }
    // Only trying shows that a file can be made there. This one is removed at once.
    StagedFile::new_in(nearest_existing).map_err(|cause| cannot_write(output, cause))?;
    Ok(())
}

fn not_a_folder(output: &Path, file: &Path) -> Error {
    let cause = format!("a report is a folder, and {} names a file", file.display());
    let error = Error::new(format!("cannot write {}: {cause}", output.display()));
    error.hint("name a folder, or take the page alone with `-o - > page.html`")
}
