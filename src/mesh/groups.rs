//! The named parts of a mesh file: Gmsh's physical groups, and Abaqus's sets and surfaces.

use super::Lists;
use crate::base::error::Error;

/// Stands in a group for a node that no cell uses.
pub(crate) const UNUSED_NODE: u32 = u32::MAX;

/// Gmsh's word for a group of each dimension.
pub(crate) const DIMENSION_WORDS: [&str; 4] = ["point", "curve", "surface", "volume"];

/// The physical groups of cells that say which of two elements each cell takes in a patch test.
pub(super) const ELEMENT_GROUPS: [&str; 2] = ["element 1", "element 2"];

#[derive(Clone, Debug)]
pub(crate) struct Group {
    /// Gmsh's number, which is unique only within one dimension.
    pub number: Option<i64>,
    pub name: Option<String>,
    /// The name of a part's set as Abaqus's assembly knows it, such as `Part-1-1.Top`.
    pub qualified_name: Option<String>,
    /// `None` in a Gmsh file.
    pub name_space: Option<NameSpace>,
    pub members: Members,
}

/// Abaqus keeps these apart, so one name may stand for three unrelated things.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum NameSpace {
    Surface,
    ElementSet,
    NodeSet,
}

impl NameSpace {
    /// Those that list sides come first.
    pub const ALL: [Self; 3] = [Self::Surface, Self::ElementSet, Self::NodeSet];

    /// The word that chooses it, as in `nset top`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Surface => "surface",
            Self::ElementSet => "elset",
            Self::NodeSet => "nset",
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Surface => "surface",
            Self::ElementSet => "element set",
            Self::NodeSet => "node set",
        }
    }
}

/// What a group holds.
#[derive(Clone, Debug)]
pub(crate) enum Members {
    /// Cells of the mesh. No condition acts on them, so they are not listed.
    Cells,
    /// Vertices, edges or faces, each by its vertices.
    Entities { dimension: usize, vertices: Lists },
    /// A node set, which stands for the entities that it covers.
    Nodes(Vec<u32>),
    /// A set that cannot be read. That is an error only once it is used.
    Unreadable(Error),
}

/// How well a word names a group, from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    NameInOtherCase,
    Number,
    Name,
}

impl Group {
    /// How well a word names this group, if it does.
    pub fn fit(&self, word: &str) -> Option<Fit> {
        if self.names().any(|name| name == word) {
            return Some(Fit::Name);
        }
        if self.number.is_some_and(|number| word.parse() == Ok(number)) {
            return Some(Fit::Number);
        }
        if self.names().any(|name| name.to_lowercase() == word.to_lowercase()) {
            // Letter case means nothing to Abaqus.
            let is_from_abaqus = self.name_space.is_some();
            return Some(if is_from_abaqus { Fit::Name } else { Fit::NameInOtherCase });
        }
        None
    }

    fn names(&self) -> impl Iterator<Item = &String> {
        self.name.iter().chain(&self.qualified_name)
    }

    /// The dimension of a group of vertices, edges or faces.
    pub fn dimension(&self) -> Option<usize> {
        match self.members {
            Members::Entities { dimension, .. } => Some(dimension),
            _ => None,
        }
    }

    /// Such as `left (4)`.
    pub fn label(&self) -> String {
        match (&self.name, self.number) {
            (Some(name), Some(number)) => format!("{name} ({number})"),
            (Some(name), None) => name.clone(),
            (None, number) => number.unwrap_or_default().to_string(),
        }
    }
}

impl Members {
    /// Every mention of a node, for numbering the nodes afresh.
    pub(super) fn nodes_mut(&mut self) -> &mut [u32] {
        match self {
            Self::Entities { vertices, .. } => &mut vertices.items,
            Self::Nodes(nodes) => nodes,
            Self::Cells | Self::Unreadable(_) => &mut [],
        }
    }
}
