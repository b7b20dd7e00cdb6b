//! The choices that turn an element into a method.

use crate::base::choices::{named_variants, unknown};
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::join;
use crate::base::printable::printable;
use crate::base::source::Source;
use crate::cell::Cell;
use crate::element::{Element, Geometry};
use crate::quadrature::{Rule, read_counts};
use std::path::{Path, PathBuf};

/// The equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Physics {
    /// `-div grad u = f`.
    Poisson,
    /// Linear elasticity as suits the cell: a bar, plane stress or a solid.
    Elasticity,
    /// Linear elasticity of a thin plate.
    PlaneStress,
    /// Linear elasticity of a long prism.
    PlaneStrain,
    /// Linear elasticity in three dimensions.
    Solid,
}

named_variants!(Physics, "physics", {
    Poisson => "poisson", Elasticity => "elasticity", PlaneStress => "plane-stress", PlaneStrain => "plane-strain", Solid => "solid",
});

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
        if !path.is_file() && !text.contains(['.', '/', '\\']) {
            return Err(unknown("rule", text, &["full", "reduced", "selective", "2x2", "degree:4", "a table's path"]));
        }
        Ok(Self::Table { text: Source::read(&path)?.text, path })
    }

    fn named(word: &str) -> Option<Self> {
        let degree = word.strip_prefix("degree:").and_then(|digits| digits.trim().parse().ok()).map(Self::Degree);
        let named = [Self::Full, Self::Reduced, Self::Selective].into_iter().find(|choice| choice.to_string() == word);
        named.or(degree).or_else(|| read_counts(word).map(Self::Points))
    }

    /// The file of a table. It is an input, which no output may replace.
    pub(crate) fn path(&self) -> Option<&Path> {
        if let Self::Table { path, .. } = self { Some(path) } else { None }
    }

    /// The rule of a table on this cell.
    pub(crate) fn table(&self, cell: Cell) -> Result<Rule> {
        let Self::Table { text, .. } = self else { refuse!("the rule {self} is no table") };
        let source = Source::new(&self.to_string(), text);
        let read = |cell| Rule::from_table(cell, &source, None);
        let rule = read(cell).map_err(|error| error.within(format!("the rule for {}", cell.with_article())))?;
        // A table does not name its cell, and one for triangles has the columns of one for quadrilaterals.
        let is_a_rule = |rule: &Rule| rule.audit_to_its_digits().is_ok_and(|audit| audit.degree >= Some(1));
        let mut others = Cell::ALL.iter().filter(|other| **other != cell && other.dimension() == cell.dimension());
        if !is_a_rule(&rule)
            && let Some(other) = others.find(|&&other| read(other).is_ok_and(|rule| is_a_rule(&rule)))
        {
            refuse!("{self} is a rule for {}, and does not fit {}", other.with_article(), cell.with_article());
        }
        Ok(rule)
    }

    /// How a table is taken and what it is worth, which a result that rests on it must say.
    pub(crate) fn table_summary(&self, cell: Cell) -> Option<String> {
        let path = self.path()?.display();
        let rule = self.table(cell).ok()?;
        let audit = rule.audit_to_its_digits().ok()?;
        let mut facts = vec![match audit.degree {
            Some(degree) => format!("degree {degree}"),
            None => format!("faulty: degree none, as {}", audit.first_failure),
        }];
        facts.extend((!audit.positive).then(|| "not all weights are positive".to_owned()));
        facts.extend(rule.reading().map(str::to_owned));
        facts.extend(rule.notes().iter().cloned());
        facts.extend(rule.faults(audit.degree));
        Some(printable(&format!("the rule of {path} ({})", facts.join("; "))))
    }

    /// The warning for a faulty table, whose failures would be taken for the element's.
    #[cfg(feature = "cli")]
    pub(crate) fn table_warning(&self, cell: Cell) -> Option<String> {
        let rule = self.table(cell).ok()?;
        let audit = rule.audit_to_its_digits().ok()?;
        let faults = rule.faults(audit.degree);
        if audit.degree >= Some(1) && faults.is_empty() {
            return None;
        }
        let degree = audit.degree.map_or("none".to_owned(), |degree| degree.to_string());
        let facts = [&[format!("its degree is {degree}, as {}", audit.first_failure)], rule.notes(), &faults].concat();
        let facts = facts.join("; ");
        Some(printable(&format!("the rule of {self} is faulty, so a failure may not be the element's: {facts}")))
    }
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

/// An isotropic elastic material. The default has E = 1 and nu = 1/4.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Material {
    pub(crate) young: f64,
    pub(crate) nu: f64,
}

impl Default for Material {
    fn default() -> Self {
        Self { young: 1.0, nu: 0.25 }
    }
}

impl Material {
    /// From Young's modulus and Poisson's ratio, which lies strictly between -1 and 1/2.
    pub fn new(young: f64, nu: f64) -> Result<Self> {
        if !(1e-100..1e100).contains(&young) {
            refuse!("E must be positive, between 1e-100 and 1e100, and it is {young}");
        }
        if !(nu > -1.0 && nu < 0.5) {
            return Err(Error::new(format!("nu must be above -1 and below 1/2, and it is {nu}"))
                .hint("for a nearly incompressible material use 0.4999"));
        }
        Ok(Self { young, nu })
    }
}

/// What the assembled tests share. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// `None` takes each element's own default.
    pub geometry: Option<Geometry>,
    /// The rule for the stiffness matrix.
    pub rule: RuleChoice,
    /// `None` takes the default of the test.
    pub physics: Option<Physics>,
    /// The material, in elasticity.
    pub material: Material,
}

impl Settings {
    /// Such as `vertex geometry, full rule`.
    pub(crate) fn describe(&self, element: &Element) -> String {
        let geometry = self.geometry.unwrap_or(element.definition().geometry).noun();
        let rule = self.rule.table_summary(element.cell()).unwrap_or_else(|| format!("{} rule", self.rule));
        format!("{geometry} geometry, {rule}")
    }
}
