//! Waiting for an element's file to be saved.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

/// A file must have rested this long, so that it is not read while it is being written.
const REST: Duration = Duration::from_millis(100);

/// Files are watched by name, since an editor may replace one when it saves it.
pub(super) struct WatchedFiles {
    paths: Vec<PathBuf>,
    /// Their stamps when the last wait ended. Empty before the first.
    seen: Vec<Option<Stamp>>,
}

impl WatchedFiles {
    /// Each name as it stands, and with `.toml` added, as loading tries it.
    pub fn of_elements<'a>(names: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        let mut paths = Vec::new();
        for name in names {
            paths.push(name.clone());
            paths.push(name.with_added_extension("toml"));
        }
        Self { paths, seen: Vec::new() }
    }

    pub fn any_exists(&self) -> bool {
        self.stamps().iter().any(Option::is_some)
    }

    /// Returns once the files are at rest, and differ from what the last wait saw. The first wait needs no change.
    pub fn wait_for_a_change(&mut self) {
        loop {
            let stamps = self.stamps();
            std::thread::sleep(REST);
            if stamps != self.seen && stamps == self.stamps() {
                self.seen = stamps;
                return;
            }
        }
    }

    fn stamps(&self) -> Vec<Option<Stamp>> {
        self.paths.iter().map(|path| Stamp::of(path)).collect()
    }
}

/// What changes when a file is saved.
#[derive(PartialEq)]
struct Stamp {
    modified: Option<SystemTime>,
    length: u64,
}

impl Stamp {
    fn of(path: &Path) -> Option<Self> {
        let file = path.metadata().ok().filter(|found| found.is_file())?;
        Some(Self { modified: file.modified().ok(), length: file.len() })
    }
}
