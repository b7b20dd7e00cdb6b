//! The ending of a file's name promises a format, and an output must keep that promise.

use crate::base::error::{Error, Result};
use crate::render::export::Target;
use std::path::Path;

/// A format that we write, and its endings, the usual one first.
#[derive(Clone, Copy)]
pub(super) struct FileFormat {
    name: &'static str,
    endings: &'static [&'static str],
}

pub(super) const ELEMENT: FileFormat = FileFormat { name: "an element file", endings: &["toml"] };
pub(super) const GMSH: FileFormat = FileFormat { name: "a Gmsh mesh", endings: &["msh"] };
const C: FileFormat = FileFormat { name: "C", endings: &["c", "h", "cc", "cpp", "cxx", "hpp", "cu"] };
const RUST: FileFormat = FileFormat { name: "Rust", endings: &["rs"] };
const FORTRAN: FileFormat = FileFormat { name: "free-form Fortran", endings: &["f90", "f95", "f03", "f08"] };
const PYTHON: FileFormat = FileFormat { name: "Python", endings: &["py"] };
const LATEX: FileFormat = FileFormat { name: "LaTeX", endings: &["tex"] };
const VTU: FileFormat = FileFormat { name: "VTK's XML format", endings: &["vtu"] };

const OURS: [FileFormat; 8] = [ELEMENT, GMSH, C, RUST, FORTRAN, PYTHON, LATEX, VTU];

/// The endings of other formats that someone might hope for.
const OTHERS: [&str; 36] = [
    "f", "for", "f77", "m", "jl", "js", "java", "ipynb", "json", "yaml", "yml", "xml", "csv", "xlsx", "docx", "md",
    "html", "htm", "pdf", "ps", "eps", "svg", "png", "jpg", "jpeg", "gif", "vtk", "xdmf", "h5", "inp", "npy", "npz",
    "mat", "zip", "gz", "so",
];

fn ending(path: &Path) -> Option<String> {
    Some(path.extension()?.to_string_lossy().to_lowercase())
}

/// The ending, if it is that of any format we know. `.txt`, `.inc` and `.tmp` promise nothing.
pub(super) fn known_ending(path: &Path) -> Option<String> {
    let ending = ending(path)?;
    let is_ours = OURS.iter().any(|format| format.has(&ending));
    let is_another = OTHERS.contains(&ending.as_str());
    (is_ours || is_another).then_some(ending)
}

/// Programs that read a solution choose their reader by the ending, so any other than `.vtu` is refused.
pub(super) fn admit_solution(path: &Path) -> Result<()> {
    VTU.admit_ending(path, ending(path))
}

impl FileFormat {
    pub fn of(target: Target) -> Self {
        match target {
            Target::C => C,
            Target::Rust => RUST,
            Target::Fortran => FORTRAN,
            Target::Python | Target::Basix => PYTHON,
            Target::Latex => LATEX,
        }
    }

    /// Refuses a name that promises another format.
    pub fn admit(self, path: &Path) -> Result<()> {
        self.admit_ending(path, known_ending(path))
    }

    fn admit_ending(self, path: &Path, ending: Option<String>) -> Result<()> {
        let Some(ending) = ending else { return Ok(()) };
        if self.has(&ending) {
            return Ok(());
        }
        let better_path = path.with_extension(self.endings[0]);
        let error = Error::new(format!("cannot write {}: this output is {}, not .{ending}", path.display(), self.name));
        Err(error.hint(format!("name it {}", better_path.display())))
    }

    fn has(self, ending: &str) -> bool {
        self.endings.contains(&ending)
    }
}
