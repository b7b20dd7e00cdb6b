//! `patchlab check`

use crate::analysis::check::{CheckId, Verdict, check};
use crate::analysis::design::{RepairAdvice, repair_advice};
use crate::analysis::family::{Conditions, conditions};
use crate::analysis::vector::{VectorCheckId, VectorVerdict, check_vector};
use crate::base::choices::choose;
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::join;
use crate::cli::flags::{Format, Loading};
use crate::cli::outcome::Outcome;
use crate::cli::progress::with_progress;
use crate::element::Element;
use crate::element::any::AnyElement;
use crate::element::vector::VectorElement;
use crate::render::page::Page;
use crate::render::text::Describe;
use clap::Args;
use serde_json::{Value, json};
use std::path::PathBuf;
use std::str::FromStr;

/// Run every check, and give a verdict: exit code 1 if it is a failure
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab check T6 T7
  patchlab check nedelec-hexahedron-1 bernardi-raugel
  patchlab check mine.toml --require kronecker,conformity,positive-loads
  patchlab check family.toml --symbolic")]
pub(crate) struct Arguments {
    /// Files, or built-in names
    #[arg(required = true, value_name = "ELEMENT")]
    elements: Vec<PathBuf>,
    /// Rest the verdict on these checks, instead of those marked *
    #[arg(long, value_name = "ID,...", value_delimiter = ',', value_parser = any_id)]
    require: Vec<String>,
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
        let elements = self.loading.all_of_any_kind(&self.elements)?;

        let checked = with_progress(|_| self.check_all(&elements))?;

        let pass = checked.iter().all(CheckedElement::passes);
        let entries: Vec<Value> = checked.iter().map(CheckedElement::json).collect();
        self.format.print_either(&json!({ "pass": pass, "elements": entries }), || page(&checked))?;
        if !pass && !checked.iter().any(CheckedElement::has_a_failure) {
            refuse!("a required check could not be decided");
        }
        Ok(Outcome::of_verdict(pass))
    }

    fn check_all(&self, elements: &[AnyElement]) -> Result<Vec<CheckedElement>> {
        let check_one = |element: &AnyElement| match element {
            AnyElement::Scalar(element) => self.check_scalar(element),
            AnyElement::Vector(element) => self.check_vector(element),
        };
        elements.iter().map(check_one).collect()
    }

    fn check_scalar(&self, element: &Element) -> Result<CheckedElement> {
        let required: Vec<CheckId> = self.required_of(&element.label())?;
        let family = if self.symbolic { Some(conditions(element)?) } else { None };
        let mut verdict = check(element);
        if !required.is_empty() {
            verdict = verdict.require(&required);
        }
        Ok(CheckedElement::Scalar {
            repair: repair_advice(element, &verdict).map(Box::new),
            verdict: Box::new(verdict),
            family,
        })
    }

    fn check_vector(&self, element: &VectorElement) -> Result<CheckedElement> {
        let required: Vec<VectorCheckId> = self.required_of(&element.label())?;
        if self.symbolic {
            refuse!("--symbolic needs scalar elements: {} is a vector element, and has no parameters", element.label());
        }
        let verdict = check_vector(element);
        let verdict = if required.is_empty() { verdict } else { verdict.require(&required) };
        Ok(CheckedElement::Vector(Box::new(verdict)))
    }

    /// The required checks, as one kind of element names them.
    fn required_of<Id: FromStr>(&self, label: &str) -> Result<Vec<Id>> {
        let refusal = |id: &str| {
            let is_for_vectors = id.parse::<VectorCheckId>().is_ok();
            let kind = if is_for_vectors { "vector" } else { "scalar" };
            let error = Error::new(format!("the check `{id}` is for {kind} elements, and {label} is not one"));
            let its_own = if is_for_vectors { join(CheckId::ALL, ", ") } else { join(VectorCheckId::ALL, ", ") };
            error.hint(format!("its checks: {its_own}"))
        };
        self.require.iter().map(|id| id.parse().map_err(|_| refusal(id))).collect()
    }
}

/// The id of a check of either kind of element.
fn any_id(text: &str) -> Result<String, String> {
    let mut ids: Vec<&str> = CheckId::ALL.iter().map(|id| id.name()).collect();
    let of_vectors_alone = VectorCheckId::ALL.iter().filter(|id| id.name().parse::<CheckId>().is_err());
    ids.extend(of_vectors_alone.map(|id| id.name()));
    let choices: Vec<(&str, &str)> = ids.into_iter().map(|id| (id, id)).collect();
    choose("check", text, &choices).map(str::to_owned).map_err(|error| error.on_one_line())
}

enum CheckedElement {
    Scalar {
        verdict: Box<Verdict>,
        repair: Option<Box<RepairAdvice>>,
        /// Only under `--symbolic`.
        family: Option<Conditions>,
    },
    Vector(Box<VectorVerdict>),
}

impl CheckedElement {
    fn passes(&self) -> bool {
        match self {
            Self::Scalar { verdict, .. } => verdict.pass,
            Self::Vector(verdict) => verdict.pass,
        }
    }

    fn has_a_failure(&self) -> bool {
        match self {
            Self::Scalar { verdict, .. } => verdict.failures().next().is_some(),
            Self::Vector(verdict) => verdict.failures().next().is_some(),
        }
    }

    fn json(&self) -> Value {
        match self {
            Self::Scalar { verdict, repair, family } => {
                let mut entry = json!(verdict);
                entry["summary"] = json!(verdict.summary());
                entry["repair"] = json!(repair.as_deref().map(RepairAdvice::command));
                if let Some(family) = family {
                    entry["symbolic"] = json!(family);
                }
                entry
            }
            Self::Vector(verdict) => {
                let mut entry = json!(verdict);
                entry["summary"] = json!(verdict.summary());
                entry
            }
        }
    }

    fn page(&self) -> Page {
        match self {
            Self::Scalar { verdict, repair, family } => {
                let page = verdict.page().lines(repair.as_deref().map(RepairAdvice::sentence));
                page.then(family.as_ref().map(Describe::page).unwrap_or_default())
            }
            Self::Vector(verdict) => verdict.page(),
        }
    }
}

fn page(checked: &[CheckedElement]) -> Page {
    checked.iter().map(CheckedElement::page).fold(Page::default(), Page::then)
}
