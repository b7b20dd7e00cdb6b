//! `--json`: a result is printed as a page of text, or as one JSON object.

use crate::base::destination::is_standard_output;
use crate::base::error::{Error, Result};
use crate::cli::terminal;
use crate::render::page::Page;
use crate::render::text::Describe;
use clap::{ArgMatches, Args};
use serde::Serialize;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub(crate) struct Format {
    /// Print one JSON object, and nothing else
    #[arg(long)]
    pub json: bool,
}

impl Format {
    /// Prints a result that has its own JSON and its own page.
    pub fn print(&self, result: &(impl Serialize + Describe)) -> Result<()> {
        self.print_either(result, || result.page())
    }

    /// Prints the one or the other. The page is made only if it is wanted.
    pub fn print_either(&self, json: &impl Serialize, page: impl FnOnce() -> Page) -> Result<()> {
        if self.json { terminal::print_json(json) } else { terminal::print_page(&page()) }
    }

    /// Refuses an output that would share standard output with the JSON.
    pub fn admit_beside(&self, output: &Path) -> Result<()> {
        if self.json && is_standard_output(output) {
            let error = Error::new(format!("--json and the output `{}` both need standard output", output.display()));
            return Err(error.hint("name a file for the output, or leave out --json"));
        }
        Ok(())
    }
}

/// `--json` promises one object on standard output and nothing else, so no `--plot`, of any command, may go there too.
pub(crate) fn admit_json_beside_plot(arguments: &ArgMatches) -> Result<()> {
    if let Some((_command, its_arguments)) = arguments.subcommand() {
        return admit_json_beside_plot(its_arguments);
    }
    let Ok(Some(&json)) = arguments.try_get_one::<bool>("json") else { return Ok(()) };
    let Ok(Some(plot)) = arguments.try_get_one::<PathBuf>("plot") else { return Ok(()) };
    Format { json }.admit_beside(plot)
}
