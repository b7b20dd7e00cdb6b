//! A new element as an output: its file opens with a comment that says how it was made.

use super::endings;
use crate::base::destination::Destination;
use crate::base::error::Result;
use crate::base::output::Outputs;
use crate::element::Element;
use crate::render::page::Page;
use std::path::Path;

/// Comes before the work.
pub(super) fn admit(outputs: &Outputs, output: Option<&Path>) -> Result<()> {
    let Some(path) = output else { return Ok(()) };
    outputs.admit(path)?;
    endings::ELEMENT.admit(path)
}

/// The element is named for its file, if it has one.
pub(super) fn text(element: &Element, origin: &Page, output: Option<&Path>) -> String {
    let name = output.and_then(name_for_file).unwrap_or_else(|| element.name().to_owned());
    let element = element.clone().with_remarks(|definition| definition.name = name);
    format!("{}\n{}", as_comment(&origin.to_string()), element.to_toml())
}

/// `None` for a stream.
fn name_for_file(path: &Path) -> Option<String> {
    let Ok(Destination::File(_)) = Destination::of(path) else { return None };
    Some(path.file_stem()?.to_string_lossy().into_owned())
}

pub(super) fn as_comment(text: &str) -> String {
    let mut comment = String::new();
    for line in text.lines() {
        comment += format!("# {line}").trim_end();
        comment += "\n";
    }
    comment
}
