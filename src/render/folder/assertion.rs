//! The assertion, and the faults that it collects.

use super::listing::files_ending_in;
use super::snapshots::Snapshots;
use crate::analysis::check::check;
use crate::analysis::spectrum::spectrum;
use crate::analysis::vector::check_vector;
use crate::base::error::{Result, refuse};
use crate::base::phrases::{counted, tuple};
use crate::base::printable::printable;
use crate::element::Element;
use crate::element::any::AnyElement;
use crate::element::vector::VectorElement;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// How [`assert_folder`] judges a folder. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FolderOptions {
    /// The names of the elements that must fail. Their snapshots hold their witnesses.
    pub known_failures: Vec<String>,
    /// The folder of the snapshots, which no other folder of elements may share. `None` is `snapshots` in the folder.
    pub snapshots: Option<PathBuf>,
}

/// Checks each `.toml` file of a folder, and compares its verdict, loads and functions with a snapshot.
/// A vector element is checked by [`check_vector`], and has no loads.
///
/// The snapshot of `mine.toml` is `snapshots/mine.toml.txt`. Snapshots are written only when the environment has
/// `PATCHLAB_SNAPSHOTS=update`, and that never makes a failing element pass. Subfolders and hidden files are left out.
///
/// # Panics
///
/// Once, with all faults together:
/// - an element does not pass, or one of the `known_failures` does not fail or is not there;
/// - a snapshot differs, is missing, or has lost its element file;
/// - a file cannot be read, or two files have one element name;
/// - the folder is missing, or has no element file.
///
/// ```no_run
/// let mut options = patchlab::FolderOptions::default();
/// options.known_failures = vec!["first-attempt".into()];
/// patchlab::assert_folder("elements", &options);
/// ```
#[track_caller]
pub fn assert_folder(folder: impl AsRef<Path>, options: &FolderOptions) {
    let folder = folder.as_ref();
    let faults = faults_of_the_folder(folder, options).unwrap_or_else(|error| vec![error.to_string()]);
    assert!(
        faults.is_empty(),
        "{} in {}\n\n{}\n",
        counted(faults.len(), "fault"),
        folder.display(),
        faults.join("\n\n")
    );
}

fn faults_of_the_folder(folder: &Path, options: &FolderOptions) -> Result<Vec<String>> {
    let snapshots = Snapshots::in_folder(options.snapshots.clone().unwrap_or_else(|| folder.join("snapshots")))?;
    let files = files_ending_in(folder, ".toml")?;
    if files.is_empty() {
        refuse!("the folder has no element file; the name of one ends in .toml");
    }

    let mut faults = Vec::new();
    let mut report = |file: &Path, fault: String| faults.push(format!("{}: {}", file.display(), fault.trim_end()));
    let mut file_of_name = BTreeMap::new();
    for file in &files {
        let element = match AnyElement::load(file) {
            Ok(element) => element,
            Err(error) => {
                report(file, error.to_string());
                continue;
            }
        };
        let (name, judged) = match &element {
            AnyElement::Scalar(scalar) => (scalar.name(), Judged::scalar(scalar)),
            AnyElement::Vector(vector) => (vector.name(), Judged::vector(vector)),
        };
        if let Some(earlier) = file_of_name.insert(name.to_owned(), file) {
            report(file, format!("the name `{}` is also that of {}", element.label(), earlier.display()));
        }
        let must_fail = options.known_failures.iter().any(|known| known == name);
        let fault = judged.fault(element.hints(), must_fail);
        if let Some(fault) = fault.or_else(|| snapshots.fault(file, &judged.snapshot())) {
            report(file, fault);
        }
    }
    match snapshots.left_over(&files) {
        Ok(left_over) => {
            for snapshot in left_over {
                report(&snapshot, "its element file is gone; restore that, or delete this snapshot".to_owned());
            }
        }
        Err(error) => faults.push(error.to_string()),
    }
    for name in options.known_failures.iter().filter(|name| !file_of_name.contains_key(*name)) {
        faults.push(format!("`{}` is among the known failures, but no element has that name", printable(name)));
    }
    Ok(faults)
}

/// What the checks of an element of either kind have found.
struct Judged {
    passes: bool,
    /// An undecided verdict neither passes nor fails.
    fails: bool,
    page: String,
    /// What follows the page in its snapshot. The functions are there since a changed basis may keep its verdict.
    basis: String,
}

impl Judged {
    fn scalar(element: &Element) -> Self {
        let verdict = check(element);
        let mut basis = format!("{}\n", spectrum(element));
        for (index, function) in element.basis().iter().enumerate() {
            basis += &format!("{}: {function}\n", element.text().describe(index));
        }
        Self { passes: verdict.pass, fails: verdict.failures().next().is_some(), page: verdict.to_string(), basis }
    }

    fn vector(element: &VectorElement) -> Self {
        let verdict = check_vector(element);
        let mut basis = String::new();
        for (unknown, components) in element.unknowns().iter().zip(element.basis()) {
            basis += &format!("{}: {}\n", element.definition().describe(unknown), tuple(components));
        }
        Self { passes: verdict.pass, fails: verdict.failures().next().is_some(), page: verdict.to_string(), basis }
    }

    fn fault(&self, hints: &[String], must_fail: bool) -> Option<String> {
        let page = &self.page;
        if must_fail {
            return (!self.fails).then(|| format!("it is among the known failures, but does not fail\n{page}"));
        }
        let hints: String = hints.iter().map(|hint| format!("\nhint: {}", printable(hint))).collect();
        (!self.passes).then(|| format!("the element does not pass{hints}\n{page}"))
    }

    fn snapshot(&self) -> String {
        format!("{}\n{}", self.page, self.basis)
    }
}
