//! Finds the element that a user names.

use super::built_in::{BuiltIn, Kind};
use super::generated::{ScalarFamily, unknown_element};
use super::vector::{Family, VectorElement};
use super::{Definition, Element, Unknown, file};
use crate::base::choices::nearest;
use crate::base::error::Result;
use crate::base::source::Source;
use std::path::{Path, PathBuf};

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

    /// The names of the built-in scalar elements.
    pub fn catalogue() -> Vec<&'static str> {
        BuiltIn::all().into_iter().filter(|file| file.kind.is_scalar()).map(|file| file.name).collect()
    }
}

impl VectorElement {
    /// The names of the built-in vector elements.
    pub fn catalogue() -> Vec<&'static str> {
        BuiltIn::all().into_iter().filter(|file| !file.kind.is_scalar()).map(|file| file.name).collect()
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
            Self::Name(name) if Family::named_in(&name).is_some() => Err(file::not_a_scalar(&name)),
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

/// The built-in elements that another may be recognised as, or said to resemble. They have one basis for all cells.
pub(crate) fn merely_mapped() -> impl Iterator<Item = Element> {
    let files = BuiltIn::all().into_iter().filter(|file| matches!(file.kind, Kind::Conforming | Kind::Nonconforming));
    let definitions = files.filter_map(|file| file::read_plainly(file.text().ok()?, file.name).ok());
    let usual =
        definitions.filter(|definition| definition.why_built_per_cell().is_none() && has_usual_unknowns(definition));
    usual.filter_map(|definition| Element::new(definition).ok())
}

/// Whether each side has unknowns, and all lie symmetrically. A slip in a routine could look like any odder element.
fn has_usual_unknowns(definition: &Definition) -> bool {
    let unknowns = &definition.unknowns;
    let generators = definition.cell.symmetry_generators();
    let has_its_images =
        |one: &Unknown| generators.iter().all(|symmetry| one.image_among(symmetry, unknowns).is_some());
    unknowns.iter().any(|one| one.entity != definition.cell.interior()) && unknowns.iter().all(has_its_images)
}

/// A built-in element's name as the catalogue spells it, and the text of its file.
pub(crate) fn source(name: &str) -> Option<(&'static str, Result<Source>)> {
    BuiltIn::named(name).map(|file| (file.name, file.text()))
}

fn advice_for(unknown_name: &str) -> String {
    const ADVICE: &str = "no such file exists, and `patchlab list` shows the built-in names";
    let generated_names = as_generated_names(unknown_name);
    let candidates = BuiltIn::all().into_iter().map(|file| file.name).chain(generated_names.iter().map(String::as_str));
    match nearest(unknown_name, candidates) {
        Some(guess) => format!("did you mean `{guess}`? {ADVICE}"),
        None => ADVICE.to_owned(),
    }
}

/// Each family's name with the cell and the degree of this one, such as `lagrange-triangle-3` for `lagrnage-triangle-3`.
/// There is none unless it has room for a cell, and a degree at the end.
fn as_generated_names(name: &str) -> Vec<String> {
    /// The shortest name of a cell, less a few letters that may have been left out.
    const FEWEST_LETTERS: usize = "triangle".len() - 2;
    let [degree, cell, _family] = name.rsplitn(3, '-').collect::<Vec<_>>()[..] else { return Vec::new() };
    if cell.len() < FEWEST_LETTERS || !degree.ends_with(|c: char| c.is_ascii_digit()) {
        return Vec::new();
    }
    let of_scalars = ScalarFamily::ALL.iter().map(|family| family.name());
    let families = of_scalars.chain(Family::ALL.iter().map(|family| family.name()));
    families.map(|family| format!("{family}-{cell}-{degree}")).collect()
}
