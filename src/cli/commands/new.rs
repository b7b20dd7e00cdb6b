//! `patchlab new`

use crate::base::error::{Error, Result};
use crate::base::output::Outputs;
use crate::base::phrases::join;
use crate::base::printable::is_unprintable;
use crate::cli::flags::{Format, Loading};
use crate::cli::outputs::wrote;
use crate::element::any::AnyElement;
use crate::element::vector::VectorElement;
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

const GUIDE_FOR_A_VECTOR: &str = "\
# A vector element for patchlab. Judge it with `patchlab check FILE`, or see it all with `patchlab report FILE`.
#
# mapping      identity, contravariant for H(div), or covariant for H(curl)
# space        fields such as [\"xi\", \"eta\"]; \"vector P1\" is P1 in each component
# moment       on each edge or face, or the interior: of the value, the normal or tangent part, or the divergence
# constraint   cuts the space down: that part has at most this degree

";

/// The lines that say which element a file is. The new file has its own.
const OWN_KEYS: [&str; 4] = ["format ", "name ", "title ", "source "];

/// Write NAME.toml, a commented element file to start from
#[derive(Args)]
#[command(
    after_help = "Examples:\n  patchlab new mine\n  patchlab new serendipity --from Q8\n  patchlab new flux --from bdfm"
)]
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
        let original = self.loading.all_of_any_kind(&self.from)?.pop();
        let body = match &original {
            Some(AnyElement::Scalar(element)) => body_from(element.name(), &self.file_of(element)?),
            Some(AnyElement::Vector(element)) => body_from(element.name(), &built_in_file_of(element)?),
            None => include_str!("starter.toml").to_owned(),
        };
        let guide = if matches!(original, Some(AnyElement::Vector(_))) { GUIDE_FOR_A_VECTOR } else { GUIDE };
        let text = format!("{guide}format = 1\nname = {}\n{body}", quoted(name));

        let file = format!("{name}.toml");
        let path = Path::new(&file);
        let inputs: Vec<PathBuf> = original.iter().filter_map(AnyElement::path).map(Path::to_owned).collect();
        let mut outputs = Outputs::new(inputs, self.force);
        outputs.add(path, text.as_bytes())?;
        outputs.commit()?;
        self.format.print_either(&json!({ "file": file }), || Page::default().line(wrote(path)))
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

fn built_in_file_of(element: &VectorElement) -> Result<String> {
    match catalogue::source(element.name()) {
        Some((_, source)) if element.definition().path.is_none() => Ok(source?.text),
        _ => {
            let message = format!("a new vector element starts from a built-in file, and {} is none", element.label());
            Err(Error::new(message)
                .hint("`patchlab list --kind h-div,h-curl,vector` shows them; a file of your own can be copied"))
        }
    }
}

/// The text of an element's file, without the keys that say which element it is.
fn body_from(name: &str, text: &str) -> String {
    let first_table = text.find("\n[").unwrap_or(text.len());
    let (top, tables) = text.split_at(first_table);
    let kept_lines = top.lines().filter(|line| !OWN_KEYS.iter().any(|key| line.starts_with(key)));
    let title = quoted(&format!("Started from {name}"));
    format!("title = {title}\n{}\n{tables}", join(kept_lines, "\n"))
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
