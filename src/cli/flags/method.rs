//! `--geometry` and `--rule`: how a cell is mapped, and how it is integrated.

use super::values::{admit_none_for, parsed};
use crate::analysis::valid_map::{MapValidity, map_validity};
use crate::base::error::Result;
use crate::cli::terminal;
use crate::element::{Element, Geometry};
use crate::fem::settings::{RuleChoice, Settings};
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub(crate) struct Method {
    /// vertices or isoparametric [default: the element's own]
    #[arg(long, value_parser = parsed::<Geometry>)]
    geometry: Option<Geometry>,
    /// full, reduced, selective, Gauss points such as 2x2, degree:N, or the path of a table
    #[arg(long, default_value = "full", value_parser = parsed::<RuleChoice>)]
    rule: RuleChoice,
}

impl Method {
    /// The files that these flags name, which no output may replace.
    pub fn inputs(&self) -> Vec<PathBuf> {
        self.rule.path().map(Path::to_owned).into_iter().collect()
    }

    /// Refuses both flags, for work that has one map and one rule.
    pub fn admit_none_for(&self, subject: &str) -> Result<()> {
        admit_none_for(subject, &[("--geometry", self.geometry.is_some()), ("--rule", self.rule != RuleChoice::Full)])
    }

    pub fn settings(&self) -> Settings {
        Settings { geometry: self.geometry, rule: self.rule.clone(), ..Settings::default() }
    }
}

/// Comes before the run and on standard error, so that neither `--json` nor a refusal hides it.
pub(crate) fn warn_of_faulty_table(settings: &Settings, element: &Element) {
    if let Some(warning) = settings.rule.audited_table(element.cell()).and_then(|table| table.warning()) {
        terminal::warning(&warning);
    }
}

/// A rule's points may all miss the fold, and the result would then look sound.
pub(crate) fn warn_of_folded_map<'a>(settings: &Settings, elements: impl IntoIterator<Item = &'a Element>) {
    for element in elements {
        if settings.geometry.unwrap_or(element.definition().geometry) == Geometry::Isoparametric
            && let MapValidity::Folds(fold) = map_validity(element)
        {
            terminal::warning(&format!("no result for {} can be trusted, since {fold}", element.label()));
        }
    }
}
