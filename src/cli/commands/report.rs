//! `patchlab report`, the main job: the summary, the page and its plots.

use crate::analysis::design::RepairAdvice;
use crate::analysis::infsup::{InfSupOptions, InfSupVerdict, as_a_pressure, infsup_with};
use crate::analysis::mixed::FieldPhysics;
use crate::analysis::models::NamedLoads;
use crate::analysis::study::study;
use crate::analysis::vector_study::{VectorReportOptions, is_a_velocity, study_vector};
use crate::base::choices::named_variants;
use crate::base::error::{Result, refuse};
use crate::cli::flags::{Format, Loading, named_numbers, parsed, warn_if_not_dual};
use crate::cli::outputs::outputs_sparing_any;
use crate::cli::page_folder::PageFolder;
use crate::cli::progress::with_progress;
use crate::cli::terminal;
use crate::cli::watch::WatchedFiles;
use crate::element::Element;
use crate::element::any::AnyElement;
use crate::element::vector::VectorElement;
use crate::render::html::{self, Folds};
use crate::render::page::Page;
use crate::render::text::Describe;
use clap::Args;
use serde_json::{Map, Value, json};
use std::path::PathBuf;

/// Study an element in full: a summary here, and a page with plots
#[derive(Args)]
#[command(
    after_help = "Examples:\n  patchlab report T7 --with T6 --with Q8\n  patchlab report T7 --spectrum corner=1/20\n  patchlab report nedelec-triangle-1\n  patchlab report T6 --pair T3\n  patchlab report mine.toml --watch"
)]
pub(crate) struct Arguments {
    /// A file, or a built-in name
    element: PathBuf,
    /// Also study it beside this element; may be repeated
    #[arg(long, value_name = "ELEMENT")]
    with: Vec<PathBuf>,
    /// Also condense it to these loads, as `condense` does; may be repeated
    #[arg(long, value_name = "NAME=LOAD,...")]
    spectrum: Vec<String>,
    /// A scalar element: the pressure that goes with this velocity, or the scalar of mixed Poisson for an H(div) element
    #[arg(long, value_name = "ELEMENT")]
    pair: Option<PathBuf>,
    /// For a vector element or a pair: stokes, mixed-poisson or maxwell [default: the one that the element is made for]
    #[arg(long, value_parser = parsed::<Equation>)]
    physics: Option<Equation>,
    /// The folder for index.html and the plots; - writes the page alone to standard output
    #[arg(short, long, value_name = "DIR", default_value = "report")]
    output: PathBuf,
    /// Redo the report whenever an element's file is saved, until interrupted; an open page renews itself
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Equation {
    Stokes,
    MixedPoisson,
    Maxwell,
}

named_variants!(Equation, "physics", { Stokes => "stokes", MixedPoisson => "mixed-poisson", Maxwell => "maxwell" });

/// What a report is about.
enum Subject {
    /// An element, and then its neighbours.
    Scalar(Vec<Element>),
    Vector(VectorElement, VectorReportOptions),
    Pair(AnyElement, Element),
}

/// A report of any subject, before it is written.
struct Findings {
    /// The name and the content of each, with the page last.
    files: Vec<(String, String)>,
    entry: Value,
    summary: Page,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        self.format.admit_beside(&self.output)?;
        if self.watch { self.report_after_each_save() } else { self.report() }
    }

    fn report(&self) -> Result<()> {
        let elements = self.loading.all_of_any_kind(self.element_names())?;
        let mut outputs = outputs_sparing_any(&elements);
        let subject = self.subject(elements)?;
        if let Subject::Scalar(elements) = &subject {
            warn_if_not_dual(elements);
        }
        let folder = PageFolder::admit(&self.output, &outputs)?;

        let folds = if self.watch { Folds::OpenAndRenewed } else { Folds::Closed };
        let Findings { files, mut entry, summary } = match subject {
            Subject::Scalar(elements) => self.of_a_scalar(&elements, folds)?,
            Subject::Vector(element, options) => of_a_vector(&element, &options, folds)?,
            Subject::Pair(velocity, pressure) => of_a_pair(velocity, &pressure, folds)?,
        };
        let files = folder.add(files, &mut outputs)?;
        outputs.commit()?;
        entry["page"] = json!(folder.page().to_string_lossy());
        entry["files"] = json!(files);
        self.format.print_either(&entry, || summary.lines(folder.wrote(&files)))
    }

