//! What Gmsh leaves out of a file without a warning, so that a refusal can name the cause.

use super::groups::DIMENSION_WORDS;
use std::fmt;

/// Why a file has no cells of a dimension above that of its own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct MissingCells {
    /// The highest dimension of the file's elements.
    pub saved: usize,
    /// The dimension of the cells that are missing.
    pub missing: usize,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reason {
    /// The model has this dimension, but no physical group of it.
    NoGroup,
    /// The model has this dimension, and its cells would have been saved.
    NotMeshed,
    /// Only physical groups were saved, and the file does not describe its model.
    PerhapsNoGroup,
}

impl MissingCells {
    pub fn is_certain(self) -> bool {
        self.reason != Reason::PerhapsNoGroup
    }

    fn entity(self) -> &'static str {
        DIMENSION_WORDS[self.missing]
    }

    fn group(self) -> &'static str {
        ["Physical Point", "Physical Curve", "Physical Surface", "Physical Volume"][self.missing]
    }

    pub fn cause(self) -> String {
        let held = ["no cells", "only lines", "only faces"][self.saved];
        let entity = self.entity();
        let group = self.group();
        match self.reason {
            Reason::NoGroup => format!(
                "the file holds {held}: its model has a {entity} but no {group}, and Gmsh saves only physical groups"
            ),
            Reason::NotMeshed => format!("the file holds {held}: its model has a {entity}, which was not meshed"),
            Reason::PerhapsNoGroup => {
                format!("the file holds {held} and no {group}, and Gmsh saves only physical groups")
            }
        }
    }

    pub fn remedy(self) -> String {
        match self.reason {
            Reason::NoGroup => format!("add a {} and save again", self.group()),
            Reason::NotMeshed => format!("mesh it with `gmsh -{}`", self.missing),
            Reason::PerhapsNoGroup => format!("if the model has a {}, add a {}", self.entity(), self.group()),
        }
    }
}

impl fmt::Display for MissingCells {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.cause(), self.remedy())
    }
}

/// A file of format 1 or 2 in which no element belongs to a group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LostGroups;

impl fmt::Display for LostGroups {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("with Mesh.SaveAll (or -save_all), Gmsh puts no element in any group in format 2.2; ")?;
        f.write_str("turn SaveAll off, or save as 4.1")
    }
}
