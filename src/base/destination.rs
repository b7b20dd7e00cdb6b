//! What the name of an output leads to: a file to replace, or a stream to write to.

use std::io;
use std::path::{Path, PathBuf};

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Destination {
    StandardOutput,
    StandardError,
    /// A device, a pipe, or a file that the shell holds open for us. A rename would replace it, so it is written to.
    Stream(PathBuf),
    /// With all links followed. It need not exist yet.
    File(PathBuf),
}

impl Destination {
    /// Follows links one at a time: `/dev/stdout` leads through a descriptor to a file that is not ours to replace.
    pub fn of(name: &Path) -> io::Result<Self> {
        if name.as_os_str() == "-" {
            return Ok(Self::StandardOutput);
        }
        let mut path = in_real_folder(name);
        for _ in 0..MOST_LINKS {
            if let Some(stream) = Self::of_descriptor(&path) {
                return Ok(stream);
            }
            match path.read_link() {
                Ok(target) => path = in_real_folder(&path.with_file_name(target)),
                Err(_) if path.exists() && !path.is_file() && !path.is_dir() => return Ok(Self::Stream(path)),
                Err(_) => return Ok(Self::File(path.canonicalize().unwrap_or(path))),
            }
        }
        Err(io::Error::other("its links go round in a circle"))
    }

    fn of_descriptor(path: &Path) -> Option<Self> {
        let folder = path.parent()?;
        let is_in_proc = folder.starts_with("/proc") && folder.ends_with("fd");
        if !is_in_proc && folder != Path::new("/dev/fd") {
            return None;
        }
        let is_ours = !is_in_proc || Path::new("/proc/self").canonicalize().is_ok_and(|own| folder.starts_with(own));
        Some(match path.file_name()?.to_str()? {
            "1" if is_ours => Self::StandardOutput,
            _ if is_joined_to_standard_output(path) => Self::StandardOutput,
            "2" if is_ours => Self::StandardError,
            _ => Self::Stream(path.to_owned()),
        })
    }
}

pub(crate) fn is_standard_output(name: &Path) -> bool {
    Destination::of(name).is_ok_and(|destination| destination == Destination::StandardOutput)
}

/// Whether a descriptor writes to the same file or pipe as standard output, as after `2>&1`.
#[cfg(unix)]
pub(crate) fn is_joined_to_standard_output(descriptor: &Path) -> bool {
    use std::os::unix::fs::{FileTypeExt, MetadataExt};
    let Ok(own) = descriptor.metadata() else { return false };
    let Ok(standard) = Path::new("/dev/stdout").metadata() else { return false };
    !own.file_type().is_char_device() && own.dev() == standard.dev() && own.ino() == standard.ino()
}

#[cfg(not(unix))]
pub(crate) fn is_joined_to_standard_output(_: &Path) -> bool {
    false
}

/// The path with the links of its folder followed, but not a link that it is itself.
fn in_real_folder(path: &Path) -> PathBuf {
    let Some(name) = path.file_name() else { return path.to_owned() };
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    folder.canonicalize().unwrap_or_else(|_| folder.to_owned()).join(name)
}
