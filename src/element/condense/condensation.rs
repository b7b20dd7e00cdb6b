//! The steps of a condensation, and its result.

use super::given::written;
use super::new_definition::new_definition;
use super::recipe::Recipe;
use super::removal::Removal;
use crate::algebra::Polynomial;
use crate::base::error::Result;
use crate::base::phrases::join;
use crate::element::Element;
use crate::element::class::Class;
use serde::Serialize;

/// A condensed element, and how it was made.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Condensation {
    /// The new element.
    #[serde(skip)]
    pub element: Element,
    /// The name of the removed node.
    pub removed: String,
    pub(crate) alphas: Vec<Share>,
}

/// What one unknown takes of the removed function, and the load that it then has.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Share {
    pub node: String,
    pub class: Class,
    pub alpha: String,
    pub load: String,
    /// The same two, as polynomials in the parameter of a family.
    #[serde(skip)]
    pub exact_alpha: Polynomial,
    #[serde(skip)]
    pub exact_load: Polynomial,
}

/// Removes an interior node. `node` names it; that is needed only among several with none at the centre.
///
/// ```
/// use patchlab::{Element, Recipe, compare, condense};
///
/// let condensed = condense(&Element::load("Q9")?, &Recipe::KeepDegree, None)?;
/// assert!(compare(&condensed.element, &Element::load("Q8")?).same_basis);
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn condense(element: &Element, recipe: &Recipe, node: Option<&str>) -> Result<Condensation> {
    element.admit_as_merely_mapped("condensation")?;
    let removal = Removal::of(element, node)?;
    let parameter = recipe.parameter(&removal)?;
    let alphas = recipe.alphas(&removal)?;
    Ok(Condensation {
        element: Element::new(new_definition(&removal, &alphas, parameter))?,
        removed: removal.removed_name(),
        alphas: shares(&removal, &alphas),
    })
}

fn shares(removal: &Removal<'_>, alphas: &[Polynomial]) -> Vec<Share> {
    let element = removal.element;
    let shown = |value: &Polynomial| value.map_coefficients(|number| element.precision().shown(number));
    let mut shares = Vec::new();
    for (kept, alpha) in removal.kept.iter().zip(alphas) {
        let exact_alpha = shown(alpha);
        let exact_load = shown(&removal.load_with(kept, alpha));
        shares.push(Share {
            node: element.text().name_of(kept.index),
            class: kept.class,
            alpha: written(&exact_alpha),
            load: written(&exact_load),
            exact_alpha,
            exact_load,
        });
    }
    shares
}

impl Condensation {
    /// The distinct shares, each with its class or with the nodes that have it.
    pub(crate) fn grouped(&self) -> Vec<(String, &Share)> {
        let mut groups: Vec<Vec<&Share>> = Vec::new();
        for share in &self.alphas {
            match groups.iter_mut().find(|group| group[0].is_like(share)) {
                Some(group) => group.push(share),
                None => groups.push(vec![share]),
            }
        }
        groups.iter().map(|group| (self.label(group), group[0])).collect()
    }

    /// Such as `side` for a whole class, or `side 4, 5` for a part of it.
    fn label(&self, group: &[&Share]) -> String {
        let class = group[0].class;
        let class_size = self.alphas.iter().filter(|share| share.class == class).count();
        if group.len() == class_size {
            return class.to_string();
        }
        format!("{class} {}", join(group.iter().map(|share| &share.node), ", "))
    }
}

impl Share {
    fn is_like(&self, other: &Self) -> bool {
        self.class == other.class && self.alpha == other.alpha && self.load == other.load
    }
}
