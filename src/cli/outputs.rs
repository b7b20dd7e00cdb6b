//! The files that a command writes. None may replace a file that the command reads.

use crate::base::destination::is_standard_output;
use crate::base::output::Outputs;
use crate::element::Element;
use crate::element::any::AnyElement;
use std::path::{Path, PathBuf};

/// Outputs that replace those of an earlier run, but none of these elements' files or other inputs.
pub(super) fn outputs_sparing<'a>(
    elements: impl IntoIterator<Item = &'a Element>,
    other_inputs: &[PathBuf],
) -> Outputs {
    let mut inputs = files_of(elements);
    inputs.extend_from_slice(other_inputs);
    let may_replace = true;
    Outputs::new(inputs, may_replace)
}

/// The same for elements of either kind.
pub(super) fn outputs_sparing_any<'a>(elements: impl IntoIterator<Item = &'a AnyElement>) -> Outputs {
    let files: Vec<PathBuf> = elements.into_iter().filter_map(AnyElement::path).map(Path::to_owned).collect();
    outputs_sparing([], &files)
}

/// For an element file, which its owner may have edited since: it replaces an existing file only under `--force`.
pub(super) fn cautious_outputs_sparing<'a>(elements: impl IntoIterator<Item = &'a Element>, force: bool) -> Outputs {
    Outputs::new(files_of(elements), force)
}

fn files_of<'a>(elements: impl IntoIterator<Item = &'a Element>) -> Vec<PathBuf> {
    elements.into_iter().filter_map(|element| element.definition().path.clone()).collect()
}

pub(super) fn wrote(path: &Path) -> String {
    format!("Wrote {}", path.display())
}

/// The output, unless it is standard output: that needs no line to say that it was written.
pub(super) fn named_file(output: &Option<PathBuf>) -> Option<&Path> {
    output.as_deref().filter(|path| !is_standard_output(path))
}
