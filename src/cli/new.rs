//! `patchlab new`

use super::options::{Format, Loading, outputs, wrote};
use crate::Element;
use crate::base::error::{Error, Result};
use crate::base::phrases::join;
use crate::base::printable::is_unprintable;
use crate::element::catalogue;
use crate::element::writer::quoted;
use crate::render::page::Page;
use clap::Args;
use serde_json::json;
use std::path::PathBuf;

const GUIDE: &str = "\
# An element for patchlab. Judge it with `patchlab check FILE`, or see it all with `patchlab report FILE`.
#
# at      a node: barycentric coordinates on a simplex, or xi, eta, zeta; a fraction needs quotes
# basis   its function: a polynomial in L1, L2, ... or in xi, eta, zeta
# orbit   true adds the images of the node and its function under the cell's symmetries
#
# To have the functions solved for, leave out every `basis`, and put a line such as space = [\"P2\"] under `cell`.

";

/// Write NAME.toml, a commented element file to start from
#[derive(Args)]
#[command(after_help = "Examples:\n  patchlab new mine\n  patchlab new serendipity --from Q8")]
pub(super) struct New {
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

impl New {
    pub fn run(self) -> Result<()> {
        let name = self.name.strip_suffix(".toml").unwrap_or(&self.name);
        if name.trim_matches(['.', ' ']).is_empty() || name.contains(|c| c == '/' || c == '\\' || is_unprintable(c)) {
            let error = Error::new(format!("`{name}` cannot name a file in this folder"));
            return Err(error.hint("give a name, not a path"));
        }
        let origin = self.loading.all(&self.from)?.pop();
        let body = match &origin {
            None => include_str!("starter.toml").to_owned(),
            Some(element) => self.body_from(element)?,
        };
        let path = PathBuf::from(format!("{name}.toml"));
        let mut outputs = outputs(&origin, &[], self.force);
        outputs.add(&path, format!("{GUIDE}format = 1\nname = {}\n{body}", quoted(name)).as_bytes())?;
        outputs.commit()?;
        self.format.print(&json!({ "file": format!("{name}.toml") }), || Page::default().line(wrote(&path)))
    }

    /// The element's file, without the keys that say which element it is.
    fn body_from(&self, element: &Element) -> Result<String> {
        const OWN_KEYS: [&str; 4] = ["format ", "name ", "title ", "source "];
        // A built-in file has its orbits, which are easier to edit than every node.
        let is_as_built_in = element.definition().path.is_none() && self.loading.set.is_empty();
        let text = match catalogue::source(element.name()) {
            Some((_, source)) if is_as_built_in => source?.text,
            _ => element.to_toml(),
        };
        let (top, tables) = text.split_at(text.find("\n[").unwrap_or(text.len()));
        let kept = top.lines().filter(|line| !OWN_KEYS.iter().any(|key| line.starts_with(key)));
        let title = quoted(&format!("Started from {}", element.name()));
        Ok(format!("title = {title}\n{}\n{tables}", join(kept, "\n")))
    }
}
