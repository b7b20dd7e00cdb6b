//! Snapshots as plain text files, one for each element file.

use super::listing::files_ending_in;
use crate::base::error::{Result, refuse};
use crate::base::output::{Outputs, cannot_write};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

const VARIABLE: &str = "PATCHLAB_SNAPSHOTS";

pub(super) struct Snapshots {
    folder: PathBuf,
    may_write: bool,
}

impl Snapshots {
    /// They are written only if the environment asks for that.
    pub fn in_folder(folder: PathBuf) -> Result<Self> {
        let request = std::env::var_os(VARIABLE).unwrap_or_default();
        if !request.is_empty() && request != "update" {
            refuse!("{VARIABLE} is `{}`; set it to `update`, or leave it out", request.display());
        }
        Ok(Self { folder, may_write: request == "update" })
    }

    /// `mine.toml.txt` for `mine.toml`. An element's own name may not be fit for a file.
    fn path_for(&self, element_file: &Path) -> PathBuf {
        let mut name = element_file.file_name().unwrap_or_default().to_owned();
        name.push(".txt");
        self.folder.join(name)
    }

    /// What is wrong with the snapshot of a file, which should be `text`. If it may be written, it is put right instead.
    pub fn fault(&self, element_file: &Path, text: &str) -> Option<String> {
        let path = self.path_for(element_file);
        let shown = path.display();
        let how_to_accept = format!("if these results are right, run the test with {VARIABLE}=update");
        let fault = match std::fs::read_to_string(&path) {
            // Git may change the ends of lines.
            Ok(kept) if kept.lines().eq(text.lines()) => return None,
            Ok(kept) => format!("the results differ from {shown}; {how_to_accept}\n{}", changed_lines(&kept, text)),
            Err(cause) if cause.kind() == ErrorKind::NotFound => {
                format!("there is no snapshot {shown}; {how_to_accept}\n{text}")
            }
            Err(cause) => format!("cannot read {shown}: {cause}"),
        };
        if self.may_write {
            self.write(&path, element_file, text).err().map(|error| error.to_string())
        } else {
            Some(fault)
        }
    }

    fn write(&self, path: &Path, element_file: &Path, text: &str) -> Result<()> {
        std::fs::create_dir_all(&self.folder).map_err(|cause| cannot_write(path, cause))?;
        let mut outputs = Outputs::new([element_file.to_owned()], true);
        outputs.add(path, text.as_bytes())?;
        outputs.commit()
    }

    /// Those of none of these files. Each is the trace of an element that is no longer tested.
    pub fn left_over(&self, element_files: &[PathBuf]) -> Result<Vec<PathBuf>> {
        if !self.folder.exists() {
            return Ok(Vec::new());
        }
        let mut snapshots = files_ending_in(&self.folder, ".toml.txt")?;
        snapshots.retain(|snapshot| !element_files.iter().any(|file| self.path_for(file) == *snapshot));
        Ok(snapshots)
    }
}

/// Each line of the old text that the new one does not have in that place, after `-`, and the reverse, after `+`.
fn changed_lines(old: &str, new: &str) -> String {
    let old: Vec<&str> = old.lines().collect();
    let new: Vec<&str> = new.lines().collect();
    // The texts are aligned at their ends as far as they agree there, so that one more line does not change all below it.
    let same_at_the_end = old.iter().rev().zip(new.iter().rev()).take_while(|(old, new)| old == new).count();
    let old = &old[..old.len() - same_at_the_end];
    let new = &new[..new.len() - same_at_the_end];

    let mut changes = Vec::new();
    for index in (0..old.len().max(new.len())).filter(|&index| old.get(index) != new.get(index)) {
        changes.extend(old.get(index).map(|line| format!("- {line}")));
        changes.extend(new.get(index).map(|line| format!("+ {line}")));
    }
    changes.join("\n")
}
