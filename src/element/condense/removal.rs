//! The node that is removed, and the unknowns that are kept.

use crate::algebra::{Number, Polynomial};
use crate::base::choices::unknown;
use crate::base::error::{Error, Result, refuse};
use crate::cell::Chart;
use crate::element::Element;
use crate::element::class::Class;

pub(super) struct Removal<'a> {
    pub element: &'a Element,
    /// The index of `N_0` among the element's functions.
    pub removed: usize,
    /// `p_0`, which is not zero.
    pub removed_load: Number,
    /// All other unknowns, in their order.
    pub kept: Vec<KeptUnknown<'a>>,
}

pub(super) struct KeptUnknown<'a> {
    /// Among the element's unknowns.
    pub index: usize,
    pub name: &'a str,
    pub class: Class,
    /// `p_i`, before the condensation.
    pub load: Number,
}

impl<'a> Removal<'a> {
    /// Refuses a node whose function is not zero on the boundary, or has no load.
    pub fn of(element: &'a Element, node: Option<&str>) -> Result<Self> {
        let removed = node_to_remove(element, node)?;
        admit_bubble(element, removed)?;
        let loads = element.exact_basis().loads();
        if loads[removed].is_zero() {
            let node = element.text().describe(removed);
            refuse!("{node} cannot be removed: it has zero load, so there is none to share out");
        }
        let mut kept = Vec::new();
        for (index, unknown) in element.unknowns().iter().enumerate() {
            if index != removed {
                let class = Class::of(element.cell(), unknown.entity);
                kept.push(KeptUnknown { index, name: &unknown.name, class, load: loads[index].clone() });
            }
        }
        Ok(Self { element, removed, removed_load: loads[removed].clone(), kept })
    }

    pub fn removed_name(&self) -> String {
        self.element.text().name_of(self.removed)
    }

    /// `q_i = p_i + alpha_i p_0`
    pub fn load_with(&self, kept: &KeptUnknown<'_>, alpha: &Polynomial) -> Polynomial {
        &Polynomial::constant(kept.load.clone()) + &alpha.scaled(&self.removed_load)
    }

    /// `alpha_i = (q_i - p_i) / p_0`
    pub fn alpha_for(&self, kept: &KeptUnknown<'_>, new_load: &Polynomial) -> Polynomial {
        let gain = new_load - &Polynomial::constant(kept.load.clone());
        gain.scaled(&self.removed_load.inverse())
    }
}

/// The interior node of this name; without a name, the only one, or the one at the centre.
fn node_to_remove(element: &Element, name: Option<&str>) -> Result<usize> {
    let unknowns = element.unknowns();
    let candidates: Vec<usize> = (0..unknowns.len()).filter(|&index| is_interior_node(element, index)).collect();
    if candidates.is_empty() {
        refuse!("{} has no interior node to remove", element.name());
    }
    if unknowns.len() == 1 {
        refuse!("{} has no other unknown to take the load", element.name());
    }

    let names: Vec<&str> = candidates.iter().map(|&index| unknowns[index].name.as_str()).collect();
    if let Some(name) = name {
        let named = candidates.into_iter().find(|&index| unknowns[index].name == name);
        return named.ok_or_else(|| unknown("interior node", name, &names));
    }
    if let [only] = candidates[..] {
        return Ok(only);
    }
    if let Some(central) = candidates.into_iter().find(|&index| is_at_the_centre(element, index)) {
        return Ok(central);
    }
    let error = Error::new(format!("{} has several interior nodes: {}", element.name(), names.join(", ")));
    Err(error.hint("choose one with --node NAME"))
}

fn is_interior_node(element: &Element, index: usize) -> bool {
    let unknown = &element.unknowns()[index];
    unknown.entity == element.cell().interior() && unknown.point().is_some()
}

/// The centre is the one point that no symmetry of the cell moves.
fn is_at_the_centre(element: &Element, index: usize) -> bool {
    let unknowns = element.unknowns();
    element.cell().symmetries().iter().all(|symmetry| unknowns[index].image_among(symmetry, unknowns) == Some(index))
}

/// Sharing out a function that is not zero on the boundary would change what the neighbours see.
fn admit_bubble(element: &Element, index: usize) -> Result<()> {
    let cell = element.cell();
    let precision = element.precision();
    for facet in cell.facets() {
        let trace = element.exact_basis().functions()[index].trace(&Chart::of(cell, facet));
        if !precision.vanishes_on_facet(cell, &trace) {
            let node = element.text().describe(index);
            let trace = precision.trimmed(&trace).display(Chart::names(facet.dimension));
            let place = cell.describe(facet);
            refuse!("{node} cannot be removed: its function has the trace {trace} on the boundary, on {place}");
        }
    }
    Ok(())
}
