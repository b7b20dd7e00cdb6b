//! `patchlab check`

use crate::analysis::check::{CheckId, Verdict, check};
use crate::analysis::design::{RepairAdvice, repair_advice};
use crate::analysis::family::{Conditions, conditions};
use crate::base::error::{Result, refuse};
use crate::cli::flags::{Format, Loading, parsed};
use crate::cli::outcome::Outcome;
use crate::cli::progress::with_progress;
use crate::element::Element;
use crate::render::page::Page;
use crate::render::text::Describe;
use clap::Args;
use serde_json::{Value, json};
use std::path::PathBuf;

/// Run every check, and give a verdict: exit code 1 if it is a failure
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab check T6 T7
  patchlab check mine.toml --require kronecker,conformity,positive-loads
  patchlab check family.toml --symbolic")]
pub(crate) struct Arguments {
    /// Files, or built-in names
    #[arg(required = true, value_name = "ELEMENT")]
    elements: Vec<PathBuf>,
    /// Rest the verdict on these checks, instead of those marked *
    #[arg(long, value_name = "ID,...", value_delimiter = ',', value_parser = parsed::<CheckId>)]
    require: Vec<CheckId>,
    /// Say for which values of the one free parameter each exact check holds
    #[arg(long)]
    symbolic: bool,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<Outcome> {
        let elements = self.loading.all(&self.elements)?;

        let checked = with_progress(|_| self.check_all(&elements))?;

        let pass = checked.iter().all(|element| element.verdict.pass);
        let entries: Vec<Value> = checked.iter().map(CheckedElement::json).collect();
        self.format.print_either(&json!({ "pass": pass, "elements": entries }), || page(&checked))?;
        if !pass && !checked.iter().any(CheckedElement::has_a_failure) {
            refuse!("a required check could not be decided");
        }
        Ok(Outcome::of_verdict(pass))
    }

    fn check_all(&self, elements: &[Element]) -> Result<Vec<CheckedElement>> {
        let mut checked = Vec::new();
        for element in elements {
            let family = if self.symbolic { Some(conditions(element)?) } else { None };
            let mut verdict = check(element);
            if !self.require.is_empty() {
                verdict = verdict.require(&self.require);
            }
            checked.push(CheckedElement { repair: repair_advice(element, &verdict), verdict, family });
        }
        Ok(checked)
    }
}

struct CheckedElement {
    verdict: Verdict,
    repair: Option<RepairAdvice>,
    /// Only under `--symbolic`.
    family: Option<Conditions>,
}

impl CheckedElement {
    fn has_a_failure(&self) -> bool {
        self.verdict.failures().next().is_some()
    }

    fn json(&self) -> Value {
        let mut entry = json!(self.verdict);
        entry["summary"] = json!(self.verdict.summary());
        entry["repair"] = json!(self.repair.as_ref().map(RepairAdvice::command));
        if let Some(family) = &self.family {
            entry["symbolic"] = json!(family);
        }
        entry
    }
}

fn page(checked: &[CheckedElement]) -> Page {
    let mut page = Page::default();
    for element in checked {
        page = page.then(element.verdict.page()).lines(element.repair.as_ref().map(RepairAdvice::sentence));
        if let Some(family) = &element.family {
            page = page.then(family.page());
        }
    }
    page
}
