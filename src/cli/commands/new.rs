//! `patchlab new`

use crate::base::error::{Error, Result};
use crate::base::phrases::join;
use crate::base::printable::is_unprintable;
use crate::cli::flags::{Format, Loading};
use crate::cli::outputs::{cautious_outputs_sparing, wrote};
use crate::element::writer::quoted;
use crate::element::{Element, catalogue};
use crate::render::page::Page;
use clap::Args;
use serde_json::json;
use std::path::{Path, PathBuf};

const GUIDE: &str = "\
# An element for patchlab. Judge it with `patchlab check FILE`, or see it all with `patchlab report FILE`.
#
# at      a node: barycentric coordinates on a simplex, or xi, eta, zeta; a fraction needs quotes
# basis   its function: a polynomial in L1, L2, ... or in xi, eta, zeta
# orbit   true adds the images of the node and its function under the cell's symmetries
#
# To have the functions solved for, leave out every `basis`, and put a line such as space = [\"P2\"] under `cell`.

";

/// The lines that say which element a file is. The new file has its own.
const OWN_KEYS: [&str; 4] = ["format ", "name ", "title ", "source "];

/// Write NAME.toml, a commented element file to start from
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab new mine\n  patchlab new serendipity --from Q8")]
pub(crate) struct Arguments {
    /// The new element's name
    name: String,
    /// Start from this element [default: the six-node triangle]
    #[arg(long, value_name = "ELEMENT")]
    from: Option<PathBuf>,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let name = self.name.strip_suffix(".toml").unwrap_or(&self.name);
        admit_name(name)?;
        let original = self.loading.all(&self.from)?.pop();
        let body = match &original {
            Some(element) => self.body_from(element)?,
            None => include_str!("starter.toml").to_owned(),
        };
        let text = format!("{GUIDE}format = 1\nname = {}\n{body}", quoted(name));

        let file = format!("{name}.toml");
        let path = Path::new(&file);
        let mut outputs = cautious_outputs_sparing(&original, self.force);
        outputs.add(path, text.as_bytes())?;
        outputs.commit()?;
        self.format.print_either(&json!({ "file": file }), || Page::default().line(wrote(path)))
    }

    /// The element's file, without the keys that say which element it is.
    fn body_from(&self, element: &Element) -> Result<String> {
        let text = self.file_of(element)?;
        let first_table = text.find("\n[").unwrap_or(text.len());
        let (top, tables) = text.split_at(first_table);
        let kept_lines = top.lines().filter(|line| !OWN_KEYS.iter().any(|key| line.starts_with(key)));
        let title = quoted(&format!("Started from {}", element.name()));
        Ok(format!("title = {title}\n{}\n{tables}", join(kept_lines, "\n")))
    }

    /// A built-in file is taken as it stands if it can be: it has its orbits, which are easier to edit than every node.
    fn file_of(&self, element: &Element) -> Result<String> {
        let is_as_built_in = element.definition().path.is_none() && self.loading.set.is_empty();
        match catalogue::source(element.name()) {
            Some((_, source)) if is_as_built_in => Ok(source?.text),
            _ => Ok(element.to_toml()),
        }
    }
}

fn admit_name(name: &str) -> Result<()> {
    let is_blank = name.trim_matches(['.', ' ']).is_empty();
    let is_a_path = name.contains(['/', '\\']);
    if is_blank || is_a_path || name.contains(is_unprintable) {
        let error = Error::new(format!("`{name}` cannot name a file in this folder"));
        return Err(error.hint("give a name, not a path"));
    }
    Ok(())
}
