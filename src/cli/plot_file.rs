//! A plot as an output: SVG or PNG, by the ending of its file.

use crate::base::destination::Destination;
use crate::base::error::Result;
use crate::base::output::Outputs;
use crate::render::plot::Figure;
use std::path::Path;

/// Refuses a path that cannot be written, or whose ending is neither of the two.
pub(super) fn admit(outputs: &Outputs, path: &Path) -> Result<()> {
    outputs.admit(path)?;
    if !is_plain_stream(path) {
        Figure::is_png(path)?;
    }
    Ok(())
}

pub(super) fn add(outputs: &mut Outputs, path: &Path, figure: &Figure) -> Result<()> {
    let content = if is_plain_stream(path) { figure.svg()?.into_bytes() } else { figure.encoded_for(path)? };
    outputs.add(path, &content)
}

/// A stream such as standard output has no ending to go by, and gets SVG.
fn is_plain_stream(path: &Path) -> bool {
    let is_file = matches!(Destination::of(path), Ok(Destination::File(_)));
    path.extension().is_none() && !is_file
}
