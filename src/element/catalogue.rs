//! Finds the element that a user names.

use super::lagrange::lagrange;
use super::{Element, file};
use crate::algebra::expand::degree_too_high;
use crate::base::choices::nearest;
use crate::base::error::{Error, Result};
use crate::base::source::Source;
use std::path::Path;

const FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/catalogue.rs"));

impl Element {
    /// Loads a file by its path, a catalogue element by its name in any letter case, or `lagrange-CELL-DEGREE`.
    pub fn load(path_or_name: impl AsRef<Path>) -> Result<Self> {
        resolve(path_or_name.as_ref(), Path::new(""))
    }

    /// Reads the text of an element file.
    pub fn parse(text: &str) -> Result<Self> {
        file::read(Source::decode("element", text.as_bytes())?, "element")
    }

    /// The names of the built-in elements.
    pub fn catalogue() -> Vec<&'static str> {
        names()
    }
}

/// The names in natural order: T3 before T10.
fn names() -> Vec<&'static str> {
    let mut names: Vec<&str> = FILES.iter().map(|(name, _)| *name).collect();
    names.sort_by_key(|name| {
        let (letters, rest) = name.split_at(name.find(|c: char| c.is_ascii_digit()).unwrap_or(name.len()));
        let digits = rest.split(|c: char| !c.is_ascii_digit()).next().unwrap_or("");
        (letters, digits.parse::<u32>().ok(), *name)
    });
    names
}

/// The text of a built-in element's file.
pub(crate) fn source(name: &str) -> Option<(&'static str, Result<Source>)> {
    let (name, bytes) = FILES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
    Some((name, Source::decode(&format!("elements/{name}.toml"), bytes)))
}

pub(crate) fn built_in(name: &str) -> Result<Element> {
    let (name, source) = source(name).ok_or_else(|| Error::new(format!("unknown element `{name}`")))?;
    file::read(source?, name)
}

/// A file in `folder` if there is one; else a built-in element; else the file with `.toml` added.
pub(crate) fn resolve(name: &Path, folder: &Path) -> Result<Element> {
    let (path, text) = (folder.join(name), name.to_string_lossy());
    if path.exists() && !path.is_dir() {
        return from_file(&path);
    }
    if source(&text).is_some() {
        return built_in(&text);
    }
    let with_ending = folder.join(format!("{text}.toml"));
    if with_ending.is_file() {
        return from_file(&with_ending);
    }
    if path.is_dir() || text.contains(['/', '\\', '.']) {
        return from_file(&path);
    }
    if let Some(rest) = text.to_ascii_lowercase().strip_prefix("lagrange") {
        let parts = rest.strip_prefix('-').and_then(|rest| rest.split_once('-'));
        let parts = parts.filter(|(_, degree)| !degree.is_empty() && degree.bytes().all(|byte| byte.is_ascii_digit()));
        let hint = "write lagrange-CELL-DEGREE, such as lagrange-triangle-3";
        let (cell, degree) = parts.ok_or_else(|| Error::new(format!("unknown element `{text}`")).hint(hint))?;
        return lagrange(cell.parse()?, degree.parse().map_err(|_| degree_too_high())?)
            .map_err(|error| error.within(&text));
    }
    let generated = text.split_once('-').map(|(_, rest)| format!("lagrange-{rest}"));
    let generated = generated.filter(|name| name.ends_with(|c: char| c.is_ascii_digit()) && name.len() > 16);
    let guess =
        nearest(&text, names().into_iter().chain(generated.as_deref())).map(|name| format!("did you mean `{name}`? "));
    let hint =
        format!("{}no such file exists, and `patchlab list` shows the built-in names", guess.unwrap_or_default());
    Err(Error::new(format!("unknown element `{text}`")).hint(hint))
}

fn from_file(path: &Path) -> Result<Element> {
    let element = file::read(Source::read(path)?, &path.file_stem().unwrap_or_default().to_string_lossy())?;
    Ok(element.with_remarks(|definition| definition.path = Some(path.to_owned())))
}
