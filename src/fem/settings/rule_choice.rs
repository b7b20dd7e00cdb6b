//! The rule that a user asks for, which becomes points and weights only once the element is known.

use crate::base::choices::unknown;
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::join;
use crate::base::printable::printable;
use crate::base::source::Source;
use crate::cell::Cell;
use crate::quadrature::audit::Audit;
use crate::quadrature::{Rule, read_counts};
use std::path::{Path, PathBuf};

/// The rule for the stiffness matrix. It parses from `full`, `reduced`, `selective`, `2x2`, `degree:4`, or the path
/// of a table, which is then read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RuleChoice {
    /// Exact on an undistorted cell.
    #[default]
    Full,
    /// One Gauss point fewer on each axis; two degrees lower on a simplex.
    Reduced,
    /// The deviatoric part in full and the volumetric part reduced.
    Selective,
    /// Gauss-Legendre with a count for each axis.
    Points(Vec<usize>),
    /// A rule of this degree.
    Degree(u32),
    /// A table of points and weights, in any form that [`Rule::load`] takes.
    #[non_exhaustive]
    Table {
        /// Where it was read from.
        path: PathBuf,
        /// What it holds, which makes a rule only once the cell is known.
        text: String,
    },
}

impl RuleChoice {
    /// A name, or else the path of a table, relative to `folder`.
    pub(crate) fn read(text: &str, folder: &Path) -> Result<Self> {
        if let Some(choice) = Self::named(&text.trim().to_lowercase()) {
            return Ok(choice);
        }
        let path = folder.join(text);
        let looks_like_a_path = text.contains(['.', '/', '\\']);
        if !path.is_file() && !looks_like_a_path {
            return Err(unknown("rule", text, &["full", "reduced", "selective", "2x2", "degree:4", "a table's path"]));
        }
        Ok(Self::Table { text: Source::read(&path)?.text, path })
    }

    fn named(word: &str) -> Option<Self> {
        if let Some(digits) = word.strip_prefix("degree:")
            && let Ok(degree) = digits.trim().parse()
        {
            return Some(Self::Degree(degree));
        }
        match word {
            "full" => Some(Self::Full),
            "reduced" => Some(Self::Reduced),
            "selective" => Some(Self::Selective),
            _ => read_counts(word).map(Self::Points),
        }
    }

    /// The file of a table. It is an input, which no output may replace.
    pub(crate) fn path(&self) -> Option<&Path> {
        match self {
            Self::Table { path, .. } => Some(path),
            _ => None,
        }
    }

    /// The rule of a table on this cell.
    pub(crate) fn table(&self, cell: Cell) -> Result<Rule> {
        let Self::Table { text, .. } = self else { refuse!("the rule {self} is no table") };
        let source = Source::new(&self.to_string(), text);
        let rule = Rule::from_table(cell, &source, None)
            .map_err(|error| error.within(format!("the rule for {}", cell.with_article())))?;
        if !integrates_linear_functions(&rule)
            && let Some(other) = other_cell_that_fits(&source, cell)
        {
            refuse!("{self} is a rule for {}, and does not fit {}", other.with_article(), cell.with_article());
        }
        Ok(rule)
    }

    /// `None` unless this is a table, and one for this cell.
    pub(crate) fn audited_table(&self, cell: Cell) -> Option<AuditedTable<'_>> {
        let path = self.path()?;
        let rule = self.table(cell).ok()?;
        let audit = rule.audit_to_its_digits().ok()?;
        Some(AuditedTable { path, rule, audit })
    }
}

/// A user's table as it was read, and what it is worth.
pub(crate) struct AuditedTable<'a> {
    pub path: &'a Path,
    pub rule: Rule,
    pub audit: Audit,
}

/// The least that a table must do to count as a rule for its cell.
fn integrates_linear_functions(rule: &Rule) -> bool {
    rule.audit_to_its_digits().is_ok_and(|audit| audit.degree >= Some(1))
}

/// A table does not name its cell, and one for triangles has the columns of one for quadrilaterals.
fn other_cell_that_fits(table: &Source, cell: Cell) -> Option<Cell> {
    let mut others = Cell::ALL.iter().copied().filter(|&other| other != cell && other.dimension() == cell.dimension());
    others.find(|&other| Rule::from_table(other, table, None).is_ok_and(|rule| integrates_linear_functions(&rule)))
}

impl std::str::FromStr for RuleChoice {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::read(text, Path::new(""))
    }
}

impl std::fmt::Display for RuleChoice {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Full => f.write_str("full"),
            Self::Reduced => f.write_str("reduced"),
            Self::Selective => f.write_str("selective"),
            Self::Points(counts) => f.write_str(&join(counts, "x")),
            Self::Degree(degree) => write!(f, "degree:{degree}"),
            Self::Table { path, .. } => f.write_str(&printable(&path.display().to_string())),
        }
    }
}
