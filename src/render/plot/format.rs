//! A plot's file is SVG or PNG, as its name says.

use super::figure::Figure;
use crate::base::error::{Result, refuse};
use std::path::Path;

impl Figure {
    /// Whether a file's ending asks for PNG rather than SVG.
    pub fn is_png(path: &Path) -> Result<bool> {
        let ending = path.extension().map(|ending| ending.to_string_lossy().to_lowercase());
        match ending.as_deref() {
            Some("png") => Ok(true),
            Some("svg") => Ok(false),
            _ => refuse!("cannot tell the format of {}: a plot's name ends in .svg or .png", path.display()),
        }
    }

    pub fn encoded_for(&self, path: &Path) -> Result<Vec<u8>> {
        if Self::is_png(path)? { self.png() } else { self.svg().map(String::into_bytes) }
    }
}