    /// It takes the elements in the order of `element_names`.
    fn subject(&self, mut elements: Vec<AnyElement>) -> Result<Subject> {
        let pair = elements.pop_if(|_| self.pair.is_some()).map(as_a_pressure).transpose()?;
        let is_for_stokes = match (self.physics, &elements[0]) {
            (Some(equation), _) => equation == Equation::Stokes,
            (None, AnyElement::Scalar(_)) => pair.is_some(),
            (None, AnyElement::Vector(element)) => pair.is_some() && is_a_velocity(element),
        };
        if is_for_stokes {
            let Some(pressure) = pair else { refuse!("--physics stokes needs the pressure's element, as --pair") };
            if !self.with.is_empty() || !self.spectrum.is_empty() {
                refuse!("a pair's page takes neither --with nor --spectrum");
            }
            return Ok(Subject::Pair(elements.remove(0), pressure));
        }
        let AnyElement::Vector(element) = &elements[0] else {
            if let Some(equation) = self.physics {
                refuse!("--physics {equation} is for a vector element, and {} is a scalar one", elements[0].label());
            }
            return elements.into_iter().map(AnyElement::into_scalar).collect::<Result<_>>().map(Subject::Scalar);
        };
        if !self.spectrum.is_empty() {
            refuse!("--spectrum is for a scalar element, and {} is a vector one", element.label());
        }
        let with = elements[1..].iter().cloned().map(AnyElement::into_vector).collect::<Result<_>>()?;
        let physics = match self.physics {
            Some(Equation::MixedPoisson) => Some(FieldPhysics::MixedPoisson),
            Some(Equation::Maxwell) => Some(FieldPhysics::Maxwell),
            Some(Equation::Stokes) | None => None,
        };
        Ok(Subject::Vector(element.clone(), VectorReportOptions { with, physics, pair }))
    }

    fn of_a_scalar(&self, elements: &[Element], folds: Folds) -> Result<Findings> {
        let element = &elements[0];
        let neighbours = &elements[1..];
        let spectra = self.spectra()?;
        let study = with_progress(|progress| study(element, neighbours, &spectra, progress))?;
        let entry = json!({
            "name": study.element.name(),
            "pass": study.verdict.pass,
            "degree": study.verdict.degree,
            "summary": study.verdict.summary(),
            "findings": study.findings(),
            "checks": study.verdict.checks,
            "proof": study.verdict.proof.as_deref(),
            "repair": study.repair.as_ref().map(RepairAdvice::command),
        });
        Ok(Findings { files: html::files(&study, folds)?, entry, summary: study.summary() })
    }

    fn report_after_each_save(&self) -> Result<()> {
        if PageFolder::at(&self.output)?.is_a_stream() {
            refuse!("--watch needs a folder for the page, and {} is a stream", self.output.display());
        }
        let mut files = WatchedFiles::of_elements(self.element_names());
        if !files.any_exists() {
            // A misspelt name gets its own error.
            self.loading.all_of_any_kind(self.element_names())?;
            refuse!("--watch needs an element file, and these elements are built in");
        }
        loop {
            files.wait_for_a_change();
            if let Err(error) = self.report() {
                terminal::error(&error);
            }
            terminal::watching(&"save the file to redo the report; Ctrl-C stops");
        }
    }

    fn spectra(&self) -> Result<Vec<NamedLoads>> {
        let loads = |list: &String| named_numbers(&Vec::from_iter(list.split(',').map(str::to_owned)));
        self.spectrum.iter().map(loads).collect()
    }

    fn element_names(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.element].into_iter().chain(&self.with).chain(&self.pair)
    }
}

fn of_a_vector(element: &VectorElement, options: &VectorReportOptions, folds: Folds) -> Result<Findings> {
    let study = with_progress(|progress| study_vector(element, options, progress))?;
    let experiments = study.experiments.as_ref().and_then(|experiments| experiments.as_ref().ok());
    let mut convergence = Map::new();
    for (mesh, found) in experiments.iter().flat_map(|experiments| &experiments.convergence) {
        convergence.insert(mesh.to_string(), json!(found.as_ref().ok()));
    }
    let entry = json!({
        "name": element.name(),
        "pass": study.verdict.pass,
        "degree": study.verdict.degree,
        "summary": study.verdict.summary(),
        "findings": study.findings(),
        "checks": study.verdict.checks,
        "proof": null,
        "repair": null,
        "patch": experiments.and_then(|experiments| experiments.patch.as_ref().ok()),
        "convergence": convergence,
        "cavity": experiments.and_then(|experiments| experiments.cavity.as_ref()?.as_ref().ok()),
    });
    Ok(Findings { files: html::vector::vector_files(&study, folds)?, entry, summary: study.summary() })
}

fn of_a_pair(velocity: AnyElement, pressure: &Element, folds: Folds) -> Result<Findings> {
    let test = with_progress(|progress| infsup_with(velocity, pressure, &InfSupOptions::default(), progress))?;
    let mut entry = json!(test);
    entry["name"] = json!(format!("{} with {}", test.velocity, test.pressure));
    entry["pass"] = json!(test.verdict == InfSupVerdict::Stable);
    entry["summary"] = json!(test.detail);
    Ok(Findings { files: html::pair::pair_files(&test, folds)?, entry, summary: test.page() })
}
