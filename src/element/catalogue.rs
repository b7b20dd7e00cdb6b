//! Finds the element that a user names.

use super::generated::{ScalarFamily, unknown_element};
use super::{Element, file};
use crate::base::choices::nearest;
use crate::base::error::Result;
use crate::base::source::Source;
use std::path::{Path, PathBuf};

/// The name and the bytes of each file in `elements/`, as the build script lists them.
const FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/catalogue.rs"));

impl Element {
    /// Loads a file by its path, a catalogue element by its name in any letter case, `lagrange-CELL-DEGREE` or
    /// `discontinuous-CELL-DEGREE`.
    pub fn load(path_or_name: impl AsRef<Path>) -> Result<Self> {
        resolve(path_or_name.as_ref(), Path::new(""))
    }

    /// Reads the text of an element file.
    pub fn parse(text: &str) -> Result<Self> {
        file::read(Source::decode("element", text.as_bytes())?, "element")
    }

    /// The names of the built-in elements.
    pub fn catalogue() -> Vec<&'static str> {
        built_in_names()
    }
}

/// What a user's word for an element stands for.
pub(super) enum Found {
    /// The text of a file, which has no path if it is built in.
    File { source: Source, default_name: String, path: Option<PathBuf> },
    /// No file; perhaps a generated element.
    Name(String),
}

/// A file in `folder` if there is one; else a built-in element; else the file with `.toml` added.
pub(super) fn find(path_or_name: &Path, folder: &Path) -> Result<Found> {
    let path = folder.join(path_or_name);
    if path.exists() && !path.is_dir() {
        return Found::at(&path);
    }
    let name = path_or_name.to_string_lossy();
    if let Some((catalogue_name, source)) = source(&name) {
        return Ok(Found::File { source: source?, default_name: catalogue_name.to_owned(), path: None });
    }
    let with_ending = folder.join(format!("{name}.toml"));
    if with_ending.is_file() {
        return Found::at(&with_ending);
    }
    let is_meant_as_a_path = path.is_dir() || name.contains(['/', '\\', '.']);
    if is_meant_as_a_path {
        // The attempt to read it gives the right error.
        return Found::at(&path);
    }
    Ok(Found::Name(name.into_owned()))
}

impl Found {
    fn at(path: &Path) -> Result<Self> {
        let default_name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Self::File { source: Source::read(path)?, default_name, path: Some(path.to_owned()) })
    }

    pub fn into_scalar_element(self) -> Result<Element> {
        match self {
            Self::File { source, default_name, path: None } => file::read(source, &default_name),
            Self::File { source, default_name, path } => {
                Ok(file::read(source, &default_name)?.with_remarks(|definition| definition.path = path))
            }
            Self::Name(name) => match ScalarFamily::of(&name) {
                Some(family) => family.member_named(&name),
                None => Err(unknown_element(&name).hint(advice_for(&name))),
            },
        }
    }
}

/// A scalar element. A relative path starts from `folder`.
pub(crate) fn resolve(path_or_name: &Path, folder: &Path) -> Result<Element> {
    find(path_or_name, folder)?.into_scalar_element()
}

pub(crate) fn built_in(name: &str) -> Result<Element> {
    let (catalogue_name, source) = source(name).ok_or_else(|| unknown_element(name))?;
    file::read(source?, catalogue_name)
}

/// The built-in elements that have one basis for all cells.
pub(crate) fn merely_mapped() -> impl Iterator<Item = Element> {
    built_in_names().into_iter().filter_map(|name| file::read_if_merely_mapped(source(name)?.1.ok()?, name))
}

/// A built-in element's name as the catalogue spells it, and the text of its file.
pub(crate) fn source(name: &str) -> Option<(&'static str, Result<Source>)> {
    let (catalogue_name, bytes) = FILES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
    let source = Source::decode(&format!("elements/{catalogue_name}.toml"), bytes);
    Some((catalogue_name, source))
}

fn built_in_names() -> Vec<&'static str> {
    let mut names: Vec<&str> = FILES.iter().map(|(name, _)| *name).collect();
    names.sort_by_key(|name| natural_order(name));
    names
}

/// By the letters, then by the first number, then by the whole name: T3 comes before T10.
fn natural_order(name: &str) -> (&str, Option<u32>, &str) {
    let first_digit = name.find(|c: char| c.is_ascii_digit()).unwrap_or(name.len());
    let (letters, rest) = name.split_at(first_digit);
    let digits = rest.split(|c: char| !c.is_ascii_digit()).next().unwrap_or("");
    (letters, digits.parse().ok(), name)
}

fn advice_for(unknown_name: &str) -> String {
    const ADVICE: &str = "no such file exists, and `patchlab list` shows the built-in names";
    let generated_name = as_a_generated_name(unknown_name);
    let candidates = built_in_names().into_iter().chain(generated_name.as_deref());
    match nearest(unknown_name, candidates) {
        Some(guess) => format!("did you mean `{guess}`? {ADVICE}"),
        None => ADVICE.to_owned(),
    }
}

/// `lagrange-triangle-3` for `lagrnage-triangle-3`; `None` unless there is room for a cell, and a degree at the end.
fn as_a_generated_name(name: &str) -> Option<String> {
    /// No cell's name is shorter than `triangle`.
    const FEWEST_CHARACTERS: usize = "triangle".len();
    let (_, cell_and_degree) = name.split_once('-')?;
    let ends_in_a_degree = cell_and_degree.ends_with(|c: char| c.is_ascii_digit());
    (ends_in_a_degree && cell_and_degree.len() >= FEWEST_CHARACTERS).then(|| format!("lagrange-{cell_and_degree}"))
}
