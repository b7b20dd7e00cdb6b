//! `patchlab design`

use crate::analysis::design::{Design, design};
use crate::analysis::family::conditions;
use crate::base::destination::is_standard_output;
use crate::base::error::{Error, Result};
use crate::base::output::Outputs;
use crate::base::phrases::counted;
use crate::cli::flags::{Format, Loading, Plotting, Wishing};
use crate::cli::outcome::Outcome;
use crate::cli::outputs::{named_file, wrote};
use crate::cli::progress::with_progress;
use crate::cli::{element_file, plot_file, terminal};
use crate::element::{Draft, Element};
use crate::render::plot;
use crate::render::text::Describe;
use clap::Args;
use serde_json::json;
use std::path::PathBuf;

/// Write all bases of a space that meet your wishes, as one element file: exit code 1 if there is none
#[derive(Args)]
#[command(after_help = "Examples:
  patchlab design nodes.toml --positive -o mine.toml
  patchlab design T6 --space P3 --spectrum corner=1/12
  patchlab design Q8 --space Q2 -o family.toml --plot family.svg")]
pub(crate) struct Arguments {
    /// Nodes or moments, and a space that may be larger than they determine; or any element, for its unknowns
    file: PathBuf,
    /// Design in this space, such as P4 or Q2, instead of the file's
    #[arg(long, value_name = "NAME")]
    space: Option<String>,
    /// Write the element here, instead of printing it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Replace the element's file if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    plotting: Plotting,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    wishing: Wishing,
}

impl Arguments {
    pub fn run(self) -> Result<Outcome> {
        let draft = self.draft()?;
        let neighbour = self.loading.all(&self.wishing.with)?.pop();
        let wishes = self.wishing.wishes(neighbour)?;
        let definitions = [draft.definition()].into_iter().chain(wishes.with.iter().map(Element::definition));
        let inputs: Vec<PathBuf> = definitions.filter_map(|definition| definition.path.clone()).collect();
        let mut outputs = self.admitted_outputs(inputs)?;

        let design = with_progress(|_| design(&draft, &wishes))?;

        let file = named_file(&self.output);
        let text = design.element.as_ref().map(|element| element_file::text(element, &design.page(), file));
        if let Some((path, text)) = file.zip(text.as_ref()) {
            outputs.add(path, text.as_bytes())?;
        }
        self.draw(&design, &mut outputs)?;
        outputs.commit()?;

        let mut entry = json!(design);
        entry["toml"] = json!(text);
        match text {
            Some(text) if file.is_none() && !self.format.json => terminal::print(&text)?,
            _ => {
                self.format.print_either(&entry, || design.page().lines(file.filter(|_| design.possible).map(wrote)))?
            }
        }
        Ok(Outcome::of_verdict(design.possible))
    }

    fn draft(&self) -> Result<Draft> {
        let draft = Draft::load(&self.file)?;
        for hint in &draft.definition().hints {
            terminal::hint(hint);
        }
        self.space.as_ref().map_or(Ok(draft.clone()), |name| draft.in_space(name))
    }

    /// A plot replaces that of an earlier run, and an element's file does so only under `--force`.
    fn admitted_outputs(&self, inputs: Vec<PathBuf>) -> Result<Outputs> {
        element_file::admit(&Outputs::new(inputs.clone(), self.force), self.output.as_deref())?;
        let may_replace = true;
        let outputs = Outputs::new(inputs, may_replace);
        self.plotting.admit(&outputs)?;
        if self.plotting.plot.as_deref().is_some_and(is_standard_output) && named_file(&self.output).is_none() {
            let error = Error::new("the plot and the element both need standard output");
            return Err(error.hint("name a file for the element, with -o"));
        }
        outputs.admit_together(self.plotting.plot.iter().chain(&self.output).map(PathBuf::as_path))?;
        Ok(outputs)
    }

    fn draw(&self, design: &Design, outputs: &mut Outputs) -> Result<()> {
        let Some((path, element)) = self.plotting.plot.as_ref().zip(design.element.as_ref()) else { return Ok(()) };
        if design.free == Some(1) {
            return plot_file::add(outputs, path, &plot::family::family(element, &conditions(element)?));
        }
        let count = counted(design.parameters().len(), "parameter");
        let mut warning =
            format!("{} is not drawn: a plot is of one parameter, and the design has {count}", path.display());
        if design.free > Some(1) {
            warning += "; `patchlab plot --symbolic` draws a family once --set has fixed the others";
        }
        terminal::warning(&warning);
        Ok(())
    }
}
